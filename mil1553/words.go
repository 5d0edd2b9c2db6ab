package mil1553

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/pus"
)

// DescribeEvent is [Controller.Describe], as a [pus.Describer].
func (c *Controller) DescribeEvent(e pus.Event, _ pus.Names) (string, bool) { return c.Describe(e) }

// DescribeTC puts one of the controller's telecommands in words, as a [pus.Describer].
func (c *Controller) DescribeTC(tc pus.TC, _ pus.Names) (string, bool) {
	function, activity, f, err := tc.Activity()
	if err != nil || function != c.cfg.Function {
		return "", false
	}
	first := f.U16()
	narrow := uint8(min(first, 0xFF))
	var words string
	switch terminal, side := c.terminalName(Address(narrow)), Side(narrow); activity {
	case activityConfigure:
		words = configureWords(terminal, Flags(f.U16()), Flags(f.U16()), f.U16())
	case activitySide:
		words = fmt.Sprint("move the traffic to bus ", side)
	case activityHealth:
		if health := f.U16(); health <= 1 {
			words = fmt.Sprintf("declare bus %v %s", side, [...]string{"unhealthy", "healthy"}[health])
		}
	case activityProfile:
		words = fmt.Sprint("select bus profile ", first)
	case activityRecovery:
		words = fmt.Sprintf("set the bus recovery: suspend for %d s, hold off for %d s, allow %d glitches", first, f.U16(), f.U16())
	case activityTMCheck:
		period, expected := f.U16(), f.U16()
		if words = fmt.Sprintf("expect %d packets every %d s from %s", expected, period, terminal); expected == 0 {
			words = "stop counting the packets of " + terminal
		}
	case activityWrapDelay:
		words = fmt.Sprintf("set the wrap-around delay of %s to %d slots", terminal, f.U16())
	}
	if words == "" || f.End() != nil {
		return "", false
	}
	return words, true
}

func (c *Controller) terminalName(rt Address) string {
	r := c.remote(rt)
	if r == nil {
		return fmt.Sprint("terminal ", rt)
	}
	return fmt.Sprintf("the %s %s terminal", [...]string{"nominal", "redundant"}[slices.Index(r.unit.remotes, r)], r.unit.Name)
}

var flagWords = []struct {
	flag       Flags
	set, clear string
}{
	{On, "on", "off"}, {Alive, "alive", "dead"}, {WellTC, "Well_TC", "Sick_TC"}, {WellTM, "Well_TM", "Sick_TM"},
	{Valid, "valid", "invalid"}, {Vital, "vital", "not vital"}, {FDIREnabled, "under FDIR", "exempt from FDIR"},
}

func configureWords(terminal string, flags, mask Flags, retries uint16) string {
	if mask == maskRetries {
		return fmt.Sprintf("set the retries of %s to %d", terminal, retries)
	}
	var words []string
	for _, f := range flagWords {
		if mask.Has(f.flag) && flags.Has(f.flag) {
			words = append(words, f.set)
		} else if mask.Has(f.flag) {
			words = append(words, f.clear)
		}
	}
	text := fmt.Sprintf("declare %s %s", terminal, cmp.Or(strings.Join(words, ", "), "as it is"))
	if mask.Has(maskRetries) {
		text += fmt.Sprint(", and set its retries to ", retries)
	}
	return text
}
