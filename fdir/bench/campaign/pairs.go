package campaign

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/internal/plain"
)

// maxMoments bounds the times that are tried in one recovery, which may be a loop.
const maxMoments = 200

// Race is a way in which two recoveries go wrong together, although they do not
// when the second fault waits for the first one's recovery to end.
type Race struct {
	Spacecraft string `json:"spacecraft"`
	// Verdict is [Undone] or [Lost].
	Verdict Verdict `json:"verdict"`
	// First and Second are the actions with which the two recoveries begin.
	First  string `json:"first"`
	Second string `json:"second"`
	// Differs lists the states that end otherwise than if the second had waited. A lost
	// trigger may leave none.
	Differs []string `json:"differs"`
	// Hazard is the subject's name for it, if it is known.
	Hazard string `json:"hazard,omitempty"`
	Runs   int    `json:"runs"`
	// File is that of the first row that shows it.
	File string `json:"scenario"`

	number uint64 // of that row's pair
}

// String tells the race in words.
func (r Race) String() string {
	text := fmt.Sprintf("%q is lost during %q", r.Second, r.First)
	if r.Verdict == Undone {
		text = fmt.Sprintf("an outcome is undone when %q comes during %q", r.Second, r.First)
	}
	if len(r.Differs) > 0 {
		text += ", leaving " + strings.Join(r.Differs, ", ")
	}
	return plain.Line(phrase.Either(r.Hazard == "", "", "known "+r.Hazard+": ") + text)
}

// pair is a fault that has a recovery, and another that may disturb it.
type pair struct {
	base          *base
	start         *bench.Scenario // the base up to the first fault
	first, second *single
	number        uint64
}

// sweepPairs tries each distinct recovery in the shortest base that shows it.
func (p *plan) sweepPairs(ctx context.Context, w *work, r *Result) {
	for _, b := range p.distinct() {
		w.total += len(b.menu.all())
	}
	var pairs []pair
	tried, number := map[string]bool{}, uint64(0)
	for _, b := range slices.SortedStableFunc(slices.Values(p.distinct()), func(a, b *base) int { return cmp.Compare(a.Duration, b.Duration) }) {
		at := strikeAt(b.Scenario)
		start := b.With(slices.DeleteFunc(slices.Clone(b.Steps), func(step bench.Step) bool { return step.At >= at }))
		start.Duration = at
		runs := singles(ctx, w, start, at, b.menu.all())
		parts := make([][]string, len(runs))
		for i, s := range runs {
			parts[i] = s.parts()
		}
		for i, first := range runs {
			key := fmt.Sprint(b.Model().Name, first.fault.label, first.action())
			if first.action() == "" || tried[key] {
				continue
			}
			tried[key] = true
			for j, second := range runs {
				shares := slices.ContainsFunc(parts[j], func(part string) bool { return slices.Contains(parts[i], part) })
				// A fault that lasts cannot come twice, but an event can.
				if !shares || i == j && first.fault.steps[0].Verb == "fault" {
					continue
				}
				if number++; w.takes(number) {
					pairs = append(pairs, pair{b, start, first, second, number})
					w.total += len(first.moments())
				}
			}
		}
	}
	each(ctx, uint64(len(pairs)), w.Workers, func(i uint64) { pairs[i].try(ctx, w, r) })
	slices.SortFunc(r.Races, func(a, b *Race) int {
		return cmp.Or(cmp.Compare(min(len(b.Differs), 1), min(len(a.Differs), 1)), cmp.Compare(a.Spacecraft, b.Spacecraft),
			cmp.Compare(a.First, b.First), cmp.Compare(a.Second, b.Second), cmp.Compare(a.Verdict, b.Verdict), slices.Compare(a.Differs, b.Differs))
	})
}

// action is the first of the run's recovery, or "".
func (s *single) action() string { return append(s.told(bench.Action), "")[0] }

// parts are the units, lines, buses and table entries that a fault names or moves.
func (s *single) parts() []string {
	parts, acts := slices.Clone(s.fault.parts), s.action() != ""
	for i, state := range s.states {
		if len(s.history[i]) < 2 || !acts && !s.leaves(i) {
			continue
		}
		switch {
		case state.Group == "Units":
			parts = append(parts, strings.ToLower("unit "+state.Name))
		case state.Tone(s.history[i][0].value) != bench.Blank: // not a procedure that ran
			parts = append(parts, "state "+state.Name)
		}
	}
	return parts
}

