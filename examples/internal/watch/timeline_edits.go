package watch

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/pus"
)

func (w *Watch) commandTimeline(cmd *Command) verdict {
	if cmd.applied {
		return either
	}
	want := w.editTimeline(cmd)
	if want == either || cmd.full {
		w.copyTimeline()
	} else {
		w.compareTimeline(Timeline, fmt.Sprintf("after TC(11,%d)", cmd.TC.Subtype), false)
	}
	return want
}

// editTimeline applies a telecommand of service 11 to the model.
func (w *Watch) editTimeline(cmd *Command) verdict {
	const enable, disable, empty, insert, remove, removeSpan, enableEach, disableEach = 1, 2, 3, 4, 5, 6, 20, 21
	t, f, tailored := &w.timeline, cmd.TC.Fields(), w.tailored
	t.resumes = false // the command has the last word
	switch subtype := cmd.TC.Subtype; {
	case subtype == empty && f.Len() == 0:
		t.stored, t.running = nil, false
		clear(t.rules)
		return succeeds
	case subtype == insert:
		return w.insert(&f)
	case subtype == removeSpan:
		return w.removeSpan(&f)
	case subtype == remove && !tailored:
		return w.removeSeries(&f)
	case subtype == remove:
		return w.removeNamed(&f)
	case (subtype == enable || subtype == disable) && !tailored:
		return w.switchRelease(cmd, w.list(&f, 2, 2), w.list(&f, 2, 2), &f, subtype == enable)
	case (subtype == enable || subtype == disable) && f.Len() == 0:
		w.runTimeline(subtype == enable)
		return succeeds
	case (subtype == enableEach || subtype == disableEach) && tailored:
		b := &w.cfg.Profile.Bodies
		if numbers := w.list(&f, b.Counts.Schedule, b.Subschedule); len(numbers) > 0 && !slices.Contains(numbers, 0) {
			return w.switchRelease(cmd, numbers, nil, &f, subtype == enableEach)
		}
		if subtype == disableEach {
			w.spare(func(*Run) bool { return true })
		}
	case tailored && (subtype == 7 || subtype == 8 || subtype == 15) && !cmd.Failed && cmd.subschedule == 0:
		return w.shift(subtype, &f)
	}
	return either
}

func (w *Watch) switchRelease(cmd *Command, subschedules, apids []uint16, f *pus.Fields, on bool) verdict {
	t := &w.timeline
	switch bad := slices.Max(append(apids, 0)) > uint16(pus.IdleAPID) || slices.Max(append(subschedules, 0)) > t.MaxSubschedule; {
	case bad && w.tailored:
		return either
	case bad || f.End() != nil:
		return fails
	case len(subschedules) == 0:
		subschedules = []uint16{0}
	}
	if len(apids) == 0 && slices.Contains(subschedules, 0) {
		w.runTimeline(on)
	}
	for _, n := range subschedules {
		for _, apid := range apids {
			t.rules[rule{n, cmp.Or(pus.APID(apid), w.computer)}] = on
		}
		if len(apids) > 0 || n == 0 {
			continue
		}
		if on {
			maps.DeleteFunc(t.rules, func(r rule, _ bool) bool { return r.subschedule == n })
		} else if cmd.subschedule == 0 { // what the timeline disables itself is part of the plan
			w.hold(n, cmd.Cause.Run)
			w.withdraw(n)
		}
		t.rules[rule{n, mtl.AllAPIDs}] = on
	}
	return succeeds
}

// withdraw marks the commands of a subschedule that are sure to be in the router still.
// Those to a unit or to the power lines may already be on a bus.
func (w *Watch) withdraw(subschedule uint16) {
	if _, escorted := w.timeline.Commands.(pus.EscortCommander); !escorted {
		return
	}
	for _, waiting := range w.open {
		for _, cmd := range waiting {
			function, _, _, err := cmd.TC.Activity()
			forPower := err == nil && function == w.power.Function
			if cmd.subschedule == subschedule && cmd.APID == w.computer && !cmd.applied && !forPower {
				cmd.withdrawn = true
			}
		}
	}
}

func (w *Watch) insert(f *pus.Fields) verdict {
	t, p := &w.timeline, &w.cfg.Profile
	var entries []mtl.Entry
	if b := &p.Bodies; p.Tailored() {
		subschedule := uint16(1)
		if b.Subschedule > 0 {
			subschedule = f.ID(b.Subschedule)
		}
		for range f.List(b.Counts.Schedule, pus.HeaderSize) {
			entries = append(entries, mtl.Entry{At: f.BodyTime(*p), Subschedule: subschedule, Packet: f.Packet()})
		}
	} else {
		entries = []mtl.Entry{{At: f.Time(), Subschedule: f.U16(), Packet: f.Rest()}}
	}
	if f.End() != nil {
		return fails
	}
	const reportRoom = 32
	for i := range entries {
		e := &entries[i]
		tc, err := p.DecodeTC(e.Packet)
		if err != nil || p.SourceInCount && !p.Tailored() && tc.Source != pus.SourceTimeline || len(e.Packet)+reportRoom > p.MaxTMData() {
			return either
		}
		if tc.APID = cmp.Or(tc.APID, t.APID); !p.Tailored() {
			tc.Source = pus.SourceTimeline
		}
		e.Packet, _ = p.AppendTC(nil, tc)
		e.Ref, e.Source = pus.RefOf(e.Packet), tc.Source
	}
	return each(w, entries, func(e mtl.Entry) bool {
		return e.Subschedule > 0 && e.Subschedule <= t.MaxSubschedule && (!p.Tailored() || e.At >= w.cfg.OnBoard().Add(t.Margin))
	}, func(e mtl.Entry) {
		i, _ := slices.BinarySearchFunc(t.stored, e.At+1, func(s *tagged, at pus.Time) int { return cmp.Compare(s.At, at) })
		t.stored = slices.Insert(t.stored, i, &tagged{Entry: e})
	})
}

