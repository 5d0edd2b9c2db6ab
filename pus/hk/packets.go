package hk

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// Service is the number of the housekeeping service.
const Service = 3

// The subtypes for housekeeping. Those for diagnostics are 1 higher, but 2 for
// the listing and its request.
const (
	subtypeDefine  = 1
	subtypeClear   = 3
	subtypeList    = 9
	subtypeListing = 10
	subtypeReport  = 25
)

const (
	segmentHeader = 8
	lastSegment   = 0xFF
)

// Define returns TC(3,1), or TC(3,2) for a diagnostic report. A long definition
// takes several, to be sent in order, whose segments are 1, 2 and so on and then
// 0xFF; a single one has segment 0.
//
//	packet ID 16 | SID 16 | interval 16 | segment 8 | N 8 | N × parameter 16
func Define(profile pus.Profile, d Definition) ([]pus.TC, error) {
	parts, err := segments(d, cmp.Or(profile, pus.HerschelPlanck()).MaxTCData())
	if err != nil {
		return nil, fmt.Errorf("hk: %w", err)
	}
	tcs := make([]pus.TC, len(parts))
	for i, data := range parts {
		tcs[i] = pus.TC{Service: Service, Subtype: subtypeDefine + uint8(d.Kind), Data: data}
	}
	return tcs, nil
}

// Clear returns TC(3,3), or TC(3,4) for diagnostic reports.
//
//	N 16 | N × packet ID 16
func Clear(kind Kind, packetIDs ...uint16) pus.TC {
	return withIDs(subtypeClear+uint8(kind), packetIDs)
}

// ReportList returns TC(3,9), or TC(3,11) for diagnostic reports, laid out as
// [Clear]. It asks for those definitions, or for all if none is named: see [ParseList].
func ReportList(kind Kind, packetIDs ...uint16) pus.TC {
	return withIDs(subtypeList+2*uint8(kind), packetIDs)
}

func withIDs(subtype uint8, ids []uint16) pus.TC {
	return pus.TC{Service: Service, Subtype: subtype, Data: pus.AppendWords(pus.AppendWords(nil, uint16(len(ids))), ids...)}
}

// segments encodes a definition in parts of at most room bytes.
func segments(d Definition, room int) ([][]byte, error) {
	if err := d.check(); err != nil {
		return nil, err
	}
	each := min((room-segmentHeader)/2, 255)
	if each < 1 || len(d.Params) > each*lastSegment {
		return nil, fmt.Errorf("%w: SID %d does not fit %d segments of %d bytes", pus.ErrData, d.SID, lastSegment, room)
	}
	parts := make([][]byte, max(1, (len(d.Params)+each-1)/each))
	for i := range parts {
		segment, params := byte(i+1), d.Params[i*each:min((i+1)*each, len(d.Params))]
		if len(parts) == 1 {
			segment = 0
		} else if i == len(parts)-1 {
			segment = lastSegment
		}
		data := pus.AppendWords(nil, cmp.Or(d.PacketID, d.SID), d.SID, uint16(d.Interval/d.Kind.unit()))
		data = append(data, segment, byte(len(params)))
		for _, id := range params {
			data = pus.AppendWords(data, uint16(id))
		}
		parts[i] = data
	}
	return parts, nil
}

func readSegment(f pus.Fields, kind Kind) (d Definition, segment uint8, err error) {
	d = Definition{Kind: kind, PacketID: f.U16(), SID: f.U16(), Interval: time.Duration(f.U16()) * kind.unit()}
	segment = f.U8()
	for range f.U8() {
		d.Params = append(d.Params, pus.ParamID(f.U16()))
	}
	return d, segment, f.End()
}

// ParseList decodes TM(3,10) or TM(3,12): a definition, or one segment of it,
// laid out as [Define].
func ParseList(tm pus.TM) (d Definition, segment uint8, err error) {
	if !tm.Is(Service, subtypeListing) && !tm.Is(Service, subtypeListing+2) {
		return Definition{}, 0, fmt.Errorf("hk: %w: %v, want TM(3,10) or TM(3,12)", pus.ErrSubtype, tm)
	}
	if d, segment, err = readSegment(tm.Fields(), Kind(tm.Subtype-subtypeListing)/2); err != nil {
		return Definition{}, 0, fmt.Errorf("hk: %v: %w", tm, err)
	}
	return d, segment, nil
}

// HandleTC executes a telecommand of service 3.
func (s *Sampler) HandleTC(tc pus.TC) error {
	if tc.Service != Service {
		return fmt.Errorf("hk: %w: %v, want service %d", pus.ErrService, tc, Service)
	}
	switch tc.Subtype {
	case subtypeDefine, subtypeDefine + 1:
		d, segment, err := readSegment(tc.Fields(), Kind(tc.Subtype-subtypeDefine))
		if err != nil {
			return fmt.Errorf("hk: %v: %w", tc, err)
		}
		return s.assemble(d, segment)
	case subtypeClear, subtypeClear + 1:
		return withList(tc, func(ids []uint16) error { return s.Clear(Kind(tc.Subtype-subtypeClear), ids...) })
	case subtypeList, subtypeList + 2:
		return withList(tc, func(ids []uint16) error { return s.list(Kind(tc.Subtype-subtypeList)/2, ids) })
	}
	return fmt.Errorf("hk: %w: %v, want subtype 1 to 4, 9 or 11", pus.ErrSubtype, tc)
}

func withList(tc pus.TC, do func(ids []uint16) error) error {
	f := tc.Fields()
	ids := make([]uint16, f.Count(2))
	for i := range ids {
		ids[i] = f.U16()
	}
	if err := f.End(); err != nil {
		return fmt.Errorf("hk: %v: %w", tc, err)
	}
	return do(ids)
}

func (s *Sampler) list(kind Kind, ids []uint16) error {
	if err := s.known(kind, ids); err != nil {
		return err
	}
	for _, d := range s.Definitions() {
		if d.Kind != kind || len(ids) > 0 && !slices.Contains(ids, d.PacketID) {
			continue
		}
		parts, _ := segments(d, s.cfg.Profile.MaxTMData()) // checked when it was defined
		for _, data := range parts {
			s.cfg.Reports.Report(Service, subtypeListing+2*uint8(kind), data)
		}
	}
	return nil
}

// partial is a definition whose last segment has yet to come.
type partial struct {
	Definition
	segment uint8
}

// assemble takes one segment. A first segment abandons any unfinished definition.
func (s *Sampler) assemble(d Definition, segment uint8) error {
	if segment == 0 {
		return s.Define(d)
	}
	if p := s.partial; segment != 1 {
		same := p.segment > 0 && p.Kind == d.Kind && p.PacketID == d.PacketID && p.SID == d.SID && p.Interval == d.Interval
		if !same || segment != lastSegment && segment != p.segment+1 {
			return fmt.Errorf("hk: %w: segment %d of packet ID %d does not follow segment %d of packet ID %d",
				pus.ErrState, segment, d.PacketID, p.segment, p.PacketID)
		}
		d.Params = slices.Concat(p.Params, d.Params)
	}
	if segment == lastSegment {
		err := s.Define(d)
		if err == nil {
			s.partial = partial{}
		}
		return err
	}
	if _, err := s.layOut(d); err != nil {
		return fmt.Errorf("hk: %w", err)
	}
	s.partial = partial{d, segment}
	return nil
}
