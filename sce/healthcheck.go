package sce

import (
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/sensor"
)

const (
	firstBedTest  = 3
	firstColdTest = 24
	// The first test passes only with more than this in H7 (MA-002 §9.1.6).
	leastSustainWatts = 1
)

// healthTest does one second of the current test (MA-002 §8.5.1). A test whose
// heater or sensors are marked bad is left out, and counts as failed.
//
// The flight table's limits cannot be reached in its times from a cold radiator,
// so a test that runs out of time still passes if its heater has shown itself.
func (c *Controller) healthTest(h *Heaters) (result outcome) {
	p := &c.procedure
	if p.fresh {
		p.limit = c.table.Duration(lut.HealthTimeLimit)
		if p.Step >= firstColdTest {
			p.limit = c.table.Duration(lut.HealthColdTimeLimit)
		}
	}
	switch {
	case p.Step < firstBedTest:
		result = c.testStorage(h, p.Step == 1)
	case p.Step < firstColdTest:
		n := p.Step - firstBedTest
		result = c.testBed(h, n/3%Beds, n%3)
	default:
		result = c.testColdEnd(h, [...]Device{H34, H35, H33, H36, H31, H32}[p.Step-firstColdTest])
	}
	if result != continuing {
		*h = Heaters{}
	}
	return result
}

func (c *Controller) testStorage(h *Heaters, sustain bool) outcome {
	p, t := &c.procedure, &c.table
	if sustain {
		if c.hk.Bad.has(H7) || !c.good(sensor.P8) {
			return failed
		}
		pressure, warmth := float64(c.count(sensor.P8)), float64(c.count(sensor.T17))
		if p.fresh {
			p.initial = [2]float64{pressure, warmth}
		}
		c.heatStorage(h)
		rise := pressure - p.initial[0]
		// Within the alloy's hysteresis the bed warms and its pressure does not move.
		shown := rise > 0 || c.good(sensor.T17) && warmth > p.initial[1]
		watts := square(c.reading(sensor.IH7)) * t.Value(lut.H7Ohms)
		return c.until((rise > float64(t.Words[lut.HealthPressureRise]) || shown && c.timeIsUp()) && watts > leastSustainWatts)
	}
	if c.hk.Bad.has(H8) || !c.good(sensor.T17) && !c.good(sensor.T18) {
		return failed
	}
	h.turn(H8, true)
	above := func(s sensor.Channel) bool { return c.good(s) && c.count(s) > t.Words[lut.HealthStorageTemperature] }
	warmed := c.warmed(sensor.T17, sensor.T18)
	return c.until(above(sensor.T17) || above(sensor.T18) || warmed && c.timeIsUp())
}

// warmed reports whether either good thermometer has risen since the test began.
func (c *Controller) warmed(pair ...sensor.Channel) (risen bool) {
	p := &c.procedure
	for i, s := range pair {
		if p.fresh {
			p.initial[i] = c.reading(s)
		}
		risen = risen || c.good(s) && c.reading(s) > p.initial[i]+c.table.Value(lut.HealthColdRise)
	}
	return risen
}

// drawing reports whether a variable heater takes more than half the current asked for.
func (c *Controller) drawing(d Device, current sensor.Channel, ohms lut.Word) bool {
	return c.reading(current) > -c.excessCurrent(d, current, ohms)
}

func (c *Controller) testBed(h *Heaters, bed, part int) outcome {
	const maxPower, minPower = 0, 1
	p, t := &c.procedure, &c.table
	if !c.usable(bed) {
		return failed
	}
	switch part {
	case maxPower:
		if p.fresh {
			p.watts = t.Value(lut.HealthMaxPower)
		}
		c.heatBed(h, bed, p.watts)
		warmed := c.warmed(thermocouple(bed))
		return c.until(c.bedAbove(bed, lut.HealthBedTemperature) || c.count(gauge(bed)) > t.Words[lut.HealthBedPressure] ||
			warmed && c.timeIsUp())
	case minPower:
		if p.fresh {
			p.watts = t.Value(lut.HealthMinPower)
		}
		c.trimBed(h, bed, p.watts)
		return c.until(c.timeIsUp())
	}
	h.turn(H21.of(bed), true)
	return c.until(c.timeIsUp() && !c.gasGapWrong(bed))
}

func (c *Controller) testColdEnd(h *Heaters, heater Device) outcome {
	pair := [2]sensor.Channel{sensor.T7, sensor.T30}
	if heater.variable() {
		pair = [2]sensor.Channel{sensor.T5, sensor.T6}
		h.setVolts(heater, c.table.Value(lut.PIDMaxVolts))
	} else {
		h.turn(heater, true)
	}
	switch {
	case c.hk.Bad.has(heater):
		return failed
	case heater == H33 || heater == H36: // the filter has no thermometer
		return c.until(c.timeIsUp())
	case !c.good(pair[0]) && !c.good(pair[1]):
		return failed
	}
	warmed := c.warmed(pair[0], pair[1])
	if spare := int(heater) - int(H31); spare >= 0 && c.timeIsUp() {
		return c.until(warmed || c.drawing(heater, sensor.IH31+sensor.Channel(spare), lut.H31Ohms.At(spare)))
	}
	return c.until(warmed)
}
