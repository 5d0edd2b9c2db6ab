package kit

import (
	"cmp"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/join"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/modes"
	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pcdu/battery"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/pus/downlink"
	"github.com/lagrange/lagrange/pus/hk"
	"github.com/lagrange/lagrange/pus/route"
	"github.com/lagrange/lagrange/pus/store"
)

// Satellite is one run of a [Design]: a [bench.Subject], and what the design's
// functions look at and change. A method that is given a name that does not exist
// does nothing, and breaks the invariant "sound-code". It is not safe for concurrent use.
type Satellite struct {
	// The components, for Design.Extend. App is the computer's. Battery may be nil.
	App          *pus.App
	Hub          *pus.Hub
	Router       *route.Router
	Clock        *clock.Central
	Timeline     *mtl.Timeline
	Actions      *eat.Table
	Procedures   *obcp.Engine
	Monitors     *monitor.Table
	Modes        *modes.Machine
	Pool         *hk.Pool
	Housekeeping *hk.Sampler
	Power        *pcdu.Unit
	Battery      *battery.Battery
	// MassMemory and Link are nil in a scenario without passes.
	MassMemory *store.Memory
	Link       *downlink.Link

	plan      *plan
	run       *bench.Run
	joint     *join.Joint
	checked   join.Checked
	catalogue bench.Catalogue
	memory    memory
	passes    downlink.Passes

	units    []*unit
	computer *unit
	values   []value
	faulty   []bool
	software []pus.Ticker // of the computer, in the order that they run

	now         pus.Time
	ticks       uint64
	timeReports bool // ground has asked for them
	blackout    bool
	resume      bool  // the timeline, once the computer is running again
	modeThread  int   // of the story, for the commands of the latest entry
	flaw        error // the first that the design's functions have shown
}

// Tick advances the satellite. The bench calls it.
func (s *Satellite) Tick(now pus.Time) {
	s.now = now
	for _, u := range s.units {
		if u.app != nil {
			u.app.Tick(now)
		}
	}
	s.Clock.Tick(now) // it runs on while the computer is down
	if s.Link != nil {
		s.MassMemory.Tick(now)
		defer s.Link.Tick(now) // after all that makes telemetry
	}
	if s.ticks++; s.ticks > 1 {
		s.advanceValues()
	}
	s.Power.Tick(now)
	if s.Battery != nil {
		s.Battery.Tick(now)
		s.followBattery()
	}
	for _, u := range s.units {
		u.tick()
	}
	if s.computer.state == Running {
		for _, part := range s.software {
			part.Tick(now)
		}
	}
}

// Receive takes a packet from ground. The bench calls it.
func (s *Satellite) Receive(packet []byte) error {
	if state := s.computer.state; state != Running {
		s.run.Tell(bench.Entry{Kind: bench.Failure, Who: s.computer.Name, Text: "is " + string(state) + ", so the command is lost"})
		return nil
	}
	return s.Router.Receive(packet)
}

// Catalogue returns all that scenarios can name. The bench calls it.
func (s *Satellite) Catalogue() bench.Catalogue { return s.catalogue }

// Step returns the time between ticks.
func (s *Satellite) Step() time.Duration { return s.plan.Step }

// Elapsed returns the time since the start of the run.
func (s *Satellite) Elapsed() time.Duration { return s.run.Elapsed() }

// Mode returns the name of the present mode.
func (s *Satellite) Mode() string { return s.Modes.Mode() }

// In reports whether the satellite is in this mode. Unlike a comparison with
// [Satellite.Mode], it notices a mistyped name.
func (s *Satellite) In(mode string) bool {
	i, ok := s.find(&s.plan.modeNames, mode)
	return ok && i == s.modeIndex()
}

func (s *Satellite) modeIndex() int { return int(s.Modes.ID()) - 1 }

// State returns the state of a unit.
func (s *Satellite) State(unit string) State {
	if i, ok := s.find(&s.plan.unitNames, unit); ok {
		return s.units[i].state
	}
	return Off
}

// Value returns the truth of a value, whatever its sensor reads.
func (s *Satellite) Value(name string) float64 {
	if i, ok := s.find(&s.plan.paramNames, name); ok {
		return s.truth(i)
	}
	return 0
}

// Reading returns a value as the computer sees it, with its sensor's faults.
func (s *Satellite) Reading(name string) float64 {
	if i, ok := s.find(&s.plan.paramNames, name); ok {
		return s.reading(i)
	}
	return 0
}

// Set changes one of Design.Values.
func (s *Satellite) Set(name string, to float64) {
	if i, ok := s.find(&s.plan.paramNames, name); ok {
		s.flaw = cmp.Or(s.flaw, s.set(i, to))
	}
}

// Faulty reports whether one of Design.Faults is in force.
func (s *Satellite) Faulty(name string) bool {
	i, ok := s.find(&s.plan.faultNames, name)
	return ok && s.faulty[i]
}

// Raise has an event's unit report it, if that unit is running.
func (s *Satellite) Raise(event string) {
	if i, ok := s.find(&s.plan.eventNames, event); ok {
		e := &s.plan.events[i]
		_ = s.units[e.unit].raise(pus.Event{Severity: e.Severity, ID: e.id})
	}
}

func (s *Satellite) find(n *names, name string) (int, bool) {
	i, err := n.find(name)
	if s.flaw == nil {
		s.flaw = err
	}
	return i, err == nil
}
