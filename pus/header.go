package pus

import (
	"encoding/binary"
	"fmt"
	"slices"
)

// APID is an application process identifier: the 11-bit address of a packet.
type APID uint16

const (
	// TimeAPID marks time packets.
	TimeAPID APID = 0
	// IdleAPID marks fill packets, and is the largest APID.
	IdleAPID APID = 0x7FF
)

// String gives the APID in hexadecimal, as in 0x680.
func (a APID) String() string { return fmt.Sprintf("0x%03X", uint16(a)) }

// Grouping says whether a packet is one segment of a longer message.
type Grouping uint8

// The groupings. On the wire their two bits are inverted, so that the usual
// case is the zero value here.
const (
	Standalone Grouping = iota
	LastSegment
	FirstSegment
	MiddleSegment
)

// Form says what follows a packet's primary header.
type Form uint8

// The forms.
const (
	// Usual is the profile's PUS header, or none if the profile is bare CCSDS.
	Usual Form = iota
	// Bare is no header although the profile has one: time and idle packets.
	Bare
	// Opaque is a secondary header of unknown layout, left at the start of the
	// data. Only bare CCSDS profiles have it.
	Opaque
)

// HeaderSize is the size of the primary header in bytes.
const HeaderSize = 6

const (
	versionMask     = 0xE000
	telecommandFlag = 0x1000
	secondaryFlag   = 0x0800
	countMask       = 0x3FFF
)

// Header is the primary header that all packets share.
//
//	version 3 | type 1 | secondary header 1 | APID 11 | grouping 2 | count 14 | size-7 16
type Header struct {
	Telecommand bool
	Secondary   bool // a data field header follows
	APID        APID
	Grouping    Grouping
	Count       uint16 // all 14 bits
	Size        int    // of the whole packet, in bytes
}

// ParseHeader reads the primary header at the start of b, which need not hold
// the rest of the packet.
func ParseHeader(b []byte) (Header, error) {
	if len(b) < HeaderSize {
		return Header{}, fmt.Errorf("pus: %w: %d bytes, want at least a header of %d", ErrLength, len(b), HeaderSize)
	}
	if version := b[0] >> 5; version != 0 {
		return Header{}, fmt.Errorf("pus: %w: packet version %d, want 0", ErrAPID, version)
	}
	return readHeader(b), nil
}

func readHeader(b []byte) Header {
	id, sequence := binary.BigEndian.Uint16(b), binary.BigEndian.Uint16(b[2:])
	return Header{
		Telecommand: id&telecommandFlag != 0,
		Secondary:   id&secondaryFlag != 0,
		APID:        APID(id) & IdleAPID,
		Grouping:    Grouping(sequence>>14) ^ 3,
		Count:       sequence & countMask,
		Size:        int(binary.BigEndian.Uint16(b[4:])) + HeaderSize + 1,
	}
}

func (h *Header) ref() Ref {
	id := uint16(h.APID)
	if h.Telecommand {
		id |= telecommandFlag
	}
	if h.Secondary {
		id |= secondaryFlag
	}
	return Ref{id, uint16(h.Grouping^3)<<14 | h.Count}
}

// open checks what all packets share, in the order of the failure codes, and
// returns the bytes between the primary header and the CRC. If the packet has
// a PUS header, they hold at least the pusHeader bytes of it.
func (p *Profile) open(packet []byte, telecommand bool, pusHeader int) (Form, []byte, error) {
	if len(packet) < HeaderSize {
		_, err := ParseHeader(packet)
		return 0, nil, err
	}
	id := binary.BigEndian.Uint16(packet)
	size := int(binary.BigEndian.Uint16(packet[4:])) + HeaderSize + 1
	if size != len(packet) {
		return 0, nil, fmt.Errorf("pus: %w: %d bytes, but the header says %d", ErrLength, len(packet), size)
	}
	form := p.form(id&secondaryFlag != 0)
	if form != Usual {
		pusHeader = 0
	}
	if !p.fits(size, pusHeader, telecommand) {
		return 0, nil, p.sizeError(size, pusHeader, telecommand)
	}
	body := packet[HeaderSize : size-p.trailer() : size-p.trailer()]
	switch {
	case p.CRC && CRC(packet) != 0:
		return 0, nil, fmt.Errorf("pus: %w: 0x%04X, want 0x%04X", ErrCRC,
			binary.BigEndian.Uint16(packet[size-2:]), CRC(packet[:size-2]))
	case id&versionMask != 0:
		_, err := ParseHeader(packet)
		return 0, nil, err
	case telecommand && id&telecommandFlag == 0:
		return 0, nil, fmt.Errorf("pus: %w: telemetry, want a telecommand", ErrAPID)
	case !telecommand && id&telecommandFlag != 0:
		return 0, nil, fmt.Errorf("pus: %w: a telecommand, want telemetry", ErrAPID)
	case pusHeader > 0 && body[0]>>4 != p.version():
		return 0, nil, fmt.Errorf("pus: %w: PUS version %d, want %d", ErrService, body[0]>>4, p.version())
	}
	return form, body, nil
}

