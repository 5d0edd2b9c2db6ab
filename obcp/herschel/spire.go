package herschel

import (
	"slices"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/obcp/internal/payload"
	"github.com/lagrange/lagrange/pus"
)

var (
	spireCommands = payload.Subschedule("SPIRE_SUBS_ID_CMD", 370)
	spireMeta     = payload.Subschedule("SPIRE_SUBS_ID_META", 100)

	spireDRCUAnomaly = payload.BothSides(APIDSPIRE, EventSPIREDRCUAnomaly)
	spireDPUAnomaly  = payload.BothSides(APIDSPIRE, EventSPIREDPUAnomaly)
	spireOpeAnomaly  = payload.BothSides(APIDSPIRE, EventSPIREOperationsAnomaly)
	spireResume      = payload.BothSides(APIDSPIRE, EventSPIREOperationsResume)
	spireUnreachable = payload.From(APIDCDMS, SPIRE().Events.Invalid, SPIRE().Events.SickTC)
	spireSickTM      = payload.From(APIDCDMS, SPIRE().Events.SickTM)
)

// SPIRE runs its sequences from tables, on four virtual machines (VMs).
const safeTable, standbyTable = 60, 61

func haltVM(vm uint8) pus.TC { return pus.Function(2+vm, 3).To(APIDSPIRE) }

// runVM has INDEX, N and DATA all zero.
func runVM(table uint16) pus.TC { return pus.Function(2, 2, table, 0, 0, 0).To(APIDSPIRE) }

// Tables 4.1.1-2 and 4.1.1-4
func spireEntries() []eat.Entry {
	commands, meta := spireCommands.Default, spireMeta.Default
	return slices.Concat(
		payload.Internal(spireDRCUAnomaly, payload.Start(SPIREDRCUOff)),
		payload.Internal(spireDPUAnomaly, payload.Start(SPIREOff, commands, meta)),
		payload.Internal(spireOpeAnomaly, payload.Start(SPIREOpeStop, commands, meta)),
		payload.Internal(spireResume, payload.Start(SPIREOpeResume, meta)),
		payload.Bus(spireUnreachable, payload.Start(SPIREOff, commands, meta)),
		payload.Bus(spireSickTM, payload.Start(SPIREOffCtrl, commands, meta)),
	)
}

// holdSPIRE opens four procedures: it takes SPIRE off the timeline for good. The
// second stop catches a resume that began before its entry was disabled.
func holdSPIRE(p payload.Proc, triggers ...[]eat.Key) {
	p.StopIfRunning(SPIREOpeResume)
	p.DisableActions(append(triggers, spireResume)...)
	p.StopIfRunning(SPIREOpeResume)
	p.DisableRelease(spireCommands, spireMeta)
}

func cutSPIRE(p payload.Proc) {
	p.DeclareOffAndInvalid(SPIRE())
	p.SwitchOff(LCLSPIREDRCUNominal, LCLSPIREDRCURedundant)
	p.Wait(2 * time.Second)
	p.SwitchOff(LCLSPIREDPUNominal, LCLSPIREDPURedundant)
}

// §4.1.3.2.1
func spireDRCUOff(p payload.Proc) {
	holdSPIRE(p, spireDRCUAnomaly)
	p.SwitchOff(LCLSPIREDRCUNominal, LCLSPIREDRCURedundant)
	p.Issue(EventSPIREDRCUOff)
	p.EnableActions(spireDRCUAnomaly)
}

// §4.1.3.2.2
func spireOff(p payload.Proc) {
	holdSPIRE(p, spireDPUAnomaly, spireUnreachable)
	cutSPIRE(p)
	p.Issue(EventSPIREOff)
	p.EnableActions(spireDPUAnomaly, spireUnreachable)
}

// §4.1.3.2.3
func spireOffCtrl(p payload.Proc) {
	holdSPIRE(p, spireSickTM)
	for vm := range uint8(4) {
		p.Send(haltVM(vm))
	}
	p.Wait(2 * time.Second)
	p.Send(runVM(safeTable))
	p.Wait(5 * time.Second)
	cutSPIRE(p)
	p.Issue(EventSPIREShutdown)
	p.EnableActions(spireSickTM)
}

// §4.1.3.2.4
func spireStandby(p payload.Proc) {
	holdSPIRE(p)
	p.Send(runVM(standbyTable))
}

// §4.1.3.2.5
func spireOpeStop(p payload.Proc) {
	p.DisableActions(spireOpeAnomaly)
	p.DisableRelease(spireCommands, spireMeta)
	p.Issue(EventSPIREStopped)
	p.EnableActions(spireOpeAnomaly)
}

// §4.1.3.2.6. The meta subschedule enables the other at the next observation.
func spireOpeResume(p payload.Proc) {
	p.DisableActions(spireResume)
	p.EnableRelease(spireMeta)
	p.Issue(EventSPIREResumed)
	p.EnableActions(spireResume)
}
