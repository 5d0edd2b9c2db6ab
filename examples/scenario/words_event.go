package scenario

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/obcp/planck"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/pus/dpuboot"
	"github.com/lagrange/lagrange/sce"
)

func (r *Run) tellEvent(tm pus.TM) {
	event, _ := pus.ParseEvent(tm)
	unit, key := r.Spacecraft.NameOf(tm.APID), eat.Key{APID: tm.APID, Event: event.ID}
	e := Entry{Kind: Detection}
	if event.Severity == pus.Info {
		e.Kind = Outcome
	}
	injected, isInjected := r.follow(eventSign(unit, event.ID))
	if tm.APID != spacecraft.CDMS {
		e.Who = unit
		r.describeUnitEvent(&e, tm, event)
	} else if _, named := r.Spacecraft.EventName(tm.APID, event.ID); !named {
		r.describeCentral(&e, event)
	} else if isInjected { // otherwise it is a procedure's own, told as its step
		e.Who = unit
		r.describeUnitEvent(&e, tm, event)
	}
	if e.Text == "" {
		return
	}
	_, acts, why := r.reaction(key)
	if why != "" {
		e.Text += "; " + why
	}
	if isInjected {
		e.Thread = injected
	} else if e.Thread == 0 && (acts || e.Kind == Detection) {
		e.Thread = r.begin()
	}
	r.foreseeReaction(e.Thread, key)
	r.tell(e)
	if tm.APID == spacecraft.CDMS && !isInjected {
		r.foreseeSequel(e.Thread, event)
	}
}

// foreseeSequel leaves the signs of what follows from an event of the bus or the power unit.
func (r *Run) foreseeSequel(thread int, e pus.Event) {
	switch e.ID {
	case mil1553.EventUnhealthy:
		r.foresee(thread, promptly, true, sign{"leaving", mil1553.ParseDetail(e).Side.String()})
	case mil1553.EventLevel3:
		r.foresee(thread, time.Second, true, signOf("alarm", fdir.CDMUFault))
	case pcdu.EventTrip:
		r.foreseeSilence(thread, uint16(e.Params>>48))
	}
}

// tellSwitchOver tells that the traffic has left a failed medium, for which the
// controller has no event.
func (r *Run) tellSwitchOver() {
	was := r.side
	if r.side = r.Spacecraft.Bus.Side(); r.side == was {
		return
	}
	if thread, ok := r.follow(sign{"leaving", was.String()}); ok {
		r.tell(Entry{Kind: Action, Who: "bus:", Text: fmt.Sprint("the traffic moves to bus ", r.side), Thread: thread})
	}
}

// describeUnitEvent leaves e without text if the event is not worth a line.
func (r *Run) describeUnitEvent(e *Entry, tm pus.TM, event pus.Event) {
	name, named := r.Spacecraft.EventName(tm.APID, event.ID)
	switch cooler := tm.APID&^1 == sce.APID; {
	case cooler && event.ID >= sce.EventInit && event.ID <= sce.EventShutdown:
		state, setback := sce.State(event.ID), false
		e.Who, e.Text = "the cooler", fmt.Sprintf("enters %v (event %d)", state, event.ID)
		if e.Thread, setback = r.followCooler(state); setback {
			e.Kind, e.Text = Detection, fmt.Sprintf("enters %v by itself (event %d)", state, event.ID)
		}
		if setback && state == sce.Defrost {
			e.Kind = Action
		}
		if state == sce.Normal {
			e.Text += fmt.Sprintf(", with its cold end at %.1f K", r.Spacecraft.Cooler.Plant(fdir.Side(tm.APID&1)).Physics().State().LVHX1K)
		}
		return
	case cooler && (event.ID == sce.EventBedRemoved || event.ID == sce.EventSwitchOff):
		name, named = "a bad bed was removed", true
		if event.ID == sce.EventSwitchOff {
			name = "switch both lines off"
		}
		e.Who = "the cooler"
		e.Thread, _ = r.follow(sign{what: "cooler"})
	}
	if tm.APID == planck.APIDLFI && event.ID == spacecraft.EventStartUp {
		// It repeats every 4 s, so only the first is told.
		if r.lastBoot[tm.APID] == name {
			return
		}
		r.lastBoot[tm.APID] = name
	}
	e.Text = "reports event " + eventNumber(event.ID)
	if named {
		e.Text += " (" + name + ")"
	} else if report, err := dpuboot.ParseReport(tm); err == nil {
		e.Text = "boot software: " + report.String()
		if e.Kind == Detection {
			e.Thread, _ = r.follow(sign{"boot", e.Who})
		}
		// Acknowledgements come by the hundred, and the last report repeats every 10 s.
		_, ack := report.(dpuboot.Ack)
		last := r.lastBoot[tm.APID]
		if r.lastBoot[tm.APID] = report.String(); ack || last == report.String() {
			e.Text = ""
		}
	}
}

