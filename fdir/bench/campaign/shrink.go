package campaign

import (
	"slices"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
)

// maxTrials bounds the work on one failure. The best scenario so far is kept.
const maxTrials = 300

// shrinker holds the smallest scenario known to fail in one way.
type shrinker struct {
	best    *bench.Scenario
	finding bench.Finding
	trials  int
}

// shrink returns a small scenario that fails as s does, and its finding.
func shrink(s *bench.Scenario, f bench.Finding) (*bench.Scenario, bench.Finding) {
	k := &shrinker{best: s, finding: f}
	k.try(slices.DeleteFunc(slices.Clone(s.Steps), func(step bench.Step) bool { return step.At > f.At }))
	k.dropSteps()
	k.simplifyFaults()
	k.closeGaps()
	k.dropSteps()

	small := k.best.With(k.best.Steps)
	small.Duration = max(k.finding.At, end(small.Steps)).Truncate(time.Second) + 10*time.Second
	small.About = "Breaks the invariant " + k.finding.String() + "."
	return small, k.finding
}

// try keeps the steps if they still fail in the same way.
func (k *shrinker) try(steps []bench.Step) bool {
	if k.trials++; k.trials > maxTrials {
		return false
	}
	s := k.best.With(steps)
	if s.Duration = min(s.Duration, k.finding.At); k.finding.AtRest {
		s.Duration = end(steps) // it is judged from then on
	}
	f, ok := find(trial(s), signatureOf(k.finding))
	if ok {
		s.Duration = max(s.Duration, f.At)
		k.best, k.finding = s, f
	}
	return ok
}

// dropSteps removes ever shorter runs of steps, until no single one can go.
func (k *shrinker) dropSteps() {
	for size := max(len(k.best.Steps)/2, 1); k.trials < maxTrials; size = max(size/2, 1) {
		before := len(k.best.Steps)
		for to := before; to > 0 && k.trials < maxTrials; to -= size {
			k.try(slices.Delete(slices.Clone(k.best.Steps), max(to-size, 0), to))
		}
		if size == 1 && len(k.best.Steps) == before {
			return
		}
	}
}

// simplifyFaults makes each fault last, or else last whole seconds.
func (k *shrinker) simplifyFaults() {
	for i, step := range k.best.Steps {
		for _, span := range []time.Duration{0, step.For.Truncate(time.Second) + time.Second} {
			steps := slices.Clone(k.best.Steps)
			steps[i].For = span
			if step.For == 0 || k.try(steps) {
				break
			}
		}
	}
}

// closeGaps moves each step, with all that follow, to a round time soon after the
// one before.
func (k *shrinker) closeGaps() {
	for i := 0; i < len(k.best.Steps) && k.trials < maxTrials; i++ {
		var before time.Duration
		if i > 0 {
			before = k.best.Steps[i-1].At
		}
		at := k.best.Steps[i].At
		soon := before.Truncate(time.Second) + 10*time.Second
		// A race may need its place in the bus's frame.
		for _, to := range []time.Duration{soon, soon + at%time.Second, at.Truncate(time.Second)} {
			if to >= at || to < before {
				continue
			}
			steps := slices.Clone(k.best.Steps)
			for j := i; j < len(steps); j++ {
				steps[j].At -= at - to
			}
			if k.try(steps) {
				break
			}
		}
	}
}
