// Package monitor is on-board monitoring, service 12 of the Packet Utilisation
// Standard (PUS) as Herschel and Planck tailor it.
//
// A [Table] holds checks. Each [Check] samples a parameter of the data pool at
// an interval and compares it with a value. When the comparison has been true
// several times in a row the check trips and raises an event, TM(5,2); when it
// has been false as often, it raises another, TM(5,1). An event/action table or
// an fdir detection turns those events into a recovery.
//
// [Science] counts the packets of each instrument, so that a check notices one
// that has stopped producing data.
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
	// MinEvent is the least event ID that a check may use: 32,768 by default.
	MinEvent uint16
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
	tripped bool   // it outlasts a stale spell
	run     uint16 // samples in a row that disagree with tripped
	next    pus.Time
}

// Table is the monitoring table. It is not safe for concurrent use.
type Table struct {
	cfg      Config
	entries  []entry // by ID
	stopped  bool
	wake     pus.Time
	revision uint64
}

// New returns a running table.
func New(cfg Config) (*Table, error) {
	cfg.MaxChecks, cfg.MinEvent = cmp.Or(cfg.MaxChecks, 256), cmp.Or(cfg.MinEvent, 0x8000)
	switch {
	case cfg.Pool == nil || cfg.Reports == nil:
		return nil, fmt.Errorf("monitor: %w: Pool and Reports are required", pus.ErrConfig)
	case cfg.MaxChecks < 0 || cfg.MaxChecks > math.MaxUint16:
		return nil, fmt.Errorf("monitor: %w: MaxChecks %d, want 1 to 65535", pus.ErrConfig, cfg.MaxChecks)
	}
	t := &Table{cfg: cfg}
	if err := t.Add(cfg.Checks...); err != nil {
		return nil, fmt.Errorf("%w: %v", pus.ErrConfig, err)
	}
	t.cfg.Checks = nil
	return t, nil
}

// Add puts checks in the table, all or none. One whose ID is there already
// replaces it and starts afresh.
func (t *Table) Add(checks ...Check) error {
	added, size := map[uint16]bool{}, len(t.entries)
	for _, c := range checks {
		if err := c.validate(t.cfg.MinEvent); err != nil {
			return fmt.Errorf("monitor: %w: check %d: %v", pus.ErrData, c.ID, err)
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
		c.Interval, c.Repetitions = cmp.Or(c.Interval, time.Second), cmp.Or(c.Repetitions, 3)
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
			t.sample(e)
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

func (t *Table) sample(e *entry) {
	value, ok := t.cfg.Pool.Param(e.Param)
	if !ok {
		e.state, e.run = Stale, 0
		return
	}
	if e.run++; e.holds(value) == e.tripped {
		e.run = 0
	}
	changed := e.run == e.Repetitions
	if changed {
		e.tripped, e.run = !e.tripped, 0
	}
	event := pus.Event{Severity: pus.Info, ID: e.Return}
	if e.state = Normal; e.tripped {
		e.state, event.Severity, event.ID = Tripped, pus.Exception, e.Event
	}
	if changed {
		event.Params = uint64(e.ID)<<48 | uint64(e.Param)<<32 | uint64(uint32(min(max(value, math.MinInt32), math.MaxInt32)))
		t.cfg.Reports.Raise(event)
	}
}

// Describe puts an event of one of the table's checks in words, or returns false.
func (t *Table) Describe(e pus.Event) (string, bool) {
	i, found := t.find(uint16(e.Params >> 48))
	if !found {
		return "", false
	}
	c, value := t.entries[i].Check, int32(e.Params)
	switch {
	case e.ID == c.Event && e.Severity == pus.Exception:
		return fmt.Sprintf("check %d trips: parameter %d is %d, %v %d", c.ID, c.Param, value, c.When, c.Value), true
	case e.ID == c.Return && e.Severity == pus.Info:
		return fmt.Sprintf("check %d is normal again: parameter %d is %d", c.ID, c.Param, value), true
	}
	return "", false
}
