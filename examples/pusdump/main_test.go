package main

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/program"
	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
)

// dumpBytes runs the program on a file that holds data.
func dumpBytes(t *testing.T, flags string, data []byte) (stdout, stderr string, code int) {
	path := filepath.Join(t.TempDir(), "in.bin")
	require.NoError(t, os.WriteFile(path, data, 0o600))
	var out, errs strings.Builder
	code = program.Run("pusdump", run, append(strings.Fields(flags), path), &out, &errs)
	return out.String(), strings.ReplaceAll(errs.String(), path, "in.bin"), code
}

func flightFile(t *testing.T, name string) []byte {
	data, err := os.ReadFile(testenv.Shared(t, "data/packets/"+name))
	require.NoError(t, err)
	return data
}

// exchange is a telecommand, its refusal, an event after a gap, and the time.
func exchange(t *testing.T, p pus.Profile) (packets [][]byte) {
	keep := func(b []byte, err error) {
		require.NoError(t, err)
		packets = append(packets, b)
	}
	keep(p.AppendTC(nil, pus.TC{APID: 0x680, Source: pus.SourceGround, Count: 7, Service: 17, Subtype: 9, Data: []byte{1, 2}}))
	keep(p.AppendTM(nil, pus.TM{APID: 0x680, Service: 1, Subtype: 2, Time: 3 * pus.Second / 2, Data: pus.AppendWords(nil, 0x1E80, 0xE007, 4)}))
	keep(p.AppendTM(nil, pus.TM{APID: 0x680, Count: 3, Service: 5, Subtype: 1, Data: pus.Event{ID: 9}.Append(nil)}))
	keep(p.AppendTM(nil, pus.TimePacket(2*pus.Second)))
	return packets
}

func TestFlightFiles(t *testing.T) {
	for _, c := range []struct{ file, flags, want string }{
		{"europa_clipper_ecm_raw2.bin", "-profile ccsds", `{"packets": 1030, "skipped_bytes": 0, "apids": {
			"1216": {"packets": 944, "gaps": 0}, "1217": {"packets": 4, "gaps": 0}, "1219": {"packets": 22, "gaps": 0},
			"1223": {"packets": 22, "gaps": 0}, "1227": {"packets": 22, "gaps": 0}, "1232": {"packets": 16, "gaps": 0}}}`},
		{"cygnss_first101.tlm", "-profile ccsds -crc=false", `{"packets": 101, "skipped_bytes": 0, "apids": {
			"384": {"packets": 4, "gaps": 3}, "386": {"packets": 4, "gaps": 3}, "391": {"packets": 1, "gaps": 0}, "392": {"packets": 4, "gaps": 3},
			"393": {"packets": 40, "gaps": 0}, "394": {"packets": 39, "gaps": 0}, "1313": {"packets": 9, "gaps": 0}}}`},
		{"stix_pusA_40pkts.bin", "-profile pus-a -crc=false", `{"packets": 40, "skipped_bytes": 0, "apids": {
			"1441": {"packets": 4, "gaps": 3}, "1444": {"packets": 2, "gaps": 1}, "1447": {"packets": 5, "gaps": 4}, "1448": {"packets": 14, "gaps": 12},
			"1449": {"packets": 2, "gaps": 1}, "1468": {"packets": 5, "gaps": 4}, "1500": {"packets": 8, "gaps": 6}}}`},
	} {
		data := flightFile(t, c.file)
		stdout, stderr, code := dumpBytes(t, c.flags+" -summary -json", data)
		// The sources of these files give only packets and gaps.
		require.JSONEq(t, c.want, regexp.MustCompile(`, "lost":[^}]*`).ReplaceAllString(stdout, ""))
		require.Empty(t, stderr)
		require.Zero(t, code)

		_, stderr, code = dumpBytes(t, "-summary", data)
		require.Contains(t, stderr, "hint: it reads with "+c.flags+"\n")
		require.Equal(t, 1, code)
	}
}

