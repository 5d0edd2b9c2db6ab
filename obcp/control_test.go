package obcp_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

func TestGEF167AStoppedServiceStartsNothing(t *testing.T) {
	for _, restart := range []func(*rig){(*rig).Reset, func(r *rig) { require.NoError(t, r.HandleTC(pus.TC{Service: 18, Subtype: 21})) }} {
		r := start(t, idle)
		require.NoError(t, r.HandleTC(pus.TC{Service: 18, Subtype: 22}))
		assert.ErrorIs(t, r.Err(1), obcp.ErrStopped)
		assert.False(t, r.Running())
		assert.ErrorIs(t, r.HandleTC(obcp.Start(1)), pus.ErrState)
		restart(r)
		assert.Empty(t, r.Active())
		assert.NoError(t, r.Start(1))
	}
}

func TestParametersKeepTheirLimits(t *testing.T) {
	side := obcp.Param{Name: "side", Default: 1, Min: 1, Max: 2, Once: true}
	var seen []uint64
	r := newRig(t, obcp.Procedure{Params: []obcp.Param{side}, Run: func(p *obcp.Proc) {
		for range 2 {
			p.Wait(time.Second)
			seen = append(seen, p.Param(side))
		}
	}})
	assert.ErrorContains(t, r.Start(1, obcp.Args(0)...), "side of procedure 0x0001 is 0, want at least 1")
	require.NoError(t, r.Start(1))
	require.NoError(t, r.SetParams(1, obcp.Args(2)...))
	r.run(1500 * time.Millisecond)
	assert.ErrorIs(t, r.SetParams(1, obcp.Args(1)...), pus.ErrState)
	r.run(2 * time.Second)
	assert.Equal(t, []uint64{2, 2}, seen)
}

func TestAScriptTakesTheParametersOfWhatItReplaces(t *testing.T) {
	r := newRig(t, obcp.Procedure{Params: []obcp.Param{{Name: "n"}}, Run: idle})
	code, err := obcp.Script{}.Code(pus.HerschelPlanck())
	require.NoError(t, err)
	require.NoError(t, r.Load(1, code))
	saved, err := r.MarshalBinary()
	require.NoError(t, err)
	require.NoError(t, r.UnmarshalBinary(saved))
	assert.NoError(t, r.Start(1, obcp.Args(5)...))
}
