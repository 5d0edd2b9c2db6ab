package eat

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// The default IDs of the table's own events, both sent as [pus.Alarm]. Their
// Params are the key of the entry and a detail: APID 16 | event 16 | detail 32.
const (
	// EventRefused says that Commands refused an action for good, or that it
	// was waiting at a reset. The detail is the failure code.
	EventRefused uint16 = 0x120
	// EventOverflow says that the queue was full. The key is that of the first
	// action lost, and the detail how many were lost since the last tick.
	EventOverflow uint16 = 0x121
)

var (
	// ErrNoEntry refuses a key that is not in the table.
	ErrNoEntry = pus.NewError(pus.CodeNotFound, "no such entry")
	// ErrEnabled refuses to replace an entry that is enabled.
	ErrEnabled = pus.NewError(pus.CodeState, "entry is enabled")
)

// Config configures a [Table].
type Config struct {
	// Profile is the layout of service 19 packets, and of the actions inside them.
	Profile pus.Profile
	// Commands takes the actions. It is required.
	Commands pus.Commander
	// Reports takes the table's reports and events. It is required.
	Reports pus.Reporter
	// Entries is the table at the start.
	Entries []Entry
	// Autonomy is the mode at the start. The default is AFO.
	Autonomy Autonomy
	// MaxEntries limits the table, up to 65,535. The default is 256.
	MaxEntries int
	// MaxQueued limits the actions that wait to be sent. The default is 64.
	MaxQueued int
	// Events replaces default event IDs.
	Events Events
}

// Events holds a mission's own IDs for the table's events. A zero field takes the
// constant of its name, such as [EventRefused].
type Events struct{ Refused, Overflow uint16 }

// Table is an event/action table. It is not safe for concurrent use.
type Table struct {
	cfg      Config
	entries  []Entry // sorted by key
	autonomy Autonomy
	revision uint64
	stopped  bool

	queue      []action
	dropped    uint64
	overflowed uint32 // not yet reported
	firstLost  Key
}

type action struct {
	key Key
	tc  pus.TC
}

// New returns a table that holds cfg.Entries.
func New(cfg Config) (*Table, error) {
	cfg.Profile = cmp.Or(cfg.Profile, pus.HerschelPlanck())
	cfg.Autonomy = cmp.Or(cfg.Autonomy, AFO)
	cfg.MaxEntries = cmp.Or(cfg.MaxEntries, 256)
	cfg.MaxQueued = cmp.Or(cfg.MaxQueued, 64)
	cfg.Events.Refused = cmp.Or(cfg.Events.Refused, EventRefused)
	cfg.Events.Overflow = cmp.Or(cfg.Events.Overflow, EventOverflow)
	if err := cfg.Profile.Validate(); err != nil {
		return nil, err
	}
	if err := cfg.Profile.CheckEvents(cfg.Events.Refused, cfg.Events.Overflow); err != nil {
		return nil, fmt.Errorf("eat: Events: %w", err)
	}
	switch {
	case cfg.Commands == nil || cfg.Reports == nil:
		return nil, fmt.Errorf("eat: %w: Commands and Reports are both required", pus.ErrConfig)
	case cfg.MaxEntries < 0 || cfg.MaxEntries > math.MaxUint16:
		return nil, fmt.Errorf("eat: %w: MaxEntries %d, want 1 to 65535", pus.ErrConfig, cfg.MaxEntries)
	case cfg.MaxQueued < 0:
		return nil, fmt.Errorf("eat: %w: MaxQueued %d, want 1 or more", pus.ErrConfig, cfg.MaxQueued)
	case cfg.Autonomy > AFO:
		return nil, fmt.Errorf("eat: %w: Autonomy %d, want AFO or AFS", pus.ErrConfig, cfg.Autonomy)
	}
	t := &Table{cfg: cfg, autonomy: cfg.Autonomy}
	t.cfg.Entries = nil
	if err := t.replace(cfg.Entries); err != nil {
		return nil, fmt.Errorf("eat: %w: %v", pus.ErrConfig, err)
	}
	return t, nil
}

// replace swaps the whole table, or nothing.
func (t *Table) replace(entries []Entry) error {
	next := Table{cfg: t.cfg}
	for _, e := range entries {
		if _, twice := next.find(e.Key); twice {
			return fmt.Errorf("%v has two entries", e.Key)
		}
		if err := next.add(e); err != nil {
			return err
		}
	}
	t.entries = next.entries
	return nil
}

func (t *Table) find(key Key) (int, bool) { return slices.BinarySearchFunc(t.entries, key, compareKey) }

// Add adds an entry, or replaces a disabled one that has the same key.
func (t *Table) Add(e Entry) error {
	if err := t.add(e); err != nil {
		return fmt.Errorf("eat: %w", err)
	}
	t.revision++
	return nil
}

func (t *Table) add(e Entry) error {
	// Tailored now, so that parameters are passed into the bytes that are sent.
	var err error
	if e.Action, err = t.cfg.Profile.Tailor(e.Action); err != nil {
		return fmt.Errorf("%w: action of %v: %v", pus.ErrData, e.Key, err)
	}
	size, err := reportSize(t.cfg.Profile, e)
	if err != nil {
		return err
	}
	if room := t.cfg.Profile.MaxTMData(); size > room {
		return fmt.Errorf("%w: the report of %v would take %d bytes, want at most %d", pus.ErrData, e.Key, size, room)
	}
	e.Action = e.Action.Clone()
	switch i, found := t.find(e.Key); {
	case found && !t.entries[i].Disabled:
		return fmt.Errorf("%w: disable %v before replacing it", ErrEnabled, e.Key)
	case found:
		t.entries[i] = e
	case len(t.entries) >= t.cfg.MaxEntries:
		return fmt.Errorf("%w for %v: the table holds %d entries", pus.ErrFull, e.Key, t.cfg.MaxEntries)
	default:
		t.entries = slices.Insert(t.entries, i, e)
	}
	return nil
}

