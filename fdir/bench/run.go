package bench

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/lagrange/lagrange/fdir/sgm"
	"github.com/lagrange/lagrange/internal/symptom"
	"github.com/lagrange/lagrange/pus"
)

// Options says where a run's outputs go. All may be left out.
type Options struct {
	// Downlink takes every telemetry packet.
	Downlink pus.Receiver
	// Store keeps what outlasts a reset, on a subject that can save it.
	Store sgm.Store
	// Ground takes the packets that ground receives in a scenario with passes, and
	// MassMemory keeps that scenario's packet stores from one run to the next.
	Ground     pus.Receiver
	MassMemory Journal
	// Tell takes the story, a line at a time.
	Tell func(Entry)
	// Checkers starts the subject's checkers too, as a campaign does.
	Checkers bool
}

// Run is a scenario under way. Whoever starts it advances it and reads the
// results; the subject uses it to send telemetry and to add to the story. Close
// it when done. It is not safe for concurrent use.
type Run struct {
	scenario *Scenario
	model    *Model
	opts     Options
	subject  Subject // nil until it has given its catalogue
	cat      index
	reading  *reading
	step     Step // the one being read

	origin       pus.Time
	elapsed, end time.Duration
	steps        []timer // those still to come
	timers       []timer // in order of time
	beforeTick   []func()
	symptoms     *symptom.Set // nil until a fault has one
	onTick       []func()
	observers    []pus.Observer
	taps         []Tap
	plots        []Plot
	touched      []string

	ground
	contact
	judge
	narrator
	threads
}

type timer struct {
	at   time.Duration
	do   func()
	step Step
}

// Start makes the subject. No step has happened yet. A mistake in a step that did
// not come from the file is an [*Error].
func (s *Scenario) Start(opts Options) (*Run, error) {
	if s.model == nil {
		return nil, errUnread
	}
	p := &reading{file: s.Name}
	r, err := s.assemble(opts, p)
	if err != nil {
		return nil, err
	}
	r.readPlots()
	r.readAlways()
	r.steps = make([]timer, 0, len(s.Steps))
	for _, step := range s.With(s.Steps).Steps {
		p.work = 0 // the file was held to the limit when it was read
		do := r.bind(step)
		r.steps = append(r.steps, timer{step.At, func() { r.do(do) }, step})
	}
	if p.err != nil {
		r.Close()
		return nil, p.err
	}
	r.startInvariants()
	r.subject.Tick(r.origin)
	r.watch()
	return r, nil
}

func (s *Scenario) assemble(opts Options, p *reading) (*Run, error) {
	r := &Run{scenario: s, model: s.model, opts: opts, reading: p, end: s.Duration, origin: pus.Time(s.StartTime) * pus.Second}
	p.run, p.origin = r, s.StartTime
	r.counts, r.seen = map[lane]uint16{}, map[eventKey]bool{}
	subject, err := s.model.New(r)
	if err == nil && subject == nil {
		err = fmt.Errorf("bench: %w: New of %s returns no subject", pus.ErrConfig, s.model.Name)
	}
	if err != nil {
		if p.err != nil {
			return nil, p.err
		}
		return nil, err
	}
	c := subject.Catalogue()
	c.Commands = slices.Concat(ownCommands(), c.Commands)
	c.Verbs = slices.Concat(r.verbs(), c.Verbs)
	c.Expectations = slices.Concat(r.expectations(c.States), c.Expectations)
	if r.cat, err = newIndex(c); err != nil {
		r.Close()
		return nil, fmt.Errorf("%s: %w", s.model.Name, err)
	}
	r.subject, r.origin = subject, cmp.Or(c.Hooks.Origin, r.origin)
	return r, nil
}

// Scenario returns what is being run.
func (r *Run) Scenario() *Scenario { return r.scenario }

// Subject returns what Model.New made for this run.
func (r *Run) Subject() Subject { return r.subject }

// Store returns Options.Store, which may be nil.
func (r *Run) Store() sgm.Store { return r.opts.Store }

// Origin returns the on-board time at the start.
func (r *Run) Origin() pus.Time { return r.origin }

// Elapsed returns the virtual time since the start.
func (r *Run) Elapsed() time.Duration {
	if own := r.cat.Hooks.Elapsed; own != nil {
		return own()
	}
	return r.elapsed
}

// Advance runs until the time since the start is until, or the scenario ends. A
// step happens just after the first tick at or past its time. How the run is cut
// into calls makes no difference to it.
func (r *Run) Advance(until time.Duration) {
	now, longest := r.Elapsed(), pus.MaxTime.Sub(r.origin)
	// A step of whole ticks, as most are, spares a conversion each time.
	var onBoard pus.Time
	var converted time.Duration = -1
	ticks := pus.Time(0).Add(r.model.Step)
	whole := r.model.Step%(time.Second/512) == 0
	for r.happen(now); now < min(until, r.end); {
		r.elapsed = now + r.model.Step
		if r.elapsed > longest {
			r.elapsed, r.end = now, now // on-board time has run out
			break
		}
		for _, f := range r.beforeTick {
			f()
		}
		if whole && converted == now {
			onBoard += ticks
		} else {
			onBoard = r.origin.Add(r.elapsed)
		}
		converted = r.elapsed
		r.subject.Tick(onBoard)
		for _, f := range r.onTick {
			f()
		}
		if len(r.windows)+len(r.standing) > 0 {
			r.watch()
		}
		if now = r.elapsed; isDue(r.timers, now) || isDue(r.steps, now) {
			r.happen(now)
		}
	}
	if r.Done() {
		r.conclude()
	}
}

// RunOn runs for d more, even past the scenario's end.
func (r *Run) RunOn(d time.Duration) {
	until := r.Elapsed() + min(d, maxDuration)
	r.end = max(r.end, until)
	r.Advance(until)
}

func isDue(queue []timer, now time.Duration) bool { return len(queue) > 0 && queue[0].at <= now }

func (r *Run) happen(now time.Duration) {
	for _, queue := range [...]*[]timer{&r.timers, &r.steps} {
		for isDue(*queue, now) {
			do := (*queue)[0].do
			*queue = (*queue)[1:]
			do()
		}
	}
}

// After has do called just after the first tick that is at least d from now.
func (r *Run) After(d time.Duration, do func()) {
	at := r.Elapsed() + min(d, math.MaxInt64/2)
	i, _ := slices.BinarySearchFunc(r.timers, at+1, func(t timer, at time.Duration) int { return cmp.Compare(t.at, at) })
	r.timers = slices.Insert(r.timers, i, timer{at: at, do: do})
}

// BeforeTick has f called before each tick from now on.
func (r *Run) BeforeTick(f func()) {
	if f != nil {
		r.beforeTick = append(r.beforeTick, f)
	}
}

// OnTick has f called after each tick from now on.
func (r *Run) OnTick(f func()) {
	if f != nil {
		r.onTick = append(r.onTick, f)
	}
}

// Done reports whether the scenario has run to its end.
func (r *Run) Done() bool { return r.Elapsed() >= min(r.end, r.scenario.Duration) }

// Close releases the subject.
func (r *Run) Close() {
	r.opts, r.observers, r.taps, r.subject = Options{}, nil, nil, closed{}
	if release := r.cat.Hooks.Close; release != nil {
		r.cat.Hooks.Close = nil
		release()
	}
	r.end = 0
}

type closed struct{}

func (closed) Tick(pus.Time)        {}
func (closed) Receive([]byte) error { return errors.New("bench: the run is closed") }
func (closed) Catalogue() Catalogue { return Catalogue{} }
