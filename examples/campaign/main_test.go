package main

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/scenario"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir/bench"
	campaigns "github.com/lagrange/lagrange/fdir/bench/campaign"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

type result = campaigns.Result

func invoke(args ...string) (code int, stdout, stderr string) {
	var out, errs bytes.Buffer
	code = campaign.Run(args, &out, &errs)
	return code, out.String(), errs.String()
}

func invokeJSON(t *testing.T, wantCode int, args ...string) (r result) {
	code, stdout, stderr := invoke(append(args, "-json")...)
	require.Equal(t, wantCode, code, stdout+stderr)
	require.NoError(t, json.Unmarshal([]byte(stdout), &r))
	return r
}

func save(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "base.yaml")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o644))
	return path
}

// trial runs a scenario as a campaign does.
func trial(t *testing.T, s *scenario.Scenario) []bench.Finding {
	b, err := bench.New(scenario.Designs()...)
	require.NoError(t, err)
	read, err := b.Read(s.Name, strings.NewReader(s.String()))
	require.NoError(t, err)
	r, err := read.Start(bench.Options{Checkers: true})
	require.NoError(t, err)
	defer r.Close()
	r.Settle()
	return r.Findings()
}

// fly runs a scenario as mission does.
func fly(t *testing.T, s *scenario.Scenario) *scenario.Run {
	r, err := s.Start(scenario.Options{})
	require.NoError(t, err)
	t.Cleanup(r.Close)
	r.Advance(s.Duration)
	require.Empty(t, r.Unmet(), s.Name)
	return r
}

func TestTheResultIsTheSameHoweverTheWorkIsSplit(t *testing.T) {
	whole := invokeJSON(t, 0, "-seeds", "1:30", "-workers", "5")
	assert.Equal(t, 30, whole.Runs)
	assert.Zero(t, whole.Violations)
	assert.Equal(t, map[string]int{"herschel": 15, "planck": 15}, whole.Spacecraft)
	require.NotZero(t, whole.KnownHazards)

	seeds := func(results ...result) map[string][]uint64 {
		all := map[string][]uint64{}
		for _, r := range results {
			for _, f := range r.Hazards {
				all[f.Hazard] = append(all[f.Hazard], f.Seeds...)
			}
		}
		return all
	}
	low, high := invokeJSON(t, 0, "-seeds", "1:11", "-workers", "1"), invokeJSON(t, 0, "-seeds", "12:30", "-workers", "2")
	assert.Equal(t, whole.KnownHazards, low.KnownHazards+high.KnownHazards)
	assert.Equal(t, seeds(whole), seeds(low, high))
}

func TestTheDefaultBasesDoWhatTheySay(t *testing.T) {
	for _, design := range scenario.Designs() {
		model, err := design.Model()
		require.NoError(t, err)
		for _, base := range model.Bases {
			s, err := scenario.Read(base.Name, strings.NewReader(base.Text))
			require.NoError(t, err)
			require.NotEmpty(t, fly(t, s).Results())
			assert.Empty(t, trial(t, s), base.Name)
		}
	}
}

func section(page, title string) string {
	_, text, _ := strings.Cut(page, "## "+title+"\n")
	text, _, _ = strings.Cut(text, "\n## ")
	return text
}

func TestEachHazardScenarioShowsItsOwnHazardAlone(t *testing.T) {
	docs, err := os.ReadFile("../../docs/herschel-planck/hazards.md")
	require.NoError(t, err)
	n := 0
	for _, name := range scenario.Builtins() {
		if !strings.HasPrefix(name, "hazard-") {
			continue
		}
		n++
		s, err := scenario.Load(name)
		require.NoError(t, err)
		findings := trial(t, s)
		breaksNothing := strings.Contains(section(string(docs), name), "**Breaks** no")
		assert.Equal(t, breaksNothing, len(findings) == 0, name)
		for _, f := range findings {
			assert.Equal(t, name, f.Hazard, f)
		}
		assert.Contains(t, string(docs), "## "+name+"\n")
	}
	assert.Equal(t, strings.Count(string(docs), "## hazard-"), n)
}

