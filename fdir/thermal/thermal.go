// Package thermal is a spacecraft's heater control.
//
// Each [Loop] keeps one place within a band of temperature by switching a
// heater. Equipment may be colder when it is off than when it runs, so a loop
// has two bands, and procedures that switch a unit also mark it on or off to
// choose between them. If the temperature leaves the safe range, the loop
// reports a heater failure and changes to its redundant heater.
//
// The package only controls: temperatures, in degrees Celsius, come from the
// integrator's sensors or model.
package thermal

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// Band is a range of temperature, within ±327 °C. Telecommands and saved state
// keep it to a hundredth of a degree.
type Band struct{ Low, High float64 }

func (b Band) valid() bool {
	return b.Low >= -327 && b.High <= 327 && hundredths(b.Low) < hundredths(b.High)
}

func (b Band) holds(t float64) bool { return t >= b.Low && t <= b.High }

// Loop is one controlled place, with a nominal and a redundant heater.
type Loop struct {
	ID   uint16
	Name string
	// Units are the codes of the equipment there. On applies while any is
	// marked on, or if there are none; otherwise Off does.
	Units []uint16
	// The heater goes on below the band and off above it.
	On, Off Band
	// Safe holds both bands. Outside it the heater has failed. The zero value
	// means that the loop is not watched.
	Safe Band
	// Critical loops keep those bands in survival control.
	Critical bool
	// Thermostat is the band of any other loop in survival control, whatever the
	// marks. With the zero value the loop then does not run.
	Thermostat Band
}

func (l *Loop) checkBands(on, off Band) error {
	for _, b := range []Band{on, off} {
		if !b.valid() {
			return fmt.Errorf("band %v, want low below high, within ±327 °C", b)
		}
		if l.Safe != (Band{}) && !(l.Safe.holds(b.Low) && l.Safe.holds(b.High)) {
			return fmt.Errorf("band %v, want it within the safe range %v", b, l.Safe)
		}
	}
	return nil
}

// Config configures a [Controller].
type Config struct {
	// Loops are at most 1,024, with at most 1,024 units in all.
	Loops []Loop
	// Reports takes the events. It is required.
	Reports pus.Reporter
	// MarkedOff are the units that start marked off. The rest start marked on.
	MarkedOff []uint16

	// Temperature reads a loop's sensor, or returns false if it cannot. If it is
	// nil the controller only keeps the marks.
	Temperature func(loop uint16) (celsius float64, ok bool)
	// Heater switches one of a loop's heaters, at each change. All start off.
	Heater func(loop uint16, redundant, on bool)
	// MayRecover, if set, says whether a switch-over is allowed now. Wire it to
	// the fdir manager's Permits.
	MayRecover func() bool

	// Period is the time between control steps: 10 s by default.
	Period time.Duration
	// Confirm is how long a temperature must be unsafe to be a failure: 30 s by default.
	Confirm time.Duration
	// Settle is how long a heater just selected has to bring the temperature
	// back: 30 minutes by default.
	Settle time.Duration
	// Events replaces default event IDs.
	Events Events
	// Function and MarkFunction are the controller's numbers in TC(8,4), and may be equal.
	// The defaults are [Function] and [MarkFunction]. [Commands] builds the telecommands for others.
	Function, MarkFunction uint8
}

// Status is the state of a loop.
type Status struct {
	Enabled   bool
	Band      Band // the one that applies
	Heating   bool
	Redundant bool // that heater is in use
	Failed    bool // a failure was reported, and the temperature is still unsafe
}

type loop struct {
	Loop
	disabled, redundant bool
	spareUsed           bool // a recovery left the other heater

	heating, blind bool
	unsafe         bool
	settling       bool
	deadline       pus.Time // when unsafe becomes a failure
	reported       outcome
}

// Controller runs the heater loops. It is not safe for concurrent use.
type Controller struct {
	cfg      Config
	loops    []loop
	on       map[uint16]bool // every unit's mark
	survival bool
	next     pus.Time
}

