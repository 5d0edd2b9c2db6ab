package pus

import (
	"fmt"
	"time"
)

// Bodies tailors the data of the standard services of ECSS-E-ST-70-41C, which
// leaves the width of nearly every field to the mission. Start from
// [PUSCBodies], change what differs, and put it in [Profile.Bodies]:
//
//	profile := pus.PUSC()
//	profile.Bodies = pus.PUSCBodies()
//	profile.Bodies.Event = 1
//
// Every component that is given that profile then takes and sends the standard's
// bodies, by the standard's rules. The zero Bodies selects those of Herschel
// and Planck, under any headers.
//
// Widths are in bytes, from 1 to 4 unless a field says otherwise. An ID above
// 65,535 is refused however wide its field.
type Bodies struct {
	// Counts holds the width of the N that starts each kind of list.
	Counts Counts
	// Time is the code of every absolute time in a body. The zero TimeCode is four
	// bytes of seconds from 1958 and two of fraction, with no P-field.
	Time TimeCode

	Enum  uint8 // a status, a kind of check or a kind of time window
	APID  uint8 // 2 to 4
	Param uint8 // parameter ID

	Code uint8 // service 1: failure code
	Step uint8 // service 1: step, or 0 for none

	Structure uint8 // service 3: structure ID
	Interval  uint8 // services 3 and 12
	// IntervalUnit is what a collection interval of service 3 counts. Zero means
	// seconds for housekeeping and milliseconds for diagnostics.
	IntervalUnit time.Duration
	// NoReportStatus leaves out of TM(3,10) and TM(3,12) whether the report is enabled.
	NoReportStatus bool

	Event uint8 // services 5, 12 and 19: event ID

	Subschedule uint8 // service 11, or 0 for a schedule without them
	Source      uint8 // service 11: the source in a request ID
	Sequence    uint8 // service 11: the sequence count in a request ID, 2 to 4
	Offset      uint8 // service 11: a signed time shift in milliseconds, 1 to 8

	Check       uint8 // service 12: monitoring ID
	Repetitions uint8 // service 12

	Store     uint8 // service 15: the characters of a packet store's ID, 1 to 255
	StoreSize uint8 // service 15: a size in bytes
	Percent   uint8 // service 15

	Procedure uint8 // service 18: the characters of a procedure's ID, 4 to 255
	Length    uint8 // service 18: the length of the code
}

// Counts holds the widths of the counts in [Bodies], each 1 to 4 bytes.
type Counts struct {
	Structures   uint8 // service 3: lists of structures
	Params       uint8 // service 3: the parameters of a structure, and its arrays
	Events       uint8 // service 5
	Schedule     uint8 // service 11: insertions, and sub-schedules in requests
	Activities   uint8 // service 11: lists of request IDs, TM(11,10) and TM(11,13)
	Subschedules uint8 // service 11: TM(11,19)
	Checks       uint8 // service 12
	Stores       uint8 // service 15
	Procedures   uint8 // service 18: lists of procedures and of arguments
	Actions      uint8 // service 19
	Values       uint8 // service 20
}

// CountsOf returns counts that all have this width.
func CountsOf(width uint8) Counts {
	w := width
	return Counts{w, w, w, w, w, w, w, w, w, w, w}
}

// PUSCBodies returns our own tailoring: counts, enumerations and the
// sub-schedule take one byte, and IDs and failure codes two.
func PUSCBodies() Bodies {
	return Bodies{
		Counts: CountsOf(1), Enum: 1, APID: 2, Param: 2, Code: 2, Step: 2,
		Structure: 2, Interval: 2, Event: 2,
		Subschedule: 1, Source: 2, Sequence: 2, Offset: 4,
		Check: 2, Repetitions: 2, Store: 15, StoreSize: 4, Percent: 1, Procedure: 4, Length: 2,
	}
}

// Tailored reports whether the profile has the bodies of PUS-C, and not those of
// Herschel and Planck.
func (p Profile) Tailored() bool { return p.Bodies.tailored() }

