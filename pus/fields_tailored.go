package pus

import (
	"fmt"
	"math"
	"strings"
)

// Refuse makes [Fields.End] fail with this reason, unless a read has already
// failed: a decoder found a value that its field may not have.
func (f *Fields) Refuse(format string, args ...any) {
	if f.missing == 0 && f.refused == nil {
		f.refused = fmt.Errorf("%w: %s", ErrData, fmt.Sprintf(format, args...))
	}
}

// Uint reads width bytes, at most 8.
func (f *Fields) Uint(width uint8) uint64 { return readUint(f.Bytes(int(width))) }

// Int reads width bytes in two's complement.
func (f *Fields) Int(width uint8) int64 {
	spare := 64 - 8*min(width, 8)
	return int64(f.Uint(width)) << spare >> spare
}

// ID reads width bytes, and refuses a number above 65,535.
func (f *Fields) ID(width uint8) uint16 {
	v := f.Uint(width)
	if v > math.MaxUint16 {
		f.Refuse("ID %d, want at most %d", v, math.MaxUint16)
	}
	return uint16(v)
}

// Flag reads an enumeration that must be 0 or 1.
func (f *Fields) Flag(p Profile) bool {
	v := f.Uint(p.Bodies.Enum)
	if v > 1 {
		f.Refuse("status %d, want 0 or 1", v)
	}
	return v == 1
}

// List is [Fields.Count] for a count of width bytes.
func (f *Fields) List(width uint8, itemSize int) int {
	n, itemSize := f.Uint(width), max(itemSize, 1)
	if n > uint64(len(f.rest)/itemSize) {
		f.fail(int(min(n*uint64(itemSize), math.MaxInt32/2)))
		return 0
	}
	return int(n)
}

// Text reads a fixed string, without the zero bytes that pad it.
func (f *Fields) Text(width uint8) string {
	return strings.TrimRight(string(f.Bytes(int(width))), "\x00")
}

// BodyTime reads an absolute time as [Writer.Time] wrote it.
func (f *Fields) BodyTime(p Profile) Time {
	t, err := p.Bodies.Time.Decode(f.Bytes(p.Bodies.Time.Size()))
	if err != nil && f.missing == 0 && f.refused == nil {
		f.refused = err
	}
	return t
}

// Packet returns the next whole packet, as long as its header says, without
// checking or copying it.
func (f *Fields) Packet() []byte {
	if len(f.rest) < HeaderSize {
		return f.Bytes(HeaderSize)
	}
	return f.Bytes(readHeader(f.rest).Size)
}
