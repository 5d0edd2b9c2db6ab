// Package invariant checks what must hold on a [spacecraft.Spacecraft], whatever
// fails and whatever ground sends. It stands apart from what it checks: it only
// watches, and takes its event numbers, power lines and time-outs from the mission
// documents, not from the tables on board.
//
// Call [Watch] on a new spacecraft, run it, let it come to rest with
// [Checker.Settle], and read [Checker.Findings]. docs/campaign.md states the
// invariants that serve any spacecraft, and docs/herschel-planck/invariants.md the rest. Commands given through a component's Go API bypass the
// uplink, so the checker cannot put them down to ground.
package invariant

import (
	"fmt"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/internal/watch"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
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

	Actions    Name = "actions"    // each enabled entry acts, in its autonomy, and no other does
	Timeline   Name = "timeline"   // each stored command leaves on time, unless it is disabled
	Procedures Name = "procedures" // procedures obey their commands, and keep their waits
	Monitors   Name = "monitors"   // a check raises its events when its samples say so
	Telemetry  Name = "telemetry"  // packets are counted and stamped, and each report keeps its rate
	Reset      Name = "reset"      // a reset does all that it should, and no more
	Recovery   Name = "recovery"   // the entries and procedures are those of TN-1072
	Modes      Name = "modes"      // each mode has its cause, and its settings
	Alarms     Name = "alarms"     // each failure and alarm gets the recovery of its level
	Bus        Name = "bus"        // the bus controller does what it reports, and reports what is so
	Heaters    Name = "heaters"    // each loop keeps to its band, and leaves a failed heater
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
	// of a built-in scenario, described in docs/herschel-planck/hazards.md.
	Hazard string
}

// String gives the finding in one line.
func (f Finding) String() string { return fmt.Sprintf("%s at %v: %s", f.Invariant, f.At, f.Text) }

// Checker watches one spacecraft. It is not safe for concurrent use.
type Checker struct {
	blackout moment
	s        *spacecraft.Spacecraft
	// watch holds the components to their tables and commands, as on any spacecraft.
	watch   *watch.Watch
	ticks   int
	between bool // two ticks

	units []*unit
	manager
	faults
	rest
	physics
	attitude
	heaters
	timePacket timePacket
	suspended  []suspension

	debts    []debt
	forged   bool // the event being observed is one that a unit was made to raise
	steps    map[*watch.Run][]string
	replaced map[obcp.ID]bool // procedures whose parameters ground has changed in a run
	before   struct {         // the command being executed
		mode fdir.Mode
		time pus.Time
	}
	leaving mil1553.Side // the medium that has just failed
}

const ticksPerSecond = int(time.Second / spacecraft.Step)

// Watch starts to check a spacecraft that has not yet run.
func Watch(s *spacecraft.Spacecraft) *Checker {
	c := &Checker{
		s: s, units: unitsOf(s), between: true, steps: map[*watch.Run][]string{}, replaced: map[obcp.ID]bool{},
	}
	c.watch = watch.New(c.components())
	c.watch.Tick()
	c.physics.start(s)
	c.startHeaters()
	c.starts, c.alarmOff, c.status = map[string]int{}, map[fdir.Alarm]bool{}, s.FDIR.Status()
	c.counts = map[fdir.DetectionID]uint16{}
	if c.stimulate(); !s.Restarted() {
		c.checkEntries()
	}
	s.Watch(spacecraft.Watcher{
		Telemetry: c.telemetry, Uplink: c.uplink, Release: c.release, Delivery: c.delivery, Executed: c.executed, Step: c.step,
		Power: c.switched, Fault: c.injected, Raise: c.raised, Begin: c.begin, Tick: c.tick,
	})
	return c
}

