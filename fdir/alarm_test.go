package fdir

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestGEF069ResetThenSwitchOver(t *testing.T) {
	r := herschel(t, Nominal)
	r.alarm(CDMUFault)
	assert.Equal(t, []string{"CIR true", "reset CDMU nominal", "payload earth-acquisition"}, r.calls)
	assert.Equal(t, AtEarth, r.Status().Pointing)
	r.forget()
	assert.False(t, r.timeline, "GEF-122: only a telecommand restarts it")

	r.ground(SetMode(Nominal))
	r.alarm(CDMUFault)
	assert.Equal(t, []string{"CIR true", "reset CDMU redundant", "payload earth-acquisition"}, r.calls)
	assert.Contains(t, r.words(), "level 3b alarm: CDMU fault")
	assert.False(t, r.timeline)
	r.forget()

	r.alarm(CDMUFault, CDMUFault)
	assert.NotContains(t, r.calls, "reset CDMU nominal", "never back to the failed processor")
	assert.Contains(t, r.kinds(), EventNoSpareProcessor)
	assert.Equal(t, EarthAcquisition, r.Mode())
}

func TestGED004ACCLevel3(t *testing.T) {
	r := herschel(t, Nominal)
	r.alarm(ACCFault)
	assert.Equal(t, []string{"AIR true", "reset ACC nominal", "payload sun-acquisition"}, r.calls)
	assert.Equal(t, ACMSSunAcquisition, r.Status().ACMS)
	assert.Equal(t, NominalSide, r.applied[thrusters].Side, "GEF-148: a reset keeps the nominal set")
	r.wait(9 * time.Second)
	assert.Equal(t, [3]bool{AIR: true}, r.Status().Signals)
	r.wait(time.Second)
	assert.Equal(t, "AIR false", r.calls[3])

	r.alarm(ACCFault)
	assert.Contains(t, r.calls, "reset ACC redundant")
	assert.Equal(t, ACMSSurvival, r.Status().ACMS)
	assert.Equal(t, RedundantSide, r.applied[thrusters].Side, "GEF-148: a switch-over takes the survival set")
	r.ground(SetMode(SunAcquisition))
	assert.Equal(t, NominalSide, r.applied[thrusters].Side, "GEF-148: a telecommand takes the nominal set")
}

func TestGEF073ACCLevel4(t *testing.T) {
	for _, a := range []Alarm{SunPointing, RateAnomaly} {
		r := herschel(t, Nominal)
		r.alarm(a)
		assert.Equal(t, []string{"AIR true", "reset ACC redundant", "payload sun-acquisition"}, r.calls)
		assert.Equal(t, ACMSSurvival, r.Status().ACMS)
		assert.Equal(t, UnitState{Side: RedundantSide, On: true}, r.applied[sunSensor])
		assert.Equal(t, NominalSide, r.applied[transponder].Side)
		r.forget()

		r.alarm(SunPointing, RateAnomaly)
		assert.Empty(t, r.calls, "GEF-131")
		assert.Equal(t, []uint16{EventAlarmIgnored, EventAlarmIgnored}, r.kinds())
	}
}

func TestGEF117CDMULevel4(t *testing.T) {
	r := herschel(t, Nominal)
	r.alarm(BatteryLow)
	assert.Equal(t, []string{"SIR true", "shed", "reset CDMU redundant", "payload survival"}, r.calls)
	assert.Equal(t, Survival, r.Mode())
	assert.Equal(t, AtSun, r.Status().Pointing)
	assert.Equal(t, RedundantSide, r.applied[transponder].Side, "GEF-035")
	r.forget()

	r.alarm(BatteryLow)
	assert.Empty(t, r.calls, "GEF-133")
	r.wait(7 * 24 * time.Hour)
	assert.Equal(t, Survival, r.Mode())
	assert.False(t, r.timeline)
}

