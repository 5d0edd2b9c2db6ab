package invariant

import (
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/internal/watch"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
)

// manager is the model of the modes and the alarms, after SP-0209 §3.3 and §3.4.
type manager struct {
	// status is what the manager's should be. Ground may change it, so it is read
	// again at the start of each tick and after each command.
	status   fdir.Status
	worked   bool // it has raised an event since then
	alarmOff map[fdir.Alarm]bool
	counts   map[fdir.DetectionID]uint16 // towards each threshold

	entered       bool          // a mode, whose settings are yet to be checked
	payloadStarts int           // that are due
	aim           fdir.Pointing // that its entry must give, if that is certain
	shed          bool
	timelineRan   bool
	timelineAsked bool // in this tick, by a command or a mode

	survivalAsked moment
	inSurvival    bool
}

// The triggers of a mode entry, as docs/herschel-planck/fdir.md numbers them.
const (
	byCommand = iota
	bySeparation
	byLevel3
	byLevel4
	byACC
)

// commandable is TN-1072 Table 3.1.2-2.
func commandable(from, to fdir.Mode) bool {
	switch {
	case from == to:
		return true
	case to == fdir.Launch || to > fdir.Survival:
		return false
	case from == fdir.Launch || from == fdir.Survival:
		return to == fdir.SunAcquisition
	}
	return from != fdir.SunAcquisition || to != fdir.EarthAcquisition
}

func (c *Checker) managerEvent(e pus.Event, owed bool) {
	if e.ID < fdir.EventModeEntered || e.ID > fdir.EventMemoryLost {
		return
	}
	a, b, d := word(e, 0), word(e, 1), word(e, 2)
	c.worked = true
	switch e.ID {
	case fdir.EventModeEntered:
		c.enters(fdir.Mode(a), fdir.Mode(b), d, owed)
	case fdir.EventSeparated:
		const delay = 20 * time.Second
		due := c.now() + delay
		c.owe(Modes, "Sun Acquisition, 20 s after separation", delay+2*spacecraft.Step, func(e pus.Event) bool {
			return e.ID == fdir.EventModeEntered && fdir.Mode(word(e, 1)) == fdir.SunAcquisition && c.now() >= due
		})
	case fdir.EventACMSChanged:
		c.status.ACMS = fdir.ACMSMode(b)
	case fdir.EventSignalChanged:
		c.signalChanged(fdir.Signal(a), b == 1)
	case fdir.EventACCLinkLost:
		c.linkLost()
	case fdir.EventPathToggled:
		c.checkOutage()
	case fdir.EventAlarmConfirmed, fdir.EventAlarmIgnored:
		c.answers(e)
	case fdir.EventProcessorReset, fdir.EventProcessorSwitched:
		maps.DeleteFunc(c.counts, func(id fdir.DetectionID, _ uint16) bool { return c.detectionOf(id).Computer == fdir.Computer(a) })
		if e.ID == fdir.EventProcessorSwitched && fdir.Computer(a) == fdir.ACC {
			c.checkACCTerminal(fdir.Side(b))
		}
		if p := &c.status.Processors[a&1]; !owed { // ground has chosen a processor
			p.Side, p.Warned = fdir.Side(b), p.Warned && p.Side == fdir.Side(b)
		}
	default:
		c.failureEvent(e, owed)
	}
}

func (c *Checker) enters(from, to fdir.Mode, trigger uint16, owed bool) {
	asked := c.between || trigger == byCommand && c.watch.Executing() != nil
	if !owed && !asked && trigger < byACC && !c.s.Restarted() || trigger == byCommand && !commandable(from, to) {
		c.fail(Modes, "unasked", "%v mode follows %v, with no alarm, separation or legal command behind it", to, from)
	}
	c.status.Mode, c.entered, c.timelineAsked = to, true, true
	switch c.aim = fdir.Uncontrolled; {
	case trigger == byLevel3 || trigger > byACC: // the ACMS ignores a reset of the CDMU (ACD-003)
	case to == fdir.SunAcquisition || to == fdir.Survival:
		c.aim = fdir.AtSun
	case to == fdir.Nominal:
		c.aim = fdir.AtTarget
	case to == fdir.EarthAcquisition:
		c.aim = fdir.AtEarth
	}
	if to != fdir.Launch {
		c.status.Autonomy = map[bool]fdir.Autonomy{true: fdir.AFO, false: fdir.AFS}[to == fdir.Nominal]
	}
	if from != fdir.Launch && to != fdir.Nominal {
		c.payloadStarts++ // TN-1072 §3.2
	}
}

