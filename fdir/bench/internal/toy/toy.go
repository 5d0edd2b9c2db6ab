// Package toy is a small subject for the tests of the bench and what lies beneath it.
package toy

import (
	"errors"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pus"
)

// The events of the controller.
const (
	eventDark, eventSpare, eventReset = 1, 2, 3
)

// Lamp is a lamp with a spare. When it has been dark for 5 s, the controller reports
// that, and 3 s later lights the spare. A fault of the spare shows only then.
type Lamp struct {
	*pus.App
	design Design
	Run    *bench.Run

	on, spare bool
	dead      map[string]int
	seconds   int
	dark      int
}

// Design is a kind of lamp.
type Design struct {
	// Forgetful plants a race: a reset in the 3 s of the recovery loses it for good.
	Forgetful bool
	// Extend may add to the catalogue.
	Extend func(*Lamp, *bench.Catalogue)
}

// Model describes the lamp to the bench.
func (d Design) Model() (bench.Model, error) {
	return bench.Model{
		Name: "lamp", Profile: pus.PUSC(), Step: time.Second, Starts: []string{"lit", "dark"},
		Bases: []bench.Base{{Name: "evening", Text: "{spacecraft: lamp, duration: 2m, steps: [{at: 30s, command: ping controller}]}"}},
		New: func(run *bench.Run) (bench.Subject, error) {
			app, err := pus.NewApp(pus.AppConfig{Profile: pus.PUSC(), APID: 0x10, Out: run.Downlink(), OnFailure: run.Failed})
			if err != nil {
				return nil, err
			}
			l := &Lamp{App: app, design: d, Run: run, on: run.Scenario().From == "lit", dead: map[string]int{}}
			app.HandleFunction(1, pus.HandlerFunc(func(tc pus.TC) error { l.on = tc.Data[1] == 1; return nil }))
			return l, nil
		},
	}, nil
}

// Lit reports whether there is light.
func (l *Lamp) Lit() bool { return l.on && l.dead[phrase.Either(l.spare, "spare", "main")] == 0 }

// Tick advances by a second.
func (l *Lamp) Tick(now pus.Time) {
	l.App.Tick(now)
	l.seconds = int(now.Sub(l.Run.Origin()).Seconds())
	if l.dark++; l.Lit() && l.dark <= 5 || !l.on {
		l.dark = 0
	}
	switch {
	case l.spare:
	case l.dark == 5:
		l.Raise(pus.Event{Severity: pus.Exception, ID: eventDark})
	case l.dark == 8:
		l.spare = true
		l.Raise(pus.Event{ID: eventSpare})
	}
}

func (l *Lamp) reset(e pus.Event) error {
	if l.Raise(e); l.design.Forgetful && l.dark >= 5 {
		l.dark = 9
	}
	return nil
}

// Catalogue names the lamp's parts.
func (l *Lamp) Catalogue() bench.Catalogue {
	c := bench.Catalogue{
		Units: []bench.Unit{{Name: "controller", APID: 0x10, Raise: l.reset}},
		Events: []bench.Event{
			{Unit: "controller", ID: eventDark, Name: "dark"}, {Unit: "controller", ID: eventSpare, Name: "spare-lit"},
			{Unit: "controller", ID: eventReset, Name: "reset", Drawn: true},
		},
		Commands: []bench.Command{{Usage: "switch on|off", Effect: "switch the lamp", Build: func(a *bench.Args) pus.TC {
			return pus.Function(1, map[string]uint8{"on": 1}[a.Next().Choice("setting", "on", "off")])
		}}},
		Faults: []bench.Fault{{Name: "dead", Effect: "a bulb fails", Keys: []bench.Key{{Name: "bulb", Values: []string{"main", "spare"}}}, Plan: l.kill}},
		Values: []bench.Value{{Name: "clock_s", Read: func() (float64, bool) { return float64(l.seconds), true }}},
		States: []bench.State{
			{Name: "mode", Values: []string{"main", "spare"}, Read: func() string { return phrase.Either(l.spare, "spare", "main") }},
			{Name: "light", Values: []string{"on", "off"}, Read: func() string { return phrase.Either(l.Lit(), "on", "off") }},
		},
		Invariants: []bench.Invariant{{Name: "lit", AtRest: func() error {
			if l.on && !l.Lit() && l.dead["spare"] == 0 {
				return errors.New("it is dark, with a sound spare")
			}
			return nil
		}}},
		Narrators: []bench.Narrator{{
			Event: func(line *bench.Entry, r bench.Report) {
				if r.Event.ID == eventSpare {
					line.Kind = bench.Action
				}
			},
			Sequel: func(line *bench.Entry, r bench.Report) {
				if r.Event.ID == eventDark {
					l.Run.Foresee(line.Thread, bench.Promptly, bench.SignOf("event", "spare-lit"))
				}
			},
		}},
	}
	if l.design.Extend != nil {
		l.design.Extend(l, &c)
	}
	return c
}

func (l *Lamp) kill(keys bench.Mapping) bench.Injection {
	bulb := keys.Get("bulb").Text()
	return bench.Injection{Begins: "the " + bulb + " bulb fails", Start: func() (func(), error) {
		l.dead[bulb]++
		return func() { l.dead[bulb]-- }, nil
	}}
}
