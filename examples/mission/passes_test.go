package main

import (
	"bytes"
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
	require.NotEmpty(t, made)
	for len(made) > 0 {
		h, err := pus.ParseHeader(made)
		require.NoError(t, err)
		require.True(t, h.APID == pus.TimeAPID || bytes.Contains(ground, made[:h.Size]), "%+v", h)
		made = made[h.Size:]
	}
}
