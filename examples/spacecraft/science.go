package spacecraft

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/downlink"
)

// InstrumentMode is what an instrument is doing (SP-0209 §2.3.1.5).
type InstrumentMode uint8

// The modes. In all but Standby, which PACS calls Safe, there is science.
const (
	Standby      InstrumentMode = iota
	Prime                       // HIFI, HFI and LFI
	Spectrometer                // PACS or SPIRE is prime, with that half
	Photometer
	Parallel    // SPIRE's photometer beside PACS's
	Serendipity // SPIRE's photometer during slews
)

// String gives the mode's name in lower case.
func (m InstrumentMode) String() string {
	if m > Serendipity {
		return fmt.Sprint("mode ", uint8(m))
	}
	return [...]string{"standby", "prime", "spectrometer", "photometer", "parallel", "serendipity"}[m]
}

// The command, the packets and the rates are ours.
const (
	modeFunction, modeActivity = 0xF5, 1
	scienceAPID                = 4 // after the instrument's own
	scienceBits                = 8 * 1024

	// MaxScienceRate, in bits a second, is what an instrument's share of the bus carries.
	MaxScienceRate = 80_000
	// usualScienceRate is far below the real ones, so that days run quickly.
	usualScienceRate = 2048
)

// SetInstrumentMode returns the telecommand that puts an instrument in a mode; give
// it the instrument's APID. The instrument then sends so many bits a second of
// TM(21,1), in packets of 1,024 bytes from its APID plus 4. A rate of zero is 2,048.
//
// A restart ends the mode. So does any other command of service 8 or 18, since a
// stand-in cannot tell those that make it safe from the rest.
//
//	function 0xF5 | activity 1 | SID 16 | mode 16 | rate 32
func SetInstrumentMode(mode InstrumentMode, rate uint32) pus.TC {
	return pus.Function(modeFunction, modeActivity, uint16(mode), uint16(rate>>16), uint16(rate))
}

// ParseInstrumentMode is the inverse of [SetInstrumentMode]. It returns false for
// another telecommand.
func ParseInstrumentMode(tc pus.TC) (mode InstrumentMode, rate uint32, ok bool) {
	if !isModeCommand(tc) {
		return 0, 0, false
	}
	_, _, f, err := tc.Activity()
	number, rate := f.U16(), f.U32()
	return InstrumentMode(min(number, 0xFF)), rate, err == nil && f.End() == nil
}

func isModeCommand(tc pus.TC) bool {
	return tc.Is(8, 4) && len(tc.Data) >= 2 && tc.Data[0] == modeFunction && tc.Data[1] == modeActivity
}

// Modes lists the modes that the instrument has. The ACC has only Standby.
func (in *Instrument) Modes() []InstrumentMode {
	switch in.Name() {
	case "ACC":
		return []InstrumentMode{Standby}
	case "PACS":
		return []InstrumentMode{Standby, Spectrometer, Photometer}
	case "SPIRE":
		return []InstrumentMode{Standby, Spectrometer, Photometer, Parallel, Serendipity}
	}
	return []InstrumentMode{Standby, Prime}
}

// Mode returns the mode of the side in use.
func (in *Instrument) Mode() InstrumentMode { return in.sides[in.Side()].observing.mode }

// payloadModes are the tables of SP-0209 §2.3.1.5. Their columns follow
// Spacecraft.Instruments: HIFI, SPIRE and PACS; HFI and LFI.
var payloadModes = map[Mission]map[[3]InstrumentMode]string{
	Herschel: {
		{Prime, Standby, Standby}:        "1",
		{Standby, Standby, Spectrometer}: "2S",
		{Standby, Standby, Photometer}:   "2P",
		{Standby, Spectrometer, Standby}: "3S",
		{Standby, Photometer, Standby}:   "3P",
		{Standby, Parallel, Photometer}:  "4",
		{Standby, Serendipity, Standby}:  "5",
		{}:                               "standby",
	},
	Planck: {{Prime, Prime}: "1", {Prime, Standby}: "2", {Standby, Prime}: "3", {}: "standby"},
}

// PayloadMode names the instruments' modes together as SP-0209 §2.3.1.5 does, such
// as "2P". Otherwise it is "standby" if none observes, or else "other".
func (s *Spacecraft) PayloadMode() string {
	var modes [3]InstrumentMode
	for i, in := range s.Instruments[1:] {
		modes[i] = in.Mode()
	}
	if name, ok := payloadModes[s.cfg.Mission][modes]; ok {
		return name
	}
	return "other"
}

// observation is a mode in force.
type observation struct {
	mode       InstrumentMode
	rate, owed uint32 // in bits
	packets    uint32
}

// observe sees each command that the instrument executes.
func (p *processor) observe(tc pus.TC) error {
	mode, rate, ok := ParseInstrumentMode(tc)
	switch {
	case tc.Service == 6:
	case !isModeCommand(tc):
		p.observing = observation{}
	case !ok || !slices.Contains(p.Modes(), mode) || rate > MaxScienceRate:
		return fmt.Errorf("%w: %s takes one of %v, and at most %d bit/s", pus.ErrData, p.Name(), p.Modes(), MaxScienceRate)
	case rate == 0:
		p.observing = observation{mode: mode, rate: usualScienceRate}
	default:
		p.observing = observation{mode: mode, rate: rate}
	}
	return nil
}

// sendScience sends one second's worth: the mode, the packet's number, and zeros.
func (p *processor) sendScience() {
	o := &p.observing
	if o.mode == Standby {
		return
	}
	if p.samples == nil {
		p.samples, p.science = make([]byte, profile.MaxTMData()), p.app.From(p.app.APID()+scienceAPID)
	}
	for o.owed += o.rate; o.owed >= scienceBits; o.owed -= scienceBits {
		binary.BigEndian.AppendUint32(pus.AppendWords(p.samples[:0], uint16(o.mode)), o.packets)
		p.science.Report(downlink.ScienceService, 1, p.samples)
		o.packets++
	}
}
