package pcdu

import (
	"fmt"

	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
)

// Version 1 is, for each LCL that is on or tripped: ID 16 | position 16.
const (
	stateKind    = "pcdu"
	stateVersion = 1

	positionOn      = 1
	positionTripped = 2
)

// MarshalBinary saves which LCLs are on and which have tripped. Injected short
// circuits are not saved.
func (u *Unit) MarshalBinary() ([]byte, error) {
	var data []byte
	for _, o := range u.outputs {
		if o.circuit.on {
			data = pus.AppendWords(data, o.ID, positionOn)
		} else if o.circuit.tripped {
			data = pus.AppendWords(data, o.ID, positionTripped)
		}
	}
	return state.Seal(stateKind, stateVersion, data), nil
}

// UnmarshalBinary sets the LCLs of a unit made by [New] as they were saved, and
// tells the loads whose power changes. Its error wraps [pus.ErrCorrupt], and
// then nothing has changed.
func (u *Unit) UnmarshalBinary(data []byte) error {
	payload, _, err := state.Open(stateKind, stateVersion, data)
	if err != nil {
		return err
	}
	positions, err := u.readPositions(pus.NewFields(payload))
	if err != nil {
		return state.Corrupt(stateKind, err)
	}
	// Off comes first, so that two sides of a unit are never powered together.
	for _, on := range []bool{false, true} {
		for _, c := range u.circuits {
			if p := positions[c.members[0].ID]; on == (p == positionOn) {
				u.set(c, on, p == positionTripped)
			}
		}
	}
	return nil
}

func (u *Unit) readPositions(f pus.Fields) (map[uint16]uint16, error) {
	positions := map[uint16]uint16{}
	for f.Len() >= 4 {
		id, position := f.U16(), f.U16()
		if u.find(id) == nil {
			return nil, fmt.Errorf("it names LCL %d, which this unit does not have", id)
		}
		if position != positionOn && position != positionTripped {
			return nil, fmt.Errorf("LCL %d is in position %d, want 1 or 2", id, position)
		}
		positions[id] = position
	}
	for _, o := range u.outputs {
		if first := o.circuit.members[0]; positions[o.ID] != positions[first.ID] {
			return nil, fmt.Errorf("LCLs %d and %d differ, but are ganged", first.ID, o.ID)
		}
	}
	return positions, f.End()
}
