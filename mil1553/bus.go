package mil1553

import (
	"fmt"
	"time"

	"github.com/lagrange/lagrange/internal/absent"
	"github.com/lagrange/lagrange/pus"
)

// Bus is a controller's interface to the dual bus: a [SimBus], or the driver
// of an interface card.
type Bus interface {
	// Transfer sends m on m.Side and fills in the outcome: Errors, Replies,
	// Status, Response, Len and any data that a terminal sent. It does not
	// keep m.
	Transfer(m *Message)
}

// Device is the equipment at one address of a [SimBus]. [Terminal] is one.
type Device interface {
	// Powered reports whether the device hears the bus at all.
	Powered() bool
	// Answer carries out a command, which may be a broadcast or a mode
	// command, and returns the status flags. data has cmd.Count() words: those
	// received, which it must not change or keep, or room for those to
	// transmit. With Busy or MessageError no data is transmitted.
	Answer(cmd Command, data []uint16) Status
}

// Monitor listens to a bus.
type Monitor interface {
	// Observe sees a finished message, which it must not change or keep.
	Observe(m *Message)
}

// MonitorFunc makes a [Monitor] of a function.
type MonitorFunc func(m *Message)

// Observe calls f.
func (f MonitorFunc) Observe(m *Message) { f(m) }

const simResponse = 8 * time.Microsecond

// SimBus is a simulated dual bus. It carries all ten formats, and does for each
// device what a terminal chip does: it keeps the last status and command, and
// obeys the mode codes that shut a transmitter down, inhibit the terminal flag
// or reset, the last after its status word. An illegal mode command gets
// [MessageError] and does not reach the device: that is a reserved code, the wrong
// T/R bit, or a broadcast of one that needs a reply.
//
// The zero value is an empty bus. It must not be copied once in use, and is not
// safe for concurrent use.
type SimBus struct {
	ports    [Broadcast]port
	attached []Address
	faults   []injected
	monitor  Monitor

	// By side, the addresses that some fault covers, and those that miss broadcasts.
	troubled, cut [SideB + 1]addresses

	present addresses
	roster  *roster
}

type port struct {
	device    Device
	terminal  *Terminal // the device, if it is one
	last      Command
	flags     Status
	shutdown  Side // the set of transmitters that are shut down
	inhibited Status
	beat      uint64 // the roster's, when last was set for a sleeping terminal
	resetting bool   // until the status word is out
}

// Attach connects a device to both media at a free address from 0 to 30.
func (b *SimBus) Attach(rt Address, d Device) error {
	switch {
	case rt >= Broadcast:
		return fmt.Errorf("mil1553: %w: address %d, want 0 to 30", pus.ErrConfig, rt)
	case absent.Is(d):
		return fmt.Errorf("mil1553: %w: no device for address %d", pus.ErrConfig, rt)
	case b.ports[rt].device != nil:
		return fmt.Errorf("mil1553: %w: address %d is taken", pus.ErrConfig, rt)
	}
	b.ports[rt].device = d
	b.ports[rt].terminal, _ = d.(*Terminal)
	b.attached = append(b.attached, rt)
	b.enrol(rt)
	return nil
}

// Tap shows every later message to m, in place of any earlier monitor. Nil
// removes it.
func (b *SimBus) Tap(m Monitor) { b.monitor = absent.Nil(m) }

// Transfer implements [Bus]. A terminal's response time is 8 µs. A message of
// illegal format reaches nobody and gets [WrongFormat].
func (b *SimBus) Transfer(m *Message) {
	m.Side = m.Side.orA()
	m.Errors, m.Replies, m.Len, m.Response, m.Status = 0, 0, 0, simResponse, [2]Status{}
	if m.Side > SideB || m.Format() == 0 {
		m.Errors = WrongFormat
	} else {
		b.carry(m)
	}
	if b.monitor != nil {
		b.monitor.Observe(m)
	}
}

