package pus

import (
	"fmt"
	"strings"

	"github.com/lagrange/lagrange/internal/enum"
)

// Writer builds a packet's data from fields whose widths a mission chooses. It
// remembers the first value that does not fit, so an encoder writes every field
// and then checks once, with [Writer.End]. [Fields] reads them back. It is not safe
// for concurrent use.
type Writer struct {
	profile Profile
	data    []byte
	err     error
}

// NewWriter returns an empty writer of bodies under this profile, which must have
// [Profile.Bodies].
func (p Profile) NewWriter() *Writer {
	w := &Writer{profile: p}
	if !p.Tailored() {
		w.err = fmt.Errorf("%w: this is a packet of PUS-C, but the profile has no Bodies", ErrConfig)
	}
	return w
}

func (w *Writer) fail(format string, args ...any) {
	if w.err == nil {
		w.err = fmt.Errorf("%w: %s", ErrData, fmt.Sprintf(format, args...))
	}
}

// Uint writes v in width bytes. The name is for the error.
func (w *Writer) Uint(name string, width uint8, v uint64) {
	if v > enum.Max(width) {
		w.fail("%s %d, want at most %d", name, v, enum.Max(width))
	}
	w.data = appendUint(w.data, v, width)
}

// Int writes v in two's complement, in width bytes.
func (w *Writer) Int(name string, width uint8, v int64) {
	if high := int64(enum.Max(width) >> 1); v > high || v < -high-1 {
		w.fail("%s %d, want %d to %d", name, v, -high-1, high)
	}
	w.data = appendUint(w.data, uint64(v), width)
}

// Count writes the length of a list.
func (w *Writer) Count(width uint8, n int) { w.Uint("a list of", width, uint64(n)) }

// Flag writes 1 or 0 as an enumeration.
func (w *Writer) Flag(set bool) {
	v := uint64(0)
	if set {
		v = 1
	}
	w.data = appendUint(w.data, v, w.profile.Bodies.Enum)
}

// Text writes a fixed string, padded with zero bytes.
func (w *Writer) Text(name string, width uint8, s string) {
	if len(s) > int(width) || strings.HasSuffix(s, "\x00") {
		w.fail("%s %q, want at most %d bytes of text", name, s, width)
		return
	}
	w.data = append(append(w.data, s...), make([]byte, int(width)-len(s))...)
}

// Bytes writes b as it is.
func (w *Writer) Bytes(b []byte) { w.data = append(w.data, b...) }

// Time writes an absolute time.
func (w *Writer) Time(t Time) {
	var err error
	if w.data, err = w.profile.Bodies.Time.Append(w.data, t); err != nil && w.err == nil {
		w.err = err
	}
}

// Packet writes a whole telecommand.
func (w *Writer) Packet(tc TC) {
	var err error
	if w.data, err = w.profile.AppendTC(w.data, tc); err != nil {
		w.fail("%v: %v", tc, err)
	}
}

// End returns the data, or an error that wraps [ErrData] if a value did not fit.
func (w *Writer) End() ([]byte, error) {
	if w.err != nil {
		return nil, w.err
	}
	return w.data, nil
}

// TC returns the telecommand that has this data, or an error as [Writer.End]
// does. The data must also fit a packet.
func (w *Writer) TC(service, subtype uint8) (TC, error) {
	if room := w.profile.MaxTCData(); len(w.data) > room {
		w.fail("%d bytes of data, want at most %d", len(w.data), room)
	}
	if w.err != nil {
		return TC{}, fmt.Errorf("TC(%d,%d): %w", service, subtype, w.err)
	}
	return TC{Service: service, Subtype: subtype, Data: w.data}, nil
}

// ReportItems sends a list, N × item, in as many packets as the size of a packet
// and the width of N demand, and at least one. If an item does not fit its
// fields or a packet, it sends nothing and says so.
func ReportItems[T any](p Profile, to Reporter, service, subtype, countWidth uint8, items []T, write func(*Writer, T)) error {
	w, room := p.NewWriter(), p.MaxTMData()-int(countWidth)
	var packets [][]byte
	start, n := 0, uint64(0)
	cut := func(end int) {
		packets = append(packets, append(appendUint(nil, n, countWidth), w.data[start:end]...))
		start, n = end, 0
	}
	for _, item := range items {
		before := len(w.data)
		write(w, item)
		if size := len(w.data) - before; size > room {
			w.fail("an item of %d bytes, but a report holds only %d", size, room)
		}
		if len(w.data)-start > room || n == enum.Max(countWidth) {
			cut(before)
		}
		n++
	}
	if w.err != nil {
		return fmt.Errorf("TM(%d,%d): %w", service, subtype, w.err)
	}
	cut(len(w.data))
	for _, data := range packets {
		to.Report(service, subtype, data)
	}
	return nil
}
