package selection

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// Wire holds the widths of a mission's fields. Herschel and Planck's bodies are
// written as one more tailoring, in whole words, so that one codec serves both.
type Wire struct {
	pus.Profile
	// Standard says that the bodies are those of PUS-C.
	Standard bool
	kind     uint8 // the width of a service or a subtype
}

// WireOf returns the widths under a profile, of which zero is Herschel/Planck's.
func WireOf(p pus.Profile) Wire {
	if p.Tailored() {
		return Wire{p, true, 1}
	}
	p = cmp.Or(p, pus.HerschelPlanck())
	w := pus.PUSC()
	w.MaxTC += p.MaxTCData() - w.MaxTCData()
	w.MaxTM += p.MaxTMData() - w.MaxTMData()
	w.Bodies = pus.PUSCBodies()
	w.Bodies.Counts.Stores, w.Bodies.Enum, w.Bodies.Store, w.Bodies.Percent = 2, 2, 16, 2
	return Wire{w, false, 2}
}

// Write writes N × (APID, N × (service, N × subtype)), where an inner N of 0 is all.
func (c Wire) Write(w *pus.Writer, kinds []Kind) {
	count := c.Bodies.Counts.Stores
	byAPID := group(kinds, func(a, b Kind) bool { return a.APID == b.APID && a.Service != 0 && b.Service != 0 })
	w.Count(count, len(byAPID))
	for _, kinds := range byAPID {
		w.Uint("APID", c.Bodies.APID, uint64(kinds[0].APID))
		if kinds[0] == (Kind{APID: kinds[0].APID}) {
			w.Count(count, 0)
			continue
		}
		byService := group(kinds, func(a, b Kind) bool { return a.Service == b.Service && a.Subtype != 0 && b.Subtype != 0 })
		w.Count(count, len(byService))
		for _, kinds := range byService {
			w.Uint("service", c.kind, uint64(kinds[0].Service))
			if kinds[0].Subtype == 0 || kinds[0].Service == 0 {
				kinds = nil
			}
			w.Count(count, len(kinds))
			for _, k := range kinds {
				w.Uint("subtype", c.kind, uint64(k.Subtype))
			}
		}
	}
}

func group(kinds []Kind, same func(a, b Kind) bool) (groups [][]Kind) {
	start := 0
	for i := range kinds {
		if i+1 == len(kinds) || !same(kinds[i], kinds[i+1]) {
			groups, start = append(groups, kinds[start:i+1]), i+1
		}
	}
	return groups
}

// Read is the inverse of Write. It gives apart the APIDs that are listed with
// service 0, which only a report may do.
func (c Wire) Read(f *pus.Fields) (kinds []Kind, nothing []pus.APID) {
	count := c.Bodies.Counts.Stores
	for range f.List(count, int(c.Bodies.APID+count)) {
		apid, services := pus.APID(f.ID(c.Bodies.APID)), f.List(count, int(c.kind+count))
		if services == 0 {
			kinds = append(kinds, Kind{APID: apid})
		}
		for range services {
			service, subtypes := c.number(f, "service", 0), f.List(count, int(c.kind))
			switch {
			case subtypes == 0 && service == 0:
				nothing = append(nothing, apid)
			case subtypes == 0:
				kinds = append(kinds, Kind{apid, service, 0})
			}
			for range subtypes {
				kinds = append(kinds, Kind{apid, service, c.number(f, "subtype", 1)})
			}
		}
	}
	return kinds, nothing
}

// ReadRequest reads the kinds in a telecommand.
func (c Wire) ReadRequest(f *pus.Fields) []Kind {
	kinds, nothing := c.Read(f)
	if len(nothing) > 0 {
		f.Refuse("service 0, want 1 to 255")
	}
	return kinds
}

func (c Wire) number(f *pus.Fields, what string, low uint64) uint8 {
	v := f.Uint(c.kind)
	if v < low || v > 0xFF {
		f.Refuse("%s %d, want 1 to 255", what, v)
	}
	return uint8(v)
}

// Report sends a set in as many packets as it takes, each after the same head.
func (c Wire) Report(to pus.Reporter, service, subtype uint8, head []byte, s *Set) error {
	count := int(c.Bodies.Counts.Stores)
	room := (c.MaxTMData() - len(head) - count) / (int(c.Bodies.APID+2*c.kind) + 2*count)
	parts := slices.Collect(slices.Chunk(s.list(), min(max(room, 1), 0xFF)))
	if parts == nil {
		parts = [][]Kind{nil}
	}
	for _, part := range parts {
		w := c.NewWriter()
		w.Bytes(head)
		c.Write(w, part)
		data, err := w.End()
		if err != nil {
			return err
		}
		to.Report(service, subtype, data)
	}
	return nil
}

// Append appends the set for a saved state: a table, then N 16 | N × (APID 16 | table).
func (s *Set) Append(dst []byte) []byte {
	dst = pus.AppendWords(s.rest.append(dst), uint16(len(s.byAPID)))
	for _, apid := range slices.Sorted(maps.Keys(s.byAPID)) {
		dst = s.byAPID[apid].append(pus.AppendWords(dst, uint16(apid)))
	}
	return dst
}

// A table is saved as runs of like services: length-1 8 | subtypes 256.
func (t *table) append(dst []byte) []byte {
	for from, to := 0, 0; from < len(t); from = to {
		for to < len(t) && t[to] == t[from] {
			to++
		}
		dst = append(dst, byte(to-from-1))
		for _, word := range t[from] {
			dst = binary.BigEndian.AppendUint64(dst, word)
		}
	}
	return dst
}

// Load is the inverse of [Set.Append].
func Load(f *pus.Fields) *Set {
	s := &Set{}
	s.rest.load(f)
	for range f.Count(35) {
		s.own(pus.APID(f.U16()) & pus.IdleAPID).load(f)
	}
	return s
}

func (t *table) load(f *pus.Fields) {
	for at := 0; at < len(t); {
		end, bits := at+int(f.U8())+1, [4]uint64{f.U64(), f.U64(), f.U64(), f.U64()}
		for ; at < min(end, len(t)); at++ {
			t[at] = bits
		}
	}
}
