package kit

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/fdir/modes"
	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/internal/suggest"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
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

// names finds the place of a name in a list, in either case.
type names struct {
	what  string
	list  []string
	place map[string]int
}

func (n *names) find(name string) (int, error) {
	if i, ok := n.place[name]; ok {
		return i, nil
	}
	return suggest.Find(n.what, name, n.list...)
}

func (p *plan) failf(format string, args ...any) {
	p.mistakes = append(p.mistakes, fmt.Errorf(format, args...))
}

// declare adds a name to its list.
func (p *plan) declare(n *names, name string) {
	if slices.ContainsFunc(n.list, func(other string) bool { return fold(other) == fold(name) }) {
		p.failf("the %s %q is given twice, or is one of the kit's own", n.what, name)
	}
	if n.place == nil {
		n.place = map[string]int{}
	}
	n.place[name], n.list = len(n.list), append(n.list, name)
}

func fold(name string) string { return strings.ToLower(strings.ReplaceAll(name, "-", "_")) }

// declareOwn is declare for a name that the design chose.
func (p *plan) declareOwn(n *names, name string) {
	letter := func(c rune) bool { return c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' }
	odd := strings.ContainsFunc(name, func(c rune) bool { return !letter(c) && (c < '0' || c > '9') && c != '-' && c != '_' })
	if name == "" || len(name) > 48 || odd || !letter(rune(name[0])) {
		p.failf(`a %s is called %.60q; want up to 48 letters, digits, "-" and "_", a letter first`, n.what, name)
	}
	p.declare(n, name)
}

// need returns the place of a name, or 0 after noting the mistake.
func (p *plan) need(n *names, name, where string) int {
	i, err := n.find(name)
	if err != nil {
		p.failf("%s: %w", where, err)
	}
	return i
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

// Below returns a monitor that raises an event when a value is below a limit.
func Below(value string, limit float64, event string) Monitor {
	return Monitor{Value: value, Low: limit, High: math.Inf(1), Event: event}
}

// Above returns a monitor that raises an event when a value is above a limit.
func Above(value string, limit float64, event string) Monitor {
	return Monitor{Value: value, Low: math.Inf(-1), High: limit, Event: event}
}

func (p *plan) planMonitors() {
	for i, m := range p.Monitors {
		where := fmt.Sprintf("the monitor for %q", m.Event)
		c := monitor.Check{
			ID: uint16(i + 1), Param: pus.ParamID(p.need(&p.paramNames, m.Value, where) + 1),
			Interval: m.Every, Repetitions: m.Repetitions, Disabled: m.Disabled,
			Event:  p.addEvent(p.declareOwn, event{Event: Event{Name: m.Event, Severity: pus.Exception}}),
			Return: p.addEvent(p.declare, event{Event: Event{Name: m.Event + "-over"}}),
		}
		switch {
		case !(m.Low <= m.High):
			p.failf("%s has Low %v and High %v, want numbers in that order; Below and Above make a monitor with one limit", where, m.Low, m.High)
		case m.Every < 0 || m.Every%time.Second != 0 || m.Every > math.MaxUint16*time.Second:
			p.failf("%s samples every %v, want whole seconds up to 65535", where, m.Every)
		case math.IsInf(m.High, 1):
			c.When, c.Low = monitor.BelowLow, m.Low
		case math.IsInf(m.Low, -1):
			c.When, c.High = monitor.AboveHigh, m.High
		default:
			c.When, c.Low, c.High, c.HighEvent = monitor.Outside, m.Low, m.High, c.Event
		}
		p.checks = append(p.checks, c)
	}
}

// addEvent gives the event the next ID. It must come before any that has its own.
func (p *plan) addEvent(declare func(*names, string), e event) uint16 {
	declare(&p.eventNames, e.Name)
	e.id, e.Severity = cmp.Or(e.id, uint16(len(p.events)+1)), cmp.Or(e.Severity, pus.Info)
	p.events = append(p.events, e)
	return e.id
}

const (
	booted       = "-booted"
	restarted    = "-restarted"
	undervoltage = "undervoltage"
	// maxEvents keeps the numbered events below those of the components.
	maxEvents = 255
)

// componentEvents are those that the computer's components raise, and put in words.
var componentEvents = []struct {
	name     string
	id       uint16
	severity pus.Severity
}{
	{"timeline-skipped", mtl.EventSkipped, pus.Info}, {"timeline-overdue", mtl.EventOverdue, pus.Exception},
	{"timeline-corrupt", mtl.EventCorrupt, pus.Exception}, {"timeline-refused", mtl.EventRefused, pus.Exception},
	{"action-refused", eat.EventRefused, pus.Alarm}, {"action-overflow", eat.EventOverflow, pus.Alarm},
	{"procedure-started", obcp.EventStarted, pus.Info}, {"procedure-ended", obcp.EventEnded, pus.Info},
	{"procedure-stopped", obcp.EventStopped, pus.Info}, {"procedure-failed", obcp.EventFailed, pus.Alarm},
	{"procedure-timed-out", obcp.EventTimedOut, pus.Alarm},
	{"clock-set", clock.EventSet, pus.Info}, {"clock-abandoned", clock.EventAbandoned, pus.Exception},
	{"lcl-trip", pcdu.EventTrip, pus.Exception}, {"loads-shed", pcdu.EventShed, pus.Exception},
	{"mode-entered", modes.EventEntered, pus.Info}, {"mode-entry-lost", modes.EventLost, pus.Alarm},
}

func (p *plan) planEvents() {
	for _, e := range p.Events {
		where := fmt.Sprintf("event %q", e.Name)
		p.addEvent(p.declareOwn, event{Event: e, unit: p.speaker(e.Unit, where), drawn: e.Severity > pus.Info})
		if e.Severity > pus.Alarm {
			p.failf("%s has severity %d, want 1 to 4", where, e.Severity)
		}
	}
	for i, u := range p.units {
		if u.APID != 0 {
			p.addEvent(p.declare, event{Event: Event{Name: u.Name + booted}, unit: i})
			p.addEvent(p.declare, event{Event: Event{Name: u.Name + restarted, Severity: pus.Exception}, unit: i})
		}
	}
	if p.hasBattery() {
		p.addEvent(p.declare, event{Event: Event{Name: undervoltage, Severity: pus.Exception}})
	}
	if len(p.events) > maxEvents {
		p.failf("%d events, with two for each monitor and unit; want at most %d", len(p.events), maxEvents)
	}
	for _, e := range componentEvents {
		p.addEvent(p.declare, event{Event: Event{Name: e.name, Severity: e.severity}, id: e.id})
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
	}
	seen := names{what: "invariant"}
	for _, v := range p.Invariants {
		if p.declareOwn(&seen, v.Name); v.Always == nil && v.AtRest == nil {
			p.failf("invariant %q has neither Always nor AtRest", v.Name)
		}
	}
}
