package mil1553

import (
	"cmp"
	"time"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/pus"
)

// Configure returns TC(8,4,10,1), "configure SDB FDIR", which calls
// [Controller.Configure]. Configure(rt, 0, On|Valid) declares a terminal off and
// invalid. A flag that is in both set and clear is set.
func Configure(rt Address, set, clear Flags) pus.TC { return Commands{}.Configure(rt, set, clear) }

// SetRetries returns the TC(8,4,10,1) that calls [Controller.SetRetries].
func SetRetries(rt Address, retries int) pus.TC { return Commands{}.SetRetries(rt, retries) }

// SelectSide returns TC(8,4,10,2), which calls [Controller.SelectSide].
func SelectSide(s Side) pus.TC { return Commands{}.SelectSide(s) }

// SetHealth returns TC(8,4,10,3), which calls [Controller.SetHealth].
func SetHealth(s Side, healthy bool) pus.TC { return Commands{}.SetHealth(s, healthy) }

// SelectProfile returns TC(8,4,10,4), which calls [Controller.SelectProfile].
func SelectProfile(index int) pus.TC { return Commands{}.SelectProfile(index) }

// SetRecovery returns TC(8,4,10,6), which calls [Controller.SetRecovery].
func SetRecovery(r Recovery) pus.TC { return Commands{}.SetRecovery(r) }

// SetTMCheck returns TC(8,4,10,7), which calls [Controller.SetTMCheck].
func SetTMCheck(rt Address, period time.Duration, expected int) pus.TC {
	return Commands{}.SetTMCheck(rt, period, expected)
}

// SetWrapDelay returns TC(8,4,10,8), which calls [Controller.SetWrapDelay].
func SetWrapDelay(rt Address, slots int) pus.TC { return Commands{}.SetWrapDelay(rt, slots) }

// Commands builds the telecommands of a controller that has its own Config.Function.
type Commands struct {
	// Function is the controller's number in TC(8,4). The default is [Function].
	Function uint8
}

// Commands returns the builder of the controller's own telecommands.
func (c *Controller) Commands() Commands { return Commands{Function: c.cfg.Function} }

func (c Commands) build(activity uint8, params ...uint16) pus.TC {
	return pus.Function(cmp.Or(c.Function, Function), activity, params...)
}

// Configure is [Configure] for this function.
func (c Commands) Configure(rt Address, set, clear Flags) pus.TC {
	return c.build(activityConfigure, uint16(rt), uint16(set), uint16(set|clear), 1)
}

// SetRetries is [SetRetries] for this function.
func (c Commands) SetRetries(rt Address, retries int) pus.TC {
	return c.build(activityConfigure, uint16(rt), 0, maskRetries, field(retries))
}

// SelectSide is [SelectSide] for this function.
func (c Commands) SelectSide(s Side) pus.TC {
	return c.build(activitySide, uint16(s))
}

// SetHealth is [SetHealth] for this function.
func (c Commands) SetHealth(s Side, healthy bool) pus.TC {
	return c.build(activityHealth, uint16(s), enum.Flag(healthy))
}

// SelectProfile is [SelectProfile] for this function.
func (c Commands) SelectProfile(index int) pus.TC {
	return c.build(activityProfile, field(index))
}

// SetRecovery is [SetRecovery] for this function.
func (c Commands) SetRecovery(r Recovery) pus.TC {
	return c.build(activityRecovery, r.fields()...)
}

// SetTMCheck is [SetTMCheck] for this function.
func (c Commands) SetTMCheck(rt Address, period time.Duration, expected int) pus.TC {
	return c.build(activityTMCheck, uint16(rt), secondsField(period), field(expected))
}

// SetWrapDelay is [SetWrapDelay] for this function.
func (c Commands) SetWrapDelay(rt Address, slots int) pus.TC {
	return c.build(activityWrapDelay, uint16(rt), field(slots))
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
