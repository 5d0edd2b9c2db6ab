package memory

import (
	"fmt"
	"io"
)

// A Memory holds the words of an [Area]. Offsets count bytes from the area's
// first word, and every access is of whole words inside the area. An *os.File
// is a Memory, and so is a [RAM].
type Memory interface {
	io.ReaderAt
	io.WriterAt
}

const ramChunk = 1024

// RAM is a [Memory] of any size that takes room only where it has been written,
// and reads as zero elsewhere. The zero RAM is ready to use. It is not safe for
// concurrent use.
type RAM struct {
	chunks map[int64]*[ramChunk]byte
}

// ReadAt fills p from the byte offset.
func (m *RAM) ReadAt(p []byte, offset int64) (int, error) {
	return eachChunk(p, offset, func(part []byte, index, at int64) {
		if chunk := m.chunks[index]; chunk != nil {
			copy(part, chunk[at:])
		} else {
			clear(part)
		}
	})
}

// WriteAt stores p at the byte offset.
func (m *RAM) WriteAt(p []byte, offset int64) (int, error) {
	if m.chunks == nil {
		m.chunks = map[int64]*[ramChunk]byte{}
	}
	return eachChunk(p, offset, func(part []byte, index, at int64) {
		if m.chunks[index] == nil {
			m.chunks[index] = new([ramChunk]byte)
		}
		copy(m.chunks[index][at:], part)
	})
}

// Reset returns every byte to zero.
func (m *RAM) Reset() { m.chunks = nil }

func eachChunk(p []byte, offset int64, visit func(part []byte, index, at int64)) (int, error) {
	if offset < 0 || offset+int64(len(p)) < 0 {
		return 0, fmt.Errorf("memory: %w: %d bytes at offset %d", ErrRange, len(p), offset)
	}
	for rest := p; len(rest) > 0; {
		n := min(len(rest), int(ramChunk-offset%ramChunk))
		visit(rest[:n], offset/ramChunk, offset%ramChunk)
		rest, offset = rest[n:], offset+int64(n)
	}
	return len(p), nil
}
