package obcp

import (
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// ID identifies a procedure.
type ID uint16

// All stands for every procedure in [Stop] and [Engine.Stop]. No procedure has it.
const All ID = 0

// String gives the ID in hexadecimal, as in 0x1102.
func (id ID) String() string { return fmt.Sprintf("0x%04X", uint16(id)) }

// Procedure defines an on-board control procedure.
type Procedure struct {
	ID   ID
	Name string
	// Timeout ends the procedure with an error once it has run that long, not
	// counting time spent suspended. Zero means never.
	Timeout time.Duration
	// Params lists the parameters. Telecommands number them from 1.
	Params []Param
	// Run is the body. It must wait only through p, and keep p to itself. Nothing
	// can interrupt it: one that blocks, or loops without calling p, hangs
	// [Engine.Tick], whatever its Timeout.
	Run func(p *Proc)
}

// Param declares a parameter of a procedure.
type Param struct {
	Name    string
	Default uint64
	// Max, unless zero, is the largest value accepted.
	Max uint64
	// Min is the smallest.
	Min uint64
	// Once refuses a change after the run has read it, as for a choice of side.
	Once bool
}

func (p Param) accepts(value uint64) bool { return value >= p.Min && (p.Max == 0 || value <= p.Max) }

// bound words the limit that value breaks.
func (p Param) bound(value uint64) string {
	if value < p.Min {
		return fmt.Sprint("at least ", p.Min)
	}
	return fmt.Sprint("at most ", p.Max)
}

// Arg gives a value to the parameter with this number, counted from 1.
type Arg struct {
	Param uint16
	Value uint64
}

// Args numbers values from 1.
func Args(values ...uint64) []Arg {
	args := make([]Arg, len(values))
	for i, v := range values {
		args[i] = Arg{uint16(i + 1), v}
	}
	return args
}

func (p Procedure) label() string {
	if p.Name == "" {
		return "procedure " + p.ID.String()
	}
	return p.Name
}

func (p Procedure) validate() error {
	switch {
	case p.ID == All:
		return fmt.Errorf("%s has ID 0, which stands for all procedures", p.label())
	case p.Run == nil:
		return fmt.Errorf("%s has no Run", p.label())
	case p.Timeout < 0:
		return fmt.Errorf("%s has time-out %v, want 0 or more", p.label(), p.Timeout)
	}
	for i, param := range p.Params {
		if !param.accepts(param.Default) {
			return fmt.Errorf("%s: %s defaults to %d, want %s", p.label(), param.Name, param.Default, param.bound(param.Default))
		}
		if p.index(param) != i {
			return fmt.Errorf("%s has two parameters named %q", p.label(), param.Name)
		}
	}
	return nil
}

func (p Procedure) index(param Param) int {
	return slices.IndexFunc(p.Params, func(q Param) bool { return q.Name == param.Name })
}

// assign checks all of args, then writes them into values.
func (p Procedure) assign(values []uint64, args []Arg) error {
	for _, arg := range args {
		if arg.Param == 0 || int(arg.Param) > len(p.Params) {
			return fmt.Errorf("obcp: %w: parameter %d, but %s has %d", pus.ErrData, arg.Param, p.label(), len(p.Params))
		}
		if param := p.Params[arg.Param-1]; !param.accepts(arg.Value) {
			return fmt.Errorf("obcp: %w: %s of %s is %d, want %s", pus.ErrData, param.Name, p.label(), arg.Value, param.bound(arg.Value))
		}
	}
	for _, arg := range args {
		values[arg.Param-1] = arg.Value
	}
	return nil
}
