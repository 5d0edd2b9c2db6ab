package store

import (
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// Next returns the next packet to send, and counts it as sent. It returns nil if
// no dump has one. The bytes are valid until the memory next takes a packet.
func (s *Store) Next() []byte {
	var n uint64
	switch {
	case len(s.spans) > 0:
		n = s.spans[0].from
		if s.spans[0].from++; n+1 == s.spans[0].to {
			s.spans = s.spans[1:]
		}
	case s.open && s.unsent > 0:
		n = s.nextUnsent()
	default:
		return nil
	}
	s.mark(n, true)
	s.m.revision++
	return s.log.packet(n)
}

func (s *Store) nextUnsent() uint64 {
	for s.cursor < s.log.end && s.log.entry(s.cursor).sent {
		s.cursor++
	}
	return s.cursor
}

// SetOpen resumes or suspends the open dump.
func (s *Store) SetOpen(on bool) { s.open = on; s.m.revision++ }

// SetStart moves the open dump, back or on, to the first packet stored at a time
// or later. Ground is taken to have all before it, and none from there.
func (s *Store) SetStart(at pus.Time) {
	start := s.log.firstFrom(at)
	for n := min(start, s.cursor); n < s.log.end; n++ {
		s.mark(n, n < start)
	}
	s.cursor = start
	s.m.revision++
}

// Dump starts a span dump of the packets that it now holds from one time to
// another, inclusive. It refuses with [pus.ErrState] while another is under way.
func (s *Store) Dump(from, to pus.Time) error {
	if from > to {
		return fmt.Errorf("store: %w: a span from %v back to %v", pus.ErrData, from, to)
	}
	return s.start(s.log.between(from, to))
}

// DumpPackets is [Store.Dump] from one packet to another. The zero PacketID is the
// oldest as first, and the newest as last. Counts wrap, so an ID means the first
// packet that has it; the search takes time in proportion to what it passes.
func (s *Store) DumpPackets(first, last PacketID) (err error) {
	all := span{s.log.first, s.log.end}
	if first != (PacketID{}) {
		all.from, err = s.find(first, all.from)
	}
	if err == nil && last != (PacketID{}) {
		all.to, err = s.find(last, all.from)
		all.to++
	}
	switch {
	case err != nil:
		return err
	case all.from == all.to:
		return s.start(nil)
	}
	return s.start([]span{all})
}

func (s *Store) start(spans []span) error {
	if len(s.spans) > 0 {
		return fmt.Errorf("store: %w: %s is already being dumped", pus.ErrState, s.def.Name)
	}
	s.spans = spans
	return nil
}

// Abort ends a span dump, if there is one.
func (s *Store) Abort() { s.spans = nil }
