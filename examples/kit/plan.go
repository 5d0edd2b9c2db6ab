package kit

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/hk"
)

// plan is a design with its defaults filled in and its names numbered: the
// definition of every packet. Once [Design.Model] has returned it does not change,
// so satellites share it.
type plan struct {
	Design
	units   []Unit  // the computer, then the rest: an index is also the LCL
	params  []param // an ID is the index plus 1
	events  []event
	checks  []monitor.Check // an ID is the place in Monitors, from 1
	reports []hk.Definition
	radio   radioPlan

	unitNames, modeNames, paramNames, eventNames, faultNames names
	// built holds the telecommand of each command that the design writes in words.
	built    map[string]pus.TC
	mistakes []error
}

// event is an Event with its numbers.
type event struct {
	Event
	unit  int
	id    uint16
	drawn bool
}

// newPlan notes every mistake that it finds.
func newPlan(d Design) *plan {
	standard := pus.PUSC()
	standard.Bodies = pus.PUSCBodies()
	d.Profile, d.Step = cmp.Or(d.Profile, standard), cmp.Or(d.Step, time.Second)
	d.Computer.Name, d.Computer.APID = cmp.Or(d.Computer.Name, "computer"), cmp.Or(d.Computer.APID, 0x001)
	d.Computer.Watchdog = cmp.Or(d.Computer.Watchdog, time.Minute)
	if len(d.Modes) == 0 {
		d.Modes = []Mode{{Name: "nominal"}}
	}
	p := &plan{
		Design: d, units: append([]Unit{d.Computer}, d.Units...),
		unitNames: names{what: "unit"}, modeNames: names{what: "mode"}, paramNames: names{what: "value"},
		eventNames: names{what: "event"}, faultNames: names{what: "fault"},
	}
	p.declareOwn(&names{what: "design"}, d.Name)
	if d.Step < time.Millisecond || d.Step > time.Second {
		p.failf("a Step of %v, want 1ms to 1s", d.Step)
	}
	for _, m := range d.Modes {
		p.declareOwn(&p.modeNames, m.Name)
	}
	p.planUnits()
	p.planParams()
	p.planMonitors()
	p.planEvents()
	p.planReports()
	p.planRadio()
	p.checkModes()
	p.checkProcedures()
	p.checkCommands()
	p.checkAdditions()
	return p
}

func (p *plan) hasBattery() bool { return p.Battery.Wh != 0 }

func (p *plan) planUnits() {
	if b := p.Battery; b.Load != nil || b.OnUndervoltage != nil {
		p.failf("the Battery has a Load or OnUndervoltage, which the kit sets")
	} else if b.Wh == 0 && (b.Sun != nil || b.Volts != nil || b.Undervoltage != 0) {
		p.failf("the Battery has no capacity: set its Wh")
	}
	if p.Computer.TripWatts != 0 {
		p.failf("unit %q has TripWatts, but the computer has no switch", p.Computer.Name)
	}
	if len(p.Units) > 255 {
		p.failf("%d units, want at most 255", len(p.Units))
	}
	for i, u := range p.units {
		p.declareOwn(&p.unitNames, u.Name)
		where, watts := fmt.Sprintf("unit %q", u.Name), []float64{u.Watts, u.TripWatts}
		for _, mode := range slices.Sorted(maps.Keys(u.WattsIn)) {
			p.need(&p.modeNames, mode, where+", WattsIn")
			watts = append(watts, u.WattsIn[mode])
		}
		switch twin := slices.IndexFunc(p.units[:i], func(o Unit) bool { return o.APID == u.APID }); {
		case u.APID >= pus.IdleAPID:
			p.failf("%s has APID %v, want at most 0x7FE", where, u.APID)
		case u.APID != 0 && twin >= 0:
			p.failf("%s has APID %v, which is that of %q", where, u.APID, p.units[twin].Name)
		case slices.ContainsFunc(watts, func(w float64) bool { return !(w >= 0) || math.IsInf(w, 0) }):
			p.failf("%s has watts that are not a number from 0 up", where)
		case u.Boot < 0 || u.Watchdog < 0:
			p.failf("%s has a negative Boot or Watchdog", where)
		}
	}
}

// speaker returns the place of a unit that has packets. The default is the computer.
func (p *plan) speaker(name, where string) int {
	i := p.need(&p.unitNames, cmp.Or(name, p.Computer.Name), where)
	if p.units[i].APID == 0 {
		p.failf("%s: unit %q has no APID", where, name)
	}
	return i
}

func (p *plan) planReports() {
	reports := p.Reports
	if len(reports) == 0 {
		reports = []Report{{SID: 1, Every: 10 * time.Second}}
	}
	for _, r := range reports {
		d := hk.Definition{SID: r.SID, Interval: r.Every, Disabled: r.Disabled}
		if len(r.Values) == 0 {
			r.Values = p.paramNames.list
		}
		for _, name := range r.Values {
			d.Params = append(d.Params, pus.ParamID(p.need(&p.paramNames, name, fmt.Sprint("report ", r.SID))+1))
		}
		p.reports = append(p.reports, d)
	}
}

func (p *plan) checkModes() {
	if p.AfterReset != "" {
		p.need(&p.modeNames, p.AfterReset, "AfterReset")
	}
	for _, m := range p.Modes {
		where, switched := fmt.Sprintf("mode %q", m.Name), map[int]bool{}
		for _, name := range m.To {
			p.need(&p.modeNames, name, where+", To")
		}
		for _, name := range slices.Concat(m.Off, m.On) {
			i, err := p.unitNames.find(name)
			switch {
			case err != nil:
				p.failf("%s: %w", where, err)
			case i == 0:
				p.failf("%s switches %q, but the computer has no switch", where, name)
			case switched[i]:
				p.failf("%s switches %q twice", where, name)
			}
			switched[i] = true
		}
	}
}

func (p *plan) checkAdditions() {
	tied := map[int]bool{}
	for _, name := range slices.Sorted(maps.Keys(p.Actions)) {
		if i, err := p.eventNames.find(name); err != nil {
			p.failf("in Actions: %w", err)
		} else if tied[i] {
			p.failf("in Actions: the event %q is given twice", name)
		} else {
			tied[i] = true
		}
	}
	for _, f := range p.Faults {
		p.declareOwn(&p.faultNames, f.Name)
		for _, name := range f.Touches {
			p.need(&p.paramNames, name, fmt.Sprintf("fault %q", f.Name))
		}
		if f.Shows != "" {
			p.need(&p.eventNames, f.Shows, fmt.Sprintf("fault %q", f.Name))
		}
		if (f.Shows != "") != (f.Within > 0) {
			p.failf("fault %q has Shows %q and Within %v, want an event and a time above 0, or neither", f.Name, f.Shows, f.Within)
		}
	}
	seen := names{what: "invariant"}
	for _, v := range p.Invariants {
		if p.declareOwn(&seen, v.Name); v.Always == nil && v.AtRest == nil {
			p.failf("invariant %q has neither Always nor AtRest", v.Name)
		}
	}
}
