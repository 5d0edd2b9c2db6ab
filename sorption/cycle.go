package sorption

import (
	"errors"
	"fmt"
	"time"
)

// Cycle is the timer that runs a cooler in its normal state: in each phase one bed
// heats up, one desorbs, and the others cool and absorb (MA-002 Table 6-3). It
// stands in for the on-board software when only the physics matters.
type Cycle struct {
	HeatupW, DesorbW float64 // each 0 to 1,000
	StorageW         float64 // 0 to 100
	// Phase is what the manual calls the cycle time, 1 minute to 2 hours. A bed's
	// whole round takes one phase for each bed in use.
	Phase time.Duration
	// A gas gap's actuator comes on GapOnDelay after desorption ends, and goes off
	// GapOffLead before heat-up begins. Each is at most a phase.
	GapOnDelay, GapOffLead time.Duration
	// Skip leaves out up to two beds, which then get no power.
	Skip [Beds]bool
}

// CycleAt returns the cycle that draws a total input power, counted as in MA-002
// Table 5-7. The storage heater (1.35 W) and the actuators' timing are those of
// the flight tables, and heat-up and desorption share the rest equally.
func CycleAt(inputW float64, phase time.Duration) (Cycle, error) {
	c := Cycle{StorageW: 1.35, Phase: phase, GapOffLead: time.Minute}
	fixedW := c.InputW()
	c.HeatupW = (inputW - fixedW) / 2
	c.DesorbW = c.HeatupW
	if err := errors.Join(input("input power", inputW, fixedW, maxBedW, "W"), checkPhase(phase)); err != nil {
		return Cycle{}, err
	}
	return c, nil
}

func checkPhase(phase time.Duration) error {
	return input("cycle time", phase.Seconds(), 60, 7200, "s")
}

// InputW is the total input: heat-up, desorption, the storage bed, and 7 W for the
// actuator of each of the other beds.
func (c Cycle) InputW() float64 {
	_, n := c.order()
	return c.HeatupW + c.DesorbW + c.StorageW + actuatorW*float64(n-2)
}

func (c *Cycle) order() (beds [Beds]int, n int) {
	for i, skip := range c.Skip {
		if !skip {
			beds[n] = i
			n++
		}
	}
	return beds, n
}

func (c *Cycle) check() error {
	if _, n := c.order(); n < 4 {
		return fmt.Errorf("sorption: %w: %d beds in use, want 4 to %d", ErrRange, n, Beds)
	}
	if err := checkPhase(c.Phase); err != nil {
		return err
	}
	return errors.Join(
		input("heat-up power", c.HeatupW, 0, maxBedW, "W"),
		input("desorption power", c.DesorbW, 0, maxBedW, "W"),
		input("storage heater", c.StorageW, 0, maxStorageW, "W"),
		input("gas-gap delay", c.GapOnDelay.Seconds(), 0, c.Phase.Seconds(), "s"),
		input("gas-gap lead", c.GapOffLead.Seconds(), 0, c.Phase.Seconds(), "s"),
	)
}

// Heaters returns the powers at a time since the cycle began, with the first bed
// in use heating up and the second desorbing.
func (c Cycle) Heaters(elapsed time.Duration) (Heaters, error) {
	if err := c.check(); err != nil {
		return Heaters{}, err
	}
	if elapsed < 0 {
		return Heaters{}, fmt.Errorf("sorption: %w: elapsed time %v, want 0s or more", ErrRange, elapsed)
	}
	return c.heaters(elapsed), nil
}

func (c *Cycle) heaters(elapsed time.Duration) Heaters {
	beds, n := c.order()
	into := elapsed % c.Phase
	role := int(elapsed / c.Phase % time.Duration(n))
	h := Heaters{StorageW: c.StorageW}
	for _, bed := range beds[:n] {
		switch {
		case role == 0:
			h.BedW[bed] = c.HeatupW
		case role == 1:
			h.BedW[bed] = c.DesorbW
		case role == 2 && into < c.GapOnDelay, role == n-1 && into >= c.Phase-c.GapOffLead:
		default:
			h.GasGapW[bed] = actuatorW
		}
		if role++; role == n {
			role = 0
		}
	}
	return h
}
