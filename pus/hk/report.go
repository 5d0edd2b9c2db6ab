package hk

import (
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

func bytesFor(bits int) int { return (bits + 7) / 8 }

// putBits writes the low width bits of v into zeroed data, from bit offset at.
func putBits(data []byte, at, width int, v uint64) {
	for width > 0 {
		free := 8 - at%8
		n := min(free, width)
		width -= n
		data[at/8] |= byte(v>>width&(1<<n-1)) << (free - n)
		at += n
	}
}

func getBits(data []byte, at, width int) (v uint64) {
	for i := at; i < at+width; i++ {
		v = v<<1 | uint64(data[i/8]>>(7-i%8)&1)
	}
	return v
}

func (s *Sampler) send(r *report) {
	s.data = slices.Grow(s.data[:0], r.size)[:r.size]
	clear(s.data)
	putBits(s.data, 0, 16, uint64(r.SID))
	at := 16
	for i, p := range r.slots {
		value, fresh := s.cfg.Pool.sample(p)
		putBits(s.data, at, p.width(), uint64(p.clamp(value)))
		at += p.width()
		if !fresh && s.cfg.StaleFlags {
			putBits(s.data[r.values:], i, 1, 1)
		}
	}
	to := s.cfg.Routine
	if r.Essential {
		to = s.cfg.Reports
	}
	to.Report(Service, subtypeReport+uint8(r.Kind), s.data)
}

// Sample is one parameter of a report.
type Sample struct {
	ID    pus.ParamID
	Value int64
	Stale bool // false if the report has no stale flags
}

// ParseReport decodes a report, TM(3,25) or TM(3,26), by its definition and the
// widths of the parameters in pool, whose values it does not read. Ground
// can make one for the purpose, of parameters without Read functions.
//
//	SID 16 | the values, packed | zeros to a byte | optional stale flags | padding
func ParseReport(tm pus.TM, d Definition, pool *Pool) ([]Sample, error) {
	if want := subtypeReport + uint8(d.Kind); !tm.Is(Service, want) {
		return nil, fmt.Errorf("hk: %w: %v, want TM(3,%d)", pus.ErrSubtype, tm, want)
	}
	slots, bits, err := pool.resolve(d.Params)
	if err != nil {
		return nil, fmt.Errorf("hk: SID %d: %w", d.SID, err)
	}
	f := tm.Fields()
	sid, values := f.U16(), f.Bytes(bytesFor(bits))
	var flags []byte
	if f.Len() >= bytesFor(len(slots)) {
		flags = f.Bytes(bytesFor(len(slots)))
	}
	f.Bytes(min(f.Len(), 1))
	if sid != d.SID {
		return nil, fmt.Errorf("hk: %w: %v has SID %d, want %d", pus.ErrData, tm, sid, d.SID)
	}
	if err := f.End(); err != nil {
		return nil, fmt.Errorf("hk: %v: %w", tm, err)
	}
	samples, at := make([]Sample, len(slots)), 0
	for i, p := range slots {
		value := int64(getBits(values, at, p.width()))
		if spare := 64 - p.width(); p.Signed {
			value = value << spare >> spare
		}
		samples[i] = Sample{p.ID, value, flags != nil && getBits(flags, i, 1) == 1}
		at += p.width()
	}
	return samples, nil
}
