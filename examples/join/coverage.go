package join

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

// addCoverage lists the entries and the procedures' steps for campaigns, and gives
// the tables their lanes.
func (j *Joint) addCoverage(c *bench.Catalogue) {
	if j.parts.Actions != nil {
		j.coverEntries(c)
	}
	if t := j.parts.Timeline; t != nil {
		c.States = append(c.States, bench.State{Group: "Tables", Name: "subschedules", Read: func() string {
			held := j.disabledSubschedules()
			return phrase.Either(held == nil, "enabled", strings.Join(held, ", ")+" disabled")
		}})
	}
	if engine := j.parts.Procedures; engine != nil {
		c.Coverage = append(c.Coverage, bench.Coverage{
			Kind: "procedure steps", Watch: func(reach func(string)) { j.reachStep = reach },
			List: func() (names []string) {
				for _, p := range engine.Procedures() {
					for _, step := range engine.Explore(p.ID) {
						names = append(names, j.stepName(step))
					}
				}
				return names
			},
		})
	}
}

// stepName is "" for a step that coverage does not count.
func (j *Joint) stepName(step obcp.Step) string {
	switch step.Kind {
	case obcp.StepSend:
		return step.Name + ": " + j.run.Names().Command(step.TC)
	case obcp.StepRaise:
		return step.Name + ": raise " + j.run.Names().Event(j.computer(), step.Event.ID)
	case obcp.StepNote:
		return step.Name + ": " + step.Text
	}
	return ""
}

func (j *Joint) coverEntries(c *bench.Catalogue) {
	table := j.parts.Actions
	for _, e := range table.Entries() {
		c.States = append(c.States, bench.State{Group: "Tables", Name: "action of " + entryName(c, e.Key), Read: j.entryState(e.Key)})
	}
	c.Coverage = append(c.Coverage, bench.Coverage{
		Kind: "entries",
		List: func() (names []string) {
			for _, e := range table.Entries() {
				names = append(names, j.name(e.Key))
			}
			return names
		},
		Watch: func(reach func(string)) {
			j.OnEvent(func(from pus.APID, e pus.Event) {
				key := eat.Key{APID: from, Event: e.ID}
				if _, acts, _ := j.reaction(key); acts {
					reach(j.name(key))
				}
			})
		},
	})
}

// entryName is [Joint.name] before the bench has the catalogue.
func entryName(c *bench.Catalogue, k eat.Key) string {
	for _, u := range c.Units {
		if k.APID != u.APID && k.APID != u.Redundant {
			continue
		}
		name := u.Name + " event " + phrase.EventNumber(k.Event)
		for _, e := range c.Events {
			if e.Unit == u.Name && e.ID == k.Event {
				name = cmp.Or(e.Name, name)
			}
		}
		return phrase.Either(k.APID == u.APID, "", "redundant ") + name
	}
	return fmt.Sprint(k)
}

// OnEvent has f called with each event report from now on.
func (j *Joint) OnEvent(f func(from pus.APID, e pus.Event)) {
	j.run.Observe(pus.ObserverFunc(func(tm pus.TM) {
		if tm.IsEvent() {
			e, _ := pus.ParseEvent(tm)
			f(tm.APID, e)
		}
	}))
}

// Checks returns the coverage of a monitoring table: a check is reached when it trips.
func (j *Joint) Checks(table *monitor.Table) bench.Coverage {
	name := func(c monitor.Check) string {
		return j.run.Names().Event(j.computer(), c.Event) + ", on " + j.run.Names().Param(c.Param)
	}
	return bench.Coverage{
		Kind: "checks",
		List: func() (names []string) {
			for _, c := range table.Checks() {
				names = append(names, name(c))
			}
			return names
		},
		Watch: func(reach func(string)) {
			checks := table.Checks()
			j.OnEvent(func(from pus.APID, e pus.Event) {
				for _, c := range checks {
					if from == j.computer() && (e.ID == c.Event || e.ID == c.HighEvent) && uint16(e.Params>>48) == c.ID {
						reach(name(c))
					}
				}
			})
		},
	}
}
