package mib_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/mib"
)

const commands = `ccf HEAT|Set heater|||Y||8|4|291|||||||||||9
	cdf HEAT|A||8|0|||R|C3
	cdf HEAT|F||4|8||UNIT|R|2
	cdf HEAT|E||4|12||MODE|D
	cdf HEAT|E||16|24||POWER
	ccf LIST||||||14|1|291
	cdf LIST|E||8|0|2|N|R|1
	cdf LIST|E||8|8||ITEM
	cdf LIST|E||8|16||FLAG|R|1F
	ccf NEST||||||14|2|291
	cdf NEST|E||8|0|2|N
	cdf NEST|E||8|8|1|M
	cdf NEST|E||8|16||ITEM
	ccf SET||||||20|3|291
	cdf SET|E||8|0||ID
	cdf SET|E||0|8||ANY
	cpc UNIT||3|0
	cpc MODE|Mode|3|0||||T|||1|E|AUTO
	cpc POWER|Power|3|12|||W|C|1|1
	cpc N||3|4
	cpc M||3|4
	cpc ITEM||3|4||||N|2
	cpc FLAG||3|4||H
	cpc ID||3|4||||P
	cpc ANY||11|0
	pcf GAIN||7||4|12
	paf 1
	pas 1|OFF|0
	pas 1|AUTO|5
	cca 1||R|U|H
	ccs 1|0|0
	ccs 1|100|3E8
	prf 1||E|R
	prv 1|0|50
	prf 2||R|U|H
	prv 2|1|A
	prv 2|FF`

// args reads "NAME=value NAME:=raw".
func args(text string) (list []mib.Arg) {
	for _, pair := range strings.Fields(text) {
		name, value, _ := strings.Cut(pair, "=")
		name, raw := strings.CutSuffix(name, ":")
		list = append(list, mib.Arg{Name: name, Value: value, Raw: raw})
	}
	return list
}

func TestBuild(t *testing.T) {
	db := open(t, commands)
	for _, c := range [][3]string{
		{"HEAT", "POWER=12.34", "C3 25 00 007B"},
		{"set heater", "power=50 mode=off", "C3 20 00 01F4"},
		{"HEAT", "POWER:=0x10 MODE:=9", "C3 29 00 0010"},
		{"LIST", "ITEM=10", "01 0A1F"},
		{"LIST", "ITEM=1 ITEM=255 FLAG=10", "02 010A FF1F"},
		{"LIST", "N=0", "00"},
		{"NEST", "N=2 M=2 ITEM=1 ITEM=2 M=1 ITEM=3", "02 02 01 02 01 03"},
		{"SET", "ID=GAIN ANY=-2", "07 FFFE"},
	} {
		tc, err := db.Build(c[0], args(c[1])...)
		require.NoError(t, err, c)
		assert.Equal(t, testenv.Hex(t, c[2]), tc.Data, c)
	}
	tc, err := db.Build("HEAT", args("POWER=0")...)
	require.NoError(t, err)
	assert.Equal(t, pus.TC{APID: 0x123, Ack: 9, Service: 8, Subtype: 4, Data: tc.Data}, tc)
	cmd, err := db.Command("HEAT")
	require.NoError(t, err)
	assert.True(t, cmd.Critical)
	assert.Equal(t, []mib.Argument{
		{Name: "MODE", Description: "Mode", States: []string{"OFF", "AUTO"}}, {Name: "POWER", Description: "Power", Unit: "W"},
	}, cmd.Arguments)
}

func TestBuildRefusals(t *testing.T) {
	db := open(t, commands)
	for _, c := range [][3]string{
		{"HAET", "", `unknown command "HAET"; the nearest is "HEAT"`},
		{"HEAT", "", "POWER (Power): it needs a value"},
		{"HEAT", "POWER=50.01", "found 50.01, want 0 to 50"},
		{"HEAT", "POWER:=600", "found 60, want 0 to 50"},
		{"HEAT", "POWER=101", "outside its calibration, 0 to 100"},
		{"HEAT", "POWER=1,5", "use a decimal point"},
		{"HEAT", "POWER=1 MODE=ATUO", `the nearest is "AUTO"`},
		{"HEAT", "POWER=1 UNIT=3", `unknown editable parameter "UNIT"`},
		{"HEAT", "POWER=1 POWER=2", "POWER (Power) is given 1 more times"},
		{"LIST", "ITEM=11", "found 11, want 1 to 10 or 255"},
		{"LIST", "N=2 ITEM=1", "ITEM: it needs a value"},
		{"LIST", strings.Repeat("ITEM=1 ", 200), "outgrows the 236 bytes"},
		{"SET", "ID=8 ANY=1", "no parameter ID before it"},
	} {
		_, err := db.Build(c[0], args(c[1])...)
		assert.ErrorContains(t, err, c[2])
	}
}

func TestCountedStringInACommand(t *testing.T) {
	db, err := compile(oneOf(8, 0, 0), mib.Config{LengthBytes: 2})
	require.NoError(t, err)
	tc, err := db.Build("C", args("A=hi")...)
	require.NoError(t, err)
	assert.Equal(t, []byte{0, 2, 'h', 'i'}, tc.Data)
}
