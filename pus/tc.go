package pus

import (
	"encoding/binary"
	"fmt"
	"slices"
)

// Ack selects the success reports that a telecommand asks for. Failures are
// always reported.
type Ack uint8

// The acknowledgement flags.
const (
	AckAcceptance Ack = 1 << iota // TM(1,1)
	AckStart                      // TM(1,3)
	AckProgress                   // TM(1,5)
	AckCompletion                 // TM(1,7)
)

// Source says who made a telecommand. A profile with a source ID field may use
// any value that fits it.
type Source uint16

// The sources of Herschel and Planck (MA-002 §10.2.1).
const (
	SourceGroundHigh Source = iota // ground, highest priority
	SourceFDIR                     // failure recovery in the central computer
	SourceTimeline                 // the mission timeline
	SourceProcedure                // an on-board control procedure
	SourceGround                   // ground, low priority
	SourceACCFDIR                  // failure recovery in the attitude computer
	SourceRoutine                  // other software in the central computer
	SourceACC                      // other software in the attitude computer
)

// String names the source.
func (s Source) String() string {
	names := [...]string{"ground (high priority)", "FDIR", "timeline", "procedure", "ground", "ACC FDIR", "routine", "ACC"}
	if int(s) < len(names) {
		return names[s]
	}
	return fmt.Sprintf("source %d", uint16(s))
}

// sourceShift is the width of the count when the source shares its field.
const sourceShift = 11

// TC is a telecommand. The Data of a decoded one aliases the packet.
type TC struct {
	APID     APID
	Source   Source
	Count    uint16 // 11 bits if the profile has SourceInCount, else 14
	Ack      Ack
	Service  uint8
	Subtype  uint8
	Grouping Grouping
	Form     Form
	Mark     Mark `json:"-"` // set by [TC.Portable]
	Data     []byte
}

// Ping returns the connection test, TC(17,1).
func Ping() TC { return TC{Service: serviceTest, Subtype: 1} }

// Function returns TC(8,4), "perform activity", with structure ID 0 and the
// given 16-bit parameters.
func Function(function, activity uint8, params ...uint16) TC {
	data := append(make([]byte, 0, 4+2*len(params)), function, activity, 0, 0)
	return TC{Service: serviceFunction, Subtype: 4, Data: AppendWords(data, params...)}
}

// Activity splits TC(8,4) into its function, its activity and the parameters
// that follow the structure ID. Like [Function] it knows only structure ID 0, and
// refuses any other with [ErrData]; a handler that has others reads [TC.Fields].
//
//	function 8 | activity 8 | structure ID 16 | parameters
func (tc TC) Activity() (function, activity uint8, params Fields, err error) {
	switch {
	case tc.Service != serviceFunction:
		err = fmt.Errorf("pus: %w: service %d, want 8", ErrService, tc.Service)
	case tc.Subtype != 4:
		err = fmt.Errorf("pus: %w: TC(8,%d), want TC(8,4)", ErrSubtype, tc.Subtype)
	case len(tc.Data) < 4:
		err = fmt.Errorf("pus: %w: TC(8,4) has %d bytes of data, want at least 4", ErrData, len(tc.Data))
	case tc.Data[2] != 0 || tc.Data[3] != 0:
		err = fmt.Errorf("pus: %w: %v has structure ID 0x%X, want 0", ErrData, tc, tc.Data[2:4])
	default:
		return tc.Data[0], tc.Data[1], NewFields(tc.Data[4:]), nil
	}
	return 0, 0, Fields{}, err
}

// To returns tc addressed to apid.
func (tc TC) To(apid APID) TC {
	tc.APID = apid
	return tc
}

// Is reports whether tc has this service and subtype.
func (tc TC) Is(service, subtype uint8) bool { return tc.Service == service && tc.Subtype == subtype }

// Fields returns a reader of tc.Data.
func (tc TC) Fields() Fields { return NewFields(tc.Data) }

// Clone returns tc with its own copy of the data.
func (tc TC) Clone() TC {
	tc.Data = slices.Clone(tc.Data)
	return tc
}

