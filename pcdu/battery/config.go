package battery

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
)

// Sun gives the watts of the solar array at a time since the battery's first
// tick. What is not a number above zero counts as zero.
type Sun func(elapsed time.Duration) (watts float64)

// Orbit returns an array that gives watts for the sunlit share of each period,
// from 0 to 1, and nothing in the eclipse that follows. [New] refuses it if an
// argument is out of range.
func Orbit(period time.Duration, sunlit, watts float64) Sun {
	if period <= 0 || !(sunlit >= 0 && sunlit <= 1) || !within(watts, 0, most) {
		return func(time.Duration) float64 { return math.NaN() }
	}
	day := time.Duration(math.Round(sunlit * float64(period)))
	return func(elapsed time.Duration) float64 {
		if elapsed%period < day {
			return watts
		}
		return 0
	}
}

// Config configures a [Battery].
type Config struct {
	// Wh is the capacity in watt-hours. It is required.
	Wh float64
	// Depth is the depth of discharge at the start, from 0 (full) to 1 (empty).
	Depth float64
	// Sun is the solar array. Without it there is only the battery.
	Sun Sun
	// Load, if set, is what the spacecraft draws: pcdu.DrawFunc(unit.Power).
	Load pcdu.Draw

	// Volts is the open-circuit voltage at evenly spaced charges, from empty to
	// full, and is linear between them. The default is 6.0 to 8.4 V: two
	// lithium-ion cells in series.
	Volts []float64
	// Ohms is the internal resistance.
	Ohms float64
	// Efficiency is the share of the charging energy that is stored, the losses
	// in Ohms apart. The default is 1.
	Efficiency float64
	// MaxChargeWatts, if set, limits the charging power.
	MaxChargeWatts float64

	// Undervoltage, if set, is the voltage below which the under-voltage output
	// is raised. It is lowered at Recovered, which is 5% higher by default. The
	// output is also raised while the load cannot be served.
	Undervoltage, Recovered float64
	// OnUndervoltage, if set, is told each change of that output.
	OnUndervoltage func(low bool)
}

// most bounds every quantity, so that no product of them overflows.
const most = 1e9

func within(v, low, high float64) bool { return v >= low && v <= high }

// New returns a battery. Its orbit begins at the first tick.
func New(cfg Config) (*Battery, error) {
	if cfg.Volts = slices.Clone(cfg.Volts); len(cfg.Volts) == 0 {
		cfg.Volts = []float64{6, 8.4}
	}
	cfg.Efficiency, cfg.Recovered = cmp.Or(cfg.Efficiency, 1), cmp.Or(cfg.Recovered, 1.05*cfg.Undervoltage)
	if err := cfg.check(); err != nil {
		return nil, fmt.Errorf("battery: %w: %v", pus.ErrConfig, err)
	}
	b := &Battery{cfg: cfg, health: 1}
	b.energy.Stored = cfg.Wh * (1 - cfg.Depth)
	b.array = b.sun()
	b.settle()
	return b, nil
}

func (c *Config) check() error {
	full := c.Volts[len(c.Volts)-1]
	switch {
	case !within(c.Wh, 1/most, most):
		return fmt.Errorf("a capacity (Wh) of %v, want above 0 and at most 1e9", c.Wh)
	case !within(c.Depth, 0, 1):
		return fmt.Errorf("a Depth of %v, want 0 to 1", c.Depth)
	case c.Sun != nil && !within(c.Sun(0), 0, most):
		return errors.New("the Sun does not start at 0 to 1e9 W; an Orbit wants a period above 0, a sunlit share from 0 to 1, and 0 W or more")
	case len(c.Volts) < 2 || !slices.IsSorted(c.Volts) || !within(c.Volts[0], 1/most, most) || !within(full, 0, most):
		return fmt.Errorf("the Volts %v, want two or more above 0, rising from empty to full", c.Volts)
	case !within(c.Ohms, 0, most) || !within(c.MaxChargeWatts, 0, most):
		return fmt.Errorf("%v Ohms and a MaxChargeWatts of %v, want 0 to 1e9", c.Ohms, c.MaxChargeWatts)
	case !within(c.Efficiency, 1/most, 1):
		return fmt.Errorf("an Efficiency of %v, want above 0 and at most 1", c.Efficiency)
	case !within(c.Undervoltage, 0, c.Recovered) || c.Recovered > full:
		return fmt.Errorf("an Undervoltage of %v V, Recovered at %.4g V, want them in that order and at most the full %v V", c.Undervoltage, c.Recovered, full)
	}
	return nil
}
