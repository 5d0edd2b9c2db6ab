package cli

import (
	"encoding/csv"
	"encoding/xml"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/bench/internal/toy"
)

func call(design toy.Design, args ...string) (code int, output string) {
	var out strings.Builder
	return Program{Designs: []bench.Design{design}}.Run(args, &out, &out), out.String()
}

func save(t *testing.T, steps string) string {
	path := filepath.Join(t.TempDir(), "test.yaml")
	require.NoError(t, os.WriteFile(path, []byte("spacecraft: lamp\nduration: 1m\nsteps:\n"+steps), 0o666))
	return path
}

// junit returns, by test case, the failure's message or "".
func junit(t *testing.T, path string) map[string]string {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	var report struct {
		Cases []struct {
			Name    string `xml:"name,attr"`
			Failure struct {
				Message string `xml:"message,attr"`
			} `xml:"failure"`
		} `xml:"testsuite>testcase"`
	}
	require.NoError(t, xml.Unmarshal(text, &report))
	cases := map[string]string{}
	for _, c := range report.Cases {
		cases[c.Name] = c.Failure.Message
	}
	return cases
}

func TestJUnitHasACaseForEachExpectationOrInvariant(t *testing.T) {
	path := filepath.Join(t.TempDir(), "junit.xml")
	code, _ := call(toy.Design{}, "-junit", path, save(t, "- {at: 1s, expect: {light: on}}\n- {at: 2s, expect: {mode: spare}}"))
	assert.Equal(t, 1, code)
	assert.Equal(t, map[string]string{"line 4: light is on": "", "line 5: mode is spare": "at 00:00:02 mode is main, want spare (line 5)"}, junit(t, path))

	code, _ = call(toy.Design{Forgetful: true}, "campaign", "-junit", path, "-seeds", "1:3000")
	assert.Equal(t, 1, code)
	assert.Equal(t, map[string]string{"lit": "it is dark, with a sound spare", "crash": ""}, junit(t, path))
}

func TestCheckReportsEveryMistakeAndRunsNothing(t *testing.T) {
	code, output := call(toy.Design{}, "-check", save(t, "- {at: 1s, command: swich on}\n- {at: 2s, fault: {kind: gone}}"))
	assert.Equal(t, 2, code)
	assert.Regexp(t, `(?s):4: unknown command.*:5: unknown fault`, output)
	out := filepath.Join(t.TempDir(), "out")
	code, output = call(toy.Design{}, "-check", "-out", out, save(t, "- {at: 1s, expect: {light: off}}"))
	assert.Zero(t, code, output)
	assert.NoDirExists(t, out)
}

func TestFlags(t *testing.T) {
	race := save(t, "- {at: 1s, fault: {kind: dead, bulb: main}}\n- {at: 7s, raise: {event: reset}}")
	for _, c := range []struct {
		args []string
		code int
		text string
	}{
		{nil, 0, "Lamp starts: mode main, light on."},
		{[]string{"-json"}, 0, `{"light":"on","mode":"main"}`},
		{[]string{"-version"}, 0, "lamp, built with Lagrange"},
		{[]string{"campaign", "-version"}, 0, "built with Lagrange"},
		{[]string{"-names"}, 0, "bulb: main, spare"},
		{[]string{"-names"}, 0, "clock_s"},
		{[]string{"-names"}, 0, "spare-lit"},
		{[]string{race}, 0, "light off"},
		{[]string{"-invariants", race}, 1, "violation of lit"},
		{[]string{"-bus", "bus.c10"}, 2, "has no data bus"},
		{[]string{"-state", "state"}, 2, "cannot save its state"},
		{[]string{"-database", "db"}, 2, "does not describe its packets"},
		{[]string{"-junit", race, race}, 2, "test.yaml"},
		{[]string{"campaign", "-sweep", "3"}, 2, "want 1 or 2"},
		{[]string{"campaign", "-sweep", "1", "-seeds", "1"}, 2, "has no seeds"},
		{[]string{"campaign", "-shard", "3/2"}, 2, "want I/N"},
		{[]string{"campaign", "-sweep", "1", "-shard", "2/3"}, 0, "Sweep 1, shard 2/3: 1 run,"},
	} {
		code, output := call(toy.Design{Forgetful: true}, c.args...)
		assert.Equal(t, c.code, code, c.args)
		assert.Contains(t, output, c.text)
	}
}

