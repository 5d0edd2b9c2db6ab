package join

import (
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pus"
)

func (j *Joint) addActions(c *bench.Catalogue) {
	table := j.parts.Actions
	c.Describers = append(c.Describers, table)
	command := func(verb, effect string, build func(...eat.Key) pus.TC) bench.Command {
		return bench.Command{Usage: "action-" + verb + " UNIT EVENT", Effect: effect, Build: func(a *bench.Args) pus.TC {
			return build(j.keys(a.Event())...)
		}}
	}
	c.Commands = append(c.Commands,
		command("enable", "enable an event's action, on both sides; an event's name needs no UNIT", eat.Enable),
		command("disable", "disable it", eat.Disable), command("delete", "delete it", eat.Delete),
	)
	c.Verbs = append(c.Verbs, bench.Verb{
		Key: "action", Effect: "add or replace an event's action, and enable it: {unit, event, side, only, disabled, pass_params, may_lose, command or send}", Read: j.tie,
	})
	for _, want := range []string{"enabled", "disabled"} {
		c.Expectations = append(c.Expectations, each("actions_"+want, "events, each a name or UNIT EVENT", func(n bench.Node) (checks []bench.Check) {
			for _, k := range j.keys(n.Event()) {
				checks = append(checks, bench.Equals("the action of "+j.name(k), want, j.entryState(k)))
			}
			return checks
		}))
	}
	c.Remarks = append(c.Remarks, func() string {
		var names []string
		for _, e := range table.Entries() {
			if name := j.run.Names().Event(e.Key.APID, e.Key.Event); e.Disabled && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
		return listed("Actions disabled", names)
	})
	c.Narrators = append(c.Narrators, bench.Narrator{
		Event: func(line *bench.Entry, report bench.Report) {
			if j.owns(table, report) {
				line.Kind = bench.Failure
			}
		},
		Sequel: func(line *bench.Entry, report bench.Report) {
			action, acts, why := j.reaction(eat.Key{APID: report.TM.APID, Event: report.Event.ID})
			if why != "" {
				line.Text += "; " + why
			}
			if acts && line.Thread == 0 {
				line.Thread = j.run.Begin()
			}
			if acts {
				j.foreseeAction(line.Thread, action)
			}
		},
	})
}

func (j *Joint) name(k eat.Key) string {
	return phrase.Either(k.APID != 0 && k.APID == j.run.UnitAt(k.APID).Redundant, "redundant ", "") + j.run.Names().Event(k.APID, k.Event)
}

// entryState reads an entry for both its expectation and its lane.
func (j *Joint) entryState(k eat.Key) func() string {
	return func() string {
		entry, ok := j.parts.Actions.Entry(k)
		return phrase.Either(ok, phrase.Either(entry.Disabled, "disabled", "enabled"), "absent")
	}
}

// keys leaves out a redundant side that the table has no entry for.
func (j *Joint) keys(apids []pus.APID, event uint16) (keys []eat.Key) {
	for i, apid := range apids {
		k := eat.Key{APID: apid, Event: event}
		if _, ok := j.parts.Actions.Entry(k); ok || i == 0 {
			keys = append(keys, k)
		}
	}
	return keys
}

func (j *Joint) tie(n bench.Node) func() error {
	m := n.Mapping("unit", "side", "event", "only", "disabled", "pass_params", "may_lose", "command", "send")
	unit, event := m.Event()
	entry := eat.Entry{Key: eat.Key{APID: unit.APID, Event: event}, Action: m.Command()}
	if m.Get("side").Choice("side", "nominal", "redundant") == "redundant" {
		if entry.Key.APID = unit.Redundant; unit.Redundant == 0 {
			m.Get("side").Failf("%s has no redundant side", unit.Name)
		}
	}
	entry.Handling = map[string]eat.Handling{"AFO": eat.AFOOnly, "AFS": eat.AFSOnly}[m.Get("only").Choice("autonomy", "AFO", "AFS")]
	entry.PassParams = m.Has("pass_params") && m.Get("pass_params").Flag()
	disabled := m.Has("disabled") && m.Get("disabled").Flag()
	var lcls []uint16
	if m.Has("may_lose") && j.parts.Power == nil {
		m.Get("may_lose").Failf("there is no power unit, so no line can be lost")
	} else if m.Has("may_lose") {
		lcls = []uint16{}
		for _, line := range m.Get("may_lose").List() {
			lcls = append(lcls, j.LCL(line))
		}
	}
	add, err := eat.Add(j.profile, entry)
	n.Check(err)
	return func() error {
		tcs := []pus.TC{add}
		if !disabled {
			tcs = append(tcs, eat.Enable(entry.Key))
		}
		if _, exists := j.parts.Actions.Entry(entry.Key); exists || j.added[entry.Key] {
			tcs = slices.Insert(tcs, 0, eat.Disable(entry.Key))
		}
		j.added[entry.Key] = true
		j.mayLose(entry.Key, lcls)
		return j.run.Send(fmt.Sprintf("tie %s to: %s", j.name(entry.Key), j.run.Names().Command(entry.Action)), tcs...)
	}
}

// actionSign leaves out what the table may overwrite with the event's parameters.
func (j *Joint) actionSign(tc pus.TC) bench.Sign {
	if tailored, err := j.profile.Tailor(tc); err == nil {
		tc = tailored
	}
	return bench.Sign(fmt.Sprintf("action %d,%d %x", tc.Service, tc.Subtype, tc.Data[:min(len(tc.Data), j.idWidth())]))
}

func (j *Joint) foreseeAction(thread int, action pus.TC) {
	j.run.Foresee(thread, j.soon(), j.actionSign(action))
}

// reaction says whether the table acts on an event, or why it holds back.
func (j *Joint) reaction(key eat.Key) (action pus.TC, acts bool, why string) {
	table := j.parts.Actions
	if table == nil {
		return action, false, ""
	}
	if j.parts.EntryFor != nil {
		key = j.parts.EntryFor(key)
	}
	switch entry, ok := table.Entry(key); {
	case !ok:
		return action, false, ""
	case entry.Disabled:
		return action, false, "its action is disabled"
	case entry.Handling == eat.AFOOnly && table.Autonomy() != eat.AFO:
		return action, false, "its action is for AFO only"
	case entry.Handling == eat.AFSOnly && table.Autonomy() != eat.AFS:
		return action, false, "its action is for AFS only"
	default:
		return entry.Action, true, ""
	}
}
