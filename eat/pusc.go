package eat

import (
	"fmt"

	"github.com/lagrange/lagrange/internal/private"
	"github.com/lagrange/lagrange/pus"
)

// The subtypes that only PUS-C has.
const (
	subtypeStart   = 8
	subtypeStop    = 9
	subtypeDetail  = 10
	subtypeDetails = 11
)

func init() { private.RegisterTailor(Service, tailor) }

// Start returns TC(19,8) of PUS-C, which calls [Table.Start].
func Start() pus.TC { return pus.TC{Service: Service, Subtype: subtypeStart} }

// Stop returns TC(19,9) of PUS-C, which calls [Table.Stop].
func Stop() pus.TC { return pus.TC{Service: Service, Subtype: subtypeStop} }

// ReportEntries returns TC(19,10) of PUS-C, laid out as [Enable]. It asks for those
// entries with their actions, or for all if none is named: see [ParseEntries].
func ReportEntries(profile pus.Profile, keys ...Key) (pus.TC, error) {
	return writeRequest(profile, request{subtype: subtypeDetail, keys: keys})
}

// ParseEntries decodes TM(19,7) of PUS-C, or TM(19,11), which adds each action. A
// long list takes several packets. The actions' data aliases tm.Data.
//
//	N | N × (APID | event | enabled | action)
func ParseEntries(profile pus.Profile, tm pus.TM) ([]Entry, error) {
	if !profile.Tailored() || !tm.Is(Service, subtypeListing) && !tm.Is(Service, subtypeDetails) {
		return nil, fmt.Errorf("eat: %w: %v, want TM(19,7) or TM(19,11) under the bodies of PUS-C", pus.ErrSubtype, tm)
	}
	f := tm.Fields()
	var entries []Entry
	for range readCount(&f, profile) {
		e := Entry{Key: readKey(&f, profile), Disabled: !f.Flag(profile)}
		if tm.Subtype == subtypeDetails {
			var err error
			if e.Action, err = profile.DecodeTC(f.Packet()); err != nil {
				f.Refuse("action of %v: %v", e.Key, err)
			}
		}
		entries = append(entries, e)
	}
	if err := f.End(); err != nil {
		return nil, fmt.Errorf("eat: %v: %w", tm, err)
	}
	return entries, nil
}

func (t *Table) reportEntries(subtype uint8, entries []Entry) error {
	p := t.cfg.Profile
	return pus.ReportItems(p, t.cfg.Reports, Service, subtype, p.Bodies.Counts.Actions, entries, func(w *pus.Writer, e Entry) {
		writeListed(w, p, e, subtype == subtypeDetails)
	})
}

func writeListed(w *pus.Writer, p pus.Profile, e Entry, detailed bool) {
	writeKey(w, p, e.Key)
	w.Flag(!e.Disabled)
	if detailed {
		w.Packet(e.Action)
	}
}

// reportSize returns the size of the data of a report that holds only e.
func reportSize(p pus.Profile, e Entry) (int, error) {
	data, err := appendEntry(nil, p, e)
	if err != nil || !p.Tailored() {
		return reportHeader + len(data), err
	}
	w := p.NewWriter()
	writeListed(w, p, e, true)
	data, err = w.End()
	return int(p.Bodies.Counts.Actions) + len(data), err
}

func tailor(p pus.Profile, tc pus.TC) (pus.TC, error) {
	r, err := readRequest(p, tc)
	if err != nil {
		return tc, err
	}
	return writeRequest(p, r)
}

func writeRequest(p pus.Profile, r request) (pus.TC, error) {
	w := p.NewWriter()
	if r.subtype != subtypeClear && r.subtype != subtypeList {
		w.Count(p.Bodies.Counts.Actions, len(r.keys)+len(r.additions))
	}
	for _, k := range r.keys {
		writeKey(w, p, k)
	}
	for _, a := range r.additions {
		if a.Handling != Always || a.PassParams {
			return pus.TC{}, fmt.Errorf("eat: %w: PUS-C has no field for the Handling or PassParams of %v; put it in Config.Entries",
				pus.ErrData, a.Key)
		}
		writeKey(w, p, a.Key)
		w.Packet(a.Action)
	}
	tc, err := w.TC(Service, r.subtype)
	if err != nil {
		return tc, fmt.Errorf("eat: %w", err)
	}
	return tc, nil
}

func readTailored(p pus.Profile, tc pus.TC) (request, error) {
	r, f := request{subtype: tc.Subtype}, tc.Fields()
	switch tc.Subtype {
	case subtypeAdd:
		for range readCount(&f, p) {
			a := addition{Entry: Entry{Key: readKey(&f, p), Disabled: true}}
			a.Action, a.err = decodeAction(p, a.Key, f.Packet())
			r.additions = append(r.additions, a)
		}
	case subtypeDelete, subtypeEnable, subtypeDisable, subtypeDetail:
		for range readCount(&f, p) {
			r.keys = append(r.keys, readKey(&f, p))
		}
	case subtypeClear, subtypeList, subtypeStart, subtypeStop:
	default:
		return r, fmt.Errorf("%w: want subtype 1 to 6, or 8 to 10", pus.ErrSubtype)
	}
	return r, f.End()
}

func readCount(f *pus.Fields, p pus.Profile) int {
	return f.List(p.Bodies.Counts.Actions, int(p.Bodies.APID+p.Bodies.Event))
}

func writeKey(w *pus.Writer, p pus.Profile, k Key) {
	w.Uint("APID", p.Bodies.APID, uint64(k.APID))
	w.Uint("event ID", p.Bodies.Event, uint64(k.Event))
}

func readKey(f *pus.Fields, p pus.Profile) Key {
	return Key{pus.APID(f.ID(p.Bodies.APID)), f.ID(p.Bodies.Event)}
}
