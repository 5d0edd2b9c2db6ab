package plant_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/plant"
	"github.com/lagrange/lagrange/sce/sensor"
)

func markBad(channels ...sensor.Channel) (commands []pus.TC) {
	for _, c := range channels {
		commands = append(commands, sce.MarkBad(sce.Sensor(c)))
	}
	return commands
}

// forcedNormal is Normal by command, from a cold start, so it takes no time to reach.
func forcedNormal(t testing.TB) *rig {
	r := starting(t)
	r.patch("SW_AUTO_FUNCTIONS_GOTO_STARTUP", "0")
	r.send(sce.GoTo(sce.Normal))
	return r
}

// Each row is tried again with its enable bit off, when nothing may happen.
func TestTables76To712Detections(t *testing.T) {
	for _, c := range []struct {
		row, bit string
		from     func(testing.TB) *rig
		faults   []string
		wait     time.Duration
		state    sce.State
		events   []uint16
		flags    sce.Faults
		bad      string
		beds     int
	}{
		{"7-6 busy", "DETECT_BAD_ADC", starting, []string{"adc-busy ADC0"}, 1, sce.Startup, nil, sce.FaultADC0Busy, "ADC0", 6},
		{"7-6 range", "DETECT_BAD_ADC", starting, []string{"adc-drift ADC1"}, 1, sce.Startup, nil, sce.FaultADC1Range, "ADC1", 6},
		{"7-6 both", "DETECT_BAD_ADC", ready, []string{"adc-drift ADC0", "adc-busy ADC1"}, 1,
			sce.Shutdown, []uint16{11, 9}, sce.FaultADC0Range | sce.FaultADC1Busy, "ADC0, ADC1", 6},
		{"7-9.1 off", "DETECT_BAD_HTR", starting, []string{"heater-open H24"}, 3, sce.Startup, nil, 0, "H24", 5},
		{"7-9.1 on", "DETECT_BAD_HTR", forcedNormal, []string{"heater-stuck H21"}, 3, sce.Normal, nil, 0, "H21", 5},
		{"7-9.1 thrice", "DETECT_BAD_HTR", starting, []string{"heater-open H23", "heater-open H24", "heater-open H25"}, 3,
			sce.HealthMonitor, []uint16{3}, 0, "H23, H24, H25", 4},
		{"7-9.2", "DETECT_BAD_HTR", starting, []string{"sensor-stuck T17 321", "sensor-stuck T18 321"}, 1,
			sce.HealthMonitor, []uint16{3}, 0, "H8", 6},
		{"7-9.3", "DETECT_BAD_HTR", forcedNormal, []string{"heater-open H7"}, 3, sce.Normal, nil, 0, "H7", 6},
		{"7-9.5 on", "DETECT_BAD_HTR", starting, []string{"heater-stuck H34"}, 350, sce.Shutdown, []uint16{11, 9}, 0, "H34", 6},
		{"7-10.2", "", ready, []string{"fpga-failure"}, 1,
			sce.Shutdown, []uint16{11, 9}, sce.FaultFPGA | sce.FaultADC0Busy | sce.FaultADC1Busy, "ADC0, ADC1", 6},
		{"7-10.5 first", "DIAG_RUN_ELEC", starting, []string{"electronics-hot 334"}, 1, sce.Startup, nil, sce.FaultElectronicsWarm, "none", 6},
		{"7-10.5 second", "DIAG_RUN_ELEC", starting, []string{"electronics-hot 354"}, 1,
			sce.Shutdown, []uint16{11, 9}, sce.FaultElectronicsHot, "none", 6},
		{"7-10.5 not in Ready", "", ready, []string{"electronics-hot 354"}, 5, sce.HealthMonitor, nil, 0, "none", 6},
		{"7-11.1 short", "DIAG_RUN_ELEC", starting, []string{"supply-12v 0"}, 121, sce.Startup, nil, sce.Fault12V, "none", 6},
		{"7-11.1 long", "DIAG_RUN_ELEC", starting, []string{"supply-12v 13.5"}, 122, sce.HealthMonitor, []uint16{3}, sce.Fault12V, "none", 6},
		{"7-11.2", "DIAG_RUN_ELEC", starting, []string{"supply-28v 24"}, 200, sce.Startup, nil, sce.Fault28V, "none", 6},
		{"7-12.1", "DIAG_RUN_COOLER", starting, []string{"sensor-stuck P7 55"}, 1, sce.HealthMonitor, []uint16{3}, sce.FaultBedPressure, "none", 6},
		{"7-12.2", "DIAG_RUN_COOLER", starting, []string{"sensor-stuck T23 250"}, 1,
			sce.HealthMonitor, []uint16{3}, sce.FaultBedTemperature, "none", 6},
		{"7-12.3", "DIAG_RUN_COOLER", forcedNormal, []string{"sensor-stuck T17 351", "sensor-stuck T18 351"}, 1,
			sce.HealthMonitor, []uint16{3}, sce.FaultStorageTemperature, "none", 6},
		{"7-12.3 needs both", "", forcedNormal, []string{"sensor-stuck T17 351"}, 5, sce.Normal, nil, 0, "none", 6},
		{"DAC", "", starting, []string{"dac-failure"}, 1, sce.Startup, nil, sce.FaultDAC, "none", 6},
	} {
		t.Run(c.row, func(t *testing.T) {
			r := c.from(t)
			r.events, r.answered = nil, 0
			r.fail(c.faults...)
			r.wait(c.wait * time.Second)
			h := r.hk()
			assert.Equal(t, c.state, h.State)
			assert.Equal(t, c.events, r.events)
			assert.Equal(t, c.flags.String(), h.Faults.String())
			assert.Equal(t, c.bad, h.Bad.String())
			assert.Equal(t, c.beds, h.BedsInCycle())
			assert.Equal(t, c.state.Running(), h.Heaters != sce.Heaters{})
			if c.bit == "" {
				return
			}
			r = c.from(t)
			r.patch("SW_AUTO_FUNCTIONS_"+c.bit, "0")
			before := r.hk().State
			r.fail(c.faults...)
			r.wait(c.wait * time.Second)
			h = r.hk()
			assert.Equal(t, before, h.State)
			assert.Zero(t, h.Faults)
			assert.Zero(t, h.Bad)
		})
	}
}

