package dpuboot

import (
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// Reason says what a [Refusal] found wrong, and so which of its fields apply.
type Reason uint8

// The reasons, in the order of CGS-001 §8.2 to §8.10.
const (
	PacketChecksum Reason = iota + 1 // Computed and Read
	WrongAPID                        // Value is the APID
	WrongFunction                    // Value is the function ID
	WrongActivity                    // Value is the activity ID; also for bad parameters
	WrongType                        // Value is the type and the subtype
	WrongSubtype                     // likewise
	PageLost                         // Value is the memory ID; Address is that of the unfinished page
	DataChecksum                     // Value is the memory ID; Computed, Read and Address
	WrongFormat                      // Value is the memory ID; Address
)

type reasonDefinition struct {
	text           string
	code, checksum uint16 // the error code and the checksum ID
}

func (r Reason) definition() reasonDefinition {
	if r < PacketChecksum || r > WrongFormat {
		return reasonDefinition{fmt.Sprintf("reason %d", uint8(r)), 0, filler}
	}
	return [...]reasonDefinition{
		PacketChecksum: {"wrong packet checksum", 0x08, 2},
		WrongAPID:      {"wrong APID", 0x0C, filler},
		WrongFunction:  {"wrong function ID", 0x10, filler},
		WrongActivity:  {"wrong activity ID or parameters", 0x11, filler},
		WrongType:      {"wrong packet type", 0x0E, filler},
		WrongSubtype:   {"wrong packet subtype", 0x0B, filler},
		PageLost:       {"page lost", 0x09, filler},
		DataChecksum:   {"wrong data checksum", 0x08, 1},
		WrongFormat:    {"wrong format", 0x07, filler},
	}[r]
}

// String gives the reason in words.
func (r Reason) String() string { return r.definition().text }

func (r Reason) hasValue() bool     { return r != PacketChecksum }
func (r Reason) hasChecksums() bool { return r == PacketChecksum || r == DataChecksum }
func (r Reason) hasAddress() bool   { return r == PageLost || r == DataChecksum || r == WrongFormat }

// Refusal reports a bad telecommand (CGS-001 §8.2 to §8.10). It is also an error.
// Fields that do not apply are zero here and 0xAAAA on the wire.
type Refusal struct {
	Ref            pus.Ref
	Reason         Reason
	Value          uint16
	Computed, Read uint16 // checksums
	Address        uint32 // of the start of a page, in words
}

// Event returns TM(5,4), event 0x8004.
func (r Refusal) Event() pus.Event {
	if !r.Reason.hasValue() {
		r.Value = filler
	}
	if !r.Reason.hasChecksums() {
		r.Computed, r.Read = filler, filler
	}
	if !r.Reason.hasAddress() {
		r.Address = filler<<16 | filler
	}
	d := r.Reason.definition()
	return event(pus.Alarm, eventRefusal, 9, r.Ref.PacketID, r.Ref.Sequence, filler,
		r.Value, d.code, r.Computed, r.Read, d.checksum, uint16(r.Address>>16), uint16(r.Address))
}

func readRefusal(ref pus.Ref, f pus.Fields) Report {
	value, code, computed, read, checksum, address := f.U16(), f.U16(), f.U16(), f.U16(), f.U16(), f.U32()
	for reason := PacketChecksum; reason <= WrongFormat; reason++ {
		if d := reason.definition(); d.code != code || d.checksum != checksum {
			continue
		}
		r := Refusal{Ref: ref, Reason: reason}
		if reason.hasValue() {
			r.Value = value
		}
		if reason.hasChecksums() {
			r.Computed, r.Read = computed, read
		}
		if reason.hasAddress() {
			r.Address = address
		}
		return r
	}
	return nil
}

// String tells the report in words.
func (r Refusal) String() string {
	text := "telecommand refused: " + r.Reason.String()
	switch {
	case r.Reason == PageLost:
		return fmt.Sprintf("page %d of data memory was left unfinished", r.Address/pageWords)
	case r.Reason.hasChecksums():
		return fmt.Sprintf("%s 0x%04X, want 0x%04X", text, r.Read, r.Computed)
	case r.Reason == WrongFormat:
		return fmt.Sprintf("%s, for page %d of memory 0x%X", text, r.Address/pageWords, r.Value)
	case r.Reason == WrongType || r.Reason == WrongSubtype:
		return fmt.Sprintf("%s, TC(%d,%d)", text, r.Value>>8, r.Value&0xFF)
	}
	return fmt.Sprintf("%s, 0x%X", text, r.Value)
}

// Error is the same as String.
func (r Refusal) Error() string { return r.String() }
