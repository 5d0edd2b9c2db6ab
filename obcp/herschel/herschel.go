// Package herschel holds the on-board control procedures with which Herschel's
// central computer (CDMS) looks after its payload, and the entries of the
// event/action table that start them, as H-P-1-ASP-TN-1072 (TN-1072) §4 specifies
// them.
//
// The payload is two cameras with spectrometers, SPIRE and PACS, and the heterodyne
// spectrometer HIFI. Each has a nominal and a redundant side, powered through
// latching current limiters (LCLs), and a terminal on the 1553 bus for each side.
//
// Give [Procedures] to an [obcp.Engine], [Entries] to an [eat.Table], [SPIRE],
// [PACS] and [HIFI] to the bus controller, and [Params] to the engine's data pool.
// Start [PayloadMode] from [fdir.Actions].Payload. The procedures command the CDMS
// through services 11, 18 and 19 and functions 10, 112 and 116. Package
// examples/spacecraft shows the whole assembly.
package herschel

import (
	"slices"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/obcp/internal/payload"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/hk"
)

// The procedures' IDs.
const (
	PayloadMode      obcp.ID = 0x0001 // PL_SC_MODE, for each change of spacecraft mode
	SPIREDRCUOff     obcp.ID = 0x1102
	SPIREOff         obcp.ID = 0x1103
	SPIREOffCtrl     obcp.ID = 0x1104
	SPIREStandby     obcp.ID = 0x1105
	SPIREOpeStop     obcp.ID = 0x1106
	SPIREOpeResume   obcp.ID = 0x1107
	PACSSafe         obcp.ID = 0x1208
	PACSBOLCOff      obcp.ID = 0x1209
	PACSPowerCycle   obcp.ID = 0x120A
	PACSImmediateOff obcp.ID = 0x120B
	PACSNormalOff    obcp.ID = 0x120C
	HIFIReset        obcp.ID = 0x130D
	HIFIStandby      obcp.ID = 0x130E
)

// The addresses of telecommands, and of the nominal sides' events. A redundant
// side reports from the next APID.
const (
	APIDCDMS  pus.APID = 0x010
	APIDHIFI  pus.APID = 0x400
	APIDPACS  pus.APID = 0x480
	APIDSPIRE pus.APID = 0x500
)

// The LCLs that the procedures switch.
const (
	LCLSPIREDPUNominal, LCLSPIREDPURedundant   = 11, 12 // digital processing unit
	LCLSPIREDRCUNominal, LCLSPIREDRCURedundant = 51, 52 // detector readout and control unit

	LCLPACSBOLCNominal, LCLPACSBOLCRedundant = 27, 28 // bolometer controller
	LCLPACSSPUNominal, LCLPACSSPURedundant   = 35, 36 // signal processing unit
	LCLPACSDPUNominal, LCLPACSDPURedundant   = 41, 42 // digital processing unit
	LCLPACSDMCNominal, LCLPACSDMCRedundant   = 65, 69 // detector and mechanism controller (DEC-MEC)

	LCLHIFIWEH, LCLHIFIWEV                 = 43, 44 // wide-band spectrometers, horizontal and vertical
	LCLHIFIHRH, LCLHIFIHRV                 = 63, 67 // high-resolution spectrometers
	LCLHIFILCUNominal, LCLHIFILCURedundant = 53, 54 // local oscillator control unit
	LCLHIFIICUNominal, LCLHIFIICURedundant = 64, 68 // instrument control unit
)

// The instruments' events that start a procedure. The bus's are in [SPIRE], [PACS]
// and [HIFI].
const (
	EventSPIREDRCUAnomaly       uint16 = 0xC000
	EventSPIREDPUAnomaly        uint16 = 0xC010
	EventSPIREOperationsAnomaly uint16 = 0xC100
	EventSPIREOperationsResume  uint16 = 0xC110

	EventPACSGoSafe       uint16 = 4
	EventPACSBOLCOff      uint16 = 5
	EventPACSPowerCycle   uint16 = 6
	EventPACSImmediateOff uint16 = 13
	EventPACSNormalOff    uint16 = 25
)

// The events that the procedures raise, as TM(5,4) from the CDMS.
const (
	EventSPIREDRCUOff    uint16 = 0x1000
	EventSPIREOff        uint16 = 0x1001
	EventSPIREShutdown   uint16 = 0x1002
	EventSPIREStopped    uint16 = 0x1003
	EventSPIREResumed    uint16 = 0x1004
	EventPACSOff         uint16 = 0x2000
	EventPACSBiasesReset uint16 = 0x2001
	EventPACSSensorsOn   uint16 = 0x2002
	EventHIFIOff         uint16 = 0x3000
	EventHIFISoftReset   uint16 = 0x3001
)

// The parameters of the data pool that the procedures read. The numbers are ours.
const (
	ParamHIFIFlagsA pus.ParamID = 0x0400 + iota // the [mil1553.Flags] of HIFI's nominal terminal
	ParamHIFIFlagsB                             // and of its redundant one
	ParamMode                                   // the spacecraft's [fdir.Mode]
)

// HIFI describes that instrument to the bus controller.
func HIFI() mil1553.Unit { return payload.Unit("HIFI", APIDHIFI, 10, 151, 170, 184) }

// SPIRE describes that instrument to the bus controller.
func SPIRE() mil1553.Unit { return payload.Unit("SPIRE", APIDSPIRE, 12, 152, 171, 185) }

