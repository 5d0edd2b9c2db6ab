package sce

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/memory"
)

// MemoryLayout returns the layout that builds the cooler's memory commands and
// parses its dumps and checks. An address has 32 bits, of which the top half is
// the memory ID of MA-002 Table 10-24; leave the ID of a range zero.
func MemoryLayout() memory.Layout { return memory.Layout{Address: 4, Length: 2, LoadSpare: 1} }

// The first addresses of the memories, as the boot software sees them. The
// application software sees the first two swapped.
const (
	PROMAddress       uint32 = 0x90000000 // 32 Ki words of 48 bits, read-only
	ProgramRAMAddress uint32 = 0x90800000 // 128 Ki words of 48 bits
	DataRAMAddress    uint32 = 0x00000000 // 128 Ki words of 32 bits
	EEPROMAddress     uint32 = 0x80000000 // 512 Ki words of 32 bits
)

const ramWords = 0x20000

// store is the memories of MA-002 Table 10-25.
type store struct {
	prom, program, data, eeprom   *bank
	terminal, terminalRAM         *bank // of the 1553 interface
	timers, fpga, moreFPGA        *bank
	banks                         []*bank
	bootServer, applicationServer *memory.Server
	checksumAt                    [2]uint32 // for each EEPROM, in words from the first
	blankChecksum                 uint16
	// runnable says that program RAM holds software with a good checksum.
	runnable bool
}

func (c *Controller) initStore() error {
	s := &c.store
	add := func(first, words uint32, wordSize int) *bank {
		s.banks = append(s.banks, newBank(first, words, wordSize))
		return s.banks[len(s.banks)-1]
	}
	s.prom, s.program = add(PROMAddress, 0x8000, 6), add(ProgramRAMAddress, ramWords, 6)
	s.data, s.eeprom = add(DataRAMAddress, ramWords, 4), add(EEPROMAddress, 2*eepromWords, 4)
	s.terminal, s.terminalRAM = add(0x20000000, 0x20, 4), add(0x20004000, 0x4000, 4)
	s.timers, s.fpga, s.moreFPGA = add(0x40000000, 12, 4), add(0x40020000, 16, 4), add(0x40040000, 3, 4)

	var bootErr, applicationErr error
	s.bootServer, bootErr = c.newServer(false)
	s.applicationServer, applicationErr = c.newServer(true)
	if err := errors.Join(bootErr, applicationErr); err != nil {
		return err
	}
	s.burnPROM()
	s.reset()
	return c.programEEPROM()
}

func (c *Controller) newServer(swapped bool) (*memory.Server, error) {
	s := &c.store
	var areas []memory.Area
	for _, b := range s.banks {
		a := memory.Area{Range: memory.Range{Address: b.first, Words: b.words}, WordSize: b.wordSize, ReadOnly: b == s.prom, Memory: b}
		switch {
		case b == s.eeprom:
			a.Memory = eeprom{b, c}
		case swapped && (b == s.prom || b == s.program):
			a.Address ^= PROMAddress ^ ProgramRAMAddress
		}
		areas = append(areas, a)
	}
	return memory.New(memory.Config{
		Layout: MemoryLayout(), Areas: areas, Reports: reporter{c}, DumpInterval: time.Second,
		Complete: func(_ pus.TC, err error) {
			c.acknowledge() // a Stop Process comes before what it stops
			c.complete(c.packets.dump, err)
		},
	})
}

func (c *Controller) server() *memory.Server {
	if c.hk.State == Boot {
		return c.store.bootServer
	}
	return c.store.applicationServer
}

// loadLength returns the length field of a load, and 0 for any other command.
func loadLength(tc pus.TC) uint32 {
	if !tc.Is(serviceMemory, 2) {
		return 0
	}
	block, _ := MemoryLayout().ParseLoad(tc) // gives the length even of a damaged load
	return block.Words
}

func (c *Controller) handleMemory(tc pus.TC) error {
	if tc.Subtype != 2 && tc.Subtype != 5 && tc.Subtype != 9 {
		return unknownSubtype(tc)
	}
	if err := c.busy(); err != nil {
		return err
	}
	server := c.server()
	server.Tick(c.now)
	err := server.HandleTC(tc)
	if server.Busy() {
		c.hk.Process = AccessingMemory
	}
	return err
}

func (c *Controller) tickMemory() {
	server := c.server()
	if server.Tick(c.now); !server.Busy() {
		c.hk.Process = Idle
	}
}

// reset is what a processor reset does: the registers return to their first values.
func (s *store) reset() {
	s.bootServer.Reset()
	s.applicationServer.Reset()
	s.terminal.erase()
	s.timers.erase()
	s.fpga.erase()
	s.moreFPGA.erase()
	for _, r := range fpgaRegisters {
		s.find(r.address).write(r.address%0x100, r.value)
	}
}

// forget is what a power-off does.
func (s *store) forget() {
	s.program.erase()
	s.data.erase()
	s.terminalRAM.erase()
	s.runnable = false
}

func (s *store) find(address uint32) *bank {
	i := slices.IndexFunc(s.banks, func(b *bank) bool { return b.holds(address, 1) })
	if i < 0 {
		return nil
	}
	return s.banks[i]
}

func (s *store) locate(address uint32, bit int) (b *bank, word uint32, mask uint64, err error) {
	if b = s.find(address); b == nil {
		return nil, 0, 0, fmt.Errorf("sce: %w: 0x%08X is in none of the cooler's memories", memory.ErrRange, address)
	}
	if bit < 0 || bit >= 8*b.wordSize {
		return nil, 0, 0, fmt.Errorf("sce: %w: bit %d of 0x%08X, want 0 to %d", memory.ErrRange, bit, address, 8*b.wordSize-1)
	}
	return b, address - b.first, 1 << bit, nil
}

// maxStuckBits keeps reads quick.
const maxStuckBits = 64

// StickBit damages a memory, or mends it: while stuck, the bit reads as the
// opposite of what it held, whatever is written. The address is as the boot
// software sees it, and may be that of a register of the bus interface, the
// timers or the FPGA (MA-002 Table 10-24). A memory holds up to 64 stuck bits.
func (c *Controller) StickBit(address uint32, bit int, stuck bool) error {
	b, word, mask, err := c.store.locate(address, bit)
	if err != nil {
		return err
	}
	b.stuck = slices.DeleteFunc(b.stuck, func(s stuckBit) bool { return s.word == word && s.mask == mask })
	if !stuck {
		return nil
	}
	if len(b.stuck) == maxStuckBits {
		return fmt.Errorf("sce: %w: the memory at 0x%08X has %d stuck bits", pus.ErrFull, b.first, maxStuckBits)
	}
	b.stuck = append(b.stuck, stuckBit{word, mask, ^b.read(word) & mask})
	return nil
}

// FlipBit changes one bit behind the software's back, as a cosmic ray does. The
// address is as for [Controller.StickBit].
func (c *Controller) FlipBit(address uint32, bit int) error {
	b, word, mask, err := c.store.locate(address, bit)
	if err == nil {
		b.write(word, b.read(word)^mask)
	}
	return err
}