func TestEachRowOfASweepHasAFileThatReplaysIt(t *testing.T) {
	out := t.TempDir()
	for range 2 { // the second time over the first one's files
		code, output := call(toy.Design{}, "campaign", "-sweep", "1", "-out", out)
		require.Zero(t, code, output)
	}
	assert.FileExists(t, filepath.Join(out, "fmea.html"))
	text, err := os.ReadFile(filepath.Join(out, "fmea.csv"))
	require.NoError(t, err)
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	require.NoError(t, err)
	require.Len(t, rows, 4)
	for _, row := range rows[1:] {
		code, output := call(toy.Design{}, "-json", filepath.Join(out, row[7]))
		assert.Zero(t, code)
		assert.Contains(t, output, `"mode":"`+row[6]+`"`)
	}

	mine := filepath.Join(out, "fmea.csv")
	require.NoError(t, os.WriteFile(mine, []byte("my own analysis"), 0o666))
	code, _ := call(toy.Design{}, "campaign", "-sweep", "1", "-out", out)
	assert.Equal(t, 2, code)
	text, err = os.ReadFile(mine)
	require.NoError(t, err)
	assert.Equal(t, "my own analysis", string(text))
}

func TestAnInvariantBrokenAtRestReachesJUnitAndTheReport(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "junit.xml")
	race := save(t, "- {at: 0s, expect: {light: on}}\n- {at: 1s, fault: {kind: dead, bulb: main}}\n- {at: 7s, raise: {event: reset}}")
	code, _ := call(toy.Design{Forgetful: true}, "-invariants", "-junit", path, "-out", filepath.Join(dir, "out"), race)
	assert.Equal(t, 1, code)
	assert.Contains(t, junit(t, path)["the invariant lit is kept"], "it is dark, with a sound spare")
	page, err := os.ReadFile(filepath.Join(dir, "out", "report.html"))
	require.NoError(t, err)
	assert.Contains(t, string(page), "An invariant is broken")
	assert.Contains(t, string(page), "it is dark, with a sound spare")
}

func TestAnInvariantBrokenAtATickIsOneCase(t *testing.T) {
	path := filepath.Join(t.TempDir(), "junit.xml")
	call(toy.Design{Extend: func(_ *toy.Lamp, c *bench.Catalogue) {
		c.Invariants = []bench.Invariant{{Name: "never", Always: func() error { return os.ErrInvalid }}}
	}}, "-junit", path, save(t, "- {at: 1s, say: hello}"))
	assert.Len(t, junit(t, path), 1)
}

func TestNamesListsOnlyWhatAScenarioCanName(t *testing.T) {
	fussy := func(name string, samples ...string) bench.Fault {
		return bench.Fault{Name: name, Keys: []bench.Key{{Name: "part", Open: true, Values: samples}}, Plan: func(m bench.Mapping) bench.Injection {
			m.Need("part").Choice("part", "socket", "cord")
			return bench.Injection{Start: func() (func(), error) { return nil, nil }}
		}}
	}
	code, output := call(toy.Design{Extend: func(_ *toy.Lamp, c *bench.Catalogue) {
		c.Faults = append(c.Faults, fussy("loose", "socket", "mast", "cord"), fussy("bent", "mast"), fussy("frayed"))
		c.Terms = []bench.Term{{Kind: "Bulbs", Name: "main", About: "60 W"}}
	}}, "-names")
	assert.Zero(t, code)
	for _, want := range []string{"part, for example: socket, cord\n", "bulb: main, spare\n", "frayed", "Bulbs:\n  main  60 W\n", "always, plot"} {
		assert.Contains(t, output, want)
	}
	assert.NotContains(t, output, "bent")
}
