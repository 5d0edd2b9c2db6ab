package scenario

import (
	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/invariant"
	"github.com/lagrange/lagrange/fdir/bench"
)

func (s *subject) addChecker(c *bench.Catalogue) {
	for _, name := range []invariant.Name{
		invariant.Commands, invariant.Detection, invariant.Survival, invariant.Power,
		invariant.Coolers, invariant.Timeout, invariant.Hydrogen, invariant.Rest,
		invariant.Actions, invariant.Timeline, invariant.Procedures, invariant.Monitors, invariant.Telemetry, invariant.Reset,
		invariant.Recovery, invariant.Modes, invariant.Alarms, invariant.Bus, invariant.Heaters,
	} {
		c.Invariants = append(c.Invariants, bench.Invariant{Name: string(name)})
	}
	c.Checkers = append(c.Checkers, func() bench.Checker {
		s.checker = invariant.Watch(s.craft)
		for entry, lcls := range s.losses {
			s.checker.MayLose(entry, append([]uint16{}, lcls...))
		}
		return checker{s.checker}
	})
}

func (s *subject) mayLose(entry eat.Key, lcls []uint16) {
	if s.checker != nil {
		s.checker.MayLose(entry, lcls)
	}
}

type checker struct{ *invariant.Checker }

func (c checker) Findings() (all []bench.Finding) {
	for _, f := range c.Checker.Findings() {
		all = append(all, bench.Finding{Invariant: string(f.Invariant), Kind: f.Kind, At: f.At, Text: f.Text, Hazard: f.Hazard})
	}
	return all
}
