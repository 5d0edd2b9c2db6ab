package mtl

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
)

// The payload is: N 32 | N rules, as in TM(11,19) | then, in order of release,
// each command as in TM(11,10), followed by its checksum 16.
const stateKind = "mtl"

// Revision grows whenever the saved state may have changed, so that a caller
// can save only when it must.
func (t *Timeline) Revision() uint64 { return t.revision }

// MarshalBinary saves the commands, and what is enabled and disabled.
func (t *Timeline) MarshalBinary() ([]byte, error) {
	rules := t.Status().Rules
	data := appendRules(binary.BigEndian.AppendUint32(nil, uint32(len(rules))), rules)
	for _, s := range t.queue.selectFunc(between(0, pus.MaxTime)) {
		data = pus.AppendWords(appendEntry(data, s, true), s.sum)
	}
	return state.SealCommands(stateKind, t.cfg.Profile, data), nil
}

// UnmarshalBinary replaces the content of a timeline made by [New] with what
// was saved, and leaves it stopped, as after [Timeline.Reset]. Its error wraps
// [pus.ErrCorrupt], and then nothing has changed. What was saved under other
// [pus.Bodies] is refused.
func (t *Timeline) UnmarshalBinary(data []byte) error {
	payload, err := state.OpenCommands(stateKind, t.cfg.Profile, data)
	if err != nil {
		return err
	}
	f := pus.NewFields(payload)
	flipped, err := t.readGates(&f)
	if err != nil {
		return state.Corrupt(stateKind, err)
	}
	q := queue{inserted: t.queue.inserted}
	for f.Len() > 0 && err == nil {
		e := readEntry(&f, true)
		s := stored{at: e.At, subschedule: e.Subschedule, ref: e.Ref, packet: slices.Clone(e.Packet), sum: f.U16()}
		if len(s.packet) <= pus.HeaderSize {
			err = fmt.Errorf("a command of %d bytes, want more than a header", len(s.packet))
		} else {
			err = t.admit(&q, s)
		}
	}
	if err == nil {
		err = f.End()
	}
	if err != nil {
		return state.Corrupt(stateKind, err)
	}
	t.Reset()
	t.queue, t.flipped = q, flipped
	t.revision++
	return nil
}

func (t *Timeline) readGates(f *pus.Fields) (map[gate]struct{}, error) {
	n := f.U32()
	if int64(n) > int64(min(t.cfg.MaxRules, f.Len()/ruleSize)) {
		return nil, fmt.Errorf("%d release rules in %d bytes, with MaxRules %d", n, f.Len(), t.cfg.MaxRules)
	}
	flipped := map[gate]struct{}{}
	for range n {
		r := readRule(f)
		g := gate{r.Subschedule, r.APID}
		if g.subschedule > t.cfg.MaxSubschedule || g.apid > pus.IdleAPID && (g.apid != AllAPIDs || g.subschedule == 0) {
			return nil, fmt.Errorf("a release rule for subschedule %d and APID %v", g.subschedule, g.apid)
		}
		if r.Enabled != t.startsOpen(g) {
			flipped[g] = struct{}{}
		}
	}
	return flipped, nil
}
