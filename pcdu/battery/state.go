package battery

import (
	"encoding/binary"
	"fmt"
	"math"
	"time"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
)

// Version 1 is: charge, IEEE 64 | nanoseconds elapsed 64 | under-voltage 16.
const stateKind, stateVersion = "battery", 1

// MarshalBinary saves the charge, the place in the orbit and the under-voltage
// output. The account of energy and a fault of the array are not saved.
func (b *Battery) MarshalBinary() ([]byte, error) {
	data := binary.BigEndian.AppendUint64(nil, math.Float64bits(b.Status().Charge))
	data = binary.BigEndian.AppendUint64(data, uint64(b.elapsed))
	return state.Seal(stateKind, stateVersion, pus.AppendWords(data, enum.Flag(b.low))), nil
}

// UnmarshalBinary sets a battery made by [New] as it was saved, to go on from the
// next tick with a new account. Its error wraps [pus.ErrCorrupt], and then
// nothing has changed.
func (b *Battery) UnmarshalBinary(data []byte) error {
	payload, _, err := state.Open(stateKind, stateVersion, data)
	if err != nil {
		return err
	}
	f := pus.NewFields(payload)
	charge, elapsed, low := math.Float64frombits(f.U64()), time.Duration(f.U64()), f.U16()
	if err := f.End(); err != nil {
		return state.Corrupt(stateKind, err)
	}
	if !within(charge, 0, 1) || elapsed < 0 || elapsed > math.MaxInt64/2 || low > 1 {
		return state.Corrupt(stateKind, fmt.Errorf("a charge of %v after %v with output %d, want 0 to 1, up to 146 years, and 0 or 1", charge, elapsed, low))
	}
	b.energy, b.elapsed, b.low, b.started = Energy{Stored: charge * b.cfg.Wh}, elapsed, low == 1, false
	b.array = b.sun()
	b.settle()
	return nil
}
