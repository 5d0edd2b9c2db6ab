package monitor

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/lagrange/lagrange/internal/private"
	"github.com/lagrange/lagrange/pus"
)

// This file holds the bodies of PUS-C.

func init() { private.RegisterTailor(Service, tailor) }

// The types of check.
const (
	typeExpected = 0
	typeLimit    = 1
	typeDelta    = 2
)

// delta marks a decoded check of that type, so that it fails alone in its list.
const delta Comparison = math.MaxUint16

// Modify returns TC(12,7) of PUS-C, which replaces the repetitions and criteria of
// checks. It is laid out as [Add], without the interval.
func Modify(p pus.Profile, checks ...Check) (pus.TC, error) {
	return request{subtype: subModify, checks: checks}.standard(p)
}

// ReportChecks returns TC(12,8) of PUS-C, which asks for these checks, or for all
// if none is given: see [ParseChecks].
func ReportChecks(p pus.Profile, ids ...uint16) (pus.TC, error) {
	return request{subtype: subAskList, ids: ids}.standard(p)
}

// ReportStatus returns TC(12,13) of PUS-C: see [ParseStatus].
func ReportStatus() pus.TC { return pus.TC{Service: Service, Subtype: subAskStatus} }

// ParseChecks decodes TM(12,9) of PUS-C, which is laid out as [Add] with the status
// before the repetitions. Each check has a wide comparison. A long list takes
// several packets.
func ParseChecks(p pus.Profile, tm pus.TM) ([]Check, error) {
	return parseReport(p, tm, subList, func(f *pus.Fields) Check {
		c := readCheck(f, p, subList)
		if c.When == delta {
			f.Refuse("check %d is a delta check", c.ID)
		}
		return c
	})
}

// Status says whether a check is enabled.
type Status struct {
	ID      uint16
	Enabled bool
}

// ParseStatus decodes TM(12,14) of PUS-C. A long list takes several packets.
//
//	N | N × (ID | enabled)
func ParseStatus(p pus.Profile, tm pus.TM) ([]Status, error) {
	return parseReport(p, tm, subStatus, func(f *pus.Fields) Status { return Status{f.ID(p.Bodies.Check), f.Flag(p)} })
}

func parseReport[T any](p pus.Profile, tm pus.TM, subtype uint8, read func(*pus.Fields) T) ([]T, error) {
	if !tm.Is(Service, subtype) || !p.Tailored() {
		return nil, fmt.Errorf("monitor: %w: %v, want TM(12,%d) under the bodies of PUS-C", pus.ErrSubtype, tm, subtype)
	}
	f := tm.Fields()
	items := readList(&f, p, read)
	if err := f.End(); err != nil {
		return nil, fmt.Errorf("monitor: %v: %w", tm, err)
	}
	return items, nil
}

func readList[T any](f *pus.Fields, p pus.Profile, read func(*pus.Fields) T) []T {
	items := make([]T, f.List(p.Bodies.Counts.Checks, int(p.Bodies.Check)))
	for i := range items {
		items[i] = read(f)
	}
	return items
}

func tailor(p pus.Profile, tc pus.TC) (pus.TC, error) {
	r, err := readRequest(tc)
	if err != nil {
		return tc, err
	}
	return r.standard(p)
}

func (r request) standard(p pus.Profile) (pus.TC, error) {
	w := p.NewWriter()
	if r.subtype != subClear && r.subtype != subStart && r.subtype != subStop {
		w.Count(p.Bodies.Counts.Checks, len(r.ids)+len(r.checks))
	}
	for _, id := range r.ids {
		w.Uint("check ID", p.Bodies.Check, uint64(id))
	}
	for _, c := range r.checks {
		if _, err := widen(c); err != nil {
			return pus.TC{}, fmt.Errorf("monitor: %w: check %d: %v", pus.ErrData, c.ID, err)
		}
		writeCheck(w, p, r.subtype, c)
	}
	return w.TC(Service, r.subtype)
}

func readStandardRequest(p pus.Profile, tc pus.TC) (request, error) {
	r, f := request{subtype: tc.Subtype}, tc.Fields()
	switch tc.Subtype {
	case subEnable, subDisable, subDelete, subAskList:
		r.ids = readList(&f, p, func(f *pus.Fields) uint16 { return f.ID(p.Bodies.Check) })
	case subAdd, subModify:
		r.checks = readList(&f, p, func(f *pus.Fields) Check { return readCheck(f, p, tc.Subtype) })
	case subClear, subAskViolations, subAskStatus, subStart, subStop:
	default:
		return r, fmt.Errorf("%w: want subtype 1, 2, 4 to 8, 10, 13, 15 or 16", pus.ErrSubtype)
	}
	return r, f.End()
}

