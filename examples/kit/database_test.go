package kit_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/kit"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/dicttest"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/pus/mib"
)

// described starts a design, with every packet held against its dictionary.
func described(t *testing.T, design kit.Design) (*bench.Run, *dict.Dictionary, *dicttest.Checker) {
	s, err := read(t, design, "1h")
	require.NoError(t, err)
	var check *dicttest.Checker
	run, err := s.Start(bench.Options{Downlink: pus.ReceiverFunc(func(packet []byte) error {
		if check == nil { // the first tick is part of the start
			return nil
		}
		return check.Receive(packet)
	})})
	require.NoError(t, err)
	t.Cleanup(run.Close)
	d := run.Subject().(*kit.Satellite).Dictionary()
	check = dicttest.NewChecker(t, d)
	return run, d, check
}

func TestTheDictionaryKnowsEveryAnswerToItsCommands(t *testing.T) {
	for _, profile := range []pus.Profile{{}, pus.HerschelPlanck()} {
		design := kestrel()
		if design.Profile = profile; profile.Standard != 0 {
			design.Modes[2].Entry = nil // Herschel's bodies have no service 20
		}
		run, d, check := described(t, design)
		for _, c := range d.Commands {
			tc, err := check.DB.Build(c.Name, dicttest.Args(d, c.Fields, nil)...)
			require.NoError(t, err)
			if c.Subtype > 2 || c.Service != 3 { // a report that ground defines is not in the dictionary
				require.NoError(t, run.Send(c.Name, tc))
			}
			run.Advance(run.Elapsed() + 3*time.Second)
		}
		assert.True(t, check.Seen["housekeeping_1"] && check.Seen["camera_alive"] && check.Seen["computer_timeline_summary"], "%v", check.Seen)
	}
}

func TestCommandsByNameEqualThoseInWords(t *testing.T) {
	design := kestrel()
	design.Commands = append(design.Commands, kit.Command{Name: "values-set", Run: design.Commands[0].Run})
	run, _, check := described(t, design)
	for words, named := range map[string][]string{
		"mode safe": {"mode", "mode", "safe"}, "lcl-off heater": {"lcl_off", "LCL", "heater"}, "power-cycle camera": {"power_cycle", "unit", "camera"},
		"set gain 0.25": {"set_gain", "value", "0.25"}, "point -2 1.5": {"point", "turns", "-2", "degrees", "1.5"},
		"procedure-start NOTE": {"start_NOTE"}, "values-set": {"values-set"},
	} {
		var args []mib.Arg
		for pair := range slices.Chunk(named[1:], 2) {
			args = append(args, mib.Arg{Name: pair[0], Value: pair[1]})
		}
		got, err := check.DB.Build(named[0], args...)
		require.NoError(t, err)
		want, err := run.Command(words)
		require.NoError(t, err)
		want, err = run.Scenario().Model().Profile.Tailor(want)
		require.NoError(t, err)
		assert.Equal(t, []any{want.Service, want.Subtype, want.Data}, []any{got.Service, got.Subtype, got.Data}, words)
	}
}

func TestMonitorsBecomeAlarms(t *testing.T) {
	design := kestrel()
	design.Monitors = append(design.Monitors, kit.Below("panel_C", -30, "frozen"), kit.Above("panel_C", 60, "hot"))
	_, d, _ := described(t, design)
	parameters := d.Parameters()
	panel := parameters[slices.IndexFunc(parameters, func(f dict.Field) bool { return f.Name == "panel_C" })]
	assert.Equal(t, []dict.Limit{{Low: -10, High: 60}, {Hard: true, Low: -30, High: math.Inf(1)}}, panel.Limits)
}
