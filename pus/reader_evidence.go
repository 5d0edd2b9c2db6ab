package pus

// Space packets have no sync marker, so the reader weighs evidence. Weights are
// in bits: about one place in 2^n of other data would look as good by chance.
const (
	bitsStrange    = 1
	bitsVersion    = 3
	bitsSecondary  = 1
	bitsStandalone = 2
	bitsPUS        = 4
	bitsSmall      = 3
	bitsKnown      = 9  // a packet ID that has been seen
	bitsFollows    = 10 // and a count just after its last
	bitsSameSize   = 12 // and the same size, in place of bitsSmall
	bitsCRC        = 16
	bitsDue        = 14 // it begins where the last packet ended

	usual    = 6  // a header that is taken on trust where a packet is due
	credible = 13 // a header that is worth waiting for anywhere
	proofCRC = 22 // a packet with a correct CRC
	proof    = 26 // a chain of headers
	strong   = 34 // a chain that casts doubt on the packet around it
	certain  = 40 // a chain that overrules the packet around it

	smallPacket = 4096
	nearCount   = 16
	maxLinks    = 9
	// dueLinks headers in a row, however strange, prove a packet where one is due.
	dueLinks = 7
)

// mark is what is remembered of a packet, to recognise the next of its kind.
type mark struct {
	id, count uint16
	size      int32 // zero if there was no packet
}

func (h Header) id() uint16 { return h.ref().PacketID }

func (h Header) mark() mark { return mark{h.id(), h.Count, int32(h.Size)} }

func (m mark) followedBy(next mark) bool {
	return m.size > 0 && m.id == next.id && ((next.count-m.count-1)&countMask < nearCount || APID(m.id) == IdleAPID)
}

func (p *Profile) pusHeader(h Header) int {
	switch {
	case !h.Secondary:
		return 0
	case h.Telecommand:
		return p.tcHeader()
	}
	return p.tmHeader()
}

// probed is the end of the bytes that show whether a packet may begin at pos.
// The shortest packet has them all.
func (r *Reader) probed(pos int64) int64 { return pos + r.prefix + HeaderSize + 1 }

func (r *Reader) probe(pos int64) []byte { return r.in.bytes(pos+r.prefix, r.probed(pos)) }

func (r *Reader) header(pos int64) Header { return readHeader(r.probe(pos)) }

// after returns the end of a packet at pos.
func (r *Reader) after(pos int64, m mark) int64 { return pos + r.prefix + int64(m.size) }

// checks reports whether the packet at pos, which is all in, has a correct CRC.
// To be of a known kind that has none is as good a sign.
func (r *Reader) checks(pos int64, m mark) bool {
	return r.in.checks(pos+r.prefix, r.after(pos, m)) || r.lacksCRC(pos, m)
}

// allowed returns the header at pos, and whether the profile allows it.
func (r *Reader) allowed(pos int64) (Header, bool) {
	h := r.header(pos)
	return h, r.versionsAgree(pos, h) && r.profile.fits(h.Size, r.profile.pusHeader(h), h.Telecommand)
}

func (r *Reader) versionsAgree(pos int64, h Header) bool {
	b := r.probe(pos)
	return b[0]>>5 == 0 && (!h.Secondary || !r.profile.hasPUS() || b[HeaderSize]>>4 == r.profile.version())
}

// weigh returns the evidence that a packet begins at pos, or zero if none can.
// The packet before it in a chain, if any, is prior.
func (r *Reader) weigh(pos int64, prior mark) (mark, int) {
	b := r.probe(pos)
	if b[0]>>5 != 0 || b[0]|b[1] == 0 && b[2]>>6 != 3 || string(b[:4]) == string(b[2:HeaderSize]) {
		return mark{}, 0 // garbage, zeros, or fill of another word
	}
	h, ok := r.allowed(pos)
	m := h.mark()
	if !ok || m == prior && h.Grouping != Standalone && r.seen[m.id].size == 0 {
		return mark{}, 0
	}
	last := r.seen[m.id]
	sameSize := last.size == m.size
	if prior.followedBy(m) {
		last, sameSize = prior, sameSize || prior.size == m.size
	}
	if last.size == 0 && r.strange(h) {
		return m, bitsStrange
	}
	bits := bitsVersion
	standalone, hasPUS := h.Grouping == Standalone, r.profile.hasPUS()
	if h.Secondary || standalone && (!hasPUS || h.APID == TimeAPID || h.APID == IdleAPID) {
		bits += when(h.Secondary, bitsSecondary) + when(standalone, bitsStandalone) +
			when(hasPUS, bitsPUS) + when(h.Size <= smallPacket && (r.profile.CRC || !r.foreign(m.id)), bitsSmall)
	}
	if last.size > 0 {
		bits += bitsKnown + when(last.followedBy(m), bitsFollows) + when(sameSize, bitsSameSize-bitsSmall)
	}
	return m, bits
}

// strange reports whether h, whose packet ID is new, is more like a table of
// small numbers than like the packets so far.
func (r *Reader) strange(h Header) bool {
	switch {
	case h.Grouping == MiddleSegment || h.Size == HeaderSize+1:
		return true
	case !r.foreign(h.id()):
		return false
	}
	return h.Grouping != Standalone || !h.Secondary && h.APID != TimeAPID && h.APID != IdleAPID
}

// foreign reports whether there have been packets, but none with the flags of id.
func (r *Reader) foreign(id uint16) bool { return r.styles != 0 && r.styles&style(id) == 0 }

// style gives a bit for each setting of a packet ID's two flags.
func style(id uint16) uint8 { return 1 << (id / secondaryFlag) }

func when(condition bool, bits int) int {
	if condition {
		return bits
	}
	return 0
}

// carries reports whether the packet at pos is of a kind that holds whole
// telecommands, which must not be mistaken for packets of the stream.
func (r *Reader) carries(pos int64, m mark) bool {
	if !r.profile.hasPUS() {
		return m.id&telecommandFlag == 0
	}
	if m.id&secondaryFlag == 0 || !r.in.need(r.probed(pos)+2) {
		return false
	}
	kind := r.in.bytes(r.probed(pos), r.probed(pos)+2)
	switch kind[0] {
	case 11, 18, 19, 21, 22: // schedules, procedures, event actions and sequences
		return kind[0] != 21 || r.profile.Standard == StandardPUSC
	}
	return kind[0] == serviceVerification && Stage(kind[1]) == Released
}
