package sorption_test

import (
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/sorption"
	"github.com/lagrange/lagrange/sorption/hydrogen"
)

// flight is the redundant unit's lookup table.
var flight = sorption.Cycle{HeatupW: 134, DesorbW: 130, StorageW: 1.35, Phase: 940 * time.Second, GapOffLead: time.Minute}

var instruments = sorption.Environment{LVHX1LoadW: 0.19, StageLoadW: 0.646, LoadsConducted: true}

// drive runs a cycle for a span, or until each returns false. each may add heaters.
func drive(c *sorption.Cooler, cycle sorption.Cycle, span time.Duration, each func(*sorption.Heaters) bool) time.Duration {
	for t := time.Duration(0); t < span; t += time.Second {
		h := must(cycle.Heaters(t))
		if each != nil && !each(&h) {
			return t
		}
		must(0, c.Step(time.Second, h))
	}
	return span
}

func running(env sorption.Environment) *sorption.Cooler {
	c := must(sorption.New(sorption.Config{Environment: env}))
	drive(c, flight, 18*flight.Phase, nil)
	return c
}

// imbalance is the energy that the books lose between two readings, over the heat put in.
func imbalance(a, b sorption.Energy) float64 {
	return math.Abs(1 - (b.RejectedJ-a.RejectedJ+b.StoredJ-a.StoredJ)/(b.InJ-a.InJ))
}

func TestWarmStartReachesLiquid(t *testing.T) {
	c := must(sorption.New(sorption.Config{Environment: instruments, StartColdEndK: 100}))
	start := c.Energy()
	assert.Less(t, c.State().HighPa, 1*bar, "at rest the gas is below one atmosphere")
	took := drive(c, flight, 24*time.Hour, func(*sorption.Heaters) bool { return c.State().LiquidKg[1] < 1e-4 })
	require.Less(t, took, 24*time.Hour)
	s := c.State()
	boiling := must(hydrogen.Normal.SaturationAtP(s.ColdEndPa)).Liquid.TempK
	assert.InDelta(t, boiling, s.LVHX1K, 0.02)
	assert.InDelta(t, s.LVHX2K+1.63*0.646, s.StageK, 0.05)
	assert.Greater(t, s.ColdEndPa, s.LowPa)
	assert.InEpsilon(t, sorption.DefaultConfig().HydrogenKg, c.HydrogenKg(), 1e-9)
	assert.Less(t, imbalance(start, c.Energy()), 1e-4)
}

// Over a periodic round the stores drop out, so this needs no trust in the books.
func TestRoundRejectsWhatGoesIn(t *testing.T) {
	c := must(sorption.New(sorption.Config{Environment: instruments}))
	p := must(c.Settle(flight, 0))
	var inJ, outJ, peakW float64
	drive(c, flight, 6*flight.Phase, func(h *sorption.Heaters) bool {
		s := c.State()
		outJ += s.RadiatorW + s.PrecoolerW[0] + s.PrecoolerW[1] + s.PrecoolerW[2]
		inJ += h.StorageW + 0.19 + 0.646
		for i := range sorption.Beds {
			inJ += h.BedW[i] + h.GasGapW[i]
		}
		peakW = max(peakW, s.Beds[0].RejectedW)
		return true
	})
	assert.InEpsilon(t, inJ, outJ, 0.001)
	assert.Less(t, peakW, 1020.0, "MA-002 Table 4-1")

	// With perfect exchangers and no leak, the lift is the flow times the enthalpy step at PC3C.
	step := must(hydrogen.Normal.AtTP(45, p.LowPa.Mean)).EnthalpyJKg - must(hydrogen.Normal.AtTP(45, p.HighPa.Mean)).EnthalpyJKg
	assert.InDelta(t, p.FlowKgS.Mean*step-0.03, p.HeatLiftW.Mean, 0.015)
}

func TestHeatLiftIsTheLoadThatDriesTheColdEnd(t *testing.T) {
	c := must(sorption.New(sorption.Config{}))
	lift := must(c.Settle(flight, 0)).HeatLiftW.Mean
	for _, share := range []float64{0.95, 1.05} {
		require.NoError(t, c.SetEnvironment(sorption.Environment{StageLoadW: share * lift}))
		dry := drive(c, flight, 18*flight.Phase, func(*sorption.Heaters) bool { return c.State().LVHX2K < 19 }) < 18*flight.Phase
		assert.Equal(t, share > 1, dry)
	}
}

