package state

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
)

func TestFrameLayout(t *testing.T) {
	// The checksum is that of Python's zlib.crc32.
	want := testenv.Hex(t, "0002 03 6D746C CAFE DB0BEA42")
	require.Equal(t, want, Seal("mtl", 2, []byte{0xCA, 0xFE}))
	payload, version, err := Open("mtl", 3, want)
	require.NoError(t, err)
	require.Equal(t, []byte{0xCA, 0xFE}, payload)
	require.EqualValues(t, 2, version)
}

func TestAnyFlipOrCutIsRefused(t *testing.T) {
	sealed := Seal("mtl", 1, []byte("payload"))
	for bit := range 8 * len(sealed) {
		flipped := bytes.Clone(sealed)
		flipped[bit/8] ^= 1 << (bit % 8)
		for _, data := range [][]byte{flipped, sealed[:bit/8]} {
			_, _, err := Open("mtl", 1, data)
			require.ErrorIs(t, err, pus.ErrCorrupt)
		}
	}
}

func TestOtherKindsAndVersionsAreNamed(t *testing.T) {
	for text, data := range map[string][]byte{
		`it is the state of "eat"`:                        Seal("eat", 1, nil),
		"format version 2, but this release reads 1 to 1": Seal("mtl", 2, nil),
		"format version 0":                                Seal("mtl", 0, nil),
	} {
		_, _, err := Open("mtl", 1, data)
		require.ErrorIs(t, err, pus.ErrCorrupt)
		require.ErrorContains(t, err, text)
	}
}

func FuzzOpen(f *testing.F) {
	f.Add(Seal("mtl", 1, []byte("payload")))
	f.Fuzz(func(t *testing.T, data []byte) {
		if payload, version, err := Open("mtl", 9, data); err == nil {
			require.Equal(t, data, Seal("mtl", version, payload))
		}
		payload, _, err := Open("mtl", 1, Seal("mtl", 1, data))
		require.NoError(t, err)
		require.True(t, bytes.Equal(data, payload))
	})
}
