package journal

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
)

func written(t *testing.T) (path string, data []byte) {
	f := &File{Path: filepath.Join(t.TempDir(), "log")}
	records, err := f.Load()
	require.NoError(t, err)
	require.Empty(t, records)
	require.NoError(t, f.Append([]byte("a long record that is replaced")))
	require.NoError(t, f.Replace([]byte("one")))
	require.NoError(t, f.Append([]byte("and a second")))
	data, err = os.ReadFile(f.Path)
	require.NoError(t, err)
	return f.Path, data
}

func TestACrashInAWriteLeavesTheRecordsBeforeIt(t *testing.T) {
	path, data := written(t)
	first := len(magic) + headSize + len("one")
	for _, left := range [][]byte{data[:first+1], data[:first+headSize], data[:len(data)-1], append(data[:first:first], make([]byte, 99)...)} {
		require.NoError(t, os.WriteFile(path, left, 0o644))
		torn := 0
		f := &File{Path: path, OnTorn: func(bytes int) { torn += bytes }}
		_, err := f.Load()
		require.NoError(t, err)
		require.NoError(t, f.Append([]byte("2")))
		records, err := f.Load()
		require.NoError(t, err)
		assert.Equal(t, [][]byte{[]byte("one"), []byte("2")}, records)
		assert.Equal(t, len(left)-first, torn)
	}
}

func TestDamageAnywhereIsRefused(t *testing.T) {
	path, data := written(t)
	files := [][]byte{nil, data[:len(magic)+1]}
	for i := range data {
		files = append(files, slices.Concat(data[:i], []byte{data[i] ^ 4}, data[i+1:]))
	}
	for i, file := range files {
		require.NoError(t, os.WriteFile(path, file, 0o644))
		_, err := (&File{Path: path}).Load()
		assert.ErrorIs(t, err, pus.ErrCorrupt, i)
	}
}
