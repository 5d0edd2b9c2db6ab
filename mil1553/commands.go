package mil1553

import (
	"cmp"
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// Function is the controller's default number in TC(8,4). Herschel and Planck
// give its activity 5 to the telecommand router.
const Function = 10

// Every parameter has 16 bits.
const (
	activityConfigure = 1 // address, flags, mask, retries
	activitySide      = 2 // side
	activityHealth    = 3 // side, healthy
	activityProfile   = 4 // index
	activityRecovery  = 6 // suspend, hold-off, glitches
	activityTMCheck   = 7 // address, period, expected
	activityWrapDelay = 8 // address, slots

	maskRetries = 1 << 12 // the documents' M_C
)

// HandleTC executes the telecommands of Config.Function.
func (c *Controller) HandleTC(tc pus.TC) error {
	function, activity, f, err := tc.Activity()
	if err != nil {
		return err
	}
	counts := [...]int{activityConfigure: 4, activitySide: 1, activityHealth: 2, activityProfile: 1,
		activityRecovery: 3, activityTMCheck: 3, activityWrapDelay: 2}
	if function != c.cfg.Function || int(activity) >= len(counts) || counts[activity] == 0 {
		return badData(fmt.Errorf("%v, want function %d with activity 1 to 4 or 6 to 8", tc, c.cfg.Function))
	}
	var p [4]uint16
	for i := range counts[activity] {
		p[i] = f.U16()
	}
	if err := f.End(); err != nil {
		return fmt.Errorf("mil1553: %v: %w", tc, err)
	}
	narrow := uint8(min(p[0], 0xFF)) // so that a large address or side stays invalid
	switch rt, side := Address(narrow), Side(narrow); activity {
	case activityConfigure:
		return c.handleConfigure(rt, Flags(p[1]), Flags(p[2]), int(p[3]))
	case activitySide:
		return c.SelectSide(side)
	case activityHealth:
		if err := badData(checkRange("health", int(p[1]), 0, 1)); err != nil {
			return err
		}
		return c.SetHealth(side, p[1] == 1)
	case activityProfile:
		return c.SelectProfile(int(p[0]))
	case activityRecovery:
		return c.SetRecovery(Recovery{seconds(p[0]), seconds(p[1]), int(p[2])})
	case activityTMCheck:
		return c.SetTMCheck(rt, seconds(p[1]), int(p[2]))
	default:
		return c.SetWrapDelay(rt, int(p[1]))
	}
}

func (c *Controller) handleConfigure(rt Address, flags, mask Flags, retries int) error {
	if mask&maskRetries == 0 {
		return c.Configure(rt, flags&mask, mask&^flags)
	}
	mask &^= maskRetries
	if err := badData(cmp.Or(checkRange("retries", retries, 0, maxRetries), checkRange("mask", int(mask), 0, int(allFlags)))); err != nil {
		return err
	}
	return cmp.Or(c.Configure(rt, flags&mask, mask&^flags), c.SetRetries(rt, retries))
}
