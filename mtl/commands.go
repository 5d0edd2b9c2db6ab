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
	return pus.TC{Service: Service, Subtype: subtype, Data: data}
}

// Enable returns TC(11,1), which calls [Timeline.Enable].
//
//	N 16 | N × subschedule 16 | M 16 | M × APID 16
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
func Insert(profile pus.Profile, at pus.Time, subschedule uint16, tc pus.TC) (pus.TC, error) {
	packet, err := encode(cmp.Or(profile, pus.HerschelPlanck()), at, tc)
	if err != nil {
		return pus.TC{}, err
	}
	return command(subtypeInsert, append(appendTag(nil, at, subschedule), packet...)), nil
}

// Delete returns TC(11,5), which calls [Timeline.Delete].
//
//	subschedule 16 | APID 16 | time 48 | sequence control 16 | n 16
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

// ReportStatus returns TC(11,18): see [ParseStatus].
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
	return pus.AppendWords(first.At.Append(data), first.Ref.Sequence, n)
}

func encodeSpan(from, to pus.Time) []byte {
	return min(to, pus.MaxTime).Append(min(from, pus.MaxTime).Append(nil))
}

// HandleTC executes a telecommand of service 11.
func (t *Timeline) HandleTC(tc pus.TC) error {
	if tc.Service != Service {
		return fmt.Errorf("mtl: %w: %v, want service %d", pus.ErrService, tc, Service)
	}
	if e := t.takeEcho(tc); e.executed {
		return e.outcome
	}
	return t.execute(tc)
}

func (t *Timeline) execute(tc pus.TC) error {
	switch tc.Subtype {
	case subtypeEnable, subtypeDisable:
		return t.handleSelection(tc)
	case subtypeInsert:
		return t.handleInsert(tc)
	case subtypeDelete, subtypeList, subtypeSummarise:
		return t.handleSeries(tc)
	case subtypeDeleteBetween, subtypeListBetween, subtypeSummariseBetween:
		return t.handleSpan(tc)
	case subtypeClear, subtypeReportStatus:
		if err := end(tc, tc.Fields()); err != nil {
			return err
		}
		if tc.Subtype == subtypeClear {
			t.Clear()
		} else {
			t.reportStatus()
		}
		return nil
	}
	return fmt.Errorf("mtl: %w: %v, want subtype 1 to 6, 9, 11, 12, 14 or 18", pus.ErrSubtype, tc)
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

func (t *Timeline) handleSelection(tc pus.TC) error {
	f := tc.Fields()
	s := Selection{readList[uint16](&f), readList[pus.APID](&f)}
	if err := end(tc, f); err != nil {
		return err
	}
	return t.switchTo(s, tc.Subtype == subtypeEnable)
}

func (t *Timeline) handleInsert(tc pus.TC) error {
	f := tc.Fields()
	at, subschedule, packet := f.Time(), f.U16(), f.Rest()
	if err := end(tc, f); err != nil {
		return err
	}
	inner, err := t.cfg.Profile.DecodeTC(packet)
	if err != nil {
		// The cause is not wrapped: its code would blame the enclosing packet.
		return fmt.Errorf("mtl: %w: the command to insert: %v", pus.ErrData, err)
	}
	if t.cfg.Profile.SourceInCount && inner.Source != pus.SourceTimeline {
		return fmt.Errorf("mtl: %w: the command to insert has source %d, want %d", pus.ErrData, inner.Source, pus.SourceTimeline)
	}
	return t.Insert(at, subschedule, inner)
}

func (t *Timeline) handleSeries(tc pus.TC) error {
	f := tc.Fields()
	subschedule, apid, at, sequence, n := f.U16(), pus.APID(f.U16()), f.Time(), f.U16(), int(f.U16())
	if err := end(tc, f); err != nil {
		return err
	}
	if apid > pus.IdleAPID {
		return fmt.Errorf("mtl: %w: APID %v, want at most %v", pus.ErrData, apid, pus.IdleAPID)
	}
	first := Entry{At: at, Subschedule: subschedule, Ref: pus.Ref{PacketID: uint16(cmp.Or(apid, t.cfg.APID)), Sequence: sequence}}
	if tc.Subtype == subtypeDelete {
		return t.Delete(first, n)
	}
	found, err := t.series(first, n)
	if err == nil {
		t.report(found, tc.Subtype == subtypeList)
	}
	return err
}

func (t *Timeline) handleSpan(tc pus.TC) error {
	f := tc.Fields()
	from, to := f.Time(), f.Time()
	if err := end(tc, f); err != nil {
		return err
	}
	switch {
	case from > to:
		return fmt.Errorf("mtl: %w: the span from %v to %v runs backwards", pus.ErrData, from, to)
	case tc.Subtype == subtypeDeleteBetween:
		t.DeleteBetween(from, to)
	default:
		t.report(t.queue.selectFunc(between(from, to)), tc.Subtype == subtypeListBetween)
	}
	return nil
}