// inhibited follows GEF-131, GEF-133, GEF-156 and GEF-157.
func (c *Checker) inhibited(computer fdir.Computer, level fdir.Level) bool {
	lastResort := c.status.ACMS == fdir.ACMSSurvival
	return level == fdir.Level4 && (c.status.Mode == fdir.Launch || computer == fdir.ACC && lastResort) ||
		level >= fdir.Level3b && c.status.Mode == fdir.Survival && (computer == fdir.CDMU || lastResort)
}

// answers follows Figures 3.4.4 to 3.4.6 of SP-0209.
func (c *Checker) answers(e pus.Event) {
	const disabled, transient = 1, 6 // reasons to ignore one
	alarm, computer, level := fdir.Alarm(word(e, 0)), fdir.ACC, fdir.Level4
	if alarm == fdir.CDMUFault || alarm == fdir.BatteryLow {
		computer = fdir.CDMU
	}
	p := &c.status.Processors[computer]
	if alarm <= fdir.ACCFault {
		level = map[bool]fdir.Level{false: fdir.Level3a, true: fdir.Level3b}[p.Warned]
	}
	confirmed, reason := e.ID == fdir.EventAlarmConfirmed, word(e, 2)
	switch barred := c.inhibited(computer, level) || c.alarmOff[alarm]; {
	case fdir.Level(word(e, 1)) != level:
		c.fail(Alarms, "level", "%v is taken as level %v, not %v", alarm, fdir.Level(word(e, 1)), level)
	case confirmed && barred || !confirmed && !barred && reason != disabled && reason != transient:
		c.fail(Alarms, "inhibition", "%v of level %v is %s in %v mode", alarm, level, phrase.Either(confirmed, "recovered", "ignored"), c.status.Mode)
	}
	if !confirmed {
		return
	}
	c.oweSignal(computer, level)
	restart := fdir.EventProcessorReset
	if level == fdir.Level3a {
		p.Warned = true
	} else if p.Spare {
		*p, restart = fdir.Processor{Side: p.Side ^ 1}, fdir.EventProcessorSwitched
	}
	c.oweEvent(Alarms, fmt.Sprintf("the restart of the %v after an alarm of level %v", computer, level), restart, uint16(computer), uint16(p.Side))
	from := c.status.Mode
	to := from
	switch {
	case computer == fdir.ACC && (from == fdir.Launch || from == fdir.Survival):
		return
	case computer == fdir.ACC:
		to = fdir.SunAcquisition
	case level == fdir.Level4:
		to, c.shed = fdir.Survival, true
	case from == fdir.Nominal:
		to = fdir.EarthAcquisition
	}
	c.oweEvent(Modes, fmt.Sprintf("%v mode after an alarm of the %v", to, computer), fdir.EventModeEntered, uint16(from), uint16(to))
}

// managerExecutes follows a command of the manager's function.
func (c *Checker) managerExecutes(cmd *watch.Command, before fdir.Mode) {
	const setMode, setAutonomy, detection, recovery, enableAlarm, rearm = 1, 2, 4, 5, 8, 12
	_, activity, f, _ := cmd.TC.Activity()
	first := f.U16()
	done := c.attitudeExecutes(cmd)
	switch to := fdir.Mode(first); {
	case activity == setMode && cmd.Failed:
		// Only ground may enter or leave Survival, and separation holds Launch for a while.
		own := to == fdir.Survival || before == fdir.Survival || before == fdir.Launch
		if f.End() == nil && first <= uint16(fdir.Survival) && commandable(before, to) && (!own || cmd.TC.Source == pus.SourceGround && before != fdir.Launch) {
			c.fail(Modes, "refused", "the command to go from %v to %v mode is refused", before, to)
		}
	case cmd.Failed:
	case activity == setMode:
		done = c.entered && c.status.Mode == to || c.watch.Blind()
	case activity == setAutonomy:
		c.status.Autonomy = fdir.Autonomy(first)
		done = c.s.FDIR.Autonomy() == c.status.Autonomy && c.s.Actions.Autonomy() == eat.Autonomy(first)
	case activity == detection || activity == recovery:
		policy, _ := c.s.FDIR.Policy(fdir.DetectionID(first))
		done = f.U16() == 1 == (activity == detection && policy.Detect || activity == recovery && policy.Recover)
	case activity == enableAlarm:
		c.alarmOff[fdir.Alarm(first)] = f.U16() == 0
	case activity == rearm:
		p := &c.status.Processors[first&1]
		p.Warned, p.Spare = false, true
		done = c.s.FDIR.Status().Processors[first&1] == *p
	}
	if !done {
		c.fail(Modes, "no effect", "%v completes, and does not have its effect", cmd.TC)
	}
	c.checkManager()
}

