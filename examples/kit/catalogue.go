package kit

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/lagrange/lagrange/examples/join"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pus"
)

func (s *Satellite) fillCatalogue() error {
	p, c := s.plan, &s.catalogue
	c.Commands, c.Faults, c.Invariants, c.Narrators = s.commands(), s.faults(), s.invariants(), []bench.Narrator{s.narrator()}
	c.States = []bench.State{{Name: "mode", Read: s.Mode, Values: p.modeNames.list, MayFollow: s.Modes.Allows}}
	c.Coverage = []bench.Coverage{s.joint.Checks(s.Monitors)}
	c.Describers = []pus.Describer{s.Modes, s.Monitors, s.Housekeeping, s.Clock, s.Router, s.App}
	c.Hooks.Close, c.Hooks.Backlog = s.Procedures.Reset, s.Router.Pending
	c.Hooks.WriteDatabase = s.writeDatabase
	for _, u := range s.units {
		entry := bench.Unit{
			Name: u.Name, APID: u.APID, State: func() string { return string(u.state) },
			States: []string{string(Off), string(Booting), string(Running)},
		}
		if u.app != nil {
			entry.Raise, entry.States = u.raise, append(entry.States, string(Hung))
		}
		c.Units = append(c.Units, entry)
	}
	for _, e := range p.events {
		c.Events = append(c.Events, bench.Event{Unit: p.units[e.unit].Name, ID: e.id, Name: e.Name, Meaning: e.Meaning, Drawn: e.drawn})
	}
	for _, r := range p.reports {
		c.Terms = append(c.Terms, bench.Term{Kind: "Housekeeping reports, by SID", Name: fmt.Sprint(r.SID), About: phrase.Count(len(r.Params), "value")})
	}
	s.addValues(c)
	k := &s.checked
	k.Router, k.Monitors, k.Housekeeping, k.Modes, k.Clock = s.Router, s.Monitors, s.Housekeeping, s.Modes, s.Clock
	k.Running, k.Resumes = func() bool { return s.computer.state == Running }, true
	parts := join.Parts{Timeline: s.Timeline, Actions: s.Actions, Procedures: s.Procedures, Pool: s.Pool, Checked: k}
	if len(p.Units) > 0 {
		parts.Power = s.Power
	}
	s.joint.Fill(c, parts)
	s.joint.AddRadio(c, s.radio())
	if p.Extend != nil {
		return p.Extend(s, c)
	}
	return nil
}

// addValues also plots the battery, the power, and each value of the design.
func (s *Satellite) addValues(c *bench.Catalogue) {
	for i, q := range s.plan.params {
		read := func(f func(int) float64) func() (float64, bool) {
			return func() (float64, bool) { v := f(i); return v, !math.IsNaN(v) }
		}
		v := bench.Value{Name: q.Name, Unit: q.Unit, Read: read(s.reading)}
		if slices.ContainsFunc(s.plan.checks, func(c monitor.Check) bool { return int(c.Param) == i+1 }) {
			v.Limits = func() (low, high float64) { return s.limits(pus.ParamID(i + 1)) }
		}
		if c.Values = append(c.Values, v); q.sensor {
			c.Values = append(c.Values, bench.Value{Name: truthPrefix + q.Name, Unit: q.Unit, Read: read(s.truth)})
		}
		if q.Name == "battery_V" || q.Name == "power_W" || q.derive == nil && !q.Setting {
			c.Plots = append(c.Plots, bench.Plot{Title: q.Name, Values: []string{q.Name}})
		}
	}
}

// limits returns the band in which no check on a parameter trips, as the table stands.
func (s *Satellite) limits(id pus.ParamID) (low, high float64) {
	low, high = math.Inf(-1), math.Inf(1)
	for _, c := range s.Monitors.Checks() {
		if c.Param == id && c.When&monitor.BelowLow != 0 {
			low = max(low, c.Low)
		}
		if c.Param == id && c.When&monitor.AboveHigh != 0 {
			high = min(high, c.High)
		}
	}
	return low, high
}

func (s *Satellite) invariants() []bench.Invariant {
	all := []bench.Invariant{
		{Name: "sound-code", About: "the design's functions use only names that exist, and no procedure panics", Always: func() error { return s.flaw }},
		{Name: "no-hang", About: "no unit is left hung", AtRest: func() error {
			for _, u := range s.units {
				if u.state == Hung {
					return fmt.Errorf("%s is still hung", u.Name)
				}
			}
			return nil
		}},
	}
	for _, given := range s.plan.Invariants {
		v := bench.Invariant{Name: given.Name, About: given.About}
		breach := errors.New("it is not so that " + cmp.Or(given.About, given.Name+" holds"))
		if given.Always != nil {
			broken, since := false, time.Duration(0)
			v.Always = func() error {
				if given.Always(s) {
					broken = false
					return nil
				}
				if !broken {
					broken, since = true, s.Elapsed()
				}
				if s.Elapsed()-since < given.Grace {
					return nil
				}
				return breach
			}
		}
		if given.AtRest != nil {
			v.AtRest = func() error {
				if given.AtRest(s) {
					return nil
				}
				return breach
			}
		}
		all = append(all, v)
	}
	return all
}
