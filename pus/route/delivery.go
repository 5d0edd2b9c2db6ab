package route

import (
	"errors"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// Tick delivers what the rate allows for the time since the last tick, counting
// at most one second of it.
func (r *Router) Tick(now pus.Time) {
	const cost = int64(pus.Second)
	earned := int64(min(now-min(r.last, now), pus.Second)) * int64(r.cfg.Rate)
	// Idle time is not saved up, beyond what lets the next command go at once.
	r.last, r.credit = now, min(r.credit, cost-1)+earned
	if r.pending == 0 {
		return
	}
	r.review()
	r.busy = r.busy[:0]
	for r.pending > 0 && r.credit >= cost {
		priority, i := r.next()
		if i < 0 {
			return
		}
		// It leaves the queue first: its execution may reset the router.
		c := r.take(priority, i)
		err := c.check(now)
		if err == nil {
			err = c.attempt(func() error { return r.deliver(c) })
		}
		if errors.Is(err, pus.ErrFull) {
			r.queues[priority] = slices.Insert(r.queues[priority], min(i, len(r.queues[priority])), c)
			r.pending++
			r.busy = append(r.busy, c.APID)
			continue
		}
		r.credit -= cost
		if err != nil {
			r.refuse(c.packet, err)
		}
		r.served(priority, c.APID)
	}
}

func (c *command) check(now pus.Time) error {
	if c.escort == nil {
		return nil
	}
	return c.escort.Check(now)
}

func (c *command) attempt(deliver func() error) error {
	if c.escort == nil {
		return deliver()
	}
	return c.escort.Deliver(deliver)
}

func (r *Router) take(priority, i int) command {
	c := r.queues[priority][i]
	r.queues[priority] = slices.Delete(r.queues[priority], i, i+1)
	r.pending--
	return c
}

// review dates the new commands, and drops those that their escorts withdraw.
func (r *Router) review() {
	for priority := range r.queues {
		for i := 0; i < len(r.queues[priority]); {
			c := &r.queues[priority][i]
			c.since = min(c.since, r.last)
			if err := c.check(r.last); err != nil {
				r.refuse(r.take(priority, i).packet, err)
			} else {
				i++
			}
		}
	}
}

func (r *Router) served(priority int, apid pus.APID) {
	if r.cfg.MaxWait == 0 || priority <= priorityTimeline {
		return
	}
	for i := range r.queues[priority] {
		if c := &r.queues[priority][i]; c.APID == apid {
			c.since = r.last
		}
	}
}

func (r *Router) next() (priority, index int) {
	for priority := range r.queues {
		if priority == priorityTimeline && r.cfg.MaxWait > 0 {
			for low := priorityGround; low < priorities; low++ {
				if i := r.first(low, true); i >= 0 {
					return low, i
				}
			}
		}
		if i := r.first(priority, false); i >= 0 {
			return priority, i
		}
	}
	return 0, -1
}

// first finds a command whose destination is not busy, and that has waited
// MaxWait if it must be starved.
func (r *Router) first(priority int, starved bool) int {
	for i := range r.queues[priority] {
		c := &r.queues[priority][i]
		if !slices.Contains(r.busy, c.APID) && (!starved || c.since.Add(r.cfg.MaxWait) <= r.last) {
			return i
		}
	}
	return -1
}

func (r *Router) deliver(c command) error {
	to := r.receivers[c.APID]
	switch {
	case to == nil:
		return fmt.Errorf("route: %w: nothing is attached at %v", pus.ErrAPID, c.APID)
	case !r.Enabled(c.Path):
		return fmt.Errorf("route: %w: routing from %v to %v is off", pus.ErrUnreachable, c.Source, c.APID)
	case r.cfg.Deliver != nil:
		return r.cfg.Deliver(to, c.packet)
	}
	return to.Receive(c.packet)
}

// refuse reports a command that its destination never saw.
func (r *Router) refuse(packet []byte, err error) {
	if r.cfg.OnFailure != nil {
		r.cfg.OnFailure(pus.RefOf(packet), err)
	}
	r.cfg.Profile.Undelivered(packet, err).SendTo(r.cfg.Reports)
}

var errReset = fmt.Errorf("route: %w: lost in a reset", pus.ErrUnreachable)

// Reset does what a processor reset does: each waiting command is lost, with a
// failure report, and every path is switched on.
func (r *Router) Reset() {
	lost := r.queues
	r.queues, r.pending, r.off = [priorities][]command{}, 0, nil
	for _, queue := range lost {
		for _, c := range queue {
			r.refuse(c.packet, c.attempt(func() error { return errReset }))
		}
	}
}
