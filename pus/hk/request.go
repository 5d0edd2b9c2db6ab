package hk

import (
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// request is a telecommand of service 3, read from either set of bodies.
type request struct {
	subtype    uint8 // as for housekeeping
	kind       Kind
	ids        []uint16
	definition Definition // to define, or to append
	segment    uint8
	intervals  []Definition
}

func parse(p pus.Profile, tc pus.TC) (r request, err error) {
	if tc.Service != Service {
		return r, fmt.Errorf("hk: %w: %v, want service %d", pus.ErrService, tc, Service)
	}
	if !p.Tailored() {
		r, err = readRequest(p, tc)
	} else if tc, err = p.Tailor(tc); err == nil {
		r, err = readTailored(p, tc)
	}
	if err != nil {
		return r, fmt.Errorf("hk: %v: %w", tc, err)
	}
	return r, nil
}

// HandleTC executes a telecommand of service 3, or in PUS-C of service 20.
func (s *Sampler) HandleTC(tc pus.TC) error {
	if tc.Service == ParamService && s.cfg.Profile.Tailored() {
		return s.handleValues(tc)
	}
	r, err := parse(s.cfg.Profile, tc)
	switch {
	case err != nil:
		return err
	case s.cfg.Profile.Tailored():
		return s.executeTailored(r)
	case r.subtype == subtypeDefine:
		return s.assemble(r.definition, r.segment)
	case r.subtype == subtypeClear:
		return s.Clear(r.kind, r.ids...)
	}
	if err := s.known(r.kind, r.ids); err != nil {
		return err
	}
	for _, d := range s.Definitions() {
		if d.Kind == r.kind && (len(r.ids) == 0 || slices.Contains(r.ids, d.PacketID)) {
			s.list(d)
		}
	}
	return nil
}

func (s *Sampler) list(d Definition) {
	parts, _ := listing(&s.cfg.Profile, d) // checked when it was defined
	for _, data := range parts {
		s.cfg.Reports.Report(Service, d.Kind.subtype(subtypeListing), data)
	}
}

// executeTailored follows the rules of PUS-C.
func (s *Sampler) executeTailored(r request) error {
	each := func(do func(Kind, uint16) error) error {
		return pus.EachItem(r.ids, func(sid uint16) error { return do(r.kind, sid) })
	}
	switch r.subtype {
	case subtypeDefine:
		if s.find(r.kind, r.definition.SID) >= 0 {
			return fmt.Errorf("hk: %w: SID %d is in use", pus.ErrState, r.definition.SID)
		}
		return s.Define(r.definition)
	case subtypeClear:
		return each(func(kind Kind, sid uint16) error {
			return s.withDisabled(kind, sid, func(Definition) error { return s.Clear(kind, sid) })
		})
	case subtypeEnable:
		return each(s.Enable)
	case subtypeDisable:
		return each(s.Disable)
	case subtypeOnce:
		return each(s.SendOnce)
	case subtypeAppend:
		return s.withDisabled(r.kind, r.definition.SID, func(d Definition) error {
			d.Params = slices.Concat(d.Params, r.definition.Params)
			return s.Define(d)
		})
	case subtypeSetInterval:
		return pus.EachItem(r.intervals, func(change Definition) error {
			return s.with(r.kind, change.SID, func(old *report) error {
				d := old.Definition
				d.Interval = change.Interval
				return s.Define(d)
			})
		})
	}
	return s.answer(r)
}

func (s *Sampler) withDisabled(kind Kind, sid uint16, do func(Definition) error) error {
	return s.with(kind, sid, func(r *report) error {
		if !r.Disabled {
			return fmt.Errorf("hk: %w: SID %d is enabled; disable it first", pus.ErrState, sid)
		}
		return do(r.Definition)
	})
}

// answer reports the definitions or the intervals that r names, or all of them.
func (s *Sampler) answer(r request) error {
	var found []Definition
	if len(r.ids) == 0 {
		found = slices.DeleteFunc(s.Definitions(), func(d Definition) bool { return d.Kind != r.kind })
	}
	bad := pus.EachItem(r.ids, func(sid uint16) error {
		return s.with(r.kind, sid, func(r *report) error {
			found = append(found, r.Definition)
			return nil
		})
	})
	if r.subtype == subtypeList {
		for _, d := range found {
			s.list(d)
		}
	} else if bad == nil || len(found) > 0 {
		if err := s.reportIntervals(r.kind, found); err != nil {
			return err
		}
	}
	return bad
}
