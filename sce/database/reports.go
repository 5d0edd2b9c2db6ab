package database

import (
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/internal/layout"
)

// failureCodes is MA-002 Table 10-3.
var failureCodes = map[int]string{
	0: "ILLEGAL APID", 1: "INVALID LENGTH", 2: "BAD CHECKSUM", 3: "BAD PCKT TYPE", 4: "BAD PCKT SUBTYPE", 5: "BAD APPLIC DATA",
	16: "BAD MEMORY LOAD", 17: "BAD MEMORY DUMP", 18: "BAD MEMORY CHECK", 19: "ASW NOT LOADED", 20: "PACKET HEADER",
	21: "TRANSFER LAYER", 22: "WAIT COMPLETION",
}

// memories is MA-002 Figure A3-78. Two IDs swap their meaning when the
// application software starts.
var memories = map[int]string{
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
	g.packet(dict.Packet{
		Name: "TIME VERIFIC", Description: "Time Verification Report", Service: 9, Subtype: 9, SPID: 190900530,
		Fields:   []dict.Field{{Name: "SM684530", Description: "Local time", Type: dict.Time(pus.TimeCode{})}},
		Overlays: []dict.Overlay{apid("SM679530", "TIME"), typeAndSubtype("SM651530", 9)},
	}, false)
	g.packet(dict.Packet{
		Name: "LINK CONNECT", Description: "Link Connection Report", Service: 17, Subtype: 2, SPID: 191700530,
		Overlays: []dict.Overlay{typeAndSubtype("SM653530", 17)},
	}, false)

	// Figures A3-20 and A3-21.
	kinds := field("SM307530", "N repetitions", 16)
	kinds.Each = []dict.Field{
		g.limited(field("SM308530", "TM Type", 8)), g.limited(field("SM309530", "TM Subtype", 8)), g.limited(field("SM310530", "Packet ID", 16)),
	}
	g.packet(dict.Packet{
		Name: "ENABLE TELEM", Description: "Enabled TM Packet Report", Service: 14, Subtype: 4, SPID: 191400530,
		Fields: []dict.Field{kinds}, Overlays: []dict.Overlay{typeAndSubtype("SM652530", 14)},
	}, false)
}

// A code or an event that has no name must not hide its report, so each has a
// plain number under the parameter that names it.

func (g *generator) verification() {
	for i, p := range []dict.Packet{
		{Subtype: 1, Name: "ACC SUCCESS", Description: "Acceptance Report Success"},
		{Subtype: 2, Name: "ACC FAILURE", Description: "Acceptance Report Failure"},
		{Subtype: 3, Name: "EXEC STARTED", Description: "Execution Report Started"},
		{Subtype: 7, Name: "EXEC COMPLET", Description: "Execution Report Completed"},
		{Subtype: 8, Name: "EXEC FAILURE", Description: "Execution Report Failure"},
	} {
		p.Service, p.SPID = 1, 190100530+1000*uint32(p.Subtype)
		p.Fields = []dict.Field{field("SM681530", "TC packet ID", 16), field("SM682530", "TC sequence control", 16)}
		p.Overlays = []dict.Overlay{apid(name("SM", 665+i, software), p.Name)}
		if p.Subtype%2 == 0 {
			p.Fields = append(p.Fields, field("SM687530", "Failure number", 16))
			p.Overlays = append(p.Overlays, dict.Overlay{Bit: 32, Field: status("SM683530", "Failure code", 16, dict.StatesOf(failureCodes))})
		}
		g.packet(p, false)
	}
}

func (g *generator) events() {
	events := append(dict.States(layout.StateNames...)[sce.Boot:],
		dict.State{Raw: int64(sce.EventBedRemoved), Name: "BED CHANGED"}, dict.State{Raw: int64(sce.EventSwitchOff), Name: "SWITCH OFF"})
	for i, p := range []dict.Packet{
		{Subtype: 1, Name: "EVENT REPORT", Description: "SCE Event Report"},
		{Subtype: 2, Name: "EXCEPTION RE", Description: "SCE Exception Report"},
		{Subtype: 4, Name: "ERROR REPORT", Description: "SCE Error Report"},
	} {
		p.Service, p.SPID = 5, 190500530+1000*uint32(p.Subtype)
		p.Fields = []dict.Field{
			field("SM686530", "Event number", 16), field("SM312530", "SID TM5", 16),
			field("SM313530", "Parameter A1", 32), field("SM315530", "Parameter A2", 32), field("SM316530", "Event counter", 16),
		}
		p.Overlays = []dict.Overlay{apid(name("SM", 675+i, software), p.Name), {Field: status("SM311530", "Event", 16, events)}}
		g.packet(p, false)
	}
}

func (g *generator) memoryReports() {
	where := func(last dict.Field) []dict.Field {
		return []dict.Field{
			status(memoryID, "Memory ID", 16, dict.StatesOf(memories)), field(memoryAddress, "Start address", 16), field(memoryLength, "Length", 16), last,
		}
	}
	g.packet(dict.Packet{
		Name: "MEMORY DU AB", Description: "Memory Dump Absolute Add", Service: 6, Subtype: 6, SPID: 190606559,
		Fields:   where(dict.Field{Name: "SM685530", Description: "Data and checksum", Type: dict.Bytes(0)}),
		Overlays: append(lookupTable(48), apid(memoryAPID, "MEMORY")),
	}, false)
	g.packet(dict.Packet{
		Name: "MEMORY CH AB", Description: "Memory Check Absolute Add", Service: 6, Subtype: 10, SPID: 190610530,
		Fields: where(field("SM324530", "Checksum", 16)), Overlays: []dict.Overlay{apid(memoryAPID, "MEMORY")},
	}, false)
}
