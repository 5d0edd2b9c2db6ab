package main

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
)

func TestGroundGetsInALaterRunWhatAnEarlierOneStored(t *testing.T) {
	dir := t.TempDir()
	run := func(out, text string) (tm, ground []byte, page string) {
		code, _, stderr := call("-state", filepath.Join(dir, "state"), "-out", filepath.Join(dir, out), write(t, "spacecraft: herschel\nduration: 2m\n"+text))
		require.Zero(t, code, stderr)
		file := func(name string) []byte {
			b, err := os.ReadFile(filepath.Join(dir, out, name))
			require.NoError(t, err)
			return b
		}
		return file("tm.bin"), file("ground.bin"), string(file("report.html"))
	}
	made, ground, page := run("first", "passes: []\nsteps: [{at: 1m, fault: {kind: bus-dead, bus: A}}]")
	assert.Empty(t, ground)
	assert.Contains(t, page, "ground has no report of it")

	_, ground, page = run("second", "passes: {at: 1m, for: 1m}\nsteps: [{at: 10s, fault: {kind: rt-glitch, unit: PACS}}]")
	assert.Contains(t, page, "ground learned of it at 00:01:00, after 50")
	assert.Contains(t, page, "Stores filled")
	missing, _ := lacks(t, made, ground)
	assert.Zero(t, missing)
}

// lacks counts the packets in made that are not in got, and those that it has twice.
func lacks(t *testing.T, made, got []byte) (missing, twice int) {
	each := func(b []byte, do func(string)) {
		for len(b) > 0 {
			h, err := pus.ParseHeader(b)
			require.NoError(t, err)
			if h.APID != pus.TimeAPID {
				do(string(b[:h.Size]))
			}
			b = b[h.Size:]
		}
	}
	has := map[string]int{}
	each(got, func(p string) { has[p]++ })
	require.NotEmpty(t, made)
	each(made, func(p string) { missing, twice = missing+1-min(has[p], 1), twice+max(has[p]-1, 0) })
	return missing, twice
}

// fly runs Herschel on a state, and returns what it made and what ground got.
func fly(t *testing.T, state, text string) (made, got []byte) {
	out := t.TempDir()
	code, _, stderr := call("-state", state, "-out", out, write(t, "spacecraft: herschel\n"+text))
	require.Zero(t, code, stderr)
	made, _ = os.ReadFile(filepath.Join(out, "tm.bin"))
	got, _ = os.ReadFile(filepath.Join(out, "ground.bin"))
	return made, got
}

const onePass = "duration: 2m\npasses: {at: 0, for: 2m}"

func TestARunThatEndsInADumpLosesNothing(t *testing.T) {
	state := t.TempDir()
	made, first := fly(t, state, "duration: 30m2s\npasses: {at: 30m, for: 1h}")
	_, second := fly(t, state, onePass)
	require.NotEmpty(t, first)
	missing, twice := lacks(t, made, append(first, second...))
	assert.Zero(t, missing)
	assert.Zero(t, twice)
}

// killer copies a folder when the story has a word, as a kill then would leave it.
type killer struct {
	word, from, to string
	err            error
}

func (k *killer) Write(b []byte) (int, error) {
	if bytes.Contains(b, []byte(k.word)) {
		k.err = os.CopyFS(k.to, os.DirFS(k.from))
	}
	return len(b), nil
}

func TestAKillKeepsWhatWasStored(t *testing.T) {
	made, _ := fly(t, t.TempDir(), "duration: 1h\npasses: []")
	k := &killer{word: "strike", from: t.TempDir(), to: t.TempDir()}
	file := write(t, "spacecraft: herschel\nduration: 3h\npasses: []\nsteps: [{at: 2h, say: strike}]")
	require.Zero(t, mission.Run([]string{"-state", k.from, file}, k, io.Discard))
	require.NoError(t, k.err)
	_, got := fly(t, k.to, onePass)
	missing, _ := lacks(t, made, got)
	assert.Zero(t, missing)
}

func TestTheSavedStoresStayInProportion(t *testing.T) {
	state := t.TempDir()
	fly(t, state, "duration: 10m\npasses: {at: 0, for: 1s}\nstores: {science: 500 kB}\nsteps: [{at: 0, command: instrument HIFI prime 80k}]")
	info, err := os.Stat(filepath.Join(state, "stores.log"))
	require.NoError(t, err)
	assert.Less(t, info.Size(), int64(3e6), "6 MB have passed through")
}

func TestTheSampleOfSavedStoresOpens(t *testing.T) {
	state := t.TempDir()
	require.NoError(t, os.CopyFS(state, os.DirFS("testdata/stores.v1")))
	made, err := os.ReadFile(filepath.Join(state, "lacking.bin"))
	require.NoError(t, err)
	_, got := fly(t, state, "start_time: 1000\n"+onePass)
	missing, twice := lacks(t, made, got)
	assert.Zero(t, missing+twice)
}
