//go:build unix

package disk

import (
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"
)

// A limit on the size of files stands in for the full disk. It binds a whole
// process, so the test starts another.
func TestAFullDiskAtTheFirstStartLeavesNothing(t *testing.T) {
	const variable = "DISK_TEST_FULL"
	if path := os.Getenv(variable); path != "" {
		for _, limit := range []syscall.Rlimit{{Cur: 9000, Max: 9000}, {}} {
			require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
			_, err := Open(path)
			require.ErrorIs(t, err, syscall.EFBIG)
			require.NotErrorIs(t, err, ErrDamaged)
		}
		os.Exit(0)
	}
	folder := t.TempDir()
	path := filepath.Join(folder, "sgm.db")
	child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), variable+"="+path)
	out, err := child.CombinedOutput()
	require.NoError(t, err, "%s", out)
	left, err := os.ReadDir(folder)
	require.NoError(t, err)
	require.Empty(t, left)
	save(t, path, latest)
}
