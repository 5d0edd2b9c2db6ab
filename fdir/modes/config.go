package modes

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/internal/suggest"
	"github.com/lagrange/lagrange/pus"
)

// Mode describes one mode.
type Mode struct {
	// Name is required, and has at most 64 bytes. Names match in either case.
	Name string
	// ID is its number in packets. The default is its place in the list, from 1.
	ID uint16
	// To lists the modes that may follow it. If it is empty, any may. A mode may
	// always be entered again, which repeats its entry.
	To []string
	// FromAny lets it follow any mode, whatever their To says: a safe mode.
	FromAny bool
	// Guard, if set, is asked before the mode is entered from another, and
	// refuses that by returning an error.
	Guard func() error
	// Entry is sent, in order, each time the mode is entered.
	Entry []pus.TC
	// For, if set, is how long the mode lasts before Then is entered. If the
	// guard of Then refuses, it is asked again at each tick.
	For  time.Duration
	Then string
}

// The default IDs of the machine's events.
const (
	// EventEntered, sent as [pus.Info], says that a mode was entered. Its Params
	// are old mode 16 | new mode 16 | cause 16 | 0 16, where the cause is 0 for a
	// command, 1 for the end of the old mode's time and 2 for a reset.
	EventEntered uint16 = 0x180
	// EventLost, sent as [pus.Alarm], says that commands of an entry were never
	// sent. Its Params are mode 16 | commands 16 | failure code 16 | 0 16.
	EventLost uint16 = 0x181
)

// Events holds a mission's own IDs for the machine's events. A zero field takes
// the constant of its name, such as [EventEntered].
type Events struct{ Entered, Lost uint16 }

// Config configures a [Machine].
type Config struct {
	// Modes are 1 to 256.
	Modes []Mode
	// Start is the mode at the start, whose entry is not sent. The default is the first.
	Start string
	// AfterReset, if set, is the mode that [Machine.Reset] enters.
	AfterReset string
	// Commands takes the entries' telecommands. It is required if there are any.
	Commands pus.Commander
	// Reports takes the events. It is required.
	Reports pus.Reporter
	// OnEnter, if set, is told each entry, after its commands were sent or queued.
	OnEnter func(from, to string)
	// Function is the machine's number in TC(8,4). The default is [Function].
	Function uint8
	// Events replaces default event IDs.
	Events Events
}

// New returns a machine that is in its starting mode.
func New(cfg Config) (*Machine, error) {
	cfg.Function = cmp.Or(cfg.Function, Function)
	cfg.Events = Events{cmp.Or(cfg.Events.Entered, EventEntered), cmp.Or(cfg.Events.Lost, EventLost)}
	m := &Machine{cfg: cfg}
	if err := m.build(); err != nil {
		return nil, fmt.Errorf("modes: %w: %v", pus.ErrConfig, err)
	}
	return m, nil
}

// mode is a Mode with its names resolved.
type mode struct {
	Mode
	to   []*mode
	then *mode
}

func (m *Machine) build() (err error) {
	if m.cfg.Reports == nil {
		return errors.New("no Reports")
	}
	if n := len(m.cfg.Modes); n < 1 || n > 256 {
		return fmt.Errorf("%d modes, want 1 to 256", n)
	}
	for i, given := range m.cfg.Modes {
		given.ID = cmp.Or(given.ID, uint16(i+1))
		if err := m.add(given); err != nil {
			return err
		}
	}
	for _, each := range m.modes {
		if err := m.resolve(each); err != nil {
			return fmt.Errorf("mode %q: %w", each.Name, err)
		}
	}
	if m.current, err = m.find(cmp.Or(m.cfg.Start, m.modes[0].Name)); err != nil {
		return fmt.Errorf("the Start: %w", err)
	}
	if m.cfg.AfterReset != "" {
		if m.afterReset, err = m.find(m.cfg.AfterReset); err != nil {
			return fmt.Errorf("the AfterReset: %w", err)
		}
	}
	return nil
}

func (m *Machine) add(given Mode) error {
	switch {
	case given.Name == "" || len(given.Name) > 64:
		return fmt.Errorf("mode %d has a name of %d bytes, want 1 to 64", given.ID, len(given.Name))
	case slices.ContainsFunc(m.modes, func(o *mode) bool { return strings.EqualFold(o.Name, given.Name) }):
		return fmt.Errorf("two modes are named %q", given.Name)
	case m.byID(given.ID) != nil:
		return fmt.Errorf("modes %q and %q both have ID %d", m.byID(given.ID).Name, given.Name, given.ID)
	case len(given.Entry) > 0 && m.cfg.Commands == nil:
		return fmt.Errorf("mode %q has an Entry, but there is no Commands", given.Name)
	case given.For < 0 || (given.For == 0) != (given.Then == ""):
		return fmt.Errorf("mode %q has For %v and Then %q, want a time above 0 and a mode, or neither", given.Name, given.For, given.Then)
	}
	given.Entry = slices.Clone(given.Entry)
	for i, tc := range given.Entry {
		given.Entry[i] = tc.Clone()
	}
	m.modes = append(m.modes, &mode{Mode: given})
	return nil
}

func (m *Machine) resolve(from *mode) (err error) {
	for _, name := range from.To {
		to, err := m.find(name)
		if err != nil {
			return fmt.Errorf("in To: %w", err)
		}
		from.to = append(from.to, to)
	}
	if from.Then == "" {
		return nil
	}
	if from.then, err = m.find(from.Then); err != nil {
		return fmt.Errorf("in Then: %w", err)
	}
	if !from.leadsTo(from.then) {
		return fmt.Errorf("its Then, %q, is not in its To", from.Then)
	}
	return nil
}

func (from *mode) leadsTo(to *mode) bool {
	return to == from || to.FromAny || len(from.to) == 0 || slices.Contains(from.to, to)
}

func (m *Machine) find(name string) (*mode, error) {
	i, err := suggest.Find("mode", name, m.Names()...)
	if err != nil {
		return nil, err
	}
	return m.modes[i], nil
}

func (m *Machine) byID(id uint16) *mode {
	for _, each := range m.modes {
		if each.ID == id {
			return each
		}
	}
	return nil
}
