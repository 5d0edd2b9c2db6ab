package store

import (
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// The default IDs of the events, whose data [ParseLoss] reads.
const (
	// EventFull is the TM(5,2) that a store has begun to lose packets that ground
	// does not have.
	EventFull = 0x160
	// EventLost is the TM(5,1) that sums up the loss, once a quarter of the store
	// is free to take packets again.
	EventLost = 0x161
)

// Events replaces the default event IDs. A field of zero keeps its default.
type Events struct{ Full, Lost uint16 }

// Loss is what an event says that a store has lost. The event's Params are the
// count, and its Extra is:
//
//	From 48 | To 48 | the name, padded with a zero to whole words
type Loss struct {
	Store   string
	Packets uint64
	// From and To are when the first and the last were stored, or refused.
	From, To pus.Time
}

// ParseLoss reads either event.
func ParseLoss(e pus.Event) (Loss, error) {
	f := pus.NewFields(e.Extra)
	l := Loss{Packets: e.Params, From: f.Time(), To: f.Time()}
	l.Store = f.Text(uint8(min(f.Len(), 0xFF)))
	f.Rest()
	if err := f.End(); err != nil {
		return Loss{}, fmt.Errorf("store: event 0x%X: %w", e.ID, err)
	}
	return l, nil
}

// loss is one spell of losing packets.
type loss struct {
	packets  uint64
	from, to pus.Time
	told     bool
}

func (s *Store) lose(at pus.Time) {
	if s.loss.packets == 0 {
		s.loss.from = at
	}
	s.lost++
	s.loss.packets++
	s.loss.to = at
}

func (s *Store) tellLoss() {
	taken := s.unsentBytes
	if s.def.Bounded {
		taken = s.log.bytes
	}
	switch l := s.loss; {
	case !l.told:
		s.loss.told = true
		s.raise(pus.Exception, s.m.cfg.Events.Full, l)
	case taken <= s.def.Size-s.def.Size/4 && !s.stopped && len(s.spans) == 0:
		s.loss = loss{}
		s.raise(pus.Info, s.m.cfg.Events.Lost, l)
	}
}

func (s *Store) raise(severity pus.Severity, id uint16, l loss) {
	extra := append(l.to.Append(l.from.Append(nil)), s.def.Name...)
	extra = append(extra, make([]byte, len(extra)%2)...)
	s.m.revision++
	s.m.cfg.Reports.Raise(pus.Event{Severity: severity, ID: id, Params: l.packets, Extra: extra})
}
