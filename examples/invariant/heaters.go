package invariant

import (
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/examples/internal/watch"
	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pus"
)

type heaters struct {
	places         []*place
	switchOvers    []pus.Event // in this tick
	heatersAltered bool
}

// place is what the last look at a loop found.
type place struct {
	thermal.Loop
	status  thermal.Status
	celsius float64
	astray  bool   // its heater was not as its band asks
	safe    moment // last seen in its safe range, while near an end of it
	// Each heater has so many faults in force, and had one mended then.
	broken map[bool]int
	mended moment
}

func (c *Checker) startHeaters() {
	for _, loop := range c.s.HeaterLoops() {
		c.places = append(c.places, &place{Loop: loop, broken: map[bool]int{}})
	}
}

// breakHeater notes a fault of the heater in use.
func (c *Checker) breakHeater(name string) (mended func()) {
	p := c.places[slices.IndexFunc(c.places, func(p *place) bool { return strings.EqualFold(p.Name, name) })]
	status, _ := c.s.Thermal.Status(p.ID)
	p.broken[status.Redundant]++
	return func() {
		p.broken[status.Redundant]--
		c.mark(&p.mended)
	}
}

// heaterExecutes follows TC(8,4,116,25) and TC(8,4,116,26).
func (c *Checker) heaterExecutes(cmd *watch.Command) {
	_, activity, f, _ := cmd.TC.Activity()
	code := f.U16()
	if on, _ := c.s.Thermal.Marked(code); !cmd.Failed && on != (activity == activityMarkOn) {
		c.fail(Heaters, "mark", "%v completes, and unit 0x%04X keeps its mark", cmd.TC, code)
	}
}

// heaterEvent wants a failure confirmed first. It notes a switch-over, which follows its event.
func (c *Checker) heaterEvent(e pus.Event) {
	const failure, switched = 5, 1
	const confirm = 30 * time.Second
	if e.ID != eventHeater || e.SID != failure {
		return
	}
	for _, p := range c.places {
		if p.ID == word(e, 0) && c.within(confirm-time.Second, p.safe) {
			c.fail(Heaters, "early", "the heater of %s is given up, though the place was safe %v ago", p.Name, c.now()-p.safe.at)
		}
	}
	if word(e, 1) == switched {
		c.switchOvers = append(c.switchOvers, e)
	}
}

func (c *Checker) checkSwitchOvers() {
	for _, e := range c.switchOvers {
		if status, _ := c.s.Thermal.Status(word(e, 0)); status.Redundant == (word(e, 2) == 1) {
			c.fail(Heaters, "switch-over", "the heater of loop %d has failed, and stays in use", word(e, 0))
		}
	}
	c.switchOvers = nil
}

// heaterPeriod is between two looks at the loops. Their control takes a step every 10 s.
const heaterPeriod = 64 * time.Second

// responseTime shows which way a temperature goes, and is too short for two steps of control.
const responseTime = 8 * time.Second

// checkHeaters comes each second.
func (c *Checker) checkHeaters() {
	switch now := c.now(); {
	case now%heaterPeriod == 0:
		c.checkLoops()
	case now%heaterPeriod == responseTime && now > heaterPeriod:
		c.checkResponse()
	}
	for _, p := range c.places {
		const near = 1 // °C, more than a place moves between two looks
		if p.celsius > p.Safe.Low+near && p.celsius < p.Safe.High-near {
			continue
		}
		if celsius := c.temperature(p.Loop); celsius > p.Safe.Low+0.01 && celsius < p.Safe.High-0.01 {
			c.mark(&p.safe)
		}
	}
}

// checkResponse wants the heaters to be as their loops say: a place warms if, and only
// if, a sound one is on.
func (c *Checker) checkResponse() {
	if c.heatersAltered || c.within(responseTime+time.Second, c.reset) {
		return
	}
	for _, p := range c.places {
		status, _ := c.s.Thermal.Status(p.ID)
		if status != p.status || p.broken[status.Redundant] > 0 || c.within(responseTime, p.mended) {
			continue
		}
		if warms := c.temperature(p.Loop) > p.celsius; warms != status.Heating {
			c.fail(Heaters, "response", "%s %s", p.Name, phrase.Either(warms, "warms, though its heater should be off", "does not warm, though a sound heater should be on"))
		}
	}
}

// checkLoops wants each loop to heat below its band, and not above it. A band may
// just have changed, so it takes two looks in a row.
func (c *Checker) checkLoops() {
	for _, p := range c.places {
		loop := p.Loop
		status, _ := c.s.Thermal.Status(loop.ID)
		celsius, band := c.temperature(loop), status.Band
		want := loop.Off
		if c.inSurvival {
			want = loop.Thermostat
		} else if slices.ContainsFunc(loop.Units, func(code uint16) bool { on, _ := c.s.Thermal.Marked(code); return on }) {
			want = loop.On
		}
		idle := !status.Enabled || c.heatersAltered
		if !idle && band != want && slices.Contains([]thermal.Band{loop.On, loop.Off, loop.Thermostat}, band) {
			c.fail(Heaters, "band", "%s is held to %v, not %v", loop.Name, band, want)
		}
		wrong := !idle && (celsius < band.Low-0.01 && !status.Heating || celsius > band.High+0.01 && status.Heating)
		if wrong && p.astray && p.status.Band == band && !c.within(2*heaterPeriod, c.reset) && !status.Failed {
			c.fail(Heaters, "control", "%s is at %.2f °C, outside %v, and its heater is %s", loop.Name, celsius, band, phrase.Either(status.Heating, "on", "off"))
		}
		p.status, p.celsius, p.astray = status, celsius, wrong
	}
}

func (c *Checker) temperature(loop thermal.Loop) float64 {
	id, _ := c.s.Pool.Lookup(loop.Name + " cC")
	hundredths, _ := c.s.Pool.Param(id)
	return float64(hundredths) / 100
}
