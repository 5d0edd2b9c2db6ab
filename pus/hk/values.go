package hk

import (
	"fmt"
	"math"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/pus"
)

// ParamService is the number of the parameter management service of PUS-C.
const ParamService = 20

const (
	subtypeAskValues = 1
	subtypeValues    = 2
	subtypeSetValues = 3
)

// ReportValues returns TC(20,1) of PUS-C, which asks for the values of parameters:
// see [ParseValues]. One that is stale is a bad item, and is left out.
//
//	N | N × parameter
func ReportValues(profile pus.Profile, ids ...pus.ParamID) (pus.TC, error) {
	w := profile.NewWriter()
	w.Count(profile.Bodies.Counts.Values, len(ids))
	for _, id := range ids {
		w.Uint("parameter ID", profile.Bodies.Param, uint64(id))
	}
	return w.TC(ParamService, subtypeAskValues)
}

// SetValues returns TC(20,3) of PUS-C, which sets parameters that are Settable. The
// pool gives their types, and each reading needs only its Value or its Real. A value
// fills whole bytes.
//
//	N | N × (parameter | value)
func SetValues(profile pus.Profile, pool *Pool, values ...Reading) (pus.TC, error) {
	w := profile.NewWriter()
	w.Count(profile.Bodies.Counts.Values, len(values))
	for _, v := range values {
		s := pool.slots[v.ID]
		if s == nil {
			return pus.TC{}, fmt.Errorf("hk: %w: %d", ErrNoParam, v.ID)
		}
		if s.Real && v.Real == 0 {
			v.Real = float64(v.Value)
		} else if !s.Real && v.Value == 0 {
			if v.Value = nearest(v.Real); float64(v.Value) != v.Real {
				return pus.TC{}, fmt.Errorf("hk: %w: %v for parameter %d, want a whole number", pus.ErrData, v.Real, v.ID)
			}
		}
		if err := s.holds(v); err != nil {
			return pus.TC{}, err
		}
		writeValue(w, &profile.Bodies, &s.Param, v)
	}
	return w.TC(ParamService, subtypeSetValues)
}

// ParseValues decodes TM(20,2), which is laid out as [SetValues]. A long list takes
// several packets.
func ParseValues(profile pus.Profile, tm pus.TM, pool *Pool) ([]Reading, error) {
	if !tm.Is(ParamService, subtypeValues) || !profile.Tailored() {
		return nil, fmt.Errorf("hk: %w: %v, want TM(20,2) under the bodies of PUS-C", pus.ErrSubtype, tm)
	}
	f := tm.Fields()
	values := readValues(&f, &profile.Bodies, pool, true)
	if err := f.End(); err != nil {
		return nil, fmt.Errorf("hk: %v: %w", tm, err)
	}
	return values, nil
}

func (p *Param) holds(v Reading) error {
	switch {
	case !p.Real && p.clamp(v.Value) != v.Value:
		return fmt.Errorf("hk: %w: %d does not fit the %d bits of parameter %d", pus.ErrData, v.Value, p.width(), p.ID)
	case p.Real && (math.IsNaN(v.Real) || math.IsInf(v.Real, 0) || p.width() == 32 && math.Abs(v.Real) > math.MaxFloat32):
		return fmt.Errorf("hk: %w: %v does not fit the %d bits of parameter %d", pus.ErrData, v.Real, p.width(), p.ID)
	}
	return nil
}

func writeValue(w *pus.Writer, b *pus.Bodies, p *Param, v Reading) {
	size := uint8(bytesFor(p.width()))
	w.Uint("parameter ID", b.Param, uint64(p.ID))
	w.Uint("value", size, p.encode(v.Value, v.Real)&enum.Max(size))
}

// readValues reads a list of parameters, with or without their values.
func readValues(f *pus.Fields, b *pus.Bodies, pool *Pool, valued bool) (values []Reading) {
	for range f.List(b.Counts.Values, int(b.Param)) {
		v := Reading{ID: pus.ParamID(f.ID(b.Param))}
		if s := pool.slots[v.ID]; valued && s == nil {
			f.Refuse("no parameter %d, so the size of its value is unknown", v.ID)
			return nil
		} else if valued {
			size := bytesFor(s.width())
			v = s.decode(f.Uint(uint8(size)), 8*size)
		}
		values = append(values, v)
	}
	return values
}

func (s *Sampler) parseValues(tc pus.TC) ([]Reading, error) {
	if tc.Subtype != subtypeAskValues && tc.Subtype != subtypeSetValues {
		return nil, fmt.Errorf("hk: %w: %v, want subtype 1 or 3", pus.ErrSubtype, tc)
	}
	f := tc.Fields()
	values := readValues(&f, &s.cfg.Profile.Bodies, s.cfg.Pool, tc.Subtype == subtypeSetValues)
	if err := f.End(); err != nil {
		return nil, fmt.Errorf("hk: %v: %w", tc, err)
	}
	return values, nil
}

func (s *Sampler) handleValues(tc pus.TC) error {
	values, err := s.parseValues(tc)
	if err != nil {
		return err
	}
	if tc.Subtype == subtypeSetValues {
		return pus.EachItem(values, s.cfg.Pool.command)
	}
	var found []*slot
	bad := pus.EachItem(values, func(v Reading) error {
		p := s.cfg.Pool.slots[v.ID]
		if p == nil {
			return fmt.Errorf("hk: %w: %d", ErrNoParam, v.ID)
		}
		if _, fresh := s.cfg.Pool.sample(p); !fresh {
			return fmt.Errorf("hk: %w: parameter %d is stale", pus.ErrState, v.ID)
		}
		found = append(found, p)
		return nil
	})
	if bad != nil && len(found) == 0 {
		return bad
	}
	b := &s.cfg.Profile.Bodies
	if err := pus.ReportItems(s.cfg.Profile, s.cfg.Reports, ParamService, subtypeValues, b.Counts.Values, found,
		func(w *pus.Writer, p *slot) { writeValue(w, b, &p.Param, Reading{Value: p.value, Real: p.real}) }); err != nil {
		return err
	}
	return bad
}

// command sets a parameter of the pool on ground's behalf.
func (p *Pool) command(v Reading) error {
	s := p.slots[v.ID]
	switch err := s.holds(v); {
	case !s.Settable:
		return fmt.Errorf("hk: %w: parameter %d cannot be set", pus.ErrState, v.ID)
	case err != nil:
		return err
	case s.Real:
		return p.SetReal(v.ID, v.Real)
	}
	return p.Set(v.ID, v.Value)
}
