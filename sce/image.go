package sce

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/memory"
	"github.com/lagrange/lagrange/sce/lut"
)

// Segment is a run of the application software's 48-bit instructions.
type Segment struct {
	Address      uint32 // in program RAM, from 0
	Instructions []uint64
}

// Image packs application software into EEPROM words (MA-002 §8.2.2), to be
// stored with [LoadWords] at the table's SoftwareAddress. The segments must be
// in order, apart and not empty. A [Controller] transfers and checks an image,
// but does not execute it.
//
//	N 16 | checksum 16 | N × (address 32 | length 32) | N × instructions, padded to 32 bits
//
// The checksum is the packet CRC from the first instruction to the last, with
// zeros in the gaps.
func Image(segments ...Segment) ([]uint32, error) {
	if len(segments) == 0 || len(segments) > 0xFFFF {
		return nil, fmt.Errorf("sce: %w: image of %d segments, want 1 to 65535", pus.ErrData, len(segments))
	}
	program, end := newBank(0, ramWords, 6), uint32(0)
	words := []uint32{0}
	var data []byte
	for i, s := range segments {
		n := uint32(min(len(s.Instructions), ramWords+1))
		if n == 0 || s.Address < end || !program.holds(s.Address, n) {
			return nil, fmt.Errorf("sce: %w: segment %d has %d instructions at 0x%X, want 1 or more between 0x%X and 0x%X",
				pus.ErrData, i, len(s.Instructions), s.Address, end, ramWords-1)
		}
		for j, instruction := range s.Instructions {
			if instruction>>48 != 0 {
				return nil, fmt.Errorf("sce: %w: segment %d has instruction 0x%X, want 48 bits", pus.ErrData, i, instruction)
			}
			program.write(s.Address+uint32(j), instruction)
			data = pus.AppendWords(data, uint16(instruction>>32), uint16(instruction>>16), uint16(instruction))
		}
		data = append(data, make([]byte, len(data)%4)...)
		words, end = append(words, s.Address, n), s.Address+n
	}
	words[0] = uint32(len(segments))<<16 | uint32(program.checksum(crcPreset, segments[0].Address, end-segments[0].Address))
	for word := range slices.Chunk(data, 4) {
		words = append(words, binary.BigEndian.Uint32(word))
	}
	return words, nil
}

// standInSoftware has the three segments of the manual's example.
func standInSoftware() []Segment {
	segments := []Segment{{0, make([]uint64, 0x100)}, {0x100, make([]uint64, 0x201)}, {0x400, make([]uint64, 0xF)}}
	for _, s := range segments {
		for i := range s.Instructions {
			s.Instructions[i] = filler(s.Address + uint32(i))
		}
	}
	return segments
}

// transfer copies the image at an EEPROM address to program RAM, and sets
// runnable by its checksum. It returns false if the header makes no sense.
func (s *store) transfer(address uint32) bool {
	s.runnable = false
	header := address - EEPROMAddress
	first := s.eeprom.read(header)
	count := uint32(first >> 16)
	if count == 0 || !s.eeprom.holds(address, 1+2*count) {
		return false
	}
	from, start := header+1+2*count, uint32(s.eeprom.read(header+1))
	next := start
	for i := range count {
		base, n := uint32(s.eeprom.read(header+1+2*i)), uint32(s.eeprom.read(header+2+2*i))
		words := (3*n + 1) / 2
		if base < next || uint64(base)+uint64(n) > ramWords || !s.eeprom.holds(EEPROMAddress+from, words) {
			return false
		}
		for ; next < base; next++ {
			s.program.write(next, 0)
		}
		data := make([]byte, 4*words)
		s.eeprom.copyOut(data, from)
		_, _ = s.program.WriteAt(data[:6*n], 6*int64(base)) // a bad word shows in the checksum
		from, next = from+words, base+n
	}
	s.runnable = s.program.checksum(crcPreset, start, next-start) == uint16(first)
	return true
}

// LoadWords returns the commands that store 32-bit words from an address on,
// [lut.MaxLoad] words in each.
func LoadWords(address uint32, words ...uint32) []pus.TC {
	var commands []pus.TC
	for part := range slices.Chunk(words, lut.MaxLoad) {
		block := memory.Block{Range: memory.Range{Address: address, Words: uint32(len(part))}}
		for _, w := range part {
			block.Data = binary.BigEndian.AppendUint32(block.Data, w)
		}
		tc, _ := MemoryLayout().Load(block) // every address and up to 255 words fit
		commands, address = append(commands, tc), address+block.Words
	}
	return commands
}
