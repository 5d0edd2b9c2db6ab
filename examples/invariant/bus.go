package invariant

import (
	"cmp"
	"slices"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/internal/watch"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
)

// busEvent holds the bus controller to what its events say (SP-0209, Appendix 1).
func (c *Checker) busEvent(e pus.Event) {
	d := mil1553.ParseDetail(e)
	c.followVital(e, d.RT)
	switch e.ID {
	case eventMedium:
		if other := mil1553.SideA + mil1553.SideB - d.Side; c.s.Bus.Healthy(other) {
			c.leaving = d.Side // REQ-0070
		}
		if c.s.Bus.Healthy(d.Side) {
			c.fail(Bus, "healthy", "medium %v has failed, and is not marked unhealthy", d.Side)
		}
		if !c.within(silenceTime, c.linkTrouble) {
			c.fail(Bus, "medium", "medium %v is given up, but nothing was wrong with it", d.Side)
		}
	case eventUnconfirmed, eventTooLittleTM: // REQ-0210, REQ-0280
		c.owe(Bus, "the event that hands a sick terminal to its recovery", 0, func(e pus.Event) bool {
			return isBusEvent(e) && e.Severity > pus.Info
		})
	case eventLevel3:
		c.owe(Bus, "the alarm that the bus asks for", spacecraft.Step, alarmOf(fdir.CDMUFault))
	}
	if u := c.subject(eat.Key{APID: spacecraft.CDMS, Event: e.ID}); u != nil {
		flag := [...]mil1553.Flags{mil1553.Valid, mil1553.WellTC, mil1553.WellTM}[slices.Index(u.busEvents[:], e.ID)]
		if !slices.Contains(u.Addresses, d.RT) || c.s.Bus.Flags(d.RT).Has(flag) {
			c.fail(Bus, "flag", "%s does not agree with the flags of terminal %d", c.eventName(eat.Key{APID: spacecraft.CDMS, Event: e.ID}), d.RT)
		}
	}
}

// checkMedium follows the bus's tick.
func (c *Checker) checkMedium() {
	if c.leaving != 0 && c.s.Bus.Side() == c.leaving {
		c.fail(Bus, "stays", "medium %v has failed and the other is healthy, but the traffic stays", c.leaving)
	}
	c.leaving = 0
}

// suspension is the time for which a vital terminal is Invalid, before its second chance.
type suspension struct {
	rt    mil1553.Address
	since time.Duration
}

func (c *Checker) followVital(e pus.Event, rt mil1553.Address) {
	u := c.findUnit(func(u *unit) bool { return slices.Contains(u.Addresses, rt) })
	switch {
	case e.ID == eventRedundant || e.ID == eventLevel3: // the sequence has gone on
		c.suspended = nil
	case u != nil && e.ID == cmp.Or(u.Events.Invalid, eventInvalid) && c.s.Bus.Flags(rt).Has(mil1553.Vital):
		c.suspended = append(c.suspended, suspension{rt, c.now()})
	}
}

// checkSuspended wants a vital terminal to be tried again after its 10 s.
func (c *Checker) checkSuspended() {
	if len(c.suspended) == 0 {
		return
	}
	c.suspended = slices.DeleteFunc(c.suspended, func(s suspension) bool {
		span := c.now() - s.since
		if c.s.Bus.Flags(s.rt).Has(mil1553.Valid) || c.within(span, c.reconfigured) || c.within(span, c.reset) || c.watch.Blind() {
			return true
		}
		if span > linkTime {
			c.fail(Bus, "vital", "terminal %d is vital, and gets no second chance", s.rt)
		}
		return span > linkTime
	})
}

// checkBusReset follows REQ-0215 and REQ-0285.
func (c *Checker) checkBusReset() {
	for _, u := range c.units {
		for _, rt := range u.Addresses {
			if !c.s.Bus.Flags(rt).Has(mil1553.WellTC | mil1553.WellTM) {
				c.fail(Reset, "terminal", "a reset leaves terminal %d of %s sick", rt, u.Name)
			}
		}
	}
}

// readConfigure reads TC(8,4,10,1).
func readConfigure(tc pus.TC) (rt mil1553.Address, values, mask mil1553.Flags) {
	const flags = 1<<12 - 1
	_, _, f, _ := tc.Activity()
	return mil1553.Address(f.U16()), mil1553.Flags(f.U16()), mil1553.Flags(f.U16()) & flags
}

func (c *Checker) busExecutes(cmd *watch.Command) {
	const configure, side = 1, 2
	_, activity, f, _ := cmd.TC.Activity()
	rt, values, mask := readConfigure(cmd.TC)
	if !cmd.Failed && (activity == configure && c.s.Bus.Flags(rt)&mask != values&mask || activity == side && c.s.Bus.Side() != mil1553.Side(f.U16())) {
		c.fail(Bus, "no effect", "%v completes, and does not have its effect", cmd.TC)
	}
}

// checkFlow wants telemetry from each instrument that nothing keeps from sending it.
func (c *Checker) checkFlow() {
	if c.now() < linkTime || c.within(linkTime, c.linkTrouble) || c.within(linkTime, c.reconfigured) || c.within(linkTime, c.reset) {
		return
	}
	for _, u := range c.units {
		if u.standIn != nil && !c.within(linkTime, u.disobeyed) && !c.within(linkTime, u.heard) {
			c.fail(Bus, "flow", "%s is running and well, and none of its packets has come for %v", u.Name, linkTime)
		}
	}
}
