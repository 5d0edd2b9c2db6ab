// Package monitor is on-board monitoring, service 12 of the Packet Utilisation
// Standard (PUS), as Herschel and Planck tailor it or as PUS-C has it.
//
// A [Table] holds checks. Each [Check] samples a parameter of the data pool at
// an interval and compares it with a value. When the comparison has been true
// several times in a row the check trips and raises an event, TM(5,2); when it
// has been false as often, it raises another, TM(5,1). An event/action table or
// an fdir detection turns those events into a recovery.
//
// A limit may be negative or have a fraction:
//
//	monitor.Check{ID: 1, Param: temperature, When: monitor.BelowLow, Low: -10.5, Event: cold, Return: warm}
//
// [Science] counts the packets of each instrument, so that a check notices one
// that has stopped producing data.
//
// # PUS-C
//
// With [pus.Profile.Bodies] in its profile, a table serves TC(12,1), (12,2), (12,4)
// to (12,8), (12,10), (12,13), (12,15) and (12,16), by the standard's rules: a list runs
// item by item, a check is added disabled and under a new ID, and an enabled one
// cannot be deleted. There are no delta checks, validity conditions or delays of
// reports. The layouts are second-hand, and no peer has confirmed them.
package monitor

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// Config configures a [Table].
type Config struct {
	// Pool gives the parameters. It is required.
	Pool pus.Pool
	// Reports takes the table's reports and events. It is required.
	Reports pus.Reporter
	// Checks are in the table from the start.
	Checks []Check
	// MaxChecks is the most checks: 256 by default, and at most 65,535.
	MaxChecks int
	// MinEvent is the least event ID that a check may use: 32,768 by default, and 1
	// under the bodies of PUS-C.
	MinEvent uint16
	// Profile chooses the bodies of service 12.
	Profile pus.Profile
	// Clock, if set, gives the on-board time of a [Transition].
	Clock pus.Clock
	// ReportTransitions sends TM(12,12) whenever a check trips or returns, under the
	// bodies of PUS-C.
	ReportTransitions bool
	// KnownParams says that the pool is complete. A check on a parameter that a
	// [pus.ListedPool] lacks is then always refused. Without it there is one
	// exception, for a pool that is filled later: one of Herschel and Planck's
	// comparisons, under their bodies, given to [New] or [Table.Add].
	KnownParams bool
}

// State is what a check has found.
type State uint8

// The states.
const (
	Unchecked State = iota // disabled, or not sampled yet
	Normal                 // not tripped
	Tripped                // the comparison came true and has not yet returned
	Stale                  // the pool had no value at the last sample
)

// String returns unchecked, normal, tripped or stale.
func (s State) String() string {
	if s > Stale {
		return fmt.Sprintf("unknown (%d)", uint8(s))
	}
	return [...]string{"unchecked", "normal", "tripped", "stale"}[s]
}

type entry struct {
	Check
	result
}

type result struct {
	state   State
	settled verdict // it outlasts a stale spell
	pending verdict
	run     uint16 // samples in a row that say pending, and not settled
	next    pus.Time
	last    *Transition // to settled, under the bodies of PUS-C
}

// Table is the monitoring table. It is not safe for concurrent use.
type Table struct {
	cfg      Config
	reals    pus.RealPool // the pool, if it is one
	entries  []entry      // by ID
	stopped  bool
	wake     pus.Time
	revision uint64
}

