// Package hydrogen gives the thermodynamic properties of normal hydrogen and
// parahydrogen from the reference equation of state of Leachman, Jacobsen,
// Penoncello and Lemmon (J. Phys. Chem. Ref. Data 38, 2009, 721).
//
// A [Fluid] solves the equation itself, from the triple point to 1,000 K and
// from 1 Pa to 100 MPa. A [Table] interpolates it for time-stepping code, over
// the narrower range a Joule-Thomson cooler visits.
//
// Units are SI, per kilogram, and end each name. Each fluid has zero enthalpy
// and entropy for its own saturated liquid at one atmosphere, so the difference
// between the two is not the heat of ortho-para conversion.
//
// Everything here is safe for concurrent use.
package hydrogen

import (
	"errors"
	"fmt"
	"math"
)

// ErrRange is wrapped by every error of this package: the state asked for lies
// outside the range that the message names.
var ErrRange = errors.New("out of range")

const (
	maxK         = 1000
	minPa, maxPa = 1, 100e6
)

// Fluid is a mixture of hydrogen's two nuclear spin forms.
type Fluid uint8

// The fluids.
const (
	// Normal is three parts ortho to one of para: hydrogen at room temperature,
	// and hydrogen cooled without a catalyst.
	Normal Fluid = iota
	// Para is what the liquid turns into over days.
	Para
)

// String returns "normal" or "para".
func (f Fluid) String() string {
	switch f {
	case Normal:
		return "normal"
	case Para:
		return "para"
	}
	return fmt.Sprintf("Fluid(%d)", uint8(f))
}

// State is hydrogen in equilibrium.
type State struct {
	TempK       float64
	PressurePa  float64
	DensityKgM3 float64
	EnthalpyJKg float64
	EntropyJKgK float64
	// CpJKgK is the heat capacity at constant pressure. It is zero for a mixture
	// of liquid and vapour, which has none.
	CpJKgK float64
	// VapourFraction is by mass: 0 for liquid, and 1 for vapour and for anything
	// above the critical temperature.
	VapourFraction float64
}

// Saturation is a boiling liquid and the vapour over it.
type Saturation struct{ Liquid, Vapour State }

func within(what string, x, low, high float64, unit string) error {
	if x >= low && x <= high {
		return nil
	}
	return fmt.Errorf("hydrogen: %w: %s %.8g %s, want %.8g to %.8g %s", ErrRange, what, x, unit, low, high, unit)
}

func (f Fluid) equation() (*equation, error) {
	if int(f) >= len(equations) {
		return nil, fmt.Errorf("hydrogen: %w: %v, want Normal or Para", ErrRange, f)
	}
	return &equations[f], nil
}

// freezingK is the lowest fluid temperature at a pressure: the triple point, or
// a Simon curve through that of parahydrogen.
func (e *equation) freezingK(pressurePa float64) float64 {
	para := &equations[Para]
	if pressurePa <= para.triplePa {
		return e.tripleK
	}
	return max(e.tripleK, para.tripleK*math.Pow(1+(pressurePa-para.triplePa)/21.29e6, 1/1.955))
}

// AtTP returns the single-phase state at a temperature and a pressure.
func (f Fluid) AtTP(tempK, pressurePa float64) (State, error) {
	e, err := f.equation()
	if err == nil {
		err = within("pressure", pressurePa, minPa, maxPa, "Pa")
	}
	if err == nil {
		err = within("temperature", tempK, e.freezingK(pressurePa), maxK, "K")
	}
	if err != nil {
		return State{}, err
	}
	return e.stable(tempK, pressurePa), nil
}

