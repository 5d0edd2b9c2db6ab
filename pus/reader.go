package pus

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

const maxPrefix = 1 << 16

// ErrNoPacket is the cause of a [DamageError] whose bytes do not even begin like a packet:
// garbage or fill.
var ErrNoPacket = errors.New("not a packet")

// ReaderConfig configures a [Reader].
type ReaderConfig struct {
	// Profile is the layout of the packets. The default is [HerschelPlanck].
	Profile Profile
	// Prefix is the number of bytes before each packet, such as a ground
	// station's time stamp: at most 65,536.
	Prefix int
	// PlainIdle lets idle packets through without a CRC although the profile has
	// one, since many encoders send nothing but fill.
	PlainIdle bool
	// CRCs, if not nil, says which packets have no CRC although the profile has one.
	CRCs CRCPolicy
}

// A CRCPolicy knows a mission in which only some packets end in a CRC.
type CRCPolicy interface {
	// LacksCRC reports whether packet is of a known kind that has no CRC. The
	// packet is as long as its header says, but may be damaged, or no packet.
	LacksCRC(packet []byte) bool
}

// Packet is a telecommand or telemetry packet that a [Reader] found. The
// reader's profile decodes Bytes without error, unless NoCRC is set or the time
// in it is bad. The slices are valid until the next call of [Reader.Next].
type Packet struct {
	Header
	Offset int64 // of the first of Bytes in the stream
	Prefix []byte
	Bytes  []byte
	// NoCRC says that [ReaderConfig] let it through without a correct CRC.
	NoCRC bool

	// Keep the size a multiple of 16 bytes, which is copied without overlapping
	// moves that stall the processor.
}

// DamageError is the error for a part of a stream that a [Reader] skipped.
type DamageError struct {
	Offset int64
	// Size is the number of bytes skipped. It is zero if the packet before, which
	// had no CRC to give it away, has turned out to overlap the next.
	Size int64
	// Err is what was wrong at Offset. It wraps [ErrCRC], [ErrLength],
	// [ErrService] (the PUS version) or [ErrNoPacket].
	Err error
}

// Error says where the damage was and why.
func (d *DamageError) Error() string {
	return fmt.Sprintf("offset %d: skipped %d bytes: %v", d.Offset, d.Size, d.Err)
}

// Unwrap returns the cause.
func (d *DamageError) Unwrap() error { return d.Err }

// Reader splits a stream into packets, telecommands and telemetry alike, and
// finds its way back after garbage, fill, a damaged length or a cut packet. It
// takes time in proportion to the input and a bounded amount of memory.
//
// On a live stream it returns a sound packet as soon as the last byte is in,
// though just after damage the first packet of a new APID may have to wait for
// others to bear it out. Without a CRC it has only the headers to go by: damage
// inside a packet goes unseen, and a packet whose length is wrong may come out
// before the damage is reported.
//
// It is not safe for concurrent use.
type Reader struct {
	in      window
	profile Profile
	prefix  int64

	plainIdle bool
	crcs      CRCPolicy

	// span limits how far a chain of packets is followed.
	span int64

	// A position is the offset of a packet's prefix. The next packet is due at pos.
	pos int64
	// proven says that a search has already vouched for the header at pos.
	proven bool
	// A search starts from back. Without a CRC that is inside the last packet,
	// which began at last, since its length may have been wrong.
	back, last int64
	// lastCarries says that the last packet may hold telecommands.
	lastCarries bool
	// covered is the end of the furthest packet returned.
	covered int64
	// credit is how many more bytes may be looked at out of turn. Earning it only
	// by moving on keeps the time linear whatever the input.
	credit int64
	earned int64

	seen   [1 << 13]mark   // by packet ID
	known  [1 << 10]uint64 // a bit for each 16-bit word that is an ID in seen
	styles uint8           // of the IDs in seen
	// sighted says that the packet being judged is new, or holds a known ID.
	sighted bool
	leads   leadHeap

	// queue holds packets from before pos, of which Next has yet to return those
	// from served to queued. They point into the window, so nothing is read till then.
	queue          [queueSize]Packet
	served, queued uint
}

const queueSize = 32

// NewReader returns a reader of src.
func NewReader(src io.Reader, cfg ReaderConfig) (*Reader, error) {
	p := cmp.Or(cfg.Profile, HerschelPlanck())
	if err := p.Validate(); err != nil {
		return nil, err
	}
	switch {
	case src == nil:
		return nil, fmt.Errorf("pus: %w: the source is nil", ErrConfig)
	case cfg.Prefix < 0 || cfg.Prefix > maxPrefix:
		return nil, fmt.Errorf("pus: %w: prefix of %d bytes, want 0 to %d", ErrConfig, cfg.Prefix, maxPrefix)
	}
	span := 4 * int64(cfg.Prefix+max(p.MaxTC, p.MaxTM))
	return &Reader{
		in: window{src: src}, profile: p, prefix: int64(cfg.Prefix), span: span, credit: 16 * span,
		plainIdle: cfg.PlainIdle, crcs: cfg.CRCs,
	}, nil
}

// Next returns the next packet. An error of type [*DamageError] tells of bytes that
// were skipped, and reading may go on. Any other error is final: it is the
// source's, [io.EOF] at the end, and comes after all that was read before it.
func (r *Reader) Next() (Packet, error) {
	if r.served == r.queued {
		if err := r.refill(); err != nil {
			return Packet{}, err
		}
	}
	r.served++
	return r.queue[(r.served-1)%queueSize], nil
}

