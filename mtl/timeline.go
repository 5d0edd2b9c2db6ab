package mtl

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/pus"
)

// ErrNoCommand says that the timeline does not hold the commands named.
var ErrNoCommand = pus.NewError(pus.CodeNotFound, "no such command")

// Config configures a [Timeline].
type Config struct {
	// Profile is the layout of the stored commands.
	Profile pus.Profile
	// Commands takes the released commands, each with the count that it was
	// inserted with. It is required.
	Commands pus.Commander
	// Reports takes the timeline's reports and events. It is required.
	Reports pus.Reporter
	// Clock, if set, gives the on-board time.
	Clock pus.Clock
	// APID is that of the application that hosts the timeline. It addresses the
	// commands inserted with APID zero. If it is not set, every stored command
	// of service 11 is taken to be for this timeline.
	APID pus.APID
	// Destinations, if set, lists the other APIDs that exist. A command for
	// any that does not is refused when it falls due.
	Destinations []pus.APID

	// FirstTransient is the lowest transient subschedule. The default is 256,
	// and in PUS-C that there is none.
	FirstTransient uint16
	// MaxSubschedule is the highest subschedule. The default is 4,095, or the most
	// that the field of PUS-C holds if that is less.
	MaxSubschedule uint16
	// Tolerance is how late a command may be and not be overdue. The default
	// is 1 s.
	Tolerance time.Duration
	// Margin is how far ahead of the last tick a request of PUS-C must put a time tag.
	Margin time.Duration

	// MaxCommands limits the stored commands. The default is 100,000.
	MaxCommands int
	// MaxRules limits the length of [Status.Rules]. The default is 8,192.
	MaxRules int
	// MaxPerTick limits the commands that one tick releases or discards. The
	// default is 1,024.
	MaxPerTick int

	// OnHold, if set, is told each time that a whole subschedule is disabled, even
	// if it already was, unless a stored command did it. Wire it to the procedure
	// engine's StopOwned (SP-0209 §3.4.2). It must not call the timeline.
	OnHold func(subschedule uint16)

	// Events replaces default event IDs.
	Events Events
}

// Events holds a mission's own IDs for the timeline's events. A zero field takes the
// constant of its name, such as [EventSkipped].
type Events struct{ Skipped, Overdue, Corrupt, Refused uint16 }

// Timeline is a mission timeline. It is not safe for concurrent use.
type Timeline struct {
	cfg      Config
	queue    queue
	running  bool
	now      pus.Time          // of the last tick
	flipped  map[gate]struct{} // the gates that are not as they start
	echoes   []echo
	warned   uint64 // the order of the command last reported overdue
	revision uint64
	transit
}

