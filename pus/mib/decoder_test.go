package mib_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/mib"
)

func TestIdentification(t *testing.T) {
	d := open(t, `pid 3|25|1|7|0|10|Seven
		pid 3|25|1|8|0|11|Disabled||||||N
		pid 3|26|1|1|2|12|Two fields
		pic 3|25|17|8|-1|0
		pic 3|25|16|4|-1|0|1
		pic 3|26|16|8|17|8
		tpcf 10|HK7`).NewDecoder()
	p, err := d.Decode(packet(t, 25, []byte{0x7F, 0}))
	require.NoError(t, err, "the row for this APID comes before the general one")
	assert.Equal(t, [2]string{"HK7", "Seven"}, [2]string{p.Name, p.Description})
	p, err = d.Decode(packet(t, 26, []byte{1, 2}))
	require.NoError(t, err)
	assert.EqualValues(t, 12, p.SPID)
	for _, unknown := range [][]byte{packet(t, 25, []byte{0x80}), packet(t, 26, []byte{1, 3}), packet(t, 26, []byte{1}), packet(t, 1, nil)} {
		_, err = d.Decode(unknown)
		assert.ErrorIs(t, err, mib.ErrUnknownPacket)
	}
	damaged := packet(t, 25, []byte{0x70})
	damaged[16]++
	_, err = d.Decode(damaged)
	assert.ErrorIs(t, err, pus.ErrCRC)
}

const calibrated = fixed + `pcf MODE||||3|4||||S|R|1
	pcf LINE||||3|4||||N|R|1|F
	pcf WIDE||||3|4||||N|R|1|P
	pcf POLY||||3|4||||N|R|2
	pcf LOG||||3|4||||N|R|3
	pcf EITHER||||3|4||||N|R
	plf MODE|1|17|0
	plf LINE|1|16|0
	plf WIDE|1|16|0
	plf POLY|1|16|0
	plf LOG|1|18|0
	plf EITHER|1|16|0
	txf 1|Mode|U|2
	txp 1|0|0|OFF
	txp 1|1|3|ON
	caf 1|Line|R|U|H||3
	cap 1|14|300
	cap 1|0|0
	cap 1|A|100
	mcf 2|Cubic|1|2||0.5
	lgf 3|Thermistor|0.25|7
	cur EITHER|2|MODE|2|2
	cur EITHER|1|MODE|1|1`

func TestCalibrations(t *testing.T) {
	d := open(t, calibrated).NewDecoder()
	assert.Equal(t, "LINE=200 WIDE=200 POLY=1718.5 EITHER=200 MODE=ON LOG=4", decode(t, d, "0F 01 01"))
	assert.Equal(t, "LINE=300 WIDE=300 POLY=4041 EITHER=4041 MODE=ON LOG=4", decode(t, d, "14 02 01"))
	assert.Equal(t, "LINE=****? WIDE=500 POLY=13561 EITHER=****? MODE=****? LOG=****?", decode(t, d, "1E 04 00"))
	p, err := d.Decode(packet(t, 25, []byte{0, 0, 100}))
	require.NoError(t, err)
	assert.InDelta(t, 1/(0.25+7*4.605170186), p.Samples[5].Value.Float(), 1e-9)
}

func TestValidityChainsAcrossPackets(t *testing.T) {
	d := open(t, fixed+`pid 3|26|1|0|0|2
		pcf POWER||||3|4
		pcf MODE||||3|4||POWER
		pcf TEMP||||3|4||MODE||||||||||2
		pcf SELF||||3|4||SELF
		plf POWER|2|16|0
		plf TEMP|1|16|0
		plf MODE|1|17|0
		plf SELF|1|18|0`).NewDecoder()
	assert.Equal(t, "TEMP=9? MODE=2? SELF=1?", decode(t, d, "09 02 01"), "POWER has not come yet")
	_, err := d.Decode(packet(t, 26, []byte{1}))
	require.NoError(t, err)
	assert.Equal(t, "TEMP=9 MODE=2 SELF=1?", decode(t, d, "09 02 01"))
	assert.Equal(t, "TEMP=9? MODE=1 SELF=1?", decode(t, d, "09 01 01"))
	s, ok := d.Latest("POWER")
	assert.True(t, ok && s.Raw.Int() == 1)
}

const limited = fixed + `pcf A||||3|4||||N|R|1
	pcf MODE||||3|4||||S|R|1
	plf A|1|16|0
	plf MODE|1|17|0
	mcf 1|Double|0|2
	txf 1
	txp 1|0|0|OFF
	txp 1|1|1|ON
	txp 1|2|2|TEST
	txp 1|3|3|FAIL
	ocf A|2|3|C|R
	ocp A|1|S|10|20|MODE|1
	ocp A|2|H|4|30|MODE|1
	ocp A|3|S|0|2|MODE|0
	ocf MODE|1|2|C|A
	ocp MODE|1|H|ON
	ocp MODE|2|H|OFF
	ocp MODE|3|H|TEST`

func TestSectionA351Limits(t *testing.T) {
	d := open(t, limited).NewDecoder()
	for _, step := range [][2]string{
		{"0A 01", "A=20!ok MODE=ON!ok"}, // on the limit is inside
		{"0B 01", "A=22!ok MODE=ON!ok"}, // one violation of the two needed
		{"10 01", "A=32!soft MODE=ON!ok"},
		{"01 01", "A=2!hard MODE=ON!ok"},
		{"01 00", "A=2!ok MODE=OFF!ok"},
		{"10 02", "A=32 MODE=TEST!ok"},
		{"10 03", "A=32 MODE=FAIL!hard"},
	} {
		assert.Equal(t, step[1], decode(t, d, step[0]))
	}
}

