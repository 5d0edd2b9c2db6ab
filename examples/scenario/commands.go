package scenario

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"go.yaml.in/yaml/v4"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/pus/dpuboot"
	"github.com/lagrange/lagrange/pus/route"
	"github.com/lagrange/lagrange/sce/database"
)

// Command is a telecommand that a scenario can name.
type Command struct {
	// Usage is the name and the arguments, as in "lcl-on LCL".
	Usage  string
	Effect string

	build func(*args) pus.TC
}

// Commands lists the commands that have a name.
func Commands() []Command {
	return slices.Concat(operationsCommands(), platformCommands(), coolerCommands())
}

// commandTable is built once: a timeline may name 100,000 commands. It is only read.
var commandTable = sync.OnceValues(func() (all []Command, names []string) {
	all = Commands()
	for _, c := range all {
		names = append(names, strings.Fields(c.Usage)[0])
	}
	return all, names
})

func plain(tc pus.TC) func(*args) pus.TC { return func(*args) pus.TC { return tc.Clone() } }

func operationsCommands() []Command {
	return []Command{
		{"ping UNIT", "connection test", func(a *args) pus.TC { return pus.Ping().To(a.apid()) }},
		{"function UNIT FUNCTION ACTIVITY [WORD...]", "any TC(8,4)", func(a *args) pus.TC {
			apid := a.apid()
			return pus.Function(a.byte(), a.byte(), a.wordList()...).To(apid)
		}},
		{"timeline-start", "start the timeline", plain(mtl.Start())},
		{"timeline-stop", "stop the timeline", plain(mtl.Stop())},
		{"timeline-clear", "empty and stop the timeline", plain(mtl.Clear())},
		{"subschedule-enable NUMBER...", "enable subschedules", func(a *args) pus.TC { return mtl.EnableSubschedules(a.word(), a.wordList()...) }},
		{"subschedule-disable NUMBER...", "disable subschedules", func(a *args) pus.TC { return mtl.DisableSubschedules(a.word(), a.wordList()...) }},
		{"action-enable UNIT EVENT", "enable an event's action, on both sides", func(a *args) pus.TC { return eat.Enable(a.keys()...) }},
		{"action-disable UNIT EVENT", "disable it", func(a *args) pus.TC { return eat.Disable(a.keys()...) }},
		{"action-delete UNIT EVENT", "delete it", func(a *args) pus.TC { return eat.Delete(a.keys()...) }},
		{"procedure-start PROCEDURE [PARAMETER=VALUE...]", "start a procedure", startProcedure},
		{"procedure-stop [PROCEDURE]", "stop a procedure, or all", func(a *args) pus.TC {
			if len(a.words) == 0 {
				return obcp.Stop(obcp.All)
			}
			return obcp.Stop(a.procedure().ID)
		}},
		{"procedure-suspend PROCEDURE", "suspend a procedure", func(a *args) pus.TC { return obcp.Suspend(a.procedure().ID) }},
		{"procedure-resume PROCEDURE", "resume it", func(a *args) pus.TC { return obcp.Resume(a.procedure().ID) }},
		{"routing UNIT on|off", "switch low-priority ground commands to a unit", func(a *args) pus.TC {
			if path := (route.Path{APID: a.apid(), Source: pus.SourceGround}); a.on() {
				return route.Enable(path)
			} else {
				return route.Disable(path)
			}
		}},
		{"clock-step +|-TIME", "move the on-board time", func(a *args) pus.TC {
			const from = 1 << 31 * pus.Second // only the difference counts
			text := a.next()
			d, err := parseSpan(strings.TrimLeft(text, "+-"))
			if a.check(err); strings.HasPrefix(text, "-") {
				d = -d
			}
			return clock.Set(from, from.Add(d))
		}},
		{"clock-sync UNIT", "set a unit's clock from the central one", func(a *args) pus.TC { return clock.Synchronise(a.apid()) }},
		{"clock-verify UNIT", "have both clocks report their time", func(a *args) pus.TC { return clock.Verify(a.apid()) }},
	}
}

