package link

import (
	"bytes"
	"encoding/binary"
	"io"
	"time"

	"github.com/lagrange/lagrange/pus"
)

const (
	// oversize is how long a telecommand may be and still be passed on for the
	// spacecraft to refuse, if the profile allows less.
	oversize = 2048
	crcSize  = 2
	// glance is the share of Config.Pause for which bytes that may never come are awaited.
	glance = 8
)

// A splitter cuts a stream into telecommands. Unlike a [pus.Reader] it passes on a
// faulty one that begins where one is due. It then looks for the commands that a
// wrong length took, but not for what the faulty one carries for the timeline,
// which must not be executed now.
type splitter struct {
	*Server
	in     *stream
	client *client
	submit func([]byte)
	inStep bool
	// claimed is how many of the bytes to come a faulty command's length covers.
	claimed int
	// cargoEnd is where cargo would end that has no CRC after it, because that was
	// cut off or held up. It is set for the services that store other commands.
	cargoEnd int
}

func (s *Server) split(c *client, src io.Reader, submit func([]byte)) error {
	in := newStream()
	s.readers.Go(func() { in.feed(src) })
	defer in.close()
	p := splitter{Server: s, in: in, client: c, submit: submit, inStep: true}
	for in.await(pus.HeaderSize) {
		if p.claimed > 0 {
			p.search()
		} else {
			p.next()
		}
		if err := s.noisy(c); err != nil {
			return err
		}
	}
	return in.err
}

func (p *splitter) limit() int { return max(p.cfg.Profile.MaxTC, oversize) }

// next takes a command, or one byte of noise.
func (p *splitter) next() {
	h, err := pus.ParseHeader(p.in.bytes)
	switch {
	case err != nil || !h.Telecommand || !p.inStep && !p.plausible(h):
		p.skip(1)
	case h.Size > p.limit():
		if !p.takeMismeasured(true) {
			p.skip(1)
		}
	default:
		p.command(h.Size)
	}
}

// plausible is the test after noise, where a false header must seldom keep the
// true one waiting.
func (p *splitter) plausible(h pus.Header) bool {
	return p.usual(h) && h.Size <= min(p.cfg.Profile.MaxTC, oversize)
}

func (p *splitter) usual(h pus.Header) bool {
	return h.Telecommand && h.Grouping == pus.Standalone && (h.Secondary || p.cfg.Profile.Standard == pus.StandardCCSDS)
}

func (p *splitter) skip(n int) {
	p.in.take(n)
	p.client.noise += n
	p.inStep = false
}

func (p *splitter) command(size int) {
	// A busy client never pauses, and must not wait until it has filled a wrong length.
	for began := time.Now(); len(p.in.bytes) < size && p.in.more(p.cfg.Pause); {
		if len(p.in.bytes) < size && time.Since(began) > p.cfg.Pause && p.takeMismeasured(false) {
			return
		}
	}
	packet := p.in.bytes[:min(size, len(p.in.bytes))]
	whole := len(packet) == size
	if whole && (p.isSound(packet) || !p.cfg.Profile.CRC || pus.CRC(packet) == 0) {
		if p.inStep = p.hear(p.client, packet) || p.inStep; p.inStep {
			p.submit(packet)
		}
		p.in.take(size)
		return
	}
	if p.takeMismeasured(whole) {
		return
	}
	if p.inStep && (whole || p.in.err == nil) {
		p.submit(packet)
	}
	p.client.noise += len(packet)
	if !p.cfg.Profile.CRC { // nothing then tells a command from cargo
		p.in.take(len(packet))
		return
	}
	const service, timeline, procedures, actions = pus.HeaderSize + 1, 11, 18, 19
	p.claimed, p.cargoEnd = size, 0
	if len(packet) > service && bytes.IndexByte([]byte{timeline, procedures, actions}, packet[service]) >= 0 {
		p.cargoEnd = min(len(packet), size-crcSize)
	}
	p.pass()
}

func (p *splitter) isSound(packet []byte) bool {
	_, err := p.cfg.Profile.DecodeTC(packet)
	return err == nil
}

// takeMismeasured takes a command whose only fault is its length field, and
// passes it on to be refused. With wait, the rest of it may be on its way.
func (p *splitter) takeMismeasured(wait bool) bool {
	if !p.cfg.Profile.CRC {
		return false
	}
	size := p.trueSize()
	for until := time.Now().Add(p.cfg.Pause / glance); size == 0 && wait; size = p.trueSize() {
		if len(p.in.bytes) >= p.cfg.Profile.MaxTC+pus.HeaderSize || !p.in.more(time.Until(until)) {
			break
		}
	}
	if size == 0 {
		return false
	}
	if p.inStep {
		p.submit(p.in.bytes[:size])
	}
	p.skip(size)
	p.inStep = true
	return true
}

// trueSize finds where the first command's CRC fits, before a header or the end
// of the bytes, or returns 0. The sender may have computed the CRC with the wrong
// length or with the right one.
func (p *splitter) trueSize() int {
	b := p.in.bytes
	mended := bytes.Clone(b[:min(len(b), p.limit())])
	for size := pus.HeaderSize + crcSize; size <= len(mended); size++ {
		if h, err := pus.ParseHeader(b[size:]); size < len(b) && (err != nil || !p.usual(h)) {
			continue
		}
		binary.BigEndian.PutUint16(mended[4:], uint16(size-pus.HeaderSize-1))
		if (pus.CRC(b[:size]) == 0 || pus.CRC(mended[:size]) == 0) && !p.endsInCommand(b[1:size]) {
			return size
		}
	}
	return 0
}

// endsInCommand shows that a CRC fitted by chance: it is that of a later command.
func (p *splitter) endsInCommand(b []byte) bool {
	for ; len(b) > pus.HeaderSize; b = b[1:] {
		if h, err := pus.ParseHeader(b); err == nil && h.Size == len(b) && p.isSound(b) {
			return true
		}
	}
	return false
}

// search goes through the bytes that a faulty command claims, in case it was cut short.
func (p *splitter) search() {
	if p.unbroken() {
		p.claimed, p.inStep = 0, true
		return
	}
	p.pass()
}

func (p *splitter) pass() {
	p.in.take(1)
	p.claimed, p.cargoEnd = p.claimed-1, p.cargoEnd-1
}

// unbroken reports whether sound commands run from here to the end of the claim,
// or to a silence. Cargo does not: the CRC of its carrier comes after it.
func (p *splitter) unbroken() bool {
	for at := 0; at < p.claimed; {
		if !p.in.need(at+1, p.cfg.Pause/glance) {
			return true
		}
		p.in.need(at+pus.HeaderSize, p.cfg.Pause/glance)
		h, err := pus.ParseHeader(p.in.bytes[at:])
		if err != nil || !p.plausible(h) || at == 0 && h.Size == p.cargoEnd {
			return false
		}
		if !p.in.need(at+h.Size, p.cfg.Pause) || !p.isSound(p.in.bytes[at:at+h.Size]) {
			return false
		}
		at += h.Size
	}
	return true
}