// widen returns the wide check that trips on the same samples.
func widen(c Check) (Check, error) {
	value, mask := float64(c.Value), c.Mask
	switch {
	case symbols[c.When] == "" || c.unused() != "" || !wholeSeconds(c.Interval):
		return c, errors.New("its comparison, limits or interval are not valid")
	case c.When.wide():
		return c, nil
	case c.When == NotEqual:
		c.When, c.Expected, c.Bits = Unexpected, int64(c.Value), uint64(mask)
	case c.When == Equal || mask != 0:
		return c, errors.New("PUS-C has no check that trips on equality, or on a masked limit")
	case c.When == Below:
		c.When, c.Low = BelowLow, value
	case c.When == AtMost:
		c.When, c.Low = BelowLow, value+1 // the parameter is whole
	case c.When == Above:
		c.When, c.High = AboveHigh, value
	default:
		c.When, c.High = AboveHigh, value-1
	}
	c.Value, c.Mask = 0, 0
	return c, nil
}

// fitsStandard says why TM(12,9) could not report c.
func fitsStandard(p pus.Profile, c Check) error {
	if _, err := widen(c); err != nil {
		return err
	}
	w := p.NewWriter()
	writeCheck(w, p, subList, c)
	_, err := w.End()
	return err
}

// writeCheck takes a check that widen accepts.
func writeCheck(w *pus.Writer, p pus.Profile, subtype uint8, c Check) {
	b := &p.Bodies
	c, _ = widen(c)
	w.Uint("check ID", b.Check, uint64(c.ID))
	w.Uint("parameter ID", b.Param, uint64(c.Param))
	if subtype != subModify {
		w.Uint("interval in seconds", b.Interval, uint64(cmp.Or(c.Interval, time.Second)/time.Second))
	}
	if subtype == subList {
		w.Flag(!c.Disabled)
	}
	w.Uint("repetitions", b.Repetitions, uint64(cmp.Or(c.Repetitions, defaultRepetitions)))
	criterion := func(bits uint64, event uint16) {
		w.Uint("limit", 8, bits)
		w.Uint("event ID", b.Event, uint64(event))
	}
	switch c.When {
	case Unexpected:
		w.Uint("type", b.Enum, typeExpected)
		w.Uint("mask", 8, cmp.Or(c.Bits, math.MaxUint64))
		criterion(uint64(c.Expected), c.Event)
		return
	case BelowLow:
		c.High = math.Inf(1)
	case AboveHigh:
		c.Low, c.Event, c.HighEvent = math.Inf(-1), 0, c.Event
	}
	w.Uint("type", b.Enum, typeLimit)
	criterion(math.Float64bits(c.Low), c.Event)
	criterion(math.Float64bits(c.High), c.HighEvent)
}

func readCheck(f *pus.Fields, p pus.Profile, subtype uint8) Check {
	b := &p.Bodies
	c := Check{ID: f.ID(b.Check), Param: pus.ParamID(f.ID(b.Param)), Disabled: true}
	if subtype != subModify {
		c.Interval = time.Duration(f.ID(b.Interval)) * time.Second
	}
	if subtype == subList {
		c.Disabled = !f.Flag(p)
	}
	c.Repetitions = f.ID(b.Repetitions)
	switch kind := f.Uint(b.Enum); kind {
	case typeExpected:
		c.When, c.Bits, c.Expected, c.Event = Unexpected, f.U64(), int64(f.U64()), f.ID(b.Event)
		if c.Bits == 0 {
			f.Refuse("check %d has a mask that selects no bit", c.ID)
		} else if c.Bits == math.MaxUint64 {
			c.Bits = 0
		}
	case typeLimit:
		readLimits(f, b, &c)
	case typeDelta:
		f.Uint(b.Repetitions)
		readLimits(f, b, &c)
		c.When = delta
	default:
		f.Refuse("check %d has type %d, want 0 or 1", c.ID, kind)
	}
	return c
}

func readLimits(f *pus.Fields, b *pus.Bodies, c *Check) {
	c.When, c.Low, c.Event, c.High, c.HighEvent = Outside, readReal(f), f.ID(b.Event), readReal(f), f.ID(b.Event)
	if math.IsInf(c.High, 1) && c.HighEvent == 0 {
		c.When, c.High = BelowLow, 0
	} else if math.IsInf(c.Low, -1) && c.Event == 0 {
		c.When, c.Low, c.Event, c.HighEvent = AboveHigh, 0, c.HighEvent, 0
	}
}
