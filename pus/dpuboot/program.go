package dpuboot

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/lagrange/lagrange/internal/suggest"
)

// The refusals of a program.
var (
	ErrExecutable = errors.New("bad ADSP-21020 executable")
	ErrSection    = errors.New("bad section")
	ErrOverlap    = errors.New("sections overlap")
	ErrTooLarge   = errors.New("program does not fit")
)

// Instruction is one 48-bit word of program memory.
type Instruction uint64

const instructionSize = 6

// Section is a run of instructions at one place in program memory. CGS-001
// calls it a segment.
type Section struct {
	Name    string
	Address uint32 // of the first instruction
	Code    []Instruction
	// DataMemory marks a section of an executable that lies in data memory. The
	// boot software cannot load one, so its contents are not kept.
	DataMemory bool
}

// String gives the name and extent, as in `"seg_rth" (0x0 to 0xFF)`.
func (s Section) String() string {
	return fmt.Sprintf("%q (0x%X to 0x%X)", s.Name, s.Address, max(s.end(), 1)-1)
}

func (s Section) end() uint64 { return uint64(s.Address) + uint64(len(s.Code)) }

func (s Section) checkCode() error {
	if i := slices.IndexFunc(s.Code, func(in Instruction) bool { return in>>48 != 0 }); i >= 0 {
		return fmt.Errorf("dpuboot: %w: instruction %d of %v is 0x%X, want at most 48 bits", ErrSection, i, s, uint64(s.Code[i]))
	}
	return nil
}

// Program is an application: its sections, in any order.
type Program []Section

// SampleProgram returns a stand-in for an application, with the three sections
// of the flight programs: a vector table of 256 instructions, 16 of
// initialisation, and size more, held between 1 and what fits. The instructions
// are noise that depends on the seed alone. Up to size 678 it takes three pages.
func SampleProgram(seed uint64, size int) Program {
	const codeAddress = 0x4000
	noise := rand.NewPCG(seed, 0)
	section := func(name string, address uint32, size int) Section {
		code := make([]Instruction, size)
		for i := range code {
			code[i] = Instruction(noise.Uint64() >> 16)
		}
		return Section{Name: name, Address: address, Code: code}
	}
	return Program{
		section("seg_rth", 0, 256),
		section("seg_init", 0x100, 16),
		section("seg_pmco", codeAddress, min(max(size, 1), programSize-codeAddress)),
	}
}

// Select returns the sections that have one of the names, sharing their code.
// Each name must be that of a section in program memory.
func (p Program) Select(names ...string) (Program, error) {
	var known []string
	inData, wanted := map[string]bool{}, map[string]bool{}
	for _, s := range p {
		known, inData[s.Name] = append(known, s.Name), inData[s.Name] || s.DataMemory
	}
	for _, name := range names {
		switch data, ok := inData[name]; {
		case !ok:
			return nil, fmt.Errorf("dpuboot: %w: %v", ErrSection, suggest.Unknown("segment", name, known))
		case data:
			return nil, fmt.Errorf("dpuboot: %w: segment %q lies in data memory, and only program memory can be loaded", ErrSection, name)
		}
		wanted[name] = true
	}
	return slices.DeleteFunc(slices.Clone(p), func(s Section) bool { return !wanted[s.Name] }), nil
}

// Equal reports whether p and q put the same instructions at the same addresses,
// however they are cut into sections.
func (p Program) Equal(q Program) bool {
	return slices.EqualFunc(p.merged(), q.merged(), func(a, b Section) bool {
		return a.Address == b.Address && slices.Equal(a.Code, b.Code)
	})
}

// loadable returns the sections that hold instructions, in order of address.
func (p Program) loadable() Program {
	p = slices.DeleteFunc(slices.Clone(p), func(s Section) bool { return s.DataMemory || len(s.Code) == 0 })
	slices.SortStableFunc(p, func(a, b Section) int { return cmp.Compare(a.Address, b.Address) })
	return p
}

// merged returns a copy with one nameless section for each unbroken run.
func (p Program) merged() (runs Program) {
	for _, s := range p.loadable() {
		if len(runs) == 0 || runs[len(runs)-1].end() != uint64(s.Address) {
			runs = append(runs, Section{Address: s.Address})
		}
		last := &runs[len(runs)-1]
		last.Code = append(last.Code, s.Code...)
	}
	return runs
}

// A chunk is the share of a program that one page carries.
type chunk struct {
	address uint32
	code    []byte // packed; never changed once made
}

func (c chunk) end() uint32 { return c.address + uint32(len(c.code)/instructionSize) }

func (c chunk) equal(d chunk) bool { return c.address == d.address && bytes.Equal(c.code, d.code) }

// cut checks p and divides it among pages. Each section starts a new page.
func (p Program) cut() (chunks []chunk, err error) {
	p = p.loadable()
	if len(p) == 0 {
		return nil, fmt.Errorf("dpuboot: %w: the program has no instructions", ErrSection)
	}
	for i, s := range p {
		if s.end() > programSize {
			return nil, fmt.Errorf("dpuboot: %w: %v ends past program memory, whose last address is 0x%X", ErrTooLarge, s, programSize-1)
		}
		if i > 0 && uint64(s.Address) < p[i-1].end() {
			return nil, fmt.Errorf("dpuboot: %w: %v and %v", ErrOverlap, p[i-1], s)
		}
		if err := s.checkCode(); err != nil {
			return nil, err
		}
		address := s.Address
		for code := range slices.Chunk(s.Code, pageInstructions) {
			chunks = append(chunks, chunk{address, appendCode(nil, code)})
			address += pageInstructions
		}
	}
	if len(chunks) > DataPages {
		return nil, fmt.Errorf("dpuboot: %w: it needs %d pages, want at most %d", ErrTooLarge, len(chunks), DataPages)
	}
	return chunks, nil
}

func join(chunks []chunk) (p Program) {
	for _, c := range chunks {
		p = append(p, Section{Address: c.address, Code: parseCode(c.code)})
	}
	return p.merged()
}

func appendCode(dst []byte, code []Instruction) []byte {
	dst = slices.Grow(dst, instructionSize*len(code))
	for _, in := range code {
		dst = append(dst, byte(in>>40), byte(in>>32), byte(in>>24), byte(in>>16), byte(in>>8), byte(in))
	}
	return dst
}

func parseCode(b []byte) (code []Instruction) {
	code = slices.Grow(code, len(b)/instructionSize)
	for ; len(b) >= instructionSize; b = b[instructionSize:] {
		code = append(code, Instruction(be.Uint16(b))<<32|Instruction(be.Uint32(b[2:])))
	}
	return code
}