// components describes the CDMS. What it should have been made with comes from the documents.
func (c *Checker) components() watch.Config {
	s := c.s
	cfg := watch.Config{
		Profile: pus.HerschelPlanck(), Step: spacecraft.Step, Elapsed: s.Elapsed, OnBoard: s.Now,
		APIDs: []pus.APID{spacecraft.CDMS, spacecraft.CDMS + 2}, Names: pus.Names{OfAPID: s.NameOf},
		Router: s.Router, Timeline: s.Timeline, Actions: s.Actions, Procedures: s.Procedures, Power: s.Power,
		Monitors: s.Monitor, Pool: s.Pool, Reports: s.Reports,
		// A terminal takes a command a tick after the bus does, and that is within the second.
		TimelineConfig: mtl.Config{APID: spacecraft.CDMS, Commands: s.Router.Port(pus.SourceTimeline), Tolerance: time.Second - spacecraft.Step},
		Backlog:        s.Backlog, Holds: true, Closed: true, EntryFor: s.EntryFor, Judge: c.judge, MayTrip: c.overloaded,
		MaxWait: 5 * time.Second, Amperes: 5.5, // our choices
		Running: func() bool { return !s.Dark() },
		MayShed: func() bool { return c.within(time.Second, c.level4) },
		Limit:   func(id obcp.ID) time.Duration { return tables[s.Mission()][id].timeout },
	}
	for _, u := range c.units {
		cfg.TimelineConfig.Destinations = append(cfg.TimelineConfig.Destinations, u.APIDs...)
	}
	for _, lcl := range payloadOf("ACC").lines {
		cfg.PowerConfig.LCLs = append(cfg.PowerConfig.LCLs, pcdu.LCL{ID: lcl, Essential: true})
	}
	if s.Mission() == spacecraft.Planck {
		cfg.PowerConfig.Gangs = compressors[:]
	}
	return cfg
}

// MayLose says which lines the action of an event may switch off, in place of those
// of its documented recovery, or of any line if the entry is ground's or from the configuration. An empty list
// allows none, and nil takes back what was said.
func (c *Checker) MayLose(event eat.Key, lcls []uint16) { c.watch.MayLose(event, lcls) }

// Findings returns the first finding of each kind so far, in order of time. An
// empty battery is beyond what the design promises, so there are none after it.
func (c *Checker) Findings() (all []Finding) {
	for _, f := range c.watch.Findings() {
		if c.blackout.set && f.At > c.blackout.at {
			break
		}
		all = append(all, Finding{Name(f.Invariant), f.Kind, f.At, f.Text, f.Hazard})
	}
	return all
}

func (c *Checker) now() time.Duration { return c.s.Elapsed() }

func (c *Checker) fail(name Name, kind, format string, args ...any) {
	c.known("", name, kind, format, args...)
}

func (c *Checker) known(hazard string, name Name, kind, format string, args ...any) {
	c.watch.Note(bench.Finding{Invariant: string(name), Kind: kind, Text: fmt.Sprintf(format, args...), Hazard: hazard})
}

// moment is a time at which something last happened. The zero value is never.
type moment struct {
	at  time.Duration
	set bool
}

func (c *Checker) mark(m *moment) { *m = moment{c.now(), true} }

func (c *Checker) within(span time.Duration, m moment) bool { return m.set && c.now()-m.at <= span }

func (c *Checker) begin() {
	c.watch.Begin()
	if c.between = false; c.worked {
		c.checkManager()
	}
	c.status, c.timelineRan = c.s.FDIR.Status(), c.s.Timeline.Running()
}

func (c *Checker) tick() {
	if !c.blackout.set && c.s.Battery().Starved {
		c.mark(&c.blackout)
	}
	if c.worked {
		c.checkManager()
	}
	c.watch.Tick()
	c.checkMode()
	c.checkMedium()
	c.checkSuspended()
	c.checkSwitchOvers()
	if c.between = true; c.s.Dark() {
		c.debts = nil
		c.mark(&c.reset) // one will follow
	} else if len(c.debts) > 0 {
		c.checkDebts()
	}
	if c.ticks++; c.ticks%ticksPerSecond != 0 {
		return
	}
	c.sampleUnits()
	c.checkDetection()
	c.checkFlow()
	c.checkCoolers()
	c.checkCoolerRecovery()
	c.checkHeaters()
}

func (c *Checker) uplink(packet []byte) {
	c.watch.Uplink(packet)
	c.provoke(pus.RefOf(packet).APID())
	c.mark(&c.uplinked)
	c.stimulate()
}

func (c *Checker) release(source pus.Source, packet []byte) {
	cmd := c.watch.Released(source, packet)
	c.provoke(cmd.TC.APID)
	switch {
	case source == pus.SourceTimeline:
		c.timelineAsked = c.timelineAsked || cmd.TC.Service == serviceTimeline
		c.stimulate()
	case source == pus.SourceRoutine && cmd.TC.Service == serviceTime:
		c.checkTimeCode(cmd.TC)
	case source == pus.SourceFDIR && cmd.Cause.Event == nil && same(cmd.TC, obcp.Start(modeProcedure)):
		if c.payloadStarts--; c.payloadStarts < 0 && !c.watch.Blind() {
			c.fail(Modes, "payload", "the instruments' procedure is started, though no mode asks for it")
		}
	}
}

