package hk

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// ErrNoParam refuses a parameter ID that is not in the pool.
var ErrNoParam = pus.NewError(pus.CodeData, "no such parameter")

// Param describes one parameter of a [Pool].
type Param struct {
	ID pus.ParamID
	// Name is optional, but no two may be the same.
	Name string
	// Bits is its width in reports, 1 to 64. The default is 16. A value that
	// does not fit is reported as the nearest that does.
	Bits uint8
	// Signed says that it is reported in two's complement.
	Signed bool
	// Read, if set, gives the value whenever it is wanted, or false if it is
	// stale. Without it the parameter is stale until [Pool.Set] is called.
	Read func() (value int64, ok bool)
	// MaxAge, if set, is how long a value given to [Pool.Set] stays fresh.
	MaxAge time.Duration

	// Real says that it is a real number, reported in IEEE 754 form. Its Bits are
	// 32, the default, or 64. Give it a value with ReadReal or [Pool.SetReal].
	Real bool
	// ReadReal is Read for a real number, and implies Real.
	ReadReal func() (value float64, ok bool)
	// Settable lets ground set it, through service 20 of PUS-C. It rules out
	// Read and ReadReal.
	Settable bool
}

func (p *Param) width() int {
	if p.Real {
		return int(cmp.Or(p.Bits, 32))
	}
	return int(cmp.Or(p.Bits, 16))
}

func (p *Param) isRead() bool { return p.Read != nil || p.ReadReal != nil }

// clamp returns the nearest value that fits the width.
func (p *Param) clamp(v int64) int64 {
	switch spare := 64 - p.width(); {
	case spare == 0:
		return v
	case p.Signed:
		return min(max(v, math.MinInt64>>spare), math.MaxInt64>>spare)
	default:
		return min(max(v, 0), math.MaxInt64>>(spare-1))
	}
}

type slot struct {
	Param
	value int64   // the last fresh one
	real  float64 // the same, of a real parameter
	fresh bool
	setAt pus.Time
}

// Pool is the on-board data pool, a [pus.RealPool] and a [pus.ListedPool]. The zero
// Pool is empty and ready for use. It is not safe for concurrent use.
type Pool struct {
	slots map[pus.ParamID]*slot
	names map[string]pus.ParamID
	order []pus.ParamID
	now   pus.Time
}

