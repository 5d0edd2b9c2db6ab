package invariant

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/internal/symptom"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

// linkTime covers a frame of the bus, and the 10 s for which its recovery rests
// after an alarm.
const linkTime = 15 * time.Second

func always() bool { return true }

// central matches the events of the central computer.
func central(match func(pus.Event) bool) func(pus.TM) bool {
	return func(tm pus.TM) bool {
		if tm.APID != spacecraft.CDMS || !tm.IsEvent() {
			return false
		}
		e, _ := pus.ParseEvent(tm)
		return match(e)
	}
}

// symptomOf returns the zero value for a fault that has no detection time.
func (c *Checker) symptomOf(f *fault) symptom.Symptom {
	switch f.Kind {
	case "bus-dead", "bus-loop-back":
		return c.deadMedium(f)
	case "rt-dead":
		return c.deadTerminal(f)
	case "rt-deaf", "rt-miscount":
		return symptom.Symptom{Within: linkTime, InView: func() bool { return f.provoked && c.supervised(f) }, Shows: refusalOf(f.unit)}
	case "rt-mute", "rt-busy", "hang":
		return c.silence(f)
	case "reject":
		return symptom.Symptom{Within: linkTime, Shows: refusalOf(f.unit), InView: func() bool {
			return f.provoked && c.inTouch(f.unit) && !c.inForce(func(g *fault) bool { return g.Kind == "ignore" && g.unit == f.unit })
		}}
	case "alarm":
		return alarm(f)
	case "failure":
		return c.failure(f)
	case "lcl-short":
		return symptom.Symptom{Within: 2 * time.Second, InView: func() bool { return c.s.Power.IsOn(f.LCL) }, Shows: central(func(e pus.Event) bool {
			return e.ID == pcdu.EventTrip && (word(e, 0) == f.LCL || c.s.Cooler != nil && word(e, 0) >= compressors[1][0])
		})}
	case "heater-open":
		return c.coldPlace(f)
	case "mtl-corrupt":
		return c.corruptCommand()
	case "cooler", "jt-plug":
		return c.coolerFault(f)
	case "rt-glitch":
		return c.glitch(f)
	case "sgm-damage":
		return c.damagedMemory(f)
	case "dpu-memory":
		return c.badPages(f)
	case "unit-dead", "thruster-open":
		return c.deadEquipment(f)
	case "array-lost":
		return c.drain(f)
	}
	return symptom.Symptom{}
}

func (c *Checker) deadMedium(f *fault) symptom.Symptom {
	watched := func(u *unit) bool {
		rt, ok := c.s.Bus.Active(u.Addresses[0])
		return ok && c.s.Bus.Flags(rt).Has(mil1553.FDIREnabled)
	}
	return symptom.Symptom{
		Within: linkTime,
		InView: c.unlessSilent(f, func() bool { return c.s.Bus.Side() == f.side && c.findUnit(watched) != nil },
			func() bool { return c.s.Bus.Side() != f.side }),
		Shows: central(func(e pus.Event) bool {
			return e.ID == eventMedium || e.ID == eventLevel3 || e.ID == eventUnrecovered
		}),
	}
}

func (c *Checker) deadTerminal(f *fault) symptom.Symptom {
	return symptom.Symptom{
		Within: linkTime,
		InView: c.unlessSilent(f, func() bool { return c.supervised(f) }, func() bool { return !c.s.Bus.Flags(f.rt).Has(mil1553.Valid) }),
		Shows: central(func(e pus.Event) bool {
			return e.ID == eventMedium || e.ID == eventLevel3 || e.ID == eventUnrecovered ||
				isBusEvent(e) && e.ID != eventGlitch && slices.Contains(f.unit.Addresses, mil1553.ParseDetail(e).RT)
		}),
	}
}

// supervised reports whether the bus's recovery is looking at the faulty terminal.
func (c *Checker) supervised(f *fault) bool {
	rt, ok := c.s.Bus.Active(f.rt)
	return ok && rt == f.rt && c.s.Bus.Flags(rt).Has(mil1553.FDIREnabled) && (f.side == 0 || f.side == c.s.Bus.Side())
}

