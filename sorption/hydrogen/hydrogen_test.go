package hydrogen_test

import (
	"encoding/csv"
	"math"
	"os"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/sorption/hydrogen"
)

func TestMain(m *testing.M) { testenv.Main(m) }

var fluids = map[string]hydrogen.Fluid{"normal": hydrogen.Normal, "para": hydrogen.Para}

// reference calls check with the fluid and the numbers of each row of a CoolProp table.
func reference(t *testing.T, name string, check func(hydrogen.Fluid, []float64)) {
	file, err := os.Open(testenv.Shared(t, "data/hydrogen/"+name))
	require.NoError(t, err)
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	require.NoError(t, err)
	require.Greater(t, len(rows), 70)
	for _, row := range rows[1:] {
		var numbers []float64
		for _, cell := range row {
			if x, err := strconv.ParseFloat(cell, 64); err == nil {
				numbers = append(numbers, x)
			}
		}
		check(fluids[row[0]], numbers)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestSinglePhaseMatchesReference(t *testing.T) {
	reference(t, "single-phase.csv", func(f hydrogen.Fluid, row []float64) {
		s := must(f.AtTP(row[0], row[1]))
		assert.InEpsilonSlice(t, row[2:], []float64{s.DensityKgM3, s.EnthalpyJKg, s.CpJKgK, s.EntropyJKgK}, 1e-6, "%v %v", f, row)
		assert.InEpsilon(t, row[0], must(f.AtPH(row[1], row[3])).TempK, 1e-6, "%v %v", f, row)
	})
}

func TestSaturationMatchesReference(t *testing.T) {
	reference(t, "saturation.csv", func(f hydrogen.Fluid, row []float64) {
		for _, sat := range []hydrogen.Saturation{must(f.SaturationAtT(row[0])), must(f.SaturationAtP(row[1]))} {
			l, v := sat.Liquid, sat.Vapour
			assert.InEpsilonSlice(t, row, []float64{l.TempK, v.PressurePa, l.DensityKgM3, v.DensityKgM3,
				l.EnthalpyJKg, v.EnthalpyJKg, l.EntropyJKgK, v.EntropyJKgK}, 1e-6, "%v %v", f, row)
		}
	})
}

func TestJouleThomsonEnthalpyMatchesReference(t *testing.T) {
	reference(t, "jt-enthalpy.csv", func(f hydrogen.Fluid, row []float64) {
		assert.InEpsilon(t, row[3], must(f.AtTP(row[0], row[1])).EnthalpyJKg-must(f.AtTP(row[0], row[2])).EnthalpyJKg, 1e-6)
	})
}

// The paper gives the boiling points, and takes its zero of enthalpy there.
func TestNormalBoilingPoints(t *testing.T) {
	for f, want := range map[hydrogen.Fluid]float64{hydrogen.Normal: 20.369, hydrogen.Para: 20.271} {
		liquid := must(f.SaturationAtP(101325)).Liquid
		assert.InDelta(t, want, liquid.TempK, 0.0006)
		assert.InDelta(t, 0, liquid.EnthalpyJKg, 1)
	}
}

func TestPhasesCoexistUpToTheCriticalPoint(t *testing.T) {
	for f, c := range map[hydrogen.Fluid]struct{ tempK, pa float64 }{hydrogen.Normal: {33.145, 1296400}, hydrogen.Para: {32.938, 1285800}} {
		gap := math.Inf(1)
		for below := 19.0; below > 0.001; below *= 0.93 {
			sat := must(f.SaturationAtT(c.tempK - below))
			l, v := sat.Liquid, sat.Vapour
			assert.InDelta(t, l.EnthalpyJKg-l.TempK*l.EntropyJKgK, v.EnthalpyJKg-v.TempK*v.EntropyJKgK, 1e-3)
			require.Less(t, l.DensityKgM3-v.DensityKgM3, gap)
			gap = l.DensityKgM3 - v.DensityKgM3
			require.Positive(t, gap)
			assert.InEpsilon(t, l.DensityKgM3, must(f.AtTP(l.TempK, l.PressurePa*(1+1e-8))).DensityKgM3, 1e-3)
			assert.InEpsilon(t, v.DensityKgM3, must(f.AtTP(l.TempK, l.PressurePa*(1-1e-8))).DensityKgM3, 1e-3)
		}
		assert.InDelta(t, c.tempK, must(f.SaturationAtP(c.pa-300)).Liquid.TempK, 0.005)
		assert.InDelta(t, c.pa, must(f.SaturationAtT(c.tempK-0.001)).Liquid.PressurePa, 500)
		assert.InDelta(t, 31.3, must(f.AtTP(c.tempK, c.pa)).DensityKgM3, 2)
	}
}

func TestPressureAndEnthalpyGiveTheTemperatureBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := rapid.SampledFrom([]hydrogen.Fluid{hydrogen.Normal, hydrogen.Para}).Draw(t, "fluid")
		for _, box := range [][4]float64{{14, 40, 1, 2e6}, {32.8, 33.3, 1.25e6, 1.33e6}, {14, 1000, 1, 100e6}} {
			tempK, pa := rapid.Float64Range(box[0], box[1]).Draw(t, "K"), rapid.Float64Range(box[2], box[3]).Draw(t, "Pa")
			s, err := f.AtTP(tempK, pa)
			if err != nil {
				require.ErrorIs(t, err, hydrogen.ErrRange)
				require.Less(t, tempK, 34.0, "only a solid is refused")
				continue
			}
			require.Positive(t, s.CpJKgK)
			require.InEpsilon(t, tempK, must(f.AtPH(pa, s.EnthalpyJKg)).TempK, 1e-8)
		}
	})
}

