package campaign_test

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/bench/campaign"
	"github.com/lagrange/lagrange/fdir/bench/internal/toy"
	"github.com/lagrange/lagrange/pus"
)

func run(t *testing.T, design bench.Design, cfg campaign.Config) *campaign.Result {
	var err error
	cfg.Bench, err = bench.New(design)
	require.NoError(t, err)
	r, err := campaign.Run(t.Context(), cfg)
	require.NoError(t, err)
	return r
}

func read(t *testing.T, design bench.Design, text string) *bench.Scenario {
	b, err := bench.New(design)
	require.NoError(t, err)
	s, err := b.Read("test", strings.NewReader(text))
	require.NoError(t, err)
	return s
}

func TestARaceIsFoundAndShrunkToItsTwoSteps(t *testing.T) {
	assert.Zero(t, run(t, toy.Design{}, campaign.Config{First: 1, Last: 3000}).Violations)

	design := toy.Design{Forgetful: true}
	r := run(t, design, campaign.Config{First: 1, Last: 3000})
	require.Len(t, r.Failures, 1)
	assert.Equal(t, "lit", r.Failures[0].Invariant)
	small := read(t, design, r.Failures[0].Scenario)
	require.Len(t, small.Steps, 2)
	replay, err := small.Start(bench.Options{})
	require.NoError(t, err)
	defer replay.Close()
	replay.Settle()
	assert.Len(t, replay.Findings(), 1)
}

func TestAlwaysIsAnInvariantAndExpectIsNot(t *testing.T) {
	const base = "spacecraft: lamp\nduration: 1m\nsteps: [{at: 1m, expect: {mode: main}}]\n"
	assert.Zero(t, run(t, toy.Design{}, campaign.Config{Base: read(t, toy.Design{}, base), First: 1, Last: 20}).Violations)
	r := run(t, toy.Design{}, campaign.Config{Base: read(t, toy.Design{}, base+"always: {mode: main}"), First: 1, Last: 20})
	require.Len(t, r.Failures, 1)
	assert.Equal(t, []string{"always", "lit", "crash"}, r.Invariants)
	assert.Equal(t, "always", r.Failures[0].Invariant)
	assert.Contains(t, r.Failures[0].Scenario, "always: {mode: main}")
}

func TestAPanicIsAViolation(t *testing.T) {
	r := run(t, toy.Design{Extend: func(_ *toy.Lamp, c *bench.Catalogue) {
		c.Faults = []bench.Fault{bench.Toggle("bug", "", func(bool) { panic("oh") })}
	}}, campaign.Config{First: 1, Last: 5})
	require.Len(t, r.Failures, 1)
	assert.Equal(t, "panic: oh", r.Failures[0].Text)
}

func TestCoverageListsWhatWasNeverReached(t *testing.T) {
	r := run(t, toy.Design{Extend: func(_ *toy.Lamp, c *bench.Catalogue) {
		c.States[0].MayFollow = func(_, _ string) bool { return true }
		c.Coverage = []bench.Coverage{{
			Kind: "things", List: func() []string { return []string{"a", "b"} }, Watch: func(reach func(string)) { reach("b"); reach("c") },
		}}
	}}, campaign.Config{First: 1, Last: 20})
	assert.Equal(t, []campaign.Coverage{
		{Spacecraft: "lamp", Kind: "mode transitions", Reached: 1, Never: []string{"spare to main"}},
		{Spacecraft: "lamp", Kind: "things", Reached: 1, Never: []string{"a"}},
	}, r.Coverage)
}

func table(t *testing.T, r *campaign.Result) [][]string {
	var text strings.Builder
	require.NoError(t, r.WriteCSV(&text))
	rows, err := csv.NewReader(strings.NewReader(text.String())).ReadAll()
	require.NoError(t, err)
	return rows
}

func TestASweepOfSingleFaults(t *testing.T) {
	r := run(t, toy.Design{}, campaign.Config{Sweep: 1})
	var rows [][]string
	for _, row := range table(t, r) {
		rows = append(rows, append(row[:7], row[9]))
	}
	assert.Equal(t, [][]string{
		{"fault", "base", "detected_by", "detected_after_s", "recovery", "lost", "final_mode", "verdict"},
		{"dead bulb=main", "evening", "controller reports dark", "5", "controller reports spare-lit", "", "spare", "recovered"},
		{"dead bulb=spare", "evening", "", "", "", "", "main", "undetected"},
		{"raise unit=controller event=reset", "evening", "controller reports reset", "0", "", "", "main", "detected"},
	}, rows)

	replay, err := read(t, toy.Design{}, r.Modes[0].Scenario).Start(bench.Options{})
	require.NoError(t, err)
	defer replay.Close()
	replay.Advance(time.Hour)
	assert.Equal(t, "mode spare, light on", replay.Summary())
}

