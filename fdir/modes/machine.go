package modes

import (
	"errors"
	"fmt"
	"math"

	"github.com/lagrange/lagrange/pus"
)

var (
	// ErrNoMode refuses a name or an ID that no mode has.
	ErrNoMode = pus.NewError(pus.CodeData, "no such mode")
	// ErrTransition refuses a mode that may not follow the present one, or whose
	// guard says no.
	ErrTransition = pus.NewError(pus.CodeState, "transition not allowed")
)

// Machine holds the present mode. It is not safe for concurrent use.
type Machine struct {
	cfg        Config
	modes      []*mode
	current    *mode
	afterReset *mode
	unsent     []pus.TC // of the current mode's entry
	timed      bool     // end is set
	end        pus.Time
	revision   uint64
}

type cause uint16

const (
	byCommand cause = iota
	byTime
	byReset
)

// Mode returns the name of the present mode.
func (m *Machine) Mode() string { return m.current.Name }

// ID returns the number of the present mode.
func (m *Machine) ID() uint16 { return m.current.ID }

// Names returns the names of the modes, in the order of Config.Modes.
func (m *Machine) Names() []string {
	names := make([]string, len(m.modes))
	for i, each := range m.modes {
		names[i] = each.Name
	}
	return names
}

// Allows reports whether one mode may follow another. It asks no guard.
func (m *Machine) Allows(from, to string) bool {
	a, errA := m.find(from)
	b, errB := m.find(to)
	return errA == nil && errB == nil && a.leadsTo(b)
}

// Enter changes the mode and sends its entry. Commands for which there is no room
// wait for a tick, unless another mode is entered first: then they are reported
// lost, since they might undo that mode's entry.
func (m *Machine) Enter(name string) error {
	to, err := m.find(name)
	if err != nil {
		return fmt.Errorf("modes: %w: %v", ErrNoMode, err)
	}
	return m.request(to, byCommand)
}

func (m *Machine) request(to *mode, why cause) error {
	if !m.current.leadsTo(to) {
		return fmt.Errorf("modes: %w: %s may not follow %s", ErrTransition, to.Name, m.current.Name)
	}
	if to.Guard != nil && to != m.current {
		if err := to.Guard(); err != nil {
			return fmt.Errorf("modes: %w: %s is refused, since %v", ErrTransition, to.Name, err)
		}
	}
	m.enter(to, why)
	return nil
}

func (m *Machine) enter(to *mode, why cause) {
	from := m.current
	m.abandon(pus.CodeState)
	m.current, m.unsent, m.timed = to, to.Entry, false
	m.revision++
	m.raise(pus.Info, m.cfg.Events.Entered, from.ID, to.ID, uint16(why))
	m.send()
	if m.cfg.OnEnter != nil {
		m.cfg.OnEnter(from.Name, to.Name)
	}
}

func (m *Machine) send() {
	for ; len(m.unsent) > 0; m.unsent = m.unsent[1:] {
		if _, err := m.cfg.Commands.Send(m.unsent[0]); errors.Is(err, pus.ErrFull) {
			return
		} else if err != nil {
			m.raise(pus.Alarm, m.cfg.Events.Lost, m.current.ID, 1, uint16(pus.CodeOf(err)))
		}
	}
}

func (m *Machine) abandon(code pus.FailureCode) {
	if n := len(m.unsent); n > 0 {
		m.unsent = nil
		m.raise(pus.Alarm, m.cfg.Events.Lost, m.current.ID, uint16(min(n, math.MaxUint16)), uint16(code))
	}
}

func (m *Machine) raise(severity pus.Severity, id, a, b, c uint16) {
	m.cfg.Reports.Raise(pus.Event{Severity: severity, ID: id, Params: uint64(a)<<48 | uint64(b)<<32 | uint64(c)<<16})
}

// Tick sends what waits of an entry, and ends a mode whose time is up. That time
// counts from the first tick in the mode.
func (m *Machine) Tick(now pus.Time) {
	m.send()
	if m.timed && now >= m.end {
		_ = m.request(m.current.then, byTime) // a guard that refuses is asked again
	}
	if !m.timed && m.current.then != nil {
		m.timed, m.end = true, now.Add(m.current.For)
	}
}

// Reset does what a processor reset does: what waits of an entry is reported
// lost, and Config.AfterReset is entered, from any mode and without its guard.
// Without an AfterReset, the present mode is entered again.
func (m *Machine) Reset() {
	m.abandon(pus.CodeUnreachable)
	if m.afterReset != nil {
		m.enter(m.afterReset, byReset)
	} else {
		m.enter(m.current, byReset)
	}
}
