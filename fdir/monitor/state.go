package monitor

import (
	"slices"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
)

// Both versions are: running 16 | a list as in [Add]. Only version 2 has wide checks.
const stateKind, stateVersion = "monitor", 2

// Revision grows whenever the saved state may have changed, so that a caller
// can save only when it must.
func (t *Table) Revision() uint64 { return t.revision }

// MarshalBinary saves the checks and whether the table runs, but not what the
// checks have found.
func (t *Table) MarshalBinary() ([]byte, error) {
	checks, version := t.Checks(), uint16(1)
	if slices.ContainsFunc(checks, func(c Check) bool { return c.When.wide() }) {
		version = stateVersion
	}
	return state.Seal(stateKind, version, appendChecks(pus.AppendWords(nil, enum.Flag(!t.stopped)), checks)), nil
}

// UnmarshalBinary replaces the table with a saved one. After an error, which
// wraps [pus.ErrCorrupt], nothing has changed.
func (t *Table) UnmarshalBinary(data []byte) error {
	payload, _, err := state.Open(stateKind, stateVersion, data)
	if err != nil {
		return err
	}
	f := pus.NewFields(payload)
	loaded := Table{cfg: t.cfg, reals: t.reals, stopped: f.U16() == 0, revision: t.revision + 1}
	checks, err := readChecks(&f)
	if err == nil {
		err = loaded.add(checks, false)
	}
	if err != nil {
		return state.Corrupt(stateKind, err)
	}
	*t = loaded
	return nil
}
