package ch10

import (
	"bytes"
	"fmt"
	"io"
	"slices"
)

// Reader reads a recording packet by packet, in memory that does not grow with
// the file. A packet may have 512 KiB, and a setup record 16 MiB. It is not safe
// for concurrent use.
type Reader struct {
	in     io.Reader
	err    error // from in, once it has no more
	buf    []byte
	start  int   // of the unread part of buf
	offset int64 // of buf[start] in the file
}

// NewReader returns a Reader of in, which needs no buffering.
func NewReader(in io.Reader) *Reader { return &Reader{in: in} }

// Next returns the next whole packet, or io.EOF. For each damaged stretch,
// including a cut end, it returns one [*DamageError]; call it again to go on.
// Any other error comes from the input and is final.
func (r *Reader) Next() (Packet, error) {
	if len(r.peek(1)) == 0 {
		return Packet{}, r.err
	}
	p, size, cause := r.parse()
	if cause == nil {
		r.skip(size)
		return p, nil
	}
	if r.err != nil && r.err != io.EOF {
		return Packet{}, r.err
	}
	from := r.offset
	r.resynchronise()
	return Packet{}, &DamageError{Offset: from, Size: r.offset - from, Err: cause}
}

// resynchronise moves to the next valid header, or the end. It does not trust
// a damaged packet's length, because a cut one overlaps its successor.
func (r *Reader) resynchronise() {
	for r.skip(1); ; r.skip(1) {
		b := r.peek(headerSize)
		if len(b) < headerSize {
			r.skip(len(b))
			return
		}
		if i := bytes.IndexByte(b, syncPattern&0xFF); i < 0 {
			r.skip(len(b) - 1)
		} else if i > 0 {
			r.skip(i - 1)
		} else if validHeader(b) {
			return
		}
	}
}

func validHeader(b []byte) bool {
	return le.Uint16(b) == syncPattern && checksum(b[:22], 2) == uint32(le.Uint16(b[22:]))
}

// parse checks the packet at the current offset and returns it with its size.
func (r *Reader) parse() (Packet, int, error) {
	b := r.peek(headerSize)
	if len(b) < headerSize {
		return Packet{}, 0, fmt.Errorf("%w: %d bytes, want a header of %d", ErrTruncated, len(b), headerSize)
	}
	if !validHeader(b) {
		return Packet{}, 0, fmt.Errorf("%w: it starts % X, want 25 EB and a right header checksum", ErrHeader, b[:2])
	}
	p := Packet{Offset: r.offset, Channel: le.Uint16(b[2:]), Sequence: b[13], flags: b[14], Type: Type(b[15]),
		Time: counterTime(b[16:]), headers: headerSize}
	if p.flags&flagSecondary != 0 {
		p.headers += secondarySize
	}
	width := 1 << (p.flags & flagChecksum) >> 1
	total, data, limit := int64(le.Uint32(b[4:])), int64(le.Uint32(b[8:])), int64(maxPacket)
	if p.Type == TypeSetup {
		limit = maxSetup
	}
	if least := int64(p.headers+width) + data; total < least || total > limit {
		return Packet{}, 0, fmt.Errorf("%w: packet length %d for %d bytes of data, in a limit of %d", ErrHeader, total, data, limit)
	}
	size := int(total)
	if b = r.peek(size); len(b) < size {
		return Packet{}, 0, fmt.Errorf("%w: %d bytes, want %d", ErrTruncated, len(b), size)
	}
	if width > 0 {
		sum, stored := checksum(b[p.headers:size-width], width), checksum(b[size-width:size], width)
		if sum != stored {
			return Packet{}, 0, fmt.Errorf("%w: %#x, want %#x", ErrChecksum, stored, sum)
		}
	}
	end := p.headers + int(data)
	p.Body = b[p.headers:end:end]
	return p, size, nil
}

// peek returns all the unread bytes: at least n, unless the input ends. The
// buffer grows only as bytes really arrive.
func (r *Reader) peek(n int) []byte {
	const chunk = 32 << 10
	for len(r.buf)-r.start < n && r.err == nil {
		if len(r.buf) == cap(r.buf) {
			kept := copy(r.buf, r.buf[r.start:])
			r.buf, r.start = slices.Grow(r.buf[:kept], max(chunk, kept)), 0
		}
		var got int
		got, r.err = io.ReadAtLeast(r.in, r.buf[len(r.buf):cap(r.buf)], 1)
		r.buf = r.buf[:len(r.buf)+got]
	}
	return r.buf[r.start:]
}

func (r *Reader) skip(n int) {
	r.start += n
	r.offset += int64(n)
}
