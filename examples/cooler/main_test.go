package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/program"
)

func command(line string, more ...string) (stdout, stderr string, code int) {
	var out, errs strings.Builder
	code = program.Run("cooler", run, append(strings.Fields(line), more...), &out, &errs)
	return out.String(), errs.String(), code
}

func decode[T any](t *testing.T, line string, more ...string) (value T) {
	t.Helper()
	stdout, stderr, code := command(line+" -json", more...)
	require.Zero(t, code, stderr)
	require.Empty(t, stderr)
	require.NoError(t, json.Unmarshal([]byte(stdout), &value))
	return value
}

func TestPointRepeatsTheColdGroundTest(t *testing.T) {
	plot := filepath.Join(t.TempDir(), "round.SVG")
	got := decode[map[string]float64](t, "point -radiator 270.5 -precooler 45 -power 297 -cycle 940", "-plot", plot)
	assert.InDelta(t, 17.2, got["lvhx1_K"], 0.3)
	assert.InEpsilon(t, 1.1, got["heat_lift_W"], 0.15)
	assert.InDelta(t, 0.4, got["fluctuation_K"], 0.3)
	assert.InDelta(t, 30, got["high_bar"], 4)
	assert.InDelta(t, 0.3, got["low_bar"], 0.06)
	assert.InDelta(t, 5.7, got["flow_mg_s"], 0.7)
	picture, err := os.ReadFile(plot)
	require.NoError(t, err)
	assert.Contains(t, string(picture), "Heat lift (W)")
}

func TestHydrogenGivesTheBoilingLiquid(t *testing.T) {
	got := decode[map[string]float64](t, "hydrogen -T 20.27 -p 101325 -para")
	assert.InDelta(t, 70.83, got["rho_kg_m3"], 0.01)
	assert.InDelta(t, 0, got["h_J_kg"], 20)
	assert.InEpsilon(t, 9730, got["cp_J_kgK"], 0.01)
}

func TestValidateMeetsEveryFigure(t *testing.T) {
	plot := filepath.Join(t.TempDir(), "agreement.png")
	stdout, stderr, code := command("validate -plot", plot)
	assert.Zero(t, code, stderr)
	assert.Equal(t, 34, strings.Count(stdout, " met\n"))
	assert.Regexp(t, `CSL PFM1 reference +stage +20\.\d+ +20\.4 `, stdout)
	assert.FileExists(t, plot)
}

func TestTunedSettingCarriesTheLoadAndLessDoesNot(t *testing.T) {
	got := decode[tuning](t, "tune -load 0.9")
	lift := func(powerW float64) float64 {
		power, _ := json.Marshal(powerW)
		cycle, _ := json.Marshal(got.CycleS)
		return decode[summary](t, "point", "-power", string(power), "-cycle", string(cycle)).HeatLiftW
	}
	assert.GreaterOrEqual(t, lift(got.PowerW), 0.9)
	assert.Less(t, lift(got.PowerW-2), 0.9)
}

func TestLifeWearsTheBedsAndRegenerationMendsThem(t *testing.T) {
	months := decode[[]month](t, "life -months 1")
	require.Len(t, months, 2)
	assert.Greater(t, months[1].Wear, months[0].Wear)
	assert.Greater(t, months[1].GapGas, months[0].GapGas)
	assert.GreaterOrEqual(t, months[1].HeatLiftW, 0.986)
	left, err := regenerate(age{0.4, 0.5}, 280)
	require.NoError(t, err)
	assert.Less(t, left.wear, 0.01, "MA-002 §9.2.2.2")
	assert.Greater(t, left.gapGas, 0.55, "MA-002 §3.1.1")
}

func TestHelpAndErrors(t *testing.T) {
	for _, name := range []string{"", "point", "hydrogen", "validate", "tune", "life"} {
		stdout, _, code := command(name + " -h")
		assert.Zero(t, code)
		assert.Contains(t, stdout, "example")
	}
	for _, c := range []struct {
		line, says string
		code       int
	}{
		{"", "no command", 2},
		{"piont", `"point"`, 2},
		{"point 297", "unexpected argument", 2},
		{"point -radiator 0", "240 to 330", 2},
		{"point -cycle NaN", "60 to 7200", 2},
		{"point -power 5000", "to 1000 W", 2},
		{"point -plot round.txt", ".png", 2},
		{"point -power 100", "no liquid", 1},
		{"hydrogen -T 20", "both -T", 2},
		{"hydrogen -T 5 -p 1e5", "13.957 to 1000 K", 2},
		{"life -months 0", "1 to 120", 2},
	} {
		stdout, stderr, code := command(c.line)
		assert.Equal(t, c.code, code, c.line)
		assert.Contains(t, stderr, c.says, c.line)
		assert.Empty(t, stdout, c.line)
	}
}
