package dpuboot

import (
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// Image is a program as a chain of pages, in the chain's order.
type Image []Page

// Pack lays p out in data memory from page 0 up, round the pages to skip.
// Sections go in order of address, and those of data memory are left out. The
// entry point is the processor's reset vector, address 8.
func Pack(p Program, skip ...int) (Image, error) {
	if err := checkPages("page to skip", skip, DataPages); err != nil {
		return nil, err
	}
	chunks, err := p.cut()
	if err != nil {
		return nil, err
	}
	free := freePages(skip)
	if len(chunks) > len(free) {
		return nil, fmt.Errorf("dpuboot: %w: it needs %d pages of data memory, and %d are usable", ErrTooLarge, len(chunks), len(free))
	}
	return chain(chunks, free, 0), nil
}

// Program verifies the chain and all three checksums as the boot software
// would, and returns what the image puts in program memory.
func (im Image) Program() (Program, error) {
	var l loader
	for i := range im {
		if i > 0 && im[i-1].Header().Next != pageAddress(im[i].Number) {
			return nil, fmt.Errorf("dpuboot: %w: page %d does not point to page %d", pus.ErrData, im[i-1].Number, im[i].Number)
		}
		if code := l.add(&im[i]); code != 0 {
			return nil, fmt.Errorf("dpuboot: %w: page %d: %v", pus.ErrData, im[i].Number, code)
		}
	}
	if code := l.verify(); code != 0 {
		return nil, fmt.Errorf("dpuboot: %w: %v", pus.ErrData, code)
	}
	return join(l.chunks), nil
}

// chain puts chunk i in the page numbered places[i].
func chain(chunks []chunk, places []int, bootOption uint8) Image {
	im, crc := make(Image, len(chunks)), programCRC(chunks)
	for i, c := range chunks {
		h := Header{
			Address: c.address, Length: uint16(c.end() - c.address), Index: uint16(i + 1), Total: uint16(len(chunks)),
			BootOption: bootOption, Entry: resetVector, CodeCRC: pus.CRC(c.code), ProgramCRC: crc,
		}
		if i+1 < len(chunks) {
			h.Next = pageAddress(places[i+1])
		}
		im[i].Number = places[i]
		copy(im[i].Data[headerSize:], c.code)
		im[i].seal(h)
	}
	return im
}

func programCRC(chunks []chunk) uint16 {
	crc := pus.CRC(nil)
	for _, c := range chunks {
		crc = pus.UpdateCRC(crc, c.code)
	}
	return crc
}

func freePages(skip []int) (free []int) {
	for n := range DataPages {
		if !slices.Contains(skip, n) {
			free = append(free, n)
		}
	}
	return free
}

func checkPages(what string, pages []int, limit int) error {
	for _, n := range pages {
		if n < 0 || n >= limit {
			return fmt.Errorf("dpuboot: %w: %s %d, want 0 to %d", pus.ErrConfig, what, n, limit-1)
		}
	}
	return nil
}

// A loader copies a chain of pages to program memory. Its methods return the
// error code of the report, or 0.
type loader struct {
	chunks []chunk
	first  Header
}

// wants reports whether h is that of the next page of the program.
func (l *loader) wants(h Header) bool {
	sameProgram := len(l.chunks) == 0 || h.Total == l.first.Total && h.ProgramCRC == l.first.ProgramCRC
	return sameProgram && int(h.Index) == len(l.chunks)+1 && h.Index <= h.Total
}

func (l *loader) complete() bool { return len(l.chunks) > 0 && len(l.chunks) == int(l.first.Total) }

func (l *loader) add(p *Page) LoadCode {
	h := p.Header()
	if !p.intact() || !l.wants(h) || h.Length > pageInstructions || h.Address+uint32(h.Length) > programSize || h.Total > DataPages {
		return LoadPageChecksum
	}
	c := chunk{h.Address, slices.Clone(p.Data[headerSize:][:instructionSize*int(h.Length)])}
	if pus.CRC(c.code) != h.CodeCRC {
		return LoadPageChecksum
	}
	if slices.ContainsFunc(l.chunks, func(d chunk) bool { return max(c.address, d.address) < min(c.end(), d.end()) }) {
		return LoadOverlap
	}
	if len(l.chunks) == 0 {
		l.first = h
	}
	l.chunks = append(l.chunks, c)
	return 0
}

func (l *loader) verify() LoadCode {
	if !l.complete() || programCRC(l.chunks) != l.first.ProgramCRC {
		return LoadProgramChecksum
	}
	return 0
}