// String gives the type and address, as in "TC(8,4,112,3) to 0x010".
func (tc TC) String() string {
	if tc.Is(serviceFunction, 4) && len(tc.Data) >= 2 {
		return fmt.Sprintf("TC(8,4,%d,%d) to %v", tc.Data[0], tc.Data[1], tc.APID)
	}
	return fmt.Sprintf("TC(%d,%d) to %v", tc.Service, tc.Subtype, tc.APID)
}

// Ref identifies a telecommand in its verification reports: the first four
// bytes of its packet.
type Ref struct {
	PacketID uint16
	Sequence uint16 // the packet sequence control
}

// RefOf returns the reference of an encoded telecommand, valid or not. Missing
// bytes read as zero.
func RefOf(packet []byte) Ref {
	var b [4]byte
	copy(b[:], packet)
	return Ref{binary.BigEndian.Uint16(b[:]), binary.BigEndian.Uint16(b[2:])}
}

// APID returns the destination of the telecommand.
func (r Ref) APID() APID { return APID(r.PacketID) & IdleAPID }

func (r Ref) append(dst []byte) []byte { return AppendWords(dst, r.PacketID, r.Sequence) }

// Ref returns the reference that tc has once encoded.
func (p Profile) Ref(tc TC) Ref {
	h := p.headerOf(&tc)
	return h.ref()
}

// NextTCCount returns the count that follows count in a telecommand.
func (p Profile) NextTCCount(count uint16) uint16 {
	if p.SourceInCount {
		return (count + 1) % (1 << sourceShift)
	}
	return (count + 1) & countMask
}

func (p *Profile) headerOf(tc *TC) Header {
	h := Header{Telecommand: true, Secondary: p.secondary(tc.Form), APID: tc.APID, Grouping: tc.Grouping, Count: tc.Count}
	if p.SourceInCount {
		h.Count |= uint16(tc.Source) << sourceShift
	}
	return h
}

// AppendTC appends the encoded tc to dst, as [Profile.Tailor] gives it. Otherwise it
// allocates only if dst lacks room. After an error dst is returned unchanged.
func (p Profile) AppendTC(dst []byte, tc TC) ([]byte, error) {
	if tc.Mark.portable() {
		var err error
		if tc, err = p.Tailor(tc); err != nil {
			return dst, err
		}
	}
	switch {
	case p.SourceInCount && tc.Source > SourceACC:
		return dst, rangeError("source", uint64(tc.Source), uint64(SourceACC))
	case p.SourceInCount && tc.Count >= 1<<sourceShift:
		return dst, rangeError("count", uint64(tc.Count), 1<<sourceShift-1)
	case p.TCSource == 1 && tc.Source > 0xFF:
		return dst, rangeError("source", uint64(tc.Source), 0xFF)
	case tc.Ack > 0xF:
		return dst, rangeError("ack", uint64(tc.Ack), 0xF)
	}
	start, pusHeader := len(dst), 0
	if tc.Form == Usual {
		pusHeader = p.tcHeader()
	}
	h := p.headerOf(&tc)
	dst, err := p.begin(dst, &h, tc.Form, pusHeader, len(tc.Data))
	if err != nil {
		return dst, err
	}
	if pusHeader > 0 {
		dst = append(dst, p.version()<<4|byte(tc.Ack), tc.Service, tc.Subtype)
		dst = appendUint(dst, uint64(tc.Source), p.TCSource)
		dst = appendUint(dst, 0, p.TCSpare)
	}
	return p.end(dst, start, tc.Data), nil
}

// DecodeTC checks and decodes one whole telecommand without allocating.
func (p Profile) DecodeTC(packet []byte) (TC, error) {
	pusHeader := p.tcHeader()
	form, body, err := p.open(packet, true, pusHeader)
	if err != nil {
		return TC{}, err
	}
	h := readHeader(packet)
	tc := TC{APID: h.APID, Count: h.Count, Grouping: h.Grouping, Form: form, Data: body}
	if form == Usual && pusHeader > 0 {
		tc.Ack, tc.Service, tc.Subtype = Ack(body[0]&0xF), body[1], body[2]
		tc.Source = Source(readUint(body[3 : 3+int(p.TCSource)]))
		tc.Data = body[pusHeader:]
	}
	if p.SourceInCount {
		tc.Source, tc.Count = Source(h.Count>>sourceShift), h.Count%(1<<sourceShift)
	}
	return tc, nil
}