// carry runs a legal message: first the terminal that transmits, if there is
// one, then those that receive.
func (b *SimBus) carry(m *Message) {
	dead, bad := false, -1 // bad is the position of a corrupt word
	if troubled := b.troubled[m.Side]; troubled.has(m.Command.Address()) || m.Source != 0 && troubled != 0 {
		dead, bad = b.wireFaults(m)
	}
	cmd, count := m.Command, m.Command.Count()
	all := cmd.Address() == Broadcast
	first := 1 // position of the first data word

	if m.Source != 0 || cmd.Transmit() && !all {
		source, at := cmd, 0
		if m.Source != 0 {
			source, at = m.Source, 1
		}
		if dead || bad == at || !b.reply(m, source) {
			m.Errors |= NoResponse
			if m.Source != 0 && !dead && bad != 0 {
				b.spoil(m) // the receiver has its command, and waits for data in vain
			}
			return
		}
		// "Transmit last command" repeats the old status, and still sends its word.
		if code, mode := source.Mode(); m.Status[0]&noData == 0 || mode && code == TransmitLastCommand {
			m.Len = count
		}
		if m.Source == 0 {
			return
		}
		first = 3
	} else {
		m.Len = count
	}

	heard := !dead && bad != 0
	whole := m.Len == count && (bad < first || bad >= first+count)
	switch {
	case heard && !whole:
		b.spoil(m)
	case heard && all:
		b.broadcast(m)
	}
	if !all && (!heard || !whole || !b.reply(m, cmd)) {
		m.Errors |= NoResponse
	}
}

func (b *SimBus) broadcast(m *Message) {
	if b.present == 0 || m.Command == syncWithData && b.sync(syncWithData, m.Data[0]%subframes, m.Side) {
		return
	}
	_, mode := m.Command.Mode()
	for _, rt := range b.attached {
		p := &b.ports[rt]
		if b.roster.dark.has(rt) || !b.hears(rt, m) {
			continue
		}
		if t := p.terminal; t != nil && !mode {
			p.last, p.flags = m.Command, t.receive(m.Command.Subaddress(), m.Data[:m.Len])
		} else {
			p.execute(m.Command, m.Data[:m.Len], m.Side)
			p.finishReset()
		}
		p.flags |= BroadcastReceived
	}
}

// spoil has the receivers of m note a valid command whose data was damaged or
// missing. They stay silent.
func (b *SimBus) spoil(m *Message) {
	to, flags := m.Command.Address(), MessageError
	if to == Broadcast {
		flags |= BroadcastReceived
	}
	for _, rt := range b.attached {
		if p := &b.ports[rt]; (to == rt || to == Broadcast) && b.hears(rt, m) {
			p.last, p.flags = m.Command, flags
		}
	}
}

func (b *SimBus) hears(rt Address, m *Message) bool {
	return b.ports[rt].powered() && (m.Source == 0 || rt != m.Source.Address()) && !b.cut[m.Side].has(rt)
}

// reply gives a command to one terminal and reports whether its status came.
func (b *SimBus) reply(m *Message, cmd Command) bool {
	rt := cmd.Address()
	p := &b.ports[rt]
	if p.device == nil || !p.powered() {
		return false
	}
	data := m.Data[:cmd.Count()]
	if !b.troubled[m.Side].has(rt) {
		p.execute(cmd, data, m.Side)
	} else if !b.executeFaulty(p, cmd, data, m.Side) {
		return false
	}
	answers := p.shutdown&m.Side == 0
	if answers {
		m.Status[m.Replies] = Status(rt)<<11 | p.flags&^p.inhibited
		m.Replies++
	}
	p.finishReset()
	return answers
}

func (p *port) finishReset() {
	if p.resetting {
		p.shutdown, p.inhibited, p.resetting = 0, 0, false
	}
}

// powered also makes the chip forget its state while the power is off.
func (p *port) powered() bool {
	if t := p.terminal; t != nil && !t.off {
		t.wake() // it is about to be spoken to
		return true
	} else if t == nil && p.device.Powered() {
		return true
	}
	p.forget()
	return false
}

func (p *port) forget() { p.last, p.flags, p.shutdown, p.inhibited = 0, 0, 0, 0 }

func (p *port) execute(cmd Command, data []uint16, side Side) {
	if code, ok := cmd.Mode(); ok {
		if !cmd.legalMode() {
			p.last, p.flags = cmd, MessageError
			return
		}
		switch code {
		case TransmitStatusWord:
			p.last = cmd
			return
		case TransmitLastCommand:
			data[0] = uint16(p.last)
			return
		case TransmitterShutdown:
			p.shutdown |= side.other()
		case OverrideTransmitterShutdown:
			p.shutdown &^= side.other()
		case InhibitTerminalFlag:
			p.inhibited = TerminalFlag
		case OverrideInhibitTerminalFlag:
			p.inhibited = 0
		case ResetTerminal:
			p.resetting = true
		}
	}
	p.last, p.flags = cmd, p.device.Answer(cmd, data)&statusFlags
}
