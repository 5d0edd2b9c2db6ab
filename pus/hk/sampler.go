package hk

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/pus"
)

// ErrNoDefinition refuses a packet ID that is not defined.
var ErrNoDefinition = pus.NewError(pus.CodeNotFound, "no such definition")

// Kind tells the two sets of definitions apart. Each has its own IDs.
type Kind uint8

// The kinds of report.
const (
	Housekeeping Kind = iota // TM(3,25), every so many seconds
	Diagnostic               // TM(3,26), every so many milliseconds
)

func (k Kind) unit(p *pus.Profile) time.Duration {
	if p.Bodies.IntervalUnit != 0 {
		return p.Bodies.IntervalUnit
	}
	if k == Diagnostic {
		return time.Millisecond
	}
	return time.Second
}

// Definition describes a periodic report.
type Definition struct {
	Kind Kind
	// SID is the structure ID that starts each report.
	SID uint16
	// PacketID names the definition in telecommands. The default is the SID,
	// and PUS-C has no other.
	PacketID uint16
	// Interval is 1 to 65,535 of the kind's unit, in whole units. In PUS-C,
	// [pus.Bodies] sets the range and may set the unit.
	Interval time.Duration
	// Params are the values reported, in order: at most 4,096, and no more than
	// fit a packet.
	Params []pus.ParamID
	// Essential sends the report through Config.Reports even if there is a
	// Config.Routine. Telecommands cannot set it.
	Essential bool
	// Disabled keeps the report from being sent until [Sampler.Enable].
	Disabled bool
}

const maxParams = 4096

func (d Definition) check(p *pus.Profile) error {
	most := enum.Max(cmp.Or(p.Bodies.Interval, 2))
	switch unit := d.Kind.unit(p); {
	case d.Kind > Diagnostic:
		return fmt.Errorf("%w: SID %d is of kind %d, want Housekeeping or Diagnostic", pus.ErrData, d.SID, d.Kind)
	case d.Interval < unit || d.Interval%unit != 0 || uint64(d.Interval/unit) > most:
		return fmt.Errorf("%w: SID %d has an interval of %v, want 1 to %d times %v", pus.ErrData, d.SID, d.Interval, most, unit)
	case p.Tailored() && d.PacketID != 0 && d.PacketID != d.SID:
		return fmt.Errorf("%w: SID %d has packet ID %d, but PUS-C knows a report only by its SID", pus.ErrData, d.SID, d.PacketID)
	case len(d.Params) > maxParams:
		return fmt.Errorf("%w: SID %d has %d parameters, want at most %d", pus.ErrData, d.SID, len(d.Params), maxParams)
	}
	return nil
}

// Config configures a [Sampler].
type Config struct {
	// Profile gives the size of a packet, and the bodies.
	Profile pus.Profile
	// Pool holds the parameters. It is required.
	Pool *Pool
	// Reports takes the telemetry. It is required.
	Reports pus.Reporter
	// Routine, if set, takes the periodic reports that are not essential, which
	// Herschel and Planck send from another APID: see [pus.App.From].
	Routine pus.Reporter
	// Definitions are those at the start, and after a reset.
	Definitions []Definition
	// MaxDefinitions limits both kinds together. The default is 64.
	MaxDefinitions int
	// StaleFlags adds to each report one bit a parameter, set if it is stale.
	// With or without them, a stale parameter repeats its last fresh value.
	StaleFlags bool
}

// Sampler sends periodic reports. It is not safe for concurrent use.
type Sampler struct {
	cfg     Config
	reports []report // in order of definition
	initial []report
	next    pus.Time // nothing is due before it
	partial partial
	data    []byte
}

type report struct {
	Definition
	slots   []*slot
	values  int // bytes, with the SID
	size    int // bytes, with the flags and padding
	due     pus.Time
	started bool
}

// New returns a sampler whose first tick sends each of cfg.Definitions.
func New(cfg Config) (*Sampler, error) {
	cfg.Profile = cmp.Or(cfg.Profile, pus.HerschelPlanck())
	cfg.MaxDefinitions = cmp.Or(cfg.MaxDefinitions, 64)
	if err := cfg.Profile.Validate(); err != nil {
		return nil, err
	}
	switch {
	case cfg.Pool == nil || cfg.Reports == nil:
		return nil, fmt.Errorf("hk: %w: Pool and Reports are both required", pus.ErrConfig)
	case cfg.MaxDefinitions < 0:
		return nil, fmt.Errorf("hk: %w: MaxDefinitions %d, want 1 or more", pus.ErrConfig, cfg.MaxDefinitions)
	}
	if cfg.Routine == nil {
		cfg.Routine = cfg.Reports
	}
	s := &Sampler{cfg: cfg}
	for i, d := range cfg.Definitions {
		if err := s.define(d); err != nil {
			return nil, fmt.Errorf("hk: %w: %v", pus.ErrConfig, err)
		}
		if len(s.reports) <= i {
			return nil, fmt.Errorf("hk: %w: two definitions have packet ID %d", pus.ErrConfig, cmp.Or(d.PacketID, d.SID))
		}
	}
	s.initial = slices.Clone(s.reports)
	return s, nil
}

func (s *Sampler) find(kind Kind, packetID uint16) int {
	return slices.IndexFunc(s.reports, func(r report) bool { return r.Kind == kind && r.PacketID == packetID })
}

