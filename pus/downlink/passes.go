package downlink

import (
	"fmt"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// Pass is a time in which ground listens, counted from a start of your choice.
type Pass struct {
	At, For time.Duration
	// Every, if set, repeats it with this period.
	Every time.Duration
}

// Validate returns an error that wraps [pus.ErrConfig] if the pass makes no sense.
func (p Pass) Validate() error {
	switch {
	case p.At < 0 || p.For <= 0:
		return fmt.Errorf("downlink: %w: a pass at %v for %v, want a start of 0 or more and a length above 0", pus.ErrConfig, p.At, p.For)
	case p.Every != 0 && p.Every < p.For:
		return fmt.Errorf("downlink: %w: a pass for %v every %v would overlap itself", pus.ErrConfig, p.For, p.Every)
	}
	return nil
}

// Passes is a schedule of valid passes, in any order. They may overlap.
type Passes []Pass

// Next returns the pass that is under way at a time, or else the next. It has begun
// if from is not after that time, and it is over at to. If there is none, ok is false.
func (ps Passes) Next(at time.Duration) (from, to time.Duration, ok bool) {
	for _, p := range ps {
		start := p.At
		if at >= p.At+p.For && p.Every > 0 {
			start += ((at-p.At-p.For)/p.Every + 1) * p.Every
		}
		if at < start+p.For && (!ok || start < from) {
			from, to, ok = start, start+p.For, true
		}
	}
	return from, to, ok
}
