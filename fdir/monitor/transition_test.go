package monitor

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/pus"
)

type aheadBy pus.Time

func (a aheadBy) OnBoard(now pus.Time) pus.Time { return now + pus.Time(a) }

func TestTransitionsAreReported(t *testing.T) {
	limits := func(from, to Finding, value, limit float64) Transition {
		return Transition{ID: 1, Param: 7, From: from, To: to, Limited: true, Value: value, Limit: limit}
	}
	for _, c := range []struct {
		check   Check
		samples []float64
		want    []Transition // the last is at the last sample
	}{
		{Check{When: Outside, Low: -1, High: 5}, []float64{0, 6, 0, -2, 0, -3, 7}, []Transition{
			limits(FoundGood, FoundHigh, 6, 5), limits(FoundHigh, FoundGood, 0, 5), limits(FoundGood, FoundLow, -2, -1),
			limits(FoundLow, FoundGood, 0, -1), limits(FoundGood, FoundLow, -3, -1), limits(FoundLow, FoundHigh, 7, 5),
		}},
		{Check{When: AboveHigh, High: 5}, []float64{math.NaN(), 5.5}, []Transition{limits(FoundInvalid, FoundHigh, 5.5, 5)}},
		{Check{When: Above, Value: 5}, []float64{9}, []Transition{limits(FoundNothing, FoundHigh, 9, 5)}},
		{Check{When: Unexpected, Expected: 2}, []float64{2, -4}, []Transition{{ID: 1, Param: 7, To: FoundLow, Raw: -4, Expected: 2}}},
	} {
		c.check.ID, c.check.Param, c.check.Repetitions = 1, 7, 1
		r := newRealRig(t, Config{Profile: standard(), Checks: []Check{c.check}, Clock: aheadBy(100 * pus.Second), ReportTransitions: true})
		for i, v := range c.samples {
			r.value = v
			r.Tick(pus.Time(i) * pus.Second)
		}
		require.NoError(t, r.HandleTC(ReportViolations()))
		require.Len(t, r.Reports, len(c.want)+1)
		for i, tm := range r.Reports {
			got, want := pustest.Must(ParseTransitions(standard(), tm)), c.want[min(i, len(c.want)-1)]
			require.Len(t, got, 1)
			if want.At = got[0].At; i == len(c.want) {
				want.At = pus.Time(99+len(c.samples)) * pus.Second
			}
			assert.Equal(t, want, got[0])
			assert.Equal(t, i == len(c.want), tm.Subtype == 11)
		}
	}
}
