package spacecraft

import (
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
)

const (
	// maxOrders is what the bus carries in one tick.
	maxOrders = 4
	// patience covers a recovery of the bus and a change to the power unit's other terminal.
	patience = pus.Second / 2
)

var (
	errSwitching   = fmt.Errorf("spacecraft: %w: a command is on its way to the power unit", pus.ErrFull)
	errNoPowerUnit = fmt.Errorf("spacecraft: %w: the command did not reach the power unit over the bus", pus.ErrUnreachable)
)

// switching takes the commands of function 112 over the bus. The power unit is a
// terminal, so one takes effect only if its two words, activity and LCL, arrive.
type switching struct {
	s      *Spacecraft
	orders []order
	rt     mil1553.Address // to which they were last sent
}

type order struct {
	packet  []byte
	words   [2]uint16
	until   pus.Time
	arrived bool
}

// Receive takes each telecommand for the CDMS. None overtakes one for the power unit.
func (w *switching) Receive(packet []byte) error {
	words, forPower := powerWords(packet)
	switch {
	case len(w.orders) == maxOrders || len(w.orders) > 0 && !forPower:
		return errSwitching
	case !forPower:
		return w.s.execute(packet)
	}
	w.orders = append(w.orders, order{packet: slices.Clone(packet), words: words, until: w.s.now + patience})
	w.send(words)
	return nil
}

// powerWords leaves a malformed command to the CDMS, which refuses it.
func powerWords(packet []byte) (words [2]uint16, ok bool) {
	tc, err := profile.DecodeTC(packet)
	if err != nil || !tc.Is(8, 4) {
		return words, false
	}
	function, activity, f, err := tc.Activity()
	words = [2]uint16{uint16(activity), f.U16()}
	return words, err == nil && function == pcdu.Function && f.End() == nil
}

func (w *switching) send(words [2]uint16) {
	if rt, ok := w.s.Bus.Active(powerTerminals[0]); ok {
		w.rt = rt
		_ = w.s.Bus.SendWords(rt, words[:]...) // what is not sent does not arrive
	}
}

// arrive is the power unit's side.
func (w *switching) arrive(words []uint16) {
	if i := slices.IndexFunc(w.orders, func(o order) bool { return !o.arrived && slices.Equal(o.words[:], words) }); i >= 0 {
		w.orders[i].arrived = true
	}
}

// settle follows the bus's tick.
func (w *switching) settle(now pus.Time) {
	if len(w.orders) == 0 || w.s.Bus.PendingWords(w.rt) > 0 {
		return
	}
	for len(w.orders) > 0 && (w.orders[0].arrived || now >= w.orders[0].until) {
		o := w.orders[0]
		if w.orders = w.orders[1:]; o.arrived {
			_ = w.s.execute(o.packet) // the outcome goes out as telemetry
		} else {
			w.giveUp(o)
		}
	}
	for _, o := range w.orders {
		if !o.arrived {
			w.send(o.words)
		}
	}
}

func (w *switching) giveUp(o order) {
	ref := pus.RefOf(o.packet)
	w.s.undelivered(ref, errNoPowerUnit)
	pus.Failure(ref, errNoPowerUnit).SendTo(w.s.app)
}

// Reset loses the commands on their way, each with a report.
func (w *switching) Reset() {
	for _, o := range w.orders {
		w.giveUp(o)
	}
	w.orders = nil
}
