package herschel

import (
	"time"

	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/obcp/internal/payload"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

// switchPACSOffSafely is "PACS Switch-OFF in a safe way" (§4.2.3.2.5).
func switchPACSOffSafely(p payload.Proc) {
	p.Send(enterSafeMode())
	for _, bias := range []uint32{
		biasVL, biasVCH, biasVH, biasVRL, biasVINJ, biasVDL, biasVGL, biasVSS, biasVDD, biasVGG,
		biasCKRLH, biasCKRLL, biasVDECXH, biasVDECXL, biasVSMSH, biasVSMSL, biasVDLBU, biasVHBlind, biasVGLBU, biasVSSBU,
	} {
		p.Send(zeroBias(bias))
	}
	p.Wait(time.Second)
	p.Send(zeroBias(biasVDDProtCL))
	p.Send(zeroBias(biasVDDProtBU))
	p.Send(zeroBias(biasGNDBU))
	p.Issue(EventPACSBiasesReset)
	p.Send(toBOLC(probesOff))
	p.Send(toBOLC(groupsOff))
	p.Wait(2 * time.Second)
	cutPACS(p)
	p.Issue(EventPACSOff)
}

// switchPACSOn is "PACS Switch-ON" (§4.2.3.2.3).
func switchPACSOn(p payload.Proc) {
	step := func(tc pus.TC, seconds time.Duration) {
		p.Send(tc)
		p.Wait(seconds * time.Second)
	}
	power := func(nominal, redundant uint16, seconds time.Duration) {
		p.SwitchOn(payload.BySide(p, pacsSide, nominal, redundant))
		p.Wait(seconds * time.Second)
		p.Wait(3 * time.Second) // for jitter
	}
	rt := PACS().Addresses[p.Param(pacsSide)]

	p.Configure(rt, mil1553.On|mil1553.Valid, mil1553.FDIREnabled)
	power(LCLPACSDPUNominal, LCLPACSDPURedundant, 12)
	step(dpuboot.ForceBoot.TC().To(APIDPACS), 3)
	p.Configure(rt, mil1553.FDIREnabled, 0)
	p.Send(checkMemory(0x0100, 0x4000, 0x1551))
	p.Send(checkMemory(0x0100, 0x5551, 0xFFFF))

	power(LCLPACSDMCNominal, LCLPACSDMCRedundant, 15)
	p.Send(resetLinks())
	step(establish(dmcLink, master), 4)
	step(dumpMemory(0x3100, 0x0000, 0x0011), 1)
	step(copyToRAM(dmc, 0x0000, 0x6EE00, 0x4000), 2)
	step(copyToRAM(dmc, 0x8000, 0x8000, 0x8000), 2)
	p.Wait(4 * time.Second)
	step(startSoftware(dmcLink, 0x8032), 10)
	step(establish(dmcLink, slave), 3)

	power(LCLPACSBOLCNominal, LCLPACSBOLCRedundant, 10)
	step(resetSMCSChip2(), 4)
	step(toBOLC(probesOn), 6)

	power(LCLPACSSPUNominal, LCLPACSSPURedundant, 15)
	step(resetLinks(), 4)
	step(establish(dmcLink, slave), 10)
	step(establish(blueLink, master), 4)
	step(establish(redLink, master), 4)
	step(copyToRAM(redSPU, 0x100, 0x100, 0x01E0), 2)
	step(copyToRAM(redSPU, 0x300, 0x300, 0x0700), 2)
	step(copyToRAM(redSPU, 0xA00, 0xA00, 0xA600), 2)
	step(copyToRAM(blueSPU, 0x100, 0x100, 0x01E0), 2)
	step(copyToRAM(blueSPU, 0x300, 0x300, 0x0700), 2)
	step(copyToRAM(blueSPU, 0xA00, 0xA00, 0xA600), 4)
	step(startSoftware(blueLink, 0xA02), 3)
	step(establish(blueLink, slave), 4)
	step(startSoftware(redLink, 0xA02), 3)
	step(establish(redLink, slave), 5)
	step(connectToDMC(redSPU), 1)
	step(connectToDMC(blueSPU), 2)
	step(connectDMCToBlue(), 1)
	step(connectDMCToRed(), 2)

	step(switchSensorsOn(), 1)
	p.Issue(EventPACSSensorsOn)
	for _, function := range []uint32{
		1,  // SPU temperatures and voltages
		2,  // DMC temperatures
		3,  // DMC error and memory counters
		6,  // the link between DMC and BOLC
		7,  // blue SPU alive
		8,  // blue SPU memory
		9,  // red SPU alive
		10, // red SPU memory
		11, // DPU housekeeping
		13, // BOLC temperatures
		16, // the cooler's heat switches
		19, // the bolometers' heater
	} {
		p.Send(enableAutonomy(function))
	}
	p.MarkOn(unitBOLC, unitDMC, unitDPUAndSPU)
}
