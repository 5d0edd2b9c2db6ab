package monitor

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
)

func standard() pus.Profile {
	p := pus.PUSC()
	p.Bodies = pus.PUSCBodies()
	return p
}

func raw(t testing.TB, subtype uint8, hex string) pus.TC {
	return pus.TC{Service: 12, Subtype: subtype, Data: testenv.Hex(t, hex)}
}

// In IEEE 754, C024… is -10, 4059… is 100, and 7FF0… and FFF0… are the infinities.
const coldCriteria = "01 C024000000000000 8001 7FF0000000000000 0000"

func TestPUSCLayouts(t *testing.T) {
	modify, err := Modify(standard(), cold)
	require.NoError(t, err)
	some, err := ReportChecks(standard(), 1, 2)
	require.NoError(t, err)
	for _, c := range []struct{ built, want pus.TC }{
		{Enable(1, 0x203), raw(t, 1, "02 0001 0203")},
		{Disable(1), raw(t, 2, "01 0001")},
		{Enable(), raw(t, 15, "")},
		{Disable(), raw(t, 16, "")},
		{Clear(), raw(t, 4, "")},
		{Delete(1), raw(t, 6, "01 0001")},
		{ReportList(), raw(t, 8, "00")},
		{some, raw(t, 8, "02 0001 0002")},
		{ReportStatus(), raw(t, 13, "")},
		{Add(cold), raw(t, 5, "01 0001 0007 0001 0002"+coldCriteria)},
		{modify, raw(t, 7, "01 0001 0007 0002"+coldCriteria)},
		{Add(hot(4)), raw(t, 5, "01 0004 0007 0001 0003 01 FFF0000000000000 0000 4059000000000000 8001")},
		{Add(status), raw(t, 5, "01 0003 0007 0001 0001 00 00000000000F0000 0000000000020000 8006")},
	} {
		got, err := standard().Tailor(c.built)
		require.NoError(t, err)
		assert.Equal(t, c.want.Subtype, got.Subtype)
		assert.Equal(t, string(c.want.Data), string(got.Data), "TC(12,%d)", got.Subtype)
	}
}

func TestAComparisonTripsOnTheSameSamplesUnderEitherBodies(t *testing.T) {
	for _, when := range []Comparison{Above, Below, AtLeast, AtMost, NotEqual} {
		for _, value := range []float64{99, 100, 101} {
			var tripped []int
			for _, p := range []pus.Profile{{}, standard()} {
				r, c := newRealRig(t, Config{Profile: p}), hot(1)
				c.When = when
				require.NoError(t, r.HandleTC(Add(c)))
				require.NoError(t, r.HandleTC(Enable(1)))
				tripped = append(tripped, len(r.feed(value, value, value)))
			}
			assert.Equal(t, tripped[0], tripped[1], "%v %v 100", value, when)
		}
	}
	equal, late := hot(1), hot(1)
	equal.When, late.Interval = Equal, 1500*time.Millisecond
	for _, c := range []Check{equal, late} {
		_, err := standard().Tailor(Add(c))
		assert.ErrorIs(t, err, pus.ErrData)
		_, err = Modify(standard(), c)
		assert.ErrorIs(t, err, pus.ErrData)
		assert.ErrorIs(t, newRealRig(t, Config{Profile: standard()}).Add(c), pus.ErrData)
	}
}

