package pus

import (
	"encoding/binary"
	"fmt"
)

// Fields reads the big-endian fields of a packet's data in order. Past the end
// it gives zeros and remembers, so a decoder reads every field and then checks
// once, with [Fields.End].
type Fields struct {
	rest    []byte
	size    int
	missing int
	refused error
}

// NewFields returns a reader of data.
func NewFields(data []byte) Fields { return Fields{rest: data, size: len(data)} }

// Bytes returns the next n bytes without copying them, or nil if there are fewer.
func (f *Fields) Bytes(n int) []byte {
	if n < 0 || n > len(f.rest) {
		f.fail(n)
		return nil
	}
	b := f.rest[:n:n]
	f.rest = f.rest[n:]
	return b
}

func (f *Fields) fail(need int) {
	if f.missing == 0 {
		f.missing = max(1, need-len(f.rest))
	}
	f.rest = nil
}

// U8 reads 8 bits.
func (f *Fields) U8() uint8 { return uint8(readUint(f.Bytes(1))) }

// U16 reads 16 bits.
func (f *Fields) U16() uint16 { return uint16(readUint(f.Bytes(2))) }

// U32 reads 32 bits.
func (f *Fields) U32() uint32 { return uint32(readUint(f.Bytes(4))) }

// U64 reads 64 bits.
func (f *Fields) U64() uint64 { return readUint(f.Bytes(8)) }

// Time reads a 48-bit time.
func (f *Fields) Time() Time { return Time(readUint(f.Bytes(6))) }

// Count reads the 16-bit length of a list whose items take at least itemSize
// bytes. It gives 0 if the data cannot hold that many, so that a damaged count
// never sizes an allocation.
func (f *Fields) Count(itemSize int) int {
	n := int(f.U16())
	if itemSize > 0 && n > len(f.rest)/itemSize {
		f.fail(n * itemSize)
		return 0
	}
	return n
}

// Rest returns all that is unread, without copying it.
func (f *Fields) Rest() []byte { return f.Bytes(len(f.rest)) }

// Len returns how many bytes are unread.
func (f *Fields) Len() int { return len(f.rest) }

// End returns an error that wraps [ErrData] unless the reads took exactly all
// the data.
func (f *Fields) End() error {
	switch {
	case f.refused != nil:
		return f.refused
	case f.missing > 0:
		return fmt.Errorf("%w: %d bytes, want at least %d", ErrData, f.size, f.size+f.missing)
	case len(f.rest) > 0:
		return fmt.Errorf("%w: %d bytes, want %d", ErrData, f.size, f.size-len(f.rest))
	}
	return nil
}

// AppendWords appends 16-bit fields, most significant byte first.
func AppendWords(dst []byte, words ...uint16) []byte {
	for _, w := range words {
		dst = binary.BigEndian.AppendUint16(dst, w)
	}
	return dst
}
