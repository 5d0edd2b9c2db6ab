package pus

// admit is accept, for streams in which some packets may lack the profile's CRC.
func (r *Reader) admit() (sound, noCRC bool) {
	sound = r.accept()
	if !r.profile.CRC || !r.plainIdle && r.crcs == nil || !r.in.need(r.probed(r.pos)) {
		return sound, false
	}
	h := r.header(r.pos)
	m := h.mark()
	end := r.after(r.pos, m)
	switch {
	case sound && r.in.checks(r.pos+r.prefix, end):
		return true, false
	case h.APID == IdleAPID && r.plainIdle:
		// Fill is cut to fit a frame, whatever sizes the profile allows.
		sound = r.probe(r.pos)[0]>>5 == 0 && !h.Telecommand && h.Grouping == Standalone && r.whole(r.pos, m)
	default:
		bare := r.profile
		bare.CRC = false
		sound = r.crcs != nil && r.versionsAgree(r.pos, h) && bare.fits(h.Size, bare.pusHeader(h), h.Telecommand) &&
			(h.Size <= smallPacket && r.whole(r.pos, m) || end <= r.in.end) && r.lacksCRC(r.pos, m)
	}
	return sound && !r.swallows(r.pos, m), true
}

func (r *Reader) lacksCRC(pos int64, m mark) bool {
	return r.crcs != nil && r.crcs.LacksCRC(r.in.bytes(pos+r.prefix, r.after(pos, m)))
}

// swallows reports whether a sound packet begins inside the one at pos, which
// has no CRC to show that it was cut or that its length is wrong. It does not
// wait on a live stream.
func (r *Reader) swallows(pos int64, outer mark) bool {
	ready := func(end int64) bool { return end <= r.in.end || r.in.brimming && r.in.need(end) }
	carrier := r.carries(pos, outer)
	for at, end := pos+1, r.after(pos, outer); at < end && r.credit > 0 && ready(r.probed(at)); at++ {
		r.credit--
		m, bits := r.weigh(at, outer)
		if bits >= credible && !(carrier && m.id&telecommandFlag != 0) && ready(r.after(at, m)) && r.checks(at, m) {
			return true
		}
	}
	return false
}
