package sce

import (
	"errors"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
)

// unsetClock has the top bit set, which marks a time as not synchronised.
const unsetClock = 0x80000000 * pus.Second

// restartClock is what a change of power does to the cooler's local time.
func (c *Controller) restartClock() {
	c.clock.Reset()
	c.clock.Set(c.now, unsetClock)
	c.cfg.Clock = nil // it gives the time only of a start in Init
}

// startClock keeps the clock's reading across the first tick, which says what
// steady time is.
func (c *Controller) startClock(now pus.Time) {
	switch {
	case c.cfg.Clock != nil:
		c.clock.Set(now, c.cfg.Clock.OnBoard(now))
	case c.clock.Synchronised(): // by restartClock
		c.clock.Set(now, c.clock.OnBoard(c.now))
	}
}

// handleTime takes a time code that was not announced, to no effect (MA-002 §8.3.5).
func (c *Controller) handleTime(tc pus.TC) error {
	if err := c.clock.HandleTC(tc); !errors.Is(err, clock.ErrNotArmed) {
		return err
	}
	return nil
}
