package invariant

import (
	"time"

	"github.com/lagrange/lagrange/examples/internal/watch"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
)

// attitude is the model of the commands of the ACMS, and of the signals between the computers.
type attitude struct {
	armedFor fdir.ACMSMode
	armedAt  moment

	signalsDue []fdir.Signal
	signalled  [3]moment // by signal: its last alarm
}

// attitudeExecutes follows the two steps of a change of ACMS mode. It returns false
// for a command that completes without its effect.
func (c *Checker) attitudeExecutes(cmd *watch.Command) (done bool) {
	const arm, fire, armTime = 13, 14, time.Minute
	_, activity, f, _ := cmd.TC.Activity()
	switch mode := fdir.ACMSMode(f.U16()); {
	case cmd.Failed:
	case activity == arm:
		c.armedFor = mode
		c.mark(&c.armedAt)
	case activity == fire:
		if mode != c.armedFor || !c.within(armTime+spacecraft.Step, c.armedAt) {
			c.fail(Modes, "unarmed", "ACMS mode %v is entered by a command that is not armed", mode)
		}
		c.armedAt = moment{}
		return c.s.FDIR.Status().ACMS == mode
	}
	return true
}

// linkLost wants an ACC that hears nothing to turn from its target to the Earth.
func (c *Checker) linkLost() {
	if c.s.FDIR.Status().Pointing == fdir.AtTarget {
		c.owe(Modes, "the turn to the Earth of an ACC that hears nothing", 0, func(e pus.Event) bool {
			return e.ID == fdir.EventACMSChanged && fdir.Pointing(word(e, 2)) == fdir.AtEarth
		})
	}
}

// signalTime is how long a signal stays raised.
const signalTime = 10 * time.Second

// oweSignal wants each computer to learn of the other's recovery (SP-0209 GED-004, GED-006).
func (c *Checker) oweSignal(computer fdir.Computer, level fdir.Level) {
	line := fdir.CIR
	if computer == fdir.ACC {
		line = fdir.AIR
	} else if level == fdir.Level4 {
		line = fdir.SIR
	}
	c.signalsDue = append(c.signalsDue, line)
	c.mark(&c.signalled[line])
}

func (c *Checker) checkSignals(got fdir.Status) {
	for _, line := range c.signalsDue {
		if !got.Signals[line] {
			c.fail(Alarms, "signal", "an alarm is recovered, and %v is not raised", line)
		}
	}
	c.signalsDue = nil
}

func (c *Checker) signalChanged(line fdir.Signal, raised bool) {
	if !raised && line <= fdir.SIR && c.within(signalTime-2*spacecraft.Step, c.signalled[line]) {
		c.fail(Alarms, "short signal", "%v falls only %v after its alarm", line, c.now()-c.signalled[line].at)
	}
}

// checkACCTerminal wants the bus to follow the ACC to its other processor, unless that
// one's terminal is marked invalid or dead (REQ-0150, REQ-0152).
func (c *Checker) checkACCTerminal(side fdir.Side) {
	rt := c.unitNamed("ACC").Addresses[side&1]
	if active, _ := c.s.Bus.Active(rt); active != rt && c.s.Bus.Flags(rt).Has(mil1553.Alive|mil1553.Valid) {
		c.fail(Alarms, "terminal", "the ACC is switched to its %v processor, and the bus does not follow", side)
	}
}
