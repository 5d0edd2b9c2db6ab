package sorption_test

import (
	"encoding/csv"
	"math"
	"os"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/sorption"
)

func TestMain(m *testing.M) { testenv.Main(m) }

const bar = 1e5

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var laNi5 = sorption.Alloy{EnthalpyJMol: 30800, EntropyJMolK: 108, Capacity: 0.0149, Slope: 0.1, Hysteresis: 0.2}

func TestMidPlateauFollowsVantHoff(t *testing.T) {
	for _, tempK := range []float64{250, 298, 400} {
		desorb, absorb, err := laNi5.Equilibrium(tempK, 0.5)
		require.NoError(t, err)
		assert.InEpsilon(t, bar*math.Exp(108/8.3145-30800/8.3145/tempK), desorb, 1e-4)
		assert.InDelta(t, 0.2, math.Log(absorb/desorb), 1e-12)
	}
}

func TestAlloyFollowsPublishedIsotherms(t *testing.T) {
	file := must(os.Open(testenv.Shared(t, "data/hydrogen/lanisn-isotherms.csv")))
	defer file.Close()
	alloy := sorption.LaNiSn()
	var squares, n float64
	for _, row := range must(csv.NewReader(file).ReadAll())[1:] {
		tempK, percent, measured := must(strconv.ParseFloat(row[2], 64)), must(strconv.ParseFloat(row[3], 64)), must(strconv.ParseFloat(row[4], 64))
		if tempK > 473 || percent < 0.1 || percent > 1.36 {
			continue // beyond what a running bed visits
		}
		pa, absorb, err := alloy.Equilibrium(tempK, percent/100/alloy.Capacity)
		require.NoError(t, err)
		if row[1] == "abs" {
			pa = absorb
		}
		squares, n = squares+math.Pow(math.Log(pa/bar/measured), 2), n+1
	}
	t.Logf("%g points, rms of ln(model/measured) %.3f", n, math.Sqrt(squares/n))
	assert.Less(t, math.Sqrt(squares/n), 0.2)
}

func TestLoneBedPumpsWhatItsHeatPaysFor(t *testing.T) {
	bed := must(sorption.NewBed(sorption.BedConfig{Alloy: laNi5, HeatCapacityJK: 500, GapOffWK: 1e-6, StartK: 290}))
	in := sorption.BedInput{HeaterW: 100, RadiatorK: 290, OutletPa: 20 * bar}
	var middle, last sorption.BedState
	startKg, outKg := bed.State().HydrogenKg, 0.0
	for s := bed.State(); s.Fill > 0.005; s = bed.State() {
		if last = s; s.Fill > 0.5 {
			middle = s
		}
		require.NoError(t, bed.Step(time.Second, in))
		outKg += bed.State().OutflowKgS
	}
	assert.InEpsilon(t, startKg, outKg+bed.State().HydrogenKg, 1e-12)
	// On the plateau nearly all the heat goes into the reaction.
	assert.InEpsilon(t, 100/30800.0*2.016e-3, middle.OutflowKgS, 0.15)
	assert.InDelta(t, 20*bar+10340, middle.PressurePa, 1)
	// Once empty, the heat goes into the metal.
	assert.Greater(t, last.TempK, middle.TempK+50)
	assert.InEpsilon(t, 100/500.0, bed.State().TempK-last.TempK, 0.1)
}

func TestCheckValvesPassOneWay(t *testing.T) {
	bed := must(sorption.NewBed(sorption.BedConfig{StartFill: 0.3}))
	start := bed.State()
	require.NoError(t, bed.Step(time.Hour, sorption.BedInput{RadiatorK: 270, InletPa: start.PressurePa + 9000, OutletPa: 50 * bar}))
	assert.InEpsilon(t, start.HydrogenKg, bed.State().HydrogenKg, 1e-12, "under 1.5 psi opens nothing")
	require.NoError(t, bed.Step(3*time.Hour, sorption.BedInput{RadiatorK: 270, GasGapW: 7, InletPa: 0.5 * bar}))
	s := bed.State()
	_, absorb, _ := sorption.LaNiSn().Equilibrium(s.TempK, s.Fill)
	assert.InEpsilon(t, 0.5*bar-10340, absorb, 0.01)
}

