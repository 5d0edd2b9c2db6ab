package invariant

import (
	"slices"
	"strings"

	"github.com/lagrange/lagrange/examples/internal/watch"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce"
)

// unit is what the checker knows of one unit on the bus.
type unit struct {
	mil1553.Unit
	payload
	standIn *spacecraft.Instrument // nil for the cooler and the power unit

	heard     moment // in telemetry
	troubled  moment // something kept it from talking, so a bus alarm about it is true
	disobeyed moment // something kept it from executing commands
	glitched  moment // one message to it was to be damaged
	commanded moment // by ground
	// altered says that ground changed its software's memory or packets, which
	// may tell at any later time.
	altered bool
	forced  map[uint16]int // events that it was made to raise, not yet seen
}

func unitsOf(s *spacecraft.Spacecraft) (units []*unit) {
	for _, u := range s.Units() {
		units = append(units, &unit{Unit: u, payload: payloadOf(u.Name), standIn: s.Instrument(u.Name), forced: map[uint16]int{}})
	}
	return units
}

func (c *Checker) findUnit(match func(*unit) bool) *unit {
	if i := slices.IndexFunc(c.units, match); i >= 0 {
		return c.units[i]
	}
	return nil
}

// unitAt returns nil for the central computer.
func (c *Checker) unitAt(apid pus.APID) *unit {
	return c.findUnit(func(u *unit) bool { return len(u.APIDs) > 0 && u.APIDs[0] == apid&^3 })
}

func (c *Checker) unitNamed(name string) *unit {
	described, _ := c.s.Unit(name)
	return c.findUnit(func(u *unit) bool { return u.Name == described.Name })
}

func (c *Checker) software() *sce.Controller { return c.s.Cooler.Plant(c.s.Cooler.Side()).Controller() }

// working reports whether the software on the side in use can talk.
func (c *Checker) working(u *unit) bool {
	switch {
	case u.standIn != nil:
		return u.standIn.Status() == "running"
	case u.Name == cooler:
		return c.software().Link() == sce.LinkUp
	}
	return true
}

func (c *Checker) powered(u *unit) bool {
	if u.standIn != nil {
		return u.standIn.Status() != "off"
	}
	return u.Name != cooler || c.software().State() != sce.Off
}

func (c *Checker) sampleUnits() {
	for _, u := range c.units {
		rt, active := c.s.Bus.Active(u.Addresses[0])
		disturbed := c.disturbed(u)
		if disturbed {
			c.mark(&u.troubled)
		}
		if disturbed || !active || !c.s.Bus.Flags(rt).Has(mil1553.WellTC|mil1553.WellTM) ||
			c.inForce(func(f *fault) bool { return f.unit == u && (f.Kind == "reject" || f.Kind == "ignore") }) {
			c.mark(&u.disobeyed)
		}
	}
}

func (c *Checker) disturbed(u *unit) bool {
	return c.s.Dark() || !c.working(u) || u.altered || c.busAltered || c.cutOff() || c.inForce(func(f *fault) bool {
		return f.unit == u && strings.HasPrefix(f.Kind, "rt-") && f.Kind != "rt-glitch"
	})
}

// cutOff reports whether the medium in use is dead, and the controller has no way
// to leave it. While there is a way, a dead medium must harm no unit (REQ-0080).
func (c *Checker) cutOff() bool {
	side := c.s.Bus.Side()
	other := mil1553.SideA + mil1553.SideB - side
	return c.mediumDead(side) && (c.mediumDead(other) || !c.s.Bus.Healthy(other) || !c.mayRecoverBus())
}

func (c *Checker) unitTakes(u *unit, tc pus.TC, why watch.Cause) {
	if why.Ground {
		c.mark(&u.commanded)
		u.altered = u.altered || tc.Is(serviceFilter, 2) || u.Name == cooler && tc.Is(serviceMemory, 2)
	}
	for _, f := range c.active {
		f.provoked = f.provoked || f.Kind == "cooler" && f.unit == u
		if f.Kind == "reject" && f.unit == u && c.working(u) &&
			(tc.Service == serviceMemory || tc.Service == serviceFunction || tc.Service == serviceProcedures) {
			f.provoked = true
		}
	}
}
