package mib_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestASizeIsWantedOnlyOfAFixedLayout(t *testing.T) {
	const parameter = "pcf A||||3|4\nplf A|1|16|0\nvpd 1|1|A\n"
	for tables, want := range map[string]string{
		fixed + "tpcf 1||20":    "",
		fixed + "tpcf 1||96":    "", // with the 76 bytes of SCOS-2000
		fixed + "tpcf 1||22":    "SPID 1 has 20 bytes, where tpcf.dat says 22",
		variable + "tpcf 1||22": "",
	} {
		p, err := open(t, parameter+tables).NewDecoder().Decode(packet(t, 25, []byte{1, 2}))
		require.NoError(t, err)
		assert.Equal(t, want, p.Warning, tables)
	}
}

func TestOccurrencesAreAMillisecondApartByDefault(t *testing.T) {
	p, err := open(t, fixed+"pcf A||||3|4\nplf A|1|16|0|2|8|-5").NewDecoder().Decode(packet(t, 25, []byte{1, 2}))
	require.NoError(t, err)
	assert.Equal(t, []time.Duration{-5 * time.Millisecond, -4 * time.Millisecond}, []time.Duration{p.Samples[0].Offset, p.Samples[1].Offset})
}

func TestADeducedValueHasTheByteOrderOfItsModel(t *testing.T) {
	db := open(t, variable+"pcf ID||||3|4\npcf V||||11|0\npcf M||9||3|12|||||||||||||||||L\nvpd 1|1|ID||||Y\nvpd 1|2|V")
	assert.Equal(t, "ID=9 V=513", decode(t, db.NewDecoder(), "09 01 02"))
}
