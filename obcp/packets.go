package obcp

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// Service is the PUS service that an [Engine] handles.
const Service = 18

const (
	tcLoad = iota + 1
	tcDelete
	tcStart
	tcStop
	tcSuspend
	tcResume
	tcSetParams
	tcList
	tmList
	tcListActive
	tmListActive
	tcStatus
	tmStatus
	tcDump
	tmDump
)

const (
	lastSegment = 0xFF
	segmentHead = 4
)

func command(subtype uint8, id ID) pus.TC {
	return pus.TC{Service: Service, Subtype: subtype, Data: pus.AppendWords(nil, uint16(id))}.Portable()
}

// verbs gives the meaning of each of Herschel and Planck's subtypes.
var verbs = [...]verb{
	tcLoad: verbLoad, tcDelete: verbDelete, tcStart: verbStart, tcStop: verbStop, tcSuspend: verbSuspend,
	tcResume: verbResume, tcSetParams: verbSetParams, tcList: verbList, tcListActive: verbListActive,
	tcStatus: verbStatus, tcDump: verbDump, tcStartService: verbStartService, tcStopService: verbStopService,
}

func verbOf(verbs []verb, subtype uint8) verb {
	if int(subtype) < len(verbs) {
		return verbs[subtype]
	}
	return 0
}

// readRequest reads Herschel and Planck's bodies.
func readRequest(tc pus.TC) (request, error) {
	r, f := request{verb: verbOf(verbs[:], tc.Subtype)}, tc.Fields()
	switch {
	case r.verb == 0:
		return r, pus.ErrSubtype
	case r.verb == verbLoad:
		s := readSegment(&f)
		r.id, r.segment, r.code = s.Procedure, s.Number, s.Code
	case r.verb.hasID():
		r.id = ID(f.U16())
	}
	if r.verb.hasArgs() {
		r.args = readArgs(&f)
	}
	return r, f.End()
}

// Load returns the TC(18,1) that upload code, to be sent in order. Segments
// count from 1, but the last is 0xFF. An odd number of bytes is padded by one.
//
//	procedure 16 | segment 8 | N 8 | N bytes of code
//
// PUS-C has no segments, so the code must fit one packet.
//
//	procedure | length | code
func Load(profile pus.Profile, id ID, code []byte) ([]pus.TC, error) {
	profile = cmp.Or(profile, pus.HerschelPlanck())
	if profile.Tailored() && len(code) > 0 {
		tc, err := writeRequest(profile, request{verb: verbLoad, id: id, code: code})
		if err != nil {
			return nil, err
		}
		return []pus.TC{tc}, nil
	}
	size := segmentSize(profile.MaxTCData())
	if len(code) == 0 || len(code) > size*lastSegment {
		return nil, fmt.Errorf("obcp: %w: %d bytes of code, want 1 to %d", pus.ErrData, len(code), size*lastSegment)
	}
	var tcs []pus.TC
	for _, data := range segments(id, code, size) {
		tcs = append(tcs, pus.TC{Service: Service, Subtype: tcLoad, Data: data})
	}
	return tcs, nil
}

func segmentSize(room int) int { return min(max(room-segmentHead, 0), math.MaxUint8) &^ 1 }

func segments(id ID, code []byte, size int) (all [][]byte) {
	for part := range slices.Chunk(code, size) {
		data := append(pus.AppendWords(nil, uint16(id)), byte(len(all)+1), byte(len(part)))
		all = append(all, append(append(data, part...), make([]byte, len(part)%2)...))
	}
	all[len(all)-1][2] = lastSegment
	return all
}

// Delete returns TC(18,2). Its data, like that of the other commands that take
// only an ID, is 16 bits.
func Delete(id ID) pus.TC { return command(tcDelete, id) }

// Start returns TC(18,3). Values that fit 32 bits go in the first list.
//
//	procedure 16 | N1 16 | N1 × (parameter 16 | value 32) | N2 16 | N2 × (parameter 16 | value 64)
//
// PUS-C leaves the arguments to the mission. Ours may be left out whole:
//
//	procedure | N | N × (parameter | value 64)
func Start(id ID, args ...Arg) pus.TC { return withArgs(command(tcStart, id), args) }

// Stop returns TC(18,4), for one procedure or [All]. In PUS-C a step of 0 follows the
// ID, as in [Suspend], and stopping All is TC(18,17).
func Stop(id ID) pus.TC { return command(tcStop, id) }

