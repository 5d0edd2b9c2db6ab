package pus_test

import (
	"fmt"
	"math"
	"math/big"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/pus"
)

func anyTime(t *rapid.T) pus.Time {
	n := pus.Time(rapid.Uint64Max(uint64(pus.MaxTime)).Draw(t, "ticks"))
	if rapid.Bool().Draw(t, "from the end") {
		return pus.MaxTime - n
	}
	return n
}

// scaled returns n·num/den in exact arithmetic, rounded half away from zero.
func scaled(n, num, den int64) int64 {
	r := new(big.Rat).Mul(big.NewRat(n, 1), big.NewRat(num, den))
	rounded, _ := new(big.Int).SetString(r.FloatString(0), 10)
	return rounded.Int64()
}

func TestTimeArithmeticIsExactOverAll48Bits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b, d := anyTime(t), anyTime(t), rapid.Int64().Draw(t, "nanoseconds")
		require.EqualValues(t, scaled(int64(a)-int64(b), 1e9, 65536), a.Sub(b))
		require.Equal(t, a, b.Add(a.Sub(b)))
		require.EqualValues(t, min(max(int64(a)+scaled(d, 65536, 1e9), 0), 1<<48-1), a.Add(time.Duration(d)))
		require.Equal(t, big.NewRat(int64(a), 65536).FloatString(5), a.String())
		f := pus.NewFields(a.Append(nil))
		require.Equal(t, [2]uint32{a.Seconds(), uint32(a.Fraction())}, [2]uint32{f.U32(), uint32(f.U16())})
	})
	require.Equal(t, pus.MaxTime, pus.MaxTime.Add(math.MaxInt64))
	require.Zero(t, pus.MaxTime.Add(math.MinInt64))
	require.Equal(t, pus.Time(1024), pus.Time(0).Add(time.Second/64), "a bus subframe")
}

var epoch = time.Date(1958, 1, 1, 0, 0, 0, 0, time.UTC)

func fromUTC(t require.TestingT, date time.Time) pus.Time {
	got, err := pus.FromUTC(date)
	require.NoError(t, err)
	return got
}

func TestLeapSecondsAgreeWithTheTimeZoneDatabase(t *testing.T) {
	text, err := os.ReadFile("/usr/share/zoneinfo/leap-seconds.list")
	if err != nil {
		t.Skip("no list of leap seconds:", err)
	}
	previous, rows := int64(0), 0
	for line := range strings.Lines(string(text)) {
		var since1900, offset int64
		if n, _ := fmt.Sscan(line, &since1900, &offset); n != 2 {
			continue
		}
		midnight := time.Date(1900, 1, 1, 0, 0, 0, 0, time.UTC).Add(time.Duration(since1900) * time.Second)
		want := pus.Time(int64(midnight.Sub(epoch)/time.Second)+offset) * pus.Second
		require.Equal(t, want, fromUTC(t, midnight), midnight)
		require.Equal(t, midnight, want.UTC())
		before := want - pus.Time(1+offset-previous)*pus.Second
		require.Equal(t, before, fromUTC(t, midnight.Add(-time.Second)))
		require.Equal(t, midnight.Add(-time.Second), before.UTC())
		require.Equal(t, midnight.Add(-1), (want - pus.Second/2).UTC(), "inside the leap second")
		previous, rows = offset, rows+1
	}
	require.GreaterOrEqual(t, rows, 28)
}

func TestUTCRoundTripsToTheTick(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := anyTime(t)
		if date := a.UTC(); date.Nanosecond() != 999999999 {
			require.Equal(t, a, fromUTC(t, date.In(time.FixedZone("", 3600))))
		}
	})
}

func TestUTCRange(t *testing.T) {
	require.Zero(t, fromUTC(t, epoch))
	end := epoch.Add((1<<32 - 37) * time.Second)
	require.Equal(t, pus.MaxTime, fromUTC(t, end.Add(-15*time.Microsecond)))
	for _, date := range []time.Time{epoch.Add(-1), end, {}, time.Unix(1<<60, 0)} {
		_, err := pus.FromUTC(date)
		require.ErrorIs(t, err, pus.ErrTimeRange, date)
	}
}