// PACS describes that instrument to the bus controller.
func PACS() mil1553.Unit { return payload.Unit("PACS", APIDPACS, 14, 153, 172, 186) }

// Procedures returns the 14 procedures, in order of ID.
func Procedures() []obcp.Procedure {
	const s = time.Second
	return []obcp.Procedure{
		payload.Define(PayloadMode, "PL_SC_MODE", 30*s, payloadMode),
		payload.Define(SPIREDRCUOff, "SPIRE_DRCU_OFF", 600*s, spireDRCUOff, spireCommands, spireMeta),
		payload.Define(SPIREOff, "SPIRE_OFF", 600*s, spireOff, spireCommands, spireMeta),
		payload.Define(SPIREOffCtrl, "SPIRE_OFF_CTRL", 600*s, spireOffCtrl, spireCommands, spireMeta),
		payload.Define(SPIREStandby, "SPIRE_STANDBY", 600*s, spireStandby, spireCommands, spireMeta),
		payload.Define(SPIREOpeStop, "SPIRE_OPE_STOP", 600*s, spireOpeStop, spireCommands, spireMeta),
		payload.Define(SPIREOpeResume, "SPIRE_OPE_RESUME", 600*s, spireOpeResume, spireMeta),
		payload.Define(PACSSafe, "PACS_SAFE", 600*s, pacsSafe, pacsCommands),
		payload.Define(PACSBOLCOff, "PACS_BOLC_OFF", 600*s, pacsBOLCOff, pacsCommands),
		payload.Define(PACSPowerCycle, "PACS_POWER_CYCLE", 1500*s, pacsPowerCycle, pacsCommands, pacsSide),
		payload.Define(PACSImmediateOff, "PACS_IMMEDIATE_OFF", 600*s, pacsImmediateOff, pacsCommands),
		payload.Define(PACSNormalOff, "PACS_NORMAL_OFF", 600*s, pacsNormalOff, pacsCommands),
		payload.Define(HIFIReset, "HIFI_RESET", 600*s, hifiReset, hifiCommands, hifiSide),
		payload.Define(HIFIStandby, "HIFI_STANDBY", 600*s, hifiStandby, hifiCommands),
	}
}

// §4.4.1, whose test of the mode is the reverse of what §3.2 asks for.
func payloadMode(p payload.Proc) {
	if fdir.Mode(p.Value(ParamMode)) == fdir.Survival {
		p.Note("the instruments ask for nothing in Survival")
		return
	}
	p.Start(SPIREStandby)
	p.Start(PACSSafe)
	p.Start(HIFIStandby)
}

// Entries returns the 27 entries of the event/action table, all enabled. Those of
// HIFI_RESET name the nominal side: replace them when HIFI changes side.
func Entries() []eat.Entry { return slices.Concat(spireEntries(), pacsEntries(), hifiEntries()) }

// EventNames names the instruments' events, under their nominal APID, and the
// procedures' events.
func EventNames() map[eat.Key]string {
	return map[eat.Key]string{
		{APID: APIDSPIRE, Event: EventSPIREDRCUAnomaly}:       "DRCU anomaly",
		{APID: APIDSPIRE, Event: EventSPIREDPUAnomaly}:        "DPU power anomaly",
		{APID: APIDSPIRE, Event: EventSPIREOperationsAnomaly}: "operations anomaly",
		{APID: APIDSPIRE, Event: EventSPIREOperationsResume}:  "operations resume",
		{APID: APIDPACS, Event: EventPACSGoSafe}:              "go safe",
		{APID: APIDPACS, Event: EventPACSBOLCOff}:             "BOLC off",
		{APID: APIDPACS, Event: EventPACSPowerCycle}:          "power cycle",
		{APID: APIDPACS, Event: EventPACSImmediateOff}:        "immediate off",
		{APID: APIDPACS, Event: EventPACSNormalOff}:           "normal off",
		{APID: APIDCDMS, Event: EventSPIREDRCUOff}:            "SPIRE DRCU switched off",
		{APID: APIDCDMS, Event: EventSPIREOff}:                "SPIRE switched off",
		{APID: APIDCDMS, Event: EventSPIREShutdown}:           "SPIRE shutdown",
		{APID: APIDCDMS, Event: EventSPIREStopped}:            "SPIRE operations stopped",
		{APID: APIDCDMS, Event: EventSPIREResumed}:            "SPIRE operations resumed",
		{APID: APIDCDMS, Event: EventPACSOff}:                 "PACS is off",
		{APID: APIDCDMS, Event: EventPACSBiasesReset}:         "PACS bolometer biases at zero",
		{APID: APIDCDMS, Event: EventPACSSensorsOn}:           "PACS temperature sensors on",
		{APID: APIDCDMS, Event: EventHIFIOff}:                 "HIFI off",
		{APID: APIDCDMS, Event: EventHIFISoftReset}:           "HIFI soft reset",
	}
}

// Params returns the parameters that the procedures read, for [hk.NewPool]. A
// procedure that finds one missing ends with an error.
func Params(bus *mil1553.Controller, manager *fdir.Manager) []hk.Param {
	hifi := HIFI().Addresses
	return []hk.Param{
		payload.FlagsParam(ParamHIFIFlagsA, "SDB_RTA_CFG_HIFI_A", bus, hifi[0]),
		payload.FlagsParam(ParamHIFIFlagsB, "SDB_RTA_CFG_HIFI_B", bus, hifi[1]),
		{ID: ParamMode, Name: "SC_MODE", Read: func() (int64, bool) { return int64(manager.Mode()), true }},
	}
}
