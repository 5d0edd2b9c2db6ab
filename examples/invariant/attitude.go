package invariant

import (
	"time"

	"github.com/lagrange/lagrange/examples/internal/watch"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/pus"
)

// attitude is the model of the commands of the ACMS.
type attitude struct {
	armedFor fdir.ACMSMode
	armedAt  moment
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
