package mil1553

import "math/bits"

// Most of a simulated bus's messages are syncs that find a terminal with nothing
// to do, and polls that find no packet. The shortcuts here leave out that work
// and change no outcome. TestShortcutsChangeNothing holds them against the plain
// path, which any Device other than a Terminal takes.

// addresses has a bit for each address, Broadcast included.
type addresses uint32

func only(rt Address) addresses         { return 1 << (rt & 31) }
func (s addresses) has(rt Address) bool { return s&only(rt) != 0 }
func (s addresses) first() Address      { return Address(bits.TrailingZeros32(uint32(s))) }

// roster is what a bus shares with its terminals. A terminal sleeps while a sync
// would change only its subframe, which it then finds here.
type roster struct {
	asleep   addresses
	subframe uint16 // of the latest sync
	plain    bool   // a device is not a Terminal, or is attached twice: nobody sleeps
}

func (b *SimBus) enrol(rt Address) {
	if b.roster == nil {
		b.roster = new(roster)
	}
	b.present |= only(rt)
	switch t := b.ports[rt].terminal; {
	case t == nil:
		b.roster.plain = true
	case t.roster != nil:
		t.wake()
		t.roster.plain, b.roster.plain = true, true
	default:
		t.roster, t.place = b.roster, only(rt)
	}
}

func (t *Terminal) asleep() bool { return t.roster != nil && t.roster.asleep&t.place != 0 }

// wake comes before anything that may give the terminal work at a sync.
func (t *Terminal) wake() {
	if t.asleep() {
		if t.roster.asleep &^= t.place; !t.off {
			t.subframe = t.roster.subframe
		}
	}
}

func (b *SimBus) wake(these addresses) {
	for these &= b.roster.asleep; these != 0; these &= these - 1 {
		b.ports[these.first()].terminal.wake()
	}
}

// settle gives a port the last command and status of a poll that peek left out.
func (b *SimBus) settle() {
	if cmd := b.peeked; cmd != 0 {
		p := &b.ports[cmd.Address()]
		p.terminal.wake()
		p.last, p.flags, b.peeked = cmd, 0, 0
	}
}

const syncWithData = Command(Broadcast)<<11 | Command(SynchronizeWithData)

// sync gives a sound broadcast of syncWithData to the terminals that are awake.
// It does nothing, and returns false, if one of them would call out to its unit,
// which could then see the others.
func (b *SimBus) sync(subframe uint16, side Side) bool {
	r, cut := b.roster, b.cut[side]
	if r == nil || r.plain {
		return false
	}
	if subframe <= r.subframe { // a new frame
		b.wake(b.present)
	}
	if cut != 0 {
		b.settle()
		b.wake(cut)
	}
	awake := b.present &^ r.asleep
	for rest := awake; rest != 0; rest &= rest - 1 {
		if b.ports[rest.first()].terminal.described {
			return false
		}
	}
	r.subframe, b.peeked = subframe, 0
	for ; awake != 0; awake &= awake - 1 {
		rt := awake.first()
		p := &b.ports[rt]
		t := p.terminal
		switch {
		case t.off:
			p.forget()
		case cut.has(rt):
			continue
		default:
			t.sync(subframe)
			p.last, p.flags = syncWithData, BroadcastReceived
		}
		if t.reportAge == 0 {
			r.asleep |= t.place
		}
	}
	return true
}

// unseen reports whether neither a monitor nor a fault concerns a message to rt,
// so that the controller may do without the Message. b may be nil.
func (b *SimBus) unseen(rt Address, side Side) bool {
	return b != nil && b.monitor == nil && !b.troubled[side].has(rt)
}

// reach returns the port of a Terminal that would answer unseen, or nil.
func (b *SimBus) reach(rt Address, side Side) *port {
	if !b.unseen(rt, side) {
		return nil
	}
	if p := &b.ports[rt]; p.terminal != nil && !p.terminal.off && p.shutdown == 0 {
		return p
	}
	return nil
}

// peek is a poll of a terminal within reach, which sleeps on.
func (b *SimBus) peek(p *port, rt Address) control {
	b.settle()
	t := p.terminal
	if b.peeked = transmit(rt, saTMControl, len(control{})); t.mute {
		return control{}
	}
	t.offered = t.posted
	return t.request
}

// deliver is a transfer of data with a terminal within reach.
func (b *SimBus) deliver(p *port, m *Message, cmd Command) Status {
	b.settle()
	t := p.terminal
	t.wake()
	m.Len = int((cmd-1)&31) + 1
	if cmd.Transmit() {
		p.last, p.flags = cmd, t.transmit(cmd.Subaddress(), m.Data[:m.Len])
	} else {
		p.last, p.flags = cmd, t.receive(cmd.Subaddress(), m.Data[:m.Len])
	}
	return p.flags
}

// coast runs the subframes, up to last, in which the bus carries only a sync that
// all sleep through and a poll. It stops after a poll that finds a packet.
func (c *Controller) coast(last int64) {
	b := c.sim
	if !b.unseen(Broadcast, c.side) || b.roster == nil || b.roster.plain || b.roster.asleep != b.present ||
		b.cut[c.side] != 0 || c.muted || c.sequences || len(c.lowLevel) > 0 {
		return
	}
	polls := c.profiles[c.profile]
	for ; c.subframe <= last && (c.polled == nil || !c.request.isRequest()); c.subframe++ {
		n := int(c.subframe & (subframes - 1))
		if !c.onlyPolls(n) || n <= int(b.roster.subframe) {
			return
		}
		var p *port
		r := polls[n].toPoll()
		if r != nil {
			if p = b.reach(r.rt, c.side); p == nil {
				return
			}
		}
		b.roster.subframe, b.peeked, c.polled = uint16(n), 0, r
		if p != nil {
			c.request = b.peek(p, r.rt)
		}
	}
}

// onlyPolls reports whether runSubframe has no more to send in subframe n than a
// sync, a poll and what the last poll found.
func (c *Controller) onlyPolls(n int) bool {
	i := n%tcInterval - confirmAfter
	return n%tcInterval != 0 && n != subframes-1 && (n%2 == 0 || n/2 >= len(c.units)) &&
		(i < 0 || i >= tcPerSubframe || c.sent[i] == nil)
}