// Enable lets entries act. If any key is unknown, nothing changes.
func (t *Table) Enable(keys ...Key) error {
	return t.each(keys, func(i int) { t.entries[i].Disabled = false })
}

// Disable makes entries ignore further events; an action that is already queued
// is still sent. If any key is unknown, nothing changes.
func (t *Table) Disable(keys ...Key) error {
	return t.each(keys, func(i int) { t.entries[i].Disabled = true })
}

// Delete removes entries. If any key is unknown, nothing changes.
func (t *Table) Delete(keys ...Key) error {
	return t.each(keys, func(i int) { t.entries = slices.Delete(t.entries, i, i+1) })
}

func (t *Table) each(keys []Key, change func(index int)) error {
	for _, key := range keys {
		if _, found := t.find(key); !found {
			return fmt.Errorf("eat: %w: %v", ErrNoEntry, key)
		}
	}
	for _, key := range keys {
		if i, found := t.find(key); found {
			change(i)
			t.revision++
		}
	}
	return nil
}

// Clear removes every entry.
func (t *Table) Clear() {
	t.entries = nil
	t.revision++
}

// Entry returns a copy of the entry with this key, if there is one.
func (t *Table) Entry(key Key) (Entry, bool) {
	i, found := t.find(key)
	if !found {
		return Entry{}, false
	}
	e := t.entries[i]
	e.Action = e.Action.Clone()
	return e, true
}

// Entries returns a copy of the table, ordered by APID and then by event.
func (t *Table) Entries() []Entry {
	entries := slices.Clone(t.entries)
	for i := range entries {
		entries[i].Action = entries[i].Action.Clone()
	}
	return entries
}

// Stop makes the whole table ignore further events, whatever each entry's status.
func (t *Table) Stop() { t.stopped = true }

// Start undoes [Table.Stop]. A new table is started.
func (t *Table) Start() { t.stopped = false }

// Running reports whether the table is started.
func (t *Table) Running() bool { return !t.stopped }

// SetAutonomy sets the mode by which later events are handled.
func (t *Table) SetAutonomy(mode Autonomy) error {
	if mode != AFS && mode != AFO {
		return fmt.Errorf("eat: %w: autonomy %d, want AFS or AFO", pus.ErrData, mode)
	}
	t.autonomy = mode
	return nil
}

// Autonomy returns the mode by which events are handled.
func (t *Table) Autonomy() Autonomy { return t.autonomy }

// Observe queues the action of an event whose entry is enabled and acts in the
// present autonomy mode. It ignores all other telemetry.
func (t *Table) Observe(tm pus.TM) {
	if !tm.IsEvent() || t.stopped {
		return
	}
	event, _ := pus.ParseEvent(tm)
	i, found := t.find(Key{tm.APID, event.ID})
	if !found {
		return
	}
	e := t.entries[i]
	if e.Disabled || !e.Handling.acts(t.autonomy) {
		return
	}
	if len(t.queue) >= t.cfg.MaxQueued {
		if t.overflowed == 0 {
			t.firstLost = e.Key
		}
		t.overflowed++
		t.dropped++
		return
	}
	if e.PassParams {
		e.Action = e.Action.Clone()
		binary.BigEndian.PutUint64(e.Action.Data[len(e.Action.Data)-paramsSize:], event.Params)
	}
	t.queue = append(t.queue, action{e.Key, e.Action})
}

// Tick sends the queued actions in the order of their events. Those for which
// Commands has no room wait for the next tick.
func (t *Table) Tick(pus.Time) {
	if len(t.queue) > 0 || t.overflowed > 0 {
		t.act()
	}
}

func (t *Table) act() {
	// Actions queued meanwhile wait too, so that no loop of events can spin.
	for n := len(t.queue); n > 0 && len(t.queue) > 0; n-- {
		next := t.queue[0]
		_, err := t.cfg.Commands.Send(next.tc)
		if errors.Is(err, pus.ErrFull) {
			break
		}
		t.queue = slices.Delete(t.queue, 0, min(1, len(t.queue)))
		if err != nil {
			t.dropped++
			t.raise(t.cfg.Events.Refused, next.key, uint32(pus.CodeOf(err)))
		}
	}
	if n := t.overflowed; n > 0 {
		t.overflowed = 0
		t.raise(t.cfg.Events.Overflow, t.firstLost, n)
	}
}

func (t *Table) raise(id uint16, key Key, detail uint32) {
	t.cfg.Reports.Raise(pus.Event{Severity: pus.Alarm, ID: id, Params: uint64(key.word())<<32 | uint64(detail)})
}

// Dropped counts the actions that were due but never sent: those that were
// refused, found the queue full, or were waiting at a reset.
func (t *Table) Dropped() uint64 { return t.dropped }

// Reset does what a processor reset does: each queued action is lost, and
// reported as refused with [pus.CodeUnreachable]. The entries, their status and
// the autonomy mode stay.
func (t *Table) Reset() {
	lost := t.queue
	t.queue = nil
	for _, a := range lost {
		t.dropped++
		t.raise(t.cfg.Events.Refused, a.key, uint32(pus.CodeUnreachable))
	}
}
