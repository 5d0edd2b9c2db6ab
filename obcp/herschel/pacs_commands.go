package herschel

import (
	"encoding/binary"

	"github.com/lagrange/lagrange/pus"
)

// The parts of PACS, as the function IDs of its TC(8,4).
const (
	dpu     = 0x64
	blueSPU = 0x65 // SPUS, for short wavelengths
	redSPU  = 0x66 // SPUL, for long ones
	dmc     = 0x67
)

// The DPU's links to the other parts, and its roles on a link.
const (
	dmcLink, blueLink, redLink = 0, 1, 2
	master, slave              = 1, 2
)

// pacsActivity returns a TC(8,4) whose SID counts its 32-bit parameters.
func pacsActivity(part, activity uint8, params ...uint32) pus.TC {
	data := pus.AppendWords([]byte{part, activity}, uint16(len(params)))
	for _, param := range params {
		data = binary.BigEndian.AppendUint32(data, param)
	}
	return pus.TC{APID: APIDPACS, Service: 8, Subtype: 4, Data: data}
}

// pacsProcedure returns the TC(18,3) that starts one of PACS's own procedures.
// Unlike the CDMS's, it ends without a count of 64-bit parameters.
func pacsProcedure(id uint16, params ...uint32) pus.TC {
	data := pus.AppendWords(nil, id, uint16(len(params)))
	for i, param := range params {
		data = binary.BigEndian.AppendUint32(pus.AppendWords(data, uint16(i+1)), param)
	}
	return pus.TC{APID: APIDPACS, Service: 18, Subtype: 3, Data: data}
}

func pacsMemory(subtype uint8, memory, start, n uint16) pus.TC {
	return pus.TC{APID: APIDPACS, Service: 6, Subtype: subtype, Data: pus.AppendWords(nil, memory, start, n)}
}

func dumpMemory(memory, start, n uint16) pus.TC  { return pacsMemory(5, memory, start, n) }
func checkMemory(memory, start, n uint16) pus.TC { return pacsMemory(9, memory, start, n) }

func enterSafeMode() pus.TC                   { return pacsProcedure(24) }
func establish(link, role uint32) pus.TC      { return pacsProcedure(19, link, role) }
func startSoftware(link, entry uint32) pus.TC { return pacsProcedure(21, link, ram, entry) }

// The memory IDs of the DMC and the SPUs.
const ram, eeprom = 1, 3

func copyToRAM(part uint8, from, to, length uint32) pus.TC {
	return pacsActivity(part, 0x65, eeprom, from, ram, to, length)
}

func resetLinks() pus.TC             { return pacsActivity(dpu, 0x0B) }
func enableAutonomy(n uint32) pus.TC { return pacsActivity(dpu, 0x06, n, 1) }

func connectToDMC(spu uint8) pus.TC { return pacsActivity(spu, 0x10, 0x22) }
func connectDMCToBlue() pus.TC      { return pacsActivity(dmc, 0x57, master) }
func connectDMCToRed() pus.TC       { return pacsActivity(dmc, 0x56, master) }
func resetSMCSChip2() pus.TC        { return pacsActivity(dmc, 0x59) }
func switchSensorsOn() pus.TC       { return pacsActivity(dmc, 0x5F) }

// The DMC passes these on to the bolometer controller.
func toBOLC(command uint32) pus.TC { return pacsActivity(dmc, 0x21, command) }
func zeroBias(bias uint32) pus.TC  { return toBOLC(bias << 16) }

const (
	probesOn  = 0x0700_00FF
	probesOff = 0x0700_0000
	groupsOff = 0x0A00_0000
)

// The bolometers' biases.
const (
	biasVH = iota + 1
	biasVL
	biasVRL
	biasVINJ
	biasVCH
	biasVDL
	biasVSS
	biasVGL
	biasCKRLH
	biasCKRLL
	biasVDECXH
	biasVDECXL
	biasVSMSH
	biasVSMSL
	biasVGG
	biasVDD
	biasVSSBU
	biasVDLBU
	biasVGLBU
	biasVHBlind
	biasVDDProtCL
	biasVDDProtBU
	biasGNDBU
)
