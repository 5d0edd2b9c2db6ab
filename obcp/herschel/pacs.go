package herschel

import (
	"slices"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/obcp/internal/payload"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/route"
)

// PACS's units, as thermal control knows them.
const unitBOLC, unitDMC, unitDPUAndSPU = 0x0309, 0x030A, 0x030B

var (
	pacsCommands = payload.Subschedule("PACS_SUBS_ID_CMD", 90)
	pacsSide     = payload.Side("PL_Side")

	pacsAsksBOLCOff    = payload.BothSides(APIDPACS, EventPACSBOLCOff)
	pacsAsksPowerCycle = payload.BothSides(APIDPACS, EventPACSPowerCycle)
	pacsBusFailures    = payload.BusFailures(PACS())

	// The tables' lists of 11 and of 9 entries.
	pacsTriggers = slices.Concat(
		payload.BothSides(APIDPACS, EventPACSGoSafe, EventPACSPowerCycle, EventPACSImmediateOff, EventPACSNormalOff), pacsBusFailures)
	pacsTriggersWhenOff = slices.Concat(
		payload.BothSides(APIDPACS, EventPACSGoSafe, EventPACSImmediateOff, EventPACSNormalOff), pacsBusFailures)
)

// Tables 4.2.1-2 and 4.2.1-4
func pacsEntries() []eat.Entry {
	commands := pacsCommands.Default
	return slices.Concat(
		payload.Internal(payload.BothSides(APIDPACS, EventPACSGoSafe), payload.Start(PACSSafe, commands)),
		payload.Internal(pacsAsksBOLCOff, payload.Start(PACSBOLCOff, commands)),
		payload.Internal(pacsAsksPowerCycle[:1], payload.Start(PACSPowerCycle, commands, 0)),
		payload.Internal(pacsAsksPowerCycle[1:], payload.Start(PACSPowerCycle, commands, 1)),
		payload.Internal(payload.BothSides(APIDPACS, EventPACSImmediateOff), payload.Start(PACSImmediateOff, commands)),
		payload.Internal(payload.BothSides(APIDPACS, EventPACSNormalOff), payload.Start(PACSNormalOff, commands)),
		payload.Bus(pacsBusFailures, payload.Start(PACSImmediateOff, commands)),
	)
}

// isolatePACS stops commands from the timeline and from ground at low priority.
func isolatePACS(p payload.Proc) {
	p.DisableRelease(pacsCommands)
	p.Command(route.Disable(route.Path{APID: APIDPACS, Source: pus.SourceGround}))
}

// preparePACSOff opens both switch-off procedures. The second stop catches a power
// cycle that began before its entry was disabled.
func preparePACSOff(p payload.Proc) {
	p.StopIfRunning(PACSPowerCycle)
	p.DisableActions(pacsTriggers)
	p.StopIfRunning(PACSPowerCycle)
	isolatePACS(p)
}

func cutPACS(p payload.Proc) {
	p.DeclareOffAndInvalid(PACS())
	p.SwitchOff(LCLPACSSPUNominal, LCLPACSSPURedundant)
	p.SwitchOff(LCLPACSBOLCNominal, LCLPACSBOLCRedundant)
	p.SwitchOff(LCLPACSDMCNominal, LCLPACSDMCRedundant)
	p.SwitchOff(LCLPACSDPUNominal, LCLPACSDPURedundant)
	p.MarkOff(unitBOLC, unitDMC, unitDPUAndSPU)
}

// §4.2.3.2.1
func pacsSafe(p payload.Proc) {
	p.DisableActions(pacsTriggers)
	isolatePACS(p)
	switch failed, completed := verify(p, enterSafeMode(), 10*time.Second); {
	case failed:
		p.Note("the command for safe mode failed")
		p.Start(PACSImmediateOff)
	case !completed:
		p.Note("PACS did not confirm safe mode")
		p.Start(PACSNormalOff)
	default:
		p.Note("PACS confirmed safe mode")
		p.EnableActions(pacsTriggers)
	}
}

// verify sends tc and tells which reports came. Unlike Execute it always waits
// for the whole of d, as the table does.
func verify(p payload.Proc, tc pus.TC, d time.Duration) (failed, completed bool) {
	tc.Ack = pus.AckCompletion
	ref := p.Send(tc)
	p.Await(d, func(tm pus.TM) bool {
		if !tm.IsVerification() {
			return false
		}
		if report, err := pus.ParseVerification(tm); err == nil && report.Ref == ref {
			failed = failed || report.IsFailure()
			completed = completed || report.Stage == pus.Completed
		}
		return false
	})
	return failed, completed
}

// §4.2.3.2.2
func pacsBOLCOff(p payload.Proc) {
	p.DisableActions(pacsAsksBOLCOff)
	isolatePACS(p)
	p.Send(enterSafeMode())
	p.Wait(10 * time.Second)
	p.SwitchOff(LCLPACSBOLCNominal, LCLPACSBOLCRedundant)
	p.MarkOff(unitBOLC)
	p.EnableActions(pacsAsksBOLCOff)
}

// §4.2.3.2.3
func pacsPowerCycle(p payload.Proc) {
	p.DisableActions(pacsAsksPowerCycle)
	isolatePACS(p)
	switchPACSOffSafely(p)
	p.Wait(240 * time.Second)
	switchPACSOn(p)
	p.EnableActions(pacsAsksPowerCycle)
}

// §4.2.3.2.4
func pacsImmediateOff(p payload.Proc) {
	preparePACSOff(p)
	cutPACS(p)
	p.EnableActions(pacsTriggersWhenOff)
}

// §4.2.3.2.5
func pacsNormalOff(p payload.Proc) {
	preparePACSOff(p)
	switchPACSOffSafely(p)
	p.EnableActions(pacsTriggersWhenOff)
}
