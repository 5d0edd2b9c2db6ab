package mib_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/mib"
)

func openFolder(t *testing.T, dir string, profile pus.Profile) *mib.Database {
	tables, err := mib.Read(os.DirFS(filepath.Join("testdata", dir)))
	require.NoError(t, err)
	db, err := mib.New(mib.Config{Tables: tables, Profile: profile})
	require.NoError(t, err)
	return db
}

// packetsOf splits a folder's in.bin by the length fields.
func packetsOf(t *testing.T, dir string) (packets [][]byte) {
	stream, err := os.ReadFile(filepath.Join("testdata", dir, "in.bin"))
	require.NoError(t, err)
	for len(stream) > 0 {
		h, err := pus.ParseHeader(stream)
		require.NoError(t, err)
		packets, stream = append(packets, stream[:h.Size]), stream[h.Size:]
	}
	return packets
}

func TestPacketsMadeElsewhere(t *testing.T) {
	hp, a := pus.HerschelPlanck(), pus.PUSA()
	for _, c := range []struct {
		dir           string
		profile       pus.Profile
		want, problem string
	}{
		{"off-curve", hp, "TEMP=28.717948717948715!ok; TEMP=80!hard; TEMP=****?; TEMP=****?", ""},
		{"float32-on-limit", hp, "F=0.10000000149011612!ok", ""},
		{"little-endian-time", hp, "UNIXT=1750000000.25", ""},
		{"crc-per-packet", hp, strings.Repeat("A=1; B=2; ", 4) + "A=1; B=2", ""},
		{"packet-too-long", hp, "A=1 B=2; A=1 B=9 (SPID 1 has 24 bytes, where tpcf.dat says 22)", ""},
		{"unknown-packets", hp, "A=1 B=2; APID 101 TM(3,25) has no row in pid.dat; APID 100 TM(3,26) has no row in pid.dat", ""},
		{"pad-before", a, "LEVEL=42 NEXT=7", ""},
		{"extrapolate", a, "WIDE=200 NARROW=****?", ""},
		{"synthetic-p", a, "LEVEL=3", "synthetic parameter POWERED has no expression"},
		{"hex-cell", a, "SID=16", ""},
	} {
		db := openFolder(t, "packets/"+c.dir, c.profile)
		d := db.NewDecoder()
		var got []string
		for _, packet := range packetsOf(t, "packets/"+c.dir) {
			switch p, err := d.Decode(packet); {
			case err == mib.ErrUnknownPacket:
				got = append(got, d.WhyUnknown())
			case assert.NoError(t, err, c.dir) && p.Warning != "":
				got = append(got, fmt.Sprintf("%s (%s)", show(p), p.Warning))
			case err == nil:
				got = append(got, show(p))
			}
		}
		assert.Equal(t, c.want, strings.Join(got, "; "), c.dir)
		assert.Contains(t, fmt.Sprint(db.Problems()), c.problem)
		assert.Equal(t, c.problem == "", db.Problems() == nil, c.dir)
	}
}

func TestSampleTimes(t *testing.T) {
	p, err := openFolder(t, "packets/sample-times", pus.Profile{}).NewDecoder().Decode(packetsOf(t, "packets/sample-times")[0])
	require.NoError(t, err)
	var times []string
	for _, s := range p.Samples {
		times = append(times, p.TM.Time.Add(s.Offset).String())
	}
	assert.Equal(t, []string{"1699999999.00000", "1699999999.25000", "1699999999.50000", "1699999999.75000"}, times)
}

func TestAJoinedMessageMayOutgrowAPacket(t *testing.T) {
	data := make([]byte, 3001)
	data[0], data[3000] = 1, 2
	d := open(t, fixed+"pcf A||||3|4\npcf B||||3|4\nplf A|1|16|0\nplf B|1|3016|0\ntpcf 1|HK|22").NewDecoder()
	p, err := d.DecodeTM(pus.TM{APID: 1, Service: 3, Subtype: 25, Data: data})
	require.NoError(t, err)
	assert.Equal(t, "A=1 B=2", show(p)+p.Warning)
}

func TestPIDCheckDecidesOnTheCRC(t *testing.T) {
	const rest = "pcf A||||7|0\nplf A|1|16|0\n"
	good := packet(t, 25, []byte{1, 2})
	bad := append(good[:len(good)-1:len(good)-1], ^good[len(good)-1])

	db := open(t, rest+"pid 3|25|1|0|0|1||||||||0")
	assert.Equal(t, [2]bool{false, true}, [2]bool{db.CRC(bad), db.CRC(packet(t, 26, nil))})
	assert.Equal(t, "A=0102", decode(t, db.NewDecoder(), "0102"), "a CRC that is not checked is still no data")

	tables, err := mib.Read(folder(rest + "pid 3|25|1|0|0|1||||||||1"))
	require.NoError(t, err)
	without := profile()
	without.CRC = false
	db, err = mib.New(mib.Config{Tables: tables, Profile: without})
	require.NoError(t, err)
	_, err = db.NewDecoder().Decode(bad)
	assert.ErrorIs(t, err, pus.ErrCRC)
}

