package campaign

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/pus"
)

// base is a scenario, with the faults that make sense on its spacecraft.
type base struct {
	*bench.Scenario
	menu *menu
}

// plan turns a seed into a scenario. It does not change, so workers share it.
type plan struct {
	own *base // the user's
	// bases holds the defaults of each model, each as often as its weight.
	bases [][]*base
}

func newPlan(cfg Config) (*plan, error) {
	switch {
	case cfg.Base != nil:
		m, err := newMenu(cfg.Base)
		return &plan{own: newBase(cfg.Base, m)}, err
	case cfg.Bench == nil:
		return nil, fmt.Errorf("campaign: %w: want a Bench or a Base", pus.ErrConfig)
	}
	p := &plan{}
	for _, model := range cfg.Bench.Models() {
		bases, err := basesOf(cfg.Bench, model)
		if err != nil {
			return nil, err
		}
		p.bases = append(p.bases, bases)
	}
	return p, nil
}

// distinct returns each base once.
func (p *plan) distinct() []*base {
	if p.own != nil {
		return []*base{p.own}
	}
	return slices.Compact(slices.Concat(p.bases...))
}

// basesOf returns a model's own bases, or else its built-in scenarios, or else an idle hour.
func basesOf(b *bench.Bench, model bench.Model) (bases []*base, err error) {
	sources := slices.Clone(model.Bases)
	for _, name := range b.Builtins() {
		if text, _ := b.Source(name); len(model.Bases) == 0 {
			sources = append(sources, bench.Base{Name: name, Text: text})
		}
	}
	var m *menu
	idle := bench.Base{Name: "an idle hour", Text: fmt.Sprintf("{spacecraft: %q, duration: 1h}", model.Name)}
	for i, source := range append(sources, idle) {
		if i == len(sources) && len(bases) > 0 {
			break
		}
		s, err := b.Read(source.Name, strings.NewReader(source.Text))
		if err == nil && s.Model().Name != model.Name {
			continue
		}
		if err == nil && m == nil {
			m, err = newMenu(s)
		}
		if err != nil {
			return nil, err
		}
		bases = append(bases, slices.Repeat([]*base{newBase(s, m)}, max(source.Weight, 1))...)
	}
	return bases, nil
}

func newBase(s *bench.Scenario, m *menu) *base {
	// What a scenario expects of a sound spacecraft says nothing of a faulty one.
	steps := slices.DeleteFunc(slices.Clone(s.Steps), func(step bench.Step) bool { return step.Verb == "expect" || step.Verb == "say" })
	return &base{s.With(steps), m}
}

// dice draws from a generator whose sequence Go promises to keep, and uses whole
// numbers alone, so a seed means the same everywhere.
type dice struct {
	*rand.PCG
	step time.Duration // of the spacecraft
}

func (d dice) below(n int) int { return int(d.Uint64() % uint64(n)) }

func (d dice) oneIn(n int) bool { return d.below(n) == 0 }

func pick[T any](d dice, from []T) T { return from[d.below(len(from))] }

// upTo returns a whole number of ticks from zero to limit.
func (d dice) upTo(limit time.Duration) time.Duration {
	return time.Duration(d.Uint64()%uint64(limit/d.step+1)) * d.step
}

// span is as likely to be a few ticks as some seconds or some minutes, because
// races live at every scale.
func (d dice) span() time.Duration { return d.upTo(time.Second / 16 << (1 + d.below(13))) }

// maxFaults is the most faults that one seed adds.
const maxFaults = 4

func (p *plan) scenario(seed uint64) *bench.Scenario {
	d := dice{PCG: rand.NewPCG(seed, seed*0x9E3779B97F4A7C15)}
	b := p.own
	if b == nil {
		b = pick(d, p.bases[seed%uint64(len(p.bases))])
	}
	d.step = b.Model().Step
	steps, at := slices.Clone(b.Steps), d.upTo(b.Duration)
	if len(b.Steps) > 0 && d.oneIn(2) {
		at = max(pick(d, b.Steps).At+d.span()-d.upTo(time.Second), 0) // while the spacecraft is busy
	}
	for range 1 + d.below(maxFaults) {
		if at > b.Duration {
			at = d.upTo(b.Duration)
		}
		steps = append(steps, b.menu.draw(d, at)...)
		at += d.span()
	}
	s := b.With(steps)
	s.About = fmt.Sprintf("Seed %d on %s.", seed, b.Name)
	s.Duration = max(s.Duration, end(steps))
	return s
}

// end returns when the last step is over.
func end(steps []bench.Step) (last time.Duration) {
	for _, step := range steps {
		last = max(last, step.At+step.For)
	}
	return last
}
