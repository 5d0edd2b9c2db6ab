package watch

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

// Run is one run of a procedure.
type Run struct {
	ID   obcp.ID
	Name string
	// Args are those of the command that started it.
	Args  []obcp.Arg
	Cause Cause
	// Began is moved on by the time spent suspended.
	Began            time.Duration
	Suspended, Ended bool

	limit       time.Duration // zero for none
	owner       uint16        // the subschedule that started it
	scripted    bool          // it was uploaded, and has these lines left
	script      []obcp.TimedCommand
	suspendedAt time.Duration
	// Its next step comes from wake to latest, and no command or event before free.
	wake, latest, free time.Duration
	awaits             time.Duration // when its wait for a packet times out
	stopped            bool          // from outside
	spared             bool          // it may be
	// doom says why it must be, and under which invariant.
	doom, doomedBy string
}

// procedures is the model of the procedure engine.
type procedures struct {
	obcp.Config                    // with its defaults
	runs        []*Run             // those that ended in this tick too
	uploads     map[obcp.ID][]byte // that are unfinished
	scripts     map[obcp.ID]obcp.Script
	revision    uint64 // of the engine, after the last upload or deletion
	halted      bool
	started     *Run      // by the command being executed
	event       pus.Event // the computer's last
	raising     *uint16   // the event that a step has just promised
}

func (w *Watch) startProcedures() {
	c, ids := w.cfg.ProcedureConfig, w.cfg.ProcedureConfig.Events
	c.Pace, c.Events = cmp.Or(c.Pace, time.Second), obcp.Events{
		Started: cmp.Or(ids.Started, obcp.EventStarted), Ended: cmp.Or(ids.Ended, obcp.EventEnded), Stopped: cmp.Or(ids.Stopped, obcp.EventStopped),
		Failed: cmp.Or(ids.Failed, obcp.EventFailed), TimedOut: cmp.Or(ids.TimedOut, obcp.EventTimedOut),
	}
	w.procedures = procedures{Config: c, uploads: map[obcp.ID][]byte{}, scripts: map[obcp.ID]obcp.Script{}}
}

// Runs returns the procedures that are active, and those that have ended in this tick.
func (w *Watch) Runs() []*Run { return w.procedures.runs }

func (w *Watch) active(id obcp.ID) *Run {
	if i := slices.IndexFunc(w.procedures.runs, func(r *Run) bool { return r.ID == id && !r.Ended }); i >= 0 {
		return w.procedures.runs[i]
	}
	return nil
}

func (w *Watch) resident(id obcp.ID) (obcp.Procedure, bool) {
	all := w.cfg.Procedures.Procedures()
	if i := slices.IndexFunc(all, func(p obcp.Procedure) bool { return p.ID == id }); i >= 0 {
		return all[i], true
	}
	return obcp.Procedure{}, false
}

// Step takes each step of each procedure. It returns the run, if it knows of it.
func (w *Watch) Step(step obcp.Step) *Run {
	r := w.active(step.Procedure)
	switch {
	case w.cfg.Procedures == nil:
	case step.Kind == obcp.StepStart:
		return w.begins(step, r)
	case r == nil:
	case step.Kind == obcp.StepSuspend:
		r.Suspended, r.suspendedAt = true, w.now()
	case step.Kind == obcp.StepResume:
		pause := w.now() - r.suspendedAt
		// The engine counts whole ticks, and either end may fall before or after its turn.
		r.Suspended, r.Began, r.latest = false, r.Began+pause, r.latest+pause+w.cfg.Step
		r.wake, r.free, r.awaits = r.wake+pause-w.cfg.Step, r.free+pause-w.cfg.Step, 0
	case step.Kind == obcp.StepEnd:
		w.ends(r, step.Err)
	default:
		w.steps(r, step)
	}
	return r
}

func (w *Watch) begins(step obcp.Step, other *Run) *Run {
	p, now := &w.procedures, w.now()
	r := &Run{ID: step.Procedure, Name: step.Name, Began: now, latest: now}
	r.Cause = Cause{AnyLine: w.cfg.Judge == nil, Doubt: "no command started it"}
	if cmd := w.current; cmd != nil {
		r.Cause, r.owner, p.started = cmd.Cause, cmd.subschedule, r
		if request, ok := w.readRequest(cmd.TC); ok {
			r.Args = request.args
		}
	}
	declared, _ := w.resident(r.ID)
	if r.limit = declared.Timeout; w.cfg.Limit != nil {
		r.limit = cmp.Or(w.cfg.Limit(r.ID), r.limit)
	}
	if p.revision != w.cfg.Procedures.Revision() {
		clear(p.scripts) // one has been loaded from outside
	}
	if script, ok := p.scripts[r.ID]; ok {
		r.scripted, r.script, r.limit = true, slices.Clone(script.Commands), script.Timeout
	}
	if other != nil {
		w.fail(Procedures, "twice", "%s starts while it is active", r.Name)
	}
	w.announced(r, "start", p.Events.Started)
	p.runs = append(p.runs, r)
	return r
}

// announced wants the engine's event, which comes just before the step.
func (w *Watch) announced(r *Run, what string, ids ...uint16) {
	if e := w.procedures.event; w.running() && (!slices.Contains(ids, e.ID) || e.Params != uint64(r.ID)) {
		w.fail(Procedures, "event", "the %s of %s is not reported as it should be", what, r.Name)
	}
	w.procedures.event = pus.Event{}
}

