package kit_test

import (
	"encoding/binary"
	"encoding/hex"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/kit"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
)

func (p *played) count(apid pus.APID, service, subtype uint8) (n int) {
	for _, tm := range p.tm {
		if tm.APID == apid && tm.Is(service, subtype) {
			n++
		}
	}
	return n
}

func TestOnlyARunningUnitAnswers(t *testing.T) {
	p := play(t, kestrel(), "1m",
		"{at: 0s, command: ping camera}",
		"{at: 5s, command: lcl-off camera}",
		"{at: 6s, command: ping camera}", "{at: 6s, command: power-cycle camera}",
		"{at: 7s, expect: {units: {camera: off}, values: {power_W: 2}, failures: 2}}",
		"{at: 20s, command: lcl-on camera}", "{at: 22s, command: ping camera}",
		"{at: 21s, expect: {for: 4s, units: {camera: booting}, values: {power_W: 6}}}",
		"{at: 26s, expect: {units: {camera: running}, events: [camera-booted], no_events: [silent], failures: 3}}",
		"{at: 30s, fault: {kind: hang, unit: camera, for: 5s}}", "{at: 31s, command: ping camera}",
		"{at: 34s, expect: {units: {camera: hung}, values: {camera_silent_s: 4}}}",
		"{at: 40s, command: ping camera}", "{at: 1m, expect: {failures: 3, no_events: [silent]}}")
	assert.Equal(t, 2, p.count(0x20, 17, 2))
	assert.Equal(t, 2, p.count(0x01, 1, 10), "a failure of routing")
}

func TestTheStoryTiesEachFaultToItsOutcome(t *testing.T) {
	for fault, want := range map[string][]string{
		"{kind: hang, unit: camera}": {
			"camera's software hangs", "silent: camera_silent_s is 13, above 10", "event/action table: switch camera off and on",
			"silent-over: camera_silent_s is 0", "camera is running",
		},
		"{kind: reset, unit: camera}": {"camera restarts by itself", "camera is running again, after a restart that nobody commanded"},
		"{kind: hang, unit: computer}": {
			"computer's software hangs", "computer's watchdog resets it", "computer is running again, after a restart that nobody commanded",
			"mode nominal is entered again after a reset",
		},
		"{kind: shadow}": {
			"the panel is in shadow", "cold: panel_C is -13, below -10", "event/action table: enter mode safe", "mode changes from nominal to safe",
			"mode safe: switch off LCL 1 (camera)", "mode safe: switch on LCL 2 (heater)", "mode safe: set gain to 0.5",
		},
		"{kind: lcl-short, lcl: camera, for: 5s}": {
			"short circuit behind LCL 1 (camera), for 5s", "power: over-current trips LCL 1 (camera)", "the short circuit behind LCL 1 (camera) is gone",
			"silent: camera_silent_s is 13, above 10", "event/action table: switch camera off and on", "silent-over: camera_silent_s is 0", "camera is running",
		},
	} {
		p := play(t, kestrel(), "3m", "{at: 10s, fault: "+fault+"}")
		assert.Equal(t, want, p.thread(), p.text())
	}
}

func TestAResetOfTheComputer(t *testing.T) {
	d := kestrel()
	d.AfterReset = "safe"
	p := play(t, d, "3m",
		"{at: 0s, timeline: {due: 2m, command: mode nominal}}", "{at: 0s, command: procedure-start NOTE}",
		"{at: 5s, fault: {kind: reset, unit: computer}}", "{at: 6s, command: ping computer}",
		"{at: 14s, expect: {units: {computer: booting, camera: running}, procedures: {NOTE: stopped}, mode: nominal}}",
		"{at: 15s, expect: {mode: safe, units: {camera: off}, timeline_running: true, timeline_pending: 1}}",
		"{at: 3m, expect: {mode: nominal, no_events: [noted]}}")
	assert.Zero(t, p.count(0x01, 17, 2))
	assert.Contains(t, p.text(), "computer is booting, so the command is lost")
	assert.False(t, slices.ContainsFunc(p.tm, func(tm pus.TM) bool {
		at := tm.Time.Sub(p.Origin())
		return at > 5*time.Second && at < 15*time.Second
	}))
}

