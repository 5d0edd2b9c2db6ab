package store

import (
	"fmt"

	"github.com/lagrange/lagrange/internal/private"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/internal/selection"
)

// request is a telecommand of service 15, in either set of bodies.
type request struct {
	subtype     uint8
	items       []item
	kinds       []Kind
	time        pus.Time
	first, last PacketID
}

type item struct {
	store    string
	from, to pus.Time // of a dump
}

type codec struct{ selection.Wire }

// onWire returns the number of a subtype in these bodies, or 0 if they lack it.
func (c codec) onWire(subtype uint8) uint8 {
	switch {
	case c.Standard && (subtype == subtypeDumpPackets || subtype == subtypeDeleteThrough):
		return 0
	case !c.Standard && subtype >= subtypeSetStart:
		return subtype + ownShift
	}
	return subtype
}

// fromWire is the inverse of onWire.
func (c codec) fromWire(subtype uint8) uint8 {
	for _, s := range [...]uint8{subtype, subtype - ownShift} {
		if s <= subtypeConfig && c.onWire(s) == subtype {
			return s
		}
	}
	return 0
}

// The ranges of PUS-A.
const (
	rangeAll = iota
	rangeBetween
	rangeUpTo
	rangeFrom
)

func (c codec) encode(r request) (pus.TC, error) {
	if c.onWire(r.subtype) == 0 {
		return pus.TC{}, private.NoPUSC(pus.TC{Service: Service, Subtype: r.subtype})
	}
	if err := selection.Check(r.kinds); err != nil {
		return pus.TC{}, err
	}
	w := c.NewWriter()
	switch r.subtype {
	case subtypeAskStatus, subtypeAskConfig:
	case subtypeSelect, subtypeDeselect:
		c.writeName(w, r.items[0].store)
		c.Write(w, r.kinds)
	case subtypeAskSelection:
		c.writeName(w, r.items[0].store)
	case subtypeDumpPackets:
		c.writeName(w, r.items[0].store)
		writeRange(w, r.first, r.last, PacketID{}, func(id PacketID) { writeID(w, id) })
	case subtypeDeleteThrough:
		c.writeName(w, r.items[0].store)
		writeID(w, r.last)
	case subtypeDump:
		c.writeDump(w, r.items[0])
	case subtypeDelete, subtypeSetStart:
		w.Time(r.time)
		fallthrough
	default:
		w.Count(c.Bodies.Counts.Stores, len(r.items))
		for _, it := range r.items {
			c.writeName(w, it.store)
		}
	}
	return w.TC(Service, c.onWire(r.subtype))
}

func (c codec) writeName(w *pus.Writer, name string) { w.Text("store", c.Bodies.Store, name) }

func (c codec) writeDump(w *pus.Writer, it item) {
	if !c.Standard {
		c.writeName(w, it.store)
		writeRange(w, it.from, it.to, pus.MaxTime, w.Time)
		return
	}
	w.Count(c.Bodies.Counts.Stores, 1)
	c.writeName(w, it.store)
	w.Time(it.from)
	w.Time(it.to)
}

// writeRange leaves out a start of zero, and an end that is open.
func writeRange[T comparable](w *pus.Writer, from, to, open T, write func(T)) {
	kind, ends := rangeBetween, []T{from, to}
	switch fromStart := from == *new(T); {
	case fromStart && to == open:
		kind, ends = rangeAll, nil
	case fromStart:
		kind, ends = rangeUpTo, ends[1:]
	case to == open:
		kind, ends = rangeFrom, ends[:1]
	}
	w.Uint("range", 2, uint64(kind))
	for _, end := range ends {
		write(end)
	}
}

func readRange[T any](f *pus.Fields, open T, read func() T) (from, to T) {
	kind := f.U16()
	if kind > rangeFrom {
		f.Refuse("range %d, want 0 to %d", kind, rangeFrom)
	}
	if kind == rangeBetween || kind == rangeFrom {
		from = read()
	}
	if kind == rangeBetween || kind == rangeUpTo {
		return from, read()
	}
	return from, open
}

func writeID(w *pus.Writer, id PacketID) { w.Bytes(pus.AppendWords(nil, uint16(id.APID), id.Count)) }

func readID(f *pus.Fields) PacketID { return PacketID{pus.APID(f.U16()), f.U16()} }

func (c codec) decode(tc pus.TC) (request, error) {
	if tc.Service != Service {
		return request{}, fmt.Errorf("store: %w: %v, want service %d", pus.ErrService, tc, Service)
	}
	r, f, b := request{subtype: c.fromWire(tc.Subtype)}, tc.Fields(), c.Bodies
	one := func() { r.items = append(r.items, item{store: f.Text(b.Store)}) }
	switch r.subtype {
	case subtypeAskStatus, subtypeAskConfig:
	case subtypeSelect, subtypeDeselect:
		one()
		r.kinds = c.ReadRequest(&f)
	case subtypeAskSelection:
		one()
	case subtypeDumpPackets:
		one()
		r.first, r.last = readRange(&f, PacketID{}, func() PacketID { return readID(&f) })
	case subtypeDeleteThrough:
		one()
		r.last = readID(&f)
	case subtypeDump:
		r.items = c.readDumps(&f)
	case subtypeDelete, subtypeSetStart:
		r.time = f.BodyTime(c.Profile)
		fallthrough
	case subtypeEnable, subtypeDisable, subtypeAskCatalogue, subtypeResume, subtypeSuspend, subtypeAbort:
		for range f.List(b.Counts.Stores, int(b.Store)) {
			one()
		}
	default:
		return r, fmt.Errorf("store: %w: %v is not served", pus.ErrSubtype, tc)
	}
	if r.subtype == subtypeDeselect && len(r.kinds) == 0 {
		r.kinds = []Kind{{}}
	}
	if err := f.End(); err != nil {
		return r, fmt.Errorf("store: %v: %w", tc, err)
	}
	return r, nil
}

func (c codec) readDumps(f *pus.Fields) (items []item) {
	if !c.Standard {
		it := item{store: f.Text(c.Bodies.Store)}
		it.from, it.to = readRange(f, pus.MaxTime, f.Time)
		return []item{it}
	}
	for range f.List(c.Bodies.Counts.Stores, int(c.Bodies.Store)) {
		items = append(items, item{f.Text(c.Bodies.Store), f.BodyTime(c.Profile), f.BodyTime(c.Profile)})
	}
	if items == nil {
		f.Refuse("no store to dump")
	}
	return items
}
