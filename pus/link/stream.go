package link

import (
	"bytes"
	"io"
	"time"
)

// A stream is a reader that can be given up on for a while. It does not use the
// connection's deadline, with which the server ends a client.
type stream struct {
	bytes  []byte // received and not yet taken
	err    error  // that ended it
	chunks chan chunk
	done   chan struct{}
	quiet  time.Duration // how long it is known to have been silent
}

type chunk struct {
	bytes []byte
	err   error
}

func newStream() *stream { return &stream{chunks: make(chan chunk), done: make(chan struct{})} }

// feed runs in a goroutine of its own until src fails or the stream is closed.
func (s *stream) feed(src io.Reader) {
	buf := make([]byte, 2*oversize)
	for {
		n, err := src.Read(buf)
		select {
		case s.chunks <- chunk{bytes.Clone(buf[:n]), err}:
		case <-s.done:
			return
		}
		if err != nil {
			return
		}
	}
}

func (s *stream) close()      { close(s.done) }
func (s *stream) take(n int)  { s.bytes = s.bytes[n:] }
func (s *stream) add(c chunk) { s.bytes, s.err, s.quiet = append(s.bytes, c.bytes...), c.err, 0 }

// await waits as long as it takes for n bytes.
func (s *stream) await(n int) bool {
	for len(s.bytes) < n && s.err == nil {
		s.add(<-s.chunks)
	}
	return len(s.bytes) >= n
}

// more receives more bytes, unless the stream ends or has been silent for pause.
func (s *stream) more(pause time.Duration) bool {
	if s.err != nil || s.quiet >= pause {
		return false
	}
	select {
	case c := <-s.chunks:
		s.add(c)
		return len(c.bytes) > 0 || c.err == nil
	case <-time.After(pause - s.quiet):
		s.quiet = pause
		return false
	}
}

// need reports whether n bytes are there, or come without a pause.
func (s *stream) need(n int, pause time.Duration) bool {
	for len(s.bytes) < n && s.more(pause) {
	}
	return len(s.bytes) >= n
}
