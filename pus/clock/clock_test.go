package clock_test

import (
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
)

const second, cooler = pus.Second, pus.APID(0x680)

// newClocks returns a central clock that is 1000 s ahead of steady time, and a unit.
func newClocks(t testing.TB, cfg clock.Config) (*clock.Central, *clock.Unit, *pustest.Recorder) {
	central, err := clock.New(cfg)
	require.NoError(t, err)
	out, unit := new(pustest.Recorder), new(clock.Unit)
	central.Connect(out, out)
	central.Set(0, 1000*second)
	unit.Connect(out)
	return central, unit, out
}

func TestLayouts(t *testing.T) {
	for subtype, c := range map[uint8]struct {
		tc  pus.TC
		hex string
	}{
		3: {clock.Synchronise(cooler), "0680"}, 4: {clock.Arm(), ""}, 5: {clock.TimeCode(second + 2), "00000001 0002"},
		6: {clock.Verify(cooler), "0680"}, 7: {clock.ReportTime(), ""}, 10: {clock.Set(1, second), "000000000001 000000010000"},
	} {
		assert.True(t, c.tc.Is(9, subtype), c.tc)
		assert.Equal(t, testenv.Hex(t, c.hex), append([]byte{}, c.tc.Data...))
	}
}

func TestAUnitIsSynchronisedToTheTickAndVerified(t *testing.T) {
	const step = second / 4
	for _, latency := range []pus.Time{0, step, 3 * step, second, 9 * step} {
		central, unit, out := newClocks(t, clock.Config{Latency: latency.Sub(0)})
		central.Set(0, 1000*second+123)
		arrivals := map[pus.Time][]pus.TC{}
		for now := pus.Time(0); now < 12*second; now += step {
			out.Commands = nil
			central.Tick(now)
			unit.Tick(now)
			arrivals[now+latency] = out.Commands
			for _, tc := range arrivals[now] {
				assert.Equal(t, cooler, tc.APID)
				require.NoError(t, unit.HandleTC(tc))
			}
			if tc, ok := map[pus.Time]pus.TC{2 * step: clock.Synchronise(cooler), 6 * second: clock.Verify(cooler)}[now]; ok {
				require.NoError(t, central.HandleTC(tc))
			}
		}
		assert.True(t, unit.Synchronised())
		assert.Equal(t, 1012*second+123, unit.OnBoard(12*second), latency)
		want := ((1008+latency/second)*second + 123).Append(nil)
		assert.Equal(t, []pus.TM{{Service: 9, Subtype: 8, Data: want}, {Service: 9, Subtype: 9, Data: want}}, out.Reports)
	}
}

func TestAUnitTakesOneAnnouncedTimeCodeAtThePulse(t *testing.T) {
	_, unit, _ := newClocks(t, clock.Config{})
	unit.Tick(5*second + 9)
	assert.ErrorIs(t, unit.HandleTC(clock.TimeCode(70*second)), clock.ErrNotArmed)
	require.NoError(t, unit.HandleTC(clock.Arm()))
	require.NoError(t, unit.HandleTC(clock.TimeCode(70*second)))
	assert.ErrorIs(t, unit.HandleTC(clock.TimeCode(0)), clock.ErrNotArmed)
	assert.Equal(t, 6*second-1, unit.OnBoard(6*second-1))
	assert.Equal(t, 70*second, unit.OnBoard(6*second))
	unit.Tick(9 * second)
	assert.Equal(t, 73*second, unit.OnBoard(9*second))
	unit.Reset()
	assert.Equal(t, second, unit.OnBoard(10*second))
	assert.False(t, unit.Synchronised())
}

func TestGroundStepsTheClock(t *testing.T) {
	central, _, out := newClocks(t, clock.Config{})
	require.NoError(t, central.HandleTC(clock.Set(50*second, 49*second)))
	assert.ErrorIs(t, central.HandleTC(clock.Set(1000*second, 0)), pus.ErrData)
	assert.ErrorIs(t, central.HandleTC(clock.Set(0, pus.MaxTime)), pus.ErrData)
	assert.Equal(t, 1004*second, central.OnBoard(5*second))
	assert.Equal(t, []pus.Event{{Severity: pus.Info, ID: 0x150, Params: 0xFFFFFFFF_FFFF0000}}, out.Events)
	assert.Equal(t, pus.MaxTime, central.OnBoard(pus.MaxTime))
}

