package sorption

import "math"

// The two manifolds hold little gas beside what passes through them in a second,
// so each is solved implicitly, together with its valves.

// balance finds the pressure at which a rising, piecewise linear shortfall of gas
// is zero, by Newton's method kept inside a bracket.
func balance(pa float64, shortfall func(pa float64) (kg, kgPa float64)) float64 {
	low, high := 0.0, math.Inf(1)
	for range 60 {
		kg, kgPa := shortfall(pa)
		next := pa - kg/kgPa
		if math.Abs(next-pa) <= 1e-10*pa+1e-9 {
			break
		}
		if kg > 0 {
			high = pa
		} else {
			low = pa
		}
		if pa = next; next <= low || next >= high {
			pa = (low + high) / 2
		}
	}
	return pa
}

// drain moves gas from the cold end to the storage bed and the absorbing beds,
// and returns how much came up the return line.
func (c *Cooler) drain(dt float64) (returnedKg float64) {
	e, radiatorK := &c.cold, c.env.RadiatorK
	// Left shut, the cold end would reach shutPa; it and the line act in series.
	coldKgPa := e.vapourKgPa() + e.boilKgPa
	shutPa := (e.vapourKg + e.boilKgPa*e.pressurePa) / coldKgPa
	lineKgPa := dt * larger(e.pressurePa+c.lowPa, 100) / c.returnPa2
	seriesKgPa := coldKgPa * lineKgPa / (coldKgPa + lineKgPa)

	c.lowPa = balance(c.lowPa, func(pa float64) (kg, kgPa float64) {
		kg, kgPa = c.storage.uptake(pa)
		for i := range c.beds {
			k, slope := c.beds[i].intake(pa)
			kg, kgPa = kg+k, kgPa+slope
		}
		return kg - seriesKgPa*(shutPa-pa), kgPa + seriesKgPa
	})

	returnedKg = seriesKgPa * (shutPa - c.lowPa)
	e.vapourKg -= returnedKg
	e.pressurePa = larger(0, shutPa-returnedKg/coldKgPa)
	leftKg := returnedKg
	for i := range c.beds {
		b := &c.beds[i]
		leftKg -= b.draw(dt, c.lowPa, radiatorK)
		c.radiatorW += larger(-b.inflowKgS, 0) * warmCp * (b.tempK - radiatorK)
	}
	c.storage.admit(leftKg, radiatorK)
	if leftKg < 0 {
		c.radiatorW -= leftKg / dt * warmCp * (c.storage.tempK - radiatorK)
	}
	return returnedKg
}

// fillTank moves gas from the desorbing beds to the ballast tank.
func (c *Cooler) fillTank(dt, tankKgPa float64) {
	c.highPa = balance(c.highPa, func(pa float64) (kg, kgPa float64) {
		kg, kgPa = tankKgPa*pa-c.tankKg, tankKgPa
		for i := range c.beds {
			k, slope := c.beds[i].output(pa)
			kg, kgPa = kg-k, kgPa+slope
		}
		return kg, kgPa
	})
	for i := range c.beds {
		b := &c.beds[i]
		c.tankKg += b.deliver(dt, c.highPa, c.env.RadiatorK)
		c.radiatorW += larger(b.outflowKgS, 0) * warmCp * (b.tempK - c.env.RadiatorK)
	}
}
