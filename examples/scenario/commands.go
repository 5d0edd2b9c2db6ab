package scenario

import (
	"math"

	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/pus/dpuboot"
	"github.com/lagrange/lagrange/pus/route"
)

func command(usage, effect string, build func(a *bench.Args) pus.TC) bench.Command {
	return bench.Command{Usage: usage, Effect: effect, Build: build}
}

func word(n bench.Node) uint16 { return uint16(n.Number(math.MaxUint16)) }

func on(n bench.Node) bool { return n.Choice("setting", "off", "on") == "on" }

func medium(n bench.Node) mil1553.Side { return mil1553.SideA + mil1553.Side(pick(n, "bus", "A", "B")) }

func (s *subject) commands() []bench.Command {
	return []bench.Command{
		command("routing UNIT on|off", "switch low-priority ground commands to a unit", func(a *bench.Args) pus.TC {
			path := route.Path{APID: a.Next().APID(), Source: pus.SourceGround}
			if on(a.Next()) {
				return route.Enable(path)
			}
			return route.Disable(path)
		}),
		command("clock-step +|-TIME", "move the on-board time", func(a *bench.Args) pus.TC {
			const from = 1 << 31 * pus.Second // only the difference counts
			return clock.Set(from, from.Add(a.Next().Offset()))
		}),
		command("clock-sync UNIT", "set a unit's clock from the central one", func(a *bench.Args) pus.TC { return clock.Synchronise(a.Next().APID()) }),
		command("clock-verify UNIT", "have both clocks report their time", func(a *bench.Args) pus.TC { return clock.Verify(a.Next().APID()) }),
		command("mode MODE", "enter a mode", func(a *bench.Args) pus.TC { return fdir.SetMode(named(a.Rest(), "mode", fdir.Launch, fdir.Survival)) }),
		command("autonomy AFS|AFO", "set the autonomy", func(a *bench.Args) pus.TC {
			return fdir.SetAutonomy([]fdir.Autonomy{fdir.AFS, fdir.AFO}[pick(a.Next(), "autonomy", "AFS", "AFO")])
		}),
		command("rearm cdmu|acc", "declare both processors of a computer healthy", func(a *bench.Args) pus.TC {
			return fdir.Rearm(fdir.Computer(pick(a.Next(), "computer", "cdmu", "acc")))
		}),
		command("detection on|off FAILURE", "switch the detection of a failure of level 0 to 2", func(a *bench.Args) pus.TC {
			enabled := on(a.Next())
			return fdir.EnableDetection(s.detection(a.Rest()), enabled)
		}),
		command("recovery on|off FAILURE", "switch its recovery", func(a *bench.Args) pus.TC {
			enabled := on(a.Next())
			return fdir.EnableRecovery(s.detection(a.Rest()), enabled)
		}),
		command("bus A|B", "move the traffic to a medium", func(a *bench.Args) pus.TC { return mil1553.SelectSide(medium(a.Next())) }),
		command("bus-health A|B good|bad", "mark a medium", func(a *bench.Args) pus.TC {
			return mil1553.SetHealth(medium(a.Next()), a.Next().Choice("health", "good", "bad") == "good")
		}),
		command("terminal UNIT nominal|redundant on|off", "declare a terminal on and well, or off",
			s.configure(mil1553.On|mil1553.Valid|mil1553.WellTC|mil1553.WellTM, mil1553.On)),
		command("terminal-fdir UNIT nominal|redundant on|off", "switch the bus FDIR of a terminal", s.configure(mil1553.FDIREnabled, mil1553.FDIREnabled)),
		command("mark-on CODE", "mark a unit on for thermal control", func(a *bench.Args) pus.TC { return thermal.MarkOn(word(a.Next())) }),
		command("mark-off CODE", "mark it off", func(a *bench.Args) pus.TC { return thermal.MarkOff(word(a.Next())) }),
		command("science-monitor UNIT on|off", "switch the check on an instrument's packet count", func(a *bench.Args) pus.TC {
			name := a.Next().Unit().Name
			id, ok := s.craft.Pool.Lookup(name + " packets")
			if !ok {
				a.Node.Failf("the packets of %s are not counted", name)
			}
			if on(a.Next()) {
				return monitor.Enable(uint16(id))
			}
			return monitor.Disable(uint16(id))
		}),
		command("force-boot UNIT [primary|secondary]", "start a Herschel instrument from its EEPROM", func(a *bench.Args) pus.TC {
			apid, c := a.Next().APID(), dpuboot.ForceBoot
			if a.More() {
				c = dpuboot.ForceBootPrimary + dpuboot.Command(pick(a.Next(), "partition", "primary", "secondary"))
			}
			return c.TC().To(apid)
		}),
	}
}

// configure builds the command that sets some flags of a terminal, or clears others.
func (s *subject) configure(set, clear mil1553.Flags) func(*bench.Args) pus.TC {
	return func(a *bench.Args) pus.TC {
		u, err := s.craft.Unit(a.Next().Text())
		if a.Node.Check(err); len(u.Addresses) == 0 {
			a.Node.Failf("%s has no terminal", u.Name)
			return pus.TC{}
		}
		rt := u.Addresses[pick(a.Next(), "side", "nominal", "redundant")]
		if on(a.Next()) {
			return mil1553.Configure(rt, set, 0)
		}
		return mil1553.Configure(rt, 0, clear)
	}
}

func (s *subject) detection(n bench.Node) fdir.DetectionID {
	return s.craft.Detections()[pick(n, "failure", s.parts("failure")...)].ID
}
