package mil1553_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	. "github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
)

func TestTheFunctionNumberIsConfiguration(t *testing.T) {
	c := newRig(t, func(cfg *Config) { cfg.Function = 0x2A }).Controller
	own := c.Commands()
	assert.Equal(t, []byte{0x2A, 2, 0, 0, 0, 2}, own.SelectSide(SideB).Data)
	for _, tc := range []pus.TC{
		own.Configure(hfi, 0, Vital), own.SetRetries(hfi, 3), own.SelectSide(SideB), own.SetHealth(SideA, false), own.SelectProfile(0),
		own.SetRecovery(Recovery{Suspend: time.Second, HoldOff: time.Second, Glitches: 5}), own.SetTMCheck(hfi, time.Minute, 7), own.SetWrapDelay(lfi, 2),
	} {
		words, known := c.DescribeTC(tc, pus.Names{})
		assert.True(t, known, "%v", tc)
		assert.NoError(t, c.HandleTC(tc), words)
		tc.Data[0] = Function
		_, known = c.DescribeTC(tc, pus.Names{})
		assert.False(t, known, words)
		assert.ErrorIs(t, c.HandleTC(tc), pus.ErrData, words)
	}
}
