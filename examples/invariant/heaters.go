package invariant

import (
	"slices"
	"time"

	"github.com/lagrange/lagrange/examples/internal/watch"
	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pus"
)

// heaterExecutes follows TC(8,4,116,25) and TC(8,4,116,26).
func (c *Checker) heaterExecutes(cmd *watch.Command) {
	_, activity, f, _ := cmd.TC.Activity()
	code := f.U16()
	if on, _ := c.s.Thermal.Marked(code); !cmd.Failed && on != (activity == activityMarkOn) {
		c.fail(Heaters, "mark", "%v completes, and unit 0x%04X keeps its mark", cmd.TC, code)
	}
}

// heaterEvent notes a switch-over, which follows its event.
func (c *Checker) heaterEvent(e pus.Event) {
	const failure, switched = 5, 1
	if e.ID == eventHeater && e.SID == failure && word(e, 1) == switched {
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

// checkLoops wants each loop to heat below its band, and not above it. A band may
// just have changed, so it takes two looks in a row.
func (c *Checker) checkLoops() {
	for _, loop := range c.s.HeaterLoops() {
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
		if wrong && c.astray[loop.ID] == band && !c.within(2*heaterPeriod, c.reset) && !status.Failed {
			c.fail(Heaters, "control", "%s is at %.2f °C, outside %v, and its heater is %s", loop.Name, celsius, band, phrase.Either(status.Heating, "on", "off"))
		}
		if delete(c.astray, loop.ID); wrong {
			c.astray[loop.ID] = band
		}
	}
}

func (c *Checker) temperature(loop thermal.Loop) float64 {
	id, _ := c.s.Pool.Lookup(loop.Name + " cC")
	hundredths, _ := c.s.Pool.Param(id)
	return float64(hundredths) / 100
}
