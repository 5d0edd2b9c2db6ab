package mil1553

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// Receive queues a telecommand of 6 to 256 bytes for the unit that has its APID.
// It returns pus.ErrFull if that unit's queue is full or Config.Window says so, and
// [ErrUnavailable] if the unit has no active terminal or is Sick_TC.
//
// A packet that it accepts is either confirmed by the terminal or reported in
// TM(1,8) with pus.CodeUnreachable. One so reported may still have arrived, if
// only its confirmation was lost.
func (c *Controller) Receive(packet []byte) error {
	if len(packet) < minPacket || len(packet) > MaxTC {
		return fmt.Errorf("mil1553: %w: telecommand of %d bytes, want %d to %d", pus.ErrLength, len(packet), minPacket, MaxTC)
	}
	apid := pus.RefOf(packet).APID()
	switch u := c.unitOf(apid); {
	case u == nil:
		return fmt.Errorf("mil1553: %w: no unit has %v", pus.ErrAPID, apid)
	case c.cfg.Window > 0 && (u.vital.stage == suspended || u.takesTC() && !c.hasPlace(u)):
		return errNoPlace
	case !u.takesTC():
		return u.unavailable()
	case u.tcs.full():
		return u.errFull
	default:
		u.tcs.push(packet)
		return nil
	}
}

var errNoPlace = fmt.Errorf("mil1553: %w: no telecommand slot is free yet", pus.ErrFull)

// hasPlace reports whether a packet for u would go within Config.Window.
func (c *Controller) hasPlace(u *unit) bool {
	if c.muted || u.tcs.size > 0 || time.Duration(-c.subframe&(tcInterval-1))*subframeTime >= c.cfg.Window {
		return false
	}
	taken := 0
	for _, other := range c.units {
		taken += min(other.tcs.size, 1)
	}
	return taken < tcPerSubframe
}

func (c *Controller) unitOf(apid pus.APID) *unit {
	for _, u := range c.units {
		if slices.Contains(u.APIDs, apid) {
			return u
		}
	}
	return nil
}

func (u *unit) takesTC() bool { return u.active != nil && (u.suspect || u.active.flags.Has(WellTC)) }

func (u *unit) unavailable() error {
	var states []string
	for _, r := range u.remotes {
		state := "not in use"
		switch {
		case !r.flags.Has(On):
			state = "off"
		case !r.flags.Has(Alive):
			state = "dead"
		case !r.flags.Has(Valid):
			state = "invalid"
		case !r.flags.Has(WellTC):
			state = "Sick_TC"
		}
		states = append(states, fmt.Sprintf("RT %d is %s", r.rt, state))
	}
	return fmt.Errorf("mil1553: %w: %s: %s", ErrUnavailable, u.Name, strings.Join(states, ", "))
}

// sendTCs fills a telecommand subframe with one packet each for up to three units.
func (c *Controller) sendTCs() {
	c.sent = [tcPerSubframe]*unit{}
	var loaded [tcPerSubframe]bool
	n := 0
	for i, from := 0, c.tcTurn; i < len(c.units) && n < tcPerSubframe && !c.muted; i++ {
		at := from + i
		if at >= len(c.units) {
			at -= len(c.units)
		}
		if u := c.units[at]; u.tcs.size > 0 {
			c.sent[n], u.awaiting, c.tcTurn = u, true, at+1
			loaded[n] = c.loadTC(u, slotData+n*(1+tcMessages))
			n++
		}
	}
	for i, u := range c.sent[:n] {
		if loaded[i] {
			c.writeControl(slotControl+i, u.active, saTCControl, u.sending)
		}
	}
}

// loadTC writes a unit's first packet to its terminal, and reports whether all
// of it was accepted.
func (c *Controller) loadTC(u *unit, slot int) bool {
	r, packet := u.active, u.tcs.first()
	if u.sending == (control{}) {
		// A terminal drops a packet with the count that it last took, and confirms
		// it all the same. So find out that count, and never use it for a new one.
		if !r.heldKnown {
			c.readHeld(slot, r)
		}
		if c.muted {
			return false
		}
		if r.tcCount = nextCount(r.tcCount); r.tcCount == r.held {
			r.tcCount = nextCount(r.tcCount)
		}
		u.sending = newControl(len(packet), tcMark|uint16(r.tcCount))
	}
	for i := range u.sending.messages() {
		words := u.sending.words(i)
		fillWords(c.message.Data[:words], packet, i)
		if flags, ok := c.exchange(slot+1+i, r, receive(r.rt, saData+i, words)); !ok || flags&noData != 0 {
			return false
		}
	}
	return true
}