// refill queues at least one packet, or says why there is none.
func (r *Reader) refill() error {
	r.served, r.queued, r.queue[0].NoCRC = 0, 0, false
	if r.profile.CRC && r.pos >= r.in.sumTo {
		if r.queueReady(); r.queued > 0 {
			return nil
		}
	}
	r.release(r.back)
	if !r.in.need(r.pos + 1) {
		return r.in.err
	}
	sound, noCRC := r.admit()
	if !sound {
		return r.skip()
	}
	h := r.header(r.pos)
	m := h.mark()
	r.styles |= style(m.id)
	r.known[m.id/64] |= 1 << (m.id % 64)
	r.seen[m.id] = m
	start, end := r.pos+r.prefix, r.after(r.pos, m)
	r.queue[0], r.queued = Packet{Header: h, Offset: start, Prefix: r.in.bytes(r.pos, start), Bytes: r.in.bytes(start, end), NoCRC: noCRC}, 1
	r.last, r.back = r.pos, end
	if !r.profile.CRC {
		r.lastCarries = r.carries(r.pos, m)
		// No byte goes out in more than two packets.
		r.back, r.covered = min(max(r.pos+1, r.covered), end), max(r.covered, end)
	}
	r.pos, r.proven = end, false
	return nil
}

// queueReady is the short cut for nearly every packet. It queues those that have
// been read already, have a known packet ID and a correct CRC. In one loop the
// processor overlaps their CRCs.
func (r *Reader) queueReady() {
	p, prefix := &r.profile, int(r.prefix)
	rest, pos, n := r.in.bytes(min(r.pos, r.in.end), r.in.end), r.pos, uint(0)
	for ; n < queueSize && len(rest) > prefix+HeaderSize; n++ {
		b := rest[prefix:]
		id, sequence := binary.BigEndian.Uint16(b), binary.BigEndian.Uint16(b[2:])
		size := int(binary.BigEndian.Uint16(b[4:])) + HeaderSize + 1
		if id&versionMask != 0 || size > len(b) {
			break
		}
		seen, telecommand, secondary := &r.seen[id], id&telecommandFlag != 0, id&secondaryFlag != 0
		if int(seen.size) != size &&
			(seen.size == 0 || !p.fits(size, p.pusHeader(Header{Telecommand: telecommand, Secondary: secondary}), telecommand)) {
			break
		}
		if secondary && p.hasPUS() && b[HeaderSize]>>4 != p.version() || CRC(b[:size]) != 0 {
			break
		}
		seen.count, seen.size = sequence&countMask, int32(size)
		// Field by field, since copying a Header in would cost as much as all the rest.
		q := &r.queue[n]
		q.Telecommand, q.Secondary, q.APID = telecommand, secondary, APID(id)&IdleAPID
		q.Grouping, q.Count, q.Size = Grouping(sequence>>14)^3, sequence&countMask, size
		q.Offset, q.Prefix, q.Bytes = pos+r.prefix, rest[:prefix:prefix], b[:size:size]
		r.last, rest, pos = pos, b[size:], pos+int64(prefix+size)
	}
	if n > 0 {
		r.queued, r.pos, r.back, r.proven = n, pos, pos, false
	}
}

// release gives up the input before pos.
func (r *Reader) release(pos int64) {
	r.in.keep = max(r.in.keep, pos)
	if pos > r.earned {
		r.credit, r.earned = min(r.credit+8*(pos-r.earned), 16*r.span), pos
	}
}

// skip moves on to the next packet, and explains what lay before it.
func (r *Reader) skip() *DamageError {
	start := r.pos
	claimed, cause := r.diagnose()
	next, found := r.search()
	r.pos, r.back, r.proven = next, next, found
	size := next - start
	switch {
	case size < 0:
		return &DamageError{Offset: next, Err: fmt.Errorf("%w: the packet at offset %d runs %d bytes into the next",
			ErrLength, r.last+r.prefix, -size)}
	case cause != nil:
	case size <= r.prefix:
		cause = ErrNoPacket
	case size < r.prefix+claimed && found:
		cause = fmt.Errorf("%w: the header says %d bytes, but the next packet begins after %d", ErrLength, claimed, size-r.prefix)
	case size < r.prefix+claimed:
		cause = fmt.Errorf("%w: the header says %d bytes, but the input ends after %d", ErrLength, claimed, size-r.prefix)
	case r.profile.CRC:
		cause = fmt.Errorf("%w in a packet of %d bytes", ErrCRC, claimed)
	default:
		cause = fmt.Errorf("%w: nothing bears out a header that says %d bytes", ErrNoPacket, claimed)
	}
	return &DamageError{Offset: start, Size: size, Err: cause}
}

// diagnose returns the size that the header at r.pos claims, or what is wrong with it.
func (r *Reader) diagnose() (int64, error) {
	if !r.in.need(r.probed(r.pos)) {
		return 0, fmt.Errorf("%w: the input ends before a whole packet", ErrLength)
	}
	b := r.probe(r.pos)
	h := readHeader(b)
	p := &r.profile
	switch pusHeader := p.pusHeader(h); {
	case b[0]|b[1]|b[2] == 0:
		return 0, fmt.Errorf("%w: zero fill", ErrNoPacket)
	case b[0]>>5 != 0:
		return 0, fmt.Errorf("%w: packet version %d, want 0", ErrNoPacket, b[0]>>5)
	case pusHeader > 0 && b[HeaderSize]>>4 != p.version():
		return 0, fmt.Errorf("%w: PUS version %d, want %d", ErrService, b[HeaderSize]>>4, p.version())
	case !p.fits(h.Size, pusHeader, h.Telecommand):
		return 0, fmt.Errorf("%w: the profile has no packets of %d bytes", ErrLength, h.Size)
	}
	return int64(h.Size), nil
}
