package report

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/examples/internal/phrase"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/sce"
)

const (
	maxStretches = 200 // in a lane
	// blurred stands for changes that come too thickly to draw.
	blurred = "many changes"
	idle    = "" // a procedure that is not running
)

// stretch is a state that holds until the next one of its lane.
type stretch struct {
	from  time.Duration
	state string
}

type lane struct {
	name      string
	read      func() string // nil if it is told of its changes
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

type lanes struct {
	craft      *spacecraft.Spacecraft
	states     []*lane
	procedures []*lane
	lcls       []*lane // in the order of numbers
	numbers    []uint16
}

func newLanes(craft *spacecraft.Spacecraft) *lanes {
	ls := &lanes{craft: craft, states: []*lane{
		{name: "Mode", read: func() string { return craft.FDIR.Mode().String() }},
		{name: "Autonomy", read: func() string { return craft.FDIR.Autonomy().String() }},
		{name: "Bus", read: func() string { return craft.Bus.Side().String() }},
		{name: "Timeline", read: func() string { return either(craft.Timeline.Running(), "running", "stopped") }},
	}}
	if c := craft.Cooler; c != nil {
		ls.states = append(ls.states, &lane{name: "Cooler", read: func() string { return c.Plant(c.Side()).Controller().State().String() }})
	}
	for _, lcl := range craft.Power.List() {
		ls.numbers = append(ls.numbers, lcl.ID)
	}
	slices.Sort(ls.numbers)
	for _, id := range ls.numbers {
		status, _ := craft.Power.Status(id)
		ls.lcls = append(ls.lcls, &lane{name: status.Name, read: func() string {
			status, _ := craft.Power.Status(id)
			return either(status.Tripped, "tripped", either(status.On, "on", "off"))
		}})
	}
	ls.look(true)
	craft.Watch(spacecraft.Watcher{Step: ls.step, Power: func(id uint16, on bool) {
		if i, ok := slices.BinarySearch(ls.numbers, id); ok {
			ls.lcls[i].set(craft.Elapsed(), either(on, "on", "off"))
		}
	}})
	return ls
}

func either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

// look reads the states. The LCLs report their own switching, and need reading
// only for a trip or its clearing, which come with a line of the story.
func (ls *lanes) look(lcls bool) {
	now := ls.craft.Elapsed()
	for _, l := range ls.states {
		l.set(now, l.read())
	}
	for _, l := range ls.lcls {
		if lcls || l.stretches[len(l.stretches)-1].state == "tripped" {
			l.set(now, l.read())
		}
	}
}

func (ls *lanes) step(step obcp.Step) {
	state := "running"
	switch step.Kind {
	case obcp.StepStart, obcp.StepResume:
	case obcp.StepSuspend:
		state = "suspended"
	case obcp.StepEnd:
		state = idle
	default:
		return
	}
	i := slices.IndexFunc(ls.procedures, func(l *lane) bool { return l.name == step.Name })
	if i < 0 {
		i, ls.procedures = len(ls.procedures), append(ls.procedures, &lane{name: step.Name})
	}
	l := ls.procedures[i]
	if n := len(l.stretches); step.Err != nil && n > 0 {
		l.stretches[n-1].state = either(step.Err == obcp.ErrStopped, "stopped", "failed")
	}
	l.set(ls.craft.Elapsed(), state)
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
func tone(state string) string {
	switch state {
	case "nominal", "AFO", "A", "running", "on", sce.Normal.String():
		return "usual"
	case "off", sce.Off.String():
		return "off"
	case "survival", "tripped", "failed", sce.Shutdown.String():
		return "bad"
	case "earth-acquisition", "sun-acquisition", "AFS", "B", "stopped", "suspended", sce.Defrost.String():
		return "changed"
	case blurred:
		return "blurred"
	case sce.Startup.String():
		return "busy"
	}
	return "other"
}

func (l *lane) view(name string, end time.Duration) laneView {
	v := laneView{Name: name}
	for i, s := range l.stretches {
		to := end
		if i+1 < len(l.stretches) {
			to = l.stretches[i+1].from
		}
		// A procedure can run within one tick. Another state as brief is a half-made change.
		if s.state == idle || to == s.from && l.read != nil && i+1 < len(l.stretches) {
			continue
		}
		b := bar{percent(s.from, end), round(percent(to, end) - percent(s.from, end)), s.state, tone(s.state), phrase.Clock(s.from) + " to " + phrase.Clock(to)}
		if l.read == nil && b.Tone == "usual" {
			b.Tone = "procedure"
		}
		v.Bars = append(v.Bars, b)
	}
	return v
}

// view also says in words which LCLs never switched.
func (ls *lanes) view(end time.Duration) (groups []laneGroup, steady string) {
	states, procedures, lcls := laneGroup{}, laneGroup{Title: "Procedures"}, laneGroup{Title: "LCLs (power switches) that changed"}
	for _, l := range ls.states {
		states.Lanes = append(states.Lanes, l.view(l.name, end))
	}
	for _, l := range ls.procedures {
		procedures.Lanes = append(procedures.Lanes, l.view(l.name, end))
	}
	always := map[string][]string{}
	stem := func(l *lane) string { return strings.TrimRight(l.name, " 0123456789") }
	for i := 0; i < len(ls.lcls); i++ {
		// Lines in a row that feed one unit and switch together share a lane.
		l, numbers, name := ls.lcls[i], fmt.Sprint(ls.numbers[i]), ls.lcls[i].name
		first := ls.numbers[i]
		for i+1 < len(ls.lcls) && ls.numbers[i+1] == ls.numbers[i]+1 && stem(ls.lcls[i+1]) == stem(l) && slices.Equal(ls.lcls[i+1].stretches, l.stretches) {
			i++
			numbers, name = fmt.Sprint(first, "–", ls.numbers[i]), stem(l)
		}
		if state := l.stretches[0].state; len(l.stretches) == 1 {
			always[state] = append(always[state], numbers)
		} else {
			lcls.Lanes = append(lcls.Lanes, l.view(numbers+" "+name, end))
		}
	}
	for _, state := range []string{"on", "off", "tripped"} {
		if numbers := always[state]; numbers != nil {
			steady += fmt.Sprintf("LCLs %s throughout: %s. ", state, strings.Join(numbers, ", "))
		}
	}
	return slices.DeleteFunc([]laneGroup{states, procedures, lcls}, func(g laneGroup) bool { return g.Lanes == nil }), steady
}
