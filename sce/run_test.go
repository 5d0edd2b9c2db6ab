package sce_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/sensor"
)

// phases gives a letter for each bed: heat-up, desorb, cool, 1 to 3 absorbing, or none.
func (b *bench) phases() (letters string) {
	for _, p := range b.Housekeeping().Phases {
		letters += string("-HDC123"[p])
	}
	return letters
}

func (b *bench) gasGaps() (marks string) {
	for d := sce.H21; d <= sce.H26; d++ {
		if b.heaters.On(d) {
			marks += "G"
		} else {
			marks += "."
		}
	}
	return marks
}

// bed0Watts uses the nominal unit's resistances, from appendix 1.
func (b *bench) bed0Watts(volts float64) (watts float64) {
	if b.heaters.On(sce.H1) {
		watts = volts * volts * 5.01 / (5.11 * 5.11)
	}
	v := b.heaters.Volts(sce.H11)
	return watts + v*v*5.38/(5.48*5.48)
}

// timed returns a controller in Normal that does not mind its beds staying cold.
func timed(t testing.TB) *bench {
	b := in(t, sce.Normal)
	b.patch("SW_AUTO_FUNCTIONS_GOTO_OFFNORMAL", "0", "TIME_CYCLE_NORMAL", "100")
	return b
}

func TestTable63Sequence(t *testing.T) {
	b := timed(t)
	for _, want := range []string{"HDC123", "DC123H", "C123HD", "123HDC", "23HDC1", "3HDC12", "HDC123"} {
		assert.Equal(t, want, b.phases())
		b.wait(99 * time.Second)
		assert.Equal(t, want, b.phases())
		b.wait(time.Second)
	}
}

func TestCycleTimeKeepsHalfSecondsAndPatches(t *testing.T) {
	b := timed(t)
	b.patch("TIME_CYCLE_NORMAL", "10.5")
	b.wait(62 * time.Second)
	assert.Equal(t, "3HDC12", b.phases())
	b.wait(time.Second)
	assert.Equal(t, "HDC123", b.phases())
	b.wait(8 * time.Second)
	b.patch("TIME_CYCLE_NORMAL", "5")
	b.wait(5 * time.Second)
	assert.Equal(t, "DC123H", b.phases(), "one change at once, then a whole phase")
}

func TestFigure823GasGapDelays(t *testing.T) {
	b := timed(t)
	b.patch("TIME_GASGAP_ON_BEDS+2", "10")
	for _, step := range []struct {
		wait time.Duration
		want string
	}{{9, "...GGG"}, {1, "..GGGG"}, {29, "..GGGG"}, {1, "..GGG."}, {60, ".GGGG."}} {
		b.wait(step.wait * time.Second)
		assert.Equal(t, step.want, b.gasGaps())
	}
	b.do(sce.SetBedState(4, sce.BedBad))
	b.wait(40 * time.Second)
	assert.Equal(t, "DC12-H .GG...", b.phases()+" "+b.gasGaps(), "the last absorbing bed is now bed 3")
}

func TestHeaterSplitFollowsTheSupply(t *testing.T) {
	b := timed(t)
	for _, c := range []struct {
		watts          string
		want           float64
		volts, assumed float64
		fixed          bool
	}{
		{"100", 100, 28, 28, false}, {"160", 160, 28, 28, true}, {"160", 160, 26, 26, true},
		{"135", 135, 26, 26, true}, {"220", 220, 20, 27.5, true}, {"0", 0, 28, 28, false},
	} {
		b.patch("POWER_HEATUP_BEDS+0", c.watts)
		b.set(sensor.V28, c.volts)
		b.wait(3 * time.Second)
		assert.InDelta(t, c.want, b.bed0Watts(c.assumed), 0.1, "%+v", c)
		assert.Equal(t, c.fixed, b.heaters.On(sce.H1), "%+v", c)
	}
	volts := b.heaters.Volts(sce.H7)
	assert.InDelta(t, 1.35, volts*volts/32.6, 0.01)
}

