package spacecraft

import (
	"fmt"

	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus/hk"
)

func planckDesign() design {
	d := design{
		lines: []line{
			{29, "HFI DPU nominal", 20, nominal}, {30, "HFI DPU redundant", 20, spare},
			{11, "HFI REU nominal", 20, nominal}, {12, "HFI REU redundant", 20, spare},
			{36, "HFI DCE", 15, nominal},
			// INF-001: the 4 K cooler has power at launch, to lock its pistons.
			{37, "HFI 4KCDE nominal", 20, launch}, {38, "HFI 4KCDE redundant", 20, spare},
			{59, "HFI 4K drive nominal 1", 40, launch}, {60, "HFI 4K drive nominal 2", 40, launch},
			{61, "HFI 4K drive redundant 1", 40, spare}, {62, "HFI 4K drive redundant 2", 40, spare},
			{27, "LFI REBA nominal", 25, nominal}, {28, "LFI REBA redundant", 25, spare}, // our numbers
			{51, "LFI DAE nominal", 45, nominal}, {52, "LFI DAE redundant", 45, spare},
			{54, "SCE nominal", 0, nominal}, {53, "SCE redundant", 0, spare},
		},
		gangs: [][]uint16{{67, 68, 69, 70}, {63, 64, 65, 66}},
		instruments: []instrumentDesign{
			{bus: payloadUnit("HFI", 0x580, 16, 3), lcls: [2]uint16{29, 30}, countID: 0x0301},
			{bus: payloadUnit("LFI", 0x600, 18, 4), lcls: [2]uint16{27, 28}, oneAPID: true, countID: 0x0302},
		},
		cooler:       new(payloadUnit("SCE", 0x680, 20, 5)),
		subschedules: []uint16{70, 80, 90, 100, 370},
		fdir:         fdir.Planck(),
		thermal:      thermal.Planck(),
		procedures:   []obcp.Procedure{{ID: modeProcedure, Name: "PL_SC_MODE", Run: func(*obcp.Proc) {}}},
		params:       func(*Spacecraft) []hk.Param { return nil },
	}
	for i := range uint16(6) {
		d.lines = append(d.lines, line{39 + i, fmt.Sprint("HFI analogue belts ", i+1), 12, nominal})
	}
	for side, gang := range d.gangs {
		for i, lcl := range gang {
			d.lines = append(d.lines, line{lcl, fmt.Sprintf("compressor %v %d", Side(side), i+1), 0, spare})
		}
	}
	return d
}
