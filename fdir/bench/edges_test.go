package bench_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/bench/internal/toy"
	"github.com/lagrange/lagrange/pus"
)

func extended(t *testing.T, extend func(*toy.Lamp, *bench.Catalogue), text string) *bench.Scenario {
	s, err := readOn(t, toy.Design{Extend: extend}, text)
	require.NoError(t, err)
	return s
}

func TestADateBeforeTheStartIsAMistake(t *testing.T) {
	_, err := readOn(t, toy.Design{}, "start_time: 2024-03-01T12:00:00Z\n"+lamp("{at: 2024-03-01T11:59:59Z, say: early}"))
	assert.ErrorContains(t, err, "after the start, 2024-03-01T12:00:00Z")
}

func TestARangeHoldsItsEndsAndNoStaleValue(t *testing.T) {
	stale := func(_ *toy.Lamp, c *bench.Catalogue) {
		c.Values = append(c.Values, bench.Value{Name: "old", Read: func() (float64, bool) { return 0, false }})
	}
	for values, met := range map[string]bool{"clock_s: [1, 5]": true, "clock_s: [5, 9]": true, "clock_s: [1, 4.9]": false, "old: [-1, 1]": false} {
		r, _ := play(t, extended(t, stale, lamp("{at: 5s, expect: {values: {"+values+"}}}")))
		assert.Equal(t, met, r.Results()[0].Met, values)
	}
}

func TestAFaultAccountsForItsSignsForTwoMinutesAfterItsEnd(t *testing.T) {
	refusing := func(_ *toy.Lamp, c *bench.Catalogue) {
		c.Faults = append(c.Faults, bench.Fault{Name: "surly", Plan: func(bench.Mapping) bench.Injection {
			return bench.Injection{Signs: []bench.Sign{bench.SignOf("refusal", "controller")}, Start: func() (func(), error) { return nil, nil }}
		}})
	}
	_, story := play(t, extended(t, refusing, `{spacecraft: lamp, duration: 5m, steps: [{at: 0s, fault: {kind: surly, for: 10s}},
		{at: 125s, command: function controller 9 1}, {at: 135s, command: function controller 9 1}]}`))
	var threads []int
	for _, e := range story {
		if e.Kind == bench.Failure {
			threads = append(threads, e.Thread)
		}
	}
	assert.Equal(t, []int{story[0].Thread, 0}, threads)
}

func TestAStepsPriorityIsItsCommandsSource(t *testing.T) {
	var sources []pus.Source
	play(t, extended(t, func(_ *toy.Lamp, c *bench.Catalogue) {
		c.Hooks.Stamp = func(source pus.Source, tc pus.TC) pus.TC { sources = append(sources, source); return tc }
	}, lamp("{at: 1s, command: switch on, priority: high}", "{at: 2s, command: switch on}")))
	assert.Equal(t, []pus.Source{pus.SourceGroundHigh, pus.SourceGround}, sources)
}

func TestSettlingWaitsForAFaultThatOutlastsTheScenario(t *testing.T) {
	r, story := play(t, read(t, lamp("{at: 1s, fault: {kind: dead, bulb: spare, for: 3h}}")))
	require.Len(t, story, 1)
	r.Settle()
	assert.Greater(t, r.Elapsed(), 3*time.Hour)
}

func TestASettingOfAnotherModelIsAMistake(t *testing.T) {
	other, err := toy.Design{}.Model()
	require.NoError(t, err)
	other.Name, other.Settings = "oil-lamp", []string{"wick"}
	b, err := bench.New(toy.Design{}, other)
	require.NoError(t, err)
	_, err = b.Read("test", strings.NewReader("{spacecraft: lamp, duration: 1m, wick: 3}"))
	assert.ErrorContains(t, err, `lamp takes no "wick"`)
}