func TestTheEvent8EntryAsPrintedIsAViolation(t *testing.T) {
	key := eat.Key{APID: 0x680, Event: 8}
	add, err := eat.Add(pus.HerschelPlanck(), eat.Entry{Key: key, Handling: eat.AFOOnly, Action: obcp.Start(0x2306).To(spacecraft.CDMS)})
	require.NoError(t, err)
	for _, install := range []string{
		"{at: 2s, action: {unit: SCE, event: 8, only: AFO, command: procedure-start SCE_20A_POWER_OFF}}",
		fmt.Sprintf("{at: 2s, send: {apid: 0x10, service: [19, 1], data: %q}}\n  - {at: 3s, send: {apid: 0x10, service: [19, 4], data: 0001 0680 0008}}",
			hex.EncodeToString(add.Data)),
	} {
		base := save(t, "spacecraft: planck\nduration: 3m\nsteps:\n  - "+install+`
  - {at: 5s, command: ping HFI}
  - {at: 10s, command: cooler health-monitor}
  - {at: 20s, fault: {kind: cooler, part: heater-open H24}}
  - {at: 30s, command: cooler startup}
  - {at: 1m, command: cooler normal}
  - {at: 3m, expect: {lcl_on: [67]}}
`)
		r := invokeJSON(t, 1, "-base", base, "-seeds", "1:3", "-out", filepath.Join(t.TempDir(), "new"))
		assert.Equal(t, 3, r.Violations)
		require.Len(t, r.Failures, 1)
		assert.Contains(t, r.Failures[0].Text, "SCE event 8 cuts LCL 67")

		small, err := scenario.Load(r.Failures[0].File)
		require.NoError(t, err)
		assert.NotContains(t, small.String(), "ping")
		assert.NotContains(t, small.String(), "H24")
		assert.Less(t, small.Duration, 2*time.Minute)
		assert.False(t, fly(t, small).Spacecraft.Power.IsOn(67))
		assert.Len(t, trial(t, small), 1)
	}
}

func TestAShownSeedReadsBackAsTheSameRun(t *testing.T) {
	for seed := range 30 {
		code, text, stderr := invoke("-seeds", fmt.Sprint(seed), "-show")
		require.Zero(t, code, stderr)
		s, err := scenario.Read("seed", strings.NewReader(text))
		require.NoError(t, err, text)
		assert.Equal(t, text, s.String())
	}
}

func TestOddBasesGiveNoViolation(t *testing.T) {
	for _, text := range []string{
		"spacecraft: herschel\nduration: 0s\n",
		"spacecraft: planck\nstart: launch\nduration: 1m\nsteps: [{at: 1s, send: {hex: 1810}}]\n",
		"spacecraft: planck\nstart_time: 4294967200\nduration: 90s\n",
	} {
		assert.Equal(t, 6, invokeJSON(t, 0, "-base", save(t, text), "-seeds", "18446744073709551610:18446744073709551615").Runs)
	}
}

func TestBadUsageExitsWith2(t *testing.T) {
	for want, args := range map[string][]string{
		"want FIRST:LAST":     {"-seeds", "1-10"},
		"above the last":      {"-seeds", "5:4"},
		"at most":             {"-seeds", "0:18446744073709551615"},
		"named with -base":    {"mine.yaml"},
		"want 1 to":           {"-workers", "0"},
		"wants one seed":      {"-show"},
		"base.yaml:2:":        {"-base", save(t, "spacecraft: planck\nduration: soon\n")},
		`built-in scenario "`: {"-base", "lunch"},
		"base.yaml":           {"-out", save(t, "")},
	} {
		code, stdout, stderr := invoke(args...)
		assert.Equal(t, 2, code, args)
		assert.Empty(t, stdout)
		assert.Contains(t, stderr, want)
	}
}
