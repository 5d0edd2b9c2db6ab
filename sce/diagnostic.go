package sce

import (
	"strings"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce/internal/layout"
)

// BlockMap has one bit for each of the 2,048 blocks of a memory.
type BlockMap [128]uint16

// Blocks lists the blocks whose bit is set.
func (m BlockMap) Blocks() (blocks []int) {
	for block := range 16 * len(m) {
		if m[block/16]>>(block%16)&1 != 0 {
			blocks = append(blocks, block)
		}
	}
	return blocks
}

func (m *BlockMap) mark(block uint32) { m[block/16] |= 1 << (block % 16) }

// BootDiagnostic is TM(3,26) with SID 1, sent after each hardware test and
// software transfer in Boot. It holds the latest result of each; the zero value
// means that nothing failed.
type BootDiagnostic struct {
	Terminal     uint16     // failed tests of the bus interface (MA-002 Table 10-14)
	FPGA         uint16     // registers with a wrong value (Table 10-15)
	PROM         bool       // wrong checksum
	ProgramRAM   BlockMap   // bad blocks of 64 words
	BadAddresses [16]uint32 // the first bad words of program RAM, then zeros
	DataRAM      uint16     // bit 0: a bad word; bit 1: the content was not restored
	EEPROM       BlockMap   // bad blocks of 256 words
	Transfer     bool       // the transferred software has a wrong checksum
}

// ParseBootDiagnostic decodes a [BootDiagnostic].
func ParseBootDiagnostic(tm pus.TM) (BootDiagnostic, error) {
	if _, err := identify(tm, "the boot diagnostic", layout.BootDiagnostic); err != nil {
		return BootDiagnostic{}, err
	}
	data := tm.Data
	d := BootDiagnostic{
		Terminal: layout.BootTerminal.Get(data), FPGA: layout.BootFPGA.Get(data), PROM: layout.BootPROM.Flag(data),
		DataRAM: layout.BootDataRAM.Get(data), Transfer: layout.BootTransfer.Flag(data),
	}
	getWords(d.ProgramRAM[:], layout.BootProgramRAM, data)
	getWords(d.EEPROM[:], layout.BootEEPROM, data)
	for i := range d.BadAddresses {
		d.BadAddresses[i] = uint32(layout.BootBadAddresses[2*i].Get(data))<<16 | uint32(layout.BootBadAddresses[2*i+1].Get(data))
	}
	return d, nil
}

func (d *BootDiagnostic) encode(buffer []byte) []byte {
	data := layout.BootDiagnostic.Blank(buffer)
	layout.BootTerminal.Put(data, d.Terminal)
	layout.BootFPGA.Put(data, d.FPGA)
	layout.BootPROM.PutFlag(data, d.PROM)
	layout.BootDataRAM.Put(data, d.DataRAM)
	layout.BootTransfer.PutFlag(data, d.Transfer)
	putWords(data, layout.BootProgramRAM, d.ProgramRAM[:])
	putWords(data, layout.BootEEPROM, d.EEPROM[:])
	for i, address := range d.BadAddresses {
		putWords(data, layout.BootBadAddresses[2*i:], []uint16{uint16(address >> 16), uint16(address)})
	}
	return data
}

// AppDiagnostic is TM(3,26) with SID 2, sent after each hardware test in Init.
// The zero value means that nothing failed.
type AppDiagnostic struct {
	PROM   bool     // wrong checksum
	EEPROM BlockMap // bad blocks of 256 words
	Timers uint16   // bits 0 to 8: the external timers; bit 9: the FPGA's
}

// ParseAppDiagnostic decodes an [AppDiagnostic].
func ParseAppDiagnostic(tm pus.TM) (AppDiagnostic, error) {
	if _, err := identify(tm, "the application diagnostic", layout.AppDiagnostic); err != nil {
		return AppDiagnostic{}, err
	}
	d := AppDiagnostic{PROM: layout.AppPROM.Flag(tm.Data), Timers: layout.AppTimers.Get(tm.Data)}
	getWords(d.EEPROM[:], layout.AppEEPROM, tm.Data)
	return d, nil
}

func (d *AppDiagnostic) encode(buffer []byte) []byte {
	data := layout.AppDiagnostic.Blank(buffer)
	layout.AppPROM.PutFlag(data, d.PROM)
	layout.AppTimers.Put(data, d.Timers)
	putWords(data, layout.AppEEPROM, d.EEPROM[:])
	return data
}

// Progress is TM(3,26) with SID 3 or 4, sent every second of a health check or
// regeneration, and once more, with Step 0, when it has ended.
type Progress struct {
	Procedure State  // HealthCheck or Regeneration
	Step      int    // from 1 (MA-002 Tables 10-18 and 10-21)
	Failures  uint32 // bit n-1 is set if step n failed or was left out
}

// ParseProgress decodes a [Progress].
func ParseProgress(tm pus.TM) (Progress, error) {
	packet, err := identify(tm, "a health check or regeneration diagnostic", layout.HealthCheck, layout.Regeneration)
	if err != nil {
		return Progress{}, err
	}
	p := Progress{Procedure: HealthCheck}
	if packet == layout.Regeneration {
		p.Procedure = Regeneration
	}
	_, f := p.layout()
	p.Step, p.Failures = int(f.Step.Get(tm.Data)), uint32(f.High.Get(tm.Data))<<16|uint32(f.Low.Get(tm.Data))
	return p, nil
}

// Failed lists the steps in Failures.
func (p Progress) Failed() (steps []int) {
	for bit := range 32 {
		if p.Failures>>bit&1 != 0 {
			steps = append(steps, bit+1)
		}
	}
	return steps
}

// StepName names a step of the procedure, as in "bed2 gas gap". Like the
// manual's tables it counts beds from 1.
func (p Progress) StepName(step int) string {
	_, f := p.layout()
	return strings.ToLower(enum.Name(f.Step.States, "step", max(step, 0)))
}

func (p Progress) layout() (*layout.Packet, *layout.Progress) {
	if p.Procedure == Regeneration {
		return layout.Regeneration, &layout.RegenerationProgress
	}
	return layout.HealthCheck, &layout.HealthCheckProgress
}

func (p Progress) encode(buffer []byte) []byte {
	packet, f := p.layout()
	data := packet.Blank(buffer)
	f.Step.Put(data, uint16(p.Step))
	f.Low.Put(data, uint16(p.Failures))
	f.High.Put(data, uint16(p.Failures>>16))
	return data
}
