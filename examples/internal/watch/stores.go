package watch

import (
	"slices"
	"time"

	link "github.com/lagrange/lagrange/pus/downlink"
	"github.com/lagrange/lagrange/pus/store"
)

// account follows one packet store.
type account struct {
	*store.Store
	last    store.Status
	offered int64 // the packets of this tick that it should take

	// Since when it has had something to dump while the link dumped nothing.
	waiting bool
	since   time.Duration
	counts  link.Counts
}

func taken(s store.Status) int64 { return s.Packets + int64(s.Overwritten+s.Refused) }

func lacked(s store.Status) int64 { return s.Unsent + int64(s.Lost) }

// balance closes a tick, in which the link has queued so many packets.
func (r *Radio) balance(a *account, now store.Status, queued uint64) {
	was := a.last
	a.last = now
	if now.Bytes > now.Size {
		r.fail("size", "store %s holds %d bytes, and has room for %d", now.Name, now.Bytes, now.Size)
	}
	moved := now.First != was.First
	deleted := r.deletes && (moved || now.Packets == 0) || moved && was.Packets > 0 && now.Overwritten == was.Overwritten
	switch got := taken(now) - taken(was); {
	case got > a.offered:
		r.fail("unselected", "store %s takes a packet that it does not select", now.Name)
	case deleted || r.withheld:
	case got < a.offered:
		r.fail("not stored", "store %s neither keeps nor counts a packet that it selects", now.Name)
	case r.dumps == 0 && lacked(now)-lacked(was) < a.offered-int64(queued):
		r.fail("not counted", "store %s drops a packet that ground lacks, or takes it for sent, and counts no loss", now.Name)
	}
}

// plan returns that of the present rate, or nil if nothing new is sent.
func (r *Radio) plan() (plan *link.Plan) {
	if r.rate == 0 {
		return nil
	}
	if len(r.cfg.Plans) == 0 {
		all := link.Plan{}
		for _, a := range r.accounts {
			all.Dump = append(all.Dump, a.Name())
		}
		r.cfg.Plans = []link.Plan{all}
	}
	for i := range r.cfg.Plans {
		if r.cfg.Plans[i].From <= r.rate {
			plan = &r.cfg.Plans[i]
		}
	}
	return plan
}

// checkDump wants no idle frames while the plan could carry what a store has unsent.
func (r *Radio) checkDump(a *account, plan *link.Plan, counts link.Counts) {
	now := r.cfg.Elapsed()
	due := plan != nil && r.rate == r.cfg.Link.Rate() && a.last.Open && a.last.Unsent > 0 && slices.Contains(plan.Dump, a.Name())
	if !due || !a.waiting || counts.Dumped != a.counts.Dumped {
		a.waiting, a.since, a.counts = due, now, counts
		return
	}
	patience := time.Second + 2*r.cfg.Step
	if plan.DumpRate > 0 { // the last packet has to be paid for
		patience += time.Duration(8*r.largest) * time.Second / time.Duration(plan.DumpRate)
	}
	if now-a.since <= patience {
		a.counts = counts
	} else if counts.IdleFrames >= a.counts.IdleFrames+idleFrames {
		r.fail("not dumped", "the link is idle in a pass, and store %s keeps what ground lacks", a.Name())
	}
}
