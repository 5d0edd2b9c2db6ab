package planck

import (
	"slices"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/obcp/internal/payload"
)

var (
	sceCommands = payload.Subschedule("SCE_SUBS_ID_CMD", 100)
	sceMeta     = payload.Subschedule("SCE_SUBS_ID_META", 370)
	sceSide     = payload.Side("SCE_PL_Side")

	sceIdle        = payload.BothSides(APIDSCE, EventSCEBoot, EventSCEInit, EventSCEShutdown)
	sceReady       = payload.BothSides(APIDSCE, EventSCEReady)
	sceHot         = payload.BothSides(APIDSCE, EventSCEOverTemperature)
	sceBusFailures = payload.BusFailures(SCE())
)

// Tables 5.3.1-2 and 5.3.1-4
func sceEntries() []eat.Entry {
	commands, meta := sceCommands.Default, sceMeta.Default
	return slices.Concat(
		payload.Internal(sceIdle, payload.Start(SCE20APowerOff, commands, meta)),
		payload.Internal(sceReady[:1], payload.Start(SCE20APowerOn, 0)),
		payload.Internal(sceReady[1:], payload.Start(SCE20APowerOn, 1)),
		payload.Internal(sceHot[:1], payload.Start(SCEOff)), // the table gives only this one no parameters
		payload.Internal(sceHot[1:], payload.Start(SCEOff, commands, meta)),
		payload.Bus(sceBusFailures, payload.Start(SCEOff, commands, meta)),
	)
}

// §5.3.3.2.1
func sce20APowerOff(p payload.Proc) {
	p.DisableActions(sceIdle)
	p.DisableRelease(sceCommands, sceMeta)
	p.SwitchOff(LCLCompressorNominal, LCLCompressorRedundant)
	p.EnableActions(sceIdle)
}

// §5.3.3.2.2
func sce20APowerOn(p payload.Proc) {
	p.DisableActions(sceReady)
	p.SwitchOn(payload.BySide[uint16](p, sceSide, LCLCompressorNominal, LCLCompressorRedundant))
	p.EnableActions(sceReady)
}

// §5.3.3.2.3
func sceOff(p payload.Proc) {
	p.DisableActions(sceHot, sceBusFailures, sceReady)
	p.Stop(SCE20APowerOn)
	p.DisableRelease(sceCommands, sceMeta)
	p.DeclareOff(SCE())
	p.SwitchOff(LCLCompressorNominal, LCLCompressorRedundant)
	p.SwitchOff(LCLSCENominal, LCLSCERedundant)
	p.EnableActions(sceHot, sceBusFailures)
}
