package spacecraft_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/pus"
)

var missions = []spacecraft.Mission{spacecraft.Herschel, spacecraft.Planck}

// bench is a spacecraft with a record of its telemetry.
type bench struct {
	*spacecraft.Spacecraft
	t  *testing.T
	tm []pus.TM
}

func newBench(t *testing.T, cfg spacecraft.Config) *bench {
	s, err := spacecraft.New(cfg)
	require.NoError(t, err)
	t.Cleanup(s.Close)
	b := &bench{Spacecraft: s, t: t}
	s.Watch(spacecraft.Watcher{Telemetry: func(tm pus.TM) { b.tm = append(b.tm, tm.Clone()) }})
	return b
}

func (b *bench) inject(f spacecraft.Fault) func() {
	mend, err := b.Inject(f)
	require.NoError(b.t, err)
	return mend
}

func (b *bench) send(tcs ...pus.TC) {
	for _, tc := range tcs {
		_, err := b.Send(tc)
		require.NoError(b.t, err)
	}
	b.Run(time.Second)
}

// events returns the IDs of the events from apid that lie from low to high.
func (b *bench) events(apid pus.APID, low, high uint16) (ids []uint16) {
	for _, tm := range b.tm {
		if e, err := pus.ParseEvent(tm); err == nil && tm.APID == apid && e.ID >= low && e.ID <= high {
			ids = append(ids, e.ID)
		}
	}
	return ids
}

func (b *bench) count(apid pus.APID, service, subtype uint8) (n int) {
	for _, tm := range b.tm {
		if tm.APID == apid && tm.Is(service, subtype) {
			n++
		}
	}
	return n
}

func TestAHealthySpacecraftSendsOnlyHousekeeping(t *testing.T) {
	for _, mission := range missions {
		for _, launch := range []bool{false, true} {
			b := newBench(t, spacecraft.Config{Mission: mission, Launch: launch, StartTime: 1 << 31})
			before := b.State()
			b.Run(time.Hour)
			assert.Equal(t, before, b.State())
			gaps := pus.NewGapDetector(pus.HerschelPlanck())
			for _, tm := range b.tm {
				require.True(t, tm.Is(3, 25) || tm.APID == pus.TimeAPID, "%s: %v % X", mission, tm, tm.Data)
				require.Zero(t, gaps.Missing(pus.Header{APID: tm.APID, Count: tm.Count}))
				if tm.APID != pus.TimeAPID {
					require.InDelta(t, 1800, tm.Time.Sub(1<<31*pus.Second).Seconds(), 1800, "%v", tm)
				}
			}
		}
	}
}

func TestEveryUnitAnswersOverTheBus(t *testing.T) {
	for _, mission := range missions {
		b := newBench(t, spacecraft.Config{Mission: mission})
		for _, u := range b.Units() {
			for _, apid := range u.APIDs {
				b.send(pus.Ping().To(apid))
				b.Run(time.Second)
				assert.Equal(t, 1, b.count(apid, 17, 2), u.Name)
			}
		}
	}
}

func BenchmarkNew(b *testing.B) {
	for b.Loop() {
		s, err := spacecraft.New(spacecraft.Config{Mission: spacecraft.Planck})
		require.NoError(b, err)
		s.Close()
	}
}

func BenchmarkIdleHour(b *testing.B) {
	s, err := spacecraft.New(spacecraft.Config{Mission: spacecraft.Planck})
	require.NoError(b, err)
	defer s.Close()
	for b.Loop() {
		s.Run(time.Hour)
	}
	b.ReportMetric(s.Elapsed().Seconds()/b.Elapsed().Seconds(), "x-real-time")
}
