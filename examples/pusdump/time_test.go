package main

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
)

// stamped returns PUS-C packets with some data, a step apart from a date.
func stamped(t *testing.T, code, date string, step time.Duration, data int) (file []byte) {
	p := pus.PUSC()
	var err error
	p.TMTime, err = pus.ParseTimeCode(code)
	require.NoError(t, err)
	start, err := time.Parse(time.RFC3339, date)
	require.NoError(t, err)
	for n := range 12 {
		at, err := pus.FromUTC(start.Add(time.Duration(n) * step))
		require.NoError(t, err)
		file, err = p.AppendTM(file, pus.TM{APID: 9, Count: uint16(n), Service: 3, Subtype: 25, Time: at, Data: []byte("\x00\x01data")[:data]})
		require.NoError(t, err)
	}
	return file
}

const noon = "2024-03-01T12:00:00Z"

func TestRightTimeFlagsGiveUTCAndNoHint(t *testing.T) {
	for _, format := range []string{"cuc4+0", "cuc4+2", "cuc5+3", "p-cuc4+3", "p-cuc5+4", "cds", "p-cds", "p-cds3+2"} {
		for _, epoch := range []string{"tai", "gps", "unix", "2000-01-01", "2000-01-01,noleap"} {
			for _, step := range []time.Duration{0, time.Second / 8, time.Second, time.Hour, 24 * time.Hour} {
				flags := "-json -profile pus-c -time " + format + " -epoch " + epoch
				stdout, stderr, code := dumpBytes(t, flags, stamped(t, format+"@"+epoch, noon, step, 6))
				assert.Contains(t, stdout, `"utc":"`+noon+`","data":"000164617461"`, flags)
				assert.Empty(t, stderr, "%s, step %v", flags, step)
				assert.Zero(t, code)
			}
		}
	}
}

func TestTimeHints(t *testing.T) {
	for _, c := range []struct {
		code, flags string
		step        time.Duration
		data        int
		want        string
	}{
		{"p-cuc4+2", "", time.Second, 6, "-time p-cuc4+2\n"},
		{"p-cuc4+2", "", time.Hour, 6, "-time p-cuc4+2\n"},
		{"p-cuc4+2", "", 0, 6, "-time p-cuc4+2\n"},
		{"p-cuc4+3@2000-01-01", "-epoch 2000-01-01", 10 * time.Second, 6, "-time p-cuc4+3\n"},
		{"p-cuc4+3@2000-01-01", "-time p-cuc4+2", time.Second, 6, "-time p-cuc4+3\n"},
		{"p-cuc4+0", "", time.Second, 0, "-profile pus-c -time p-cuc4+0\n"},
		{"cds", "", time.Second, 6, "-time cds\n"},
		{"cuc4+2", "-time p-cuc4+2", time.Second, 6, "-time cuc4+2\n"},
		{"cuc4+2", "-time cds", time.Second, 6, "-time cuc4+2\n"},
		{"cuc2+0@2024-03-01", "", time.Second, 0, "-profile pus-c -time cuc2+0\n"},
		{"cuc2+0@2024-03-01", "", time.Second, 6, "-time cuc2+0\n"},
		{"cuc4+2@2000-01-01", "-epoch tai", time.Second, 6, "-epoch 2000-01-01 gives 2024\n"},
		// The top byte of these counts, 0x2D, is also a P-field.
		{"cuc4+2@2000-01-01", "", time.Second, 6, ""},
		{"cuc4+2", "", time.Second / 16, 6, ""},
	} {
		_, stderr, _ := dumpBytes(t, "-profile pus-c "+c.flags, stamped(t, c.code, noon, c.step, c.data))
		if c.want == "" {
			assert.Empty(t, stderr, "%+v", c)
		}
		assert.Contains(t, stderr, c.want, "%+v", c)
	}
}

func TestDatesAreExactAndNeedAnEpoch(t *testing.T) {
	stdout, _, _ := dumpBytes(t, "-profile pus-c -time cds", stamped(t, "cds", noon, time.Millisecond, 0))
	require.Contains(t, stdout, "at 2024-03-01T12:00:00.001Z\n")
	stdout, _, _ = dumpBytes(t, "-profile pus-c -time p-cds -json", stamped(t, "p-cds@2024-03-01", noon, 0, 0))
	require.Contains(t, stdout, `"time":43200.00000,"data"`, "an agency's epoch is not guessed")
}

func TestTheTimeReportOfPUSC(t *testing.T) {
	report, err := pus.PUSC().AppendTM(nil, pus.TM{Form: pus.Bare, Data: []byte("\x03\x40\x5e\x66\x02\x93\x2f\xf4")})
	require.NoError(t, err)
	stdout, _, _ := dumpBytes(t, "-profile pus-c -time p-cds", report)
	require.Contains(t, stdout, "at 2024-03-01T12:00:00.5Z  time")
}

func TestFlightTimes(t *testing.T) {
	// Solar Orbiter counts from 2000, and was launched in 2020.
	stdout, stderr, _ := dumpBytes(t, "-profile pus-a -crc=false -join=false -epoch 2000-01-01", flightFile(t, "stix_pusA_40pkts.bin"))
	require.Contains(t, stdout, "at 2020-")
	require.Empty(t, stderr)
}
