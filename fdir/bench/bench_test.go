package bench_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/bench/internal/toy"
	"github.com/lagrange/lagrange/pus"
)

func lamp(steps ...string) string {
	return "spacecraft: lamp\nduration: 1m\nsteps:\n  - " + strings.Join(steps, "\n  - ") + "\n"
}

func readOn(tb testing.TB, d toy.Design, text string) (*bench.Scenario, error) {
	b, err := bench.New(d)
	require.NoError(tb, err)
	return b.Read("test.yaml", strings.NewReader(text))
}

func read(tb testing.TB, text string) *bench.Scenario {
	s, err := readOn(tb, toy.Design{}, text)
	require.NoError(tb, err)
	return s
}

func play(tb testing.TB, s *bench.Scenario) (r *bench.Run, story []bench.Entry) {
	r, err := s.Start(bench.Options{Tell: func(e bench.Entry) { story = append(story, e) }})
	require.NoError(tb, err)
	tb.Cleanup(r.Close)
	r.Advance(s.Duration)
	return r, story
}

// The bulb fails at 10 s, and the spare is lit 8 s later.
func TestWithinAndFor(t *testing.T) {
	type outcome struct {
		met bool
		at  int
	}
	for expect, want := range map[string]outcome{
		"at: 10s, expect: {within: 8s, light: on}":                    {true, 18},
		"at: 10s, expect: {within: 7s, light: on}":                    {false, 17},
		"at: 5s, expect: {within: 7s, light: on}":                     {true, 5},
		"at: 50s, expect: {within: 1h, mode: main}":                   {false, 60},
		"at: 0s, expect: {for: 10s, light: on}":                       {true, 10},
		"at: 0s, expect: {for: 11s, light: on}":                       {false, 11},
		"at: 12s, expect: {for: 20s, light: on}":                      {false, 12},
		"at: 20s, expect: {for: 40s, light: on}":                      {true, 60},
		"at: 5s, expect: {within: 20s, for: 30s, light: on}":          {true, 48},
		"at: 5s, expect: {within: 10s, for: 30s, light: on}":          {false, 15},
		"at: 10s, expect: {within: 20s, for: 45s, light: on}":         {false, 60},
		"at: 0s, expect: {within: 50s, light: off, mode: spare}":      {false, 50},
		"at: 0s, expect: {within: 50s, light: off, events: [dark]}":   {true, 15},
		"at: 0s, expect: {for: 50s, no_events: [controller dark]}":    {false, 15},
		"at: 0s, expect: {within: 50s, values: {clock_s: [7, .inf]}}": {true, 7},
	} {
		r, _ := play(t, read(t, lamp("{at: 10s, fault: {kind: dead, bulb: main}}", "{"+expect+"}")))
		require.NotEmpty(t, r.Results(), expect)
		assert.Equal(t, want, outcome{len(r.Unmet()) == 0, int(r.Results()[0].At.Seconds())}, expect)
		assert.Empty(t, r.Undecided())
	}
}

func TestAlwaysHoldsAtEveryTick(t *testing.T) {
	r, _ := play(t, read(t, "always: {light: on, mode: main}\n"+lamp("{at: 10s, fault: {kind: dead, bulb: main, for: 1s}}")))
	assert.Equal(t, "[light is off, want on always (line 1) mode is main throughout]", fmt.Sprint(r.Results()))
	require.Len(t, r.Findings(), 1)
	assert.Equal(t, bench.Finding{Invariant: "always", Kind: "light", At: 11 * time.Second, Text: "light is off, want on"}, r.Findings()[0])
}

func TestAnInterruptedRunNamesWhatIsUndecided(t *testing.T) {
	r, err := read(t, "always: {light: on}\n"+lamp("{at: 1s, expect: {for: 30s, light: on}}", "{at: 50s, expect: {light: on}}")).Start(bench.Options{})
	require.NoError(t, err)
	defer r.Close()
	r.Advance(10 * time.Second)
	assert.Equal(t, []int{5, 6, 1}, r.Undecided())
	assert.Empty(t, r.Results())
}

func TestASubjectsInvariantIsJudgedInAScenario(t *testing.T) {
	s, err := readOn(t, toy.Design{Extend: func(l *toy.Lamp, c *bench.Catalogue) {
		c.Invariants = append(c.Invariants, bench.Invariant{Name: "light", Always: func() error {
			if !l.Lit() {
				return errors.New("it is dark")
			}
			return nil
		}})
	}}, lamp("{at: 10s, command: switch off}"))
	require.NoError(t, err)
	r, _ := play(t, s)
	assert.Equal(t, "[the invariant light is broken (it is dark), want kept always]", fmt.Sprint(r.Unmet()))
}