// New returns a timeline that is empty and stopped.
func New(cfg Config) (*Timeline, error) {
	cfg.Profile = cmp.Or(cfg.Profile, pus.HerschelPlanck())
	if cfg.Profile.Tailored() {
		most := uint16(min(max(enum.Max(cfg.Profile.Bodies.Subschedule), 1), math.MaxUint16))
		if cfg.MaxSubschedule > most {
			return nil, fmt.Errorf("mtl: %w: MaxSubschedule %d, but the profile's field holds at most %d", pus.ErrConfig, cfg.MaxSubschedule, most)
		}
		cfg.FirstTransient, cfg.MaxSubschedule = cmp.Or(cfg.FirstTransient, math.MaxUint16), cmp.Or(cfg.MaxSubschedule, min(most, 4095))
	}
	cfg.FirstTransient = cmp.Or(cfg.FirstTransient, 256)
	cfg.MaxSubschedule = cmp.Or(cfg.MaxSubschedule, 4095)
	cfg.Tolerance = cmp.Or(cfg.Tolerance, time.Second)
	cfg.MaxCommands = cmp.Or(cfg.MaxCommands, 100_000)
	cfg.MaxRules = cmp.Or(cfg.MaxRules, 8192)
	cfg.MaxPerTick = cmp.Or(cfg.MaxPerTick, 1024)
	cfg.Events.Skipped = cmp.Or(cfg.Events.Skipped, EventSkipped)
	cfg.Events.Overdue = cmp.Or(cfg.Events.Overdue, EventOverdue)
	cfg.Events.Corrupt = cmp.Or(cfg.Events.Corrupt, EventCorrupt)
	cfg.Events.Refused = cmp.Or(cfg.Events.Refused, EventRefused)
	if err := cfg.Profile.Validate(); err != nil {
		return nil, err
	}
	if err := cfg.Profile.CheckEvents(cfg.Events.Skipped, cfg.Events.Overdue, cfg.Events.Corrupt, cfg.Events.Refused); err != nil {
		return nil, fmt.Errorf("mtl: Events: %w", err)
	}
	switch {
	case cfg.Commands == nil || cfg.Reports == nil:
		return nil, fmt.Errorf("mtl: %w: Commands and Reports are both required", pus.ErrConfig)
	case cfg.APID >= pus.IdleAPID:
		return nil, fmt.Errorf("mtl: %w: APID %v, want below %v", pus.ErrConfig, cfg.APID, pus.IdleAPID)
	case min(cfg.Tolerance, cfg.Margin) < 0 || min(cfg.MaxCommands, cfg.MaxRules, cfg.MaxPerTick) < 0:
		return nil, fmt.Errorf("mtl: %w: Tolerance, Margin, MaxCommands, MaxRules or MaxPerTick is negative", pus.ErrConfig)
	case cfg.Profile.MaxTMData() < eventSize:
		return nil, fmt.Errorf("mtl: %w: MaxTM %d leaves no room for the timeline's events", pus.ErrConfig, cfg.Profile.MaxTM)
	}
	cfg.Destinations = slices.Clone(cfg.Destinations)
	return &Timeline{cfg: cfg, flipped: map[gate]struct{}{}}, nil
}

// Entry is a stored command.
type Entry struct {
	At          pus.Time
	Subschedule uint16
	// Ref is the reference that its verification reports will carry.
	Ref pus.Ref
	// Packet is the command as it is stored: see [pus.Profile.DecodeTC]. It is
	// nil in summaries and notices.
	Packet []byte
	// Source completes its [RequestID]. It is zero in notices, and except in PUS-C.
	Source pus.Source `json:",omitzero"`
}

// Insert stores tc for release at an on-board time. It sets the source to
// [pus.SourceTimeline], except in PUS-C, and keeps the count. It takes O(log n) time.
func (t *Timeline) Insert(at pus.Time, subschedule uint16, tc pus.TC) error {
	packet, err := encode(t.cfg.Profile, at, tc.To(cmp.Or(tc.APID, t.cfg.APID)))
	if err != nil {
		return err
	}
	s := stored{at: at, subschedule: subschedule, packet: packet, ref: pus.RefOf(packet), sum: pus.CRC(packet)}
	if err := t.admit(&t.queue, s); err != nil {
		return fmt.Errorf("mtl: %w", err)
	}
	t.revision++
	return nil
}

// encode returns a command as the timeline stores it.
func encode(profile pus.Profile, at pus.Time, tc pus.TC) ([]byte, error) {
	if at > pus.MaxTime {
		return nil, fmt.Errorf("mtl: %w: time tag %v, want at most %v", pus.ErrData, at, pus.MaxTime)
	}
	if !profile.Tailored() {
		tc.Source = pus.SourceTimeline
	} else if _, err := profile.Bodies.Time.Append(nil, at); err != nil {
		return nil, fmt.Errorf("mtl: time tag: %w", err)
	}
	packet, err := profile.AppendTC(nil, tc)
	if err != nil {
		return nil, fmt.Errorf("mtl: %w: %v: %v", pus.ErrData, tc, err)
	}
	if room := profile.MaxTCData() - tagSize; len(packet) > room {
		return nil, fmt.Errorf("mtl: %w: %v takes %d bytes, want at most %d", pus.ErrData, tc, len(packet), room)
	}
	return packet, nil
}

func (t *Timeline) admit(q *queue, s stored) error {
	switch room := t.cfg.Profile.MaxTMData() - 2 - detailHeader; {
	case s.subschedule == 0 || s.subschedule > t.cfg.MaxSubschedule:
		return fmt.Errorf("%w: subschedule %d, want 1 to %d", pus.ErrData, s.subschedule, t.cfg.MaxSubschedule)
	case len(s.packet) > room:
		return fmt.Errorf("%w: a command of %d bytes, but a report holds only %d", pus.ErrData, len(s.packet), room)
	case q.len() >= t.cfg.MaxCommands:
		return fmt.Errorf("%w: the timeline holds %d commands", pus.ErrFull, t.cfg.MaxCommands)
	}
	q.push(s)
	return nil
}

