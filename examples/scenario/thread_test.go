package scenario_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/scenario"
)

// faultThreads returns, for each fault, the lines of its thread.
func faultThreads(t *testing.T, text string) (threads []string) {
	s, err := scenario.Read("test", strings.NewReader(text))
	require.NoError(t, err)
	place := map[int]int{}
	run, err := s.Start(scenario.Options{Tell: func(e scenario.Entry) {
		if e.Kind == scenario.Fault {
			place[e.Thread], threads = len(threads), append(threads, "")
		} else if i, ok := place[e.Thread]; ok {
			threads[i] += e.String() + "\n"
		}
	}})
	require.NoError(t, err)
	defer run.Close()
	run.Advance(s.Duration)
	return threads
}

func TestOverlappingFaultsKeepTheirOwnThreads(t *testing.T) {
	faults := []struct{ step, own string }{
		{"fault: {kind: rt-mute, unit: LFI}", "LFI_CHECK_REBA_TM ends"},
		{"raise: {unit: SCE, event: 11}", "SCE_OFF ends"},
		{"fault: {kind: bus-dead, bus: A}", "moves to bus B"},
		{"fault: {kind: lcl-short, lcl: 36}", "trips LCL 36"},
		{"fault: {kind: failure, part: star tracker failure}", "star tracker switched"},
		{"fault: {kind: failure, part: transponder failure}", "transponder switched"},
		{"fault: {kind: alarm, computer: acc, level: 3}", "to sun-acquisition"},
	}
	text := "spacecraft: planck\nduration: 5m\nsteps:\n"
	for i, f := range faults {
		text += "- {at: " + map[bool]string{true: "10s", false: "11s"}[i < 6] + ", " + f.step + "}\n"
	}
	threads := faultThreads(t, text)
	require.Len(t, threads, len(faults))
	for i, thread := range threads {
		for j, f := range faults {
			assert.Equal(t, i == j, strings.Contains(thread, f.own), "%q in the thread of %s:\n%s", f.own, faults[i].step, thread)
		}
	}
}

func TestAlarmsOfOneTickKeepTheirOwnThreads(t *testing.T) {
	threads := faultThreads(t, `{spacecraft: planck, duration: 1m, steps: [
		{at: 1s, fault: {kind: alarm, computer: cdmu, level: 3}}, {at: 1s, fault: {kind: alarm, computer: acc, level: 3}}]}`)
	assert.Contains(t, threads[0], "the CDMU's nominal processor is reset")
	assert.NotContains(t, threads[0], "the ACC's")
	assert.Contains(t, threads[1], "the ACC's nominal processor is reset")
	assert.NotContains(t, threads[1], "the CDMU's")
}

func TestAFlagInTheCoolersHousekeepingIsADetection(t *testing.T) {
	threads := faultThreads(t, `{spacecraft: planck, duration: 1m, steps: [
		{at: 1s, command: cooler health-monitor}, {at: 10s, fault: {kind: cooler, part: adc-busy ADC0}}]}`)
	assert.Equal(t, 1, strings.Count(threads[0], "flags in its housekeeping"), threads[0])
}

func TestNoCauseIsGuessed(t *testing.T) {
	for name, steps := range map[string]string{
		"two faults could explain it": "{at: 1s, fault: {kind: rt-mute, unit: LFI}}, {at: 2s, fault: {kind: hang, unit: LFI}}",
		"another unit falls silent":   "{at: 1s, fault: {kind: rt-deaf, unit: HFI}}, {at: 2s, command: lcl-off 27}",
		"the medium is not in use":    "{at: 1s, fault: {kind: bus-dead, bus: B}}, {at: 2s, command: lcl-off 27}",
		"ground changes the state":    "{at: 1s, fault: {kind: jt-plug}}, {at: 2s, command: cooler health-monitor}, {at: 9s, command: cooler shutdown}",
	} {
		for _, thread := range faultThreads(t, "{spacecraft: planck, duration: 4m, steps: ["+steps+"]}") {
			assert.Empty(t, thread, name)
		}
	}
}
