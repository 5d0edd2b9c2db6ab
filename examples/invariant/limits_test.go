package invariant_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
)

func TestAnACMSModeMustBeArmedByACommand(t *testing.T) {
	const mode = fdir.ACMSSurvival
	assert.NotContains(t, trial{do: func(b bench) { b.send(fdir.ArmACMS(mode, true), fdir.FireACMS(mode)) }}.findings(t), "modes/unarmed")
	assert.Contains(t, trial{do: func(b bench) {
		require.NoError(t, b.FDIR.ArmACMS(mode, true))
		b.send(fdir.FireACMS(mode))
	}}.findings(t), "modes/unarmed")
}

// The manager's clock runs ahead, so it finds 60 hours of silence just after a command.
func TestTheRadioPathMayNotBeChangedEarly(t *testing.T) {
	assert.Contains(t, trial{do: func(b bench) {
		b.send(pus.Ping())
		b.inTick(func() { b.FDIR.Tick(b.Now().Add(61 * time.Hour)) })
	}}.findings(t), "alarms/outage")
}

// The power unit's clock runs ahead, so it puts off its next look at the currents.
func TestAnOverloadedLineMustTrip(t *testing.T) {
	assert.Equal(t, []string{"power/no trip"}, trial{do: func(b bench) {
		b.Power.Tick(b.Now().Add(time.Hour))
		require.NoError(t, b.Power.Connect(b.Power.ListOn()[0], nil, pcdu.Watts(160)))
	}}.findings(t))
}

// The bus takes a command a tick for a unit, so the backlog lasts longer than the router's MaxWait.
func TestABacklogLeavesRoutineCommandsTheirShare(t *testing.T) {
	assert.Empty(t, trial{do: func(b bench) {
		for range 3 {
			for range 500 {
				_, err := b.Send(pus.Ping().To(hfi))
				require.NoError(t, err)
			}
			_, err := b.Router.Port(pus.SourceRoutine).Send(pus.Ping().To(hfi))
			require.NoError(t, err)
			b.Run(10 * time.Second)
		}
		b.Run(time.Minute)
	}}.findings(t))
}
