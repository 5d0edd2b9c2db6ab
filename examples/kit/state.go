package kit

import (
	"encoding"
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/lagrange/lagrange/fdir/sgm"
	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
)

// The kit's own record, version 1, with each name after its length in 8 bits:
//
//	time 48 | timeline running 16 | design's name | N 16 | N × (value's name | IEEE 64)
const stateKind, stateVersion = "kit", 1

// memory is where a satellite keeps what outlasts the program.
type memory struct {
	*sgm.Memory
	revisions map[string]uint64 // of the records as they were last written
}

type record struct {
	name string
	of   interface {
		encoding.BinaryMarshaler
		encoding.BinaryUnmarshaler
	}
}

func (s *Satellite) records() []record {
	all := []record{
		{"mtl", s.Timeline}, {"eat", s.Actions}, {"obcp", s.Procedures}, {"pcdu", s.Power},
		{"monitor", s.Monitors}, {"modes", s.Modes}, {"clock", s.Clock},
	}
	if s.Battery != nil {
		all = append(all, record{"battery", s.Battery})
	}
	return all
}

// restore goes on from a saved state, if there is one, as from a reset of the computer.
func (s *Satellite) restore() (err error) {
	if s.catalogue.Hooks.Save = s.save; s.run.Store() == nil {
		return nil
	}
	if s.memory.Memory, err = sgm.New(sgm.Config{Store: s.run.Store()}); err != nil {
		return err
	}
	s.memory.revisions = map[string]uint64{}
	own, err := s.memory.Read(stateKind)
	if errors.Is(err, pus.ErrNotFound) {
		if _, err := s.memory.Read("mtl"); err == nil {
			return fmt.Errorf("kit: %w: the saved state is not %s's, nor that of any design", pus.ErrConfig, s.plan.Name)
		}
		return nil
	}
	if err == nil {
		err = s.readOwn(own)
	}
	if err != nil {
		return err
	}
	for _, r := range s.records() {
		data, err := s.memory.Read(r.name)
		if err == nil {
			err = r.of.UnmarshalBinary(data)
		}
		if err != nil {
			return fmt.Errorf("kit: the saved %s of %s: %w", r.name, s.plan.Name, err)
		}
	}
	for _, u := range s.units {
		if u.alive = s.now; u.closed {
			u.state = Running
		}
	}
	s.computer.boot(true)
	s.catalogue.Hooks.Origin, s.catalogue.Hooks.Restarted = s.now, true
	return nil
}

func (s *Satellite) readOwn(data []byte) error {
	payload, _, err := state.Open(stateKind, stateVersion, data)
	if err != nil {
		return err
	}
	f := pus.NewFields(payload)
	name := func() string { return string(f.Bytes(int(f.U8()))) }
	s.now, s.resume = f.Time(), f.U16() != 0
	if saved := name(); saved != s.plan.Name {
		return fmt.Errorf("kit: %w: the saved state is %.48q's, not %s's", pus.ErrConfig, saved, s.plan.Name)
	}
	for range f.Count(9) {
		i, err := s.plan.paramNames.find(name())
		if err == nil {
			err = s.set(i, math.Float64frombits(f.U64()))
		}
		if err != nil {
			return state.Corrupt(stateKind, err)
		}
	}
	if err := f.End(); err != nil {
		return state.Corrupt(stateKind, err)
	}
	return nil
}

func (s *Satellite) ownRecord() []byte {
	name := func(b []byte, name string) []byte { return append(append(b, byte(len(name))), name...) }
	b := pus.AppendWords(s.now.Append(nil), enum.Flag(s.resume || s.Timeline.Running()))
	b = pus.AppendWords(name(b, s.plan.Name), uint16(len(s.plan.Values)))
	for _, v := range s.plan.Values {
		b = binary.BigEndian.AppendUint64(name(b, v.Name), math.Float64bits(s.Value(v.Name)))
	}
	return state.Seal(stateKind, stateVersion, b)
}

func (s *Satellite) save() error {
	if s.memory.Memory == nil {
		return nil
	}
	for _, r := range s.records() {
		var revision uint64
		if revised, ok := r.of.(interface{ Revision() uint64 }); ok {
			if revision = revised.Revision() + 1; revision == s.memory.revisions[r.name] {
				continue
			}
		}
		data, err := r.of.MarshalBinary()
		if err == nil {
			err = s.memory.Keep(r.name, data)
		}
		if err != nil {
			return fmt.Errorf("kit: saving %s: %w", r.name, err)
		}
		s.memory.revisions[r.name] = revision
	}
	if err := s.memory.Keep(stateKind, s.ownRecord()); err != nil {
		return err
	}
	return s.memory.Checkpoint()
}
