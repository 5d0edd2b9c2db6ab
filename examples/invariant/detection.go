package invariant

import (
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
)

// fault is one injected fault.
type fault struct {
	spacecraft.Fault
	unit  *unit
	rt    mil1553.Address
	side  mil1553.Side // zero for both
	ended bool

	symptom
	inView   bool
	provoked bool          // a command that should show it has come
	exposure time.Duration // how long it has been in view, unbroken
}

// symptom is how a fault must show.
type symptom struct {
	// It must show once exposed has held for that long.
	within  time.Duration
	exposed func() bool
	shows   func(pus.TM) bool
	// isolated, if set, reports that the bus has acted on it. That takes it out of
	// view, and must not happen in silence.
	isolated func() bool
	// once says that it has happened whole at injection, so mending it hides nothing.
	once bool
}

type faults struct {
	active     []*fault // injected and not mended
	undetected []*fault

	level4         moment // an alarm of the CDMU
	reset          moment // of the CDMU
	reconfigured   moment // the bus, by a command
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
	switch {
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
	if f.symptom = c.symptomOf(f); f.exposed != nil {
		if f.inView = f.exposed(); f.inView || !f.once {
			c.undetected = append(c.undetected, f)
		}
	}
	if !f.once && f.Kind != "rt-glitch" {
		c.active = append(c.active, f)
	}
	c.sampleUnits()
	c.stimulate()
	return func() {
		c.sampleUnits()
		f.ended = true
		c.active = slices.DeleteFunc(c.active, func(g *fault) bool { return g == f })
		c.stimulate()
	}
}

// provoke notes a command on its way to a unit that may not take it.
func (c *Checker) provoke(apid pus.APID) {
	for _, f := range c.undetected {
		if (f.Kind == "rt-deaf" || f.Kind == "rt-miscount") && slices.Contains(f.unit.APIDs, apid) {
			f.provoked = true
		}
	}
}

func (c *Checker) lookForSymptoms(tm pus.TM) {
	if len(c.undetected) > 0 {
		c.undetected = slices.DeleteFunc(c.undetected, func(f *fault) bool { return f.shows(tm) })
	}
}

func (c *Checker) checkDetection() {
	if c.inForce((*fault).onLink) {
		c.mark(&c.linkTrouble)
	}
	c.undetected = slices.DeleteFunc(c.undetected, func(f *fault) bool {
		if f.ended && !f.once || c.hidden[serviceEvent] || c.hidden[serviceVerification] {
			return true
		}
		commanded := c.within(time.Second, c.reset) || c.within(time.Second, c.reconfigured)
		if f.inView && f.isolated != nil && f.isolated() && !commanded {
			c.fail(Detection, f.String(), "the bus acts on %v, and telemetry does not show it", f)
			return true
		}
		if f.inView = f.exposed(); !f.inView {
			f.exposure, f.provoked = 0, false
			return false
		}
		if f.exposure += time.Second; f.exposure <= f.within {
			return false
		}
		c.fail(Detection, f.String(), "%v has been in view for %v, and telemetry does not show it", f, f.within)
		return true
	})
}