func TestTable76SpareChainTakesOver(t *testing.T) {
	r := starting(t)
	r.fail("adc-drift ADC0")
	r.second()
	assert.InDelta(t, 12, r.hk().Value(sensor.V12), 0.01)
	r.send(sce.MarkBad(sce.ADC1), sce.GoTo(sce.HealthMonitor))
	assert.Equal(t, sce.Shutdown, r.hk().State, "Run cannot be reached")
	r.mend("adc-drift ADC0")
	r.send(sce.MarkGood(sce.ADC0), sce.GoTo(sce.HealthMonitor), sce.GoTo(sce.Startup))
	assert.Equal(t, sce.Startup, r.hk().State)
}

func TestTable77Row1ThermocoupleBedRunsOnlyInNormal(t *testing.T) {
	r := starting(t)
	r.send(markBad(sensor.T23)...)
	r.fail("sensor-stuck T23 400")
	assert.Equal(t, sce.Removed, r.hk().Phases[3])
	r.await(sce.EventNormal, 4*time.Hour)
	r.wait(2 * r.round())
	assert.Equal(t, 6, r.hk().BedsInCycle())
	assert.Equal(t, []uint16{3, 6, 8}, r.events)
	r.send(markBad(sensor.T20, sensor.T21)...)
	r.fail("sensor-stuck P7 20")
	r.second()
	assert.Equal(t, sce.HealthMonitor, r.hk().State, "three beds cannot start up")
}

func TestTable77Row2LostShellThermometers(t *testing.T) {
	r := forcedNormal(t)
	r.patch("FAULT_COND_BED_TEMPERATURE_LIMIT", "400", "FAULT_COND_PRT_TEMPERATURE_DEFAULT", "370")
	r.fail("sensor-stuck T15 375", "sensor-stuck T16 375", "sensor-stuck T26 375")
	r.send(markBad(sensor.T15, sensor.T16, sensor.T26)...)
	r.fail("sensor-stuck T25 100")
	r.second()
	assert.Equal(t, sce.Normal, r.hk().State, "the other three give 281 K")
	r.send(markBad(sensor.T27)...)
	assert.Equal(t, sce.FaultBedTemperature, r.hk().Faults, "the default gives 370 K")
}

func TestTable77Row3LostBedGauges(t *testing.T) {
	r := starting(t)
	r.patch("SW_AUTO_FUNCTIONS_DETECT_BAD_SENSOR", "0")
	r.send(markBad(sensor.P1, sensor.P4)...)
	assert.Equal(t, 6, r.hk().BedsInCycle())
	r.patch("SW_AUTO_FUNCTIONS_DETECT_BAD_SENSOR", "1")
	assert.Equal(t, 4, r.hk().BedsInCycle())
	r.send(markBad(sensor.P2)...)
	assert.Equal(t, []uint16{3, 6, 3}, r.events)
}

func TestTable78RunsOnSpareSensors(t *testing.T) {
	r := starting(t)
	r.send(markBad(sensor.P7, sensor.P8, sensor.T8, sensor.T1, sensor.T3, sensor.T5, sensor.T7, sensor.T18)...)
	r.fail("sensor-stuck P7 60", "sensor-stuck P8 0", "sensor-stuck T8 400", "sensor-stuck T1 100", "sensor-stuck T3 100",
		"sensor-stuck T5 10", "sensor-stuck T7 150", "sensor-stuck T18 250")
	r.patch("PID_SETPOINT_T6", "19.6", "SW_AUTO_FUNCTIONS_PID", "1", "SW_AUTO_FUNCTIONS_OPEN_LOOP", "1")
	r.await(sce.EventNormal, 4*time.Hour)
	r.wait(r.round())
	h := r.hk()
	assert.True(t, h.State.Running())
	assert.InDelta(t, r.cooler.Physics().State().LVHX1K, h.Value(sensor.T1), 0.01)
	assert.InDelta(t, 19.6, r.cooler.Physics().State().StageK, 0.1)
	assert.Less(t, h.Value(sensor.T17), 305.0)

	r.send(markBad(sensor.T6)...)
	assert.False(t, r.hk().Heaters.On(sce.H31), "row 9: no regulation")
	r.patch("FAULT_COND_JT_TEMPERATURE_DEFAULT", "24")
	r.send(markBad(sensor.T30, sensor.T17)...)
	r.fail("sensor-stuck T17 250")
	r.second()
	assert.Equal(t, sce.Startup, r.hk().State, "row 8: the default is above the limit of 23 K")
	assert.False(t, r.hk().Heaters.On(sce.H8), "row 10")
}

