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

	require.NoError(t, os.WriteFile("a.csv.partial", []byte("time,killed"), 0o666))
	s := write()
	assert.Equal(t, "time,old", tree(t)["a.csv"])
	require.NoError(t, s.Commit())
	s.Discard()
	assert.Equal(t, map[string]string{"a.csv": "time,new", "empty.csv": "", "new": "", "new/er": "", "new/er/b.csv": "time,new"}, tree(t))
	info, err := os.Stat("a.csv")
	require.NoError(t, err)
	assert.EqualValues(t, 0o600, info.Mode().Perm())
}

func TestOneBadPathStopsAllBeforeAnyChange(t *testing.T) {
	inFolder(t, map[string]string{"in.csv": "time,in", "mine.yaml": "steps:", "b.csv.partial": "mine"})
	require.NoError(t, errors.Join(os.Mkdir("dir", 0o777), os.Link("in.csv", "hard"), os.Symlink("in.csv", "soft"), os.Symlink(".", "here")))
	before := tree(t)
	for path, want := range map[string]string{
		"./in.csv": "is an input", "hard": "is an input", "soft": "is an input", "here/state/db": "is an input",
		"mine.yaml": "is not a table", "mine.yaml/x": "mine.yaml", "dir": "is a folder", "other/": "does not name a file",
		"b.csv": "b.csv.partial exists and is not a table", "out/a.csv.partial": "two outputs", "here/out/a.csv": "two outputs", "out": "folder of another",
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

func TestARecordingThatReplacesNothingCanBeFollowed(t *testing.T) {
	before := map[string]string{"old": "time,old", "empty": ""}
	during := map[string]string{"old": "time,old", "old.partial": "time,1", "empty": "time,1", "new": "time,1", "page.partial": "time,1"}
	for _, c := range []struct {
		name string
		end  func(*Set)
		want map[string]string
	}{
		{"discarded", (*Set).Discard, before},
		{"whole", func(s *Set) { assert.NoError(t, s.Commit()) }, map[string]string{"old": "time,12", "empty": "time,12", "new": "time,12", "page": "time,12"}},
		{"kept", func(s *Set) {
			assert.Equal(t, []string{"old"}, s.Keep())
			s.Discard()
		}, map[string]string{"old": "time,old", "old.partial": "time,12", "empty": "time,12", "new": "time,12"}},
	} {
		inFolder(t, before)
		s, err := Create(nil, Target{"old", table.Growing()}, Target{"empty", table.Growing()}, Target{"new", table.Growing()}, Target{"page", table})
		require.NoError(t, err)
		add := func(text string) {
			for _, f := range s.files {
				require.NoError(t, put(text)(f))
			}
		}
		add("time,1")
		require.NoError(t, s.Flush())
		assert.Equal(t, during, tree(t))
		add("2")
		c.end(s)
		assert.Equal(t, c.want, tree(t), c.name)
	}
}

func TestASetOfNewFilesIsWrittenWholeOrNotAtAll(t *testing.T) {
	inFolder(t, map[string]string{"same": "1", "other": "2"})
	before := tree(t)
	files := map[string][]byte{"a/new": []byte("0"), "same": []byte("1"), "other": []byte("3")}
	assert.ErrorIs(t, WriteNew(".", files), fs.ErrExist)
	assert.Equal(t, before, tree(t))
	delete(files, "other")
	require.NoError(t, WriteNew(".", files))
	assert.Equal(t, map[string]string{"a": "", "a/new": "0", "same": "1", "other": "2"}, tree(t))
}

func TestPacketsAreToldFromText(t *testing.T) {
	const packet = "\x08\x10\xC0\x00\x00\x01ab"
	for head, want := range map[string]bool{packet: true, packet + packet[:7]: true, packet + "some text": false, "steps: []": false, "\n\nsteps: []": false} {
		assert.Equal(t, want, Packets("").Is([]byte(head)), "%q", head)
	}
}
