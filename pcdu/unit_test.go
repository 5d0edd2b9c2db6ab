package pcdu_test

import (
	"math"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
)

// load records what it is told, and draws what the test says.
type load struct {
	told  []bool
	watts float64
}

func (l *load) SetPower(on bool) { l.told = append(l.told, on) }
func (l *load) Watts() float64   { return l.watts }

type rig struct {
	*pcdu.Unit
	out                   pustest.Recorder
	radio, camera, cooler load
}

func newRig(t testing.TB) *rig {
	r := &rig{radio: load{watts: 14}, camera: load{watts: 28}, cooler: load{watts: 280}}
	var err error
	r.Unit, err = pcdu.New(pcdu.Config{Reports: &r.out, Gangs: [][]uint16{{68, 67}}, LCLs: []pcdu.LCL{
		{ID: 51, Name: "camera", Limit: 1, Loads: []pcdu.Load{&r.camera}, Draws: []pcdu.Draw{&r.camera}},
		{ID: 1, Name: "radio", On: true, Essential: true, Loads: []pcdu.Load{&r.radio}, Draws: []pcdu.Draw{&r.radio}},
		{ID: 67, Limit: 6}, {ID: 68, Limit: 6},
	}})
	require.NoError(t, err)
	require.NoError(t, r.Connect(67, &r.cooler, &r.cooler))
	return r
}

func (r *rig) do(t *testing.T, tcs ...pus.TC) {
	for _, tc := range tcs {
		require.NoError(t, r.HandleTC(tc))
	}
}

func TestLayouts(t *testing.T) {
	assert.Equal(t, pus.TC{Service: 8, Subtype: 4, Data: testenv.Hex(t, "70 03 0000 0033")}, pcdu.Off(51))
	assert.Equal(t, pus.TC{Service: 8, Subtype: 4, Data: testenv.Hex(t, "70 05 0000 000B")}, pcdu.On(11))
}

func TestINF003LoadsAreSwitchedOneByOneAndToldOnce(t *testing.T) {
	r := newRig(t)
	var second load
	r.do(t, pcdu.On(51), pcdu.On(51))
	require.NoError(t, r.Connect(51, &second, pcdu.Watts(7)))
	status, _ := r.Status(51)
	assert.Equal(t, pcdu.Status{ID: 51, Name: "camera", On: true, Current: 1.25, Power: 35}, status)
	assert.Equal(t, []uint16{1, 51}, r.ListOn())
	r.do(t, pcdu.Off(51))
	before := r.List()
	r.do(t, pcdu.Off(51))
	assert.Equal(t, before, r.List())
	assert.Equal(t, []bool{true, false}, r.camera.told)
	assert.Equal(t, []bool{true, false}, second.told)
	assert.Equal(t, []bool{true}, r.radio.told)
	assert.Equal(t, 14.0, r.Power())
}

func TestAGangSwitchesSharesAndTripsAsOne(t *testing.T) {
	r := newRig(t)
	r.do(t, pcdu.On(68))
	r.Tick(0)
	assert.Equal(t, []pcdu.Status{{ID: 67, On: true, Current: 5, Power: 140}, {ID: 68, On: true, Current: 5, Power: 140}}, r.List()[2:])
	assert.Equal(t, 294.0, r.Power())
	r.cooler.watts = 392
	r.Tick(pus.Second)
	assert.Equal(t, []pcdu.Status{{ID: 67, Tripped: true}, {ID: 68, Tripped: true}}, r.List()[2:])
	assert.Equal(t, []bool{true, false}, r.cooler.told)
	assert.Equal(t, []pus.Event{{Severity: pus.Exception, ID: 0x140, Params: 68<<48 | 7000}}, r.out.Events)
}

func TestATripLatchesUntilSwitchedOff(t *testing.T) {
	r := newRig(t)
	r.do(t, pcdu.On(51))
	r.Tick(0)
	assert.True(t, r.IsOn(51), "exactly at the limit")
	r.camera.watts = 29
	r.Tick(pus.Second)
	r.camera.watts = math.NaN()
	r.Tick(2 * pus.Second)
	r.Shed()
	assert.ErrorIs(t, r.HandleTC(pcdu.On(51)), pcdu.ErrTripped)
	assert.False(t, r.IsOn(51))
	r.do(t, pcdu.Off(51), pcdu.On(51))
	r.Tick(3 * pus.Second)
	assert.Equal(t, []bool{true, false, true}, r.camera.told)
	assert.Equal(t, 14.0, r.Power())
}

func TestAShortTripsAtTheNextTickUntilMended(t *testing.T) {
	r := newRig(t)
	r.Tick(0)
	require.NoError(t, r.SetShort(1, true))
	r.Tick(1)
	r.do(t, pcdu.Off(1), pcdu.On(1))
	r.Tick(2)
	assert.False(t, r.IsOn(1))
	require.NoError(t, r.SetShort(1, false))
	r.do(t, pcdu.Off(1), pcdu.On(1))
	r.Tick(3)
	assert.True(t, r.IsOn(1))
	trip := pus.Event{Severity: pus.Exception, ID: 0x140, Params: 0x0001_0000_FFFFFFFF}
	assert.Equal(t, []pus.Event{trip, trip}, r.out.Events)
}

