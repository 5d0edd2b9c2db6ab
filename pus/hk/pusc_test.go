package hk_test

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/hk"
)

func rigged(t *testing.T, p pus.Profile) (*pustest.Rig, *hk.Sampler, *hk.Pool) {
	r := pustest.NewRig(t, p)
	pool := pustest.Must(hk.NewPool(
		hk.Param{ID: 1, Name: "gain", Bits: 4, Settable: true},
		hk.Param{ID: 2, Name: "offset", Bits: 12, Signed: true, Settable: true},
		hk.Param{ID: 3, Name: "setpoint", Real: true, Settable: true},
		hk.Param{ID: 4, Name: "battery_V", Bits: 64, ReadReal: func() (float64, bool) { return -1.5, true }},
		hk.Param{ID: 5},
	))
	for id, v := range map[pus.ParamID]float64{1: 9, 2: -2, 3: 2.5} {
		require.NoError(t, pool.SetReal(id, v))
	}
	sampler := pustest.Must(hk.New(hk.Config{Profile: p, Pool: pool, Reports: r.App}))
	r.HandleService(hk.Service, sampler)
	r.HandleService(hk.ParamService, sampler)
	return r, sampler, pool
}

func TestPUSCRequests(t *testing.T) {
	r, sampler, _ := rigged(t, pustest.PUSC())
	s := pustest.S
	at := func(seconds pus.Time) string {
		sampler.Tick(seconds * pus.Second)
		return r.Heard()
	}
	r.Play(3, s(1, "0007 000a 02 0001 0002 00", ""), s(1, "0007 000a 00 00", "1,4 0083"))
	assert.Empty(t, at(1), "it is created disabled")
	r.Play(3, s(29, "0007 01 0003 00", ""), s(5, "02 0008 0007", "1,4 0082 0001"))
	const report = "3,25 00079ffe40200000"
	assert.Equal(t, []string{report, "", report}, []string{at(2), at(11), at(12)})
	r.Play(3,
		s(3, "01 0007", "1,4 0083 0001"), s(29, "0007 01 0004 00", "1,4 0083"),
		s(31, "02 0007 0002 0007 0000", "1,4 0005 0002"), s(9, "01 0007", "3,10 0007 01 0002 03 0001 0002 0003 00"))
	assert.Equal(t, sampler.Definitions(), pustest.Must(hk.ParseDefinitions(r.Profile, r.TMs[0])))
	assert.Equal(t, []string{report, "", report}, []string{at(13), at(14), at(15)})
	r.Play(3, s(6, "01 0007", ""), s(33, "02 0007 0009", "3,35 01 0007 00 0002; 1,4 0082 0002"), s(27, "01 0007", report))
	assert.Empty(t, at(30))
	r.Play(3, s(3, "01 0007", ""), s(33, "00", "3,35 00"),
		s(1, "0007 000a 00 01 02 01 0001", "1,2 0005"), s(1, "0007 000a 01 0009 00", "1,2 0005"), s(37, "", "1,2 0004"))
}

func TestDiagnosticTwinsAndAnotherTailoring(t *testing.T) {
	p := pustest.PUSC()
	p.Bodies.Structure, p.Bodies.Interval, p.Bodies.IntervalUnit = 4, 4, 100*time.Millisecond
	r, sampler, pool := rigged(t, p)
	s := pustest.S
	r.Play(3, s(2, "00000007 00010000 00 00", ""), s(30, "00000007 01 0004 00", ""), s(5, "01 00000007", "1,4 0082 0001"),
		s(7, "01 00000007", ""), s(34, "00", "3,36 01 00000007 01 00010000"), s(32, "01 00000007 00000005", ""), s(8, "01 00000007", ""),
		s(11, "00", "3,12 00000007 00 00000005 01 0004 00"), s(28, "01 00000007", "3,26 00000007 bff8000000000000"))
	d := sampler.Definitions()[0]
	assert.Equal(t, 500*time.Millisecond, d.Interval)
	assert.Equal(t, []hk.Reading{{ID: 4, Value: -2, Real: -1.5}}, pustest.Must(hk.ParseReadings(p, r.TMs[0], d, pool)))
	r.Play(3, s(4, "01 00010007", "1,2 0005"), s(4, "01 00000007", ""), s(11, "00", ""))
}

