package sce

import (
	"time"

	"github.com/lagrange/lagrange/pus"
)

// procedure is a health check or regeneration under way.
type procedure struct {
	Progress
	start pus.Time
	// fresh is true in the first second of a step, which then takes its time
	// limit and power from the table for good (MA-002 §8.3.34).
	fresh   bool
	limit   time.Duration
	watts   float64
	initial [2]float64
	heating bool
}

type outcome uint8

const (
	continuing outcome = iota
	passed
	failed
)

const (
	healthTests       = 29
	regenerationSteps = 31
)

func (c *Controller) startProcedure() {
	c.procedure = procedure{Progress: Progress{Procedure: c.hk.State, Step: 1}, fresh: true}
}

func (c *Controller) runProcedure(h *Heaters) {
	p := &c.procedure
	if p.fresh {
		p.start = c.now
	}
	c.measureSupply(true)
	var result outcome
	last := healthTests
	if p.Procedure == HealthCheck {
		result = c.healthTest(h)
	} else {
		result, last = c.regenerationStep(h), regenerationSteps
	}
	c.sendProgress()
	if p.fresh = result != continuing; !p.fresh {
		return
	}
	if result == failed {
		p.Failures |= 1 << (p.Step - 1)
	}
	if p.Step++; p.Step > last {
		*h = Heaters{}
		c.enter(HealthMonitor)
	}
}

// until ends a step well when its goal is reached, and badly when its time is up.
func (c *Controller) until(reached bool) outcome {
	switch {
	case reached:
		return passed
	case c.timeIsUp():
		return failed
	}
	return continuing
}

func (c *Controller) timeIsUp() bool { return c.since(c.procedure.start) >= c.procedure.limit }

func (c *Controller) endProcedure() {
	c.procedure.Step = 0
	c.sendProgress()
}

func (c *Controller) sendProgress() {
	packet, _ := c.procedure.layout()
	c.sendPacket(packet, c.procedure.encode(c.buffer[:]))
}

// usable reports whether a bed may be heated outside Run.
func (c *Controller) usable(bed int) bool {
	return !c.bedNumberIsWrong() && c.cycle.states[bed] != BedBad && c.good(thermocouple(bed)) && c.good(gauge(bed)) &&
		!c.hk.Bad.has(H1.of(bed)) && !c.hk.Bad.has(H11.of(bed)) && !c.hk.Bad.has(H21.of(bed))
}
