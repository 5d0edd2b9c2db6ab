package plant_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/plant"
	"github.com/lagrange/lagrange/sce/sensor"
	"github.com/lagrange/lagrange/sorption"
)

// round is one turn of all the beds, over which §5.2 takes its fluctuations.
func (r *rig) round() time.Duration { return sce.Beds * r.table.Duration(lut.CycleTime) }

// coldEnd watches for whole rounds, and returns the extremes of LVHX1 and the
// stage with the largest swing of each in one round.
func (r *rig) coldEnd(d time.Duration) (lvhx1, stage span, lvhx1Swing, stageSwing float64) {
	for ; d > 0; d -= r.round() {
		var a, b span
		r.watch(r.round(), func(h *sce.Housekeeping) {
			a.add(h.Value(sensor.T1))
			b.add(h.Value(sensor.T5))
			lvhx1.add(h.Value(sensor.T1))
			stage.add(h.Value(sensor.T5))
		})
		lvhx1Swing, stageSwing = max(lvhx1Swing, a.high-a.low), max(stageSwing, b.high-b.low)
	}
	return lvhx1, stage, lvhx1Swing, stageSwing
}

func TestSection5FlightTablesHoldFor48Hours(t *testing.T) {
	for _, c := range []struct {
		conditions
		setPointK, coldestK float64
	}{
		{conditions{sensor.Nominal, 281, 45, 20}, 19.6, 17.5},
		{conditions{sensor.Redundant, 281, 45, 20}, 20.5, 17.5},
		// Table 5-7 measures a mean of 17.15 K here, and holds the stage at 18.7 K.
		{measured, 18.7, 17.15 - 0.3 - 0.37/2},
	} {
		t.Run(fmt.Sprint(c.side, c.radiator), func(t *testing.T) {
			cfg := c.config()
			cfg.InInit = false
			r := newRig(t, cfg).powerOn()
			r.patch("PID_SETPOINT_T5", fmt.Sprint(c.setPointK), "SW_AUTO_FUNCTIONS_PID", "1")
			r.send(sce.GoTo(sce.Startup))
			took := r.await(sce.EventNormal, 3*time.Hour)
			r.wait(r.round()) // the reservoirs fill

			lvhx1, stage, lvhx1Swing, stageSwing := r.coldEnd(48 * time.Hour)
			t.Logf("Normal after %v; LVHX1 %.2f to %.2f K, swing %.3f K; stage %.3f to %.3f K, swing %.3f K",
				took, lvhx1.low, lvhx1.high, lvhx1Swing, stage.low, stage.high, stageSwing)
			assert.Equal(t, []uint16{3, 6, 8}, r.events)
			assert.Zero(t, r.hk().Faults)
			assert.Zero(t, r.hk().Bad)
			assert.True(t, c.coldestK <= lvhx1.low && lvhx1.high <= 19.02, "Table 5-2, LVHX1")
			assert.InDeltaSlice(t, []float64{c.setPointK, c.setPointK}, []float64{stage.low, stage.high}, 0.05)
			assert.LessOrEqual(t, lvhx1Swing, 0.45, "Table 5-3, LVHX1")
			assert.LessOrEqual(t, stageSwing, 0.1, "Table 5-3, stage")
			p := r.cooler.Performance() // every second's true values, against every tenth reading
			assert.GreaterOrEqual(t, p.Held, 48*time.Hour)
			assert.InDeltaSlice(t, []float64{lvhx1.low, lvhx1.high, lvhx1Swing, stage.low, stage.high, stageSwing},
				[]float64{p.LVHX1.MinK, p.LVHX1.MaxK, p.LVHX1.SwingK, p.Stage.MinK, p.Stage.MaxK, p.Stage.SwingK}, 0.02)
			assert.InEpsilon(t, sorption.DefaultConfig().HydrogenKg, r.cooler.Physics().HydrogenKg(), 1e-9)
		})
	}
}

