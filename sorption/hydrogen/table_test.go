package hydrogen_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/sorption/hydrogen"
)

func TestTablesMatchTheEquation(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	// between favours the ends of a range, where interpolation is worst.
	between := func(low, high float64) float64 {
		x := (1 - math.Cos(math.Pi*random.Float64())) / 2
		return min(low*math.Pow(high/low, x), high)
	}
	worst := map[string]float64{}
	note := func(what string, miss float64) { worst[what] = max(worst[what], math.Abs(miss)) }
	for _, f := range []hydrogen.Fluid{hydrogen.Normal, hydrogen.Para} {
		table := must(f.Table())
		gas := func(what string, tempK, pa float64) {
			h, rho, err := table.Gas(tempK, pa)
			require.NoError(t, err)
			want := must(f.AtTP(tempK, pa))
			note(what+" enthalpy", h/want.EnthalpyJKg-1)
			note(what+" density", rho/want.DensityKgM3-1)
		}
		for range 1500 {
			pa := between(hydrogen.BoilingMinPa, hydrogen.BoilingMaxPa)
			boil, sat := must(table.Boiling(pa)), must(f.SaturationAtP(pa))
			note("boiling point", boil.TempK/sat.Liquid.TempK-1)
			note("boiling vapour", boil.VapourJKg/sat.Vapour.EnthalpyJKg-1)
			// The liquid's enthalpy passes through zero, so it is set against the latent heat.
			note("boiling liquid", (boil.LiquidJKg-sat.Liquid.EnthalpyJKg)/(boil.VapourJKg-boil.LiquidJKg))
			gas("vapour", between(boil.TempK+1e-4, hydrogen.GasMinK), pa)
			gas("gas", between(hydrogen.GasMinK, hydrogen.GasMaxK), between(1, hydrogen.GasMaxPa))
			gas("gas", between(hydrogen.GasMinK, 60), between(1e6, hydrogen.GasMaxPa))

			pa, h := between(hydrogen.DenseMinPa, hydrogen.DenseMaxPa), between(hydrogen.DenseMinJKg, hydrogen.DenseMaxJKg)
			tempK, rho, err := table.Dense(pa, h)
			require.NoError(t, err)
			want := must(f.AtPH(pa, h))
			note("dense temperature", tempK/want.TempK-1)
			note("dense density", rho/want.DensityKgM3-1)
		}
	}
	for what, miss := range worst {
		t.Logf("%s: %.1e", what, miss)
		assert.Less(t, miss, 1e-4, what)
	}
}

var sink float64

// Each pair reads the same states, from the equation and from the table.
func BenchmarkProperties(b *testing.B) {
	f, table := hydrogen.Normal, must(hydrogen.Normal.Table())
	for _, c := range []struct {
		name string
		read func(x float64)
	}{
		{"gas/equation", func(x float64) { sink = must(f.AtTP(45+100*x, 30e5+20e5*x)).EnthalpyJKg }},
		{"gas/table", func(x float64) { sink, _, _ = table.Gas(45+100*x, 30e5+20e5*x) }},
		{"vapour/equation", func(x float64) { sink = must(f.AtTP(20+15*x, 3e4+3e4*x)).EnthalpyJKg }},
		{"vapour/table", func(x float64) { sink, _, _ = table.Gas(20+15*x, 3e4+3e4*x) }},
		{"boiling/equation", func(x float64) { sink = must(f.SaturationAtP(3e4 + 3e4*x)).Liquid.TempK }},
		{"boiling/table", func(x float64) { sink = must(table.Boiling(3e4 + 3e4*x)).TempK }},
		{"dense/equation", func(x float64) { sink = must(f.AtPH(30e5+20e5*x, 2e5+1e5*x)).TempK }},
		{"dense/table", func(x float64) { sink, _, _ = table.Dense(30e5+20e5*x, 2e5+1e5*x) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			for i := range b.N {
				c.read(float64(i%256) / 256)
			}
		})
	}
}