// inTouch reports whether all that a unit sends reaches ground.
func (c *Checker) inTouch(u *unit) bool {
	return c.within(2*time.Second, u.heard) && !u.altered && !c.within(linkTime, c.linkTrouble) && !c.within(linkTime, u.troubled)
}

func refusalOf(u *unit) func(pus.TM) bool {
	return func(tm pus.TM) bool {
		if tm.Service != serviceVerification {
			return false
		}
		v, err := pus.ParseVerification(tm)
		return err == nil && v.IsFailure() && slices.Contains(u.APIDs, v.Ref.APID())
	}
}

func (c *Checker) silence(f *fault) symptom.Symptom {
	if f.unit.Plain { // it has no packets to withhold, so only its health check can tell
		return symptom.Symptom{
			Within: linkTime,
			InView: func() bool {
				return c.supervised(f) && !c.mediumDead(c.s.Bus.Side()) && !c.inForce(func(g *fault) bool { return g.unit == f.unit && g.Kind == "rt-dead" })
			},
			Shows: central(func(e pus.Event) bool { return e.ID == fdir.EventFailureDetected }),
		}
	}
	return symptom.Symptom{
		Within: silenceTime,
		InView: c.unlessSilent(f, func() bool {
			// A reset, an alarm or a command starts the count again. A hung unit still
			// answers commands, and the count takes any packet as a sign of life.
			restarted := c.within(time.Second, c.reset) || c.within(time.Second, c.alarmed) || c.within(time.Second, c.reconfigured)
			return c.supervised(f) && c.s.Bus.Flags(f.rt).Has(mil1553.WellTM) && !restarted && !c.busAltered && !c.cutOff() &&
				(f.Kind != "hang" || f.unit.standIn.Status() == "hung" && !c.within(time.Second, f.unit.heard))
		}, func() bool { return !c.s.Bus.Flags(f.rt).Has(mil1553.WellTM) }),
		Shows: central(func(e pus.Event) bool { return e.ID == eventTooLittleTM && mil1553.ParseDetail(e).RT == f.rt }),
	}
}

func alarm(f *fault) symptom.Symptom {
	kinds := [2]fdir.Alarm{fdir.ACCFault, fdir.SunPointing}
	if strings.EqualFold(f.Computer, "cdmu") {
		kinds = [2]fdir.Alarm{fdir.CDMUFault, fdir.BatteryLow}
	}
	return symptom.Symptom{Within: time.Second, Once: true, InView: always, Shows: central(alarmOf(kinds[f.Level-3]))}
}

func (c *Checker) failure(f *fault) symptom.Symptom {
	all := c.s.Detections()
	d := all[slices.IndexFunc(all, func(d fdir.Detection) bool { return strings.EqualFold(d.Name, f.Part) })]
	return symptom.Symptom{Within: time.Second, Once: true, InView: func() bool { return c.watched(d) }, Shows: central(failureOf(d.ID))}
}

func (c *Checker) coldPlace(f *fault) symptom.Symptom {
	all := c.s.HeaterLoops()
	loop := all[slices.IndexFunc(all, func(l thermal.Loop) bool { return strings.EqualFold(l.Name, f.Part) })]
	return symptom.Symptom{
		Within: time.Minute,
		InView: func() bool {
			status, _ := c.s.Thermal.Status(loop.ID)
			// A reset starts the confirmation again.
			return status.Enabled && !status.Redundant && c.temperature(loop) < loop.Safe.Low && !c.within(time.Second, c.reset)
		},
		Shows: central(func(e pus.Event) bool { return e.ID == eventHeater }),
	}
}

func (c *Checker) corruptCommand() symptom.Symptom {
	at, _ := c.s.Timeline.Next()
	ref := c.s.Timeline.Between(at, at)[0].Ref
	return symptom.Symptom{
		Within: 2 * time.Second,
		InView: func() bool {
			return c.s.Timeline.Running() && c.s.Now() >= at &&
				slices.ContainsFunc(c.s.Timeline.Between(at, at), func(e mtl.Entry) bool { return e.Ref == ref })
		},
		Shows: central(func(e pus.Event) bool {
			notice, err := mtl.ParseNotice(e)
			return (e.ID == mtl.EventCorrupt || e.ID == mtl.EventSkipped) && err == nil && notice.Entry.Ref == ref
		}),
	}
}

