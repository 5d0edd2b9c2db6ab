package sce

import "github.com/lagrange/lagrange/sce/lut"

// The five steps of each bed (MA-002 Table 10-21).
const (
	regenWarm = iota
	regenVent
	regenHeat
	regenHold
	regenCool
	regenStepsPerBed
)

// regenerationStep does one second of the current step (MA-002 §8.5.2). A step
// that outlasts the table's longest time fails, and the next one follows.
func (c *Controller) regenerationStep(h *Heaters) outcome {
	p, t := &c.procedure, &c.table
	bed, part := (p.Step-2)/regenStepsPerBed, (p.Step-2)%regenStepsPerBed
	if p.fresh {
		p.watts, p.limit = t.Value(lut.RegenPower), t.Duration(lut.RegenMaxTime)
		if part == regenHold {
			p.limit = t.Duration(lut.RegenTime)
		}
	}
	vented := c.tankPressure() < t.Words[lut.RegenMaxPressure]
	if p.Step == 1 {
		return c.until(vented)
	}
	if !c.usable(bed) {
		return failed
	}
	for other := range Beds {
		c.switchOn(h, H21.of(other), other != bed)
	}

	kelvin, band := c.kelvin[bed], t.Value(lut.RegenBand)
	warm, hot := t.Value(lut.RegenGasGapTemperature), t.Value(lut.RegenTemperature)
	thermostat := func(target float64) bool { return kelvin < target-band || p.heating && kelvin <= target+band }
	var done bool
	switch part {
	case regenWarm:
		p.heating, done = true, kelvin > warm
	case regenVent:
		p.heating, done = thermostat(warm), vented
	case regenHeat:
		p.heating, done = c.count(gauge(bed)) < t.Words[lut.RegenMaxPressure], kelvin > hot+band
	case regenHold:
		p.heating, done = thermostat(hot), c.timeIsUp()
	case regenCool:
		p.heating, done = false, kelvin < warm
	}
	if p.heating {
		c.heatBed(h, bed, p.watts)
	}
	return c.until(done)
}
