package pus

import (
	"encoding/binary"
	"fmt"
	"math"
)

// Severity is the subtype of an event report.
type Severity uint8

// The severities. Herschel and Planck do not use Medium.
const (
	Info      Severity = 1 // TM(5,1), normal progress
	Exception Severity = 2 // TM(5,2), an anomaly that may start an action on board
	Medium    Severity = 3 // TM(5,3)
	Alarm     Severity = 4 // TM(5,4), an error that needs ground
)

// Event is an event report, service 5. PUS-C leaves all that follows the ID to the
// mission, so under its bodies only the ID's width differs.
//
//	ID 16 | SID 16 | Params 64 | Counter 16 | Extra
type Event struct {
	Severity Severity // zero is sent as Info
	ID       uint16
	SID      uint16 // structure ID
	Params   uint64 // "parameters A"
	Counter  uint16 // events of this severity so far, from 1; [App.Raise] sets it
	Extra    []byte // "parameters B"; aliases the packet when decoded
	// Bare leaves out SID, Params and Counter, so that Extra is all the auxiliary
	// data. Under the bodies of PUS-C, [ParseEvent] sets it for a short report.
	Bare bool `json:"-"`
	// Widths gives the width of the ID. [App.Raise] and [ParseEvent] set it.
	Widths Widths `json:"-"`
}

const (
	eventFields = 12 // SID, Params and Counter
	eventSize   = 2 + eventFields
)

// Append appends the data of the event's report.
func (e Event) Append(dst []byte) []byte {
	dst = appendUint(dst, uint64(e.ID), e.Widths.event())
	if !e.Bare {
		dst = AppendWords(binary.BigEndian.AppendUint64(AppendWords(dst, e.SID), e.Params), e.Counter)
	}
	return append(dst, e.Extra...)
}

// IsEvent reports whether tm is an event report that [ParseEvent] can read.
func (tm TM) IsEvent() bool {
	return tm.Service == serviceEvent && tm.Subtype >= uint8(Info) && tm.Subtype <= uint8(Alarm) && startsWithID(tm.Data, tm.Widths.event())
}

func startsWithID(data []byte, width uint8) bool {
	return len(data) >= int(width) && readUint(data[:width]) <= math.MaxUint16
}

// ParseEvent decodes an event report. Only the ID is required, as in PUS-A and
// PUS-C: in a report too short for the other fields, what follows it is Extra.
func ParseEvent(tm TM) (Event, error) {
	if !tm.IsEvent() {
		return Event{}, fmt.Errorf("pus: %w: %v with %d bytes, want an event report", ErrData, tm, len(tm.Data))
	}
	f := tm.Fields()
	e := Event{Severity: Severity(tm.Subtype), ID: f.ID(tm.Widths.event()), Widths: tm.Widths}
	if f.Len() >= eventFields {
		e.SID, e.Params, e.Counter = f.U16(), f.U64(), f.U16()
	} else {
		e.Bare = tm.Widths != 0
	}
	if f.Len() > 0 {
		e.Extra = f.Rest()
	}
	return e, nil
}
