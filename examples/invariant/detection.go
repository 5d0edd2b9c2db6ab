package invariant

import (
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/internal/symptom"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
)

// fault is one injected fault.
type fault struct {
	spacecraft.Fault
	unit *unit
	rt   mil1553.Address
	side mil1553.Side // zero for both

	// provoked says that a command which should show it has come while it was in view.
	provoked bool
	// repeat says that the same fault has been injected before, so it may bring no news.
	repeat bool
}

type faults struct {
	active   []*fault // injected and not mended
	symptoms symptom.Set
	seen     []string

	level4         moment // an alarm of the CDMU
	reset          moment // of the CDMU
	reconfigured   moment // the bus, by a command
	uplinked       moment
	linkTrouble    moment // any fault of the bus or a terminal
	mediumFailed   moment
	busAltered     bool // ground changed the profile or the count of packets
	coolerHarmed   bool
	batteryDrained bool // the array has been lost, so a level 4 alarm may follow
	forcedCentral  bool // the next event of the CDMS is one it was made to raise
}

func (c *Checker) inForce(match func(*fault) bool) bool { return slices.ContainsFunc(c.active, match) }

func (f *fault) String() string {
	return strings.Join(strings.Fields(f.Kind+" "+f.Unit+" "+f.Part), " ")
}

func (f *fault) onMedium() bool { return strings.HasPrefix(f.Kind, "bus-") }

func (f *fault) onLink() bool { return f.onMedium() || strings.HasPrefix(f.Kind, "rt-") }

func (c *Checker) mediumDead(side mil1553.Side) bool {
	return c.inForce(func(f *fault) bool { return f.onMedium() && f.side == side })
}

func (c *Checker) mayRecoverBus() bool { return c.s.FDIR.Permits(fdir.BusFailure) }

func (c *Checker) injected(injected spacecraft.Fault) (mended func()) {
	f := &fault{Fault: injected, unit: c.unitNamed(injected.Unit)}
	f.Kind = strings.ToLower(f.Kind)
	f.side = map[string]mil1553.Side{"A": mil1553.SideA, "B": mil1553.SideB}[strings.ToUpper(f.Bus)]
	if f.unit != nil {
		f.rt = f.unit.Addresses[0]
		if rt, ok := c.s.Bus.Active(f.rt); ok {
			f.rt = rt
		}
	}
	mend := func() {}
	switch {
	case f.Kind == "heater-open":
		mend = c.breakHeater(f.Part)
	case f.Kind == "alarm" && f.Level == 4 && strings.EqualFold(f.Computer, "cdmu"):
		c.mark(&c.level4)
	case f.Kind == "cooler" || f.Kind == "jt-plug":
		c.coolerHarmed = true
	case f.Kind == "array-lost":
		c.batteryDrained = true
	case f.Kind == "rt-glitch":
		c.mark(&f.unit.glitched)
	case f.onMedium():
		c.mark(&c.mediumFailed)
	}
	if f.onLink() {
		c.mark(&c.linkTrouble)
	}
	f.repeat = slices.Contains(c.seen, f.String())
	if !f.repeat {
		c.seen = append(c.seen, f.String())
	}
	s := c.symptomOf(f)
	if inView := s.InView; inView != nil {
		s.InView = func() bool {
			ok := !c.watch.Blind() && !c.s.Dark() && inView()
			f.provoked = f.provoked && ok
			return ok
		}
	}
	over := c.symptoms.Add(f.String(), s, c.now())
	if !s.Once && f.Kind != "rt-glitch" {
		c.active = append(c.active, f)
	}
	c.sampleUnits()
	c.stimulate()
	return func() {
		c.sampleUnits()
		over()
		mend()
		c.active = slices.DeleteFunc(c.active, func(g *fault) bool { return g == f })
		c.stimulate()
	}
}

// provoke notes a command on its way to a unit that may not take it.
func (c *Checker) provoke(apid pus.APID) {
	for _, f := range c.active {
		if (f.Kind == "rt-deaf" || f.Kind == "rt-miscount") && slices.Contains(f.unit.APIDs, apid) {
			f.provoked = true
		}
	}
}

// unlessSilent wraps the view of a fault that the bus takes out of view by acting on
// it, which it must not do without the event that would have ended the watch.
func (c *Checker) unlessSilent(f *fault, inView, acted func() bool) func() bool {
	was := inView()
	return func() bool {
		if was && acted() && !c.within(time.Second, c.reset) && !c.within(time.Second, c.reconfigured) {
			c.fail(Detection, f.String(), "the bus acts on %v, and telemetry does not show it", f)
		}
		was = inView()
		return was
	}
}

func (c *Checker) checkDetection() {
	if c.inForce((*fault).onLink) {
		c.mark(&c.linkTrouble)
	}
	c.symptoms.Check(c.now(), func(name, hazard, text string) { c.known(hazard, Detection, name, "%s", text) })
}