func TestWhyAPacketIsUnknown(t *testing.T) {
	d := open(t, "pid 3|25|1|7|0|1\npid 3|25|1|8|0|2|||||||N\npic 3|25|16|8|-1|0\npid 3|26|1|5|0|3").NewDecoder()
	for want, b := range map[string][]byte{
		"APID 1 TM(3,25) PI1 9 has no row in pid.dat":                 packet(t, 25, []byte{9}),
		"PI1 8 has a row in pid.dat, but its PID_VALID is N":          packet(t, 25, []byte{8}),
		"ends before the identification field":                        packet(t, 25, nil),
		"TM(3,26) has rows in pid.dat that differ by PI1 or PI2, but": packet(t, 26, []byte{5}),
	} {
		_, err := d.Decode(b)
		require.ErrorIs(t, err, mib.ErrUnknownPacket)
		assert.Contains(t, d.WhyUnknown(), want)
	}
}

func TestCommandsMadeElsewhere(t *testing.T) {
	profile := pus.PUSA()
	profile.TCSource = 1
	ping := testenv.Hex(t, "1805 C000 0005 10 11 01 00")
	for _, c := range []struct{ dir, name, args, want, problem string }{
		{"cdf-order", "RANKED", "", "1122", "CDF_BIT gives only the order of RANKED"},
		{"cdf-order", "SPACED", "", "110022", "a gap of 8 bits in SPACED, which is sent as zeros; other tools close it"},
		{"deduced-width", "SETPAR", "WHICH=LEVEL VALUE=42", "090000002a", ""},
		{"command-id", "WRAP", "", fmt.Sprintf("%x%04x", ping, pus.CRC(ping)), ""},
		{"plus-time", "DELAY", "", "00015180", ""},
	} {
		db := openFolder(t, "commands/"+c.dir, profile)
		tc, err := db.Build(c.name, args(c.args)...)
		require.NoError(t, err, c.name)
		assert.Equal(t, c.want, fmt.Sprintf("%x", tc.Data), c.name)
		assert.Contains(t, fmt.Sprint(db.Problems()), c.problem)
	}
	_, err := openFolder(t, "commands/throw-event", profile).Build("OPENLINK")
	assert.ErrorContains(t, err, "CCF_CTYPE N is for the ground station, and is never sent")
	_, err = openFolder(t, "commands/command-id", profile).Build("WRAP", args("INNER=PONG")...)
	assert.ErrorContains(t, err, "nor a command in ccf.dat")
	_, err = open(t, "ccf LOOP||||||8|1|5\ncdf LOOP|E||0|0|0|INNER|D\ncpc INNER||7|0||||A||||R|LOOP").Build("LOOP")
	assert.ErrorContains(t, err, "commands hold one another")
}

func TestWaysToWriteAValue(t *testing.T) {
	for _, c := range []struct {
		ptc, pfc   int
		text, want string
	}{
		{9, 1, "2024-03-01T12:00:00Z", "5e6602932e00"}, {4, 4, "0x7F", "7f"}, {4, 4, "-0x80", "80"},
		{5, 1, "inf", "7f800000"}, {5, 2, "-Inf", "fff0000000000000"}, {5, 1, "3.4028235e38", "7f7fffff"},
	} {
		tc, err := open(t, oneOf(c.ptc, c.pfc, 0)).Build("C", mib.Arg{Name: "A", Value: c.text})
		require.NoError(t, err, c)
		assert.Equal(t, c.want, fmt.Sprintf("%x", tc.Data), c)
	}
}

func TestLittleEndianTimesBothWays(t *testing.T) {
	for pfc, c := range map[int][2]string{17: {"64000000 0080", "100.5"}, 2: {"0100 E8030000 F401", "86401.0005"}} {
		db := open(t, strings.NewReplacer(
			fmt.Sprintf("pcf A||||9|%d", pfc), fmt.Sprintf("pcf A||||9|%d|||||||||||||||||L", pfc),
			fmt.Sprintf("cpc A||9|%d", pfc), fmt.Sprintf("cpc A||9|%d|||||||||||||L", pfc)).Replace(oneOf(9, pfc, 0)))
		assert.Equal(t, "A="+c[1], decode(t, db.NewDecoder(), c[0]))
		tc, err := db.Build("C", mib.Arg{Name: "A", Value: c[1]})
		require.NoError(t, err)
		assert.Equal(t, testenv.Hex(t, c[0]), tc.Data)
	}
}

