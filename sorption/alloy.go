package sorption

import (
	"errors"
	"math"
)

const (
	molarGas    = 8.314472             // J/(mol K)
	molarMass   = 0.00201588           // kg/mol of H2
	specificGas = molarGas / molarMass // J/(kg K)
	warmCp      = 14.3e3               // J/(kg K), hydrogen near room temperature
	bar         = 1e5                  // Pa
	fillMargin  = 1e-9                 // keeps the isotherm off its two poles
)

// Alloy is a metal that stores hydrogen as a hydride. At fill x, the share of
// its capacity in use, it gives hydrogen up below the pressure
//
//	1 bar · exp(ΔS/R − ΔH/RT + Slope·(x − ½)) · ends(x)/ends(½)
//	ends(x) = x²/(x² + EmptyEnd²) · (1 + FullEnd·x/(1 − x))
//
// and takes it in above exp(Hysteresis) times that. The zero Alloy in a
// [BedConfig] means [LaNiSn]; otherwise zero fields are taken as they stand,
// except where they name a default.
type Alloy struct {
	EnthalpyJMol float64 // ΔH of desorption, per mole of H2; 5,000 to 150,000
	EntropyJMolK float64 // ΔS of desorption, against 1 bar; 50 to 200
	Capacity     float64 // kg of hydrogen per kg of alloy when full; up to 0.2
	Slope        float64 // rise of ln(pressure) along the plateau; 0 to 5
	Hysteresis   float64 // ln(absorption pressure / desorption pressure); 0 to 2
	EmptyEnd     float64 // fill where the plateau begins; default that of LaNiSn
	FullEnd      float64 // share of the capacity past the plateau; default that of LaNiSn

	// RatePerS is the first-order rate constant at 300 K: the fill changes at this
	// rate, times the relative distance from the equilibrium pressure, times the
	// share of the alloy still to react. The default is that of LaNiSn.
	RatePerS float64
	// ActivationJMol makes the rate rise with temperature; 0 to 200,000.
	ActivationJMol float64
}

// LaNiSn returns the Planck alloy, LaNi4.78Sn0.22, with figures published for
// LaNi4.8Sn0.2 and LaNi4.75Sn0.25.
func LaNiSn() Alloy {
	return Alloy{
		EnthalpyJMol:   34560,
		EntropyJMolK:   108.1,
		Capacity:       0.014,
		Slope:          0.2,
		Hysteresis:     0.14,
		EmptyEnd:       0.03,
		FullEnd:        0.06,
		RatePerS:       0.012,
		ActivationJMol: 21000,
	}
}

func (a *Alloy) resolve() error {
	def := LaNiSn()
	if *a == (Alloy{}) {
		*a = def
	}
	return errors.Join(
		setting("Alloy.EnthalpyJMol", &a.EnthalpyJMol, 0, 5e3, 150e3),
		setting("Alloy.EntropyJMolK", &a.EntropyJMolK, 0, 50, 200),
		setting("Alloy.Capacity", &a.Capacity, 0, 1e-4, 0.2),
		setting("Alloy.Slope", &a.Slope, 0, 0, 5),
		setting("Alloy.Hysteresis", &a.Hysteresis, 0, 0, 2),
		setting("Alloy.EmptyEnd", &a.EmptyEnd, def.EmptyEnd, 1e-3, 0.4),
		setting("Alloy.FullEnd", &a.FullEnd, def.FullEnd, 1e-3, 0.4),
		setting("Alloy.RatePerS", &a.RatePerS, def.RatePerS, 1e-6, 100),
		setting("Alloy.ActivationJMol", &a.ActivationJMol, 0, 0, 200e3),
	)
}

// Equilibrium returns the pressures below which the alloy releases hydrogen and
// above which it absorbs, at 150 to 1,000 K and a fill of 0 to 1.
func (a Alloy) Equilibrium(tempK, fill float64) (desorbPa, absorbPa float64, err error) {
	if err := errors.Join(a.resolve(), input("temperature", tempK, minBedK, maxBedK, "K"), input("fill", fill, 0, 1, "")); err != nil {
		return 0, 0, err
	}
	iso := newIsotherm(a)
	p, _ := iso.desorption(1/tempK, fill)
	return p, p * iso.hysteresis, nil
}

// isotherm is an Alloy with its constants worked out.
type isotherm struct {
	lnScale, heatK, slope, empty2, full float64
	hysteresis, heatJKg                 float64
	lnRate, activationK                 float64
}

func newIsotherm(a Alloy) isotherm {
	empty2 := a.EmptyEnd * a.EmptyEnd
	middle := 0.25 / (0.25 + empty2) * (1 + a.FullEnd)
	return isotherm{
		lnScale:     math.Log(bar/middle) + a.EntropyJMolK/molarGas - a.Slope/2,
		heatK:       a.EnthalpyJMol / molarGas,
		slope:       a.Slope,
		empty2:      empty2,
		full:        a.FullEnd,
		hysteresis:  math.Exp(a.Hysteresis),
		heatJKg:     a.EnthalpyJMol / molarMass,
		lnRate:      math.Log(a.RatePerS) + a.ActivationJMol/molarGas/300,
		activationK: a.ActivationJMol / molarGas,
	}
}

// desorption returns the pressure and a bound on d ln(pressure)/d(fill). The
// bound is never below 2/x or 2/(1-x), so no step empties or overfills the alloy.
func (s *isotherm) desorption(perK, fill float64) (pa, steepness float64) {
	x := clamp(fill, fillMargin, 1-fillMargin)
	room := 1 - x
	pa = math.Exp(s.lnScale-s.heatK*perK+s.slope*x) * x * x * (room + s.full*x) / ((x*x + s.empty2) * room)
	return pa, s.slope + 2/(x*room)
}
