package plant_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/sensor"
)

func TestAveragingQuietensANoisySensor(t *testing.T) {
	r := ready(t)
	steady := float64(r.hk().Counts[sensor.T13])
	r.fail("sensor-noise T13 300")
	variance := func() (sum float64) {
		for range 400 {
			r.second()
			miss := float64(r.hk().Counts[sensor.T13]) - steady
			sum += miss * miss / 400
		}
		return sum
	}
	assert.InEpsilon(t, 300*300/30, variance(), 0.25)
	r.patch("SENSORS_MEAN_T+12", "1")
	assert.InEpsilon(t, 300*300, variance(), 0.25)
	r.mend("sensor-noise T13 300")
	assert.Zero(t, variance())
}

func TestThresholdLeavesOutUnsettledConversions(t *testing.T) {
	r := ready(t)
	steady := r.hk().Counts[sensor.P7]
	r.fail("sensor-settling P7 24000")
	r.second()
	assert.InDelta(t, 2*24000/32/25, r.hk().Counts[sensor.P7]-steady, 1)
	r.patch("SENSORS_TRESEHOLD", "0")
	assert.InDelta(t, 2*24000/30, r.hk().Counts[sensor.P7]-steady, 1)
	assert.Zero(t, r.hk().Faults)
	r.patch("SENSORS_TRESEHOLD", "30")
	assert.Equal(t, sce.FaultInternal|sce.FaultTableContent, r.hk().Faults)
}

func TestInternalErrorShowsInOnePacket(t *testing.T) {
	r := starting(t)
	r.fail("bed-number-upset")
	for _, want := range []sce.Faults{sce.FaultInternal, 0} {
		r.second()
		assert.Equal(t, want, r.hk().Faults)
	}
	r = ready(t)
	r.fail("bed-number-upset")
	assert.Equal(t, []int{3}, r.healthCheck(), "the first test of a bed")
}

func TestTable103Code21(t *testing.T) {
	r := ready(t)
	r.fail("transfer-error")
	packet, err := profile.AppendTC(nil, sce.GoTo(sce.Startup).To(sce.APID))
	require.NoError(t, err)
	for _, arrived := range [][]byte{packet, packet[:4], nil} {
		r.refusals = nil
		require.NoError(t, r.cooler.Receive(arrived))
		require.Len(t, r.refusals, 1)
		assert.Equal(t, []byte{0, 21}, r.refusals[0][4:])
	}
	r.second()
	assert.Equal(t, sce.HealthMonitor, r.hk().State)
	r.mend("transfer-error")
	r.failures = nil
	r.send(sce.GoTo(sce.Startup))
	assert.Equal(t, sce.Startup, r.hk().State)
	r.cooler.SetElectronicsPower(false)
	assert.ErrorIs(t, r.cooler.Controller().ReceiveBroken(packet), pus.ErrUnreachable)
}

func TestSection916FirstHealthTestNeedsAWatt(t *testing.T) {
	for _, radiator := range []float64{262, 282} {
		for watts, want := range map[string][]int{"0.05": {1}, "0.95": {1}, "1.05": nil} {
			r := newRig(t, conditions{sensor.Nominal, radiator, 45, 20}.config())
			r.send(sce.GoTo(sce.HealthMonitor))
			r.patch("POWER_LPSB", watts)
			assert.ElementsMatch(t, want, r.healthCheck(), "%s W at %g K", watts, radiator)
		}
	}
}

// The effects are those of Table 7-1: poorer performance, or the loss of a bed or of the cooler.
func TestTable71Failures(t *testing.T) {
	for text, want := range map[string]uint16{
		"gap-gas 2 5":         sce.EventStartup,
		"gap-gas 2 50":        sce.EventBedRemoved,
		"inlet-stuck-open 2":  sce.EventStartup,
		"inlet-stuck-shut 2":  sce.EventStartup,
		"outlet-stuck-open 2": sce.EventBedRemoved,
		"outlet-stuck-shut 2": sce.EventHealthMonitor,
		"leak-high 100":       sce.EventStartup,
		"leak-low 1000":       sce.EventStartup,
	} {
		t.Run(text, func(t *testing.T) {
			r := start(t, measured.config())
			r.await(sce.EventNormal, 2*time.Hour)
			r.fail(text)
			r.await(want, 2*r.round())
			r.second()
			assert.Equal(t, want == sce.EventBedRemoved, r.hk().Phases[2] == sce.Removed)

			r.mend(text)
			leaked := r.cooler.Physics().State().LeakedKg
			assert.Equal(t, strings.HasPrefix(text, "leak"), leaked > 0)
			r.wait(time.Minute)
			assert.Equal(t, leaked, r.cooler.Physics().State().LeakedKg)
			assert.Less(t, r.cooler.Physics().State().Beds[2].GapGas, 1.0)
		})
	}
}

// A hole passes gas in proportion to its side's pressure: some 30 bar, or under one.
func TestLeakIsOnItsOwnSide(t *testing.T) {
	r := normal(t)
	lost := func(text string) float64 {
		before := r.cooler.Physics().State().LeakedKg
		r.fail(text)
		r.second()
		r.mend(text)
		return r.cooler.Physics().State().LeakedKg - before
	}
	s := r.cooler.Physics().State()
	assert.InEpsilon(t, s.HighPa/s.LowPa, lost("leak-high 10")/lost("leak-low 10"), 0.1)
}

func TestLaterOfTwoOppositeFaultsWins(t *testing.T) {
	r := starting(t)
	r.fail("gap-stuck-on 0", "gap-stuck-off 0")
	r.wait(5 * time.Minute)
	assert.Less(t, r.cooler.Physics().State().Beds[0].RejectedW, 20.0, "the heated bed is insulated")
}
