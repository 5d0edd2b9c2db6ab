// Package watch holds the components of an on-board computer to what their tables
// and commands say. It keeps a model of its own for each, decodes the commands
// itself, and changes nothing. It knows no spacecraft: package join starts it for any
// subject, and package invariant for Herschel and Planck.
//
// It takes each component to be ticked at every tick. What a program changes through
// a component's Go API between ticks is taken over into the model.
package watch

import (
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/eat"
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

// The invariants.
const (
	Commands   = "commands"
	Actions    = "actions"
	Timeline   = "timeline"
	Procedures = "procedures"
	Timeout    = "time-out"
	Power      = "power"
	Monitors   = "monitors"
	Modes      = "modes"
	Telemetry  = "telemetry"
	Reset      = "reset"
)

// Config says what to watch. Any component but the Router may be nil.
type Config struct {
	Profile pus.Profile
	Step    time.Duration
	Elapsed func() time.Duration
	OnBoard func() pus.Time
	// APIDs are those that the computer sends from. The first takes its commands.
	APIDs []pus.APID
	Names pus.Names

	Router     *route.Router
	Timeline   *mtl.Timeline
	Actions    *eat.Table
	Procedures *obcp.Engine
	Power      *pcdu.Unit
	Monitors   *monitor.Table
	Modes      *modes.Machine
	Pool       pus.Pool
	Reports    func() []hk.Definition

	// What the components were made with, or should have been.
	TimelineConfig  mtl.Config
	ActionConfig    eat.Config
	ProcedureConfig obcp.Config
	PowerConfig     pcdu.Config
	ModeConfig      modes.Config

	// The rest is optional.

	// MaxWait is the router's.
	MaxWait time.Duration
	// Amperes is the limit of every line, in place of those in PowerConfig.
	Amperes float64
	// Running says whether the computer's software runs.
	Running func() bool
	// Backlog counts the packets from ground that the router has yet to take.
	Backlog func() int
	// Holds says that holding a subschedule must stop the procedures that it started.
	Holds bool
	// Resumes says that a timeline which ran before a reset must run after it.
	Resumes bool
	// Closed says that no command changes a component, except that component's own.
	Closed bool
	// MayTrip and MayShed say whether there is reason to.
	MayTrip func(lcl uint16) bool
	MayShed func() bool
	// EntryFor gives the key of the entry that answers an event.
	EntryFor func(eat.Key) eat.Key
	// Limit gives a procedure's time-out, or 0 for the one that it declares.
	Limit func(obcp.ID) time.Duration
	// Judge gives the Lines that an event accounts for, or the Doubt that there is
	// about it. Without a Judge, any event accounts for any line.
	Judge func(eat.Key, pus.Event) Cause
}

// Watch watches one computer. It is not safe for concurrent use.
type Watch struct {
	cfg      Config
	computer pus.APID
	tailored bool // the bodies are those of PUS-C
	findings []bench.Finding

	between bool // two ticks
	busy    bool // this tick has executed a command, switched a line or reset the computer
	ticks   int
	ending  time.Duration // the time, while [Watch.Tick] runs and asks for it often
	// asleep is when the software was last seen not to run, and held when it or the
	// router last kept anything waiting.
	asleep, held time.Duration
	// stirred is the time of the last anomaly, or command from on board.
	stirred time.Duration
	// suspect findings stand unless a reset in the same tick explains them.
	suspect []bench.Finding

	ledger
	downlink
	actions    actions
	timeline   timeline
	procedures procedures
	power      power
	currents   currents
	shares     shares
	monitors   monitors
	modes      modeMachine
}

// New starts to watch components that have not yet run.
func New(cfg Config) *Watch {
	w := &Watch{cfg: cfg, computer: cfg.APIDs[0], tailored: cfg.Profile.Tailored()}
	w.startLedger()
	w.startDownlink()
	w.startActions()
	w.startTimeline()
	w.startProcedures()
	w.startPower()
	w.startCurrents()
	w.startMonitors()
	w.startModes()
	return w
}

func (w *Watch) now() time.Duration {
	if w.ending > 0 {
		return w.ending
	}
	return w.cfg.Elapsed()
}

func (w *Watch) running() bool { return w.cfg.Running == nil || w.cfg.Running() }

// overdue reports whether something that was due has had its time.
func (w *Watch) overdue(due time.Duration) bool { return w.now()-2*w.cfg.Step > max(due, w.held) }

// Findings returns the first finding of each kind so far, in order of time.
func (w *Watch) Findings() []bench.Finding { return slices.Clone(w.findings) }

// Note adds a finding, unless there is one of its kind.
func (w *Watch) Note(f bench.Finding) {
	if !slices.ContainsFunc(w.findings, func(g bench.Finding) bool {
		return g.Invariant == f.Invariant && g.Kind == f.Kind && g.Hazard == f.Hazard
	}) {
		f.At = w.now()
		w.findings = append(w.findings, f)
	}
}

func (w *Watch) fail(invariant, kind, format string, args ...any) {
	// The models of the tables follow the computer's events, and go astray without them.
	if !w.blind || invariant == Commands || invariant == Timeout || invariant == Telemetry {
		w.Note(bench.Finding{Invariant: invariant, Kind: kind, Text: fmt.Sprintf(format, args...)})
	}
}

// Begin comes before each tick.
func (w *Watch) Begin() {
	w.adopt()
	w.noteSleep()
	w.beginMonitors()
	w.between, w.busy = false, false
}

// adopt takes over what has been changed from outside.
func (w *Watch) adopt() {
	w.adoptActions()
	w.adoptTimeline()
	w.adoptMonitors()
}

func (w *Watch) noteSleep() {
	if !w.running() {
		w.asleep, w.held = w.now(), w.now()
		w.counts = nil
	}
}

// auditTicks is how often the tables are compared whole with their models, besides
// after each change.
const auditTicks = 1024

// Tick comes after each tick.
func (w *Watch) Tick() {
	w.ending = w.cfg.Elapsed()
	w.noteSleep()
	if w.cfg.Router.Pending() > 0 {
		w.held = w.now()
	}
	w.ticks++
	audit := w.ticks%auditTicks == 0
	w.tickLedger()
	w.tickActions(audit)
	w.tickTimeline(audit)
	w.tickProcedures()
	w.tickPower(audit)
	w.tickCurrents()
	w.tickMonitors(audit)
	w.tickModes()
	w.tickReports()
	for _, f := range w.suspect {
		w.Note(f)
	}
	w.suspect, w.between, w.ending = nil, true, 0
}

// Observe takes all telemetry, before any component has seen it.
func (w *Watch) Observe(tm pus.TM) {
	w.checkPacket(tm)
	switch {
	case tm.IsEvent():
		if w.between {
			w.adopt()
		}
		e, _ := pus.ParseEvent(tm)
		if e.Severity > pus.Info {
			w.stirred = w.now()
		}
		if tm.APID == w.computer {
			w.actionEvent(e)
			w.timelineEvent(e)
			w.procedureEvent(e)
			w.checkTrip(e)
			w.powerEvent(e)
			w.monitorEvent(e)
			w.modeEvent(e)
		}
		w.expectAction(tm.APID, e)
	case tm.APID == w.computer:
		w.reported(tm)
	}
}

// Reset comes when the computer has reset its components, and before it starts any again.
func (w *Watch) Reset() {
	w.suspect, w.busy = nil, true
	w.resetLedger()
	w.resetActions()
	w.resetTimeline()
	w.doom(func(*Run) bool { return true }, Reset, "a reset")
	w.procedures.halted, w.modes.reset = false, true
	clear(w.procedures.uploads)
	w.resetMonitors()
	w.resetReports()
}

// Rest is ten minutes with no anomaly and no command on board, or an hour at most.
const calm, patience = 10 * time.Minute, time.Hour

// Settle makes the watch a [bench.Checker].
func (w *Watch) Settle(advance func(time.Duration)) {
	began := w.now()
	for before := time.Duration(-1); before < w.now() && w.now() < min(max(w.stirred, began)+calm, began+patience); {
		before = w.now()
		advance(time.Second)
	}
}
