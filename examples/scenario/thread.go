package scenario

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/obcp/planck"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce"
)

// narrator is what the story remembers of Herschel or Planck.
type narrator struct {
	lastBoot     map[pus.APID]string
	side         mil1553.Side  // of the bus, when last looked at
	mediumThread int           // of the last failure of a medium
	coolerFlags  [2]sce.Faults // by side
	coolerState  sce.State
	coolerThread int // of the cooler's last change of state
	manager      int // the thread of what the failure manager is doing
	// managerAt is the time of the manager's last event.
	managerAt time.Duration
}

func signOf[T ~uint8 | ~uint16](what string, n T) bench.Sign {
	return bench.SignOf(what, fmt.Sprint(uint16(n)))
}

// signs returns the ways in which a fault can show.
func (s *subject) signs(f spacecraft.Fault) []bench.Sign {
	var rt mil1553.Address
	u, _ := s.craft.Unit(f.Unit)
	if len(u.Addresses) > 0 {
		var active bool
		if rt, active = s.craft.Bus.Active(u.Addresses[0]); !active {
			rt = u.Addresses[0]
		}
	}
	sign := bench.SignOf(f.Kind) // which nothing follows
	switch f.Kind {
	case "bus-dead", "bus-loop-back":
		sign = bench.SignOf("medium", f.Bus)
	case "rt-dead", "rt-busy":
		sign = signOf("terminal", rt)
	case "rt-glitch":
		sign = signOf("glitch", rt)
	case "rt-deaf", "rt-miscount":
		sign = signOf("commands", rt)
	case "rt-mute", "hang":
		sign = signOf("telemetry", rt)
	case "reject":
		sign = bench.SignOf("refusal", u.Name)
	case "dpu-memory":
		sign = bench.SignOf("boot", u.Name)
	case "alarm":
		alarms := map[string][2]fdir.Alarm{"cdmu": {fdir.CDMUFault, fdir.BatteryLow}, "acc": {fdir.ACCFault, fdir.SunPointing}}
		sign = signOf("alarm", alarms[strings.ToLower(f.Computer)][(f.Level+1)%2])
	case "failure":
		sign = bench.SignOf("failure", f.Part)
	case "unit-dead":
		return append([]bench.Sign{bench.SignOf("failure", f.Part+" failure")}, functionSigns(f.Part)...)
	case "thruster-open":
		sign = signOf("alarm", fdir.RateAnomaly)
	case "array-lost":
		return []bench.Sign{signOf("alarm", fdir.BatteryLow), bench.SignOf("failure", "power supply anomaly")}
	case "heater-open":
		sign = bench.SignOf("heater", f.Part)
	case "sgm-damage":
		sign = bench.SignOf("safeguard")
	case "jt-plug", "cooler":
		sign = bench.SignOf("cooler")
	}
	if f.Kind == "hang" && u.Vital {
		return []bench.Sign{sign, signOf("alarm", fdir.SunPointing)}
	}
	return []bench.Sign{sign}
}

// functionSigns returns how dead equipment shows if it stays in use.
func functionSigns(equipment string) []bench.Sign {
	switch strings.ToLower(equipment) {
	case "transponder", "transmit amplifier":
		return []bench.Sign{bench.SignOf("failure", "radio anomaly")}
	case "cryostat control unit":
		return nil
	}
	return []bench.Sign{bench.SignOf("failure", "pointing anomaly"), signOf("alarm", fdir.SunPointing)}
}

// failureSigns returns the signs of a detection: its own, then those of the terminals
// whose health it checks.
func (s *subject) failureSigns(d fdir.Detection) []bench.Sign {
	signs := []bench.Sign{bench.SignOf("failure", strings.ToLower(d.Name))}
	for _, u := range s.craft.Units() {
		if strings.HasPrefix(d.Name, u.Name+" bad") || u.Plain && strings.HasPrefix(d.Name, "power unit") {
			rt, active := s.craft.Bus.Active(u.Addresses[0])
			if active {
				signs = append(signs, signOf("terminal", rt))
			}
			signs = append(signs, signOf("terminal", u.Addresses[0]), signOf("terminal", u.Addresses[1]))
		}
	}
	return signs
}

// scienceSigns returns the signs of the silence that trips a science check.
func (s *subject) scienceSigns(e pus.Event) (signs []bench.Sign) {
	key := s.craft.EntryFor(eat.Key{APID: spacecraft.CDMS, Event: e.ID})
	for _, u := range s.craft.Units() {
		if rt, active := s.craft.Bus.Active(u.Addresses[0]); active && u.Events.SickTM == key.Event {
			signs = append(signs, signOf("telemetry", rt), signOf("terminal", rt))
		}
	}
	return signs
}

// foreseeSilence accounts for the terminal that a tripped LCL leaves without power.
func (s *subject) foreseeSilence(thread int, lcl uint16) {
	for _, in := range s.craft.Instruments {
		u, _ := s.craft.Unit(in.Name())
		for side, rt := range u.Addresses {
			if in.LCL(fdir.Side(side)) == lcl {
				s.run.Explain(thread, bench.Promptly, signOf("terminal", rt))
			}
		}
	}
}