// New returns a running table.
func New(cfg Config) (*Table, error) {
	cfg.Profile = cmp.Or(cfg.Profile, pus.HerschelPlanck())
	if err := cfg.Profile.Validate(); err != nil {
		return nil, err
	}
	if cfg.Profile.Tailored() {
		cfg.MinEvent, cfg.KnownParams = cmp.Or(cfg.MinEvent, 1), true
	}
	cfg.MaxChecks, cfg.MinEvent = cmp.Or(cfg.MaxChecks, 256), cmp.Or(cfg.MinEvent, 0x8000)
	switch {
	case cfg.Pool == nil || cfg.Reports == nil:
		return nil, fmt.Errorf("monitor: %w: Pool and Reports are required", pus.ErrConfig)
	case cfg.MaxChecks < 0 || cfg.MaxChecks > math.MaxUint16:
		return nil, fmt.Errorf("monitor: %w: MaxChecks %d, want 1 to 65535", pus.ErrConfig, cfg.MaxChecks)
	}
	t := &Table{cfg: cfg}
	t.reals, _ = cfg.Pool.(pus.RealPool)
	if err := t.Add(cfg.Checks...); err != nil {
		return nil, fmt.Errorf("%w: %v", pus.ErrConfig, err)
	}
	t.cfg.Checks = nil
	return t, nil
}

// Add puts checks in the table, all or none. One whose ID is there already
// replaces it and starts afresh.
func (t *Table) Add(checks ...Check) error { return t.add(checks, t.cfg.KnownParams) }

func (t *Table) add(checks []Check, knownOnly bool) error {
	added, size := map[uint16]bool{}, len(t.entries)
	for _, c := range checks {
		if err := c.validate(t.cfg.MinEvent, &t.cfg.Profile); err != nil {
			return fmt.Errorf("monitor: %w: check %d: %v", pus.ErrData, c.ID, err)
		}
		if (knownOnly || c.When.wide()) && t.unknown(c.Param) {
			return fmt.Errorf("monitor: %w: check %d watches parameter %d, which the pool does not have", pus.ErrData, c.ID, c.Param)
		}
		if added[c.ID] {
			return fmt.Errorf("monitor: %w: check %d is listed twice", pus.ErrData, c.ID)
		}
		added[c.ID] = true
		if _, found := t.find(c.ID); !found {
			size++
		}
	}
	if size > t.cfg.MaxChecks {
		return fmt.Errorf("monitor: %w: %d checks, want at most %d", pus.ErrFull, size, t.cfg.MaxChecks)
	}
	for _, c := range checks {
		c.Interval, c.Repetitions = cmp.Or(c.Interval, time.Second), cmp.Or(c.Repetitions, defaultRepetitions)
		i, found := t.find(c.ID)
		if !found {
			t.entries = slices.Insert(t.entries, i, entry{})
		}
		t.entries[i] = entry{Check: c}
		t.revision++
	}
	t.wake = 0
	return nil
}

func (t *Table) unknown(id pus.ParamID) bool {
	if listed, ok := t.cfg.Pool.(pus.ListedPool); !ok || listed.Has(id) {
		return false
	}
	_, ok := t.cfg.Pool.Param(id) // a pool that embeds a listed one may add to it
	return !ok
}

// Delete removes checks, all or none.
func (t *Table) Delete(ids ...uint16) error {
	return t.each(ids, func(i int) { t.entries = slices.Delete(t.entries, i, i+1) })
}

// Clear removes every check.
func (t *Table) Clear() {
	t.entries = nil
	t.revision++
}

// Enable starts checks, all or none. Without IDs it starts the table as a
// whole, and each check keeps its own status.
func (t *Table) Enable(ids ...uint16) error {
	t.stopped, t.wake = t.stopped && len(ids) > 0, 0
	return t.each(ids, func(i int) { t.entries[i].Disabled = false })
}

// Disable stops checks, all or none, and forgets what they found. Without IDs it
// stops the table as a whole.
func (t *Table) Disable(ids ...uint16) error {
	if len(ids) == 0 {
		t.stopped = true
		t.Reset()
	}
	return t.each(ids, func(i int) { t.entries[i].Disabled, t.entries[i].result = true, result{} })
}

// Reset does what a processor reset does: the checks stay, and what they found
// is forgotten.
func (t *Table) Reset() {
	for i := range t.entries {
		t.entries[i].result = result{}
	}
	t.wake = 0
}

