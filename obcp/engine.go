package obcp

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// Config configures an [Engine].
type Config struct {
	// Profile is the layout of the commands in a [Script], and of service 18.
	Profile pus.Profile
	// Procedures are those resident on board.
	Procedures []Procedure
	// Commands takes the procedures' telecommands. It is required.
	Commands pus.Commander
	// Reports takes the engine's reports and events. It is required.
	Reports pus.Reporter
	// Pool, if set, is what [Proc.Read] reads.
	Pool pus.Pool
	// Loader turns uploaded code into procedures. The default reads a [Script].
	Loader Loader
	// Pace is the time each of a procedure's commands takes. The default is one
	// second (TN-1072 §7.2).
	Pace time.Duration
	// MaxActive limits the procedures that are running or suspended. The default
	// is 16 (SP-0209 GEF-145).
	MaxActive int
	// MaxProcedures limits the procedures on board, and the unfinished uploads. The
	// default is 256.
	MaxProcedures int
	// Events replaces default event IDs.
	Events Events
	// OnStep, if set, is told each step of each procedure.
	OnStep func(Step)
	// Owner, if set, says on whose behalf a procedure is being started, or 0 for
	// no one's: see [Engine.StopOwned]. Wire it to the timeline's Delivering.
	Owner func() uint16
}

// The default IDs of the engine's events. Their Params are the procedure's ID.
const (
	EventStarted  uint16 = 0x130 // TM(5,1)
	EventEnded    uint16 = 0x131 // TM(5,1): it reached its end or stopped itself
	EventStopped  uint16 = 0x132 // TM(5,1): by a command or a reset
	EventFailed   uint16 = 0x133 // TM(5,4): a panic or another run-time error
	EventTimedOut uint16 = 0x134 // TM(5,4)
)

// Events holds a mission's own IDs for the engine's events. A zero field takes the
// constant of its name, such as [EventStarted].
type Events struct{ Started, Ended, Stopped, Failed, TimedOut uint16 }

// Status is the state of a procedure, with the values of TM(18,13).
type Status uint16

// The states.
const (
	Stopped Status = iota
	Running
	Suspended
)

// String names the state.
func (s Status) String() string {
	if s <= Suspended {
		return [...]string{"stopped", "running", "suspended"}[s]
	}
	return fmt.Sprintf("status %d", uint16(s))
}

type stored struct {
	Procedure
	code []byte // nil unless it was uploaded
	err  error  // how its last run ended
}

// Engine stores procedures and runs them. Subscribe it to telemetry, for the
// procedures that wait for packets. Each active procedure holds a goroutine's
// stack, so call [Engine.Reset] before dropping an engine. It is not safe for
// concurrent use.
type Engine struct {
	cfg      Config
	stored   map[ID]*stored
	uploads  map[ID]upload
	active   []*Proc
	ticking  []*Proc // a copy of active, which procedures change as they run
	now      pus.Time
	revision uint64
	halted   bool  // the service is stopped
	sender   *Proc // of the command that is being executed, if it has an owner
}

// New returns an engine with every procedure stopped.
func New(cfg Config) (*Engine, error) {
	cfg.Profile = cmp.Or(cfg.Profile, pus.HerschelPlanck())
	cfg.Pace = cmp.Or(cfg.Pace, time.Second)
	cfg.MaxActive, cfg.MaxProcedures = cmp.Or(cfg.MaxActive, 16), cmp.Or(cfg.MaxProcedures, 256)
	ids := cfg.Events
	cfg.Events = Events{
		cmp.Or(ids.Started, EventStarted), cmp.Or(ids.Ended, EventEnded), cmp.Or(ids.Stopped, EventStopped),
		cmp.Or(ids.Failed, EventFailed), cmp.Or(ids.TimedOut, EventTimedOut),
	}
	if cfg.Loader == nil {
		cfg.Loader = scriptLoader{cfg.Profile}
	}
	if err := cfg.Profile.Validate(); err != nil {
		return nil, err
	}
	if err := cfg.Profile.CheckEvents(cfg.Events.list()...); err != nil {
		return nil, fmt.Errorf("obcp: Events: %w", err)
	}
	switch {
	case cfg.Commands == nil || cfg.Reports == nil:
		return nil, fmt.Errorf("obcp: %w: Commands and Reports are both required", pus.ErrConfig)
	case cfg.Pace < 0 || cfg.MaxActive < 0:
		return nil, fmt.Errorf("obcp: %w: Pace %v and MaxActive %d must not be negative", pus.ErrConfig, cfg.Pace, cfg.MaxActive)
	case len(cfg.Procedures) > cfg.MaxProcedures:
		return nil, fmt.Errorf("obcp: %w: %d procedures, but MaxProcedures is %d", pus.ErrConfig, len(cfg.Procedures), cfg.MaxProcedures)
	case cfg.Profile.MaxTMData() < 16:
		return nil, fmt.Errorf("obcp: %w: MaxTM %d leaves no room for reports", pus.ErrConfig, cfg.Profile.MaxTM)
	}
	cfg.Procedures = slices.Clone(cfg.Procedures)
	e := &Engine{cfg: cfg, stored: map[ID]*stored{}, uploads: map[ID]upload{}}
	for _, p := range cfg.Procedures {
		if err := p.validate(); err != nil {
			return nil, fmt.Errorf("obcp: %w: %v", pus.ErrConfig, err)
		}
		if other := e.stored[p.ID]; other != nil {
			return nil, fmt.Errorf("obcp: %w: %s and %s both have ID %v", pus.ErrConfig, other.label(), p.label(), p.ID)
		}
		e.stored[p.ID] = &stored{Procedure: p}
	}
	return e, nil
}

