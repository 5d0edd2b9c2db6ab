package report

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/examples/scenario"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/internal/testenv"
)

func TestMain(m *testing.M) { testenv.Main(m) }

type recording struct {
	*Recorder
	seriesText, storyText strings.Builder
}

func read(tb testing.TB, text string) *bench.Scenario {
	b, err := bench.New(scenario.Designs()...)
	require.NoError(tb, err)
	s, err := b.Read("test.yaml", strings.NewReader(text))
	require.NoError(tb, err)
	return s
}

func record(tb testing.TB, text string) *recording {
	s, r := read(tb, text), &recording{}
	run, err := s.Start(bench.Options{Tell: func(e bench.Entry) { r.Tell(e) }})
	require.NoError(tb, err)
	tb.Cleanup(run.Close)
	r.Recorder = New(run, &r.seriesText, &r.storyText)
	return r
}

func (r *recording) finish(tb testing.TB) string {
	var page strings.Builder
	require.NoError(tb, r.Finish(&page))
	return page.String()
}

func rows(t *testing.T, text *strings.Builder) [][]string {
	all, err := csv.NewReader(strings.NewReader(text.String())).ReadAll()
	require.NoError(t, err)
	return all
}

const eventful = `{spacecraft: planck, duration: 90.3s, steps: [
  {at: 1s, command: cooler health-monitor}, {at: 7.3s, fault: {kind: bus-dead, bus: A, for: 2s}},
  {at: 20s, raise: {unit: LFI, event: 0x5105}}, {at: 30s, fault: {kind: lcl-short, lcl: 36}},
  {at: 40s, say: "=1+1, \"so\""}, {at: 80s, expect: {bus: B}}]}`

func TestOutputsDoNotDependOnHowTheRunIsCut(t *testing.T) {
	whole, cut := record(t, eventful), record(t, eventful)
	whole.run.Advance(time.Hour)
	for until := time.Duration(0); !cut.run.Done(); until += 737 * time.Millisecond {
		cut.run.Advance(until)
	}
	assert.Equal(t, whole.finish(t), cut.finish(t))
	assert.Equal(t, whole.seriesText.String(), cut.seriesText.String())
	assert.Equal(t, whole.storyText.String(), cut.storyText.String())
}

func TestOutputs(t *testing.T) {
	r := record(t, eventful)
	r.run.Advance(time.Hour)
	page := r.finish(t)
	for _, want := range []string{"1 of 1 expectation met", `title="tripped, 00:00:30 to 00:01:30"`, "67–70 compressor nominal"} {
		assert.Contains(t, page, want)
	}
	assert.NotContains(t, page, "ZgotmplZ", "the template refused a value")
	assert.Contains(t, rows(t, &r.storyText), []string{"40", "note", "", `'=1+1, "so"`})

	series := rows(t, &r.seriesText)
	require.Len(t, series, 1+91)
	assert.Equal(t, "90", series[91][0])
	for i, column := range series[0][1 : len(series[0])-1] {
		var got float64
		_, err := fmt.Sscan(series[91][i+1], &got)
		require.NoError(t, err)
		value, err := r.run.Value(column)
		require.NoError(t, err)
		want, _ := value.Read()
		assert.InEpsilon(t, want, got, 0.01, column)
	}
}

func TestAnInterruptedRunSaysSo(t *testing.T) {
	for _, until := range []time.Duration{0, 10 * time.Second} {
		r := record(t, eventful)
		r.run.Advance(until)
		page := r.finish(t)
		assert.Contains(t, page, "Interrupted at "+phrase.Clock(until)+" of 00:01:30")
		assert.Contains(t, page, "from line 4 on were not checked")
		assert.NotContains(t, page, "NaN")
	}
}

type fullDisk struct{}

var errFull = errors.New("the disk is full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestAFailedWriteIsReported(t *testing.T) {
	for i := range 3 {
		r, w := record(t, eventful), []io.Writer{io.Discard, io.Discard, io.Discard}
		w[i] = fullDisk{}
		r.Recorder = New(r.run, w[0], w[1])
		r.run.Advance(time.Second)
		assert.ErrorIs(t, r.Finish(w[2]), errFull)
	}
}

