package disk

import (
	"bytes"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func noise(seed byte, size int) []byte {
	b := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{seed}).Read(b)
	return b
}

func open(t *testing.T, path string) *File {
	f, err := Open(path)
	require.NoError(t, err)
	f.db.NoSync = true
	t.Cleanup(func() { f.Close() })
	return f
}

func TestASmallChangeToALargeImageWritesLittle(t *testing.T) {
	path, image := filepath.Join(t.TempDir(), "sgm.db"), noise(1, 2<<20)
	f := open(t, path)
	require.NoError(t, f.Save(image, image))
	require.NoError(t, f.Close())
	f = open(t, path)
	_, _, err := f.Load()
	require.NoError(t, err)
	const saves = 20
	for i := range saves {
		image = slices.Delete(image, 5000, 5020) // as when a command is released
		image[0], image[len(image)-1] = byte(i), byte(i)
		require.NoError(t, f.Save(image, image))
	}
	stats := f.db.Stats()
	assert.Less(t, stats.TxStats.GetPageAlloc()/saves, int64(4*os.Getpagesize()))
}

func TestEverySaveIsLoadedAsItWas(t *testing.T) {
	random, path := rand.New(rand.NewPCG(1, 2)), filepath.Join(t.TempDir(), "sgm.db")
	f, a := open(t, path), noise(2, 2*small)
	for i := range 150 {
		from := random.IntN(len(a))
		to := from + random.IntN(min(len(a)-from, 1<<random.IntN(15)))
		fresh := [][]byte{noise(byte(i), 1<<random.IntN(14)), make([]byte, random.IntN(2000)), a[:to-from], nil}[random.IntN(4)]
		a = slices.Concat(a[:from], fresh, a[to:min(len(a), to+3*small)])
		b := a[random.IntN(2):]
		require.NoError(t, f.Save(a, b))
		if random.IntN(3) == 0 {
			require.NoError(t, f.Close())
			f = open(t, path)
			gotA, gotB, err := f.Load()
			require.NoError(t, err)
			require.True(t, bytes.Equal(a, gotA) && bytes.Equal(b, gotB), "save %d", i)
		}
	}
}

// The sample holds 17,000 bytes of noise, and then the same with its first three replaced.
func TestOpensFormat2AndNeverFallsBackToItsBase(t *testing.T) {
	good, err := os.ReadFile("testdata/file.v2")
	require.NoError(t, err)
	path, want := filepath.Join(t.TempDir(), "sgm.db"), append([]byte("new"), noise(3, 17_000)[3:]...)
	require.False(t, checkDamage(t, path, good, want))
	const pageSize = 4096
	for page := 2 * pageSize; page < len(good); page += pageSize {
		for i := page; i < page+250 && int(good[page]) == page/pageSize; i++ {
			bad := bytes.Clone(good)
			if bad[i] ^= 1 << (i % 7); good[i] != 0 && i%2 == 0 || i < page+16 {
				checkDamage(t, path, bad, want)
			}
		}
	}
}
