package spacecraft

import (
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/hk"
)

func payloadUnit(name string, apid pus.APID, rt mil1553.Address, nth uint16) mil1553.Unit {
	return mil1553.Unit{
		Name: name, APIDs: []pus.APID{apid}, Addresses: []mil1553.Address{rt, rt + 1},
		InvalidEvent: 151 + nth, SickTCEvent: 170 + nth, SickTMEvent: 184 + nth,
	}
}

func herschelDesign() design {
	return design{
		lines: []line{
			{11, "SPIRE DPU nominal", 15, nominal}, {12, "SPIRE DPU redundant", 15, spare},
			{51, "SPIRE DRCU nominal", 80, nominal}, {52, "SPIRE DRCU redundant", 80, spare},
			{41, "PACS DPU nominal", 15, nominal}, {42, "PACS DPU redundant", 15, spare},
			{35, "PACS SPU nominal", 30, nominal}, {36, "PACS SPU redundant", 30, spare},
			{27, "PACS BOLC nominal", 45, nominal}, {28, "PACS BOLC redundant", 45, spare},
			{65, "PACS DEC-MEC nominal", 60, nominal}, {69, "PACS DEC-MEC redundant", 60, spare},
			{64, "HIFI ICU nominal", 30, nominal}, {68, "HIFI ICU redundant", 30, spare},
			{53, "HIFI LCU nominal", 90, nominal}, {54, "HIFI LCU redundant", 90, spare},
			{43, "HIFI WEH", 30, nominal}, {44, "HIFI WEV", 30, nominal},
			{63, "HIFI HRH", 65, nominal}, {67, "HIFI HRV", 65, nominal},
		},
		instruments: []instrumentDesign{
			{bus: payloadUnit("HIFI", 0x400, 10, 0), lcls: [2]uint16{64, 68}, bootROM: true, countID: 0x0301},
			{bus: payloadUnit("SPIRE", 0x500, 12, 1), lcls: [2]uint16{11, 12}, bootROM: true, countID: 0x0302},
			{bus: payloadUnit("PACS", 0x480, 14, 2), lcls: [2]uint16{41, 42}, bootROM: true, countID: 0x0303},
		},
		subschedules: []uint16{70, 90, 100, 370},
		fdir:         fdir.Herschel(),
		thermal:      thermal.Herschel(),
		procedures:   []obcp.Procedure{{ID: modeProcedure, Name: "PL_SC_MODE", Run: func(*obcp.Proc) {}}},
		params:       func(*Spacecraft) []hk.Param { return nil },
	}
}