// Every part of the page is filled at once, with text that escaping makes longer.
func TestThePageStaysUnder5MB(t *testing.T) {
	const lines = 100_000
	r := record(t, "spacecraft: planck\nduration: 1s\nsteps:\n"+strings.Repeat("- {at: 0, expect: {bus: B}}\n", 300))
	r.run.Advance(time.Second)
	for i := range lines {
		kinds := []bench.Kind{bench.Detection, bench.Action, bench.Procedure, bench.Outcome}
		e := bench.Entry{Kind: kinds[i%4], Who: fmt.Sprint(i, ":"), Text: "x", Thread: 1 + i/50}
		if i < 10_000 {
			e.Text = strings.Repeat("<", 2*maxText)
		}
		if i%100 == 0 {
			e.Kind = bench.Injected
		}
		r.Tell(e)
	}
	for range 48 * 3600 / 100 {
		r.series.sample()
	}
	for _, l := range slices.Concat(r.lanes.main, r.lanes.rest) {
		for i := range maxStretches - 2 {
			l.set(time.Duration(i+1), fmt.Sprint(l.name, i%2))
		}
	}
	page := r.finish(t)
	assert.Less(t, len(page), 5_000_000)
	t.Log(len(page), "bytes")
	shown := len(r.story.Head) + len(r.story.Tail)
	for _, want := range []string{fmt.Sprint(lines+300-shown, " lines"), "900 later faults", "980 later events", "100 more expectations", "99999: x"} {
		assert.True(t, strings.Contains(page, want), want)
	}
	assert.Equal(t, 1+300+lines, strings.Count(r.storyText.String(), "\n"))
}

func TestDecimationKeepsSpikes(t *testing.T) {
	const samples, dip, peak = 48 * 3600, 7, 100_001
	s := record(t, "{spacecraft: herschel, duration: 1000h}").series
	power := s.traces[0]
	power.read = func() (float64, bool) { return map[int64]float64{dip: -50, peak: 50}[s.count], true }
	for range samples {
		s.sample()
	}
	assert.LessOrEqual(t, len(power.buckets), maxBuckets)
	path := power.path(axis{low: -50, high: 50})
	assert.Contains(t, path, " 7,100000 ")
	assert.Contains(t, path, " 100001,0 ")
}

func TestAppendFixed(t *testing.T) {
	for v, want := range map[float64]string{17.6254: "17.625", 9.9996: "10.000", 1: "1.000", 0.04: "0.040", -2.5: "-2.500", math.Inf(1): "+Inf"} {
		assert.Equal(t, "x"+want, string(appendFixed([]byte("x"), v, 3)))
	}
}

func TestAxesHoldTheirValues(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		low := rapid.Float64Range(0, 1000).Draw(t, "low")
		high := low + rapid.Float64Range(0, 1000).Draw(t, "span")
		a := newAxis(low, high, 0.05, rapid.Bool().Draw(t, "log"))
		assert.GreaterOrEqual(t, len(a.marks), 2)
		assert.LessOrEqual(t, len(a.marks), 9)
		for _, v := range append(a.marks, low, high) {
			assert.InDelta(t, 0.5, a.depth(v), 0.5001)
			assert.False(t, math.Signbit(v))
		}
	})
}

func TestABusyLaneIsBlurredButKeepsItsLongStates(t *testing.T) {
	l := &lane{}
	l.set(0, "on")
	for i := range time.Duration(10_000) {
		l.set(time.Hour+i*time.Second/10, phrase.Either(i%2 == 0, "off", "on"))
		require.LessOrEqual(t, len(l.stretches), maxStretches)
	}
	assert.Equal(t, []stretch{{0, "on"}, {time.Hour, blurred}}, l.stretches[:2])
}

