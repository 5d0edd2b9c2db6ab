package sce

import (
	"errors"

	"github.com/lagrange/lagrange/sce/internal/layout"
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/sensor"
)

// acquire tries both reading chains and takes the readings of the first good
// one (MA-002 Table 7-6).
func (c *Controller) acquire() {
	read, fpga := false, false
	for adc := ADC0; adc <= ADC1; adc++ {
		err := c.cfg.Hardware.Read(adc, &c.scratch)
		fpga = fpga || err != nil && errors.Is(err, ErrFPGA)
		if err == nil {
			c.average(adc)
		}
		if c.table.Enabled(lut.CheckADC) {
			c.checkADC(adc, err != nil)
		}
		if !read && !c.hk.Bad.has(adc) {
			read = true
			if err == nil {
				c.takeReadings()
			}
		}
	}
	c.hk.Faults.set(FaultFPGA, fpga)
	if fpga || !read {
		c.switchOff()
	}
	if c.hk.State != Init {
		c.measureBeds()
	}
}

func (c *Controller) checkADC(adc Device, busy bool) {
	off := int64(c.scratch[sensor.VGain]) - int64(c.table.Words[lut.ADCReference])
	wrong := !busy && max(off, -off) > int64(c.table.Words[lut.ADCTolerance])
	c.hk.Faults.set(FaultADC0Busy<<(2*adc), busy)
	c.hk.Faults.set(FaultADC0Range<<(2*adc), wrong)
	if busy || wrong {
		c.hk.Bad.set(adc, true)
	}
}

func (c *Controller) measureBeds() {
	var shell trimmedMean
	for _, s := range layout.Shells {
		if !c.lost(s) {
			shell.add(float64(c.hk.Counts[s]))
		}
	}
	// One straight line converts all six, so the counts can be averaged.
	count := uint16(min(c.table.Words[lut.DefaultShellTemperature], sensor.FullScale))
	if shell.n >= Beds-maxLostShells {
		count = uint16(shell.mean() + 0.5)
	}
	reference := c.table.Reading(sensor.T15, count)
	for bed := range Beds {
		c.kelvin[bed] = reference + c.reading(thermocouple(bed))
	}
}

func (c *Controller) count(s sensor.Channel) uint32 { return uint32(c.hk.Counts[s]) }

func (c *Controller) reading(s sensor.Channel) float64 { return c.table.Reading(s, c.hk.Counts[s]) }

func (c *Controller) good(s sensor.Channel) bool { return !c.hk.Bad.has(Sensor(s)) }

// lost reports whether a sensor is marked bad and the table lets that count.
func (c *Controller) lost(s sensor.Channel) bool {
	return !c.good(s) && c.table.Enabled(lut.CheckSensors)
}

// bedAbove is false for a bed whose thermocouple cannot be believed.
func (c *Controller) bedAbove(bed int, limit lut.Word) bool {
	return c.kelvin[bed] > c.table.Value(limit) && !c.lost(thermocouple(bed))
}

// tankPressure returns the count of P7, or without it that of the highest bed.
func (c *Controller) tankPressure() (count uint32) {
	if !c.lost(sensor.P7) {
		return c.count(sensor.P7)
	}
	for bed := range Beds {
		if c.good(gauge(bed)) {
			count = max(count, c.count(gauge(bed)))
		}
	}
	return count
}

// jtAbove compares the valve with a limit for T7, or with the next word, which
// is the same limit for T30. A Cernox's count falls as it warms.
func (c *Controller) jtAbove(limitT7 lut.Word) bool {
	switch {
	case c.good(sensor.T7):
		return c.count(sensor.T7) < c.table.Words[limitT7]
	case c.lost(sensor.T30):
		return c.table.Words[lut.DefaultJTTemperature] < c.table.Words[limitT7+1]
	}
	return c.count(sensor.T30) < c.table.Words[limitT7+1]
}

// storageAbove reports whether all believable thermometers of the storage bed
// are above a limit, and there is one.
func (c *Controller) storageAbove(limit lut.Word) (above bool) {
	for s := sensor.T17; s <= sensor.T18; s++ {
		if c.lost(s) {
			continue
		}
		if above = c.count(s) > c.table.Words[limit]; !above {
			return false
		}
	}
	return above
}
