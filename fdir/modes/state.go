package modes

import (
	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
)

// Version 1 is the name of the mode, so that it outlasts a change to the list.
const stateKind, stateVersion = "modes", 1

// Revision grows whenever the saved state may have changed, so that a caller
// can save only when it must.
func (m *Machine) Revision() uint64 { return m.revision }

// MarshalBinary saves the present mode, but not how long it has lasted.
func (m *Machine) MarshalBinary() ([]byte, error) {
	return state.Seal(stateKind, stateVersion, []byte(m.current.Name)), nil
}

// UnmarshalBinary puts a machine made by [New] in the saved mode, without sending
// its entry: follow it with [Machine.Reset] for that. Its error wraps
// [pus.ErrCorrupt], and then nothing has changed.
func (m *Machine) UnmarshalBinary(data []byte) error {
	name, _, err := state.Open(stateKind, stateVersion, data)
	if err != nil {
		return err
	}
	saved, err := m.find(string(name))
	if err != nil {
		return state.Corrupt(stateKind, err)
	}
	m.abandon(pus.CodeUnreachable)
	m.current, m.timed = saved, false
	m.revision++
	return nil
}
