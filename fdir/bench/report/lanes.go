package report

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
)

const (
	maxStretches = 200 // in a lane
	// blurred stands for changes that come too thickly to draw.
	blurred = "many changes"
)

// stretch is a state that holds until the next one of its lane.
type stretch struct {
	from  time.Duration
	state string
}

type lane struct {
	name      string
	state     bench.State
	stretches []stretch
}

func (l *lane) set(now time.Duration, state string) {
	if n := len(l.stretches); n > 0 && l.stretches[n-1].state == state {
		return
	}
	if l.stretches = append(l.stretches, stretch{now, state}); len(l.stretches) > maxStretches {
		l.blur(now / (maxStretches * 2 / 5))
	}
}

// blur joins neighbours that are no longer than grain. That leaves one stretch
// at most between any two long ones.
func (l *lane) blur(grain time.Duration) {
	var kept []stretch
	afterShort := false
	for i, s := range l.stretches {
		short := i+1 < len(l.stretches) && (l.stretches[i+1].from-s.from <= grain || s.state == blurred)
		if short && afterShort {
			kept[len(kept)-1].state = blurred
		} else {
			kept = append(kept, s)
		}
		afterShort = short
	}
	l.stretches = kept
}

// lanes reads the subject's states. Those in a group may be many, so they are read
// at each tick only while the story is busy.
type lanes struct {
	run        *bench.Run
	main, rest []*lane
	busyUntil  time.Duration
	samples    int
}

const (
	// busy is how long after a line of the story its effects may come.
	busy = 2 * time.Second
	// restEvery is how many samples pass between looks at the grouped lanes otherwise.
	restEvery = 10
)

func newLanes(run *bench.Run) *lanes {
	ls := &lanes{run: run}
	for _, s := range run.States() {
		if s.Group == "" {
			ls.main = append(ls.main, &lane{name: phrase.Title(s.Name), state: s})
		} else {
			ls.rest = append(ls.rest, &lane{name: s.Name, state: s})
		}
	}
	ls.look(true)
	return ls
}

func (ls *lanes) look(all bool) {
	now := ls.run.Elapsed()
	for _, l := range ls.main {
		l.set(now, l.state.Read())
	}
	for i := 0; all && i < len(ls.rest); i++ {
		ls.rest[i].set(now, ls.rest[i].state.Read())
	}
}

// stir follows a line of the story.
func (ls *lanes) stir() {
	ls.look(true)
	ls.busyUntil = ls.run.Elapsed() + max(busy, 2*ls.run.Scenario().Model().Step)
}

func (ls *lanes) tick(sampled bool) {
	if sampled {
		ls.samples++
	}
	if busy := ls.run.Elapsed() <= ls.busyUntil; busy || sampled {
		ls.look(busy || ls.samples%restEvery == 0)
	}
}

type laneGroup struct {
	Title string
	Lanes []laneView
}

type laneView struct {
	Name string
	Bars []bar
}

type bar struct {
	Left, Width       float64
	State, Tone, When string
}

// tone gives the colour of a state: calm for the usual, stronger as it gets worse.
func (l *lane) tone(state string) bench.Tone {
	if state == blurred {
		return "blurred"
	}
	return cmp.Or(l.state.Tone(state), "other")
}

func (l *lane) view(name string, end time.Duration) laneView {
	v := laneView{Name: name}
	for i, s := range l.stretches {
		to, tone := end, l.tone(s.state)
		if i+1 < len(l.stretches) {
			to = l.stretches[i+1].from
		}
		// Work can be done within one tick. Another state as brief is a half-made change.
		if tone == bench.Blank || to == s.from && tone != bench.Busy && i+1 < len(l.stretches) {
			continue
		}
		v.Bars = append(v.Bars, bar{
			percent(s.from, end), round(percent(to, end) - percent(s.from, end)), s.state, string(tone), phrase.Clock(s.from) + " to " + phrase.Clock(to),
		})
	}
	return v
}

// view also says in words which of the grouped lanes never changed.
func (ls *lanes) view(end time.Duration) (groups []laneGroup, steady string) {
	groups = []laneGroup{{}}
	for _, l := range ls.main {
		groups[0].Lanes = append(groups[0].Lanes, l.view(l.name, end))
	}
	var headings []string
	always := map[string][]string{}
	for rest := ls.rest; len(rest) > 0; {
		l, name := rest[0], ""
		name, rest = bank(rest)
		if state := l.stretches[0].state; len(l.stretches) == 1 {
			if heading := l.state.Group + ", " + state + " throughout: "; l.tone(state) != bench.Blank {
				if always[heading] = append(always[heading], name); len(always[heading]) == 1 {
					headings = append(headings, heading)
				}
			}
			continue
		}
		i := slices.IndexFunc(groups, func(g laneGroup) bool { return g.Title == l.state.Group })
		if i < 0 {
			i, groups = len(groups), append(groups, laneGroup{Title: l.state.Group})
		}
		groups[i].Lanes = append(groups[i].Lanes, l.view(name, end))
	}
	for _, heading := range headings {
		steady += heading + strings.Join(always[heading], ", ") + ". "
	}
	return slices.DeleteFunc(groups, func(g laneGroup) bool { return g.Lanes == nil }), steady
}

// bank takes the first lane, and those after it that change with it and differ only
// in their numbers, as the lines that feed one unit do.
func bank(lanes []*lane) (name string, rest []*lane) {
	stem := func(l *lane) string { return numbered.ReplaceAllString(l.name, "$1$3") }
	first, n := lanes[0], 1
	for n < len(lanes) && lanes[n].state.Group == first.state.Group && stem(lanes[n]) == stem(first) && slices.Equal(lanes[n].stretches, first.stretches) {
		n++
	}
	from, to := numbered.FindStringSubmatch(first.name), numbered.FindStringSubmatch(lanes[n-1].name)
	if n == 1 || from == nil || to == nil {
		return first.name, lanes[1:]
	}
	return from[1] + from[2] + "–" + to[2] + from[3], lanes[n:]
}

// numbered splits a name such as "LCL 67 compressor 1" at its first number, and drops its last.
var numbered = regexp.MustCompile(`^(\D*)(\d+)( .*?)(?: \d+)?$`)
