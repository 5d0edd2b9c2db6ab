package invariant

import (
	"math"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
)

// rounding is the share of its charge by which rounding may change a cooler's hydrogen.
const rounding = 1e-9

type physics struct{ chargeKg [2]float64 }

func (p *physics) start(s *spacecraft.Spacecraft) {
	for side := range p.chargeKg {
		if s.Cooler != nil {
			p.chargeKg[side] = s.Cooler.Plant(fdir.Side(side)).Physics().HydrogenKg()
		}
	}
}

func (c *Checker) checkCoolers() {
	if c.s.Cooler == nil {
		return
	}
	running := 0
	for side, charge := range c.chargeKg {
		plant := c.s.Cooler.Plant(fdir.Side(side))
		if plant.Controller().State().Running() && c.s.Power.IsOn(compressors[side][0]) {
			running++
		}
		// Written so that a NaN fails. The costly state is read only if there may be a leak.
		kept := func(kg float64) bool { return math.Abs(kg/charge-1) <= rounding }
		if kg := plant.Physics().HydrogenKg(); !kept(kg) && !kept(kg+plant.Physics().State().LeakedKg) {
			c.fail(Hydrogen, "charge", "the %v cooler holds %.9g kg of hydrogen, and was charged with %.9g", fdir.Side(side), kg, charge)
		}
	}
	if running == len(c.chargeKg) {
		c.fail(Coolers, "together", "both coolers are cycling their beds with compressor power")
	}
}
