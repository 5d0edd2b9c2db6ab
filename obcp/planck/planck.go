// Package planck holds the on-board control procedures with which Planck's central
// computer (CDMS) looks after its payload, and the entries of the event/action
// table that start them, as H-P-1-ASP-TN-1072 (TN-1072) §5 specifies them.
//
// The payload is the High and Low Frequency Instruments (HFI, LFI) and the
// sorption cooler's electronics (SCE). Each has a nominal and a redundant side,
// powered through latching current limiters (LCLs), and a terminal on the 1553 bus
// for each side.
//
// Give [Procedures] to an [obcp.Engine], [Entries] to an [eat.Table], [HFI], [LFI]
// and [SCE] to the bus controller, and [Params] to the engine's data pool. The
// procedures command the CDMS through services 11, 18 and 19 and functions 10, 112
// and 116. Package examples/spacecraft shows the whole assembly.
package planck

import (
	"slices"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/obcp/internal/payload"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/hk"
)

// The procedures' IDs.
const (
	PayloadMode    obcp.ID = 0x0001 // PL_SC_MODE, for each change of spacecraft mode
	HFIOff         obcp.ID = 0x2102
	HFIDPURestart  obcp.ID = 0x2103
	LFIRAAOff      obcp.ID = 0x2204
	LFICheckREBATM obcp.ID = 0x2205
	SCE20APowerOff obcp.ID = 0x2306
	SCE20APowerOn  obcp.ID = 0x2307
	SCEOff         obcp.ID = 0x2308
)

// The addresses of telecommands, and of the nominal sides' events. A redundant
// side reports from the next APID, except LFI's.
const (
	APIDCDMS pus.APID = 0x010
	APIDHFI  pus.APID = 0x580
	APIDLFI  pus.APID = 0x600
	APIDSCE  pus.APID = 0x680
)

// The LCLs that the procedures switch.
const (
	LCLHFIREUNominal, LCLHFIREURedundant     = 11, 12 // readout electronics
	LCLHFIDPUNominal, LCLHFIDPURedundant     = 29, 30 // data processing unit
	LCLHFIDCE                                = 36     // dilution cooler electronics
	LCLHFI4KCDENominal, LCLHFI4KCDERedundant = 37, 38 // 4 K cooler electronics
	LCLHFIBelts                              = 39     // the first of six, for the analogue belts
	LCLHFIDriveNominal, LCLHFIDriveRedundant = 59, 61 // the first of two each, for the 4 K compressors
	LCLLFIDAENominal, LCLLFIDAERedundant     = 51, 52 // data acquisition electronics

	// A swap in the cabling crosses the labels of the cooler's lines.
	LCLSCENominal, LCLSCERedundant               = 54, 53
	LCLCompressorNominal, LCLCompressorRedundant = 67, 63 // the first of four each, which switch as one
)

// The instruments' events that start a procedure. The bus's are in [HFI], [LFI]
// and [SCE].
const (
	EventLFIDAELost uint16 = 0x5105 // no housekeeping from the data acquisition electronics
	EventSCEBoot    uint16 = 1
	EventSCEInit    uint16 = 2
	EventSCEReady   uint16 = 3
	// EventSCEShutdown is 8 in TN-1072. In the cooler's later manual, 8 says that
	// it has reached Normal.
	EventSCEShutdown        uint16 = 9
	EventSCEOverTemperature uint16 = 11
)

// The events that the procedures raise, as TM(5,4) from the CDMS.
const (
	// EventLFIStandby has Params 0xFFFF if LFI kept sending events, and otherwise 0.
	EventLFIStandby uint16 = 0x2000
	EventLFIOff     uint16 = 0x2001
)

// The parameters of the data pool that the procedures read. The numbers are ours.
const (
	ParamHFIFlagsA  pus.ParamID = 0x0400 + iota // the [mil1553.Flags] of HFI's nominal terminal
	ParamHFIFlagsB                              // and of its redundant one
	ParamHFIPackets                             // how many packets the bus has collected from HFI
	ParamLFIPackets                             // and from LFI
)

// HFI describes the High Frequency Instrument to the bus controller.
func HFI() mil1553.Unit { return payload.Unit("HFI", APIDHFI, 16, 154, 173, 187) }

