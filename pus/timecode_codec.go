package pus

import (
	"fmt"
	"math"
	"math/bits"
	"time"
)

// A reading is what a time code holds, whatever its widths.
type reading struct {
	seconds  int64  // from the epoch; in CDS, 86,400 a day
	fraction uint64 // in units of 2^-64 s
	leap     bool   // CDS only: this is the leap second that follows seconds
}

const (
	daySeconds = 86400
	picos      = 1e12
	halfTick   = 1 << 47
)

// scale returns floor(fraction*units), and unscale the least fraction that scales to n.
func scale(fraction, units uint64) uint64 {
	n, _ := bits.Mul64(fraction, units)
	return n
}

func unscale(n, units uint64) uint64 {
	fraction, _ := bits.Div64(n, units-1, units)
	return fraction
}

// calendar reports whether the code's seconds leave leap seconds out.
func (c TimeCode) calendar() bool { return c.CDS || !c.Epoch.CountsLeaps() }

// Append appends t. What is finer than the code is cut off. A time before the
// epoch, or too late for the width, is an [ErrTimeCode], and dst is returned
// unchanged. A clock that leaves leap seconds out stands still during one.
func (c TimeCode) Append(dst []byte, t Time) ([]byte, error) {
	if t > MaxTime {
		return dst, rangeError("time", uint64(t), uint64(MaxTime))
	}
	count, leap := int64(t), false
	if c.calendar() {
		var unix int64
		unix, leap = unixOfTAI(int64(t.Seconds()) - unixEpoch)
		count = (unix+unixEpoch)<<16 | int64(t.Fraction())
		if leap && (!c.CDS || c.Epoch.offset()%day != 0) {
			count, leap = count|0xFFFF, false
		}
	}
	count -= c.epochTicks()
	r := reading{count >> 16, uint64(count) << 48, leap}
	if c.CDS {
		// A whole millisecond was decoded to the nearest tick, which may lie just before it.
		if ms := unscale(scale(r.fraction+halfTick, 1000), 1000); ms > r.fraction || r.fraction-ms < halfTick {
			r.fraction = ms
		}
	}
	return c.write(dst, r)
}

// Decode reads the time at the start of b, which takes [TimeCode.Size] bytes.
// A [Time] holds 16 bits of fraction: CUC is cut to that, and CDS rounded. Too
// few bytes, a P-field that contradicts c, an impossible time of day and a
// date that a Time cannot hold are each an [ErrTimeCode].
func (c TimeCode) Decode(b []byte) (Time, error) {
	r, err := c.read(b)
	if err != nil {
		return 0, err
	}
	count := min(r.seconds, 1<<40)<<16 + int64(r.fraction>>48) + c.epochTicks()
	if c.CDS && r.fraction&halfTick != 0 {
		count++
	}
	if c.calendar() {
		count += leapsAt(count>>16-unixEpoch) << 16
	}
	if r.leap {
		count += int64(Second)
	}
	if count < 0 || count > int64(MaxTime) {
		return 0, fmt.Errorf("pus: %w: %w: %d s from %v", ErrTimeCode, ErrTimeRange, r.seconds, c.Epoch)
	}
	return Time(count), nil
}

// epochTicks returns the epoch in ticks from 1958, counted as the code counts.
func (c TimeCode) epochTicks() int64 {
	if c.Epoch == (Epoch{}) {
		return 0
	}
	if c.calendar() {
		return ticks(c.Epoch.offset())
	}
	return ticks(c.Epoch.offset()) + c.Epoch.leaps()<<16
}

// AppendCount is [TimeCode.Append] for what the clock reads: the time since the
// epoch, or any span of time.
func (c TimeCode) AppendCount(dst []byte, count time.Duration) ([]byte, error) {
	if count < 0 {
		return dst, fmt.Errorf("pus: %w: %v before the epoch of %v", ErrTimeCode, -count, c)
	}
	r := reading{seconds: int64(count / time.Second), fraction: unscale(uint64(count%time.Second), 1e9)}
	if _, fine := c.Widths(); !c.CDS && fine <= 3 {
		// DecodeCount gave the nearest nanosecond, which may lie just before the code's step.
		r.fraction += unscale(1, 2e9)
	}
	return c.write(dst, r)
}

