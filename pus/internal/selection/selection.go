// Package selection holds what services 14 and 15 share: a set of packet kinds,
// and the widths of their fields.
package selection

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/pus"
)

// Kind selects packets. A field of zero stands for all.
type Kind = struct {
	APID             pus.APID
	Service, Subtype uint8
}

// table has a bit for each subtype of each service.
type table [256][4]uint64

var allSubtypes = [4]uint64{^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0)}

// Set is a set of kinds. The zero Set is empty.
type Set struct {
	rest   table // for the APIDs that have none of their own
	byAPID map[pus.APID]*table
}

// Check returns an error that wraps pus.ErrData if a kind makes no sense.
func Check(kinds []Kind) error {
	for _, k := range kinds {
		if k.APID >= pus.IdleAPID {
			return fmt.Errorf("%w: APID %v, want below %v", pus.ErrData, k.APID, pus.IdleAPID)
		}
		if k.Service == 0 && k.Subtype != 0 {
			return fmt.Errorf("%w: subtype %d of no service", pus.ErrData, k.Subtype)
		}
	}
	return nil
}

// Has reports whether a packet is selected.
func (s *Set) Has(apid pus.APID, service, subtype uint8) bool {
	t := s.byAPID[apid]
	if t == nil {
		t = &s.rest
	}
	return t[service][subtype/64]>>(subtype%64)&1 != 0
}

// Put adds or removes kinds that have passed [Check].
func (s *Set) Put(in bool, kinds ...Kind) {
	for _, k := range kinds {
		if k.APID != 0 {
			s.own(k.APID).put(in, k)
			continue
		}
		s.rest.put(in, k)
		for _, t := range s.byAPID {
			t.put(in, k)
		}
	}
	maps.DeleteFunc(s.byAPID, func(_ pus.APID, t *table) bool { return *t == s.rest })
}

func (s *Set) own(apid pus.APID) *table {
	if s.byAPID == nil {
		s.byAPID = map[pus.APID]*table{}
	}
	if s.byAPID[apid] == nil {
		s.byAPID[apid] = new(s.rest)
	}
	return s.byAPID[apid]
}

func (t *table) put(in bool, k Kind) {
	bits, services := allSubtypes, t[:]
	if k.Service != 0 {
		services = t[k.Service:][:1]
	}
	if k.Subtype != 0 {
		bits = [4]uint64{}
		bits[k.Subtype/64] = 1 << (k.Subtype % 64)
	}
	for i := range services {
		for word, b := range bits {
			if services[i][word] &^= b; in {
				services[i][word] |= b
			}
		}
	}
}

// none is the subtype that, with service 0, lists an APID of which nothing is selected.
const none = 0xFF

// list gives the kinds in order. APID 0 stands for those that are not listed.
func (s *Set) list() []Kind {
	kinds := s.rest.list(nil, 0)
	for _, apid := range slices.Sorted(maps.Keys(s.byAPID)) {
		before := len(kinds)
		if kinds = s.byAPID[apid].list(kinds, apid); len(kinds) == before {
			kinds = append(kinds, Kind{apid, 0, none})
		}
	}
	return kinds
}

func (t *table) list(kinds []Kind, apid pus.APID) []Kind {
	if !slices.ContainsFunc(t[:], func(bits [4]uint64) bool { return bits != allSubtypes }) {
		return append(kinds, Kind{APID: apid})
	}
	for service := 1; service < len(t); service++ {
		if t[service] == allSubtypes {
			kinds = append(kinds, Kind{apid, uint8(service), 0})
			continue
		}
		for subtype := 1; subtype < 256 && t[service] != [4]uint64{}; subtype++ {
			if t[service][subtype/64]>>(subtype%64)&1 != 0 {
				kinds = append(kinds, Kind{apid, uint8(service), uint8(subtype)})
			}
		}
	}
	return kinds
}

// Words puts kinds in words, as in "TM(3,25) from camera and all from radio".
func Words(kinds []Kind, names pus.Names) string {
	var phrases []string
	for _, k := range kinds {
		text := fmt.Sprintf("TM(%d,%d)", k.Service, k.Subtype)
		if k.Service == 0 {
			text = "all packets"
		} else if k.Subtype == 0 {
			text = fmt.Sprint("service ", k.Service)
		}
		if k.APID != 0 {
			text += " from " + names.APID(k.APID)
		}
		if !slices.Contains(phrases, text) { // a unit may have several APIDs
			phrases = append(phrases, text)
		}
		if len(phrases) > 3 {
			return fmt.Sprint(len(kinds), " kinds of packet")
		}
	}
	return cmp.Or(strings.Join(phrases, " and "), "nothing")
}