func TestQuarterStepGivesTheSameAnswer(t *testing.T) {
	c := must(sorption.New(sorption.Config{Environment: instruments}))
	figures := func(step time.Duration) []float64 {
		p := must(c.Settle(flight, step))
		return []float64{p.LVHX1K.Mean, p.LVHX1K.Swing(), p.StageK.Mean, p.HeatLiftW.Mean, p.HighPa.Mean, p.LowPa.Mean, p.FlowKgS.Mean, p.BedK.Max}
	}
	whole, quarter := figures(time.Second), figures(time.Second/4)
	t.Log(whole, quarter)
	assert.InEpsilonSlice(t, whole, quarter, 0.01)
}

func TestFewerBedsCarryTheLoadLessSteadily(t *testing.T) {
	cycle := flight
	var last sorption.Point
	for _, skip := range []int{4, 1, 0} {
		p := must(must(sorption.New(sorption.Config{Environment: instruments})).Settle(cycle, 0))
		require.True(t, p.Wet)
		assert.Less(t, p.LVHX1K.Max, 19.02)
		assert.Greater(t, p.LVHX1K.Swing(), last.LVHX1K.Swing())
		last, cycle.Skip[skip] = p, true
	}
}

func TestPlugRaisesThePressureUntilHeatClearsIt(t *testing.T) {
	c := running(instruments)
	before := c.State()
	require.NoError(t, c.SetPlug(1))
	drive(c, flight, flight.Phase, nil)
	assert.Zero(t, c.State().FlowKgS)
	assert.Greater(t, c.State().HighPa, before.HighPa+5*bar)

	// The flight tables defrost until the valve is at 80 K, and expect 25 K of rise in 180 s.
	took := drive(c, flight, time.Hour, func(h *sorption.Heaters) bool {
		h.JTW, h.FilterW = 4, 4
		return c.State().JTK < 80
	})
	assert.Less(t, took, 180*time.Second)
	assert.Zero(t, c.State().Plug)
	drive(c, flight, 3*time.Hour, nil)
	assert.InEpsilon(t, before.FlowKgS, c.State().FlowKgS, 0.1, "MA-002 §6.1.2.1.7: flow is back within 3 hours")
	assert.Less(t, c.State().LVHX1K, 19.02)
}

// The flight tables call a bed bad if it is not across 330 K at the end of its heat-up or cool-down.
func TestBedFaultsShowAsTheFlightTablesExpect(t *testing.T) {
	for fault, want := range map[sorption.Fault][2]bool{
		0: {true, true}, sorption.HeaterOpen: {false, true}, sorption.GapStuckOn: {false, true}, sorption.GapStuckOff: {true, false},
	} {
		c := running(instruments)
		require.NoError(t, c.SetFault(0, fault))
		var ends []float64
		for phase := range 3 {
			require.NoError(t, c.Step(flight.Phase, must(flight.Heaters(time.Duration(phase)*flight.Phase))))
			ends = append(ends, c.State().Beds[0].TempK)
		}
		assert.Equal(t, want, [2]bool{ends[0] > 330, ends[2] < 330}, "fault %d: %v", fault, ends)
	}
}

func TestRestMatchesSteppingEverySecond(t *testing.T) {
	var ends []sorption.State
	// A trace of power keeps the second cooler from resting.
	for _, h := range []sorption.Heaters{{}, {StorageW: 1e-12}} {
		c := running(instruments)
		require.NoError(t, c.Step(24*time.Hour, h))
		assert.InEpsilon(t, sorption.DefaultConfig().HydrogenKg, c.HydrogenKg(), 1e-9)
		ends = append(ends, c.State())
	}
	assert.InDelta(t, ends[1].LVHX1K, ends[0].LVHX1K, 0.05)
	assert.InDelta(t, 45, ends[0].StageK, 0.5)
	assert.InEpsilon(t, ends[1].HighPa, ends[0].HighPa, 0.01)
	assert.Less(t, ends[0].HighPa, 1*bar)
}