func TestPUSCRules(t *testing.T) {
	p := standard()
	r := newRealRig(t, Config{Profile: p})
	require.NoError(t, r.HandleTC(raw(t, 5, "01 0001 0007 0001 0002"+coldCriteria)))
	assert.Empty(t, r.feed(-20, -20, -20), "it is added disabled")
	assert.ErrorIs(t, r.HandleTC(Add(cold)), pus.ErrState)
	assert.ErrorIs(t, r.HandleTC(Enable(9, 1)), pus.ErrNotFound)
	assert.Len(t, r.feed(-20, -20, 0, 0), 1, "the good item ran, and there is no event of return")
	assert.ErrorIs(t, r.HandleTC(Delete(1)), pus.ErrState)

	require.NoError(t, r.HandleTC(raw(t, 2, "00")))
	assert.Len(t, r.feed(-20, -20, 0, 0), 1, "an empty list is not the whole table")
	require.NoError(t, r.HandleTC(raw(t, 16, "")))
	assert.Empty(t, r.feed(-20, -20))
	require.NoError(t, r.HandleTC(raw(t, 15, "")))

	require.NoError(t, r.HandleTC(raw(t, 7, "01 0001 0007 0001 01 4059000000000000 0005 7FF0000000000000 0000")))
	assert.Equal(t, []string{"check 1 trips: panel_C is 99, below 100"}, r.feed(99))
	assert.ErrorContains(t, r.HandleTC(raw(t, 7, "01 0001 0008 0001"+coldCriteria)), "watches parameter 7, not 8")

	err := r.HandleTC(raw(t, 5, "03 0002 0007 0001 0001 02 0004"+coldCriteria[2:]+"0003 0008 0001 0001"+coldCriteria+"0004 0007 000A 0002"+coldCriteria))
	assert.ErrorContains(t, err, "item 1 of 3: monitor: illegal or inconsistent data: check 2 is a delta check")
	assert.ErrorContains(t, err, "item 2 of 3: monitor: illegal or inconsistent data: check 3 watches parameter 8")

	require.NoError(t, r.HandleTC(ReportStatus()))
	assert.ErrorIs(t, r.HandleTC(raw(t, 8, "02 0009 0004")), pus.ErrNotFound)
	assert.Equal(t, []pus.TM{
		{Service: 12, Subtype: 14, Data: testenv.Hex(t, "02 0001 01 0004 00")},
		{Service: 12, Subtype: 9, Data: testenv.Hex(t, "01 0004 0007 000A 00 0002"+coldCriteria)},
	}, r.Reports)
	states, err := ParseStatus(p, r.Reports[0])
	require.NoError(t, err)
	assert.Equal(t, []Status{{1, true}, {4, false}}, states)
	checks, err := ParseChecks(p, r.Reports[1])
	require.NoError(t, err)
	assert.Equal(t, []Check{{ID: 4, Param: 7, Disabled: true, Interval: 10 * time.Second, Repetitions: 2, When: BelowLow, Low: -10, Event: 0x8001}}, checks)

	for _, subtype := range []uint8{3, 12, 17} {
		assert.ErrorIs(t, r.HandleTC(raw(t, subtype, "")), pus.ErrSubtype)
	}
	assert.ErrorIs(t, newRealRig(t, Config{}).HandleTC(raw(t, 16, "")), pus.ErrSubtype)
}

func TestAnEventMustFitTheTailoring(t *testing.T) {
	p := standard()
	p.Bodies.Event = 1
	_, err := New(Config{Profile: p, Pool: &realRig{}, Reports: &pustest.Recorder{}, Checks: []Check{cold}})
	assert.ErrorIs(t, err, pus.ErrConfig)
}

// Whatever a table accepts, it can report, save and put in words.
func FuzzPUSC(f *testing.F) {
	for _, tc := range []pus.TC{Add(band, status), Enable(1), Delete(1), ReportList()} {
		f.Add(false, tc.Subtype, tc.Data)
		tc, _ = standard().Tailor(tc)
		f.Add(true, tc.Subtype, tc.Data)
	}
	f.Fuzz(func(t *testing.T, tailored bool, subtype uint8, data []byte) {
		cfg := Config{Checks: []Check{cold}}
		if tailored {
			cfg.Profile, cfg.ReportTransitions = standard(), true
		}
		_, _ = ParseChecks(standard(), pus.TM{Service: 12, Subtype: 9, Data: data})
		_, _ = ParseStatus(standard(), pus.TM{Service: 12, Subtype: 14, Data: data})
		_, _ = ParseTransitions(standard(), pus.TM{Service: 12, Subtype: 11, Data: data})
		r, tc := newRealRig(t, cfg), pus.TC{Service: 12, Subtype: subtype, Data: data}
		_, _ = standard().Tailor(tc.Portable())
		words, _ := r.DescribeTC(tc, names)
		if r.HandleTC(tc) == nil {
			require.NotEmpty(t, words)
		}
		r.feed(-20, -20, -20, 1e30)
		r.Reports = nil
		require.NoError(t, r.HandleTC(ReportList()))
		if tailored {
			listed := 0
			for _, tm := range r.Reports {
				checks, err := ParseChecks(cfg.Profile, tm)
				require.NoError(t, err)
				listed += len(checks)
			}
			require.Len(t, r.Checks(), listed)
			require.NoError(t, r.HandleTC(ReportViolations()))
		}
		saved, _ := r.MarshalBinary()
		again := newRealRig(t, cfg)
		require.NoError(t, again.UnmarshalBinary(saved))
		require.Equal(t, r.Checks(), again.Checks())
	})
}

func TestModifyingACheckKeepsWhatTheRequestCannotSay(t *testing.T) {
	want := cold
	want.Interval = 7 * time.Second
	r := newRealRig(t, Config{Profile: standard(), Checks: []Check{want}})
	want.Low = -20
	require.NoError(t, r.HandleTC(pustest.Must(Modify(standard(), want))))
	assert.Equal(t, []Check{want}, r.Checks())
}
