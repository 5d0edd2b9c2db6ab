package store

import (
	"encoding/binary"
	"fmt"

	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
)

// Version 1 of the changes is laid out as the state is, but has this before each
// store's packets, which are only the new ones:
//
//	held before, dropped of those, passed over 3 × 32 | N 32 | N × sent 8
const (
	changesKind    = "store changes"
	changesVersion = 1
)

// baseline is what a store held when its changes were last given.
type baseline struct {
	held span
	// marked covers the packets whose "sent" has changed since.
	marked span
}

func (b *baseline) note(n uint64) {
	switch {
	case n >= b.held.to:
	case b.marked.from == b.marked.to:
		b.marked = span{n, n + 1}
	default:
		b.marked = span{min(b.marked.from, n), max(b.marked.to, n+1)}
	}
}

func (s *Store) rebase() { s.base = baseline{held: span{s.log.first, s.log.end}} }

// Changes returns all that has changed since the last call, or since the memory
// was made or loaded. Its cost follows the changes and not the contents, so a
// program can save a large memory often: keep one [Memory.MarshalBinary], made
// right after a call, and then the result of each call in turn.
func (m *Memory) Changes() []byte {
	b := pus.AppendWords(nil, uint16(len(m.stores)))
	for _, s := range m.stores {
		held, l := s.base.held, &s.log
		from := max(s.base.marked.from, l.first)
		to := max(s.base.marked.to, from)
		b = s.appendSettings(b)
		for _, n := range []uint64{held.to - held.from, min(l.first, held.to) - held.from, from - l.first, to - from} {
			b = binary.BigEndian.AppendUint32(b, uint32(n))
		}
		for n := from; n < to; n++ {
			b = append(b, bit(l.entry(n).sent))
		}
		b = s.appendPackets(b, max(l.first, held.to))
		s.rebase()
	}
	return state.Seal(changesKind, changesVersion, b)
}

// ApplyChanges makes the next of the [Memory.Changes] in a memory that has been
// loaded with what came before them. The error wraps [pus.ErrCorrupt], and then
// nothing has changed.
func (m *Memory) ApplyChanges(data []byte) error {
	payload, _, err := state.Open(changesKind, changesVersion, data)
	if err != nil {
		return err
	}
	f := pus.NewFields(payload)
	changes := map[*Store]func(){}
	for range f.Count(1) {
		s, err := m.Store(string(f.Bytes(int(f.U8()))))
		if err == nil {
			changes[s], err = s.readChanges(&f)
		}
		if err != nil {
			return state.Corrupt(changesKind, err)
		}
	}
	if err := f.End(); err != nil {
		return state.Corrupt(changesKind, err)
	}
	for _, apply := range changes {
		apply()
	}
	m.revision++
	return nil
}

func (s *Store) readChanges(f *pus.Fields) (apply func(), err error) {
	next, l := s.loadSettings(f), &s.log
	held, dropped, skipped := uint64(f.U32()), uint64(f.U32()), uint64(f.U32())
	marks := f.Bytes(f.List(4, 1))
	if err := next.loadPackets(f); err != nil {
		return nil, err
	}
	if held != l.end-l.first || dropped+skipped+uint64(len(marks)) > held {
		return nil, fmt.Errorf("they do not follow on the %d packets in %s", l.end-l.first, s.def.Name)
	}
	size := l.bytes + next.log.bytes
	for n := range dropped {
		size -= int64(len(l.packet(l.first + n)))
	}
	return func() {
		for range dropped {
			s.drop()
		}
		for i, sent := range marks {
			s.mark(l.first+skipped+uint64(i), sent != 0)
		}
		for n := range next.log.end {
			e := next.log.entry(n)
			s.push(next.log.packet(n), e.time, e.sent)
		}
		next.log, next.cursor, next.unsent, next.unsentBytes = s.log, l.first, s.unsent, s.unsentBytes
		*s = *next
		s.rebase()
	}, s.fits(size)
}
