package campaign

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/plain"
)

// Coverage says how many things of one kind a campaign reached on one spacecraft.
type Coverage struct {
	Spacecraft string `json:"spacecraft"`
	// Kind is "entries", "checks", "procedure steps", "mode transitions" or the subject's own.
	Kind    string   `json:"kind"`
	Reached int      `json:"reached"`
	Never   []string `json:"never"`
}

// maxNever is how many of the things never reached the text names.
const maxNever = 8

// String gives the counts, and the first few of the things never reached.
func (c Coverage) String() string {
	text := fmt.Sprintf("%s, %s: %d of %d reached", c.Spacecraft, c.Kind, c.Reached, c.Reached+len(c.Never))
	if len(c.Never) > 0 {
		text += "; never:\n  " + strings.Join(c.Never[:min(len(c.Never), maxNever)], "\n  ")
	}
	if more := len(c.Never) - maxNever; more > 0 {
		text += fmt.Sprintf("\n  and %d more, which -json lists", more)
	}
	return plain.Lines(text) + "\n"
}

type goal struct{ spacecraft, kind, name string }

// goals are those that have been reached.
type goals map[goal]bool

func transition(s bench.State, from, to string) (kind, name string) {
	return s.Name + " transitions", from + " to " + to
}

// goalsOf lists what there is to reach. The run is spent on that.
func goalsOf(run *bench.Run) (all []goal) {
	seen := goals{}
	add := func(kind, name string) {
		if g := (goal{run.Scenario().Model().Name, kind, name}); !seen[g] {
			seen[g], all = true, append(all, g)
		}
	}
	for _, s := range run.Catalogue().States {
		for _, from := range s.Values {
			for _, to := range s.Values {
				if s.MayFollow != nil && from != to && s.MayFollow(from, to) {
					add(transition(s, from, to))
				}
			}
		}
	}
	for _, c := range run.Catalogue().Coverage {
		for _, name := range c.List() {
			add(c.Kind, name)
		}
	}
	return all
}

func (g goals) watch(run *bench.Run) {
	spacecraft := run.Scenario().Model().Name
	for _, c := range run.Catalogue().Coverage {
		c.Watch(func(name string) { g[goal{spacecraft, c.Kind, name}] = true })
	}
	for _, s := range run.Catalogue().States {
		if s.MayFollow == nil {
			continue
		}
		was := s.Read()
		run.OnTick(func() {
			if now := s.Read(); now != was {
				kind, name := transition(s, was, now)
				g[goal{spacecraft, kind, name}], was = true, now
			}
		})
	}
}

func (r *Result) cover(p *plan) {
	r.Coverage = []Coverage{}
	counted := goals{}
	for _, b := range p.distinct() {
		for _, g := range b.menu.goals {
			if counted[g] || r.Spacecraft[g.spacecraft] == 0 {
				continue
			}
			counted[g] = true
			i := slices.IndexFunc(r.Coverage, func(c Coverage) bool { return c.Spacecraft == g.spacecraft && c.Kind == g.kind })
			if i < 0 {
				i, r.Coverage = len(r.Coverage), append(r.Coverage, Coverage{Spacecraft: g.spacecraft, Kind: g.kind, Never: []string{}})
			}
			if c := &r.Coverage[i]; r.reached[g] {
				c.Reached++
			} else {
				c.Never = append(c.Never, g.name)
			}
		}
	}
}
