package scenario_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/scenario"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/bench/campaign"
)

func TestASweepOfPairsFindsTheRacesOfThePrintedProcedures(t *testing.T) {
	for _, c := range []struct {
		mission spacecraft.Mission
		unit    string
		events  []uint16
		want    []string
	}{
		{spacecraft.Herschel, "PACS", []uint16{4, 25}, []string{"hazard-safe-swallows-switch-off", "hazard-safe-unbars-power-cycle"}},
		{spacecraft.Herschel, "PACS", []uint16{5, 6}, []string{"hazard-power-cycle-undoes-bolc-off"}},
		{spacecraft.Herschel, "SPIRE", []uint16{0xC100, 0xC110}, nil},
		{spacecraft.Planck, "SCE", []uint16{2, 3, 11}, []string{"hazard-compressor-left-off", "hazard-switch-on-rearmed"}},
	} {
		b, err := bench.New(scenario.Design{Mission: c.mission, Extend: func(_ *spacecraft.Spacecraft, cat *bench.Catalogue) {
			cat.Faults, cat.Coverage = nil, nil
			for i, e := range cat.Events {
				cat.Events[i].Drawn = e.Unit == c.unit && slices.Contains(c.events, e.ID)
			}
		}})
		require.NoError(t, err)
		base, err := b.Read("idle", strings.NewReader("{duration: 10s, spacecraft: "+string(c.mission)+"}"))
		require.NoError(t, err)
		r, err := campaign.Run(t.Context(), campaign.Config{Base: base, Sweep: 2})
		require.NoError(t, err)
		var found []string
		for _, race := range r.Races {
			if len(race.Differs) > 0 {
				found = append(found, race.Hazard)
			}
		}
		slices.Sort(found)
		assert.Equal(t, c.want, slices.Compact(found), r.String())
	}
}

func TestRacesWithAlarmsHaveTheirNames(t *testing.T) {
	model, err := scenario.Design{Mission: spacecraft.Herschel}.Model()
	require.NoError(t, err)
	const off, unbarred = "event/action table: start PACS_NORMAL_OFF", "action of PACS event 6: enabled"
	for second, want := range map[string]string{
		"FDIR: the CDMU's nominal processor is reset":       "hazard-interrupted-recovery",
		"FDIR: non-essential loads are switched off":        "hazard-interrupted-recovery",
		"FDIR: the ACC switches to its redundant processor": "hazard-safe-unbars-power-cycle",
		"bus: the traffic moves to bus B":                   "",
	} {
		assert.Equal(t, want, model.NameRace(off, second, false, []string{unbarred}), second)
	}
}
