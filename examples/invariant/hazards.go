package invariant

import (
	"time"

	"github.com/lagrange/lagrange/examples/internal/watch"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
)

// The hazards of the documented design. Each rule below names one only when its
// whole mechanism is present; anything else stays a violation.
const (
	endlessResets       = "hazard-endless-resets"
	glitchInTest        = "hazard-glitch-in-test"
	healedBusUnused     = "hazard-healed-bus-unused"
	hifiResetLoop       = "hazard-hifi-reset-loop"
	interruptedRecovery = "hazard-interrupted-recovery"
	twoSilentUnits      = "hazard-two-silent-units"
)

// falseAlarmHazard: the wrap-around test has no retry, so one damaged word, in a
// test that a dead medium started, makes a sound terminal invalid.
func (c *Checker) falseAlarmHazard(u *unit, e pus.Event) string {
	if e.ID == u.busEvents[0] && c.within(2*time.Second, u.glitched) && c.within(2*time.Second, c.mediumFailed) {
		return glitchInTest
	}
	return ""
}

// alarmHazard explains a level 3 alarm of the bus that keeps coming back, by a
// fault that is in force now and that no reset can mend.
func (c *Checker) alarmHazard(d mil1553.Detail) string {
	side := c.s.Bus.Side()
	switch cause := mil1553.Cause(d.Value); {
	case c.cutOff() && c.mayRecoverBus() && !c.mediumDead(mil1553.SideA+mil1553.SideB-side):
		return healedBusUnused
	case c.cutOff():
		return endlessResets
	case cause == mil1553.VitalFailed || cause == mil1553.VitalSickTC || cause == mil1553.VitalSickTM:
		if u := c.findUnit(func(u *unit) bool { return u.Vital && (u.Addresses[0] == d.RT || u.Addresses[1] == d.RT) }); u != nil && c.disturbed(u) {
			return endlessResets
		}
	case c.silentUnits() >= 2:
		return twoSilentUnits
	}
	return ""
}

// silentUnits counts the units that the bus still speaks to, and that cannot answer.
func (c *Checker) silentUnits() (n int) {
	for _, u := range c.units {
		if _, active := c.s.Bus.Active(u.Addresses[0]); active && c.disturbed(u) {
			n++
		}
	}
	return n
}

// loopHazard: HIFI_RESET looks for Sick_TM 20 s after clearing it, and the count
// that sets it takes 90 s.
func (c *Checker) loopHazard(r *watch.Run) string {
	const hifiReset, hifiSickTM = 0x130D, 184
	if u := c.unitNamed("HIFI"); u != nil && r.ID == hifiReset && r.Cause.Event.Event == hifiSickTM && c.within(time.Second, u.troubled) {
		return hifiResetLoop
	}
	return ""
}
