package invariant

import (
	"cmp"
	"slices"
	"time"

	"github.com/lagrange/lagrange/obcp"
)

// run is one run of a procedure.
type run struct {
	id        obcp.ID
	name      string
	cause     cause
	limit     time.Duration // zero for none
	began     time.Duration // moved on by the time spent suspended
	suspended moment
	ended     moment
}

type runs struct{ running []*run }

func (c *Checker) run(id obcp.ID) *run {
	if i := slices.IndexFunc(c.running, func(r *run) bool { return r.id == id }); i >= 0 {
		return c.running[i]
	}
	return nil
}

func (c *Checker) track(step obcp.Step) {
	switch r := c.run(step.Procedure); {
	case step.Kind == obcp.StepStart:
		c.started(step)
	case r == nil:
	case step.Kind == obcp.StepSuspend:
		c.mark(&r.suspended)
	case step.Kind == obcp.StepResume:
		r.began, r.suspended = r.began+c.now()-r.suspended.at, moment{}
	case step.Kind == obcp.StepEnd:
		c.running = slices.DeleteFunc(c.running, func(other *run) bool { return other == r })
		c.mark(&r.ended)
		c.ended(r, step.Err)
	}
}

func (c *Checker) started(step obcp.Step) {
	r := &run{id: step.Procedure, name: step.Name, began: c.now(), cause: cause{doubt: "no command started it"}}
	if c.within(0, c.executed) && c.executing.Service == serviceProcedures {
		r.cause = c.because
	}
	for _, p := range c.s.Procedures.Procedures() {
		if p.ID == r.id {
			r.limit = cmp.Or(documentedTimeout(c.s.Mission(), r.id), p.Timeout)
		}
	}
	c.running = append(c.running, r)
	c.begun(r)
}

func (c *Checker) checkTimeouts() {
	for _, r := range c.running {
		if r.limit > 0 && !r.suspended.set && c.now()-r.began > r.limit+time.Second {
			c.fail(Timeout, r.name, "%s is still running after its time-out of %v", r.name, r.limit)
		}
	}
}
