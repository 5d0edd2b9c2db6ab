package monitor

import (
	"cmp"
	"fmt"
	"math"

	"github.com/lagrange/lagrange/pus"
)

// Finding is the checking status of PUS-C.
type Finding uint8

// The findings, with their codes.
const (
	FoundGood    Finding = iota // as expected, or within the limits
	FoundNothing                // unchecked
	FoundInvalid                // the sample was stale
	FoundLow                    // below the low limit, or other than expected
	FoundHigh                   // above the high limit
)

// Transition is a change in what a check has found.
type Transition struct {
	ID       uint16
	Param    pus.ParamID
	From, To Finding
	At       pus.Time // on-board time

	// Limited says that the check has limits. Value is then the sample that made the
	// change, and Limit the one that it crossed.
	Limited      bool
	Value, Limit float64
	// Otherwise Raw is the sample, and the rest is as in the [Check].
	Raw, Expected int64
	Bits          uint64
}

// ReportViolations returns TC(12,10) of PUS-C, which asks how each check that is
// [Tripped] came to be so: see [ParseTransitions].
func ReportViolations() pus.TC { return pus.TC{Service: Service, Subtype: subAskViolations} }

// ParseTransitions decodes TM(12,11) or TM(12,12) of PUS-C. A long list takes several
// packets. Type 1 has no mask, and its value and limit are IEEE numbers.
//
//	N | N × (ID | parameter | type | mask 64 | value 64 | limit 64 | from | to | time)
func ParseTransitions(p pus.Profile, tm pus.TM) ([]Transition, error) {
	subtype, b := uint8(subViolations), &p.Bodies
	if tm.Subtype == subTransitions {
		subtype = subTransitions
	}
	return parseReport(p, tm, subtype, func(f *pus.Fields) Transition {
		x := Transition{ID: f.ID(b.Check), Param: pus.ParamID(f.ID(b.Param))}
		switch kind := f.Uint(b.Enum); kind {
		case typeLimit:
			x.Limited, x.Value, x.Limit = true, readReal(f), readReal(f)
		case typeExpected:
			if x.Bits, x.Raw, x.Expected = f.U64(), f.Int(8), f.Int(8); x.Bits == math.MaxUint64 {
				x.Bits = 0
			}
		default:
			f.Refuse("check %d has type %d, want 0 or 1", x.ID, kind)
		}
		from, to := f.Uint(b.Enum), f.Uint(b.Enum)
		if max(from, to) > uint64(FoundHigh) {
			f.Refuse("check %d goes from status %d to %d, want 0 to 4", x.ID, from, to)
		}
		x.From, x.To, x.At = Finding(from), Finding(to), f.BodyTime(p)
		return x
	})
}

// finding takes a wide check.
func (c *Check) finding(v verdict) Finding {
	switch {
	case v == inOrder:
		return FoundGood
	case v == tooHigh || c.When == AboveHigh:
		return FoundHigh
	}
	return FoundLow
}

// noteTransition keeps the change of e to v, before it is made. Only PUS-C reports it.
func (t *Table) noteTransition(e *entry, v verdict, s sample, now pus.Time) {
	c, _ := widen(e.Check) // checked when it was added
	x := Transition{ID: c.ID, Param: c.Param, From: c.finding(e.settled), To: c.finding(v), At: now, Limited: c.When.limited()}
	if t.cfg.Clock != nil {
		x.At = t.cfg.Clock.OnBoard(now)
	}
	switch {
	case !x.Limited:
		x.Raw, x.Expected, x.Bits = s.raw, c.Expected, c.Bits
	case x.To == FoundHigh || x.To == FoundGood && x.From == FoundHigh:
		x.Value, x.Limit = s.real, c.High
	default:
		x.Value, x.Limit = s.real, c.Low
	}
	switch e.state {
	case Unchecked:
		x.From = FoundNothing
	case Stale:
		x.From = FoundInvalid
	}
	if e.last = &x; t.cfg.ReportTransitions {
		// It fails only for a time that the mission's code cannot hold.
		_ = t.reportTransitions(subTransitions, []Transition{x})
	}
}

func (t *Table) reportViolations() error {
	var all []Transition
	for i := range t.entries {
		if e := &t.entries[i]; e.state == Tripped {
			all = append(all, *e.last)
		}
	}
	return t.reportTransitions(subViolations, all)
}

func (t *Table) reportTransitions(subtype uint8, all []Transition) error {
	b := &t.cfg.Profile.Bodies
	err := pus.ReportItems(t.cfg.Profile, t.cfg.Reports, Service, subtype, b.Counts.Checks, all, func(w *pus.Writer, x Transition) {
		w.Uint("check ID", b.Check, uint64(x.ID))
		w.Uint("parameter ID", b.Param, uint64(x.Param))
		if x.Limited {
			w.Uint("type", b.Enum, typeLimit)
			w.Uint("value", 8, math.Float64bits(x.Value))
			w.Uint("limit", 8, math.Float64bits(x.Limit))
		} else {
			w.Uint("type", b.Enum, typeExpected)
			w.Uint("mask", 8, cmp.Or(x.Bits, math.MaxUint64))
			w.Int("value", 8, x.Raw)
			w.Int("expected value", 8, x.Expected)
		}
		w.Uint("status", b.Enum, uint64(x.From))
		w.Uint("status", b.Enum, uint64(x.To))
		w.Time(x.At)
	})
	if err != nil {
		return fmt.Errorf("monitor: %w", err)
	}
	return nil
}
