package mib_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/mib"
)

func TestTablesAsPeopleSaveThem(t *testing.T) {
	want := []mib.Row{{"NAME": "T1", "DESCR": "Tank, °C", "PTC": "3", "PFC": "4"}}
	for file, text := range map[string]string{
		"pcf.dat": "T1\tTank, °C\t\t\t3\t4",
		"PCF.DAT": "\uFEFFT1\tTank, °C\t\t\t3\t4\t\t\t\r\n\r\n",
		"Pcf.dat": "T1 \tTank, \xB0C\t\t\t 3\t4\r\n\x1A",
		"pcf.DAT": "# by hand\nPCF_NAME\tPCF_DESCR\n\t\t\nT1\t\"Tank, °C\"\t\t\t3\t4\n",
	} {
		tables, err := mib.Read(fstest.MapFS{file: {Data: []byte(text)}, "notes.txt": {Data: []byte{0, 1, 0}}})
		require.NoError(t, err, file)
		assert.Equal(t, want, tables.Rows("pcf"), file)
	}
}

func TestWholeNumbersFromASpreadsheet(t *testing.T) {
	assert.Equal(t, "A=258", decode(t, open(t, fixed+"pcf A||||3E+00|12.0\nplf A|1.0|16.0|0").NewDecoder(), "0102"))
}

func TestUnreadableTablesNameFileLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                              "the folder has no tables",
		"pcf A||||3|4\nPCF A||||3|4":    "PCF.dat and pcf.dat are the same table",
		"pcf A,Volts,,,3,4":             "pcf.dat line 1: no tab",
		"pcf A||||3|4\npcf B||||x|4":    `pcf.dat line 2: PCF_PTC: found "x", want a whole number`,
		"caf 1\ncap 1|0|0\ncap 1|1|2,5": `cap.dat line 2: CAP_YVALS: "2,5" is not a number; use a decimal point`,
		"pid 3|25":                      `pid.dat line 1: PID_SPID: found ""`,
	} {
		_, err := compile(text, mib.Config{})
		assert.ErrorIs(t, err, mib.ErrTable)
		assert.ErrorContains(t, err, want)
	}
}

func TestDanglingReferencesNameTableAndLine(t *testing.T) {
	const sound = fixed + "pcf A||||3|4\nplf A|1|16|0\nccf C||||||8|4|1\n"
	for row, want := range map[string]string{
		"plf B|1|16|0":          `plf.dat line 2: PLF_NAME "B" is not in pcf.dat`,
		"plf A|2|16|0":          `plf.dat line 2: PLF_SPID "2" is not in pid.dat`,
		"tpcf 2|X":              `tpcf.dat line 1: TPCF_SPID "2" is not in pid.dat`,
		"pid 3|26|1|0|0|2|||5":  `pid.dat line 2: PID_TPSD "5" is not in vpd.dat`,
		"pid 3|25|1|0|0|2":      `pid.dat line 2: these packets are already identified as SPID 1`,
		"vpd 5|1|B":             `vpd.dat line 1: VPD_NAME "B" is not in pcf.dat`,
		"vpd 5|1|A|2":           `vpd.dat line 1: a group of 2 overruns`,
		"pcf B||||3|4||X":       `pcf.dat line 2: PCF_VALID "X" is not in pcf.dat`,
		"pcf B||||3|4||||S|R|9": `pcf.dat line 2: PCF_CURTX "9" is not in txf.dat`,
		"pcf B||||3|44":         `pcf.dat line 2: type 3, format 44 is unknown`,
		"pcf A||||3|5":          `pcf.dat line 2: PCF_NAME "A" is already defined on line 1`,
		"cap 9|0|0":             `cap.dat line 1: CAP_NUMBR "9" is not in caf.dat`,
		"caf 9":                 `caf.dat line 1: curve 9 needs two or more points`,
		"cur A|1|A|7|9":         `cur.dat line 1: CUR_SELECT "9" is not in caf.dat`,
		"ocf B":                 `ocf.dat line 1: OCF_NAME "B" is not in pcf.dat`,
		"ocf A\nocp A|1|E|0|5":  `ocp.dat line 1: a check of type "E" is not evaluated`,
		"cdf C|E||8|0||P":       `cdf.dat line 1: CDF_PNAME "P" is not in cpc.dat; C cannot be built`,
		"cdf D|A||8|0":          `cdf.dat line 1: CDF_CNAME "D" is not in ccf.dat`,
		"cpc P||3|4||||T|||9":   `cpc.dat line 1: CPC_PAFREF "9" is not in paf.dat`,
	} {
		db, err := compile(sound+row, mib.Config{})
		require.NoError(t, err, row)
		require.Len(t, db.Problems(), 1, row)
		assert.ErrorContains(t, db.Problems()[0], want)
		_, err = db.NewDecoder().Decode(packet(t, 25, []byte{7}))
		assert.NoError(t, err, "the rest works")

		_, err = compile(sound+row, mib.Config{Strict: true})
		var problem mib.Problem
		require.ErrorAs(t, err, &problem)
		assert.Equal(t, db.Problems()[0], problem)
	}
}

