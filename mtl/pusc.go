package mtl

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/lagrange/lagrange/internal/private"
	"github.com/lagrange/lagrange/pus"
)

func init() { private.RegisterTailor(Service, tailor) }

const maxCount = 1<<14 - 1

// RequestID is how PUS-C names a stored command.
type RequestID struct {
	Source pus.Source
	APID   pus.APID
	Count  uint16
}

// String gives the ID, as in "command 7 from source 1 to 0x020".
func (id RequestID) String() string {
	return fmt.Sprintf("command %d from source %d to %v", id.Count, uint16(id.Source), id.APID)
}

// Target names stored commands in a request of PUS-C: by IDs, or else by a filter.
// The zero Target is all of them.
//
//	by ID      N | N × (source | APID | count)
//	by filter  window | from | to | N | N × subschedule
//
// The window is 0 with no time tag, 1 with both, 2 with from and 3 with to.
type Target struct {
	IDs []RequestID
	// From and To are both included. Zero sets no limit.
	From, To pus.Time
	// Subschedules, if set, leaves out the commands of all others.
	Subschedules []uint16
}

// DeleteTarget returns TC(11,5) or TC(11,6) of PUS-C.
func DeleteTarget(profile pus.Profile, t Target) (pus.TC, error) {
	return t.build(profile, verbDelete, 0)
}

// Shift returns TC(11,7), TC(11,8) or TC(11,15) of PUS-C, which moves time tags by whole
// milliseconds. Its data starts with the offset. If a filter selects any command
// that cannot be moved, none is.
func Shift(profile pus.Profile, t Target, offset time.Duration) (pus.TC, error) {
	if offset%time.Millisecond != 0 {
		return pus.TC{}, fmt.Errorf("mtl: %w: a shift by %v, want whole milliseconds", pus.ErrData, offset)
	}
	return t.build(profile, verbShift, offset)
}

// ReportTarget returns TC(11,9), TC(11,11) or TC(11,16) of PUS-C: see [ParseActivities].
func ReportTarget(profile pus.Profile, t Target) (pus.TC, error) {
	return t.build(profile, verbList, 0)
}

// SummariseTarget returns TC(11,12), TC(11,14) or TC(11,17) of PUS-C, which is
// [ReportTarget] without the packets.
func SummariseTarget(profile pus.Profile, t Target) (pus.TC, error) {
	return t.build(profile, verbSummarise, 0)
}

func (t Target) build(p pus.Profile, v verb, offset time.Duration) (pus.TC, error) {
	r := request{verb: v, aim: byFilter, ids: t.IDs, offset: offset, filter: filter{t.From, cmp.Or(t.To, pus.MaxTime), t.Subschedules}}
	switch filtered := t.From != 0 || t.To != 0 || len(t.Subschedules) > 0; {
	case len(t.IDs) > 0 && filtered:
		return pus.TC{}, fmt.Errorf("mtl: %w: a Target has both IDs and a filter", pus.ErrData)
	case len(t.IDs) > 0:
		r.aim = byIDs
	case !filtered && v != verbDelete:
		r.aim = byAll
	}
	return writeRequest(p, r)
}

type form struct {
	verb verb
	aim  aim
}

// forms gives the meaning of each subtype. It is only read.
var forms = map[uint8]form{
	1: {verbEnable, bySelection}, 2: {verbDisable, bySelection}, 20: {verbEnable, bySubschedules}, 21: {verbDisable, bySubschedules},
	3: {verb: verbClear}, 4: {verb: verbInsert}, 18: {verb: verbStatus},
	5: {verbDelete, byIDs}, 6: {verbDelete, byFilter},
	7: {verbShift, byIDs}, 8: {verbShift, byFilter}, 15: {verbShift, byAll},
	9: {verbList, byIDs}, 11: {verbList, byFilter}, 16: {verbList, byAll},
	12: {verbSummarise, byIDs}, 14: {verbSummarise, byFilter}, 17: {verbSummarise, byAll},
}

func (f form) subtype() uint8 {
	for subtype, other := range forms {
		if other == f { // no two are the same
			return subtype
		}
	}
	return 0
}

func tailor(p pus.Profile, tc pus.TC) (pus.TC, error) {
	if tc.Subtype == subtypeInsert { // the command inside has been encoded, and has lost its mark
		return tc, fmt.Errorf("%w: give Insert the profile that sends it", private.NoPUSC(tc))
	}
	r, err := readRequest(p, tc)
	if err != nil {
		return tc, err
	}
	switch s := r.selection; {
	case len(s.APIDs) > 0:
		return tc, fmt.Errorf("%w: it cannot switch release by APID", private.NoPUSC(tc))
	case len(s.Subschedules) > 1 && slices.Contains(s.Subschedules, 0):
		return tc, fmt.Errorf("%w: switch the timeline and its subschedules apart", private.NoPUSC(tc))
	case r.aim == bySeries && r.n != 1:
		return tc, fmt.Errorf("%w: it has no series; name each command in a Target", private.NoPUSC(tc))
	case r.aim == bySeries:
		r.aim, r.ids = byIDs, []RequestID{{r.first.Source, r.first.Ref.APID(), r.first.Ref.Sequence & maxCount}}
	case len(s.Subschedules) > 0 && s.Subschedules[0] != 0:
		r.aim = bySubschedules
	}
	return writeRequest(p, r)
}

