package interop

import (
	"bytes"
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

// absent skips a test for want of a peer, but CI must run them all.
func absent(t *testing.T, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatal(what)
	}
	t.Skip(what)
}

// peers returns the folder that the script "install" filled.
func peers(t *testing.T) string {
	t.Helper()
	home, _ := os.UserHomeDir() // without one, nothing is found below
	dir := cmp.Or(os.Getenv("LAGRANGE_PEERS"), filepath.Join(home, ".cache", "lagrange", "peers"))
	pins, err := os.ReadFile("requirements.txt")
	require.NoError(t, err)
	if installed, _ := os.ReadFile(filepath.Join(dir, "requirements.txt")); !bytes.Equal(pins, installed) {
		absent(t, "the peers are not installed at the pinned versions; run internal/interop/install")
	}
	return dir
}

// python runs a script of the folder "scripts" among the peers, and returns
// what it prints.
func python(t *testing.T, script string, stdin []byte, args ...string) []byte {
	t.Helper()
	interpreter := filepath.Join(peers(t), "bin", "python")
	cmd := exec.CommandContext(t.Context(), interpreter, append([]string{"-B", filepath.Join("scripts", script)}, args...)...)
	var stderr bytes.Buffer
	cmd.Stdin, cmd.Stderr = bytes.NewReader(stdin), &stderr
	out, err := cmd.Output()
	require.NoError(t, err, "%s: %s", script, &stderr)
	return out
}
