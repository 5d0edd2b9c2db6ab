package scenario

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/obcp/herschel"
	"github.com/lagrange/lagrange/obcp/planck"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/pus/dpuboot"
	"github.com/lagrange/lagrange/sce"
)

// namedEvents lists the events that the documents name, in order.
func namedEvents(mission spacecraft.Mission) []eat.Key {
	names := herschel.EventNames
	if mission == spacecraft.Planck {
		names = planck.EventNames
	}
	return slices.SortedFunc(maps.Keys(names()), func(a, b eat.Key) int { return cmp.Or(cmp.Compare(a.APID, b.APID), cmp.Compare(a.Event, b.Event)) })
}

func (s *subject) tellTelemetry(tm pus.TM) {
	if tm.APID&^1 == sce.APID && tm.Is(3, 25) {
		s.tellCoolerFlags(tm)
	}
	if s.tellSwitchOver(); tm.Is(1, uint8(pus.Released)) {
		if tc, err := pus.HerschelPlanck().DecodeTC(tm.Data); err == nil {
			s.joint.Released(tc.Source, tm.Data)
		}
	}
}

// tellCoolerFlags tells the failures that the cooler reports in housekeeping alone.
func (s *subject) tellCoolerFlags(tm pus.TM) {
	hk, err := sce.ParseHousekeeping(tm)
	if err != nil {
		return
	}
	if raised := hk.Faults &^ s.coolerFlags[tm.APID&1]; raised != 0 {
		thread, _ := s.run.Follow(bench.SignOf("cooler"))
		s.run.Tell(bench.Entry{Kind: bench.Detection, Who: "the cooler", Text: fmt.Sprint("flags in its housekeeping: ", raised), Thread: thread})
	}
	s.coolerFlags[tm.APID&1] = hk.Faults
}

func (s *subject) tellEvent(line *bench.Entry, report bench.Report) {
	switch {
	case report.TM.APID != spacecraft.CDMS:
		s.describeUnitEvent(line, report.TM, report.Event)
	case !report.Forced:
		s.describeCentral(line, report.Event)
	}
}

// tellSwitchOver tells that the traffic has left a failed medium, for which the
// controller has no event.
func (s *subject) tellSwitchOver() {
	was := s.side
	if s.side = s.craft.Bus.Side(); s.side == was {
		return
	}
	if thread, ok := s.run.Follow(bench.SignOf("leaving", was.String())); ok {
		s.run.Tell(bench.Entry{Kind: bench.Action, Who: "bus:", Text: fmt.Sprint("the traffic moves to bus ", s.side), Thread: thread})
	}
}

// describeUnitEvent leaves e without text if the event is not worth a line.
func (s *subject) describeUnitEvent(e *bench.Entry, tm pus.TM, event pus.Event) {
	name, named := s.craft.EventName(tm.APID, event.ID)
	switch cooler := tm.APID&^1 == sce.APID; {
	case cooler && event.ID >= sce.EventInit && event.ID <= sce.EventShutdown:
		state, setback := sce.State(event.ID), false
		e.Who, e.Text = "the cooler", fmt.Sprintf("enters %v (event %d)", state, event.ID)
		if e.Thread, setback = s.followCooler(state); setback {
			e.Kind, e.Text = bench.Detection, fmt.Sprintf("enters %v by itself (event %d)", state, event.ID)
		}
		if setback && state == sce.Defrost {
			e.Kind = bench.Action
		}
		if state == sce.Normal {
			e.Text += fmt.Sprintf(", with its cold end at %.1f K", s.craft.Cooler.Plant(fdir.Side(tm.APID&1)).Physics().State().LVHX1K)
		}
		return
	case tm.APID&^1 == s.craft.Instruments[0].APID() && event.ID == spacecraft.EventSignal && event.Params != 0:
		e.Text = "" // the ACC's echo of an alarm that is told already
		return
	case cooler && (event.ID == sce.EventBedRemoved || event.ID == sce.EventSwitchOff):
		name, named = "a bad bed was removed", true
		if event.ID == sce.EventSwitchOff {
			name = "switch both lines off"
		}
		e.Who = "the cooler"
		e.Thread, _ = s.run.Follow(bench.SignOf("cooler"))
	}
	if tm.APID == planck.APIDLFI && event.ID == spacecraft.EventStartUp {
		// It repeats every 4 s, so only the first is told.
		if s.lastBoot[tm.APID] == name {
			e.Text = ""
			return
		}
		s.lastBoot[tm.APID] = name
	}
	e.Text = "reports event " + phrase.EventNumber(event.ID)
	if named {
		e.Text += " (" + name + ")"
	} else if report, err := dpuboot.ParseReport(tm); err == nil {
		e.Text = "boot software: " + report.String()
		if e.Kind == bench.Detection {
			e.Thread, _ = s.run.Follow(bench.SignOf("boot", e.Who))
		}
		// Acknowledgements come by the hundred, and the last report repeats every 10 s.
		_, ack := report.(dpuboot.Ack)
		last := s.lastBoot[tm.APID]
		if s.lastBoot[tm.APID] = report.String(); ack || last == report.String() {
			e.Text = ""
		}
	}
}

