package join

import (
	"cmp"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/internal/watch"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/modes"
	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/hk"
	"github.com/lagrange/lagrange/pus/route"
)

// Checked is what the invariants of the components need besides the [Parts]. With it,
// a campaign holds each component to what its tables and commands say. docs/campaign.md
// states the invariants.
//
// Each component must be ticked at every tick. What the subject's own commands do to
// one through its Go API is taken as given, and so is what happens between ticks.
type Checked struct {
	// Router is required. Make it with [Joint.Route].
	Router       *route.Router
	Monitors     *monitor.Table
	Housekeeping *hk.Sampler
	Modes        *modes.Machine
	// Clock, if set, gives the on-board time.
	Clock pus.Clock
	// These are what the components were made with. One with only defaults may be left
	// out; without the LCLs of the power unit, any line may be shed.
	TimelineConfig  mtl.Config
	ActionConfig    eat.Config
	ProcedureConfig obcp.Config
	PowerConfig     pcdu.Config
	ModeConfig      modes.Config
	// Running, if set, says whether the computer's software runs.
	Running func() bool
	// Resumes says that a timeline which ran before a [Joint.Reset] runs after it.
	Resumes bool
}

// Route returns cfg with the hooks by which the invariants follow each command. It keeps
// cfg.OnRelease. The receiver at the computer's APID must take every packet, as a [pus.App] does.
func (j *Joint) Route(cfg route.Config) route.Config {
	tell := cfg.OnRelease
	j.maxWait = cfg.MaxWait
	cfg.OnRelease = func(source pus.Source, packet []byte) {
		if j.watch != nil {
			j.watch.Released(source, packet)
		}
		if tell != nil {
			tell(source, packet)
		}
	}
	cfg.OnReceive = func(packet []byte) {
		if j.watch != nil {
			j.watch.Uplink(packet)
		}
	}
	cfg.Deliver = func(to pus.Receiver, packet []byte) error {
		if j.Delivered(packet); j.watch == nil {
			return to.Receive(packet)
		}
		return j.watch.Deliver(to, packet)
	}
	return cfg
}

// Reset tells the invariants that the computer has restarted. Call it when the
// components have been reset, and before any is started again or a mode is entered.
func (j *Joint) Reset() {
	if j.watch != nil {
		j.watch.Reset()
	}
}

// Shed tells the invariants that the loads should just have been shed.
func (j *Joint) Shed() {
	if j.watch != nil {
		j.watch.Shed()
	}
}

func (j *Joint) addChecker(c *bench.Catalogue) {
	p, k := j.parts, j.parts.Checked
	for _, v := range []struct {
		name, about string
		applies     bool
	}{
		{watch.Commands, "each command is delivered once and in its turn, or reported", true},
		{watch.Telemetry, "packets are counted and stamped, and each report keeps its rate", true},
		{watch.Reset, "a reset does all that it should, and no more", true},
		{"detection", "a fault shows within its detection time", true},
		{watch.Actions, "each enabled entry acts, in its autonomy, and no other does", p.Actions != nil},
		{watch.Timeline, "each stored command leaves on time, unless it is disabled", p.Timeline != nil},
		{watch.Procedures, "procedures obey their commands, and keep their steps and waits", p.Procedures != nil},
		{watch.Timeout, "a procedure times out when it should", p.Procedures != nil},
		{watch.Power, "a line switches when it is told to, and goes off only with a cause", p.Power != nil},
		{watch.Monitors, "a check raises its events when its samples say so", k.Monitors != nil},
		{watch.Modes, "each mode follows one that leads to it, and sends its entry", k.Modes != nil},
	} {
		if v.applies {
			c.Invariants = append(c.Invariants, bench.Invariant{Name: v.name, About: v.about})
		}
	}
	c.Checkers = append(c.Checkers, j.startWatch)
}

func (j *Joint) startWatch() bench.Checker {
	p, k, run := j.parts, j.parts.Checked, j.run
	cfg := watch.Config{
		Profile: j.profile, Step: run.Scenario().Model().Step, Elapsed: run.Elapsed, APIDs: []pus.APID{j.computer()}, Names: run.Names(),
		Router: k.Router, Timeline: p.Timeline, Actions: p.Actions, Procedures: p.Procedures, Power: p.Power, Modes: k.Modes,
		TimelineConfig: k.TimelineConfig, ActionConfig: k.ActionConfig, ProcedureConfig: k.ProcedureConfig,
		PowerConfig: k.PowerConfig, ModeConfig: k.ModeConfig,
		MaxWait: j.maxWait, Running: k.Running, Resumes: k.Resumes, EntryFor: p.EntryFor,
		Holds: k.TimelineConfig.OnHold != nil && k.ProcedureConfig.Owner != nil,
		OnBoard: func() pus.Time {
			now := run.Origin().Add(run.Elapsed())
			if k.Clock != nil {
				return k.Clock.OnBoard(now)
			}
			return now
		},
	}
	if units := run.Catalogue().Units; len(units) > 0 {
		cfg.APIDs = append(cfg.APIDs, units[0].Others...)
	}
	if p.Pool != nil {
		cfg.Monitors, cfg.Pool = k.Monitors, p.Pool
	}
	if k.Housekeeping != nil {
		cfg.Reports = k.Housekeeping.Definitions
	}
	j.watch = watch.New(cfg)
	run.Observe(j.watch)
	run.BeforeTick(j.watch.Begin)
	run.OnTick(j.watch.Tick)
	run.After(0, j.watch.Tick) // the tick at the start
	return j.watch
}

// mayLose passes on what the step "action" lets an entry cost. nil says nothing.
func (j *Joint) mayLose(key eat.Key, lcls []uint16) {
	if j.watch != nil {
		j.watch.MayLose(key, lcls)
	}
	if j.parts.MayLose != nil {
		j.parts.MayLose(key, lcls)
	}
}

// tripSymptom: a short circuit trips its line at the next tick.
func (j *Joint) tripSymptom(lcl uint16) bench.Symptom {
	k := j.parts.Checked
	if k == nil {
		return bench.Symptom{}
	}
	return bench.Symptom{
		Within: 2 * j.soon(),
		InView: func() bool { return j.parts.Power.IsOn(lcl) && (k.Running == nil || k.Running()) },
		Shows: func(tm pus.TM) bool {
			e, err := pus.ParseEvent(tm)
			return err == nil && tm.APID == j.computer() && e.ID == cmp.Or(k.PowerConfig.Events.Trip, pcdu.EventTrip) && uint16(e.Params>>48) == lcl
		},
	}
}