func (c *Controller) readHeld(slot int, r *remote) control {
	confirmation, _ := c.readControl(slot, r, saTCControl, noData)
	if confirmation.isDescriptor() {
		r.held, r.heldKnown = confirmation.count(), true
	}
	return confirmation
}

// checkTC compares the confirmation with the descriptor (REQ-0170).
func (c *Controller) checkTC(u *unit) {
	if !u.awaiting {
		return
	}
	r := u.active
	confirmation := c.readHeld(slotControl+2, r)
	if c.muted {
		return // the packet is repeated after the recovery, and this attempt does not count
	}
	u.awaiting = false
	if confirmation == u.sending {
		r.counts.TC++
		u.finishTC()
		return
	}
	if u.failures++; u.failures <= r.retries {
		if c.supervised(r) {
			r.flags &^= WellTC // REQ-0191
			u.suspect = true
		}
		return
	}
	header := binary.BigEndian.Uint32(u.tcs.first())
	c.discard(u)
	if c.supervised(r) {
		r.flags &^= WellTC
		c.raise(pus.Info, c.cfg.Events.Unconfirmed, r.rt, header)
		c.discardAll(u)
		c.escalate(r, WellTC, u.Events.SickTC, VitalSickTC, SeveralSickTC)
	}
}

// escalate hands a sick terminal to its unit's own recovery, or to level 3
// (REQ-0210, REQ-0280).
func (c *Controller) escalate(r *remote, well Flags, event uint16, vital, several Cause) {
	switch {
	case r.flags.Has(Vital):
		c.level3(vital, r.rt)
	case c.sick(well) > 1:
		c.level3(several, r.rt)
	default:
		c.raise(pus.Exception, event, r.rt, 0)
	}
}

func (u *unit) finishTC() {
	if u.suspect {
		u.active.flags |= WellTC
	}
	u.tcs.pop()
	u.sending, u.awaiting, u.failures, u.suspect = control{}, false, 0, false
}

func (c *Controller) discard(u *unit) {
	ref := pus.RefOf(u.tcs.first())
	report := pus.Failure(ref, ErrUnavailable)
	if c.cfg.Packets.Tailored() {
		report = c.cfg.Packets.Undelivered(u.tcs.first(), ErrUnavailable)
	}
	u.finishTC()
	u.active.counts.Discarded++
	if c.cfg.OnFailure != nil {
		c.cfg.OnFailure(ref, fmt.Errorf("mil1553: %w: %s did not confirm it", ErrUnavailable, u.Name))
	}
	report.SendTo(c.cfg.Reports)
}

func (c *Controller) discardAll(u *unit) {
	for u.tcs.size > 0 {
		c.discard(u)
	}
}

type lowLevel struct {
	to    *remote
	count int
	words [MaxWords]uint16
}

const maxLowLevel = 16

// SendWords queues a low-level command: 1 to 32 words for subaddress 28 of an
// active terminal. One goes in each subframe, and 16 can wait. One whose message
// fails is repeated after the recovery (REQ-0110), so it may arrive twice. One
// that the terminal does not take is counted in [Counts].
func (c *Controller) SendWords(rt Address, words ...uint16) error {
	r, err := c.find(rt, checkRange("number of words", len(words), 1, MaxWords))
	switch {
	case err != nil:
		return err
	case r != r.unit.active:
		return fmt.Errorf("mil1553: %w: RT %d is not the active terminal of %s", ErrUnavailable, rt, r.unit.Name)
	case len(c.lowLevel) == maxLowLevel:
		return fmt.Errorf("mil1553: %w: %d low-level commands wait", pus.ErrFull, maxLowLevel)
	}
	l := lowLevel{to: r, count: len(words)}
	copy(l.words[:], words)
	c.lowLevel = append(c.lowLevel, l)
	return nil
}

// PendingWords returns how many low-level commands wait for a terminal.
func (c *Controller) PendingWords(rt Address) (n int) {
	for i := range c.lowLevel {
		if c.lowLevel[i].to.rt == rt {
			n++
		}
	}
	return n
}

func (c *Controller) sendLowLevel() {
	l := &c.lowLevel[0]
	c.message.Data = l.words
	flags, ok := c.exchange(slotLowLevel, l.to, receive(l.to.rt, saLowLevel, l.count))
	if c.muted {
		return
	}
	if l.to.health = flags; !ok || flags&noData != 0 {
		l.to.counts.Discarded++
	}
	c.lowLevel = slices.Delete(c.lowLevel, 0, 1)
}

func (c *Controller) discardLowLevel(u *unit) {
	c.lowLevel = slices.DeleteFunc(c.lowLevel, func(l lowLevel) bool {
		if l.to.unit == u {
			l.to.counts.Discarded++
		}
		return l.to.unit == u
	})
}
