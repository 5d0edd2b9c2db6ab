package hk_test

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/hk"
)

func TestMain(m *testing.M) { testenv.Main(m) }

var basic = hk.Definition{SID: 2, PacketID: 9, Interval: 10 * time.Second, Params: []pus.ParamID{1, 2, 3, 4}}

func newSampler(t testing.TB, cfg hk.Config) (*hk.Sampler, *hk.Pool, *pustest.Recorder) {
	pool, err := hk.NewPool(
		hk.Param{ID: 1, Name: "volts", Read: func() (int64, bool) { return 0x1234, true }},
		hk.Param{ID: 2, Bits: 4, Signed: true},
		hk.Param{ID: 3, Bits: 1},
		hk.Param{ID: 4, Bits: 8, MaxAge: 5 * time.Second},
	)
	require.NoError(t, err)
	out := new(pustest.Recorder)
	cfg.Pool, cfg.Reports = pool, out
	s, err := hk.New(cfg)
	require.NoError(t, err)
	return s, pool, out
}

func TestPoolStaleness(t *testing.T) {
	_, pool, _ := newSampler(t, hk.Config{})
	fresh := func(id pus.ParamID) bool { _, ok := pool.Param(id); return ok }
	assert.Equal(t, []bool{true, false, false}, []bool{fresh(1), fresh(4), fresh(5)})
	pool.Tick(10 * pus.Second)
	require.NoError(t, pool.Set(4, 7))
	require.NoError(t, pool.Set(3, 1))
	pool.Tick(15 * pus.Second)
	assert.True(t, fresh(4))
	pool.Tick(15*pus.Second + 1)
	assert.Equal(t, []bool{true, false}, []bool{fresh(3), fresh(4)})
	require.NoError(t, pool.MarkStale(3))
	assert.False(t, fresh(3))
	assert.ErrorIs(t, pool.Set(1, 0), pus.ErrState)
	assert.ErrorIs(t, pool.MarkStale(5), hk.ErrNoParam)

	value, powered := int64(3), true
	require.NoError(t, pool.Add(hk.Param{ID: 5, Name: "camera", Read: func() (int64, bool) { return value, powered }}))
	id, _ := pool.Lookup("camera")
	assert.True(t, fresh(id))
	value, powered = 0, false
	last, ok := pool.Param(id)
	assert.True(t, last == 3 && !ok)
	assert.Len(t, pool.Params(), 5)
}

func TestReportLayout(t *testing.T) {
	// -2 in 4 bits, 1 in 1 bit, and 300 held to 8 bits: 1110 1 11111111 000.
	for flags, want := range map[bool]string{false: "0002 1234 EFF8", true: "0002 1234 EFF8 20 00"} {
		s, pool, out := newSampler(t, hk.Config{Definitions: []hk.Definition{basic}, StaleFlags: flags})
		for id, v := range map[pus.ParamID]int64{2: -2, 3: 1, 4: 300} {
			require.NoError(t, pool.Set(id, v))
		}
		require.NoError(t, pool.MarkStale(3))
		s.Tick(0)
		require.Equal(t, []pus.TM{{Service: 3, Subtype: 25, Data: testenv.Hex(t, want)}}, out.Reports)
		samples, err := hk.ParseReport(out.Reports[0], basic, pool)
		require.NoError(t, err)
		assert.Equal(t, []hk.Sample{{ID: 1, Value: 0x1234}, {ID: 2, Value: -2}, {ID: 3, Value: 1, Stale: flags}, {ID: 4, Value: 255}}, samples)
	}
}

func TestEveryWidthRoundTripsOrSaturates(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pool, d, out := new(hk.Pool), hk.Definition{Interval: time.Second}, new(pustest.Recorder)
		var want []hk.Sample
		for id := range pus.ParamID(8) {
			p := hk.Param{ID: id, Bits: rapid.Uint8Range(1, 64).Draw(t, "bits"), Signed: rapid.Bool().Draw(t, "signed")}
			v := rapid.Int64().Draw(t, "value")
			require.NoError(t, pool.Add(p))
			require.NoError(t, pool.Set(id, v))
			switch {
			case p.Signed && p.Bits < 64:
				v = min(max(v, -1<<(p.Bits-1)), 1<<(p.Bits-1)-1)
			case p.Bits < 64:
				v = min(max(v, 0), int64(uint64(1)<<p.Bits-1))
			}
			d.Params, want = append(d.Params, id), append(want, hk.Sample{ID: id, Value: v})
		}
		s, err := hk.New(hk.Config{Pool: pool, Reports: out, Definitions: []hk.Definition{d}})
		require.NoError(t, err)
		s.Tick(0)
		got, err := hk.ParseReport(out.Reports[0], d, pool)
		require.NoError(t, err)
		require.Equal(t, want, got)
	})
}

