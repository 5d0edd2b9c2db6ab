package scenario

import (
	"fmt"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp/planck"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/pus/dpuboot"
	"github.com/lagrange/lagrange/sce"
)

// describeEvent returns no text for an event that the story tells in another way.
func (r *Run) describeEvent(tm pus.TM) (Kind, string) {
	e, _ := pus.ParseEvent(tm)
	kind := Detection
	if e.Severity == pus.Info {
		kind = Outcome
	}
	name, named := r.Spacecraft.EventName(tm.APID, e.ID)
	switch {
	case tm.APID == spacecraft.CDMS && named:
		return kind, "" // a procedure's own, told as its step
	case tm.APID == spacecraft.CDMS:
		return r.describeCentral(kind, e)
	case tm.APID&^1 == sce.APID && e.ID >= sce.EventInit && e.ID <= sce.EventShutdown:
		return kind, fmt.Sprintf("enters %v (event %d)", sce.State(e.ID), e.ID)
	case tm.APID&^1 == sce.APID && e.ID == sce.EventBedRemoved:
		name, named = "a bad bed was removed", true
	case tm.APID&^1 == sce.APID && e.ID == sce.EventSwitchOff:
		name, named = "switch both lines off", true
	}
	if tm.APID == planck.APIDLFI && e.ID == spacecraft.EventStartUp {
		// It repeats every 4 s, so only the first is told.
		if r.lastBoot[tm.APID] == name {
			return kind, ""
		}
		r.lastBoot[tm.APID] = name
	}
	if named {
		return kind, fmt.Sprintf("reports event %s (%s)", eventNumber(e.ID), name)
	}
	if report, err := dpuboot.ParseReport(tm); err == nil {
		// Acknowledgements come by the hundred, and the last report repeats every 10 s.
		_, ack := report.(dpuboot.Ack)
		last := r.lastBoot[tm.APID]
		if r.lastBoot[tm.APID] = report.String(); ack || last == report.String() {
			return kind, ""
		}
		return kind, "boot software: " + report.String()
	}
	return kind, "reports event " + eventNumber(e.ID)
}

func (r *Run) describeCentral(kind Kind, e pus.Event) (Kind, string) {
	s := r.Spacecraft
	if what, ok := s.FDIR.Kind(e.ID); ok {
		text, _ := s.FDIR.Describe(e)
		switch what {
		case fdir.SignalChanged, fdir.ACMSChanged:
			return kind, ""
		case fdir.ModeEntered, fdir.AutonomyChanged:
			kind = Outcome
		case fdir.RecoveryStarted, fdir.UnitSwitched, fdir.ProcessorReset, fdir.ProcessorSwitched, fdir.LoadsShed, fdir.PathToggled:
			kind = Action
		}
		return kind, text
	}
	for _, describe := range []func(pus.Event) (string, bool){s.Thermal.Describe, s.Monitor.Describe, r.describeBusEvent} {
		if text, ok := describe(e); ok {
			return Detection, text
		}
	}
	switch e.ID {
	case mtl.EventSkipped, mtl.EventOverdue, mtl.EventCorrupt, mtl.EventRefused:
		return Detection, r.describeNotice(e)
	case pcdu.EventTrip:
		return Detection, "power: over-current trips " + r.lclName(uint16(e.Params>>48))
	case clock.EventSet:
		return Outcome, fmt.Sprintf("clock: moved by %g s", float64(int64(e.Params))/float64(pus.Second))
	case clock.EventAbandoned:
		return Failure, "clock: an exchange with a unit is abandoned"
	case eat.EventRefused, eat.EventOverflow:
		return Failure, "event/action table: loses the action of " + r.key(eat.Key{APID: pus.APID(e.Params >> 48), Event: uint16(e.Params >> 32)})
	case pcdu.EventShed, 0x130, 0x131, 0x132, 0x133, 0x134:
		return kind, "" // the manager and the procedures' traces tell these
	}
	return kind, "CDMS reports event " + eventNumber(e.ID)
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

func (r *Run) describeBusEvent(e pus.Event) (string, bool) {
	d := mil1553.ParseDetail(e)
	terminal := r.terminalName(d.RT)
	texts := map[uint16]string{
		150: fmt.Sprintf("medium %v has failed", d.Side),
		190: "a message failed, but the test finds nothing wrong",
		191: terminal + " does not confirm a command",
		192: fmt.Sprintf("%s sent only %d packets in its period", terminal, d.Value),
		193: terminal + " is invalid", 194: terminal + " is Sick_TC", 195: terminal + " is Sick_TM",
		196: "trying " + terminal,
		197: fmt.Sprint("level 3 alarm: ", mil1553.Cause(d.Value)),
	}
	for _, u := range r.Spacecraft.Units() {
		if u.InvalidEvent != 0 {
			texts[u.InvalidEvent], texts[u.SickTCEvent], texts[u.SickTMEvent] = texts[193], texts[194], texts[195]
		}
	}
	text, ok := texts[e.ID]
	return fmt.Sprintf("bus: %s (event %d)", text, e.ID), ok
}
