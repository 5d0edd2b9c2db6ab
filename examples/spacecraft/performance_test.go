package spacecraft_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	. "github.com/lagrange/lagrange/internal/missiontest"
	"github.com/lagrange/lagrange/pus"
)

// overlooking kills a unit whose own health check is switched off.
func overlooking(name string) func(*Rig) {
	return func(b *Rig) {
		i := slices.IndexFunc(b.Detections(), func(d fdir.Detection) bool { return d.Name == name+" failure" })
		b.MustSend(fdir.EnableDetection(b.Detections()[i].ID, false))
		b.MustInject(spacecraft.Fault{Kind: "unit-dead", Part: name})
	}
}

func TestGEF066AFunctionThatFallsShortIsRecoveredAtLevel2(t *testing.T) {
	for _, c := range []struct {
		fail               func(*Rig)
		function, switched string
	}{
		{overlooking("transponder"), "radio", "transponder"},
		{overlooking("transmit amplifier"), "radio", "transmit amplifier"},
		{overlooking("star tracker"), "pointing", "star tracker"},
		{overlooking("thrusters"), "pointing", "thrusters"},
		{Failing("array-lost", ""), "power supply", "power unit interface"},
	} {
		onBoth(t, func(b *Rig, _ string, _ pus.APID) {
			InOrder(c.fail, After(28*time.Second))(b)
			assert.Empty(b.T, told(b, fdir.EventFailureDetected))
			b.Run(6 * time.Minute)
			assert.Equal(b.T, []string{c.function + " anomaly detected (level 2)"}, told(b, fdir.EventFailureDetected))
			assert.Contains(b.T, told(b, fdir.EventUnitSwitched), c.switched+" switched to the redundant side")
			assert.Equal(b.T, fdir.Nominal, b.FDIR.Mode())
		})
	}
}

func TestGEF066WhatIsExpectedDependsOnTheMode(t *testing.T) {
	for _, mission := range missions {
		b := NewRig(t, spacecraft.Config{Mission: mission, Launch: true})
		InOrder(overlooking("transponder"), Failing("array-lost", ""), After(time.Minute))(b)
		assert.Empty(t, told(b, fdir.EventFailureDetected), "Launch has no downlink, and runs on the battery")
		b.FDIR.Separate()
		b.Run(2 * time.Minute)
		assert.Equal(t, []string{"radio anomaly detected (level 2)", "power supply anomaly detected (level 2)"}, told(b, fdir.EventFailureDetected))
		assert.Empty(t, told(b, fdir.EventUnitSwitched), "in AFS")
		InOrder(Sending(fdir.SetAutonomy(fdir.AFO)), After(2*time.Second))(b)
		assert.Contains(t, told(b, fdir.EventUnitSwitched), "transponder switched to the redundant side")
	}
}

func TestEquipmentThatIsOffIsNotJudged(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		b.MustSend(fdir.SetMode(fdir.SunAcquisition))
		b.MustInject(spacecraft.Fault{Kind: "unit-dead", Part: "star tracker"})
		b.Run(6 * time.Minute)
		assert.Empty(b.T, told(b, fdir.EventFailureDetected))
		assert.Empty(b.T, told(b, fdir.EventAlarmConfirmed))
	})
}

func TestThePowerUnitsReadingsComeOverTheBus(t *testing.T) {
	for _, f := range []spacecraft.Fault{{Kind: "bus-dead", Bus: "A"}, {Kind: "rt-busy", Unit: "PCDU"}, {Kind: "rt-dead", Unit: "PCDU"}} {
		onBoth(t, func(b *Rig, _ string, _ pus.APID) {
			fresh := func() (all []bool) {
				b.Run(2 * time.Second)
				for _, name := range []string{"power W", "ACC nominal mA"} {
					id, _ := b.Pool.Lookup(name)
					_, ok := b.Pool.Param(id)
					all = append(all, ok)
				}
				return all
			}
			b.MustSend(fdir.EnableRecovery(fdir.BusFailure, false))
			assert.Equal(b.T, []bool{true, true}, fresh())
			mend := b.MustInject(f)
			assert.Equal(b.T, []bool{false, false}, fresh(), f.Kind)
			mend()
			assert.Equal(b.T, []bool{true, true}, fresh(), f.Kind)
		})
	}
}

func TestAnOpenThrusterThatIsNotInUseSpinsNothing(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		b.MustInject(spacecraft.Fault{Kind: "thruster-open"})
		b.MustInject(spacecraft.Fault{Kind: "failure", Part: "thrusters failure"})
		b.Run(time.Minute)
		assert.Empty(b.T, told(b, fdir.EventAlarmConfirmed))
	})
}
