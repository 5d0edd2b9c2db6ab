package scenario

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/obcp/planck"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce"
)

const (
	// promptly is how long a command or an alarm may take to show its effect.
	promptly = 5 * time.Second
	// afterwards is how long a fault that is over may still be noticed: the bus
	// counts a unit's packets over 90 s.
	afterwards = 2 * time.Minute
	forever    = time.Duration(math.MaxInt64)
	maxLeads   = 256 // for each sign
)

// sign is something that a later line of the story may be about.
type sign struct{ what, which string }

func signOf[T ~uint8 | ~uint16](what string, n T) sign { return sign{what, fmt.Sprint(uint16(n))} }

func eventSign(unit string, id uint16) sign { return signOf("event of "+unit, id) }

// lead says that a sign, if it shows, belongs to a thread.
type lead struct {
	thread int
	until  time.Duration
	once   bool // it accounts for one line; otherwise it is a fault in force
}

// threads ties each line of the story to what began it.
type threads struct {
	leads   map[sign][]lead
	last    int
	cooler  int // of the cooler's last change of state
	manager int // of what the failure manager is doing
	// managerAt is the time of the manager's last event.
	managerAt   time.Duration
	coolerState sce.State
}

func (t *threads) begin() int {
	t.last++
	return t.last
}

// foresee leaves a lead that holds for a span from now.
func (r *Run) foresee(thread int, span time.Duration, once bool, signs ...sign) {
	now := r.Spacecraft.Elapsed()
	for _, s := range signs {
		leads := r.liveLeads(s)
		r.leads[s] = append(leads[max(0, len(leads)-maxLeads):], lead{thread, now + min(span, forever-now-afterwards), once})
	}
}

func (r *Run) liveLeads(s sign) []lead {
	now := r.Spacecraft.Elapsed()
	return slices.DeleteFunc(r.leads[s], func(l lead) bool { return now > l.until && (l.once || now > l.until+afterwards) })
}

// follow returns the thread of the first sign that has a lead. It returns 0
// rather than choose between two faults that could both account for it.
func (r *Run) follow(signs ...sign) (thread int, found bool) {
	for _, s := range signs {
		leads := r.liveLeads(s)
		if len(leads) == 0 {
			delete(r.leads, s)
			continue
		}
		if first := leads[0]; first.once {
			r.leads[s] = leads[1:]
			return first.thread, true
		}
		r.leads[s] = leads
		inForce := slices.DeleteFunc(slices.Clone(leads), func(l lead) bool { return l.until < r.Spacecraft.Elapsed() })
		if len(inForce) > 0 {
			leads = inForce
		}
		if len(leads) > 1 {
			return 0, true
		}
		return leads[0].thread, true
	}
	return 0, false
}

// foreseeFault leaves the signs by which a fault can show.
func (r *Run) foreseeFault(thread int, f spacecraft.Fault, span time.Duration) {
	s := r.Spacecraft
	if span == 0 {
		span = forever
	}
	lasting := func(signs ...sign) { r.foresee(thread, span, false, signs...) }
	var rt mil1553.Address
	u, _ := s.Unit(f.Unit)
	if len(u.Addresses) > 0 {
		var active bool
		if rt, active = s.Bus.Active(u.Addresses[0]); !active {
			rt = u.Addresses[0]
		}
	}
	switch part := strings.ToLower(f.Part); f.Kind {
	case "bus-dead", "bus-loop-back":
		lasting(sign{"medium", strings.ToUpper(f.Bus)})
	case "rt-dead", "rt-busy":
		lasting(signOf("terminal", rt))
	case "rt-glitch":
		r.foresee(thread, promptly, true, signOf("glitch", rt))
	case "rt-deaf", "rt-miscount":
		lasting(signOf("commands", rt))
	case "rt-mute", "hang":
		lasting(signOf("telemetry", rt))
	case "reject":
		lasting(sign{"refusal", u.Name})
	case "dpu-memory":
		lasting(sign{"boot", u.Name})
	case "alarm":
		alarms := map[string][2]fdir.Alarm{"cdmu": {fdir.CDMUFault, fdir.BatteryLow}, "acc": {fdir.ACCFault, fdir.SunPointing}}
		r.foresee(thread, promptly, true, signOf("alarm", alarms[strings.ToLower(f.Computer)][(f.Level+1)%2]))
	case "failure":
		r.foresee(thread, promptly, true, sign{"failure", part})
	case "heater-open":
		lasting(sign{"heater", part})
	case "sgm-damage":
		r.foresee(thread, forever, true, sign{what: "safeguard"})
	case "mtl-corrupt":
		if s.Timeline.Len() > 0 {
			r.foresee(thread, forever, true, sign{what: "corrupt command"})
		}
	case "jt-plug", "cooler":
		lasting(sign{what: "cooler"})
	case "lcl-short":
		lasting(signOf("trip", f.LCL))
	}
}

