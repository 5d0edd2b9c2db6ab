package spacecraft

import (
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/obcp/planck"
	"github.com/lagrange/lagrange/pus/hk"
)

// No procedure switches LFI's computer, so TN-1072 has no numbers for it. These are ours.
const lclREBANominal, lclREBARedundant = 27, 28

func planckDesign() design {
	d := design{
		lines: slices.Concat(
			pair("HFI DPU", planck.LCLHFIDPUNominal, planck.LCLHFIDPURedundant, 20, nominal),
			pair("HFI REU", planck.LCLHFIREUNominal, planck.LCLHFIREURedundant, 20, nominal),
			[]line{{planck.LCLHFIDCE, "HFI DCE", 15, nominal}},
			bank("HFI analogue belts", planck.LCLHFIBelts, 6, 12, nominal),
			// INF-001: the 4 K cooler has power at launch, to lock its pistons.
			pair("HFI 4KCDE", planck.LCLHFI4KCDENominal, planck.LCLHFI4KCDERedundant, 20, launch),
			bank("HFI 4K drive nominal", planck.LCLHFIDriveNominal, 2, 40, launch),
			bank("HFI 4K drive redundant", planck.LCLHFIDriveRedundant, 2, 40, spare),
			pair("LFI REBA", lclREBANominal, lclREBARedundant, 25, nominal),
			pair("LFI DAE", planck.LCLLFIDAENominal, planck.LCLLFIDAERedundant, 45, nominal),
			pair("SCE", planck.LCLSCENominal, planck.LCLSCERedundant, 0, nominal),
		),
		instruments: []instrumentDesign{
			{bus: planck.HFI(), lcls: [2]uint16{planck.LCLHFIDPUNominal, planck.LCLHFIDPURedundant}, countID: 0x0301},
			{bus: planck.LFI(), lcls: [2]uint16{lclREBANominal, lclREBARedundant}, oneAPID: true, startUp: true, countID: 0x0302},
		},
		cooler:       new(planck.SCE()),
		subschedules: []uint16{70, 80, 90, 100, 370},
		fdir:         fdir.Planck(),
		thermal:      thermal.Planck(),
		procedures:   planck.Procedures(),
		entries:      planck.Entries(),
		events:       planck.EventNames(),
		params:       func(s *Spacecraft) []hk.Param { return planck.Params(s.Bus) },
	}
	d.events[eat.Key{APID: planck.APIDLFI, Event: EventStartUp}] = "start-up software waits for a command"
	for side, first := range compressorLCL {
		d.lines = append(d.lines, bank(fmt.Sprint("compressor ", fdir.Side(side)), first, 4, 0, spare)...)
		d.gangs = append(d.gangs, []uint16{first, first + 1, first + 2, first + 3})
	}
	return d
}