func TestASweepWatchesASlowFaultAndSeesALoopALossAndALikeness(t *testing.T) {
	r := run(t, toy.Design{Extend: func(l *toy.Lamp, c *bench.Catalogue) {
		after := func(name string, d, within time.Duration, again bool) bench.Fault {
			var report func()
			report = func() {
				if l.Raise(pus.Event{Severity: pus.Exception, ID: 9}); again {
					l.Run.After(d, report)
				}
			}
			f := bench.Toggle(name, "<b>"+name, func(bool) { l.Run.After(d, report) })
			f.Within = within
			return f
		}
		c.Faults = []bench.Fault{
			after("slow", 5*time.Hour, 6*time.Hour, false), after("=too-slow", 5*time.Hour, time.Hour, false), after("loop", 30*time.Second, 0, true),
			bench.Toggle("unplugged", "", func(bool) { _ = l.Run.Send("", pus.Function(1, 0)) }),
		}
	}}, campaign.Config{Sweep: 1})
	verdicts := map[string]campaign.FailureMode{}
	for _, m := range r.Modes {
		verdicts[m.Fault] = m
	}
	assert.Equal(t, 5*3600.0, verdicts["slow"].DetectedAfter)
	assert.Equal(t, campaign.Detected, verdicts["slow"].Verdict)
	assert.Equal(t, campaign.Undetected, verdicts["=too-slow"].Verdict)
	assert.Equal(t, campaign.Restless, verdicts["loop"].Verdict)
	assert.Equal(t, []string{"light: off"}, verdicts["unplugged"].Lost)
	assert.Equal(t, "'=too-slow", table(t, r)[1][0])

	var page strings.Builder
	require.NoError(t, r.WriteHTML(&page))
	var places []int
	for _, mark := range []string{`<section id="undetected"`, `<section id="never at rest"`, "loop<br>slow", `<section id="detected"`} {
		places = append(places, strings.Index(page.String(), mark))
	}
	assert.True(t, places[0] > 0 && slices.IsSorted(places), places)
	assert.NotContains(t, page.String(), "<b>")
}

func TestASweepOfPairsHitsTheThreeSecondsOfARace(t *testing.T) {
	shared := func(_ *toy.Lamp, c *bench.Catalogue) { c.Faults[0].Unit = "controller" }
	assert.Zero(t, run(t, toy.Design{Extend: shared}, campaign.Config{Sweep: 2}).Violations)
	assert.Zero(t, run(t, toy.Design{Forgetful: true}, campaign.Config{Sweep: 2}).Violations, "they share nothing")
	r := run(t, toy.Design{Forgetful: true, Extend: shared}, campaign.Config{Sweep: 2})
	require.Len(t, r.Failures, 1)
	assert.Equal(t, 3, r.Violations, "5, 6 and 7 s after the bulb")
}

func TestTheResultIsTheSameOnAnyWorkersAndShards(t *testing.T) {
	design := toy.Design{Forgetful: true, Extend: func(_ *toy.Lamp, c *bench.Catalogue) { c.Faults[0].Unit = "controller" }}
	for sweep := range 3 {
		cfg := campaign.Config{Sweep: sweep, First: 1, Last: 100, Workers: 1}
		whole := run(t, design, cfg)
		cfg.Workers = 7
		one, err := json.Marshal(whole)
		require.NoError(t, err)
		many, err := json.Marshal(run(t, design, cfg))
		require.NoError(t, err)
		assert.JSONEq(t, string(one), string(many))

		runs, violations, modes := 0, 0, []campaign.FailureMode(nil)
		for cfg.Shard, cfg.Shards = 1, 3; cfg.Shard <= 3; cfg.Shard++ {
			part := run(t, design, cfg)
			runs, violations, modes = runs+part.Runs, violations+part.Violations, append(modes, part.Modes...)
		}
		assert.Equal(t, []int{whole.Runs, whole.Violations}, []int{runs, violations})
		assert.ElementsMatch(t, whole.Modes, modes)
	}
}

func TestABadConfigurationOrAnEndedContextIsAnError(t *testing.T) {
	b, err := bench.New(toy.Design{})
	require.NoError(t, err)
	for _, cfg := range []campaign.Config{{}, {Bench: b, First: 2}, {Bench: b, Sweep: 3}, {Bench: b, Shard: 3, Shards: 2}, {Bench: b, Workers: -1}} {
		_, err := campaign.Run(t.Context(), cfg)
		assert.ErrorIs(t, err, pus.ErrConfig)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for sweep := range 3 {
		_, err = campaign.Run(ctx, campaign.Config{Bench: b, Sweep: sweep})
		assert.ErrorIs(t, err, context.Canceled)
	}
}