// BenchmarkOverhead runs four hours of Planck with and without a recorder. It adds up
// the fastest turn of each simulated minute, so the ratio holds on a busy machine.
func BenchmarkOverhead(b *testing.B) {
	const minutes = 240
	s := read(b, "{spacecraft: planck, duration: 4h, steps: [{at: 1s, command: cooler health-monitor}, {at: 1m, command: cooler startup}]}")
	var best [2][minutes + 1]time.Duration
	timed := func(best *time.Duration, work func()) {
		began := time.Now()
		work()
		*best = min(cmp.Or(*best, time.Hour), time.Since(began))
	}
	for b.Loop() {
		var runs [2]*bench.Run
		for i := range runs {
			var err error
			runs[i], err = s.Start(bench.Options{Tell: func(bench.Entry) {}})
			require.NoError(b, err)
		}
		r := New(runs[1], io.Discard, io.Discard)
		for m := range time.Duration(minutes) {
			timed(&best[0][m], func() { runs[0].Advance((m + 1) * time.Minute) })
			timed(&best[1][m], func() { r.run.Advance((m + 1) * time.Minute) })
		}
		timed(&best[1][minutes], func() { require.NoError(b, r.Finish(io.Discard)) })
		runs[0].Close()
		runs[1].Close()
	}
	var without, with time.Duration
	for m := range best[0] {
		without, with = without+best[0][m], with+best[1][m]
	}
	b.ReportMetric(float64(with)/float64(without), "x-unrecorded")
}

func TestACardShowsTheFinalOutcomeWhateverIsRefused(t *testing.T) {
	for name, kinds := range map[string]string{"refusals first": "FFFFO", "refusals last": "OOOOFFFF", "between": "OFOFOFOF"} {
		var cs chains
		cs.add(line{Kind: bench.Injected, thread: 1})
		cs.add(line{Kind: bench.Detection, thread: 1})
		for i, k := range kinds {
			cs.add(line{Kind: map[rune]bench.Kind{'F': bench.Failure, 'O': bench.Outcome}[k], Text: fmt.Sprint(i), thread: 1})
		}
		var shown []string
		outcome := cs.Faults[0].Stages[3]
		for _, it := range outcome.Items {
			shown = append(shown, it.Text)
		}
		assert.Subset(t, shown, []string{
			fmt.Sprint(strings.Index(kinds, "F")), fmt.Sprint(strings.LastIndex(kinds, "O")), fmt.Sprint(len(kinds) - 1),
		}, name)
		assert.Equal(t, len(kinds), len(shown)+outcome.More, name)
	}
}

func TestAFailedHeaterIsPlottedWithItsLimitsAndItsSpareIsTheAction(t *testing.T) {
	r := record(t, "{spacecraft: herschel, duration: 2h, steps: [{at: 1s, fault: {kind: heater-open, part: HIFI LCU}}]}")
	r.run.Advance(2 * time.Hour)
	page := r.finish(t)
	assert.Equal(t, []string{"time_s", "power_W", "HIFI_LCU_C"}, rows(t, &r.seriesText)[0])
	assert.Equal(t, 2, strings.Count(page, `<rect class="band"`))
	require.NotEmpty(t, r.chains.Faults[0].Stages[1].Items)
	assert.Contains(t, r.chains.Faults[0].Stages[1].Items[0].Text, "spare heater")
}

func TestTheScenarioChoosesThePlots(t *testing.T) {
	r := record(t, "{spacecraft: planck, duration: 2s, plot: [timeline pending, [lvhx1_K, held_h]]}")
	r.run.Advance(time.Hour)
	assert.Equal(t, 2, strings.Count(r.finish(t), "<figure"))
	series := rows(t, &r.seriesText)
	assert.Equal(t, []string{"time_s", "timeline_pending", "lvhx1_K", "held_h"}, series[0])
	assert.Empty(t, series[1][3], "a stale value is an empty cell")
}

func TestAWatchdogIsBothDetectionAndAction(t *testing.T) {
	var cs chains
	cs.add(line{Kind: bench.Injected, thread: 1})
	cs.add(line{Kind: bench.Action, Text: "the watchdog resets it", thread: 1})
	for _, s := range cs.Faults[0].Stages[:2] {
		assert.Len(t, s.Items, 1, s.Title)
	}
}
