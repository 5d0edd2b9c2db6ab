package watch

import (
	"time"

	"github.com/lagrange/lagrange/pus"
)

// shares holds the router to its MaxWait.
type shares struct {
	served map[queue]time.Duration // when each last had a command delivered
	next   map[pus.APID]time.Duration
}

// queue is the commands of one priority for one APID.
type queue struct {
	apid     pus.APID
	priority int
}

// checkShare looks, as a command arrives, for one of lower priority that should have gone ahead of it.
func (w *Watch) checkShare(cmd *Command) {
	const timeline, lowest = 2, 5
	s, now, own := &w.shares, w.now(), cmd.priority()
	if w.cfg.MaxWait == 0 || own < timeline {
		return
	}
	if s.served == nil {
		s.served, s.next = map[queue]time.Duration{}, map[pus.APID]time.Duration{}
	}
	s.served[queue{cmd.APID, own}] = now
	hadShare := own > timeline && now-cmd.at >= w.cfg.MaxWait-w.cfg.Step
	if hadShare || cmd.lost || cmd.twin || len(w.open) == 0 || now < s.next[cmd.APID] {
		return
	}
	s.next[cmd.APID] = now + time.Second // a backlog is long to look through
	var first [lowest + 1]*Command
	var reported [lowest + 1]time.Duration
	for _, waiting := range w.open {
		for _, o := range waiting {
			switch p := o.priority(); {
			case o.APID != cmd.APID || p <= own:
			case o.twin:
				return
			case o.lost:
				reported[p] = max(reported[p], o.lostAt)
			case first[p] == nil || o.number < first[p].number:
				first[p] = o
			}
		}
	}
	left := max(cmd.at, now-choose(cmd.APID == w.computer, time.Second, transit)) // the router, at the earliest
	for p, o := range first {
		if o != nil && left-max(o.at, s.served[queue{cmd.APID, p}], reported[p], w.backlog, w.asleep) > w.cfg.MaxWait+time.Second+2*w.cfg.Step {
			w.fail(Commands, "starved", "%s has been next for more than %v, and another still goes ahead", w.describe(o), w.cfg.MaxWait)
		}
	}
}
