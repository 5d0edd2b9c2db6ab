package invariant

import (
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
)

// gang returns the lines that switch as one with lcl.
func (c *Checker) gang(lcl uint16) []uint16 {
	for _, gang := range compressors {
		if c.s.Mission() == spacecraft.Planck && slices.Contains(gang, lcl) {
			return gang
		}
	}
	return []uint16{lcl}
}

// switched judges a loss of power by the command behind it. A trip or a shedding
// explains itself only afterwards, in an event.
func (c *Checker) switched(lcl uint16, on bool) {
	if on {
		return
	}
	c.sampleUnits() // a line that is off for less than a second would escape the samples
	asked := slices.ContainsFunc(c.gang(lcl), func(id uint16) bool { return same(c.executing, pcdu.Off(id)) })
	why := c.because
	switch {
	case !asked || !c.within(0, c.executed):
		c.losses = append(c.losses, lcl)
	case why.anyLine || slices.Contains(why.lines, lcl):
	case why.event == nil && c.hidden[serviceEvent]:
	default:
		root, via := "on-board software", ""
		if why.event != nil {
			root = c.eventName(*why.event)
		}
		if why.run != nil {
			via = " through " + why.run.name
		}
		c.known(why.hazard, Power, root, "%s cuts %s%s, but %s", root, c.lineName(lcl), via, why.doubt)
	}
}

func (c *Checker) lineName(lcl uint16) string {
	status, _ := c.s.Power.Status(lcl)
	return fmt.Sprintf("LCL %d (%s)", lcl, status.Name)
}

func (c *Checker) explainLosses(e pus.Event) {
	switch {
	case e.ID == pcdu.EventShed && c.within(time.Second, c.level4):
		c.losses = slices.DeleteFunc(c.losses, func(lcl uint16) bool { return !slices.Contains(payloadOf("ACC").lines, lcl) })
	case e.ID == pcdu.EventTrip && c.overloaded(firstWord(e)):
		c.losses = slices.DeleteFunc(c.losses, func(lcl uint16) bool { return slices.Contains(c.gang(lcl), firstWord(e)) })
	}
}

// overloaded reports whether anything gives a line reason to trip.
func (c *Checker) overloaded(lcl uint16) bool {
	if u := c.unitNamed(cooler); u != nil && slices.Contains(u.lines, lcl) && (c.coolerHarmed || u.altered) {
		return true
	}
	return c.inForce(func(f *fault) bool { return f.Kind == "lcl-short" && f.LCL == lcl })
}

func (c *Checker) checkLosses() {
	if len(c.losses) > 0 && !c.hidden[serviceEvent] {
		c.fail(Power, "no command", "%s goes off, with no command, short circuit or level 4 alarm behind it", c.lineName(c.losses[0]))
	}
	c.losses = nil
}
