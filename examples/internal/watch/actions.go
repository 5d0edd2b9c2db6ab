package watch

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/pus"
)

// actions is the model of the event/action table.
type actions struct {
	entries  map[eat.Key]eat.Entry
	stopped  bool
	revision uint64
	events   eat.Events

	due       []action
	dropped   uint64           // as the table has reported them
	installed map[eat.Key]bool // entries that ground wrote
	mayLose   map[eat.Key][]uint16
}

// action is a command that an event should make the table send.
type action struct {
	tc    pus.TC
	cause Cause
	key   eat.Key // of its entry
	at    time.Duration
}

func (w *Watch) startActions() {
	a, ids := &w.actions, w.cfg.ActionConfig.Events
	a.installed, a.mayLose = map[eat.Key]bool{}, map[eat.Key][]uint16{}
	a.events = eat.Events{Refused: cmp.Or(ids.Refused, eat.EventRefused), Overflow: cmp.Or(ids.Overflow, eat.EventOverflow)}
	if w.cfg.Actions != nil {
		w.copyActions()
	}
}

// MayLose says which lines the action of an event may cost. With nil, the rule is
// again as if that had not been said.
func (w *Watch) MayLose(key eat.Key, lcls []uint16) { w.actions.mayLose[key] = slices.Clone(lcls) }

func (w *Watch) copyActions() {
	a, table := &w.actions, w.cfg.Actions
	a.entries, a.stopped, a.revision = map[eat.Key]eat.Entry{}, !table.Running(), table.Revision()
	for _, e := range table.Entries() {
		a.entries[e.Key] = e
	}
}

func (w *Watch) adoptActions() {
	if table := w.cfg.Actions; table != nil && (table.Revision() != w.actions.revision || table.Running() == w.actions.stopped) {
		w.copyActions()
	}
}

func (w *Watch) eventName(k eat.Key) string { return w.cfg.Names.Event(k.APID, k.Event) }

func (w *Watch) sameCommand(a, b pus.TC) bool {
	return cmp.Or(a.APID, w.computer) == cmp.Or(b.APID, w.computer) && a.Is(b.Service, b.Subtype) && bytes.Equal(a.Data, b.Data)
}

func (w *Watch) compareActions(invariant, after string) {
	a, table := &w.actions, w.cfg.Actions
	entries, what := table.Entries(), ""
	for _, got := range entries {
		switch want, ok := a.entries[got.Key]; {
		case !ok:
			what = "has an entry for " + w.eventName(got.Key) + " that it should not have"
		case got.Disabled != want.Disabled:
			what = "has the entry for " + w.eventName(got.Key) + choose(got.Disabled, " disabled", " enabled")
		case got.Handling != want.Handling || got.PassParams != want.PassParams || !w.sameCommand(got.Action, want.Action):
			what = "has another entry for " + w.eventName(got.Key) + " than it was given"
		}
	}
	switch {
	case len(entries) < len(a.entries):
		what = fmt.Sprintf("has %d entries, not %d", len(entries), len(a.entries))
	case table.Running() == a.stopped:
		what = choose(a.stopped, "runs", "is stopped")
	}
	if a.revision = table.Revision(); what != "" {
		w.fail(invariant, "entries", "%s, the event/action table %s", after, what)
		w.copyActions()
	}
}

func (w *Watch) commandActions(cmd *Command) verdict {
	want := w.editActions(cmd)
	if want == either || cmd.full {
		w.copyActions()
	} else {
		w.compareActions(Actions, fmt.Sprintf("after TC(19,%d)", cmd.TC.Subtype))
	}
	return want
}

func (w *Watch) editActions(cmd *Command) verdict {
	const add, remove, empty, enable, disable, start, stop = 1, 2, 3, 4, 5, 8, 9
	a, f, b, tailored := &w.actions, cmd.TC.Fields(), &w.cfg.Profile.Bodies, w.tailored
	switch subtype := cmd.TC.Subtype; {
	case subtype == add:
		return w.addActions(cmd)
	case subtype == remove || subtype == enable || subtype == disable:
		var keys []eat.Key
		for range f.List(w.width(b.Counts.Actions), 2) {
			keys = append(keys, w.readKey(&f))
		}
		if f.End() != nil {
			return fails
		}
		return each(w, keys, func(k eat.Key) bool {
			e, ok := a.entries[k]
			return ok && (subtype != remove || !tailored || e.Disabled)
		}, func(k eat.Key) {
			e := a.entries[k]
			if e.Disabled = subtype == disable; subtype == remove {
				delete(a.entries, k)
			} else {
				a.entries[k] = e
			}
		})
	case len(cmd.TC.Data) > 0:
	case subtype == empty:
		clear(a.entries)
		a.stopped = a.stopped || tailored
		return succeeds
	case tailored && (subtype == start || subtype == stop):
		a.stopped = subtype == stop
		return succeeds
	}
	return either
}

func (w *Watch) readKey(f *pus.Fields) eat.Key {
	b := &w.cfg.Profile.Bodies
	return eat.Key{APID: pus.APID(f.ID(w.width(b.APID))), Event: f.ID(w.width(b.Event))}
}

