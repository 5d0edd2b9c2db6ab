package kit

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/lagrange/lagrange/examples/internal/layouts"
	"github.com/lagrange/lagrange/fdir/modes"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/pus/hk"
)

// Dictionary declares the satellite's packets and commands, as -database writes
// them. Monitors become alarms. Services 14 and 15 are served only where there
// are ground passes. To declare what Design.Extend adds, append to the result in
// your own Hooks.WriteDatabase.
func (s *Satellite) Dictionary() *dict.Dictionary {
	p := s.plan
	d := &dict.Dictionary{Name: p.Name, Profile: p.Profile}
	var pool []dict.Field
	fields := map[pus.ParamID]dict.Field{}
	for _, q := range s.Pool.Params() {
		fields[q.ID] = p.describe(dict.PoolField(q))
		pool = append(pool, fields[q.ID])
	}
	for i, u := range p.units {
		if u.APID != 0 {
			d.AddUnit(p.application(i, pool))
		}
	}
	for _, definition := range s.Housekeeping.Definitions() {
		name := fmt.Sprint([]string{"housekeeping_", "diagnostic_"}[definition.Kind], definition.SID)
		d.AddHousekeeping(name, s.computer.APID, definition, func(id pus.ParamID) dict.Field { return fields[id] })
	}
	// A name that the design chose wins over one of the kit's.
	own := p.ownCommands()
	d.Commands = append(d.Commands, s.kitCommands(fields)...)
	for i, c := range d.Commands {
		if slices.ContainsFunc(own, func(o dict.Command) bool { return dict.Identifier(o.Name) == dict.Identifier(c.Name) }) {
			d.Commands[i].Name = "standard_" + c.Name
		}
	}
	d.Commands = append(d.Commands, own...)
	return d
}

func (s *Satellite) writeDatabase(dir string) error { return layouts.Write(dir, s.Dictionary()) }

// numbered names the IDs that count from 1.
func numbered(names []string) []dict.State { return dict.States(append([]string{""}, names...)...) }

func (p *plan) application(unit int, pool []dict.Field) dict.Unit {
	u := dict.Unit{Name: p.units[unit].Name, APID: p.units[unit].APID, Central: unit == 0}
	for _, e := range p.events {
		if e.unit == unit {
			u.Events = append(u.Events, dict.State{Raw: int64(e.id), Name: e.Name})
		}
	}
	if u.Central {
		u.Services, u.Pool = []uint8{3, 9, 11, 12, 14, 15, 18, 19, 20}, pool
		for i, procedure := range p.Procedures {
			u.Procedures = append(u.Procedures, dict.State{Raw: int64(i + 1), Name: procedure.Name})
		}
	}
	return u
}

// describe adds a parameter's unit and states, and its monitors: the first that
// would trip on either side as a warning, and any further one as critical.
func (p *plan) describe(f dict.Field) dict.Field {
	i := int(f.ID) - 1
	if i < 0 || i >= len(p.params) { // one of Design.Extend
		return f
	}
	name := p.params[i].Name
	if f.Unit = p.params[i].Unit; name == "mode" {
		f.States = numbered(p.modeNames.list)
		return f
	}
	var lows, highs []float64
	for _, m := range p.Monitors {
		if place, _ := p.paramNames.find(m.Value); place == i {
			lows, highs = append(lows, m.Low), append(highs, -m.High)
		}
	}
	// nth returns the limit that is passed after n others, on the low side.
	nth := func(limits []float64, n int) float64 {
		slices.SortFunc(limits, func(a, b float64) int { return cmp.Compare(b, a) })
		return append(slices.Compact(slices.Clone(limits)), math.Inf(-1), math.Inf(-1))[n]
	}
	for n := range 2 {
		if l := (dict.Limit{Hard: n == 1, Low: nth(lows, n), High: -nth(highs, n)}); l.Low <= l.High && (!math.IsInf(l.Low, 0) || !math.IsInf(l.High, 0)) {
			f.Limits = append(f.Limits, l)
		}
	}
	return f
}

func (s *Satellite) kitCommands(fields map[pus.ParamID]dict.Field) []dict.Command {
	p, apid := s.plan, s.computer.APID
	lcls := numbered(p.unitNames.list[1:])
	commands := append(layouts.Platform(apid, lcls), dict.Like(modes.Enter(0).To(apid), "mode", "Enter a mode", layouts.Word("mode", numbered(p.modeNames.list)...)))
	if lcls != nil {
		commands = append(commands, dict.Like(pus.Function(cycleFunction, cycleActivity, 0).To(apid), "power_cycle", "Switch a unit off and on", layouts.Word("unit", lcls...)))
	}
	for _, q := range s.Pool.Params() {
		if tc, err := hk.SetValues(p.Profile, s.Pool, hk.Reading{ID: q.ID}); err == nil && q.Settable {
			f := fields[q.ID]
			f.Type.Bits = (f.Type.Bits + 7) / 8 * 8
			commands = append(commands, dict.Like(tc.To(apid), "set_"+f.Name, "Change a setting", dict.Field{Name: "value", Unit: f.Unit, Type: f.Type}))
		}
	}
	return commands
}

func (p *plan) ownCommands() (commands []dict.Command) {
	for i, c := range p.Commands {
		sample := pus.Function(ownFunction, uint8(i+1)).To(p.units[p.executor(c)].APID)
		command := dict.Like(sample, c.Name, c.Effect)
		for _, a := range c.Args {
			f := dict.Field{Name: a.Name, Type: dict.Float(64), Min: a.Min, Max: a.Max}
			if !a.Real {
				f.Type, f.Min, f.Max = dict.Int(32), max(math.Ceil(a.Min), math.MinInt32), min(math.Floor(a.Max), math.MaxInt32)
			}
			command.Fields = append(command.Fields, f)
		}
		commands = append(commands, command)
	}
	return commands
}
