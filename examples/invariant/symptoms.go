package invariant

import (
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/plant"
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
func (c *Checker) symptomOf(f *fault) symptom {
	switch f.Kind {
	case "bus-dead", "bus-loop-back":
		return c.deadMedium(f)
	case "rt-dead":
		return c.deadTerminal(f)
	case "rt-deaf", "rt-miscount":
		return symptom{within: linkTime, exposed: func() bool { return f.provoked && c.supervised(f) }, shows: refusalOf(f.unit)}
	case "rt-mute", "rt-busy", "hang":
		return c.silence(f)
	case "reject":
		return symptom{within: linkTime, shows: refusalOf(f.unit), exposed: func() bool {
			return f.provoked && c.inTouch(f.unit) && !c.inForce(func(g *fault) bool { return g.Kind == "ignore" && g.unit == f.unit })
		}}
	case "alarm":
		return alarm(f)
	case "failure":
		return c.failure(f)
	case "lcl-short":
		return symptom{within: 2 * time.Second, exposed: func() bool { return c.s.Power.IsOn(f.LCL) }, shows: central(func(e pus.Event) bool {
			return e.ID == pcdu.EventTrip && slices.Contains(c.gang(f.LCL), firstWord(e))
		})}
	case "heater-open":
		return c.coldPlace(f)
	case "mtl-corrupt":
		return c.corruptCommand()
	case "cooler":
		return c.coolerFault(f)
	}
	return symptom{}
}

func (c *Checker) deadMedium(f *fault) symptom {
	watched := func(u *unit) bool {
		rt, ok := c.s.Bus.Active(u.Addresses[0])
		return ok && c.s.Bus.Flags(rt).Has(mil1553.FDIREnabled)
	}
	return symptom{
		within:   linkTime,
		exposed:  func() bool { return c.s.Bus.Side() == f.side && c.findUnit(watched) != nil },
		isolated: func() bool { return c.s.Bus.Side() != f.side },
		shows: central(func(e pus.Event) bool {
			return e.ID == eventMedium || e.ID == eventLevel3 || e.ID == eventUnrecovered
		}),
	}
}

func (c *Checker) deadTerminal(f *fault) symptom {
	return symptom{
		within:   linkTime,
		exposed:  func() bool { return c.supervised(f) },
		isolated: func() bool { return !c.s.Bus.Flags(f.rt).Has(mil1553.Valid) },
		shows: central(func(e pus.Event) bool {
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

func (c *Checker) silence(f *fault) symptom {
	if f.unit.Plain { // it has no packets to withhold, so only its health check can tell
		return symptom{
			within: linkTime,
			exposed: func() bool {
				return c.supervised(f) && !c.mediumDead(c.s.Bus.Side()) && !c.inForce(func(g *fault) bool { return g.unit == f.unit && g.Kind == "rt-dead" })
			},
			shows: central(func(e pus.Event) bool { return e.ID == fdir.EventFailureDetected }),
		}
	}
	return symptom{
		within:   silenceTime,
		isolated: func() bool { return !c.s.Bus.Flags(f.rt).Has(mil1553.WellTM) },
		exposed: func() bool {
			// A reset, an alarm or a command starts the count again. A hung unit still
			// answers commands, and the count takes any packet as a sign of life.
			restarted := c.within(time.Second, c.reset) || c.within(time.Second, c.alarmed) || c.within(time.Second, c.reconfigured)
			return c.supervised(f) && c.s.Bus.Flags(f.rt).Has(mil1553.WellTM) && !restarted && !c.busAltered && !c.cutOff() &&
				(f.Kind != "hang" || f.unit.standIn.Status() == "hung" && !c.within(time.Second, f.unit.heard))
		},
		shows: central(func(e pus.Event) bool { return e.ID == eventTooLittleTM && mil1553.ParseDetail(e).RT == f.rt }),
	}
}

func alarm(f *fault) symptom {
	kinds := [2]fdir.Alarm{fdir.ACCFault, fdir.SunPointing}
	if strings.EqualFold(f.Computer, "cdmu") {
		kinds = [2]fdir.Alarm{fdir.CDMUFault, fdir.BatteryLow}
	}
	return symptom{within: time.Second, once: true, exposed: always, shows: central(func(e pus.Event) bool {
		return (e.ID == fdir.EventAlarmConfirmed || e.ID == fdir.EventAlarmIgnored) && fdir.Alarm(firstWord(e)) == kinds[f.Level-3]
	})}
}

func (c *Checker) failure(f *fault) symptom {
	all := c.s.Detections()
	d := all[slices.IndexFunc(all, func(d fdir.Detection) bool { return strings.EqualFold(d.Name, f.Part) })]
	return symptom{
		within: time.Second, once: true,
		exposed: func() bool {
			policy, _ := c.s.FDIR.Policy(d.ID)
			return policy.Detect && (len(d.Modes) == 0 || slices.Contains(d.Modes, c.s.FDIR.Mode()))
		},
		shows: central(func(e pus.Event) bool {
			return (e.ID == fdir.EventFailureCounted || e.ID == fdir.EventFailureDetected) && fdir.DetectionID(firstWord(e)) == d.ID
		}),
	}
}

func (c *Checker) coldPlace(f *fault) symptom {
	all := c.s.HeaterLoops()
	loop := all[slices.IndexFunc(all, func(l thermal.Loop) bool { return strings.EqualFold(l.Name, f.Part) })]
	id, _ := c.s.Pool.Lookup(loop.Name + " cC")
	return symptom{
		within: time.Minute,
		exposed: func() bool {
			status, _ := c.s.Thermal.Status(loop.ID)
			centidegrees, _ := c.s.Pool.Param(id)
			return status.Enabled && !status.Redundant && float64(centidegrees) < 100*loop.Safe.Low
		},
		shows: central(func(e pus.Event) bool { return e.ID == eventHeater }),
	}
}

func (c *Checker) corruptCommand() symptom {
	at, _ := c.s.Timeline.Next()
	ref := c.s.Timeline.Between(at, at)[0].Ref
	edits := c.deletions
	return symptom{
		within:  2 * time.Second,
		exposed: func() bool { return c.s.Timeline.Running() && c.s.Now() >= at && c.deletions == edits },
		shows: central(func(e pus.Event) bool {
			notice, err := mtl.ParseNotice(e)
			return (e.ID == mtl.EventCorrupt || e.ID == mtl.EventSkipped) && err == nil && notice.Entry.Ref == ref
		}),
	}
}

// coolerFault knows the faults that MA-002 Tables 7-6, 7-10 and 7-11 flag within
// seconds. The others show only in the measurements.
func (c *Checker) coolerFault(f *fault) symptom {
	part, _ := plant.ParseFault(f.Part)
	var flags sce.Faults
	switch {
	case part.Kind == plant.ADCBusy:
		flags = sce.FaultADC0Busy | sce.FaultADC1Busy
	case part.Kind == plant.FPGAFailure:
		flags = sce.FaultFPGA
	case part.Kind == plant.DACFailure:
		flags = sce.FaultDAC
	case part.Kind == plant.Supply12V && part.Value < 5:
		flags = sce.Fault12V
	case part.Kind == plant.Supply28V && part.Value < 20:
		flags = sce.Fault28V
	case part.Kind == plant.ElectronicsHot && part.Value > 340:
		flags = sce.FaultElectronicsWarm | sce.FaultElectronicsHot
	default:
		return symptom{}
	}
	u, side := c.unitNamed(cooler), c.s.Cooler.Side()
	return symptom{
		within: linkTime,
		exposed: func() bool {
			table := c.software().Table()
			masked := c.inForce(func(g *fault) bool { return g != f && g.Kind == "cooler" })
			return c.s.Cooler.Side() == side && c.software().State().Running() && c.inTouch(u) && !masked && table.Enabled(lut.CheckElectronics)
		},
		shows: func(tm pus.TM) bool {
			if c.unitAt(tm.APID) != u || !tm.Is(3, 25) {
				return false
			}
			hk, err := sce.ParseHousekeeping(tm)
			return err == nil && hk.Faults&flags != 0
		},
	}
}