const grouped = variable + `pcf N||||3|4
	pcf M||||3|0|8
	pcf V||||3|4
	pcf S||||8|2
	vpd 1|1|N|3
	vpd 1|2|S
	vpd 1|3|M|1
	vpd 1|4|V
	vpd 1|5|N|1|2
	vpd 1|6|V|||||||||||8`

func TestNestedAndFixedGroups(t *testing.T) {
	d := open(t, grouped).NewDecoder()
	assert.Equal(t, "N=2 S=ab M=2 V=7 V=8 S=cd M=0 V=1 V=2", decode(t, d, "02 6162 02 07 08 6364 00 FF01 FF02"))
	p, err := d.Decode(packet(t, 25, testenv.Hex(t, "FF 6162 01 07")))
	require.ErrorIs(t, err, mib.ErrLayout)
	assert.ErrorContains(t, err, "its 21 bytes do not hold S")
	assert.Equal(t, "N=255 S=ab M=1 V=7", show(p))
}

const chosen = variable + `pcf KIND||||3|4
	pcf ID||||3|4
	pcf ANY||||11|0
	pcf SMALL||1||4|4
	pcf REAL||2||5|1
	pcf TEXT||||8|0
	vpd 1|1|KIND|1|-1
	vpd 1|2|KIND|||Y
	vpd 2|1|ID||||Y
	vpd 2|2|ANY
	vpd 3|1|TEXT`

func TestChoicesDeducedTypesAndCountedStrings(t *testing.T) {
	db, err := compile(chosen, mib.Config{Strict: true, LengthBytes: 1})
	require.NoError(t, err)
	d := db.NewDecoder()
	assert.Equal(t, "KIND=2 ID=1 ANY=-1 KIND=3 TEXT=ok KIND=2 ID=2 ANY=1.5", decode(t, d, "02 01 FF  03 02 6F6B  02 02 3FC00000"))
	for digits, want := range map[string]string{"09": "chooses structure 9", "02 07 00": "type of ANY cannot be deduced"} {
		_, err = d.Decode(packet(t, 25, testenv.Hex(t, digits)))
		assert.ErrorContains(t, err, want)
	}
	s, _ := d.Latest("TEXT")
	assert.Equal(t, "ok", s.Value.String(), "kept although later packets reused the buffer")
}

func TestRepeatedOccurrencesAndShortPackets(t *testing.T) {
	d := open(t, fixed+"pcf A||||3|4\npcf B||||3|4||A\nplf A|1|16|0|2|16\nplf B|1|19|0").NewDecoder()
	assert.Equal(t, "A=5 A=1 B=9", decode(t, d, "05 00 01 09"))
	assert.Equal(t, "A=5 A=0", decode(t, d, "05 00 00"), "B is not valid, so it need not be there")
	_, err := d.Decode(packet(t, 25, []byte{5, 0, 1}))
	assert.ErrorIs(t, err, mib.ErrLayout, "the checksum is not data")
}

func TestWorkIsBounded(t *testing.T) {
	d := open(t, variable+"pcf N||||3|14\nvpd 1|1|N|1\nvpd 1|2|N|||||||||||-32").NewDecoder()
	_, err := d.Decode(packet(t, 25, []byte{0xFF, 0xFF, 0xFF, 0xFF}))
	assert.ErrorContains(t, err, "more than 131072 values")
}

const derived = fixed + `pcf A||||3|4||BIG
	pcf B||||3|4
	pcf GAIN||||5|2||||N|C|||||1.5
	pcf PRODUCT||||5|2||||N|D
	pcf BIG||||1|0||||N|D
	plf A|1|16|0
	plf B|1|17|0`

func TestSyntheticParametersAndConstants(t *testing.T) {
	cfg := mib.Config{Strict: true, Synthetic: map[string]mib.Synthetic{
		"PRODUCT": {Inputs: []string{"B", "GAIN"}, Compute: func(in []mib.Sample) (float64, bool) {
			return in[0].Value.Float() * in[1].Value.Float(), in[0].Raw.Int() > 0
		}},
		"BIG": {Inputs: []string{"PRODUCT"}, Compute: func(in []mib.Sample) (float64, bool) {
			return min(1, float64(int(in[0].Value.Float())/10)), in[0].Valid
		}},
	}}
	db, err := compile(derived, cfg)
	require.NoError(t, err)
	d := db.NewDecoder()
	assert.Equal(t, "A=1? B=4 PRODUCT=6 BIG=0", decode(t, d, "01 04"))
	require.NoError(t, d.Set("GAIN", 3))
	assert.Equal(t, "A=1 B=4 PRODUCT=12 BIG=1", decode(t, d, "01 04"))
	assert.Equal(t, "A=1? B=0 PRODUCT=****? BIG=****?", decode(t, d, "01 00"))
	assert.ErrorIs(t, d.Set("B", 256), mib.ErrArgument)
	assert.ErrorContains(t, d.Set("GIAN", 1), `the nearest is "GAIN"`)

	cfg.Synthetic["BIG"] = mib.Synthetic{Inputs: []string{"NOTHING"}, Compute: cfg.Synthetic["BIG"].Compute}
	_, err = compile(derived, cfg)
	assert.ErrorIs(t, err, pus.ErrConfig)
}

func TestDecodingAllocatesNothing(t *testing.T) {
	for tables, digits := range map[string]string{
		calibrated: "0F 01 01", limited: "10 01", grouped: "02 6162 02 07 08 6364 00 FF01 FF02", chosen: "02 01 FF 03 6F6B",
	} {
		d, b := open(t, tables).NewDecoder(), packet(t, 25, testenv.Hex(t, digits))
		assert.Zero(t, testing.AllocsPerRun(10, func() {
			if _, err := d.Decode(b); err != nil {
				t.Fatal(err)
			}
		}))
	}
}
