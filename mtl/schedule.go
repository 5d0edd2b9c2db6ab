package mtl

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// This file holds what only the requests of PUS-C ask of a timeline.

// ErrTooSoon refuses a request of PUS-C for a time tag that is not far enough ahead.
var ErrTooSoon = pus.NewError(pus.CodeData, "time tag is too early")

// filter selects the commands in a span of time and, if any are listed, in these
// subschedules.
type filter struct {
	from, to     pus.Time
	subschedules []uint16
}

func (f filter) matches(s *stored) bool {
	return f.from <= s.at && s.at <= f.to && (len(f.subschedules) == 0 || slices.Contains(f.subschedules, s.subschedule))
}

func (t *Timeline) checkAhead(at pus.Time) error {
	if earliest := t.onBoard(t.now).Add(t.cfg.Margin); at < earliest {
		return fmt.Errorf("mtl: %w: %v, want %v or later", ErrTooSoon, at, earliest)
	}
	return nil
}

func (t *Timeline) insertAhead(i insertion) error {
	if i.err != nil {
		return fmt.Errorf("mtl: %w", i.err)
	}
	if err := t.checkAhead(i.at); err != nil {
		return err
	}
	return t.Insert(i.at, i.subschedule, i.tc)
}

// subschedules returns those that hold a command or have been enabled, in order.
func (t *Timeline) subschedules() []uint16 {
	all := map[uint16]bool{}
	t.queue.root.walk(func(s *stored) { all[s.subschedule] = true })
	for g := range t.flipped {
		if g.subschedule != 0 {
			all[g.subschedule] = true
		}
	}
	return slices.Sorted(maps.Keys(all))
}

func (t *Timeline) switchEach(subschedules []uint16, enabled bool) error {
	if len(subschedules) == 0 {
		subschedules = t.subschedules()
	}
	return pus.EachItem(subschedules, func(subschedule uint16) error {
		if subschedule == 0 {
			return fmt.Errorf("mtl: %w: subschedule 0, want 1 to %d", pus.ErrData, t.cfg.MaxSubschedule)
		}
		return t.switchTo(Selection{Subschedules: []uint16{subschedule}}, enabled)
	})
}

func (t *Timeline) idOf(s *stored) RequestID {
	return RequestID{sourceOf(&t.cfg.Profile, s.packet), s.ref.APID(), s.ref.Sequence & maxCount}
}

// sourceOf does not decode, so that a damaged command can still be listed. It is
// zero under Herschel and Planck's bodies.
func sourceOf(p *pus.Profile, packet []byte) pus.Source {
	if !p.Tailored() {
		return 0
	}
	f := pus.NewFields(packet)
	f.Bytes(pus.HeaderSize + 3)
	return pus.Source(f.Uint(p.TCSource))
}

// identify returns the commands of the good items of r, in order of release. Only
// a report may use an ID that several commands share.
func (t *Timeline) identify(r request) ([]*stored, error) {
	named := map[RequestID][]*stored{}
	for i, id := range r.ids {
		r.ids[i].APID = cmp.Or(id.APID, t.cfg.APID)
		named[r.ids[i]] = nil
	}
	t.queue.root.walk(func(s *stored) {
		id := t.idOf(s)
		if same, wanted := named[id]; wanted {
			named[id] = append(same, s)
		}
	})
	var found []*stored
	bad := pus.EachItem(r.ids, func(id RequestID) error {
		switch same := named[id]; {
		case len(same) == 0:
			return fmt.Errorf("mtl: %w: %v", ErrNoCommand, id)
		case len(same) > 1 && r.verb <= verbShift:
			return fmt.Errorf("mtl: %w: %d commands are %v; select one by its time", pus.ErrState, len(same), id)
		case r.verb == verbShift:
			if _, err := t.shifted(same[0].at, r.offset); err != nil {
				return err
			}
		}
		found = append(found, named[id]...)
		return nil
	})
	slices.SortFunc(found, compareStored)
	return slices.Compact(found), bad
}

// take removes commands, which are in order of release, and returns them.
func (t *Timeline) take(found []*stored) []stored {
	taken := make([]stored, 0, len(found))
	t.queue.deleteFunc(func(s *stored) bool {
		next := len(taken) < len(found) && found[len(taken)] == s
		if next {
			taken = append(taken, *s)
		}
		return next
	})
	t.revision++
	return taken
}

func (t *Timeline) shifted(at pus.Time, offset time.Duration) (pus.Time, error) {
	moved := at.Add(offset)
	_, err := t.cfg.Profile.Bodies.Time.Append(nil, moved)
	if err != nil || moved == pus.MaxTime || offset < -at.Sub(0) {
		return 0, fmt.Errorf("mtl: %w: %v shifted by %v is no time tag", pus.ErrData, at, offset)
	}
	return moved, t.checkAhead(moved)
}

// shift moves all of the commands, or none.
func (t *Timeline) shift(found []*stored, offset time.Duration) error {
	for _, s := range found {
		if _, err := t.shifted(s.at, offset); err != nil {
			return err
		}
	}
	for _, s := range t.take(found) {
		s.at = s.at.Add(offset)
		t.queue.push(s)
	}
	return nil
}
