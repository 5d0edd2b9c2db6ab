package route_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/route"
)

func TestMaxWaitGivesLowPrioritiesAShare(t *testing.T) {
	for wait, want := range map[time.Duration][]int{0: {20, 21}, 2 * time.Second: {4, 8}} {
		r := newRig(t, route.Config{Rate: 2, MaxWait: wait})
		for range 20 {
			require.NoError(t, r.send(pus.SourceTimeline, unit))
		}
		require.NoError(t, r.send(pus.SourceProcedure, unit))
		require.NoError(t, r.send(pus.SourceProcedure, unit))
		r.run(12)
		var places []int
		for i, tc := range r.decode(&r.unit) {
			if tc.Source == pus.SourceProcedure {
				places = append(places, i)
			}
		}
		assert.Equal(t, want, places, "MaxWait %v", wait)
	}
}

func TestMaxWaitNeverPassesFDIR(t *testing.T) {
	r := newRig(t, route.Config{Rate: 2, MaxWait: time.Second})
	require.NoError(t, r.send(pus.SourceGround, unit))
	for range 10 {
		require.NoError(t, r.send(pus.SourceFDIR, unit))
	}
	r.run(6)
	assert.Equal(t, pus.SourceGround, r.decode(&r.unit)[10].Source)
}

type escort struct {
	veto     error
	outcomes []error
}

func (e *escort) Check(pus.Time) error { return e.veto }

func (e *escort) Deliver(attempt func() error) error {
	err := attempt()
	if pus.CodeOf(err) != pus.CodeFull {
		e.outcomes = append(e.outcomes, err)
	}
	return err
}

func TestAnEscortWithdrawsItsCommandOrLearnsItsFate(t *testing.T) {
	var released []pus.Source
	r := newRig(t, route.Config{NoReleaseLog: true, OnRelease: func(s pus.Source, _ []byte) { released = append(released, s) }})
	send := func() *escort {
		e := new(escort)
		_, err := r.Port(pus.SourceRoutine).(pus.EscortCommander).SendEscorted(pus.Ping().To(unit), e)
		require.NoError(t, err)
		return e
	}
	r.unit.Refuse = pus.ErrFull
	first, second := send(), send()
	r.run(1)
	second.veto = pus.ErrState
	r.run(1)
	assert.Equal(t, 1, r.Pending(), "withdrawn from behind one that waits")
	assert.Len(t, r.reports.Reports, 1)
	r.unit.Refuse = nil
	r.run(1)
	assert.Equal(t, []error{nil}, first.outcomes)
	assert.Empty(t, second.outcomes)

	lost := send()
	r.Reset()
	assert.ErrorIs(t, lost.outcomes[0], pus.ErrUnreachable)
	assert.Len(t, released, 3)
}

func TestUnderPUSCOnlyARoutingFailureIsReported(t *testing.T) {
	p := pus.PUSC()
	p.Bodies = pus.PUSCBodies()
	r := newRig(t, route.Config{Profile: p})
	require.NoError(t, r.send(pus.SourceFDIR, 0x123))
	r.run(1)
	require.Len(t, r.reports.Reports, 1)
	assert.True(t, r.reports.Reports[0].Is(1, 10))
}
