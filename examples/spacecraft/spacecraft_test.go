package spacecraft_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/spacecraft"
	. "github.com/lagrange/lagrange/internal/missiontest"
	"github.com/lagrange/lagrange/pus"
)

var missions = []spacecraft.Mission{spacecraft.Herschel, spacecraft.Planck}

func TestAHealthySpacecraftSendsOnlyHousekeeping(t *testing.T) {
	for _, mission := range missions {
		for _, launch := range []bool{false, true} {
			b := NewRig(t, spacecraft.Config{Mission: mission, Launch: launch, StartTime: 1 << 31})
			before := b.State()
			b.Run(time.Hour)
			assert.Equal(t, before, b.State())
			gaps := pus.NewGapDetector(pus.HerschelPlanck())
			for _, tm := range b.TM {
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
		b := NewRig(t, spacecraft.Config{Mission: mission})
		for _, u := range b.Units() {
			for _, apid := range u.APIDs {
				b.MustSend(pus.Ping().To(apid))
				b.Run(time.Second)
				assert.Equal(t, 1, b.Count(apid, 17, 2), u.Name)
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
