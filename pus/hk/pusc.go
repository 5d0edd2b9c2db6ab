package hk

import (
	"fmt"
	"math"
	"time"

	"github.com/lagrange/lagrange/internal/private"
	"github.com/lagrange/lagrange/pus"
)

func init() { private.RegisterTailor(Service, tailor) }

// Enable returns TC(3,5) of PUS-C, or TC(3,7), which calls [Sampler.Enable].
//
//	N | N × SID
func Enable(profile pus.Profile, kind Kind, sids ...uint16) (pus.TC, error) {
	return writeRequest(profile, request{subtype: subtypeEnable, kind: kind, ids: sids})
}

// Disable returns TC(3,6) of PUS-C, or TC(3,8), laid out as [Enable].
func Disable(profile pus.Profile, kind Kind, sids ...uint16) (pus.TC, error) {
	return writeRequest(profile, request{subtype: subtypeDisable, kind: kind, ids: sids})
}

// SendOnce returns TC(3,27) of PUS-C, or TC(3,28), laid out as [Enable].
func SendOnce(profile pus.Profile, kind Kind, sids ...uint16) (pus.TC, error) {
	return writeRequest(profile, request{subtype: subtypeOnce, kind: kind, ids: sids})
}

// Append returns TC(3,29) of PUS-C, or TC(3,30), which adds parameters to a disabled
// report. It is laid out as [Define], without the interval.
func Append(profile pus.Profile, kind Kind, sid uint16, params ...pus.ParamID) (pus.TC, error) {
	return writeRequest(profile, request{subtype: subtypeAppend, kind: kind, definition: Definition{SID: sid, Params: params}})
}

// SetInterval returns TC(3,31) of PUS-C, or TC(3,32). An enabled report is next sent
// at the following tick.
//
//	N | N × (SID | interval)
func SetInterval(profile pus.Profile, kind Kind, sid uint16, interval time.Duration) (pus.TC, error) {
	d := Definition{Kind: kind, SID: sid, Interval: interval}
	if err := d.check(&profile); err != nil {
		return pus.TC{}, fmt.Errorf("hk: %w", err)
	}
	return writeRequest(profile, request{subtype: subtypeSetInterval, kind: kind, intervals: []Definition{d}})
}

// ReportIntervals returns TC(3,33) of PUS-C, or TC(3,34), laid out as [Enable]. It asks
// for the status and interval of those reports, or of all: see [ParseDefinitions].
func ReportIntervals(profile pus.Profile, kind Kind, sids ...uint16) (pus.TC, error) {
	return writeRequest(profile, request{subtype: subtypeAskIntervals, kind: kind, ids: sids})
}

// ParseDefinitions decodes the reports of PUS-C that list definitions. Those of
// intervals have no Params.
//
//	TM(3,10), TM(3,12)  SID | enabled | interval | N | N × parameter | NFA
//	TM(3,35), TM(3,36)  N | N × (SID | enabled | interval)
func ParseDefinitions(profile pus.Profile, tm pus.TM) ([]Definition, error) {
	subtype, kind, ok := among(tm.Subtype, subtypeListing, subtypeIntervals)
	if !ok || tm.Service != Service || !profile.Tailored() {
		return nil, fmt.Errorf("hk: %w: %v, want TM(3,10), (3,12), (3,35) or (3,36) under the bodies of PUS-C", pus.ErrSubtype, tm)
	}
	b, f, n := &profile.Bodies, tm.Fields(), 1
	if subtype == subtypeIntervals {
		n = f.List(b.Counts.Structures, int(b.Structure))
	}
	all := make([]Definition, n)
	for i := range all {
		d := Definition{Kind: kind, SID: f.ID(b.Structure)}
		if subtype == subtypeIntervals || !b.NoReportStatus {
			d.Disabled = !f.Flag(profile)
		}
		d.PacketID, d.Interval = d.SID, readInterval(&f, &profile, kind)
		if subtype == subtypeListing {
			d.Params = readParams(&f, b)
		}
		all[i] = d
	}
	if err := f.End(); err != nil {
		return nil, fmt.Errorf("hk: %v: %w", tm, err)
	}
	return all, nil
}

func defineTailored(p pus.Profile, d Definition) ([]pus.TC, error) {
	if err := d.check(&p); err != nil {
		return nil, fmt.Errorf("hk: %w", err)
	}
	create, err := writeRequest(p, request{subtype: subtypeDefine, kind: d.Kind, definition: d})
	if err != nil {
		return nil, err
	}
	if d.Disabled {
		return []pus.TC{create}, nil
	}
	enable, err := Enable(p, d.Kind, d.SID)
	return []pus.TC{create, enable}, err
}

