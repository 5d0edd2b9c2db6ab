package kit_test

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/kit"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/pcdu/battery"
	"github.com/lagrange/lagrange/pus"
)

// kestrel draws 6 W at the start, from 6 Wh, and its array gives 12 W.
func kestrel() kit.Design {
	return kit.Design{
		Name:     "kestrel",
		Computer: kit.Unit{Watts: 2, Boot: 10 * time.Second},
		Units: []kit.Unit{
			{Name: "camera", APID: 0x20, Watts: 4, WattsIn: map[string]float64{"imaging": 7}, Boot: 5 * time.Second},
			{Name: "heater", Watts: 1, Essential: true},
		},
		Battery: battery.Config{Wh: 6, Sun: battery.Orbit(time.Hour, 1, 12), Undervoltage: 6.6},
		Modes: []kit.Mode{
			{Name: "nominal", On: []string{"camera"}},
			{Name: "imaging", For: time.Minute, Then: "nominal", Guard: func(s *kit.Satellite) error {
				if s.Reading("panel_C") < -10 {
					return errors.New("the panel is too cold")
				}
				return nil
			}},
			{Name: "safe", Off: []string{"camera"}, On: []string{"heater"}, Entry: []string{"set gain 0.5"}},
		},
		Values: []kit.Value{
			{Name: "panel_C", Start: 20, Next: func(s *kit.Satellite, v float64) float64 {
				if s.Faulty("shadow") {
					return v - s.Step().Seconds()
				}
				return v
			}},
			{Name: "gain", Start: 1, Setting: true},
		},
		Monitors:   []kit.Monitor{kit.Below("panel_C", -10, "cold"), kit.Above("camera_silent_s", 10, "silent")},
		Events:     []kit.Event{{Name: "pointed", Unit: "camera"}, {Name: "noted"}},
		Actions:    map[string]string{"cold": "mode safe", "silent": "power-cycle camera", "pointed": "procedure-start NOTE"},
		Procedures: []kit.Procedure{{Name: "NOTE", Steps: []string{"wait 30s", "raise noted"}}},
		Commands: []kit.Command{{
			Name: "point", Unit: "camera", Args: []kit.Arg{{Name: "turns", Min: -3, Max: 3}, {Name: "degrees", Real: true}},
			Run: func(s *kit.Satellite, args []float64) error {
				s.Set("panel_C", args[0]+args[1])
				s.Raise("pointed")
				return nil
			},
		}},
		Faults: []kit.Fault{{Name: "shadow", Effect: "the panel is in shadow", Touches: []string{"panel_C"}}},
	}
}

// played is a scenario that has run to its end.
type played struct {
	*bench.Run
	story []bench.Entry
	tm    []pus.TM
}

func read(t testing.TB, d kit.Design, duration string, steps ...string) (*bench.Scenario, error) {
	b, err := bench.New(d)
	require.NoError(t, err)
	return b.Read("test", strings.NewReader("{spacecraft: kestrel, duration: "+duration+", steps: ["+strings.Join(steps, ",\n")+"]}"))
}

func attempt(t testing.TB, d kit.Design, opts bench.Options, duration string, steps ...string) *played {
	s, err := read(t, d, duration, steps...)
	require.NoError(t, err)
	p, out := new(played), new(pustest.Recorder)
	opts.Downlink, opts.Tell = out, func(e bench.Entry) { p.story = append(p.story, e) }
	p.Run, err = s.Start(opts)
	require.NoError(t, err)
	t.Cleanup(p.Close)
	p.Advance(s.Duration)
	for _, packet := range out.Packets {
		tm, err := s.Model().Profile.DecodeTM(packet)
		require.NoError(t, err)
		p.tm = append(p.tm, tm)
	}
	return p
}

// play also wants every expectation met.
func play(t testing.TB, d kit.Design, duration string, steps ...string) *played {
	t.Helper()
	p := attempt(t, d, bench.Options{}, duration, steps...)
	assert.Empty(t, p.Unmet(), p.text())
	return p
}

func (p *played) text() (text string) {
	for _, e := range p.story {
		text += e.String() + "\n"
	}
	return text
}

// thread returns the lines that the story ties to its first fault.
func (p *played) thread() (lines []string) {
	thread := 0
	for _, e := range p.story {
		if e.Kind == bench.Injected && thread == 0 {
			thread = e.Thread
		}
		if e.Thread == thread && thread != 0 {
			lines = append(lines, strings.TrimSpace(e.Who+" "+e.Text))
		}
	}
	return lines
}