// LFI describes the Low Frequency Instrument to the bus controller.
func LFI() mil1553.Unit { return payload.Unit("LFI", APIDLFI, 18, 155, 174, 188) }

// SCE describes the sorption cooler to the bus controller.
func SCE() mil1553.Unit { return payload.Unit("SCE", APIDSCE, 20, 156, 175, 189) }

// Procedures returns the 8 procedures, in order of ID.
func Procedures() []obcp.Procedure {
	const s = time.Second
	return []obcp.Procedure{
		payload.Define(PayloadMode, "PL_SC_MODE", 30*s, payloadMode),
		payload.Define(HFIOff, "HFI_OFF", 600*s, hfiOff, hfiCommands),
		payload.Define(HFIDPURestart, "HFI_DPU_RESTART", 1200*s, hfiDPURestart, hfiCommands, hfiSide, hfiAttempts),
		payload.Define(LFIRAAOff, "LFI_RAA_OFF", 600*s, lfiRAAOff, lfiCommands, lfiMeta),
		payload.Define(LFICheckREBATM, "LFI_CHECK_REBA_TM", 1200*s, lfiCheckREBATM, lfiCommands, lfiMeta),
		payload.Define(SCE20APowerOff, "SCE_20A_POWER_OFF", 600*s, sce20APowerOff, sceCommands, sceMeta),
		payload.Define(SCE20APowerOn, "SCE_20A_POWER_ON", 600*s, sce20APowerOn, sceSide),
		payload.Define(SCEOff, "SCE_OFF", 600*s, sceOff, sceCommands, sceMeta),
	}
}

// §5.4.1
func payloadMode(p payload.Proc) { p.Note("HFI, LFI and the cooler ask for nothing") }

// Entries returns the 17 entries of the event/action table, all enabled. That of
// HFI_DPU_RESTART names the nominal side: replace it when HFI changes side.
func Entries() []eat.Entry { return slices.Concat(hfiEntries(), lfiEntries(), sceEntries()) }

// EventNames names the instruments' events, under their nominal APID, and the
// procedures' events.
func EventNames() map[eat.Key]string {
	return map[eat.Key]string{
		{APID: APIDHFI, Event: 128}:                     "REU FPGA synchronisation failure",
		{APID: APIDHFI, Event: 130}:                     "loss of DPU-REU communication",
		{APID: APIDHFI, Event: 132}:                     "loss of DPU-4KCDE communication",
		{APID: APIDHFI, Event: 134}:                     "loss of DPU-DCE communication",
		{APID: APIDLFI, Event: EventLFIDAELost}:         "loss of housekeeping from the DAE",
		{APID: APIDSCE, Event: EventSCEBoot}:            "Boot entered",
		{APID: APIDSCE, Event: EventSCEInit}:            "Init entered",
		{APID: APIDSCE, Event: EventSCEReady}:           "Ready entered",
		{APID: APIDSCE, Event: EventSCEShutdown}:        "Shutdown entered",
		{APID: APIDSCE, Event: EventSCEOverTemperature}: "electronics over temperature",
		{APID: APIDCDMS, Event: EventLFIStandby}:        "LFI standby",
		{APID: APIDCDMS, Event: EventLFIOff}:            "LFI off",
	}
}

// Params returns the parameters that the procedures read, for [hk.NewPool]. A
// procedure that finds one missing ends with an error.
func Params(bus *mil1553.Controller) []hk.Param {
	packets := func(id pus.ParamID, name string, rt []mil1553.Address) hk.Param {
		return hk.Param{ID: id, Name: name, Bits: 32, Read: func() (int64, bool) {
			return int64(bus.Counts(rt[0]).TM + bus.Counts(rt[1]).TM), true
		}}
	}
	hfi := HFI().Addresses
	return []hk.Param{
		payload.FlagsParam(ParamHFIFlagsA, "SDB_RTA_CFG_HFI_A", bus, hfi[0]),
		payload.FlagsParam(ParamHFIFlagsB, "SDB_RTA_CFG_HFI_B", bus, hfi[1]),
		packets(ParamHFIPackets, "SDB_NOF_HFI_TM", hfi),
		packets(ParamLFIPackets, "SDB_NOF_LFI_TM", LFI().Addresses),
	}
}
