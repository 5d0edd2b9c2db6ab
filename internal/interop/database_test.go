package interop

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/internal/dicttest"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/pus/mib"
	"github.com/lagrange/lagrange/pus/yamcs"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/database"
)

// example builds a program of the folder examples.
func example(t *testing.T, name string) string {
	program := filepath.Join(t.TempDir(), name+".exe")
	out, err := exec.Command("go", "build", "-C", "../..", "-o", program, "./examples/"+name).CombinedOutput()
	require.NoError(t, err, "%s", out)
	return program
}

func smallsatProfile() pus.Profile {
	p := pus.PUSC()
	p.Bodies = pus.PUSCBodies()
	return p
}

// ours reads packets by a database, and gives each sample the name that XTCE has.
type ours struct {
	*mib.Database
	name func(*mib.Parameter) string
}

func fromDictionary(t *testing.T, d *dict.Dictionary) ours {
	db, err := d.Database()
	require.NoError(t, err)
	return ours{db, func(p *mib.Parameter) string { return dict.Identifier(p.Name) }}
}

// fromTables reads what -database wrote, where a long name is the description.
func fromTables(t *testing.T, dir string, profile pus.Profile) ours {
	tables, err := mib.Read(os.DirFS(dir))
	require.NoError(t, err)
	db, err := mib.New(mib.Config{Tables: tables, Profile: profile, Strict: true})
	require.NoError(t, err)
	return ours{db, func(p *mib.Parameter) string {
		if len(p.Description) > 8 {
			return p.Description
		}
		return p.Name
	}}
}

// same compares a peer's value with ours. A state may be abridged in the tables.
func same(v mib.Value, theirs any) bool {
	switch x := theirs.(type) {
	case float64:
		return math.Abs(x-v.Float()) <= 1e-12*math.Abs(x)+1e-9
	case string:
		return x == v.String() || v.Kind() == mib.Text && len(x) > 14 && len(v.String()) >= 12
	}
	return false
}

// readBySPP has space_packet_parser read a stream, and returns how many values
// it and we agree on.
func readBySPP(t *testing.T, dir string, db ours, stream []byte) (compared int) {
	lines := bufio.NewScanner(bytes.NewReader(python(t, "read_xtce.py", stream, filepath.Join(dir, "xtce.xml"))))
	lines.Buffer(nil, 1<<20)
	for decoder := db.NewDecoder(); len(stream) > 0; {
		h, err := pus.ParseHeader(stream)
		require.NoError(t, err)
		p, err := decoder.Decode(stream[:h.Size])
		require.NoError(t, err)
		require.True(t, lines.Scan())
		var theirs map[string]any
		require.NoError(t, json.Unmarshal(lines.Bytes(), &theirs))
		if stream = stream[h.Size:]; h.Secondary {
			require.InDelta(t, p.TM.Time.Sub(0).Seconds(), theirs["PUS_TIME"], 1e-6)
		}
		for _, s := range p.Samples {
			// It does not know overlays, the members of lists or derived parameters.
			if x, ok := theirs[db.name(s.Parameter)]; ok && s.Value.Kind() != mib.None {
				require.True(t, same(s.Value, x), "%s in %s is %v, and theirs %v", s.Parameter.Name, p.Name, s.Value, x)
				compared++
			}
		}
	}
	return compared
}

// drill writes a spacecraft's database, sends every command in it, and returns a
// few packets of each kind that it makes.
func drill(t *testing.T, mission spacecraft.Mission, dir string) (db ours, stream []byte) {
	seen := map[string]int{}
	s, err := spacecraft.New(spacecraft.Config{Mission: mission, StartTime: 2e9, Downlink: pus.ReceiverFunc(func(p []byte) error {
		kind := fmt.Sprint(p[:2], p[7:9], len(p))
		if seen[kind]++; seen[kind]%100 < 3 {
			stream = append(stream, p...)
		}
		return nil
	})})
	require.NoError(t, err)
	t.Cleanup(s.Close)
	d := s.Dictionary()
	db = fromDictionary(t, d)
	require.NoError(t, s.WriteDatabase(dir))
	for i := range d.Commands {
		c := d.Commands[len(d.Commands)-1-i] // the units, before the CDMS switches them off
		tc, err := db.Build(c.Name, dicttest.Args(d, c.Fields, nil)...)
		require.NoError(t, err)
		if c.Service != 3 || c.Subtype > 2 { // a report that ground defines is in no database
			_, err = s.Send(tc)
			require.NoError(t, err)
		}
		s.Run(2 * time.Second)
	}
	return db, stream
}