func TestTheStoryTiesADetectionToTheOneFaultInForce(t *testing.T) {
	threads := func(steps ...string) (numbers []int) {
		_, story := play(t, read(t, lamp(steps...)))
		for _, e := range story {
			numbers = append(numbers, e.Thread)
		}
		return numbers
	}
	assert.Equal(t, []int{1, 1, 1}, threads("{at: 1s, fault: {kind: dead, bulb: main}}"))
	assert.Equal(t, []int{1, 2, 3, 3}, threads("{at: 1s, fault: {kind: dead, bulb: main}}", "{at: 2s, fault: {kind: dead, bulb: spare}}"))
}

func TestARefusalIsToldWithoutAnErrorChain(t *testing.T) {
	_, story := play(t, read(t, lamp("{at: 1s, command: function controller 9 9}")))
	require.Len(t, story, 2)
	assert.Equal(t, bench.Failure, story[1].Kind)
	assert.NotContains(t, story[1].Text, "pus:")
}

func TestToggleCountsOverlaps(t *testing.T) {
	var calls []string
	s, err := readOn(t, toy.Design{Extend: func(l *toy.Lamp, c *bench.Catalogue) {
		c.Faults = append(c.Faults, bench.Toggle("fog", "fog", func(on bool) {
			seconds, _ := c.Values[0].Read()
			calls = append(calls, fmt.Sprint(seconds, on))
		}))
	}}, lamp("{at: 1s, fault: {kind: fog, for: 5s}}", "{at: 3s, fault: {kind: fog, for: 9s}}"))
	require.NoError(t, err)
	play(t, s)
	assert.Equal(t, []string{"1 true", "12 false"}, calls)
}

func TestTimesAsPeopleWriteThem(t *testing.T) {
	// 2024-03-01T12:00:00Z is day 24,166 from 1958, and TAI is then 37 s ahead.
	const start = 24166*86400 + 12*3600 + 37
	s := read(t, `
spacecraft: lamp
start_time: 2024-03-01T12:00:00Z
duration: 2d 01:00:00
steps:
  - {at: 00:05:00, say: a}
  - {at: +1m, say: b}
  - {at: +00:00:30.5, say: c}
  - {at: 2024-03-01 13:00, say: d}
  - {at: "2024-03-01T15:00:00+01:00", say: e}
  - {at: "2024-03-01T16:00:00+0100", say: e}
  - {at: 2024-03-02, say: f}
  - {at: 25:00:00, say: g}`)
	assert.EqualValues(t, start, s.StartTime)
	assert.Equal(t, 49*time.Hour, s.Duration)
	var seconds []float64
	for _, step := range s.Steps {
		seconds = append(seconds, step.At.Seconds())
	}
	assert.Equal(t, []float64{300, 360, 390.5, 3600, 7200, 10800, 12 * 3600, 25 * 3600}, seconds)
}

func TestMergeKeys(t *testing.T) {
	s := read(t, `
x-failure: &failure {kind: dead, bulb: main, for: 2s}
spacecraft: lamp
duration: 1m
steps:
  - &first {at: 1s, fault: *failure}
  - {<<: *first, at: 10s}
  - {at: 20s, fault: {bulb: spare, <<: [{for: 3s}, *failure]}}`)
	assert.Equal(t, "[{at: 1s, fault: {kind: dead, bulb: main, for: 2s}} {at: 10s, fault: {kind: dead, bulb: main, for: 2s}} "+
		"{at: 20s, fault: {bulb: spare, kind: dead, for: 3s}}]", fmt.Sprint(s.Steps))
}

func TestAScenarioReadsBackAsItIsWritten(t *testing.T) {
	s := read(t, "about: 'a: b'\nstart: dark\nstart_time: 5\nplot: [clock s]\nalways: {values: {clock_s: [-.inf, 99]}}\n"+
		lamp("{at: 1s, command: switch on, priority: high}", "{at: 2s, expect: {within: 1s, light: on}}"))
	again := read(t, s.String())
	assert.Equal(t, s.String(), again.String())
	assert.Equal(t, []string{"a: b", "dark", "5"}, []string{again.About, again.From, fmt.Sprint(again.StartTime)})
	r, _ := play(t, again)
	assert.Len(t, r.Results(), 2)
	assert.Empty(t, r.Unmet())
	assert.Equal(t, []bench.Plot{{Values: []string{"clock_s"}}}, r.Plots())
	assert.Contains(t, again.String(), "priority: high")
}

