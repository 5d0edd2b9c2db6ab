package mtl

import (
	"errors"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

var (
	errHeld    = fmt.Errorf("mtl: %w: withdrawn, because its release was disabled while it waited", pus.ErrUnreachable)
	errOverdue = fmt.Errorf("mtl: %w: withdrawn, because it became overdue while it waited", pus.ErrUnreachable)
)

// flight is a released command on its way, and its [pus.Escort].
type flight struct {
	stored
	t      *Timeline
	number uint64 // in order of release
	warned bool   // it was reported overdue
	held   bool
}

// transit is what the timeline knows of the commands that it has released.
type transit struct {
	flights    []*flight // in order of release
	released   uint64
	delivering *flight
	taken      []*flight // the latest that their destinations took
	// releasing is set while a stored command acts on the timeline itself.
	releasing bool
}

// maxTaken is more than a bus controller holds by default.
const maxTaken = 128

// dispatch sends a command, with an escort if Commands takes one.
func (t *Timeline) dispatch(s stored, tc pus.TC) error {
	commands, ok := t.cfg.Commands.(pus.EscortCommander)
	if !ok || t.releasing {
		_, err := t.cfg.Commands.Send(tc)
		return err
	}
	t.released++
	f := &flight{stored: s, t: t, number: t.released, warned: t.warned == s.order}
	t.flights = append(t.flights, f)
	_, err := commands.SendEscorted(tc, f)
	if err != nil {
		f.land()
	}
	return err
}

func (f *flight) land() {
	if i := slices.Index(f.t.flights, f); i >= 0 {
		f.t.flights = slices.Delete(f.t.flights, i, i+1)
	}
}

func (f *flight) Check(now pus.Time) error {
	t := f.t
	switch {
	case f.held:
		f.land()
		t.notify(pus.Info, t.cfg.Events.Skipped, f.stored, true, 0)
		return errHeld
	case f.warned || t.onBoard(now).Sub(f.at) <= t.cfg.Tolerance:
	case t.transient(f.subschedule):
		f.miss(t.cfg.Events.Overdue, 0)
		return errOverdue
	default:
		f.warned = true
		t.notify(pus.Exception, t.cfg.Events.Overdue, f.stored, false, 0)
	}
	return nil
}

func (f *flight) Deliver(attempt func() error) error {
	t, outer := f.t, f.t.delivering // a command that resets the router ends the others inside its own delivery
	t.delivering = f
	err := attempt()
	t.delivering = outer
	switch {
	case err == nil:
		f.land()
		t.taken = append(t.taken[len(t.taken)/maxTaken:], f)
	case !errors.Is(err, pus.ErrFull):
		f.miss(t.cfg.Events.Refused, pus.CodeOf(err))
	}
	return err
}

func (f *flight) miss(event uint16, code pus.FailureCode) {
	f.land()
	f.t.missed(event, f.stored, code, f.number)
}

// Undelivered tells the timeline that a command was given up after it had left
// Config.Commands, as on a bus. If it is one of the last 128 that the timeline saw
// taken, it counts as refused. Wire it to the bus controller's OnFailure.
func (t *Timeline) Undelivered(ref pus.Ref, err error) {
	for i, f := range slices.Backward(t.taken) {
		if f.ref == ref {
			t.taken = slices.Delete(t.taken, i, i+1)
			f.miss(t.cfg.Events.Refused, pus.CodeOf(err))
			return
		}
	}
}

// Delivering returns the subschedule of the command that its destination is taking
// at this moment, or 0. It tells a procedure engine who starts a procedure.
func (t *Timeline) Delivering() uint16 {
	if t.delivering == nil {
		return 0
	}
	return t.delivering.subschedule
}

// hold applies the closing of gates to what was released before it. What the
// timeline's own commands close is part of the plan: it touches only the commands
// that follow them.
func (t *Timeline) hold(gates ...gate) {
	switch {
	case t.releasing:
	case t.delivering != nil:
		t.withdraw(t.delivering.number, gates...)
	default:
		t.withdraw(0, gates...)
		for _, g := range gates {
			if g.subschedule != 0 && g.apid == AllAPIDs && t.cfg.OnHold != nil {
				t.cfg.OnHold(g.subschedule)
			}
		}
	}
}

// withdraw marks the commands released after that number which must pass one of gates.
func (t *Timeline) withdraw(after uint64, gates ...gate) {
	for _, f := range t.flights {
		f.held = f.held || f.number > after && slices.ContainsFunc(gates, func(g gate) bool {
			return (g.subschedule == 0 || g.subschedule == f.subschedule) && (g.apid == AllAPIDs || g.apid == f.ref.APID())
		})
	}
}