// coolerNoise is housekeeping of both coolers with random counts, since a cooler at
// rest sends zeros, which try no curve. The drives start at byte 26 (MA-002 Table 10-4).
func coolerNoise(t *testing.T) (stream []byte) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 20 {
		data := append(pus.AppendWords(nil, 2, uint16(sce.Normal)), make([]byte, 22)...)
		for len(data) < 154 {
			data = pus.AppendWords(data, uint16(random.Uint32()))
		}
		var err error
		stream, err = pus.HerschelPlanck().AppendTM(stream, pus.TM{APID: 0x682 + pus.APID(i%2), Service: 3, Subtype: 25, Data: data})
		require.NoError(t, err)
	}
	return stream
}

func TestSpacePacketParserReadsHerschelAndPlanck(t *testing.T) {
	peers(t)
	for mission, atLeast := range map[spacecraft.Mission]int{spacecraft.Herschel: 300, spacecraft.Planck: 1000} {
		dir := t.TempDir()
		db, stream := drill(t, mission, dir)
		if mission == spacecraft.Planck {
			stream = append(stream, coolerNoise(t)...)
		}
		assert.Greater(t, readBySPP(t, dir, db, stream), atLeast)
	}
}

func TestSpacePacketParserReadsSmallsat(t *testing.T) {
	peers(t)
	dir, results := t.TempDir(), t.TempDir()
	out, err := exec.Command(example(t, "smallsat"), "-database", dir, "-out", results).CombinedOutput()
	require.NoError(t, err, "%s", out)
	stream, err := os.ReadFile(filepath.Join(results, "tm.bin"))
	require.NoError(t, err)
	assert.Greater(t, readBySPP(t, dir, fromTables(t, dir, smallsatProfile()), stream), 500)
	checkTables(t, dir)
}

func TestPySCOS2000LoadsOurTables(t *testing.T) {
	peers(t)
	dictionaries := []*dict.Dictionary{database.Dictionary()}
	for _, mission := range []spacecraft.Mission{spacecraft.Herschel, spacecraft.Planck} {
		s, err := spacecraft.New(spacecraft.Config{Mission: mission})
		require.NoError(t, err)
		dictionaries = append(dictionaries, s.Dictionary())
		s.Close()
	}
	for _, d := range dictionaries {
		dir := t.TempDir()
		require.NoError(t, d.WriteTables(dir))
		assert.Contains(t, checkTables(t, dir), fmt.Sprintf("%d packets, ", len(d.Packets)))
	}
}

