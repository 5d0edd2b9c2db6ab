package sce

import (
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce/lut"
)

const minBeds = 4

// cycle is the beds' rotation. The manual calls each phase a cycle.
type cycle struct {
	states [Beds]BedState
	// order lists the beds in the cycle by phase, the one heating up first.
	order []int
	room  [Beds]int

	start    pus.Time
	previous time.Duration // length of the phase before
	first    bool
	// poweredPhases counts the phase starts since the compressor line was last
	// seen out of limits.
	poweredPhases int
	storageOn     bool
}

func (y *cycle) heatup() int { return y.order[0] }
func (y *cycle) desorb() int { return y.order[1] }
func (y *cycle) cool() int   { return y.order[2] }

func (y *cycle) rotate() {
	last := y.order[len(y.order)-1]
	copy(y.order[1:], y.order)
	y.order[0] = last
}

// arrange puts the beds of the cycle in their natural order, from heatup on.
func (y *cycle) arrange(heatup int) {
	slices.SortFunc(y.order, func(a, b int) int { return (a-heatup+Beds)%Beds - (b-heatup+Beds)%Beds })
}

func (c *Controller) resetBeds() {
	y := &c.cycle
	y.order = y.room[:]
	for bed := range Beds {
		y.states[bed], y.order[bed] = BedGood, bed
	}
	c.placeBeds()
}

func (c *Controller) setInitialBed(bed int) error {
	if !slices.Contains(c.cycle.order, bed) {
		return fmt.Errorf("sce: %w: bed %d, want one of %v", pus.ErrData, bed, slices.Sorted(slices.Values(c.cycle.order)))
	}
	c.cycle.arrange(bed)
	c.showBeds()
	return nil
}

func (c *Controller) setBedState(bed int, state BedState) error {
	if bed >= Beds {
		return fmt.Errorf("sce: %w: bed %d, want 0 to %d", pus.ErrData, bed, Beds-1)
	}
	others := 0
	for other, s := range c.cycle.states {
		if other != bed && s != BedGood {
			others++
		}
	}
	if state < c.cycle.states[bed] && others >= Beds-minBeds {
		return fmt.Errorf("sce: %w: bed %d cannot be spared: %d others are off", pus.ErrData, bed, others)
	}
	c.cycle.states[bed] = state
	c.placeBeds()
	return nil
}

// normalOnly is also true of a bed without its thermocouple (MA-002 Table 7-7).
func (c *Controller) normalOnly(bed int) bool {
	state := c.cycle.states[bed]
	return state == BedNormalOnly || state == BedGood && c.lost(thermocouple(bed))
}

func (c *Controller) wanted(bed int, state State) bool {
	return c.cycle.states[bed] != BedBad && (state == Normal || !c.normalOnly(bed))
}

func (c *Controller) bedsFor(state State) (n int) {
	for bed := range Beds {
		if c.wanted(bed, state) {
			n++
		}
	}
	return n
}

// placeBeds makes the cycle hold the beds that it should, or stops the run if
// they are too few.
func (c *Controller) placeBeds() {
	y, state := &c.cycle, c.hk.State
	if c.bedsFor(state) < minBeds {
		if state.Running() {
			c.enter(HealthMonitor)
		}
		c.showBeds()
		return
	}
	for bed := range Beds {
		if c.wanted(bed, state) && !slices.Contains(y.order, bed) {
			y.order = slices.Insert(y.order, int(Absorb1-Heatup), bed)
		}
	}
	for bed := range Beds {
		if !c.wanted(bed, state) && slices.Contains(y.order, bed) {
			c.takeOut(bed)
		}
	}
	if !state.Running() {
		y.arrange(y.heatup())
	}
	c.showBeds()
}

// takeOut moves the cycle on until the bed is not heated, so that no other bed
// desorbs twice, and drops it.
func (c *Controller) takeOut(bed int) {
	y := &c.cycle
	for bed == y.heatup() || bed == y.desorb() && c.hk.State.Running() {
		c.nextPhase()
	}
	y.order = slices.DeleteFunc(y.order, func(b int) bool { return b == bed })
}

func (c *Controller) nextPhase() {
	y := &c.cycle
	y.rotate()
	y.previous, y.start = c.since(y.start), c.now
}

func (c *Controller) showBeds() {
	c.hk.Phases = [Beds]Phase{}
	for i, bed := range c.cycle.order {
		c.hk.Phases[bed] = Heatup + Phase(i)
	}
	for bed := range Beds {
		c.hk.NormalOnly[bed] = c.normalOnly(bed)
	}
}

// retire takes out a failed bed, or ends the run if it cannot be spared.
func (c *Controller) retire(bed int) (removed bool) {
	if len(c.cycle.order) == minBeds {
		c.enter(HealthMonitor)
		return false
	}
	c.cycle.states[bed] = BedBad
	c.placeBeds()
	return true
}

// badBeds judges the beds that should have heated and cooled in the phase now
// ending (MA-002 Table 7-13, rows 3 and 4).
func (c *Controller) badBeds(length time.Duration) (bad []int) {
	y, t := &c.cycle, &c.table
	if !t.Enabled(lut.AutoRemoveBed) || y.first || y.poweredPhases < 2 || length <= t.Duration(lut.BadBedMinPhase) {
		return nil
	}
	readable := func(bed int) bool { return c.good(thermocouple(bed)) && c.good(gauge(bed)) }
	limit := t.Words[lut.BadBedHeatupPressure]
	slack := c.count(gauge(y.heatup())) < limit && c.tankPressure() > limit && !c.cutShort()
	if bed := y.heatup(); readable(bed) && (c.kelvin[bed] < t.Value(lut.BadBedHeatupTemperature) || slack) {
		bad = append(bad, bed)
	}
	if bed := y.cool(); readable(bed) &&
		(c.kelvin[bed] > t.Value(lut.BadBedCoolTemperature) || c.count(gauge(bed)) > t.Words[lut.BadBedCoolPressure]) {
		bad = append(bad, bed)
	}
	return bad
}

// slowLimitBar is just under the 100 psi that MA-002 §8.5.5 calls nominal.
const slowLimitBar = 6.8

// cutShort is our one allowance to the printed rule, for tables that still have a
// pressure limit like the launch table's. At the flight powers a sound bed needs some
// 800 s to reach that, so a phase that another bed's pressure ended proves nothing.
func (c *Controller) cutShort() bool {
	return c.hk.State != Normal && c.pressureReached() && c.table.Value(lut.BadBedHeatupPressure) > slowLimitBar
}
