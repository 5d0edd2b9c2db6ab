package dpuboot

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"strings"
)

// An executable is in the Common Object File Format (COFF), with little-endian
// headers: a file header, an optional header, then one header for each section.
type fileHeader struct {
	Magic, Sections            uint16
	Time, SymbolsAt, Symbols   uint32
	OptionalHeaderSize, Linked uint16
}

type sectionHeader struct {
	Name                   [8]byte
	Physical, Virtual      uint32 // addresses, in words
	Size, DataAt           uint32 // in bytes
	RelocationsAt, LinesAt uint32
	Relocations, Lines     uint16
	Flags                  uint32
}

const (
	coffMagic         = 0x521C
	fileHeaderSize    = 20
	sectionHeaderSize = 40
	symbolSize        = 18
	flagsLinked       = 3 // no relocations, and executable
	flagProgram       = 1
	flagData          = 2

	maxExecutable = 64 << 20
)

// ReadExecutable reads the sections of an ADSP-21020 executable of at most
// 64 MiB. The layout is that of the public g21k tools. A file that is cut short,
// damaged or of another kind gives an error that wraps [ErrExecutable].
func ReadExecutable(r io.Reader) (Program, error) {
	file, err := io.ReadAll(io.LimitReader(r, maxExecutable+1))
	if err != nil {
		return nil, fmt.Errorf("dpuboot: %w", err)
	}
	p, err := parseExecutable(file)
	if err != nil {
		return nil, fmt.Errorf("dpuboot: %w: %v", ErrExecutable, err)
	}
	return p, nil
}

func parseExecutable(file []byte) (Program, error) {
	if len(file) >= 2 && binary.LittleEndian.Uint16(file) != coffMagic {
		return nil, fmt.Errorf("it starts with % X%s, want 1C 52", file[:2], foreign(file))
	}
	if len(file) > maxExecutable {
		return nil, fmt.Errorf("it is larger than the limit of %d MiB", maxExecutable>>20)
	}
	var h fileHeader
	if _, err := binary.Decode(file, binary.LittleEndian, &h); err != nil {
		return nil, cutShort(file, "the file header", fileHeaderSize)
	}
	table := fileHeaderSize + int(h.OptionalHeaderSize)
	if end := table + sectionHeaderSize*int(h.Sections); end > len(file) {
		return nil, cutShort(file, "the section table", uint64(end))
	}
	headers := make([]sectionHeader, h.Sections)
	if _, err := binary.Decode(file[table:], binary.LittleEndian, headers); err != nil {
		return nil, err
	}
	var p Program
	// Sections that shared their bytes could ask for far more memory than the file has.
	unclaimed := len(file)
	for _, sh := range headers {
		name, _, _ := strings.Cut(string(sh.Name[:]), "\x00")
		s := Section{Name: name, Address: sh.Physical, DataMemory: sh.Flags&flagProgram == 0}
		stored := sh.DataAt != 0 && sh.Size != 0 // or else it only reserves room
		if end := uint64(sh.DataAt) + uint64(sh.Size); stored && end > uint64(len(file)) {
			return nil, cutShort(file, fmt.Sprintf("section %q", name), end)
		}
		if stored && !s.DataMemory {
			if sh.Size%instructionSize != 0 {
				return nil, fmt.Errorf("section %q has %d bytes, want whole instructions of %d", name, sh.Size, instructionSize)
			}
			if unclaimed -= int(sh.Size); unclaimed < 0 {
				return nil, fmt.Errorf("its sections hold more than the file's %d bytes", len(file))
			}
			s.Code = parseCode(file[sh.DataAt:][:sh.Size])
		}
		p = append(p, s)
	}
	if end := uint64(h.SymbolsAt) + symbolSize*uint64(h.Symbols); h.Symbols > 0 && end > uint64(len(file)) {
		return nil, cutShort(file, "the symbol table", end)
	}
	return p, nil
}

func cutShort(file []byte, part string, end uint64) error {
	return fmt.Errorf("it is cut short: it has %d bytes, but %s ends at byte %d", len(file), part, end)
}

// foreign names the kinds of file that are most easily taken for an executable.
func foreign(file []byte) string {
	for _, kind := range [][2]string{
		{"MZ", "a Windows program"}, {"\x7FELF", "an ELF file"}, {"PK", "a zip archive"},
		{"\x1F\x8B", "a gzip file"}, {"\x52\x1C", "a byte-swapped executable"},
	} {
		if bytes.HasPrefix(file, []byte(kind[0])) {
			return ", like " + kind[1]
		}
	}
	return ""
}

// Executable returns p as the file that [ReadExecutable] reads, without symbols.
// A name has at most 8 bytes. Like a linker's, the sections need not fit a DPU.
func (p Program) Executable() ([]byte, error) {
	if len(p) > math.MaxUint16 {
		return nil, fmt.Errorf("dpuboot: %w: %d sections, want at most %d", ErrTooLarge, len(p), math.MaxUint16)
	}
	var code []byte
	headers := make([]sectionHeader, len(p))
	codeAt := fileHeaderSize + sectionHeaderSize*len(p)
	for i, s := range p {
		h := &headers[i]
		if copy(h.Name[:], s.Name) < len(s.Name) || strings.Contains(s.Name, "\x00") {
			return nil, fmt.Errorf("dpuboot: %w: name %q, want at most 8 bytes, none of them zero", ErrSection, s.Name)
		}
		h.Physical, h.Virtual, h.Flags = s.Address, s.Address, flagData
		if s.DataMemory {
			continue
		}
		if err := s.checkCode(); err != nil {
			return nil, err
		}
		if len(s.Code) > (maxExecutable-codeAt-len(code))/instructionSize {
			return nil, fmt.Errorf("dpuboot: %w: the file would pass %d MiB", ErrTooLarge, maxExecutable>>20)
		}
		h.Flags, h.DataAt, h.Size = flagProgram, uint32(codeAt+len(code)), uint32(instructionSize*len(s.Code))
		code = appendCode(code, s.Code)
	}
	file, err := binary.Append(nil, binary.LittleEndian, fileHeader{Magic: coffMagic, Sections: uint16(len(p)), Linked: flagsLinked})
	if err == nil {
		file, err = binary.Append(file, binary.LittleEndian, headers)
	}
	return append(file, code...), err
}
