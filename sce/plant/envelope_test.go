package plant_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/plant"
	"github.com/lagrange/lagrange/sce/sensor"
	"github.com/lagrange/lagrange/sorption"
)

var starts = flag.Int("starts", 3, "seeded starts in TestEnvelope, besides its corners")

// conditions are a side, and the radiator, coldest shield and first cold end in kelvin.
type conditions struct {
	side                      sensor.Side
	radiator, shield, coldEnd float64
}

func (c conditions) config() plant.Config {
	env := plant.FlightEnvironment()
	env.RadiatorK, env.PrecoolerK[2] = c.radiator, c.shield
	return plant.Config{Side: c.side, InInit: true, Physics: sorption.Config{Environment: env, StartColdEndK: c.coldEnd}}
}

func start(t testing.TB, cfg plant.Config) *rig {
	r := newRig(t, cfg)
	r.send(sce.GoTo(sce.HealthMonitor), sce.GoTo(sce.Startup))
	return r
}

// measured is the radiator of the ground tests, with a cold end that is still cold.
var measured = conditions{sensor.Nominal, 270, 46, 20}

var bedFaults = []string{"bed-open", "gap-stuck-on", "gap-stuck-off"}

// Each start must keep all its beds, and then lose just the one that is broken.
func TestEnvelope(t *testing.T) {
	all := []conditions{{sensor.Nominal, 262, 48, 100}, {sensor.Nominal, 262, 45, 80}, {sensor.Redundant, 262, 48, 20}, {sensor.Nominal, 282, 48, 100}, {sensor.Redundant, 282, 45, 20}}
	dice := rand.New(rand.NewPCG(20, 0))
	for i := range *starts {
		all = append(all, conditions{sides[i%2], 262 + 20*dice.Float64(), 45 + 3*dice.Float64(), 20 + 80*dice.Float64()})
	}
	var longest, longestAway time.Duration
	fellBack := 0
	for i, c := range all {
		t.Run(fmt.Sprintf("%v_%.1f_%.1f_%.0f", c.side, c.radiator, c.shield, c.coldEnd), func(t *testing.T) {
			r := start(t, c.config())
			longest = max(longest, r.await(sce.EventNormal, 12*time.Hour)) // §6.1.1.1.2
			var away time.Duration
			r.watch(2*r.round(), func(h *sce.Housekeeping) {
				if h.State != sce.Normal {
					away += 10 * time.Second
				}
			})
			// Table 7-13, row 1: a tank that overshoots is back within the hour.
			assert.Less(t, away, time.Hour)
			assert.NotContains(t, r.events, sce.EventBedRemoved)
			assert.Equal(t, sce.Normal, r.hk().State, r.events)
			longestAway = max(longestAway, away)
			assert.Equal(t, 6, r.hk().BedsInCycle())
			if len(r.events) > 3 {
				fellBack++
			}

			bed := i / len(bedFaults) % sce.Beds
			text := fmt.Sprint(bedFaults[i%len(bedFaults)], " ", bed)
			r.fail(text)
			r.await(sce.EventBedRemoved, 2*r.round())
			r.wait(r.round())
			assert.Equal(t, sce.Removed, r.hk().Phases[bed], text)
			assert.Equal(t, 5, r.hk().BedsInCycle(), text)
		})
	}
	t.Logf("%d starts: Normal after at most %v; %d fell back to Startup, for at most %v in all", len(all), longest, fellBack, longestAway)
}

func TestLaunchLimitsRemoveASoundBed(t *testing.T) {
	cfg := conditions{sensor.Nominal, 270, 46, 80}.config()
	cfg.Table = new(lut.Flight(sensor.Nominal))
	start(t, cfg).await(sce.EventBedRemoved, 6*time.Hour)
}

// Programs and saved EEPROMs that hold the launch table rely on this.
func TestLaunchLimitsKeepSoundBedsAtTheDefaultRadiator(t *testing.T) {
	for _, c := range []conditions{{sensor.Nominal, 281, 45, 100}, {sensor.Redundant, 281, 45, 80}} {
		cfg := c.config()
		cfg.Table = new(lut.Flight(c.side))
		r := start(t, cfg)
		r.await(sce.EventNormal, 12*time.Hour)
		r.wait(r.round())
		r.fail("jt-plug")
		r.wait(3 * time.Hour)
		r.send(sce.GoTo(sce.Defrost))
		r.await(sce.EventNormal, 8*time.Hour)
		assert.NotContains(t, r.events, sce.EventBedRemoved, c)
	}
}

func TestPlugCostsNoBedAt270K(t *testing.T) {
	r := start(t, measured.config())
	r.await(sce.EventNormal, 2*time.Hour)
	r.fail("jt-plug")
	r.wait(5 * time.Hour)
	r.send(sce.GoTo(sce.Defrost))
	r.await(sce.EventNormal, 8*time.Hour)
	assert.NotContains(t, r.events, sce.EventBedRemoved)
}

// The shortest cycle of Table 5-7, at the warmest radiator, with the bed that is
// hardest to tell from a sound one.
func TestBedFaultIsCaughtInAShortCycle(t *testing.T) {
	r := start(t, conditions{sensor.Nominal, 282, 48, 20}.config())
	r.patch("TIME_CYCLE_NORMAL", "525", "POWER_HEATUP_BEDS+*", "220", "POWER_DESORB_BED+*", "220", "SW_AUTO_FUNCTIONS_GOTO_STARTUP", "0")
	r.await(sce.EventNormal, 2*time.Hour)
	r.wait(2 * r.round())
	assert.Equal(t, 6, r.hk().BedsInCycle())
	r.fail("gap-stuck-on 1")
	r.await(sce.EventBedRemoved, 2*r.round())
	assert.Equal(t, sce.Removed, r.hk().Phases[1])
}

// Table 5-7: 2.0 K on the redundant unit without control; on the nominal one
// no more than the 1.2 K that it showed with its heater on.
func TestStageRiseOfEachUnit(t *testing.T) {
	for side, want := range map[sensor.Side][2]float64{sensor.Nominal: {1, 1.2}, sensor.Redundant: {1.7, 2.3}} {
		r := start(t, conditions{side, 281, 45, 20}.config())
		r.wait(3 * time.Hour)
		rise := r.hk().Value(sensor.T5) - r.hk().Value(sensor.T1)
		assert.True(t, want[0] < rise && rise < want[1], "%v: %.2f K", side, rise)
		assert.InDelta(t, 1.63*0.646, r.hk().Value(sensor.T5)-r.hk().Value(sensor.T3), 0.05, "OPEN_LOOP_R1")
	}
}
