package kit

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/examples/join"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/pus"
)

// Model checks the design and makes it a [bench.Model], whose subjects are each a
// [*Satellite]. Its error wraps [pus.ErrConfig], and has a line for each mistake.
func (d Design) Model() (bench.Model, error) {
	p := newPlan(d)
	// Commands in words are read against a satellite that does not have them yet.
	for _, try := range []func(*Satellite){p.buildCommands, (*Satellite).exercise} {
		if len(p.mistakes) == 0 {
			p.probe(try)
		}
	}
	if len(p.mistakes) > 0 {
		return bench.Model{}, fmt.Errorf("kit: %w: design %q:\n%w", pus.ErrConfig, d.Name, errors.Join(p.mistakes...))
	}
	m := p.model()
	m.Scenarios, m.Default = d.Scenarios, d.Default
	return m.Model()
}

func (p *plan) model() bench.Model {
	return bench.Model{
		Name: p.Name, Profile: p.Profile, Step: p.Step, Starts: slices.Clone(p.modeNames.list), Settings: join.RadioSettings(),
		New: func(run *bench.Run) (bench.Subject, error) { return newSatellite(p, run) },
	}
}

// probe tries something on a satellite that is then thrown away.
func (p *plan) probe(try func(*Satellite)) {
	b, err := bench.New(p.model())
	var s *bench.Scenario
	if err == nil {
		s, err = b.Read(p.Name, strings.NewReader(fmt.Sprintf("{spacecraft: %q, duration: 1s}", p.Name)))
	}
	var run *bench.Run
	if err == nil {
		run, err = s.Start(bench.Options{})
	}
	if err != nil {
		p.mistakes = append(p.mistakes, err)
		return
	}
	defer run.Close()
	try(run.Subject().(*Satellite))
}

func (p *plan) buildCommands(s *Satellite) {
	built := map[string]pus.TC{}
	build := func(where string, texts ...string) {
		for _, text := range texts {
			tc, err := s.command(text)
			if built[text] = tc; err != nil {
				p.failf("%s: %q: %w", where, text, err)
			}
		}
	}
	for _, m := range p.Modes {
		build(fmt.Sprintf("mode %q", m.Name), m.Entry...)
	}
	for _, name := range slices.Sorted(maps.Keys(p.Actions)) {
		build(fmt.Sprintf("the action of %q", name), p.Actions[name])
	}
	for _, procedure := range p.Procedures {
		for _, text := range procedure.Steps {
			if step, _ := p.readStep(text); step.command != "" {
				build(fmt.Sprintf("procedure %q", procedure.Name), text)
			}
		}
	}
	p.built = built
}

// exercise calls each of the design's functions that only looks, to find the
// names in them that do not exist.
func (s *Satellite) exercise() {
	s.run.Advance(s.Step())
	for _, u := range s.units {
		u.watts()
	}
	for _, m := range s.plan.Modes {
		if m.Guard != nil {
			_ = m.Guard(s)
		}
	}
	for _, v := range s.plan.Invariants {
		for _, holds := range []func(*Satellite) bool{v.Always, v.AtRest} {
			if holds != nil {
				holds(s)
			}
		}
	}
	if s.flaw != nil {
		s.plan.failf("in one of its functions: %w", s.flaw)
	}
}
