package bench

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/internal/phrase"
)

// Result is the outcome of one expectation.
type Result struct {
	At time.Duration
	// Line is 0 for an invariant of the subject.
	Line int
	// What is expected to be Want, and was found to be Got.
	What, Want, Got string
	Met             bool
}

// String tells the result in words.
func (r Result) String() string {
	switch {
	case r.Met:
		return fmt.Sprintf("%s is %s", r.What, r.Got)
	case r.Line == 0:
		return fmt.Sprintf("%s is %s, want %s", r.What, r.Got, r.Want)
	}
	return fmt.Sprintf("%s is %s, want %s (line %d)", r.What, r.Got, r.Want, r.Line)
}

type judge struct {
	results   []Result
	windows   []*window
	standing  []standing
	concluded bool

	findings []Finding
	checkers []Checker
	stirred  time.Duration // by the last event or command on board
	// settled is when Settle began to wait.
	settled    time.Duration
	hasSettled bool
}

// window is an "expect" that is not yet decided. Its checks must all come true
// together within one span, and then stay so for another.
type window struct {
	checks       []Check
	line         int
	within, hold time.Duration

	opened, since time.Duration
	holding       bool
}

// standing is a check that holds at every tick. Its first breach is reported.
type standing struct {
	Check
	name   string // of the invariant
	line   int
	broken bool
}

// Results returns the expectations that have been decided so far. Those of
// "always" are met only at the end. A subject's invariant is a result only if it is broken.
func (r *Run) Results() []Result { return r.results }

// Unmet returns those of the results that failed.
func (r *Run) Unmet() []Result {
	return slices.DeleteFunc(slices.Clone(r.results), func(result Result) bool { return result.Met })
}

// Undecided returns the lines of the expectations that a run cut short has not
// decided, in order of time.
func (r *Run) Undecided() (lines []int) {
	for _, w := range r.windows {
		lines = append(lines, w.line)
	}
	for _, t := range r.steps {
		if t.step.Verb == "expect" {
			lines = append(lines, t.step.Line)
		}
	}
	for _, s := range r.standing {
		if s.line != 0 && !s.broken && !r.concluded {
			lines = append(lines, s.line)
		}
	}
	return slices.Compact(lines)
}

func (r *Run) open(w window) {
	if w.opened = r.Elapsed(); !r.decide(&w, false) {
		r.windows = append(r.windows, &w)
	}
}

// watch follows each tick.
func (r *Run) watch() {
	if len(r.windows) > 0 {
		r.windows = slices.DeleteFunc(r.windows, func(w *window) bool { return r.decide(w, false) })
	}
	for i := range r.standing {
		if s := &r.standing[i]; !s.broken && !s.Met() {
			r.breach(s)
		}
	}
}

// decide reports whether the window is closed. At the end of the run it must be.
func (r *Run) decide(w *window, ended bool) bool {
	now := r.Elapsed()
	met := !slices.ContainsFunc(w.checks, func(c Check) bool { return !c.Met() })
	if met && !w.holding {
		w.since = now
	}
	w.holding = met
	held := met && now-w.since >= w.hold
	if !held && !ended && (met || now < w.opened+w.within) {
		return false
	}
	var want, got string
	if w.within > 0 {
		want, got = " within "+phrase.Span(w.within), " after "+phrase.Span((w.since-w.opened).Round(time.Millisecond))
	}
	if w.hold > 0 {
		want, got = want+" for "+phrase.Span(w.hold), got+" for "+phrase.Span(min(w.hold, now-w.since))
	}
	var results []Result
	for _, c := range w.checks {
		result := Result{At: now, Line: w.line, What: c.What, Want: c.Want + want, Got: c.Got(), Met: held || !met && c.Met()}
		if met && w.hold > 0 {
			result.Got = c.Want // the last value alone would say too much
		}
		if met {
			result.Got += got
		}
		results = append(results, result)
	}
	r.record(results)
	return true
}

func (r *Run) record(results []Result) {
	var met []string
	for _, result := range results {
		if r.results = append(r.results, result); result.Met {
			met = append(met, result.String())
		} else {
			r.Tell(Entry{Kind: Unmet, Text: result.String()})
		}
	}
	if len(met) > 0 {
		r.Tell(Entry{Kind: Met, Text: strings.Join(met, "; ")})
	}
}

func (r *Run) breach(s *standing) {
	s.broken = true
	result := Result{At: r.Elapsed(), Line: s.line, What: s.What, Want: s.Want + " always", Got: s.Got()}
	finding := Finding{Invariant: s.name, Kind: s.What, At: result.At, Text: fmt.Sprintf("%s is %s, want %s", s.What, result.Got, s.Want)}
	if s.line == 0 {
		finding.Kind, finding.Text = "", result.Got
		result.Got = "broken (" + result.Got + ")"
	}
	r.findings = append(r.findings, finding)
	r.record([]Result{result})
}

func (r *Run) conclude() {
	if r.concluded {
		return
	}
	r.concluded = true
	for _, w := range r.windows {
		r.decide(w, true)
	}
	r.windows = nil
	var kept []Result
	for _, s := range r.standing {
		if !s.broken && s.line != 0 {
			kept = append(kept, Result{At: r.Elapsed(), Line: s.line, What: s.What, Want: s.Want + " always", Got: s.Want + " throughout", Met: true})
		}
	}
	r.record(kept)
}
