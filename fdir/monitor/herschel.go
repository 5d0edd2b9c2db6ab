package monitor

import (
	"encoding/binary"
	"fmt"
	"math"
	"time"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/pus"
)

// This file holds the bodies of Herschel and Planck.

const (
	checkSize = 20
	wideSize  = checkSize + 18
	// listRoom keeps a report within 256 bytes.
	listRoom = 11 * checkSize
)

func readRequest(tc pus.TC) (r request, err error) {
	r.subtype = tc.Subtype
	f := tc.Fields()
	switch tc.Subtype {
	case subEnable, subDisable, subDelete:
		for range f.Count(2) {
			r.ids = append(r.ids, f.U16())
		}
		if len(r.ids) == 0 && tc.Subtype != subDelete {
			r.subtype += subStart - subEnable
		}
	case subAdd:
		r.checks, err = readChecks(&f)
		return r, err
	case subClear, subAskList:
	default:
		return r, pus.ErrSubtype
	}
	return r, f.End()
}

// appendChecks writes a list as [Add] describes it.
func appendChecks(b []byte, checks []Check) []byte {
	b = pus.AppendWords(b, uint16(len(checks)))
	for _, c := range checks {
		if !wholeSeconds(c.Interval) || c.unused() != "" {
			c.When = 0 // refused on board, where it would otherwise arrive changed
		}
		b = pus.AppendWords(b, uint16(c.Param), c.ID, enum.Flag(!c.Disabled), uint16(c.Interval/time.Second), c.Repetitions,
			c.Value, c.Mask, uint16(c.When), c.Event, c.Return)
		if !c.When.wide() {
			continue
		}
		first, second := c.Bits, uint64(c.Expected)
		if c.When.limited() {
			first, second = math.Float64bits(c.Low), math.Float64bits(c.High)
		}
		b = pus.AppendWords(binary.BigEndian.AppendUint64(binary.BigEndian.AppendUint64(b, first), second), c.HighEvent)
	}
	return b
}

// readChecks reads a list that ends the data.
func readChecks(f *pus.Fields) ([]Check, error) {
	checks := make([]Check, f.Count(checkSize))
	for i := range checks {
		param, id, enabled := pus.ParamID(f.U16()), f.U16(), f.U16()
		if enabled > 1 {
			return nil, fmt.Errorf("%w: check %d has status %d, want 0 or 1", pus.ErrData, id, enabled)
		}
		c := Check{
			ID: id, Param: param, Disabled: enabled == 0, Interval: time.Duration(f.U16()) * time.Second, Repetitions: f.U16(),
			Value: f.U16(), Mask: f.U16(), When: Comparison(f.U16()), Event: f.U16(), Return: f.U16(),
		}
		if c.When.limited() {
			c.Low, c.High, c.HighEvent = readReal(f), readReal(f), f.U16()
		} else if c.When.wide() {
			c.Bits, c.Expected, c.HighEvent = f.U64(), int64(f.U64()), f.U16()
		}
		checks[i] = c
	}
	return checks, f.End()
}

func readReal(f *pus.Fields) float64 { return math.Float64frombits(f.U64()) }

// List is one packet's part of the table.
type List struct {
	Running bool   // the table as a whole
	Total   uint16 // checks in all the packets
	First   uint16 // the index among them of Checks[0]
	Checks  []Check
}

func (t *Table) reportList() {
	checks := t.Checks()
	first, used := 0, 0
	send := func(end int) {
		head := pus.AppendWords(nil, enum.Flag(!t.stopped), uint16(len(checks)), uint16(first))
		t.cfg.Reports.Report(Service, subList, appendChecks(head, checks[first:end]))
		first, used = end, 0
	}
	for i, c := range checks {
		size := checkSize
		if c.When.wide() {
			size = wideSize
		}
		if used+size > listRoom {
			send(i)
		}
		used += size
	}
	send(len(checks))
}

// ParseList decodes the TM(12,9) of Herschel and Planck.
//
//	running 16 | total 16 | first 16 | a list as in TC(12,5)
func ParseList(tm pus.TM) (List, error) {
	if !tm.Is(Service, subList) {
		return List{}, fmt.Errorf("monitor: %w: %v, want TM(12,9)", pus.ErrSubtype, tm)
	}
	if tm.Widths != 0 {
		return List{}, fmt.Errorf("monitor: %w: %v has the body of PUS-C, which ParseChecks reads", pus.ErrData, tm)
	}
	f := tm.Fields()
	l := List{Running: f.U16() != 0, Total: f.U16(), First: f.U16()}
	var err error
	if l.Checks, err = readChecks(&f); err != nil {
		return List{}, fmt.Errorf("monitor: %v: %w", tm, err)
	}
	return l, nil
}
