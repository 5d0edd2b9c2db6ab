package kit

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/fdir/modes"
	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/pus/store"
)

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
	{"store-full", store.EventFull, pus.Exception}, {"store-lost", store.EventLost, pus.Info},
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
