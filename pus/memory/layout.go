package memory

import (
	"cmp"
	"fmt"

	"github.com/lagrange/lagrange/internal/private"
	"github.com/lagrange/lagrange/pus"
)

// Service is the PUS service that a [Server] handles.
const Service = 6

const (
	subtypeLoad        = 2
	subtypeDump        = 5
	subtypeDumpReport  = 6
	subtypeCheck       = 9
	subtypeCheckReport = 10

	crcSize = 2
)

// ID names a memory.
type ID uint16

// Range is a run of words in one memory.
type Range struct {
	ID      ID
	Address uint32 // of the first word
	Words   uint32
}

// String gives the range, as in "2 words at 0x100 of memory 0x8004".
func (r Range) String() string {
	return fmt.Sprintf("%d words at 0x%X of memory 0x%X", r.Words, r.Address, uint16(r.ID))
}

// Block is a range with its contents, each word most significant byte first.
// The Data of a parsed block aliases the packet.
type Block struct {
	Range
	Data []byte
}

// Split cuts b into blocks of at most the given number of words, which share
// its data. It returns b alone if that number is zero.
func (b Block) Split(words uint32) []Block {
	if words == 0 || b.checkSize() != nil {
		return []Block{b}
	}
	var parts []Block
	for size := len(b.Data) / int(b.Words); b.Words > words; {
		n := int(words) * size
		parts = append(parts, Block{Range{b.ID, b.Address, words}, b.Data[:n:n]})
		b = Block{Range{b.ID, b.Address + words, b.Words - words}, b.Data[n:]}
	}
	return append(parts, b)
}

func (b Block) checkSize() error {
	if b.Words == 0 || len(b.Data) == 0 || uint64(len(b.Data))%uint64(b.Words) != 0 {
		return fmt.Errorf("memory: %w: %d bytes for %v, want a whole number of bytes in each of at least one word",
			pus.ErrData, len(b.Data), b.Range)
	}
	return nil
}

// ChecksumError says that a block's data does not match the checksum sent with
// it. It wraps [pus.ErrData].
type ChecksumError struct {
	Computed uint16 // over the data
	Read     uint16 // from the packet
}

// Error gives both checksums.
func (e ChecksumError) Error() string {
	return fmt.Sprintf("%v: data checksum 0x%04X, want 0x%04X", pus.ErrData, e.Read, e.Computed)
}

// Unwrap returns [pus.ErrData].
func (ChecksumError) Unwrap() error { return pus.ErrData }

// Layout holds a mission's field widths, in bytes. The zero Layout is that of
// Herschel and Planck (MA-002 §10.3.11 to §10.3.15): 2, 2, 2 and 1.
//
//	TC(6,2)           ID | Address | LoadSpare | Length-LoadSpare | data | CRC 2
//	TC(6,5), TC(6,9)  ID | Address | Length
//	TM(6,6)           ID | Address | Length | data | CRC 2
//	TM(6,10)          ID | Address | Length | CRC 2
//
// The checksum is [pus.CRC] over the data. A unit whose memory ID is only the
// top half of a flat address can use an ID of width 0 and an Address of width 4.
type Layout struct {
	ID        uint8 // 0 to 2
	Address   uint8 // 1 to 4
	Length    uint8 // 1 to 4
	LoadSpare uint8 // how many bytes of the length are spare in a load
}

func (l Layout) resolve() (Layout, error) {
	l = cmp.Or(l, Layout{ID: 2, Address: 2, Length: 2, LoadSpare: 1})
	if l.ID > 2 || l.Address < 1 || l.Address > 4 || l.Length > 4 || l.LoadSpare >= l.Length {
		return l, fmt.Errorf("memory: %w: layout %+v, want ID 0 to 2, Address and Length 1 to 4, and LoadSpare below Length",
			pus.ErrConfig, l)
	}
	return l, nil
}

// Load returns TC(6,2), which writes b. [Block.Split] cuts a long block to size.
func (l Layout) Load(b Block) (pus.TC, error) {
	if err := b.checkSize(); err != nil {
		return pus.TC{}, err
	}
	tc, err := l.request(subtypeLoad, b.Range)
	if err == nil {
		tc.Data = pus.AppendWords(append(tc.Data, b.Data...), pus.CRC(b.Data))
	}
	return tc, err
}

