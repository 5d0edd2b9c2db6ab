package pcdu_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
)

func TestALineThatHasPassedItsChecksStillTrips(t *testing.T) {
	for name, overload := range map[string]func(*pcdu.Unit) error{
		"short":      func(u *pcdu.Unit) error { return u.SetShort(1, true) },
		"added load": func(u *pcdu.Unit) error { return u.Connect(1, pcdu.LoadFunc(func(bool) {}), pcdu.Watts(100)) },
	} {
		u, err := pcdu.New(pcdu.Config{LCLs: []pcdu.LCL{{ID: 1, Name: "camera", Limit: 1, On: true, Draws: []pcdu.Draw{pcdu.Watts(5)}}}})
		require.NoError(t, err)
		tripped := func(at pus.Time) bool {
			u.Tick(at * pus.Second)
			status, _ := u.Status(1)
			return status.Tripped
		}
		require.False(t, tripped(1), name)
		require.NoError(t, overload(u))
		require.True(t, tripped(2), name)
		require.NoError(t, u.Switch(1, false))
		require.NoError(t, u.Switch(1, true))
		require.True(t, tripped(3), name)
	}
}
