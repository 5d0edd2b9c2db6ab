package main

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheDefaultStoryFitsOneScreen(t *testing.T) {
	code, stdout, stderr := call()
	require.Zero(t, code, stderr)
	assert.Empty(t, stderr, "progress is for a terminal")
	lines := strings.Split(strings.TrimSpace(stdout), "\n")
	assert.LessOrEqual(t, len(lines), 40)
	for _, line := range lines {
		assert.LessOrEqual(t, utf8.RuneCountInString(line), 110, line)
	}
	for pkg, sign := range map[string]string{
		"pus": "reports event 0x5105", "mtl": "timeline   send", "eat": "event/action table: start", "obcp": "LFI_RAA_OFF ends",
		"pcdu": "now on: LCL 67", "mil1553": "moves to bus B", "fdir": "mode changes", "sce": "enters normal", "sorption": "cold end at 17.",
	} {
		assert.Contains(t, stdout, sign, pkg)
	}
}
