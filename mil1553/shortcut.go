package mil1553

import (
	"math/bits"

	"github.com/lagrange/lagrange/pus"
)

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
// would change only its subframe and its port's last command, which it finds here
// when it wakes.
type roster struct {
	asleep addresses
	dark   addresses // of those asleep, the ones without power
	calm   addresses // and the ones that answer a poll on either side, with no packet
	plain  bool      // a device is not a Terminal, or is attached twice: nobody sleeps

	subframe uint16  // of the latest sync
	last     Command // the latest broadcast that was slept through
	beat     uint64  // counts those
}

func (r *roster) hear(cmd Command) { r.last, r.beat = cmd, r.beat+1 }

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
		t.roster, t.place, t.port = b.roster, only(rt), &b.ports[rt]
	}
}

func (t *Terminal) asleep() bool { return t.roster != nil && t.roster.asleep&t.place != 0 }

// wake comes before anything that may give the terminal work at a sync.
func (t *Terminal) wake() {
	if !t.asleep() {
		return
	}
	r := t.roster
	if r.asleep, r.dark, r.calm = r.asleep&^t.place, r.dark&^t.place, r.calm&^t.place; t.off {
		return
	}
	if t.subframe = r.subframe; t.port.beat != r.beat {
		t.port.last, t.port.flags = r.last, BroadcastReceived
	}
}

func (b *SimBus) wake(these addresses) {
	for these &= b.roster.asleep; these != 0; these &= these - 1 {
		b.ports[these.first()].terminal.wake()
	}
}

// answered notes a message that did not wake the port's terminal.
func (b *SimBus) answered(p *port, cmd Command, flags Status) {
	p.last, p.flags, p.beat = cmd, flags, b.roster.beat
}

const (
	syncFrame    = Command(Broadcast)<<11 | transmitBit | Command(Synchronize)
	syncWithData = Command(Broadcast)<<11 | Command(SynchronizeWithData)
	timeCommand  = Command(Broadcast)<<11 | saTime<<5 | 4
)

// sync gives a sound broadcast of either sync to the terminals that are awake.
// It does nothing, and returns false, if one of them would call out to its unit,
// which could then see the others.
func (b *SimBus) sync(cmd Command, subframe uint16, side Side) bool {
	r, cut := b.roster, b.cut[side]
	if r == nil || r.plain {
		return false
	}
	if cut != 0 {
		b.wake(cut &^ r.dark)
	}
	awake := b.present &^ r.asleep
	for rest := awake; rest != 0; rest &= rest - 1 {
		if b.ports[rest.first()].terminal.described {
			return false
		}
	}
	if subframe <= r.subframe { // a new frame
		for lit := r.asleep &^ r.dark; lit != 0; lit &= lit - 1 {
			b.ports[lit.first()].terminal.startFrame()
		}
	}
	r.subframe = subframe
	r.hear(cmd)
	for ; awake != 0; awake &= awake - 1 {
		rt := awake.first()
		p := &b.ports[rt]
		t := p.terminal
		switch {
		case t.off:
			p.forget()
			r.asleep, r.dark = r.asleep|t.place, r.dark|t.place
			continue
		case cut.has(rt):
			continue
		}
		t.sync(subframe)
		b.answered(p, cmd, BroadcastReceived)
		if t.reportAge == 0 {
			if r.asleep |= t.place; !t.posted && p.shutdown == 0 {
				r.calm |= t.place
			}
		}
	}
	return true
}

// tellTime is a sound broadcast of the time, if every terminal sleeps and hears it.
func (b *SimBus) tellTime(next pus.Time, side Side) bool {
	if !b.unseen(Broadcast, side) || !b.allAsleep(side) || b.roster.plain {
		return false
	}
	for lit := b.present &^ b.roster.dark; lit != 0; lit &= lit - 1 {
		t := b.ports[lit.first()].terminal
		t.nextFrame, t.nextTimed = next&pus.MaxTime, true
	}
	b.roster.hear(timeCommand)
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
	t := p.terminal
	if b.answered(p, transmit(rt, saTMControl, len(control{})), 0); t.mute {
		return control{}
	}
	t.offered = t.posted
	return t.request
}

// deliver is a transfer of data with a terminal within reach.
func (b *SimBus) deliver(p *port, m *Message, cmd Command) (flags Status) {
	t, sa := p.terminal, cmd.Subaddress()
	if sa != saStatus {
		t.wake()
	}
	if m.Len = int((cmd-1)&31) + 1; cmd.Transmit() {
		flags = t.transmit(sa, m.Data[:m.Len])
	} else {
		flags = t.receive(sa, m.Data[:m.Len])
	}
	b.answered(p, cmd, flags)
	return flags
}

// fetch is the reading of an offered packet from a terminal within reach.
func (b *SimBus) fetch(p *port, rt Address, dst []byte) []byte {
	t := p.terminal
	t.wake()
	last := t.request.messages() - 1
	p.last, p.flags, t.attempted = transmit(rt, saData+last, t.request.words(last)), 0, true
	if dst = append(dst, t.tm.first()...); len(dst)%2 != 0 {
		dst = append(dst, 0)
	}
	return dst
}

// allAsleep reports whether a broadcast would find every terminal asleep, and reach
// all that have power. b may be nil.
func (b *SimBus) allAsleep(side Side) bool {
	return b != nil && b.roster != nil && b.roster.asleep == b.present && b.cut[side]&^b.roster.dark == 0
}

// coast runs the subframes, up to last, in which the bus carries only a sync that
// all sleep through and a poll that finds nothing.
func (c *Controller) coast(last int64) {
	b, r, from := c.sim, c.sim.roster, int(c.subframe&(subframes-1))
	free := bits.TrailingZeros64(c.duties() >> from)
	if free == 0 || c.polled != nil && c.request.isRequest() || !b.unseen(Broadcast, c.side) || r.plain ||
		from <= int(r.subframe) || c.muted || c.sequences || len(c.lowLevel) > 0 {
		return
	}
	calm, polled, n := r.calm&^b.troubled[c.side], c.polled, from
	for _, u := range c.profiles[c.profile][from : from+int(min(last+1-c.subframe, int64(free)))] {
		next := u.toPoll()
		if next != nil && !calm.has(next.rt) {
			break
		}
		polled, n = next, n+1
	}
	if n == from {
		return
	}
	c.subframe, c.polled, c.request, r.subframe = c.subframe+int64(n-from), polled, control{}, uint16(n-1)
	if r.hear(syncWithData); polled != nil {
		b.answered(&b.ports[polled.rt], transmit(polled.rt, saTMControl, len(control{})), 0)
	}
}

// duties has a bit for each subframe in which runSubframe has more to do than a
// sync, a poll and what the last poll found.
func (c *Controller) duties() uint64 {
	const tcSubframes, oddSubframes = 0x0001_0001_0001_0001, 0xAAAA_AAAA_AAAA_AAAA
	duties := tcSubframes | 1<<(subframes-1) | oddSubframes&(uint64(1)<<(2*len(c.units))-1)
	if c.sent[0] != nil {
		duties |= tcSubframes * (1<<tcPerSubframe - 1) << confirmAfter
	}
	return duties
}