// rounding is how far a span may be from a whole number of the ticks of [pus.Time].
const rounding = time.Millisecond

func (w *Watch) steps(r *Run, step obcp.Step) {
	p, now := &w.procedures, w.now()
	if r.scripted {
		w.followScript(r, step)
	}
	paced := step.Kind == obcp.StepSend || step.Kind == obcp.StepRaise
	switch {
	case r.Suspended:
		w.fail(Procedures, "suspended", "%s takes a step while it is suspended: %v", r.Name, step)
	case now+rounding < r.wake:
		w.fail(Procedures, "wait", "%s goes on %v before its wait is over", r.Name, r.wake-now)
	case now+rounding < r.awaits && max(w.heard, w.asleep) < now-w.cfg.Step:
		w.fail(Procedures, "await", "%s stops waiting for a packet %v early, though none has come", r.Name, r.awaits-now)
	case paced && now+rounding < r.free:
		w.fail(Procedures, "pace", "%s %v less than %v after its last command", r.Name, step, p.Pace)
	}
	r.wake, r.awaits, r.latest = 0, 0, max(now, r.free)
	switch step.Kind {
	case obcp.StepWait:
		r.wake, r.latest = now+min(step.Duration, forever), max(now+min(step.Duration, forever), r.free)
	case obcp.StepAwait:
		r.awaits = now + min(step.Duration, forever)
		r.latest = max(r.awaits, r.free)
	case obcp.StepRaise:
		w.checkRaised()
		p.raising = &step.Event.ID
	case obcp.StepSend:
		r.free, r.latest = now+p.Pace, now+p.Pace
		tc, _ := w.cfg.Profile.Tailor(step.TC)
		if cmd := w.released; cmd != nil && cmd.ref == step.Ref && cmd.at == now && w.sameCommand(tc, cmd.TC) {
			cmd.Cause = r.Cause
			cmd.Cause.Run = r
		} else {
			w.fail(Procedures, "unsent", "%s %v, and the router does not get that", r.Name, step)
		}
	}
}

// forever keeps a sum of spans from overflowing.
const forever = time.Duration(math.MaxInt64 / 4)

func (w *Watch) procedureEvent(e pus.Event) {
	p := &w.procedures
	if p.event = (pus.Event{ID: e.ID, Params: e.Params}); p.raising != nil && *p.raising == e.ID {
		p.raising = nil
	}
}

func (w *Watch) checkRaised() {
	if id := w.procedures.raising; id != nil {
		w.procedures.raising = nil
		w.fail(Procedures, "unraised", "a procedure raises event 0x%04X, and telemetry does not show it", *id)
	}
}

func (w *Watch) ends(r *Run, err error) {
	ids, ran := w.procedures.Events, w.now()-r.Began
	r.Ended = true
	switch {
	case err == nil:
		w.steps(r, obcp.Step{Kind: obcp.StepEnd})
		w.announced(r, "end", ids.Ended)
	case err == obcp.ErrStopped:
		r.stopped, r.spared = true, r.spared || w.between || !w.running() || w.foreign()
		w.announced(r, "stop", ids.Stopped)
	case w.procedures.event.ID == ids.TimedOut && (r.limit == 0 || ran+time.Second < r.limit-w.cfg.Step):
		if declared, _ := w.resident(r.ID); declared.Timeout == 0 || ran+time.Second < declared.Timeout-w.cfg.Step {
			w.fail(Timeout, r.Name+" early", "%s times out after only %v", r.Name, ran)
		}
	default:
		w.announced(r, "failure", ids.Failed, ids.TimedOut)
	}
}

// doom says which procedures must have stopped by the end of the tick.
func (w *Watch) doom(match func(*Run) bool, invariant, why string) {
	for _, r := range w.procedures.runs {
		if match(r) {
			r.spared, r.doom, r.doomedBy = true, why, invariant
		}
	}
}

// spare says which ones may stop.
func (w *Watch) spare(match func(*Run) bool) {
	for _, r := range w.procedures.runs {
		r.spared = r.spared || match(r)
	}
}

// hold follows SP-0209 §3.4.2. It spares the procedure that asks for it.
func (w *Watch) hold(subschedule uint16, by *Run) {
	owned := func(r *Run) bool { return r.owner == subschedule && r != by }
	if w.spare(owned); w.cfg.Holds {
		w.doom(owned, Procedures, "the hold of the subschedule that started it")
	}
}

func (w *Watch) tickProcedures() {
	p := &w.procedures
	if len(p.runs) == 0 {
		return
	}
	w.checkRaised()
	now := w.now()
	p.runs = slices.DeleteFunc(p.runs, func(r *Run) bool {
		switch {
		case r.stopped && !r.spared:
			w.fail(Procedures, "stopped", "%s is stopped, with no command, hold or reset behind it", r.Name)
		case r.Ended:
		case r.doom != "":
			w.fail(r.doomedBy, "runs on", "%s runs on after %s", r.Name, r.doom)
		case r.Suspended || !w.running():
		case r.limit > 0 && now-r.Began > r.limit+max(time.Second, 2*w.cfg.Step):
			w.fail(Timeout, r.Name, "%s is still running after its time-out of %v", r.Name, r.limit)
		case w.overdue(r.latest):
			w.fail(Procedures, "stalled", "%s does not go on when its wait is over", r.Name)
		}
		r.spared, r.doom = false, ""
		return r.Ended
	})
}