// Dump returns TC(6,5), which asks for the contents of r.
func (l Layout) Dump(r Range) (pus.TC, error) { return l.request(subtypeDump, r) }

// Check returns TC(6,9), which asks for the checksum of r.
func (l Layout) Check(r Range) (pus.TC, error) { return l.request(subtypeCheck, r) }

func (l Layout) request(subtype uint8, r Range) (pus.TC, error) {
	l, err := l.resolve()
	if err != nil {
		return pus.TC{}, err
	}
	id, address, words := largest(l.ID), largest(l.Address), largest(l.Length-l.spare(subtype))
	if uint32(r.ID) > id || r.Address > address || r.Words > words {
		return pus.TC{}, fmt.Errorf("memory: %w: %v, but the fields hold at most %v", pus.ErrData, r, Range{ID(id), address, words})
	}
	return pus.TC{Service: Service, Subtype: subtype, Data: l.appendRange(nil, r)}.Portable(), nil
}

// ParseLoad decodes TC(6,2). With an error, such as a [ChecksumError], the block
// still holds the fields that could be read.
func (l Layout) ParseLoad(tc pus.TC) (Block, error) {
	return l.parseBlock(tc.Service, tc.Subtype, subtypeLoad, tc.Data)
}

// ParseDump decodes TM(6,6) and verifies its checksum.
func (l Layout) ParseDump(tm pus.TM) (Block, error) {
	return l.parseBlock(tm.Service, tm.Subtype-private.Shift(tm.Widths != 0), subtypeDumpReport, tm.Data)
}

// ParseCheck decodes TM(6,10).
func (l Layout) ParseCheck(tm pus.TM) (r Range, checksum uint16, err error) {
	r, f, err := l.parseRange(tm.Service, tm.Subtype-private.Shift(tm.Widths != 0), subtypeCheckReport, tm.Data)
	if err != nil {
		return r, 0, err
	}
	checksum = f.U16()
	return r, checksum, end(&f)
}

func (l Layout) parseBlock(service, subtype, want uint8, data []byte) (Block, error) {
	r, f, err := l.parseRange(service, subtype, want, data)
	b := Block{Range: r}
	if err != nil {
		return b, err
	}
	b.Data = f.Bytes(max(f.Len()-crcSize, 0))
	read := f.U16()
	if err := cmp.Or(end(&f), b.checkSize()); err != nil {
		return b, err
	}
	if computed := pus.CRC(b.Data); computed != read {
		return b, fmt.Errorf("memory: %v: %w", r, ChecksumError{computed, read})
	}
	return b, nil
}

// parseRange reads the fields that every packet starts with. The caller ends f.
func (l Layout) parseRange(service, subtype, want uint8, data []byte) (r Range, f pus.Fields, err error) {
	switch l, err = l.resolve(); {
	case err != nil:
		return r, f, err
	case service != Service:
		return r, f, fmt.Errorf("memory: %w: service %d, want %d", pus.ErrService, service, Service)
	case subtype != want:
		return r, f, fmt.Errorf("memory: %w: %d, want %d", pus.ErrSubtype, subtype, want)
	}
	f = pus.NewFields(data)
	r.ID, r.Address = ID(readUint(&f, l.ID)), readUint(&f, l.Address)
	r.Words = readUint(&f, l.Length) & largest(l.Length-l.spare(want))
	return r, f, nil
}

func (l Layout) spare(subtype uint8) uint8 {
	if subtype == subtypeLoad {
		return l.LoadSpare
	}
	return 0
}

func (l Layout) appendRange(dst []byte, r Range) []byte {
	return appendUint(appendUint(appendUint(dst, uint32(r.ID), l.ID), r.Address, l.Address), r.Words, l.Length)
}

func end(f *pus.Fields) error {
	if err := f.End(); err != nil {
		return fmt.Errorf("memory: %w", err)
	}
	return nil
}

func largest(width uint8) uint32 { return uint32(uint64(1)<<(8*width) - 1) }

func appendUint(dst []byte, v uint32, width uint8) []byte {
	for ; width > 0; width-- {
		dst = append(dst, byte(v>>(8*(width-1))))
	}
	return dst
}

func readUint(f *pus.Fields, width uint8) (v uint32) {
	for range width {
		v = v<<8 | uint32(f.U8())
	}
	return v
}
