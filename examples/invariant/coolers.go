package invariant

import (
	"math"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/lut"
)

// rounding is the share of its charge by which rounding may change a cooler's hydrogen.
const rounding = 1e-9

type physics struct {
	chargeKg [2]float64
	// badFor counts the seconds for which each bed has cycled with a heater marked bad.
	badFor [sce.Beds]int
	ran    bool // the cooler, at the last look
}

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

// checkCoolerRecovery wants the cooler's software to act on what it has flagged
// (MA-002 Tables 7-9 and 7-10).
func (c *Checker) checkCoolerRecovery() {
	if c.s.Cooler == nil || !c.coolerHarmed {
		return
	}
	h, ran := c.software().Housekeeping(), c.ran
	c.ran = h.State.Running()
	enabled := func(check lut.Function) bool { t := c.software().Table(); return t.Enabled(check) }
	if ran && h.State == sce.HealthMonitor && h.Faults&sce.FaultElectronicsHot != 0 && enabled(lut.CheckElectronics) {
		c.fail(Coolers, "hot", "the cooler's electronics are too hot, and it does not shut down")
	}
	for bed := range sce.Beds {
		const patience = 5
		if c.ran && h.Bad.Has(sce.H21+sce.Device(bed)) && h.Phases[bed] != sce.Removed && enabled(lut.CheckHeaters) {
			c.badFor[bed]++
		} else {
			c.badFor[bed] = 0
		}
		if c.badFor[bed] > patience {
			c.fail(Coolers, "bed", "the gas gap's heater of bed %d is marked bad, and the bed stays in the cycle", bed+1)
		}
	}
}
