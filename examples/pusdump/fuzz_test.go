package main

import (
	"bytes"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/program"
)

// FuzzDump shows that no input is worse than damaged: it exits with 0 or 1.
func FuzzDump(f *testing.F) {
	const tables = "../../pus/mib/testdata/packets/crc-per-packet"
	seeds := [][2]string{
		{"testdata/segments", "-json -mib testdata/segments"},
		{"testdata/segments", "-crc=false -csv -epoch unix -mib testdata/segments"},
		{"testdata/cds-header-time", "-profile pus-c -crc=false -time p-cds"},
		{"testdata/short-header-time", "-profile pus-c -crc=false -time cuc7+0 -epoch 2090-01-01"},
		{"testdata/idle-without-crc", "-service 3"},
		{"testdata/long-prefix", "-frames 96 -frame-crc=false -crc=false"},
		{tables, "-mib " + tables},
	}
	for i, seed := range seeds {
		data, err := os.ReadFile(seed[0] + "/in.bin")
		require.NoError(f, err)
		f.Add(uint8(i), data)
	}
	f.Fuzz(func(t *testing.T, i uint8, data []byte) {
		var stderr strings.Builder
		code := program.Run("pusdump", func(args []string, stdout, stderr io.Writer) error {
			o, err := parse(args, stdout)
			require.NoError(t, err)
			return dump(o, "in", bytes.NewReader(data), stdout, stderr)
		}, strings.Fields(seeds[int(i)%len(seeds)][1]+" -"), io.Discard, &stderr)
		require.Less(t, code, 2, stderr.String())
	})
}
