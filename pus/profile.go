package pus

import "fmt"

// Standard is the family of data field headers that a [Profile] uses.
type Standard uint8

// The families. The zero Standard is not valid.
const (
	StandardCCSDS Standard = iota + 1 // no PUS header
	StandardPUS0                      // the version 0 headers of Herschel and Planck
	StandardPUSA                      // ECSS-E-70-41A, version 1
	StandardPUSC                      // ECSS-E-ST-70-41C, version 2
)

// A Profile holds a mission's choices of packet layout. Start from
// [HerschelPlanck], [PUSA], [PUSC] or [CCSDS] and change what differs. In a
// Config, the zero Profile stands for HerschelPlanck().
//
// The data field headers, with widths in bytes:
//
//	TC: version and ack 1 | service 1 | subtype 1 | TCSource | TCSpare
//	TM: version 1 | service 1 | subtype 1 | TMCounter | TMDestination | TMSpare | time
//
// The time is four bytes of seconds from 1958 and TMFraction, unless TMTime is
// set. A field of width 0 is left out when encoding and is zero when decoded.
// Spare bits are sent as zero and ignored when decoded.
type Profile struct {
	Standard Standard
	// CRC says that every packet ends in a checksum.
	CRC bool
	// WholeWords says that every packet has an even length.
	WholeWords bool
	// SourceInCount puts a TC's source in the top 3 bits of its sequence count.
	SourceInCount bool

	TCSource      uint8 // width of the source ID, 0 to 2
	TCSpare       uint8 // 0 to 8
	TMCounter     uint8 // width of the message type counter, 0 to 2
	TMDestination uint8 // width of the destination ID, 0 to 2
	TMSpare       uint8 // 0 to 8
	TMFraction    uint8 // width of the time's fraction, 0 to 4; a Time holds the first 2

	// TMTime, if set, is the code of the time in a TM header, and TMFraction is
	// not used. [TM.Time] still counts from 1958 TAI. The code of times in the
	// data is [Bodies.Time].
	TMTime TimeCode

	// MaxTC and MaxTM limit whole packets, in bytes, up to [MaxPacket].
	MaxTC, MaxTM int

	// Bodies, if set, gives the services the bodies and the rules of PUS-C.
	Bodies Bodies
}

// MaxPacket is the size of the largest packet that a CCSDS header can describe.
const MaxPacket = HeaderSize + 1<<16

// HerschelPlanck returns the profile of Herschel and Planck (MA-002 §10.2).
func HerschelPlanck() Profile {
	return Profile{
		Standard: StandardPUS0, CRC: true, WholeWords: true, SourceInCount: true,
		TCSpare: 1, TMSpare: 1, TMFraction: 2, MaxTC: 248, MaxTM: 1024,
	}
}

// PUSA returns a PUS-A profile with a CRC, a 3-byte TC header, and a 10-byte
// TM header that holds a destination ID and the time.
func PUSA() Profile {
	return Profile{
		Standard: StandardPUSA, CRC: true,
		TMDestination: 1, TMFraction: 2, MaxTC: MaxPacket, MaxTM: MaxPacket,
	}
}

// PUSC returns a PUS-C profile with a CRC, a 5-byte TC header, and a 13-byte
// TM header that ends in the time. Its bodies are still those of Herschel and
// Planck: set [Profile.Bodies] for the standard's.
func PUSC() Profile {
	return Profile{
		Standard: StandardPUSC, CRC: true, TCSource: 2,
		TMCounter: 2, TMDestination: 2, TMFraction: 2, MaxTC: MaxPacket, MaxTM: MaxPacket,
	}
}

// CCSDS returns the profile of bare space packets with a CRC.
func CCSDS() Profile {
	return Profile{Standard: StandardCCSDS, CRC: true, MaxTC: MaxPacket, MaxTM: MaxPacket}
}

// Validate returns an error that wraps [ErrConfig] if a field is out of range.
func (p Profile) Validate() error {
	if err := p.TMTime.Validate(); err != nil {
		return err
	}
	switch {
	case p.Standard < StandardCCSDS || p.Standard > StandardPUSC:
		return fmt.Errorf("pus: %w: profile has no standard; start from HerschelPlanck, PUSA, PUSC or CCSDS", ErrConfig)
	case max(p.TCSource, p.TMCounter, p.TMDestination) > 2:
		return fmt.Errorf("pus: %w: profile has a source, counter or destination of %d bytes, want 0 to 2",
			ErrConfig, max(p.TCSource, p.TMCounter, p.TMDestination))
	case max(p.TCSpare, p.TMSpare) > 8:
		return fmt.Errorf("pus: %w: profile has %d spare bytes, want 0 to 8", ErrConfig, max(p.TCSpare, p.TMSpare))
	case p.TMFraction > 4:
		return fmt.Errorf("pus: %w: profile has a time fraction of %d bytes, want 0 to 4", ErrConfig, p.TMFraction)
	case p.SourceInCount && p.TCSource > 0:
		return fmt.Errorf("pus: %w: profile has the TC source both in the count and in the header", ErrConfig)
	case p.MaxTCData() < 1 || p.MaxTMData() < 1 || max(p.MaxTC, p.MaxTM) > MaxPacket:
		return fmt.Errorf("pus: %w: profile limits packets to %d and %d bytes, want more than the headers and at most %d",
			ErrConfig, p.MaxTC, p.MaxTM, MaxPacket)
	}
	return p.Bodies.validate(p.Standard)
}

// MaxTCData returns how many bytes of data fit a telecommand.
func (p Profile) MaxTCData() int { return p.MaxTC - HeaderSize - p.tcHeader() - p.trailer() }

// MaxTMData returns how many bytes of data fit a telemetry packet.
func (p Profile) MaxTMData() int { return p.MaxTM - HeaderSize - p.tmHeader() - p.trailer() }

func (p *Profile) hasPUS() bool { return p.Standard > StandardCCSDS }

func (p *Profile) version() byte { return byte(p.Standard - StandardPUS0) }

func (p *Profile) tcHeader() int {
	if !p.hasPUS() {
		return 0
	}
	return 3 + int(p.TCSource) + int(p.TCSpare)
}

func (p *Profile) tmHeader() int {
	if !p.hasPUS() {
		return 0
	}
	if p.TMTime.isSet() {
		return p.timeOffset() + p.TMTime.Size()
	}
	return p.timeOffset() + 4 + int(p.TMFraction)
}

// timeOffset is where the time starts in a TM's PUS header.
func (p *Profile) timeOffset() int {
	return 3 + int(p.TMCounter) + int(p.TMDestination) + int(p.TMSpare)
}

// HeaderTime returns the code of the time in a TM header, and where in the
// packet it starts. Bare CCSDS has none, and gives an offset of zero.
func (p Profile) HeaderTime() (code TimeCode, offset int) {
	switch {
	case !p.hasPUS():
		return p.TMTime, 0
	case !p.TMTime.isSet():
		return TimeCode{Coarse: 4, Fine: p.TMFraction}, HeaderSize + p.timeOffset()
	}
	return p.TMTime, HeaderSize + p.timeOffset()
}

func (p *Profile) trailer() int {
	if p.CRC {
		return 2
	}
	return 0
}

func (p *Profile) limit(telecommand bool) int {
	if telecommand {
		return p.MaxTC
	}
	return p.MaxTM
}
