package clock_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
)

func TestPUSCTimeReports(t *testing.T) {
	r := pustest.NewRig(t, pustest.PUSC())
	c := pustest.Must(clock.New(clock.Config{Profile: r.Profile, Out: r.Sink()}))
	r.HandleService(clock.Service, c)
	run := func(from, to pus.Time) string {
		for s := from; s <= to; s++ {
			c.Tick(s * pus.Second)
		}
		return r.Heard()
	}
	assert.Equal(t, pustest.Spaced("0,0 06 000000010000; 0,0 06 000000410000"), run(1, 70), "64 s is the first period of a minute or more")
	r.Play(9, pustest.S(1, "09", "1,2 0005"), pustest.S(3, "0020", "1,2 0004"), pustest.S(10, "000000000000 000000010000", "1,2 0004"))
	assert.Empty(t, r.Do(clock.SetRate(1)))
	assert.Equal(t, pustest.Spaced("0,0 01 000000470000; 0,0 01 000000490000"), run(71, 74))
	at, exponent, err := clock.ParseTimeReport(r.Profile, r.TMs[1])
	require.NoError(t, err)
	assert.Equal(t, 73*pus.Second, at)
	assert.EqualValues(t, 1, exponent)
}

func TestClocksAreSetAndComparedUnderEitherBodies(t *testing.T) {
	assert.Equal(t, "131 0020", pustest.Wire(t, pustest.PUSC(), clock.Synchronise(0x20)))
	pustest.BothBodies(t, func(t *testing.T, p pus.Profile) {
		host, far := pustest.NewRig(t, p), pustest.NewRig(t, p)
		c, unit := pustest.Must(clock.New(clock.Config{Profile: p})), new(clock.Unit)
		c.Connect(host.App, pus.CommanderFunc(func(tc pus.TC) (pus.Ref, error) {
			require.Empty(t, far.Do(tc))
			return pus.Ref{}, nil
		}))
		unit.SetProfile(p)
		unit.Connect(far.App)
		host.HandleService(clock.Service, c)
		far.HandleService(clock.Service, unit)

		set := clock.Set(0, 100*pus.Second)
		require.Equal(t, "5,1 0150", host.Do(set))
		text, _ := c.DescribeEvent(pustest.Must(pus.ParseEvent(host.TMs[0])), pus.Names{})
		assert.Equal(t, "the clock moves by 100 s", text)
		assert.Equal(t, "move the clock by 100 s", pustest.Words(t, c, set, pus.Names{}))
		assert.Equal(t, "verify the clock of camera", pustest.Words(t, c, clock.Verify(0x20), pustest.Names()))
		assert.Equal(t, "ask computer for its time", pustest.Words(t, unit, clock.ReportTime(), pustest.Names()))

		host.Do(clock.Synchronise(0x20))
		host.Do(clock.Verify(0x20))
		for now := pus.Second; now <= 2*pus.Second; now += pus.Second {
			unit.Tick(now)
			c.Tick(now)
		}
		for _, r := range []*pustest.Rig{host, far} {
			require.NotEmpty(t, r.Heard())
			assert.Equal(t, 102*pus.Second, pustest.Must(clock.ParseTime(r.TMs[0])))
		}
	})
}