// Procedures returns the procedures on board, in order of ID.
func (e *Engine) Procedures() []Procedure {
	var all []Procedure
	for _, id := range e.ids() {
		all = append(all, e.stored[id].Procedure)
	}
	return all
}

func (e *Engine) ids() []ID { return slices.Sorted(maps.Keys(e.stored)) }

// Active returns the procedures that are running or suspended, oldest first.
func (e *Engine) Active() []ID {
	var ids []ID
	for _, p := range e.active {
		ids = append(ids, p.def.ID)
	}
	return ids
}

// Status returns the state of a procedure. One that is not on board is Stopped.
func (e *Engine) Status(id ID) Status {
	if p := e.proc(id); p != nil {
		return p.status
	}
	return Stopped
}

// Err returns why the latest run of a procedure ended early: [ErrStopped],
// [ErrTimeout], a [*PanicError] or what it gave [Proc.Fail]. Otherwise it is nil.
func (e *Engine) Err(id ID) error {
	if s := e.stored[id]; s != nil {
		return s.err
	}
	return nil
}

func (e *Engine) proc(id ID) *Proc {
	for _, p := range e.active {
		if p.def.ID == id {
			return p
		}
	}
	return nil
}

func (e *Engine) find(id ID) (*stored, error) {
	if s := e.stored[id]; s != nil {
		return s, nil
	}
	return nil, fmt.Errorf("obcp: procedure %v %w", id, pus.ErrNotFound)
}

// in returns the run of a procedure, nil if it is stopped, provided that its
// state is one of those allowed.
func (e *Engine) in(id ID, allowed ...Status) (*Proc, error) {
	s, err := e.find(id)
	if err != nil {
		return nil, err
	}
	if status := e.Status(id); !slices.Contains(allowed, status) {
		return nil, fmt.Errorf("obcp: %w: %s is %v", pus.ErrState, s.label(), status)
	}
	return e.proc(id), nil
}

// Start makes a stopped procedure run from the next tick. Parameters without an
// argument take their defaults.
func (e *Engine) Start(id ID, args ...Arg) error {
	if _, err := e.in(id, Stopped); err != nil {
		return err
	}
	s := e.stored[id]
	if e.halted {
		return fmt.Errorf("obcp: %w: %s cannot start while the service is stopped", pus.ErrState, s.label())
	}
	p := &Proc{engine: e, def: s, status: Running, read: make([]bool, len(s.Params))}
	if e.cfg.Owner != nil {
		p.owner = e.cfg.Owner()
	}
	for _, param := range s.Params {
		p.values = append(p.values, param.Default)
	}
	if err := s.assign(p.values, args); err != nil {
		return err
	}
	if len(e.active) >= e.cfg.MaxActive {
		return fmt.Errorf("obcp: %w: %d procedures are active", pus.ErrFull, len(e.active))
	}
	s.err, e.active = nil, append(e.active, p)
	e.raise(pus.Info, e.cfg.Events.Started, id)
	p.trace(Step{Kind: StepStart})
	return nil
}

// Stop ends a procedure, or [All]. Commands that it has already sent still
// arrive. Stopping a stopped procedure is no error.
func (e *Engine) Stop(id ID) error {
	if _, err := e.find(id); err != nil && id != All {
		return err
	}
	for _, p := range slices.Clone(e.active) {
		if id == All || id == p.def.ID {
			p.end(ErrStopped)
		}
	}
	return nil
}

// Suspend holds a running procedure, with its waits and its time-out.
func (e *Engine) Suspend(id ID) error { return e.change(id, Running, Suspended, StepSuspend) }

// Resume lets a suspended procedure go on.
func (e *Engine) Resume(id ID) error { return e.change(id, Suspended, Running, StepResume) }

func (e *Engine) change(id ID, from, to Status, kind StepKind) error {
	p, err := e.in(id, from)
	if err == nil {
		p.status = to
		p.trace(Step{Kind: kind})
	}
	return err
}

// SetParams changes parameters of an active procedure: all of them, or none.
func (e *Engine) SetParams(id ID, args ...Arg) error {
	p, err := e.in(id, Running, Suspended)
	if err != nil {
		return err
	}
	values := slices.Clone(p.values)
	if err := p.def.assign(values, args); err != nil {
		return err
	}
	for i, param := range p.def.Params {
		if param.Once && p.read[i] && values[i] != p.values[i] {
			return fmt.Errorf("obcp: %w: %s has already acted on %s", pus.ErrState, p.def.label(), param.Name)
		}
	}
	p.values = values
	return nil
}

// Reset does what a processor reset does: it stops every procedure, forgets
// unfinished uploads and leaves the service started. The procedures stay on board.
func (e *Engine) Reset() {
	_ = e.Stop(All) // All is always found
	clear(e.uploads)
	e.halted = false
}

// Tick runs each procedure that has something to do until it next waits.
func (e *Engine) Tick(now pus.Time) {
	last := e.now
	if e.now = now; len(e.active) > 0 {
		e.advanceAll(now - min(last, now))
	}
}

func (e *Engine) advanceAll(elapsed pus.Time) {
	if len(e.ticking) > 0 {
		return
	}
	e.ticking = append(e.ticking, e.active...)
	for _, p := range e.ticking {
		if p.status == Running {
			p.advance(elapsed)
		}
	}
	clear(e.ticking)
	e.ticking = e.ticking[:0]
}

// Observe shows a packet to the procedures that wait for one.
func (e *Engine) Observe(tm pus.TM) {
	for _, p := range e.active {
		if p.match != nil {
			p.offer(tm)
		}
	}
}

func (e *Engine) raise(severity pus.Severity, event uint16, id ID) {
	e.cfg.Reports.Raise(pus.Event{Severity: severity, ID: event, Params: uint64(id)})
}