// AtPH returns the state at a pressure and an enthalpy, which may be a mixture
// of liquid and vapour.
func (f Fluid) AtPH(pressurePa, enthalpyJKg float64) (State, error) {
	e, err := f.equation()
	if err == nil {
		err = within("pressure", pressurePa, minPa, maxPa, "Pa")
	}
	if err != nil {
		return State{}, err
	}
	if pressurePa >= e.leastBoilingPa() && pressurePa < e.criticalPa {
		const roundingJKg = 0.01
		if sat, ok := e.boil(pressurePa); ok && enthalpyJKg >= sat.Liquid.EnthalpyJKg-roundingJKg && enthalpyJKg <= sat.Vapour.EnthalpyJKg {
			return sat.mixture(max(enthalpyJKg, sat.Liquid.EnthalpyJKg)), nil
		}
	}
	low, high := e.stable(e.freezingK(pressurePa), pressurePa), e.stable(maxK, pressurePa)
	if err := within("enthalpy", enthalpyJKg, low.EnthalpyJKg, high.EnthalpyJKg, "J/kg"); err != nil {
		return State{}, err
	}
	return e.withEnthalpy(pressurePa, enthalpyJKg, low.TempK, 20+math.Abs(enthalpyJKg)/15e3), nil
}

func (e *equation) withEnthalpy(pressurePa, enthalpyJKg, lowK, guessK float64) (s State) {
	solve(lowK, maxK, min(max(guessK, lowK), maxK), func(t float64) (float64, float64) {
		s = e.stable(t, pressurePa)
		return s.EnthalpyJKg - enthalpyJKg, s.CpJKgK
	})
	return s
}

func (sat Saturation) mixture(enthalpyJKg float64) State {
	l, v := sat.Liquid, sat.Vapour
	x := (enthalpyJKg - l.EnthalpyJKg) / (v.EnthalpyJKg - l.EnthalpyJKg)
	return State{
		TempK:          l.TempK,
		PressurePa:     l.PressurePa,
		DensityKgM3:    1 / (x/v.DensityKgM3 + (1-x)/l.DensityKgM3),
		EnthalpyJKg:    enthalpyJKg,
		EntropyJKgK:    x*v.EntropyJKgK + (1-x)*l.EntropyJKgK,
		VapourFraction: x,
	}
}

// Expand returns the state after a throttle, such as a Joule-Thomson valve,
// lowers the pressure at constant enthalpy.
func (f Fluid) Expand(from State, toPa float64) (State, error) {
	if err := within("outlet pressure", toPa, minPa, from.PressurePa, "Pa"); err != nil {
		return State{}, err
	}
	return f.AtPH(toPa, from.EnthalpyJKg)
}

// The equation's own critical point is a little off the stated one, so
// saturation stops this far short of it.
const (
	criticalMarginK  = 0.001
	criticalMarginPa = 100
)

// leastBoilingPa is the triple point as it is quoted, to the whole pascal below.
func (e *equation) leastBoilingPa() float64 { return math.Floor(e.triplePa) }

// boil is the saturation at a pressure, never colder than the triple point.
func (e *equation) boil(pressurePa float64) (Saturation, bool) {
	sat, ok := e.coexist(0, pressurePa)
	if ok && sat.Liquid.TempK < e.tripleK {
		return e.coexist(e.tripleK, 0)
	}
	return sat, ok
}

// SaturationAtT returns the two phases at a temperature between the triple
// point and 1 mK below the critical point (33.145 K normal, 32.938 K para).
func (f Fluid) SaturationAtT(tempK float64) (Saturation, error) {
	e, err := f.equation()
	if err == nil {
		err = within("saturation temperature", tempK, e.tripleK, e.criticalK-criticalMarginK, "K")
	}
	if err != nil {
		return Saturation{}, err
	}
	sat, _ := e.coexist(tempK, 0)
	return sat, nil
}

// SaturationAtP returns the two phases at a pressure between the triple point
// (7,357 Pa normal, 7,041 Pa para) and 100 Pa below the critical point (1.2964 MPa
// normal, 1.2858 MPa para). It gives no state that [Fluid.SaturationAtT] does not,
// so the very ends of the range give those of that method.
func (f Fluid) SaturationAtP(pressurePa float64) (Saturation, error) {
	e, err := f.equation()
	if err == nil {
		err = within("saturation pressure", pressurePa, e.leastBoilingPa(), e.criticalPa-criticalMarginPa, "Pa")
	}
	if err != nil {
		return Saturation{}, err
	}
	sat, ok := e.boil(pressurePa)
	if warmestK := e.criticalK - criticalMarginK; !ok || sat.Liquid.TempK > warmestK {
		sat, _ = e.coexist(warmestK, 0)
	}
	return sat, nil
}
