package obcp

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/lagrange/lagrange/internal/private"
	"github.com/lagrange/lagrange/pus"
)

func init() { private.RegisterTailor(Service, tailor) }

// The subtypes of PUS-C that Herschel and Planck lack, or use for something else.
const (
	tcAbort         = 12
	tcAbortAll      = 17
	tmAborted       = 18
	tcStopAndDelete = 20
)

// tailoredVerbs gives the meaning of each subtype of PUS-C.
var tailoredVerbs = [...]verb{
	tcLoad: verbLoad, tcDelete: verbDelete, tcStart: verbStart, tcStop: verbStop, tcSuspend: verbSuspend,
	tcResume: verbResume, tcSetParams: verbSetParams, tcList: verbList, tcAbort: verbAbort, tcAbortAll: verbAbortAll,
	tcStopAndDelete: verbStopAndDelete, tcStartService: verbStartService, tcStopService: verbStopService,
}

// Abort returns TC(18,12) of PUS-C. A procedure only ever pauses between steps, so it
// does what [Stop] does.
func Abort(profile pus.Profile, id ID) (pus.TC, error) {
	return writeRequest(profile, request{verb: verbAbort, id: id})
}

// StopAndDelete returns TC(18,20) of PUS-C, which is [Stop] and then [Delete].
func StopAndDelete(profile pus.Profile, id ID) (pus.TC, error) {
	return writeRequest(profile, request{verb: verbStopAndDelete, id: id})
}

// Listed is a procedure in a report of PUS-C.
type Listed struct {
	ID     ID
	Status Status
}

// ParseStatuses decodes TM(18,9) of PUS-C, which lists every procedure, or TM(18,18),
// which lists those that stopping [All] has ended. A long list takes several packets.
//
//	TM(18,9)   N | N × (ID | status)
//	TM(18,18)  N | N × ID
func ParseStatuses(profile pus.Profile, tm pus.TM) ([]Listed, error) {
	if !profile.Tailored() || !tm.Is(Service, tmList) && !tm.Is(Service, tmAborted) {
		return nil, fmt.Errorf("obcp: %w: %v, want TM(18,9) or TM(18,18) under the bodies of PUS-C", pus.ErrSubtype, tm)
	}
	b, f := &profile.Bodies, tm.Fields()
	all := make([]Listed, f.List(b.Counts.Procedures, int(b.Procedure)))
	for i := range all {
		text := f.Text(b.Procedure)
		id, ok := parseID(text)
		if !ok {
			f.Refuse("procedure %q, want four hexadecimal digits", text)
		}
		if all[i].ID = id; tm.Subtype == tmList {
			all[i].Status = Status(f.ID(b.Enum))
		}
	}
	if err := f.End(); err != nil {
		return nil, fmt.Errorf("obcp: %v: %w", tm, err)
	}
	return all, nil
}

func (e *Engine) reportStatuses(subtype uint8, ids []ID) error {
	b := &e.cfg.Profile.Bodies
	return pus.ReportItems(e.cfg.Profile, e.cfg.Reports, Service, subtype, b.Counts.Procedures, ids, func(w *pus.Writer, id ID) {
		if writeID(w, b, id); subtype == tmList {
			w.Uint("status", b.Enum, uint64(e.Status(id)))
		}
	})
}

func writeID(w *pus.Writer, b *pus.Bodies, id ID) {
	w.Text("procedure", b.Procedure, fmt.Sprintf("%04X", uint16(id)))
}

func parseID(text string) (ID, bool) {
	id, err := strconv.ParseUint(text, 16, 16)
	return ID(id), err == nil && len(text) == 4 && ID(id) != All
}

func tailor(p pus.Profile, tc pus.TC) (pus.TC, error) {
	r, err := readRequest(tc)
	switch {
	case err != nil:
		return tc, err
	case r.verb == verbLoad || r.verb == verbDump:
		return tc, private.NoPUSC(tc)
	case r.verb == verbListActive || r.verb == verbStatus:
		r.verb = verbList
	case r.verb == verbStop && r.id == All:
		r.verb = verbAbortAll
	}
	return writeRequest(p, r)
}

func (v verb) hasID() bool {
	return v != verbList && v != verbListActive && v != verbAbortAll && v != verbStartService && v != verbStopService
}

func (v verb) hasStep() bool { return v == verbStop || v == verbSuspend || v == verbStopAndDelete }

func (v verb) hasArgs() bool { return v == verbStart || v == verbSetParams }

func writeRequest(p pus.Profile, r request) (pus.TC, error) {
	b, w := &p.Bodies, p.NewWriter()
	if r.verb.hasID() {
		writeID(w, b, r.id)
	}
	switch {
	case r.verb == verbLoad:
		w.Uint("length of code", b.Length, uint64(len(r.code)))
		w.Bytes(r.code)
	case r.verb.hasStep():
		w.Uint("step", b.Step, 0)
	case r.verb.hasArgs():
		w.Count(b.Counts.Procedures, len(r.args))
		for _, a := range r.args {
			w.Uint("parameter", b.Param, uint64(a.Param))
			w.Uint("value", 8, a.Value)
		}
	}
	tc, err := w.TC(Service, uint8(slices.Index(tailoredVerbs[:], r.verb)))
	if err != nil {
		return tc, fmt.Errorf("obcp: %w", err)
	}
	return tc, nil
}

func readTailored(b *pus.Bodies, tc pus.TC, named func(string) (ID, bool)) (r request, err error) {
	if r.verb = verbOf(tailoredVerbs[:], tc.Subtype); r.verb == 0 {
		return r, fmt.Errorf("%w: want subtype 1 to 8, 12, 17 or 20 to 22", pus.ErrSubtype)
	}
	f := tc.Fields()
	if r.verb.hasID() {
		text, ok := f.Text(b.Procedure), false
		if r.id, ok = parseID(text); !ok {
			r.id, ok = named(text)
		}
		if !ok {
			err = fmt.Errorf("procedure %q %w", text, pus.ErrNotFound)
		}
	}
	switch {
	case r.verb == verbLoad:
		r.segment, r.code = lastSegment, f.Bytes(f.List(b.Length, 1))
	case r.verb.hasStep():
		if step := f.Uint(b.Step); step != 0 {
			f.Refuse("step %d, want 0: the steps have no numbers", step)
		}
	case r.verb.hasArgs() && (f.Len() > 0 || r.verb == verbSetParams):
		for range f.List(b.Counts.Procedures, int(b.Param)+8) {
			r.args = append(r.args, Arg{f.ID(b.Param), f.U64()})
		}
	}
	return r, cmp.Or(f.End(), err)
}