func platformCommands() []Command {
	return []Command{
		{"lcl-on LCL", "switch an LCL on, by number or name", func(a *args) pus.TC { return pcdu.On(a.p.lcl(a.node, a.rest())) }},
		{"lcl-off LCL", "switch it off, which also clears a trip", func(a *args) pus.TC { return pcdu.Off(a.p.lcl(a.node, a.rest())) }},
		{"mode MODE", "enter a mode", func(a *args) pus.TC { return fdir.SetMode(a.p.mode(a.node, a.rest())) }},
		{"autonomy AFS|AFO", "set the autonomy", func(a *args) pus.TC {
			return fdir.SetAutonomy([]fdir.Autonomy{fdir.AFS, fdir.AFO}[a.pick("autonomy", "AFS", "AFO")])
		}},
		{"rearm cdmu|acc", "declare both processors of a computer healthy", func(a *args) pus.TC {
			return fdir.Rearm(fdir.Computer(a.pick("computer", "cdmu", "acc")))
		}},
		{"detection on|off FAILURE", "switch the detection of a failure of level 0 to 2", func(a *args) pus.TC {
			on := a.on()
			return fdir.EnableDetection(a.detection(), on)
		}},
		{"recovery on|off FAILURE", "switch its recovery", func(a *args) pus.TC {
			on := a.on()
			return fdir.EnableRecovery(a.detection(), on)
		}},
		{"bus A|B", "move the traffic to a medium", func(a *args) pus.TC { return mil1553.SelectSide(a.side()) }},
		{"bus-health A|B good|bad", "mark a medium", func(a *args) pus.TC {
			return mil1553.SetHealth(a.side(), a.pick("health", "good", "bad") == 0)
		}},
		{"terminal UNIT nominal|redundant on|off", "declare a terminal on and well, or off", func(a *args) pus.TC {
			if rt := a.terminal(); a.on() {
				return mil1553.Configure(rt, mil1553.On|mil1553.Valid|mil1553.WellTC|mil1553.WellTM, 0)
			} else {
				return mil1553.Configure(rt, 0, mil1553.On)
			}
		}},
		{"terminal-fdir UNIT nominal|redundant on|off", "switch the bus FDIR of a terminal", func(a *args) pus.TC {
			if rt := a.terminal(); a.on() {
				return mil1553.Configure(rt, mil1553.FDIREnabled, 0)
			} else {
				return mil1553.Configure(rt, 0, mil1553.FDIREnabled)
			}
		}},
		{"mark-on CODE", "mark a unit on for thermal control", func(a *args) pus.TC { return thermal.MarkOn(a.word()) }},
		{"mark-off CODE", "mark it off", func(a *args) pus.TC { return thermal.MarkOff(a.word()) }},
		{"science-monitor UNIT on|off", "switch the check on an instrument's packet count", func(a *args) pus.TC {
			name := a.p.unit(a.scalar())
			id, ok := a.p.model.Pool.Lookup(name + " packets")
			if !ok {
				a.check(fmt.Errorf("the packets of %s are not counted", name))
			}
			if a.on() {
				return monitor.Enable(uint16(id))
			}
			return monitor.Disable(uint16(id))
		}},
		{"force-boot UNIT [primary|secondary]", "start a Herschel instrument from its EEPROM", func(a *args) pus.TC {
			apid, c := a.apid(), dpuboot.ForceBoot
			if len(a.words) > 0 {
				c = dpuboot.ForceBootPrimary + dpuboot.Command(a.pick("partition", "primary", "secondary"))
			}
			return c.TC().To(apid)
		}},
	}
}

// command reads a command by name. The result has its APID and asks for reports.
func (p *parser) command(n *yaml.Node) pus.TC {
	a := &args{p: p, node: n, words: strings.Fields(p.text(n))}
	name := a.next()
	var tc pus.TC
	if isDatabaseName(name) && p.needCooler(n) {
		tc = p.databaseCommand(name, a)
	} else {
		all, names := commandTable()
		i := slices.Index(names, p.choose(n, "command", strings.ReplaceAll(name, "_", "-"), names))
		if i < 0 {
			return tc
		}
		a.usage = all[i].Usage
		tc = all[i].build(a)
		tc.Ack = acknowledged
	}
	if len(a.words) > 0 {
		a.check(fmt.Errorf("%.40q is one argument too many", a.words[0]))
	}
	tc.APID = cmp.Or(tc.APID, spacecraft.CDMS)
	_, err := profile.AppendTC(nil, tc)
	p.check(n, err)
	return tc
}

// isDatabaseName recognises the cooler's names, such as SC010530.
func isDatabaseName(name string) bool {
	return len(name) == 8 && strings.EqualFold(name[:2], "SC") && name[2] >= '0' && name[2] <= '9'
}

func (p *parser) databaseCommand(name string, a *args) (tc pus.TC) {
	var err error
	if p.db == nil {
		if p.db, err = database.New(); !p.check(a.node, err) {
			return tc
		}
	}
	tc, err = p.db.Build(name, a.assignments()...)
	p.check(a.node, err)
	return tc
}

func startProcedure(a *args) pus.TC {
	procedure := a.procedure()
	var names []string
	for _, param := range procedure.Params {
		names = append(names, param.Name)
	}
	var values []obcp.Arg
	for _, given := range a.assignments() {
		i := slices.Index(names, a.p.choose(a.node, "parameter", given.Name, names))
		value, err := parseNumber(given.Value, math.MaxUint64)
		a.check(err)
		values = append(values, obcp.Arg{Param: uint16(i + 1), Value: value})
	}
	return obcp.Start(procedure.ID, values...)
}
