package database

import (
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus/mib"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/internal/layout"
	"github.com/lagrange/lagrange/sce/sensor"
)

// dataBit is where a packet's data starts, after 16 bytes of headers.
const dataBit = 128

// Parameters that others depend on.
const (
	housekeepingAPID = "SM671530"
	memoryAPID       = "SM678530"
	anyState         = "SM502530" // the state, from boot or application housekeeping
	memoryID         = "SM321530"
	memoryAddress    = "SM322530"
	memoryLength     = "SM323530"
)

const dumpSPID = 190606559

// packet is a row of pid.dat for each cooler and each identifying value.
type packet struct {
	service, subtype      uint8
	spid                  uint32
	mnemonic, description string
	ids                   []int // of the first identification field, if there is one
	idByte                int
	routine               bool
	variable              bool
	interval              string // in milliseconds
}

func (g *generator) packet(p packet) {
	service, subtype, spid := itoa(p.service), itoa(p.subtype), itoa(p.spid)
	g.once("tpcf"+spid, func(string) { g.add("tpcf", mib.Row{"SPID": spid, "NAME": p.mnemonic}) })
	where := mib.Row{"TYPE": service, "STYPE": subtype, "PI1_OFF": itoa(p.idByte), "PI1_WID": "16", "PI2_OFF": "-1", "PI2_WID": "0"}
	if p.ids == nil {
		p.ids, where["PI1_OFF"], where["PI1_WID"] = []int{0}, "-1", "0"
	}
	g.once("pic"+service+","+subtype, func(string) { g.add("pic", where) })
	for _, side := range sides {
		r := mib.Row{
			"TYPE": service, "STYPE": subtype, "APID": itoa(sce.ReportAPID(side)), "PI2_VAL": "0", "SPID": spid,
			"DESCR": p.description + [...]string{"", " R"}[side], "TPSD": "-1", "DFHSIZE": "16",
			"TIME": "Y", "INTER": p.interval, "VALID": "Y", "CHECK": "1", "EVENT": "N",
		}
		if p.routine {
			r["APID"] = itoa(sce.RoutineAPID(side))
		}
		if p.variable {
			r["TPSD"], r["DFHSIZE"] = spid, "7"
		}
		for _, id := range p.ids {
			r["PI1_VAL"] = itoa(id)
			g.add("pid", r)
		}
	}
}

func parameter(name, description string, bits int) mib.Row {
	return typed(mib.Row{"NAME": name, "DESCR": description, "CATEG": "N", "NATUR": "R", "USCON": "N"}, bits)
}

func (g *generator) define(r mib.Row) { g.once("pcf"+r["NAME"], func(string) { g.add("pcf", r) }) }

// place defines a parameter, if it is new, and puts it at a bit of a packet.
func (g *generator) place(spid uint32, bit int, r mib.Row) {
	g.define(r)
	g.add("plf", mib.Row{"NAME": r["NAME"], "SPID": itoa(spid), "OFFBY": itoa(bit / 8), "OFFBI": itoa(bit % 8), "NBOCC": "1"})
}

func (g *generator) placeAPID(spid uint32, name, of string) {
	s := states{}
	for i, side := range sides {
		s[int(sce.ReportAPID(side))] = [...]string{"NOMINAL", "REDUNDANT"}[i]
		s[int(sce.RoutineAPID(side))] = s[int(sce.ReportAPID(side))]
	}
	g.place(spid, 5, g.status(parameter(name, "APID "+of, 11), s))
}

// aliases are second names that hold a value whichever software sent it
// (MA-002 Figure A3-15).
var aliases = map[string]string{
	layout.BootStatus.State.Name: anyState, layout.AppStatus.State.Name: anyState,
	layout.BootStatus.Process.Name: "SM505530", layout.AppStatus.Process.Name: "SM505530",
	layout.BootPROM.Name: "SM799530", layout.AppPROM.Name: "SM799530",
}

func (g *generator) housekeeping() {
	more := map[*layout.Packet]struct{ mnemonic, apid, interval string }{
		layout.BootHousekeeping:      {"HSK1", "SM670530", "1000"},
		layout.Housekeeping:          {"HSK2/HSK3", housekeepingAPID, "1000"},
		layout.EssentialHousekeeping: {"HSK2/HSK3", housekeepingAPID, "10000"},
		layout.BootDiagnostic:        {"DIAG1", "SM672530", ""},
		layout.AppDiagnostic:         {"DIAG2", "SM673530", ""},
		layout.HealthCheck:           {"DIAG3", "SM674530", "1000"},
		layout.Regeneration:          {"DIAG4", "SM680530", "1000"},
	}
	for _, p := range layout.Packets {
		m := more[p]
		g.packet(packet{
			service: 3, subtype: p.Subtype, spid: p.SPID, mnemonic: m.mnemonic, description: p.Description,
			ids: []int{int(p.SID)}, idByte: 16, routine: p.Routine, interval: m.interval,
		})
		g.once(fmt.Sprint("plf", p.SPID), func(string) {
			g.placeAPID(p.SPID, m.apid, m.mnemonic)
			for _, f := range p.Fields {
				g.field(p.SPID, f)
				if f.Name = aliases[f.Name]; f.Name != "" {
					g.field(p.SPID, f)
				}
			}
		})
	}
	g.place(layout.Housekeeping.SPID, dataBit, g.status(parameter("SM650530", "SID HSK", 16),
		states{int(layout.Housekeeping.SID): "NON ESSENTIAL", int(layout.EssentialHousekeeping.SID): "ESSENTIAL"}))
}

