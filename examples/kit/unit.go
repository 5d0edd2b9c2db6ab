package kit

import (
	"cmp"
	"fmt"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/pus"
)

// State is the state of a unit.
type State string

// The states. Only a running unit executes commands and sends packets.
const (
	Off     State = "off"
	Booting State = "booting"
	Running State = "running"
	Hung    State = "hung"
)

// unit is the stand-in for a Unit.
type unit struct {
	Unit
	sat     *Satellite
	lcl     uint16   // 0 for the computer
	app     *pus.App // nil for a plain load
	wattsIn []float64
	drawing bool // its Draw is being asked

	state      State
	since      pus.Time // it has been in that state
	alive      pus.Time // when it was last running, or not expected to be
	closed     bool     // its switch
	unexpected bool     // nobody commanded the boot that is under way
	thread     int      // of the story: what last stopped or started it
}

// SetPower makes the unit a pcdu.Load.
func (u *unit) SetPower(on bool) {
	u.closed, u.alive = on, u.sat.now
	u.followPower(false)
}

func (u *unit) followPower(unexpected bool) {
	if powered := u.closed && !u.sat.blackout; !powered {
		u.enter(Off)
	} else if u.state == Off {
		u.boot(unexpected)
	}
}

func (u *unit) boot(unexpected bool) {
	u.unexpected = unexpected
	u.enter(Booting)
}

func (u *unit) enter(state State) {
	was := u.state
	u.state, u.since = state, u.sat.now
	if u == u.sat.computer && (was == Running || was == Hung) && (state == Off || state == Booting) {
		u.sat.haltSoftware()
	}
}

// Watts makes the unit a pcdu.Draw.
func (u *unit) Watts() float64 {
	if u.state == Off {
		return 0
	}
	return u.watts()
}

func (u *unit) watts() float64 {
	switch {
	case u.Draw == nil:
		return u.wattsIn[u.sat.modeIndex()]
	case u.drawing:
		u.sat.flaw = cmp.Or(u.sat.flaw, fmt.Errorf("the Draw of %s asks for a value that depends on it", u.Name))
		return 0
	}
	u.drawing = true
	watts := u.Draw(u.sat)
	u.drawing = false
	return watts
}

func (u *unit) tick() {
	s := u.sat
	switch u.state {
	case Running:
		u.alive = s.now
	case Booting:
		if u.alive = s.now; s.now.Sub(u.since) >= u.Boot {
			u.start()
		}
	case Hung:
		if u.Watchdog > 0 && s.now.Sub(u.since) >= u.Watchdog {
			s.run.Tell(bench.Entry{Kind: bench.Action, Who: u.Name + "'s watchdog", Text: "resets it", Thread: u.thread})
			u.boot(true)
		}
	case Off:
		if s.blackout || !u.tripped() {
			u.alive = s.now
		}
	}
}

func (u *unit) tripped() bool {
	status, _ := u.sat.Power.Status(u.lcl)
	return status.Tripped
}

func (u *unit) silence() time.Duration { return u.sat.now.Sub(u.alive) }

func (u *unit) start() {
	if u.enter(Running); u.app == nil {
		return
	}
	u.app.Reset()
	if u == u.sat.computer {
		u.sat.resetSoftware()
	}
	if u.unexpected {
		u.sat.Raise(u.Name + restarted)
	} else {
		u.sat.Raise(u.Name + booted)
	}
	if u == u.sat.computer {
		u.sat.Modes.Reset()
	}
}

// Receive takes a command from the router.
func (u *unit) Receive(packet []byte) error {
	switch u.state {
	case Running:
		return u.app.Receive(packet)
	case Hung:
		return nil // it takes the command, and never answers
	}
	return fmt.Errorf("%w: %s is %s", pus.ErrUnreachable, u.Name, u.state)
}

// send passes on the unit's telemetry, all of which goes through the computer.
func (u *unit) send(packet []byte) error {
	if u.state != Running || u.sat.computer.state != Running {
		return pus.ErrUnreachable
	}
	return u.sat.Hub.Receive(packet)
}

func (u *unit) raise(e pus.Event) error {
	if u.state != Running {
		return u.notNow()
	}
	u.app.Raise(e)
	return nil
}

func (u *unit) notNow() error { return fmt.Errorf("%s is %s", u.Name, u.state) }

func (u *unit) powerCycle() error {
	if !u.closed && !u.tripped() {
		return fmt.Errorf("%w: %s is switched off", pus.ErrState, u.Name)
	}
	if err := u.sat.Power.Switch(u.lcl, false); err != nil {
		return err
	}
	return u.sat.Power.Switch(u.lcl, true)
}