// New returns a controller with every loop enabled, on its nominal heater.
func New(cfg Config) (*Controller, error) {
	cfg.Period, cfg.Confirm = cmp.Or(cfg.Period, 10*time.Second), cmp.Or(cfg.Confirm, 30*time.Second)
	cfg.Settle, cfg.Events.Failure = cmp.Or(cfg.Settle, 30*time.Minute), cmp.Or(cfg.Events.Failure, EventFailure)
	cfg.Function, cfg.MarkFunction = cmp.Or(cfg.Function, Function), cmp.Or(cfg.MarkFunction, MarkFunction)
	c := &Controller{cfg: cfg, on: map[uint16]bool{}}
	if err := c.configure(); err != nil {
		return nil, fmt.Errorf("thermal: %w: %v", pus.ErrConfig, err)
	}
	return c, nil
}

func (c *Controller) configure() error {
	const most = 1024
	switch cfg := c.cfg; {
	case cfg.Reports == nil:
		return errors.New("no Reports")
	case min(cfg.Period, cfg.Confirm, cfg.Settle) < 0:
		return errors.New("a negative duration")
	case len(cfg.Loops) > most:
		return fmt.Errorf("%d loops, want at most %d", len(cfg.Loops), most)
	}
	for _, l := range c.cfg.Loops {
		if _, err := c.find(l.ID); err == nil {
			return fmt.Errorf("loop %d is listed twice", l.ID)
		}
		if err := l.checkBands(l.On, l.Off); err != nil {
			return fmt.Errorf("loop %d %q: %w", l.ID, l.Name, err)
		}
		if err := l.checkBands(l.Thermostat, l.Thermostat); err != nil && l.Thermostat != (Band{}) {
			return fmt.Errorf("loop %d %q: thermostat: %w", l.ID, l.Name, err)
		}
		l.Units = slices.Clone(l.Units)
		c.loops = append(c.loops, loop{Loop: l})
		for _, unit := range l.Units {
			c.on[unit] = true
		}
	}
	if len(c.on) > most {
		return fmt.Errorf("%d units, want at most %d", len(c.on), most)
	}
	for _, unit := range c.cfg.MarkedOff {
		if c.Mark(unit, false) != nil {
			return fmt.Errorf("MarkedOff has unit 0x%04X, which is in no loop", unit)
		}
	}
	return nil
}

// Mark says that a unit is on or off, which chooses the band of its loops.
func (c *Controller) Mark(unit uint16, on bool) error {
	if _, known := c.on[unit]; !known {
		return fmt.Errorf("thermal: unit 0x%04X: %w", unit, pus.ErrNotFound)
	}
	c.on[unit] = on
	return nil
}

// Marked returns a unit's mark, and false if the unit is in no loop.
func (c *Controller) Marked(unit uint16) (on, known bool) {
	on, known = c.on[unit]
	return on, known
}

// EnableLoop starts or stops a loop. A stopped loop's heater is off.
func (c *Controller) EnableLoop(id uint16, on bool) error {
	l, err := c.find(id)
	if err == nil {
		l.disabled = !on
		c.restIfIdle(l)
	}
	return err
}

// SetBands replaces a loop's bands, which must lie within its safe range.
func (c *Controller) SetBands(id uint16, on, off Band) error {
	l, err := c.find(id)
	if err != nil {
		return err
	}
	if err := l.checkBands(on, off); err != nil {
		return fmt.Errorf("thermal: %w: loop %d: %v", pus.ErrData, id, err)
	}
	l.On, l.Off = on, off
	return nil
}

// SelectHeater puts a loop on one heater and declares both healthy. It reverses
// a switch-over.
func (c *Controller) SelectHeater(id uint16, redundant bool) error {
	l, err := c.find(id)
	if err == nil {
		c.rest(l)
		l.redundant, l.spareUsed, l.settling = redundant, false, true
	}
	return err
}

