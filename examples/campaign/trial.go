package main

import (
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/lagrange/lagrange/examples/invariant"
	"github.com/lagrange/lagrange/examples/scenario"
)

// crash stands for an invariant when a run cannot be finished.
const crash invariant.Name = "crash"

// trial runs a scenario, lets it come to rest, and returns what the checker found.
func trial(s *scenario.Scenario) (findings []invariant.Finding) {
	longer := *s
	longer.Duration += 24 * time.Hour // Settle ends it
	r, err := longer.Start(scenario.Options{})
	if err != nil {
		return []invariant.Finding{{Invariant: crash, Kind: "start", Text: err.Error()}}
	}
	defer r.Close()
	checker := invariant.Watch(r.Spacecraft)
	defer func() {
		findings = checker.Findings()
		if cause := recover(); cause != nil {
			findings = append(findings, invariant.Finding{Invariant: crash, Kind: "panic", At: r.Spacecraft.Elapsed(), Text: fmt.Sprint("panic: ", cause)})
		}
	}()
	r.Advance(max(s.Duration, end(s.Steps)))
	checker.Settle(func(d time.Duration) { r.Advance(r.Spacecraft.Elapsed() + d) })
	return nil
}

// signature is what two findings share when they are the same failure.
type signature struct {
	invariant    invariant.Name
	kind, hazard string
}

func signatureOf(f invariant.Finding) signature {
	if f.Hazard != "" {
		return signature{hazard: f.Hazard}
	}
	return signature{invariant: f.Invariant, kind: f.Kind}
}

func find(findings []invariant.Finding, want signature) (invariant.Finding, bool) {
	if i := slices.IndexFunc(findings, func(f invariant.Finding) bool { return signatureOf(f) == want }); i >= 0 {
		return findings[i], true
	}
	return invariant.Finding{}, false
}

// run tries the seeds from first to last. What a user's base shows with no fault
// added counts against every seed: faults that happen to hide it do not mend it.
func (p *plan) run(first, last uint64, workers int, done func()) *result {
	r := newResult(first, last)
	var inBase []sighting
	if p.own != nil {
		for _, f := range trial(p.own.Scenario) {
			inBase = append(inBase, sighting{f, p.own.Scenario, true})
		}
	}
	var mu sync.Mutex
	each(last-first+1, workers, func(i uint64) {
		s, seen := p.scenario(first+i), slices.Clone(inBase)
		for _, f := range trial(s) {
			seen = append(seen, sighting{f, s, false})
		}
		mu.Lock()
		defer mu.Unlock()
		r.add(first+i, s.Spacecraft, seen)
		done()
	})
	r.sort()
	return r
}

// each calls do with 0 to n-1, on that many goroutines.
func each(n uint64, workers int, do func(uint64)) {
	jobs := make(chan uint64)
	var group sync.WaitGroup
	for range workers {
		group.Go(func() {
			for i := range jobs {
				do(i)
			}
		})
	}
	for i := range n {
		jobs <- i
	}
	close(jobs)
	group.Wait()
}
