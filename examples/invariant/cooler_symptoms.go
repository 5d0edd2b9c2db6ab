package invariant

import (
	"cmp"
	"time"

	"github.com/lagrange/lagrange/internal/symptom"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/plant"
)

// coolerSign is how one fault of the cooler shows in its housekeeping.
type coolerSign struct {
	within time.Duration
	while  func(*sce.Controller) bool // besides running
	shows  func(sce.Housekeeping) bool
}

func flagged(flags sce.Faults, check lut.Function) coolerSign {
	return coolerSign{
		linkTime, func(s *sce.Controller) bool { t := s.Table(); return t.Enabled(check) },
		func(h sce.Housekeeping) bool { return h.Faults&flags != 0 },
	}
}

func inNormal(check lut.Function) func(*sce.Controller) bool {
	return func(s *sce.Controller) bool { t := s.Table(); return s.State() == sce.Normal && t.Enabled(check) }
}

// signOf knows the faults that MA-002 Tables 7-6 and 7-9 to 7-13 say are found. The others
// show only in the measurements, or in a test that ground asks for.
func (c *Checker) signOf(f plant.Fault) coolerSign {
	table := c.software().Table()
	// Each bed has had each phase by then, and one more has begun.
	cycle := (sce.Beds + 2) * table.Duration(lut.CycleTime)
	marked := func(h sce.Housekeeping) bool { return h.Bad.Has(f.Device) }
	switch heater := f.Kind == plant.HeaterOpen || f.Kind == plant.HeaterStuck; {
	case f.Kind == plant.ADCBusy:
		return flagged(sce.FaultADC0Busy|sce.FaultADC1Busy, lut.CheckADC)
	case f.Kind == plant.ADCDrift:
		return flagged(sce.FaultADC0Range|sce.FaultADC1Range, lut.CheckADC)
	case f.Kind == plant.FPGAFailure:
		return flagged(sce.FaultFPGA, lut.CheckElectronics)
	case f.Kind == plant.DACFailure:
		return flagged(sce.FaultDAC, lut.CheckElectronics)
	case f.Kind == plant.Supply12V && f.Value <= 9:
		return flagged(sce.Fault12V, lut.CheckElectronics)
	case f.Kind == plant.Supply28V && f.Value <= 24:
		return flagged(sce.Fault28V, lut.CheckElectronics)
	case f.Kind == plant.ElectronicsHot && f.Value >= 334:
		return flagged(sce.FaultElectronicsWarm|sce.FaultElectronicsHot, lut.CheckElectronics)
	case heater && f.Device >= sce.H21 && f.Device < sce.H21+sce.Beds:
		return coolerSign{cycle, inNormal(lut.CheckHeaters), marked}
	case f.Kind == plant.BedOpen || f.Kind == plant.GapStuckOn || f.Kind == plant.GapStuckOff:
		return coolerSign{2 * cycle, inNormal(lut.AutoRemoveBed), func(h sce.Housekeeping) bool { return h.Phases[f.Bed] == sce.Removed }}
	case f.Kind == plant.JTPlug && f.Value == 1:
		return coolerSign{cycle, inNormal(lut.AutoStartup), func(h sce.Housekeeping) bool { return h.Faults&sce.FaultNormal != 0 }}
	}
	return coolerSign{}
}

func (c *Checker) coolerFault(f *fault) symptom.Symptom {
	part, _ := plant.ParseFault(cmp.Or(f.Part, f.Kind))
	u, side := c.unitNamed(cooler), c.s.Cooler.Side()
	alone := func() bool {
		masked := c.inForce(func(g *fault) bool { return g != f && (g.Kind == "cooler" || g.Kind == "jt-plug") })
		return c.s.Cooler.Side() == side && c.inTouch(u) && !masked
	}
	if part.Kind == plant.TransferError {
		f.unit = u // so that a command provokes it
		return symptom.Symptom{Within: linkTime, InView: func() bool { return f.provoked && alone() }, Shows: refusalOf(u)}
	}
	sign := c.signOf(part)
	if sign.shows == nil {
		return symptom.Symptom{}
	}
	return symptom.Symptom{
		Within: sign.within,
		InView: func() bool { return alone() && c.software().State().Running() && sign.while(c.software()) },
		Shows: func(tm pus.TM) bool {
			if c.unitAt(tm.APID) != u || !tm.Is(3, 25) {
				return false
			}
			h, err := sce.ParseHousekeeping(tm)
			return err == nil && sign.shows(h)
		},
	}
}
