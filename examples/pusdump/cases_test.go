package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// caseFolder finds a folder that holds in.bin, and perhaps tables. Package mib keeps those that it tests too.
func caseFolder(t *testing.T, name string) (dir string, data []byte) {
	for _, root := range []string{"testdata", "../../pus/mib/testdata/packets"} {
		if data, err := os.ReadFile(filepath.Join(root, name, "in.bin")); err == nil {
			return filepath.Join(root, name), data
		}
	}
	require.FailNow(t, "no such case", name)
	return "", nil
}

func TestFilesMadeElsewhere(t *testing.T) {
	for _, c := range []struct {
		name, flags    string   // DIR is the folder
		stdout, stderr []string // in this order; without any, stderr must be empty
		code           int
	}{
		{"cds-header-time", "-profile pus-c -time p-cds -json", []string{`"utc":"2024-03-01T12:00:00Z","data":"0007abcd"`,
			`"utc":"2024-03-01T12:00:01Z","data":"0007abcd"`, `"utc":"2024-03-01T12:00:02Z","data":"0007abcd"`}, nil, 0},
		{"cds-header-time", "-profile pus-c", nil, []string{"P-field 0x40; they read with -time p-cds\n"}, 0},
		{"cds-header-time", "-profile pus-c -time p-cuc4+2", []string{"bad time"}, []string{"P-field 0x40 says p-cds", "-time p-cds\n"}, 1},
		{"cds-header-time", "-profile pus-c -time p-cds -epoch gps", nil, []string{"says the epoch is 1958", "-time p-cds -epoch tai\n"}, 1},
		{"cds-header-time", "", nil, []string{"it reads with -profile pus-c -time p-cds\n"}, 1},
		{"short-header-time", "-profile pus-c -time cuc2+0", []string{"at 0.00000  1864c000\n", "at 1.00000  1864c000\n", "at 2.00000  1864c000\n"}, nil, 0},
		{"short-header-time", "-profile pus-c", nil, []string{"implausible", "-time cuc2+0\n"}, 0},
		{"duplicate-packet", "-summary -json", []string{`{"packets": 6, "gaps": 1, "lost": 0, "duplicates": 1, "out_of_order": 0}`}, nil, 0},
		{"duplicate-packet", "-json", []string{`"count":2,"size":22,"order":"duplicate","service"`, `"count":3,"size":22,"service"`}, nil, 0},
		{"idle-without-crc", "-summary -json", []string{`"skipped_bytes": 0`, `"100": {"packets": 6,`, `"2047": {"packets": 6,`}, nil, 0},
		{"idle-without-crc", "", slices.Repeat([]string{"idle  555555555555555555555555\n"}, 6), nil, 0},
		{"long-prefix", "", nil, []string{"it reads with -profile pus-a -prefix 76\n"}, 1},
		{"long-prefix", "-profile pus-a", nil, []string{"it reads with -profile pus-a -prefix 76\n"}, 1},
		{"long-prefix", "-profile pus-a -prefix 76 -summary", []string{"10 packets, 0 bytes skipped"}, nil, 0},
		{"off-curve", "-mib DIR -csv", []string{"4000,80,degC,true", "4095,,degC,false", "65535,,degC,false"}, nil, 0},
		{"off-curve", "-mib DIR", []string{"(raw 4095)  [invalid]", "(raw 65535)  [invalid]"}, nil, 0},
		{"float32-on-limit", "-mib DIR -csv", []string{",true,ok\n"}, nil, 0},
		{"little-endian-time", "-mib DIR -json -epoch unix", []string{`"UNIXT":1750000000.25}`, `"dates":{"UNIXT":["2025-06-15T15:06:40.25Z"]}`}, nil, 0},
		{"sample-times", "-mib DIR -csv", []string{"\n1699999999.00000,", "\n1699999999.25000,", "\n1699999999.50000,", "\n1699999999.75000,"}, nil, 0},
		{"sample-times", "-mib DIR -csv -params CUR -epoch unix", []string{"CUR,utc\n1699999999.00000,100,0,0,2023-11-14T22:13:19Z\n1699999999.25000,100,0,1,"}, nil, 0},
		{"sample-times", "-mib DIR -json", []string{`"times":{"CUR":[1699999999.00000,1699999999.25000,1699999999.50000,1699999999.75000]}`}, nil, 0},
		{"segments", "-mib DIR -csv -params A,B", []string{"A,B\n1700000000.00000,100,0,1,2\nEND"}, nil, 0},
		{"segments", "-json", []string{`"grouping":"first"`, `"grouping":"middle"`, `"grouping":"last"`, `"data":"000100020007000700090009"`}, nil, 0},
		{"segments", "-mib DIR -csv -params A -join=false", []string{",0,1\n", ",1,7\n", ",2,9\n"}, nil, 0},
		{"crc-per-packet", "-mib DIR -summary", []string{"10 packets, 0 bytes skipped"}, nil, 0},
		{"crc-per-packet", "-mib DIR -json", slices.Repeat([]string{`"data":"00010002"`, `{"A":1}`, `"data":"00010002"`, `{"B":2}`}, 5), nil, 0},
		{"packet-too-long", "-mib DIR", nil, []string{"offset 22: warning: SPID 1 has 24 bytes, where tpcf.dat says 22\nEND"}, 0},
		{"unknown-packets", "-mib DIR", nil, []string{"APID 101 TM(3,25) has no row in pid", "APID 100 TM(3,26) has no row in pid"}, 0},
		{"unknown-packets", "-mib DIR -apid 100 -service 3/25", []string{"pkt1"}, nil, 0},
		{"pad-before", "-profile pus-a -mib DIR -json", []string{`{"LEVEL":42,"NEXT":7}`}, nil, 0},
		{"extrapolate", "-profile pus-a -mib DIR -json", []string{`{"NARROW":null,"WIDE":200}`}, nil, 0},
		{"synthetic-p", "-profile pus-a -mib DIR -csv", []string{"LEVEL", ",3,3,,true,"}, []string{"warning", "POWERED"}, 0},
		{"hex-cell", "-profile pus-a -mib DIR -json", []string{`{"SID":16}`}, nil, 0},
	} {
		t.Run(c.name+" "+c.flags, func(t *testing.T) {
			dir, data := caseFolder(t, c.name)
			stdout, stderr, code := dumpBytes(t, strings.ReplaceAll(c.flags, "DIR", dir), data)
			requireInOrder(t, stdout+"END", c.stdout...)
			requireInOrder(t, stderr+"END", c.stderr...)
			if c.stderr == nil {
				require.Empty(t, stderr)
			}
			require.Equal(t, c.code, code)
		})
	}
}

