//go:build unix

package main

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const brief = "spacecraft: herschel\nduration: 20s\n"

func process(t *testing.T, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), os.Args[0], args...)
	cmd.Env = append(os.Environ(), asMission+"=1")
	return cmd
}

func contents(t *testing.T, dir string) map[string]string {
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	files := map[string]string{}
	for _, e := range entries {
		data, err := os.ReadFile(filepath.Join(dir, e.Name()))
		require.NoError(t, err)
		files[e.Name()] = string(data)
	}
	return files
}

func earlierResults(t *testing.T) (dir string, files map[string]string) {
	dir = t.TempDir()
	for range 2 { // the second run must know the first one's files for its own
		code, _, stderr := call("-out", dir, "-bus", filepath.Join(dir, "bus.c10"), write(t, brief))
		require.Zero(t, code, stderr)
	}
	return dir, contents(t, dir)
}

func TestAClosedPipeKeepsTheEarlierResults(t *testing.T) {
	dir, before := earlierResults(t)
	cmd := process(t, "-out", dir, "planck-day")
	stdout, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, stdout.Close())
	assert.EqualError(t, cmd.Run(), "exit status 2")
	assert.Equal(t, before, contents(t, dir))
}

func TestNoOutputOverwritesAnInputOrAnotherKindOfFile(t *testing.T) {
	dir, before := earlierResults(t)
	mine, other := write(t, brief), write(t, brief)
	for path, want := range map[string]string{mine: "is an input", other: "is not a Chapter 10", filepath.Join(dir, "tm.bin"): "tm.bin"} {
		code, stdout, stderr := call("-out", dir, "-bus", path, mine)
		assert.Equal(t, 2, code)
		assert.Empty(t, stdout)
		assert.Contains(t, stderr, want)
	}
	assert.Equal(t, before, contents(t, dir))
	for _, path := range []string{mine, other} {
		assert.Equal(t, map[string]string{"test.yaml": brief}, contents(t, filepath.Dir(path)))
	}
}

func TestASecondInterruptEndsARunThatIsStuck(t *testing.T) {
	dir, before := earlierResults(t)
	pipe := filepath.Join(t.TempDir(), "unread")
	require.NoError(t, syscall.Mkfifo(pipe, 0o666))
	cmd := process(t, "-out", dir, "-bus", pipe, "planck-day")
	require.NoError(t, cmd.Start())
	reader, err := os.Open(pipe)
	require.NoError(t, err)
	defer reader.Close()
	_, err = bufio.NewReader(reader).ReadByte() // and no more, so the run blocks
	require.NoError(t, err)

	ended := make(chan error)
	go func() { ended <- cmd.Wait() }()
	for range 200 { // two signals sent at once may arrive as one
		_ = cmd.Process.Signal(os.Interrupt)
		select {
		case err := <-ended:
			assert.EqualError(t, err, "exit status 130")
			assert.Equal(t, before, contents(t, dir))
			return
		case <-time.After(50 * time.Millisecond):
		}
	}
	t.Fatal("it is still running")
}

func TestControlCharactersReachNeitherTerminalNorSpreadsheet(t *testing.T) {
	_, _, stderr := call("gone\x1b[2J.yaml")
	assert.Contains(t, stderr, `gone\x1b[2J.yaml`)
	dir := t.TempDir()
	code, stdout, stderr := call("-out", dir, write(t, brief+`about: "a\e[2Jb"`+"\nsteps:\n"+`  - {at: 1s, say: "c\e[2J\0d"}`))
	require.Zero(t, code, stderr)
	assert.Contains(t, contents(t, dir)["story.csv"], "[2J")
	assert.NotRegexp(t, `[\x00\x1b]`, stdout+contents(t, dir)["story.csv"])
}

func TestSavedStateGivesTheSameResultsAtAnySpeed(t *testing.T) {
	const damage = brief + "steps:\n  - {at: 1s, timeline: {due: 1h, command: ping CDMS}}\n  - {at: 5s, fault: {kind: sgm-damage, part: A}}\n"
	for _, text := range []string{damage, damage + "  - {at: 10s, fault: {kind: sgm-damage, part: B}}\n"} {
		file, want := write(t, text), ""
		for _, flags := range [][]string{nil, {"-state", t.TempDir()}, {"-state", t.TempDir(), "-speed", "100"}} {
			dir := t.TempDir()
			code, _, stderr := call(append(flags, "-out", dir, file)...)
			require.Zero(t, code, stderr)
			if flags == nil {
				want = contents(t, dir)["tm.bin"]
			}
			assert.True(t, want == contents(t, dir)["tm.bin"], "%v", flags)
		}
	}
}
