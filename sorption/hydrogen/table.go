package hydrogen

import (
	"math"
	"sync"
)

// The ranges of a [Table]'s methods.
const (
	GasMinK, GasMaxK           = 40.0, 500.0
	GasMaxPa                   = 10e6
	BoilingMinPa, BoilingMaxPa = 7400.0, 600e3
	DenseMinPa, DenseMaxPa     = 1.5e6, GasMaxPa
	DenseMinJKg, DenseMaxJKg   = 100e3, 6000e3
)

// Table interpolates the equation of state to one part in 10,000, without
// allocating. It avoids the neighbourhood of the critical point, and the
// compressed liquid below the critical pressure. Get one from [Fluid.Table].
type Table struct {
	boilingAxis axis
	boiling     []Boiling
	// Each grid holds quantities that are nearly constant for an ideal gas, on
	// axes that crowd the nodes where hydrogen is least like one.
	gas, vapour, dense grid
}

// Boiling is the saturation line at one pressure.
type Boiling struct{ TempK, LiquidJKg, VapourJKg float64 }

var tables = [...]func() *Table{
	Normal: sync.OnceValue(equations[Normal].table),
	Para:   sync.OnceValue(equations[Para].table),
}

// Table returns the fluid's table, which is built on first use and then shared.
func (f Fluid) Table() (*Table, error) {
	if _, err := f.equation(); err != nil {
		return nil, err
	}
	return tables[f](), nil
}

func root4(x float64) float64  { return math.Sqrt(math.Sqrt(x)) }
func power4(x float64) float64 { return x * x * x * x }

// gasPole sets how tightly the gas grid's temperatures crowd towards GasMinK.
const gasPole = 34

func gasX(tempK float64) float64 { return 1 / root4(tempK-gasPole) }

func (e *equation) table() *Table {
	t := &Table{boilingAxis: newAxis(root4(BoilingMinPa), root4(BoilingMaxPa), 40)}
	for i := range t.boilingAxis.n {
		sat, _ := e.coexist(0, power4(t.boilingAxis.node(i)))
		t.boiling = append(t.boiling, Boiling{sat.Liquid.TempK, sat.Liquid.EnthalpyJKg, sat.Vapour.EnthalpyJKg})
	}
	reduced := func(s State) (float64, float64) {
		return s.EnthalpyJKg / s.TempK, s.DensityKgM3 * s.TempK / s.PressurePa
	}
	t.gas = newGrid(newAxis(gasX(GasMinK), gasX(GasMaxK), 56), newAxis(0, GasMaxPa, 96), func(x, p float64) (float64, float64) {
		return reduced(e.stable(gasPole+1/power4(x), max(p, 1e-3)))
	})
	t.vapour = newGrid(newAxis(0, 1, 28), newAxis(root4(BoilingMinPa), root4(BoilingMaxPa), 24), func(x, y float64) (float64, float64) {
		boilingK := t.boilingAt(y).TempK
		tempK, p := boilingK+x*(GasMinK-boilingK), power4(y)
		if s, ok := e.branch(tempK, p, false); ok {
			return reduced(s)
		}
		return reduced(e.stable(tempK, p))
	})
	guessK := 25.0
	t.dense = newGrid(newAxis(root4(DenseMinPa), root4(DenseMaxPa), 14), newAxis(root4(DenseMinJKg), root4(DenseMaxJKg), 72), func(x, y float64) (float64, float64) {
		s := e.withEnthalpy(power4(x), power4(y), e.tripleK, min(guessK, 20+power4(y)/10e3))
		guessK = s.TempK * 1.04
		return s.TempK, s.PressurePa / s.DensityKgM3
	})
	return t
}

// Boiling returns the saturation line between BoilingMinPa and BoilingMaxPa.
func (t *Table) Boiling(pressurePa float64) (Boiling, error) {
	if !(pressurePa >= BoilingMinPa && pressurePa <= BoilingMaxPa) {
		return Boiling{}, within("boiling pressure", pressurePa, BoilingMinPa, BoilingMaxPa, "Pa")
	}
	return t.boilingAt(root4(pressurePa)), nil
}

func (t *Table) boilingAt(y float64) Boiling {
	i, y := t.boilingAxis.locate(y)
	a, b, c, d := weights(y)
	n := (*[4]Boiling)(t.boiling[i:])
	return Boiling{
		a*n[0].TempK + b*n[1].TempK + c*n[2].TempK + d*n[3].TempK,
		a*n[0].LiquidJKg + b*n[1].LiquidJKg + c*n[2].LiquidJKg + d*n[3].LiquidJKg,
		a*n[0].VapourJKg + b*n[1].VapourJKg + c*n[2].VapourJKg + d*n[3].VapourJKg,
	}
}

// Gas returns the enthalpy and density between GasMinK and GasMaxK, at up to
// GasMaxPa. At the pressures of [Table.Boiling] it reaches down to the boiling
// point.
func (t *Table) Gas(tempK, pressurePa float64) (enthalpyJKg, densityKgM3 float64, err error) {
	var h, rho float64
	switch {
	case !(pressurePa >= 0 && pressurePa <= GasMaxPa):
		return 0, 0, within("gas pressure", pressurePa, 0, GasMaxPa, "Pa")
	case tempK >= GasMinK && tempK <= GasMaxK:
		h, rho = t.gas.at(gasX(tempK), pressurePa)
	case pressurePa < BoilingMinPa || pressurePa > BoilingMaxPa:
		return 0, 0, within("gas temperature", tempK, GasMinK, GasMaxK, "K")
	default:
		y := root4(pressurePa)
		boilingK := t.boilingAt(y).TempK
		if !(tempK >= boilingK && tempK <= GasMaxK) {
			return 0, 0, within("gas temperature", tempK, boilingK, GasMaxK, "K")
		}
		h, rho = t.vapour.at((tempK-boilingK)/(GasMinK-boilingK), y)
	}
	return h * tempK, rho * pressurePa / tempK, nil
}

// Dense returns the temperature and density above the critical pressure, between
// DenseMinPa and DenseMaxPa and between DenseMinJKg and DenseMaxJKg.
func (t *Table) Dense(pressurePa, enthalpyJKg float64) (tempK, densityKgM3 float64, err error) {
	if !(pressurePa >= DenseMinPa && pressurePa <= DenseMaxPa) {
		return 0, 0, within("dense pressure", pressurePa, DenseMinPa, DenseMaxPa, "Pa")
	}
	if !(enthalpyJKg >= DenseMinJKg && enthalpyJKg <= DenseMaxJKg) {
		return 0, 0, within("dense enthalpy", enthalpyJKg, DenseMinJKg, DenseMaxJKg, "J/kg")
	}
	tempK, pv := t.dense.at(root4(pressurePa), root4(enthalpyJKg))
	return tempK, pressurePa / pv, nil
}