func TestGasGapFollowsItsActuatorLate(t *testing.T) {
	cfg := sorption.DefaultConfig().Bed
	cfg.StartK, cfg.HeatCapacityJK = 400, 1e7
	conductance := func(fault sorption.Fault, actuatorW float64, after time.Duration) float64 {
		bed := must(sorption.NewBed(cfg))
		require.NoError(t, bed.SetFault(fault))
		require.NoError(t, bed.Step(after, sorption.BedInput{RadiatorK: 270, GasGapW: actuatorW}))
		return (bed.State().RejectedW - actuatorW) / (bed.State().TempK - 270)
	}
	assert.InEpsilon(t, cfg.GapOffWK, conductance(0, 0, time.Minute), 1e-9)
	assert.Less(t, conductance(0, 7, 30*time.Second), cfg.GapOnWK/4)
	assert.InEpsilon(t, cfg.GapOnWK, conductance(0, 7, 10*time.Minute), 1e-3)
	assert.InEpsilon(t, cfg.GapOnWK, conductance(sorption.GapStuckOn, 0, time.Minute), 1e-9)
	assert.InEpsilon(t, cfg.GapOffWK, conductance(sorption.GapStuckOff, 7, time.Hour), 1e-9)
}

// MA-002 §9.2.2.2: regeneration restores up to 99 % of the capacity.
func TestRegenerationNeedsHeatAndLowPressure(t *testing.T) {
	wearAfter := func(tempK, outletPa float64) float64 {
		bed := must(sorption.NewBed(sorption.BedConfig{StartK: tempK, StartWear: 0.4, StartFill: 0.5}))
		require.NoError(t, bed.Step(20*time.Hour, sorption.BedInput{RadiatorK: tempK, GasGapW: 7, OutletPa: outletPa}))
		return bed.State().Wear
	}
	assert.Less(t, wearAfter(520, 1*bar), 0.01)
	assert.InDelta(t, 0.4, wearAfter(350, 1*bar), 0.001)
	assert.Greater(t, wearAfter(460, 0), 0.4, "hot and full, a bed only wears")
}

func TestAnyBedStaysPhysical(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		draw := func(name string, low, high float64) float64 { return rapid.Float64Range(low, high).Draw(t, name) }
		alloyKg := draw("alloy", 0.01, 10)
		bed := must(sorption.NewBed(sorption.BedConfig{
			Alloy: sorption.Alloy{
				EnthalpyJMol: draw("ΔH", 20e3, 80e3), EntropyJMolK: draw("ΔS", 90, 140), Capacity: draw("capacity", 0.005, 0.08),
				Slope: draw("slope", 0, 3), Hysteresis: draw("hysteresis", 0, 1), RatePerS: draw("rate", 1e-4, 100),
			},
			AlloyKg: alloyKg, HeatCapacityJK: alloyKg * draw("cp", 400, 2000), StartK: draw("start", 200, 600), StartFill: draw("fill", 0.01, 0.99),
		}))
		for range 10 {
			in := sorption.BedInput{HeaterW: draw("heater", 0, 1000), GasGapW: draw("gap", 0, 50), RadiatorK: draw("radiator", 150, 600), InletPa: draw("inlet", 0, 1e7)}
			in.OutletPa = in.InletPa + draw("rise", 0, 1e7)
			require.NoError(t, bed.Step(30*time.Second, in))
			s := bed.State()
			require.True(t, s.TempK > 50 && s.TempK < 1e6 && s.Fill >= 0 && s.Fill <= 1+1e-9 && s.PressurePa >= 0 && s.HydrogenKg >= 0, "%+v", s)
		}
	})
}