func (c *Checker) telemetry(tm pus.TM) {
	if u := c.unitAt(tm.APID); u != nil {
		c.mark(&u.heard)
	}
	c.watch.Observe(tm)
	switch {
	case tm.APID == pus.TimeAPID:
		c.checkTimePacket(tm)
	case tm.APID == spacecraft.CDMS && tm.IsEvent():
		e, _ := pus.ParseEvent(tm)
		c.event(e)
	case tm.APID == apidLFI && tm.IsEvent():
		c.hearLFI()
	}
	c.symptoms.Observe(tm)
}

// event takes one of the CDMS.
func (c *Checker) event(e pus.Event) {
	c.recovering(e)
	if c.forged {
		return
	}
	if c.batteryDrained && e.ID == fdir.EventAlarmConfirmed && fdir.Alarm(word(e, 0)) == fdir.BatteryLow {
		c.mark(&c.level4)
	}
	owed := c.pay(e)
	c.managerEvent(e, owed)
	if c.heaterEvent(e); isBusEvent(e) {
		c.busEvent(e)
	}
	if isReset(e) {
		c.mark(&c.reset)
		c.watch.Reset()
		c.checkBusReset()
		c.interrupt()
	}
}

func (c *Checker) delivery(_ string, packet []byte) {
	if c.worked {
		c.checkManager()
	}
	cmd := c.watch.Delivered(packet)
	if c.givesUpOnPACS(cmd) {
		cmd.Cause.Lines = payloadOf("PACS").lines
	}
	if u := c.unitAt(cmd.TC.APID); u != nil {
		c.unitTakes(u, cmd.TC, cmd.Cause)
	} else {
		c.centralTakes(cmd.TC, cmd.Cause)
	}
}

// centralTakes notes the commands that change what the checks may expect.
func (c *Checker) centralTakes(tc pus.TC, why watch.Cause) {
	const setParams = 7
	c.before.mode, c.before.time = c.s.FDIR.Mode(), c.s.Now()
	switch f := tc.Fields(); {
	case tc.Service == serviceTimeline:
		c.timelineAsked = true
	case tc.Service == serviceActions:
		c.armed(tc, why)
	case tc.Is(serviceProcedures, setParams):
		c.replaced[obcp.ID(f.U16())] = true
	case isFunction(tc, functionBus):
		c.mark(&c.reconfigured)
		if _, activity := f.U8(), f.U8(); activity == activityProfile || activity == activityTMCheck {
			c.busAltered = true
		}
	case isFunction(tc, functionHeaters):
		c.heatersAltered = true
	case why.Ground && same(tc, fdir.SetMode(fdir.Survival)):
		c.mark(&c.survivalAsked)
	}
}

func (c *Checker) executed() {
	const setTime = 10
	cmd := c.watch.Executing()
	if cmd == nil {
		return
	}
	c.watch.Executed()
	switch tc, f := cmd.TC, cmd.TC.Fields(); {
	case isFunction(tc, functionManager):
		c.managerExecutes(cmd, c.before.mode)
	case isFunction(tc, functionBus):
		c.busExecutes(cmd)
	case isFunction(tc, functionMarks):
		c.heaterExecutes(cmd)
	case tc.Is(serviceTime, setTime) && !cmd.Failed:
		if from, to := f.Time(), f.Time(); c.s.Now()-c.before.time != to-from {
			c.fail(Telemetry, "clock", "the command to move the clock by %v moves it by %v", to.Sub(from), c.s.Now().Sub(c.before.time))
		}
	}
}

// switched samples the units, since a line that is off for less than a second would
// escape the regular samples.
func (c *Checker) switched(_ uint16, on bool) {
	if !on {
		c.sampleUnits()
	}
}

func (c *Checker) step(step obcp.Step) {
	r := c.watch.Step(step)
	if r == nil {
		return
	}
	c.follow(r, step)
	switch step.Kind {
	case obcp.StepStart:
		c.begun(r)
	case obcp.StepEnd:
		c.ended(r, step.Err)
	}
}