func TestVectorsOfTelecommandsAndTelemetry(t *testing.T) {
	var all, pusA []byte
	for line := range strings.Lines(string(flightFile(t, "vectors.tsv"))) {
		if cells := strings.Split(line, "\t"); cells[0] == "packet" {
			if all = append(all, testenv.Hex(t, cells[2])...); strings.Contains(cells[1], "pusA") {
				pusA = append(pusA, testenv.Hex(t, cells[2])...)
			}
		}
	}
	stdout, _, code := dumpBytes(t, "-profile pus-a", pusA)
	require.Regexp(t, `^.*TC\(17,1\).*\n.*TM\(3,25\).*\n.*TM\(3,25\).*\n.*TM\(8,2\).*\n.*TC\(6,2\).*\n$`, stdout)
	require.Zero(t, code)
	stdout, _, code = dumpBytes(t, "-profile ccsds -summary", all)
	require.Contains(t, stdout, "6 packets, 0 bytes skipped")
	require.Zero(t, code)
}

func TestListing(t *testing.T) {
	data := bytes.Join(exchange(t, pus.HerschelPlanck()), nil)
	stdout, _, code := dumpBytes(t, "", data)
	require.Zero(t, code)
	require.Equal(t, `        0  TC(17,9)    APID 0x680  count     7     14 bytes  from ground  0102
       14  TM(1,2)     APID 0x680  count     0     24 bytes  at 1.50000  TC 1E80 E007 rejected: illegal packet subtype  1e80e0070004
       38  TM(5,1)     APID 0x680  count     3     32 bytes  at 0.00000  [gap of 2]  event 0x0009  0009000000000000000000000000
       70  TM          APID 0x000  count     0     16 bytes  at 2.00000  time  002e000000020000
`, stdout)
	stdout, _, _ = dumpBytes(t, "-json", data[:14])
	require.JSONEq(t, `{"offset": 0, "type": "TC", "apid": 1664, "count": 7, "size": 14, "service": [17, 9],
		"source": 4, "note": "from ground", "data": "0102"}`, stdout)
}

func TestDamageIsPlacedAndGetsNoHint(t *testing.T) {
	packets := exchange(t, pus.HerschelPlanck())
	packets[1][20] ^= 1
	stdout, stderr, code := dumpBytes(t, "-summary", bytes.Join(packets, nil))
	require.Contains(t, stdout, "3 packets, 24 bytes skipped")
	require.Contains(t, stderr, "in.bin: offset 14: skipped 24 bytes: incorrect checksum")
	require.NotContains(t, stderr, "hint")
	require.Equal(t, 1, code)
}

func TestHints(t *testing.T) {
	stamped := bytes.Join(append([][]byte{nil}, exchange(t, pus.HerschelPlanck())...), []byte("stamp"))
	for _, c := range []struct {
		flags string
		data  []byte
		want  string
	}{
		{"", bytes.Join(exchange(t, pus.PUSC())[:3], nil), "it reads with -profile pus-c\n"},
		{"", stamped, "it reads with -profile herschel-planck -prefix 5\n"},
		{"-prefix 5 -crc=false", stamped, "leave out -crc=false"},
		{"", []byte("1E80 C000 0005\n"), "this is text"},
		{"", []byte("\x1f\x8b\x08\x00 and so on"), "compressed"},
	} {
		_, stderr, _ := dumpBytes(t, c.flags, c.data)
		require.Contains(t, stderr, c.want)
	}
}

