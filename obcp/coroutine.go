package obcp

import (
	"errors"
	"fmt"
	"iter"
	"runtime/debug"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

var (
	// ErrStopped ends a procedure that was stopped from outside.
	ErrStopped = errors.New("stopped")
	// ErrTimeout ends a procedure that outlives its time-out. [Proc.Execute]
	// also wraps it.
	ErrTimeout = errors.New("timed out")
)

// PanicError ends a procedure that panicked.
type PanicError struct {
	Message string
	Stack   string // of the procedure, where it panicked
}

// Error gives the message without the stack.
func (e *PanicError) Error() string { return "panic: " + e.Message }

const (
	// maxCalls bounds a procedure's work in one tick: a loop that polls without
	// waiting would otherwise hang the engine, in whose time nothing moves.
	maxCalls = 10_000
	// maxUnwinds is how often a stopped body may recover and carry on.
	maxUnwinds = 100
)

// unwind is the panic that takes a stopped procedure out of its body.
type unwind struct{}

// advance gives a running procedure its turn.
func (p *Proc) advance(elapsed pus.Time) {
	if p.next == nil {
		p.next, _ = iter.Pull(p.body) // it always runs to its end, so it needs no stop
	} else {
		p.clock += elapsed
	}
	switch {
	case p.fault != nil:
		p.end(p.fault)
	case p.def.Timeout > 0 && p.clock >= pus.Time(0).Add(p.def.Timeout):
		p.end(fmt.Errorf("%w after %v", ErrTimeout, p.def.Timeout))
	case p.clock >= p.wake:
		p.resume()
	}
}

func (p *Proc) resume() {
	p.inside, p.calls = true, 0
	_, alive := p.next()
	p.inside = false
	if !alive {
		p.next = nil
		p.end(p.fault)
	}
}

func (p *Proc) body(yield func(struct{}) bool) {
	defer p.contain()
	p.yield = yield
	p.def.Run(p)
}

// contain is deferred inside the coroutine, the only place that has the stack.
func (p *Proc) contain() {
	if v := recover(); v != nil && v != (unwind{}) && p.fault == nil {
		p.fault = &PanicError{fmt.Sprint(v), string(debug.Stack())}
	}
}

// offer runs the procedure's own match function, which may panic like its body.
func (p *Proc) offer(tm pus.TM) {
	defer p.contain()
	if p.match(tm) {
		p.matched, p.match, p.wake = tm.Clone(), nil, 0
	}
}

// enter begins every call that a body makes.
func (p *Proc) enter() {
	if p.status == Stopped {
		if p.unwinds++; p.unwinds > maxUnwinds {
			p.yield(struct{}{}) // parked for good: better a leak than a hang
		}
		panic(unwind{})
	}
	if p.calls++; p.calls > maxCalls {
		p.Fail(fmt.Errorf("%d steps without waiting", maxCalls))
	}
}

// pause gives control back until the first tick at which the procedure's clock
// has reached wake.
func (p *Proc) pause(wake pus.Time) {
	if p.status != Stopped { // OnStep may have stopped it, and nobody would resume it
		p.wake = wake
		p.yield(struct{}{})
	}
	p.enter()
}

// end takes the procedure off the active list, once, and says why.
func (p *Proc) end(err error) {
	if p.status == Stopped {
		return
	}
	e := p.engine
	p.status, p.match, p.def.err = Stopped, nil, err
	e.active = slices.DeleteFunc(e.active, func(q *Proc) bool { return q == p })
	// A coroutine cannot resume itself: one that is ended from inside unwinds at
	// its next call.
	if p.next != nil && !p.inside {
		p.resume()
	}
	switch {
	case err == nil:
		e.raise(pus.Info, e.cfg.Events.Ended, p.def.ID)
	case err == ErrStopped:
		e.raise(pus.Info, e.cfg.Events.Stopped, p.def.ID)
	case p.fault == nil:
		e.raise(pus.Alarm, e.cfg.Events.TimedOut, p.def.ID)
	default:
		e.raise(pus.Alarm, e.cfg.Events.Failed, p.def.ID)
	}
	p.trace(Step{Kind: StepEnd, Err: err})
}