func TestStartupSharesPowerAtLowPressure(t *testing.T) {
	b := in(t, sce.Startup)
	b.wait(time.Second)
	assert.InDelta(t, 100, b.bed0Watts(28), 0.1)
	b.set(sensor.P7, 27)
	b.wait(time.Second)
	assert.InDelta(t, 130, b.bed0Watts(28), 0.1)
}

func TestSection8326StartupTriggers(t *testing.T) {
	for _, c := range []struct {
		channel      sensor.Channel
		below, above float64
	}{{sensor.P2, 34.4, 34.9}, {sensor.T21, 459 - 280, 461 - 280}, {sensor.T20, 419 - 280, 421 - 280}} {
		b := in(t, sce.Startup)
		b.set(c.channel, c.below)
		b.wait(5 * time.Second)
		assert.Equal(t, "HDC123", b.phases(), c.channel)
		b.set(c.channel, c.above)
		assert.Equal(t, "5,1:8", summary(b.wait(time.Second)), c.channel)
		assert.Equal(t, "DC123H", b.phases(), c.channel)
	}

	b := in(t, sce.Startup)
	b.patch("SW_AUTO_FUNCTIONS_GOTO_OFFNORMAL", "0")
	b.set(sensor.P7, 27)
	b.wait(389 * time.Second)
	assert.Equal(t, "HDC123", b.phases())
	b.wait(time.Second)
	b.set(sensor.P7, 30)
	b.set(sensor.T7, 22.5)
	b.wait(1199 * time.Second)
	assert.Equal(t, "DC123H", b.phases())
	b.wait(time.Second)
	assert.Equal(t, "C123HD", b.phases())
	assert.Equal(t, sce.Startup, b.State(), "the tank was too low, then the valve too warm")
}

func TestTable713Row1NormalFallsBack(t *testing.T) {
	for channel, value := range map[sensor.Channel]float64{sensor.P7: 25.4, sensor.T7: 23.1, sensor.T20: 201, sensor.T21: 201} {
		b := in(t, sce.Normal)
		b.patch("SW_AUTO_FUNCTIONS_GOTO_STARTUP", "0")
		b.set(channel, value)
		assert.Equal(t, sce.Normal, b.hk().State)
		b.patch("SW_AUTO_FUNCTIONS_GOTO_STARTUP", "1")
		h := b.hk()
		assert.Equal(t, sce.Startup, h.State, channel)
		assert.Equal(t, sce.FaultNormal, h.Faults)
	}
}

func TestTable713Rows3And4BadBedCriteria(t *testing.T) {
	// At the end of the second phase bed 5 has heated and bed 1 has cooled.
	for _, c := range []struct {
		channel sensor.Channel
		value   float64
		want    string
	}{
		{sensor.T1, 18, "C123HD"}, {sensor.T25, 49, "C12HD-"}, {sensor.P6, 7.4, "C12HD-"},
		{sensor.T21, 51, "C-12HD"}, {sensor.P2, 7.9, "C-12HD"}, {sensor.V28, 0, "C123HD"},
	} {
		b := in(t, sce.Normal)
		b.patch("TIME_CYCLE_NORMAL", "391")
		b.wait(400 * time.Second)
		b.set(sensor.T25, 51)
		b.set(sensor.P6, 7.9)
		b.set(sensor.P1, 34.9) // ends a phase of Startup, and excuses nothing in Normal
		b.set(c.channel, c.value)
		if c.channel == sensor.V28 {
			b.set(sensor.T25, 0)
		}
		events := summary(b.wait(382 * time.Second))
		assert.Equal(t, c.want, b.phases(), c.channel)
		assert.Equal(t, c.want != "C123HD", events == "5,2:10", c.channel)
	}
}