func (g *generator) field(spid uint32, f layout.Field) {
	r := parameter(f.Name, f.Description, f.Width)
	switch f.Kind {
	case layout.Text:
		g.status(r, listed(f.States...))
		if slices.Contains(f.States, "ERROR") {
			g.limit(f.Name, "U", check{kind: "H"})
		}
	case layout.Driven:
		g.linear(r, "V", f.DAC.Volts(0), -f.DAC.Volts(0)/sensor.DACOff)
	case layout.Measured:
		if f.Channel.Unit() != "" {
			g.bySide(r, housekeepingAPID, func(s sensor.Side) curve { return sensorCurve(s, f.Channel) })
		}
	}
	if spid == layout.Housekeeping.SPID {
		r["VALID"], r["VALPAR"] = validity(f), "1"
	}
	g.place(spid, dataBit+8*f.Offset+16-f.Shift-f.Width, r)
}

// validity names the parameter that must be 1 for a field of housekeeping to
// mean anything (MA-002 Figure A3-9).
func validity(f layout.Field) string {
	if i := slices.IndexFunc(layout.Spares, func(s layout.Field) bool { return s.Name == f.Name }); i >= 0 {
		return deviceStatus(layout.Readings[i].Channel) // until then its word carries the prime sensor
	}
	switch {
	case layout.Phases[0].Offset <= f.Offset && f.Offset < layout.Switches[0].Offset:
		return validInRun
	case f.Offset >= layout.Switches[0].Offset && f.Offset < layout.Drives[0].Offset,
		f.Kind == layout.Measured && f.Channel <= sensor.P8:
		return validInReadyOrRun
	}
	return ""
}

// deviceStatus names the flag that says that a sensor is marked bad.
func deviceStatus(c sensor.Channel) string {
	i := slices.IndexFunc(layout.Housekeeping.Fields, func(f layout.Field) bool { return f.Description == c.String()+" status" })
	return layout.Housekeeping.Fields[i].Name
}

// reading names the parameter of a channel.
func reading(c sensor.Channel) string {
	all := slices.Concat(layout.Readings, layout.Spares)
	return all[slices.IndexFunc(all, func(f layout.Field) bool { return f.Channel == c })].Name
}

// failureCodes is MA-002 Table 10-3.
var failureCodes = states{
	0: "ILLEGAL APID", 1: "INVALID LENGTH", 2: "BAD CHECKSUM", 3: "BAD PCKT TYPE", 4: "BAD PCKT SUBTYPE", 5: "BAD APPLIC DATA",
	16: "BAD MEMORY LOAD", 17: "BAD MEMORY DUMP", 18: "BAD MEMORY CHECK", 19: "ASW NOT LOADED", 20: "PACKET HEADER",
	21: "TRANSFER LAYER", 22: "WAIT COMPLETION",
}

// memories is MA-002 Figure A3-78. Two IDs swap their meaning when the
// application software starts.
var memories = states{
	0: "DM RAM 1", 1: "DM RAM 2", 0x2000: "DM 1553", 0x4000: "DM EXTERNAL", 0x4002: "DM FPGA 1", 0x4004: "DM FPGA 2",
	0x8000: "DM EEPROM 1", 0x8001: "DM EEPROM 2", 0x8002: "DM EEPROM 3", 0x8003: "DM EEPROM 4",
	0x8004: "DM EEPROM 5", 0x8005: "DM EEPROM 6", 0x8006: "DM EEPROM 7", 0x8007: "DM EEPROM 8",
	0x9000: "PROM OR PMRAM", 0x9001: "PM RAM (ASW)", 0x9080: "PMRAM OR PROM", 0x9081: "PM RAM (BOOT)",
}