func TestMistakesNameTheLineAndTheCause(t *testing.T) {
	for text, want := range map[string]string{
		lamp("{at: 05:00, say: a}"):                                ":4: \"05:00\": want a time such as",
		lamp("{at: 2024-03-01, say: a}"):                           "is not within 1000d after the start, 2011-",
		lamp("{at: 2024-13-01, say: a}"):                           "want a date such as",
		lamp("{at: 50s, say: a}", "{at: +11s, say: a}"):            ":5: at 1m1s is after the end",
		lamp("{at: 50s, expect: {for: 11s, light: on}}"):           "after the end",
		lamp("{at: 1s, expect: {within: 0s, light: on}}"):          "within must be above zero",
		lamp("{at: 1s, expect: {within: 5s}}"):                     "nothing is expected",
		lamp("{at: 1s, expect: {events: [drak]}}"):                 `the nearest is "dark"`,
		lamp("{at: 1s, fault: {kind: short-circuit}}"):             "want one of dead",
		lamp("{at: 1s, fault: {kind: dead, bulb: third}}"):         "want one of main, spare",
		lamp("{at: 1s, fault: {kind: dead, bulb: main, for: 0}}"):  "for must be above zero",
		lamp("{at: 1s, command: switch}"):                          `the usage is "switch on|off"`,
		lamp("{at: 1s, command: }"):                                `"command" is missing`,
		lamp("&a {<<: *a, at: 1s, say: a}"):                        "this one itself",
		lamp("{<<: 3, at: 1s, say: a}"):                            "<< wants a mapping",
		lamp("{at: 1s, expect: {values: {clock_s: [1, null]}}}"):   "an open end is written .inf",
		"plot: [clock]\n" + lamp("{at: 1s, say: a}"):               `:1: unknown value "clock"`,
		"always: {within: 1s}\n" + lamp("{at: 1s, say: a}"):        `:1: unknown key "within"`,
		"start_time: 2024-03-01T12:00:00.5Z\n" + lamp("{say: no}"): "want a whole second",
	} {
		_, err := readOn(t, toy.Design{}, text)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestEveryStepsMistakeIsReported(t *testing.T) {
	_, err := readOn(t, toy.Design{}, "plot: [x]\nalways: {mode: x}\n"+lamp("{at: 1s, command: x}", "{at: 1s, say: fine}", "{at: x, say: a}", "{at: 1s, x: 1}"))
	var lines []int
	for _, e := range err.(interface{ Unwrap() []error }).Unwrap() {
		lines = append(lines, e.(*bench.Error).Line)
	}
	assert.Equal(t, []int{1, 2, 6, 8, 9}, lines)
}

func TestAHugeFlatListIsRefusedBeforeItIsBuilt(t *testing.T) {
	const head = "# mine\nspacecraft: lamp\nduration: 1m\nsteps: "
	for shape, text := range map[string]string{
		"flow":        head + "[" + strings.Repeat("1,", 15<<20) + "1]",
		"old Mac":     strings.ReplaceAll(head, "\n", "\r") + strings.Repeat("\r- 1", 2<<20),
		"times alone": head + strings.Repeat("\n- at: 1", 1<<20),
		"other keys":  head + strings.Repeat("\n- {lat: 1, lon: 1}", 1<<19),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := readOn(t, toy.Design{}, text)
		runtime.ReadMemStats(&after)
		assert.ErrorContains(t, err, "the file holds about", shape)
		assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(500<<20), shape)
	}
}

func TestAliasesOfALongListAreCountedByItsItems(t *testing.T) {
	design := toy.Design{Extend: func(_ *toy.Lamp, c *bench.Catalogue) {
		c.Verbs = append(c.Verbs, bench.Verb{Key: "each", Read: func(n bench.Node) func() error {
			n.List()
			return func() error { return nil }
		}})
	}}
	text := "spacecraft: lamp\nduration: 1m\nsteps:\n- &a {at: 1s, each: [" + strings.Repeat("1,", 10_000) + "1]}\n"
	_, err := readOn(t, design, text+strings.Repeat("- *a\n", 10))
	assert.NoError(t, err)
	_, err = readOn(t, design, text+strings.Repeat("- *a\n", 1000))
	assert.Regexp(t, `^[^\n]*:4: the aliases up to here expand to more than 2500000 values$`, err)
}

func TestEveryRunSeesTheFileAsItWasRead(t *testing.T) {
	dir := t.TempDir()
	var seen []string
	b, err := bench.New(toy.Design{Extend: func(_ *toy.Lamp, c *bench.Catalogue) {
		c.Verbs = append(c.Verbs, bench.Verb{Key: "load", Read: func(n bench.Node) func() error {
			_, data := n.File()
			return func() error { seen = append(seen, string(data)); return nil }
		}})
	}})
	require.NoError(t, err)
	data := filepath.Join(dir, "data")
	require.NoError(t, os.WriteFile(data, []byte("first"), 0o666))
	s, err := b.Read(filepath.Join(dir, "s.yaml"), strings.NewReader(lamp("{at: 1s, load: data}")))
	require.NoError(t, err)
	require.NoError(t, os.Remove(data))
	play(t, s)
	assert.Equal(t, []string{"first"}, seen)
	assert.Equal(t, []string{data}, s.Files())
}

func TestAMistakeInADesignOrAStepIsAnError(t *testing.T) {
	for want, extend := range map[string]func(*bench.Catalogue){
		`the value "clock_s" is given twice`: func(c *bench.Catalogue) { c.Values = append(c.Values, c.Values[0]) },
		`the fault "x" needs Plan`:           func(c *bench.Catalogue) { c.Faults = append(c.Faults, bench.Fault{Name: "x"}) },
		`event dark: unknown unit`:           func(c *bench.Catalogue) { c.Events[0].Unit = "nobody" },
		`plot "P": unknown value`:            func(c *bench.Catalogue) { c.Plots = []bench.Plot{{Title: "P", Values: []string{"x"}}} },
	} {
		_, err := readOn(t, toy.Design{Extend: func(_ *toy.Lamp, c *bench.Catalogue) { extend(c) }}, lamp("{at: 1s, say: a}"))
		assert.ErrorIs(t, err, pus.ErrConfig)
		assert.ErrorContains(t, err, want)
	}
	for _, designs := range [][]bench.Design{nil, {nil}, {bench.Model{}}, {toy.Design{}, toy.Design{}}} {
		_, err := bench.New(designs...)
		assert.ErrorIs(t, err, pus.ErrConfig)
	}
	_, err := new(bench.Scenario).Start(bench.Options{})
	assert.ErrorIs(t, err, pus.ErrConfig)
	_, err = read(t, lamp("{at: 1s, say: a}")).With([]bench.Step{{Verb: "say"}}).Start(bench.Options{})
	assert.ErrorContains(t, err, "a step must come from")
}

func TestBuiltinScenarios(t *testing.T) {
	model, err := toy.Design{}.Model()
	require.NoError(t, err)
	b, err := bench.New(model)
	require.NoError(t, err)
	s, err := b.Load("")
	require.NoError(t, err)
	assert.Equal(t, time.Hour, s.Duration)

	model.Scenarios = fstest.MapFS{"deep/b.yaml": {Data: []byte(lamp("{at: 1s, say: b}"))}, "a.yml": {Data: []byte(lamp("{at: 1s, say: a}"))}, "c.txt": {}}
	b, err = bench.New(model)
	require.NoError(t, err)
	assert.Equal(t, []string{"a", "b"}, b.Builtins())
	s, err = b.Load("")
	require.NoError(t, err)
	assert.Equal(t, "a", s.Name)
}

func FuzzRead(f *testing.F) {
	f.Add("always: {light: on}\nplot: [clock_s]\n" + lamp("&a {at: +00:00:01, fault: {kind: dead, bulb: main, for: 2s}}", "{<<: *a, at: 9}",
		"{at: 2011-11-14T22:13:00Z, expect: {within: 1s, for: 2s, events: [dark]}}", "{at: 1, raise: {event: reset}}"))
	f.Fuzz(func(t *testing.T, text string) {
		s, err := readOn(t, toy.Design{}, text)
		if err != nil {
			_, ok := errors.AsType[*bench.Error](err)
			require.True(t, ok)
			return
		}
		require.Equal(t, s.String(), read(t, s.String()).String())
		r, err := s.Start(bench.Options{Tell: func(bench.Entry) {}})
		require.NoError(t, err)
		r.Advance(time.Minute)
		r.Close()
	})
}

func TestACommandThatNobodyDescribesIsToldAsItWasTyped(t *testing.T) {
	_, story := play(t, read(t, lamp("{at: 1s, command: switch  off}", "{at: 2s, command: function controller 9 1}")))
	require.Len(t, story, 3)
	assert.Equal(t, "switch off", story[0].Text)
	assert.Contains(t, story[2].Text, `refuses "function controller 9 1"`)
}

func TestANegativeNumberIsWrittenBare(t *testing.T) {
	const step = `{at: 1s, expect: {values: {clock_s: [-35, 30]}}}`
	assert.Equal(t, step, read(t, lamp(step)).Steps[0].String())
}

func TestWhatHeldForASpanIsToldAsItsRange(t *testing.T) {
	r, _ := play(t, read(t, lamp("{at: 1s, expect: {for: 5s, values: {clock_s: [0, 9]}}}")))
	assert.Equal(t, "[clock_s is 0 to 9 for 5s]", fmt.Sprint(r.Results()))
}