func TestSheddingKeepsTheEssentialLoads(t *testing.T) {
	r := newRig(t)
	r.do(t, pcdu.On(51), pcdu.On(67))
	assert.Equal(t, []uint16{51, 67, 68}, r.Shed())
	assert.Equal(t, []uint16{1}, r.ListOn())
	assert.Equal(t, []bool{true, false}, r.cooler.told)
	assert.Equal(t, []pus.Event{{Severity: pus.Exception, ID: 0x141, Params: 3}}, r.out.Events)
}

func TestALoadMaySwitchItsOwnLCL(t *testing.T) {
	r := newRig(t)
	var last load
	require.NoError(t, r.Connect(51, pcdu.LoadFunc(func(bool) { r.do(t, pcdu.Off(51)) }), nil))
	require.NoError(t, r.Connect(51, &last, nil))
	r.do(t, pcdu.On(51))
	assert.Equal(t, []bool{true, false}, r.camera.told)
	assert.Empty(t, last.told)
}

func TestRefusals(t *testing.T) {
	r := newRig(t)
	for _, tc := range []pus.TC{pcdu.On(2), pus.Function(112, 4, 51), pus.Function(113, 5, 51), pus.Function(112, 5), pus.Function(112, 5, 51, 0)} {
		assert.Equal(t, pus.CodeData, pus.CodeOf(r.HandleTC(tc)), tc)
	}
	assert.ErrorIs(t, r.Connect(2, nil, nil), pcdu.ErrNoLCL)
	assert.ErrorIs(t, r.SetShort(2, true), pcdu.ErrNoLCL)
	assert.Equal(t, []uint16{1}, r.ListOn())

	two := []pcdu.LCL{{ID: 1}, {ID: 2, On: true}}
	for _, cfg := range []pcdu.Config{
		{Voltage: math.NaN()}, {Period: -1},
		{LCLs: []pcdu.LCL{{ID: 1}, {ID: 1}}},
		{LCLs: []pcdu.LCL{{ID: 1, Name: "a"}, {ID: 2, Name: "a"}}},
		{LCLs: []pcdu.LCL{{Limit: -1}}},
		{LCLs: []pcdu.LCL{{Loads: []pcdu.Load{pcdu.LoadFunc(func(bool) {}), nil}}}},
		{LCLs: two, Gangs: [][]uint16{{1, 3}}},
		{LCLs: two, Gangs: [][]uint16{{1}, {1}}},
		{LCLs: two, Gangs: [][]uint16{{1, 2}}},
	} {
		_, err := pcdu.New(cfg)
		assert.ErrorIs(t, err, pus.ErrConfig, cfg)
	}
}

func TestSavedStateVersion1(t *testing.T) {
	sample, err := os.ReadFile("testdata/unit.v1")
	require.NoError(t, err)
	r := newRig(t)
	require.NoError(t, r.UnmarshalBinary(sample))
	assert.Equal(t, []uint16{1, 67, 68}, r.ListOn())
	assert.Equal(t, []bool{true}, r.radio.told)
	assert.Equal(t, []bool{true}, r.cooler.told)
	assert.ErrorIs(t, r.Switch(51, true), pcdu.ErrTripped)
	for _, payload := range []string{"0002 0001", "0001 0003", "0043 0001", "0001"} {
		assert.ErrorIs(t, r.UnmarshalBinary(state.Seal("pcdu", 1, testenv.Hex(t, payload))), pus.ErrCorrupt, payload)
	}
	saved, _ := r.MarshalBinary()
	assert.Equal(t, sample, saved)
}

func TestTickAllocatesNothing(t *testing.T) {
	r, now := newRig(t), pus.Time(0)
	assert.Zero(t, testing.AllocsPerRun(10, func() { now += pus.Second; r.Tick(now) }))
}

// FuzzPackets gives the same bytes to the handler and the reader of saved state.
func FuzzPackets(f *testing.F) {
	f.Add(pcdu.On(67).Data)
	f.Add([]byte{0, 51, 0, 2})
	f.Fuzz(func(t *testing.T, data []byte) {
		r := newRig(t)
		refused := r.HandleTC(pus.TC{Service: 8, Subtype: 4, Data: data}) != nil
		if r.UnmarshalBinary(state.Seal("pcdu", 1, data)) != nil && refused {
			require.Equal(t, []uint16{1}, r.ListOn())
		}
		saved, _ := r.MarshalBinary()
		restored := newRig(t)
		require.NoError(t, restored.UnmarshalBinary(saved))
		require.Equal(t, r.List(), restored.List())
	})
}
