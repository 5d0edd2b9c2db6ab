package mil1553

import (
	"cmp"
	"fmt"
	"time"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/pus"
)

// Function is the function ID of the controller's TC(8,4). Herschel and Planck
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

// Configure returns TC(8,4,10,1), "configure SDB FDIR", which calls
// [Controller.Configure]. Configure(rt, 0, On|Valid) declares a terminal off and
// invalid. A flag that is in both set and clear is set.
func Configure(rt Address, set, clear Flags) pus.TC {
	return pus.Function(Function, activityConfigure, uint16(rt), uint16(set), uint16(set|clear), 1)
}

// SetRetries returns the TC(8,4,10,1) that calls [Controller.SetRetries].
func SetRetries(rt Address, retries int) pus.TC {
	return pus.Function(Function, activityConfigure, uint16(rt), 0, maskRetries, field(retries))
}

// SelectSide returns TC(8,4,10,2), which calls [Controller.SelectSide].
func SelectSide(s Side) pus.TC { return pus.Function(Function, activitySide, uint16(s)) }

// SetHealth returns TC(8,4,10,3), which calls [Controller.SetHealth].
func SetHealth(s Side, healthy bool) pus.TC {
	return pus.Function(Function, activityHealth, uint16(s), enum.Flag(healthy))
}

// SelectProfile returns TC(8,4,10,4), which calls [Controller.SelectProfile].
func SelectProfile(index int) pus.TC { return pus.Function(Function, activityProfile, field(index)) }

// SetRecovery returns TC(8,4,10,6), which calls [Controller.SetRecovery].
func SetRecovery(r Recovery) pus.TC { return pus.Function(Function, activityRecovery, r.fields()...) }

// SetTMCheck returns TC(8,4,10,7), which calls [Controller.SetTMCheck].
func SetTMCheck(rt Address, period time.Duration, expected int) pus.TC {
	return pus.Function(Function, activityTMCheck, uint16(rt), secondsField(period), field(expected))
}

// SetWrapDelay returns TC(8,4,10,8), which calls [Controller.SetWrapDelay].
func SetWrapDelay(rt Address, slots int) pus.TC {
	return pus.Function(Function, activityWrapDelay, uint16(rt), field(slots))
}

func field(n int) uint16 { return uint16(min(uint(n), maxField+1)) }

func secondsField(d time.Duration) uint16 {
	if d%time.Second != 0 {
		return maxField + 1
	}
	return uint16(min(uint64(d/time.Second), maxField+1))
}

func seconds(n uint16) time.Duration { return time.Duration(n) * time.Second }

func (r Recovery) fields() []uint16 {
	return []uint16{secondsField(r.Suspend), secondsField(r.HoldOff), field(r.Glitches)}
}

// HandleTC executes the telecommands of [Function].
func (c *Controller) HandleTC(tc pus.TC) error {
	function, activity, f, err := tc.Activity()
	if err != nil {
		return err
	}
	counts := [...]int{activityConfigure: 4, activitySide: 1, activityHealth: 2, activityProfile: 1,
		activityRecovery: 3, activityTMCheck: 3, activityWrapDelay: 2}
	if function != Function || int(activity) >= len(counts) || counts[activity] == 0 {
		return badData(fmt.Errorf("%v, want function %d with activity 1 to 4 or 6 to 8", tc, Function))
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
