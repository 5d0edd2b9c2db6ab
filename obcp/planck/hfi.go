package planck

import (
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/obcp/internal/payload"
	"github.com/lagrange/lagrange/pus"
)

// HFI's units, as thermal control knows them.
const (
	unitDPU1 = 0x0304 + iota
	unitDPU2
	unitREU
	unitCCU
	unitCAU
	unitCRU
	unitPAU
)

var (
	hfiCommands = payload.Subschedule("HFI_SUBS_ID_CMD", 70)
	hfiSide     = payload.Side("PL_Side")
	hfiAttempts = obcp.Param{Name: "Max_Nb_Restart_Attempt", Default: 2}

	hfiInvalid = payload.From(APIDCDMS, HFI().Events.Invalid)
	hfiSickTM  = payload.From(APIDCDMS, HFI().Events.SickTM)

	hfiInhibitAutonomy = pus.Function(160, 2).To(APIDHFI)
	hfiCoolerStandby   = pus.Function(128, 3).To(APIDHFI)
	// Its SID counts the three commands that it carries, each after its length in words.
	hfiStandby = pus.TC{APID: APIDHFI, Service: 8, Subtype: 4, Data: pus.AppendWords([]byte{0, 17}, 3,
		2, 0x4023, 0, // REU
		2, 0x40AA, 0, // REU
		1, 0x8001, // 4KCDE to freewheel
	)}
)

// Table 5.1.1-3
func hfiEntries() []eat.Entry {
	return slices.Concat(
		payload.Bus(hfiInvalid, payload.Start(HFIOff, hfiCommands.Default)),
		payload.Bus(hfiSickTM, payload.Start(HFIDPURestart, hfiCommands.Default, hfiSide.Default, hfiAttempts.Default)),
	)
}

// §5.1.3.2.5
func hfiOff(p payload.Proc) {
	p.Stop(HFIDPURestart)
	p.DisableActions(hfiInvalid, hfiSickTM)
	p.Stop(HFIDPURestart)
	p.DisableRelease(hfiCommands)

	p.Send(hfiInhibitAutonomy)
	p.Send(hfiStandby)
	p.Wait(time.Minute)
	p.Send(hfiCoolerStandby)
	p.Wait(3 * time.Minute)
	p.DeclareOffAndInvalid(HFI())

	for belt := range uint16(6) {
		p.SwitchOff(LCLHFIBelts + belt)
	}
	p.SwitchOff(LCLHFIDriveNominal, LCLHFIDriveNominal+1, LCLHFIDriveRedundant, LCLHFIDriveRedundant+1)
	p.MarkOff(unitCCU, unitCRU)
	p.Wait(2 * time.Second)
	p.SwitchOff(LCLHFI4KCDENominal, LCLHFI4KCDERedundant)
	p.MarkOff(unitCAU)
	p.Wait(2 * time.Second)
	p.SwitchOff(LCLHFIDCE)
	p.Wait(2 * time.Second)
	p.SwitchOff(LCLHFIDPUNominal, LCLHFIDPURedundant)
	p.MarkOff(unitDPU1, unitDPU2)
	p.Wait(2 * time.Second)
	p.SwitchOff(LCLHFIREUNominal, LCLHFIREURedundant)
	p.MarkOff(unitREU, unitPAU)
	p.EnableActions(hfiInvalid)
}

// §5.1.3.2.6
func hfiDPURestart(p payload.Proc) {
	p.DisableActions(hfiSickTM)
	p.DisableRelease(hfiCommands)
	dpu := payload.BySide[uint16](p, hfiSide, LCLHFIDPUNominal, LCLHFIDPURedundant)
	for left := p.Param(hfiAttempts); left > 0; left-- {
		if restartDPU(p, dpu) {
			p.Note("HFI sends telemetry again")
			p.EnableRelease(hfiCommands)
			break
		}
		p.Note(fmt.Sprint("HFI is still silent; attempts left: ", left-1))
		p.Wait(time.Minute)
		if left == 1 {
			p.DeclareOff(HFI())
			p.SwitchOff(dpu)
			p.MarkOff(unitDPU1, unitDPU2)
		}
	}
	p.EnableActions(hfiSickTM)
}

// restartDPU makes one attempt, and reports whether it worked.
func restartDPU(p payload.Proc, dpu uint16) bool {
	rt := HFI().Addresses[p.Param(hfiSide)]
	p.DeclareOff(HFI())
	p.SwitchOff(dpu)
	p.Wait(time.Minute)
	p.Configure(rt, mil1553.On|mil1553.WellTM, mil1553.FDIREnabled)
	before := p.Value(ParamHFIPackets)
	p.SwitchOn(dpu)
	p.Wait(time.Minute)
	p.Configure(rt, mil1553.WellTM|mil1553.FDIREnabled, 0)

	// The table tests only the flags, just after it has set them itself.
	flags := p.Flags(payload.BySide(p, hfiSide, ParamHFIFlagsA, ParamHFIFlagsB))
	return flags.Has(mil1553.On|mil1553.WellTM) && p.Value(ParamHFIPackets) != before
}
