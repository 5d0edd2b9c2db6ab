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

// The subtypes for housekeeping. Those for diagnostics are 1 higher, but 2 from
// subtypeEnable to subtypeListing. Herschel and Planck have 1, 3, 9, 10 and 25.
const (
	subtypeDefine       = 1
	subtypeClear        = 3
	subtypeEnable       = 5
	subtypeDisable      = 6
	subtypeList         = 9
	subtypeListing      = 10
	subtypeReport       = 25
	subtypeOnce         = 27
	subtypeAppend       = 29
	subtypeSetInterval  = 31
	subtypeAskIntervals = 33
	subtypeIntervals    = 35
)

// subtype returns this kind's twin of a subtype for housekeeping.
func (k Kind) subtype(housekeeping uint8) uint8 {
	if housekeeping >= subtypeEnable && housekeeping <= subtypeListing {
		return housekeeping + 2*uint8(k)
	}
	return housekeeping + uint8(k)
}

// among finds subtype among these for housekeeping and their twins.
func among(subtype uint8, housekeeping ...uint8) (uint8, Kind, bool) {
	for _, s := range housekeeping {
		for kind := range Diagnostic + 1 {
			if kind.subtype(s) == subtype {
				return s, kind, true
			}
		}
	}
	return 0, 0, false
}

const (
	segmentHeader = 8
	lastSegment   = 0xFF
)

// Define returns TC(3,1), or TC(3,2) for a diagnostic report. A long definition
// takes several, to be sent in order, whose segments are 1, 2 and so on and then
// 0xFF; a single one has segment 0.
//
//	packet ID 16 | SID 16 | interval 16 | segment 8 | N 8 | N × parameter 16
//
// PUS-C refuses a SID that is in use, and creates a report disabled, so the command
// that enables it follows unless d is Disabled. We support no arrays: NFA is 0.
//
//	SID | interval | N | N × parameter | NFA
func Define(profile pus.Profile, d Definition) ([]pus.TC, error) {
	switch profile = cmp.Or(profile, pus.HerschelPlanck()); {
	case profile.Tailored():
		return defineTailored(profile, d)
	case d.Disabled:
		return nil, fmt.Errorf("hk: %w: only PUS-C can define a report that is disabled", pus.ErrData)
	}
	parts, err := segments(&profile, d, profile.MaxTCData())
	if err != nil {
		return nil, fmt.Errorf("hk: %w", err)
	}
	tcs := make([]pus.TC, len(parts))
	for i, data := range parts {
		tcs[i] = pus.TC{Service: Service, Subtype: subtypeDefine + uint8(d.Kind), Data: data}
	}
	return tcs, nil
}

// Clear returns TC(3,3), or TC(3,4) for diagnostic reports. PUS-C clears only those
// that are disabled.
//
//	N 16 | N × packet ID 16
func Clear(kind Kind, packetIDs ...uint16) pus.TC {
	return withIDs(kind.subtype(subtypeClear), packetIDs)
}

// ReportList returns TC(3,9), or TC(3,11) for diagnostic reports, laid out as
// [Clear]. It asks for those definitions, or for all if none is named: see [ParseList],
// or in PUS-C [ParseDefinitions].
func ReportList(kind Kind, packetIDs ...uint16) pus.TC {
	return withIDs(kind.subtype(subtypeList), packetIDs)
}

func withIDs(subtype uint8, ids []uint16) pus.TC {
	return pus.TC{Service: Service, Subtype: subtype, Data: pus.AppendWords(pus.AppendWords(nil, uint16(len(ids))), ids...)}.Portable()
}

// segments encodes a definition in parts of at most room bytes.
func segments(p *pus.Profile, d Definition, room int) ([][]byte, error) {
	if err := d.check(p); err != nil {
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
		data := pus.AppendWords(nil, cmp.Or(d.PacketID, d.SID), d.SID, uint16(d.Interval/d.Kind.unit(p)))
		data = append(data, segment, byte(len(params)))
		for _, id := range params {
			data = pus.AppendWords(data, uint16(id))
		}
		parts[i] = data
	}
	return parts, nil
}

func readSegment(f pus.Fields, kind Kind) (d Definition, segment uint8, err error) {
	d = Definition{Kind: kind, PacketID: f.U16(), SID: f.U16(), Interval: time.Duration(f.U16()) * kind.unit(&pus.Profile{})}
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
	if tm.Widths != 0 {
		return Definition{}, 0, fmt.Errorf("hk: %w: %v has the body of PUS-C, which ParseDefinitions reads", pus.ErrSubtype, tm)
	}
	if d, segment, err = readSegment(tm.Fields(), Kind(tm.Subtype-subtypeListing)/2); err != nil {
		return Definition{}, 0, fmt.Errorf("hk: %v: %w", tm, err)
	}
	return d, segment, nil
}

// readRequest reads Herschel and Planck's bodies.
func readRequest(_ pus.Profile, tc pus.TC) (r request, err error) {
	var ok bool
	if r.subtype, r.kind, ok = among(tc.Subtype, subtypeDefine, subtypeClear, subtypeList); !ok {
		return r, fmt.Errorf("%w: want subtype 1 to 4, 9 or 11", pus.ErrSubtype)
	}
	f := tc.Fields()
	if r.subtype == subtypeDefine {
		r.definition, r.segment, err = readSegment(f, r.kind)
		return r, err
	}
	for range f.Count(2) {
		r.ids = append(r.ids, f.U16())
	}
	return r, f.End()
}

// listing returns the data of the reports that list a definition.
func listing(p *pus.Profile, d Definition) ([][]byte, error) {
	if p.Tailored() {
		data, err := listingTailored(p, d)
		return [][]byte{data}, err
	}
	return segments(p, d, p.MaxTMData())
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
