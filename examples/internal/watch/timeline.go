package watch

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/pus"
)

// timeline is the model of the mission timeline.
type timeline struct {
	mtl.Config           // with its defaults
	stored     []*tagged // in order of release
	running    bool
	// rules holds what commands have said of a subschedule, a destination or the two together.
	rules    map[rule]bool
	revision uint64

	// unchecked says that a stored command has just acted on the timeline, and unsure
	// that the model cannot tell how.
	unchecked, unsure bool
	left              int  // the store, in this tick
	ranAwake          bool // when the computer was last running
	resumes           bool // it must run by the end of the tick
}

type rule struct {
	subschedule uint16
	apid        pus.APID
}

// tagged is one stored command.
type tagged struct {
	mtl.Entry
	corrupt, warned bool
}

func (w *Watch) startTimeline() {
	if w.cfg.Timeline == nil {
		return
	}
	t, c := &w.timeline, w.cfg.TimelineConfig
	c.Tolerance, c.MaxSubschedule = cmp.Or(c.Tolerance, time.Second), cmp.Or(c.MaxSubschedule, 4095)
	c.FirstTransient = cmp.Or(c.FirstTransient, choose[uint16](w.tailored, math.MaxUint16, 256))
	c.Events = mtl.Events{
		Skipped: cmp.Or(c.Events.Skipped, mtl.EventSkipped), Overdue: cmp.Or(c.Events.Overdue, mtl.EventOverdue),
		Corrupt: cmp.Or(c.Events.Corrupt, mtl.EventCorrupt), Refused: cmp.Or(c.Events.Refused, mtl.EventRefused),
	}
	t.Config = c
	w.copyTimeline()
}

// copyTimeline takes a command whose bytes have changed in store to be corrupt.
func (w *Watch) copyTimeline() {
	type name struct {
		at  pus.Time
		ref pus.Ref
	}
	t, status, known := &w.timeline, w.cfg.Timeline.Status(), map[name][]*tagged{}
	for _, s := range t.stored {
		known[name{s.At, s.Ref}] = append(known[name{s.At, s.Ref}], s)
	}
	t.stored, t.rules, t.running, t.revision = nil, map[rule]bool{}, status.Running, w.cfg.Timeline.Revision()
	for _, r := range status.Rules {
		t.rules[rule{r.Subschedule, r.APID}] = r.Enabled
	}
	for _, e := range w.cfg.Timeline.Entries() {
		_, err := w.cfg.Profile.DecodeTC(e.Packet)
		s := &tagged{Entry: e, corrupt: err != nil}
		if was := known[name{e.At, e.Ref}]; len(was) > 0 {
			known[name{e.At, e.Ref}] = was[1:]
			s.corrupt, s.warned = s.corrupt || was[0].corrupt || !bytes.Equal(was[0].Packet, e.Packet), was[0].warned
		}
		t.stored = append(t.stored, s)
	}
	t.unchecked, t.unsure = false, false
}

func (w *Watch) adoptTimeline() {
	t, real := &w.timeline, w.cfg.Timeline
	if real == nil || real.Revision() == t.revision {
		w.followTimeline()
		return
	}
	if n := len(t.stored) - real.Len(); n > 0 && w.between && !w.blind {
		w.fail(Commands, "timeline", "%d commands leave the timeline, neither released nor reported", n)
	}
	w.copyTimeline()
}

// followTimeline lets the subject's modes start and stop the timeline.
func (w *Watch) followTimeline() {
	switch t := &w.timeline; {
	case w.cfg.Timeline == nil:
	case t.unsure:
		w.copyTimeline()
	case t.unchecked:
		t.unchecked = false
		w.compareRules(Timeline, "after a stored command")
	case w.cfg.Timeline.Running() != t.running:
		w.runTimeline(!t.running)
		w.busy = true
	}
}

// runTimeline: a start leaves only what was said of whole destinations, except under PUS-C.
func (w *Watch) runTimeline(on bool) {
	t := &w.timeline
	if on && !t.running && !w.tailored {
		maps.DeleteFunc(t.rules, func(r rule, _ bool) bool { return r.subschedule != 0 })
	}
	t.running = on
}

