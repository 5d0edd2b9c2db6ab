package invariant

import (
	"bytes"
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/pus"
)

// cause is the root of a command. It passes from an event to its action, from a
// command to the procedure that it starts, and on to that procedure's commands.
type cause struct {
	ground bool // or the timeline, which holds ground's commands
	// event is set if the event/action table acted.
	event *eat.Key
	// It accounts for the loss of these lines, or of any.
	lines   []uint16
	anyLine bool
	doubt   string // why it accounts for no more
	hazard  string // the known one behind that doubt
	run     *run   // the procedure that sent it, if one did
}

// action is a command that an event should make the event/action table send.
type action struct {
	eat.Entry
	cause
}

type causes struct {
	actions   []action
	sent      map[pus.Ref]*run // the procedures' commands on their way
	installed map[eat.Key]bool // entries that ground wrote

	// The latest command that the central computer took.
	executing pus.TC
	because   cause
	executed  moment

	losses        []uint16 // of this tick, not yet explained
	survivalAsked moment
	inSurvival    bool
}

func (c *causes) start() { c.sent, c.installed = map[pus.Ref]*run{}, map[eat.Key]bool{} }

func (c *Checker) causeOf(tc pus.TC, fromGround bool) cause {
	ref := profile.Ref(tc)
	switch {
	case fromGround || tc.Source == pus.SourceTimeline:
		return cause{ground: true, anyLine: true}
	case c.sent[ref] != nil:
		r := c.sent[ref]
		delete(c.sent, ref)
		why := r.cause
		if why.run = r; c.givesUpOnPACS(r, tc) {
			why.lines = payloadOf("PACS").lines
		}
		return why
	case tc.Source == pus.SourceFDIR:
		if i := slices.IndexFunc(c.actions, func(a action) bool { return a.is(tc) }); i >= 0 {
			why := c.actions[i].cause
			c.actions = slices.Delete(c.actions, i, i+1)
			return why
		}
	}
	return cause{doubt: "no event asked for it"}
}

// givesUpOnPACS reports whether tc is the switch-off with which PACS_SAFE answers
// a PACS that really cannot obey (TN-1072 §4.2.3.2.1).
func (c *Checker) givesUpOnPACS(r *run, tc pus.TC) bool {
	const pacsSafe, start = 0x1208, 3
	u := c.unitNamed("PACS")
	return u != nil && r.id == pacsSafe && tc.Is(serviceProcedures, start) && c.within(c.now()-r.began+time.Second, u.disobeyed)
}

func (a action) is(tc pus.TC) bool {
	fixed := len(a.Action.Data)
	if a.PassParams {
		fixed -= 8
	}
	return tc.Is(a.Action.Service, a.Action.Subtype) && bytes.HasPrefix(tc.Data, a.Action.Data[:fixed])
}

// maxActions bounds the memory of actions that were refused on their way.
const maxActions = 4096

func (c *Checker) expectAction(apid pus.APID, e pus.Event) {
	key := c.s.EntryFor(eat.Key{APID: apid, Event: e.ID})
	e.ID = key.Event
	why := c.judge(key, e)
	entry, ok := c.s.Actions.Entry(key)
	idle := eat.AFSOnly
	if c.s.FDIR.Autonomy() == fdir.AFS {
		idle = eat.AFOOnly
	}
	if ok && !entry.Disabled && entry.Handling != idle && entry.Handling != eat.Never {
		c.actions = append(c.actions[len(c.actions)/maxActions:], action{entry, why})
	}
}

func (c *Checker) raised(name string, e pus.Event) {
	c.stimulate()
	if u := c.unitNamed(name); u != nil {
		u.forced[e.ID]++
	} else {
		c.forcedCentral = true
	}
}

// judge says which lines an event accounts for. It must tell of a failure, the
// failure must be real, and the lines must be those of its documented recovery,
// unless ground wrote the entry.
func (c *Checker) judge(key eat.Key, e pus.Event) cause {
	u, forced := c.unitAt(key.APID), false
	if u == nil {
		forced, c.forcedCentral = c.forcedCentral, false
	} else if forced = u.forced[e.ID] > 0; forced {
		u.forced[e.ID]--
	}
	why := cause{event: &key}
	switch about := c.subject(key); {
	case u == nil && about != nil:
		if u = about; !forced && !c.disturbed(u) && !c.within(silenceTime, u.troubled) {
			why.doubt, why.hazard = "nothing was wrong with "+u.Name, c.falseAlarmHazard(u, e)
		}
	case u != nil && u.Name == cooler && e.ID >= coolerReady && e.ID <= coolerNormal:
		why.doubt = "that event only says that the cooler entered a working state"
	case forced:
	case u != nil && u.Name == cooler:
		// Its telemetry may have waited, and its faults may tell long after they end.
		if !c.within(silenceTime, u.commanded) && !c.within(silenceTime, u.troubled) && !c.coolerHarmed {
			why.doubt = "no fault or command led the cooler to it"
		}
	case e.Severity == pus.Info && !isBusEvent(e):
		why.doubt = "that event reports no failure"
	}
	if why.doubt != "" {
		return why
	}
	why.anyLine, why.doubt = c.installed[key], "its documented recovery leaves that line alone"
	if u != nil {
		why.lines = u.cuts[e.ID]
	}
	return why
}

// subject returns the unit that an event is about, or nil.
func (c *Checker) subject(key eat.Key) *unit {
	if u := c.unitAt(key.APID); u != nil {
		return u
	}
	return c.findUnit(func(u *unit) bool { return key.Event != 0 && slices.Contains(u.busEvents[:], key.Event) })
}

func (c *Checker) eventName(key eat.Key) string {
	if key.Event > 0xFF {
		return fmt.Sprintf("%s event 0x%04X", c.s.NameOf(key.APID), key.Event)
	}
	return fmt.Sprintf("%s event %d", c.s.NameOf(key.APID), key.Event)
}
