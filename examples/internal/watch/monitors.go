package watch

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/pus"
)

// monitors is the model of the monitoring table.
type monitors struct {
	checks   []*check // by ID
	stopped  bool
	revision uint64
	wake     time.Duration // no check is due before it
}

// outcome is what a sample says, as the index of its event.
type outcome uint8

const (
	inOrder outcome = iota
	wrong
	tooHigh // of a check with two limits
	stale
)

type check struct {
	monitor.Check
	findings
}

// findings is what a check should have found. The watch samples at the end of a tick
// and the table within it, so where a value changes they may differ by a sample: the
// run of samples against the settled outcome is known only to be from least to most.
// They cannot differ if the tick began with the same outcome.
type findings struct {
	sampling      bool
	next          time.Duration
	settled, last outcome
	least, most   int
	unsampled     int     // ticks
	began         outcome // at the start of the tick whose number is beganIn
	beganIn       int
}

func (w *Watch) startMonitors() {
	if w.cfg.Monitors != nil {
		w.copyMonitors()
	}
}

// copyMonitors keeps what the checks that have not changed have found.
func (w *Watch) copyMonitors() {
	m, table := &w.monitors, w.cfg.Monitors
	var checks []*check
	for _, given := range table.Checks() {
		c := &check{Check: given}
		if state, _ := table.State(c.ID); state != monitor.Unchecked && w.check(c.ID) != nil {
			c.findings = w.check(c.ID).findings
		}
		checks = append(checks, c)
	}
	m.checks, m.revision, m.wake = checks, table.Revision(), 0
}

func (w *Watch) adoptMonitors() {
	if table := w.cfg.Monitors; table != nil && table.Revision() != w.monitors.revision {
		w.copyMonitors()
		// The table does not say whether it is stopped, so that too is in doubt.
		w.monitors.stopped = !slices.ContainsFunc(w.monitors.checks, func(c *check) bool { return c.sampling })
	}
}

func (w *Watch) check(id uint16) *check {
	if i := slices.IndexFunc(w.monitors.checks, func(c *check) bool { return c.ID == id }); i >= 0 {
		return w.monitors.checks[i]
	}
	return nil
}

func (w *Watch) compareMonitors(invariant, after string) {
	m := &w.monitors
	if m.revision = w.cfg.Monitors.Revision(); !slices.EqualFunc(w.cfg.Monitors.Checks(), m.checks, func(a monitor.Check, b *check) bool { return a == b.Check }) {
		w.fail(invariant, "checks", "%s, the monitoring table has other checks than it should, or others enabled", after)
		w.copyMonitors()
	}
}

func (w *Watch) commandMonitors(cmd *Command) verdict {
	want := w.editMonitors(cmd)
	if w.monitors.wake = 0; want == either {
		w.copyMonitors()
	} else {
		w.compareMonitors(Monitors, fmt.Sprintf("after TC(12,%d)", cmd.TC.Subtype))
	}
	return want
}

func (w *Watch) editMonitors(cmd *Command) verdict {
	const enable, disable, empty, remove, start, stop = 1, 2, 4, 6, 15, 16
	m, f, b, tailored := &w.monitors, cmd.TC.Fields(), &w.cfg.Profile.Bodies, w.tailored
	subtype := cmd.TC.Subtype
	var ids []uint16
	if subtype == enable || subtype == disable || subtype == remove {
		ids = w.list(&f, b.Counts.Checks, b.Check)
	}
	switch {
	case f.End() != nil:
	case subtype == empty:
		m.checks = nil
		return succeeds
	case tailored && (subtype == start || subtype == stop), !tailored && len(ids) == 0 && (subtype == enable || subtype == disable):
		if m.stopped = subtype == stop || subtype == disable; m.stopped {
			w.forgetFindings(Monitors, "the command to stop it")
		}
		return succeeds
	case len(ids) > 0:
		return each(w, ids, func(id uint16) bool {
			c := w.check(id)
			return c != nil && (subtype != remove || !tailored || c.Disabled)
		}, func(id uint16) {
			c := w.check(id)
			if c.Disabled = subtype != enable; c.Disabled {
				c.findings = findings{}
			}
			m.checks = slices.DeleteFunc(m.checks, func(o *check) bool { return o == c && subtype == remove })
		})
	}
	return either
}

func (w *Watch) forgetFindings(invariant, after string) {
	for _, c := range w.monitors.checks {
		c.findings = findings{}
		if state, _ := w.cfg.Monitors.State(c.ID); state != monitor.Unchecked {
			w.fail(invariant, "findings", "after %s, the monitoring table keeps what check %d had found", after, c.ID)
		}
	}
	w.monitors.wake = 0
}

func (w *Watch) resetMonitors() {
	if w.cfg.Monitors != nil {
		w.forgetFindings(Reset, "a reset")
		w.compareMonitors(Reset, "after a reset")
	}
}

