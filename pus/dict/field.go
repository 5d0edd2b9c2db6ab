package dict

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/lagrange/lagrange/pus"
)

// Field is a parameter of a packet, or an argument of a command. One without a
// name is spare: it is not shown, and is sent as its Value or as zeros.
type Field struct {
	Name, Description, Unit string
	Type                    Type
	// States name the raw values of an integer. Any other value is not valid.
	States []State
	// Curves give the engineering value: the first whose condition holds. An
	// argument has at most one, which is straight or has points.
	Curves []Curve
	// Value is a raw value, in decimal if it is a number: that of a Fixed field or
	// a constant, or an argument's default.
	Value string
	Fixed bool
	// Each, if not empty, follows as many times as this field says.
	Each []Field

	// For parameters:

	// Limits raise alarms. Of those whose condition holds, the first counts, with
	// any other of the same condition.
	Limits []Limit
	Valid  Condition   // the value means nothing unless this holds
	ID     pus.ParamID // in the data pool on board, if not zero
	// Among takes the place of Type, in a list: the field is the raw value of one of
	// these parameters, whose ID is in the field before. They fill whole bytes.
	Among []Field
	// Formula computes a derived parameter: see [mib.Expression]. Its name and
	// those of its inputs must be of letters, digits and underscores.
	Formula string

	// For arguments:

	// Min and Max limit the engineering value, unless both are zero. Either may be infinite.
	Min, Max float64
	// Computed gives a default from the command's data so far: a checksum, say.
	// No file can hold it, so other tools ask the operator.
	Computed func(before []byte) uint64
}

// Fixed returns an unsigned field that always has one value.
func Fixed(name string, bits int, value uint64) Field {
	return Field{Name: name, Type: Uint(bits), Value: strconv.FormatUint(value, 10), Fixed: true}
}

// Kind is the way that the bits of a [Type] are read.
type Kind uint8

// The kinds, named for their constructors. The zero Kind is not valid.
const (
	KindUint Kind = iota + 1
	KindInt
	KindFloat
	KindBytes
	KindText
	KindTime
	KindPacket
)

// Type is the encoding of a [Field], most significant bit first.
type Type struct {
	Kind Kind
	Bits int          // 0 if the size varies
	Code pus.TimeCode // of a time
}

// Uint is an unsigned integer of 1 to 64 bits.
func Uint(bits int) Type { return Type{Kind: KindUint, Bits: bits} }

// Int is a two's-complement integer of 4 to 16, 24, 32, 48 or 64 bits, which
// are the sizes that SCOS-2000 has.
func Int(bits int) Type { return Type{Kind: KindInt, Bits: bits} }

// Float is an IEEE 754 number of 32 or 64 bits.
func Float(bits int) Type { return Type{Kind: KindFloat, Bits: bits} }

// Bytes is n bytes. With n = 0 it is the rest of the packet, or in a command as
// many as are given.
func Bytes(n int) Type { return Type{Kind: KindBytes, Bits: 8 * n} }

// Text is n bytes of UTF-8, padded with zeros.
func Text(n int) Type { return Type{Kind: KindText, Bits: 8 * n} }

// Time is a date. Its epoch must be the one that [mib.Database.UTC] takes.
func Time(code pus.TimeCode) Type { return Type{Kind: KindTime, Bits: 8 * code.Size(), Code: code} }

// Telecommand is a whole packet inside another.
func Telecommand() Type { return Type{Kind: KindPacket} }

// State is the name of a raw value.
type State struct {
	Raw  int64
	Name string
}

// States numbers names from 0. An empty name leaves a gap.
func States(names ...string) (states []State) {
	for raw, name := range names {
		if name != "" {
			states = append(states, State{int64(raw), name})
		}
	}
	return states
}

// StatesOf returns the names of a map in the order of their values.
func StatesOf[K ~int | ~uint8 | ~uint16 | ~uint32](names map[K]string) (states []State) {
	for _, raw := range slices.Sorted(maps.Keys(names)) {
		states = append(states, State{int64(raw), names[raw]})
	}
	return states
}

// Condition holds while a parameter has a raw value. The zero Condition always holds.
type Condition struct {
	Parameter string
	Raw       int64
}

// Curve turns a raw number into an engineering value, by points or by a polynomial.
type Curve struct {
	When        Condition
	Description string
	// Points are pairs of a raw and an engineering value, in rising raw order and
	// joined by straight lines. A value outside them is not valid.
	Points [][2]float64
	// Polynomial is up to five coefficients, the constant first.
	Polynomial []float64
}

// Linear returns the one curve zero + slope × raw.
func Linear(zero, slope float64) []Curve { return []Curve{{Polynomial: []float64{zero, slope}}} }

// Limit is the range, ends included, outside which a parameter is in alarm. It
// is of the engineering value, or of the raw one if there are States. Either end
// may be infinite.
type Limit struct {
	When      Condition
	Hard      bool // critical; otherwise a warning
	Low, High float64
}

// Identifier returns a name as XTCE spells it: with an underscore
// for each character that is not an ASCII letter or digit.
func Identifier(name string) string {
	return strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
			return r
		}
		return '_'
	}, name)
}

// Range returns the least and greatest raw value of an integer type.
func (t Type) Range() (low, high float64) {
	if t.Kind == KindInt {
		return -float64(uint64(1) << (t.Bits - 1)), float64(uint64(1)<<(t.Bits-1) - 1)
	}
	return 0, float64(uint64(1)<<t.Bits - 1)
}

// Points returns the points of an argument's curve, whichever way it is given.
func (f Field) Points() [][2]float64 {
	if len(f.Curves) == 0 {
		return nil
	}
	c := f.Curves[0]
	if len(c.Polynomial) != 2 {
		return c.Points
	}
	low, high := f.Type.Range()
	return [][2]float64{{low, c.Polynomial[0] + c.Polynomial[1]*low}, {high, c.Polynomial[0] + c.Polynomial[1]*high}}
}

func (t Type) isInteger() bool { return t.Kind == KindUint || t.Kind == KindInt }

// walk calls visit with each field, and with those of its group after it.
func walk(fields []Field, visit func(Field)) {
	for _, f := range fields {
		visit(f)
		walk(f.Each, visit)
	}
}

// size returns the bits that fields take, and false if that varies.
func size(fields []Field) (bits int, fixed bool) {
	for _, f := range fields {
		if f.Type.Bits == 0 || len(f.Each) > 0 {
			return bits, false
		}
		bits += f.Type.Bits
	}
	return bits, true
}
