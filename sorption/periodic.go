package sorption

import (
	"errors"
	"fmt"
	"math"
	"time"
)

// ErrUnsettled is wrapped by the error of a [Cooler.Settle] that found no periodic state.
var ErrUnsettled = errors.New("no periodic state")

// Span is how a quantity moves over one round of the beds.
type Span struct{ Min, Mean, Max float64 }

// Swing is the fluctuation, peak to peak.
func (s Span) Swing() float64 { return s.Max - s.Min }

func (s *Span) add(x, weight float64, first bool) {
	if first || x < s.Min {
		s.Min = x
	}
	if first || x > s.Max {
		s.Max = x
	}
	s.Mean += x * weight
}

// Point sums up one round of the beds.
type Point struct {
	LVHX1K, StageK Span
	HeatLiftW      Span
	HighPa, LowPa  Span
	FlowKgS        Span
	BedK           Span // of the first bed in use
	RadiatorK      Span // under the beds
	// PrecoolerW is the mean heat that each of the three shields takes away.
	PrecoolerW [3]float64
	// Wet says that both reservoirs held liquid throughout. Otherwise the cooler
	// does not carry its load, and the cold end may still be warming.
	Wet bool
	// WearPerDay is the share of the new capacity that the first bed in use loses in a day.
	WearPerDay float64
	// GapGasPerDay is what a day adds to that bed's [BedState.GapGas].
	GapGasPerDay float64
}

const (
	maxRounds    = 150
	maxDryRounds = 12
)

// Settle runs a cycle until one round of the beds repeats the last, and leaves the
// cooler at the start of a round. step is the time step, up to a second; zero
// means a second.
//
// It takes short cuts on the way, which leave the periodic state as it is but
// break the books of [Cooler.Energy]: the storage bed, which would take days, is
// nudged towards its final mean temperature; the loads wait until there is liquid;
// and the beds do not age.
func (c *Cooler) Settle(cycle Cycle, step time.Duration) (Point, error) {
	if step == 0 {
		step = time.Second
	}
	if err := errors.Join(cycle.check(), input("time step", step.Seconds(), 0.01, 1, "s")); err != nil {
		return Point{}, err
	}
	c.wake()
	env := c.env
	c.env.LVHX1LoadW, c.env.StageLoadW = 0, 0
	defer func() { c.env = env }()

	var last Point
	var gain, lastShortK float64
	calm, dry := 0, 0
	for range maxRounds {
		p, shortK := c.round(&cycle, step)
		// Most of a nudge goes into moving hydrogen, so press harder while it falls short.
		if gain = min(gain*1.5, 12); shortK*lastShortK <= 0 {
			gain = 1
		}
		c.storage.tempK = clamp(c.storage.tempK+clamp(gain*shortK, -30, 30), minBedK, maxBedK)
		lastShortK = shortK
		near := func(a, b Span, tolerance float64) bool { return math.Abs(a.Mean-b.Mean) <= tolerance*b.Mean }
		calm++
		if !near(p.HighPa, last.HighPa, 2e-4) || !near(p.LowPa, last.LowPa, 5e-4) || math.Abs(shortK) > 0.03 || p.Wet != last.Wet {
			calm = 0
		}
		if dry++; p.Wet || p.LVHX1K.Mean < last.LVHX1K.Mean-0.01 {
			dry = 0
		}
		done := p.Wet && calm >= 2 || dry >= maxDryRounds
		if c.env != env && (p.Wet || done) {
			c.env, calm, dry = env, 0, 0
		} else if done {
			return p, nil
		}
		last = p
	}
	return last, fmt.Errorf("sorption: %w after %d rounds of the beds: tank at %.1f bar, LVHX1 at %.2f K", ErrUnsettled, maxRounds, last.HighPa.Mean/bar, last.LVHX1K.Mean)
}

// round runs every bed through every phase, and returns how far the storage bed
// is from its final temperature.
func (c *Cooler) round(cycle *Cycle, step time.Duration) (p Point, shortK float64) {
	beds, n := cycle.order()
	// Short cycles go round several times, so that a drift has time to show.
	n *= int((8*time.Minute + cycle.Phase - 1) / cycle.Phase)
	steps := int((cycle.Phase + step - 1) / step)
	dt, weight := cycle.Phase.Seconds()/float64(steps), 1/float64(steps*n)
	var wear, gapGas [Beds]float64
	for i := range c.beds {
		wear[i], gapGas[i] = c.beds[i].wear, c.beds[i].gapGas
	}
	storedJ, storedKg := c.storage.energyJ(), c.storage.heldKg()
	e, watched := &c.cold, &c.beds[beds[0]]
	p.Wet = true
	for phase := range n {
		for i := range steps {
			h := cycle.heaters(cycle.Phase*time.Duration(phase) + time.Duration((float64(i)+0.5)*dt*1e9))
			c.step(dt, &h)
			first := phase == 0 && i == 0
			p.LVHX1K.add(e.lvhx1.tempK, weight, first)
			p.StageK.add(e.stage.tempK, weight, first)
			p.HeatLiftW.add(e.liftW, weight, first)
			p.HighPa.add(c.highPa, weight, first)
			p.LowPa.add(c.lowPa, weight, first)
			p.FlowKgS.add(c.flowKgS, weight, first)
			p.BedK.add(watched.tempK, weight, first)
			p.RadiatorK.add(c.env.RadiatorK+c.panel.aboveK, weight, first)
			for j, watts := range &c.pipes.loadW {
				p.PrecoolerW[j] += watts * weight
			}
			p.Wet = p.Wet && e.lvhx1.wet && e.lvhx2.wet
		}
	}
	// That distance is the heat it is still gaining, over its conductance.
	seconds := cycle.Phase.Seconds() * float64(n)
	gainedJ := c.storage.energyJ() - storedJ - (c.storage.heldKg()-storedKg)*warmCp*c.env.RadiatorK
	p.WearPerDay = (watched.wear - wear[beds[0]]) * secondsADay / seconds
	p.GapGasPerDay = (watched.gapGas - gapGas[beds[0]]) * secondsADay / seconds
	for i := range c.beds {
		c.beds[i].wear, c.beds[i].gapGas = wear[i], gapGas[i]
	}
	return p, gainedJ / seconds / c.storageWK
}