// Bed 5 is warm enough but has no pressure when the second phase of Startup ends.
func TestPressureIsWaivedOnlyForTheLaunchLimit(t *testing.T) {
	for _, c := range []struct {
		limit             string
		cutShort, removed bool
	}{{"7.58", true, false}, {"7.58", false, true}, {"6", true, true}, {"1", true, true}} {
		b := in(t, sce.Startup)
		b.patch("BAD_BED_DETECT_HEATUP_PRESSURE_LIMIT", c.limit)
		b.set(sensor.T7, 40)
		b.set(sensor.T25, 51)
		b.set(sensor.P6, 0.5)
		b.wait(1000 * time.Second)
		if c.cutShort {
			b.set(sensor.P1, 34.9)
		}
		assert.Equal(t, c.removed, summary(b.wait(600*time.Second)) == "5,2:10", "%+v", c)
	}
}

func TestStorageBedThermostat(t *testing.T) {
	b := in(t, sce.Startup)
	for _, step := range []struct {
		kelvin float64
		on     bool
	}{{294.9, true}, {295.9, true}, {296.1, false}, {295.1, false}, {294.9, true}} {
		b.set(sensor.T18, step.kelvin)
		assert.Equal(t, step.on, b.hk().Heaters.On(sce.H8), step.kelvin)
	}
	b.patch("SW_AUTO_FUNCTIONS_DETECT_BAD_HTR", "0")
	b.do(sce.MarkBad(sce.H8))
	h := b.hk().Heaters
	assert.True(t, !h.On(sce.H8) && h.On(sce.H7))
}

func TestSection8334DefrostKeepsItsTimeout(t *testing.T) {
	b := in(t, sce.Startup)
	b.patch("STARTUP_EXIT_DEFROST_TIME", "20")
	b.do(sce.GoTo(sce.Defrost))
	b.patch("STARTUP_EXIT_DEFROST_TIME", "5")
	b.wait(3 * time.Second)
	assert.True(t, b.heaters.On(sce.H34) && !b.heaters.On(sce.H33))
	assert.Empty(t, summary(b.wait(16*time.Second)))
	assert.True(t, b.heaters.On(sce.H34) && b.heaters.On(sce.H33))
	assert.Equal(t, "5,1:6", summary(b.wait(time.Second)))
	assert.False(t, b.heaters.On(sce.H34) || b.heaters.On(sce.H33))
}

func TestSection8334HealthTestKeepsItsLimit(t *testing.T) {
	b := in(t, sce.HealthCheck)
	b.wait(time.Second)
	b.patch("HEALTHCHECK_TIME_LIMIT", "5")
	var steps []int
	for _, tm := range only(b.wait(127*time.Second), 3, 26) {
		p, err := sce.ParseProgress(tm)
		require.NoError(t, err)
		steps = append(steps, p.Step)
	}
	assert.Equal(t, []int{1, 2, 2, 2, 2, 2, 2, 3}, steps[119:])
}

func TestTable821BedStates(t *testing.T) {
	b := in(t, sce.HealthMonitor)
	for _, step := range []struct {
		tc   pus.TC
		want string
	}{
		{sce.SetInitialBed(3), "123HDC"},
		{sce.SetBedState(0, sce.BedNormalOnly), "-12HDC"},
		{sce.GoTo(sce.Startup), "-12HDC"},
		{sce.GoTo(sce.Normal), "123HDC"},
		{sce.SetBedState(4, sce.BedBad), "12HD-C"}, // the desorbing bed: the cycle moves on
		{sce.GoTo(sce.Startup), "-1HD-C"},
		{sce.SetBedState(4, sce.BedGood), "-2HD1C"},
		{sce.GoTo(sce.HealthMonitor), "-2HDC1"},
		{sce.ResetBeds(), "HDC123"},
	} {
		b.do(step.tc)
		assert.Equal(t, step.want, b.phases(), "% X", step.tc.Data)
	}
	b.do(sce.SetBedState(0, sce.BedBad), sce.SetBedState(1, sce.BedBad))
	assert.Equal(t, "1,2:5", b.ask(sce.SetBedState(2, sce.BedBad)))
	assert.Equal(t, "1,2:5", b.ask(sce.SetInitialBed(0)))
	assert.Equal(t, byte(0x23), only(b.wait(time.Second), 3, 25)[0].Data[3], "four beds, Health Monitor")
}