func checkPhysical(t require.TestingT, c *sorption.Cooler) {
	s := c.State()
	text := fmt.Sprint(s, c.Energy())
	require.NotContains(t, text, "NaN")
	require.NotContains(t, text, "Inf")
	require.InEpsilon(t, sorption.DefaultConfig().HydrogenKg, c.HydrogenKg()+s.LeakedKg, 1e-9)
	require.True(t, s.HighPa >= 0 && s.HighPa < 1000*bar && s.LowPa >= 0 && s.FlowKgS >= 0, text)
	require.Greater(t, min(s.JTK, s.FilterK, s.LVHX1K, s.LVHX2K, s.StageK), 13.0, text)
	for _, b := range s.Beds {
		require.True(t, b.TempK > 200 && b.Fill >= 0 && b.Fill <= 1+1e-9, text)
	}
}

func TestAnyHeaterInputIsStable(t *testing.T) {
	warm := running(instruments)
	rapid.Check(t, func(t *rapid.T) {
		draw := func(low, high float64) float64 { return rapid.Float64Range(low, high).Draw(t, "value") }
		power := func(most float64) float64 {
			return most * rapid.SampledFrom([]float64{0, 0, 0.01, 0.15, 1}).Draw(t, "share")
		}
		c := new(*warm)
		if rapid.Bool().Draw(t, "fresh") {
			c = must(sorption.New(sorption.Config{StartColdEndK: draw(14, 330), Environment: sorption.Environment{
				RadiatorK: draw(240, 330), PrecoolerK: [3]float64{draw(40, 330), draw(40, 330), draw(40, 330)}, StageLoadW: power(10),
			}}))
		}
		for range 6 {
			h := sorption.Heaters{StorageW: power(100), JTW: power(10), FilterW: power(10), StageW: power(10)}
			for i := range sorption.Beds {
				h.BedW[i], h.GasGapW[i] = power(1000), power(50)
			}
			require.NoError(t, c.SetPlug(power(1)))
			require.NoError(t, c.SetLeaks(power(1e-3), power(1e-3)))
			valves := rapid.SampledFrom([]sorption.Fault{0, sorption.InletStuckOpen, sorption.OutletStuckOpen, sorption.InletStuckOpen | sorption.OutletStuckOpen, sorption.OutletStuckShut})
			require.NoError(t, c.SetFault(0, valves.Draw(t, "valves")))
			require.NoError(t, c.Step(time.Duration(draw(0, 1000)*1e9), h))
			checkPhysical(t, c)
		}
	})
}

func TestOtherCoolersAreStable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		cfg := sorption.DefaultConfig()
		for _, field := range []*float64{
			&cfg.Bed.HeatCapacityJK, &cfg.Bed.VoidM3, &cfg.Bed.GapOnWK, &cfg.Bed.ValveOpenPa, &cfg.Bed.Alloy.RatePerS, &cfg.StorageJK,
			&cfg.StorageWK, &cfg.TankM3, &cfg.JTAreaM2, &cfg.LiquidKg, &cfg.StageKg, &cfg.StageKW, &cfg.ParasiticW,
		} {
			*field *= rapid.SampledFrom([]float64{0.1, 1, 10}).Draw(t, "factor")
		}
		cfg.Environment = instruments
		c := must(sorption.New(cfg))
		drive(c, flight, 3*flight.Phase, nil)
		checkPhysical(t, c)
	})
}

func TestEveryHeaterFullOnForHoursIsStable(t *testing.T) {
	c := running(instruments)
	h := sorption.Heaters{BedW: [6]float64{1000, 1000, 1000, 1000, 1000, 1000}, StorageW: 100, JTW: 10, FilterW: 10, StageW: 10}
	for _, h := range []sorption.Heaters{h, {}} {
		for range 12 {
			require.NoError(t, c.Step(time.Hour, h))
			checkPhysical(t, c)
		}
	}
}

func TestStepAllocatesNothing(t *testing.T) {
	c := running(instruments)
	assert.Zero(t, testing.AllocsPerRun(100, func() {
		must(0, c.SetEnvironment(instruments))
		must(0, c.Step(time.Second, must(flight.Heaters(time.Hour))))
		_ = c.State()
	}))
	bed := must(sorption.NewBed(sorption.BedConfig{}))
	assert.Zero(t, testing.AllocsPerRun(100, func() { must(0, bed.Step(time.Second, sorption.BedInput{HeaterW: 100, RadiatorK: 270})) }))
}