func TestGEF185TransientsAreFiltered(t *testing.T) {
	r := herschel(t, Nominal)
	sense := func(active bool, d time.Duration) {
		require.NoError(t, r.Sense(BatteryLow, active))
		r.wait(0)
		r.wait(d)
	}
	for range 5 {
		sense(true, 2900*time.Millisecond)
		sense(false, time.Millisecond)
	}
	assert.Equal(t, Nominal, r.Mode())
	assert.Len(t, r.Events, 5)
	assert.Equal(t, "level 4 alarm, battery discharge, is not recovered: it was a transient", r.words()[0])

	sense(true, 3*time.Second)
	assert.Equal(t, Survival, r.Mode())
	r.forget()
	r.wait(time.Hour)
	assert.Empty(t, r.Events, "a standing line is quiet while inhibited")

	r.ground(SetMode(SunAcquisition))
	r.wait(3 * time.Second)
	assert.Equal(t, Survival, r.Mode(), "and counts again afterwards")
	assert.ErrorIs(t, r.Sense(CDMUFault, true), errValue)
}

func TestGEF156AlarmsInLaunch(t *testing.T) {
	r := herschel(t, Launch)
	r.alarm(BatteryLow, SunPointing, RateAnomaly)
	assert.Empty(t, r.calls)
	r.alarm(CDMUFault, CDMUFault, ACCFault, ACCFault)
	assert.Equal(t, []string{
		"CIR true", "reset CDMU nominal", "reset CDMU redundant", "AIR true", "reset ACC nominal", "reset ACC redundant",
	}, r.calls)
	assert.Equal(t, ACMSStandby, r.Status().ACMS)
	r.separate()
	assert.Equal(t, ACMSSurvival, r.Status().ACMS, "§2.3.2.1.1: the second processor boots for survival")
}

func TestGEF157AlarmsInSurvival(t *testing.T) {
	r := herschel(t, Survival)
	r.alarm(CDMUFault, CDMUFault, BatteryLow)
	assert.Equal(t, []string{"CIR true", "reset CDMU nominal", "payload survival"}, r.calls)
	r.forget()

	r.alarm(SunPointing)
	assert.Equal(t, ACMSSurvival, r.Status().ACMS)
	r.forget()
	r.alarm(ACCFault, ACCFault, RateAnomaly)
	assert.Equal(t, []string{"AIR true", "reset ACC redundant"}, r.calls)
	assert.Equal(t, Survival, r.Mode())
}

func TestACD003ACMSIgnoresCIRInSunAcquisition(t *testing.T) {
	for _, mode := range []Mode{Launch, SunAcquisition} {
		r := herschel(t, mode)
		r.alarm(CDMUFault)
		assert.NotContains(t, r.kinds(), EventACMSChanged)
	}
	r := herschel(t, Nominal)
	r.alarm(SunPointing, CDMUFault)
	assert.Equal(t, ACMSSurvival, r.Status().ACMS)
}

func TestAlarmsWaitForTheTickAndTheGravestGoesFirst(t *testing.T) {
	r := herschel(t, Nominal)
	for _, a := range []Alarm{CDMUFault, CDMUFault, BatteryLow} {
		require.NoError(t, r.Manager.Raise(a))
	}
	assert.Empty(t, r.calls)
	r.wait(0)
	assert.Equal(t, "level 4 alarm: battery discharge", r.words()[0])
	assert.Equal(t, Processor{Side: RedundantSide, Warned: true}, r.Status().Processors[CDMU])
	assert.ErrorIs(t, r.Manager.Raise(0), errValue)
}

func TestGEF097AlarmsCanBeDisabledAndReversed(t *testing.T) {
	for a := CDMUFault; a < alarmEnd; a++ {
		r := herschel(t, Nominal)
		before := r.Status()
		r.ground(EnableAlarm(a, false))
		r.alarm(a)
		assert.Equal(t, []uint16{EventAlarmIgnored}, r.kinds())

		r.ground(EnableAlarm(a, true))
		r.alarm(a, a)
		assert.Equal(t, RedundantSide, r.Status().Processors[a.computer()].Side)
		r.ground(SelectProcessor(a.computer(), NominalSide), Rearm(a.computer()), SetMode(SunAcquisition), SetMode(Nominal))
		r.forget()
		assert.Equal(t, before, r.Status())
	}
}
