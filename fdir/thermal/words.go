package thermal

import (
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// DescribeEvent is [Controller.Describe], as a [pus.Describer].
func (c *Controller) DescribeEvent(e pus.Event, _ pus.Names) (string, bool) { return c.Describe(e) }

// DescribeTC puts one of the controller's telecommands in words, as a [pus.Describer].
func (c *Controller) DescribeTC(tc pus.TC, _ pus.Names) (string, bool) {
	function, activity, f, err := tc.Activity()
	if err != nil || function != c.Commands().functionOf(activity) {
		return "", false
	}
	var words string
	valid := true
	either := func(flag uint16, unset, set string) string {
		if valid = flag <= 1; flag == 0 {
			return unset
		}
		return set
	}
	switch first := f.U16(); activity {
	case activityMarkOff:
		words = fmt.Sprintf("mark unit 0x%04X off", first)
	case activityMarkOn:
		words = fmt.Sprintf("mark unit 0x%04X on", first)
	case activityEnableLoop:
		words = either(f.U16(), "stop", "start") + " the heater control of " + c.loopName(first)
	case activitySelectHeater:
		words = fmt.Sprintf("use the %s heater of %s", either(f.U16(), "nominal", "redundant"), c.loopName(first))
	case activitySetSurvival:
		words = either(first, "leave", "enter") + " survival heater control"
	case activitySetBands:
		on, off := readBand(&f), readBand(&f)
		words = fmt.Sprintf("keep %s at %g to %g °C when on, and %g to %g °C when off", c.loopName(first), on.Low, on.High, off.Low, off.High)
	}
	if words == "" || !valid || f.End() != nil {
		return "", false
	}
	return words, true
}

func (c *Controller) loopName(id uint16) string {
	if l, err := c.find(id); err == nil && l.Name != "" {
		return l.Name
	}
	return fmt.Sprint("loop ", id)
}
