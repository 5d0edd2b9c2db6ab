package spacecraft_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/pus"
)

// overlooking kills a unit whose own health check is switched off.
func overlooking(name string) func(*bench) {
	return func(b *bench) {
		i := slices.IndexFunc(b.Detections(), func(d fdir.Detection) bool { return d.Name == name+" failure" })
		b.send(fdir.EnableDetection(b.Detections()[i].ID, false))
		b.inject(spacecraft.Fault{Kind: "unit-dead", Part: name})
	}
}

func TestGEF066AFunctionThatFallsShortIsRecoveredAtLevel2(t *testing.T) {
	for _, c := range []struct {
		fail               func(*bench)
		function, switched string
	}{
		{overlooking("transponder"), "radio", "transponder"},
		{overlooking("transmit amplifier"), "radio", "transmit amplifier"},
		{overlooking("star tracker"), "pointing", "star tracker"},
		{overlooking("thrusters"), "pointing", "thrusters"},
		{failing("array-lost", ""), "power supply", "power unit interface"},
	} {
		onBoth(t, func(b *bench, _ string, _ pus.APID) {
			inOrder(c.fail, after(28*time.Second))(b)
			assert.Empty(b.t, b.told(fdir.EventFailureDetected))
			b.Run(6 * time.Minute)
			assert.Equal(b.t, []string{c.function + " anomaly detected (level 2)"}, b.told(fdir.EventFailureDetected))
			assert.Contains(b.t, b.told(fdir.EventUnitSwitched), c.switched+" switched to the redundant side")
			assert.Equal(b.t, fdir.Nominal, b.FDIR.Mode())
		})
	}
}

func TestGEF066WhatIsExpectedDependsOnTheMode(t *testing.T) {
	for _, mission := range missions {
		b := newBench(t, spacecraft.Config{Mission: mission, Launch: true})
		inOrder(overlooking("transponder"), failing("array-lost", ""), after(time.Minute))(b)
		assert.Empty(t, b.told(fdir.EventFailureDetected), "Launch has no downlink, and runs on the battery")
		b.FDIR.Separate()
		b.Run(2 * time.Minute)
		assert.Equal(t, []string{"radio anomaly detected (level 2)", "power supply anomaly detected (level 2)"}, b.told(fdir.EventFailureDetected))
		assert.Empty(t, b.told(fdir.EventUnitSwitched), "in AFS")
		inOrder(sending(fdir.SetAutonomy(fdir.AFO)), after(2*time.Second))(b)
		assert.Contains(t, b.told(fdir.EventUnitSwitched), "transponder switched to the redundant side")
	}
}

func TestEquipmentThatIsOffIsNotJudged(t *testing.T) {
	onBoth(t, func(b *bench, _ string, _ pus.APID) {
		b.send(fdir.SetMode(fdir.SunAcquisition))
		b.inject(spacecraft.Fault{Kind: "unit-dead", Part: "star tracker"})
		b.Run(6 * time.Minute)
		assert.Empty(b.t, b.told(fdir.EventFailureDetected))
		assert.Empty(b.t, b.told(fdir.EventAlarmConfirmed))
	})
}

func TestThePowerUnitsReadingsComeOverTheBus(t *testing.T) {
	for _, f := range []spacecraft.Fault{{Kind: "bus-dead", Bus: "A"}, {Kind: "rt-busy", Unit: "PCDU"}, {Kind: "rt-dead", Unit: "PCDU"}} {
		onBoth(t, func(b *bench, _ string, _ pus.APID) {
			fresh := func() (all []bool) {
				b.Run(2 * time.Second)
				for _, name := range []string{"power W", "ACC nominal mA"} {
					id, _ := b.Pool.Lookup(name)
					_, ok := b.Pool.Param(id)
					all = append(all, ok)
				}
				return all
			}
			b.send(fdir.EnableRecovery(fdir.BusFailure, false))
			assert.Equal(b.t, []bool{true, true}, fresh())
			mend := b.inject(f)
			assert.Equal(b.t, []bool{false, false}, fresh(), f.Kind)
			mend()
			assert.Equal(b.t, []bool{true, true}, fresh(), f.Kind)
		})
	}
}

func TestAnOpenThrusterThatIsNotInUseSpinsNothing(t *testing.T) {
	onBoth(t, func(b *bench, _ string, _ pus.APID) {
		b.inject(spacecraft.Fault{Kind: "thruster-open"})
		b.inject(spacecraft.Fault{Kind: "failure", Part: "thrusters failure"})
		b.Run(time.Minute)
		assert.Empty(b.t, b.told(fdir.EventAlarmConfirmed))
	})
}
