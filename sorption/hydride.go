package sorption

import "math"

// hydride is a vessel of alloy with gas in its voids. A step has three parts:
// heat, then prepare, which linearises the reaction so that the valves can be
// solved implicitly through uptake, then react.
type hydride struct {
	isotherm
	ageing                Ageing
	newKg, dryJK, voidKgK float64 // capacity when new; heat capacity; V/R

	tempK, pressurePa float64
	solidKg, gasKg    float64
	wear              float64

	// This step's linearisation.
	desorbPa, absorbPa float64
	voidKgPa           float64 // gas the void holds per pascal
	desorbKgPa         float64 // released per pascal below desorbPa
	absorbKgPa         float64 // taken in per pascal above absorbPa
}

func newHydride(c BedConfig, ageing Ageing, tempK, fill, wear float64) hydride {
	h := hydride{
		isotherm: newIsotherm(c.Alloy),
		ageing:   ageing,
		newKg:    c.AlloyKg * c.Alloy.Capacity,
		dryJK:    c.HeatCapacityJK,
		voidKgK:  c.VoidM3 / specificGas,
		tempK:    tempK,
		wear:     wear,
	}
	h.solidKg = fill * h.capacityKg()
	h.pressurePa, _ = h.desorption(1/tempK, fill)
	h.gasKg = h.pressurePa * h.voidKgK / tempK
	return h
}

func (h *hydride) capacityKg() float64 { return h.newKg * (1 - h.wear) }
func (h *hydride) fill() float64       { return h.solidKg / h.capacityKg() }
func (h *hydride) heldKg() float64     { return h.solidKg + h.gasKg }

// Hydrogen keeps the heat capacity of the gas in the alloy, which is what a
// constant heat of reaction implies.
func (h *hydride) heatCapacity() float64 { return h.dryJK + warmCp*h.heldKg() }
func (h *hydride) energyJ() float64      { return h.heatCapacity()*h.tempK - h.heatJKg*h.solidKg }

// heat applies a heater and a conductance to a sink, and returns the heat lost.
func (h *hydride) heat(dt, heaterW, conductanceWK, sinkK float64) (lostW float64) {
	c := h.heatCapacity()
	h.tempK += dt * (heaterW - conductanceWK*(h.tempK-sinkK)) / (c + conductanceWK*dt)
	return conductanceWK * (h.tempK - sinkK)
}

// prepare linearises the reaction. feedPa is what the inlet may raise the void to.
func (h *hydride) prepare(dt, feedPa float64) {
	perK, perKg := 1/h.tempK, 1/h.capacityKg()
	fill := clamp(h.solidKg*perKg, fillMargin, 1-fillMargin)
	pa, steepness := h.desorption(perK, fill)
	h.desorbPa, h.absorbPa = pa, pa*h.hysteresis
	h.voidKgPa = h.voidKgK * perK
	// Each kilogram that reacts closes the gap in ln(pressure) three ways: by the
	// finite rate, along the isotherm, and by the heat of reaction. The floor on the
	// last keeps a step from taking more than half the temperature.
	slowness := math.Exp(h.activationK*perK-h.lnRate) / dt * perKg
	gapPerKg := steepness*perKg + larger(h.heatK*perK, 2)*perK*h.heatJKg/h.heatCapacity()
	h.desorbKgPa = fill / ((slowness + gapPerKg*fill) * pa)
	room := 1 - fill
	h.absorbKgPa = room / ((slowness + gapPerKg*room) * larger(h.absorbPa, larger(h.pressurePa, feedPa)))
}

// uptake is the gas that must enter for the step to end at a pressure, and its slope.
func (h *hydride) uptake(pa float64) (kg, kgPa float64) {
	kg = h.voidKgPa*pa - h.gasKg
	switch {
	case pa < h.desorbPa:
		return kg + h.desorbKgPa*(pa-h.desorbPa), h.voidKgPa + h.desorbKgPa
	case pa > h.absorbPa:
		return kg + h.absorbKgPa*(pa-h.absorbPa), h.voidKgPa + h.absorbKgPa
	}
	return kg, h.voidKgPa
}

// admit adds gas at a temperature; a negative amount leaves at the vessel's own.
func (h *hydride) admit(kg, gasK float64) {
	h.gasKg += kg
	if kg > 0 {
		h.tempK += kg * warmCp * (gasK - h.tempK) / h.heatCapacity()
	}
}

// react shares the hydrogen between the alloy and the void.
func (h *hydride) react(dt float64) {
	var releasedKg float64
	if short := h.voidKgPa*h.desorbPa - h.gasKg; short > 0 {
		releasedKg = short * h.desorbKgPa / (h.desorbKgPa + h.voidKgPa)
	} else if over := h.gasKg - h.voidKgPa*h.absorbPa; over > 0 {
		releasedKg = -clamp(over*h.absorbKgPa/(h.absorbKgPa+h.voidKgPa), 0, larger(0, h.capacityKg()-h.solidKg))
	}
	h.solidKg -= releasedKg
	h.gasKg += releasedKg
	h.tempK -= releasedKg * h.heatJKg / h.heatCapacity()
	h.pressurePa = larger(h.gasKg, 0) / h.voidKgPa
	if h.tempK > ageingFromK {
		h.wear += h.ageing.change(dt, h)
	}
}
