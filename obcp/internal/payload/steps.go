package payload

import (
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
)

// Proc is a run of a procedure, with the steps that recur in the tables.
type Proc struct{ *obcp.Proc }

// Command sends a telecommand to the central computer.
func (p Proc) Command(tc pus.TC) { p.Send(tc.To(CDMS)) }

func (p Proc) each(build func(uint16) pus.TC, ids []uint16) {
	for _, id := range ids {
		p.Command(build(id))
	}
}

// DisableActions sends one TC(19,5) for all the keys.
func (p Proc) DisableActions(keys ...[]eat.Key) { p.Command(eat.Disable(slices.Concat(keys...)...)) }

// EnableActions sends one TC(19,4) for all the keys.
func (p Proc) EnableActions(keys ...[]eat.Key) { p.Command(eat.Enable(slices.Concat(keys...)...)) }

// DisableRelease sends one TC(11,2) for the subschedules that the parameters name.
func (p Proc) DisableRelease(subschedules ...obcp.Param) {
	var s mtl.Selection
	for _, param := range subschedules {
		s.Subschedules = append(s.Subschedules, uint16(p.Param(param)))
	}
	p.Command(mtl.Disable(s))
}

// EnableRelease sends TC(11,1) for the subschedule that the parameter names.
func (p Proc) EnableRelease(subschedule obcp.Param) {
	p.Command(mtl.EnableSubschedules(uint16(p.Param(subschedule))))
}

// Start sends TC(18,3), which starts a procedure with its defaults.
func (p Proc) Start(id obcp.ID) { p.Send(Start(id)) }

// Stop sends TC(18,4).
func (p Proc) Stop(id obcp.ID) { p.Command(obcp.Stop(id)) }

// StopIfRunning sends TC(18,4) only if the procedure runs.
func (p Proc) StopIfRunning(id obcp.ID) {
	if p.Running(id) {
		p.Note("a procedure that would undo this one is running")
		p.Stop(id)
	}
}

// SwitchOff sends TC(8,4,112,3) for each LCL.
func (p Proc) SwitchOff(lcls ...uint16) { p.each(pcdu.Off, lcls) }

// SwitchOn sends TC(8,4,112,5).
func (p Proc) SwitchOn(lcl uint16) { p.Command(pcdu.On(lcl)) }

// MarkOff sends TC(8,4,116,25) for each unit.
func (p Proc) MarkOff(units ...uint16) { p.each(thermal.MarkOff, units) }

// MarkOn sends TC(8,4,116,26) for each unit.
func (p Proc) MarkOn(units ...uint16) { p.each(thermal.MarkOn, units) }

// Configure sends TC(8,4,10,1), which sets and clears flags of one terminal.
func (p Proc) Configure(rt mil1553.Address, set, clear mil1553.Flags) {
	p.Command(mil1553.Configure(rt, set, clear))
}

// DeclareBoth sets and clears flags of both terminals of a unit.
func (p Proc) DeclareBoth(u mil1553.Unit, set, clear mil1553.Flags) {
	for _, rt := range u.Addresses {
		p.Configure(rt, set, clear)
	}
}

// DeclareOff declares both terminals of a unit off.
func (p Proc) DeclareOff(u mil1553.Unit) { p.DeclareBoth(u, 0, mil1553.On) }

// DeclareOffAndInvalid declares both terminals of a unit off and invalid.
func (p Proc) DeclareOffAndInvalid(u mil1553.Unit) { p.DeclareBoth(u, 0, mil1553.On|mil1553.Valid) }

// Issue sends TM(5,4) with no parameters.
func (p Proc) Issue(event uint16) { p.Raise(pus.Event{Severity: pus.Alarm, ID: event}) }

// Value reads the data pool. A missing parameter ends the procedure with an error,
// since a guess could switch off a healthy instrument.
func (p Proc) Value(id pus.ParamID) int64 {
	value, ok := p.Read(id)
	if !ok {
		p.Fail(fmt.Errorf("%w: parameter %#04x of the data pool, which Params provides", pus.ErrNotFound, uint16(id)))
	}
	return value
}

// Flags reads a terminal's flags from the data pool.
func (p Proc) Flags(id pus.ParamID) mil1553.Flags { return mil1553.Flags(p.Value(id)) }

// BySide returns the one of a pair that a side parameter chooses.
func BySide[T any](p Proc, side obcp.Param, nominal, redundant T) T {
	if p.Param(side) == 0 {
		return nominal
	}
	return redundant
}
