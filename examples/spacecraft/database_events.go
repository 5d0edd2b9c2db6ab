package spacecraft

import (
	"maps"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/pus/dpuboot"
	"github.com/lagrange/lagrange/pus/store"
)

// componentEvents names the events that the CDMS's components raise.
var componentEvents = map[uint16]string{
	mtl.EventSkipped: "timeline skips a command", mtl.EventOverdue: "timeline command overdue",
	mtl.EventCorrupt: "timeline command corrupt", mtl.EventRefused: "timeline command refused",
	eat.EventRefused: "action refused", eat.EventOverflow: "actions overflow",
	obcp.EventStarted: "procedure started", obcp.EventEnded: "procedure ended", obcp.EventStopped: "procedure stopped",
	obcp.EventFailed: "procedure failed", obcp.EventTimedOut: "procedure timed out",
	pcdu.EventTrip: "LCL tripped", pcdu.EventShed: "LCLs shed", thermal.EventFailure: "heater failure",
	clock.EventSet: "clock set", clock.EventAbandoned: "time exchange abandoned",
	store.EventFull: "store full", store.EventLost: "stored packets lost",

	mil1553.EventUnhealthy: "bus unhealthy", mil1553.EventGlitch: "bus glitch", mil1553.EventUnconfirmed: "command unconfirmed",
	mil1553.EventTooLittleTM: "too little telemetry", mil1553.EventInvalid: "terminal invalid", mil1553.EventSickTC: "terminal Sick_TC",
	mil1553.EventSickTM: "terminal Sick_TM", mil1553.EventRedundant: "redundant terminal in use", mil1553.EventLevel3: "bus failure of level 3",
	mil1553.EventUnrecovered: "bus not recovered",

	fdir.EventModeEntered: "mode entered", fdir.EventAutonomyChanged: "autonomy changed", fdir.EventSeparated: "separation",
	fdir.EventFailureCounted: "failure counted", fdir.EventFailureDetected: "failure detected", fdir.EventRecoveryStarted: "recovery started",
	fdir.EventRecoveryWithheld: "recovery withheld", fdir.EventUnitSwitched: "unit switched over", fdir.EventNoRedundancy: "no redundancy left",
	fdir.EventCommandLost: "recovery command lost", fdir.EventAlarmConfirmed: "alarm confirmed", fdir.EventAlarmIgnored: "alarm ignored",
	fdir.EventProcessorReset: "processor reset", fdir.EventProcessorSwitched: "processor switched over", fdir.EventNoSpareProcessor: "no spare processor",
	fdir.EventLoadsShed: "loads shed", fdir.EventSignalChanged: "signal changed", fdir.EventACMSChanged: "ACMS mode changed",
	fdir.EventACCLinkLost: "ACC link lost", fdir.EventPathToggled: "uplink path toggled", fdir.EventGroundHeard: "ground heard",
	fdir.EventMemoryRepaired: "safeguard memory repaired", fdir.EventMemoryLost: "safeguard memory lost",
}

// documented adds the names that the mission documents give an APID's events.
func (s *Spacecraft) documented(apid pus.APID, names map[uint16]string) []dict.State {
	for key, name := range s.design.events {
		if key.APID == apid {
			names[key.Event] = name
		}
	}
	delete(names, 0) // a unit's event that has no ID of its own
	return dict.StatesOf(names)
}

func (s *Spacecraft) cdmsEvents() []dict.State {
	names := maps.Clone(componentEvents)
	for _, u := range s.Units() {
		names[u.Events.Invalid], names[u.Events.SickTC], names[u.Events.SickTM] = u.Name+" invalid", u.Name+" Sick_TC", u.Name+" Sick_TM"
	}
	for i, d := range s.design.instruments {
		if d.countID != 0 {
			names[scienceLow+uint16(i)], names[scienceNormal+uint16(i)] = d.bus.Name+" science low", d.bus.Name+" science normal"
		}
	}
	return s.documented(CDMS, names)
}

func (in *Instrument) events() []dict.State {
	names := map[uint16]string{}
	if in.design.standby {
		names[EventSignal] = "CIR or SIR raised"
	}
	if in.design.bootROM {
		names[dpuboot.Ready{}.Event().ID], names[dpuboot.Ack{}.Event().ID] = "boot software ready", "boot command taken"
		names[dpuboot.Refusal{}.Event().ID] = "boot command refused"
		for m := dpuboot.ProgramMemory; m <= dpuboot.EEPROM; m++ {
			names[dpuboot.MemoryTest{Memory: m}.Event().ID] = m.String() + " test failed"
			names[dpuboot.LoadFailure{Memory: m}.Event().ID] = "no boot from " + m.String()
		}
	}
	return in.s.documented(in.APID(), names)
}