func listingTailored(p *pus.Profile, d Definition) ([]byte, error) {
	if err := d.check(p); err != nil {
		return nil, err
	}
	w := p.NewWriter()
	writeSID(w, p, d.SID)
	if !p.Bodies.NoReportStatus {
		w.Flag(!d.Disabled)
	}
	writeInterval(w, p, d)
	writeParams(w, &p.Bodies, d.Params)
	data, err := w.End()
	if err == nil && len(data) > p.MaxTMData() {
		err = fmt.Errorf("%w: the definition of SID %d takes %d bytes, want at most %d", pus.ErrData, d.SID, len(data), p.MaxTMData())
	}
	return data, err
}

func (s *Sampler) reportIntervals(kind Kind, all []Definition) error {
	p := &s.cfg.Profile
	return pus.ReportItems(*p, s.cfg.Reports, Service, kind.subtype(subtypeIntervals), p.Bodies.Counts.Structures, all,
		func(w *pus.Writer, d Definition) {
			writeSID(w, p, d.SID)
			w.Flag(!d.Disabled)
			writeInterval(w, p, d)
		})
}

func tailor(p pus.Profile, tc pus.TC) (pus.TC, error) {
	r, err := readRequest(p, tc)
	if err != nil || r.subtype == subtypeDefine {
		return tc, private.NoPUSC(tc)
	}
	return writeRequest(p, r)
}

func writeRequest(p pus.Profile, r request) (pus.TC, error) {
	if r.kind > Diagnostic {
		return pus.TC{}, fmt.Errorf("hk: %w: kind %d, want Housekeeping or Diagnostic", pus.ErrData, r.kind)
	}
	w := p.NewWriter()
	if r.subtype == subtypeDefine || r.subtype == subtypeAppend {
		if writeSID(w, &p, r.definition.SID); r.subtype == subtypeDefine {
			writeInterval(w, &p, r.definition)
		}
		writeParams(w, &p.Bodies, r.definition.Params)
	} else {
		w.Count(p.Bodies.Counts.Structures, len(r.ids)+len(r.intervals))
	}
	for _, sid := range r.ids {
		writeSID(w, &p, sid)
	}
	for _, d := range r.intervals {
		writeSID(w, &p, d.SID)
		writeInterval(w, &p, d)
	}
	tc, err := w.TC(Service, r.kind.subtype(r.subtype))
	if err != nil {
		return tc, fmt.Errorf("hk: %w", err)
	}
	return tc, nil
}

func readTailored(p pus.Profile, tc pus.TC) (r request, err error) {
	var ok bool
	r.subtype, r.kind, ok = among(tc.Subtype, subtypeDefine, subtypeClear, subtypeEnable, subtypeDisable,
		subtypeList, subtypeOnce, subtypeAppend, subtypeSetInterval, subtypeAskIntervals)
	b, f := &p.Bodies, tc.Fields()
	switch {
	case !ok:
		return r, fmt.Errorf("%w: want subtype 1 to 9, 11, or 27 to 34", pus.ErrSubtype)
	case r.subtype == subtypeDefine || r.subtype == subtypeAppend:
		r.definition = Definition{Kind: r.kind, SID: f.ID(b.Structure), Disabled: true}
		if r.subtype == subtypeDefine {
			r.definition.Interval = readInterval(&f, &p, r.kind)
		}
		r.definition.Params = readParams(&f, b)
	case r.subtype == subtypeSetInterval:
		for range f.List(b.Counts.Structures, int(b.Structure+b.Interval)) {
			r.intervals = append(r.intervals, Definition{SID: f.ID(b.Structure), Interval: readInterval(&f, &p, r.kind)})
		}
	default:
		for range f.List(b.Counts.Structures, int(b.Structure)) {
			r.ids = append(r.ids, f.ID(b.Structure))
		}
	}
	return r, f.End()
}

func writeSID(w *pus.Writer, p *pus.Profile, sid uint16) {
	w.Uint("SID", p.Bodies.Structure, uint64(sid))
}

func writeInterval(w *pus.Writer, p *pus.Profile, d Definition) {
	w.Uint("interval", p.Bodies.Interval, uint64(d.Interval/d.Kind.unit(p)))
}

func readInterval(f *pus.Fields, p *pus.Profile, kind Kind) time.Duration {
	n, unit := time.Duration(f.Uint(p.Bodies.Interval)), kind.unit(p)
	if n > math.MaxInt64/unit {
		f.Refuse("an interval of %d times %v", int64(n), unit)
	}
	return n * unit
}

func writeParams(w *pus.Writer, b *pus.Bodies, ids []pus.ParamID) {
	w.Count(b.Counts.Params, len(ids))
	for _, id := range ids {
		w.Uint("parameter ID", b.Param, uint64(id))
	}
	w.Count(b.Counts.Params, 0)
}

func readParams(f *pus.Fields, b *pus.Bodies) (ids []pus.ParamID) {
	for range f.List(b.Counts.Params, int(b.Param)) {
		ids = append(ids, pus.ParamID(f.ID(b.Param)))
	}
	if arrays := f.Uint(b.Counts.Params); arrays != 0 {
		f.Refuse("%d super-commutated arrays, want none", arrays)
	}
	return ids
}
