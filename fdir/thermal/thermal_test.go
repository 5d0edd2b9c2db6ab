package thermal

import (
	"math"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
)

// rig is loop 1 on a mass that tends to -60 °C unheated and to 60 °C heated,
// with a time constant of 2,000 s.
type rig struct {
	*Controller
	pustest.Recorder
	t                  testing.TB
	now                pus.Time
	celsius            float64
	on, dead           [2]bool
	forbidden, blinded bool
}

func newRig(t testing.TB, critical bool) *rig {
	r := &rig{t: t, celsius: 12}
	var err error
	r.Controller, err = New(Config{
		Loops: []Loop{{
			ID: 1, Name: "panel", Units: []uint16{0x309, 0x30A}, Critical: critical,
			On: Band{10, 14}, Off: Band{-15, -11}, Safe: Band{-25, 45},
		}},
		Reports:     &r.Recorder,
		Temperature: func(uint16) (float64, bool) { return r.celsius, !r.blinded },
		Heater:      func(_ uint16, redundant, on bool) { r.on[enum.Flag(redundant)] = on },
		MayRecover:  func() bool { return !r.forbidden },
	})
	require.NoError(t, err)
	return r
}

// run returns the range of the temperature over some hours.
func (r *rig) run(hours int) Band {
	seen := Band{r.celsius, r.celsius}
	for range hours * 360 {
		r.now += 10 * pus.Second
		r.Tick(r.now)
		require.False(r.t, r.on[0] && r.on[1])
		target := -60.0
		if r.on[0] && !r.dead[0] || r.on[1] && !r.dead[1] {
			target = 60
		}
		r.celsius += (target - r.celsius) / 200
		seen = Band{min(seen.Low, r.celsius), max(seen.High, r.celsius)}
	}
	return seen
}

func (r *rig) holds(low, high float64) {
	r.t.Helper()
	r.run(1)
	seen := r.run(1)
	assert.InDelta(r.t, low, seen.Low, 0.4)
	assert.InDelta(r.t, high, seen.High, 0.4)
}

func (r *rig) do(tcs ...pus.TC) {
	for _, tc := range tcs {
		require.NoError(r.t, r.HandleTC(tc))
	}
}

func (r *rig) words() (lines []string) {
	for _, e := range r.Events {
		line, _ := r.Describe(e)
		lines = append(lines, line)
	}
	return lines
}

func TestMarksChooseTheBand(t *testing.T) {
	r := newRig(t, false)
	r.holds(10, 14)
	r.do(MarkOff(0x309))
	r.holds(10, 14)
	r.do(MarkOff(0x30A))
	r.holds(-15, -11)
	r.do(MarkOn(0x309), SetBands(1, Band{20, 22.5}, Band{-15, -11}))
	r.holds(20, 22.5)
	assert.Empty(t, r.Events)
	assert.Zero(t, testing.AllocsPerRun(10, func() { r.now += 10 * pus.Second; r.Tick(r.now) }))
}

func TestDeadHeaterIsSwitchedOver(t *testing.T) {
	r := newRig(t, false)
	r.dead[0] = true
	r.holds(10, 14)
	require.Len(t, r.Events, 1)
	e := r.Events[0]
	assert.Equal(t, []int{4, 114, 5}, []int{int(e.Severity), int(e.ID), int(e.SID)}, "TN-1072 §3.1.2.3")
	assert.Regexp(t, `^heater failure: panel is at -25\.\d °C, and the other heater takes over$`, r.words()[0])

	r.dead[1] = true
	r.run(5)
	require.Len(t, r.Events, 2)
	assert.Contains(t, r.words()[1], "no heater is left")
	s, _ := r.Status(1)
	assert.Equal(t, Status{Enabled: true, Band: Band{10, 14}, Heating: true, Redundant: true, Failed: true}, s)

	r.dead[0] = false
	r.do(SelectHeater(1, false))
	r.holds(10, 14)
	assert.Len(t, r.Events, 2, "a heater gets time to warm its place")
}

func TestSwitchOverWaitsForPermission(t *testing.T) {
	r := newRig(t, false)
	r.dead[0], r.forbidden = true, true
	assert.Less(t, r.run(2).Low, -50.0)
	require.Len(t, r.Events, 1)
	assert.Contains(t, r.words()[0], "not allowed")
	r.forbidden = false
	r.holds(10, 14)
	assert.Len(t, r.Events, 2)
}

func TestShortExcursionIsNoFailureAndALongOneIs(t *testing.T) {
	r := newRig(t, false)
	for i, celsius := range []float64{50, 50, 50, 12, 50, 50, 50, 50} {
		assert.Empty(t, r.Events)
		r.celsius = celsius
		r.Tick(pus.Time(i) * 10 * pus.Second)
	}
	assert.Equal(t, uint64(0x0001_0001_0000_1388), r.Events[0].Params)
}

