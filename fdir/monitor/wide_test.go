package monitor

import (
	"math"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/pus"
)

// realRig is a table whose pool has one real parameter, 7.
type realRig struct {
	*Table
	pustest.Recorder
	value float64
	now   pus.Time
}

func (r *realRig) Has(id pus.ParamID) bool             { return id == 7 }
func (r *realRig) Param(id pus.ParamID) (int64, bool)  { return int64(math.Round(r.value)), id == 7 }
func (r *realRig) Real(id pus.ParamID) (float64, bool) { return r.value, id == 7 }

func newRealRig(t testing.TB, cfg Config) *realRig {
	r := &realRig{}
	cfg.Pool, cfg.Reports = r, &r.Recorder
	var err error
	r.Table, err = New(cfg)
	require.NoError(t, err)
	return r
}

var names = pus.Names{OfParam: func(id pus.ParamID) string { return map[pus.ParamID]string{7: "panel_C"}[id] }}

// feed ticks once for each value, and returns the words of the events.
func (r *realRig) feed(values ...float64) (words []string) {
	r.Events = nil
	for _, r.value = range values {
		r.now += pus.Second
		r.Tick(r.now)
	}
	for _, e := range r.Events {
		text, _ := r.DescribeEvent(e, names)
		words = append(words, text)
	}
	return words
}

var (
	cold   = Check{ID: 1, Param: 7, When: BelowLow, Low: -10, Repetitions: 2, Event: 0x8001, Return: 0x8002}
	band   = Check{ID: 2, Param: 7, When: Outside, Low: 6.8, High: 8.4, Repetitions: 2, Event: 0x8003, HighEvent: 0x8004, Return: 0x8005}
	status = Check{ID: 3, Param: 7, When: Unexpected, Bits: 0xF0000, Expected: 0x20000, Repetitions: 1, Event: 0x8006, Return: 0x8007}
)

func TestALimitMayBeNegative(t *testing.T) {
	r := newRealRig(t, Config{Checks: []Check{cold}})
	assert.Empty(t, r.feed(20, 20, 20, -10, -10, -10.25, math.NaN(), -10.25))
	assert.Equal(t, []string{"check 1 trips: panel_C is -10.25, below -10"}, r.feed(-10.25))
	assert.Equal(t, pus.Event{Severity: pus.Exception, ID: 0x8001, SID: 1, Params: 0x0001_0007_C1240000}, r.Events[0])
	assert.Equal(t, []string{"check 1 is normal again: panel_C is -10"}, r.feed(-10, -10))

	whole := newRig(t, cold) // a pool without fractions
	whole.feed(20, 20, -10, -10, -11, -11)
	assert.Equal(t, []uint16{0x8001}, whole.EventIDs())
}

func TestEachSideOfABandHasItsEvent(t *testing.T) {
	r := newRealRig(t, Config{Checks: []Check{band}})
	assert.Empty(t, r.feed(6.8, 6.8, 8.4, 8.4, 6, 9, 6, 9, 7))
	assert.Equal(t, []string{
		"check 2 trips: panel_C is 6.79999, below 6.8", "check 2 trips: panel_C is 8.512, above 8.4", "check 2 is normal again: panel_C is 7",
	}, r.feed(6.79999, 6.79999, 8.51234, 8.51234, 7, 7))
	assert.Equal(t, []uint16{0x8003, 0x8004, 0x8005}, r.EventIDs())
}

func TestAnExpectedValueMayBeWide(t *testing.T) {
	r := newRealRig(t, Config{Checks: []Check{status}})
	assert.Empty(t, r.feed(0x20000, 0x12FFFF))
	assert.Equal(t, []string{"check 3 trips: panel_C is 196608, other than 131072"}, r.feed(0x30000))
}

