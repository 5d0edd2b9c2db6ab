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

// live starts a run that listens, and returns once its telemetry shows in the file.
func live(t *testing.T, dir, file string) *exec.Cmd {
	cmd := process(t, "-listen", "127.0.0.1:0", "-speed", "10", "-out", dir, write(t, "spacecraft: herschel\nduration: 1h\n"))
	require.NoError(t, cmd.Start())
	require.Eventually(t, func() bool {
		info, err := os.Stat(filepath.Join(dir, file))
		return err == nil && info.Size() > 0
	}, time.Minute, 10*time.Millisecond)
	return cmd
}

func TestALiveRunsTelemetryCanBeFollowedAndOutlastsAKill(t *testing.T) {
	dir := t.TempDir()
	cmd := live(t, dir, "tm.bin")
	require.NoError(t, cmd.Process.Kill())
	assert.Error(t, cmd.Wait())
	assert.NotEmpty(t, contents(t, dir)["tm.bin"])
	code, _, stderr := call("-out", dir, write(t, brief))
	require.Zero(t, code, stderr)
	assert.Len(t, contents(t, dir), 4)
}

func TestASecondRunDoesNotTakeTheFirstOnesFiles(t *testing.T) {
	earlier, _ := earlierResults(t)
	for dir, file := range map[string]string{t.TempDir(): "tm.bin", earlier: "tm.bin.partial"} {
		cmd := live(t, dir, file)
		code, _, stderr := call("-out", dir, write(t, brief))
		assert.Equal(t, 2, code)
		assert.Contains(t, stderr, "another run is writing it")
		require.NoError(t, cmd.Process.Signal(os.Interrupt))
		assert.NoError(t, cmd.Wait())
		assert.Contains(t, contents(t, dir)["report.html"], "Interrupted")
	}
}

func TestALiveRunThatFailsKeepsItsTelemetry(t *testing.T) {
	dir := t.TempDir()
	cmd := process(t, "-json", "-listen", "127.0.0.1:0", "-speed", "1000", "-out", dir, write(t, brief))
	stdout, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, stdout.Close())
	assert.EqualError(t, cmd.Run(), "exit status 2")
	assert.NotEmpty(t, contents(t, dir)["tm.bin"])
}

func TestAnOutputOnStandardOutputJoinsWhatIsPrinted(t *testing.T) {
	dir := t.TempDir()
	log, err := os.Create(filepath.Join(dir, "log"))
	require.NoError(t, err)
	defer log.Close()
	cmd := process(t, "-junit", "/dev/stdout", write(t, brief))
	cmd.Stdout = log
	require.NoError(t, cmd.Run())
	assert.Regexp(t, `(?is)herschel.*<testsuites`, contents(t, dir)["log"])
}

func TestTheDatabaseIsWrittenWholeOrNotAtAll(t *testing.T) {
	dir, file := t.TempDir(), write(t, brief)
	full := exec.Command("sh", "-c", `ulimit -f 40; exec "$0" "$@"`, os.Args[0], "-check", "-database", dir, file)
	full.Env = process(t).Env
	assert.EqualError(t, full.Run(), "exit status 2")
	code, _, _ := call("-database", dir, "-bus", file, file)
	assert.Equal(t, 2, code)
	assert.Empty(t, contents(t, dir))

	for _, name := range []string{"xtce.xml", "PCF.DAT"} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte("mine"), 0o666))
		code, _, stderr := call("-check", "-database", dir, file)
		assert.Equal(t, 2, code)
		assert.Contains(t, stderr, name)
		assert.Equal(t, map[string]string{name: "mine"}, contents(t, dir))
		require.NoError(t, os.Remove(filepath.Join(dir, name)))
	}
	for range 2 { // the same command again finds its own database
		code, _, stderr := call("-database", dir, file)
		assert.Zero(t, code, stderr)
	}
	assert.FileExists(t, filepath.Join(dir, "pcf.dat"))
}

func TestControlCharactersReachNeitherTerminalNorSpreadsheet(t *testing.T) {
	_, _, stderr := call("gone\x1b[2J.yaml")
	assert.Contains(t, stderr, `gone\x1b[2J.yaml`)
	dir := t.TempDir()
	code, stdout, stderr := call("-out", dir, write(t, brief+`about: "a\e[2Jb"`+"\nsteps:\n"+`  - {at: 1s, say: "c\e[2J\0d"}`))
	require.Zero(t, code, stderr)
	assert.Contains(t, contents(t, dir)["story.csv"], "[2J")
	assert.NotRegexp(t, `[\x00\x1b]`, stdout+contents(t, dir)["story.csv"]+contents(t, dir)["report.html"])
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
