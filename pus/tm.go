package pus

import (
	"encoding/binary"
	"fmt"
	"slices"
)

// TM is a telemetry packet. The Data of a decoded one aliases the packet.
type TM struct {
	APID        APID
	Count       uint16 // 14 bits, per APID
	Service     uint8
	Subtype     uint8
	Grouping    Grouping
	Form        Form
	TimeStatus  uint8  // the 4-bit time reference status of PUS-C
	TypeCount   uint16 // the message type counter
	Destination uint16
	Widths      Widths `json:"-"` // set by [Profile.DecodeTM], and not sent
	Time        Time
	Data        []byte
}

// Is reports whether tm has this service and subtype.
func (tm TM) Is(service, subtype uint8) bool { return tm.Service == service && tm.Subtype == subtype }

// Fields returns a reader of tm.Data.
func (tm TM) Fields() Fields { return NewFields(tm.Data) }

// Clone returns tm with its own copy of the data.
func (tm TM) Clone() TM {
	tm.Data = slices.Clone(tm.Data)
	return tm
}

// String gives the type and origin, as in "TM(5,2) from 0x500".
func (tm TM) String() string {
	return fmt.Sprintf("TM(%d,%d) from %v", tm.Service, tm.Subtype, tm.APID)
}

// AppendTM appends the encoded tm to dst. It allocates only if dst lacks room.
// After an error dst is returned unchanged.
func (p Profile) AppendTM(dst []byte, tm TM) ([]byte, error) { return p.appendTM(dst, &tm) }

func (p *Profile) appendTM(dst []byte, tm *TM) ([]byte, error) {
	switch {
	case tm.Time > MaxTime:
		return dst, rangeError("time", uint64(tm.Time), uint64(MaxTime))
	case tm.TimeStatus > 0xF:
		return dst, rangeError("time status", uint64(tm.TimeStatus), 0xF)
	case p.TMCounter == 1 && tm.TypeCount > 0xFF:
		return dst, rangeError("type count", uint64(tm.TypeCount), 0xFF)
	case p.TMDestination == 1 && tm.Destination > 0xFF:
		return dst, rangeError("destination", uint64(tm.Destination), 0xFF)
	}
	start, pusHeader := len(dst), 0
	if tm.Form == Usual {
		pusHeader = p.tmHeader()
	}
	var h Header
	h.Secondary, h.APID, h.Grouping, h.Count = p.secondary(tm.Form), tm.APID, tm.Grouping, tm.Count
	dst, err := p.begin(dst, &h, tm.Form, pusHeader, len(tm.Data))
	if err != nil {
		return dst, err
	}
	if pusHeader > 0 {
		first := p.version() << 4
		if p.Standard == StandardPUSC {
			first |= tm.TimeStatus
		}
		dst = append(dst, first, tm.Service, tm.Subtype)
		dst = appendUint(dst, uint64(tm.TypeCount), p.TMCounter)
		dst = appendUint(dst, uint64(tm.Destination), p.TMDestination)
		dst = appendUint(dst, 0, p.TMSpare)
		if !p.TMTime.isSet() {
			dst = binary.BigEndian.AppendUint32(dst, tm.Time.Seconds())
			dst = appendUint(dst, uint64(tm.Time.Fraction())<<(8*p.TMFraction)>>16, p.TMFraction)
		} else if dst, err = p.TMTime.Append(dst, tm.Time); err != nil {
			return dst[:start], err
		}
	}
	return p.end(dst, start, tm.Data), nil
}

// DecodeTM checks and decodes one whole telemetry packet without allocating. If
// only its time is bad, the error is an [ErrTimeCode] and tm holds all the rest.
func (p Profile) DecodeTM(packet []byte) (tm TM, err error) {
	err = p.decodeTM(&tm, packet)
	return tm, err
}

// decodeTM fills a zero tm. Copying a profile and a TM costs as much as decoding does.
func (p *Profile) decodeTM(tm *TM, packet []byte) error {
	pusHeader := p.tmHeader()
	form, body, err := p.open(packet, false, pusHeader)
	if err != nil {
		return err
	}
	id, sequence := binary.BigEndian.Uint16(packet), binary.BigEndian.Uint16(packet[2:])
	tm.APID, tm.Count, tm.Grouping, tm.Form, tm.Data = APID(id)&IdleAPID, sequence&countMask, Grouping(sequence>>14)^3, form, body
	if form != Usual || pusHeader == 0 {
		return nil
	}
	if p.Standard == StandardPUSC {
		tm.TimeStatus, tm.Widths = body[0]&0xF, p.Bodies.widths()
	}
	tm.Service, tm.Subtype, tm.Data = body[1], body[2], body[pusHeader:]
	destination := 3 + int(p.TMCounter)
	tm.TypeCount = uint16(readUint(body[3:destination]))
	tm.Destination = uint16(readUint(body[destination : destination+int(p.TMDestination)]))
	if p.TMTime.isSet() {
		tm.Time, err = p.TMTime.Decode(body[p.timeOffset():pusHeader])
		return err
	}
	fraction := pusHeader - int(p.TMFraction)
	tm.Time = Time(binary.BigEndian.Uint32(body[fraction-4:]))<<16 |
		Time(readUint(body[fraction:pusHeader])<<16>>(8*p.TMFraction))
	return nil
}

// timeCode is the CCSDS P-field of a [Time]: 4 bytes of seconds, 2 of fraction.
const timeCode = 0x2E

// TimePacket returns the packet that tells ground the on-board time. Its data
// is a spare byte, the time code 0x2E and the time.
func TimePacket(t Time) TM {
	return TM{APID: TimeAPID, Form: Bare, Data: t.Append([]byte{0, timeCode})}
}

// ParseTimePacket returns the time in a [TimePacket].
func ParseTimePacket(tm TM) (Time, error) {
	if tm.APID != TimeAPID {
		return 0, fmt.Errorf("pus: %w: %v, want %v for a time packet", ErrAPID, tm.APID, TimeAPID)
	}
	f := tm.Fields()
	_, code, t := f.U8(), f.U8(), f.Time()
	if err := f.End(); err != nil {
		return 0, err
	}
	if code != timeCode {
		return 0, fmt.Errorf("pus: %w: time code 0x%02X, want 0x%02X", ErrData, code, timeCode)
	}
	return t, nil
}

// IdlePacket returns a packet that carries nothing but fill bytes of zero.
func IdlePacket(fill uint16) TM {
	return TM{APID: IdleAPID, Form: Bare, Data: make([]byte, fill)}
}
