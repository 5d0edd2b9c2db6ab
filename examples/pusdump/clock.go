package main

import (
	"encoding/json"
	"fmt"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// clock reads and words the mission's times.
type clock struct {
	code     pus.TimeCode
	offset   int // of the time in a packet with a PUS header
	hasEpoch bool
}

// A stamp is what the clock read.
type stamp struct {
	count time.Duration
	known bool
	dated bool // the epoch is known too
}

func newClock(o options) clock {
	code, offset := o.reader.Profile.HeaderTime()
	return clock{code, offset, o.hasEpoch}
}

// read reads the time at the start of b.
func (c clock) read(b []byte) (stamp, error) {
	count, err := c.code.DecodeCount(b)
	if err != nil {
		return stamp{}, err
	}
	from1958 := c.code.CDS
	if c.code.PField {
		claim, _ := pus.ParsePField(b) // DecodeCount has checked it
		from1958 = claim.Epoch == pus.Epoch{}
	}
	return stamp{count, true, c.hasEpoch || from1958}, nil
}

// mayDate reports whether any stamp can have a date.
func (c clock) mayDate() bool { return c.hasEpoch || c.code.CDS || c.code.PField }

func (s stamp) add(d time.Duration) stamp {
	s.count += d
	return s
}

// fine reports whether five decimals could confuse two of the code's times.
func (c clock) fine() bool {
	_, fine := c.code.Widths()
	return fine > 2 || fine > 0 && c.code.CDS
}

// seconds gives the time since the epoch, or nothing.
func (c clock) seconds(s stamp) json.Number {
	if !s.known {
		return ""
	}
	digits, unit, sign := 5, 10*time.Microsecond, ""
	if c.fine() {
		digits, unit = 9, time.Nanosecond
	}
	if s.count < 0 {
		sign = "-"
	}
	d := s.count.Abs().Round(unit)
	return json.Number(fmt.Sprintf("%s%d.%0*d", sign, d/time.Second, digits, d%time.Second/unit))
}

// utc gives the date, or nothing.
func (c clock) utc(s stamp) string {
	if !s.dated {
		return ""
	}
	date := c.code.UTC(s.count)
	if !c.fine() {
		date = date.Truncate(time.Microsecond)
	}
	return date.Format(time.RFC3339Nano)
}

// words gives the time for a line of text.
func (c clock) words(s stamp) string {
	if s.dated {
		return c.utc(s)
	}
	return string(c.seconds(s))
}
