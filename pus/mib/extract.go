package mib

import (
	"bytes"
	"fmt"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// Bounds on one packet, whatever its counts and the tables say.
const (
	maxSamples     = 1 << 17
	maxStringBytes = 1 << 22
)

var errTooMany = fmt.Errorf("it yields more than %d values or %d bytes of strings", maxSamples, maxStringBytes)

func (d *Decoder) tooShort(p *Parameter) error {
	return fmt.Errorf("its %d bytes do not hold %s", len(d.body), p.Name)
}

// spend takes one unit of the work that a packet may cause.
func (d *Decoder) spend() bool {
	d.budget--
	return d.budget >= 0 && len(d.bytes) <= maxStringBytes
}

// extract reads the raw values: the variable layout, then those parameters of
// the fixed one that it did not have.
func (d *Decoder) extract(l *packetLayout) error {
	_, err := d.walk(l.steps, l.start, 0)
	variable := len(d.packet.Samples)
	for i := range l.fields {
		f := &l.fields[i]
		if m := &d.memory[f.parameter.index]; m.serial == d.serial && m.at < variable {
			continue
		}
		for n, at := 0, f.at; n < f.times; n, at = n+1, at+f.gap {
			if !d.spend() {
				return errTooMany
			}
			raw, _, ok := d.read(f.parameter, at)
			if !ok {
				d.absent = append(d.absent, f.parameter)
				break
			}
			d.add(f.parameter, raw)
			d.packet.Samples[len(d.packet.Samples)-1].Offset = f.offset + time.Duration(n)*f.period
		}
	}
	return err
}

// walk reads a variable layout from bit at, and returns where it ends.
func (d *Decoder) walk(steps []step, at, depth int) (end int, err error) {
	for i := 0; i < len(steps); i += 1 + steps[i].group {
		s := &steps[i]
		if s.parameter == nil {
			return at, fmt.Errorf("vpd.dat is at fault for what follows bit %d", at)
		}
		if !d.spend() {
			return at, errTooMany
		}
		at = min(max(at+s.offset, -1), 2*maxBit)
		times := uint64(s.times)
		if s.times == 0 || s.group == 0 {
			if times, at, err = d.step(s, at, depth); err != nil {
				return at, err
			}
		}
		for n := uint64(0); s.group > 0 && n < times && (s.times != untilEnd || at+8 <= 8*d.end); n++ {
			if at, err = d.walk(steps[i+1:i+1+s.group], at, depth); err != nil {
				return at, err
			}
		}
	}
	return at, nil
}

// step reads one parameter of a variable layout, and what it chooses.
func (d *Decoder) step(s *step, at, depth int) (value uint64, end int, err error) {
	p := s.parameter
	// The padding up to PCF_WIDTH comes before the value.
	if e, ok := d.encodingOf(p); ok && e.bits > 0 {
		at += max(p.width-e.bits, 0)
	}
	raw, size, ok := d.read(p, at)
	switch {
	case !ok && p.encoding.class == classDeduced:
		return 0, at, fmt.Errorf("the type of %s cannot be deduced, or it does not fit", p.Name)
	case !ok:
		return 0, at, d.tooShort(p)
	}
	d.add(p, raw)
	at += size
	if s.isID {
		d.lastID = raw
	}
	if s.choice {
		chosen := d.db.structures[raw.bits]
		if chosen == nil || depth == maxDepth {
			return 0, at, fmt.Errorf("%s chooses structure %v, which is not in vpd.dat or is nested too deeply", p.Name, raw)
		}
		at, err = d.walk(chosen, at, depth+1)
	}
	return raw.bits, at, err
}

// encodingOf returns a parameter's encoding, deduced if need be.
func (d *Decoder) encodingOf(p *Parameter) (encoding, bool) {
	if p.encoding.class != classDeduced {
		return p.encoding, true
	}
	id := d.lastID
	if p.related != nil {
		id = d.newest(p.related).Raw
	}
	model := d.db.byID[id.bits]
	if id.kind == None || model == nil || model.encoding.class == classDeduced {
		return encoding{}, false
	}
	return p.encoding.deduce(model.encoding), true
}

// read returns the raw value at a bit of the packet, and its size in bits.
func (d *Decoder) read(p *Parameter, at int) (raw Value, size int, ok bool) {
	e, ok := d.encodingOf(p)
	left := 8*len(d.body) - at
	if !ok || at < 0 || left < 0 {
		return Value{}, 0, false
	}
	if e.class == classPField {
		return d.readPField(at, left)
	}
	lead := 0
	if e.bits == 0 {
		if e, lead, ok = d.measure(e, at, left); !ok {
			return Value{}, 0, false
		}
	}
	if size = lead + e.bits; size > left {
		return Value{}, 0, false
	}
	switch at += lead; e.class {
	case classOctets, classPacket:
		return Value{kind: Bytes, data: d.copyBytes(at, e.bits/8)}, size, true
	case classString:
		return Value{kind: Text, data: bytes.TrimRight(d.copyBytes(at, e.bits/8), "\x00")}, size, true
	}
	return e.scalar(readBits(d.body, at, e.bits)), size, true
}

// measure finds the size of a value that gives its own, and how many bits lead
// up to it.
func (d *Decoder) measure(e encoding, at, left int) (sized encoding, lead int, ok bool) {
	switch lead = 8 * d.db.lengthBytes; {
	case e.class == classPacket && left >= 8*pus.HeaderSize:
		e.bits = 8 * (pus.HeaderSize + 1 + int(readBits(d.body, at+32, 16)))
		return e, 0, true
	case e.class == classPacket || left < lead:
		return e, 0, false
	case lead == 0:
		e.bits = max(8*d.end-at, 0) &^ 7
	default:
		e.bits = 8 * int(min(readBits(d.body, at, lead), pus.MaxPacket))
	}
	return e, lead, true
}

func (d *Decoder) copyBytes(at, n int) []byte {
	start := len(d.bytes)
	if at%8 == 0 {
		d.bytes = append(d.bytes, d.body[at/8:][:n]...)
	} else {
		for i := range n {
			d.bytes = append(d.bytes, byte(readBits(d.body, at+8*i, 8)))
		}
	}
	return d.bytes[start:len(d.bytes):len(d.bytes)]
}
