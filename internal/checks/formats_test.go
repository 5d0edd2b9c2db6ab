package checks

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"flag"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/kit"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/bench/cli"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/mib"
)

var samples = flag.String("samples", "", "write today's outputs to this new `folder`, to add a sample")

// outputs writes what the samples in testdata are, as today's programs do.
func outputs(t *testing.T) fs.FS {
	design := kit.Design{
		Name:     "sample",
		Units:    []kit.Unit{{Name: "camera", APID: 0x20, Watts: 4}},
		Monitors: []kit.Monitor{kit.Above("camera_silent_s", 30, "camera-silent")},
		Actions:  map[string]string{"camera-silent": "power-cycle camera"},
		Scenarios: fstest.MapFS{"pass.yaml": {Data: []byte(`{spacecraft: sample, duration: 1m, passes: [{at: 30s, for: 30s}],
  steps: [{at: 40s, command: ping camera}, {at: 1m, expect: {failures: 0, units: {camera: hung}}}]}`)}},
	}
	dir := *samples
	if dir == "" {
		dir = t.TempDir()
	}
	run := func(code int, args ...string) {
		var out strings.Builder
		require.Equal(t, code, cli.Program{Designs: []bench.Design{design}}.Run(args, &out, &out), out.String())
	}
	// One expectation is unmet, so that the JUnit file has a failure.
	run(1, "-out", dir, "-database", filepath.Join(dir, "database"), "-junit", filepath.Join(dir, "junit.xml"), "pass")
	run(0, "campaign", "-sweep", "1", "-out", dir)
	return os.DirFS(dir)
}

func TestOutputsKeepTheFormOfTheirSamples(t *testing.T) {
	sample, today := os.DirFS("testdata"), outputs(t)
	for name, form := range map[string]func(*testing.T, fs.FS) []string{
		"fmea.csv":  columns,
		"JUnit":     func(t *testing.T, dir fs.FS) []string { return elements(t, dir, "junit.xml") },
		"XTCE":      func(t *testing.T, dir fs.FS) []string { return elements(t, dir, "database/xtce.xml") },
		"telemetry": received,
	} {
		t.Run(name, func(t *testing.T) {
			want := form(t, sample)
			require.NotEmpty(t, want)
			assert.Subset(t, form(t, today), want)
		})
	}
}

func file(t *testing.T, dir fs.FS, name string) io.Reader {
	data, err := fs.ReadFile(dir, name)
	require.NoError(t, err)
	return bytes.NewReader(data)
}

func columns(t *testing.T, dir fs.FS) []string {
	rows, err := csv.NewReader(file(t, dir, "fmea.csv")).ReadAll()
	require.NoError(t, err)
	return rows[0]
}

// elements returns the names of an XML file's elements and attributes.
func elements(t *testing.T, dir fs.FS, name string) (names []string) {
	seen := map[string]bool{}
	for d := xml.NewDecoder(file(t, dir, name)); ; {
		token, err := d.Token()
		if err == io.EOF {
			return names
		}
		require.NoError(t, err)
		if e, ok := token.(xml.StartElement); ok {
			for _, a := range append(e.Attr, xml.Attr{}) {
				if key := e.Name.Space + " " + e.Name.Local + " " + a.Name.Local; !seen[key] {
					seen[key], names = true, append(names, key)
				}
			}
		}
	}
}

// received decodes ground.bin by the tables beside it, and returns the names of its values.
func received(t *testing.T, dir fs.FS) (names []string) {
	folder, err := fs.Sub(dir, "database")
	require.NoError(t, err)
	tables, err := mib.Read(folder)
	require.NoError(t, err)
	profile := pus.PUSC()
	profile.Bodies = pus.PUSCBodies()
	db, err := mib.New(mib.Config{Tables: tables, Profile: profile, Strict: true})
	require.NoError(t, err)
	reader, err := pus.NewReader(file(t, dir, "ground.bin"), pus.ReaderConfig{Profile: profile})
	require.NoError(t, err)
	for decoder := db.NewDecoder(); ; {
		packet, err := reader.Next()
		if err == io.EOF {
			return names
		}
		require.NoError(t, err)
		decoded, err := decoder.Decode(packet.Bytes)
		require.NoError(t, err)
		for _, s := range decoded.Samples {
			names = append(names, s.Parameter.Description)
		}
	}
}
