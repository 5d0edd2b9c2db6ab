package sgm

import (
	"encoding/binary"
	"fmt"

	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
)

// A Store keeps the images of the two areas while the program is not running.
type Store interface {
	// Load returns what was last saved, or two empty images if nothing was.
	Load() (a, b []byte, err error)
	// Save keeps both images durably. A store that cannot replace both at once
	// finishes one before it touches the other. It must not change them.
	Save(a, b []byte) error
}

const formatVersion = 1

// Commit saves the whole memory to its store in one step: a later [New] sees
// all the writes before this call, or none since the previous one. It does
// nothing without a store or without a change. If a record is bad in both areas
// it fails, and the store keeps its last sound state. It repairs nothing.
func (m *Memory) Commit() error {
	if m.cfg.Store == nil || !m.dirty {
		return nil
	}
	for _, key := range m.keys() {
		if r := m.records[key]; !r.sound(A) && !r.sound(B) {
			return lost(key)
		}
	}
	return m.Checkpoint()
}

// Checkpoint is [Memory.Commit] from outside the simulation. It saves each record
// as it was last written, even if [Memory.Damage] has since spoilt both areas, and
// leaves the damage for the simulation to find.
func (m *Memory) Checkpoint() error {
	if m.cfg.Store == nil || !m.dirty {
		return nil
	}
	//	generation 64 | N 16 | N × (key length 8, key, length 32, data)
	m.scratch = pus.AppendWords(binary.BigEndian.AppendUint64(m.scratch[:0], m.generation+1), uint16(len(m.records)))
	for _, key := range m.keys() {
		r := m.records[key]
		m.scratch = append(append(m.scratch, byte(len(key))), key...)
		m.scratch = r.appendWritten(binary.BigEndian.AppendUint32(m.scratch, uint32(len(r.data[A]))))
	}
	image := state.Seal("sgm", formatVersion, m.scratch)
	if err := m.cfg.Store.Save(image, image); err != nil {
		return fmt.Errorf("sgm: %w", err)
	}
	m.generation, m.dirty = m.generation+1, false
	return nil
}

func (m *Memory) load() error {
	imageA, imageB, err := m.cfg.Store.Load()
	if err != nil {
		return fmt.Errorf("sgm: %w", err)
	}
	if len(imageA) == 0 && len(imageB) == 0 {
		return nil
	}
	a, errA := decode(imageA)
	b, errB := decode(imageB)
	if errA != nil && errB != nil {
		return fmt.Errorf("both copies of the safeguard memory are bad: A: %w; B: %w", errA, errB)
	}
	best := a
	if errA != nil || errB == nil && b.generation > a.generation {
		best = b
	}
	m.records, m.generation = best.records, best.generation
	if errA != nil || errB != nil || a.generation != b.generation {
		m.repairs, m.dirty = 1, true
	}
	return nil
}

func decode(image []byte) (*Memory, error) {
	payload, _, err := state.Open("sgm", formatVersion, image)
	if err != nil {
		return nil, err
	}
	f := pus.NewFields(payload)
	m := &Memory{records: map[string]*record{}, generation: f.U64()}
	for range f.Count(6) {
		key := string(f.Bytes(int(f.U8())))
		if key != survivalKey && key != historyKey && (len(key) < 2 || key[:1] != recordPrefix) {
			return nil, state.Corrupt("sgm", fmt.Errorf("unknown record %q", key))
		}
		m.write(key, f.Bytes(int(f.U32())))
	}
	if err := f.End(); err != nil {
		return nil, state.Corrupt("sgm", err)
	}
	return m, nil
}
