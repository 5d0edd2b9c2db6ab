package sce

import (
	"time"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/sensor"
)

func (c *Controller) startRun() {
	y := &c.cycle
	y.start, y.previous, y.first, y.poweredPhases, y.storageOn = c.now, 0, true, 1, false
	c.watch = watch{}
}

// sequence decides on the changes of phase and state in Run (MA-002 §8.3.26).
func (c *Controller) sequence() {
	t := &c.table
	switch {
	case c.hk.State == Normal && t.Enabled(lut.AutoStartup) && c.offNormal():
		c.hk.Faults |= FaultNormal
		c.enter(Startup)
	case c.hk.State == Defrost && (c.since(c.defrost.start) >= c.defrost.timeout || c.jtAbove(lut.DefrostExitT7)):
		c.enter(Startup)
	case c.hk.State == Normal:
		if length, want := c.since(c.cycle.start), t.Duration(lut.CycleTime); length >= want {
			c.endPhase(length)
			if late := length - want; late < time.Second {
				// Carried over, so that half seconds in the table count.
				c.cycle.start = c.now.Add(-late)
			}
		}
	case c.triggered():
		length := c.since(c.cycle.start)
		plugged := c.plugged(length)
		c.endPhase(length)
		switch tank := c.tankPressure(); {
		case c.hk.State != Startup:
		case plugged:
			c.enter(Defrost)
		case !c.jtAbove(lut.NormalEnterT7) && t.Words[lut.NormalEnterMinPressure] <= tank && tank <= t.Words[lut.NormalEnterMaxPressure]:
			c.enter(Normal)
		}
	}
}

func (c *Controller) offNormal() bool {
	y, tank := &c.cycle, c.tankPressure()
	return c.bedAbove(y.heatup(), lut.NormalExitBedTemperature) || c.bedAbove(y.desorb(), lut.NormalExitBedTemperature) ||
		tank < c.table.Words[lut.NormalExitMinPressure] || tank > c.table.Words[lut.NormalExitMaxPressure] ||
		c.jtAbove(lut.NormalExitT7)
}

// triggered reports whether a phase of Startup or Defrost is over.
func (c *Controller) triggered() bool {
	y, timeout := &c.cycle, lut.StartupNextTimeout
	if y.first {
		timeout = lut.StartupFirstTimeout
	}
	return c.pressureReached() ||
		c.bedAbove(y.desorb(), lut.StartupDesorbTemperature) || c.bedAbove(y.heatup(), lut.StartupHeatupTemperature) ||
		c.since(y.start) >= c.table.Duration(timeout)
}

func (c *Controller) pressureReached() bool {
	return c.count(gauge(c.cycle.desorb())) > c.table.Words[lut.StartupDesorbPressure]
}

// plugged infers a blocked valve from how few joules the desorbing bed took to
// reach its pressure, since there is no flow meter (MA-002 §6.2.4.2).
func (c *Controller) plugged(length time.Duration) bool {
	y, t := &c.cycle, &c.table
	joules := t.Value(lut.StartupHeatupPower.At(y.desorb()))*y.previous.Seconds() +
		t.Value(lut.StartupDesorbPower.At(y.desorb()))*length.Seconds()
	return t.Enabled(lut.AutoDefrost) && !y.first && !c.jtAbove(lut.DefrostEnterT7) &&
		c.tankPressure() > t.Words[lut.DefrostEnterPressure] && joules < t.Value(lut.DefrostEnterFlow)
}

func (c *Controller) endPhase(length time.Duration) {
	y := &c.cycle
	bad := c.badBeds(length)
	c.nextPhase()
	y.first, y.poweredPhases = false, min(y.poweredPhases+1, 2)
	c.showBeds()
	for _, bed := range bad {
		if c.hk.State.Running() && c.retire(bed) {
			c.raise(pus.Exception, EventBedRemoved)
		}
	}
}

