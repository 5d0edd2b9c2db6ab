package thermal

import (
	"cmp"
	"maps"
	"slices"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
)

const stateKind, stateVersion = "thermal", 1

// MarshalBinary saves what survives [Controller.Reset].
func (c *Controller) MarshalBinary() ([]byte, error) {
	b := pus.AppendWords(nil, enum.Flag(c.survival), uint16(len(c.on)))
	for _, unit := range slices.Sorted(maps.Keys(c.on)) {
		b = pus.AppendWords(b, unit, enum.Flag(c.on[unit]))
	}
	b = pus.AppendWords(b, uint16(len(c.loops)))
	for _, l := range c.loops {
		b = pus.AppendWords(b, l.ID, enum.Flag(l.disabled)|enum.Flag(l.redundant)<<1|enum.Flag(l.spareUsed)<<2)
		b = l.Off.append(l.On.append(b))
	}
	return state.Seal(stateKind, stateVersion, b), nil
}

// UnmarshalBinary resets the controller and takes up a saved state, whose loops
// and units must all be in the configuration. After an error, which wraps
// [pus.ErrCorrupt], nothing has changed.
func (c *Controller) UnmarshalBinary(data []byte) error {
	payload, _, err := state.Open(stateKind, stateVersion, data)
	if err != nil {
		return err
	}
	f := pus.NewFields(payload)
	loaded := Controller{loops: slices.Clone(c.loops), on: maps.Clone(c.on), survival: f.U16() != 0}
	for range f.Count(4) {
		err = cmp.Or(err, loaded.Mark(f.U16(), f.U16() != 0))
	}
	for range f.Count(12) {
		id, flags := f.U16(), f.U16()
		err = cmp.Or(err, loaded.SetBands(id, readBand(&f), readBand(&f)))
		if l, missing := loaded.find(id); missing == nil {
			l.disabled, l.redundant, l.spareUsed = flags&1 != 0, flags&2 != 0, flags&4 != 0
		}
	}
	if err = cmp.Or(f.End(), err); err != nil {
		return state.Corrupt(stateKind, err)
	}
	c.Reset() // with the old choice of heaters, which are the ones that are on
	loaded.Reset()
	c.loops, c.on, c.survival = loaded.loops, loaded.on, loaded.survival
	return nil
}
