//go:build unix

package checks

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
)

// fakeGo answers for "go list" and for apidiff, which takes a minute to build and run.
const fakeGo = `#!/bin/sh
case "$*" in
*-incompatible*) printf %s "$BREAKS" ;;
*" -w "*) echo new >"$6" ;;
esac
`

func TestRecordingTheAPIRefusesABreak(t *testing.T) {
	script, err := os.ReadFile(filepath.Join(testenv.Root(t), ".ci", "apicheck"))
	require.NoError(t, err)
	for breaks, want := range map[string]string{"- ./eat.New: removed": "old\n", "": "new\n"} {
		ci := filepath.Join(t.TempDir(), ".ci")
		require.NoError(t, os.Mkdir(ci, 0o777))
		for name, text := range map[string]string{"apicheck": string(script), "go": fakeGo, "api": "old\n"} {
			require.NoError(t, os.WriteFile(filepath.Join(ci, name), []byte(text), 0o777))
		}
		record := exec.Command("bash", filepath.Join(ci, "apicheck"), "record")
		record.Env = append(os.Environ(), "BREAKS="+breaks, "PATH="+ci+":"+os.Getenv("PATH"))
		out, err := record.CombinedOutput()
		assert.Equal(t, breaks != "", err != nil, "%s", out)
		assert.Contains(t, string(out), breaks)
		baseline, err := os.ReadFile(filepath.Join(ci, "api"))
		require.NoError(t, err)
		assert.Equal(t, want, string(baseline))
	}
}