func (p *Profile) form(secondary bool) Form {
	switch {
	case secondary == p.hasPUS():
		return Usual
	case secondary:
		return Opaque
	}
	return Bare
}

func (p *Profile) secondary(f Form) bool { return f == Opaque || f == Usual && p.hasPUS() }

func (p *Profile) minSize(pusHeader int) int { return HeaderSize + max(1, pusHeader+p.trailer()) }

func (p *Profile) fits(size, pusHeader int, telecommand bool) bool {
	return size >= p.minSize(pusHeader) && size <= min(p.limit(telecommand), MaxPacket) && !(p.WholeWords && size%2 != 0)
}

func (p *Profile) sizeError(size, pusHeader int, telecommand bool) error {
	if err := p.Validate(); err != nil {
		return err
	}
	if p.WholeWords && size%2 != 0 {
		return fmt.Errorf("pus: %w: %d bytes, want whole 16-bit words", ErrLength, size)
	}
	return fmt.Errorf("pus: %w: %d bytes, want %d to %d", ErrLength, size, p.minSize(pusHeader), p.limit(telecommand))
}

// begin checks h and appends it, with room for the rest of the packet.
func (p *Profile) begin(dst []byte, h *Header, form Form, pusHeader, data int) ([]byte, error) {
	size := HeaderSize + pusHeader + data + p.trailer()
	switch {
	case !p.fits(size, pusHeader, h.Telecommand):
		return dst, p.sizeError(size, pusHeader, h.Telecommand)
	case h.APID > IdleAPID:
		return dst, fmt.Errorf("pus: %w: %v, want at most %v", ErrAPID, h.APID, IdleAPID)
	case h.Count > countMask:
		return dst, rangeError("count", uint64(h.Count), countMask)
	case h.Grouping > MiddleSegment:
		return dst, rangeError("grouping", uint64(h.Grouping), uint64(MiddleSegment))
	case form > Opaque || form == Opaque && p.hasPUS():
		return dst, rangeError("form", uint64(form), uint64(Bare))
	}
	ref := h.ref()
	dst = binary.BigEndian.AppendUint32(slices.Grow(dst, size), uint32(ref.PacketID)<<16|uint32(ref.Sequence))
	return binary.BigEndian.AppendUint16(dst, uint16(size-HeaderSize-1)), nil
}

// end appends the data and the CRC of the packet that began at start.
func (p *Profile) end(dst []byte, start int, data []byte) []byte {
	dst = append(dst, data...)
	if p.CRC {
		dst = binary.BigEndian.AppendUint16(dst, CRC(dst[start:]))
	}
	return dst
}

func rangeError(field string, found, limit uint64) error {
	return fmt.Errorf("pus: %w: %s %d, want at most %d", ErrData, field, found, limit)
}

// appendUint appends the low width bytes of v.
func appendUint(dst []byte, v uint64, width uint8) []byte {
	for i := int(width) - 1; i >= 0; i-- {
		dst = append(dst, byte(v>>(8*i)))
	}
	return dst
}

func readUint(b []byte) (v uint64) {
	for _, c := range b {
		v = v<<8 | uint64(c)
	}
	return v
}
