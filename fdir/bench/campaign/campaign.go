// Package campaign adds seeded random faults to scenarios, checks the subject's
// invariants on every run, and shrinks each distinct failure to a small scenario
// that replays it. A sweep runs every fault instead, or every pair, and gives a
// failure modes and effects analysis (FMEA).
//
// A seed draws the same faults on any machine and in any range, and the result does
// not depend on the number of workers or shards. docs/campaign.md says how faults are drawn.
package campaign

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"sync"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/pus"
)

// MaxSeeds is the most seeds in one campaign: some years of one core.
const MaxSeeds = 1_000_000_000

// Config says what a campaign runs.
type Config struct {
	// Bench gives the bases. If it has several models, they take the seeds in turn.
	Bench *bench.Bench
	// Base, if set, is the one scenario that gets the faults, and Bench is not needed.
	Base *bench.Scenario
	// First and Last are the seeds, both included.
	First, Last uint64
	// Workers is how many runs go at once. The default is one for each core.
	Workers int
	// Hazards shrinks the known hazards too.
	Hazards bool
	// NoShrink only counts the failures, and gives them no scenario.
	NoShrink bool
	// Sweep, if 1, runs every single fault in every base in place of the seeds. If 2,
	// it runs a second fault around every step of each recovery.
	Sweep int
	// Shards, if set, splits the seeds or the sweep into that many parts, of which this
	// is the one whose number leaves the same remainder as Shard.
	Shard, Shards uint64
	// OnRun, if set, is called after each run, by one worker at a time. The total may
	// grow as a sweep goes on.
	OnRun func(done, total int)
}

// Run runs a campaign. If ctx ends first, it returns that error.
func Run(ctx context.Context, cfg Config) (*Result, error) {
	if cfg.First > cfg.Last || cfg.Last-cfg.First >= MaxSeeds || cfg.Workers < 0 {
		return nil, fmt.Errorf("campaign: %w: seeds %d to %d on %d workers; want at most %d seeds, in order",
			pus.ErrConfig, cfg.First, cfg.Last, cfg.Workers, MaxSeeds)
	}
	if cfg.Sweep < 0 || cfg.Sweep > 2 || cfg.Shard > cfg.Shards {
		return nil, fmt.Errorf("campaign: %w: sweep %d, shard %d of %d; want a sweep of 0 to 2, and a shard up to their count",
			pus.ErrConfig, cfg.Sweep, cfg.Shard, cfg.Shards)
	}
	cfg.Workers = cmp.Or(cfg.Workers, runtime.GOMAXPROCS(0))
	p, err := newPlan(cfg)
	if err != nil {
		return nil, err
	}
	r, w := newResult(cfg, p.invariants()), &work{Config: cfg}
	switch cfg.Sweep {
	case 0:
		p.runSeeds(ctx, w, r)
	case 1:
		p.sweepSingles(ctx, w, r)
	case 2:
		p.sweepPairs(ctx, w, r)
	}
	if r.sort(); !cfg.NoShrink {
		r.shrink(ctx, cfg)
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return r, nil
}

// work counts the runs of one campaign.
type work struct {
	Config
	lock            sync.Mutex
	finished, total int
}

func (w *work) takes(number uint64) bool { return w.Shards == 0 || number%w.Shards == w.Shard%w.Shards }

// done counts a run, and calls record while no other worker does.
func (w *work) done(record func()) {
	w.lock.Lock()
	defer w.lock.Unlock()
	record()
	if w.finished++; w.OnRun != nil {
		w.OnRun(w.finished, w.total)
	}
}

// Seed returns the whole scenario that the seed cfg.First runs.
func Seed(cfg Config) (*bench.Scenario, error) {
	p, err := newPlan(cfg)
	if err != nil {
		return nil, err
	}
	return p.scenario(cfg.First), nil
}
