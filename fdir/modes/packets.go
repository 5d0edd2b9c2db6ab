package modes

import (
	"cmp"
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// Function is the machine's default number in TC(8,4).
const Function = 101

const activityEnter = 1

// Enter returns TC(8,4,101,1), whose one parameter is the ID of the mode to enter.
func Enter(id uint16) pus.TC { return Commands{}.Enter(id) }

// Commands builds the telecommand of a machine that has its own Config.Function.
type Commands struct {
	// Function is the machine's number in TC(8,4). The default is [Function].
	Function uint8
}

// Enter is [Enter] for this function.
func (c Commands) Enter(id uint16) pus.TC {
	return pus.Function(cmp.Or(c.Function, Function), activityEnter, id)
}

// Commands returns the builder of the machine's own telecommand.
func (m *Machine) Commands() Commands { return Commands{Function: m.cfg.Function} }

// Command returns the telecommand that makes this machine enter the named mode.
func (m *Machine) Command(name string) (pus.TC, error) {
	to, err := m.find(name)
	if err != nil {
		return pus.TC{}, fmt.Errorf("modes: %w: %v", ErrNoMode, err)
	}
	return m.Commands().Enter(to.ID), nil
}

// HandleTC executes a telecommand of the machine's function.
func (m *Machine) HandleTC(tc pus.TC) error {
	id, err := m.decode(tc)
	if err != nil {
		return err
	}
	to := m.byID(id)
	if to == nil {
		return fmt.Errorf("modes: %w: %d", ErrNoMode, id)
	}
	return m.request(to, byCommand)
}

func (m *Machine) decode(tc pus.TC) (id uint16, err error) {
	function, activity, params, err := tc.Activity()
	if err != nil {
		return 0, err
	}
	if function != m.cfg.Function || activity != activityEnter {
		return 0, fmt.Errorf("modes: %w: %v, want function %d with activity 1", pus.ErrData, tc, m.cfg.Function)
	}
	id = params.U16()
	if err := params.End(); err != nil {
		return 0, fmt.Errorf("modes: parameters of %v: %w", tc, err)
	}
	return id, nil
}