// describeCentral leaves e without text if the story tells the event in another way.
func (s *subject) describeCentral(e *bench.Entry, event pus.Event) {
	craft, first := s.craft, uint16(event.Params>>48)
	detected := func(text string, signs ...bench.Sign) {
		e.Kind, e.Who, e.Text = bench.Detection, "", text
		e.Thread, _ = s.run.Follow(signs...)
	}
	if _, ok := craft.FDIR.Describe(event); ok {
		e.Thread = s.followManager(event)
		switch event.ID {
		case fdir.EventSignalChanged, fdir.EventACMSChanged:
			e.Text = ""
		case fdir.EventFailureDetected:
			if fdir.DetectionID(first) == fdir.BusFailure && e.Thread == s.mediumThread {
				e.Text = "" // the bus's own event has told it
			}
		case fdir.EventModeEntered:
			e.Kind = bench.Outcome
		case fdir.EventAutonomyChanged:
			e.Kind = bench.Outcome
			e.Text += map[fdir.Autonomy]string{fdir.AFS: " (fail safe)", fdir.AFO: " (fail operational)"}[fdir.Autonomy(first)]
		case fdir.EventRecoveryStarted, fdir.EventUnitSwitched, fdir.EventProcessorReset,
			fdir.EventProcessorSwitched, fdir.EventLoadsShed, fdir.EventPathToggled:
			e.Kind, e.Who = bench.Action, "FDIR:"
		}
		return
	}
	if text, ok := craft.Thermal.Describe(event); ok {
		for _, loop := range craft.HeaterLoops() {
			if loop.ID == first {
				detected(text, bench.SignOf("heater", loop.Name))
			}
		}
		return
	}
	if text, ok := craft.Monitor.DescribeEvent(event, s.run.Names()); ok {
		detected(text, s.scienceSigns(event)...)
		return
	}
	if text, ok := craft.Bus.Describe(event); ok {
		detected(fmt.Sprintf("bus: %s (event %d)", text, event.ID), s.busSigns(event)...)
		return
	}
	switch event.ID {
	case clock.EventSet:
		e.Kind = bench.Outcome
	case clock.EventAbandoned:
		e.Kind = bench.Failure
	case pcdu.EventShed:
		e.Text = "" // the manager tells it
	}
}

// tellTakeOver follows a heater's failure with what the controller has done about it.
func (s *subject) tellTakeOver(thread int, e pus.Event) {
	const otherTakesOver = 1
	if e.ID != thermal.EventFailure || uint16(e.Params>>32) != otherTakesOver {
		return
	}
	for _, loop := range s.craft.HeaterLoops() {
		if loop.ID == uint16(e.Params>>48) {
			s.run.After(0, func() {
				s.run.Tell(bench.Entry{Kind: bench.Action, Who: "thermal control:", Text: "switch " + loop.Name + " to its spare heater", Thread: thread})
			})
		}
	}
}
