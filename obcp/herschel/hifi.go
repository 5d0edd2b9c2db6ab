package herschel

import (
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/obcp/internal/payload"
	"github.com/lagrange/lagrange/pus"
)

// HIFI's units, as thermal control knows them.
const (
	unitWOV = 0x030C + iota
	unitHRV
	unitWEV
	unitWOH
	unitWEH
	unitHRH
	unitLCU
	unitIFV
	unitLSU
	unitFCU
)

var (
	hifiCommands = payload.Subschedule("HIFI_SUBS_ID_CMD", 70)
	hifiSide     = payload.Side("HIFI_PL_SIDE")

	hifiBusFailures = payload.BusFailures(HIFI())

	hifiGotoSafe  = pus.Function(0x11, 0x00).To(APIDHIFI)
	hifiSoftReset = pus.Function(0x10, 0x03).To(APIDHIFI)
	// Building block 0, then the command HL_STANDBY, each of 32 bits.
	hifiHLStandby = pus.Function(0x0C, 0x1A, 0x0000, 0x0000, 0xF00F, 0xF0FF).To(APIDHIFI)
)

// Table 4.3.1-2
func hifiEntries() []eat.Entry {
	return payload.Bus(hifiBusFailures, payload.Start(HIFIReset, hifiCommands.Default, hifiSide.Default))
}

// §4.3.3.2.1
func hifiReset(p payload.Proc) {
	const well = mil1553.WellTC | mil1553.WellTM | mil1553.Valid
	p.DisableActions(hifiBusFailures)
	p.DisableRelease(hifiCommands)
	p.DeclareBoth(HIFI(), well, 0)
	p.Send(hifiGotoSafe)
	p.Send(hifiSoftReset)
	p.Issue(EventHIFISoftReset)
	p.Wait(20 * time.Second)

	if p.Flags(payload.BySide(p, hifiSide, ParamHIFIFlagsA, ParamHIFIFlagsB)).Has(well) {
		p.Note("the bus finds nothing wrong with HIFI")
		p.EnableActions(hifiBusFailures)
		p.EnableRelease(hifiCommands)
		return
	}
	p.Note("the anomaly is still there")
	p.DeclareOffAndInvalid(HIFI())
	p.Issue(EventHIFIOff)
	p.SwitchOff(LCLHIFIWEH, LCLHIFIWEV)
	p.SwitchOff(LCLHIFIHRH, LCLHIFIHRV)
	p.SwitchOff(LCLHIFILCUNominal, LCLHIFILCURedundant)
	p.SwitchOff(LCLHIFIICUNominal, LCLHIFIICURedundant)
	p.MarkOff(unitWOV, unitHRV, unitWEV, unitWOH, unitWEH, unitHRH, unitLCU, unitIFV, unitLSU, unitFCU)
	p.EnableActions(hifiBusFailures)
}

// §4.3.3.2.2
func hifiStandby(p payload.Proc) {
	p.DisableRelease(hifiCommands)
	p.Send(hifiHLStandby)
}