func TestDatesOfTimes(t *testing.T) {
	// 1 March 2024 is day 24,166 from 1958, and TAI was 37 s ahead of UTC.
	noon := time.Date(2024, 3, 1, 12, 0, 0, 0, time.UTC)
	tai := fmt.Sprintf("%08X", 24166*86400+43200+37)
	for digits, pfc := range map[string]int{tai: 15, "1C" + tai: 0, "5E66 02932E00": 1, "40 5E66 02932E00": 0, "65E1C340 00000000": 30} {
		db := open(t, oneOf(9, pfc, 0))
		p, err := db.NewDecoder().Decode(packet(t, 25, testenv.Hex(t, digits)))
		require.NoError(t, err)
		date, ok := db.UTC(p.Samples[0])
		assert.True(t, ok && date.Equal(noon), "%s is %v", digits, date)
	}
	db := open(t, oneOf(10, 3, 0))
	p, err := db.NewDecoder().Decode(packet(t, 25, []byte{1}))
	require.NoError(t, err)
	_, ok := db.UTC(p.Samples[0])
	assert.False(t, ok, "a span has no date")
}

func TestIgnoredColumnsAreReportedButDoNotFailAStrictLoad(t *testing.T) {
	for row, want := range map[string]string{
		"pid 3|25|1|0|0|1|||||N":                   "PID_TIME is ignored, here and in 0 more rows",
		"pcf A||||9|17||||||||||||||Y":             "PCF_CORR is ignored",
		"pcf A||||9|17|||||||||||||||2":            "PCF_OBTID is ignored",
		"pcf A||||7|0|16":                          "PCF_WIDTH is ignored",
		"pcf A||||3|8|||||||||||||||||L":           "PCF_ENDIAN is ignored, since 12 bits are not whole bytes",
		"pcf A||||3|8|||||||||||||||||B||FF":       "what follows PCF_DESCR2 is ignored",
		"caf 1||I|U\ncap 1|0|0\ncap 1|2|1":         "CAF_ENGFMT is ignored",
		"ccf C||||||8|4|1|||||||||SET1":            "CCF_DEFSET is ignored",
		"ccf C||||||8|4|1\ncdf C|A||8|0|||T|0|A":   "CDF_TMID is ignored",
		"ptv C|A|R|1":                              "PTV_PARNAM is ignored",
		"pcdf H||F|72|0":                           `header "H" of 72 bits is ignored; the profile's has 80`,
		fixed + "pcf A||||3|4\nplf A|1|16|0|||1,5": `PLF_TIME "1,5" is ignored`,
	} {
		problems := open(t, row).Problems()
		require.Len(t, problems, 1, row)
		assert.ErrorContains(t, problems[0], want)
	}
}

func TestTimesCountFromTheMissionsEpoch(t *testing.T) {
	// GPS time was 18 s ahead of UTC, and 1 March 2024 is its day 16,126.
	for _, c := range []struct {
		code   string
		pfc    int
		digits string
	}{
		{"cuc4+2@gps", 15, fmt.Sprintf("%08X", 16126*86400+43200+18)},
		{"cuc4+2@unix", 15, "65E1C340"},
		{"cuc4+2@gps", 1, "3EFE 02932E00"},
		{"p-cds", 0, "40 5E66 02932E00"},
		{"p-cuc4+1@unix", 0, "2D 65E1C340 00"},
	} {
		tables, err := mib.Read(folder(oneOf(9, c.pfc, 0)))
		require.NoError(t, err)
		cfg := mib.Config{Tables: tables, Profile: profile()}
		cfg.Profile.TMSpare = 0
		cfg.Profile.TMTime, err = pus.ParseTimeCode(c.code)
		require.NoError(t, err)
		db, err := mib.New(cfg)
		require.NoError(t, err)
		tc, err := db.Build("C", mib.Arg{Name: "A", Value: "2024-03-01T12:00:00Z"})
		require.NoError(t, err)
		assert.Equal(t, testenv.Hex(t, c.digits), tc.Data, c.code)

		// The tables place the parameter at byte 16, whatever the size of the header.
		_, offset := cfg.Profile.HeaderTime()
		data := append(make([]byte, 16-offset-cfg.Profile.TMTime.Size()), tc.Data...)
		p, err := db.NewDecoder().DecodeTM(pus.TM{APID: 1, Service: 3, Subtype: 25, Time: 2e9 * pus.Second, Data: data})
		require.NoError(t, err)
		date, _ := db.UTC(p.Samples[0])
		assert.Equal(t, "2024-03-01T12:00:00Z", date.Format(time.RFC3339Nano), c.code)
	}
}
