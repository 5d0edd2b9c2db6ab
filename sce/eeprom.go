package sce

import (
	"encoding/binary"
	"fmt"

	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce/lut"
)

const (
	eepromWords  = 0x40000 // in each of the two
	eepromBlocks = eepromWords / pageWords
)

// tablePointers hold three copies of the table's address (MA-002 §8.2.1).
var tablePointers = [3]uint32{0x8007FFFA, 0x8007FFFC, 0x8007FFFE}

// eeprom is the EEPROM as ground reaches it: a load also updates the checksums
// and the table in use.
type eeprom struct {
	*bank
	c *Controller
}

func (e eeprom) WriteAt(p []byte, offset int64) (int, error) {
	n, err := e.bank.WriteAt(p, offset)
	s, before := &e.c.store, e.c.store.checksumAt
	e.c.hk.Faults.set(FaultEEPROMWrite, err != nil)
	e.c.loadTable()
	if s.checksumAt != before {
		s.updateChecksums(0, 2*eepromBlocks-1)
	} else {
		s.updateChecksums(uint32(offset)/4/pageWords, uint32(int(offset)+n-1)/4/pageWords)
	}
	return n, err
}

// programEEPROM does the first loading of MA-002 §8.2.1: the flight table at the
// fall-back address, and the configured one where the pointers say.
func (c *Controller) programEEPROM() error {
	s, flight, stored := &c.store, lut.Flight(c.cfg.Side), c.table
	put := func(address uint32, words ...uint32) {
		for i, w := range words {
			s.eeprom.write(address-EEPROMAddress+uint32(i), uint64(w))
		}
	}
	_ = c.table.Repair() // a bad table is flagged when the software starts
	image, err := Image(standInSoftware()...)
	if err != nil {
		return err
	}
	address := c.table.Words[lut.SoftwareAddress]
	if !s.eeprom.holds(address, uint32(len(image))) {
		return fmt.Errorf("sce: %w: %v 0x%08X leaves no room for the software", pus.ErrConfig, lut.SoftwareAddress, address)
	}
	put(flight.Words[lut.SoftwareAddress], image...)
	put(address, image...)
	put(EEPROMAddress, flight.Words[:]...)
	put(lut.DefaultAddress, stored.Words[:]...)
	for _, pointer := range tablePointers {
		put(pointer, lut.DefaultAddress)
	}
	s.blankChecksum = pus.CRC(make([]byte, 4*pageWords))
	c.loadTable()
	c.hk.Faults = 0
	s.updateChecksums(0, 2*eepromBlocks-1)
	return nil
}

// loadTable votes on the table's address and reads the table. If the address
// is outside the EEPROM the table in use stays.
func (c *Controller) loadTable() {
	s := &c.store
	var votes [3]uint32
	for i, pointer := range tablePointers {
		votes[i] = uint32(s.eeprom.read(pointer - EEPROMAddress))
	}
	address, agreed := EEPROMAddress, true
	switch {
	case votes[0] == votes[1], votes[0] == votes[2]:
		address = votes[0]
	case votes[1] == votes[2]:
		address = votes[1]
	default:
		agreed = false
	}
	readable := s.eeprom.holds(address, lut.Size)
	c.hk.Faults.set(FaultTableAddress, !agreed)
	c.hk.Faults.set(FaultTableLoad, !readable)
	if !readable {
		return
	}
	for i := range c.table.Words {
		c.table.Words[i] = uint32(s.eeprom.read(address - EEPROMAddress + uint32(i)))
	}
	c.hk.Faults.set(FaultTableContent, c.table.Repair() != nil)
	s.checksumAt = [2]uint32{c.table.Words[lut.Checksum1Address] - EEPROMAddress, c.table.Words[lut.ChecksumNAddress] - EEPROMAddress}
}

// checksumPlace returns where a block's checksum is. It has none if the block
// holds checksums itself, or if the place is past the end of the memory.
func (s *store) checksumPlace(block uint32) (word uint32, ok bool) {
	for _, first := range s.checksumAt {
		if first/pageWords <= block && block <= (first+eepromBlocks-1)/pageWords {
			return 0, false
		}
	}
	word = s.checksumAt[block/eepromBlocks] + block%eepromBlocks
	return word, word < s.eeprom.words
}

func (s *store) blockChecksum(block uint32) uint64 {
	if s.eeprom.blank(block) {
		return uint64(s.blankChecksum)
	}
	return uint64(s.eeprom.checksum(crcPreset, block*pageWords, pageWords))
}

func (s *store) updateChecksums(first, last uint32) {
	for block := first; block <= last; block++ {
		if word, ok := s.checksumPlace(block); ok {
			s.eeprom.write(word, s.blockChecksum(block))
		}
	}
}

func (s *store) testEEPROM() (bad BlockMap) {
	for block := range uint32(2 * eepromBlocks) {
		if word, ok := s.checksumPlace(block); ok && s.eeprom.read(word) != s.blockChecksum(block) {
			bad.mark(block)
		}
	}
	return bad
}

const stateKind = "sce"

// MarshalBinary saves what outlasts a power-off: the EEPROM.
//
//	side 8 | N × (block 16 | 256 words of 32)
func (c *Controller) MarshalBinary() ([]byte, error) {
	payload := []byte{byte(c.cfg.Side)}
	for block, page := range c.store.eeprom.pages {
		if page == nil || *page == [pageWords]uint64{} {
			continue
		}
		payload = pus.AppendWords(payload, uint16(block))
		for _, word := range page {
			payload = binary.BigEndian.AppendUint32(payload, uint32(word))
		}
	}
	return state.Seal(stateKind, 1, payload), nil
}

// UnmarshalBinary replaces the EEPROM, and takes its table into use. Its error
// wraps [pus.ErrCorrupt], and then nothing has changed.
func (c *Controller) UnmarshalBinary(data []byte) error {
	payload, _, err := state.Open(stateKind, 1, data)
	if err != nil {
		return err
	}
	f, fresh := pus.NewFields(payload), newBank(EEPROMAddress, 2*eepromWords, 4)
	if side := f.U8(); side != byte(c.cfg.Side) {
		return state.Corrupt(stateKind, fmt.Errorf("it is of side %d, want the %v cooler's", side, c.cfg.Side))
	}
	for next := uint32(0); f.Len() > 0; {
		block := uint32(f.U16())
		if block < next || block >= 2*eepromBlocks {
			return state.Corrupt(stateKind, fmt.Errorf("block %d, want %d to %d", block, next, 2*eepromBlocks-1))
		}
		for i := range uint32(pageWords) {
			fresh.write(block*pageWords+i, uint64(f.U32()))
		}
		next = block + 1
	}
	if err := f.End(); err != nil {
		return state.Corrupt(stateKind, err)
	}
	c.store.eeprom.pages = fresh.pages
	c.loadTable()
	return nil
}
