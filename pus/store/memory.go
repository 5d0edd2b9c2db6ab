package store

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/internal/selection"
)

const maxStores = 255

// Config configures a [Memory].
type Config struct {
	// Profile is the layout of the packets. The default is [pus.HerschelPlanck].
	Profile pus.Profile
	// Stores are at least one and at most 255. A downlink dumps them in this order.
	Stores []Definition
	// Reports takes the reports and events. Without it there are none.
	Reports pus.Reporter
	// Clock, if set, gives the times of storage.
	Clock  pus.Clock
	Events Events
}

// Memory is a set of packet stores.
type Memory struct {
	cfg      Config
	wire     selection.Wire
	stores   []*Store
	now      pus.Time
	revision uint64
}

type nobody struct{}

func (nobody) Report(uint8, uint8, []byte) {}
func (nobody) Raise(pus.Event)             {}

// New returns a memory whose stores are empty.
func New(cfg Config) (*Memory, error) {
	cfg.Profile = cmp.Or(cfg.Profile, pus.HerschelPlanck())
	cfg.Events = Events{cmp.Or(cfg.Events.Full, EventFull), cmp.Or(cfg.Events.Lost, EventLost)}
	if err := cfg.Profile.Validate(); err != nil {
		return nil, err
	}
	if cfg.Reports == nil {
		cfg.Reports = nobody{}
	} else if err := cfg.Profile.CheckEvents(cfg.Events.Full, cfg.Events.Lost); err != nil {
		return nil, fmt.Errorf("store: %w", err)
	}
	if len(cfg.Stores) == 0 || len(cfg.Stores) > maxStores {
		return nil, fmt.Errorf("store: %w: %d stores, want 1 to %d", pus.ErrConfig, len(cfg.Stores), maxStores)
	}
	m := &Memory{cfg: cfg, wire: selection.WireOf(cfg.Profile)}
	for _, d := range cfg.Stores {
		if err := m.check(d); err != nil {
			return nil, fmt.Errorf("store: %w: %q: %v", pus.ErrConfig, d.Name, err)
		}
		s := &Store{m: m, def: d, selected: &selection.Set{}, storing: !d.Off, open: !d.Suspended}
		if len(d.Select) == 0 {
			d.Select = []Kind{{}}
		}
		s.selected.Put(true, d.Select...)
		s.selected.Put(false, d.Except...)
		m.stores = append(m.stores, s)
	}
	return m, nil
}

func (m *Memory) check(d Definition) error {
	b := m.wire.Bodies
	switch largest := min(enum.Max(b.StoreSize), math.MaxUint32); {
	case d.Name == "" || len(d.Name) > int(b.Store) || strings.Contains(d.Name, "\x00"):
		return fmt.Errorf("want a name of 1 to %d bytes of text", b.Store)
	case slices.ContainsFunc(m.stores, func(s *Store) bool { return s.def.Name == d.Name }):
		return fmt.Errorf("two stores have that name")
	case d.Size < 1 || uint64(d.Size) > largest:
		return fmt.Errorf("size %d, want 1 to %d bytes", d.Size, largest)
	case d.Channel > 7:
		return fmt.Errorf("channel %d, want 0 to 7", d.Channel)
	}
	return selection.Check(slices.Concat(d.Select, d.Except))
}

// Stores returns the stores, in the order of the configuration.
func (m *Memory) Stores() []*Store { return slices.Clone(m.stores) }

// Store returns the store of a name, or an error that wraps [pus.ErrNotFound].
func (m *Memory) Store(name string) (*Store, error) {
	var names []string
	for _, s := range m.stores {
		if s.def.Name == name {
			return s, nil
		}
		names = append(names, s.def.Name)
	}
	return nil, fmt.Errorf("store: %w: no store %q, only %s", pus.ErrNotFound, name, strings.Join(names, ", "))
}

// Receive copies a packet into each store that selects it, at the time of the last
// tick. Time and idle packets are never stored. A packet that does not decode
// counts as service 0, which only a selection of all services takes. The only error
// is for bytes that are not one whole packet: a store that is full counts its loss.
func (m *Memory) Receive(packet []byte) error { return m.receive(packet, false) }

// ReceiveSent is [Memory.Receive] for a packet that has gone to ground live, so
// that the open dump passes over it.
func (m *Memory) ReceiveSent(packet []byte) error { return m.receive(packet, true) }

func (m *Memory) receive(packet []byte, sent bool) error {
	h, err := pus.ParseHeader(packet)
	switch {
	case err != nil:
		return err
	case h.Size != len(packet):
		return fmt.Errorf("store: %w: %d bytes, but the header says %d", pus.ErrLength, len(packet), h.Size)
	case h.APID == pus.TimeAPID || h.APID == pus.IdleAPID:
		return nil
	}
	tm, _ := m.cfg.Profile.DecodeTM(packet)
	at := m.now
	if m.cfg.Clock != nil {
		at = m.cfg.Clock.OnBoard(at)
	}
	for _, s := range m.stores {
		if s.storing && s.selected.Has(h.APID, tm.Service, tm.Subtype) {
			s.keep(packet, min(at, pus.MaxTime), sent)
		}
	}
	return nil
}

// Tick sets the time of the packets that follow, and raises the events that are due.
func (m *Memory) Tick(now pus.Time) {
	m.now = now
	for _, s := range m.stores {
		if s.loss.packets > 0 {
			s.tellLoss()
		}
	}
}

// Reset is a processor reset. It ends the span dumps; all else stays.
func (m *Memory) Reset() {
	for _, s := range m.stores {
		s.Abort()
	}
}
