package sce

// The parts of the PROM that hold the boot software (MA-002 §8.3.11).
const (
	promCodeWords  = 0x57A7
	promInitAt     = 0x7A00
	promInitWords  = 0xF
	promChecksumAt = 0x7CEF
)

// burnPROM stores a stand-in for the boot software, with its checksum.
func (s *store) burnPROM() {
	for word := range uint32(promInitWords) {
		s.prom.write(word, filler(word))
		s.prom.write(promInitAt+word, filler(promInitAt+word))
	}
	s.prom.write(promChecksumAt, s.promChecksum())
}

func (s *store) promChecksum() uint64 {
	return uint64(s.prom.checksum(s.prom.checksum(crcPreset, 0, promCodeWords), promInitAt, promInitWords))
}

const crcPreset = 0xFFFF

// filler stands for the instruction at an address. It is never executed.
func filler(address uint32) uint64 { return (uint64(address) + 1) * 0x9E3779B97F4A7C15 >> 16 }

const programBlockWords = 64

// testProgramRAM erases what it tests.
func (s *store) testProgramRAM() (blocks BlockMap, addresses [16]uint32) {
	found := 0
	for word := range s.program.words {
		if s.program.sound(word) {
			continue
		}
		blocks.mark(word / programBlockWords)
		if found < len(addresses) {
			addresses[found] = ProgramRAMAddress&0xFFFFFF + word
			found++
		}
	}
	s.program.erase()
	s.runnable = false
	return blocks, addresses
}

// testDataRAM parks each word in program RAM while it tests it (MA-002 §8.3.13).
func (s *store) testDataRAM() (result uint16) {
	const badWord, notRestored = 1, 2
	for word := range s.data.words {
		content := s.data.read(word)
		s.program.write(word, content)
		if !s.data.sound(word) {
			result |= badWord
		}
		if s.data.write(word, uint64(uint32(s.program.read(word)))); s.data.read(word) != content {
			result |= notRestored
		}
	}
	s.program.erase()
	s.runnable = false
	return result
}

// testTerminal is MA-002 Table 10-14.
func (s *store) testTerminal() (failed uint16) {
	check := func(test int, ok bool) {
		if !ok {
			failed |= 1 << test
		}
	}
	for register := range uint32(5) {
		check(0, s.terminal.read(register) == 0)
		if register != 3 { // which starts and resets the chip, and holds nothing
			check(1, s.terminal.write(register, 0x5554))
		}
		check(2, s.terminal.write(register, 0))
	}
	for i, pattern := range []uint64{0xAAAA, 0x5555, 0} {
		for word := range s.terminalRAM.words {
			check(3+i, s.terminalRAM.write(word, pattern))
		}
	}
	s.terminalRAM.erase()
	return failed
}

// fpgaRegisters is MA-002 Table 10-15, by bit.
var fpgaRegisters = [16]struct {
	address uint32
	value   uint64
}{
	{0x40020000, 0}, {0x40020001, 0}, {0x40020002, 0}, {0x40020003, 0x1FF0000},
	{0x40020004, 0}, {0x40020005, 0x640000}, {0x40020006, 0x640000}, {0x40020007, 0},
	{0x40020008, 0xA5AA5A5}, {0x4002000A, 0}, {0x4002000B, 0}, {0x4002000E, 0},
	{0x4002000F, 0}, {0x40040000, 0}, {0x40040001, 0}, {0x40040002, 0},
}

func (s *store) testFPGA() (failed uint16) {
	for bit, r := range fpgaRegisters {
		if s.find(r.address).read(r.address%0x100) != r.value {
			failed |= 1 << bit
		}
	}
	return failed
}

// testTimers tries the counters: three chips with three counters and a control
// register each, then the FPGA's, which we place in its untested register 9.
func (s *store) testTimers() (failed uint16) {
	for timer := range uint32(9) {
		if !s.timers.sound(timer/3*4 + timer%3) {
			failed |= 1 << timer
		}
	}
	if !s.fpga.sound(9) {
		failed |= 1 << 9
	}
	return failed
}