func TestGEF141ReportsKeepTheirRhythmAndSurviveAReset(t *testing.T) {
	s, _, out := newSampler(t, hk.Config{Definitions: []hk.Definition{basic}})
	var sent []pus.Time
	for _, second := range []pus.Time{3, 12, 14, 22, 23, 99, 102, 103} {
		before := len(out.Reports)
		if s.Tick(second * pus.Second); len(out.Reports) > before {
			sent = append(sent, second)
		}
	}
	assert.Equal(t, []pus.Time{3, 14, 23, 99, 103}, sent)
	require.NoError(t, s.HandleTC(hk.Clear(hk.Housekeeping, 9)))
	s.Tick(200 * pus.Second)
	assert.Len(t, out.Reports, 5)
	s.Reset()
	s.Tick(201 * pus.Second)
	assert.Len(t, out.Reports, 6)
}

func TestRoutineReportsGoTheirOwnWay(t *testing.T) {
	routine := new(pustest.Recorder)
	s, _, out := newSampler(t, hk.Config{Routine: routine, Definitions: []hk.Definition{
		{SID: 1, Interval: time.Second, Essential: true}, {Kind: hk.Diagnostic, SID: 1, Interval: 250 * time.Millisecond},
	}})
	for now := range 8 {
		s.Tick(pus.Time(now) * pus.Second / 8)
	}
	assert.Len(t, out.Reports, 1)
	assert.Len(t, routine.Reports, 4)
	assert.True(t, routine.Reports[0].Is(3, 26))
}

func TestDefinitionLayouts(t *testing.T) {
	diagnostic := basic
	diagnostic.Kind, diagnostic.Interval = hk.Diagnostic, 10*time.Millisecond
	data := testenv.Hex(t, "0009 0002 000A 00 04 0001 0002 0003 0004")
	s, _, out := newSampler(t, hk.Config{})
	for i, d := range []hk.Definition{basic, diagnostic} {
		tcs, err := hk.Define(pus.Profile{}, d)
		require.NoError(t, err)
		require.Equal(t, []pus.TC{{Service: 3, Subtype: uint8(1 + i), Data: data}}, tcs)
		assert.Equal(t, pus.TC{Service: 3, Subtype: uint8(3 + i), Data: []byte{0, 1, 0, 9}}, hk.Clear(d.Kind, 9))
		assert.Equal(t, pus.TC{Service: 3, Subtype: uint8(9 + 2*i), Data: []byte{0, 0}}, hk.ReportList(d.Kind))
		for _, tc := range []pus.TC{tcs[0], tcs[0], hk.ReportList(d.Kind)} {
			require.NoError(t, s.HandleTC(tc))
		}
		require.Equal(t, []pus.TM{{Service: 3, Subtype: uint8(10 + 2*i), Data: data}}, out.Reports[i:])
		got, _, err := hk.ParseList(out.Reports[i])
		require.NoError(t, err)
		assert.Equal(t, d, got)
	}
	require.NoError(t, s.HandleTC(hk.Clear(hk.Diagnostic, 9)))
	assert.Equal(t, []hk.Definition{basic}, s.Definitions())
}

func TestALongDefinitionComesInSegments(t *testing.T) {
	long := basic
	for len(long.Params) < 300 {
		long.Params = append(long.Params, basic.Params...)
	}
	tcs, err := hk.Define(pus.Profile{}, long)
	require.NoError(t, err)
	require.Len(t, tcs, 3)
	assert.Equal(t, []byte{1, 114, 2, 114, 0xFF, 72}, []byte{tcs[0].Data[6], tcs[0].Data[7], tcs[1].Data[6], tcs[1].Data[7], tcs[2].Data[6], tcs[2].Data[7]})
	s, _, out := newSampler(t, hk.Config{})
	assert.ErrorIs(t, s.HandleTC(tcs[2]), pus.ErrState)
	require.NoError(t, s.HandleTC(tcs[0]))
	require.NoError(t, s.HandleTC(tcs[1]))
	assert.ErrorIs(t, s.HandleTC(tcs[1]), pus.ErrState)
	assert.Empty(t, s.Definitions())
	require.NoError(t, s.HandleTC(tcs[2]))
	assert.Equal(t, []hk.Definition{long}, s.Definitions())
	require.NoError(t, s.HandleTC(hk.ReportList(hk.Housekeeping, 9)))
	assert.Len(t, out.Reports, 2)
}

