package disk

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/fdir/sgm"
	"github.com/lagrange/lagrange/pus"
)

// save commits each value in turn, as the record "x".
func save(t testing.TB, path string, values ...[]byte) {
	f, err := Open(path)
	require.NoError(t, err)
	defer f.Close()
	f.db.NoSync = true
	m, err := sgm.New(sgm.Config{Store: f})
	require.NoError(t, err)
	for _, v := range values {
		require.NoError(t, errors.Join(m.Write("x", v), m.Commit()))
	}
}

func load(path string) ([]byte, error) {
	f, err := Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	m, err := sgm.New(sgm.Config{Store: f})
	if err != nil {
		return nil, err
	}
	return m.Read("x")
}

var latest = bytes.Repeat([]byte("new "), 700)

func sample(t testing.TB) []byte {
	path := filepath.Join(t.TempDir(), "new folder", "sgm.db")
	save(t, path, []byte("oldest"), bytes.Repeat([]byte("old "), 700), latest)
	file, err := os.ReadFile(path)
	require.NoError(t, err)
	return file
}

// checkDamage wants the latest state and a file that still works, or else an
// error and a file left alone. It returns whether there was an error.
func checkDamage(t *testing.T, path string, file, latest []byte) bool {
	require.NoError(t, os.WriteFile(path, file, 0o666))
	got, err := load(path)
	if err != nil {
		require.True(t, errors.Is(err, ErrDamaged) || errors.Is(err, pus.ErrCorrupt), "%v", err)
		after, err := os.ReadFile(path)
		require.NoError(t, err)
		require.True(t, bytes.Equal(file, after))
		return true
	}
	require.Equal(t, latest, got)
	save(t, path, latest[4:], latest[8:])
	got, err = load(path)
	require.NoError(t, err)
	require.Equal(t, latest[8:], got)
	return false
}

func TestDamageIsRepairedOrRefused(t *testing.T) {
	good, path, refused := sample(t), filepath.Join(t.TempDir(), "sgm.db"), 0
	require.False(t, checkDamage(t, path, good, latest))
	// The structure of a page is in its first bytes, and starts with its number.
	for page := 0; page < len(good); page += os.Getpagesize() {
		for i := page; i < page+80; i += 2 {
			if i > page && int(good[page]) != page/os.Getpagesize() {
				break
			}
			bad := bytes.Clone(good)
			bad[i] ^= 1 << (i % 7)
			if checkDamage(t, path, bad, latest) {
				refused++
			}
		}
	}
	assert.Greater(t, refused, 64, "at least the two headers")
	for _, bad := range [][]byte{nil, []byte("spacecraft: planck\n"), good[:100], good[:2*os.Getpagesize()], make([]byte, len(good))} {
		assert.True(t, checkDamage(t, path, bad, latest))
	}
}

func TestLockedFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "sgm.db")
	first, err := Open(path)
	require.NoError(t, err)
	_, err = Open(path)
	assert.ErrorIs(t, err, ErrLocked)
	assert.EqualError(t, err, "state file "+path+": in use by another program")
	require.NoError(t, first.Close())
	assert.Error(t, first.Save([]byte{1}, []byte{1}))

	_, err = load(path)
	assert.ErrorIs(t, err, pus.ErrNotFound, "a file that was never saved in is a new memory")
	_, err = Open(filepath.Dir(path))
	assert.ErrorContains(t, err, "not a regular file")
}

func TestOpensFormat1(t *testing.T) {
	file, err := os.ReadFile("testdata/file.v1")
	require.NoError(t, err)
	assert.False(t, checkDamage(t, filepath.Join(t.TempDir(), "sgm.db"), file, latest))
}

func FuzzOpen(f *testing.F) {
	good := sample(f)
	f.Add(uint8(2), uint8(8), []byte{1})
	f.Add(uint8(72), uint8(28), []byte{1}) // the bucket's header cut to one byte
	f.Add(uint8(36), uint8(12), []byte{2}) // a page that runs into a free one
	f.Fuzz(func(t *testing.T, page, offset uint8, patch []byte) {
		bad := bytes.Clone(good)
		copy(bad[(int(page)*os.Getpagesize()+int(offset))%len(bad):], patch)
		checkDamage(t, filepath.Join(t.TempDir(), "sgm.db"), bad, latest)
	})
}
