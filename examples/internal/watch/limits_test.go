package watch_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/internal/watch"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/route"
)

// bare is a router and a power unit, under a watch that may be told of other limits than they have.
type bare struct {
	*watch.Watch
	router *route.Router
	unit   *pcdu.Unit
	now    time.Duration
}

func newBare(routing route.Config, line pcdu.LCL, told watch.Config) *bare {
	const computer, step = 0x010, time.Second / 4
	b, profile := &bare{}, pus.HerschelPlanck()
	app := must(pus.NewApp(pus.AppConfig{APID: computer, Out: pus.ReceiverFunc(func(packet []byte) error {
		b.Observe(must(profile.DecodeTM(packet)))
		return nil
	})}))
	routing.APID, routing.Reports = computer, app
	routing.OnRelease = func(source pus.Source, packet []byte) { b.Released(source, packet) }
	routing.Deliver = func(to pus.Receiver, packet []byte) error { return b.Deliver(to, packet) }
	b.router, b.unit = must(route.New(routing)), must(pcdu.New(pcdu.Config{Reports: app, LCLs: []pcdu.LCL{line}}))
	b.router.Attach(computer, app)
	b.router.Attach(camera, pus.ReceiverFunc(func([]byte) error { return nil }))
	told.Profile, told.Step, told.APIDs, told.Router, told.Power = profile, step, []pus.APID{computer}, b.router, b.unit
	told.Elapsed, told.OnBoard = func() time.Duration { return b.now }, func() pus.Time { return 0 }
	b.Watch = watch.New(told)
	return b
}

func (b *bare) run(d time.Duration) []string {
	for end := b.now + d; b.now < end; b.Tick() {
		b.now += time.Second / 4
		b.Begin()
		b.router.Tick(pus.Time(0).Add(b.now))
		b.unit.Tick(pus.Time(0).Add(b.now))
	}
	return kinds(b.Findings())
}

// The line should have a limit of 2 A, which is 56 W.
func TestALineTripsOverItsLimitAndOnlyThen(t *testing.T) {
	for _, c := range []struct {
		limit, watts float64
		on           bool
		want         []string
	}{
		{2, 56, true, nil}, {2, 57, false, nil},
		{3, 57, true, []string{"no trip"}}, {0, 57, true, []string{"no trip"}}, {1, 55, false, []string{"early trip"}},
	} {
		line := pcdu.LCL{ID: 1, On: true, Limit: c.limit, Draws: []pcdu.Draw{pcdu.Watts(c.watts)}}
		b := newBare(route.Config{}, line, watch.Config{PowerConfig: pcdu.Config{LCLs: []pcdu.LCL{{ID: 1, Limit: 2}}}})
		assert.Equal(t, c.want, b.run(10*time.Second), "%+v", c)
		assert.Equal(t, c.on, b.unit.IsOn(1), "%+v", c)
	}
}

func TestABacklogMayNotStarveAProcedure(t *testing.T) {
	const maxWait = 5 * time.Second
	for _, apid := range []pus.APID{0, camera} {
		for has, want := range map[time.Duration][]string{maxWait: nil, 0: {"starved"}, 6 * maxWait: {"starved"}} {
			b := newBare(route.Config{Rate: 4, MaxWait: has}, pcdu.LCL{ID: 1}, watch.Config{MaxWait: maxWait})
			for i := range 200 {
				source := pus.SourceTimeline
				if i >= 195 {
					source = pus.SourceProcedure
				}
				tc := pus.Ping().To(apid)
				tc.Source, tc.Count = source, uint16(i)
				_, err := b.router.Port(source).Send(tc)
				require.NoError(t, err)
			}
			assert.Equal(t, want, b.run(time.Minute), "to %v, with a MaxWait of %v", apid, has)
		}
	}
}
