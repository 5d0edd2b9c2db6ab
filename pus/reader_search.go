package pus

// A lead is a place where a packet may begin. The packets that would follow it
// are its chain, and the evidence adds up along that.
//
// Leads race: the first to be proven, counting in bytes of input, wins. So a
// false header that claims 64 KiB holds nothing up, and the winner does not
// depend on how the input was cut into reads.
type lead struct {
	start int64
	at    int64 // the position of link, the last packet of the chain so far
	due   int64 // how much input the next step needs
	link  mark
	bits  int
	// handicap is evidence that does not count towards a proof.
	handicap int
	links    uint8
	// unchecked says that the next step is link's CRC, not the header after it.
	unchecked bool
}

type outcome uint8

const (
	open outcome = iota
	won
	lost
)

func (r *Reader) newLead(pos int64, m mark, bits int) lead {
	l := lead{start: pos, bits: bits}
	r.extend(&l, pos, m)
	return l
}

func (r *Reader) extend(l *lead, pos int64, m mark) {
	l.at, l.link, l.links, l.unchecked = pos, m, l.links+1, r.profile.CRC
	if l.due = r.after(pos, m); !l.unchecked {
		l.due = r.probed(l.due)
	}
}

// step takes a lead one step along its chain.
func (r *Reader) step(l *lead, goal int) outcome {
	next := r.after(l.at, l.link)
	switch {
	case !r.in.need(l.due):
		// To end where the input does, or in a cut header, is evidence too.
		least := usual + bitsSmall + when(l.start < r.pos && r.profile.hasPUS(), bitsPUS)
		exact := next == r.in.end && (l.bits >= least || l.start == r.pos)
		if !l.unchecked && (exact || next < r.in.end && l.bits-l.handicap >= credible) {
			return won
		}
		return lost
	case l.unchecked:
		if !r.checks(l.at, l.link) {
			return lost
		}
		l.bits, l.unchecked, l.due = l.bits+bitsCRC, false, r.probed(next)
	default:
		m, bits := r.weigh(next, l.link)
		if bits == 0 {
			return lost
		}
		l.bits += max(bits, when(l.start == r.pos && !r.foreign(m.id), bitsVersion))
		r.extend(l, next, m)
	}
	switch {
	case l.bits-l.handicap >= goal, l.start == r.pos && (l.links >= dueLinks || l.due-l.start > r.span):
		return won
	case l.links > maxLinks || l.due-l.start > r.span:
		return lost
	}
	return open
}

// race is one scan for leads.
type race struct {
	*Reader
	scan int64 // the next position to look at
	goal int
	// Telecommands before nested may be the cargo of the damaged packet at carrier.
	carrier, nested int64
}

// turn does whatever needs the least further input: it looks at the next
// position, or steps a lead. It returns the start of a lead that this settled.
func (c *race) turn() (start int64, result outcome, more bool) {
	first := len(c.leads) > 0 && (c.leads[0].due <= c.probed(c.scan) || c.credit <= 0)
	if !first && c.in.need(c.probed(c.scan)) {
		c.credit -= int64(min(len(c.leads), 1))
		if len(c.leads) == 0 {
			c.passFill()
		}
		c.scan++
		return c.scan - 1, c.look(c.scan - 1), true
	}
	if len(c.leads) == 0 {
		return 0, open, false
	}
	l, goal := c.leads.pop(), c.goal
	if l.start == c.pos {
		goal = c.proof()
	}
	if result = c.step(&l, goal); result == open {
		c.leads.push(l)
	}
	return l.start, result, true
}

// passFill moves quickly over what has been read and cannot begin a header.
func (c *race) passFill() {
	b := c.in.bytes(c.scan+c.prefix, c.in.end)
	for ; len(b) > HeaderSize+1 && (b[0]>>5 != 0 || b[0]|b[1]|b[2] == 0); b = b[1:] {
		c.scan++
	}
}

