package campaign

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
)

// crash stands for an invariant when a run cannot be finished.
const crash = "crash"

// trial runs a scenario, lets it come to rest, and returns what was found.
func trial(s *bench.Scenario) []bench.Finding { return attempt(s, nil, (*bench.Run).Settle) }

// attempt starts a scenario with its checkers, lets fly run it, and returns what was found.
func attempt(s *bench.Scenario, tell func(bench.Entry), fly func(*bench.Run)) (findings []bench.Finding) {
	var r *bench.Run
	defer func() {
		cause, at := recover(), time.Duration(0)
		if r != nil {
			findings, at = r.Findings(), r.Elapsed()
			r.Close()
		}
		if cause != nil {
			findings = append(findings, bench.Finding{Invariant: crash, Kind: "panic", At: at, Text: fmt.Sprint("panic: ", cause)})
		}
	}()
	r, err := s.Start(bench.Options{Checkers: true, Tell: tell})
	if err != nil {
		return []bench.Finding{{Invariant: crash, Kind: "start", Text: err.Error()}}
	}
	fly(r)
	return nil
}

// signature is what two findings share when they are the same failure.
type signature struct {
	invariant    string
	kind, hazard string
}

func signatureOf(f bench.Finding) signature {
	if f.Hazard != "" {
		return signature{hazard: f.Hazard}
	}
	return signature{invariant: f.Invariant, kind: f.Kind}
}

func find(findings []bench.Finding, want signature) (bench.Finding, bool) {
	if i := slices.IndexFunc(findings, func(f bench.Finding) bool { return signatureOf(f) == want }); i >= 0 {
		return findings[i], true
	}
	return bench.Finding{}, false
}

// runSeeds tries the seeds from first to last. What a user's base shows with no fault
// added counts against every seed: faults that happen to hide it do not mend it.
func (p *plan) runSeeds(ctx context.Context, w *work, r *Result) {
	var inBase []sighting
	if p.own != nil {
		for _, f := range trial(p.own.Scenario) {
			inBase = append(inBase, sighting{f, p.own.Scenario, true})
		}
	}
	count := w.Last - w.First + 1
	w.total = int(count / max(w.Shards, 1))
	each(ctx, count, w.Workers, func(i uint64) {
		if !w.takes(w.First + i) {
			return
		}
		s, seen, reached := p.scenario(w.First+i), slices.Clone(inBase), goals{}
		for _, f := range attempt(s, nil, func(run *bench.Run) { reached.watch(run); run.Settle() }) {
			seen = append(seen, sighting{f, s, false})
		}
		w.done(func() {
			maps.Copy(r.reached, reached)
			r.add(w.First+i, s.Model().Name, seen)
		})
	})
	r.cover(p)
}

// invariants lists those that any base is held to.
func (p *plan) invariants() (names []string) {
	for _, b := range p.distinct() {
		names = append(names, b.menu.invariants...)
		if b.HasAlways() {
			names = append(names, "always")
		}
	}
	slices.Sort(names)
	return append(slices.Compact(names), crash)
}

// each calls do with 0 to n-1, on that many goroutines, until ctx ends.
func each(ctx context.Context, n uint64, workers int, do func(uint64)) {
	jobs := make(chan uint64)
	var group sync.WaitGroup
	for range workers {
		group.Go(func() {
			for i := range jobs {
				do(i)
			}
		})
	}
	for i := uint64(0); i < n && ctx.Err() == nil; i++ {
		jobs <- i
	}
	close(jobs)
	group.Wait()
}