func TestTable712BedTemperature(t *testing.T) {
	b := in(t, sce.Normal)
	for c, kelvin := range map[sensor.Channel]float64{sensor.T15: 370, sensor.T16: 230, sensor.T26: 284, sensor.T23: 243} {
		b.set(c, kelvin)
	}
	h := b.hk()
	assert.InDelta(t, 281+243, h.BedTemperatures()[3], 0.02)
	assert.Equal(t, sce.Normal, h.State)
	b.set(sensor.T26, 292)
	assert.Equal(t, sce.FaultBedTemperature, b.hk().Faults)
}

func TestRegulatorOutput(t *testing.T) {
	b := timed(t)
	watts := func(d sce.Device) float64 { return b.heaters.Volts(d) * b.heaters.Volts(d) / 488 }
	b.patch("PID_SETPOINT_T5", "18.2", "SW_AUTO_FUNCTIONS_PID", "1")
	b.wait(time.Second)
	assert.InDelta(t, 2*0.2, watts(sce.H31), 0.004)
	b.wait(10 * time.Second)
	assert.InDelta(t, 2*0.2+0.06*0.2*10, watts(sce.H31), 0.004)
	b.set(sensor.T5, 15)
	b.wait(time.Second)
	assert.InDelta(t, 22, b.heaters.Volts(sce.H31), 0.01)
	b.set(sensor.T5, 22.1)
	b.wait(time.Second)
	assert.Zero(t, watts(sce.H31))

	// §8.5.4: the stage 1 K above the reservoir with no heating shows the load.
	b.patch("SW_AUTO_FUNCTIONS_PID", "0", "SW_AUTO_FUNCTIONS_OPEN_LOOP", "1")
	b.set(sensor.T5, 18)
	b.set(sensor.T3, 17)
	b.wait(time.Second)
	assert.InDelta(t, 1.2/1.63-1/1.63, watts(sce.H31), 0.002)
}

func TestAnyCommandsKeepTheCycleWhole(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		b := in(t, sce.Normal)
		b.patch("TIME_CYCLE_NORMAL", "2", "BAD_BED_DETECT_CYCLE_PERIOD", rapid.SampledFrom([]string{"0", "390"}).Draw(r, "period"))
		for range 40 {
			bed := rapid.IntRange(0, 5).Draw(r, "bed")
			device := rapid.SampledFrom([]sce.Device{sce.H1, sce.H21, sce.Sensor(sensor.T20), sce.Sensor(sensor.P1)}).Draw(r, "device")
			b.send(rapid.SampledFrom([]pus.TC{
				sce.SetBedState(bed, sce.BedState(bed%3)), sce.SetBedState(bed, sce.BedGood), sce.SetBedState(bed, sce.BedBad),
				sce.MarkBad(device + sce.Device(bed)), sce.MarkGood(device + sce.Device(bed)), sce.SetInitialBed(bed), sce.ResetBeds(),
				sce.GoTo(sce.Startup), sce.GoTo(sce.Startup), sce.GoTo(sce.Normal), sce.GoTo(sce.HealthMonitor),
			}).Draw(r, "command"))
			h := b.hk()
			n := h.BedsInCycle()
			require.GreaterOrEqual(r, n, 4)
			for p := sce.Heatup; p < sce.Heatup+sce.Phase(n); p++ {
				require.Contains(r, h.Phases, p)
			}
			for bed, p := range h.Phases {
				heated := h.Heaters.On(sce.H1+sce.Device(bed)) || h.Heaters.On(sce.H11+sce.Device(bed))
				require.False(r, heated && (!h.State.Running() || !slices.Contains([]sce.Phase{sce.Heatup, sce.Desorb}, p)))
			}
		}
	})
}