// describeCentral leaves e without text if the story tells the event in another way.
func (r *Run) describeCentral(e *Entry, event pus.Event) {
	s, first := r.Spacecraft, uint16(event.Params>>48)
	detected := func(text string, signs ...sign) {
		e.Kind, e.Text = Detection, text
		e.Thread, _ = r.follow(signs...)
	}
	if text, ok := s.FDIR.Describe(event); ok {
		e.Text, e.Thread = text, r.followManager(event)
		switch event.ID {
		case fdir.EventSignalChanged, fdir.EventACMSChanged:
			e.Text = ""
		case fdir.EventModeEntered:
			e.Kind = Outcome
		case fdir.EventAutonomyChanged:
			e.Kind = Outcome
			e.Text += map[fdir.Autonomy]string{fdir.AFS: " (fail safe)", fdir.AFO: " (fail operational)"}[fdir.Autonomy(first)]
		case fdir.EventRecoveryStarted, fdir.EventUnitSwitched, fdir.EventProcessorReset,
			fdir.EventProcessorSwitched, fdir.EventLoadsShed, fdir.EventPathToggled:
			e.Kind, e.Who = Action, "FDIR:"
		}
		return
	}
	if text, ok := s.Thermal.Describe(event); ok {
		heater := sign{what: "heater"}
		for _, loop := range s.HeaterLoops() {
			if loop.ID == first {
				heater.which = strings.ToLower(loop.Name)
			}
		}
		detected(text, heater)
		return
	}
	if text, ok := s.Monitor.Describe(event); ok {
		detected(text)
		return
	}
	if text, ok := s.Bus.Describe(event); ok {
		detected(fmt.Sprintf("bus: %s (event %d)", text, event.ID), r.busSigns(event)...)
		return
	}
	switch event.ID {
	case mtl.EventCorrupt:
		detected(r.describeNotice(event), sign{what: "corrupt command"})
	case mtl.EventSkipped, mtl.EventOverdue, mtl.EventRefused:
		detected(r.describeNotice(event))
	case pcdu.EventTrip:
		detected("power: over-current trips "+r.lclName(first), signOf("trip", first))
	case clock.EventSet:
		e.Kind, e.Text = Outcome, fmt.Sprintf("clock: moved by %g s", float64(int64(event.Params))/float64(pus.Second))
	case clock.EventAbandoned:
		e.Kind, e.Text = Failure, "clock: an exchange with a unit is abandoned"
	case eat.EventRefused, eat.EventOverflow:
		e.Kind, e.Text = Failure, "event/action table: loses the action of "+r.key(eat.Key{APID: pus.APID(first), Event: uint16(event.Params >> 32)})
	case pcdu.EventShed, obcp.EventStarted, obcp.EventEnded, obcp.EventStopped, obcp.EventFailed, obcp.EventTimedOut:
		// the manager and the procedures' traces tell these
	default:
		e.Text = "CDMS reports event " + eventNumber(event.ID)
	}
}

func (r *Run) describeNotice(e pus.Event) string {
	notice, _ := mtl.ParseNotice(e)
	why := map[uint16]string{
		mtl.EventSkipped: "is disabled", mtl.EventOverdue: "is overdue", mtl.EventCorrupt: "is corrupt", mtl.EventRefused: "is refused",
	}[e.ID]
	fate := "goes out late"
	if notice.Discarded {
		fate = "is discarded"
	}
	return fmt.Sprintf("timeline: a command to %s in subschedule %d %s, and %s",
		r.Spacecraft.NameOf(notice.Entry.Ref.APID()), notice.Entry.Subschedule, why, fate)
}

// busSigns returns the signs of the faults that can cause an event of the bus
// controller, the likeliest first.
func (r *Run) busSigns(e pus.Event) []sign {
	id := e.ID
	for _, u := range r.Spacecraft.Units() {
		if i := slices.Index([]uint16{u.Events.Invalid, u.Events.SickTC, u.Events.SickTM}, e.ID); i >= 0 {
			id = [...]uint16{mil1553.EventInvalid, mil1553.EventSickTC, mil1553.EventSickTM}[i]
		}
	}
	d := mil1553.ParseDetail(e)
	terminal, medium := signOf("terminal", d.RT), sign{"medium", d.Side.String()}
	switch id {
	case mil1553.EventUnhealthy:
		if bits.OnesCount32(d.Value) == 1 { // a bit for each terminal that failed on it
			return []sign{medium, signOf("terminal", mil1553.Address(bits.TrailingZeros32(d.Value)))}
		}
		return []sign{medium}
	case mil1553.EventUnrecovered:
		return []sign{medium, terminal}
	case mil1553.EventGlitch:
		return []sign{signOf("glitch", d.RT), terminal}
	case mil1553.EventUnconfirmed, mil1553.EventSickTC:
		return []sign{signOf("commands", d.RT), terminal}
	case mil1553.EventTooLittleTM, mil1553.EventSickTM:
		return []sign{signOf("telemetry", d.RT), terminal}
	case mil1553.EventLevel3:
		return []sign{terminal, medium}
	}
	return []sign{terminal}
}
