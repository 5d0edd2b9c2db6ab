package kit

import (
	"fmt"
	"math"
	"strings"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/hk"
)

// param defines one parameter of the pool. It is reported in IEEE 32-bit form, or
// as a whole number if it has bits.
type param struct {
	Value
	bits uint8
	// derive gives one of the kit's own. The design's are kept in the satellite.
	derive func(s *Satellite) float64
	// sensor says that campaigns draw faults of its reading.
	sensor bool
}

// value is the state of a param.
type value struct {
	kept   float64
	errors []*sensorError // in force, oldest first
}

func (p *plan) planParams() {
	add := func(q param) {
		p.declare(&p.paramNames, q.Name)
		p.params = append(p.params, q)
	}
	real := func(name, unit string, sensor bool, derive func(*Satellite) float64) {
		add(param{Value: Value{Name: name, Unit: unit}, derive: derive, sensor: sensor})
	}
	add(param{Value: Value{Name: "mode"}, bits: 16, derive: func(s *Satellite) float64 { return float64(s.Modes.ID()) }})
	if p.hasBattery() {
		real("battery_V", "V", true, func(s *Satellite) float64 { return s.Battery.Status().Volts })
		real("battery_A", "A", true, func(s *Satellite) float64 { return s.Battery.Status().Amperes })
		real("battery_percent", "%", false, func(s *Satellite) float64 { return 100 * s.Battery.Status().Charge })
		real("array_W", "W", true, func(s *Satellite) float64 { return s.Battery.Status().Array })
	}
	real("power_W", "W", false, (*Satellite).watts)
	for i, u := range p.units {
		real(u.Name+"_W", "W", false, func(s *Satellite) float64 { return s.units[i].Watts() })
		if i > 0 && u.APID != 0 {
			add(param{Value: Value{Name: u.Name + silent, Unit: "s"}, bits: 32, derive: func(s *Satellite) float64 {
				return math.Floor(s.units[i].silence().Seconds())
			}})
		}
	}
	for _, v := range p.Values {
		p.declareOwn(&p.paramNames, v.Name)
		p.params = append(p.params, param{Value: v, sensor: !v.Setting})
		switch {
		case v.Setting && v.Next != nil:
			p.failf("value %q is a Setting, so it cannot have a Next", v.Name)
		case strings.HasPrefix(fold(v.Name), truthPrefix):
			p.failf("value %q begins with %q, which the kit keeps for what sensors measure", v.Name, truthPrefix)
		}
	}
}

const (
	silent      = "_silent_s"
	truthPrefix = "true_"
)

func (s *Satellite) wirePool() error {
	s.Pool, s.values = new(hk.Pool), make([]value, len(s.plan.params))
	for i, q := range s.plan.params {
		entry := hk.Param{ID: pus.ParamID(i + 1), Name: q.Name, Bits: q.bits}
		switch {
		case q.Setting:
			entry.Real, entry.Settable, entry.Bits = true, true, 64 // so that it reads back as it was typed
		case q.bits != 0:
			entry.Read = func() (int64, bool) { return int64(min(max(math.Round(s.reading(i)), -1<<62), 1<<62)), true }
		default:
			entry.ReadReal = func() (float64, bool) { v := s.reading(i); return v, !math.IsNaN(v) }
		}
		if err := s.Pool.Add(entry); err != nil {
			return err
		}
		if q.derive == nil {
			if err := s.set(i, q.Start); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *Satellite) advanceValues() {
	params := s.plan.params
	for i := len(params) - len(s.plan.Values); i < len(params); i++ {
		if next := params[i].Next; next != nil {
			s.values[i].kept = next(s, s.values[i].kept)
		}
	}
}

func (s *Satellite) truth(i int) float64 {
	switch q := &s.plan.params[i]; {
	case q.derive != nil:
		return q.derive(s)
	case q.Setting:
		v, _ := s.Pool.Real(pus.ParamID(i + 1))
		return v
	}
	return s.values[i].kept
}

func (s *Satellite) reading(i int) float64 {
	truth := s.truth(i)
	v := truth
	for _, e := range s.values[i].errors {
		v = e.apply(v, truth, s.ticks)
	}
	return v
}

func (s *Satellite) set(i int, to float64) error {
	switch q := &s.plan.params[i]; {
	case q.derive != nil:
		return fmt.Errorf("the value %q is the kit's own, and cannot be set", q.Name)
	case q.Setting:
		return s.Pool.SetReal(pus.ParamID(i+1), to)
	}
	s.values[i].kept = to
	return nil
}
