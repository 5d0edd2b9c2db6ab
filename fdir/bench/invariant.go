package bench

import (
	"cmp"
	"fmt"
	"slices"
	"time"
)

// Invariant is something that must hold whatever fails. Each function returns
// what is wrong, or nil, and changes nothing. An Invariant with neither function
// only declares one that a [Checker] judges.
type Invariant struct {
	Name, About string
	// Always is asked after every tick, in scenarios and in campaigns.
	Always func() error
	// AtRest is asked once the faults have stopped and the recoveries have ended,
	// by [Run.Settle].
	AtRest func() error
}

// A Checker follows a run with a memory of its own, and judges any number of invariants.
type Checker interface {
	// Settle is called when the faults and the commands have stopped. It calls
	// advance, which runs the subject on by that long, until the recoveries have come
	// to rest, and then makes its last checks.
	Settle(advance func(time.Duration))
	// Findings returns the first finding of each kind so far.
	Findings() []Finding
}

// Finding is one breach of an invariant.
type Finding struct {
	Invariant string
	// Kind tells one way of breaking the invariant from another. It has no times
	// or counts, so it is the same in a shorter run that fails in the same way.
	Kind string
	At   time.Duration // since the start
	Text string
	// Hazard, if set, names a known weakness of the design that accounts for it.
	// Campaigns count those apart, and do not fail for them.
	Hazard string
	// AtRest says that it was found by [Run.Settle].
	AtRest bool
}

// String gives the finding in one line.
func (f Finding) String() string { return fmt.Sprintf("%s at %v: %s", f.Invariant, f.At, f.Text) }

const (
	// calm is how long nothing must stir, and patience how long that may take, on a
	// subject without checkers.
	calm     = 10 * time.Minute
	patience = time.Hour
	// maxSettling bounds a checker that never returns of itself.
	maxSettling = 24 * time.Hour
)

func (r *Run) startInvariants() {
	for _, v := range r.cat.Invariants {
		if v.Always == nil {
			continue
		}
		var breach error
		r.standing = append(r.standing, standing{name: v.Name, Check: Check{
			What: "the invariant " + v.Name, Want: "kept",
			Met: func() bool { breach = v.Always(); return breach == nil },
			Got: func() string { return breach.Error() },
		}})
	}
	if r.opts.Checkers {
		for _, start := range r.cat.Checkers {
			r.checkers = append(r.checkers, start())
		}
	}
}

// Settle runs the scenario to its end, and on until its faults have run out and
// the recoveries have come to rest. Then it checks what must hold at rest. Without
// a [Checker], rest is ten minutes with no anomaly and no command on board, or an
// hour at most.
func (r *Run) Settle() {
	r.Advance(r.end)
	for _, step := range r.scenario.Steps {
		r.end = max(r.end, step.At+step.For)
	}
	r.Advance(r.end)
	began := r.Elapsed()
	r.settled, r.end = began, began+maxSettling
	advance := func(d time.Duration) { r.Advance(r.Elapsed() + d) }
	for _, c := range r.checkers {
		c.Settle(advance)
	}
	if r.stirred = max(r.stirred, began); len(r.checkers) == 0 {
		for r.Elapsed() < min(r.stirred+calm, began+patience, r.end) {
			advance(time.Second)
		}
	}
	for _, v := range r.cat.Invariants {
		if v.AtRest == nil {
			continue
		}
		if err := v.AtRest(); err != nil {
			r.findings = append(r.findings, Finding{Invariant: v.Name, At: r.Elapsed(), Text: err.Error()})
		}
	}
	r.end, r.hasSettled = r.Elapsed(), true
}

// Findings returns the breaches of "always", of the subject's invariants and of
// its checkers so far, in order of time.
func (r *Run) Findings() []Finding {
	all := slices.Clone(r.findings)
	for _, c := range r.checkers {
		all = append(all, c.Findings()...)
	}
	for i := range all {
		all[i].AtRest = r.hasSettled && all[i].At > r.settled
	}
	slices.SortStableFunc(all, func(a, b Finding) int { return cmp.Compare(a.At, b.At) })
	return all
}
