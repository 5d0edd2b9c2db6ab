package mib

import (
	"bytes"
	"encoding/hex"
	"math"
	"strconv"
	"time"
)

// Kind is the type of a [Value].
type Kind uint8

// The kinds.
const (
	None     Kind = iota // no value: a calibration does not cover the raw one
	Unsigned             // also booleans, enumerations and bit strings
	Signed
	Real
	Text  // a character string, or the name of a state
	Bytes // an octet string or an embedded packet
	Time  // since an epoch (see [Database.UTC]), or a relative time
)

// Value is a raw or engineering value. The zero Value has kind [None].
type Value struct {
	kind  Kind
	clock clock // of a Time
	bits  uint64
	data  []byte
}

func unsigned(n uint64) Value   { return Value{kind: Unsigned, bits: n} }
func signed(n int64) Value      { return Value{kind: Signed, bits: uint64(n)} }
func realValue(x float64) Value { return Value{kind: Real, bits: math.Float64bits(x)} }

// Kind returns the type of v.
func (v Value) Kind() Kind { return v.kind }

// Float returns a number, or a time in seconds. Other kinds give NaN.
func (v Value) Float() float64 {
	switch v.kind {
	case Unsigned:
		return float64(v.bits)
	case Signed:
		return float64(int64(v.bits))
	case Real:
		return math.Float64frombits(v.bits)
	case Time:
		return time.Duration(v.bits).Seconds()
	}
	return math.NaN()
}

// Int returns an integer exactly, or a time in nanoseconds. Other kinds give 0.
// Convert the result to uint64 for an unsigned value of 64 bits.
func (v Value) Int() int64 {
	if v.kind == Real {
		return 0
	}
	return int64(v.bits)
}

// Bytes returns the content of a [Text] or [Bytes] value, which the caller must
// not change.
func (v Value) Bytes() []byte { return v.data }

// Clone returns v with its own copy of any bytes, to keep past the next
// [Decoder.Decode].
func (v Value) Clone() Value {
	v.data = bytes.Clone(v.data)
	return v
}

// Append appends v as text: numbers in decimal, times in seconds, bytes in
// hexadecimal, and no value as "****", as SCOS-2000 shows it.
func (v Value) Append(dst []byte) []byte {
	switch v.kind {
	case Unsigned:
		return strconv.AppendUint(dst, v.bits, 10)
	case Signed:
		return strconv.AppendInt(dst, int64(v.bits), 10)
	case Real:
		return strconv.AppendFloat(dst, v.Float(), 'g', -1, 64)
	case Time:
		return strconv.AppendFloat(dst, v.Float(), 'f', -1, 64)
	case Text:
		return append(dst, v.data...)
	case Bytes:
		return hex.AppendEncode(dst, v.data)
	}
	return append(dst, "****"...)
}

// String returns the text of [Value.Append].
func (v Value) String() string { return string(v.Append(nil)) }
