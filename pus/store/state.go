package store

import (
	"encoding/binary"
	"fmt"

	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/internal/selection"
)

// Version 1 is N 16, and for each store:
//
//	length 8 | name | storing, open, stopped, loss told 4 × 8 | overwritten, refused, lost,
//	lost in this spell 4 × 64 | its times 2 × 48 | selection | N 32 | N × (time 48 | sent 8 | packet)
const (
	stateKind    = "store"
	stateVersion = 1
)

// Revision grows whenever the saved state may have changed, so that a caller can
// save only when it must.
func (m *Memory) Revision() uint64 { return m.revision }

// MarshalBinary saves every packet, what ground has of them, the selections and the
// counts: all but the span dumps.
func (m *Memory) MarshalBinary() ([]byte, error) {
	b := pus.AppendWords(nil, uint16(len(m.stores)))
	for _, s := range m.stores {
		b = s.appendPackets(s.appendSettings(b), s.log.first)
	}
	return state.Seal(stateKind, stateVersion, b), nil
}

// appendSettings appends all but the packets.
func (s *Store) appendSettings(b []byte) []byte {
	b = append(append(b, byte(len(s.def.Name))), s.def.Name...)
	b = append(b, bit(s.storing), bit(s.open), bit(s.stopped), bit(s.loss.told))
	for _, n := range []uint64{s.overwritten, s.refused, s.lost, s.loss.packets} {
		b = binary.BigEndian.AppendUint64(b, n)
	}
	return s.selected.Append(s.loss.to.Append(s.loss.from.Append(b)))
}

func (s *Store) appendPackets(b []byte, from uint64) []byte {
	b = binary.BigEndian.AppendUint32(b, uint32(s.log.end-from))
	for n := from; n < s.log.end; n++ {
		e := s.log.entry(n)
		b = append(append(e.time.Append(b), bit(e.sent)), s.log.packet(n)...)
	}
	return b
}

func bit(set bool) byte {
	if set {
		return 1
	}
	return 0
}

// UnmarshalBinary gives the stores of a memory made by [New] what was saved under
// their names. Each saved store must exist, and be large enough. The error wraps
// [pus.ErrCorrupt], and then nothing has changed.
func (m *Memory) UnmarshalBinary(data []byte) error {
	payload, _, err := state.Open(stateKind, stateVersion, data)
	if err != nil {
		return err
	}
	f := pus.NewFields(payload)
	loaded := map[*Store]*Store{}
	for range f.Count(1) {
		s, err := m.Store(string(f.Bytes(int(f.U8()))))
		if err == nil {
			loaded[s] = s.loadSettings(&f)
			err = loaded[s].loadPackets(&f)
		}
		if err != nil {
			return state.Corrupt(stateKind, err)
		}
	}
	if err := f.End(); err != nil {
		return state.Corrupt(stateKind, err)
	}
	for s, saved := range loaded {
		*s = *saved
		s.rebase()
	}
	m.revision++
	return nil
}

// loadSettings returns an empty store like s, with the settings that follow its name.
func (s *Store) loadSettings(f *pus.Fields) *Store {
	s = &Store{m: s.m, def: s.def}
	s.storing, s.open, s.stopped, s.loss.told = f.U8() != 0, f.U8() != 0, f.U8() != 0 && s.def.Bounded, f.U8() != 0
	s.overwritten, s.refused, s.lost, s.loss.packets = f.U64(), f.U64(), f.U64(), f.U64()
	s.loss.from, s.loss.to, s.selected = f.Time(), f.Time(), selection.Load(f)
	return s
}

func (s *Store) loadPackets(f *pus.Fields) error {
	for range f.List(4, 7+pus.HeaderSize) {
		at, sent, packet := f.Time(), f.U8() != 0, f.Packet()
		if _, err := pus.ParseHeader(packet); err != nil {
			return err
		}
		s.push(packet, at, sent)
	}
	return s.fits(s.log.bytes)
}

func (s *Store) fits(size int64) error {
	if size > s.def.Size {
		return fmt.Errorf("%s held %d bytes, but its size is now %d", s.def.Name, size, s.def.Size)
	}
	return nil
}
