package thermal

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
)

func TestTheFunctionNumbersAreConfiguration(t *testing.T) {
	for _, marks := range []uint8{0x2A, 0x2B} {
		cfg := newRig(t, false).cfg
		cfg.Function, cfg.MarkFunction = 0x2A, marks
		c, err := New(cfg)
		require.NoError(t, err)
		own := c.Commands()
		assert.Equal(t, []byte{0x2A, 4, 0, 0, 0, 1}, own.SetSurvival(true).Data)
		assert.Equal(t, []byte{marks, 25, 0, 0, 3, 9}, own.MarkOff(0x309).Data)
		for _, tc := range []pus.TC{
			own.MarkOff(0x309), own.MarkOn(0x309), own.EnableLoop(1, false), own.SelectHeater(1, true),
			own.SetBands(1, Band{10, 14}, Band{-15, -11}), own.SetSurvival(true),
		} {
			words, known := c.DescribeTC(tc, pus.Names{})
			assert.True(t, known, "%v", tc)
			assert.NoError(t, c.HandleTC(tc), words)
			for _, tc.Data[0] = range []uint8{Function, MarkFunction} {
				_, known = c.DescribeTC(tc, pus.Names{})
				assert.False(t, known, words)
				assert.ErrorIs(t, c.HandleTC(tc), pus.ErrData, words)
			}
		}
	}
}