func (w *Watch) addActions(cmd *Command) verdict {
	a, f, p := &w.actions, cmd.TC.Fields(), &w.cfg.Profile
	n := 1
	if p.Tailored() {
		n = f.List(p.Bodies.Counts.Actions, 2)
	}
	entries := make([]eat.Entry, n)
	for i := range entries {
		e, packet := eat.Entry{Key: w.readKey(&f), Disabled: true}, []byte(nil)
		if p.Tailored() {
			packet = f.Packet()
		} else {
			// The two bits say whether it acts in AFS, and in AFO.
			e.Handling = []eat.Handling{eat.Never, eat.AFOOnly, eat.AFSOnly, eat.Always}[f.U8()&3]
			e.PassParams, packet = f.U8() == 1, f.Rest()
		}
		var err error
		if e.Action, err = p.DecodeTC(packet); err != nil {
			return either
		}
		entries[i] = e
	}
	free := func(e eat.Entry) bool { old, ok := a.entries[e.Key]; return !ok || old.Disabled }
	if f.End() != nil || cmd.Failed && !slices.ContainsFunc(entries, func(e eat.Entry) bool { return !free(e) }) {
		return either // the table has limits of its own
	}
	return each(w, entries, free, func(e eat.Entry) { a.entries[e.Key], a.installed[e.Key] = e, cmd.Cause.Ground })
}

func (w *Watch) expectAction(apid pus.APID, e pus.Event) {
	a, event := &w.actions, eat.Key{APID: apid, Event: e.ID}
	why, key := Cause{AnyLine: true}, event
	if w.cfg.Judge != nil {
		why = w.cfg.Judge(event, e)
	}
	if w.cfg.EntryFor != nil {
		key = w.cfg.EntryFor(event)
	}
	entry, ok := a.entries[key]
	if !ok || a.stopped || entry.Disabled {
		return
	}
	if idle := choose(w.cfg.Actions.Autonomy() == eat.AFS, eat.AFOOnly, eat.AFSOnly); entry.Handling == idle || entry.Handling == eat.Never {
		return
	}
	why.Event = &key
	if lines := a.mayLose[key]; lines != nil {
		why = Cause{Event: &key, Lines: lines, Doubt: "the scenario does not let that event cost that line"}
	} else if why.Doubt == "" {
		why.AnyLine, why.Doubt = why.AnyLine || a.installed[key], "its documented recovery leaves that line alone"
	}
	tc := entry.Action
	if entry.PassParams {
		tc.Data = binary.BigEndian.AppendUint64(slices.Clone(tc.Data[:len(tc.Data)-8]), e.Params)
	}
	a.due = append(a.due, action{tc, why, key, w.now()})
}

// tableSends takes a command that is the table's or, perhaps, other software's.
func (w *Watch) tableSends(cmd *Command) {
	a := &w.actions
	if i := slices.IndexFunc(a.due, func(d action) bool { return w.sameCommand(d.tc, cmd.TC) }); i >= 0 {
		if cmd.Cause = a.due[i].cause; i > 0 {
			w.fail(Actions, "order", "the action of %s goes ahead of that of %s", w.eventName(a.due[i].key), w.eventName(a.due[0].key))
		}
		a.due = slices.Delete(a.due, i, i+1)
		return
	}
	if cmd.Source != pus.SourceFDIR || len(a.entries) == 0 {
		return
	}
	for _, e := range w.cfg.Actions.Entries() {
		if w.sameCommand(e.Action, cmd.TC) {
			w.fail(Actions, "unbidden", "the action of %s is sent, though no enabled entry for this autonomy has had its event", w.eventName(e.Key))
			return
		}
	}
}

// actionEvent reads the reports of actions that never reach the router.
func (w *Watch) actionEvent(e pus.Event) {
	a, key := &w.actions, eat.Key{APID: pus.APID(e.Params >> 48), Event: uint16(e.Params >> 32)}
	i := slices.IndexFunc(a.due, func(d action) bool { return d.key == key })
	switch {
	case w.cfg.Actions == nil:
	case e.ID == a.events.Refused:
		if a.dropped++; i >= 0 {
			a.due = slices.Delete(a.due, i, i+1)
		}
	case e.ID == a.events.Overflow:
		lost := int(min(uint32(e.Params), uint32(len(a.due))))
		a.dropped, a.due = a.dropped+uint64(uint32(e.Params)), a.due[:len(a.due)-lost]
	}
}

func (w *Watch) tickActions(audit bool) {
	a, table := &w.actions, w.cfg.Actions
	if table == nil {
		return
	}
	if len(a.due) > 0 && w.overdue(a.due[0].at) {
		w.fail(Actions, "idle", "%s has an enabled entry for this autonomy, and its action is not sent", w.eventName(a.due[0].key))
		a.due = nil
	}
	if n := table.Dropped(); n > a.dropped && w.running() {
		w.fail(Actions, "lost", "the event/action table loses an action without a report")
		a.dropped = n
	}
	if audit || table.Revision() != a.revision {
		w.compareActions(Actions, "with no command")
	}
}

func (w *Watch) resetActions() {
	if w.cfg.Actions == nil {
		return
	}
	if due := w.actions.due; len(due) > 0 && due[0].at < w.now() {
		w.fail(Reset, "action", "a reset does not report the waiting action of %s as lost", w.eventName(due[0].key))
	}
	w.compareActions(Reset, "after a reset")
}
