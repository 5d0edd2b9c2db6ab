package join

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
)

// oneWord matches a name that needs no quotes in a scenario.
var oneWord = regexp.MustCompile(`^[A-Za-z][\w-]*$`)

func (j *Joint) addPower(c *bench.Catalogue) {
	unit := j.parts.Power
	c.Describers = append(c.Describers, unit)
	c.Commands = append(c.Commands,
		bench.Command{Usage: "lcl-on LCL", Effect: "switch an LCL on, by number or name", Build: func(a *bench.Args) pus.TC {
			return unit.Commands().On(j.LCL(a.Rest()))
		}},
		bench.Command{Usage: "lcl-off LCL", Effect: "switch it off, which also clears a trip", Build: func(a *bench.Args) pus.TC {
			return unit.Commands().Off(j.LCL(a.Rest()))
		}},
	)
	for _, want := range []string{"on", "off"} {
		c.Expectations = append(c.Expectations, each("lcl_"+want, "LCLs, by number or name", func(n bench.Node) []bench.Check {
			id := j.LCL(n)
			what := "LCL " + phrase.Either(n.IsNumber(), fmt.Sprint(id), n.Text())
			return []bench.Check{bench.Truth(what, want == "on", "on", "off", func() bool { return unit.IsOn(id) })}
		}))
	}
	lines, key := unit.List(), bench.Key{Name: "lcl", Open: true}
	for _, l := range lines {
		key.Values = append(key.Values, phrase.Either(oneWord.MatchString(l.Name), l.Name, fmt.Sprint(l.ID)))
	}
	slices.SortFunc(lines, func(a, b pcdu.Status) int { return cmp.Compare(a.ID, b.ID) })
	for _, l := range lines {
		c.Terms = append(c.Terms, bench.Term{Kind: "LCLs (power switches)", Name: fmt.Sprint(l.ID), About: l.Name})
		c.States = append(c.States, bench.State{Group: "LCLs (power switches)", Name: fmt.Sprint("LCL ", l.ID, " ", l.Name), Read: func() string {
			now, _ := unit.Status(l.ID)
			return phrase.Either(now.Tripped, "tripped", phrase.Either(now.On, "on", "off"))
		}})
	}
	c.Faults = append(c.Faults, bench.Fault{
		Name: "lcl-short", Effect: "a short circuit trips the LCL whenever it is on", Keys: []bench.Key{key}, Weight: 2, Plan: j.shorts(),
	})
	if !slices.ContainsFunc(c.Values, func(v bench.Value) bool { return v.Name == "power_W" }) {
		c.Values = append(c.Values, bench.Value{
			Name: "power_W", Unit: "W", Label: "all LCLs", Decimals: 1, Read: func() (float64, bool) { return unit.Power(), true },
		})
		c.Plots = append(c.Plots, bench.Plot{Title: "Power", Values: []string{"power_W"}, MinSpan: max(1, unit.Power()/20)})
	}
	before := map[uint16]bool{}
	for _, l := range lines {
		before[l.ID] = l.On
	}
	for _, on := range []bool{false, true} {
		c.Remarks = append(c.Remarks, func() string {
			var names []string
			changed := j.changed(before, on)
			for _, id := range changed {
				status, _ := unit.Status(id)
				names = append(names, fmt.Sprint(id)+phrase.Either(len(changed) > 3 || status.Name == "", "", " ("+status.Name+")"))
			}
			return listed("LCLs now "+phrase.Either(on, "on", "off"), names)
		})
	}
	c.Narrators = append(c.Narrators, bench.Narrator{Event: func(line *bench.Entry, report bench.Report) {
		if !j.owns(unit, report) {
			return
		}
		if line.Text = "power: " + line.Text; report.Event.Params>>48 != 0 { // a trip names its LCL there
			line.Kind = bench.Detection
			line.Thread, _ = j.run.Follow(tripSign(uint16(report.Event.Params >> 48)))
		}
	}})
}

func tripSign(lcl uint16) bench.Sign { return bench.SignOf("trip", fmt.Sprint(lcl)) }

// LCL reads the number or the name of one of the power unit's switches.
func (j *Joint) LCL(n bench.Node) uint16 {
	unit := j.parts.Power
	if _, named := unit.Lookup(n.Text()); n.IsNumber() && !named {
		id := word(n)
		if _, ok := unit.Status(id); !ok {
			n.Failf("%s has no LCL %d", j.run.Scenario().Model().Name, id)
		}
		return id
	}
	var names []string
	for _, l := range unit.List() {
		names = append(names, l.Name)
	}
	if !n.Present() {
		n.Failf("want the number or the name of an LCL")
	}
	id, _ := unit.Lookup(n.Choice("LCL", names...))
	return id
}

func (j *Joint) shorts() func(bench.Mapping) bench.Injection {
	unit, held := j.parts.Power, map[uint16]int{}
	return func(m bench.Mapping) bench.Injection {
		id := j.LCL(m.Need("lcl"))
		status, _ := unit.Status(id)
		name := fmt.Sprintf("LCL %d (%s)", id, cmp.Or(status.Name, "unnamed"))
		change := func(by int) error {
			held[id] += by
			return unit.SetShort(id, held[id] > 0)
		}
		return bench.Injection{
			Begins: "short circuit behind " + name, Ends: "the short circuit behind " + name + " is gone",
			Signs: []bench.Sign{tripSign(id)}, Touches: []string{"power_W"}, Symptom: j.tripSymptom(id),
			Start: func() (func(), error) { return func() { _ = change(-1) }, change(1) },
		}
	}
}

// noteSwitch keeps the state of a line that a procedure is about to switch.
func (j *Joint) noteSwitch(p *procedureRun, tc pus.TC) {
	unit := j.parts.Power
	_, _, f, err := tc.Activity()
	if unit == nil || err != nil {
		return
	}
	lcl := f.U16()
	_, known := p.wasOn[lcl]
	if commands := unit.Commands(); !known && (bytes.Equal(tc.Data, commands.On(lcl).Data) || bytes.Equal(tc.Data, commands.Off(lcl).Data)) {
		p.wasOn[lcl] = unit.IsOn(lcl)
	}
}

// switchedBy lists the LCLs that a procedure has commanded and leaves changed.
func (j *Joint) switchedBy(p *procedureRun) (text string) {
	for _, on := range []bool{false, true} {
		if changed := j.changed(p.wasOn, on); changed != nil {
			text += "; now " + phrase.Either(on, "on", "off") + ": LCL " + phrase.Numbers(changed)
		}
	}
	return text
}

func (j *Joint) changed(was map[uint16]bool, on bool) (lcls []uint16) {
	for _, lcl := range slices.Sorted(maps.Keys(was)) {
		if was[lcl] != on && j.parts.Power.IsOn(lcl) == on {
			lcls = append(lcls, lcl)
		}
	}
	return lcls
}
