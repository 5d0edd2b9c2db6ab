package store

import (
	"fmt"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/internal/selection"
)

// Kind selects packets. A field of zero stands for all, so the zero Kind is every
// packet, and Kind{Service: 5} every event.
type Kind = struct {
	APID             pus.APID
	Service, Subtype uint8
}

// Definition describes a store, and how it starts.
type Definition struct {
	// Name is its ID in packets: at most 16 bytes, or under PUS-C Bodies.Store.
	Name string
	// Size is how many bytes of packets it holds, up to 4 GiB less one.
	Size int64
	// Bounded makes it stop when full. Otherwise it is circular.
	Bounded bool
	// Channel is the virtual channel of its dumps, 0 to 7.
	Channel uint8
	// Select is what it takes, without what Except names. The default is everything.
	Select, Except []Kind
	// Off starts it with storage off, and Suspended with its open dump suspended.
	Off, Suspended bool
}

// PacketID names a stored packet by its header.
type PacketID struct {
	APID  pus.APID
	Count uint16
}

// String gives the packet as in "0x010 number 7".
func (id PacketID) String() string { return fmt.Sprintf("%v number %d", id.APID, id.Count) }

// Status is the state of a store.
type Status struct {
	Name    string
	Size    int64
	Bounded bool
	Channel uint8

	Storing bool
	Open    bool // the open dump is not suspended
	Dumping bool // a span dump is under way

	// Packets and Bytes are what it holds. Ground lacks Unsent and UnsentBytes of them.
	Packets, Bytes      int64
	Unsent, UnsentBytes int64
	// Oldest and Newest are the times of the packets First and Last. Start is that
	// of the next packet for the open dump, or else Newest. All are zero if it is empty.
	Oldest, Newest, Start pus.Time
	First, Last           PacketID

	// Overwritten counts the packets that made room for others, and Refused those
	// for which there was none. Lost counts those of both that ground did not have.
	Overwritten, Refused, Lost uint64
}

// Store is one packet store of a [Memory].
type Store struct {
	m        *Memory
	def      Definition
	selected *selection.Set
	log      log

	storing, open bool
	stopped       bool   // a bounded store has been full
	cursor        uint64 // every packet before it is sent
	spans         []span // what a span dump has still to send

	unsent, unsentBytes        int64
	overwritten, refused, lost uint64
	loss                       loss
	base                       baseline
}

// Name returns the store's name.
func (s *Store) Name() string { return s.def.Name }

// Channel returns the virtual channel of its dumps.
func (s *Store) Channel() uint8 { return s.def.Channel }

// Status returns its state.
func (s *Store) Status() Status {
	l := &s.log
	st := Status{
		Name: s.def.Name, Size: s.def.Size, Bounded: s.def.Bounded, Channel: s.def.Channel,
		Storing: s.storing, Open: s.open, Dumping: len(s.spans) > 0,
		Packets: int64(l.end - l.first), Bytes: l.bytes, Unsent: s.unsent, UnsentBytes: s.unsentBytes,
		Overwritten: s.overwritten, Refused: s.refused, Lost: s.lost,
	}
	if st.Packets > 0 {
		st.Oldest, st.Newest, st.Start = l.entry(l.first).time, l.entry(l.end-1).time, l.entry(min(s.nextUnsent(), l.end-1)).time
		st.First, st.Last = l.id(l.first), l.id(l.end-1)
	}
	return st
}

// SetStoring switches storage on or off.
func (s *Store) SetStoring(on bool) { s.storing = on; s.m.revision++ }

// Select adds to the kinds of packet that it takes.
func (s *Store) Select(kinds ...Kind) error { return s.put(true, kinds) }

// Deselect takes kinds out of its selection, even out of a wider kind.
func (s *Store) Deselect(kinds ...Kind) error { return s.put(false, kinds) }

func (s *Store) put(in bool, kinds []Kind) error {
	if err := selection.Check(kinds); err != nil {
		return fmt.Errorf("store: %w", err)
	}
	s.selected.Put(in, kinds...)
	s.m.revision++
	return nil
}

// Selects reports whether packets of this APID, service and subtype are selected.
func (s *Store) Selects(apid pus.APID, service, subtype uint8) bool {
	return s.selected.Has(apid, service, subtype)
}

func (s *Store) keep(packet []byte, at pus.Time, sent bool) {
	s.m.revision++
	if !s.makeRoom(int64(len(packet))) {
		if s.refused++; !sent {
			s.lose(at)
		}
		return
	}
	s.push(packet, at, sent)
}

func (s *Store) push(packet []byte, at pus.Time, sent bool) {
	s.log.push(packet, at, sent)
	if !sent {
		s.unsent++
		s.unsentBytes += int64(len(packet))
	}
}

// makeRoom overwrites nothing unless that makes enough room.
func (s *Store) makeRoom(size int64) bool {
	l := &s.log
	over := l.bytes + size - s.def.Size
	if s.def.Bounded && size <= s.def.Size {
		s.stopped = s.stopped || over > 0
		return !s.stopped
	}
	upTo := l.first
	for limit := s.protected(); over > 0; upTo++ {
		if upTo == limit || size > s.def.Size {
			return false
		}
		over -= int64(len(l.packet(upTo)))
	}
	for l.first < upTo {
		if e := l.entry(l.first); !e.sent {
			s.lose(e.time)
		}
		s.overwritten++
		s.drop()
	}
	return true
}

// protected returns the first packet that a span dump has still to send, or the end.
func (s *Store) protected() uint64 {
	if len(s.spans) > 0 {
		return s.spans[0].from
	}
	return s.log.end
}

func (s *Store) drop() {
	if !s.log.entry(s.log.first).sent {
		s.unsent--
		s.unsentBytes -= int64(len(s.log.packet(s.log.first)))
	}
	s.log.pop()
	s.cursor = max(s.cursor, s.log.first)
}

func (s *Store) mark(n uint64, sent bool) {
	e, by := s.log.entry(n), int64(1)
	if e.sent == sent {
		return
	}
	if e.sent = sent; sent {
		by = -1
	}
	s.base.note(n)
	s.unsent += by
	s.unsentBytes += by * int64(len(s.log.packet(n)))
}

// Delete deletes the oldest packets, as far as they were stored by a time. It
// refuses with [pus.ErrState] if a span dump has still to send one of them.
func (s *Store) Delete(upTo pus.Time) error { return s.delete(s.after(upTo)) }

func (s *Store) after(t pus.Time) uint64 { return s.log.firstFrom(min(t, pus.MaxTime) + 1) }

// DeleteThrough is [Store.Delete] up to and with the oldest packet of this ID.
func (s *Store) DeleteThrough(id PacketID) error {
	n, err := s.find(id, s.log.first)
	if err != nil {
		return err
	}
	return s.delete(n + 1)
}

func (s *Store) mayDelete(end uint64) error {
	if end > s.protected() {
		return fmt.Errorf("store: %w: %s is being dumped", pus.ErrState, s.def.Name)
	}
	return nil
}

func (s *Store) delete(end uint64) error {
	if err := s.mayDelete(end); err != nil {
		return err
	}
	for s.log.first < end {
		s.drop()
		s.stopped = false
	}
	s.m.revision++
	return nil
}

func (s *Store) find(id PacketID, from uint64) (uint64, error) {
	for n := from; n < s.log.end; n++ {
		if s.log.id(n) == id {
			return n, nil
		}
	}
	return 0, fmt.Errorf("store: packet %v %w in %s", id, pus.ErrNotFound, s.def.Name)
}
