package mib

import (
	"encoding/binary"
	"math"
	"math/bits"
	"time"
)

// class is the way a parameter's bits are read.
type class uint8

const (
	classUnsigned class = iota
	classSigned
	classIEEE
	class1750 // MIL-STD-1750A floating point
	classOctets
	classString
	classCUC // CCSDS unsegmented time: seconds, then a binary fraction
	classRelative
	classCDS    // CCSDS day-segmented time
	classUnix   // seconds 32, microseconds 32
	classPField // unsegmented time that starts with its own format
	classPacket
	classDeduced // of the type of the parameter whose ID came before
)

// encoding is a pair of type and format codes (PTC and PFC), resolved.
type encoding struct {
	class  class
	bits   int // 0 if the length varies; if deduced, a width that overrides the type's
	fine   int // bits of fraction in a time
	little bool
}

func (e encoding) isInteger() bool { return e.class <= classSigned }
func (e encoding) isNumber() bool  { return e.class <= class1750 }

func encodingOf(ptc, pfc int) (encoding, bool) {
	switch {
	case ptc == 1 && pfc == 0:
		return encoding{bits: 1}, true
	case (ptc == 2 || ptc == 6) && 1 <= pfc && pfc <= 64:
		return encoding{bits: pfc}, true
	case (ptc == 3 || ptc == 4) && pfc <= 16:
		e := encoding{class: classUnsigned + class(ptc-3), bits: pfc + 4}
		if pfc > 12 {
			e.bits = [...]int{24, 32, 48, 64}[pfc-13]
		}
		return e, true
	case ptc == 5 && (pfc == 1 || pfc == 2):
		return encoding{class: classIEEE, bits: 32 * pfc}, true
	case ptc == 5 && (pfc == 3 || pfc == 4):
		return encoding{class: class1750, bits: 16 * (pfc - 1)}, true
	case ptc == 7 || ptc == 8:
		return encoding{class: classOctets + class(ptc-7), bits: 8 * pfc}, true
	case ptc == 9 && pfc == 0:
		return encoding{class: classPField}, true
	case ptc == 9 && pfc <= 2:
		return encoding{class: classCDS, bits: 32 + 16*pfc}, true
	case ptc == 9 && pfc == 30:
		return encoding{class: classUnix, bits: 64}, true
	case (ptc == 9 || ptc == 10) && 3 <= pfc && pfc <= 18:
		coarse, fine := 8*(1+(pfc-3)/4), 8*((pfc-3)%4)
		return encoding{class: classCUC + class(ptc-9), bits: coarse + fine, fine: fine}, true
	case ptc == 11:
		return encoding{class: classDeduced, bits: pfc}, pfc <= 64
	case ptc == 12:
		return encoding{class: classPacket}, true
	}
	return encoding{}, false
}

// readBits returns n bits, at most 64, that start at bit at of b. Bit 0 is the
// most significant of b[0].
func readBits(b []byte, at, n int) uint64 {
	first, skip := at>>3, at&7
	if skip+n <= 64 && first+8 <= len(b) {
		return binary.BigEndian.Uint64(b[first:]) << skip >> (64 - n)
	}
	var v uint64
	for n > 0 {
		take := min(8-at&7, n)
		v = v<<take | uint64(b[at>>3]<<(at&7)>>(8-take))
		at, n = at+take, n-take
	}
	return v
}

func extend(v uint64, n int) int64 { return int64(v<<(64-n)) >> (64 - n) }

// deduce returns the encoding that the deduced e takes from a model.
func (e encoding) deduce(model encoding) encoding {
	if e.bits > 0 && (model.isInteger() || model.class == classIEEE && e.bits%32 == 0) {
		model.bits = e.bits
	}
	model.little = (e.little || model.little) && model.bits%8 == 0
	return model
}

// ordered swaps the bytes of a little-endian value, in either direction. The
// parts of a time keep their places, and each is swapped by itself.
func (e encoding) ordered(v uint64) uint64 {
	if !e.little {
		return v
	}
	parts := [3]int{e.bits - e.fine, e.fine}
	switch e.class {
	case classUnix:
		parts = [3]int{32, 32}
	case classCDS:
		parts = [3]int{16, 32, e.bits - 48}
	}
	swapped, below := uint64(0), e.bits
	for _, n := range parts {
		below -= n
		swapped |= bits.ReverseBytes64(v>>below) >> (64 - n) << below
	}
	return swapped
}

