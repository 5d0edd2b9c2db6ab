package mtl

import (
	"cmp"
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// Service is the number of the on-board scheduling service.
const Service = 11

const (
	subtypeEnable           = 1
	subtypeDisable          = 2
	subtypeClear            = 3
	subtypeInsert           = 4
	subtypeDelete           = 5
	subtypeDeleteBetween    = 6
	subtypeList             = 9
	subtypeDetails          = 10
	subtypeListBetween      = 11
	subtypeSummarise        = 12
	subtypeSummary          = 13
	subtypeSummariseBetween = 14
	subtypeReportStatus     = 18
	subtypeStatus           = 19

	tagSize = 8 // time and subschedule
)

func command(subtype uint8, data []byte) pus.TC {
	return pus.TC{Service: Service, Subtype: subtype, Data: data}.Portable()
}

// Enable returns TC(11,1), which calls [Timeline.Enable].
//
//	N 16 | N × subschedule 16 | M 16 | M × APID 16
//
// In PUS-C it is an empty TC(11,1) for the whole timeline, or TC(11,20) with a list of
// subschedules. Nothing there selects by APID.
func Enable(s Selection) pus.TC { return command(subtypeEnable, s.encode()) }

// Disable returns TC(11,2), laid out as [Enable].
func Disable(s Selection) pus.TC { return command(subtypeDisable, s.encode()) }

// EnableSubschedules returns the TC(11,1) that enables these subschedules.
func EnableSubschedules(first uint16, more ...uint16) pus.TC {
	return Enable(Selection{Subschedules: append([]uint16{first}, more...)})
}

// DisableSubschedules returns the TC(11,2) that disables these subschedules.
func DisableSubschedules(first uint16, more ...uint16) pus.TC {
	return Disable(Selection{Subschedules: append([]uint16{first}, more...)})
}

// Start returns the TC(11,1) that starts the timeline.
func Start() pus.TC { return EnableSubschedules(0) }

// Stop returns the TC(11,2) that stops the timeline.
func Stop() pus.TC { return DisableSubschedules(0) }

// Clear returns TC(11,3), which calls [Timeline.Clear].
func Clear() pus.TC { return command(subtypeClear, nil) }

// Insert returns TC(11,4), which stores tc with [pus.SourceTimeline] as its
// source.
//
//	time 48 | subschedule 16 | tc
//
// In PUS-C a command keeps its source, and a request may hold several.
//
//	subschedule | N | N × (time | tc)
func Insert(profile pus.Profile, at pus.Time, subschedule uint16, tc pus.TC) (pus.TC, error) {
	if profile.Tailored() {
		return writeRequest(profile, request{verb: verbInsert, insertions: []insertion{{at: at, subschedule: subschedule, tc: tc}}})
	}
	packet, err := encode(cmp.Or(profile, pus.HerschelPlanck()), at, tc)
	if err != nil {
		return pus.TC{}, err
	}
	return command(subtypeInsert, append(appendTag(nil, at, subschedule), packet...)), nil
}

// Delete returns TC(11,5), which calls [Timeline.Delete].
//
//	subschedule 16 | APID 16 | time 48 | sequence control 16 | n 16
//
// In PUS-C n must be 1, and the command is named by its [RequestID].
func Delete(first Entry, n uint16) pus.TC { return command(subtypeDelete, encodeSeries(first, n)) }

// DeleteBetween returns TC(11,6), which calls [Timeline.DeleteBetween].
//
//	from 48 | to 48
func DeleteBetween(from, to pus.Time) pus.TC {
	return command(subtypeDeleteBetween, encodeSpan(from, to))
}

// ReportList returns TC(11,9), which asks for the commands that [Delete] would
// remove: see [ParseList].
func ReportList(first Entry, n uint16) pus.TC { return command(subtypeList, encodeSeries(first, n)) }

// ReportListBetween returns TC(11,11), which asks for the commands that
// [DeleteBetween] would remove: see [ParseList].
func ReportListBetween(from, to pus.Time) pus.TC {
	return command(subtypeListBetween, encodeSpan(from, to))
}

// ReportSummary returns TC(11,12), which is [ReportList] without the packets.
func ReportSummary(first Entry, n uint16) pus.TC {
	return command(subtypeSummarise, encodeSeries(first, n))
}

// ReportSummaryBetween returns TC(11,14), which is [ReportListBetween] without the packets.
func ReportSummaryBetween(from, to pus.Time) pus.TC {
	return command(subtypeSummariseBetween, encodeSpan(from, to))
}

// ReportStatus returns TC(11,18): see [ParseStatus], or in PUS-C [ParseSubschedules].
func ReportStatus() pus.TC { return command(subtypeReportStatus, nil) }

func appendTag(dst []byte, at pus.Time, subschedule uint16) []byte {
	return pus.AppendWords(at.Append(dst), subschedule)
}

func (s Selection) encode() []byte {
	data := pus.AppendWords(pus.AppendWords(nil, uint16(len(s.Subschedules))), s.Subschedules...)
	data = pus.AppendWords(data, uint16(len(s.APIDs)))
	for _, apid := range s.APIDs {
		data = pus.AppendWords(data, uint16(apid))
	}
	return data
}

func encodeSeries(first Entry, n uint16) []byte {
	data := pus.AppendWords(nil, first.Subschedule, uint16(first.Ref.APID()))
	data = pus.AppendWords(first.At.Append(data), first.Ref.Sequence, n)
	if first.Source != 0 { // only in PUS-C, whose request ID needs it
		data = pus.AppendWords(data, uint16(first.Source))
	}
	return data
}

func encodeSpan(from, to pus.Time) []byte {
	return min(to, pus.MaxTime).Append(min(from, pus.MaxTime).Append(nil))
}

func end(packet fmt.Stringer, f pus.Fields) error {
	if err := f.End(); err != nil {
		return fmt.Errorf("mtl: %v: %w", packet, err)
	}
	return nil
}

func readList[T ~uint16](f *pus.Fields) []T {
	list := make([]T, f.Count(2))
	for i := range list {
		list[i] = T(f.U16())
	}
	return list
}

// readRequest reads Herschel and Planck's bodies. The subtypes that they have do
// what PUS-C's do.
func readRequest(p pus.Profile, tc pus.TC) (request, error) {
	r, f := request{verb: forms[tc.Subtype].verb}, tc.Fields()
	switch tc.Subtype {
	case subtypeEnable, subtypeDisable:
		r.selection = Selection{readList[uint16](&f), readList[pus.APID](&f)}
	case subtypeInsert:
		i := readInsertion(p, f.Time(), f.U16(), f.Rest())
		if i.err == nil && p.SourceInCount && i.tc.Source != pus.SourceTimeline {
			f.Refuse("the command to insert has source %d, want %d", i.tc.Source, pus.SourceTimeline)
		}
		r.insertions = []insertion{i}
		return r, cmp.Or(f.End(), i.err)
	case subtypeDelete, subtypeList, subtypeSummarise:
		subschedule, apid := f.U16(), pus.APID(f.U16())
		r.first = Entry{Subschedule: subschedule, At: f.Time(), Ref: pus.Ref{PacketID: uint16(apid), Sequence: f.U16()}}
		if r.aim, r.n = bySeries, int(f.U16()); p.Tailored() && f.Len() > 0 {
			r.first.Source = pus.Source(f.U16())
		}
		if apid > pus.IdleAPID {
			f.Refuse("APID %v, want at most %v", apid, pus.IdleAPID)
		}
	case subtypeDeleteBetween, subtypeListBetween, subtypeSummariseBetween:
		r.aim, r.filter = byFilter, filter{from: f.Time(), to: f.Time()}
	case subtypeClear, subtypeReportStatus:
	default:
		return r, fmt.Errorf("%w: want subtype 1 to 6, 9, 11, 12, 14 or 18", pus.ErrSubtype)
	}
	return r, f.End()
}