func TestTimePackets(t *testing.T) {
	for _, profile := range []pus.Profile{pus.HerschelPlanck(), pus.PUSC(), pus.CCSDS()} {
		link := new(pustest.Recorder)
		central, _, _ := newClocks(t, clock.Config{Profile: profile, Out: link, Period: 10 * time.Second})
		for _, s := range []pus.Time{3, 12, 14, 23} {
			central.Tick(s * second)
		}
		require.Len(t, link.Packets, 3)
		assert.Equal(t, testenv.Hex(t, "0000 C002 0009 00 2E 000003FF 0000"), link.Packets[2][:14])
		link.Refuse = pus.ErrFull
		central.Tick(99 * second)
		assert.EqualValues(t, 1, central.Dropped())
	}
}

func TestAnExchangeWaitsForRoomOrIsReported(t *testing.T) {
	central, _, out := newClocks(t, clock.Config{MaxQueued: 1})
	require.NoError(t, central.Synchronise(cooler))
	assert.ErrorIs(t, central.Verify(cooler), pus.ErrFull)
	out.Refuse = pus.ErrFull
	central.Tick(second)
	out.Refuse = nil
	central.Tick(2 * second)
	assert.Equal(t, []pus.TC{clock.Arm().To(cooler), clock.TimeCode(1003 * second).To(cooler)}, out.Commands)

	require.NoError(t, central.Verify(cooler))
	out.Refuse = pus.ErrAPID
	central.Tick(3 * second)
	assert.Equal(t, []pus.Event{{Severity: pus.Exception, ID: 0x151, Params: 0x0680 << 48}}, out.Events)
	assert.Empty(t, out.Reports)
}

func TestGEF079TimeSurvivesAReset(t *testing.T) {
	central, _, out := newClocks(t, clock.Config{})
	require.NoError(t, central.Verify(cooler))
	central.Reset()
	central.Tick(second)
	assert.Equal(t, 1001*second, central.OnBoard(second))
	assert.Empty(t, out.Commands)
	assert.Equal(t, []uint16{0x151}, out.EventIDs())
}

func TestSavedStateVersion1(t *testing.T) {
	sample, err := os.ReadFile("testdata/central.v1")
	require.NoError(t, err)
	const saved = 1_700_000_000*second + second/2
	central, _, _ := newClocks(t, clock.Config{})
	require.NoError(t, central.UnmarshalBinary(sample))
	assert.ErrorIs(t, central.UnmarshalBinary(state.Seal("clock", 1, []byte{1})), pus.ErrCorrupt)
	assert.Equal(t, saved, central.OnBoard(77*second))
	central.Tick(77 * second)
	assert.Equal(t, saved+second, central.OnBoard(78*second))
	again, _ := central.MarshalBinary()
	assert.Equal(t, sample, again)
}

func TestRefusals(t *testing.T) {
	central, unit, _ := newClocks(t, clock.Config{})
	assert.ErrorIs(t, central.HandleTC(clock.Arm()), pus.ErrSubtype)
	assert.ErrorIs(t, central.HandleTC(clock.Verify(0x7FF)), pus.ErrData)
	assert.ErrorIs(t, unit.HandleTC(pus.TC{Service: 9, Subtype: 4, Data: []byte{0, 0}}), pus.ErrData)
	assert.ErrorIs(t, unit.HandleTC(pus.Ping()), pus.ErrService)
	central.Connect(nil, nil)
	assert.ErrorIs(t, central.Verify(cooler), pus.ErrUnreachable)
	assert.ErrorIs(t, new(clock.Unit).HandleTC(clock.ReportTime()), pus.ErrUnreachable)
	_, err := clock.New(clock.Config{Period: 1})
	assert.ErrorIs(t, err, pus.ErrConfig)
}

// FuzzPackets gives the same bytes to both handlers, the parser and the reader
// of saved state.
func FuzzPackets(f *testing.F) {
	for _, tc := range []pus.TC{clock.Synchronise(cooler), clock.TimeCode(1), clock.Set(1, 2), clock.ReportTime()} {
		f.Add(tc.Subtype, tc.Data)
	}
	f.Fuzz(func(t *testing.T, subtype uint8, data []byte) {
		if at, err := clock.ParseTime(pus.TM{Service: 9, Subtype: subtype, Data: data}); err == nil {
			require.Equal(t, data, at.Append(nil))
		}
		central, unit, _ := newClocks(t, clock.Config{})
		tc := pus.TC{Service: 9, Subtype: subtype, Data: data}
		refused := central.HandleTC(tc) != nil
		if central.UnmarshalBinary(state.Seal("clock", 1, data)) != nil && refused {
			require.Equal(t, 1000*second, central.OnBoard(0))
		}
		require.NoError(t, unit.HandleTC(clock.Arm()))
		_ = unit.HandleTC(tc)
		central.Tick(2 * second)
		unit.Tick(2 * second)
		require.LessOrEqual(t, max(central.OnBoard(3*second), unit.OnBoard(3*second)), pus.MaxTime)
	})
}