func writeRequest(p pus.Profile, r request) (pus.TC, error) {
	b, w := &p.Bodies, p.NewWriter()
	if p.Tailored() && b.Subschedule == 0 && (r.aim == bySubschedules || len(r.filter.subschedules) > 0) {
		return pus.TC{}, fmt.Errorf("mtl: %w: the profile has no subschedules", pus.ErrData)
	}
	if r.verb == verbShift {
		w.Int("shift in milliseconds", b.Offset, r.offset.Milliseconds())
	}
	switch {
	case r.verb == verbInsert:
		writeSubschedule(w, b, r.insertions[0].subschedule)
		w.Count(b.Counts.Schedule, len(r.insertions))
		for _, i := range r.insertions {
			w.Time(i.at)
			w.Packet(i.tc)
		}
	case r.aim == bySubschedules:
		writeSubschedules(w, b, r.selection.Subschedules)
	case r.aim == byIDs:
		w.Count(b.Counts.Activities, len(r.ids))
		for _, id := range r.ids {
			writeID(w, b, id)
		}
	case r.aim == byFilter:
		writeFilter(w, b, r.filter)
	}
	tc, err := w.TC(Service, form{r.verb, r.aim}.subtype())
	if err != nil {
		return tc, fmt.Errorf("mtl: %w", err)
	}
	return tc, nil
}

func readTailored(p pus.Profile, tc pus.TC) (request, error) {
	b, f := &p.Bodies, tc.Fields()
	form, ok := forms[tc.Subtype]
	r := request{verb: form.verb, aim: form.aim, filter: filter{to: pus.MaxTime}}
	switch {
	case !ok:
		return r, fmt.Errorf("%w: want subtype 1 to 9, 11, 12, 14 to 18, 20 or 21", pus.ErrSubtype)
	case b.Subschedule == 0 && (r.aim == bySubschedules || r.verb == verbStatus):
		return r, fmt.Errorf("%w: the profile has no subschedules", pus.ErrSubtype)
	case r.verb == verbShift:
		millis := f.Int(b.Offset)
		if most := int64(math.MaxInt64 / time.Millisecond); millis > most || millis < -most {
			f.Refuse("a shift by %d ms", millis)
		}
		r.offset = time.Duration(millis) * time.Millisecond
	}
	switch {
	case r.verb == verbInsert:
		subschedule := readSubschedule(&f, b)
		for range f.List(b.Counts.Schedule, b.Time.Size()+pus.HeaderSize) {
			r.insertions = append(r.insertions, readInsertion(p, f.BodyTime(p), subschedule, f.Packet()))
		}
	case r.aim == bySubschedules:
		r.selection.Subschedules = readSubschedules(&f, b)
	case r.aim == byIDs:
		for range f.List(b.Counts.Activities, int(b.Source+b.APID+b.Sequence)) {
			r.ids = append(r.ids, readID(&f, b))
		}
	case r.aim == byFilter:
		r.filter = readFilter(&f, p)
	}
	return r, f.End()
}

// The kinds of time window.
const (
	windowAll = iota
	windowBetween
	windowFrom
	windowTo
)

func writeFilter(w *pus.Writer, b *pus.Bodies, f filter) {
	window, tags := windowBetween, []pus.Time{f.from, f.to}
	switch {
	case f.from == 0 && f.to == pus.MaxTime:
		window, tags = windowAll, nil
	case f.to == pus.MaxTime:
		window, tags = windowFrom, tags[:1]
	case f.from == 0:
		window, tags = windowTo, tags[1:]
	}
	w.Uint("window", b.Enum, uint64(window))
	for _, tag := range tags {
		w.Time(tag)
	}
	writeSubschedules(w, b, f.subschedules)
}

func readFilter(f *pus.Fields, p pus.Profile) filter {
	found, window := filter{to: pus.MaxTime}, f.Uint(p.Bodies.Enum)
	if window > windowTo {
		f.Refuse("time window %d, want 0 to 3", window)
	}
	if window == windowBetween || window == windowFrom {
		found.from = f.BodyTime(p)
	}
	if window == windowBetween || window == windowTo {
		found.to = f.BodyTime(p)
	}
	found.subschedules = readSubschedules(f, &p.Bodies)
	return found
}

// Where the profile has no subschedules, every command is in subschedule 1.
func writeSubschedule(w *pus.Writer, b *pus.Bodies, subschedule uint16) {
	if b.Subschedule > 0 || subschedule != 1 {
		w.Uint("subschedule", b.Subschedule, uint64(subschedule))
	}
}

func readSubschedule(f *pus.Fields, b *pus.Bodies) uint16 {
	if b.Subschedule == 0 {
		return 1
	}
	return f.ID(b.Subschedule)
}

func writeSubschedules(w *pus.Writer, b *pus.Bodies, all []uint16) {
	if b.Subschedule > 0 {
		w.Count(b.Counts.Schedule, len(all))
	}
	for _, subschedule := range all {
		writeSubschedule(w, b, subschedule)
	}
}

func readSubschedules(f *pus.Fields, b *pus.Bodies) (all []uint16) {
	if b.Subschedule == 0 {
		return nil
	}
	for range f.List(b.Counts.Schedule, int(b.Subschedule)) {
		all = append(all, f.ID(b.Subschedule))
	}
	return all
}

func writeID(w *pus.Writer, b *pus.Bodies, id RequestID) {
	w.Uint("source", b.Source, uint64(id.Source))
	w.Uint("APID", b.APID, uint64(id.APID))
	w.Uint("count", b.Sequence, uint64(id.Count))
}

func readID(f *pus.Fields, b *pus.Bodies) RequestID {
	return RequestID{pus.Source(f.ID(b.Source)), pus.APID(f.ID(b.APID)), f.ID(b.Sequence)}
}