func TestService20(t *testing.T) {
	r, _, pool := rigged(t, pustest.PUSC())
	s := pustest.S
	r.Play(20, s(1, "05 0001 0009 0002 0005 0003", "20,2 03 0001 09 0002 fffe 0003 40200000; 1,4 0005 0002; 1,4 0083 0004"))
	assert.Equal(t, []hk.Reading{{ID: 1, Value: 9, Real: 9}, {ID: 2, Value: -2, Real: -2}, {ID: 3, Value: 3, Real: 2.5}},
		pustest.Must(hk.ParseValues(r.Profile, r.TMs[0], pool)))
	r.Play(20,
		s(3, "05 0001 10 0002 f800 0003 7fc00000 0005 0001 0003 c1200000", "1,4 0005 0001; 1,4 0005 0003; 1,4 0083 0004"),
		s(3, "02 0001 01 0009 00", "1,2 0005"), s(1, "03 0001 0002 0003", "20,2 03 0001 09 0002 f800 0003 c1200000"), s(2, "", "1,2 0004"))
	_, err := hk.SetValues(r.Profile, pool, hk.Reading{ID: 1, Value: 16})
	assert.ErrorContains(t, err, "16 does not fit the 4 bits")
	assert.Equal(t, pustest.Spaced("3 02 0001 03 0003 40000000"), pustest.Wire(t, r.Profile,
		pustest.Must(hk.SetValues(r.Profile, pool, hk.Reading{ID: 1, Real: 3}, hk.Reading{ID: 3, Value: 2}))), "either field serves")

	r, _, _ = rigged(t, pus.PUSC())
	r.Play(20, s(1, "00", "1,2 0003"))
}

func TestRealParameters(t *testing.T) {
	_, _, pool := rigged(t, pus.HerschelPlanck())
	require.NoError(t, pool.SetReal(3, 1e300))
	whole, _ := pool.Param(3)
	assert.EqualValues(t, int64(math.MaxInt64), whole)
	require.NoError(t, pool.SetReal(3, math.NaN()))
	last, fresh := pool.Real(3)
	assert.Equal(t, 1e300, last)
	assert.False(t, fresh)
	assert.True(t, pool.Has(5) && !pool.Has(6))
	assert.ErrorIs(t, pool.Set(4, 1), pus.ErrState)
	assert.ErrorIs(t, pool.Add(hk.Param{ID: 6, Real: true, Bits: 16}), pus.ErrConfig)
}

func TestADefinitionReportsUnderEitherBodies(t *testing.T) {
	pustest.BothBodies(t, func(t *testing.T, p pus.Profile) {
		r, sampler, _ := rigged(t, p)
		tcs := pustest.Must(hk.Define(p, hk.Definition{SID: 7, Interval: time.Second, Params: []pus.ParamID{3}}))
		for _, tc := range tcs {
			require.Empty(t, r.Do(tc))
		}
		sampler.Tick(0)
		assert.Equal(t, "3,25 000740200000", r.Heard())
		assert.Contains(t, r.Do(hk.ReportList(hk.Housekeeping, 7)), "3,10 0007")
		assert.Equal(t, "define housekeeping report 7: setpoint every 1s", pustest.Words(t, sampler, tcs[0], pus.Names{}))
		assert.Equal(t, "delete diagnostic reports 1, 2", pustest.Words(t, sampler, hk.Clear(hk.Diagnostic, 1, 2), pus.Names{}))
	})
	r, sampler, pool := rigged(t, pustest.PUSC())
	set := pustest.Must(hk.SetValues(r.Profile, pool, hk.Reading{ID: 3, Real: 0.1}))
	assert.Equal(t, "set setpoint to 0.1", pustest.Words(t, sampler, set, pus.Names{}))
}