func (c *race) look(pos int64) outcome {
	if pos == c.pos {
		return open
	}
	m, bits := c.weigh(pos, mark{})
	telecommand := m.id&telecommandFlag != 0
	if bits <= when(!c.profile.CRC, usual-1) || telecommand && c.isCargo(pos, m) {
		return open
	}
	l := c.newLead(pos, m, bits)
	if pos < c.pos && c.seen[m.id].size == 0 {
		l.handicap = bitsDue / 2 // the packet that it lies in is the likelier one
	}
	switch {
	case telecommand && pos < c.nested:
		// It needs a good header after it, which cargo does not have.
		l.handicap = max(l.handicap, bits+when(c.profile.CRC, bitsCRC)+usual+bitsSmall-c.goal)
	case !c.profile.CRC && bits >= c.goal:
		return won
	case c.profile.CRC && bits >= credible && c.goal == proofCRC:
		// Settled at once, lest a packet inside it finish first.
		if c.whole(pos, m) && c.checks(pos, m) {
			return won
		}
		c.noteCargo(pos, m)
		return open
	}
	c.leads.push(l)
	return open
}

// cargoStart is how far into a packet its first telecommand may begin, whatever
// its length field says.
const cargoStart = 32

// isCargo reports whether a telecommand at pos is where the last packet, or a
// damaged one, would hold it.
func (c *race) isCargo(pos int64, m mark) bool {
	if !c.profile.hasPUS() {
		return c.lastCarries && c.after(pos, m) <= c.pos
	}
	start := pos - int64(HeaderSize+c.profile.tmHeader())
	return c.nested > 0 && start == c.carrier || c.lastCarries && (start == c.last || c.after(pos, m) <= c.pos)
}

func (c *race) noteCargo(pos int64, m mark) {
	if c.carries(pos, m) {
		c.carrier = pos
		c.nested = max(c.nested, c.after(pos, m), pos+c.prefix+cargoStart)
	}
}

func (r *Reader) proof() int {
	if r.profile.CRC {
		return proofCRC
	}
	return proof
}

// outruns reports whether the lead where a packet is due is proven before any
// later one reaches goal.
func (r *Reader) outruns(due lead, goal int) bool {
	r.leads = append(r.leads[:0], due)
	c := race{Reader: r, scan: r.pos + 1, goal: goal}
	for {
		if start, result, _ := c.turn(); result == won || result == lost && start == r.pos {
			return start == r.pos && result == won
		}
	}
}

// search returns the position of the next packet, or the end of the input.
func (r *Reader) search() (pos int64, found bool) {
	r.leads = r.leads[:0]
	c := race{Reader: r, scan: r.back, goal: r.proof()}
	if r.in.need(r.probed(r.pos)) {
		if h := r.header(r.pos); r.seen[h.id()].size > 0 || r.profile.hasPUS() && r.versionsAgree(r.pos, h) {
			c.noteCargo(r.pos, h.mark())
		}
	}
	for {
		start, result, more := c.turn()
		switch {
		case !more:
			return r.in.end, false
		case result == won:
			return start, true
		}
		r.release(c.scan - r.span)
	}
}

// leadHeap is a binary heap whose top is the lead that is due first. It spares
// the allocation per lead that container/heap would make.
type leadHeap []lead

func (h leadHeap) less(i, j int) bool {
	return h[i].due < h[j].due || h[i].due == h[j].due && h[i].start < h[j].start
}

func (h *leadHeap) push(l lead) {
	s := append(*h, l)
	for i := len(s) - 1; i > 0 && s.less(i, (i-1)/2); i = (i - 1) / 2 {
		s[i], s[(i-1)/2] = s[(i-1)/2], s[i]
	}
	*h = s
}

func (h *leadHeap) pop() lead {
	s, top := *h, (*h)[0]
	s[0], s = s[len(s)-1], s[:len(s)-1]
	for i, child := 0, 1; child < len(s); i, child = child, 2*child+1 {
		if child+1 < len(s) && s.less(child+1, child) {
			child++
		}
		if !s.less(child, i) {
			break
		}
		s[i], s[child] = s[child], s[i]
	}
	*h = s
	return top
}