// foreseeCommand leaves the signs of what a command asks for.
func (s *subject) foreseeCommand(thread int, tc pus.TC) {
	if state, ok := coolerGoal(tc); ok {
		s.run.Foresee(thread, bench.Promptly, signOf("state", state))
	} else if tc.APID == spacecraft.CDMS && (like(tc, fdir.SetMode(0)) || like(tc, fdir.SetAutonomy(0))) {
		s.manager, s.managerAt = thread, s.craft.Elapsed()
	}
}

// foreseeSequel leaves the signs of what the manager, the bus and the power unit
// make of an event.
func (s *subject) foreseeSequel(line *bench.Entry, report bench.Report) {
	e, thread := report.Event, line.Thread
	for _, d := range s.craft.Detections() {
		if d.APID == report.TM.APID && d.Event == e.ID {
			s.run.Foresee(thread, time.Second, bench.SignOf("failure", d.Name))
		}
	}
	if report.TM.APID != spacecraft.CDMS || report.Forced {
		return
	}
	switch s.tellTakeOver(thread, e); e.ID {
	case mil1553.EventUnhealthy:
		s.mediumThread = thread
		s.run.Foresee(thread, bench.Promptly, bench.SignOf("leaving", mil1553.ParseDetail(e).Side.String()))
	case mil1553.EventLevel3:
		s.run.Foresee(thread, time.Second, signOf("alarm", fdir.CDMUFault))
	case pcdu.EventTrip:
		s.foreseeSilence(thread, uint16(e.Params>>48))
	}
}

// managerThread returns the thread of the manager's latest work, if that is still going on.
func (s *subject) managerThread() int {
	if s.craft.Elapsed()-s.managerAt > time.Second {
		return 0
	}
	return s.manager
}

// followManager relies on the manager reporting a cause, and then what it does about it.
func (s *subject) followManager(e pus.Event) int {
	first, thread := uint16(e.Params>>48), s.managerThread()
	switch e.ID {
	case fdir.EventFailureCounted, fdir.EventFailureDetected:
		thread = 0
		for _, d := range s.craft.Detections() {
			if uint16(d.ID) == first {
				thread, _ = s.run.Follow(s.failureSigns(d)...)
				if thread == 0 {
					thread = s.run.Begin()
				}
				if e.ID == fdir.EventFailureDetected && d.Recovery.Alarm != 0 {
					s.run.Foresee(thread, time.Second, signOf("alarm", d.Recovery.Alarm))
				}
			}
		}
	case fdir.EventAlarmConfirmed, fdir.EventAlarmIgnored:
		if thread, _ = s.run.Follow(signOf("alarm", first)); thread == 0 {
			thread = s.run.Begin()
		}
	case fdir.EventMemoryRepaired, fdir.EventMemoryLost:
		thread, _ = s.run.Follow(bench.SignOf("safeguard"))
		return thread
	case fdir.EventSeparated, fdir.EventGroundHeard, fdir.EventACCLinkLost:
		thread = 0
	}
	s.manager, s.managerAt = thread, s.craft.Elapsed()
	return thread
}

// followCooler gives a change of state to the command that asked for it. Unasked,
// a setback is the cooler's answer to a fault, and the way back to Normal goes on
// from the state before.
func (s *subject) followCooler(state sce.State) (thread int, setback bool) {
	thread, asked := s.run.Follow(signOf("state", state))
	switch power := s.craft.Power; {
	case asked:
	case state == sce.Defrost, state == sce.Shutdown, state == sce.Startup && s.coolerState == sce.Normal:
		// A compressor without power is reason enough.
		if setback = true; power.IsOn(planck.LCLCompressorNominal) || power.IsOn(planck.LCLCompressorRedundant) {
			thread, _ = s.run.Follow(bench.SignOf("cooler"))
		}
		if thread == 0 {
			thread = s.run.Begin()
		}
	case state == sce.Startup, state == sce.Normal:
		thread = s.coolerThread
	}
	s.coolerThread, s.coolerState = thread, state
	return thread, setback
}

// busSigns returns the signs of the faults that can cause an event of the bus
// controller, the likeliest first.
func (s *subject) busSigns(e pus.Event) []bench.Sign {
	id := e.ID
	for _, u := range s.craft.Units() {
		if i := slices.Index([]uint16{u.Events.Invalid, u.Events.SickTC, u.Events.SickTM}, e.ID); i >= 0 {
			id = [...]uint16{mil1553.EventInvalid, mil1553.EventSickTC, mil1553.EventSickTM}[i]
		}
	}
	d := mil1553.ParseDetail(e)
	terminal, medium := signOf("terminal", d.RT), bench.SignOf("medium", d.Side.String())
	switch id {
	case mil1553.EventUnhealthy:
		if bits.OnesCount32(d.Value) == 1 { // a bit for each terminal that failed on it
			return []bench.Sign{medium, signOf("terminal", mil1553.Address(bits.TrailingZeros32(d.Value)))}
		}
		return []bench.Sign{medium}
	case mil1553.EventUnrecovered:
		return []bench.Sign{medium, terminal}
	case mil1553.EventGlitch:
		return []bench.Sign{signOf("glitch", d.RT), terminal}
	case mil1553.EventUnconfirmed, mil1553.EventSickTC:
		return []bench.Sign{signOf("commands", d.RT), terminal}
	case mil1553.EventTooLittleTM, mil1553.EventSickTM:
		return []bench.Sign{signOf("telemetry", d.RT), terminal}
	case mil1553.EventLevel3:
		return []bench.Sign{terminal, medium}
	}
	return []bench.Sign{terminal}
}
