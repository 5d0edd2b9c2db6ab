package dpuboot

import (
	"encoding/binary"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// The sizes of the memories (CGS-001 §4). Pages are numbered from 0.
const (
	ProgramPages = 512 // of 512 instructions
	DataPages    = 512 // of 1,024 words of 32 bits
	EEPROMPages  = 256 // likewise
)

const (
	programPageSize = 512
	programSize     = ProgramPages * programPageSize

	wordSize         = 4
	pageWords        = 1024
	pageSize         = pageWords * wordSize
	headerSize       = 7 * wordSize
	pageCRCAt        = 22
	pageInstructions = (pageSize - headerSize) / instructionSize

	// resetVector is where an ADSP-21020 starts.
	resetVector = 8
)

var be = binary.BigEndian

// Page is one page of data memory or EEPROM: a [Header] of seven 32-bit words,
// then up to 678 instructions, two to every three words.
type Page struct {
	Number int // the page lies at word address 1024 × Number
	Data   [4096]byte
}

// Header is the start of a page (CGS-001 Table 4-1).
//
//	word 0  Address 20 | Length 12
//	     1  Index 16 | Total 16
//	     2  Next 32
//	     3  0 16 | BootOption 8 | 0 8
//	     4  Entry 32
//	     5  CodeCRC 16 | PageCRC 16
//	     6  0 16 | ProgramCRC 16
type Header struct {
	Address    uint32 // where the instructions go in program memory
	Length     uint16 // in instructions
	Index      uint16 // of this page in the chain, from 1
	Total      uint16 // pages in the chain
	Next       uint32 // word address of the next page; 0 in the last
	BootOption uint8  // 1 or 2 for an EEPROM partition; 0 in an upload
	Entry      uint32 // where the application starts
	CodeCRC    uint16 // over this page's instructions
	PageCRC    uint16 // over the whole page, with this field zero
	ProgramCRC uint16 // over the instructions of all pages, in the chain's order
}

// Header decodes the header without checking it.
func (p *Page) Header() Header {
	f := pus.NewFields(p.Data[:headerSize])
	place := f.U32()
	return Header{
		Address: place >> 12, Length: uint16(place & 0xFFF), Index: f.U16(), Total: f.U16(), Next: f.U32(),
		BootOption: uint8(f.U32() >> 8), Entry: f.U32(), CodeCRC: f.U16(), PageCRC: f.U16(), ProgramCRC: uint16(f.U32()),
	}
}

// seal writes h with the page's checksum.
func (p *Page) seal(h Header) {
	for i, word := range [...]uint32{
		h.Address<<12 | uint32(h.Length), uint32(h.Index)<<16 | uint32(h.Total), h.Next,
		uint32(h.BootOption) << 8, h.Entry, uint32(h.CodeCRC) << 16, uint32(h.ProgramCRC),
	} {
		be.PutUint32(p.Data[wordSize*i:], word)
	}
	be.PutUint16(p.Data[pageCRCAt:], pus.CRC(p.Data[:]))
}

// intact reports whether the page matches its checksum.
func (p *Page) intact() bool {
	crc := pus.UpdateCRC(pus.CRC(p.Data[:pageCRCAt]), []byte{0, 0})
	return pus.UpdateCRC(crc, p.Data[pageCRCAt+2:]) == be.Uint16(p.Data[pageCRCAt:])
}

// Writes returns the 18 writes that upload the page. They share its data.
func (p *Page) Writes() []Write {
	writes, address := make([]Write, 0, writesPerPage), pageAddress(p.Number)
	for data := range slices.Chunk(p.Data[:], maxWriteWords*wordSize) {
		writes = append(writes, Write{address, data})
		address += maxWriteWords
	}
	return writes
}

func pageAddress(number int) uint32 { return uint32(number) * pageWords }

// pageAt returns the number of the page that starts at a word address, and
// whether a memory of that many pages has one.
func pageAt(address uint32, pages int) (int, bool) {
	number := int(address / pageWords)
	return number, address%pageWords == 0 && number < pages
}
