package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAPlotReplacesOnlyAPlot(t *testing.T) {
	path := filepath.Join(t.TempDir(), "round.svg")
	for old, replaced := range map[string]bool{"<?xml?>\n<svg/>": true, "my notes": false} {
		require.NoError(t, os.WriteFile(path, []byte(old), 0o666))
		stdout, stderr, code := command("point -plot", path)
		now, err := os.ReadFile(path)
		require.NoError(t, err)
		if replaced {
			assert.Zero(t, code, stderr)
			assert.Contains(t, string(now), "Heat lift (W)")
			continue
		}
		assert.Equal(t, 2, code)
		assert.Contains(t, stderr, "is not an SVG image")
		assert.Empty(t, stdout, "refused before the run")
		assert.Equal(t, old, string(now))
	}
}