// Len returns the number of stored commands.
func (t *Timeline) Len() int { return t.queue.len() }

// Next returns the earliest time tag, or false if the timeline is empty.
func (t *Timeline) Next() (pus.Time, bool) {
	if s := t.queue.first(); s != nil {
		return s.at, true
	}
	return 0, false
}

// Entries returns a copy of every stored command, in order of release.
func (t *Timeline) Entries() []Entry { return t.Between(0, pus.MaxTime) }

// Between returns a copy of the commands tagged from one time to another, both
// included, in order of release.
func (t *Timeline) Between(from, to pus.Time) []Entry {
	found := t.queue.selectFunc(between(from, to))
	entries := make([]Entry, len(found))
	for i, s := range found {
		entries[i] = Entry{s.at, s.subschedule, s.ref, slices.Clone(s.packet), sourceOf(&t.cfg.Profile, s.packet)}
	}
	return entries
}

func between(from, to pus.Time) func(*stored) bool {
	return func(s *stored) bool { return from <= s.at && s.at <= to }
}

// series finds n commands: the one that first names, and those that follow it
// with the same subschedule and APID.
func (t *Timeline) series(first Entry, n int) ([]*stored, error) {
	if n < 1 {
		return nil, fmt.Errorf("mtl: %w: %d commands, want 1 or more", pus.ErrData, n)
	}
	found := t.queue.selectFunc(func(s *stored) bool {
		return s.at >= first.At && s.subschedule == first.Subschedule && s.ref.APID() == first.Ref.APID()
	})
	i := slices.IndexFunc(found, func(s *stored) bool { return s.at == first.At && s.ref.Sequence == first.Ref.Sequence })
	if i < 0 {
		return nil, fmt.Errorf("mtl: %w: none to %v at %v in subschedule %d has sequence control 0x%04X",
			ErrNoCommand, first.Ref.APID(), first.At, first.Subschedule, first.Ref.Sequence)
	}
	if len(found)-i < n {
		return nil, fmt.Errorf("mtl: %w: the series has %d commands, want %d", ErrNoCommand, len(found)-i, n)
	}
	return found[i : i+n], nil
}

// Delete removes n commands: first, and those that follow it with the same
// subschedule and APID. If there are fewer, nothing changes.
func (t *Timeline) Delete(first Entry, n int) error {
	found, err := t.series(first, n)
	if err != nil {
		return err
	}
	from, to := *found[0], *found[n-1]
	t.queue.deleteFunc(func(s *stored) bool {
		return s.subschedule == from.subschedule && s.ref.APID() == from.ref.APID() &&
			compareStored(&from, s) <= 0 && compareStored(s, &to) <= 0
	})
	t.revision++
	return nil
}

// DeleteBetween removes the commands tagged from one time to another, both
// included, and returns how many there were.
func (t *Timeline) DeleteBetween(from, to pus.Time) int {
	t.revision++
	return t.queue.deleteFunc(between(from, to))
}

// Clear returns the timeline to what [New] gave: empty, stopped, and with every
// subschedule and APID as it starts.
func (t *Timeline) Clear() {
	t.queue, t.running = queue{inserted: t.queue.inserted}, false
	clear(t.flipped)
	t.hold(everything)
	t.revision++
}

// Corrupt injects a fault: it damages the stored copy of a command, which the
// timeline finds when the command falls due.
func (t *Timeline) Corrupt(e Entry) error {
	found, err := t.series(e, 1)
	if err != nil {
		return err
	}
	// Adding, unlike flipping, is not undone by a second fault.
	found[0].packet[len(found[0].packet)/2]++
	t.revision++
	return nil
}

// Reset does what a processor reset does: the timeline stops, and keeps its
// commands (SP-0209, GEF-122).
func (t *Timeline) Reset() {
	t.Stop()
	t.echoes, t.warned = nil, 0
}