// heatRun sets the heaters for Startup, Defrost and Normal.
func (c *Controller) heatRun(h *Heaters) {
	y, t := &c.cycle, &c.table
	normal, elapsed := c.hk.State == Normal, c.since(y.start)
	c.measureSupply(!normal || c.sweeps%uint(max(t.Words[lut.PowerAdjustPeriod], 1)) == 0)

	heatup, desorb := t.Value(lut.HeatupPower.At(y.heatup())), t.Value(lut.DesorbPower.At(y.desorb()))
	if !normal {
		heatup, desorb = t.Value(lut.StartupHeatupPower.At(y.heatup())), t.Value(lut.StartupDesorbPower.At(y.desorb()))
		if c.tankPressure() < t.Words[lut.StartupSharePressure] {
			heatup = (heatup + desorb) / 2
			desorb = heatup
		}
	}
	c.heatBed(h, y.heatup(), heatup)
	c.heatBed(h, y.desorb(), desorb)

	for _, bed := range y.order[2:] {
		early := bed == y.cool() && elapsed < t.Duration(lut.GasGapOnDelay.At(bed))
		late := bed == y.order[len(y.order)-1] && elapsed >= t.Duration(lut.CycleTime)-t.Duration(lut.GasGapOffLead.At(bed))
		c.switchOn(h, H21.of(bed), !normal || !early && !late)
	}

	if normal {
		c.sustainStorage(h, elapsed)
		c.regulate(h)
	} else {
		c.warmStorage(h)
	}
	if c.hk.State == Defrost {
		c.heatValve(h)
	}
}

// warmStorage drives hydrogen out of the storage bed, by a thermostat.
func (c *Controller) warmStorage(h *Heaters) {
	s := sensor.T18
	if c.lost(s) {
		s = sensor.T17
	}
	switch on := &c.cycle.storageOn; {
	case c.lost(s), c.count(s) > c.table.Words[lut.StorageHighTemperature]:
		*on = false
	case c.count(s) < c.table.Words[lut.StorageLowTemperature]:
		*on = true
	}
	if !c.hk.Bad.has(H8) {
		h.turn(H8, c.cycle.storageOn)
	} else if c.cycle.storageOn && !c.hk.Bad.has(H7) {
		c.heatStorage(h)
	}
}

// sustainStorage uses H7, or for a share of each phase H8 in its place. While
// heaters are being checked a bad H7 stays driven, so that it can be found good
// again (MA-002 Table 8-22).
func (c *Controller) sustainStorage(h *Heaters, elapsed time.Duration) {
	t, bad := &c.table, c.hk.Bad.has(H7)
	if !bad || t.Enabled(lut.CheckHeaters) {
		c.heatStorage(h)
	}
	if bad && !c.watch.h7StuckOn {
		c.switchOn(h, H8, 100*elapsed.Seconds() < t.Value(lut.StorageBackupDuty)*t.Duration(lut.CycleTime).Seconds())
	}
}

// filterDelay lets a failure of the valve's heater be told from one of the
// filter's (MA-002 Table 7-9, note 6).
const filterDelay = 4 * time.Second

type defrost struct {
	start   pus.Time
	timeout time.Duration

	// The valve's heater is on trial until it has shown a rise.
	heaterStart pus.Time
	coldest     float64
	proven      bool
}

func (c *Controller) startDefrost() {
	c.defrost = defrost{start: c.now, timeout: c.table.Duration(lut.DefrostTimeout)}
	c.tryValveHeater()
}

func (c *Controller) tryValveHeater() {
	c.defrost.heaterStart, c.defrost.coldest = c.now, c.reading(c.hk.InUse(sensor.T7))
}

func (c *Controller) heatValve(h *Heaters) {
	c.switchOn(h, c.either(H34, H35), true)
	c.switchOn(h, c.either(H33, H36), c.since(c.defrost.start) >= filterDelay)
}