func TestFirstStartFrom80K(t *testing.T) {
	for _, side := range sides {
		r := newRig(t, plant.Config{Side: side, InInit: true, Physics: sorption.Config{StartColdEndK: 80}})
		r.send(sce.GoTo(sce.HealthMonitor), sce.GoTo(sce.Startup))
		t.Log(side, "Normal after", r.await(sce.EventNormal, 24*time.Hour))
		r.wait(2 * r.round())
		// The first phase of Normal may take the tank past its limit, for one more of Startup.
		assert.Contains(t, [][]uint16{{3, 6, 8}, {3, 6, 8, 6, 8}}, r.events, side)
	}
}

func TestSection854OpenLoopSteadiesTheStage(t *testing.T) {
	r := normal(t)
	r.wait(r.round())
	_, _, _, free := r.coldEnd(r.round())
	r.patch("PID_SETPOINT_T5", "19.6", "SW_AUTO_FUNCTIONS_OPEN_LOOP", "1")
	r.wait(10 * time.Minute)
	_, stage, _, swing := r.coldEnd(r.round())
	assert.Less(t, swing, free/3)
	assert.InDelta(t, 19.6, stage.low, 0.1)
}

func TestPlugIsFoundAndCleared(t *testing.T) {
	r := normal(t)
	r.patch("SW_AUTO_FUNCTIONS_GOTO_DEFROST", "1", "STARTUP_ENTER_DEFROST_MTP", "33 bar", "STARTUP_ENTER_DEFROST_FLOW", "200000",
		"STARTUP_ENTER_DEFROST_MJT_T7", "45 K")
	r.wait(r.round())
	r.fail("jt-plug")
	r.await(sce.EventDefrost, 2*time.Hour)
	r.await(sce.EventStartup, 1000*time.Second)
	assert.Zero(t, r.cooler.Physics().State().Plug)
	r.await(sce.EventNormal, 6*time.Hour)
	r.wait(2 * r.round())
	assert.Equal(t, []uint16{3, 6, 8, 6, 7, 6, 8}, r.events)
	assert.Zero(t, r.hk().Bad)
	assert.Less(t, r.hk().Value(sensor.T1), 19.02)
}

func TestSection9221ManualDefrost(t *testing.T) {
	r := normal(t)
	r.fail("jt-plug")
	r.await(sce.EventStartup, time.Hour)
	r.wait(2 * time.Hour)
	require.Equal(t, sce.Startup, r.hk().State, "the flight table has automatic defrost off")
	r.send(sce.GoTo(sce.Defrost))
	r.await(sce.EventNormal, 8*time.Hour)
	assert.Zero(t, r.cooler.Performance())
	assert.Zero(t, r.cooler.Physics().State().Plug)
}

func TestTable713BadBedIsRemoved(t *testing.T) {
	for _, text := range []string{"bed-open 4", "gap-stuck-on 4", "gap-stuck-off 4"} {
		r := normal(t)
		r.wait(r.round())
		r.fail(text)
		r.await(sce.EventBedRemoved, 2*r.round())
		r.wait(3 * r.round())
		h := r.hk()
		assert.Equal(t, sce.Removed, h.Phases[4], text)
		assert.Equal(t, 5, h.BedsInCycle(), text)
		assert.Equal(t, sce.Normal, h.State, text)
		assert.Less(t, h.Value(sensor.T1), 19.02, text)
	}
}

