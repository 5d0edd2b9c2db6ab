package output

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var table = Starting("a table", "time,")

func inFolder(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
	}
}

func tree(t *testing.T) map[string]string {
	files := map[string]string{}
	require.NoError(t, filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if text, _ := os.ReadFile(path); path != "." {
			files[filepath.ToSlash(path)] = string(text)
		}
		return err
	}))
	return files
}

func put(text string) func(io.Writer) error {
	return func(w io.Writer) error { _, err := io.WriteString(w, text); return err }
}

func TestFilesAreReplacedOnlyByCommit(t *testing.T) {
	before := map[string]string{"a.csv": "time,old", "empty.csv": ""}
	inFolder(t, before)
	write := func() *Set {
		s, err := Create(nil, Target{"a.csv", table}, Target{"empty.csv", table}, Target{"new/er/b.csv", table}, Target{os.DevNull, table})
		require.NoError(t, err)
		for _, path := range []string{"a.csv", "new/er/b.csv", os.DevNull} {
			require.NoError(t, put("time,new")(s.Writer(path)))
		}
		return s
	}
	write().Discard()
	assert.Equal(t, before, tree(t))

	killed, s := write(), write()
	assert.Equal(t, "time,old", tree(t)["a.csv"])
	assert.ErrorContains(t, killed.Commit(), "a.csv: another run")
	require.NoError(t, s.Commit())
	s.Discard()
	assert.Equal(t, map[string]string{"a.csv": "time,new", "empty.csv": "", "new": "", "new/er": "", "new/er/b.csv": "time,new"}, tree(t))
	info, err := os.Stat("a.csv")
	require.NoError(t, err)
	assert.EqualValues(t, 0o600, info.Mode().Perm())
}

func TestOneBadPathStopsAllBeforeAnyChange(t *testing.T) {
	inFolder(t, map[string]string{"in.csv": "time,in", "mine.yaml": "steps:"})
	require.NoError(t, errors.Join(os.Mkdir("dir", 0o777), os.Link("in.csv", "hard"), os.Symlink("in.csv", "soft"), os.Symlink(".", "here")))
	before := tree(t)
	for path, want := range map[string]string{
		"./in.csv": "is an input", "hard": "is an input", "soft": "is an input", "here/state/db": "is an input",
		"mine.yaml": "is not a table", "mine.yaml/x": "mine.yaml", "dir": "is a folder", "other/": "does not name a file",
		"here/out/a.csv": "two outputs", "out": "folder of another",
	} {
		assert.ErrorContains(t, Check([]string{"", "in.csv", "state/db"}, Target{"out/a.csv", table}, Target{path, table}), want, path)
	}
	assert.NoError(t, Check(nil, Target{"out/a.csv", table}))
	assert.Equal(t, before, tree(t))
}

func TestAFailedWriteKeepsTheOldFileAndALinkStaysALink(t *testing.T) {
	inFolder(t, map[string]string{"a.csv": "time,old"})
	require.NoError(t, os.Symlink("a.csv", "link"))
	assert.ErrorIs(t, Write(nil, Target{"link", table}, func(w io.Writer) error { _ = put("time,")(w); return io.ErrShortWrite }), io.ErrShortWrite)
	assert.Equal(t, map[string]string{"a.csv": "time,old", "link": "time,old"}, tree(t))
	require.NoError(t, Write(nil, Target{"link", table}, put("time,new")))
	assert.Equal(t, map[string]string{"a.csv": "time,new", "link": "time,new"}, tree(t))
}

func TestPacketsAreToldFromText(t *testing.T) {
	const packet = "\x08\x10\xC0\x00\x00\x01ab"
	for head, want := range map[string]bool{packet: true, packet + packet[:7]: true, packet + "some text": false, "steps: []": false, "\n\nsteps: []": false} {
		assert.Equal(t, want, Packets("").Is([]byte(head)), "%q", head)
	}
}