func TestARefusedCommandChangesNothing(t *testing.T) {
	s, _, _ := newSampler(t, hk.Config{Definitions: []hk.Definition{basic}, MaxDefinitions: 1})
	for _, c := range []struct {
		subtype uint8
		data    string
		want    pus.FailureCode
	}{
		{1, "0009 0002 0000 00 00", pus.CodeData},
		{1, "0009 0002 0001 00 02 0001 0005", pus.CodeData},
		{1, "0009 0002 0001 01 01 0005", pus.CodeData},
		{1, "0009 0002 0001 00 02 0001", pus.CodeData},
		{1, "0008 0002 0001 00 00", pus.CodeState},
		{1, "0008 0003 0001 00 00", pus.CodeFull},
		{3, "0002 0009 0008", pus.CodeNotFound},
		{4, "0001 0009", pus.CodeNotFound},
		{9, "0001 0008", pus.CodeNotFound},
		{3, "0002 0009", pus.CodeData},
		{10, "0000", pus.CodeSubtype},
	} {
		err := s.HandleTC(pus.TC{Service: 3, Subtype: c.subtype, Data: testenv.Hex(t, c.data)})
		assert.Equal(t, c.want, pus.CodeOf(err), "%v: %v", c, err)
	}
	assert.Equal(t, []hk.Definition{basic}, s.Definitions())
}

func TestBadConfig(t *testing.T) {
	for _, params := range [][]hk.Param{{{}, {}}, {{Name: "a"}, {ID: 1, Name: "a"}}, {{Bits: 65}}, {{MaxAge: -1}}} {
		_, err := hk.NewPool(params...)
		assert.ErrorIs(t, err, pus.ErrConfig)
	}
	pool, _ := hk.NewPool(hk.Param{})
	for _, definitions := range [][]hk.Definition{
		{{Interval: time.Second}, {Interval: time.Second}},
		{{Interval: 1500 * time.Millisecond}},
		{{Interval: math.MaxInt64}},
		{{Interval: time.Second, Kind: 2}},
		{{Interval: time.Second, Params: make([]pus.ParamID, 503)}}, // 502 fill a packet
	} {
		_, err := hk.New(hk.Config{Pool: pool, Reports: new(pustest.Recorder), Definitions: definitions})
		assert.ErrorIs(t, err, pus.ErrConfig)
	}
	_, err := hk.New(hk.Config{})
	assert.ErrorIs(t, err, pus.ErrConfig)
}

func TestSamplingAllocatesNothing(t *testing.T) {
	app, err := pus.NewApp(pus.AppConfig{Out: pus.ReceiverFunc(func([]byte) error { return nil })})
	require.NoError(t, err)
	s, _, _ := newSampler(t, hk.Config{Routine: app, Definitions: []hk.Definition{basic}})
	now := pus.Time(0)
	assert.Zero(t, testing.AllocsPerRun(10, func() { now += 10 * pus.Second; s.Tick(now) }))
}

// FuzzPackets gives two telecommands to the handler, and the first to the parsers.
func FuzzPackets(f *testing.F) {
	f.Add(uint8(1), testenv.Hex(f, "0001 0001 000A 01 01 0001"), testenv.Hex(f, "0001 0001 000A FF 01 0002"))
	f.Add(uint8(3), []byte{0, 1, 0, 9}, []byte{0, 0})
	f.Add(uint8(25), testenv.Hex(f, "0002 1234 EFF8 2000"), []byte{})
	f.Fuzz(func(t *testing.T, subtype uint8, first, second []byte) {
		s, pool, out := newSampler(t, hk.Config{Definitions: []hk.Definition{basic}, StaleFlags: true})
		_, _, _ = hk.ParseList(pus.TM{Service: 3, Subtype: subtype, Data: first})
		_, _ = hk.ParseReport(pus.TM{Service: 3, Subtype: subtype, Data: first}, basic, pool)
		for _, data := range [][]byte{first, second} {
			if before := s.Definitions(); s.HandleTC(pus.TC{Service: 3, Subtype: subtype, Data: data}) != nil {
				require.Equal(t, before, s.Definitions())
			}
		}
		out.Reports = nil
		s.Tick(0)
		other, _, _ := newSampler(t, hk.Config{})
		for i, d := range s.Definitions() {
			_, err := hk.ParseReport(out.Reports[i], d, pool)
			require.NoError(t, err)
			tcs, err := hk.Define(pus.Profile{}, d)
			require.NoError(t, err)
			for _, tc := range tcs {
				require.NoError(t, other.HandleTC(tc))
			}
		}
		require.Equal(t, s.Definitions(), other.Definitions())
	})
}
