package eat

import (
	"cmp"
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// Service is the number of the event/action service.
const Service = 19

const (
	subtypeAdd     = 1
	subtypeDelete  = 2
	subtypeClear   = 3
	subtypeEnable  = 4
	subtypeDisable = 5
	subtypeList    = 6
	subtypeListing = 7

	reportHeader = 6 // index, total and status
)

// Add returns TC(19,1), which adds an entry. It starts disabled whatever e
// says, so follow it with [Enable].
//
//	APID 16 | event 16 | handling 8 | parameter passing 8 | action
//
// PUS-C has no field for handling or parameter passing:
//
//	N | N × (APID | event | action)
func Add(profile pus.Profile, e Entry) (pus.TC, error) {
	profile = cmp.Or(profile, pus.HerschelPlanck())
	data, err := appendEntry(nil, profile, e)
	if err != nil {
		return pus.TC{}, fmt.Errorf("eat: %w", err)
	}
	if profile.Tailored() {
		return writeRequest(profile, request{subtype: subtypeAdd, additions: []addition{{Entry: e}}})
	}
	if len(data) > profile.MaxTCData() {
		return pus.TC{}, fmt.Errorf("eat: %w: the entry for %v takes %d bytes, want at most %d",
			pus.ErrData, e.Key, len(data), profile.MaxTCData())
	}
	return pus.TC{Service: Service, Subtype: subtypeAdd, Data: data}, nil
}

// Delete returns TC(19,2), laid out as [Enable]. PUS-C deletes only disabled entries.
func Delete(keys ...Key) pus.TC { return withKeys(subtypeDelete, keys) }

// Clear returns TC(19,3), which empties the table. In PUS-C it stops the table too.
func Clear() pus.TC { return pus.TC{Service: Service, Subtype: subtypeClear} }

// Enable returns TC(19,4).
//
//	N 16 | N × (APID 16 | event 16)
func Enable(keys ...Key) pus.TC { return withKeys(subtypeEnable, keys) }

// Disable returns TC(19,5), laid out as [Enable].
func Disable(keys ...Key) pus.TC { return withKeys(subtypeDisable, keys) }

// ReportList returns TC(19,6), which asks for the table: see [ParseList], or in
// PUS-C [ParseEntries].
func ReportList() pus.TC { return pus.TC{Service: Service, Subtype: subtypeList} }

func withKeys(subtype uint8, keys []Key) pus.TC {
	data := pus.AppendWords(nil, uint16(len(keys)))
	for _, k := range keys {
		data = pus.AppendWords(data, uint16(k.APID), k.Event)
	}
	return pus.TC{Service: Service, Subtype: subtype, Data: data}.Portable()
}

// List is TM(19,7): one entry of the table. An empty table sends one packet
// that ends after a Total of 0.
//
//	Index 16 | Total 16 | enabled 16 | the entry, as in TC(19,1)
type List struct {
	Index, Total int // Index counts from 1
	Entry        Entry
}

// ParseList decodes TM(19,7). The action's data aliases tm.Data.
func ParseList(profile pus.Profile, tm pus.TM) (List, error) {
	if !tm.Is(Service, subtypeListing) {
		return List{}, fmt.Errorf("eat: %w: %v, want TM(19,7)", pus.ErrSubtype, tm)
	}
	if profile.Tailored() {
		return List{}, fmt.Errorf("eat: %w: %v has the body of PUS-C, which ParseEntries reads", pus.ErrSubtype, tm)
	}
	f := tm.Fields()
	l := List{Index: int(f.U16()), Total: int(f.U16())}
	var err error
	if l.Total == 0 {
		err = f.End()
	} else {
		l.Entry, err = readListed(&f, cmp.Or(profile, pus.HerschelPlanck()))
	}
	if err != nil {
		return List{}, fmt.Errorf("eat: %v: %w", tm, err)
	}
	return l, nil
}

// readRequest reads Herschel and Planck's bodies.
func readRequest(profile pus.Profile, tc pus.TC) (request, error) {
	r, f := request{subtype: tc.Subtype}, tc.Fields()
	switch tc.Subtype {
	case subtypeAdd:
		e, err := readEntry(&f, profile)
		r.additions = []addition{{Entry: e}}
		return r, err
	case subtypeDelete, subtypeEnable, subtypeDisable:
		r.keys = make([]Key, f.Count(4))
		for i := range r.keys {
			r.keys[i] = Key{pus.APID(f.U16()), f.U16()}
		}
	case subtypeClear, subtypeList:
	default:
		return r, fmt.Errorf("%w: want subtype 1 to 6", pus.ErrSubtype)
	}
	return r, f.End()
}

func (t *Table) list() {
	if len(t.entries) == 0 {
		t.cfg.Reports.Report(Service, subtypeListing, pus.AppendWords(nil, 0, 0))
	}
	for i, e := range t.entries {
		data := pus.AppendWords(nil, uint16(i+1), uint16(len(t.entries)))
		t.cfg.Reports.Report(Service, subtypeListing, appendListed(data, t.cfg.Profile, e))
	}
}
