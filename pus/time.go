package pus

import (
	"errors"
	"fmt"
	"slices"
	"time"
)

// Time counts ticks of 1/65536 s from 1958-01-01 TAI, in 48 bits: the CCSDS
// unsegmented code with four bytes of seconds and two of fraction. It ends in
// 2094. Compare times with the ordinary operators.
type Time uint64

const (
	// Second is the number of ticks in a second: 1000*Second is a Time.
	Second Time = 1 << 16
	// MaxTime is the last time that fits 48 bits.
	MaxTime Time = 1<<48 - 1
)

// ErrTimeRange reports a date that a [Time] cannot hold.
var ErrTimeRange = errors.New("time outside 1958 to 2094")

// Seconds returns the whole seconds of t.
func (t Time) Seconds() uint32 { return uint32(t >> 16) }

// Fraction returns the ticks of t since its last whole second.
func (t Time) Fraction() uint16 { return uint16(t) }

// Add returns t+d to the nearest tick, held between 0 and [MaxTime].
func (t Time) Add(d time.Duration) Time {
	sum := int64(min(t, MaxTime)) + ticks(d)
	return Time(min(max(sum, 0), int64(MaxTime)))
}

// Sub returns t-u to the nearest nanosecond, so that u.Add(t.Sub(u)) is t.
func (t Time) Sub(u Time) time.Duration {
	if t < u {
		return -u.Sub(t)
	}
	d := min(t-u, MaxTime)
	return time.Duration(d>>16)*time.Second + (time.Duration(d.Fraction())*time.Second+1<<15)>>16
}

func ticks(d time.Duration) int64 {
	// Seconds and the rest are scaled apart: their product would overflow.
	rest, half := int64(d%time.Second)<<16, int64(time.Second/2)
	if d < 0 {
		half = -half
	}
	return int64(d/time.Second)<<16 + (rest+half)/int64(time.Second)
}

// Append appends the six bytes of t.
func (t Time) Append(dst []byte) []byte {
	return append(dst, byte(t>>40), byte(t>>32), byte(t>>24), byte(t>>16), byte(t>>8), byte(t))
}

// String gives the seconds with five decimals, which tell any two ticks apart.
func (t Time) String() string {
	return fmt.Sprintf("%d.%05d", uint64(t>>16), (uint64(t.Fraction())*100000+1<<15)>>16)
}

// unixEpoch is 1970-01-01 in seconds from 1958-01-01, without leap seconds.
const unixEpoch = 4383 * 86400

// leapDates holds, as Unix times, the midnights from which TAI-UTC was 10 s,
// 11 s and so on (IERS Bulletin C).
var leapDates = [...]int64{
	63072000, 78796800, 94694400, 126230400, 157766400, 189302400, 220924800,
	252460800, 283996800, 315532800, 362793600, 394329600, 425865600, 489024000,
	567993600, 631152000, 662688000, 709948800, 741484800, 773020800, 820454400,
	867715200, 915148800, 1136073600, 1230768000, 1341100800, 1435708800, 1483228800,
}

// FromUTC returns the time of a date, to the nearest tick. It knows the leap
// seconds up to the one that ended 2016, and takes UTC to equal TAI before
// 1972, when there were none.
func FromUTC(date time.Time) (Time, error) {
	unix := date.Unix()
	if unix >= -unixEpoch && unix < 1<<32 {
		t := Time(unix+unixEpoch+leapsAt(unix))*Second + Time(ticks(time.Duration(date.Nanosecond())))
		if t <= MaxTime {
			return t, nil
		}
	}
	return 0, fmt.Errorf("pus: %w: %s", ErrTimeRange, date.UTC().Format(time.RFC3339))
}

// UTC returns the date of t, as [FromUTC] counts it. A time.Time cannot show
// 23:59:60, so a leap second reads as the last nanosecond before it.
func (t Time) UTC() time.Time {
	return dateOfTAI(int64(t.Seconds())-unixEpoch, int64(Time(t.Fraction()).Sub(0)))
}

// leapsAt returns TAI-UTC in seconds at a Unix time.
func leapsAt(unix int64) int64 {
	for i, midnight := range slices.Backward(leapDates[:]) {
		if unix >= midnight {
			return int64(10 + i)
		}
	}
	return 0
}

// unixOfTAI turns seconds of TAI from 1970 into a Unix time. For a leap second
// it gives the second before, and says so.
func unixOfTAI(tai int64) (unix int64, leap bool) {
	offset := int64(0)
	for i, midnight := range leapDates {
		if tai-offset < midnight {
			break
		}
		offset = int64(10 + i)
		if tai-offset < midnight {
			return midnight - 1, true
		}
	}
	return tai - offset, false
}

func dateOfTAI(tai, nanoseconds int64) time.Time {
	unix, leap := unixOfTAI(tai)
	if leap {
		nanoseconds = int64(time.Second - 1)
	}
	return time.Unix(unix, nanoseconds).UTC()
}