// No valid tailoring lacks a failure code, and one byte is quick to test.
func (b *Bodies) tailored() bool { return b.Code != 0 }

func (b *Bodies) validate(standard Standard) error {
	if *b == (Bodies{}) {
		return nil
	}
	if standard != StandardPUSC {
		return fmt.Errorf("pus: %w: profile has the bodies of PUS-C without its headers; start from PUSC", ErrConfig)
	}
	if b.IntervalUnit != 0 && b.IntervalUnit < time.Millisecond || b.IntervalUnit > time.Hour {
		return fmt.Errorf("pus: %w: Bodies.IntervalUnit is %v, want 0, or 1ms to 1h", ErrConfig, b.IntervalUnit)
	}
	if err := b.Time.Validate(); err != nil {
		return err
	}
	n := b.Counts
	for _, w := range []struct {
		name             string
		width, low, high uint8
	}{
		{"Counts.Structures", n.Structures, 1, 4}, {"Counts.Params", n.Params, 1, 4}, {"Counts.Events", n.Events, 1, 4},
		{"Counts.Schedule", n.Schedule, 1, 4}, {"Counts.Activities", n.Activities, 1, 4},
		{"Counts.Subschedules", n.Subschedules, 1, 4}, {"Counts.Checks", n.Checks, 1, 4}, {"Counts.Stores", n.Stores, 1, 4},
		{"Counts.Procedures", n.Procedures, 1, 4}, {"Counts.Actions", n.Actions, 1, 4}, {"Counts.Values", n.Values, 1, 4},
		{"Enum", b.Enum, 1, 4}, {"APID", b.APID, 2, 4}, {"Param", b.Param, 1, 4}, {"Code", b.Code, 1, 4}, {"Step", b.Step, 0, 4},
		{"Structure", b.Structure, 1, 4}, {"Interval", b.Interval, 1, 4}, {"Event", b.Event, 1, 4},
		{"Subschedule", b.Subschedule, 0, 4}, {"Source", b.Source, 1, 4}, {"Sequence", b.Sequence, 2, 4}, {"Offset", b.Offset, 1, 8},
		{"Check", b.Check, 1, 4}, {"Repetitions", b.Repetitions, 1, 4},
		{"Store", b.Store, 1, 255}, {"StoreSize", b.StoreSize, 1, 4}, {"Percent", b.Percent, 1, 4},
		{"Procedure", b.Procedure, 4, 255}, {"Length", b.Length, 1, 4},
	} {
		if w.width < w.low || w.width > w.high {
			return fmt.Errorf("pus: %w: Bodies.%s is %d, want %d to %d bytes; start from PUSCBodies",
				ErrConfig, w.name, w.width, w.low, w.high)
		}
	}
	return nil
}

// CheckEvents returns an error that wraps [ErrConfig] if one of these event IDs
// is too large for the profile's event reports.
func (p Profile) CheckEvents(ids ...uint16) error {
	for _, id := range ids {
		if p.Bodies.Event == 1 && id > 0xFF {
			return fmt.Errorf("%w: event ID 0x%X does not fit the 1 byte of Bodies.Event; choose IDs below 256", ErrConfig, id)
		}
	}
	return nil
}

// Widths is the part of a profile's [Bodies] that verification and event reports
// need. Decoded telemetry carries it, so that [ParseEvent] and
// [ParseVerification] take no profile. It is zero for Herschel and Planck's.
type Widths uint16

// Widths returns what [Profile.DecodeTM] puts in [TM.Widths].
func (p Profile) Widths() Widths { return p.Bodies.widths() }

func (b *Bodies) widths() Widths { return Widths(b.Code)<<8 | Widths(b.Step)<<4 | Widths(b.Event) }

func (w Widths) code() uint8  { return w.at(8) }
func (w Widths) step() uint8  { return w.at(4) }
func (w Widths) event() uint8 { return w.at(0) }

func (w Widths) at(shift int) uint8 {
	if w == 0 {
		return 2
	}
	return uint8(w>>shift) & 0xF
}
