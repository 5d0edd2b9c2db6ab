package obcp

import (
	"fmt"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// StepKind says what a procedure did, or what was done to it.
type StepKind uint8

// The kinds of step, with the fields of [Step] that each sets.
const (
	StepStart StepKind = iota + 1
	StepSend           // TC, Ref
	StepWait           // Duration
	StepAwait          // Duration, which is the time-out
	StepRaise          // Event
	StepNote           // Text
	StepSuspend
	StepResume
	StepEnd // Err, as [Engine.Err] gives it
)

// Step is one line of a procedure's trace.
type Step struct {
	Procedure ID
	Name      string
	Kind      StepKind
	TC        pus.TC
	Ref       pus.Ref
	Duration  time.Duration
	Event     pus.Event
	Text      string
	Err       error
}

// String tells the step in words, without the procedure's name.
func (s Step) String() string {
	switch s.Kind {
	case StepStart:
		return "starts"
	case StepSend:
		return fmt.Sprintf("sends %v", s.TC)
	case StepWait:
		return fmt.Sprintf("waits %v", s.Duration)
	case StepAwait:
		return fmt.Sprintf("waits up to %v for a packet", s.Duration)
	case StepRaise:
		return fmt.Sprintf("raises event 0x%04X", s.Event.ID)
	case StepSuspend:
		return "is suspended"
	case StepResume:
		return "resumes"
	case StepEnd:
		if s.Err != nil {
			return fmt.Sprintf("ends early: %v", s.Err)
		}
		return "ends"
	}
	return s.Text
}

func (p *Proc) trace(s Step) {
	if p.engine.cfg.OnStep != nil {
		s.Procedure, s.Name = p.def.ID, p.def.label()
		p.engine.cfg.OnStep(s)
	}
}
