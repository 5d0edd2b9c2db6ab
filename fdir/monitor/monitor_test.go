package monitor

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
)

const stale = -1 << 40

// rig is a table whose every parameter has one value.
type rig struct {
	*Table
	pustest.Recorder
	value   int64
	samples int
	now     pus.Time
}

func (r *rig) Param(pus.ParamID) (int64, bool) {
	r.samples++
	return r.value, r.value != stale
}

func newRig(t testing.TB, checks ...Check) *rig {
	r := &rig{}
	var err error
	r.Table, err = New(Config{Pool: r, Reports: &r.Recorder, Checks: checks, MaxChecks: 30})
	require.NoError(t, err)
	return r
}

// feed ticks once a second, once for each value.
func (r *rig) feed(values ...int64) {
	for _, r.value = range values {
		r.now += pus.Second
		r.Tick(r.now)
	}
}

func hot(id uint16) Check {
	return Check{ID: id, Param: 7, When: Above, Value: 100, Event: 0x8001, Return: 0x8002}
}

func TestGEF059TripsAndReturnsAfterThreeInARow(t *testing.T) {
	r := newRig(t, hot(1))
	r.feed(101, 101, 100, 101, 101, stale, 101, 101)
	assert.Empty(t, r.Events)
	r.feed(102, 103, 0, 0, 101, 0, 0, stale)
	s, _ := r.State(1)
	assert.Equal(t, Stale, s)
	r.feed(0, 0)
	s, _ = r.State(1)
	assert.Equal(t, Tripped, s)
	r.feed(-1, 0, 0)
	assert.Equal(t, []pus.Event{
		{Severity: 2, ID: 0x8001, Params: 0x0001_0007_00000066},
		{Severity: 1, ID: 0x8002, Params: 0x0001_0007_FFFFFFFF},
	}, r.Events)
}

func TestComparisonsAndMask(t *testing.T) {
	for code, want := range map[Comparison][3]bool{
		1: {false, true, false}, 2: {false, false, true}, 4: {true, false, false},
		8: {true, false, true}, 16: {false, true, true}, 32: {true, true, false},
	} {
		for i, value := range []int64{0xFF4, 0xFF5, 0xFF6} {
			c := hot(1)
			c.When, c.Value, c.Mask, c.Repetitions = code, 5, 0xF, 1
			r := newRig(t, c)
			r.feed(value)
			assert.Equal(t, want[i], len(r.Events) == 1, "%X %v 5", value, code)
		}
	}
	r := newRig(t, hot(1))
	r.feed(1<<16, 1<<16, 1<<16)
	assert.Len(t, r.Events, 1, "without a mask a wide value is compared whole")
}

func TestIntervalAndLateTicks(t *testing.T) {
	c := hot(1)
	c.Interval = 10 * time.Second
	r := newRig(t, c)
	r.feed(make([]int64, 31)...)
	assert.Equal(t, 4, r.samples)
	r.now += 1000 * pus.Second
	r.feed(200, 200, 200)
	assert.Equal(t, 5, r.samples)
	assert.Zero(t, testing.AllocsPerRun(50, func() { r.feed(0) }))
}

func TestTelecommands(t *testing.T) {
	c := Check{ID: 2, Param: 0x1234, Interval: 5 * time.Second, Repetitions: 4, When: AtMost, Value: 9, Mask: 0xFF, Event: 0x8001, Return: 0x8002}
	assert.Equal(t, testenv.Hex(t, "0001 1234 0002 0001 0005 0004 0009 00FF 0020 8001 8002"), Add(c).Data)
	r := newRig(t)
	do := func(tcs ...pus.TC) {
		for _, tc := range tcs {
			require.NoError(t, r.HandleTC(tc))
		}
	}
	do(Add(hot(1), hot(2)), Disable(1))
	r.feed(200, 200, 200)
	assert.Len(t, r.Events, 1)
	do(Disable(), Enable(1))
	r.feed(200, 200, 200)
	assert.Len(t, r.Events, 1, "the table as a whole is stopped")
	do(Enable())
	r.feed(200, 200, 200)
	assert.Len(t, r.Events, 3)

	do(Add(c), Delete(1, 1), ReportList())
	list, err := ParseList(r.Reports[0])
	require.NoError(t, err)
	assert.Equal(t, List{Running: true, Total: 1, Checks: []Check{c}}, list)
	for id := range uint16(23) {
		do(Add(hot(id)))
	}
	do(ReportList(), Clear())
	list, err = ParseList(r.Reports[3])
	require.NoError(t, err)
	assert.Equal(t, []uint16{23, 22, 22}, []uint16{list.Total, list.First, list.Checks[0].ID})
	assert.Empty(t, r.Checks())
}