func TestBadUsage(t *testing.T) {
	for flags, want := range map[string]string{
		"-profile pusc": `the nearest is "pus-c"`, "-prefix -1": "want 0 to 65536", "-crc false": "-crc=false", "other.bin": "want one file",
		"-time cuc4": "such as cuc4+2", "-time cuc9+0": "want 1 to 7", "-epoch 01/02/2000": "such as 2000-01-01",
		"-apid 2048": "is no APID", "-service 3/": "is no service", "-service 3 -profile ccsds": "name none",
		"-frames -1": "bad configuration", "-frames 99999": "2048", "-frame-crc=false": "needs -frames",
	} {
		_, stderr, code := dumpBytes(t, flags, nil)
		require.Contains(t, stderr, want)
		require.Equal(t, 2, code)
	}
	for _, path := range []string{t.TempDir(), filepath.Join(t.TempDir(), "absent")} {
		require.Equal(t, 2, program.Run("pusdump", run, []string{path}, io.Discard, io.Discard))
	}
	stdout, _, code := dumpBytes(t, "-summary -json", nil)
	require.JSONEq(t, `{"packets": 0, "skipped_bytes": 0, "apids": {}}`, stdout)
	require.Zero(t, code)
}

func TestLinesAppearAsPacketsArrive(t *testing.T) {
	src, feed := io.Pipe()
	screen, stdout := io.Pipe()
	o, err := parse([]string{"-"}, io.Discard)
	require.NoError(t, err)
	go func() { stdout.CloseWithError(dump(o, "pipe", src, stdout, io.Discard)) }()
	lines := bufio.NewScanner(screen)
	for _, packet := range exchange(t, pus.HerschelPlanck()) {
		_, err := feed.Write(packet)
		require.NoError(t, err)
		require.True(t, lines.Scan())
	}
	feed.Close()
	require.False(t, lines.Scan())
	require.NoError(t, lines.Err())
}

func TestFilters(t *testing.T) {
	file := slices.Concat(exchange(t, pus.HerschelPlanck())...)
	for flags, want := range map[string]string{
		"-apid 0": "TM", "-apid 0x680": "TC(17,9) TM(1,2) TM(5,1)", "-apid 01664 -apid 0": "TC(17,9) TM(1,2) TM(5,1) TM",
		"-service 5,17": "TC(17,9) TM(5,1)", "-service 1/2,5/2": "TM(1,2)", "-service 1 -apid 0": "", "-service 46": "",
	} {
		stdout, _, code := dumpBytes(t, flags, file)
		var kinds []string
		for line := range strings.Lines(stdout) {
			kinds = append(kinds, strings.Fields(line)[1])
		}
		require.Equal(t, want, strings.Join(kinds, " "), flags)
		require.Zero(t, code)
	}
	stdout, _, _ := dumpBytes(t, "-service 5 -summary -json", file)
	require.JSONEq(t, `{"packets": 1, "skipped_bytes": 0, "apids": {"1664": {"packets": 1, "gaps": 1, "lost": 2, "duplicates": 0, "out_of_order": 0}}}`, stdout)
}

func TestAFailedWriteIsExit2(t *testing.T) {
	path := coolerFile(t)
	for _, flags := range []string{"", "-json", "-summary", "-mib sce -csv"} {
		screen, stdout := io.Pipe()
		screen.Close()
		require.Equal(t, 2, program.Run("pusdump", run, append(strings.Fields(flags), path), stdout, io.Discard), flags)
	}
}

func TestTheOutputMayNotBeTheInput(t *testing.T) {
	path := coolerFile(t)
	appended, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	require.NoError(t, err)
	defer appended.Close()
	defer func(stdout *os.File) { os.Stdout = stdout }(os.Stdout)
	os.Stdout = appended
	var stderr strings.Builder
	require.Equal(t, 2, program.Run("pusdump", run, []string{path}, appended, &stderr))
	require.Contains(t, stderr.String(), "both the input and the output")
}

func TestNamesInMessagesCannotSteerTheTerminal(t *testing.T) {
	o, err := parse([]string{"-"}, io.Discard)
	require.NoError(t, err)
	var stderr strings.Builder
	require.Error(t, dump(o, "a\x1b[2J", strings.NewReader("not packets"), io.Discard, &stderr))
	require.Equal(t, 2, program.Run("pusdump", run, []string{"absent\x1b[2J"}, io.Discard, &stderr))
	requireInOrder(t, stderr.String(), `a\x1b[2J: offset 0`, `a\x1b[2J: hint`, `absent\x1b[2J`)
	require.NotContains(t, stderr.String(), "\x1b")
}