// checkManager holds the spacecraft to what the manager's events have promised.
func (c *Checker) checkManager() {
	got := c.s.FDIR.Status()
	want, entered, shed, worked := c.status, c.entered, c.shed, c.worked
	if c.status, c.entered, c.shed, c.worked = got, false, false, false; c.watch.Blind() {
		c.payloadStarts, c.signalsDue = 0, nil
		return
	}
	if worked && got.Processors != want.Processors {
		c.fail(Alarms, "processors", "the processors are left as %+v, not %+v", got.Processors, want.Processors)
	}
	c.checkSignals(got)
	if shed {
		c.watch.Shed()
		c.checkShed()
	}
	if !entered {
		return
	}
	what := ""
	switch {
	case got.Mode != want.Mode || got.Autonomy != want.Autonomy || c.s.Actions.Autonomy() != eat.Autonomy(want.Autonomy):
		what = fmt.Sprint("the autonomy is not ", want.Autonomy, " for both the manager and the event/action table")
	case c.s.Timeline.Running() != (want.Mode == fdir.Nominal):
		what = "the timeline " + phrase.Either(c.s.Timeline.Running(), "runs", "is stopped")
	case want.Mode != fdir.Launch && !got.Outage && (got.Link.Transmit == fdir.MGA) != (want.Mode == fdir.Nominal || want.Mode == fdir.EarthAcquisition):
		what = fmt.Sprint("the radio sends through the ", got.Link.Transmit) // Figures 2.3.3 and 2.3.4
	case c.aim != fdir.Uncontrolled && got.Pointing != c.aim:
		what = fmt.Sprint("the spacecraft is ", got.Pointing)
	case want.Mode == fdir.Survival && c.s.Bus.Side() != mil1553.SideB && !c.within(linkTime, c.linkTrouble):
		what = "the bus is not on its survival side" // REQ-00142
	case c.payloadStarts > 0 && c.s.Router.Pending() < routerRoom:
		what = "the instruments' procedure is not started"
	}
	if c.payloadStarts = 0; what != "" {
		c.fail(Modes, "settings", "%v mode is entered, and %s", want.Mode, what)
	}
}

// checkOutage wants the radio path left alone until ground has been silent for 60 hours.
func (c *Checker) checkOutage() {
	if c.within(60*time.Hour-time.Second, c.uplinked) {
		c.fail(Alarms, "outage", "the radio path is changed, only %v after a command from ground", c.now()-c.uplinked.at)
	}
}

// checkShed wants the bus and the heaters to know that the instruments are off.
func (c *Checker) checkShed() {
	for _, u := range c.units {
		if _, active := c.s.Bus.Active(u.Addresses[0]); active && !u.Vital && !u.Plain {
			c.fail(Alarms, "shed", "the loads are shed, and the bus still speaks to %s", u.Name)
		}
	}
	for _, loop := range c.s.HeaterLoops() {
		if slices.ContainsFunc(loop.Units, func(code uint16) bool { on, _ := c.s.Thermal.Marked(code); return on }) {
			c.fail(Alarms, "marks", "the loads are shed, and %s is still marked on", loop.Name)
		}
	}
}

// routerRoom is how many commands of one priority may wait.
const routerRoom = 1024

// checkMode is stricter than SP-0209 GEF-044 asks: no number of lesser failures
// leads to Survival (TN-1072 Table 3.1.2-2).
func (c *Checker) checkMode() {
	was := c.inSurvival
	if c.inSurvival = c.s.FDIR.Mode() == fdir.Survival; c.inSurvival && !was &&
		!c.within(time.Second, c.level4) && !c.within(time.Second, c.survivalAsked) {
		c.fail(Survival, "unasked", "Survival is entered without a level 4 alarm of the CDMU or a command from ground")
	}
	if c.s.Timeline.Running() != c.timelineRan && !c.timelineAsked && !c.watch.Blind() {
		c.fail(Modes, "timeline", "the timeline starts or stops, with no command or change of mode behind it")
	}
	c.timelineAsked = false
}