// NewPool returns a pool of these parameters.
func NewPool(params ...Param) (*Pool, error) {
	p := new(Pool)
	for _, param := range params {
		if err := p.Add(param); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// Add adds a parameter. Its error wraps [pus.ErrConfig].
func (p *Pool) Add(param Param) error {
	_, named := p.names[param.Name]
	param.Real = param.Real || param.ReadReal != nil
	switch {
	case p.slots[param.ID] != nil:
		return fmt.Errorf("hk: %w: two parameters have ID %d", pus.ErrConfig, param.ID)
	case named:
		return fmt.Errorf("hk: %w: two parameters are named %q", pus.ErrConfig, param.Name)
	case param.Bits > 64:
		return fmt.Errorf("hk: %w: parameter %d has %d bits, want 1 to 64", pus.ErrConfig, param.ID, param.Bits)
	case param.Real && (param.Read != nil || param.width() != 32 && param.width() != 64):
		return fmt.Errorf("hk: %w: real parameter %d must have 32 or 64 bits, and ReadReal in place of Read", pus.ErrConfig, param.ID)
	case param.Settable && param.isRead():
		return fmt.Errorf("hk: %w: parameter %d is both Settable and read from a function", pus.ErrConfig, param.ID)
	case param.MaxAge < 0 || param.MaxAge > 0 && param.isRead():
		return fmt.Errorf("hk: %w: parameter %d has MaxAge %v, which must be positive and without Read",
			pus.ErrConfig, param.ID, param.MaxAge)
	}
	if p.slots == nil {
		p.slots, p.names = map[pus.ParamID]*slot{}, map[string]pus.ParamID{}
	}
	if param.Name != "" {
		p.names[param.Name] = param.ID
	}
	p.slots[param.ID] = &slot{Param: param}
	p.order = append(p.order, param.ID)
	return nil
}

// Params describes the parameters, in the order they were added.
func (p *Pool) Params() []Param {
	params := make([]Param, len(p.order))
	for i, id := range p.order {
		params[i] = p.slots[id].Param
	}
	return params
}

// Lookup returns the ID of the parameter with this name, if there is one.
func (p *Pool) Lookup(name string) (id pus.ParamID, ok bool) {
	id, ok = p.names[name]
	return id, ok
}

// Tick tells the pool the time, by which values age. [Sampler.Tick] calls it.
func (p *Pool) Tick(now pus.Time) { p.now = now }

// Set gives a fresh value to a parameter that has no Read function.
func (p *Pool) Set(id pus.ParamID, value int64) error {
	s, err := p.settable(id)
	if err == nil {
		s.value, s.real, s.fresh, s.setAt = value, float64(value), true, p.now
	}
	return err
}

// SetReal is [Pool.Set] for a real number, of which a whole parameter takes the
// nearest. NaN makes the parameter stale.
func (p *Pool) SetReal(id pus.ParamID, value float64) error {
	s, err := p.settable(id)
	if err == nil {
		s.fresh, s.setAt = s.take(value), p.now
	}
	return err
}

// take stores a real value and the nearest whole one, unless it is no number.
func (s *slot) take(v float64) bool {
	if math.IsNaN(v) {
		return false
	}
	s.value, s.real = nearest(v), v
	return true
}

// nearest saturates, as a conversion out of range differs between processors.
func nearest(v float64) int64 {
	switch {
	case v >= math.MaxInt64:
		return math.MaxInt64
	case v <= math.MinInt64:
		return math.MinInt64
	case math.IsNaN(v):
		return 0
	}
	return int64(math.Round(v))
}

// MarkStale makes a parameter that has no Read function stale until it is set.
func (p *Pool) MarkStale(id pus.ParamID) error {
	s, err := p.settable(id)
	if err == nil {
		s.fresh = false
	}
	return err
}

func (p *Pool) settable(id pus.ParamID) (*slot, error) {
	s := p.slots[id]
	switch {
	case s == nil:
		return nil, fmt.Errorf("hk: %w: %d", ErrNoParam, id)
	case s.isRead():
		return nil, fmt.Errorf("hk: %w: parameter %d is read from a function", pus.ErrState, id)
	}
	return s, nil
}

// Param returns a parameter's value and whether it is fresh. A stale parameter
// gives its last fresh value, an unknown one 0, and a real one the nearest whole number.
func (p *Pool) Param(id pus.ParamID) (value int64, ok bool) {
	if s := p.slots[id]; s != nil {
		return p.sample(s)
	}
	return 0, false
}

// Real is [Pool.Param] without the rounding.
func (p *Pool) Real(id pus.ParamID) (value float64, ok bool) {
	s := p.slots[id]
	if s == nil {
		return 0, false
	}
	whole, ok := p.sample(s)
	if s.Real {
		return s.real, ok
	}
	return float64(whole), ok
}

// Has reports whether the pool has this parameter.
func (p *Pool) Has(id pus.ParamID) bool { return p.slots[id] != nil }

func (p *Pool) sample(s *slot) (int64, bool) {
	if s.ReadReal != nil {
		value, ok := s.ReadReal()
		ok = ok && s.take(value)
		return s.value, ok
	}
	if s.Read == nil {
		return s.value, s.fresh && (s.MaxAge == 0 || p.now.Sub(s.setAt) <= s.MaxAge)
	}
	value, ok := s.Read()
	if ok {
		s.value = value
	}
	return s.value, ok
}

// resolve finds the parameters of a report, and adds up their widths.
func (p *Pool) resolve(ids []pus.ParamID) (slots []*slot, bits int, err error) {
	for _, id := range ids {
		s := p.slots[id]
		if s == nil {
			return nil, 0, fmt.Errorf("%w: %d", ErrNoParam, id)
		}
		slots, bits = append(slots, s), bits+s.width()
	}
	return slots, bits, nil
}
