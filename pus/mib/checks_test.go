package mib_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/mib"
)

const jumpy = fixed + `pcf A||||3|4||ON||N|R|1
	pcf ON||||3|4
	plf A|1|16|0
	plf ON|1|17|0
	mcf 1|Tenths|0|0.1
	ocf A|1|2|C|R
	ocp A|1|S|0|10
	`

func TestDeltaChecks(t *testing.T) {
	for limits, steps := range map[string][]struct {
		raw, on byte
		want    mib.Check
	}{
		"|0.3": {{50, 1, 0}, {53, 1, 0}, {57, 1, mib.DeltaCheck}, {57, 1, 0}, {53, 1, mib.DeltaCheck}, {0, 0, 0}, {101, 1, mib.RangeCheck}, {105, 1, mib.DeltaCheck}},
		// With a low limit the value must move, and with a negative one the sign counts.
		"0.1|5":  {{50, 1, 0}, {50, 1, mib.DeltaCheck}, {49, 1, 0}},
		"-0.1|1": {{50, 1, 0}, {60, 1, 0}, {59, 1, 0}, {57, 1, mib.DeltaCheck}},
	} {
		d := open(t, jumpy+"ocp A|2|D|"+limits).NewDecoder()
		for i, step := range steps {
			p, err := d.Decode(packet(t, 25, []byte{step.raw, step.on}))
			require.NoError(t, err)
			assert.Equal(t, step.want, p.Samples[0].Failed, "%s, step %d", limits, i)
			assert.Equal(t, step.want == mib.DeltaCheck, p.Samples[0].Limit == mib.HardLimit)
		}
	}
}

const steady = fixed + `plf A|1|16|0
	ccf SWITCH||||||8|4|1
	ccf OTHER||||||8|4|1
	cvs 7|C|V|0|20
	cve 7|A|R|||S
	cvp SWITCH|C|7
	`

func TestStatusConsistency(t *testing.T) {
	for _, asked := range []string{"pcf A||||3|4||||||||Y", "pcf A||||3|4\nocf A|1|1|U|I\nocp A|1|C"} {
		d := open(t, steady+asked).NewDecoder()
		alarm := func(second pus.Time, raw byte) bool {
			p, err := d.DecodeTM(pus.TM{APID: 1, Service: 3, Subtype: 25, Time: second * pus.Second, Data: []byte{raw}})
			require.NoError(t, err)
			require.Equal(t, p.Samples[0].Limit == mib.HardLimit, p.Samples[0].Failed == mib.ConsistencyCheck)
			return p.Samples[0].Limit != mib.InLimits
		}
		assert.Equal(t, []bool{false, true, true, false}, []bool{alarm(1, 0), alarm(2, 1), alarm(3, 1), alarm(4, 0)})
		require.NoError(t, d.Commanded("OTHER", 5*pus.Second))
		assert.True(t, alarm(6, 1), "that command does not name it")
		require.NoError(t, d.Commanded("SWITCH", 10*pus.Second))
		assert.Equal(t, []bool{false, false, true}, []bool{alarm(30, 2), alarm(31, 2), alarm(32, 0)})
		require.NoError(t, d.Acknowledge("A"))
		assert.False(t, alarm(33, 0))
	}
}

func TestAValueOffItsCurveStillHasARawOne(t *testing.T) {
	d := open(t, fixed+`pcf MODE||||3|4||||S|R|1
		pcf A||||3|4||MODE||||||||||7
		plf MODE|1|16|0
		plf A|1|17|0
		txf 1
		txp 1|0|0|OFF
		ocf MODE|1|1|U|I
		ocp MODE|1|H|0`).NewDecoder()
	assert.Equal(t, "MODE=****?!hard A=5", decode(t, d, "07 05"))
}

func TestASinglePrecisionValueMeetsTheEndOfItsCurve(t *testing.T) {
	d := open(t, fixed+"pcf A||||5|1||||N|R|1\nplf A|1|16|0\ncaf 1||R|R\ncap 1|0|0\ncap 1|0.1|5").NewDecoder()
	assert.Equal(t, "A=5", decode(t, d, "3DCCCCCD"))
	assert.Equal(t, "A=****?", decode(t, d, "3DCCCCCE"))
}

func TestWhatASpreadsheetMayHaveSpoiltIsNoted(t *testing.T) {
	db := open(t, "pcf A||||3|12||||N|R|1\nocf A|1|1\ncaf 1||R|U|D\ncap 1|100|-20\ncap 1|4.000|80.125\ncaf 2||R|R\ncap 2|0|0\ncap 2|4.000|1")
	assert.Equal(t, []mib.Problem{
		{File: "cap.dat", Line: 2, Text: "CAP_XVALS 4.000 is read as 4; if the point marks thousands, take it out"},
		{File: "ocf.dat", Line: 1, Text: "A has no rows in ocp.dat, so it is not checked"},
	}, db.Problems())
}

func TestAStageThatOnlyVerifiesExplainsNoChange(t *testing.T) {
	d := open(t, strings.Replace(steady, "|||S", "|||V", 1)+"pcf A||||3|4||||||||Y").NewDecoder()
	require.NoError(t, d.Commanded("SWITCH", pus.Second))
	assert.Equal(t, []string{"A=0!ok", "A=1!hard"}, []string{decode(t, d, "00"), decode(t, d, "01")})
}
