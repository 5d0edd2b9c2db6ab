package clock

import (
	"fmt"

	"github.com/lagrange/lagrange/internal/private"
	"github.com/lagrange/lagrange/pus"
)

// ErrNotArmed refuses a time code that no TC(9,4) announced.
var ErrNotArmed = pus.NewError(pus.CodeState, "time synchronisation is not enabled")

// Unit is the local clock of a unit. The zero Unit is ready for use, and equal
// to steady time. It is not safe for concurrent use.
type Unit struct {
	reports      pus.Reporter
	profile      pus.Profile
	now          pus.Time
	offset       offset
	synchronised bool
	armed        bool

	// What happens at the next pulse.
	setting bool
	code    pus.Time
	asked   int
}

// Connect says where the unit's TM(9,9) goes. Without it TC(9,7) is refused.
func (u *Unit) Connect(reports pus.Reporter) { u.reports = reports }

// SetProfile gives the unit its application's profile. It needs one only under the
// bodies of PUS-C.
func (u *Unit) SetProfile(profile pus.Profile) { u.profile = profile }

// OnBoard returns the unit's time at a steady time.
func (u *Unit) OnBoard(now pus.Time) pus.Time {
	// The application may ask past the pulse before this clock is ticked.
	if pulse := nextPulse(u.now); u.setting && now >= pulse {
		return between(pulse, u.code).at(now)
	}
	return u.offset.at(now)
}

// Set makes the clock read onBoard at the steady time now, as a time broadcast
// on the bus does.
func (u *Unit) Set(now, onBoard pus.Time) { u.offset, u.synchronised = between(now, onBoard), true }

// Synchronised reports whether the clock has been set since its last reset.
func (u *Unit) Synchronised() bool { return u.synchronised }

// Tick takes up a time code and answers requests, if a pulse has passed.
func (u *Unit) Tick(now pus.Time) {
	pulse := nextPulse(u.now)
	u.now = now
	if now >= pulse {
		u.onPulse(pulse)
	}
}

func (u *Unit) onPulse(pulse pus.Time) {
	if u.setting {
		u.setting = false
		u.Set(pulse, u.code)
	}
	asked := u.asked
	u.asked = 0
	for range asked {
		u.reports.Report(Service, private.Shift(u.profile.Tailored())+subtypeUnitTime, u.offset.at(pulse).Append(nil))
	}
}

// HandleTC executes TC(9,4), TC(9,5) or TC(9,7). The pulse that they refer to is
// the first after the last tick.
func (u *Unit) HandleTC(tc pus.TC) error {
	r, err := u.parse(tc)
	switch {
	case err != nil:
		return err
	case r.subtype == subtypeArm:
		u.armed = true
	case r.subtype == subtypeTimeCode && !u.armed:
		return fmt.Errorf("clock: %w: send TC(9,%d) first", ErrNotArmed, private.Shift(u.profile.Tailored())+subtypeArm)
	case r.subtype == subtypeTimeCode:
		u.armed, u.setting, u.code = false, true, r.to
	case u.reports == nil:
		return fmt.Errorf("clock: %w: the clock is not connected", pus.ErrUnreachable)
	default:
		u.asked++
	}
	return nil
}

// Reset does what a restart of the unit does: its time starts again from zero at
// the last tick, and it is no longer synchronised.
func (u *Unit) Reset() {
	*u = Unit{reports: u.reports, profile: u.profile, now: u.now, offset: between(u.now, 0)}
}
