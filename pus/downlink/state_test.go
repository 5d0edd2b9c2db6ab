package downlink_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
)

func TestARestartLosesNothingThatWasOnItsWay(t *testing.T) {
	r := newRig(t, pus.HerschelPlanck(), 5000, false)
	r.make(9, event, routine)
	r.SetContact(true)
	r.run(7, essential, event)
	stores, _ := r.memory.MarshalBinary()
	queued, err := r.MarshalBinary()
	require.NoError(t, err)
	require.Greater(t, r.Counts().Live+r.Counts().Dumped, r.Counts().Received)

	next := newRig(t, r.profile, 150_000, false)
	require.NoError(t, next.memory.UnmarshalBinary(stores))
	assert.ErrorIs(t, next.UnmarshalBinary(queued[1:]), pus.ErrCorrupt)
	require.NoError(t, next.UnmarshalBinary(queued))
	next.SetContact(true)
	next.run(5)
	assert.ElementsMatch(t, r.made, append(r.ground.Packets, next.ground.Packets...))
}
