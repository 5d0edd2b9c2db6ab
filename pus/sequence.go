package pus

import (
	"encoding/binary"
	"hash/crc32"
)

// Order says how a packet's count stands to those before it.
type Order uint8

// The orders.
const (
	// InOrder is a count ahead of all before it, or the first.
	InOrder Order = iota
	// Duplicate is a copy of an earlier packet, or the newest count again.
	Duplicate
	// Late is a count that had been passed over, as in a swap or a playback.
	Late
	// Restart is a count that goes back for no such reason, as after a reset.
	Restart
)

// String gives the order in words.
func (o Order) String() string {
	return [...]string{"in order", "duplicate", "out of order", "restart", "unknown order"}[min(o, Restart+1)]
}

// Tally is what a [Sequence] has found on one APID.
type Tally struct {
	Gaps       int64 // counts that did not follow the one before, for whatever reason
	Lost       int64 // counts passed over that have not come since
	Duplicates int64
	OutOfOrder int64
	Restarts   int64
}

// Sequence tells lost packets from duplicates, swaps and restarts, which a
// [GapDetector] reads alike as gaps. It keeps apart the same streams of counts,
// and remembers half a turn of each in up to 16 KiB. Counts alone cannot show a
// loss of more than that, 8,191 packets in a row, which reads as a restart. So
// does a jump of more than 1,024 that lands on zero.
//
// It is not safe for concurrent use.
type Sequence struct {
	crc, sourceInCount bool
	streams            [IdleAPID]*[2 + SourceACC]stream
}

// stream is one run of counts.
type stream struct {
	// prints holds, by count, a fingerprint of each packet in the half turn up to newest.
	prints       []uint16
	newest, last uint16
	// due is the count that would follow both of those, plus one; or zero.
	due uint16
	// A count that goes back is a stray until the next shows where the stream goes on.
	stray, strayPrint uint16
	tally             Tally
}

// Values in prints that are no fingerprint.
const (
	beforeFirst = iota
	passedOver
	leastPrint
)

const maxJumpToZero = 1024

// NewSequence returns a Sequence that has seen no packets.
func NewSequence(p Profile) *Sequence {
	zero := p == Profile{}
	return &Sequence{crc: p.CRC || zero, sourceInCount: p.SourceInCount || zero}
}

// Note takes a whole packet, and returns its order and how many counts it passed
// over. Idle packets are always in order.
func (s *Sequence) Note(packet []byte) (order Order, passed int) {
	if len(packet) <= HeaderSize {
		return InOrder, 0
	}
	id, count := binary.BigEndian.Uint16(packet), binary.BigEndian.Uint16(packet[2:])&countMask
	apid := APID(id) & IdleAPID
	if apid == IdleAPID {
		return InOrder, 0
	}
	row, mask := countStream(id&telecommandFlag != 0, s.sourceInCount, count)
	sum := binary.BigEndian.Uint16(packet[len(packet)-2:])
	if !s.crc {
		sum = uint16(crc32.ChecksumIEEE(packet))
	}
	if s.streams[apid] == nil {
		s.streams[apid] = new([2 + SourceACC]stream)
	}
	st, fingerprint := &s.streams[apid][row], max(sum, leastPrint)
	if count &= mask; count+1 == st.due {
		st.prints[count&(mask/2)], st.newest, st.last, st.due = fingerprint, count, count, count+2
		return InOrder, 0
	}
	if st.prints != nil && count != (st.last+1)&mask {
		st.tally.Gaps++
	}
	order, passed = st.note(count, mask, fingerprint)
	if st.last, st.due = count, 0; order == InOrder {
		st.due = count + 2
	}
	return order, passed
}

func (s *stream) note(count, mask, fingerprint uint16) (Order, int) {
	half := mask / 2
	if s.prints == nil {
		s.prints = make([]uint16, half+1)
		s.newest, s.prints[count&half] = count, fingerprint
		return InOrder, 0
	}
	s.settle(count, mask)
	ahead, slot := (count-s.newest)&mask, &s.prints[count&half]
	switch {
	case ahead == 0:
		s.tally.Duplicates++
		return Duplicate, 0
	case ahead <= half+1 && (count != 0 || ahead <= maxJumpToZero):
		s.passOver(s.newest, count, mask)
		s.newest, *slot = count, fingerprint
		return InOrder, int(ahead) - 1
	case ahead <= half+1:
	case *slot == fingerprint:
		s.tally.Duplicates++
		return Duplicate, 0
	case *slot == passedOver:
		s.tally.Lost--
		s.tally.OutOfOrder++
		*slot = fingerprint
		return Late, 0
	case *slot == beforeFirst && (s.newest-count)&mask <= nearCount:
		first := count
		for s.prints[first&half] == beforeFirst {
			first++
		}
		s.passOver(count, first, mask)
		s.tally.OutOfOrder++
		*slot = fingerprint
		return Late, 0
	}
	s.tally.Restarts++
	s.stray, s.strayPrint = count, fingerprint
	return Restart, 0
}

// passOver takes the counts between two others for lost.
func (s *stream) passOver(from, to, mask uint16) {
	for c := (from + 1) & mask; c != to&mask; c = (c + 1) & mask {
		s.prints[c&(mask/2)] = passedOver
		s.tally.Lost++
	}
}

// settle decides, by the count that follows it, whether a stray began a new run.
func (s *stream) settle(next, mask uint16) {
	if s.strayPrint == 0 {
		return
	}
	slot := &s.prints[s.stray&(mask/2)]
	switch onward := (next - s.newest - 1) & mask; {
	case onward >= nearCount || onward > (next-s.stray-1)&mask:
		clear(s.prints)
		s.newest, *slot = s.stray, s.strayPrint
	case *slot == beforeFirst:
		s.tally.Restarts--
		s.tally.OutOfOrder++
	default:
		s.tally.Restarts--
		s.tally.Duplicates++
	}
	s.strayPrint = 0
}

// Tally returns the sums for an APID so far. A late packet takes back its loss,
// and a restart is taken back if the next packet carries on the old run.
func (s *Sequence) Tally(apid APID) (sum Tally) {
	if apid >= IdleAPID || s.streams[apid] == nil {
		return sum
	}
	for _, st := range s.streams[apid] {
		sum.Gaps += st.tally.Gaps
		sum.Lost += st.tally.Lost
		sum.Duplicates += st.tally.Duplicates
		sum.OutOfOrder += st.tally.OutOfOrder
		sum.Restarts += st.tally.Restarts
	}
	return sum
}
