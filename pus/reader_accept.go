package pus

// accept reports whether there is a sound packet where one is due.
func (r *Reader) accept() bool {
	pos := r.pos
	if !r.in.need(r.probed(pos)) {
		return false
	}
	h, ok := r.allowed(pos)
	if !ok {
		return false
	}
	end := pos + r.prefix + int64(h.Size)
	for end > r.in.end && r.in.brimming && r.in.need(r.in.end+1) {
	}
	if r.profile.CRC && end <= r.in.end {
		return r.in.checks(pos+r.prefix, end)
	}
	m, bits := r.weigh(pos, mark{})
	switch {
	case r.profile.CRC && (bits >= credible || bits >= usual && m.size <= smallPacket):
		return r.whole(pos, m) && r.checks(pos, m)
	case r.profile.CRC:
		// Even zeros may be a packet if the CRC says so.
		return r.outruns(lead{start: pos, at: pos, due: end, link: h.mark(), bits: proofCRC, unchecked: true},
			proofCRC+bitsSmall+when(bits >= usual, bitsCRC))
	case bits == 0:
		return false
	case bits < usual && !r.proven:
		l := r.newLead(pos, m, max(bits, bitsVersion)+bitsDue-when(r.foreign(m.id), bitsDue/2))
		return r.outruns(l, strong) && r.in.need(end)
	}
	r.sighted = r.seen[m.id].size == 0
	return r.whole(pos, m) && (!r.sighted || !r.doubtful(pos, m) || r.leadsOn(end, m, usual))
}

// leadsOn reports whether the input ends at pos or has a header there.
func (r *Reader) leadsOn(pos int64, prior mark, least int) bool {
	if !r.in.need(r.probed(pos)) {
		return true
	}
	_, bits := r.weigh(pos, prior)
	return bits >= least
}

// whole waits for the end of the packet at pos. It gives up if the input ends
// first, or if the stream plainly goes on inside the packet, whose length must
// then be wrong.
func (r *Reader) whole(pos int64, outer mark) bool {
	end := r.after(pos, outer)
	if r.profile.CRC && end <= r.in.end {
		return true
	}
	carrier := r.carries(pos, outer)
	for at := pos + 1; r.credit > 0 && r.probed(at) <= end; at++ {
		if !r.in.need(r.probed(at)) {
			return false
		}
		if at = r.nextKnown(at, min(end, r.in.end), outer.id); r.probed(at) > min(end, r.in.end) {
			at--
			continue
		}
		r.sighted = true
		m, bits := r.weigh(at, outer)
		follows := r.seen[m.id].followedBy(m) || outer.followedBy(m) || m.id == outer.id && m.count == outer.count
		if bits == 0 || !follows || carrier && m.id&telecommandFlag != 0 {
			continue
		}
		next := r.after(at, m)
		if r.profile.CRC {
			if next <= end && r.in.need(next) && r.checks(at, m) {
				return false
			}
			continue
		}
		if m.size == r.seen[m.id].size {
			return false
		}
		if r.probed(next) <= end && r.in.need(r.probed(next)) {
			_, more := r.weigh(next, m)
			bits += more
		}
		// Packets that fill the rest exactly would leave no other trace.
		if bits >= certain || next == end && bits >= proof {
			return false
		}
	}
	return r.in.need(end)
}

// nextKnown returns the first position from pos on whose packet ID is id or has
// been seen, or else the first whose header does not lie before end.
func (r *Reader) nextKnown(pos, end int64, id uint16) int64 {
	b := r.in.bytes(pos+r.prefix, end)
	n, word := 0, uint16(b[0])
	for _, c := range b[1 : len(b)-HeaderSize+1] {
		word = word<<8 | uint16(c)
		if r.known[word/64]>>(word%64)&1 != 0 || word == id {
			break
		}
		n++
	}
	r.credit -= int64(n) + 1
	return pos + int64(n)
}

// doubtful reports whether the packet at pos, which is all in, seems to hold
// other packets.
func (r *Reader) doubtful(pos int64, outer mark) bool {
	end, carrier := r.after(pos, outer), r.carries(pos, outer)
	known := r.seen[outer.id].size > 0
	for at := pos + 1; r.credit > 0 && r.probed(at) <= end; at++ {
		if known {
			at = r.nextKnown(at, end, outer.id)
		}
		r.credit--
		total, prior := 0, outer
		for link, n := at, 0; r.probed(link) <= end && n < maxLinks; n++ {
			m, bits := r.weigh(link, prior)
			if bits < usual || carrier && m.id&telecommandFlag != 0 {
				break
			}
			if total += bits; total >= strong || n == 0 && total >= proof {
				return true
			}
			link, prior = r.after(link, m), m
		}
	}
	return false
}
