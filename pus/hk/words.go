package hk

import (
	"fmt"

	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pus"
)

// DescribeTC puts a telecommand of service 3 or 20 in words, as a [pus.Describer].
// A parameter that names does not know takes the name that it has in the pool.
func (s *Sampler) DescribeTC(tc pus.TC, names pus.Names) (string, bool) {
	name := func(id pus.ParamID) string {
		if p := s.cfg.Pool.slots[id]; p != nil && p.Name != "" && (names.OfParam == nil || names.OfParam(id) == "") {
			return p.Name
		}
		return names.Param(id)
	}
	if tc.Service == ParamService && s.cfg.Profile.Tailored() {
		return s.describeValues(tc, name)
	}
	r, err := parse(s.cfg.Profile, tc)
	if err != nil {
		return "", false
	}
	noun, d := [...]string{"housekeeping report", "diagnostic report"}[r.kind], r.definition
	which, params := phrase.Numbered(noun, r.ids), phrase.List(phrase.Each(d.Params, name), "no parameter")
	if len(r.ids) == 0 && (r.subtype == subtypeList || r.subtype == subtypeAskIntervals) {
		which = "every " + noun
	}
	switch r.subtype {
	case subtypeDefine:
		part := ""
		if r.segment != 0 {
			part = "part of "
		}
		return fmt.Sprintf("define %s%s %d: %s every %v", part, noun, d.SID, params, d.Interval), true
	case subtypeAppend:
		return fmt.Sprintf("add %s to %s %d", params, noun, d.SID), true
	case subtypeSetInterval:
		return "send " + phrase.List(phrase.Each(r.intervals, func(d Definition) string {
			return fmt.Sprintf("%s %d every %v", noun, d.SID, d.Interval)
		}), "no report differently"), true
	}
	return fmt.Sprintf(map[uint8]string{
		subtypeClear: "delete %s", subtypeEnable: "enable %s", subtypeDisable: "disable %s", subtypeOnce: "send %s once",
		subtypeList: "report the definition of %s", subtypeAskIntervals: "report the interval of %s",
	}[r.subtype], which), true
}

func (s *Sampler) describeValues(tc pus.TC, name func(pus.ParamID) string) (string, bool) {
	values, err := s.parseValues(tc)
	if err != nil {
		return "", false
	}
	verb, words := "report ", func(v Reading) string { return name(v.ID) }
	if tc.Subtype == subtypeSetValues {
		verb, words = "set ", func(v Reading) string {
			if s.cfg.Pool.slots[v.ID].Real {
				return fmt.Sprintf("%s to %.7g", name(v.ID), v.Real)
			}
			return fmt.Sprintf("%s to %d", name(v.ID), v.Value)
		}
	}
	return verb + phrase.List(phrase.Each(values, words), "no parameter"), true
}

// DescribeEvent returns false, as a sampler has no events. It completes [pus.Describer].
func (s *Sampler) DescribeEvent(pus.Event, pus.Names) (string, bool) { return "", false }
