// Package layout defines the cooler's own packets once. The encoder, the
// decoders and the ground database are all built from these definitions, so
// they cannot disagree. Offsets and widths are those of MA-002 chapter 10; names
// are those of its appendices 2 and 3, continued in sequence where the manual
// prints only part of a run.
package layout

import (
	"encoding/binary"
	"fmt"

	"github.com/lagrange/lagrange/sce/sensor"
)

// Kind says how a field is calibrated.
type Kind uint8

// The kinds.
const (
	Number   Kind = iota // no calibration
	Text                 // Field.States
	Measured             // Field.Channel
	Driven               // Field.DAC
)

// Field is part of one 16-bit word of a packet's data.
type Field struct {
	Name        string // in the SCOS-2000 database
	Description string
	Offset      int // of the word, in bytes from the SID
	Shift       int // of the lowest bit; bit 0 is the least significant
	Width       int
	Kind        Kind
	States      []string // by raw value; "" is not a valid value
	Channel     sensor.Channel
	DAC         sensor.DAC
}

// Get reads the field from a packet's data.
func (f *Field) Get(data []byte) uint16 {
	return binary.BigEndian.Uint16(data[f.Offset:]) >> f.Shift & f.mask()
}

// Put writes the field, and leaves the rest of its word alone.
func (f *Field) Put(data []byte, value uint16) {
	word := data[f.Offset:]
	binary.BigEndian.PutUint16(word, binary.BigEndian.Uint16(word)&^(f.mask()<<f.Shift)|value&f.mask()<<f.Shift)
}

// PutWord is a quicker [Field.Put] for a field of 16 bits.
func (f *Field) PutWord(data []byte, value uint16) {
	binary.BigEndian.PutUint16(data[f.Offset:], value)
}

// Flag reads a one-bit field.
func (f *Field) Flag(data []byte) bool { return f.Get(data) != 0 }

// PutFlag writes a one-bit field.
func (f *Field) PutFlag(data []byte, set bool) {
	var bit uint16
	if set {
		bit = 1
	}
	f.Put(data, bit)
}

func (f *Field) mask() uint16 { return uint16(uint32(1)<<f.Width - 1) }

// Packet is one kind of TM(3,25) or TM(3,26).
type Packet struct {
	Description string
	SPID        uint32
	Subtype     uint8
	SID         uint16
	Routine     bool // from the unit's second APID
	Size        int  // of the data, SID included
	// Fields overlap: a status word is listed whole and bit by bit.
	Fields []Field
}

// Blank clears buffer for use as the packet's data, and puts in the SID.
func (p *Packet) Blank(buffer []byte) []byte {
	data := buffer[:p.Size]
	clear(data)
	binary.BigEndian.PutUint16(data, p.SID)
	return data
}

// The two elements of the database: software, and electronics.
const (
	software    = 530
	electronics = 540
)

func name(number, element int) string { return fmt.Sprintf("SM%03d%d", number, element) }

func word(number, element, offset int, description string) Field {
	return Field{Name: name(number, element), Description: description, Offset: offset, Width: 16}
}

// words returns n consecutive words; format takes the index.
func words(n, number, element, offset int, format string) []Field {
	fields := make([]Field, n)
	for i := range fields {
		fields[i] = word(number+i, element, offset+2*i, fmt.Sprintf(format, i))
	}
	return fields
}

func text(number, element, offset, shift, width int, description string, states ...string) Field {
	return Field{
		Name: name(number, element), Description: description,
		Offset: offset, Shift: shift, Width: width, Kind: Text, States: states,
	}
}

// flags returns error bits from bit 0 of a word on, running into the next words.
func flags(number, element, offset int, suffix string, descriptions ...string) []Field {
	fields := make([]Field, len(descriptions))
	for i, d := range descriptions {
		fields[i] = text(number+i, element, offset+i/16*2, i%16, 1, d+suffix, "NO ERROR", "ERROR")
	}
	return fields
}

func numbered(format string, first, last int) (names []string) {
	for n := first; n <= last; n++ {
		names = append(names, fmt.Sprintf(format, n))
	}
	return names
}