func TestCycleFollowsTable63(t *testing.T) {
	cycle := sorption.Cycle{HeatupW: 1, DesorbW: 2, Phase: 100 * time.Second, GapOnDelay: 10 * time.Second, GapOffLead: 20 * time.Second}
	for at, want := range map[time.Duration]sorption.Heaters{
		5:   {BedW: [6]float64{1, 2}, GasGapW: [6]float64{0, 0, 0, 7, 7, 7}},
		50:  {BedW: [6]float64{1, 2}, GasGapW: [6]float64{0, 0, 7, 7, 7, 7}},
		90:  {BedW: [6]float64{1, 2}, GasGapW: [6]float64{0, 0, 7, 7, 7, 0}},
		150: {BedW: [6]float64{2, 0, 0, 0, 0, 1}, GasGapW: [6]float64{0, 7, 7, 7, 7, 0}},
	} {
		assert.Equal(t, want, must(cycle.Heaters(at*time.Second)))
	}
	assert.InDelta(t, 297, must(sorption.CycleAt(297, flight.Phase)).InputW(), 1e-9)
}

func TestBadInputNamesTheRangeAndChangesNothing(t *testing.T) {
	c, bed := running(instruments), must(sorption.NewBed(sorption.BedConfig{}))
	before := c.State()
	settle := func(cycle sorption.Cycle, step time.Duration) error { _, err := c.Settle(cycle, step); return err }
	_, weak := sorption.CycleAt(10, time.Hour)
	for want, err := range map[string]error{
		"bed 2 at NaN W, want 0 to 1000 W":   c.Step(time.Second, sorption.Heaters{BedW: [6]float64{2: math.NaN()}}),
		"JT heater -1 W, want 0 to 10 W":     c.Step(time.Second, sorption.Heaters{JTW: -1}),
		"step -1s":                           c.Step(-time.Second, sorption.Heaters{}),
		"radiator 20 K, want 240 to 330 K":   c.SetEnvironment(sorption.Environment{RadiatorK: 20}),
		"plug 2, want 0 to 1":                c.SetPlug(2),
		"bed 6, want 0 to 5":                 c.SetFault(6, 0),
		"one of GapStuckOn and GapStuckOff":  c.SetFault(0, sorption.GapStuckOn|sorption.GapStuckOff),
		"3 beds in use, want 4 to 6":         settle(sorption.Cycle{Phase: time.Hour, Skip: [6]bool{true, true, true}}, 0),
		"cycle time 0 s, want 60 to 7200 s":  settle(sorption.Cycle{}, 0),
		"time step 2 s":                      settle(flight, 2*time.Second),
		"input power 10 W, want 29.35 to":    weak,
		"radiator 0 K, want 150 to 1000 K":   bed.Step(time.Second, sorption.BedInput{}),
		"blow through to the outlet, 2e+06 ": bed.Step(time.Second, sorption.BedInput{RadiatorK: 270, InletPa: 2e6, OutletPa: 1e6}),
	} {
		assert.ErrorIs(t, err, sorption.ErrRange, want)
		assert.ErrorContains(t, err, want)
	}
	assert.Equal(t, before, c.State())

	for want, cfg := range map[string]sorption.Config{
		"TankM3 -1, want 0.0001 to 1": {TankM3: -1},
		"HydrogenKg":                  {HydrogenKg: 1},
		"precooler 3 4 K":             {Environment: sorption.Environment{PrecoolerK: [3]float64{2: 4}}},
		"Alloy.EntropyJMolK 0":        {Bed: sorption.BedConfig{Alloy: sorption.Alloy{EnthalpyJMol: 30e3}}},
		"rising order":                {Bed: sorption.BedConfig{GapOffWK: 50}},
	} {
		_, err := sorption.New(cfg)
		assert.ErrorIs(t, err, sorption.ErrConfig, want)
		assert.ErrorContains(t, err, want)
	}
}

func BenchmarkStep(b *testing.B) {
	b.Run("running", func(b *testing.B) {
		c := running(instruments)
		var h sorption.Heaters
		for i := 0; b.Loop(); i++ {
			if i%20 == 0 {
				h = must(flight.Heaters(time.Duration(i) * time.Second))
			}
			must(0, c.Step(time.Second, h))
		}
	})
	b.Run("resting", func(b *testing.B) {
		c := must(sorption.New(sorption.Config{Environment: instruments}))
		for b.Loop() {
			must(0, c.Step(time.Second, sorption.Heaters{}))
		}
	})
}