// moments are the times just before and just after each step of the recovery, and
// through its last second. A step that is repeated counts the first time, so a loop
// counts once.
func (s *single) moments() (all []time.Duration) {
	tick, from := s.scenario.Model().Step, s.lines[0].At
	seen, last := map[string]bool{}, from
	for _, e := range s.news {
		step := e.Kind == bench.Detection || e.Kind == bench.Action || e.Kind == bench.Procedure || e.Kind == bench.Outcome && e.Thread != 0
		if step && (!seen[words(e)] || !s.restless()) {
			last = e.At
		}
		if step && !seen[words(e)] {
			seen[words(e)], all = true, append(all, e.At-2*tick, e.At)
		}
	}
	all = append(all, last-time.Second, last-time.Second/2, last-2*tick, last)
	for i, at := range all {
		all[i] = max(at.Truncate(tick), from)
	}
	slices.Sort(all)
	all = slices.Compact(all)
	if len(all) > maxMoments {
		all = slices.Delete(all, maxMoments/2, len(all)-maxMoments/2)
	}
	return all
}

// run has the second fault come at a time.
func (p pair) run(at time.Duration) *single {
	from := p.first.lines[0].At
	o := observe(p.start, slices.Concat(p.first.fault.at(from), p.second.fault.at(at)), 0)
	return &single{observation: o, news: o.lines, usual: p.first.usual}
}

// try adds a row for each different way in which the pair ends.
func (p pair) try(ctx context.Context, w *work, r *Result) {
	moments := p.first.moments()
	serial := p.run(max(p.first.stirred, moments[len(moments)-1]).Truncate(time.Second) + time.Minute)
	rows := map[string]string{} // their files, by how they end
	for _, at := range moments {
		if ctx.Err() != nil {
			return
		}
		both := p.run(at)
		race := p.race(both, serial)
		label := fmt.Sprintf("%s, and after %s %s", p.first.fault.label, phrase.Span(at-p.first.lines[0].At), p.second.fault.label)
		m := both.mode(label, p.base.Name)
		if race != nil {
			if m.Remarks = append(m.Remarks, race.String()); race.Verdict.gravity() < m.Verdict.gravity() {
				m.Verdict = race.Verdict
			}
		}
		key := fmt.Sprint(m.Verdict, m.Lost, m.FinalMode, race)
		_, known := rows[key]
		if !known {
			rows[key] = m.File
		}
		w.done(func() {
			r.add(p.number*maxMoments+uint64(slices.Index(moments, at)), m.Spacecraft, sightings(both.observation))
			if !known {
				r.Modes = append(r.Modes, m)
			}
			if race != nil {
				race.File, race.number = rows[key], p.number
				r.addRace(race)
			}
		})
	}
}

// secondAction reports whether the second fault has shown, and returns its first
// action that is not refused at once.
func (s *single) secondAction() (shown bool, action string) {
	if len(s.faults) < 2 {
		return false, ""
	}
	own := slices.DeleteFunc(slices.Clone(s.lines), func(e bench.Entry) bool {
		return e.Thread != s.faults[1] || e.Kind == bench.Injected
	})
	for i, e := range own {
		if e.Kind == bench.Action && (i == len(own)-1 || own[i+1].Kind != bench.Failure) {
			return true, words(e)
		}
	}
	return len(own) > 0, ""
}

// race holds a run against the one in which the second fault waits. It returns nil
// if nothing has gone wrong.
func (p pair) race(both, serial *single) *Race {
	race := &Race{Spacecraft: p.start.Model().Name, Verdict: Undone, First: p.first.action(), Differs: []string{}, Runs: 1}
	detected, action := both.secondAction()
	_, race.Second = serial.secondAction()
	switch {
	case race.Second == "" && action == "", both.restless(), serial.restless():
		return nil // there are not two recoveries, or no outcome
	case action == "" && detected:
		race.Verdict = Lost
	case action == "", !slices.Contains(both.told(bench.Action), race.First):
		return nil // one fault has hidden or mended the other
	default:
		race.Second = action
	}
	for i, state := range both.states {
		got, want, alone := both.final(i), serial.final(i), p.first.final(i)
		drawn := state.Tone(got) != bench.Blank && state.Tone(want) != bench.Blank
		// As if the first recovery had not run, or the second.
		undone := state.Tone(want) != bench.Bad && (want == alone && got == p.first.usual[i] || got == alone)
		if got != want && drawn && (race.Verdict == Lost || undone) {
			race.Differs = append(race.Differs, state.Name+": "+got)
		}
	}
	if race.Verdict == Undone && len(race.Differs) == 0 {
		return nil
	}
	if name := p.start.Model().NameRace; name != nil {
		race.Hazard = name(race.First, race.Second, race.Verdict == Lost, race.Differs)
	}
	return race
}

func (r *Result) addRace(race *Race) {
	i := slices.IndexFunc(r.Races, func(o *Race) bool {
		return o.Spacecraft == race.Spacecraft && o.Verdict == race.Verdict && o.First == race.First && o.Second == race.Second && slices.Equal(o.Differs, race.Differs)
	})
	if i < 0 {
		r.Races = append(r.Races, race)
		return
	}
	known := r.Races[i]
	if known.Runs++; race.number < known.number {
		known.File, known.number = race.File, race.number
	}
}
