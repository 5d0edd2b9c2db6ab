package pus_test

import (
	"encoding/hex"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/pus"
)

func ExampleTimeCode() {
	code, _ := pus.ParseTimeCode("p-cds")
	noon, _ := pus.FromUTC(time.Date(2024, 3, 1, 12, 0, 0, 0, time.UTC))
	b, _ := code.Append(nil, noon)
	back, _ := code.Decode(b)
	fmt.Printf("%x is %v\n", b, back.UTC())
	// Output: 405e6602932e00 is 2024-03-01 12:00:00 +0000 UTC
}

func timeCode(t require.TestingT, name string) pus.TimeCode {
	c, err := pus.ParseTimeCode(name)
	require.NoError(t, err)
	return c
}

func TestTimeCodesAgainstKnownDates(t *testing.T) {
	for _, c := range []struct{ name, bytes, date string }{
		// As spacepackets and puslib write them. 0x7c743e40 s from 1958 is 14:01:36 TAI, 37 s ahead of UTC.
		{"p-cds", "405e6602932ff4", "2024-03-01T12:00:00.5Z"},
		{"p-cds", "40111f00000000", "1970-01-01T00:00:00Z"},
		{"p-cuc4+2", "1e7c743e408000", "2024-03-01T14:00:59.5Z"},
		{"p-cuc4+3@1958-01-01", "2f7c743e40800000", "2024-03-01T14:00:59.5Z"},
		{"p-cuc4+0", "1c7c743e40", "2024-03-01T14:00:59Z"},
		{"cuc4+2", "7c743e408000", "2024-03-01T14:00:59.5Z"},
		{"p-cuc5+4", "9f24007c743e4080000000", "2024-03-01T14:00:59.5Z"},
		// Well-known readings: 10^9 s of Unix time and of GPS time.
		{"cuc4+0@unix", "3b9aca00", "2001-09-09T01:46:40Z"},
		{"cuc4+0@gps", "3b9aca00", "2011-09-14T01:46:25Z"},
		{"cuc4+0@1970-01-01,leap", "3b9aca20", "2001-09-09T01:46:40Z"},
		{"cuc4+0@1900-01-01,noleap", "83aa7e80", "1970-01-01T00:00:00Z"},
		{"cuc1+1@2016-12-31T23:59:00Z", "3d40", "2017-01-01T00:00:00.25Z"},
		{"p-cds3+2@2000-01-01", "4d" + "00016e" + "0000001f" + "00fa", "2001-01-01T00:00:00.03125Z"},
		{"p-cds2+4", "42" + "111f" + "0000001f" + "0ee6b280", "1970-01-01T00:00:00.03125Z"},
	} {
		t.Run(c.name, func(t *testing.T) {
			code := timeCode(t, c.name)
			b, _ := hex.DecodeString(c.bytes)
			date, _ := time.Parse(time.RFC3339, c.date)
			want, err := pus.FromUTC(date)
			require.NoError(t, err)
			require.Equal(t, len(b), code.Size())
			require.Equal(t, code, timeCode(t, code.String()))

			got, err := code.Decode(b)
			require.NoError(t, err)
			require.Equal(t, want, got)
			count, err := code.DecodeCount(b)
			require.NoError(t, err)
			require.Equal(t, date, code.UTC(count))

			back, err := code.Append(nil, want)
			require.NoError(t, err)
			require.Equal(t, b, back)
			back, err = code.AppendCount(nil, code.Count(date))
			require.NoError(t, err)
			require.Equal(t, b, back)
		})
	}
}

func TestCDSCountsTheLeapSecondInItsDay(t *testing.T) {
	newYear, err := pus.FromUTC(time.Date(2017, 1, 1, 0, 0, 0, 0, time.UTC))
	require.NoError(t, err)
	code := pus.TimeCode{CDS: true}
	// 2017 starts on day 21,550.
	for before, want := range map[pus.Time]string{
		3 * pus.Second / 2: fmt.Sprintf("%04x%08x", 21549, 86399500),
		pus.Second / 2:     fmt.Sprintf("%04x%08x", 21549, 86400500),
		0:                  fmt.Sprintf("%04x%08x", 21550, 0),
	} {
		b, err := code.Append(nil, newYear-before)
		require.NoError(t, err)
		require.Equal(t, want, hex.EncodeToString(b))
		back, err := code.Decode(b)
		require.NoError(t, err)
		require.Equal(t, newYear-before, back)
	}
}

func TestEveryMillisecondOfCDSSurvivesATime(t *testing.T) {
	code := pus.TimeCode{CDS: true}
	for ms := range 1001 {
		b := []byte{0x5e, 0x66, 0, 0, byte(ms >> 8), byte(ms)}
		at, err := code.Decode(b)
		require.NoError(t, err)
		back, err := code.Append(nil, at)
		require.NoError(t, err)
		require.Equal(t, b, back)
	}
}

func TestTimeCodesRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		name := rapid.SampledFrom([]string{"cuc4+2", "p-cuc4+3", "p-cuc7+10", "cuc5+8", "cds2+2", "p-cds3+4"}).Draw(t, "code")
		code := timeCode(t, name+"@"+rapid.SampledFrom([]string{"tai", "gps", "j2000", "unix"}).Draw(t, "epoch"))
		at := pus.Time(rapid.Uint64Range(uint64(1900e6*pus.Second), uint64(pus.MaxTime)).Draw(t, "time"))
		b, err := code.Append(nil, at)
		require.NoError(t, err)
		back, err := code.Decode(b)
		require.NoError(t, err)
		require.Equal(t, at, back)
		count, err := code.DecodeCount(b)
		require.NoError(t, err)
		require.WithinDuration(t, at.UTC(), code.UTC(count), 16*time.Microsecond)
	})
}

func TestTimeCodeRefusals(t *testing.T) {
	for _, name := range []string{"", "cuc", "cuc4", "cuc0+0", "cuc8+0", "cuc4+11", "cuc4+2x", "cuc4+-2", "cds4+0", "cds2+1", "p-",
		"cds@", "cds@2000-13-01", "cds@1600-01-01", "cds@9999-01-01", "cds@gps,maybe"} {
		_, err := pus.ParseTimeCode(name)
		require.ErrorIs(t, err, pus.ErrConfig, name)
	}
	for _, c := range [][3]string{
		{"p-cuc4+2", "2f7c743e40800000", "P-field 0x2F says p-cuc4+3, want p-cuc4+2"},
		{"p-cuc4+2", "405e6602932ff4", "says p-cds"},
		{"p-cuc4+2@gps", "1e7c743e408000", "says the epoch is 1958"},
		{"p-cuc4+2", "7c743e40800000", "0x7C starts no P-field"},
		{"cuc4+2", "7c743e4080", "5 bytes, want 6"},
		{"cds", "5e6605265fe8", "86401000 ms"},
		{"cds2+2", "5e660000000003e8", "no part of a millisecond"},
		{"cuc4+0@gps", "ffffffff", "outside 1958 to 2094"},
		{"cuc7+0", "ffffffffffffff", "outside 1958 to 2094"},
	} {
		b, _ := hex.DecodeString(c[1])
		_, err := timeCode(t, c[0]).Decode(b)
		require.ErrorIs(t, err, pus.ErrTimeCode)
		require.ErrorIs(t, err, pus.ErrData)
		require.ErrorContains(t, err, c[2])
	}
	for name, want := range map[string]string{"cuc2+0": "too late", "cds@gps": "before the epoch"} {
		b, err := timeCode(t, name).Append([]byte{1}, 65536*pus.Second)
		require.ErrorContains(t, err, want)
		require.Equal(t, []byte{1}, b)
	}
}

func TestTimeCodesInHeaders(t *testing.T) {
	noon, err := pus.FromUTC(time.Date(2024, 3, 1, 12, 0, 0, 0, time.UTC))
	require.NoError(t, err)
	for _, c := range []struct {
		code, packet, data string
		at                 pus.Time
	}{
		{"p-cds", "0864c000001320031900000000405e6602932e000007abcd1ab2", "0007abcd", noon},
		{"cuc2+0", "0864c001000e2001070001000000011864c00094d5", "1864c000", pus.Second},
	} {
		p := pus.PUSC()
		p.TMTime = timeCode(t, c.code)
		packet, _ := hex.DecodeString(c.packet)
		tm, err := p.DecodeTM(packet)
		require.NoError(t, err)
		require.Equal(t, c.at, tm.Time)
		require.Equal(t, c.data, hex.EncodeToString(tm.Data))
		back, err := p.AppendTM(nil, tm)
		require.NoError(t, err)
		require.Equal(t, packet, back)
		require.Zero(t, testing.AllocsPerRun(10, func() { tm, _ = p.DecodeTM(packet); back, _ = p.AppendTM(back[:0], tm) }))

		p.TMTime = timeCode(t, "p-cuc1+0")
		tm, err = p.DecodeTM(packet)
		require.ErrorIs(t, err, pus.ErrTimeCode)
		require.Equal(t, pus.APID(100), tm.APID)
		back, err = p.AppendTM([]byte{9}, pus.TM{Time: noon})
		require.ErrorIs(t, err, pus.ErrTimeCode)
		require.Equal(t, []byte{9}, back)

		p.TMTime.Coarse = 8
		require.ErrorIs(t, p.Validate(), pus.ErrConfig)
	}
}

func FuzzTimeCode(f *testing.F) {
	f.Add([]byte{0x40, 0x5e, 0x66, 2, 0x93, 0x2f, 0xf4})
	f.Add([]byte{0x9f, 0x24, 0, 0x7c, 0x74, 0x3e, 0x40, 0x80, 0, 0, 0})
	f.Fuzz(func(t *testing.T, b []byte) {
		code, err := pus.ParsePField(b)
		if err != nil {
			return
		}
		require.NoError(t, code.Validate())
		at, err := code.Decode(b)
		if err != nil {
			return
		}
		again, err := code.Append(nil, at)
		if code.CDS && err != nil {
			return // an unknown leap second on the last day
		}
		require.NoError(t, err)
		back, err := code.Decode(again)
		require.NoError(t, err)
		require.Equal(t, at, back)
	})
}
