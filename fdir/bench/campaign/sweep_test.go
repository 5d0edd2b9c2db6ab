package campaign_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/bench/campaign"
	"github.com/lagrange/lagrange/fdir/bench/internal/toy"
)

// teller adds a line to a fault's thread, some seconds after the fault.
type teller func(seconds time.Duration, kind bench.Kind, text string)

func scripted(l *toy.Lamp, name string, script func(teller) error) bench.Fault {
	return bench.Fault{Name: name, Unit: "controller", Plan: func(bench.Mapping) bench.Injection {
		sign := bench.Sign(name)
		return bench.Injection{Begins: name, Signs: []bench.Sign{sign}, Start: func() (func(), error) {
			return func() {}, script(func(seconds time.Duration, kind bench.Kind, text string) {
				l.Run.After(seconds*time.Second, func() {
					thread, _ := l.Run.Follow(sign)
					l.Run.Tell(bench.Entry{Kind: kind, Text: text, Thread: thread})
				})
			})
		}}
	}}
}

// twoBases has a morning too, in which the base itself resets the controller and switches off.
type twoBases struct{ toy.Design }

func (d twoBases) Model() (bench.Model, error) {
	m, err := d.Design.Model()
	m.Bases = append(m.Bases, bench.Base{Name: "morning", Text: `{spacecraft: lamp, duration: 4m, steps: [
  {at: 3m, raise: {unit: controller, event: reset}}, {at: 3m, command: switch off}]}`})
	return m, err
}

func TestARowTellsWhatTheFaultAddsToItsBase(t *testing.T) {
	r := run(t, twoBases{toy.Design{Extend: func(l *toy.Lamp, c *bench.Catalogue) {
		broken := false
		c.Invariants = append(c.Invariants, bench.Invariant{Name: "whole", AtRest: func() error {
			return map[bool]error{true: errors.New("it is broken")}[broken]
		}})
		c.Faults = []bench.Fault{
			scripted(l, "loud", func(tell teller) error {
				for i := range 15 {
					tell(1, bench.Detection, fmt.Sprint("noise ", i))
				}
				return nil
			}),
			scripted(l, "fatal", func(teller) error { broken = true; return nil }),
			scripted(l, "quiet-1", func(teller) error { return nil }),
			scripted(l, "quiet_1", func(teller) error { return nil }),
			scripted(l, "vain", func(teller) error { return errors.New("it is off") }),
		}
	}}}, campaign.Config{Sweep: 1, NoShrink: true})

	var rows []string
	files := map[string]bool{}
	for _, m := range r.Modes {
		rows, files[m.File] = append(rows, fmt.Sprint(m.Fault, ", ", m.Base, ": ", m.Verdict)), true
		assert.Empty(t, m.Lost, m.Fault)
	}
	require.Equal(t, []string{
		"fatal, evening: violation", "fatal, morning: violation", "loud, evening: detected", "loud, morning: detected",
		"quiet-1, evening: undetected", "quiet-1, morning: undetected", "quiet_1, evening: undetected", "quiet_1, morning: undetected",
		"raise unit=controller event=reset, evening: detected", "raise unit=controller event=reset, morning: detected",
		"vain, evening: no effect", "vain, morning: no effect",
	}, rows)
	assert.Len(t, files, len(rows))
	assert.Contains(t, r.Modes[1].Scenario, "{at: 2m, fault: {kind: fatal}}", "half-way")
	assert.Equal(t, []string{"noise 11", "and 3 more"}, r.Modes[2].Symptoms[11:])

	var page strings.Builder
	require.NoError(t, r.WriteHTML(&page))
	assert.NotContains(t, page.String(), "loud<br>raise", "they do not look alike")
}

// A leak is found after 1 s, and from 2 s to 10 s a valve is shut. Drought opens it at once.
func TestASweepOfPairsFlagsAnOutcomeUndoneAndATriggerLost(t *testing.T) {
	for _, verdict := range []campaign.Verdict{campaign.Undone, campaign.Lost} {
		r := run(t, toy.Design{Extend: func(l *toy.Lamp, c *bench.Catalogue) {
			valve, busy := "open", false
			c.Events[2].Drawn = false
			c.States = append(c.States, bench.State{Name: "valve", Values: []string{"open", "shut"}, Read: func() string { return valve }})
			c.Faults = []bench.Fault{
				scripted(l, "leak", func(tell teller) error {
					busy = true
					tell(1, bench.Detection, "wet")
					tell(2, bench.Action, "shut it")
					tell(10, bench.Outcome, "it is shut")
					l.Run.After(10*time.Second, func() { valve, busy = "shut", false })
					return nil
				}),
				scripted(l, "drought", func(tell teller) error {
					if tell(1, bench.Detection, "dry"); !busy || verdict == campaign.Undone {
						valve = "open"
						tell(1, bench.Action, "open it")
					}
					return nil
				}),
			}
		}}, campaign.Config{Sweep: 2})
		require.Len(t, r.Races, 1, r.String())
		race := r.Races[0]
		assert.Equal(t, []any{verdict, "shut it", "open it", []string{"valve: shut"}}, []any{race.Verdict, race.First, race.Second, race.Differs})
		assert.Equal(t, 5, race.Runs, "after 0, 1, 2, 8 and 9 s")
	}
}

func TestCoverageCountsEachThingOnce(t *testing.T) {
	r := run(t, twoBases{toy.Design{Extend: func(_ *toy.Lamp, c *bench.Catalogue) {
		c.Coverage = []bench.Coverage{{
			Kind: "things", List: func() []string { return []string{"a", "b", "c"} }, Watch: func(reach func(string)) { reach("a"); reach("c") },
		}}
	}}}, campaign.Config{First: 1, Last: 20})
	assert.Equal(t, []campaign.Coverage{{Spacecraft: "lamp", Kind: "things", Reached: 2, Never: []string{"b"}}}, r.Coverage)
}
