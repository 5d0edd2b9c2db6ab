package sorption

import "github.com/lagrange/lagrange/sorption/hydrogen"

// coldCp is the heat capacity of cold, thin hydrogen in J/(kg K). It serves only
// to linearise within a step.
const coldCp = 10.5e3

// fluid reads the hydrogen table, and carries it past its edges so that a cooler
// driven to destruction stays finite. The table's errors cannot occur.
type fluid struct{ table *hydrogen.Table }

func (f fluid) boiling(pa float64) hydrogen.Boiling {
	b, _ := f.table.Boiling(clamp(pa, hydrogen.BoilingMinPa, hydrogen.BoilingMaxPa))
	return b
}

// gas is for temperatures from 40 K up.
func (f fluid) gas(tempK, pa float64) (enthalpyJKg, densityPerPa float64) {
	pa = clamp(pa, 1, hydrogen.GasMaxPa)
	h, rho, _ := f.table.Gas(tempK, pa)
	return h, rho / pa
}

// vapour is the enthalpy on the low side, at or above the boiling point.
func (f fluid) vapour(tempK, pa float64) float64 {
	inside := clamp(tempK, 0, hydrogen.GasMaxK)
	h, _, _ := f.table.Gas(inside, clamp(pa, hydrogen.BoilingMinPa, hydrogen.BoilingMaxPa))
	return h + warmCp*(tempK-inside)
}

// supply is the state on the high side. Below the table's pressures the density
// is taken to fall in proportion, as for a gas or a wet vapour.
func (f fluid) supply(pa, enthalpyJKg float64) (tempK, densityKgM3 float64) {
	inside := clamp(pa, hydrogen.DenseMinPa, hydrogen.DenseMaxPa)
	tempK, rho, _ := f.table.Dense(inside, clamp(enthalpyJKg, hydrogen.DenseMinJKg, hydrogen.DenseMaxJKg))
	return tempK, rho * pa / inside
}
