package mib

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// clock says what a [Time] counts from, and how.
type clock uint8

const (
	absolute clock = 1 << iota // else a span
	calendar                   // day-segmented, and so UTC
	from1958                   // whatever the mission's epoch, since its P-field says so
	fromUnix
)

// timeCode is the mission's, for times in the data of packets.
func (db *Database) timeCode() pus.TimeCode {
	if db.profile.Tailored() {
		return db.profile.Bodies.Time
	}
	return db.profile.TMTime
}

func (db *Database) epoch() pus.Epoch { return db.timeCode().Epoch }

func (c clock) code(mission pus.Epoch) pus.TimeCode {
	switch {
	case c&fromUnix != 0:
		mission = pus.CalendarSince(time.Unix(0, 0))
	case c&from1958 != 0:
		mission = pus.Epoch{}
	}
	return pus.TimeCode{CDS: c&calendar != 0, Epoch: mission}
}

// time returns a value of this encoding, which is that of a time.
func (e encoding) time(d time.Duration) Value {
	v := Value{kind: Time, clock: absolute, bits: uint64(d)}
	switch e.class {
	case classRelative:
		v.clock = 0
	case classCDS:
		v.clock |= calendar
	case classUnix:
		v.clock |= fromUnix
	}
	return v
}

// UTC returns the date of a sample that is an absolute time. It counts from the
// epoch of the profile's Bodies.Time, or without bodies of its TMTime, unless it
// is Unix time (format 30) or has a P-field that says 1958. Day-segmented time is
// UTC whatever the epoch. [Database.Build] reads dates likewise.
func (db *Database) UTC(s Sample) (time.Time, bool) {
	if s.Value.clock == 0 {
		return time.Time{}, false
	}
	return s.Value.clock.code(db.epoch()).UTC(time.Duration(s.Value.bits)), true
}

// readPField reads a time that starts with its own format.
func (d *Decoder) readPField(at, left int) (raw Value, size int, ok bool) {
	b := d.copyBytes(at, min(left/8, 2))
	code, err := pus.ParsePField(b)
	if size = 8 * code.Size(); err != nil || size > left {
		return Value{}, 0, false
	}
	count, err := code.DecodeCount(d.copyBytes(at, size/8))
	raw = Value{kind: Time, clock: absolute, bits: uint64(count)}
	if code.CDS {
		raw.clock |= calendar
	}
	if code.Epoch == (pus.Epoch{}) {
		raw.clock |= from1958
	}
	return raw, size, err == nil
}

// putPField appends a time in the mission's code if that has a P-field, and else
// as four bytes of seconds and two of fraction from an agency-defined epoch.
func (b *builder) putPField(v Value) error {
	if code := b.db.timeCode(); code.PField {
		data, err := code.AppendCount(nil, time.Duration(v.bits))
		for _, c := range data {
			b.putBits(uint64(c), 8)
		}
		return err
	}
	b.putBits(0x2E, 8)
	e, _ := encodingOf(9, 17)
	return b.put(e, setting{Value: v})
}

// clockTime is SCOS-2000's [year.][day.]hour.minute.second[.fraction]. The day
// of the year has three digits.
var clockTime = regexp.MustCompile(`^([-+])?(?:(\d{4})\.)?(?:(\d{3})\.)?(\d\d)\.(\d\d)\.(\d\d(?:\.\d{1,9})?)$`)

func (e encoding) parseTime(text string, mission pus.TimeCode) (Value, error) {
	date, err := time.Parse(time.RFC3339Nano, text)
	if m := clockTime.FindStringSubmatch(text); m != nil && m[2] != "" {
		date, err = time.Parse("2006.002.15.04.05", strings.TrimPrefix(text, "+"))
	} else if m != nil {
		days, _ := strconv.Atoi(m[3])
		hours, _ := strconv.Atoi(m[4])
		text = fmt.Sprintf("%s%dh%sm%ss", m[1], 24*days+hours, m[5], m[6])
	}
	if err == nil && e.class != classRelative {
		code := e.time(0).clock.code(mission.Epoch)
		if e.class == classPField && mission.PField {
			code = mission
		}
		count := code.Count(date)
		if count < 0 || date.Year()-code.Epoch.Date().Year() > 290 {
			return Value{}, fmt.Errorf("%w: %s, with an epoch of %v", pus.ErrTimeRange, text, code.Epoch)
		}
		return e.time(count), nil
	}
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	d, err := time.ParseDuration(text)
	if err != nil {
		return Value{}, fmt.Errorf("%.40q is not a time; give seconds, a span such as 1h30m or a date such as 2006.089.08.58.51", text)
	}
	return e.time(d), nil
}
