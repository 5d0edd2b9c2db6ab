package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/mil1553/ch10"
)

// asMission makes the test binary behave as the program, for tests that kill it.
const asMission, stateFile = "LAGRANGE_RUN_MISSION", "state.db"

func TestMain(m *testing.M) {
	if os.Getenv(asMission) != "" {
		main()
	}
	os.Exit(m.Run())
}

func call(args ...string) (code int, stdout, stderr string) {
	var out, errs strings.Builder
	return mission.Run(args, &out, &errs), out.String(), errs.String()
}

func write(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "test.yaml")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o666))
	return path
}

// The expected state is the "Modifications due to" table of TN-1072 §4.1.3.2.1.
func TestJSONIsOnlyTheFinalState(t *testing.T) {
	code, stdout, stderr := call("-json", write(t, `
spacecraft: herschel
duration: 2m
steps:
  - {at: 30s, raise: {unit: SPIRE, event: 0xC000}}`))
	assert.Zero(t, code)
	assert.Empty(t, stderr)
	assert.JSONEq(t, `{"mode": "nominal", "autonomy": "AFO", "bus": "A", "timeline_running": true, "timeline_pending": 0,
		"lcl_on": [1, 2, 11, 27, 35, 41, 43, 44, 53, 63, 64, 65, 67], "actions_disabled": [[1280, 49424], [1281, 49424]]}`, stdout)
}

func TestTwoRunsGiveTheSameFiles(t *testing.T) {
	dirs := []string{t.TempDir(), t.TempDir()}
	for _, dir := range dirs {
		code, _, stderr := call("bus-switchover", "-out", dir, "-bus", filepath.Join(dir, "bus.c10"))
		require.Zero(t, code, stderr)
	}
	files, err := os.ReadDir(dirs[0])
	require.NoError(t, err)
	for _, file := range files {
		first, err := os.ReadFile(filepath.Join(dirs[0], file.Name()))
		require.NoError(t, err)
		second, err := os.ReadFile(filepath.Join(dirs[1], file.Name()))
		require.NoError(t, err)
		assert.NotEmpty(t, first)
		assert.True(t, bytes.Equal(first, second), file.Name())
	}
	assert.FileExists(t, filepath.Join(dirs[0], "tm.bin"))

	recording, err := os.Open(filepath.Join(dirs[0], "bus.c10"))
	require.NoError(t, err)
	defer recording.Close()
	first, err := ch10.NewReader(recording).Next()
	require.NoError(t, err)
	assert.Equal(t, ch10.TypeSetup, first.Type)
}

func TestExitCodes(t *testing.T) {
	damaged := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(damaged, stateFile), bytes.Repeat([]byte("x"), 1<<15), 0o666))
	for _, c := range []struct {
		args []string
		code int
		text string
	}{
		{[]string{"-h"}, 0, "Examples:"},
		{[]string{"-list"}, 0, "bus-switchover"},
		{[]string{"-names"}, 0, "rt-mute"},
		{[]string{"-show", "launch"}, 0, "start: launch"},
		{[]string{write(t, "spacecraft: planck\nduration: 1s\nsteps: [{at: 0, expect: {bus: B}}]")}, 1, "test.yaml:3: at 00:00:00 bus is A, want B"},
		{[]string{write(t, "spacecraft: planck\nduration: soon")}, 2, "test.yaml:2: "},
		{[]string{"lanch"}, 2, `the nearest is "launch"`},
		{[]string{"absent.yaml"}, 2, "absent.yaml"},
		{[]string{"-speed", "0", "launch"}, 2, "want a number above 0"},
		{[]string{"-state", damaged, "launch"}, 2, stateFile},
	} {
		code, stdout, stderr := call(c.args...)
		assert.Equal(t, c.code, code, c.args)
		assert.Contains(t, stdout+stderr, c.text)
	}
}