// checkTables wants no finding from pyscos2000. It also holds the tables to what
// the source of Yamcs's SCOS-2000 loader asks for, since no registry has that.
func checkTables(t *testing.T, dir string) (summary string) {
	summary = string(python(t, "check_scos.py", nil, dir))
	assert.Regexp(t, `^\d+ packets, \d+ parameters, \d+ commands\n$`, summary)

	// The loader opens each of these, and takes so many cells of a row without looking.
	for table, cells := range map[string]int{
		"cur": 5, "caf": 5, "cap": 3, "txf": 3, "txp": 4, "mcf": 3, "lgf": 3, "pcf": 11, "pic": 6, "pid": 13, "tpcf": 1, "plf": 4, "vpd": 3, "ocf": 5, "ocp": 3,
		"tcp": 1, "pcpc": 2, "pcdf": 7, "cca": 5, "ccs": 3, "paf": 1, "pas": 3, "prf": 1, "prv": 2, "cpc": 4, "cdf": 5, "ccf": 9, "ptv": 4, "cve": 4, "cvs": 5, "cvp": 3,
	} {
		text, err := os.ReadFile(filepath.Join(dir, table+".dat"))
		require.NoError(t, err)
		for line := range strings.Lines(string(text)) {
			require.GreaterOrEqual(t, strings.Count(strings.TrimRight(line, "\t\n"), "\t")+1, cells, "%s: %s", table, line)
		}
	}
	tables, err := mib.Read(os.DirFS(dir))
	require.NoError(t, err)
	for _, key := range [][2]string{{"pid", "SPID"}, {"tpcf", "NAME"}, {"pcf", "NAME"}, {"ccf", "CNAME"}, {"cpc", "PNAME"}} {
		seen := map[string]bool{}
		for _, r := range tables.Rows(key[0]) {
			assert.False(t, seen[r[key[1]]], "%v has %s twice", key, r[key[1]])
			seen[r[key[1]]] = true
		}
	}
	for _, r := range tables.Rows("pcf") {
		if assert.Regexp(t, `^\w+$`, r["NAME"]); r["NATUR"] == "D" {
			assert.FileExists(t, filepath.Join(dir, "synthetic", r["NAME"]))
		}
	}
	for _, r := range tables.Rows("ccf") {
		assert.Equal(t, tables.Rows("tcp")[0]["ID"], r["PKTID"])
	}
	return summary
}

func TestSpacePacketParserReadsOtherProfiles(t *testing.T) {
	peers(t)
	for _, name := range []string{"p-cuc4+3@gps", "cuc4+0@unix", "cuc4+1@2000-01-01,noleap"} {
		p := smallsatProfile()
		require.NoError(t, p.TMTime.UnmarshalText([]byte(name)))
		p.CRC, p.Bodies.Time, p.Bodies.Event = false, p.TMTime, 1
		d := &dict.Dictionary{Name: "other", Profile: p}
		d.AddUnit(dict.Unit{Name: "computer", APID: 1, Central: true, Services: []uint8{3, 9, 11, 12, 14, 15, 18, 19, 20}})
		d.Packets = append(d.Packets, dict.Packet{Name: "all", APID: 2, Service: 3, Subtype: 25, Fields: []dict.Field{
			{Name: "small", Type: dict.Int(5)}, {Type: dict.Uint(3)}, {Name: "wide", Type: dict.Int(48)}, {Name: "real", Type: dict.Float(32)},
			{Name: "text", Type: dict.Text(4)}, {Name: "bytes", Type: dict.Bytes(2)}, {Name: "odd", Type: dict.Uint(3)},
		}})
		dir := t.TempDir()
		require.NoError(t, yamcs.Write(dir, d))
		date, err := pus.FromUTC(start)
		require.NoError(t, err)
		packet, err := p.AppendTM(nil, pus.TM{APID: 2, Service: 3, Subtype: 25, Time: date, Data: []byte("\xF0\xFF\xFF\xFF\xFF\xFF\xFD\x3F\xC0\x00\x00OK\x00\x00\xBE\xEF\xA0")})
		require.NoError(t, err)
		var got map[string]any
		require.NoError(t, json.Unmarshal(python(t, "read_xtce.py", packet, filepath.Join(dir, "xtce.xml")), &got))
		// Seconds from XTCE's epoch UNIX, or from TAI for a clock that counts leap seconds.
		seconds := float64(start.Unix())
		if p.TMTime.Epoch.CountsLeaps() {
			seconds += 4383*86400 + 37
		}
		for key, want := range map[string]any{"small": -2.0, "wide": -3.0, "real": 1.5, "text": "OK", "bytes": "beef", "odd": 5.0, "PUS_TIME": seconds} {
			assert.Equal(t, want, got[key], "%s under %s", key, name)
		}
	}
}