func requireInOrder(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		require.Contains(t, text, part)
		_, text, _ = strings.Cut(text, part)
	}
}

func TestSegmentsOutOfOrderOrMissing(t *testing.T) {
	dir, data := caseFolder(t, "segments")
	first, middle, last := data[:22], data[22:44], data[44:]
	stdout, stderr, _ := dumpBytes(t, "-csv -params A,B -mib "+dir, slices.Concat(middle, first, first, last, last))
	require.Equal(t, "time,apid,count,A,B\n1700000000.00000,100,0,1,2\n", stdout)
	require.Empty(t, stderr)

	stdout, stderr, code := dumpBytes(t, "-csv -params A,B -mib "+dir, slices.Concat(first, last))
	require.Equal(t, "time,apid,count,A,B\n", stdout)
	requireInOrder(t, stderr, "from count 0 to 0 make no message: not found: the segment with count 1", "-join=false")
	require.Zero(t, code)
}

func TestTheCRCFlagOverrulesTheTables(t *testing.T) {
	dir, data := caseFolder(t, "crc-per-packet")
	packet := slices.Clone(data[22:42])
	packet[1] = 100 // whose row says that it has a CRC
	stdout, stderr, code := dumpBytes(t, "-crc=false -json -mib "+dir, packet)
	require.Contains(t, stdout, `{"A":1}`)
	require.Empty(t, stderr)
	require.Zero(t, code)

	data[20] ^= 1
	stdout, _, code = dumpBytes(t, "-summary -mib "+dir, data)
	require.Contains(t, stdout, "9 packets, 22 bytes skipped", "packets that have a CRC are still checked")
	require.Equal(t, 1, code)
}