func TestExpansionKeepsEnthalpyAndMakesEntropy(t *testing.T) {
	for _, tempK := range []float64{25, 35, 60, 300} {
		from := must(hydrogen.Normal.AtTP(tempK, 48e5))
		to := must(hydrogen.Normal.Expand(from, 0.5e5))
		assert.InEpsilon(t, from.EnthalpyJKg, to.EnthalpyJKg, 1e-9)
		assert.Greater(t, to.EntropyJKgK, from.EntropyJKgK)
		assert.Equal(t, tempK > 200, to.TempK > tempK, "hydrogen warms above its inversion temperature")
	}
}

func TestErrorsNameTheRange(t *testing.T) {
	f, table := hydrogen.Normal, must(hydrogen.Normal.Table())
	second := func(_ hydrogen.State, err error) error { return err }
	saturation := func(_ hydrogen.Saturation, err error) error { return err }
	third := func(_, _ float64, err error) error { return err }
	_, boiling := table.Boiling(0)
	for want, err := range map[string]error{
		"13.957 to 1000 K":    second(f.AtTP(10, 1e5)),
		"temperature NaN":     second(f.AtTP(math.NaN(), 1e5)),
		"temperature 15 K":    second(f.AtTP(15, 10e6)),
		"1 to 1e+08 Pa":       second(f.AtTP(300, -1)),
		"enthalpy -1000000":   second(f.AtPH(1e5, -1e6)),
		"outlet pressure":     second(f.Expand(must(f.AtTP(300, 1e5)), 2e5)),
		"want Normal or Para": second(hydrogen.Fluid(7).AtTP(300, 1e5)),
		"13.957 to 33.144 K":  saturation(f.SaturationAtT(40)),
		"to 1296300 Pa":       saturation(f.SaturationAtP(2e6)),
		"7400 to 600000 Pa":   boiling,
		"40 to 500 K":         third(table.Gas(30, 3e6)),
		"temperature 19 K":    third(table.Gas(19, 1e5)),
		"gas pressure NaN":    third(table.Gas(300, math.NaN())),
		"dense pressure":      third(table.Dense(1e5, 3e5)),
		"dense enthalpy":      third(table.Dense(3e6, 0)),
	} {
		assert.ErrorIs(t, err, hydrogen.ErrRange, want)
		assert.ErrorContains(t, err, want)
	}
}

// The triple and critical points are those of Leachman et al.
func TestEndsOfTheSaturationLineGoBothWays(t *testing.T) {
	for fluid, ends := range map[hydrogen.Fluid][2]float64{hydrogen.Normal: {13.957, 33.145 - 0.001}, hydrogen.Para: {13.8033, 32.9369999}} {
		for _, tempK := range ends {
			byT, err := fluid.SaturationAtT(tempK)
			require.NoError(t, err)
			byP, err := fluid.SaturationAtP(byT.Liquid.PressurePa)
			require.NoError(t, err)
			assert.InDelta(t, tempK, byP.Liquid.TempK, 1e-6)
			_, err = fluid.SaturationAtT(byP.Liquid.TempK)
			assert.NoError(t, err)
			for _, phase := range []hydrogen.State{byT.Liquid, byT.Vapour} {
				s, err := fluid.AtPH(phase.PressurePa, phase.EnthalpyJKg)
				require.NoError(t, err)
				assert.InDelta(t, tempK, s.TempK, 1e-5)
			}
		}
	}
	quoted, err := hydrogen.Para.SaturationAtP(7041)
	require.NoError(t, err)
	assert.Equal(t, 13.8033, quoted.Liquid.TempK)
	_, err = hydrogen.Para.SaturationAtP(7040)
	assert.ErrorIs(t, err, hydrogen.ErrRange)
}
