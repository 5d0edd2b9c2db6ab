package pcdu

import (
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// Function is the number of the power function in TC(8,4).
const Function = 112

const (
	activityOff = 3
	activityOn  = 5
)

// On returns TC(8,4,112,5), whose one parameter is the LCL to switch on.
func On(id uint16) pus.TC { return pus.Function(Function, activityOn, id) }

// Off returns TC(8,4,112,3), whose one parameter is the LCL to switch off.
func Off(id uint16) pus.TC { return pus.Function(Function, activityOff, id) }

// HandleTC executes a telecommand of function 112.
func (u *Unit) HandleTC(tc pus.TC) error {
	function, activity, params, err := tc.Activity()
	if err != nil {
		return err
	}
	if function != Function || activity != activityOff && activity != activityOn {
		return fmt.Errorf("pcdu: %w: %v, want function 112 with activity 3 or 5", pus.ErrData, tc)
	}
	id := params.U16()
	if err := params.End(); err != nil {
		return fmt.Errorf("pcdu: parameters of %v: %w", tc, err)
	}
	return u.Switch(id, activity == activityOn)
}