// SetSurvival chooses survival control, in which only the critical loops and the
// thermostats run, or nominal control.
func (c *Controller) SetSurvival(on bool) {
	c.survival = on
	for i := range c.loops {
		c.restIfIdle(&c.loops[i])
	}
}

// Status returns the state of a loop, or false if there is no such loop.
func (c *Controller) Status(id uint16) (Status, bool) {
	l, err := c.find(id)
	if err != nil {
		return Status{}, false
	}
	return Status{Enabled: !l.disabled, Band: c.band(l), Heating: l.heating, Redundant: l.redundant, Failed: l.reported != 0}, true
}

// Reset does what a processor reset does: the heaters go off until the next
// tick, and failures are looked for afresh. Marks, bands and the choice of
// heaters stay.
func (c *Controller) Reset() {
	for i := range c.loops {
		c.rest(&c.loops[i])
	}
	c.next = 0
}

// Tick runs one control step if one is due.
func (c *Controller) Tick(now pus.Time) {
	if now >= c.next && c.cfg.Temperature != nil {
		c.control(now)
	}
}

func (c *Controller) control(now pus.Time) {
	c.next = now.Add(c.cfg.Period)
	for i := range c.loops {
		if l := &c.loops[i]; !c.idle(l) {
			c.step(l, now)
		}
	}
}

func (c *Controller) step(l *loop, now pus.Time) {
	t, ok := c.cfg.Temperature(l.ID)
	if !ok || math.IsNaN(t) || math.IsInf(t, 0) {
		if !l.blind {
			c.raise(sidSensor, l, 0, 0)
		}
		c.rest(l) // heating blind could overheat it without limit
		l.blind, l.settling = true, true
		return
	}
	l.blind = false
	c.watch(l, t, now)
	if band := c.band(l); !band.holds(t) {
		c.heat(l, t < band.Low)
	}
}

func (c *Controller) watch(l *loop, t float64, now pus.Time) {
	if l.Safe == (Band{}) || l.Safe.holds(t) {
		l.unsafe, l.settling, l.reported = false, false, 0
		return
	}
	if !l.unsafe {
		if l.unsafe, l.deadline = true, now.Add(c.cfg.Confirm); l.settling {
			l.deadline = now.Add(c.cfg.Settle)
		}
	}
	if now < l.deadline {
		return
	}
	result := switched
	if l.spareUsed {
		result = noSpare
	} else if c.cfg.MayRecover != nil && !c.cfg.MayRecover() {
		result = withheld
	}
	if result != l.reported {
		c.raise(sidHeater, l, result, t)
		l.reported = result
	}
	if result == switched {
		c.heat(l, false)
		l.redundant, l.spareUsed, l.settling, l.deadline = !l.redundant, true, true, now.Add(c.cfg.Settle)
	}
}

func (c *Controller) band(l *loop) Band {
	if c.survival && !l.Critical && l.Thermostat != (Band{}) {
		return l.Thermostat
	}
	if len(l.Units) == 0 || slices.ContainsFunc(l.Units, func(unit uint16) bool { return c.on[unit] }) {
		return l.On
	}
	return l.Off
}

func (c *Controller) heat(l *loop, on bool) {
	if on != l.heating && c.cfg.Heater != nil {
		c.cfg.Heater(l.ID, l.redundant, on)
	}
	l.heating = on
}

func (c *Controller) idle(l *loop) bool {
	return l.disabled || c.survival && !l.Critical && l.Thermostat == Band{}
}

// rest turns the heater off and forgets what the loop has seen.
func (c *Controller) rest(l *loop) {
	c.heat(l, false)
	l.unsafe, l.blind, l.reported = false, false, 0
}

func (c *Controller) restIfIdle(l *loop) {
	if c.idle(l) {
		c.rest(l)
		l.settling = true // it may be cold by the time it runs again
	}
}

func (c *Controller) find(id uint16) (*loop, error) {
	for i := range c.loops {
		if c.loops[i].ID == id {
			return &c.loops[i], nil
		}
	}
	return nil, fmt.Errorf("thermal: loop %d: %w", id, pus.ErrNotFound)
}
