package spacecraft_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/monitor"
	. "github.com/lagrange/lagrange/internal/missiontest"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/pus/hk"
	"github.com/lagrange/lagrange/pus/route"
)

// These tests cover the links between components that no requirement's test needs.

func resetting(b *Rig) { b.MustInject(spacecraft.Fault{Kind: "alarm", Computer: "cdmu", Level: 3}) }

func TestHookEveryDateIsOnBoardTime(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		InOrder(Sending(clock.Set(0, 5000*pus.Second)), After(3*time.Second))(b)
		b.TM = nil
		InOrder(resetting, After(20*time.Second))(b)
		for _, tm := range b.TM {
			if tm.APID != pus.TimeAPID && tm.APID&^3 != 0x680 { // the cooler keeps its own time
				require.Greater(b.T, tm.Time, 5000*pus.Second, "%v", tm)
			}
		}
		history, _, err := b.Memory.History()
		require.NoError(b.T, err)
		assert.Greater(b.T, history[0].Time, 5000*pus.Second)
		assert.Positive(b.T, b.Count(cdms+2, 3, 25), "routine housekeeping has its own APID")
	})
}

func TestHookEachFailureReportHasItsReason(t *testing.T) {
	onBoth(t, func(b *Rig, unit string, apid pus.APID) {
		var told []pus.APID
		b.Watch(spacecraft.Watcher{Failure: func(ref pus.Ref, _ error) { told = append(told, ref.APID()) }})
		want := []pus.APID{0x123}
		for _, to := range []pus.APID{cdms, 0x200, apid, 0x680} {
			if to != 0x680 || b.Cooler != nil {
				want = append(want, to)
			}
		}
		for _, to := range want {
			b.MustSend(pus.TC{APID: to, Service: 99, Subtype: 1})
		}
		DeafTo(unit, apid)(b)
		assert.Equal(b.T, append(want, apid), told)
	})
}

func TestHookTheTimelineKnowsTheDestinations(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		plan(b, 1, 1, 1, pus.Ping().To(0x123))
		b.Run(2 * time.Second)
		assert.Equal(b.T, []int{1, 0}, []int{b.Reported(mtl.EventRefused), b.Count(cdms, 1, 9)})
	})
}

func TestHookThePowerUnitReportsATrip(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		b.MustInject(spacecraft.Fault{Kind: "lcl-short", LCL: 51})
		b.Run(time.Second)
		assert.Equal(b.T, 1, b.Reported(pcdu.EventTrip))
	})
}

func TestHookGroundCanDisableTheHeatersRecovery(t *testing.T) {
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Herschel})
	loop := b.HeaterLoops()[0]
	b.MustSend(fdir.EnableRecovery(fdir.HeaterFailure, false))
	b.MustInject(spacecraft.Fault{Kind: "heater-open", Part: loop.Name})
	b.Run(80 * time.Minute)
	status, _ := b.Thermal.Status(loop.ID)
	assert.Equal(t, []bool{true, false}, []bool{status.Failed, status.Redundant})
	assert.Equal(t, []string{"heater failure detected (level 1a)"}, told(b, fdir.EventFailureDetected))
}

func TestHookUnitsWithoutPowerAreMarkedOff(t *testing.T) {
	for _, mission := range missions {
		shed := NewRig(t, spacecraft.Config{Mission: mission})
		shed.MustInject(spacecraft.Fault{Kind: "alarm", Computer: "cdmu", Level: 4})
		shed.Run(time.Second)
		for _, b := range []*Rig{shed, NewRig(t, spacecraft.Config{Mission: mission, Launch: true})} {
			for _, loop := range b.HeaterLoops() {
				on, _ := b.Thermal.Marked(loop.ID)
				assert.False(t, on, loop.Name)
			}
		}
	}
}

func TestHookNoScienceIsExpectedOfAUnitThatIsOff(t *testing.T) {
	onBoth(t, func(b *Rig, unit string, _ pus.APID) {
		u, _ := b.Unit(unit)
		id, _ := b.Pool.Lookup(unit + " packets")
		InOrder(Sending(mil1553.Configure(u.Addresses[0], 0, mil1553.On), monitor.Enable(uint16(id))), After(8*time.Minute))(b)
		assert.Empty(b.T, b.EventIDs(cdms, 0x8000, 0xFFFF))
	})
}

func TestHookAResetReachesEachComponent(t *testing.T) {
	onBoth(t, func(b *Rig, unit string, apid pus.APID) {
		path := route.Path{APID: 0x200, Source: pus.SourceGround}
		count, _ := b.Pool.Lookup(unit + " packets")
		power, _ := b.Pool.Lookup("power W")
		always := monitor.Check{ID: 9, Param: power, Interval: time.Second, Repetitions: 1, When: monitor.AtMost, Value: 9999, Event: 0x9000, Return: 0x9001}
		b.MustSend(route.Disable(path), hk.Clear(hk.Housekeeping, 1), monitor.Add(always))
		b.Run(6 * time.Minute)
		heater := b.HeaterLoops()[0].ID
		status, _ := b.Thermal.Status(heater)
		require.True(b.T, status.Heating, "on its way from 10 to 14 °C")

		require.NoError(b.T, b.Actions.Add(eat.Entry{Key: eat.Key{APID: cdms, Event: 0x7000}, Action: pus.Ping()}))
		b.TM = nil
		_, err := b.Send(clock.Synchronise(apid))
		require.NoError(b.T, err)
		b.Run(spacecraft.Step)
		InOrder(Raising("CDMS", 0x7000), resetting, After(8*time.Second))(b)

		assert.True(b.T, b.Router.Enabled(path), "router")
		assert.Equal(b.T, 1, b.Reported(eat.EventRefused), "event/action table")
		assert.Equal(b.T, 1, b.Reported(clock.EventAbandoned), "clock")
		assert.Equal(b.T, 1, b.Reported(0x9000), "monitoring")
		assert.Positive(b.T, b.Count(cdms, 3, 25), "housekeeping")
		_, counted := b.Pool.Param(count)
		assert.False(b.T, counted, "science")
		status, _ = b.Thermal.Status(heater)
		assert.False(b.T, status.Heating, "heaters")
	})
}
