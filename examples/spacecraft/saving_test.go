package spacecraft_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir/sgm"
	. "github.com/lagrange/lagrange/internal/missiontest"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/pus"
)

// damagedFlight spoils areas of the safeguard memory, and saves every so many ticks.
func damagedFlight(t *testing.T, store sgm.Store, every int, areas ...string) []pus.TM {
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Planck, Store: store})
	insert, err := mtl.Insert(pus.Profile{}, b.Now().Add(time.Hour), 1, pus.Ping().To(spacecraft.CDMS))
	require.NoError(t, err)
	b.MustSend(insert.To(spacecraft.CDMS))
	for tick := 1; tick <= 400; tick++ {
		switch b.Run(spacecraft.Step); {
		case tick%80 == 0 && tick/80 <= len(areas):
			b.MustInject(spacecraft.Fault{Kind: "sgm-damage", Part: areas[tick/80-1]})
		case tick == 250:
			_ = b.Memory.Scrub() // what it finds shows in telemetry
		case tick == 300:
			b.MustInject(spacecraft.Fault{Kind: "alarm", Computer: "cdmu", Level: 3})
		}
		if tick%every == 0 {
			require.NoError(t, b.Save())
		}
	}
	return b.TM
}

func TestSavingChangesNothingThatTheSpacecraftDoes(t *testing.T) {
	for _, areas := range [][]string{{"A"}, {"A", "B"}} {
		unsaved := damagedFlight(t, nil, 400, areas...)
		var restarted []pus.TM
		for _, every := range []int{400, 100, 1} {
			store := new(image)
			require.Equal(t, unsaved, damagedFlight(t, store, every, areas...), "areas %v, saved every %d ticks", areas, every)
			again := damagedFlight(t, store, every, areas...)
			if restarted == nil {
				restarted = again
			}
			require.Equal(t, restarted, again, "after a restart")
		}
	}
}
