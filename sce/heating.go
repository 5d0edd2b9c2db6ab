package sce

import (
	"math"

	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/sensor"
)

// either returns the prime heater, or its spare if it is marked bad.
func (c *Controller) either(prime, spare Device) Device {
	if c.hk.Bad.has(prime) {
		return spare
	}
	return prime
}

// switchOn never powers a heater that is marked bad.
func (c *Controller) switchOn(h *Heaters, d Device, on bool) { h.turn(d, on && !c.hk.Bad.has(d)) }

func (c *Controller) within(s sensor.Channel, low, high lut.Word) (volts float64, ok bool) {
	volts = c.reading(s)
	return volts, c.table.Value(low) <= volts && volts <= c.table.Value(high)
}

// measureSupply takes the compressor line's voltage, which sags under load.
func (c *Controller) measureSupply(due bool) {
	if !due {
		return
	}
	var ok bool
	if c.supply, ok = c.within(sensor.V28, lut.Min28V, lut.Max28V); !ok {
		c.supply = c.table.Value(lut.Default28V)
	}
}

// heatBed gives a bed its watts. The fixed heater gives what the supply makes
// it give, if that is not too much, and the variable one makes up the rest.
func (c *Controller) heatBed(h *Heaters, bed int, watts float64) {
	amperes := c.supply / c.table.Value(lut.FixedLineOhms.At(bed))
	if fixed := amperes * amperes * c.table.Value(lut.FixedHeaterOhms.At(bed)); watts >= fixed && watts > 0 {
		c.switchOn(h, H1.of(bed), true)
		watts -= fixed
	}
	c.trimBed(h, bed, watts)
}

func (c *Controller) trimBed(h *Heaters, bed int, watts float64) {
	if d := H11.of(bed); !c.hk.Bad.has(d) {
		amperes := math.Sqrt(watts / c.table.Value(lut.VariableHeaterOhms.At(bed)))
		h.setVolts(d, amperes*c.table.Value(lut.VariableLineOhms.At(bed)))
	}
}

func (c *Controller) heatStorage(h *Heaters) {
	h.setVolts(H7, math.Sqrt(c.table.Value(lut.StoragePower)*c.table.Value(lut.H7Ohms)))
}
