package monitor

import (
	"fmt"
	"math"
	"time"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/pus"
)

// Comparison is how a parameter stands to a check's value when something is wrong.
type Comparison uint16

// The comparisons, with their codes in TC(12,5).
const (
	Equal Comparison = 1 << iota
	Above
	Below
	NotEqual
	AtLeast
	AtMost
)

var symbols = map[Comparison]string{Equal: "=", Above: ">", Below: "<", NotEqual: "!=", AtLeast: ">=", AtMost: "<="}

// String returns a symbol such as "<=".
func (c Comparison) String() string {
	if s, ok := symbols[c]; ok {
		return s
	}
	return fmt.Sprintf("unknown (%d)", uint16(c))
}

// Check watches one parameter. Several checks may watch the same one.
type Check struct {
	ID       uint16 // unique in the table
	Param    pus.ParamID
	Disabled bool
	// Interval is the time between samples, in whole seconds up to 65,535. The
	// default is one.
	Interval time.Duration
	// Repetitions is how many samples in a row change the state. The default is 3.
	Repetitions uint16
	// The check trips when the raw parameter stands in the relation When to
	// Value. A Mask other than zero first selects bits of the parameter.
	When  Comparison
	Value uint16
	Mask  uint16
	// Event is raised when it trips, and Return when it is normal again. Their
	// parameters are the check's ID 16, Param 16 and the signed sample 32.
	Event, Return uint16
}

func (c Check) validate(minEvent uint16) error {
	switch {
	case symbols[c.When] == "":
		return fmt.Errorf("comparison %d, want 1, 2, 4, 8, 16 or 32", uint16(c.When))
	case !wholeSeconds(c.Interval):
		return fmt.Errorf("interval %v, want whole seconds up to 65535", c.Interval)
	case min(c.Event, c.Return) < minEvent:
		return fmt.Errorf("event ID %d, want %d or more", min(c.Event, c.Return), minEvent)
	}
	return nil
}

func wholeSeconds(d time.Duration) bool {
	return d >= 0 && d%time.Second == 0 && d <= math.MaxUint16*time.Second
}

func (c *Check) holds(raw int64) bool {
	if c.Mask != 0 {
		raw &= int64(c.Mask)
	}
	switch limit := int64(c.Value); {
	case raw < limit:
		return c.When&(Below|AtMost|NotEqual) != 0
	case raw > limit:
		return c.When&(Above|AtLeast|NotEqual) != 0
	}
	return c.When&(Equal|AtLeast|AtMost) != 0
}

const checkSize = 20

// appendChecks writes a list, each field in 16 bits:
//
//	N | N × (parameter, ID, enabled, interval, repetitions, value, mask, comparison, event, return)
func appendChecks(b []byte, checks []Check) []byte {
	b = pus.AppendWords(b, uint16(len(checks)))
	for _, c := range checks {
		if !wholeSeconds(c.Interval) {
			c.When = 0 // refused on board, where rounding would change it unseen
		}
		b = pus.AppendWords(b, uint16(c.Param), c.ID, enum.Flag(!c.Disabled), uint16(c.Interval/time.Second), c.Repetitions,
			c.Value, c.Mask, uint16(c.When), c.Event, c.Return)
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
		checks[i] = Check{
			ID: id, Param: param, Disabled: enabled == 0, Interval: time.Duration(f.U16()) * time.Second, Repetitions: f.U16(),
			Value: f.U16(), Mask: f.U16(), When: Comparison(f.U16()), Event: f.U16(), Return: f.U16(),
		}
	}
	return checks, f.End()
}
