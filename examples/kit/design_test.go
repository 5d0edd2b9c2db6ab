package kit_test

import (
	"go/parser"
	"go/token"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/kit"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/bench/benchtest"
	"github.com/lagrange/lagrange/fdir/bench/cli"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

func TestMistakesAreReportedByName(t *testing.T) {
	for want, edit := range map[string]func(*kit.Design){
		`a design is called ""`:                              func(d *kit.Design) { d.Name = "" },
		`a Step of 2s`:                                       func(d *kit.Design) { d.Step = 2 * time.Second },
		`a unit is called "star tracker"`:                    func(d *kit.Design) { d.Units = append(d.Units, kit.Unit{Name: "star tracker"}) },
		`the unit "Camera" is given twice`:                   func(d *kit.Design) { d.Units[1].Name = "Camera" },
		`"camera" has APID 0x001, which is that of "compute`: func(d *kit.Design) { d.Units[0].APID = 1 },
		`"camera" has APID 0x800`:                            func(d *kit.Design) { d.Units[0].APID = 0x800 },
		`"heater" has watts that are not`:                    func(d *kit.Design) { d.Units[1].Watts = math.NaN() },
		`unit "camera", WattsIn: unknown mode "imagin"`:      func(d *kit.Design) { d.Units[0].WattsIn["imagin"] = 1 },
		`the Battery has no capacity`:                        func(d *kit.Design) { d.Battery.Wh = 0 },
		`battery: bad configuration: a Depth of 40`:          func(d *kit.Design) { d.Battery.Depth = 40 },
		`mode "safe": unknown unit "camra"`:                  func(d *kit.Design) { d.Modes[2].Off[0] = "camra" },
		`mode "safe" switches "camera" twice`:                func(d *kit.Design) { d.Modes[2].On[0] = "camera" },
		`mode "safe" switches "computer"`:                    func(d *kit.Design) { d.Modes[2].On[0] = "computer" },
		`mode "safe", To: unknown mode "cruise"`:             func(d *kit.Design) { d.Modes[2].To = []string{"cruise"} },
		`mode "imaging": in Then: unknown mode "x"`:          func(d *kit.Design) { d.Modes[1].Then = "x" },
		`mode "safe": "set gian 1": unknown setting "gian"`:  func(d *kit.Design) { d.Modes[2].Entry[0] = "set gian 1" },
		`AfterReset: unknown mode "save"`:                    func(d *kit.Design) { d.AfterReset = "save" },
		`the value "battery_V" is given twice, or is one of`: func(d *kit.Design) { d.Values[1].Name = "battery_V" },
		`report 4: unknown value "volts"`:                    func(d *kit.Design) { d.Reports = []kit.Report{{SID: 4, Values: []string{"volts"}}} },
		`the monitor for "cold": unknown value "panel_K"`:    func(d *kit.Design) { d.Monitors[0].Value = "panel_K" },
		`the monitor for "cold" has Low 5 and High 0`:        func(d *kit.Design) { d.Monitors[0].Low, d.Monitors[0].High = 5, 0 },
		`the monitor for "cold" samples every 500ms`:         func(d *kit.Design) { d.Monitors[0].Every = time.Second / 2 },
		`event "pointed": unit "heater" has no APID`:         func(d *kit.Design) { d.Events[0].Unit = "heater" },
		`in Actions: unknown event "colt"`:                   func(d *kit.Design) { d.Actions["colt"] = "mode safe" },
		`the action of "cold": "mode save": unknown mode`:    func(d *kit.Design) { d.Actions["cold"] = "mode save" },
		`"procedure-start NOPE": unknown procedure "NOPE"`:   func(d *kit.Design) { d.Actions["cold"] = "procedure-start NOPE" },
		`procedure "NOTE": "wait 5": want a span`:            func(d *kit.Design) { d.Procedures[0].Steps[0] = "wait 5" },
		`procedure "NOTE": "lcl-on heatr": unknown LCL`:      func(d *kit.Design) { d.Procedures[0].Steps[0] = "lcl-on heatr" },
		`"raise pointed": a procedure raises only`:           func(d *kit.Design) { d.Procedures[0].Steps[0] = "raise pointed" },
		`command "point" has no Run`:                         func(d *kit.Design) { d.Commands[0].Run = nil },
		`the command "ping" is given twice`:                  func(d *kit.Design) { d.Commands[0].Name = "ping" },
		`fault "shadow": unknown value "x"`:                  func(d *kit.Design) { d.Faults[0].Touches[0] = "x" },
		`in one of its functions: unknown fault "shadow"`:    func(d *kit.Design) { d.Faults[0].Name = "shade" },
		`invariant "x" has neither`:                          func(d *kit.Design) { d.Invariants = []kit.Invariant{{Name: "x"}} },
		`the Draw of heater asks for a value that depends on it`: func(d *kit.Design) {
			d.Units[1].On, d.Units[1].Draw = true, func(s *kit.Satellite) float64 { return s.Value("power_W") / 10 }
		},
		`in one of its functions: unknown mode "save"`: func(d *kit.Design) {
			d.Invariants = []kit.Invariant{{Name: "x", AtRest: func(s *kit.Satellite) bool { return s.In("save") }}}
		},
	} {
		d := kestrel()
		edit(&d)
		_, err := d.Model()
		assert.ErrorIs(t, err, pus.ErrConfig, want)
		assert.ErrorContains(t, err, want)
	}
}

func TestAFlawThatShowsOnlyLaterBreaksAnInvariant(t *testing.T) {
	d := kestrel()
	d.Procedures[0].Run = func(p kit.Proc) { p.Do("mode save") }
	p := attempt(t, d, bench.Options{}, "1m", "{at: 1s, command: procedure-start NOTE}", "{at: 1m, expect: {procedures: {NOTE: failed}}}")
	require.Len(t, p.Unmet(), 1)
	assert.Contains(t, p.Unmet()[0].Got, `"mode save": unknown mode "save"`)

	d.Procedures[0].Run = func(kit.Proc) { panic("oops") }
	p = attempt(t, d, bench.Options{}, "1m", "{at: 1s, command: procedure-start NOTE}")
	require.Len(t, p.Unmet(), 1)
	assert.Contains(t, p.Unmet()[0].Got, "NOTE panics: oops")
}

func TestANameIsEnough(t *testing.T) {
	d := kit.Design{Name: "kestrel"}
	play(t, d, "5s", "{at: 1s, command: ping computer}", "{at: 5s, expect: {mode: nominal, failures: 0}}")
	benchtest.Campaign(t, d, 20)
}

func TestOtherProfilesAndSteps(t *testing.T) {
	for _, profile := range []pus.Profile{pus.HerschelPlanck(), pus.PUSA(), pus.PUSC()} {
		d := kestrel()
		d.Profile, d.Step, d.Modes[2].Entry = profile, time.Second/8, nil
		play(t, d, "2m", "{at: 0s, timeline: {due: 5s, command: point 0 -20}}", "{at: 1m, expect: {mode: safe, events: [noted], failures: 0}}")
	}
}

func TestExtendAddsToTheCatalogue(t *testing.T) {
	d := kestrel()
	d.Extend = func(s *kit.Satellite, c *bench.Catalogue) error {
		c.Values = append(c.Values, bench.Value{Name: "used_Wh", Read: func() (float64, bool) { return s.Battery.Energy().Consumed, true }})
		return nil
	}
	play(t, d, "30m", "{at: 30m, expect: {values: {used_Wh: [2.999, 3.001]}}}")
}

// People copy smallsat out of the module, where nothing internal can be imported.
func TestSmallsatIsShortAndCanBeCopied(t *testing.T) {
	files, err := filepath.Glob("../smallsat/*.go")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	lines := 0
	for _, name := range files {
		text, err := os.ReadFile(name)
		require.NoError(t, err)
		lines += strings.Count(string(text), "\n")
		file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.ImportsOnly)
		require.NoError(t, err)
		for _, spec := range file.Imports {
			assert.NotContains(t, spec.Path.Value, "internal", name)
		}
	}
	assert.LessOrEqual(t, lines, 200)
}