// At 6 W a quarter of the charge, and 6.6 V, is left after 45 minutes. The computer's
// 2 W use that in 45 more. With the array back, 5% takes 90 s.
func TestPowerRunsOutAndComesBack(t *testing.T) {
	play(t, kestrel(), "3h",
		"{at: 0s, fault: {kind: array-lost, for: 2h}}",
		"{at: 44m55s, expect: {units: {camera: running}, no_events: [undervoltage]}}",
		"{at: 45m05s, expect: {units: {camera: off}, events: [undervoltage, loads-shed], values: {power_W: 2}}}",
		"{at: 89m50s, expect: {units: {computer: running}}}",
		"{at: 90m10s, expect: {for: 31m, units: {computer: off}, values: {power_W: 0}}}",
		"{at: 121m25s, expect: {within: 30s, units: {computer: running, camera: running}, events: [computer-restarted]}}")
}

func TestSettingTheClockMovesTheTimeline(t *testing.T) {
	d := kestrel()
	d.Extend = func(s *kit.Satellite, _ *bench.Catalogue) error {
		s.Clock.Set(0, 20*pus.Second)
		return nil
	}
	p := play(t, d, "1m", "{at: 0s, timeline: {due: 50s, command: mode safe}}", "{at: 29s, expect: {mode: nominal}}", "{at: 30s, expect: {mode: safe}}")
	assert.Equal(t, 20*time.Second, p.tm[0].Time.Sub(p.Origin()))
}

func TestOverlappingLossesOfTheArray(t *testing.T) {
	play(t, kestrel(), "1m",
		"{at: 0s, fault: {kind: array-lost, left: 25%, for: 30s}}", "{at: 5s, expect: {values: {array_W: 3}}}",
		"{at: 10s, fault: {kind: array-lost, for: 10s}}", "{at: 15s, expect: {values: {array_W: 0}}}",
		"{at: 25s, expect: {values: {array_W: 3}}}", "{at: 35s, expect: {values: {array_W: 12}}}")
}

func TestModesDrawTheirWattsAndKeepTheirRules(t *testing.T) {
	d := kestrel()
	d.Monitors[0].Disabled = true
	p := play(t, d, "3m",
		"{at: 0s, command: mode imaging}", "{at: 1s, expect: {for: 1m, mode: imaging, values: {camera_W: 7, mode: 2}}}",
		"{at: 63s, expect: {mode: nominal, values: {camera_W: 4}}}",
		"{at: 70s, command: point 0 -11}", "{at: 75s, command: mode imaging}", "{at: 80s, expect: {mode: nominal, failures: 1}}",
		"{at: 80s, command: monitor-enable cold}", "{at: 85s, expect: {mode: safe, values: {gain: 0.5}}}")
	assert.Contains(t, p.text(), "the panel is too cold")

	d.Units[0].TripWatts = 6
	play(t, d, "5s", "{at: 2s, expect: {no_events: [lcl-trip]}}", "{at: 2s, command: mode imaging}", "{at: 5s, expect: {events: [lcl-trip]}}")
	play(t, d, "5s, start: safe", "{at: 0s, expect: {mode: safe, units: {camera: off, heater: running}}}")
}

func TestFaultsOfAReadingLeaveTheTruthAlone(t *testing.T) {
	p := play(t, kestrel(), "1m",
		"{at: 0s, fault: {kind: offset, value: panel_C, by: -25%, for: 10s}}", "{at: 1s, expect: {values: {panel_C: 15, true_panel_C: 20}}}",
		"{at: 5s, fault: {kind: offset, value: panel_C, by: 2, for: 10s}}", "{at: 6s, expect: {values: {panel_C: 17}}}",
		"{at: 11s, expect: {values: {panel_C: 22}}}",
		"{at: 20s, fault: {kind: stuck, value: panel_C, for: 35s}}", "{at: 20s, fault: {kind: shadow}}",
		"{at: 54s, expect: {mode: nominal, values: {panel_C: 20, true_panel_C: -14}}}", "{at: 1m, expect: {mode: safe}}")
	assert.Contains(t, p.Plots(), bench.Plot{Values: []string{"true_panel_C"}})
	play(t, kestrel(), "1m", "{at: 0s, fault: {kind: stuck, value: camera_silent_s, reads: 11}}", "{at: 5s, expect: {events: [silent]}}")

	d := kestrel()
	d.Reports = []kit.Report{{SID: 7, Every: time.Second, Values: []string{"panel_C"}}}
	var samples []float64
	for _, tm := range play(t, d, "10m", "{at: 0s, fault: {kind: noisy, value: panel_C, by: 2}}").tm {
		samples = append(samples, float64(math.Float32frombits(binary.BigEndian.Uint32(tm.Data[2:]))))
	}
	assert.InDelta(t, 18.05, slices.Min(samples), 0.05)
	assert.InDelta(t, 21.95, slices.Max(samples), 0.05)
}

