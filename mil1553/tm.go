package mil1553

import (
	"bytes"
	"errors"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// poll asks a unit whether it has a packet for the next telemetry subframe.
func (c *Controller) poll(u *unit) {
	c.polled = nil
	r := u.toPoll()
	if r == nil || c.muted {
		return
	}
	if p := c.sim.reach(r.rt, c.side); p != nil {
		c.polled, c.request = r, c.sim.peek(p, r.rt)
	} else if request, ok := c.readControl(slotControl+1, r, saTMControl, troubled); ok {
		c.polled, c.request = r, request
	}
}

// toPoll returns the terminal whose telemetry is collected, if any. u may be nil.
func (u *unit) toPoll() *remote {
	if u == nil || u.active == nil || !u.active.flags.Has(WellTM) {
		return nil
	}
	return u.active
}

// collectTM reads the packet of c.request. Until it is confirmed, the terminal
// keeps it and offers it again.
func (c *Controller) collectTM(r *remote) {
	request := c.request
	if request != r.tmRequest {
		r.tmRequest, r.tmFailures, r.tmLast = request, 0, r.tmLast[:0]
	}
	if !c.readPacket(r, request) {
		return
	}
	// The same request and bytes again mean that the confirmation was lost. The
	// count alone would not tell that from a terminal that has restarted.
	if !bytes.Equal(c.packet, r.tmLast) {
		r.unit.tmSeen = min(r.unit.tmSeen+1, maxField)
		switch err := c.cfg.Out.Receive(trimPad(c.packet)); {
		case err == nil:
			r.counts.TM++
		case errors.Is(err, pus.ErrFull):
			return
		default:
			r.counts.Lost++
		}
		r.tmLast = append(r.tmLast[:0], c.packet...)
	}
	c.writeControl(slotControl, r, saTMControl, request.finished())
}

// readPacket fills c.packet, and reports whether all went well.
func (c *Controller) readPacket(r *remote, request control) bool {
	c.packet = c.packet[:0]
	if p := c.sim.reach(r.rt, c.side); p != nil && !c.muted && p.terminal.offered && p.terminal.request == request {
		c.packet = c.sim.fetch(p, r.rt, c.packet)
		return true
	}
	for i := range request.messages() {
		flags, ok := c.exchange(slotData+i, r, transmit(r.rt, saData+i, request.words(i)))
		if !ok {
			return false
		}
		if flags&troubled != 0 {
			c.failTM(r)
			return false
		}
		c.packet = pus.AppendWords(c.packet, c.message.Words()...)
	}
	return true
}

// failTM allows one retry, or none in burst mode, and then confirms the packet
// unread so that those behind it can move.
func (c *Controller) failTM(r *remote) {
	attempts := 2
	if r.tmRequest[1]&burstBit != 0 {
		attempts = 1
	}
	if r.tmFailures = min(r.tmFailures+1, attempts+1); r.tmFailures < attempts {
		return
	}
	if r.tmFailures == attempts && len(r.tmLast) == 0 {
		r.counts.Lost++
	}
	c.writeControl(slotControl, r, saTMControl, r.tmRequest.finished())
}

func (c *Controller) startPeriod(u *unit) { u.tmSeen, u.tmDue = 0, c.after(u.TMPeriod)-1 }

// checkPeriods runs at the end of each frame (REQ-0260, REQ-0280).
func (c *Controller) checkPeriods() {
	var failed *remote
	for _, u := range c.units {
		if c.subframe < u.tmDue {
			continue
		}
		if r := u.active; !u.Plain && u.tmSeen < u.TMExpected && c.supervised(r) && r.flags.Has(WellTM) {
			r.flags &^= WellTM
			c.refresh(u)
			c.raise(pus.Info, c.cfg.Events.TooLittleTM, r.rt, uint32(u.tmSeen))
			failed = r
		}
		u.tmSeen, u.tmDue = 0, c.after(u.TMPeriod)
	}
	if failed != nil {
		c.escalate(failed, WellTM, failed.unit.Events.SickTM, VitalSickTM, SeveralSickTM)
	}
}

// SetTMCheck replaces TMPeriod and TMExpected of the [Unit] that has this
// address, as when its mode changes (REQ-0270), and starts a fresh period. With
// 0 packets expected the check is off.
func (c *Controller) SetTMCheck(rt Address, period time.Duration, expected int) error {
	r, err := c.find(rt, checkSeconds("period", period), checkRange("expected packets", expected, 0, maxField))
	if err == nil {
		r.unit.TMPeriod, r.unit.TMExpected = period, expected
		c.startPeriod(r.unit)
	}
	return err
}