func (w *Watch) passes(r rule) bool {
	if on, said := w.timeline.rules[r]; said {
		return on
	}
	return r.apid != mtl.AllAPIDs || r.subschedule < w.timeline.FirstTransient && w.cfg.Profile.Bodies.Subschedule == 0
}

func (w *Watch) enabled(s *tagged) bool {
	apid := s.Ref.APID()
	return w.timeline.running && w.passes(rule{s.Subschedule, mtl.AllAPIDs}) && w.passes(rule{0, apid}) && w.passes(rule{s.Subschedule, apid})
}

func (w *Watch) compareRules(invariant, after string) {
	t, status, what := &w.timeline, w.cfg.Timeline.Status(), ""
	differing := 0
	for _, r := range status.Rules {
		if w.passes(rule{r.Subschedule, r.APID}) != r.Enabled {
			what = fmt.Sprintf("has release %s for subschedule %d or its destination", choose(r.Enabled, "enabled", "disabled"), r.Subschedule)
		}
	}
	said := t.rules
	t.rules = nil
	for r, on := range said {
		if on != w.passes(r) {
			differing++
		}
	}
	t.rules = said
	switch {
	case status.Running != t.running:
		what = choose(status.Running, "runs", "is stopped")
	case what == "" && differing != len(status.Rules):
		what = "has not enabled or disabled all that it should"
	}
	if what != "" {
		w.fail(invariant, "rules", "%s, the timeline %s", after, what)
		w.copyTimeline()
	}
}

// compareTimeline reads a long store only if whole says so.
func (w *Watch) compareTimeline(invariant, after string, whole bool) {
	const long = 64
	t, real := &w.timeline, w.cfg.Timeline
	same := func(e mtl.Entry, s *tagged) bool {
		return e.At == s.At && e.Subschedule == s.Subschedule && bytes.Equal(e.Packet, s.Packet)
	}
	switch n := real.Len(); {
	case n != len(t.stored):
		w.fail(invariant, "store", "%s, the timeline holds %d commands, not %d", after, n, len(t.stored))
		w.copyTimeline()
	case (whole || n <= long) && !slices.EqualFunc(real.Entries(), t.stored, same):
		w.fail(invariant, "store", "%s, the timeline holds other commands than it was given, or in another order", after)
		w.copyTimeline()
	}
	w.compareRules(invariant, after)
	t.revision = real.Revision()
}

func (w *Watch) describeTagged(s *tagged) string {
	return fmt.Sprintf("a command to %s in subschedule %d", w.cfg.Names.APID(s.Ref.APID()), s.Subschedule)
}

// leaves takes a command out of the store, where it should be the first and be due.
func (w *Watch) leaves(i int) (s *tagged, late time.Duration) {
	t := &w.timeline
	s = t.stored[i]
	switch late = w.cfg.OnBoard().Sub(s.At); {
	case late < 0:
		w.fail(Timeline, "early", "%s leaves the timeline %v early", w.describeTagged(s), -late)
	case i > 0:
		w.fail(Timeline, "order", "%s leaves the timeline before one that should go first", w.describeTagged(s))
	}
	if t.left++; i == 0 {
		t.stored = t.stored[1:]
	} else {
		t.stored = slices.Delete(t.stored, i, i+1)
	}
	return s, late
}

func (w *Watch) timelineReleases(cmd *Command) {
	t := &w.timeline
	if w.cfg.Timeline == nil {
		return
	}
	w.followTimeline()
	i := slices.IndexFunc(t.stored, func(s *tagged) bool { return bytes.Equal(s.Packet, cmd.packet) })
	if i < 0 {
		w.fail(Timeline, "unknown", "%s comes from the timeline, which should not hold it", w.describe(cmd))
		return
	}
	s, late := w.leaves(i)
	switch overdue := late > t.Tolerance; {
	case !w.enabled(s):
		w.fail(Timeline, "disabled", "%s is released while its release is disabled or stopped", w.describeTagged(s))
	case s.corrupt:
		w.fail(Timeline, "corrupt", "%s is released, though it was damaged in store", w.describeTagged(s))
	case overdue && s.Subschedule >= t.FirstTransient:
		w.fail(Timeline, "overdue", "%s, which is transient, is released %v late", w.describeTagged(s), late)
	case overdue && !s.warned:
		w.fail(Timeline, "overdue", "%s is released %v late, without an event", w.describeTagged(s), late)
	}
	// What it does to the timeline, it does as it is released.
	if cmd.subschedule = s.Subschedule; cmd.APID == w.computer && cmd.TC.Service == mtl.Service {
		cmd.applied, t.unchecked, t.unsure = true, true, w.editTimeline(cmd) == either
	}
}

