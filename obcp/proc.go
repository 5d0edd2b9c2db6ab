package obcp

import (
	"errors"
	"fmt"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// Proc is one run of a procedure, and all that its body can do.
//
// Each command takes one second ([Config].Pace). The next Send, Raise, Read or
// Running holds until that has passed, and so sees the command's effect. Wait and
// the Await methods start at once, so they miss no answer.
//
// When the procedure is stopped, the call in progress does not return: it
// unwinds the body, as a panic would. Deferred functions run, but can no longer
// use the Proc.
type Proc struct {
	engine *Engine
	def    *stored
	values []uint64
	read   []bool // by parameter
	owner  uint16
	status Status
	fault  error

	// Times count from the first tick, and stand still while suspended.
	clock, wake, free pus.Time

	match   func(pus.TM) bool
	matched pus.TM

	next           func() (struct{}, bool)
	yield          func(struct{}) bool
	inside         bool
	calls, unwinds int
}

// Param returns the value of one of the procedure's parameters.
func (p *Proc) Param(param Param) uint64 {
	p.enter()
	i := p.def.index(param)
	if i < 0 {
		p.Fail(fmt.Errorf("%q is not among the procedure's Params", param.Name))
	}
	p.read[i] = true
	return p.values[i]
}

// settle holds until the last command has had its time.
func (p *Proc) settle() {
	p.enter()
	if p.clock < p.free {
		p.pause(p.free)
	}
}

// Send sends a telecommand, holding while the way out is full. One that cannot
// be encoded is a run-time error. One that its destination refuses is not: use
// [Proc.Execute] to learn of that.
func (p *Proc) Send(tc pus.TC) pus.Ref {
	p.settle()
	ref, err := p.dispatch(tc)
	for errors.Is(err, pus.ErrFull) {
		p.pause(p.clock)
		ref, err = p.dispatch(tc)
	}
	if err != nil {
		p.Fail(err)
	}
	p.free = p.clock.Add(p.engine.cfg.Pace)
	p.trace(Step{Kind: StepSend, TC: tc.To(ref.APID()), Ref: ref})
	return ref
}

// Execute sends a telecommand and waits for the report that it completed. It
// returns an error that wraps [ErrTimeout], or one whose [pus.CodeOf] is the
// code of a failure report.
func (p *Proc) Execute(tc pus.TC, timeout time.Duration) error {
	tc.Ack |= pus.AckCompletion
	ref := p.Send(tc)
	var report pus.Verification
	_, ok := p.Await(timeout, func(tm pus.TM) bool {
		if !tm.IsVerification() {
			return false
		}
		var err error
		report, err = pus.ParseVerification(tm)
		return err == nil && report.Ref == ref && (report.IsFailure() || report.Stage == pus.Completed)
	})
	switch {
	case !ok:
		return fmt.Errorf("obcp: %v %w after %v", tc.To(ref.APID()), ErrTimeout, timeout)
	case report.IsFailure():
		return fmt.Errorf("obcp: %v: %w", tc.To(ref.APID()), pus.NewError(report.Code, report.Code.String()))
	}
	return nil
}

// Wait holds for d, and at least until the next tick.
func (p *Proc) Wait(d time.Duration) {
	p.enter()
	p.trace(Step{Kind: StepWait, Duration: d})
	p.pause(p.clock.Add(d))
}

// Await returns the first packet from now on for which match is true, or false
// once timeout has passed. Match must not use the Proc.
func (p *Proc) Await(timeout time.Duration, match func(pus.TM) bool) (pus.TM, bool) {
	p.enter()
	if match == nil {
		p.Fail(errors.New("no match function for Await"))
	}
	p.trace(Step{Kind: StepAwait, Duration: timeout})
	p.match, p.matched = match, pus.TM{}
	p.pause(p.clock.Add(timeout))
	found := p.match == nil
	p.match = nil
	return p.matched, found
}

// AwaitEvent is [Proc.Await] for one event from one APID.
func (p *Proc) AwaitEvent(timeout time.Duration, apid pus.APID, id uint16) (pus.Event, bool) {
	tm, _ := p.Await(timeout, func(tm pus.TM) bool {
		if tm.APID != apid || !tm.IsEvent() {
			return false
		}
		event, _ := pus.ParseEvent(tm)
		return event.ID == id
	})
	event, err := pus.ParseEvent(tm)
	return event, err == nil
}

// Read returns a parameter of the data pool, or false if it is unknown or stale.
func (p *Proc) Read(id pus.ParamID) (int64, bool) {
	p.settle()
	if p.engine.cfg.Pool == nil {
		return 0, false
	}
	return p.engine.cfg.Pool.Param(id)
}

// Raise sends an event report.
func (p *Proc) Raise(event pus.Event) {
	p.settle()
	p.trace(Step{Kind: StepRaise, Event: event})
	p.engine.cfg.Reports.Raise(event)
}

// Running reports whether another procedure is running or suspended.
func (p *Proc) Running(id ID) bool {
	p.settle()
	return p.engine.Status(id) != Stopped
}

// Note adds a remark to the trace (Config.OnStep), such as the branch taken. It sends nothing.
func (p *Proc) Note(text string) {
	p.enter()
	p.trace(Step{Kind: StepNote, Text: text})
}

// Exit ends the procedure from any depth of calls, as returning from Run would.
func (p *Proc) Exit() {
	p.end(nil)
	p.enter()
}

// Fail ends the procedure with a run-time error. It does not return.
func (p *Proc) Fail(err error) {
	if p.fault = err; err == nil {
		p.fault = errors.New("failed")
	}
	p.end(p.fault)
	p.enter()
}
