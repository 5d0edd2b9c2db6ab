package invariant

import (
	"slices"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/internal/watch"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

const (
	// repeats is how often one recovery may start with nothing new behind it. Level
	// 3 needs two, a reset and then the other processor (SP-0209 GEF-069).
	repeats = 3
	// patience is twice the longest time-out of a procedure.
	patience = 50 * time.Minute
)

// Settle lets the recoveries finish, and checks the invariant [Rest]. Call it
// when the faults and the commands have stopped. It calls advance, which runs the
// spacecraft on by that long, until no recovery has stirred for 185 s or one is
// seen to go round in a loop.
func (c *Checker) Settle(advance func(time.Duration)) {
	c.settling = true
	clear(c.starts)
	for end := c.now() + patience; !c.atRest(); {
		before := c.now()
		if advance(time.Second); c.restless || c.s.Dark() || c.now() == before {
			return
		}
		if c.now() > end {
			c.fail(Rest, "slow", "recoveries are still at work %v after the last fault", patience)
			return
		}
	}
	c.checkArmed()
}

// trigger is an event/action entry whose procedure has run.
type trigger struct {
	key       eat.Key
	procedure string
	// interrupted says that a reset cut short the procedure that had disabled it.
	interrupted bool
	disabledBy  *watch.Run
	alsoBy      *watch.Run // the one that had disabled it before
	stopped     moment     // that procedure
}

type rest struct {
	stirred            moment
	settling, restless bool
	starts             map[string]int // of each recovery, since Settle began
	alarmed            moment         // by the bus
	triggers           []*trigger
	cancelled          []*watch.Run // by ground. The last command of each may still be on its way
}

// stimulate notes a fault or a command, which gives recoveries a new reason to
// start. Those that the timeline sends while it settles do not keep it waiting.
func (c *Checker) stimulate() {
	if !c.settling {
		c.mark(&c.stirred)
	}
}

func (c *Checker) atRest() bool {
	return !c.within(silenceTime, c.stirred) &&
		!slices.ContainsFunc(c.watch.Runs(), func(r *watch.Run) bool { return !r.Cause.Ground && !r.Suspended })
}

func (c *Checker) recovering(e pus.Event) {
	switch {
	case e.ID == eventLevel3:
		c.mark(&c.alarmed)
		c.count("the bus's level 3 alarm", c.alarmHazard(mil1553.ParseDetail(e)))
	case e.ID == fdir.EventAlarmConfirmed && !c.within(time.Second, c.alarmed):
		c.count("the alarm for "+fdir.Alarm(word(e, 0)).String(), "")
	case isBusEvent(e) && e.Severity != pus.Info && e.ID != eventUnrecovered:
		c.mark(&c.stirred)
	}
}

func (c *Checker) count(recovery, hazard string) {
	c.mark(&c.stirred)
	if c.starts[recovery]++; c.settling && c.starts[recovery] > repeats {
		c.restless = true
		c.known(hazard, Rest, recovery, "%s comes again and again, with no new fault", recovery)
	}
}

func (c *Checker) begun(r *watch.Run) {
	key := r.Cause.Event
	if key == nil || r.Cause.Run != nil {
		return
	}
	c.count(r.Name, c.loopHazard(r))
	if !slices.ContainsFunc(c.triggers, func(t *trigger) bool { return t.key == *key }) {
		c.triggers = append(c.triggers, &trigger{key: *key, procedure: r.Name})
	}
}

func (c *Checker) ended(r *watch.Run, err error) {
	cmd := c.watch.Executing()
	for _, t := range c.triggers {
		switch {
		case t.disabledBy != r:
		case cmd != nil && t.alsoBy != nil && cmd.Cause.Run == t.alsoBy:
			t.disabledBy = t.alsoBy // which has disabled the entry, and stops r so that it stays so
		default:
			c.mark(&t.stopped)
		}
	}
	if r.Cause.Ground {
		return
	}
	c.mark(&c.stirred)
	byGround := err == obcp.ErrStopped && cmd != nil && cmd.Cause.Ground && cmd.TC.Service == serviceProcedures
	if byGround {
		c.cancelled = append(c.cancelled, r)
	}
	c.triggers = slices.DeleteFunc(c.triggers, func(t *trigger) bool {
		// Some procedures are meant to leave another's entry disabled.
		return t.disabledBy == r && (byGround || err == nil && r.Name != t.procedure)
	})
}

// armed follows the commands that disable entries.
func (c *Checker) armed(tc pus.TC, why watch.Cause) {
	const disable = 5
	if tc.Subtype != disable {
		return
	}
	f := tc.Fields()
	for range f.Count(4) {
		key := eat.Key{APID: pus.APID(f.U16()), Event: f.U16()}
		c.triggers = slices.DeleteFunc(c.triggers, func(t *trigger) bool {
			if t.key == key {
				t.disabledBy, t.alsoBy, t.interrupted = why.Run, t.disabledBy, false
			}
			return t.key == key && (why.Ground || why.Run == nil || slices.Contains(c.cancelled, why.Run))
		})
	}
}

// interrupt marks the entries whose procedures a reset has just stopped.
func (c *Checker) interrupt() {
	for _, t := range c.triggers {
		t.interrupted = t.interrupted || t.disabledBy != nil && t.disabledBy.Ended && c.within(spacecraft.Step, t.stopped)
	}
}

// checkArmed wants each recovery that has run to be able to run again, for as
// long as its unit has power.
func (c *Checker) checkArmed() {
	for _, t := range c.triggers {
		entry, _ := c.s.Actions.Entry(t.key)
		u := c.subject(t.key)
		if !entry.Disabled || u != nil && !c.powered(u) || t.disabledBy != nil && t.disabledBy.Suspended {
			continue
		}
		hazard := ""
		if t.interrupted {
			hazard = interruptedRecovery
		}
		c.known(hazard, Rest, "disarmed", "the action of %s is left disabled, so %s cannot run again", c.eventName(t.key), t.procedure)
	}
}