// foreseeSilence accounts for the terminal that a tripped LCL leaves without power.
func (r *Run) foreseeSilence(thread int, lcl uint16) {
	for _, in := range r.Spacecraft.Instruments {
		u, _ := r.Spacecraft.Unit(in.Name())
		for side, rt := range u.Addresses {
			if in.LCL(fdir.Side(side)) == lcl {
				r.foresee(thread, promptly, false, signOf("terminal", rt))
			}
		}
	}
}

// foreseeCommand leaves the signs of what a command asks for.
func (r *Run) foreseeCommand(thread int, tc pus.TC) {
	f := tc.Fields()
	switch {
	case like(tc, pus.Ping()):
		r.foresee(thread, promptly, true, sign{"answer", r.Spacecraft.NameOf(tc.APID)})
	case tc.APID == sce.APID:
		if state, ok := coolerGoal(tc); ok {
			r.foresee(thread, promptly, true, signOf("state", state))
		}
	case tc.APID != spacecraft.CDMS:
	case like(tc, obcp.Start(0)):
		r.foresee(thread, time.Second, true, signOf("procedure", f.U16()))
	case like(tc, fdir.SetMode(0)), like(tc, fdir.SetAutonomy(0)):
		r.manager, r.managerAt = thread, r.Spacecraft.Elapsed()
	}
}

// actionSign leaves out what the table may overwrite with the event's parameters.
func actionSign(tc pus.TC) sign {
	return sign{"action", fmt.Sprintf("%d,%d %x", tc.Service, tc.Subtype, tc.Data[:min(len(tc.Data), 2)])}
}

// reaction says whether the event/action table acts on an event, or why it holds back.
func (r *Run) reaction(key eat.Key) (action pus.TC, acts bool, why string) {
	table := r.Spacecraft.Actions
	switch entry, ok := table.Entry(key); {
	case !ok:
		return action, false, ""
	case entry.Disabled:
		return action, false, "its action is disabled"
	case entry.Handling == eat.AFOOnly && table.Autonomy() != eat.AFO:
		return action, false, "its action is for AFO only"
	case entry.Handling == eat.AFSOnly && table.Autonomy() != eat.AFS:
		return action, false, "its action is for AFS only"
	default:
		return entry.Action, true, ""
	}
}

// foreseeReaction leaves the signs of what the table and the manager make of an event.
func (r *Run) foreseeReaction(thread int, key eat.Key) {
	if action, acts, _ := r.reaction(key); acts {
		r.foresee(thread, time.Second, true, actionSign(action))
	}
	for _, d := range r.Spacecraft.Detections() {
		if d.APID == key.APID && d.Event == key.Event {
			r.foresee(thread, time.Second, true, sign{"failure", strings.ToLower(d.Name)})
		}
	}
}

// managerThread returns the thread of the manager's latest work, if that is still going on.
func (r *Run) managerThread() int {
	if r.Spacecraft.Elapsed()-r.managerAt > time.Second {
		return 0
	}
	return r.manager
}

// followManager relies on the manager reporting a cause, and then what it does about it.
func (r *Run) followManager(e pus.Event) int {
	first, thread := uint16(e.Params>>48), r.managerThread()
	switch e.ID {
	case fdir.EventFailureCounted, fdir.EventFailureDetected:
		thread = 0
		for _, d := range r.Spacecraft.Detections() {
			if uint16(d.ID) == first {
				thread, _ = r.follow(sign{"failure", strings.ToLower(d.Name)})
				if thread == 0 {
					thread = r.begin()
				}
				if e.ID == fdir.EventFailureDetected && d.Recovery.Alarm != 0 {
					r.foresee(thread, time.Second, true, signOf("alarm", d.Recovery.Alarm))
				}
			}
		}
	case fdir.EventAlarmConfirmed, fdir.EventAlarmIgnored:
		if thread, _ = r.follow(signOf("alarm", first)); thread == 0 {
			thread = r.begin()
		}
	case fdir.EventMemoryRepaired, fdir.EventMemoryLost:
		thread, _ = r.follow(sign{what: "safeguard"})
		return thread
	case fdir.EventSeparated, fdir.EventGroundHeard, fdir.EventACCLinkLost:
		thread = 0
	}
	r.manager, r.managerAt = thread, r.Spacecraft.Elapsed()
	return thread
}

// followCooler gives a change of state to the command that asked for it. Unasked,
// a setback is the cooler's answer to a fault, and the way back to Normal goes on
// from the state before.
func (r *Run) followCooler(state sce.State) (thread int, setback bool) {
	thread, asked := r.follow(signOf("state", state))
	switch power := r.Spacecraft.Power; {
	case asked:
	case state == sce.Defrost, state == sce.Shutdown, state == sce.Startup && r.coolerState == sce.Normal:
		// A compressor without power is reason enough.
		if setback = true; power.IsOn(planck.LCLCompressorNominal) || power.IsOn(planck.LCLCompressorRedundant) {
			thread, _ = r.follow(sign{what: "cooler"})
		}
		if thread == 0 {
			thread = r.begin()
		}
	case state == sce.Startup, state == sce.Normal:
		thread = r.cooler
	}
	r.cooler, r.coolerState = thread, state
	return thread, setback
}