func TestExpressionFilesAreReportedAndKept(t *testing.T) {
	files := folder("pcf SD1||||3|4||||N|D\ndpf AND1|1|Overview")
	files["synthetic/SD1"] = &fstest.MapFile{Data: []byte("sin(A.raw)\n")}
	tables, err := mib.Read(files)
	require.NoError(t, err)
	db, err := mib.New(mib.Config{Tables: tables})
	require.NoError(t, err)
	assert.ErrorContains(t, db.Problems()[0], "pcf.dat line 1: the expression in synthetic/SD1 is not evaluated")

	dir := t.TempDir()
	require.NoError(t, tables.Write(dir))
	for _, name := range []string{"synthetic/SD1", "dpf.dat"} {
		written, err := os.ReadFile(filepath.Join(dir, name))
		require.NoError(t, err)
		assert.Equal(t, files[name].Data, written)
	}
	assert.ErrorIs(t, tables.Write(dir), fs.ErrExist)
}

func TestAddRefusesWhatATableCannotHold(t *testing.T) {
	var tables mib.Tables
	assert.ErrorContains(t, tables.Add("pfc", mib.Row{"NAME": "A"}), `the nearest is "pcf"`)
	assert.ErrorContains(t, tables.Add("pcf", mib.Row{"NAME": "A", "DESC": "x"}), `the nearest is "DESCR"`)
	assert.ErrorContains(t, tables.Add("pcf", mib.Row{"NAME": "A\tB"}), "holds a tab")
	assert.Empty(t, tables.Rows("pcf"))
}

// The set is ASCII_RTE of the AURIS project: thirteen of its tables.
func TestRealDatabase(t *testing.T) {
	tables, err := mib.Read(os.DirFS(testenv.Shared(t, "data/mib")))
	require.NoError(t, err)
	db, err := mib.New(mib.Config{Tables: tables})
	require.NoError(t, err)
	assert.Equal(t, []int{130, 299, 144}, []int{len(tables.Rows("pid")), len(db.Parameters()), len(db.Commands())})
	assert.Contains(t, fmt.Sprint(db.Problems()), `pcf.dat line 185: PCF_CURTX "9997" is not in`)

	dir := t.TempDir()
	require.NoError(t, tables.Write(dir))
	back, err := mib.Read(os.DirFS(dir))
	require.NoError(t, err)
	for _, table := range strings.Fields("caf cap ccf cdf cpc pcf pic pid plf tpcf txf txp vdf") {
		assert.Equal(t, tables.Rows(table), back.Rows(table), table)
	}

	// Every row of pid.dat is reached by a packet laid out as pic.dat says.
	d := db.NewDecoder()
	for _, r := range tables.Rows("pid") {
		var tm pus.TM
		var first, second uint32
		_, _ = fmt.Sscan(r["TYPE"]+" "+r["STYPE"]+" "+r["APID"]+" "+r["PI1_VAL"]+" "+r["PI2_VAL"], &tm.Service, &tm.Subtype, &tm.APID, &first, &second)
		tm.Data = make([]byte, 1006)
		switch tm.Service {
		case 1:
			tm.Data[6] = byte(first)
		case 5:
			tm.Data[1] = byte(first)
		case 17:
			tm.Data[4], tm.Data[5] = byte(first), byte(second)
		case 254:
			binary.BigEndian.PutUint64(tm.Data[83:], uint64(first)<<32|uint64(second))
		default:
			tm.Data[0] = byte(first)
		}
		b, err := pus.HerschelPlanck().AppendTM(nil, tm)
		require.NoError(t, err)
		p, err := d.Decode(b)
		require.NotNil(t, p, "%v: %v", r, err)
		assert.Equal(t, r["SPID"], fmt.Sprint(p.SPID))
	}

	// Curves 1 to 3 end at 10 A, in decimal, hexadecimal and octal; curve 6 is extrapolated.
	ones := bytes.Repeat([]byte{0xFF}, 1006)
	ones[0] = 1
	b, err := pus.HerschelPlanck().AppendTM(nil, pus.TM{APID: 20, Service: 3, Subtype: 25, Data: ones})
	require.NoError(t, err)
	p, err := d.Decode(b)
	require.NoError(t, err)
	assert.Contains(t, show(p), "S2KTP310=16383 S2KTP311=****? S2KTP312=10 S2KTP313=10 S2KTP314=10 S2KTP315=655350")

	tc, err := db.Build("S2KTC074", args("APID=0x123 Type=3 Subtype=25")...)
	require.NoError(t, err)
	assert.Equal(t, pus.TC{APID: 28, Ack: 9, Service: 14, Subtype: 1, Data: testenv.Hex(t, "01 0123 01 03 01 19")}, tc)
}
