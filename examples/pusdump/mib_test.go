package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/program"
	"github.com/lagrange/lagrange/pus"
)

func withMIB(args ...string) (code int, stdout, stderr string) {
	var out, errs bytes.Buffer
	code = program.Run("pusdump", run, append([]string{"-mib"}, args...), &out, &errs)
	return code, out.String(), errs.String()
}

func telemetryFile(t *testing.T, packets ...pus.TM) string {
	var all []byte
	for _, tm := range packets {
		var err error
		all, err = pus.HerschelPlanck().AppendTM(all, tm)
		require.NoError(t, err)
	}
	path := filepath.Join(t.TempDir(), "tm.bin")
	require.NoError(t, os.WriteFile(path, all, 0o600))
	return path
}

// coolerFile holds housekeeping in Init and in Normal, with the tank's gauge at
// full scale (69.39863027 bar, MA-002 Figure A3-29), then a packet of another unit.
func coolerFile(t *testing.T) string {
	housekeeping := func(count, state uint16) pus.TM {
		words := make([]uint16, 77)
		words[0], words[1], words[53] = 2, state, 0xFFFF
		return pus.TM{APID: 0x682, Count: count, Service: 3, Subtype: 25, Time: pus.Time(count) * pus.Second, Data: pus.AppendWords(nil, words...)}
	}
	return telemetryFile(t, housekeeping(0, 2), housekeeping(1, 8), pus.TM{APID: 0x10, Service: 17, Subtype: 2})
}

func TestBuiltInDatabase(t *testing.T) {
	file := coolerFile(t)
	code, out, errs := withMIB("sce", "-json", file)
	require.Zero(t, code, errs)
	assert.Contains(t, errs, "1 of 3 telemetry packets are not in the database")
	lines := strings.Split(strings.TrimSpace(out), "\n")
	require.Len(t, lines, 3)
	var inInit, inNormal parameters
	require.NoError(t, json.Unmarshal([]byte(lines[0]), &inInit))
	require.NoError(t, json.Unmarshal([]byte(lines[1]), &inNormal))
	assert.Contains(t, inInit.Invalid, "SM050540")
	assert.Equal(t, `69.39863027 "NORMAL" hard`, string(inNormal.Params["SM050540"])+" "+string(inNormal.Params["SM732530"])+" "+inNormal.Limits["SM050540"])
	assert.Contains(t, lines[2], `"params":{}`)

	_, text, _ := withMIB("sce", "-params", "p7 value", file)
	assert.Equal(t, 4, strings.Count(text, "\n"))
	assert.Contains(t, text, "SM050540  P7 value                  69.39863 bar  [hard limit]\n")

	_, sheet, _ := withMIB("sce", "-csv", "-params", "SM732530, SM050540", file)
	assert.Equal(t, "time,apid,count,SM732530,SM050540\n0.00000,1666,0,INIT,\n1.00000,1666,1,NORMAL,69.39863027\n", sheet)

	dir := filepath.Join(t.TempDir(), "tables")
	code, _, errs = withMIB("sce", "-write-mib", dir)
	require.Zero(t, code, errs)
	_, again, errs := withMIB(dir, "-json", file)
	decimals := regexp.MustCompile(`(\.\d{4})\d+`) // the files' numbers have 14 characters
	assert.Equal(t, decimals.ReplaceAllString(out, "$1"), decimals.ReplaceAllString(again, "$1"), "the written tables decode alike")
	assert.NotContains(t, errs, "warning")
	code, _, errs = withMIB("sce", "-write-mib", dir)
	assert.Equal(t, 2, code)
	assert.Contains(t, errs, "already exists")
}

func TestTheCoolersFormulas(t *testing.T) {
	file, dir := coolerFile(t), filepath.Join(t.TempDir(), "tables")
	code, _, errs := withMIB("sce", "-write-mib", dir)
	require.Zero(t, code, errs)
	_, written, _ := withMIB(dir, "-json", file)
	require.NotContains(t, written, `"SD028540":1,`)
	require.NoError(t, os.WriteFile(filepath.Join(dir, "synthetic", "SD028540"), []byte("SM050540.raw * 0 + 1"), 0o600))
	_, edited, errs := withMIB(dir, "-json", file)
	assert.Contains(t, edited, `"SD028540":1,`, errs)

	require.NoError(t, os.RemoveAll(filepath.Join(dir, "synthetic")))
	_, without, _ := withMIB(dir, "-json", file)
	assert.Equal(t, written, without, "tables without formulas get the Go functions")
}

func tablesFolder(t *testing.T, files map[string]string) string {
	dir := t.TempDir()
	for name, text := range files {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(strings.ReplaceAll(text, "|", "\t")), 0o600))
	}
	return dir
}

func TestOwnTables(t *testing.T) {
	dir := tablesFolder(t, map[string]string{
		"PID.DAT": "3|25|1|0|0|1|@Status",
		"PCF.DAT": "S|=Text|||8|4\r\nN|Twice||mA|4|4\r\nF||||5|1",
		"PLF.DAT": "S|1|16|0\nN|1|20|0|2|8|0|500\nF|1|22|0\nGONE|1|0|0",
	})
	good := pus.TM{APID: 1, Service: 3, Subtype: 25, Data: []byte("=A\x1b1\xFF\x02\x7F\xC0\x00\x00")}
	file := telemetryFile(t, good)
	code, out, errs := withMIB(dir, "-csv", file)
	assert.Zero(t, code)
	assert.Contains(t, errs, `warning: PLF.DAT line 4: PLF_NAME "GONE" is not in pcf.dat`)
	assert.Contains(t, out, "0.00000,1,0,'@Status,S,'=Text,'=A\\x1b1,'=A\\x1b1,,true,unchecked\n0.00000,1,0,'@Status,N,Twice,-1,-1,mA,")
	_, out, _ = withMIB(dir, "-json", file)
	assert.Contains(t, out, `"params":{"F":null,"N":[-1,2],"S":"=A\u001b1"}`)
	_, out, _ = withMIB(dir, file)
	assert.NotContains(t, out, "\x1b")

	good.Data = good.Data[:6]
	code, out, errs = withMIB(dir, "-csv", "-params", "N", telemetryFile(t, good))
	assert.Equal(t, 1, code)
	assert.Contains(t, errs, "offset 0: mib: packet does not fit its layout: SPID 1: its 22 bytes do not hold F")
	assert.Equal(t, "time,apid,count,N\n0.00000,1,0,-1\n0.50000,1,0,2\n", out)
}

func TestBadDatabaseUsage(t *testing.T) {
	file, dir := coolerFile(t), tablesFolder(t, map[string]string{"pcf.dat": "ABC||||3|4"})
	for want, args := range map[string][]string{
		"is not a folder":         {file, file},
		"has no tables":           {t.TempDir(), file},
		"pcf.dat line 2: PCF_PFC": {tablesFolder(t, map[string]string{"pcf.dat": "A||||3|4\nB||||3|x"}), file},
		`the nearest is "ABC"`:    {dir, "-params", "ABD", file},
		"need -mib":               {"", "-csv", file},
		"does not go with":        {dir, "-csv", "-json", file},
		"reads no packets":        {dir, "-write-mib", t.TempDir(), file},
	} {
		code, _, errs := withMIB(args...)
		assert.Equal(t, 2, code, want)
		assert.Contains(t, errs, want)
	}
}
