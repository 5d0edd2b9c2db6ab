package kit

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

// Proc is one run of a [Procedure]: an [obcp.Proc] that also knows the design's names.
type Proc struct {
	*obcp.Proc
	// Satellite is the one that it runs on. Flight software would see only its
	// mode and its readings.
	Satellite *Satellite
}

// Do takes steps as Procedure.Steps has them. One that cannot be read fails the
// procedure, and breaks the invariant "sound-code".
func (p Proc) Do(steps ...string) {
	s := p.Satellite
	for _, text := range steps {
		step, err := s.plan.readStep(text)
		tc, built := s.plan.built[text]
		if err == nil && step.command != "" && !built {
			tc, err = s.command(text)
		}
		switch {
		case err != nil:
			err = fmt.Errorf("%q: %w", text, err)
			s.flaw = cmp.Or(s.flaw, err)
			p.Fail(err)
		case step.command != "":
			p.Send(tc)
		case step.event != nil:
			p.Raise(pus.Event{Severity: step.event.Severity, ID: step.event.id})
		default:
			p.Wait(step.wait)
		}
	}
}

func (p Proc) run(given Procedure) {
	if p.Do(given.Steps...); given.Run != nil {
		given.Run(p)
	}
	p.Running(obcp.All) // holds until the last command has had its effect, and adds no line to the story
}

// step follows the procedures' trace.
func (s *Satellite) step(step obcp.Step) {
	if crash, ok := errors.AsType[*obcp.PanicError](step.Err); ok {
		s.flaw = cmp.Or(s.flaw, fmt.Errorf("%s panics: %s", step.Name, crash.Message))
	}
	s.joint.Step(step)
}

// step is a command, an event or a wait.
type step struct {
	command string
	event   *event
	wait    time.Duration
}

func (p *plan) readStep(text string) (step, error) {
	switch verb, rest, _ := strings.Cut(strings.TrimSpace(text), " "); strings.ToLower(verb) {
	case "":
		return step{}, fmt.Errorf("a step is empty")
	case "wait":
		d, err := time.ParseDuration(strings.TrimSpace(rest))
		if err != nil || d < 0 {
			return step{}, fmt.Errorf("want a span such as 10s or 1h30m")
		}
		return step{wait: d}, nil
	case "raise":
		i, err := p.eventNames.find(strings.TrimSpace(rest))
		if err != nil {
			return step{}, err
		}
		if e := &p.events[i]; e.unit != 0 {
			return step{}, fmt.Errorf("a procedure raises only the computer's events, and this is %s's", p.units[e.unit].Name)
		}
		return step{event: &p.events[i]}, nil
	}
	return step{command: text}, nil
}

func (p *plan) checkProcedures() {
	seen := names{what: "procedure"}
	for _, given := range p.Procedures {
		if p.declareOwn(&seen, given.Name); len(given.Steps) == 0 && given.Run == nil {
			p.failf("procedure %q has neither Steps nor Run", given.Name)
		}
		for _, text := range given.Steps {
			if _, err := p.readStep(text); err != nil {
				p.failf("procedure %q: %q: %w", given.Name, text, err)
			}
		}
	}
}
