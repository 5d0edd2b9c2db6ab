//go:build unix

package program

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/output"
)

// TestMain lets the test binary be a program, which prints until it is told to
// stop and then, if asked, hangs.
func TestMain(m *testing.M) {
	role := os.Getenv("PROGRAM_TEST_ROLE")
	if role == "" {
		os.Exit(m.Run())
	}
	Main("tool", func(_ []string, stdout, _ io.Writer) error {
		ctx, stop := Interruptible(stdout)
		defer stop()
		set, err := output.Create(nil, output.Target{Path: "result"})
		if err != nil {
			return err
		}
		defer set.Discard()
		for ctx.Err() == nil {
			fmt.Fprintln(stdout, "running")
		}
		if fmt.Fprintln(stdout, "stopping"); role == "hang" {
			time.Sleep(time.Minute)
		}
		return nil
	})
}

func start(t *testing.T, role string) (*exec.Cmd, io.ReadCloser, *strings.Builder) {
	self, err := os.Executable()
	require.NoError(t, err)
	cmd, stderr := exec.CommandContext(t.Context(), self), new(strings.Builder)
	cmd.Env, cmd.Dir, cmd.Stderr = append(os.Environ(), "PROGRAM_TEST_ROLE="+role), t.TempDir(), stderr
	stdout, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	return cmd, stdout, stderr
}

func TestAClosedPipeStopsTheProgramWithExit2(t *testing.T) {
	cmd, stdout, stderr := start(t, "print")
	require.NoError(t, stdout.Close())
	require.EqualError(t, cmd.Wait(), "exit status 2")
	require.Regexp(t, "^tool: standard output: .*broken pipe\n$", stderr.String())
}

func TestASecondInterruptEndsAProgramThatHangs(t *testing.T) {
	cmd, stdout, _ := start(t, "hang")
	lines := bufio.NewScanner(stdout)
	for _, want := range []string{"running", "stopping"} {
		for lines.Scan() && lines.Text() != want {
		}
		require.NoError(t, cmd.Process.Signal(os.Interrupt))
	}
	require.EqualError(t, cmd.Wait(), "exit status 130")
	left, err := os.ReadDir(cmd.Dir)
	require.NoError(t, err)
	require.Empty(t, left)
}
