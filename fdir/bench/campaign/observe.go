package campaign

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
)

const (
	// maxLines bounds the story that one observation keeps.
	maxLines = 5000
	// A run has come to rest if it tells nothing for as long as quiet. One that has
	// settled by its checkers' measure and not by this gets grace more.
	quiet = 3 * time.Minute
	grace = 15 * time.Minute
)

// observation is what a sweep keeps of one run.
type observation struct {
	// scenario replays the run to its end.
	scenario *bench.Scenario
	findings []bench.Finding
	// lines is the story from the first fault on, and faults the threads of the steps
	// that the sweep added.
	lines  []bench.Entry
	faults []int
	// stirred is when something was last detected or recovered.
	stirred time.Duration

	states []bench.State // only for their names and tones
	// history holds the values that each state took, from the first fault on.
	history [][]change
}

type change struct {
	at    time.Duration
	value string
}

// observe runs a base with some steps added. If the first has led to nothing by the
// end, it watches for that until within has passed.
func observe(base *bench.Scenario, added []bench.Step, within time.Duration) *observation {
	o, from := &observation{scenario: base.With(slices.Concat(base.Steps, added))}, added[0].At
	o.scenario.Duration = max(base.Duration, end(added))
	// The base's own faults of the same moment come first.
	skip := 0
	for _, step := range base.Steps {
		if step.At == from && (step.Verb == "fault" || step.Verb == "raise") {
			skip++
		}
	}
	shown, lookAt, last := false, []time.Duration{from}, o.scenario.Duration
	o.findings = attempt(o.scenario, func(e bench.Entry) {
		if e.Kind == bench.Injected && e.At >= from {
			if skip--; skip < 0 {
				o.faults = append(o.faults, e.Thread)
			}
		} else if len(o.faults) > 0 && e.Thread == o.faults[0] {
			shown = true
		}
		if len(o.faults) == 0 {
			return
		}
		if e.Kind == bench.Detection || e.Kind == bench.Action || e.Kind == bench.Procedure {
			o.stirred = e.At
		}
		// What a line tells has had its effect a second later.
		if soon := e.At + time.Second; len(lookAt) == 0 || lookAt[len(lookAt)-1] < soon-time.Second/2 {
			lookAt = append(lookAt, soon)
		}
		if len(o.lines) < maxLines {
			o.lines = append(o.lines, e)
		}
	}, func(run *bench.Run) {
		o.states = run.States()
		o.history = make([][]change, len(o.states))
		run.OnTick(func() {
			if last = run.Elapsed(); len(lookAt) > 0 && lookAt[0] <= last {
				lookAt = lookAt[1:]
				o.look(last)
			}
		})
		for run.Advance(o.scenario.Duration); !shown && run.Elapsed() < from+within; {
			before := run.Elapsed()
			if run.RunOn(time.Minute); run.Elapsed() == before {
				break // on-board time has run out
			}
		}
		run.Settle()
		looping := slices.ContainsFunc(run.Findings(), func(f bench.Finding) bool { return f.AtRest })
		for i := time.Duration(0); i < grace/time.Minute && !looping && o.stirredBefore(run.Elapsed()); i++ {
			run.RunOn(time.Minute)
		}
		o.look(run.Elapsed())
	})
	for i := range o.states {
		o.states[i] = bench.State{Name: o.states[i].Name, Group: o.states[i].Group, Tones: o.states[i].Tones} // lets the subject go
	}
	o.scenario.Duration = max(o.scenario.Duration, last)
	return o
}

func (o *observation) look(now time.Duration) {
	for i, s := range o.states {
		if value := s.Read(); value != o.final(i) {
			o.history[i] = append(o.history[i], change{now, value})
		}
	}
}

func (o *observation) final(state int) string {
	if state >= len(o.history) || len(o.history[state]) == 0 {
		return ""
	}
	return o.history[state][len(o.history[state])-1].value
}

func (o *observation) stirredBefore(now time.Duration) bool {
	return o.stirred > 0 && now-o.stirred < quiet
}

func (o *observation) restless() bool { return o.stirredBefore(o.scenario.Duration) }

func words(e bench.Entry) string { return strings.TrimSpace(e.Who + " " + e.Text) }

// single is a run with one fault, set against the same base without it.
type single struct {
	*observation
	fault *fault
	// news are the lines that the base alone does not have.
	news []bench.Entry
	// usual is what each state is in the base alone when this run ends.
	usual []string
}

// compare runs a base alone once, and holds each of the runs against it.
func compare(base *bench.Scenario, runs []*single) {
	runs = slices.SortedFunc(slices.Values(runs), func(a, b *single) int { return cmp.Compare(a.scenario.Duration, b.scenario.Duration) })
	type told struct {
		kind  bench.Kind
		words string
	}
	var lines []bench.Entry
	attempt(base, func(e bench.Entry) { lines = append(lines, e) }, func(run *bench.Run) {
		states := run.States()
		for _, s := range runs {
			run.RunOn(s.scenario.Duration - run.Elapsed())
			for _, state := range states {
				s.usual = append(s.usual, state.Read())
			}
			known := map[told]int{}
			for _, e := range lines {
				if len(s.lines) > 0 && e.At >= s.lines[0].At {
					known[told{e.Kind, words(e)}]++
				}
			}
			for _, e := range s.lines {
				if known[told{e.Kind, words(e)}]--; known[told{e.Kind, words(e)}] < 0 || e.Thread == s.faults[0] {
					s.news = append(s.news, e)
				}
			}
		}
	})
}

// told returns the words of the new lines of some kinds, each once.
func (s *single) told(kinds ...bench.Kind) (all []string) {
	for _, e := range s.news {
		if slices.Contains(kinds, e.Kind) && !slices.Contains(all, words(e)) {
			all = append(all, words(e))
		}
	}
	return all
}

// detection returns the first line by which the fault shows.
func (s *single) detection() (bench.Entry, bool) {
	for _, e := range s.news {
		own := e.Thread == s.faults[0] && (e.Kind == bench.Outcome || e.Kind == bench.Action)
		if own || e.Kind == bench.Detection || e.Kind == bench.Failure {
			return e, true
		}
	}
	return bench.Entry{}, false
}

// leaves reports whether the run ends with a state otherwise than the base alone does.
func (s *single) leaves(state int) bool {
	return state < len(s.usual) && state < len(s.states) && s.final(state) != s.usual[state] &&
		s.states[state].Tone(s.final(state)) != bench.Blank && s.states[state].Tone(s.usual[state]) != bench.Blank
}