func (w *Watch) sample(c *check) outcome {
	limited := c.When == monitor.BelowLow || c.When == monitor.AboveHigh || c.When == monitor.Outside
	var raw int64
	var value float64
	var ok bool
	if reals, has := w.cfg.Pool.(pus.RealPool); has && limited {
		value, ok = reals.Real(c.Param)
	} else {
		raw, ok = w.cfg.Pool.Param(c.Param)
		value = float64(raw)
	}
	if !ok || math.IsNaN(value) {
		return stale
	}
	if mask := int64(c.Bits) | int64(c.Mask); mask != 0 {
		raw &= mask
	}
	var trips bool
	switch limit := int64(c.Value); c.When {
	case monitor.Outside:
		if value > c.High {
			return tooHigh
		}
		trips = value < c.Low
	case monitor.BelowLow:
		trips = value < c.Low
	case monitor.AboveHigh:
		trips = value > c.High
	case monitor.Unexpected:
		trips = raw != c.Expected
	case monitor.Equal:
		trips = raw == limit
	case monitor.NotEqual:
		trips = raw != limit
	case monitor.Above:
		trips = raw > limit
	case monitor.Below:
		trips = raw < limit
	case monitor.AtLeast:
		trips = raw >= limit
	case monitor.AtMost:
		trips = raw <= limit
	}
	return choose(trips, wrong, inOrder)
}

func (c *check) event(o outcome) uint16 { return [...]uint16{c.Return, c.Event, c.HighEvent, 0}[o] }

func (w *Watch) checkName(c *check) string {
	return fmt.Sprintf("check %d, on %s,", c.ID, w.cfg.Names.Param(c.Param))
}

// sampled moves a check on to its next sample. It keeps its phase, unless it missed a whole one.
func (c *check) sampled(now time.Duration) {
	if !c.sampling || c.next+c.Interval <= now {
		c.next = now
	}
	c.sampling, c.next = true, c.next+c.Interval
}

// monitorEvent comes as the table samples, so it sees the same value.
func (w *Watch) monitorEvent(e pus.Event) {
	c := w.check(uint16(e.Params >> 48))
	if c == nil || c.Param != pus.ParamID(e.Params>>32) || e.ID != c.Event && e.ID != c.Return && e.ID != c.HighEvent || e.Params == 0 {
		return
	}
	o := w.sample(c)
	switch {
	case c.Disabled:
		w.fail(Monitors, "disabled", "%s is disabled, and raises its event", w.checkName(c))
	case c.event(o) != e.ID || o == c.settled:
		w.fail(Monitors, "false", "%s raises an event that its value does not bear out", w.checkName(c))
	case c.most+1 < int(c.Repetitions) || c.sampling && w.now() < c.next:
		w.fail(Monitors, "early", "%s raises its event before %d samples in a row", w.checkName(c), c.Repetitions)
	}
	c.sampled(w.now())
	c.settled, c.last, c.least, c.most = o%stale, o, 0, 0
}

// beginMonitors samples the checks that fall due in this tick. Spans that [pus.Time]
// rounds may put the table's sample in another.
func (w *Watch) beginMonitors() {
	m, step := &w.monitors, w.cfg.Step
	end := w.now() + step
	if end < m.wake || pus.Time(0).Add(step).Sub(0) != step {
		return
	}
	for _, c := range m.checks {
		if c.sampling && c.next <= end && c.Interval%step == 0 {
			c.began, c.beganIn = w.sample(c), w.ticks+1
		}
	}
}

func (w *Watch) tickMonitors(audit bool) {
	m, now := &w.monitors, w.now()
	if w.cfg.Monitors == nil || !w.running() {
		return
	}
	if audit || w.cfg.Monitors.Revision() != m.revision {
		w.compareMonitors(Monitors, "with no command")
		m.wake = 0
	}
	if now < m.wake {
		return
	}
	m.wake = forever
	for _, c := range m.checks {
		if !c.sampling || now >= c.next {
			w.follow(c, now)
		}
		if !c.Disabled && (c.sampling || !m.stopped) {
			m.wake = min(m.wake, c.next)
		}
	}
}

func (w *Watch) follow(c *check, now time.Duration) {
	state, _ := w.cfg.Monitors.State(c.ID)
	switch {
	case c.Disabled && state != monitor.Unchecked:
		w.fail(Monitors, "disabled", "%s is disabled, and is sampled", w.checkName(c))
		return
	case state == monitor.Unchecked:
		if c.Disabled || w.monitors.stopped {
			c.unsampled = 0
		} else if c.unsampled++; c.unsampled > 2 {
			w.fail(Monitors, "idle", "%s is enabled, and is not sampled", w.checkName(c))
		}
		return
	}
	c.sampled(now)
	o := w.sample(c)
	switch sure := o == c.last && !w.busy; {
	case !sure && !w.busy && c.beganIn == w.ticks && o == c.began && o != c.settled && o != stale:
		c.least, c.most = 1, c.most+1
	case !sure:
		c.least, c.most = 0, c.most+1
	case o == c.settled || o == stale:
		c.least, c.most = 0, 0
	default:
		c.least, c.most = c.least+1, c.most+1
	}
	c.last = o
	changed := state != monitor.Stale && (state == monitor.Tripped) != (c.settled != inOrder)
	to := choose(state == monitor.Tripped, cmp.Or(o%stale, wrong), inOrder)
	switch {
	case changed && c.event(to) != 0:
		w.fail(Monitors, "silent", "%s changes its state without its event", w.checkName(c))
	case changed: // it has no event to raise
	case c.least >= int(c.Repetitions) && (c.event(o) != 0 || o == inOrder || c.settled == inOrder):
		w.fail(Monitors, "late", "%s has had %d samples in a row, and does not change its state", w.checkName(c), c.Repetitions)
	default:
		return
	}
	c.settled, c.least, c.most = to, 0, 0
}
