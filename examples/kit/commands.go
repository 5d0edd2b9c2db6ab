package kit

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/modes"
	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/hk"
)

// The kit's functions in TC(8,4).
const (
	// ownFunction has an activity for each of Design.Commands, from 1.
	ownFunction = 1
	// cycleFunction with cycleActivity is power-cycle. Its parameter is the LCL.
	cycleFunction, cycleActivity = 2, 1
)

func (p *plan) checkCommands() {
	if len(p.Commands) > math.MaxUint8 {
		p.failf("%d commands, want at most 255", len(p.Commands))
	}
	seen := names{what: "command", list: []string{"wait", "raise"}}
	for _, c := range p.Commands {
		where := fmt.Sprintf("command %q", c.Name)
		p.declareOwn(&seen, c.Name)
		if p.speaker(c.Unit, where); c.Run == nil {
			p.failf("%s has no Run", where)
		}
		args := names{what: "argument of " + c.Name}
		for _, a := range c.Args {
			if p.declareOwn(&args, a.Name); !(a.Min <= a.Max) {
				p.failf("%s: %s has Min %v and Max %v, want numbers in that order", where, a.Name, a.Min, a.Max)
			}
		}
	}
}

// executor returns the place of the unit that executes a command.
func (p *plan) executor(c Command) int {
	i, _ := p.unitNames.find(cmp.Or(c.Unit, p.Computer.Name))
	return i
}

// command reads one in words. On board, only failures are reported.
func (s *Satellite) command(text string) (pus.TC, error) {
	tc, err := s.run.Command(text)
	tc.Ack = 0
	return tc, err
}

func (s *Satellite) wireCommands() error {
	s.App.HandleActivity(cycleFunction, cycleActivity, pus.HandlerFunc(func(tc pus.TC) error {
		u, err := s.readCycle(tc)
		if err != nil {
			return err
		}
		return u.powerCycle()
	}))
	for i, c := range s.plan.Commands {
		s.units[s.plan.executor(c)].app.HandleActivity(ownFunction, uint8(i+1), pus.HandlerFunc(func(tc pus.TC) error {
			args, err := readArgs(c, tc)
			if err != nil {
				return err
			}
			for j, a := range c.Args {
				if v := args[j]; math.IsNaN(v) || math.IsInf(v, 0) {
					return fmt.Errorf("%w: %s is %v, want a number", pus.ErrData, a.Name, v)
				} else if (a.Min != 0 || a.Max != 0) && (v < a.Min || v > a.Max) {
					return fmt.Errorf("%w: %s is %s, want %s to %s", pus.ErrData, a.Name, number(v), number(a.Min), number(a.Max))
				}
			}
			return c.Run(s, args)
		}))
	}
	return nil
}

func number(v float64) string { return strconv.FormatFloat(v, 'g', 10, 64) }

func (s *Satellite) readCycle(tc pus.TC) (*unit, error) {
	_, _, f, err := tc.Activity()
	lcl := int(f.U16())
	if err = cmp.Or(err, f.End()); err != nil {
		return nil, err
	}
	if lcl == 0 || lcl >= len(s.units) {
		return nil, fmt.Errorf("%w: no unit has LCL %d", pus.ErrData, lcl)
	}
	return s.units[lcl], nil
}

func readArgs(c Command, tc pus.TC) ([]float64, error) {
	_, _, f, err := tc.Activity()
	args := make([]float64, len(c.Args))
	for i, a := range c.Args {
		if a.Real {
			args[i] = math.Float64frombits(f.U64())
		} else {
			args[i] = float64(int32(f.U32()))
		}
	}
	return args, cmp.Or(err, f.End())
}

// describeCommand puts in words the commands that no component knows.
func (s *Satellite) describeCommand(tc pus.TC) string {
	if words, ok := s.Monitors.DescribeTC(tc, s.run.Names()); ok && tc.APID == s.computer.APID {
		for i, c := range s.plan.checks {
			value := s.plan.params[c.Param-1].Name
			words = strings.Replace(words, fmt.Sprint("check ", c.ID, " on ", value), "the monitor "+s.plan.Monitors[i].Event+" on "+value, 1)
		}
		return words
	}
	switch function, activity, _, err := tc.Activity(); {
	case err != nil:
	case function == cycleFunction && activity == cycleActivity && tc.APID == s.computer.APID:
		if u, err := s.readCycle(tc); err == nil {
			return "switch " + u.Name + " off and on"
		}
	case function == ownFunction && activity >= 1 && int(activity) <= len(s.plan.Commands):
		c := s.plan.Commands[activity-1]
		u, words := s.units[s.plan.executor(c)], c.Name
		args, err := readArgs(c, tc)
		for i, a := range c.Args {
			words += " " + a.Name + "=" + number(args[i])
		}
		if err == nil && tc.APID == u.APID {
			return words + " to " + u.Name
		}
	}
	for _, u := range s.units[1:] { // the computer's are among the Describers
		if u.app != nil && u.APID == tc.APID {
			words, _ := u.app.DescribeTC(tc, s.run.Names())
			return words
		}
	}
	return ""
}