// glitch: each terminal's status is read once a second.
func (c *Checker) glitch(f *fault) symptom.Symptom {
	quiet := !c.within(linkTime, c.alarmed) && !f.repeat
	return symptom.Symptom{
		Within: 3 * time.Second, Once: true, Shows: central(isBusEvent),
		InView: func() bool {
			return quiet && c.supervised(f) && c.working(f.unit) && c.mayRecoverBus() && !c.inForce((*fault).onLink) && !c.within(linkTime, c.reset)
		},
	}
}

// damagedMemory: the manager reads its context whenever it hears from ground.
func (c *Checker) damagedMemory(*fault) symptom.Symptom {
	began := c.now()
	return symptom.Symptom{
		Within: 2 * time.Second, InView: func() bool { return c.uplinked.at > began },
		Shows: central(func(e pus.Event) bool { return e.ID == fdir.EventMemoryRepaired || e.ID == fdir.EventMemoryLost }),
	}
}

// badPages: the boot software tests its memories at switch-on, and repeats its last report
// every 10 s (CGS-001). A corrupt partition shows only if it is asked for.
func (c *Checker) badPages(f *fault) symptom.Symptom {
	if m := f.Memory; len(m.DataPages)+len(m.ProgramPages)+len(m.EEPROMPages) == 0 {
		return symptom.Symptom{}
	}
	in, tested := f.unit.standIn, false
	side := in.Side()
	return symptom.Symptom{
		Within: 2 * linkTime,
		InView: func() bool {
			state := in.ROM(side).State()
			tested = tested || state == dpuboot.Testing || in.Status() == "off"
			return tested && state == dpuboot.Waiting && in.Side() == side && c.within(linkTime, f.unit.heard) &&
				!c.inForce(func(g *fault) bool { return g != f && g.Kind == f.Kind && g.unit == f.unit }) && !c.within(linkTime, c.linkTrouble)
		},
		Shows: func(tm pus.TM) bool {
			return c.unitAt(tm.APID) == f.unit && tm.IsEvent() && tm.Subtype > uint8(pus.Info)
		},
	}
}

// deadEquipment: its health is read once a second, and a rate anomaly is confirmed after 3 s.
func (c *Checker) deadEquipment(f *fault) symptom.Symptom {
	name := cmp.Or(f.Part, "thrusters") + " failure"
	i := slices.IndexFunc(c.s.Detections(), func(d fdir.Detection) bool { return strings.EqualFold(d.Name, name) })
	if i < 0 || f.repeat {
		return symptom.Symptom{}
	}
	d := c.s.Detections()[i]
	struck, _ := c.s.FDIR.Unit(d.Recovery.Unit)
	inUse := func() bool {
		now, _ := c.s.FDIR.Unit(d.Recovery.Unit)
		return now.On && now.Side == struck.Side
	}
	if f.Kind == "thruster-open" {
		return symptom.Symptom{Within: 8 * time.Second, InView: inUse, Shows: central(alarmOf(fdir.RateAnomaly))}
	}
	return symptom.Symptom{Within: 4 * time.Second, InView: func() bool { return inUse() && c.watched(d) }, Shows: central(failureOf(d.ID))}
}

// drain: the alarm is due once the loads have taken a quarter of the battery's 1,000 Wh.
func (c *Checker) drain(f *fault) symptom.Symptom {
	const alarmWh = 250
	wh, last := 0.0, c.now()
	return symptom.Symptom{Within: time.Minute, Shows: central(alarmOf(fdir.BatteryLow)), InView: func() bool {
		wh, last = wh+c.s.Power.Power()*(c.now()-last).Hours(), c.now()
		return wh > alarmWh && !f.repeat
	}}
}
