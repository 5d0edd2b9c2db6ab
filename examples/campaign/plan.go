package main

import (
	"embed"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/lagrange/lagrange/examples/scenario"
	"github.com/lagrange/lagrange/examples/spacecraft"
)

//go:embed bases/*.yaml
var baseFiles embed.FS

// mix gives each default base its share of its spacecraft's seeds. The long ones
// are rare because they cost the most.
var mix = map[spacecraft.Mission][]share{
	spacecraft.Herschel: {{"herschel-observing", 15}, {"herschel-launch", 2}, {"herschel-upload", 2}, {"herschel-long", 1}},
	spacecraft.Planck:   {{"planck-cooler", 10}, {"planck-observing", 5}, {"planck-switchover", 2}, {"planck-launch", 1}, {"planck-cooldown", 2}},
}

type share struct {
	name   string
	weight int
}

// base is a scenario, with the faults that make sense on its spacecraft.
type base struct {
	*scenario.Scenario
	menu *menu
}

// plan turns a seed into a scenario. It does not change, so workers share it.
type plan struct {
	own *base // the user's
	// bases holds the defaults for even and odd seeds, each as often as its weight.
	bases [2][]*base
}

func newPlan(name string) (*plan, error) {
	p := &plan{}
	if name != "" {
		s, err := scenario.Load(name)
		if err != nil {
			return nil, err
		}
		p.own, err = newBase(s)
		return p, err
	}
	for parity, mission := range []spacecraft.Mission{spacecraft.Planck, spacecraft.Herschel} {
		for _, share := range mix[mission] {
			b, err := defaultBase(share.name)
			if err != nil {
				return nil, err
			}
			p.bases[parity] = append(p.bases[parity], slices.Repeat([]*base{b}, share.weight)...)
		}
	}
	return p, nil
}

func defaultBase(name string) (*base, error) {
	f, err := baseFiles.Open("bases/" + name + ".yaml")
	if err != nil {
		return nil, err
	}
	defer f.Close()
	s, err := scenario.Read(name, f)
	if err != nil {
		return nil, err
	}
	return newBase(s)
}

func newBase(s *scenario.Scenario) (*base, error) {
	m, err := newMenu(s.Spacecraft)
	// What a scenario expects of a sound spacecraft says nothing of a faulty one.
	steps := slices.DeleteFunc(slices.Clone(s.Steps), func(step scenario.Step) bool { return step.Verb == "expect" || step.Verb == "say" })
	return &base{s.With(steps), m}, err
}

// dice draws from a generator whose sequence Go promises to keep, and uses whole
// numbers alone, so a seed means the same everywhere.
type dice struct{ *rand.PCG }

func (d dice) below(n int) int { return int(d.Uint64() % uint64(n)) }

func (d dice) oneIn(n int) bool { return d.below(n) == 0 }

func pick[T any](d dice, from []T) T { return from[d.below(len(from))] }

// upTo returns a whole number of ticks from zero to limit.
func (d dice) upTo(limit time.Duration) time.Duration {
	return time.Duration(d.Uint64()%uint64(limit/spacecraft.Step+1)) * spacecraft.Step
}

// span is as likely to be a few ticks as some seconds or some minutes, because
// races live at every scale.
func (d dice) span() time.Duration { return d.upTo(spacecraft.Step << (1 + d.below(13))) }

// maxFaults is the most faults that one seed adds.
const maxFaults = 4

func (p *plan) scenario(seed uint64) *scenario.Scenario {
	d := dice{rand.NewPCG(seed, seed*0x9E3779B97F4A7C15)}
	b := p.own
	if b == nil {
		b = pick(d, p.bases[seed%2])
	}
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
func end(steps []scenario.Step) (last time.Duration) {
	for _, step := range steps {
		last = max(last, step.At+step.For)
	}
	return last
}