func TestFiveAndFourBedsCoolLessWell(t *testing.T) {
	r := normal(t)
	r.wait(r.round())
	before, _, _, _ := r.coldEnd(r.round())
	for _, bed := range []int{1, 4} {
		r.send(sce.SetBedState(bed, sce.BedBad))
		r.wait(2 * r.round())
		lvhx1, _, swing, _ := r.coldEnd(r.round())
		t.Logf("%d beds: LVHX1 %.2f to %.2f K, swing %.2f K, events %v", r.hk().BedsInCycle(), lvhx1.low, lvhx1.high, swing, r.events)
		assert.Equal(t, sce.Normal, r.hk().State)
		assert.Greater(t, lvhx1.high, before.high)
		assert.Less(t, lvhx1.high, 22.0)
		before = lvhx1
	}
	assert.NotContains(t, r.events, sce.EventBedRemoved)
	r.fail("bed-open 0")
	r.await(sce.EventHealthMonitor, 2*r.round())
	assert.Equal(t, 4, r.hk().BedsInCycle())
}

// healthCheck is procedure READY_HC, with the limit that ground must set first.
func (r *rig) healthCheck() []int {
	r.patch("HEALTHCHECK_TLPSB", fmt.Sprint(r.hk().Value(sensor.T17)+0.5))
	r.progress = nil
	r.send(sce.GoTo(sce.HealthCheck))
	r.await(sce.EventHealthMonitor, time.Hour)
	require.Len(r.t, r.progress, 30)
	for i, p := range r.progress {
		require.Equal(r.t, (i+1)%30, p.Step)
	}
	return r.progress[29].Failed()
}

func TestSection851HealthCheck(t *testing.T) {
	for _, side := range sides {
		assert.Empty(t, newRig(t, plant.Config{Side: side}).powerOn().healthCheck(), side)
	}
	r := ready(t)
	r.wait(3 * time.Hour) // the stage warms past the range of its thermometers
	assert.Empty(t, r.healthCheck())

	r = ready(t)
	r.fail("heater-open H7", "heater-open H8", "bed-open 1", "heater-open H24", "heater-open H34", "heater-open H32")
	r.send(sce.MarkBad(sce.Sensor(sensor.P5)), sce.MarkBad(sce.H36))
	assert.Equal(t, []int{1, 2, 6, 14, 15, 16, 17, 24, 27, 29}, r.healthCheck())
	assert.Zero(t, r.hk().Heaters)
}

func TestHealthCheckKeepsToTheSafetyLimits(t *testing.T) {
	r := ready(t)
	r.send(sce.GoTo(sce.HealthCheck))
	r.fail("sensor-stuck P3 60")
	r.await(sce.EventHealthMonitor, 2*time.Second)
	assert.Equal(t, sce.FaultBedPressure, r.hk().Faults)
}

func (r *rig) regenerate(limit time.Duration) {
	r.send(sce.GoTo(sce.Regeneration))
	r.t.Log("regeneration took", r.await(sce.EventHealthMonitor, limit))
	require.Len(r.t, r.progress, 32)
	for i, p := range r.progress {
		require.Equal(r.t, (i+1)%32, p.Step)
	}
}

func TestSection852RegenerationAfterARun(t *testing.T) {
	r := normal(t)
	r.send(sce.GoTo(sce.HealthMonitor))
	r.regenerate(24 * time.Hour)
	assert.Empty(t, r.progress[31].Failed())
}

func TestRegenerationRestoresCapacity(t *testing.T) {
	r := newRig(t, plant.Config{InInit: true, Physics: sorption.Config{Bed: sorption.BedConfig{StartWear: 0.3}}})
	r.patch("REGENERATION_TEMPERATURE", "520", "REGENERATION_TIME", "72000")
	r.send(sce.SetBedState(2, sce.BedBad), sce.GoTo(sce.HealthMonitor))
	r.regenerate(10 * 24 * time.Hour) // §5.6
	assert.Equal(t, []int{12, 13, 14, 15, 16}, r.progress[31].Failed())
	for bed, s := range r.cooler.Physics().State().Beds {
		assert.Equal(t, bed != 2, s.Wear < 0.01, "§9.2.2.2: bed %d has lost %.3f", bed, s.Wear)
		assert.Equal(t, bed != 2, s.GapGas > 0.05, "§3.1.1: at the gas gap's expense")
	}
}

