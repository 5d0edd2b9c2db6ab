package eat

import (
	"encoding/binary"

	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
)

// The payload is: N 16 | N × (length 32 | enabled 16 | the entry, as in TC(19,1)).
const stateKind = "eat"

// Revision grows whenever the saved state may have changed, so that a caller
// can save only when it must.
func (t *Table) Revision() uint64 { return t.revision }

// MarshalBinary saves the entries and their status. Queued actions, the autonomy
// mode and [Table.Stop] are not saved.
func (t *Table) MarshalBinary() ([]byte, error) {
	data := pus.AppendWords(nil, uint16(len(t.entries)))
	for _, e := range t.entries {
		entry := appendListed(nil, t.cfg.Profile, e)
		data = append(binary.BigEndian.AppendUint32(data, uint32(len(entry))), entry...)
	}
	return state.SealCommands(stateKind, t.cfg.Profile, data), nil
}

// UnmarshalBinary replaces the entries of a table made by [New] with saved
// ones. Its error wraps [pus.ErrCorrupt], and then nothing has changed. What was
// saved under other [pus.Bodies] is refused.
func (t *Table) UnmarshalBinary(data []byte) error {
	payload, err := state.OpenCommands(stateKind, t.cfg.Profile, data)
	if err != nil {
		return err
	}
	f := pus.NewFields(payload)
	entries := make([]Entry, f.Count(12))
	for i := range entries {
		entry := pus.NewFields(f.Bytes(int(f.U32())))
		if entries[i], err = readListed(&entry, t.cfg.Profile); err != nil {
			return state.Corrupt(stateKind, err)
		}
	}
	if err = f.End(); err == nil {
		err = t.replace(entries)
	}
	if err != nil {
		return state.Corrupt(stateKind, err)
	}
	t.revision++
	return nil
}