func TestNamesListsWhatCommandsTake(t *testing.T) {
	d := kestrel()
	d.Procedures[0].Params = []obcp.Param{{Name: "tries", Default: 3}}
	var out strings.Builder
	require.Zero(t, cli.Program{Designs: []bench.Design{d}}.Run([]string{"-names"}, &out, &out))
	for _, want := range []string{
		`NOTE +tries=3`, `TURNS is -3 to 3`, `lcl, for example: camera, heater`, `2 +heater`, `Stores:\n +events`, `by SID:\n +1 `,
		`missed-pass`, `heater +off, booting, running\n`,
	} {
		assert.Regexp(t, want, out.String())
	}
}

// smallsat's own tests run the page's scenario.
func TestTheScenarioPageHasEveryFlagAndAScenarioThatRuns(t *testing.T) {
	page, err := os.ReadFile("../../docs/scenarios.md")
	require.NoError(t, err)
	example, err := os.ReadFile("../smallsat/testdata/picture.yaml")
	require.NoError(t, err)
	assert.Contains(t, string(page), "```yaml\n"+string(example)+"```")
	var help strings.Builder
	cli.Program{Designs: []bench.Design{kestrel()}}.Run([]string{"-h"}, &help, &help)
	flags := regexp.MustCompile(`(?m)^  (-[\w-]+)`).FindAllStringSubmatch(help.String(), -1)
	require.NotEmpty(t, flags)
	for _, flag := range flags {
		assert.Regexp(t, "`"+flag[1]+"[ `]", string(page))
	}
}

func TestWiringByHandTakesUnder60MoreLinesToReachTheBench(t *testing.T) {
	const withoutTheBench = 168
	lines := 0
	for _, name := range []string{"main.go", "satellite.go", "subject.go"} {
		text, err := os.ReadFile("../cubesat-ops/" + name)
		require.NoError(t, err)
		lines += strings.Count(string(text), "\n")
	}
	assert.Less(t, lines-withoutTheBench, 60)
}
