package pcdu

import (
	"cmp"
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// Function is the default number of the power function in TC(8,4).
const Function = 112

const (
	activityOff = 3
	activityOn  = 5
)

// On returns TC(8,4,112,5), whose one parameter is the LCL to switch on.
func On(id uint16) pus.TC { return Commands{}.On(id) }

// Off returns TC(8,4,112,3), whose one parameter is the LCL to switch off.
func Off(id uint16) pus.TC { return Commands{}.Off(id) }

// Commands builds the telecommands of a unit that has its own Config.Function.
type Commands struct {
	// Function is the unit's number in TC(8,4). The default is [Function].
	Function uint8
}

// On is [On] for this function.
func (c Commands) On(id uint16) pus.TC {
	return pus.Function(cmp.Or(c.Function, Function), activityOn, id)
}

// Off is [Off] for this function.
func (c Commands) Off(id uint16) pus.TC {
	return pus.Function(cmp.Or(c.Function, Function), activityOff, id)
}

// Commands returns the builder of the unit's own telecommands.
func (u *Unit) Commands() Commands { return Commands{Function: u.cfg.Function} }

// HandleTC executes a telecommand of the unit's function.
func (u *Unit) HandleTC(tc pus.TC) error {
	id, on, err := u.decode(tc)
	if err != nil {
		return err
	}
	return u.Switch(id, on)
}

func (u *Unit) decode(tc pus.TC) (id uint16, on bool, err error) {
	function, activity, params, err := tc.Activity()
	if err != nil {
		return 0, false, err
	}
	if function != u.cfg.Function || activity != activityOff && activity != activityOn {
		return 0, false, fmt.Errorf("pcdu: %w: %v, want function %d with activity 3 or 5", pus.ErrData, tc, u.cfg.Function)
	}
	id = params.U16()
	if err := params.End(); err != nil {
		return 0, false, fmt.Errorf("pcdu: parameters of %v: %w", tc, err)
	}
	return id, activity == activityOn, nil
}
