package spacecraft

import (
	"slices"

	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/obcp/herschel"
	"github.com/lagrange/lagrange/pus/hk"
)

func herschelDesign() design {
	return design{
		lines: slices.Concat(
			pair("SPIRE DPU", herschel.LCLSPIREDPUNominal, herschel.LCLSPIREDPURedundant, 15, nominal),
			pair("SPIRE DRCU", herschel.LCLSPIREDRCUNominal, herschel.LCLSPIREDRCURedundant, 80, nominal),
			pair("PACS DPU", herschel.LCLPACSDPUNominal, herschel.LCLPACSDPURedundant, 15, nominal),
			pair("PACS SPU", herschel.LCLPACSSPUNominal, herschel.LCLPACSSPURedundant, 30, nominal),
			pair("PACS BOLC", herschel.LCLPACSBOLCNominal, herschel.LCLPACSBOLCRedundant, 45, nominal),
			pair("PACS DEC-MEC", herschel.LCLPACSDMCNominal, herschel.LCLPACSDMCRedundant, 60, nominal),
			pair("HIFI ICU", herschel.LCLHIFIICUNominal, herschel.LCLHIFIICURedundant, 30, nominal),
			pair("HIFI LCU", herschel.LCLHIFILCUNominal, herschel.LCLHIFILCURedundant, 90, nominal),
			[]line{
				{herschel.LCLHIFIWEH, "HIFI WEH", 30, nominal}, {herschel.LCLHIFIWEV, "HIFI WEV", 30, nominal},
				{herschel.LCLHIFIHRH, "HIFI HRH", 65, nominal}, {herschel.LCLHIFIHRV, "HIFI HRV", 65, nominal},
			},
		),
		instruments: []instrumentDesign{
			{
				bus: herschel.HIFI(), lcls: [2]uint16{herschel.LCLHIFIICUNominal, herschel.LCLHIFIICURedundant}, bootROM: true, countID: 0x0301,
				reset: []byte{0x10, 0x03}, // HIFI_Reset
			},
			{bus: herschel.SPIRE(), lcls: [2]uint16{herschel.LCLSPIREDPUNominal, herschel.LCLSPIREDPURedundant}, bootROM: true, countID: 0x0302},
			{bus: herschel.PACS(), lcls: [2]uint16{herschel.LCLPACSDPUNominal, herschel.LCLPACSDPURedundant}, bootROM: true, countID: 0x0303},
		},
		subschedules: []uint16{70, 90, 100, 370},
		fdir:         fdir.Herschel(),
		thermal:      thermal.Herschel(),
		procedures:   herschel.Procedures(),
		entries:      herschel.Entries(),
		events:       herschel.EventNames(),
		params:       func(s *Spacecraft) []hk.Param { return herschel.Params(s.Bus, s.FDIR) },
	}
}
