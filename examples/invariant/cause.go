package invariant

import (
	"slices"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/internal/watch"
	"github.com/lagrange/lagrange/pus"
)

// judge says which lines an event accounts for. It must tell of a failure, the
// failure must be real, and the lines must be those of its documented recovery.
func (c *Checker) judge(event eat.Key, e pus.Event) (why watch.Cause) {
	key := c.s.EntryFor(event)
	e.ID = key.Event
	u, forced := c.unitAt(key.APID), false
	if u == nil {
		forced, c.forcedCentral = c.forcedCentral, false
	} else if forced = u.forced[e.ID] > 0; forced {
		u.forced[e.ID]--
	}
	c.forged = forced
	switch about := c.subject(key); {
	case u == nil && about != nil:
		if u = about; !forced && !c.disturbed(u) && !c.within(silenceTime, u.troubled) {
			why.Doubt, why.Hazard = "nothing was wrong with "+u.Name, c.falseAlarmHazard(u, e)
			if key == event { // ground sets the limits of a science check as it likes
				c.known(why.Hazard, Bus, "false alarm", "%s is raised, but %s", c.eventName(key), why.Doubt)
			}
		}
	case u != nil && u.Name == cooler && e.ID >= coolerReady && e.ID <= coolerNormal:
		why.Doubt = "that event only says that the cooler entered a working state"
	case forced:
	case u != nil && u.Name == cooler:
		// Its telemetry may have waited, and its faults may tell long after they end.
		if !c.within(silenceTime, u.commanded) && !c.within(silenceTime, u.troubled) && !c.coolerHarmed {
			why.Doubt = "no fault or command led the cooler to it"
		}
	case e.Severity == pus.Info && !isBusEvent(e):
		why.Doubt = "that event reports no failure"
	}
	if why.Doubt == "" && u != nil {
		why.Lines = u.cuts[e.ID]
	}
	// The documents say nothing of what a user's own entry may cost.
	why.AnyLine = why.Doubt == "" && slices.ContainsFunc(c.s.Config().Entries, func(own eat.Entry) bool { return own.Key == key })
	return why
}

// givesUpOnPACS reports whether cmd is the switch-off with which PACS_SAFE answers
// a PACS that really cannot obey (TN-1072 §4.2.3.2.1).
func (c *Checker) givesUpOnPACS(cmd *watch.Command) bool {
	const pacsSafe, start = 0x1208, 3
	r := cmd.Cause.Run
	if r == nil || r.ID != pacsSafe || !cmd.TC.Is(serviceProcedures, start) {
		return false
	}
	u := c.unitNamed("PACS")
	return u != nil && c.within(c.now()-r.Began+time.Second, u.disobeyed)
}

func (c *Checker) raised(name string, e pus.Event) {
	c.stimulate()
	if u := c.unitNamed(name); u != nil {
		u.forced[e.ID]++
	} else {
		c.forcedCentral = true
	}
}

// overloaded reports whether anything gives a line reason to trip.
func (c *Checker) overloaded(lcl uint16) bool {
	if u := c.unitNamed(cooler); u != nil && slices.Contains(u.lines, lcl) && (c.coolerHarmed || u.altered) {
		return true
	}
	return c.inForce(func(f *fault) bool { return f.Kind == "lcl-short" && f.LCL == lcl })
}

// subject returns the unit that an event is about, or nil.
func (c *Checker) subject(key eat.Key) *unit {
	if u := c.unitAt(key.APID); u != nil {
		return u
	}
	return c.findUnit(func(u *unit) bool { return key.Event != 0 && slices.Contains(u.busEvents[:], key.Event) })
}

func (c *Checker) eventName(key eat.Key) string {
	return pus.Names{OfAPID: c.s.NameOf}.Event(key.APID, key.Event)
}