func TestSection9223Switchover(t *testing.T) {
	r, spare := normal(t), newRig(t, plant.Config{Side: sensor.Redundant})
	// COOLDOWN, §9.2.1.5.
	r.patch("POWER_HEATUP_BEDS+*", "0", "POWER_DESORB_BED+*", "0", "POWER_HEATUP_BEDS_STARTUP+*", "0", "POWER_DESORB_BEDS_STARTUP+*", "0",
		"TIME_CYCLE_NORMAL", "390", "STARTUP_TIME_ADJUST_MCTNEXT", "390")
	r.wait(3 * r.round())
	assert.Less(t, r.hk().Value(sensor.P7), 8.0)
	for _, kelvin := range r.hk().BedTemperatures() {
		assert.Less(t, kelvin, 310.0)
	}
	assert.NotContains(t, r.events, sce.EventBedRemoved)
	r.send(sce.GoTo(sce.HealthMonitor), sce.GoTo(sce.Init))
	r.cooler.SetElectronicsPower(false)
	electronics, compressor := r.cooler.Power()
	assert.Zero(t, electronics+compressor)

	spare.wait(r.now.Sub(spare.now))
	spare.powerOn().send(sce.GoTo(sce.Startup))
	spare.await(sce.EventNormal, 4*time.Hour)
	assert.Contains(t, []pus.APID{1665, 1667}, spare.last.APID)
}

func TestPowerOnEachLine(t *testing.T) {
	r := normal(t)
	electronics, compressor := r.cooler.Power()
	assert.InDelta(t, 110, electronics, 1, "Table 11-2")
	assert.InDelta(t, 1.025*(100+160), compressor, 0.01*260, "the table's watts, and the wires' losses")
	r.cooler.SetCompressorPower(false)
	_, compressor = r.cooler.Power()
	assert.Zero(t, compressor)
}

func TestTicksMayComeAtAnySpacing(t *testing.T) {
	fine, coarse := starting(t), starting(t)
	for range 3600 * 4 {
		fine.now += pus.Second / 4
		fine.cooler.Tick(fine.now)
	}
	coarse.cooler.Tick(fine.now)
	assert.Equal(t, fine.last, coarse.last)
}

func running(t testing.TB) (*plant.Cooler, pus.Time) {
	c, err := plant.New(plant.Config{InInit: true, Out: pus.ReceiverFunc(func([]byte) error { return nil })})
	require.NoError(t, err)
	c.SetCompressorPower(true)
	table := lut.Flight(sensor.Nominal)
	table.Enable(lut.PIDControl, true)
	require.NoError(t, table.Set(lut.SetpointT5, 19.6))
	for _, tc := range append(table.Load(lut.DefaultAddress, lut.AutoFunctions, lut.SetpointT5), sce.GoTo(sce.HealthMonitor), sce.GoTo(sce.Startup)) {
		packet, err := profile.AppendTC(nil, tc.To(sce.APID))
		require.NoError(t, err)
		require.NoError(t, c.Receive(packet))
	}
	const warmedUp = 3 * 3600 * pus.Second
	c.Tick(0)
	c.Tick(warmedUp)
	require.Equal(t, sce.Normal, c.Controller().State())
	return c, warmedUp
}

func TestRunningAllocatesNothing(t *testing.T) {
	c, now := running(t)
	assert.Zero(t, testing.AllocsPerRun(2, func() {
		now += 1100 * pus.Second
		c.Tick(now)
	}))
}

// BenchmarkNormal is one simulated second: physics, sensors, software with the
// PID on, and the encoded housekeeping. It starts afresh every 48 hours.
func BenchmarkNormal(b *testing.B) {
	c, now := running(b)
	for n := 1; b.Loop(); n++ {
		if n%(48*3600) == 0 {
			b.StopTimer()
			c, now = running(b)
			b.StartTimer()
		}
		now += pus.Second
		c.Tick(now)
	}
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "x-real-time")
}