func TestLostSensorStopsTheHeater(t *testing.T) {
	r := newRig(t, false)
	r.celsius = 0
	r.Tick(0)
	assert.True(t, r.on[0])
	r.blinded = true
	r.run(1)
	assert.False(t, r.on[0])
	assert.Equal(t, []string{"panel has no temperature reading, so its heater is off"}, r.words())
	r.blinded = false
	r.holds(10, 14)
	assert.Len(t, r.Events, 1, "the cold that followed is not the heater's fault")
}

func TestTCF001SurvivalControlRunsOnlyCriticalLoops(t *testing.T) {
	r := newRig(t, true)
	r.do(SetSurvival(true))
	r.holds(10, 14)
	for _, c := range [][2]pus.TC{{SetSurvival(true), SetSurvival(false)}, {EnableLoop(1, false), EnableLoop(1, true)}} {
		r = newRig(t, false)
		r.do(c[0])
		assert.Less(t, r.run(2).Low, -50.0)
		r.do(c[1])
		r.holds(10, 14)
		assert.Empty(t, r.Events)
	}
}

func TestTelecommands(t *testing.T) {
	assert.Equal(t, testenv.Hex(t, "7419 0000 0309"), MarkOff(0x309).Data)
	assert.Equal(t, testenv.Hex(t, "741A 0000 0309"), MarkOn(0x309).Data)
	assert.Equal(t, testenv.Hex(t, "7202 0000 0001 03E8 05AA FA24 FBB4"), SetBands(1, Band{10, 14.5}, Band{-15, -11}).Data)
	r := newRig(t, false)
	good := Band{0, 1}
	for _, tc := range []pus.TC{
		SetBands(1, Band{2, 1}, good), SetBands(1, good, Band{-30, 0}), SetBands(1, Band{0, math.NaN()}, good),
		pus.Function(114, 1, 1, 2), pus.Function(116, 25), pus.Function(116, 25, 0x309, 0), pus.Function(114, 25, 0x309),
	} {
		assert.ErrorIs(t, r.HandleTC(tc), pus.ErrData)
	}
	assert.ErrorIs(t, r.HandleTC(MarkOff(0x400)), pus.ErrNotFound)
	assert.ErrorIs(t, r.HandleTC(EnableLoop(2, true)), pus.ErrNotFound)
}

func TestMissionsKnowTheMarkedUnits(t *testing.T) {
	for _, c := range []struct {
		cfg         Config
		first, last uint16
	}{{Herschel(), 0x309, 0x315}, {Planck(), 0x304, 0x30A}} {
		c.cfg.Reports, c.cfg.MarkedOff = &pustest.Recorder{}, []uint16{c.last}
		controller, err := New(c.cfg)
		require.NoError(t, err)
		controller.Tick(0)
		for unit := c.first - 1; unit <= c.last+1; unit++ {
			on, known := controller.Marked(unit)
			assert.Equal(t, unit >= c.first && unit <= c.last, known)
			assert.Equal(t, unit >= c.first && unit < c.last, on)
		}
		c.cfg.Loops[0].Safe.High = 12
		_, err = New(c.cfg)
		assert.ErrorIs(t, err, pus.ErrConfig)
	}
}

func TestSavedState(t *testing.T) {
	saved, err := os.ReadFile("testdata/loops.v1")
	require.NoError(t, err)
	r := newRig(t, false)
	r.celsius = 0
	r.Tick(0)
	assert.ErrorIs(t, r.UnmarshalBinary(saved[:len(saved)-1]), pus.ErrCorrupt)
	assert.True(t, r.on[0])
	require.NoError(t, r.UnmarshalBinary(saved))
	assert.False(t, r.on[0])
	s, _ := r.Status(1)
	assert.Equal(t, Status{Enabled: true, Band: Band{-5.25, 0}, Redundant: true}, s)
	again, err := r.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, saved, again)
}

func FuzzController(f *testing.F) {
	for _, tc := range []pus.TC{MarkOff(0x309), EnableLoop(1, false), SetBands(1, Band{0, 1}, Band{2, 3}), SelectHeater(1, true), SetSurvival(true)} {
		f.Add(tc.Data)
	}
	saved, _ := newRig(f, false).MarshalBinary()
	payload, _, _ := state.Open(stateKind, 1, saved)
	f.Add(payload)
	f.Fuzz(func(t *testing.T, data []byte) {
		r := newRig(t, false)
		refused := r.HandleTC(pus.TC{Service: 8, Subtype: 4, Data: data}) != nil
		refused = r.UnmarshalBinary(state.Seal(stateKind, 1, data)) != nil && refused
		r.Tick(0)
		after, _ := r.MarshalBinary()
		if refused {
			require.Equal(t, saved, after)
		}
		require.NoError(t, r.UnmarshalBinary(after))
	})
}
