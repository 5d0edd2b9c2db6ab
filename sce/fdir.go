package sce

import (
	"math"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/sensor"
)

// watch is what failure detection remembers from one second to the next.
type watch struct {
	bad12V      bool
	deadline12V pus.Time
	votes       [H32 + 1]vote
	h7StuckOn   bool
}

// vote believes a comparison when three in a row agree (MA-002 Table 7-9, note 10).
type vote struct {
	last bool
	run  uint8
}

func (v *vote) cast(wrong bool) (agreed bool) {
	if wrong != v.last {
		v.run = 0
	}
	v.last, v.run = wrong, min(v.run+1, 3)
	return v.run == 3
}

// checkRun is the failure detection of Run. The first check that stops the run
// is the last.
func (c *Controller) checkRun() {
	switch {
	case c.checkElectronics():
	case c.unsafe():
		c.enter(HealthMonitor)
	case c.table.Enabled(lut.CheckHeaters) && c.checkHeaters():
	default:
		c.dropBrokenBeds()
	}
}

// checkElectronics is MA-002 Table 7-11 and row 5 of Table 7-10.
func (c *Controller) checkElectronics() (stopped bool) {
	t, w := &c.table, &c.watch
	_, good28V := c.within(sensor.V28, lut.Min28V, lut.Max28V)
	_, good12V := c.within(sensor.V12, lut.Min12V, lut.Max12V)
	if !good28V {
		c.cycle.poweredPhases = 0
	}
	if !good12V && !w.bad12V {
		w.deadline12V = c.now.Add(t.Duration(lut.Bad12VTime))
	}
	w.bad12V = !good12V
	if !t.Enabled(lut.CheckElectronics) {
		return false
	}
	hottest := max(c.count(sensor.TE1), c.count(sensor.TE2), c.count(sensor.TE3))
	hot := hottest > t.Words[lut.ElectronicsShutdown]
	c.hk.Faults.set(Fault28V, !good28V)
	c.hk.Faults.set(Fault12V, !good12V)
	c.hk.Faults.set(FaultElectronicsWarm, !hot && hottest > t.Words[lut.ElectronicsWarning])
	c.hk.Faults.set(FaultElectronicsHot, hot)
	switch {
	case hot:
		c.switchOff()
	case w.bad12V && c.now > w.deadline12V:
		c.enter(HealthMonitor)
	}
	return !c.hk.State.Running()
}

// unsafe checks and flags the limits of MA-002 Table 7-12.
func (c *Controller) unsafe() bool {
	if !c.table.Enabled(lut.CheckCooler) {
		return false
	}
	var faults Faults
	for s := sensor.P1; s <= sensor.P7; s++ {
		if c.count(s) > c.table.Words[lut.MaxBedPressure] && !c.lost(s) {
			faults |= FaultBedPressure
		}
	}
	for bed := range Beds {
		if c.bedAbove(bed, lut.MaxBedTemperature) {
			faults |= FaultBedTemperature
		}
	}
	if c.storageAbove(lut.MaxStorageTemperature) {
		faults |= FaultStorageTemperature
	}
	c.hk.Faults |= faults
	return faults != 0
}

// checkHeaters is MA-002 Table 7-9.
func (c *Controller) checkHeaters() (stopped bool) {
	state := c.hk.State
	// Without their supply all these heaters would look bad at once.
	if !c.watch.bad12V {
		for bed := range Beds {
			c.judge(H21.of(bed), c.gasGapWrong(bed))
		}
		if state == Normal {
			c.checkH7()
		}
	}
	if state == Normal {
		for spare := range 2 {
			excess := c.excessCurrent(H31.of(spare), sensor.IH31+sensor.Channel(spare), lut.H31Ohms.At(spare))
			c.judge(H31.of(spare), math.Abs(excess) > c.table.Value(lut.H31CurrentTolerance))
		}
	} else {
		c.hk.Bad.set(H8, c.storageAbove(lut.H8StuckTemperature))
	}
	switch {
	case state != Normal && c.hk.Bad.has(H8):
		c.enter(HealthMonitor)
	case state == Defrost:
		c.checkValveRise()
	case c.jtAbove(lut.JTHeaterStuckT7):
		c.hk.Bad.set(c.either(H34, H35), true)
		c.switchOff()
	}
	return !c.hk.State.Running()
}

func (c *Controller) judge(d Device, wrong bool) {
	if v := &c.watch.votes[d]; v.cast(wrong) && wrong {
		c.hk.Bad.set(d, true)
		*v = vote{}
	}
}

func (c *Controller) gasGapWrong(bed int) bool {
	current := c.count(sensor.IH21 + sensor.Channel(bed))
	if c.hk.Heaters.On(H21.of(bed)) {
		return current < c.table.Words[lut.GasGapOnCurrent]
	}
	return current > c.table.Words[lut.GasGapOffCurrent]
}

// excessCurrent returns the amperes measured in a variable heater, less those asked for.
func (c *Controller) excessCurrent(d Device, current sensor.Channel, ohms lut.Word) float64 {
	return c.reading(current) - c.hk.Heaters.Volts(d)/c.table.Value(ohms)
}

func (c *Controller) checkH7() {
	excess := c.excessCurrent(H7, sensor.IH7, lut.H7Ohms)
	if wrong := math.Abs(excess) > c.table.Value(lut.H7CurrentTolerance); c.watch.votes[H7].cast(wrong) {
		c.hk.Bad.set(H7, wrong)
		c.watch.h7StuckOn = wrong && excess > 0
	}
}

func (c *Controller) checkValveRise() {
	d, valve := &c.defrost, c.hk.InUse(sensor.T7)
	kelvin := c.reading(valve)
	d.coldest = min(d.coldest, kelvin)
	switch {
	case d.proven || !c.good(valve):
	case kelvin-d.coldest >= c.table.Value(lut.JTHeaterRise):
		d.proven = true
	case c.since(d.heaterStart) >= c.table.Duration(lut.JTHeaterRiseTime):
		c.hk.Bad.set(c.either(H34, H35), true)
		c.tryValveHeater()
	}
}

// dropBrokenBeds acts on the devices marked bad (MA-002 Tables 7-7 and 8-22).
func (c *Controller) dropBrokenBeds() {
	if c.bedNumberIsWrong() {
		return
	}
	for bed := range Beds {
		if c.normalOnly(bed) != c.hk.NormalOnly[bed] {
			c.placeBeds()
		}
		heater := c.hk.Bad.has(H1.of(bed)) || c.hk.Bad.has(H11.of(bed)) || c.hk.Bad.has(H21.of(bed))
		broken := c.lost(gauge(bed)) || heater && c.table.Enabled(lut.CheckHeaters)
		if broken && c.hk.Phases[bed] != Removed && c.hk.State.Running() {
			c.retire(bed)
		}
	}
}
