package mib_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus/mib"
)

// FuzzDatabase drives any tables with any packet and any arguments.
func FuzzDatabase(f *testing.F) {
	for _, tables := range []string{calibrated, limited, grouped, chosen, derived, commands, jumpy + "ocp A|2|D|0|1", steady + "pcf A||||3|4||||||||Y", oneOf(9, 0, 3), oneOf(5, 4, 1), oneOf(12, 0, 0)} {
		f.Add(tables, []byte{2, 1, 0xFF, 3, 2, 0x6F, 0x6B, 0, 0, 0}, "POWER=12.5 MODE=OFF")
		f.Add(tables, []byte{0x2E, 0, 0, 0, 0, 1, 2}, "A=1.5")
	}
	f.Fuzz(func(t *testing.T, tables string, data []byte, arguments string) {
		db, err := compile(tables, mib.Config{LengthBytes: len(data) % 3})
		if err != nil || len(data) > 1000 {
			return
		}
		d := db.NewDecoder()
		for range 2 {
			if p, _ := d.Decode(packet(t, 25, data)); p != nil {
				require.LessOrEqual(t, len(p.Samples), 1<<17)
			}
		}
		for _, c := range db.Commands() {
			if tc, err := db.Build(c.Name, args(arguments)...); err == nil {
				require.LessOrEqual(t, len(tc.Data), profile().MaxTCData())
			}
		}
	})
}

// FuzzTables checks that what is read is written so as to read the same.
func FuzzTables(f *testing.F) {
	f.Add([]byte("PCF_NAME\tPCF_DESCR\r\nA\t\"x, \"\"y\"\"\"\t\t\t3\t4\r\n# note\n \"#B\"\t\xB0"))
	f.Fuzz(func(t *testing.T, text []byte) {
		files := folder("pcf A|B")
		files["pcf.dat"].Data = text
		tables, err := mib.Read(files)
		if err != nil {
			return
		}
		dir := t.TempDir()
		require.NoError(t, tables.Write(dir))
		back, err := mib.Read(os.DirFS(dir))
		require.NoError(t, err)
		require.Equal(t, tables.Rows("pcf"), back.Rows("pcf"), strings.TrimSpace(string(text)))
	})
}
