// Package scenario puts Herschel and Planck on the bench. A [Design] is one of
// them with your own procedures, entries and invariants, and goes wherever a
// [bench.Design] does. [Load], [Read] and [Scenario.Start] are a short way to run a
// file on the spacecraft as they flew.
//
//	spacecraft: planck
//	duration: 10m
//	steps:
//	  - {at: 10s, fault: {kind: bus-dead, bus: A}}
//	  - {at: 11s, expect: {bus: B, mode: nominal}}
//
// The reference is docs/scenarios.md, with docs/herschel-planck/scenarios.md.
// The reading, the running and the story are
// those of package bench; here is only what is Herschel's or Planck's.
package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pus"
)

// flown is the bench of both spacecraft as they flew. It is only read.
var flown = sync.OnceValue(func() *bench.Bench {
	b, err := bench.New(Designs()...)
	if err != nil {
		panic(err) // nothing in it comes from outside
	}
	return b
})

// Scenario is a file, read and checked. It does not change once read, so any
// number of runs may share it.
type Scenario struct {
	Name       string // of the file, or of the built-in one
	About      string
	Spacecraft spacecraft.Mission
	Launch     bool
	StartTime  uint32
	Duration   time.Duration
	// Steps are in order of time, and in the file's order at equal times.
	Steps []Step

	read *bench.Scenario // nil if it was built by hand
}

// Step is one thing that happens. Only a fault can be built by hand.
type Step struct {
	At   time.Duration
	Line int
	// Verb is the step's key, such as "send" or "expect".
	Verb string
	// Fault and For are those of a fault step. For is zero if it lasts.
	Fault spacecraft.Fault
	For   time.Duration

	read bench.Step
}

// Error is a mistake in a scenario.
type Error bench.Error

// Error gives the file, the line and the cause.
func (e *Error) Error() string { return (*bench.Error)(e).Error() }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// Builtins returns the names of the built-in scenarios, in order.
func Builtins() []string { return flown().Builtins() }

// Source returns the text of a built-in scenario.
func Source(name string) (string, error) { return flown().Source(cmp.Or(name, " ")) }

// Load reads a file or, if there is none of that name, a built-in scenario.
func Load(name string) (*Scenario, error) { return adopt(flown().Load(cmp.Or(name, " "))) }

// Read reads a scenario of at most 32 MiB. The files that it names lie relative
// to name. Its error is an [*Error].
func Read(name string, r io.Reader) (*Scenario, error) { return adopt(flown().Read(name, r)) }

func adopt(read *bench.Scenario, err error) (*Scenario, error) {
	if first, ok := errors.AsType[*bench.Error](err); ok {
		return nil, (*Error)(first)
	} else if err != nil {
		return nil, err
	}
	s := &Scenario{
		Name: read.Name, About: read.About, Spacecraft: spacecraft.Mission(read.Model().Name), Launch: read.From == launch,
		StartTime: read.StartTime, Duration: read.Duration, read: read,
	}
	faults, err := faultsOf(read)
	for i, step := range read.Steps {
		s.Steps = append(s.Steps, Step{At: step.At, Line: step.Line, Verb: step.Verb, Fault: faults[i], For: step.For, read: step})
	}
	return s, err
}

// With returns a copy of s that has other steps, which come from s, from another
// scenario for the same spacecraft, or from [FaultStep].
func (s *Scenario) With(steps []Step) *Scenario {
	c := *s
	c.Steps = slices.Clone(steps)
	slices.SortStableFunc(c.Steps, func(a, b Step) int { return cmp.Compare(a.At, b.At) })
	return &c
}

// FaultStep returns the step that injects f, for [Scenario.With]. With a span of
// zero the fault lasts.
func FaultStep(at time.Duration, f spacecraft.Fault, span time.Duration) Step {
	return Step{At: at, Verb: "fault", Fault: f, For: span}
}

// RaiseStep returns the step that has a unit raise an event, for [Scenario.With].
func RaiseStep(at time.Duration, unit string, event uint16) Step {
	return Step{At: at, Verb: "raise", read: parse(fmt.Sprintf("raise: {unit: %q, event: %s}", unit, phrase.EventNumber(event)))}
}

// PingStep returns the step that sends a unit a connection test, for [Scenario.With].
func PingStep(at time.Duration, unit string) Step {
	return Step{At: at, Verb: "command", read: parse(fmt.Sprintf("command: %q", "ping "+unit))}
}

func parse(text string) bench.Step {
	step, _ := bench.ParseStep("{at: 0, " + text + "}") // it is quoted; Start would refuse the zero Step
	return step
}

func (s Step) onBench() bench.Step {
	step := s.read
	if s.Verb == "fault" {
		step = parse("fault: " + writeFault(s.Fault))
	}
	step.At, step.Line, step.For = s.At, s.Line, s.For
	return step
}

// String returns the step as one line of YAML.
func (s Step) String() string { return s.onBench().String() }

func (s *Scenario) onBench() (*bench.Scenario, error) {
	read := s.read
	if read == nil || read.Model().Name != string(s.Spacecraft) {
		var err error
		if read, err = flown().Read(s.Name, strings.NewReader(fmt.Sprintf("{spacecraft: %q, duration: 0}", s.Spacecraft))); err != nil {
			return nil, fmt.Errorf("scenario: %w: %w", pus.ErrConfig, err)
		}
	}
	steps := make([]bench.Step, len(s.Steps))
	for i, step := range s.Steps {
		steps[i] = step.onBench()
	}
	b := read.With(steps)
	b.Name, b.About, b.From, b.StartTime, b.Duration = s.Name, s.About, phrase.Either(s.Launch, launch, nominal), s.StartTime, s.Duration
	return b, nil
}

// String returns the scenario as a file, without the comments it was read with.
func (s *Scenario) String() string {
	b, err := s.onBench()
	if err != nil {
		return fmt.Sprintf("spacecraft: %q\n", s.Spacecraft)
	}
	return b.String()
}
