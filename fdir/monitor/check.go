package monitor

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// Comparison is how a parameter stands to a check's value when something is wrong.
type Comparison uint16

// The comparisons of Herschel and Planck, with their codes in TC(12,5). They hold
// a whole parameter against Check.Value, which is 0 to 65,535.
const (
	Equal Comparison = 1 << iota
	Above
	Below
	NotEqual
	AtLeast
	AtMost
)

// The wide comparisons, which are those of PUS-C. The first three take signed and
// real limits, and read fractions from a [pus.RealPool].
const (
	BelowLow   Comparison = 64                   // below Check.Low
	AboveHigh  Comparison = 128                  // above Check.High
	Outside               = BelowLow | AboveHigh // either
	Unexpected Comparison = 256                  // other than Check.Expected
)

var symbols = map[Comparison]string{
	Equal: "=", Above: ">", Below: "<", NotEqual: "!=", AtLeast: ">=", AtMost: "<=",
	BelowLow: "< low", AboveHigh: "> high", Outside: "outside", Unexpected: "!= expected",
}

func (c Comparison) wide() bool { return c.limited() || c == Unexpected }

func (c Comparison) limited() bool { return c == BelowLow || c == AboveHigh || c == Outside }

// String returns a symbol such as "<=".
func (c Comparison) String() string {
	if s, ok := symbols[c]; ok {
		return s
	}
	return fmt.Sprintf("unknown (%d)", uint16(c))
}

const defaultRepetitions = 3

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
	// parameters are the check's ID 16, Param 16 and the signed sample 32. With Low
	// or High their SID is 1, and the sample is an IEEE 754 number. Under the
	// bodies of PUS-C, an event of 0 is none.
	Event, Return uint16

	// Low and High are the limits of [BelowLow], [AboveHigh] and [Outside]. A
	// sample at a limit is in order, and one that is not a number is stale.
	Low, High float64
	// HighEvent is raised in place of Event when an [Outside] check passes High.
	HighEvent uint16
	// Expected is the value of [Unexpected]. Bits, unless zero, first selects bits
	// of the parameter.
	Expected int64
	Bits     uint64
}

func (c Check) validate(minEvent uint16, profile *pus.Profile) error {
	switch {
	case symbols[c.When] == "":
		return fmt.Errorf("comparison %d, want 1, 2, 4, 8, 16, 32, 64, 128, 192 or 256", uint16(c.When))
	case !wholeSeconds(c.Interval):
		return fmt.Errorf("interval %v, want whole seconds up to 65535", c.Interval)
	case c.unused() != "":
		return fmt.Errorf("its comparison, %v, does not read %s", c.When, c.unused())
	case math.IsNaN(c.Low) || math.IsNaN(c.High) || c.When == Outside && c.Low > c.High:
		return fmt.Errorf("limits %v and %v, want numbers, the low one first", c.Low, c.High)
	}
	events := []uint16{c.Event, c.Return}
	if c.When == Outside {
		events = append(events, c.HighEvent)
	}
	for _, id := range events {
		if id < minEvent && (id != 0 || !profile.Tailored()) {
			return fmt.Errorf("event ID %d, want %d or more", id, minEvent)
		}
	}
	if !profile.Tailored() {
		return nil
	}
	return cmp.Or(profile.CheckEvents(events...), fitsStandard(*profile, c))
}

// unused names a field that is set although the comparison ignores it.
func (c Check) unused() string {
	switch {
	case c.When.wide() && c.Value|c.Mask != 0:
		return "Value or Mask"
	case c.When&BelowLow == 0 && c.Low != 0:
		return "Low"
	case c.When&AboveHigh == 0 && c.High != 0:
		return "High"
	case c.When != Outside && c.HighEvent != 0:
		return "HighEvent"
	case c.When != Unexpected && (c.Expected != 0 || c.Bits != 0):
		return "Expected or Bits"
	}
	return ""
}

func wholeSeconds(d time.Duration) bool {
	return d >= 0 && d%time.Second == 0 && d <= math.MaxUint16*time.Second
}

// verdict is what one sample says.
type verdict uint8

const (
	inOrder verdict = iota
	wrong
	tooHigh // of an Outside check, whose wrong is too low
)

func (c *Check) judge(sample float64) verdict {
	switch {
	case c.When == Outside && sample > c.High:
		return tooHigh
	case c.When == AboveHigh && sample > c.High, c.When != AboveHigh && sample < c.Low:
		return wrong
	}
	return inOrder
}

func (c *Check) holds(raw int64) bool {
	if c.When == Unexpected {
		return raw&int64(cmp.Or(c.Bits, math.MaxUint64)) != c.Expected
	}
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
