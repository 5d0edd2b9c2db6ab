package dict_test

import (
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/pus/mib"
)

// bothForms returns a dictionary compiled, and its written tables read back.
func bothForms(t *testing.T, d *dict.Dictionary) []*mib.Database {
	dir := t.TempDir()
	require.NoError(t, d.WriteTables(dir))
	return []*mib.Database{must(d.Database()), must(mib.New(mib.Config{Tables: must(mib.Read(os.DirFS(dir))), Profile: d.Profile, Strict: true}))}
}

func TestRangesMayBeOpenOrWiderThanTheirType(t *testing.T) {
	inf := math.Inf(1)
	for _, c := range []struct {
		field          dict.Field
		taken, refused []string
	}{
		{dict.Field{Type: dict.Float(64), Max: inf}, []string{"0", "2.5", "1e300"}, []string{"-0.1"}},
		{dict.Field{Type: dict.Float(32), Min: -inf, Max: 5}, []string{"-1e30", "5"}, []string{"5.1"}},
		{dict.Field{Type: dict.Uint(8), Min: -0.5, Max: 7.5}, []string{"0", "7"}, []string{"8"}},
		{dict.Field{Type: dict.Uint(64), Min: 1, Max: inf}, []string{"1", "18000000000000000000"}, []string{"0"}},
		{dict.Field{Type: dict.Int(64), Min: -inf, Max: -1}, []string{"-9223372036854775808", "-1"}, []string{"0"}},
		{dict.Field{Type: dict.Uint(8), Curves: dict.Linear(0, 0.5), Min: 1.5, Max: inf}, []string{"1.5", "127.5"}, []string{"1"}},
	} {
		c.field.Name = "x"
		d := &dict.Dictionary{Name: "probe", Commands: []dict.Command{{Name: "set", APID: 1, Service: 8, Subtype: 1, Fields: []dict.Field{c.field}}}}
		for _, db := range bothForms(t, d) {
			for _, value := range c.taken {
				_, err := db.Build("set", mib.Arg{Name: "x", Value: value})
				assert.NoError(t, err)
			}
			for _, value := range c.refused {
				_, err := db.Build("set", mib.Arg{Name: "x", Value: value})
				assert.ErrorContains(t, err, "found "+value+", want")
			}
		}
	}
}

func TestLongNamesAndWideStatesOutlastWriting(t *testing.T) {
	// Each pair is abridged alike, so only the code tells them apart.
	const one, other = "compressor_drive_redundant_heater", "compressor_drive_redundant_haeter"
	const wide = 1<<52 + 1
	fields := []dict.Field{{Name: one, Type: dict.Uint(16)}, {Name: other, Type: dict.Uint(64), States: []dict.State{{Raw: wide, Name: "WIDE"}}}}
	d := &dict.Dictionary{
		Name: "probe", Packets: []dict.Packet{{Name: "status", APID: 1, Service: 3, Subtype: 25, Fields: fields}},
		Commands: []dict.Command{{Name: one, APID: 1, Service: 8, Subtype: 1}, {Name: other, APID: 1, Service: 8, Subtype: 2, Fields: fields}},
	}
	const data = "\x00\x07\x00\x10\x00\x00\x00\x00\x00\x01"
	for _, db := range bothForms(t, d) {
		assert.EqualValues(t, 1, must(db.Build(one)).Subtype)
		assert.Equal(t, data, string(must(db.Build(other, mib.Arg{Name: other, Value: "WIDE"}, mib.Arg{Name: one, Value: "7"})).Data))
		decoder := db.NewDecoder()
		must(decoder.Decode(must(pus.HerschelPlanck().AppendTM(nil, pus.TM{APID: 1, Service: 3, Subtype: 25, Data: []byte(data)}))))
		for name, want := range map[string]string{one: "7", other: "WIDE"} {
			s, _ := decoder.Latest(name)
			assert.Equal(t, want, s.Value.String())
			assert.Same(t, s.Parameter, must(db.Parameter(name)))
		}
		_, err := db.Parameter(one + "s")
		assert.ErrorIs(t, err, mib.ErrName)
	}
}

// column returns the cells of some columns in a table, a row a word.
func column(tables *mib.Tables, table string, columns ...string) (rows []string) {
	for _, r := range tables.Rows(table) {
		var cells []string
		for _, c := range columns {
			cells = append(cells, r[c])
		}
		rows = append(rows, strings.Join(cells, ":"))
	}
	return rows
}

// Package mib takes these from the profile, so only other tools would notice.
func TestTheTablesDescribeTheProfile(t *testing.T) {
	d := sound()
	assert.Equal(t, strings.Fields("F:0:3:00 F:3:1:01 F:4:1:01 A:5:11:0000 F:16:2:03 F:18:3:04 P:21:11:0000 P:32:16:0000 F:48:4:00 K:52:4:00 T:56:8:00 S:64:8:00 F:72:8:00"),
		column(must(d.Config()).Tables, "pcdf", "TYPE", "BIT", "LEN", "VALUE"))
	assert.Equal(t, []string{"16:1"}, column(must(d.Config()).Tables, "pid", "DFHSIZE", "CHECK"))
	d.Profile = pus.PUSC()
	d.Profile.CRC = false
	assert.Equal(t, []string{"19:0"}, column(must(d.Config()).Tables, "pid", "DFHSIZE", "CHECK"))
}

func TestASPIDThatIsTakenIsNotMadeAgain(t *testing.T) {
	d := sound()
	usual := column(must(d.Config()).Tables, "pid", "SPID")[0]
	d.Packets = append(d.Packets, dict.Packet{Name: "other", APID: 2, Service: 17, Subtype: 2, SPID: uint32(must(strconv.Atoi(usual)))})
	spids := column(must(d.Config()).Tables, "pid", "SPID")
	assert.NotEqual(t, usual, spids[0])
	assert.Equal(t, usual, spids[1])
}

func TestAStageNamesItsParameterByItsCode(t *testing.T) {
	d, dir := sound(), t.TempDir()
	d.Commands[0].Stages = []dict.Stage{{Stage: pus.Completed, When: dict.Condition{Parameter: "heater_state", Raw: 1}}}
	require.NoError(t, d.WriteTables(dir))
	tables := must(mib.Read(os.DirFS(dir)))
	assert.Equal(t, []string{must(must(mib.New(mib.Config{Tables: tables})).Parameter("heater_state")).Name + ":1"}, column(tables, "cve", "PARNAM", "VAL"))
}