func TestAFieldThatWouldBeIgnoredIsRefused(t *testing.T) {
	r := newRealRig(t, Config{})
	for want, edit := range map[string]func(*Check){
		"does not read Low":           func(c *Check) { c.When = Below },
		"does not read High":          func(c *Check) { c.High = 3 },
		"does not read Value or Mask": func(c *Check) { c.Value = 3 },
		"does not read HighEvent":     func(c *Check) { c.HighEvent = 0x9000 },
		"does not read Expected":      func(c *Check) { c.Bits = 1 },
		"limits NaN":                  func(c *Check) { c.Low = math.NaN() },
		"the low one first":           func(c *Check) { c.When, c.High, c.HighEvent = Outside, -20, 0x9000 },
		"event ID 0":                  func(c *Check) { c.When = Outside },
	} {
		c := cold
		edit(&c)
		assert.ErrorContains(t, r.Add(c), want)
		assert.ErrorIs(t, r.HandleTC(Add(c)), pus.ErrData, want)
	}
	assert.Empty(t, r.Checks())
}

func TestACheckOnAnUnknownParameterIsRefused(t *testing.T) {
	old, wide := hot(1), cold
	old.Param, wide.Param = 8, 8
	r := newRealRig(t, Config{})
	assert.ErrorContains(t, r.Add(wide), "check 1 watches parameter 8, which the pool does not have")
	assert.ErrorIs(t, r.HandleTC(Add(old)), pus.ErrData)
	require.NoError(t, r.Add(old), "a program may fill its pool later")
	saved, _ := r.MarshalBinary()

	strict := newRealRig(t, Config{KnownParams: true})
	assert.ErrorIs(t, strict.Add(old), pus.ErrData)
	assert.NoError(t, strict.UnmarshalBinary(saved), "what was stored still opens")
	_, err := New(Config{Pool: r, Reports: &r.Recorder, KnownParams: true, Checks: []Check{old}})
	assert.ErrorIs(t, err, pus.ErrConfig)
}

func TestWideChecksTravelAndAreSaved(t *testing.T) {
	r := newRealRig(t, Config{})
	require.NoError(t, r.HandleTC(Add(cold, band, status, hot(4))))
	saved, _ := r.MarshalBinary()
	sample, err := os.ReadFile("testdata/table.v2")
	require.NoError(t, err)
	assert.Equal(t, sample, saved)
	opened := newRealRig(t, Config{})
	require.NoError(t, opened.UnmarshalBinary(sample))
	assert.Equal(t, r.Checks(), opened.Checks())
	assert.Contains(t, opened.feed(6.7, 6.7), "check 2 trips: panel_C is 6.7, below 6.8")

	for id := range uint16(10) {
		c := band
		c.ID = 10 + id
		require.NoError(t, r.Add(c))
	}
	require.NoError(t, r.HandleTC(ReportList()))
	var listed []Check
	for _, tm := range r.Reports {
		l, err := ParseList(tm)
		require.NoError(t, err)
		assert.LessOrEqual(t, len(tm.Data), 228)
		assert.Len(t, listed, int(l.First))
		listed = append(listed, l.Checks...)
	}
	assert.Equal(t, r.Checks(), listed)
}

func TestCommandsInWords(t *testing.T) {
	for _, p := range []pus.Profile{{}, standard()} {
		r := newRealRig(t, Config{Profile: p, Checks: []Check{cold}})
		for want, tc := range map[string]pus.TC{
			"start monitoring": Enable(), "stop monitoring": Disable(), "delete every check": Clear(), "report the checks": ReportList(),
			"disable check 1 on panel_C, check 9":        Disable(1, 9),
			"delete check 2, check 3, check 4, 2 more":   Delete(2, 3, 4, 5, 6),
			"add check 2 for panel_C outside 6.8 to 8.4": Add(band),
			"add check 4 for panel_C above 100":          Add(hot(4)),
			"":                                           {Service: 12, Subtype: 1, Data: []byte{9}},
		} {
			got, ok := r.DescribeTC(tc, names)
			assert.Equal(t, want, got)
			assert.Equal(t, want != "", ok)
		}
	}
}