func TestMistakesInAScenario(t *testing.T) {
	for step, want := range map[string]string{
		"fault: {kind: stuck, value: gain}":                  "gain is a setting",
		"fault: {kind: stuck, value: panel}":                 `unknown value "panel"`,
		"fault: {kind: stuck}":                               `"value" is missing`,
		"fault: {kind: noisy, value: panel_C, by: lots%}":    "want a number, or a share",
		"fault: {kind: hang, unit: heater}":                  `unknown unit "heater"`,
		"fault: {kind: array-lost, left: 30}":                "want 0 to 1",
		"command: point 1.5 0":                               "turns is 1.5, want a whole number",
		"command: point 1":                                   "point TURNS DEGREES",
		"command: power-cycle computer":                      `unknown switched unit "computer"`,
		"command: set panel_C 3":                             `unknown setting "panel_C"`,
		"fault: {kind: offset, value: panel_C, by: [1, 2]} ": "single value",
	} {
		_, err := read(t, kestrel(), "1m", "{at: 0s, "+step+"}")
		assert.ErrorContains(t, err, want, step)
	}
}

func TestAProcedureEndsAfterItsLastCommand(t *testing.T) {
	d := kestrel()
	d.Procedures[0].Steps = []string{"lcl-off camera", "wait 5s", "lcl-on heater"}
	assert.Contains(t, play(t, d, "1m", "{at: 0s, command: procedure-start NOTE}").text(), "; now off: LCL 1; now on: LCL 2")
}

func TestOwnCommands(t *testing.T) {
	p := play(t, kestrel(), "1m",
		"{at: 0s, command: point -2 0.25}", "{at: 1s, expect: {values: {panel_C: -1.75}}}",
		"{at: 2s, command: point 4 0}", "{at: 3s, expect: {failures: 1}}",
		"{at: 4s, send: {apid: camera, service: [8, 4], data: 01010000 00000003 3FE0000000000000}}", "{at: 5s, expect: {values: {panel_C: 3.5}}}",
		"{at: 20s, expect: {procedures: {NOTE: running}, no_events: [noted]}}", "{at: 40s, expect: {events: [noted]}}")
	assert.Contains(t, p.text(), `camera refuses "point turns=4 degrees=0 to camera"`)
	assert.Contains(t, p.text(), "turns is 4, want -3 to 3")
}

func TestAnInvariantHasItsGrace(t *testing.T) {
	d := kestrel()
	up := func(s *kit.Satellite) bool { return s.State("camera") == kit.Running }
	d.Invariants = []kit.Invariant{{Name: "up", About: "the camera runs", Grace: 6 * time.Second, Always: up}}
	play(t, d, "1m", "{at: 1s, command: power-cycle camera}", "{at: 20s, command: power-cycle camera}")
	found := attempt(t, d, bench.Options{}, "1m", "{at: 9s, command: lcl-off camera}").Findings()
	require.Len(t, found, 1)
	assert.Equal(t, "up at 16s: it is not so that the camera runs", found[0].String())

	d = kestrel()
	delete(d.Actions, "silent")
	p := play(t, d, "1m", "{at: 1s, fault: {kind: hang, unit: camera}}")
	p.Settle()
	require.Len(t, p.Findings(), 1)
	assert.Equal(t, "camera is still hung", p.Findings()[0].Text)
}

