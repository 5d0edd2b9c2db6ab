// Package invariant checks what must hold on a [spacecraft.Spacecraft], whatever
// fails and whatever ground sends. It stands apart from what it checks: it only
// watches, and takes its event numbers, power lines and time-outs from the mission
// documents, not from the tables on board.
//
// Call [Watch] on a new spacecraft, run it, let it come to rest with
// [Checker.Settle], and read [Checker.Findings]. docs/campaign.md states each
// invariant in full. Commands given through a component's Go API bypass the
// uplink, so the checker cannot put them down to ground.
package invariant

import (
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

// Name names an invariant.
type Name string

// The invariants.
const (
	Commands  Name = "commands"  // none runs twice or out of order, and none vanishes without a report
	Detection Name = "detection" // a fault that outlasts its detection time shows in telemetry
	Survival  Name = "survival"  // only a level 4 alarm of the central computer, or ground, leads to Survival
	Power     Name = "power"     // no unit loses power unless a fault or ground accounts for it
	Coolers   Name = "coolers"   // the two coolers never run together
	Timeout   Name = "time-out"  // no procedure outlives its time-out
	Hydrogen  Name = "hydrogen"  // each cooler keeps its charge
	Rest      Name = "rest"      // recoveries come to rest, ready to run again
)

// Finding is one breach of an invariant.
type Finding struct {
	Invariant Name
	// Kind tells one way of breaking the invariant from another. It has no times
	// or counts, so it is the same in a shorter run that fails in the same way.
	Kind string
	At   time.Duration // since the start
	Text string
	// Hazard, if set, says that the documented design is at fault. It is the name
	// of a built-in scenario, described in docs/hazards.md.
	Hazard string
}

// String gives the finding in one line.
func (f Finding) String() string { return fmt.Sprintf("%s at %v: %s", f.Invariant, f.At, f.Text) }

// Checker watches one spacecraft. It is not safe for concurrent use.
type Checker struct {
	s        *spacecraft.Spacecraft
	findings []Finding
	ticks    int
	// hidden marks services 1 and 5 once ground has disabled any of the central
	// computer's packets in them. What rests on those packets is then not checked.
	hidden [serviceEvent + 1]bool

	units []*unit
	ledger
	schedule
	causes
	faults
	runs
	rest
	physics
}

var profile = pus.HerschelPlanck()

const ticksPerSecond = int(time.Second / spacecraft.Step)

// Watch starts to check a spacecraft that has not yet run.
func Watch(s *spacecraft.Spacecraft) *Checker {
	c := &Checker{s: s, units: unitsOf(s)}
	c.schedule.start(s)
	c.causes.start()
	c.physics.start(s)
	c.starts = map[string]int{}
	c.stimulate()
	s.Watch(spacecraft.Watcher{
		Telemetry: c.telemetry, Uplink: c.uplink, Delivery: c.delivery, Step: c.step,
		Power: c.switched, Fault: c.injected, Raise: c.raised, Tick: c.tick,
	})
	return c
}

// Findings returns the first finding of each kind so far, in order of time.
func (c *Checker) Findings() []Finding { return slices.Clone(c.findings) }

func (c *Checker) now() time.Duration { return c.s.Elapsed() }

func (c *Checker) fail(name Name, kind, format string, args ...any) {
	c.known("", name, kind, format, args...)
}

func (c *Checker) known(hazard string, name Name, kind, format string, args ...any) {
	if !slices.ContainsFunc(c.findings, func(f Finding) bool { return f.Invariant == name && f.Kind == kind && f.Hazard == hazard }) {
		c.findings = append(c.findings, Finding{name, kind, c.now(), fmt.Sprintf(format, args...), hazard})
	}
}

// moment is a time at which something last happened. The zero value is never.
type moment struct {
	at  time.Duration
	set bool
}

func (c *Checker) mark(m *moment) { *m = moment{c.now(), true} }

func (c *Checker) within(span time.Duration, m moment) bool { return m.set && c.now()-m.at <= span }

func (c *Checker) tick() {
	c.checkLosses()
	c.checkMode()
	if c.ticks++; c.ticks%ticksPerSecond != 0 {
		return
	}
	c.sampleUnits()
	c.checkLedger()
	c.checkSchedule()
	c.checkDetection()
	c.checkTimeouts()
	c.checkCoolers()
}

func (c *Checker) uplink(packet []byte) {
	c.issue(packet, true)
	c.stimulate()
}

func (c *Checker) telemetry(tm pus.TM) {
	u := c.unitAt(tm.APID)
	if u != nil {
		c.mark(&u.heard)
	}
	switch {
	case tm.IsEvent():
		e, _ := pus.ParseEvent(tm)
		c.event(tm.APID, e)
	case tm.Is(serviceVerification, uint8(pus.Released)) && tm.APID == spacecraft.CDMS:
		c.released(c.issue(tm.Data, false))
	case tm.Service == serviceVerification:
		if v, err := pus.ParseVerification(tm); err == nil && v.IsFailure() && u == nil {
			c.reported(v.Ref)
		}
	}
	c.lookForSymptoms(tm)
}

func (c *Checker) event(apid pus.APID, e pus.Event) {
	if apid == spacecraft.CDMS {
		if c.batteryDrained && e.ID == fdir.EventAlarmConfirmed && fdir.Alarm(firstWord(e)) == fdir.BatteryLow {
			c.mark(&c.level4)
		}
		c.noticed(e)
		c.explainLosses(e)
		c.recovering(e)
	}
	c.expectAction(apid, e)
	if apid == spacecraft.CDMS && isReset(e) {
		c.mark(&c.reset)
		c.actions = nil
		c.interrupt()
	}
}

func (c *Checker) delivery(name string, packet []byte) {
	fromGround := c.delivered(name, packet)
	tc, err := profile.DecodeTC(packet)
	if err != nil {
		return
	}
	why := c.causeOf(tc, fromGround)
	if u := c.unitAt(tc.APID); u != nil {
		c.unitTakes(u, tc, why)
		return
	}
	c.executing, c.because = tc.Clone(), why
	c.mark(&c.executed)
	c.centralTakes(tc, why)
}

// centralTakes notes the commands that change what the checks may expect.
func (c *Checker) centralTakes(tc pus.TC, why cause) {
	f := tc.Fields()
	switch {
	case tc.Service == serviceTimeline:
		c.edited(tc)
	case tc.Service == serviceActions:
		c.armed(tc, why)
	case tc.Is(serviceFilter, 2):
		for range f.Count(4) {
			if service, _, _ := f.U8(), f.U8(), f.U16(); int(service) < len(c.hidden) {
				c.hidden[service] = true
			}
		}
	case isFunction(tc, functionBus):
		c.mark(&c.reconfigured)
		if _, activity, _ := f.U8(), f.U8(), f.U16(); activity == activityProfile || activity == activityTMCheck {
			c.busAltered = true
		}
	case why.ground && same(tc, fdir.SetMode(fdir.Survival)):
		c.mark(&c.survivalAsked)
	}
}

func (c *Checker) step(step obcp.Step) {
	c.track(step)
	if r := c.run(step.Procedure); r != nil && step.Kind == obcp.StepSend {
		c.sent[step.Ref] = r
	}
}

// checkMode is stricter than SP-0209 GEF-044 asks: no number of lesser failures
// leads to Survival (TN-1072 Table 3.1.2-2).
func (c *Checker) checkMode() {
	was := c.inSurvival
	if c.inSurvival = c.s.FDIR.Mode() == fdir.Survival; c.inSurvival && !was &&
		!c.within(time.Second, c.level4) && !c.within(time.Second, c.survivalAsked) {
		c.fail(Survival, "unasked", "Survival is entered without a level 4 alarm of the CDMU or a command from ground")
	}
}
