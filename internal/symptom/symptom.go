// Package symptom holds injected faults to their detection times.
package symptom

import (
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// Symptom is how a fault must show. It converts to and from bench.Symptom.
type Symptom struct {
	Within time.Duration
	InView func() bool
	Shows  func(pus.TM) bool
	Once   bool
	Hazard string
}

// Set is the faults that have yet to show. The zero value is empty.
type Set struct{ faults []*fault }

type fault struct {
	Symptom
	name   string
	since  time.Duration // it has been in view, unbroken
	mended bool
}

// Add notes a fault as it begins. Call what it returns when the fault is mended.
func (s *Set) Add(name string, symptom Symptom, now time.Duration) (mended func()) {
	f := &fault{Symptom: symptom, name: name, since: now}
	if f.Shows != nil && (!f.Once || f.inView()) {
		s.faults = append(s.faults, f)
	}
	return func() { f.mended = !f.Once }
}

func (f *fault) inView() bool { return f.InView == nil || f.InView() }

// Observe takes all telemetry.
func (s *Set) Observe(tm pus.TM) {
	if len(s.faults) > 0 {
		s.faults = slices.DeleteFunc(s.faults, func(f *fault) bool { return !f.mended && f.Shows(tm) })
	}
}

// Check calls missed, once, for each fault that has had its time.
func (s *Set) Check(now time.Duration, missed func(name, hazard, text string)) {
	if len(s.faults) == 0 {
		return
	}
	s.faults = slices.DeleteFunc(s.faults, func(f *fault) bool {
		switch {
		case f.mended:
			return true
		case !f.inView():
			f.since = now
			return f.Once
		case now-f.since <= f.Within:
			return false
		}
		missed(f.name, f.Hazard, fmt.Sprintf("%s has been in view for %v, and telemetry does not show it", f.name, f.Within))
		return true
	})
}
