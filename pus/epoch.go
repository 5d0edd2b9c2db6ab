package pus

import (
	"fmt"
	"strings"
	"time"
)

// An Epoch says when a mission's clock read zero, and whether it counts leap
// seconds. The zero Epoch is that of CCSDS and of [Time], 1958-01-01 TAI. Any
// other is "agency-defined" in a P-field, even one of that same date. Epochs
// can be compared with ==.
type Epoch struct {
	// The date, by the calendar, from 1958-01-01. Narrow fields keep a Profile
	// cheap to copy.
	days, millis int32
	micros       int16
	kind         epochKind
}

type epochKind uint8

const (
	epochCCSDS epochKind = iota
	epochElapsed
	epochCalendar
)

const day = 24 * time.Hour

// The years in which an epoch may lie.
const firstEpochYear, lastEpochYear = 1800, 2093

// ElapsedSince returns the epoch of a clock that counts every second since a
// date, leap seconds included, as GPS time does. The date is kept to the
// microsecond, and must lie from 1800 to 2093.
func ElapsedSince(date time.Time) Epoch { return newEpoch(date, epochElapsed) }

// CalendarSince returns the epoch of a clock that counts 86,400 seconds for
// every day since a date, leaving leap seconds out, as Unix time does.
func CalendarSince(date time.Time) Epoch { return newEpoch(date, epochCalendar) }

func newEpoch(date time.Time, kind epochKind) Epoch {
	// Sub saturates, so a date far out of range stays out of range.
	d := date.Sub(time.Unix(-unixEpoch, 0)).Round(time.Microsecond)
	return Epoch{int32(d / day), int32(d % day / time.Millisecond), int16(d % time.Millisecond / time.Microsecond), kind}
}

// ParseEpoch reads a UTC date such as 2000-01-01 or 2000-01-01T11:58:55.816Z, or
// one of the names tai (the zero Epoch), gps, j2000 and unix. The clock counts
// leap seconds, as CCSDS has it, unless ",noleap" follows. Only 1970-01-01 is
// taken for Unix time, which leaves them out, unless ",leap" follows.
func ParseEpoch(text string) (Epoch, error) {
	name, leaps, _ := strings.Cut(strings.ToUpper(strings.TrimSpace(text)), ",")
	switch name {
	case "TAI":
		if leaps == "" {
			return Epoch{}, nil
		}
		name = "1958-01-01"
	case "GPS":
		name = "1980-01-06"
	case "J2000":
		name = "2000-01-01T11:58:55.816Z"
	case "UNIX":
		name = "1970-01-01"
	}
	for _, layout := range []string{time.DateOnly, time.RFC3339, "2006-01-02T15:04:05", time.DateTime} {
		date, err := time.Parse(layout, name)
		switch {
		case err != nil:
		case leaps == "NOLEAP", leaps == "" && date.Equal(time.Unix(0, 0)):
			return CalendarSince(date), CalendarSince(date).validate()
		case leaps == "LEAP", leaps == "":
			return ElapsedSince(date), ElapsedSince(date).validate()
		}
	}
	return Epoch{}, fmt.Errorf("pus: %w: epoch %q, want tai, gps, j2000, unix or a date such as 2000-01-01 or 2000-01-01T12:00:00Z,"+
		` which ",leap" or ",noleap" may follow`, ErrConfig, text)
}

func (e Epoch) validate() error {
	if e == (Epoch{}) {
		return nil
	}
	if year := e.Date().Year(); year < firstEpochYear || year > lastEpochYear {
		return fmt.Errorf("pus: %w: epoch outside %d to %d", ErrConfig, firstEpochYear, lastEpochYear)
	}
	return nil
}

// String gives the epoch as [ParseEpoch] reads it.
func (e Epoch) String() string {
	if e.kind == epochCCSDS {
		return "tai"
	}
	text := strings.TrimSuffix(e.Date().Format(time.RFC3339Nano), "T00:00:00Z")
	switch unix := e.Date().Equal(time.Unix(0, 0)); {
	case unix && e.kind == epochElapsed:
		return text + ",leap"
	case !unix && e.kind == epochCalendar:
		return text + ",noleap"
	}
	return text
}

// MarshalText gives the epoch as [ParseEpoch] reads it.
func (e Epoch) MarshalText() ([]byte, error) { return []byte(e.String()), nil }

// UnmarshalText is [ParseEpoch].
func (e *Epoch) UnmarshalText(text []byte) error {
	parsed, err := ParseEpoch(string(text))
	if err == nil {
		*e = parsed
	}
	return err
}

// Date returns the date at which the clock read zero.
func (e Epoch) Date() time.Time { return time.Unix(-unixEpoch, 0).UTC().Add(e.offset()) }

// CountsLeaps reports whether the clock counts leap seconds.
func (e Epoch) CountsLeaps() bool { return e.kind != epochCalendar }

func (e Epoch) offset() time.Duration {
	return time.Duration(e.days)*day + time.Duration(e.millis)*time.Millisecond + time.Duration(e.micros)*time.Microsecond
}

// leaps returns TAI-UTC at the epoch, in seconds.
func (e Epoch) leaps() int64 { return leapsAt(e.Date().Unix()) }
