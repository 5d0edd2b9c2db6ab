package campaign

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
)

// maxVariants bounds the combinations of one kind's keys.
const maxVariants = 10_000

// menu is all that can go wrong on one spacecraft.
type menu struct {
	kinds  []*kind // each as often as its weight
	events []bench.Step
	// invariants are those that a run is held to.
	invariants []string
	goals      []goal
}

type kind struct {
	bench.Fault           // without Plan, which is one subject's
	variants    []variant // each as often as its weight
}

// variant is one fault, and the command without which it would not show, if any.
type variant struct {
	fault bench.Step
	probe *bench.Step
}

func newMenu(s *bench.Scenario) (*menu, error) {
	run, err := s.With(nil).Start(bench.Options{})
	if err != nil {
		return nil, err
	}
	defer run.Close()
	m, c := &menu{}, run.Catalogue()
	for _, f := range slices.SortedFunc(slices.Values(c.Faults), func(a, b bench.Fault) int { return cmp.Compare(a.Name, b.Name) }) {
		if f.Weight < 0 {
			continue
		}
		k := &kind{Fault: f}
		k.Plan = nil
		if k.variants, err = variants(run, f); err != nil {
			return nil, fmt.Errorf("%s: the fault %s: %w", s.Model().Name, f.Name, err)
		}
		if len(k.variants) > 0 {
			m.kinds = append(m.kinds, slices.Repeat([]*kind{k}, max(f.Weight, 1))...)
		}
	}
	for _, e := range c.Events {
		event := cmp.Or(e.Name, phrase.EventNumber(e.ID))
		if step, err := bench.ParseStep(fmt.Sprintf("{at: 0, raise: {unit: %q, event: %q}}", e.Unit, event)); e.Drawn && err == nil && run.Check(step) == nil {
			m.events = append(m.events, step)
		}
	}
	for _, v := range c.Invariants {
		m.invariants = append(m.invariants, v.Name)
	}
	if m.goals = goalsOf(run); len(m.kinds)+len(m.events) == 0 {
		return nil, fmt.Errorf("%s has no fault that a campaign can draw; give its faults' keys their Values", s.Model().Name)
	}
	return m, nil
}

// variants returns every combination of a kind's keys that the subject accepts.
func variants(run *bench.Run, f bench.Fault) (all []variant, err error) {
	texts := []string{"kind: " + strconv.Quote(f.Name)}
	for _, key := range f.Keys {
		if len(key.Values) == 0 && key.Optional {
			continue
		}
		if len(texts)*len(key.Values) > maxVariants {
			return nil, fmt.Errorf("its keys have more than %d combinations", maxVariants)
		}
		var longer []string
		for _, text := range texts {
			for _, value := range key.Values {
				if value != "" && !(key.Open && strings.ContainsAny(value[:1], "{[")) {
					value = strconv.Quote(value)
				}
				longer = append(longer, text+phrase.Either(value == "", "", ", "+key.Name+": "+value))
			}
		}
		texts = longer
	}
	for _, text := range texts {
		v := variant{}
		if v.fault, err = bench.ParseStep("{at: 0, fault: {" + text + "}}"); err != nil {
			return nil, err
		}
		if run.Check(v.fault) != nil {
			continue
		}
		command := f.Probe
		for _, key := range f.Keys {
			command = strings.ReplaceAll(command, "{"+key.Name+"}", v.fault.Field(key.Name))
		}
		if probe, err := bench.ParseStep(fmt.Sprintf("{at: 0, command: %q}", command)); command != "" && err == nil && run.Check(probe) == nil {
			v.probe = &probe
		}
		all = append(all, v)
	}
	return all, nil
}

// draw returns the steps of one fault.
func (m *menu) draw(d dice, at time.Duration) []bench.Step {
	if len(m.events) > 0 && (d.oneIn(5) || len(m.kinds) == 0) {
		step := pick(d, m.events)
		step.At = at
		return []bench.Step{step}
	}
	k := pick(d, m.kinds)
	v := pick(d, k.variants)
	if v.fault.At = at; !k.Instant && !d.oneIn(3) {
		v.fault.For = d.step + max(d.span(), d.span())
	}
	if v.probe == nil {
		return []bench.Step{v.fault}
	}
	probe := *v.probe
	probe.At = at + d.upTo(time.Second)
	return []bench.Step{v.fault, probe}
}
