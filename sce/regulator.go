package sce

import (
	"math"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/sensor"
)

const (
	// gainUnit is the watts per kelvin in one unit of the table's gains. The manual
	// gives none; with this one the flight gains meet MA-002 §5.2.
	gainUnit = 4e-3
	// maxLoadSamples bounds the open loop's average: 18 hours at one a second.
	maxLoadSamples = 1 << 16
)

// regulator holds the stabilised stage at its set point, by a
// proportional-integral-derivative (PID) loop and by an open loop that
// answers changes of the reservoir's temperature (MA-002 §8.5.4).
type regulator struct {
	started    bool
	last, next pus.Time
	volts      float64

	integral, lastError float64

	loads  []float64 // a ring, once it has window entries
	window int
	oldest int
	sum    float64
}

func (r *regulator) reset() { *r = regulator{loads: r.loads[:0]} }

func (c *Controller) regulate(h *Heaters) {
	r, t := &c.regulator, &c.table
	stage, heater := c.hk.InUse(sensor.T5), c.either(H31, H32)
	spare := int(stage - sensor.T5)
	if !t.Enabled(lut.PIDControl) && !t.Enabled(lut.OpenLoopControl) || !c.good(stage) || c.hk.Bad.has(heater) ||
		c.count(stage) < t.Words[lut.PIDStopT5.At(spare)] {
		r.reset()
		return
	}
	if !r.started || c.now >= r.next {
		setpoint := t.Reading(stage, uint16(min(t.Words[lut.SetpointT5.At(spare)], sensor.FullScale)))
		c.sample(heater, c.reading(stage), setpoint)
		r.started, r.last, r.next = true, c.now, c.now.Add(t.Duration(lut.PIDPeriod))
	}
	h.setVolts(heater, r.volts)
}

func (c *Controller) sample(heater Device, kelvin, setpoint float64) {
	r, t := &c.regulator, &c.table
	spare := int(heater - H31)
	ohms := t.Value(lut.H31Ohms.At(spare))
	low, high := square(t.Value(lut.PIDMinVolts))/ohms, square(t.Value(lut.PIDMaxVolts))/ohms

	var watts float64
	if reservoir := c.hk.InUse(sensor.T3); t.Enabled(lut.OpenLoopControl) && c.good(reservoir) {
		base, resistance := c.reading(reservoir), t.Value(lut.OpenLoopResistance)
		load := (kelvin-base)/resistance - square(c.reading(sensor.IH31+sensor.Channel(spare)))*ohms
		watts = (setpoint-base)/resistance - r.average(load, int(min(t.Words[lut.OpenLoopSamples], maxLoadSamples)))
	}
	miss := setpoint - kelvin
	if t.Enabled(lut.PIDControl) {
		watts += gainUnit * t.Value(lut.PIDProportional) * miss
		if dt := c.since(r.last).Seconds(); r.started && dt > 0 {
			watts += gainUnit * t.Value(lut.PIDDerivative) * (miss - r.lastError) / dt
			// The integral rests while the heater is at the limit that it pushes against.
			if total := watts + r.integral; (miss > 0 && total < high) || (miss < 0 && total > low) {
				r.integral += gainUnit * t.Value(lut.PIDIntegral) * miss * dt
			}
		}
		watts += r.integral
	}
	r.lastError = miss
	r.volts = math.Sqrt(min(max(watts, low), high) * ohms)
}

// average adds a load estimate, and returns the mean of the last n.
func (r *regulator) average(load float64, n int) float64 {
	if n != r.window {
		r.loads, r.window, r.oldest, r.sum = r.loads[:0], n, 0, 0
	}
	if len(r.loads) < n {
		r.loads = append(r.loads, load)
	} else {
		r.sum -= r.loads[r.oldest]
		r.loads[r.oldest], r.oldest = load, (r.oldest+1)%n
	}
	r.sum += load
	return r.sum / float64(len(r.loads))
}

func square(x float64) float64 { return x * x }