// Checks returns the checks in order of ID, with their defaults filled in.
func (t *Table) Checks() []Check {
	checks := make([]Check, len(t.entries))
	for i, e := range t.entries {
		checks[i] = e.Check
	}
	return checks
}

// State returns what a check has found, or false if there is no such check.
func (t *Table) State(id uint16) (State, bool) {
	if i, found := t.find(id); found {
		return t.entries[i].state, true
	}
	return Unchecked, false
}

func (t *Table) find(id uint16) (int, bool) {
	return slices.BinarySearchFunc(t.entries, id, func(e entry, id uint16) int { return cmp.Compare(e.ID, id) })
}

func (t *Table) each(ids []uint16, change func(index int)) error {
	for _, id := range ids {
		if _, found := t.find(id); !found {
			return fmt.Errorf("monitor: check %d: %w", id, pus.ErrNotFound)
		}
	}
	for _, id := range ids {
		if i, found := t.find(id); found {
			change(i)
		}
	}
	t.revision++ // without IDs too, which start or stop the table
	return nil
}

// Tick samples the checks that are due, in order of ID. A new check is due at
// once. A late tick takes one sample: it does not count one value several times.
func (t *Table) Tick(now pus.Time) {
	if now < t.wake || t.stopped {
		return
	}
	t.wake = pus.MaxTime
	for i := range t.entries {
		e := &t.entries[i]
		if e.Disabled {
			continue
		}
		if now >= e.next {
			if e.state == Unchecked {
				e.next = now
			}
			e.next = following(e.next, now, e.Interval)
			t.sample(e, now)
		}
		t.wake = min(t.wake, e.next)
	}
}

// following keeps a period's phase, unless a whole one was missed. The table and
// the science counters share it, so each count is sampled once.
func following(due, now pus.Time, period time.Duration) pus.Time {
	if next := due.Add(period); next > now {
		return next
	}
	return now.Add(period)
}

// sidReal marks an event whose sample is a real number.
const sidReal = 1

// sample is one value of a parameter. Raw is not set for a check with real limits.
type sample struct {
	raw  int64
	real float64
}

// read takes a sample and judges it.
func (t *Table) read(c *Check) (v verdict, s sample, ok bool) {
	if c.When.limited() && t.reals != nil {
		s.real, ok = t.reals.Real(c.Param)
		return c.judge(s.real), s, ok && !math.IsNaN(s.real)
	}
	s.raw, ok = t.cfg.Pool.Param(c.Param)
	if s.real = float64(s.raw); c.When.limited() {
		return c.judge(s.real), s, ok
	}
	if c.holds(s.raw) {
		v = wrong
	}
	return v, s, ok
}

func (t *Table) sample(e *entry, now pus.Time) {
	v, s, ok := t.read(&e.Check)
	if !ok {
		e.state, e.run = Stale, 0
		return
	}
	if v != e.pending {
		e.pending, e.run = v, 0
	}
	if v != e.settled {
		e.run++
	}
	changed := e.run == e.Repetitions
	if changed {
		if t.cfg.Profile.Tailored() {
			t.noteTransition(e, v, s, now)
		}
		e.settled, e.run = v, 0
	}
	if e.state = Normal; e.settled != inOrder {
		e.state = Tripped
	}
	if changed {
		t.report(e, s)
	}
}

func (t *Table) report(e *entry, s sample) {
	value := uint32(min(max(s.raw, math.MinInt32), math.MaxInt32))
	if e.When.limited() {
		value = math.Float32bits(float32(s.real))
	}
	event := pus.Event{
		Severity: pus.Exception, ID: [...]uint16{inOrder: e.Return, wrong: e.Event, tooHigh: e.HighEvent}[e.settled],
		Params: uint64(e.ID)<<48 | uint64(e.Param)<<32 | uint64(value),
	}
	if e.settled == inOrder {
		event.Severity = pus.Info
	}
	if e.When.limited() {
		event.SID = sidReal
	}
	if event.ID != 0 {
		t.cfg.Reports.Raise(event)
	}
}