func TestTable79Note10NeedsThreeInARow(t *testing.T) {
	r := starting(t)
	for range 3 {
		r.fail("heater-open H24")
		r.wait(2 * time.Second)
		r.mend("heater-open H24")
		r.second()
	}
	assert.Zero(t, r.hk().Bad)
}

func TestTable79Row2StuckStorageHeater(t *testing.T) {
	r := starting(t)
	r.patch("STARTUP_ENTER_NORMAL_MINCONJT", "50") // the check is not made in Normal
	r.fail("heater-stuck H8")
	r.await(sce.EventHealthMonitor, 4*time.Hour)
	assert.Equal(t, "H8", r.hk().Bad.String())
	assert.InDelta(t, 320, r.hk().Value(sensor.T17), 0.2)
}

func TestTable79Row3H8StandsInForH7(t *testing.T) {
	r := forcedNormal(t)
	r.patch("TIME_CYCLE_NORMAL", "200")
	secondsOn := func() (n int) {
		r.wait(5 * time.Second)
		for range 200 {
			if r.second(); r.hk().Heaters.On(sce.H8) {
				n++
			}
		}
		return n
	}
	r.fail("heater-open H7")
	assert.Equal(t, 10, secondsOn(), "5 % of a phase")
	r.mend("heater-open H7")
	assert.Zero(t, secondsOn())
	assert.Zero(t, r.hk().Bad, "Table 8-22: found good again")
	r.fail("heater-stuck H7")
	assert.Zero(t, secondsOn(), "note 7: only announced")
	assert.Equal(t, "H7", r.hk().Bad.String())
}

func TestTable79Row4SpareStageHeater(t *testing.T) {
	r := normal(t)
	// The flight tolerance, 0.1 A, is more than the heater can draw.
	r.patch("FAULT_HEATERS_H31", "0.005", "PID_SETPOINT_T5", "19.6", "SW_AUTO_FUNCTIONS_PID", "1")
	r.wait(r.round())
	r.fail("heater-open H31")
	r.wait(5 * time.Minute)
	assert.Equal(t, "H31", r.hk().Bad.String())
	assert.True(t, r.hk().Heaters.On(sce.H32))
	assert.InDelta(t, 19.6, r.hk().Value(sensor.T5), 0.1)
}

func TestTable79Rows5And6DefrostHeaters(t *testing.T) {
	r := starting(t)
	r.fail("heater-open H34", "heater-open H33")
	r.send(sce.GoTo(sce.Defrost))
	r.wait(178 * time.Second)
	assert.Zero(t, r.hk().Bad)
	r.second()
	assert.True(t, r.hk().Heaters.On(sce.H35))
	r.await(sce.EventStartup, 200*time.Second)
	assert.Equal(t, "H34", r.hk().Bad.String(), "the filter's heater cannot be judged")
	assert.InDelta(t, 80, r.hk().Value(sensor.T7), 2)
}

func TestTable712RunawayBedEndsInReady(t *testing.T) {
	r := normal(t)
	r.fail("heater-stuck H3", "gap-stuck-off 2")
	r.await(sce.EventHealthMonitor, 2*r.round())
	assert.NotZero(t, r.hk().Faults&(sce.FaultBedTemperature|sce.FaultBedPressure))
}

func TestTable713Note7NoBedIsBlamedWithoutPower(t *testing.T) {
	r := newRig(t, plant.Config{InInit: true})
	r.manual = true
	r.send(sce.GoTo(sce.HealthMonitor), sce.GoTo(sce.Startup))
	r.wait(2 * time.Hour)
	assert.Equal(t, sce.Fault28V, r.hk().Faults)
	r.cooler.SetCompressorPower(true)
	r.await(sce.EventNormal, 4*time.Hour)
	assert.Equal(t, 6, r.hk().BedsInCycle())
}

func TestTable710ProcessorAndMemoryFaults(t *testing.T) {
	r := starting(t)
	r.fail("stall 63.95")
	r.second()
	assert.Equal(t, sce.FaultWatchdog1, r.hk().Faults)
	r.fail("stuck-bit 0x20004000 0", "flipped-bit 0x8007FFFA 0", "flipped-bit 0x8007FFFC 1", "stall 65")
	_, compressor := r.cooler.Power()
	assert.Zero(t, compressor)
	r.wait(10 * time.Second)
	assert.Equal(t, sce.Boot, r.hk().State)
	assert.Equal(t, sce.FaultWatchdog2|sce.Fault1553|sce.FaultTableAddress, r.hk().Faults)
}