// readSpan reads which commands a span of time selects: under PUS-C, a filter.
func (w *Watch) readSpan(f *pus.Fields) (selects func(*tagged) bool, ok bool) {
	const between, since, until = 1, 2, 3
	p, from, to := &w.cfg.Profile, pus.Time(0), pus.MaxTime
	var subschedules []uint16
	window := uint64(between)
	if !p.Tailored() {
		from, to = f.Time(), f.Time()
	} else {
		if window = f.Uint(p.Bodies.Enum); window == between || window == since {
			from = f.BodyTime(*p)
		}
		if window == between || window == until {
			to = f.BodyTime(*p)
		}
		if p.Bodies.Subschedule > 0 {
			subschedules = w.list(f, p.Bodies.Counts.Schedule, p.Bodies.Subschedule)
		}
	}
	return func(s *tagged) bool {
		return from <= s.At && s.At <= to && (len(subschedules) == 0 || slices.Contains(subschedules, s.Subschedule))
	}, f.End() == nil && from <= to && window <= until
}

func (w *Watch) removeSpan(f *pus.Fields) verdict {
	selects, ok := w.readSpan(f)
	if ok {
		w.timeline.stored = slices.DeleteFunc(w.timeline.stored, selects)
	}
	return unless(!ok)
}

func (w *Watch) removeSeries(f *pus.Fields) verdict {
	t := &w.timeline
	subschedule, apid, at, sequence, n := f.U16(), cmp.Or(pus.APID(f.U16()), w.computer), f.Time(), f.U16(), int(f.U16())
	var series []*tagged
	for _, s := range t.stored {
		if s.Subschedule == subschedule && s.Ref.APID() == apid && len(series) < n && (series != nil || s.At == at && s.Ref.Sequence == sequence) {
			series = append(series, s)
		}
	}
	if f.End() != nil || n == 0 || len(series) < n {
		return fails
	}
	t.stored = slices.DeleteFunc(t.stored, func(s *tagged) bool { return slices.Contains(series, s) })
	return succeeds
}

// readNamed reads the request IDs of PUS-C, and reports whether each names one command.
func (w *Watch) readNamed(f *pus.Fields) (selects func(*tagged) bool, ok bool) {
	const countMask = 1<<14 - 1
	b := &w.cfg.Profile.Bodies
	var named []*tagged
	ok = true
	for range f.List(b.Counts.Activities, 1) {
		source, apid, count := pus.Source(f.ID(b.Source)), cmp.Or(pus.APID(f.ID(b.APID)), w.computer), f.ID(b.Sequence)
		before := len(named)
		for _, s := range w.timeline.stored {
			if s.Source == source && s.Ref.APID() == apid && s.Ref.Sequence&countMask == count {
				named = append(named, s)
			}
		}
		ok = ok && len(named) == before+1
	}
	return func(s *tagged) bool { return slices.Contains(named, s) }, ok && f.End() == nil
}

func (w *Watch) removeNamed(f *pus.Fields) verdict {
	selects, ok := w.readNamed(f)
	if !ok {
		return either
	}
	w.timeline.stored = slices.DeleteFunc(w.timeline.stored, selects)
	return succeeds
}

// shift follows one that has succeeded.
func (w *Watch) shift(subtype uint8, f *pus.Fields) verdict {
	const byID, byFilter = 7, 8
	t, offset := &w.timeline, time.Duration(f.Int(w.cfg.Profile.Bodies.Offset))*time.Millisecond
	selects, ok := func(*tagged) bool { return true }, true
	switch subtype {
	case byID:
		selects, ok = w.readNamed(f)
	case byFilter:
		selects, ok = w.readSpan(f)
	}
	for _, s := range t.stored {
		if ok && selects(s) {
			s.At = s.At.Add(offset)
		}
	}
	slices.SortStableFunc(t.stored, func(a, b *tagged) int { return cmp.Compare(a.At, b.At) })
	// The model does not keep the order of insertion, by which equal tags go.
	for i := 1; i < len(t.stored); i++ {
		ok = ok && (t.stored[i].At != t.stored[i-1].At || subtype > byFilter)
	}
	return choose(ok, succeeds, either)
}
