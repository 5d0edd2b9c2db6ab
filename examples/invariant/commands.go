package invariant

import (
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/pus"
)

// transit is how long a command may take once it has left the router: the bus
// holds four for each unit, and tries each twice.
const transit = 10 * time.Second

// command is one packet on its way.
type command struct {
	lane
	ref    pus.Ref
	tc     pus.TC // without its data; zero if the packet is not valid
	number int    // in order of issue
	at     time.Duration
	// reported has a failure report. It may yet arrive once, if only its
	// confirmation was lost.
	reported moment
	// twin shares its reference with another. Reports cannot tell the two apart, so
	// their order is not judged.
	twin bool
}

// lane is a queue within which commands keep their order.
type lane struct {
	ground bool
	source pus.Source
	apid   pus.APID
}

// ledger follows each command from its issue to its delivery or its report.
type ledger struct {
	open        map[pus.Ref][]*command
	issued      int
	latest      map[lane]int // the number of the last one delivered
	congested   moment
	lostActions uint64 // as the event/action table has reported them
}

func (c *Checker) describe(cmd *command) string {
	return fmt.Sprintf("TC(%d,%d) to %s, issued at %v,", cmd.tc.Service, cmd.tc.Subtype, c.s.NameOf(cmd.apid), cmd.at)
}

func (c *Checker) issue(packet []byte, ground bool) *command {
	if c.open == nil {
		c.open, c.latest = map[pus.Ref][]*command{}, map[lane]int{}
	}
	c.issued++
	cmd := &command{ref: pus.RefOf(packet), number: c.issued, at: c.now()}
	cmd.lane = lane{ground, pus.SourceGround, cmd.ref.APID()}
	if tc, err := profile.DecodeTC(packet); err == nil {
		cmd.tc, cmd.source = tc, tc.Source
		cmd.tc.Data = nil
	}
	if others := c.open[cmd.ref]; len(others) > 0 {
		cmd.twin, others[len(others)-1].twin = true, true
	}
	c.open[cmd.ref] = append(c.open[cmd.ref], cmd)
	c.provoke(cmd.apid)
	return cmd
}

func unreported(cmd *command) bool { return !cmd.reported.set }

func (c *Checker) reported(ref pus.Ref) {
	if c.within(0, c.executed) && profile.Ref(c.executing) == ref {
		return // it arrived, and this is the outcome
	}
	if i := slices.IndexFunc(c.open[ref], unreported); i >= 0 {
		c.mark(&c.open[ref][i].reported)
	}
}

// delivered closes a command's entry, and reports whether it came from ground.
func (c *Checker) delivered(unit string, packet []byte) (fromGround bool) {
	ref := pus.RefOf(packet)
	waiting := c.open[ref]
	if len(waiting) == 0 {
		if !c.hidden[serviceVerification] {
			tc, _ := profile.DecodeTC(packet)
			c.fail(Commands, "twice", "%s executes TC(%d,%d) once more than it was sent", unit, tc.Service, tc.Subtype)
		}
		return false
	}
	i := max(slices.IndexFunc(waiting, unreported), 0)
	cmd := waiting[i]
	switch {
	case cmd.twin:
	case cmd.number < c.latest[cmd.lane]:
		c.fail(Commands, "order", "%s runs after a later command from the same source", c.describe(cmd))
	default:
		c.latest[cmd.lane] = cmd.number
	}
	c.keep(ref, slices.Delete(waiting, i, i+1))
	return cmd.ground
}

func (c *Checker) keep(ref pus.Ref, waiting []*command) {
	if c.open[ref] = waiting; len(waiting) == 0 {
		delete(c.open, ref)
	}
}

func (c *Checker) checkLedger() {
	if c.s.Actions.Dropped() > c.lostActions && !c.hidden[serviceEvent] {
		c.fail(Commands, "action", "the event/action table loses an action without a report")
	}
	if c.s.Backlog() > 0 || c.s.Router.Pending() > 0 {
		c.mark(&c.congested)
	}
	if len(c.open) == 0 || c.within(transit, c.congested) {
		return
	}
	var first *command
	for ref, waiting := range c.open {
		c.keep(ref, slices.DeleteFunc(waiting, func(cmd *command) bool {
			stale := c.now()-cmd.at > transit && !c.within(time.Second, cmd.reported)
			if stale && unreported(cmd) && (first == nil || cmd.number < first.number) {
				first = cmd
			}
			return stale
		}))
	}
	if first != nil && !c.hidden[serviceVerification] {
		c.fail(Commands, "vanished", "%s is neither delivered nor reported", c.describe(first))
	}
}

// schedule follows the commands that wait in the timeline.
type schedule struct {
	tags      map[pus.Ref][]pus.Time
	stored    int  // how many there should be, at least
	recount   bool // a command of service 11 may have changed that
	deletions int  // how many of those may have removed commands
}

func (t *schedule) start(s *spacecraft.Spacecraft) {
	t.tags, t.stored = map[pus.Ref][]pus.Time{}, s.Timeline.Len()
}

const (
	subtypeClear  = 3
	subtypeInsert = 4
	subtypeDelete = 6 // the last that changes the content
)

func (c *Checker) edited(tc pus.TC) {
	switch f := tc.Fields(); {
	case tc.Subtype == subtypeInsert:
		at, _, ref := f.Time(), f.U16(), pus.RefOf(f.Rest())
		c.tags[ref] = append(c.tags[ref], at)
	case tc.Subtype >= subtypeClear && tc.Subtype <= subtypeDelete:
		c.recount = true
		c.deletions++
	}
}

func (c *Checker) released(cmd *command) {
	if cmd.source != pus.SourceTimeline {
		return
	}
	c.stimulate()
	if cmd.tc.Service == serviceTimeline {
		c.edited(cmd.tc) // it takes effect as it is released
	}
	if next, ok := c.s.Timeline.Next(); ok && len(c.tags[cmd.ref]) > 0 && slices.Min(c.tags[cmd.ref]) > next {
		c.fail(Commands, "timeline order", "%s leaves the timeline before one with an earlier time", c.describe(cmd))
	}
	c.leaves(cmd.ref)
}

func (c *Checker) leaves(ref pus.Ref) {
	c.stored--
	if len(c.tags[ref]) == 1 {
		delete(c.tags, ref)
	}
}

// noticed reads the reports of commands that never reach the router.
func (c *Checker) noticed(e pus.Event) {
	switch {
	case e.ID == eat.EventRefused:
		c.lostActions++
	case e.ID == eat.EventOverflow:
		c.lostActions += uint64(uint32(e.Params))
	case e.ID >= mtl.EventSkipped && e.ID <= mtl.EventRefused:
		if notice, err := mtl.ParseNotice(e); err == nil && notice.Discarded {
			c.leaves(notice.Entry.Ref)
		}
	}
}

func (c *Checker) checkSchedule() {
	n := c.s.Timeline.Len()
	if n < c.stored && !c.recount && !c.hidden[serviceVerification] && !c.hidden[serviceEvent] {
		c.fail(Commands, "timeline", "%d commands leave the timeline, neither released nor reported", c.stored-n)
	}
	c.stored, c.recount = n, false
}
