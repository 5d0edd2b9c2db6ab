package pcdu_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
)

func TestAMissionsOwnFunctionAndItsWords(t *testing.T) {
	var out pustest.Recorder
	u, err := pcdu.New(pcdu.Config{Function: 7, Reports: &out, LCLs: []pcdu.LCL{{ID: 1, Name: "camera"}, {ID: 2, On: true}}})
	require.NoError(t, err)
	own := pcdu.Commands{Function: 7}
	assert.Equal(t, own, u.Commands())
	assert.Equal(t, []byte{7, 5, 0, 0, 0, 1}, own.On(1).Data)
	assert.ErrorIs(t, u.HandleTC(pcdu.On(1)), pus.ErrData)
	require.NoError(t, u.HandleTC(own.On(1)))

	for want, tc := range map[string]pus.TC{
		"switch on LCL 1 (camera)": own.On(1), "switch off LCL 2": own.Off(2), "switch off LCL 3 (unknown)": own.Off(3), "": pcdu.On(1),
	} {
		got, _ := u.DescribeTC(tc, pus.Names{})
		assert.Equal(t, want, got)
	}
	require.NoError(t, u.SetShort(1, true))
	u.Tick(0)
	u.Shed()
	var words []string
	for _, e := range append(out.Events, pus.Event{ID: 1}) {
		text, _ := u.DescribeEvent(e, pus.Names{})
		words = append(words, text)
	}
	assert.Equal(t, []string{"over-current trips LCL 1 (camera)", "loads are shed: 1 LCL opens", ""}, words)
}