// Suspend returns TC(18,5).
func Suspend(id ID) pus.TC { return command(tcSuspend, id) }

// Resume returns TC(18,6).
func Resume(id ID) pus.TC { return command(tcResume, id) }

// SetParams returns TC(18,7), laid out as [Start].
func SetParams(id ID, args ...Arg) pus.TC { return withArgs(command(tcSetParams, id), args) }

// ReportList returns TC(18,8), which asks for TM(18,9): see [ParseList], or in
// PUS-C [ParseStatuses].
func ReportList() pus.TC { return pus.TC{Service: Service, Subtype: tcList} }

// ReportActive returns TC(18,10), which asks for TM(18,11): see [ParseList]. In
// PUS-C it is [ReportList].
func ReportActive() pus.TC { return pus.TC{Service: Service, Subtype: tcListActive}.Portable() }

// ReportStatus returns TC(18,12), which asks for TM(18,13): see [ParseStatus]. In
// PUS-C, where that number aborts, it is [ReportList].
func ReportStatus(id ID) pus.TC { return command(tcStatus, id) }

// Dump returns TC(18,14), which asks for an uploaded procedure's code in
// TM(18,15): see [ParseSegment]. PUS-C has no such request.
func Dump(id ID) pus.TC { return command(tcDump, id) }

func withArgs(tc pus.TC, args []Arg) pus.TC {
	var narrow, wide []byte
	for _, a := range args {
		if a.Value <= math.MaxUint32 {
			narrow = binary.BigEndian.AppendUint32(pus.AppendWords(narrow, a.Param), uint32(a.Value))
		} else {
			wide = binary.BigEndian.AppendUint64(pus.AppendWords(wide, a.Param), a.Value)
		}
	}
	tc.Data = append(pus.AppendWords(tc.Data, uint16(len(narrow)/6)), narrow...)
	tc.Data = append(pus.AppendWords(tc.Data, uint16(len(wide)/10)), wide...)
	return tc
}

func readArgs(f *pus.Fields) (args []Arg) {
	for range f.Count(6) {
		args = append(args, Arg{f.U16(), uint64(f.U32())})
	}
	for range f.Count(10) {
		args = append(args, Arg{f.U16(), f.U64()})
	}
	return args
}

// ParseList decodes TM(18,9) or TM(18,11). A long list takes several packets.
//
//	N 16 | N × procedure 16
func ParseList(tm pus.TM) ([]ID, error) {
	f := tm.Fields()
	ids := make([]ID, f.Count(2))
	for i := range ids {
		ids[i] = ID(f.U16())
	}
	return ids, endReport(tm, &f, tmList, tmListActive)
}

// ParseStatus decodes TM(18,13).
//
//	procedure 16 | status 16
func ParseStatus(tm pus.TM) (ID, Status, error) {
	f := tm.Fields()
	id, status := ID(f.U16()), Status(f.U16())
	return id, status, endReport(tm, &f, tmStatus)
}

// Segment is one part of a procedure's code.
type Segment struct {
	Procedure ID
	Number    uint8  // from 1, but the last is 0xFF
	Code      []byte // aliases the packet
}

// ParseSegment decodes TM(18,15), which is laid out as [Load].
func ParseSegment(tm pus.TM) (Segment, error) {
	f := tm.Fields()
	s := readSegment(&f)
	return s, endReport(tm, &f, tmDump)
}

func readSegment(f *pus.Fields) Segment {
	s := Segment{Procedure: ID(f.U16()), Number: f.U8(), Code: f.Bytes(int(f.U8()))}
	if len(s.Code)%2 == 1 && f.Len() == 1 {
		f.U8()
	}
	return s
}

func endReport(tm pus.TM, f *pus.Fields, subtypes ...uint8) error {
	if tm.Service != Service || !slices.Contains(subtypes, tm.Subtype) {
		return fmt.Errorf("obcp: %w: %v, want service 18 with a subtype in %v", pus.ErrSubtype, tm, subtypes)
	}
	if tm.Widths != 0 {
		return fmt.Errorf("obcp: %w: %v has the body of PUS-C, which ParseStatuses reads", pus.ErrSubtype, tm)
	}
	if err := f.End(); err != nil {
		return fmt.Errorf("obcp: %v: %w", tm, err)
	}
	return nil
}