// DecodeCount is [TimeCode.Decode] for what the clock reads, to the nearest
// nanosecond and for up to 292 years. With [TimeCode.UTC] it gives dates more
// exactly than a [Time] can. A leap second in CDS reads as the last nanosecond
// before it.
func (c TimeCode) DecodeCount(b []byte) (time.Duration, error) {
	r, err := c.read(b)
	if err != nil {
		return 0, err
	}
	if r.seconds >= math.MaxInt64/int64(time.Second) {
		return 0, fmt.Errorf("pus: %w: %d s, want less than 292 years", ErrTimeCode, r.seconds)
	}
	rest := time.Duration(scale(r.fraction, 2e9)+1) / 2
	if r.leap {
		rest = time.Second - 1
	}
	return time.Duration(r.seconds)*time.Second + rest, nil
}

// UTC returns the date at which the clock reads count. It knows the leap seconds
// that [FromUTC] knows.
func (c TimeCode) UTC(count time.Duration) time.Time {
	date := c.Epoch.Date().Add(count)
	if c.calendar() {
		return date
	}
	return dateOfTAI(date.Unix()+c.Epoch.leaps(), int64(date.Nanosecond()))
}

// Count returns what the clock reads at a date, which is negative before the epoch.
func (c TimeCode) Count(date time.Time) time.Duration {
	if !c.calendar() {
		date = date.Add(time.Duration(leapsAt(date.Unix())-c.Epoch.leaps()) * time.Second)
	}
	return date.Sub(c.Epoch.Date())
}

func (c TimeCode) write(dst []byte, r reading) ([]byte, error) {
	if err := c.Validate(); err != nil {
		return dst, err
	}
	coarse, fine := c.Widths()
	whole := r.seconds
	if c.CDS {
		whole /= daySeconds
	}
	switch {
	case r.seconds < 0:
		return dst, fmt.Errorf("pus: %w: %d s before the epoch of %v", ErrTimeCode, -r.seconds, c)
	case whole>>(8*coarse) != 0:
		return dst, fmt.Errorf("pus: %w: %d s from the epoch is too late for %v", ErrTimeCode, r.seconds, c)
	}
	dst = appendUint(c.appendPField(dst), uint64(whole), uint8(coarse))
	if !c.CDS {
		for range fine {
			dst = append(dst, byte(r.fraction>>56))
			r.fraction <<= 8
		}
		return dst, nil
	}
	ps := scale(r.fraction, picos)
	ms := uint64(r.seconds%daySeconds)*1000 + ps/1e9
	if r.leap {
		ms += 1000
	}
	if ps %= 1e9; fine == 2 {
		ps /= 1e6
	}
	return appendUint(appendUint(dst, ms, millisSize), ps, uint8(fine)), nil
}

func (c TimeCode) read(b []byte) (r reading, err error) {
	if err := c.Validate(); err != nil {
		return r, err
	}
	if c.PField {
		if err := c.checkPField(b); err != nil {
			return r, err
		}
	}
	if len(b) < c.Size() {
		return r, fmt.Errorf("pus: %w: %d bytes, want %d for %v", ErrTimeCode, len(b), c.Size(), c)
	}
	coarse, fine := c.Widths()
	b = b[c.pFieldSize():c.Size()]
	whole, b := int64(readUint(b[:coarse])), b[coarse:]
	if !c.CDS {
		fine = min(fine, 8)
		return reading{seconds: whole, fraction: readUint(b[:fine]) << (64 - 8*fine)}, nil
	}
	ms, ps := readUint(b[:millisSize]), readUint(b[millisSize:])
	if fine == 2 {
		ps *= 1e6
	}
	// Any day may end in a leap second that we do not know of.
	if ms >= (daySeconds+1)*1000 {
		return r, fmt.Errorf("pus: %w: %d ms is no time of day", ErrTimeCode, ms)
	}
	if ps >= 1e9 {
		return r, fmt.Errorf("pus: %w: %d ps is no part of a millisecond", ErrTimeCode, ps)
	}
	return reading{
		seconds:  whole*daySeconds + min(int64(ms/1000), daySeconds-1),
		fraction: unscale(ms%1000*1e9+ps, picos),
		leap:     ms >= daySeconds*1000,
	}, nil
}