// The bodies are written out from the standard's layouts, with the default widths.
func TestStandardRequests(t *testing.T) {
	send := func(at, service, data string) string {
		return "{at: " + at + ", send: {apid: 1, service: [" + service + "], data: '" + data + "'}}"
	}
	ping, err := pus.PUSC().AppendTC(nil, pus.Ping().To(0x20))
	require.NoError(t, err)
	p := play(t, kestrel(), "1m, start_time: 4096",
		send("1s", "3, 6", "01 0001"), send("30s", "3, 27", "01 0001"),
		send("1s", "11, 4", "01 01 00001014 0000"+hex.EncodeToString(ping)),
		send("1s", "5, 6", "01 0001"), "{at: 2s, fault: {kind: shadow}}",
		send("50s", "9, 1", "04"), send("1s", "20, 1", "01 0001"), send("1s", "12, 13", ""),
		"{at: 1m, expect: {failures: 0, mode: nominal, no_events: [cold]}}")
	var got []pus.TM
	for _, tm := range p.tm {
		if tm.Service == 3 {
			tm.Data = tm.Data[:4]
		}
		got = append(got, pus.TM{Time: tm.Time / pus.Second, Service: tm.Service, Subtype: tm.Subtype, Data: append([]byte{}, tm.Data...)})
	}
	assert.Equal(t, []pus.TM{
		{Time: 4096, Service: 3, Subtype: 25, Data: testenv.Hex(t, "0001 0001")},
		{Time: 4098, Service: 20, Subtype: 2, Data: testenv.Hex(t, "01 0001 0001")},
		{Time: 4098, Service: 12, Subtype: 14, Data: testenv.Hex(t, "02 0001 01 0002 01")},
		{Time: 4116, Service: 17, Subtype: 2, Data: []byte{}},
		{Time: 4127, Service: 3, Subtype: 25, Data: testenv.Hex(t, "0001 0001")},
		{Data: testenv.Hex(t, "04 00001034 0000")},
	}, got)
}

func TestAMonitorTripsAgainAfterAReset(t *testing.T) {
	play(t, kestrel(), "1m",
		"{at: 0s, command: point 0 -20}", "{at: 10s, expect: {mode: safe}}", "{at: 10s, command: mode nominal}",
		"{at: 12s, expect: {for: 18s, mode: nominal}}", "{at: 30s, fault: {kind: reset, unit: computer}}", "{at: 45s, expect: {mode: safe}}")
}

func TestAUnitIsNotHeardWhileTheComputerHangs(t *testing.T) {
	play(t, kestrel(), "2m", "{at: 1s, fault: {kind: hang, unit: computer}}", "{at: 5s, raise: {event: pointed}}",
		"{at: 2m, expect: {no_events: [pointed], procedures: {NOTE: never}}}")
}

func TestHoldingASubscheduleStopsItsProcedure(t *testing.T) {
	play(t, kestrel(), "1m", "{at: 0s, timeline: {due: 5s, command: procedure-start NOTE}}", "{at: 10s, command: subschedule-disable 1}",
		"{at: 1m, expect: {procedures: {NOTE: stopped}}}")
}

func TestAFaultIsNotBlamedForAValueThatItDoesNotTouch(t *testing.T) {
	d := kestrel()
	d.Faults = append(d.Faults, kit.Fault{Name: "drift", Touches: []string{"gain"}}, kit.Fault{Name: "draught", Shows: "cold", Within: time.Minute})
	cool := "{at: 2s, command: point 0 -20}"
	assert.Len(t, play(t, d, "1m", "{at: 1s, fault: {kind: drift}}", cool, "{at: 1m, expect: {events: [cold]}}").thread(), 1)
	assert.Contains(t, play(t, d, "1m", "{at: 1s, fault: {kind: draught}}", cool).thread(), "cold: panel_C is -20, below -10")
}

func TestAMonitorIsCommandedAndToldByItsName(t *testing.T) {
	assert.Contains(t, play(t, kestrel(), "5s", "{at: 1s, command: monitor-disable cold}").text(), "disable the monitor cold on panel_C")
}

func TestTheBandOfAValueIsWhereNoMonitorTrips(t *testing.T) {
	d := kestrel()
	d.Monitors = append(d.Monitors, kit.Below("panel_C", -30, "frozen"), kit.Above("panel_C", 40, "warm"), kit.Above("panel_C", 60, "hot"))
	v, err := play(t, d, "1s").Value("panel_C")
	require.NoError(t, err)
	low, high := v.Limits()
	assert.Equal(t, []float64{-10, 40}, []float64{low, high})
}

func TestAnArgumentBelowItsRangeIsRefused(t *testing.T) {
	assert.Contains(t, play(t, kestrel(), "5s", "{at: 1s, command: point -4 0}").text(), "turns is -4, want -3 to 3")
}

func TestTheEndOfOneHangLeavesALaterOneAlone(t *testing.T) {
	d := kestrel()
	d.Actions = nil
	play(t, d, "1m", "{at: 1s, fault: {kind: hang, unit: camera, for: 30s}}", "{at: 2s, command: power-cycle camera}",
		"{at: 20s, expect: {units: {camera: running}}}", "{at: 20s, fault: {kind: hang, unit: camera}}", "{at: 40s, expect: {units: {camera: hung}}}")
}