// nearest returns the value that a real parameter has when it is set to x, so
// that a limit or a point of 0.1 is met by the 0.1 in a packet.
func (e encoding) nearest(x float64) float64 {
	if e.class != classIEEE && e.class != class1750 || math.IsInf(x, 0) || math.IsNaN(x) {
		return x
	}
	if packed, ok := e.pack(realValue(x)); ok {
		return e.scalar(packed).Float()
	}
	return x
}

// scalar interprets the bits of a number or a time.
func (e encoding) scalar(v uint64) Value {
	v = e.ordered(v)
	switch e.class {
	case classUnsigned:
		return unsigned(v)
	case classSigned:
		return signed(extend(v, e.bits))
	case classIEEE:
		if e.bits == 32 {
			return realValue(float64(math.Float32frombits(uint32(v))))
		}
		return realValue(math.Float64frombits(v))
	case class1750:
		// mantissa 24 | exponent 8 | 16 more of mantissa, in the long form
		v <<= 48 - e.bits
		mantissa := extend(v>>24<<16|v&0xFFFF, 40)
		return realValue(math.Ldexp(float64(mantissa), int(int8(v>>16))-39))
	case classCDS:
		// days 16 | milliseconds 32 | microseconds 16, in the long form
		v <<= 64 - e.bits
		return e.time(time.Duration(v>>48)*24*time.Hour + time.Duration(uint32(v>>16))*time.Millisecond +
			time.Duration(uint16(v))*time.Microsecond)
	case classUnix:
		return e.time(time.Duration(v>>32)*time.Second + time.Duration(uint32(v))*time.Microsecond)
	}
	seconds := int64(v >> e.fine)
	if e.class == classRelative {
		seconds = extend(v, e.bits) >> e.fine
	}
	fraction := (v&(1<<e.fine-1)*1e9 + 1<<e.fine/2) >> e.fine
	return e.time(time.Duration(seconds)*time.Second + time.Duration(fraction))
}

// pack is the reverse of scalar. It reports whether the value fits.
func (e encoding) pack(v Value) (uint64, bool) {
	packed, ok := v.bits, true
	switch d := time.Duration(v.bits); e.class {
	case classUnsigned:
		ok = bits.Len64(packed) <= e.bits
	case classSigned:
		ok = extend(packed, e.bits) == int64(packed)
	case classIEEE:
		if e.bits == 32 {
			packed, ok = uint64(math.Float32bits(float32(v.Float()))), math.IsInf(v.Float(), 0) == math.IsInf(float64(float32(v.Float())), 0)
		}
	case class1750:
		packed, ok = pack1750(v.Float(), e.bits)
	case classCDS:
		const day = 24 * time.Hour
		packed = uint64(d/day)<<48 | uint64(d%day/time.Millisecond)<<16 | uint64(d%time.Millisecond/time.Microsecond)
		packed, ok = packed>>(64-e.bits), d >= 0 && d/day <= math.MaxUint16
	case classUnix:
		packed = uint64(d/time.Second)<<32 | uint64(d%time.Second/time.Microsecond)
		ok = d >= 0 && d/time.Second <= math.MaxUint32
	default:
		ticks := int64(d/time.Second)<<e.fine + int64(math.Round(math.Ldexp((d%time.Second).Seconds(), e.fine)))
		packed, ok = uint64(ticks), bits.Len64(uint64(ticks)) <= e.bits
		if e.class == classRelative {
			ok = extend(packed, e.bits) == ticks
		}
	}
	return e.ordered(packed & (math.MaxUint64 >> (64 - e.bits))), ok
}

func pack1750(x float64, size int) (uint64, bool) {
	width := size - 8
	fraction, exponent := math.Frexp(x)
	mantissa := int64(math.Round(math.Ldexp(fraction, width-1)))
	// A normal mantissa lies in [0.5, 1) or [-1, -0.5).
	switch mantissa {
	case 1 << (width - 1):
		mantissa, exponent = mantissa/2, exponent+1
	case -1 << (width - 2):
		mantissa, exponent = mantissa*2, exponent-1
	}
	if exponent < math.MinInt8 {
		return 0, true
	}
	long := uint64(mantissa) << (40 - width)
	return (long>>16<<24 | uint64(uint8(exponent))<<16 | long&0xFFFF) >> (48 - size), exponent <= math.MaxInt8
}