// Define adds a definition, or replaces the one of its kind and packet ID. Its
// first report goes out at the next tick.
func (s *Sampler) Define(d Definition) error {
	if err := s.define(d); err != nil {
		return fmt.Errorf("hk: %w", err)
	}
	return nil
}

func (s *Sampler) define(d Definition) error {
	r, err := s.layOut(d)
	if err != nil {
		return err
	}
	for _, other := range s.reports {
		if other.Kind == r.Kind && other.SID == r.SID && other.PacketID != r.PacketID {
			return fmt.Errorf("%w: SID %d belongs to packet ID %d", pus.ErrState, r.SID, other.PacketID)
		}
	}
	switch i := s.find(r.Kind, r.PacketID); {
	case i >= 0:
		s.reports[i] = r
	case len(s.reports) >= s.cfg.MaxDefinitions:
		return fmt.Errorf("%w for SID %d: there are %d definitions", pus.ErrFull, r.SID, len(s.reports))
	default:
		s.reports = append(s.reports, r)
	}
	s.next = 0
	return nil
}

func (s *Sampler) layOut(d Definition) (report, error) {
	d.PacketID, d.Params = cmp.Or(d.PacketID, d.SID), slices.Clone(d.Params)
	// A definition that could not be reported back is refused.
	if _, err := listing(&s.cfg.Profile, d); err != nil {
		return report{}, err
	}
	slots, bits, err := s.cfg.Pool.resolve(d.Params)
	if err != nil {
		return report{}, fmt.Errorf("SID %d: %w", d.SID, err)
	}
	r := report{Definition: d, slots: slots, values: sidSize(&s.cfg.Profile) + bytesFor(bits)}
	r.size = r.values
	if s.cfg.StaleFlags {
		r.size += bytesFor(len(slots))
	}
	room := s.cfg.Profile.MaxTMData()
	if overhead := s.cfg.Profile.MaxTM - room; s.cfg.Profile.WholeWords {
		r.size += (overhead + r.size) % 2
	}
	if r.size > room {
		return report{}, fmt.Errorf("%w: SID %d takes %d bytes, want at most %d", pus.ErrData, d.SID, r.size, room)
	}
	return r, nil
}

// Clear removes definitions. If any packet ID is unknown, nothing changes.
func (s *Sampler) Clear(kind Kind, packetIDs ...uint16) error {
	if err := s.known(kind, packetIDs); err != nil {
		return err
	}
	s.reports = slices.DeleteFunc(s.reports, func(r report) bool {
		return r.Kind == kind && slices.Contains(packetIDs, r.PacketID)
	})
	return nil
}

// Enable has a disabled report sent again, from the next tick.
func (s *Sampler) Enable(kind Kind, packetID uint16) error {
	return s.with(kind, packetID, func(r *report) error {
		if r.Disabled {
			r.Disabled, r.started, s.next = false, false, 0
		}
		return nil
	})
}

// Disable stops a report, and keeps its definition.
func (s *Sampler) Disable(kind Kind, packetID uint16) error {
	return s.with(kind, packetID, func(r *report) error {
		r.Disabled = true
		return nil
	})
}

// SendOnce sends a report now, whether or not it is enabled.
func (s *Sampler) SendOnce(kind Kind, packetID uint16) error {
	return s.with(kind, packetID, func(r *report) error {
		s.send(r)
		return nil
	})
}

func (s *Sampler) with(kind Kind, packetID uint16, do func(*report) error) error {
	i := s.find(kind, packetID)
	if i < 0 {
		return s.known(kind, []uint16{packetID})
	}
	return do(&s.reports[i])
}

func (s *Sampler) known(kind Kind, packetIDs []uint16) error {
	for _, id := range packetIDs {
		if s.find(kind, id) < 0 {
			return fmt.Errorf("hk: %w: packet ID %d", ErrNoDefinition, id)
		}
	}
	return nil
}

// Definitions returns a copy of the definitions, in the order they were added.
func (s *Sampler) Definitions() []Definition {
	all := make([]Definition, len(s.reports))
	for i, r := range s.reports {
		all[i] = r.Definition
		all[i].Params = slices.Clone(r.Params)
	}
	return all
}

// Tick ticks the pool and sends the reports that are due. Each keeps the rhythm
// of its first; a tick that spans several intervals sends just one.
func (s *Sampler) Tick(now pus.Time) {
	s.cfg.Pool.Tick(now)
	if now >= s.next {
		s.sendDue(now)
	}
}

func (s *Sampler) sendDue(now pus.Time) {
	s.next = math.MaxUint64
	for i := 0; i < len(s.reports); i++ {
		r := &s.reports[i]
		if r.Disabled {
			continue
		}
		if !r.started {
			r.due, r.started = now, true
		}
		due := now >= r.due
		if due {
			interval := pus.Time(0).Add(r.Interval)
			r.due = now - (now-r.due)%interval + interval
		}
		s.next = min(s.next, r.due)
		if due {
			s.send(r)
		}
	}
}

// Reset does what a processor reset does: the definitions return to those of
// the configuration, and start afresh.
func (s *Sampler) Reset() { s.reports, s.next, s.partial = slices.Clone(s.initial), 0, partial{} }
