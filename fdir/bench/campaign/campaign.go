// Package campaign adds seeded random faults to scenarios, checks the subject's
// invariants on every run, and shrinks each distinct failure to a small scenario
// that replays it.
//
// A seed gives the same run on any machine and in any range, and the result does
// not depend on the number of workers. docs/campaign.md says how faults are drawn.
package campaign

import (
	"cmp"
	"context"
	"fmt"
	"runtime"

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
	// OnRun, if set, is called after each run, by one worker at a time.
	OnRun func()
}

// Run runs a campaign. If ctx ends first, it returns that error.
func Run(ctx context.Context, cfg Config) (*Result, error) {
	if cfg.First > cfg.Last || cfg.Last-cfg.First >= MaxSeeds || cfg.Workers < 0 {
		return nil, fmt.Errorf("campaign: %w: seeds %d to %d on %d workers; want at most %d seeds, in order",
			pus.ErrConfig, cfg.First, cfg.Last, cfg.Workers, MaxSeeds)
	}
	cfg.Workers = cmp.Or(cfg.Workers, runtime.GOMAXPROCS(0))
	p, err := newPlan(cfg)
	if err != nil {
		return nil, err
	}
	r := p.run(ctx, cfg)
	r.shrink(ctx, cfg)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return r, nil
}

// Seed returns the whole scenario that the seed cfg.First runs.
func Seed(cfg Config) (*bench.Scenario, error) {
	p, err := newPlan(cfg)
	if err != nil {
		return nil, err
	}
	return p.scenario(cfg.First), nil
}
