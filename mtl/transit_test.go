package mtl_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/route"
)

// routed is a timeline at APID 1 behind a router, with a unit at APID 2 that is
// busy at first.
type routed struct {
	*mtl.Timeline
	t             *testing.T
	router        *route.Router
	reports, unit pustest.Recorder
	holds         []uint16
	now           pus.Time
}

func newRouted(t *testing.T, subschedule uint16, tcs ...pus.TC) *routed {
	r := &routed{t: t}
	r.unit.Refuse = pus.ErrFull
	var err error
	r.router, err = route.New(route.Config{APID: 1, Reports: &r.reports})
	require.NoError(t, err)
	r.Timeline, err = mtl.New(mtl.Config{
		APID: 1, Commands: r.router.Port(pus.SourceTimeline), Reports: &r.reports,
		OnHold: func(n uint16) { r.holds = append(r.holds, n) },
	})
	require.NoError(t, err)
	r.router.Attach(1, pus.ReceiverFunc(func(packet []byte) error {
		tc, err := pus.HerschelPlanck().DecodeTC(packet)
		require.NoError(t, err)
		assert.Equal(t, tc.Service != mtl.Service, r.Delivering() == subschedule)
		if tc.Service != mtl.Service {
			r.Stop() // as a change of mode would
			return nil
		}
		return r.HandleTC(tc)
	}))
	r.router.Attach(2, &r.unit)
	require.NoError(t, r.Enable(mtl.Selection{Subschedules: []uint16{0, subschedule}}))
	for i, tc := range tcs {
		tc.Count = uint16(i)
		require.NoError(t, r.Insert(0, subschedule, tc))
	}
	r.run(pus.Second / 2)
	return r
}

func (r *routed) run(span pus.Time) {
	for end := r.now + span; r.now < end; {
		r.now += pus.Second / 4
		r.Tick(r.now)
		r.router.Tick(r.now)
	}
}

// drain frees the unit, and returns how many commands it has taken.
func (r *routed) drain() int {
	r.unit.Refuse = nil
	r.run(pus.Second)
	return len(r.unit.Packets)
}

var toUnit = pus.Ping().To(2)

func TestGEF169ACommandGrowsOverdueOnItsWay(t *testing.T) {
	r := newRouted(t, 1, toUnit, toUnit)
	r.run(pus.Second / 2)
	assert.Empty(t, r.reports.Events)
	r.run(3 * pus.Second)
	assert.Equal(t, 2, r.drain())
	assert.Equal(t, []uint16{mtl.EventOverdue, mtl.EventOverdue}, r.reports.EventIDs())

	r = newRouted(t, 300, toUnit, toUnit)
	r.run(3 * pus.Second)
	assert.Zero(t, r.drain())
	assert.Equal(t, []uint16{mtl.EventOverdue, mtl.EventSkipped}, r.reports.EventIDs())
	assert.False(t, r.SubscheduleEnabled(300))
	assert.Equal(t, []uint16{300}, r.holds)
}

func TestGEF146AHoldReachesWhatIsOnItsWay(t *testing.T) {
	disable := func(subschedules []uint16, apids ...pus.APID) func(*mtl.Timeline) {
		return func(tl *mtl.Timeline) {
			require.NoError(t, tl.Disable(mtl.Selection{Subschedules: subschedules, APIDs: apids}))
		}
	}
	for name, c := range map[string]struct {
		act     func(*mtl.Timeline)
		arrives int
		holds   []uint16
	}{
		"stop":                {act: (*mtl.Timeline).Stop},
		"clear":               {act: (*mtl.Timeline).Clear},
		"reset":               {act: (*mtl.Timeline).Reset},
		"all":                 {act: disable(nil)},
		"its subschedule":     {act: disable([]uint16{1}), holds: []uint16{1}},
		"its APID":            {act: disable(nil, 2)},
		"both":                {act: disable([]uint16{1}, 2)},
		"another subschedule": {disable([]uint16{2}), 1, []uint16{2}},
		"another APID":        {act: disable([]uint16{1}, 3), arrives: 1},
	} {
		r := newRouted(t, 1, toUnit)
		c.act(r.Timeline)
		assert.Equal(t, c.arrives, r.drain(), name)
		assert.Len(t, r.reports.Events, 1-c.arrives, name)
		assert.Equal(t, c.holds, r.holds, name)
	}
}

func TestAStoredHoldSparesWhatCameBeforeIt(t *testing.T) {
	for _, hold := range []pus.TC{mtl.DisableSubschedules(300), pus.Ping()} {
		r := newRouted(t, 300, toUnit, hold, toUnit)
		assert.Equal(t, 1, r.drain())
		assert.Empty(t, r.holds)
	}
}

func TestGEF144ARefusalOnTheWayDisablesATransientSubschedule(t *testing.T) {
	r := newRouted(t, 300, toUnit, toUnit)
	r.unit.Refuse = pus.ErrUnreachable
	r.run(pus.Second / 4)
	assert.Equal(t, []uint16{mtl.EventRefused, mtl.EventSkipped}, r.reports.EventIDs())
	assert.False(t, r.SubscheduleEnabled(300))

	r = newRouted(t, 300, toUnit)
	r.drain()
	r.Undelivered(pus.Ref{PacketID: 0x1802}, pus.ErrUnreachable)
	assert.True(t, r.SubscheduleEnabled(300), "that was not the timeline's")
	r.Undelivered(pus.RefOf(r.unit.Packets[0]), pus.ErrUnreachable)
	assert.False(t, r.SubscheduleEnabled(300))
}
