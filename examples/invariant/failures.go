package invariant

import (
	"slices"
	"time"

	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pus"
)

// debt is an event that the CDMS must send.
type debt struct {
	invariant Name
	what      string
	due       time.Duration
	paid      func(pus.Event) bool
}

func (c *Checker) owe(invariant Name, what string, within time.Duration, paid func(pus.Event) bool) {
	c.debts = append(c.debts, debt{invariant, what, c.now() + within, paid})
}

// oweEvent wants, in this tick, an event whose parameters begin with those words.
func (c *Checker) oweEvent(invariant Name, what string, id uint16, words ...uint16) {
	c.owe(invariant, what, 0, func(e pus.Event) bool {
		for i, w := range words {
			if word(e, i) != w {
				return false
			}
		}
		return e.ID == id
	})
}

// pay reports whether an event was owed.
func (c *Checker) pay(e pus.Event) bool {
	n := len(c.debts)
	c.debts = slices.DeleteFunc(c.debts, func(d debt) bool { return d.paid(e) })
	return len(c.debts) < n
}

func (c *Checker) checkDebts() {
	c.debts = slices.DeleteFunc(c.debts, func(d debt) bool {
		if c.now() >= d.due && !c.watch.Blind() {
			c.fail(d.invariant, d.what, "%s does not come", d.what)
		}
		return c.now() >= d.due
	})
}

func (c *Checker) detectionOf(id fdir.DetectionID) (d fdir.Detection) {
	if i := slices.IndexFunc(c.s.Detections(), func(d fdir.Detection) bool { return d.ID == id }); i >= 0 {
		d = c.s.Detections()[i]
	}
	return d
}

// watched reports whether a failure is looked for.
func (c *Checker) watched(d fdir.Detection) bool {
	policy, _ := c.s.FDIR.Policy(d.ID)
	return policy.Detect && (len(d.Modes) == 0 || slices.Contains(d.Modes, c.s.FDIR.Mode()))
}

// permitted reports whether its recovery may run (GEF-156, GEF-157, GEF-181).
func (c *Checker) permitted(d fdir.Detection) bool {
	policy, _ := c.s.FDIR.Policy(d.ID)
	regime := fdir.InAFS
	switch s := c.s.FDIR.Status(); {
	case s.Mode == fdir.Launch:
		regime = fdir.InLaunch
	case s.Mode == fdir.Survival && (d.Computer == fdir.CDMU || s.ACMS == fdir.ACMSSurvival):
		regime = fdir.InSurvival
	case s.Mode != fdir.Survival && s.Autonomy == fdir.AFO:
		return policy.Recover
	}
	return policy.Recover && policy.Also&regime != 0
}

// failureEvent follows the failures of levels 0 to 2.
func (c *Checker) failureEvent(e pus.Event, owed bool) {
	id := word(e, 0)
	switch d := c.detectionOf(fdir.DetectionID(id)); e.ID {
	case fdir.EventFailureCounted, fdir.EventFailureDetected:
		policy, _ := c.s.FDIR.Policy(d.ID)
		count, before := word(e, 2), c.counts[d.ID]
		c.counts[d.ID] = count
		if detected := e.ID == fdir.EventFailureDetected; !c.watched(d) || detected != (count >= policy.Threshold) || count <= before {
			c.fail(Alarms, "count", "%s is reported against its policy", d.Name)
		} else if detected {
			c.counts[d.ID] = 0
			c.recovers(d)
		}
	case fdir.EventRecoveryStarted, fdir.EventRecoveryWithheld:
		if !owed {
			c.fail(Alarms, "recovery", "the recovery from %s is %s, against its policy", d.Name, phrase.Either(e.ID == fdir.EventRecoveryStarted, "started", "withheld"))
		}
	}
}

func (c *Checker) recovers(d fdir.Detection) {
	r, id := d.Recovery, uint16(d.ID)
	if !c.permitted(d) {
		c.oweEvent(Alarms, "the report that a recovery is withheld", fdir.EventRecoveryWithheld, id)
		return
	}
	if r.Unit == 0 && r.Chain == 0 && r.Alarm == 0 && r.Escalate == 0 && len(r.Commands) == 0 {
		return
	}
	c.oweEvent(Alarms, "the start of a recovery", fdir.EventRecoveryStarted, id)
	state, _ := c.s.FDIR.Unit(r.Unit)
	switch {
	case r.Chain != 0:
		c.owe(Alarms, "the switch of a chain", 0, func(e pus.Event) bool { return e.ID == fdir.EventUnitSwitched || e.ID == fdir.EventNoRedundancy })
		return
	case r.Unit != 0 && !state.Failed[state.Side^1]:
		c.oweEvent(Alarms, "the switch to a healthy unit", fdir.EventUnitSwitched, uint16(r.Unit), uint16(state.Side), uint16(state.Side^1))
		return
	case r.Unit != 0:
		c.oweEvent(Alarms, "the report that no spare is left", fdir.EventNoRedundancy, id)
	}
	if next := c.detectionOf(r.Escalate); r.Escalate != 0 && c.watched(next) {
		c.owe(Alarms, "the escalation of a failure", 0, failureOf(next.ID))
	}
	if r.Alarm != 0 {
		c.owe(Alarms, "the alarm that a failure raises", 0, alarmOf(r.Alarm))
	}
}

func failureOf(id fdir.DetectionID) func(pus.Event) bool {
	return func(e pus.Event) bool {
		return (e.ID == fdir.EventFailureCounted || e.ID == fdir.EventFailureDetected) && fdir.DetectionID(word(e, 0)) == id
	}
}

func alarmOf(a fdir.Alarm) func(pus.Event) bool {
	return func(e pus.Event) bool {
		return (e.ID == fdir.EventAlarmConfirmed || e.ID == fdir.EventAlarmIgnored) && fdir.Alarm(word(e, 0)) == a
	}
}