func TestAListIsCheckedWhole(t *testing.T) {
	r := newRig(t, hot(1))
	before := r.Checks()
	lowEvent, noComparison, fraction := hot(3), hot(3), hot(3)
	lowEvent.Return, noComparison.When, fraction.Interval = 32767, 3, 1500*time.Millisecond
	var many []Check
	for id := range uint16(31) {
		many = append(many, hot(id))
	}
	for _, c := range []struct {
		tc   pus.TC
		want error
	}{
		{Add(hot(2), lowEvent), pus.ErrData}, {Add(hot(2), noComparison), pus.ErrData}, {Add(fraction), pus.ErrData},
		{Add(hot(2), hot(2)), pus.ErrData}, {Add(many...), pus.ErrFull}, {Delete(1, 2), pus.ErrNotFound},
		{Disable(1, 2), pus.ErrNotFound}, {pus.TC{Service: 12, Subtype: 2}, pus.ErrData},
		{pus.TC{Service: 12, Subtype: 3}, pus.ErrSubtype}, {pus.Ping(), pus.ErrService},
	} {
		assert.ErrorIs(t, r.HandleTC(c.tc), c.want)
		assert.Equal(t, before, r.Checks())
	}
	_, err := New(Config{Pool: r, Reports: &r.Recorder, Checks: []Check{lowEvent}})
	assert.ErrorIs(t, err, pus.ErrConfig)
}

func TestSavedStateAndReset(t *testing.T) {
	saved, err := os.ReadFile("testdata/table.v1")
	require.NoError(t, err)
	r := newRig(t, hot(9))
	assert.ErrorIs(t, r.UnmarshalBinary(saved[1:]), pus.ErrCorrupt)
	assert.EqualValues(t, 9, r.Checks()[0].ID)
	require.NoError(t, r.UnmarshalBinary(saved))
	assert.Equal(t, newRig(t, hot(1), hot(2)).Checks(), r.Checks())
	r.feed(200, 200)
	r.Reset()
	r.feed(200, 200)
	assert.Empty(t, r.Events)
	r.feed(200)
	assert.Len(t, r.Events, 2)
}

func TestINF007SilentInstrumentTripsItsCheck(t *testing.T) {
	powered := true
	science, err := NewScience(ScienceConfig{Instruments: []Instrument{{
		Param: 40, APIDs: []pus.APID{0x504, 0x505}, Service: 21, Expected: func() bool { return powered },
		Minimum: 1, Repetitions: 2, Event: 0x8100, Return: 0x8101,
	}}})
	require.NoError(t, err)
	events := &pustest.Recorder{}
	table, err := New(Config{Pool: science, Reports: events, Checks: science.Checks()})
	require.NoError(t, err)
	now := 5000 * pus.Second
	science.Tick(now)
	table.Tick(now)
	periods := func(counts ...int) {
		for _, n := range counts {
			for second := range 90 {
				if second < n {
					science.Observe(pus.TM{APID: 0x504 + pus.APID(second%2), Service: 21})
				}
				science.Observe(pus.TM{APID: 0x504, Service: 3})
				science.Observe(pus.TM{APID: 0x404, Service: 21})
				now += pus.Second
				science.Tick(now)
				table.Tick(now)
			}
		}
	}
	periods(2, 2, 1, 2, 1)
	assert.Empty(t, events.Events)
	periods(1)
	assert.Equal(t, []uint16{0x8100}, events.EventIDs())
	periods(50, 50)
	powered = false
	periods(0, 0, 0)
	powered = true
	periods(0, 0, 5)
	assert.Equal(t, []uint16{0x8100, 0x8101}, events.EventIDs())

	raised := science.Checks()[0]
	raised.Value = 10
	require.NoError(t, table.HandleTC(Add(raised)))
	periods(10, 10)
	assert.Len(t, events.Events, 3, "TN-1072 §3.1.2.2: the threshold changes in flight")
	science.Reset()
	_, ok := science.Param(40)
	assert.False(t, ok)
}

func FuzzTable(f *testing.F) {
	for _, tc := range []pus.TC{Add(hot(2), hot(3)), Enable(1), Disable(), Delete(1), Clear(), ReportList()} {
		f.Add(tc.Subtype, tc.Data)
	}
	f.Fuzz(func(t *testing.T, subtype uint8, data []byte) {
		r := newRig(t, hot(1))
		before, _ := r.MarshalBinary()
		err := r.HandleTC(pus.TC{Service: Service, Subtype: subtype, Data: data})
		after, _ := r.MarshalBinary()
		if err != nil {
			require.Equal(t, before, after)
		}
		r.feed(0, 200, stale)
		require.NoError(t, r.UnmarshalBinary(after))
		_ = r.UnmarshalBinary(state.Seal(stateKind, 1, data))
		if list, err := ParseList(pus.TM{Service: Service, Subtype: 9, Data: data}); err == nil {
			require.Equal(t, data[6:], Add(list.Checks...).Data)
		}
	})
}

func TestRevisionGrowsWithEachChange(t *testing.T) {
	science, err := NewScience(ScienceConfig{})
	require.NoError(t, err)
	table, err := New(Config{Pool: science, Reports: new(pustest.Recorder)})
	require.NoError(t, err)
	empty, err := table.MarshalBinary()
	require.NoError(t, err)
	add := Add(Check{ID: 1, When: Above, Event: 0x8000, Return: 0x8001})
	for _, tc := range []pus.TC{add, Disable(1), Enable(1), Disable(), Enable(), Delete(1), add, Clear()} {
		before := table.Revision()
		require.NoError(t, table.HandleTC(tc))
		assert.Greater(t, table.Revision(), before, tc)
	}
	before := table.Revision()
	table.Tick(pus.Second)
	require.NoError(t, table.HandleTC(ReportList()))
	assert.Equal(t, before, table.Revision())
	require.NoError(t, table.UnmarshalBinary(empty))
	assert.Greater(t, table.Revision(), before)
}
