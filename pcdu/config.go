package pcdu

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/lagrange/lagrange/internal/absent"
	"github.com/lagrange/lagrange/pus"
)

// A Load is told each time its LCL's output comes or goes. It is taken to start
// without power, so it is told at once if it is connected to an LCL that is on.
type Load interface {
	SetPower(on bool)
}

// LoadFunc makes a function a [Load].
type LoadFunc func(on bool)

// SetPower calls f.
func (f LoadFunc) SetPower(on bool) { f(on) }

// A Draw gives the power that a load takes now. It is asked only while its LCL
// is on, and what is not above zero counts as zero.
type Draw interface {
	Watts() float64
}

// DrawFunc makes a function a [Draw].
type DrawFunc func() float64

// Watts calls f.
func (f DrawFunc) Watts() float64 { return f() }

// Watts is a [Draw] that never changes.
type Watts float64

// Watts returns w.
func (w Watts) Watts() float64 { return float64(w) }

// LCL describes one latching current limiter.
type LCL struct {
	// ID is its number in telecommands.
	ID uint16
	// Name is optional, but no two may be the same.
	Name string
	// Limit is the current in amperes above which it trips. With 0, only a
	// short circuit trips it.
	Limit float64
	// Essential keeps it on when loads are shed.
	Essential bool
	// On is its state at the start.
	On bool
	// Loads and Draws are what it feeds. [Unit.Connect] adds more.
	Loads []Load
	Draws []Draw
}

// The default IDs of the unit's events, both sent as [pus.Exception].
const (
	// EventTrip says that an LCL tripped. Its Params are
	// LCL 16 | 0 16 | milliamperes 32, all ones for a short circuit.
	EventTrip uint16 = 0x140
	// EventShed says that loads were shed. Its Params count the LCLs opened.
	EventShed uint16 = 0x141
)

// Config configures a [Unit].
type Config struct {
	// LCLs are the outputs, in any order.
	LCLs []LCL
	// Gangs lists the IDs of LCLs that are wired in parallel. The members of a
	// gang switch and trip as one and share their draws equally, so connect each
	// load to just one of them. They must agree on Essential and On.
	Gangs [][]uint16
	// Voltage is that of the bus. The default is 28 V.
	Voltage float64
	// Period is how often currents are compared with their limits, besides at
	// the first tick after a switch-on or a short circuit. The default is 1 s.
	Period time.Duration
	// Reports, if set, takes the events. The unit is hardware, and works without.
	Reports pus.Reporter
	// Events replaces default event IDs.
	Events Events
	// Function is the unit's number in TC(8,4). The default is [Function].
	// [Commands] builds the telecommands for another.
	Function uint8
}

// Events holds a mission's own IDs for the unit's events. A zero field takes the
// constant of its name, such as [EventTrip].
type Events struct{ Trip, Shed uint16 }

// New returns a unit, and tells the loads of the LCLs that start on.
func New(cfg Config) (*Unit, error) {
	cfg.Voltage = cmp.Or(cfg.Voltage, 28)
	cfg.Period = cmp.Or(cfg.Period, time.Second)
	cfg.Function = cmp.Or(cfg.Function, Function)
	cfg.Events.Trip = cmp.Or(cfg.Events.Trip, EventTrip)
	cfg.Events.Shed = cmp.Or(cfg.Events.Shed, EventShed)
	u := &Unit{cfg: cfg}
	if err := u.build(); err != nil {
		return nil, fmt.Errorf("pcdu: %w: %v", pus.ErrConfig, err)
	}
	for _, c := range u.circuits {
		c.tell()
	}
	return u, nil
}

func (u *Unit) build() error {
	if v := u.cfg.Voltage; !(v > 0) || math.IsInf(v, 0) {
		return fmt.Errorf("voltage %v, want a number above 0", v)
	}
	if u.cfg.Period < 0 {
		return fmt.Errorf("period %v, want more than 0", u.cfg.Period)
	}
	for _, l := range slices.SortedFunc(slices.Values(u.cfg.LCLs), func(a, b LCL) int { return cmp.Compare(a.ID, b.ID) }) {
		_, named := u.Lookup(l.Name)
		switch {
		case u.find(l.ID) != nil:
			return fmt.Errorf("two LCLs have ID %d", l.ID)
		case named:
			return fmt.Errorf("two LCLs are named %q", l.Name)
		case !(l.Limit >= 0):
			return fmt.Errorf("LCL %d has a limit of %v A, want 0 or more", l.ID, l.Limit)
		case slices.ContainsFunc(l.Loads, absent.Is) || slices.ContainsFunc(l.Draws, absent.Is):
			return fmt.Errorf("LCL %d has a nil load or draw", l.ID)
		}
		u.outputs = append(u.outputs, &output{LCL: l})
	}
	for _, gang := range u.cfg.Gangs {
		c := new(circuit)
		for _, id := range gang {
			switch o := u.find(id); {
			case o == nil:
				return fmt.Errorf("gang %v names LCL %d, which does not exist", gang, id)
			case o.circuit != nil:
				return fmt.Errorf("LCL %d is ganged twice", id)
			case len(c.members) > 0 && (o.On != c.members[0].On || o.Essential != c.members[0].Essential):
				return fmt.Errorf("the LCLs of gang %v differ in On or Essential", gang)
			default:
				c.join(o)
			}
		}
	}
	for _, o := range u.outputs {
		if o.circuit == nil {
			new(circuit).join(o)
		}
		if o == o.circuit.members[0] {
			u.circuits = append(u.circuits, o.circuit)
		}
	}
	return nil
}