// reports defines the packets of the standard services (MA-002 Figure A3-1).
func (g *generator) reports() {
	g.verification()
	g.events()
	g.memoryReports()

	g.packet(packet{service: 9, subtype: 9, spid: 190900530, mnemonic: "TIME VERIFIC", description: "Time Verification Report"})
	g.placeAPID(190900530, "SM679530", "TIME")
	g.place(190900530, 56, parameter("SM651530", "Type SubType 9", 16))
	clock := parameter("SM684530", "Local time", 0)
	clock["PTC"], clock["PFC"] = "9", "17"
	g.place(190900530, dataBit, clock)

	g.packet(packet{service: 17, subtype: 2, spid: 191700530, mnemonic: "LINK CONNECT", description: "Link Connection Report"})
	g.place(191700530, 56, parameter("SM653530", "Type SubType 17", 16))

	// Figures A3-20 and A3-21.
	g.packet(packet{service: 14, subtype: 4, spid: 191400530, mnemonic: "ENABLE TELEM", description: "Enabled TM Packet Report", variable: true})
	kind := parameter("SM652530", "Type SubType 14", 16)
	g.place(191400530, 56, kind)
	for i, r := range []mib.Row{
		kind, parameter("SM307530", "N repetitions", 16),
		parameter("SM308530", "TM Type", 8), parameter("SM309530", "TM Subtype", 8), parameter("SM310530", "Packet ID", 16),
	} {
		g.define(r)
		step := mib.Row{"TPSD": "191400530", "POS": itoa(i + 1), "NAME": r["NAME"], "WIDTH": itoa(min(2*i, 2))}
		if i == 1 {
			step["GRPSIZE"], step["OFFSET"] = "3", "56"
		}
		g.add("vpd", step)
	}
}

func (g *generator) verification() {
	for i, p := range []packet{
		{subtype: 1, mnemonic: "ACC SUCCESS", description: "Acceptance Report Success"},
		{subtype: 2, mnemonic: "ACC FAILURE", description: "Acceptance Report Failure", ids: failureCodes.raws()},
		{subtype: 3, mnemonic: "EXEC STARTED", description: "Execution Report Started"},
		{subtype: 7, mnemonic: "EXEC COMPLET", description: "Execution Report Completed"},
		{subtype: 8, mnemonic: "EXEC FAILURE", description: "Execution Report Failure", ids: failureCodes.raws()},
	} {
		p.service, p.spid, p.idByte = 1, 190100530+1000*uint32(p.subtype), 20
		g.packet(p)
		g.placeAPID(p.spid, name("SM", 665+i, software), p.mnemonic)
		g.place(p.spid, dataBit, parameter("SM681530", "TC packet ID", 16))
		g.place(p.spid, dataBit+16, parameter("SM682530", "TC sequence control", 16))
		if p.ids != nil {
			g.place(p.spid, dataBit+32, g.status(parameter("SM683530", "Failure code", 16), failureCodes))
		}
	}
}

func (g *generator) events() {
	events := listed(layout.StateNames...)
	delete(events, int(sce.Off))
	entered := events.raws()
	events[int(sce.EventBedRemoved)], events[int(sce.EventSwitchOff)] = "BED CHANGED", "SWITCH OFF"
	for i, p := range []packet{
		{subtype: 1, mnemonic: "EVENT REPORT", description: "SCE Event Report", ids: entered},
		{subtype: 2, mnemonic: "EXCEPTION RE", description: "SCE Exception Report", ids: []int{int(sce.EventBedRemoved)}},
		{subtype: 4, mnemonic: "ERROR REPORT", description: "SCE Error Report", ids: []int{int(sce.EventSwitchOff)}},
	} {
		p.service, p.spid, p.idByte = 5, 190500530+1000*uint32(p.subtype), 16
		g.packet(p)
		g.placeAPID(p.spid, name("SM", 675+i, software), p.mnemonic)
		g.place(p.spid, dataBit, g.status(parameter("SM311530", "Event", 16), events))
		g.place(p.spid, dataBit+16, parameter("SM312530", "SID TM5", 16))
		g.place(p.spid, dataBit+32, parameter("SM313530", "Parameter A1", 32))
		g.place(p.spid, dataBit+64, parameter("SM315530", "Parameter A2", 32))
		g.place(p.spid, dataBit+96, parameter("SM316530", "Event counter", 16))
	}
}

func (g *generator) memoryReports() {
	content := parameter("SM685530", "Data and checksum", 0)
	content["PTC"], content["PFC"] = "7", "0"
	for _, p := range []packet{
		{service: 6, subtype: 6, spid: dumpSPID, mnemonic: "MEMORY DU AB", description: "Memory Dump Absolute Add"},
		{service: 6, subtype: 10, spid: 190610530, mnemonic: "MEMORY CH AB", description: "Memory Check Absolute Add"},
	} {
		g.packet(p)
		g.placeAPID(p.spid, memoryAPID, "MEMORY")
		g.place(p.spid, dataBit, g.status(parameter(memoryID, "Memory ID", 16), memories))
		g.place(p.spid, dataBit+16, parameter(memoryAddress, "Start address", 16))
		g.place(p.spid, dataBit+32, parameter(memoryLength, "Length", 16))
	}
	g.place(dumpSPID, dataBit+48, content)
	g.place(190610530, dataBit+48, parameter("SM324530", "Checksum", 16))
}