func (w *Watch) timelineEvent(e pus.Event) {
	t, ids := &w.timeline, &w.timeline.Events
	if w.cfg.Timeline == nil || e.ID != ids.Skipped && e.ID != ids.Overdue && e.ID != ids.Corrupt && e.ID != ids.Refused {
		return
	}
	notice, err := mtl.ParseNotice(e)
	if err != nil {
		return
	}
	named := func(s *tagged) bool { return s.At == notice.Entry.At && s.Ref == notice.Entry.Ref }
	if t.unsure {
		// The timeline has already taken this one out.
		i := slices.IndexFunc(t.stored, named)
		if was := t.stored; notice.Discarded && i >= 0 {
			w.copyTimeline()
			t.stored = slices.Insert(t.stored, 0, was[i])
		}
	} else if w.current == nil {
		w.followTimeline()
	}
	// One that is no longer in store has been withdrawn on its way.
	switch i := slices.IndexFunc(t.stored, named); {
	case i >= 0 && notice.Discarded:
		w.discarded(e.ID, i)
	case i >= 0:
		t.stored[i].warned = true
	}
	if n := notice.Entry.Subschedule; notice.Discarded && e.ID != ids.Skipped && n >= t.FirstTransient {
		t.rules[rule{n, mtl.AllAPIDs}] = false
		w.hold(n, nil)
	}
}

func (w *Watch) discarded(event uint16, i int) {
	t := &w.timeline
	s, late := w.leaves(i)
	apid := s.Ref.APID()
	var due bool
	switch enabled := w.enabled(s); event {
	case t.Events.Skipped:
		due = !enabled && (t.running || w.tailored)
	case t.Events.Corrupt:
		due = enabled && s.corrupt
	case t.Events.Refused:
		due = enabled && apid != w.computer && !slices.Contains(t.Destinations, apid)
	case t.Events.Overdue:
		due = enabled && s.Subschedule >= t.FirstTransient && late > t.Tolerance
	}
	if !due {
		w.fail(Timeline, "discarded", "%s is discarded with event 0x%X, for which there is no ground", w.describeTagged(s), event)
	}
}

func (w *Watch) tickTimeline(audit bool) {
	t := &w.timeline
	if w.cfg.Timeline == nil {
		return
	}
	w.followTimeline()
	if audit || t.left > 0 || w.cfg.Timeline.Revision() != t.revision {
		w.compareTimeline(Timeline, "with no command", audit && len(t.stored) < 4*auditTicks)
	}
	// A command in this tick may have made it due after the timeline's turn.
	if len(t.stored) > 0 && t.stored[0].At <= w.cfg.OnBoard() && (t.running || w.tailored) &&
		!w.busy && t.left < cmp.Or(t.MaxPerTick, 1024) && w.held != w.now() {
		w.fail(Timeline, "late", "%s is due, and stays in the timeline", w.describeTagged(t.stored[0]))
	}
	if t.resumes && !t.running && w.cfg.Resumes {
		w.fail(Reset, "resume", "the timeline ran before the reset, and does not run after it")
	}
	if t.left, t.resumes = 0, false; w.running() {
		t.ranAwake = t.running
	}
}

func (w *Watch) resetTimeline() {
	t := &w.timeline
	if w.cfg.Timeline != nil {
		t.running, t.resumes = false, t.ranAwake
		w.compareTimeline(Reset, "after a reset", true)
	}
}