// pick reads one of the names, and returns its place.
func pick(n bench.Node, from *names) int {
	i, _ := from.find(n.Choice(from.what, from.list...))
	return i
}

func (s *Satellite) commands() []bench.Command {
	p := s.plan
	all := []bench.Command{{Usage: "mode NAME", Effect: "enter a mode: " + strings.Join(p.modeNames.list, ", "), Build: func(a *bench.Args) pus.TC {
		return modes.Enter(uint16(pick(a.Next(), &p.modeNames) + 1))
	}}}
	if len(p.Units) > 0 {
		all = append(all, bench.Command{Usage: "power-cycle UNIT", Effect: "switch a unit off and on, unless it was switched off", Build: func(a *bench.Args) pus.TC {
			return pus.Function(cycleFunction, cycleActivity, uint16(pick(a.Next(), &names{what: "switched unit", list: p.unitNames.list[1:]})+1))
		}})
	}
	if len(p.Monitors) > 0 {
		monitors := names{what: "monitor"}
		for _, m := range p.Monitors {
			monitors.list = append(monitors.list, m.Event)
		}
		build := func(tc func(...uint16) pus.TC) func(*bench.Args) pus.TC {
			return func(a *bench.Args) pus.TC { return tc(uint16(pick(a.Next(), &monitors) + 1)) }
		}
		all = append(all,
			bench.Command{Usage: "monitor-enable EVENT", Effect: "start the monitor that raises an event", Build: build(monitor.Enable)},
			bench.Command{Usage: "monitor-disable EVENT", Effect: "stop it", Build: build(monitor.Disable)})
	}
	if p.Profile.Tailored() {
		all = append(all, s.poolCommands()...)
	}
	for i, c := range p.Commands {
		all = append(all, p.ownCommand(c, uint8(i+1)))
	}
	return all
}

// poolCommands are those that only PUS-C has.
func (s *Satellite) poolCommands() []bench.Command {
	p := s.plan
	report := func(build func(pus.Profile, hk.Kind, ...uint16) (pus.TC, error)) func(*bench.Args) pus.TC {
		return func(a *bench.Args) pus.TC {
			tc, err := build(p.Profile, hk.Housekeeping, uint16(a.Next().Number(math.MaxUint16)))
			a.Node.Check(err)
			return tc
		}
	}
	all := []bench.Command{
		{Usage: "report-enable SID", Effect: "start a housekeeping report", Build: report(hk.Enable)},
		{Usage: "report-disable SID", Effect: "stop it", Build: report(hk.Disable)},
	}
	settings := names{what: "setting"}
	for _, v := range p.Values {
		if v.Setting {
			settings.list = append(settings.list, v.Name)
		}
	}
	if len(settings.list) == 0 {
		return all
	}
	return append(all, bench.Command{Usage: "set VALUE NUMBER", Effect: "change a setting: " + strings.Join(settings.list, ", "), Build: func(a *bench.Args) pus.TC {
		id, _ := s.Pool.Lookup(settings.list[pick(a.Next(), &settings)])
		tc, err := hk.SetValues(p.Profile, s.Pool, hk.Reading{ID: id, Real: a.Next().Real()})
		a.Node.Check(err)
		return tc
	}})
}

// ownCommand leaves the range of an argument to the unit, so that a scenario can
// try its refusal.
func (p *plan) ownCommand(c Command, activity uint8) bench.Command {
	usage, effect := c.Name, c.Effect
	for _, a := range c.Args {
		if usage += " " + strings.ToUpper(a.Name); a.Min != 0 || a.Max != 0 {
			effect += fmt.Sprintf("; %s is %s to %s", strings.ToUpper(a.Name), number(a.Min), number(a.Max))
		}
	}
	return bench.Command{Usage: usage, Effect: strings.TrimPrefix(effect, "; "), Build: func(words *bench.Args) pus.TC {
		tc := pus.Function(ownFunction, activity).To(p.units[p.executor(c)].APID)
		for _, a := range c.Args {
			word := words.Next()
			switch v := word.Real(); {
			case a.Real:
				tc.Data = binary.BigEndian.AppendUint64(tc.Data, math.Float64bits(v))
			case v != math.Trunc(v) || v < math.MinInt32 || v > math.MaxInt32:
				word.Failf("%s is %s, want a whole number that fits 32 bits", a.Name, number(v))
			default:
				tc.Data = binary.BigEndian.AppendUint32(tc.Data, uint32(int32(v)))
			}
		}
		return tc
	}}
}
