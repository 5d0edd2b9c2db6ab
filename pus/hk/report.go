package hk

import (
	"cmp"
	"fmt"
	"math"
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
	at := 8 * sidSize(&s.cfg.Profile)
	putBits(s.data, 0, at, uint64(r.SID))
	for i, p := range r.slots {
		_, fresh := s.cfg.Pool.sample(p)
		putBits(s.data, at, p.width(), p.encode(p.value, p.real))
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
	Value int64 // of a real parameter, the nearest whole number
	Stale bool  // false if the report has no stale flags
}

// Reading is a [Sample] that can also hold a real number.
type Reading struct {
	ID    pus.ParamID
	Value int64   // of a real parameter, the nearest whole number
	Real  float64 // of a whole parameter, Value
	Stale bool
}

// encode returns the bits of a parameter that has one of these values.
func (p *Param) encode(whole int64, real float64) uint64 {
	switch {
	case !p.Real:
		return uint64(p.clamp(whole))
	case p.width() == 64:
		return math.Float64bits(real)
	case math.IsInf(real, 0):
		return uint64(math.Float32bits(float32(real)))
	}
	return uint64(math.Float32bits(float32(min(max(real, -math.MaxFloat32), math.MaxFloat32))))
}

// decode undoes encode, for a field of this many bits.
func (p *Param) decode(raw uint64, bits int) Reading {
	s := Reading{ID: p.ID, Value: int64(raw)}
	switch spare := 64 - bits; {
	case p.Real:
		if s.Real = math.Float64frombits(raw); bits == 32 {
			s.Real = float64(math.Float32frombits(uint32(raw)))
		}
		s.Value = nearest(s.Real)
		return s
	case p.Signed:
		s.Value = s.Value << spare >> spare
	}
	s.Real = float64(s.Value)
	return s
}

func sidSize(p *pus.Profile) int { return int(cmp.Or(p.Bodies.Structure, 2)) }

// ParseReport decodes a report, TM(3,25) or TM(3,26), by its definition and the
// widths of the parameters in pool, whose values it does not read. Ground
// can make one for the purpose, of parameters without Read functions.
//
//	SID 16 | the values, packed | zeros to a byte | optional stale flags | padding
func ParseReport(tm pus.TM, d Definition, pool *Pool) ([]Sample, error) {
	readings, err := ParseReadings(pus.HerschelPlanck(), tm, d, pool)
	if err != nil {
		return nil, err
	}
	samples := make([]Sample, len(readings))
	for i, r := range readings {
		samples[i] = Sample{r.ID, r.Value, r.Stale}
	}
	return samples, nil
}

// ParseReadings is [ParseReport] with real numbers, and with the profile's width of SID.
func ParseReadings(profile pus.Profile, tm pus.TM, d Definition, pool *Pool) ([]Reading, error) {
	if want := subtypeReport + uint8(d.Kind); !tm.Is(Service, want) {
		return nil, fmt.Errorf("hk: %w: %v, want TM(3,%d)", pus.ErrSubtype, tm, want)
	}
	slots, bits, err := pool.resolve(d.Params)
	if err != nil {
		return nil, fmt.Errorf("hk: SID %d: %w", d.SID, err)
	}
	f := tm.Fields()
	sid, values := f.ID(uint8(sidSize(&profile))), f.Bytes(bytesFor(bits))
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
	samples, at := make([]Reading, len(slots)), 0
	for i, p := range slots {
		samples[i] = p.decode(getBits(values, at, p.width()), p.width())
		samples[i].Stale = flags != nil && getBits(flags, i, 1) == 1
		at += p.width()
	}
	return samples, nil
}
