package spacecraft_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/thermal"
	. "github.com/lagrange/lagrange/internal/missiontest"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
)

func celsius(b *Rig, loop thermal.Loop) float64 {
	id, _ := b.Pool.Lookup(loop.Name + " cC")
	hundredths, ok := b.Pool.Param(id)
	require.True(b.T, ok)
	return float64(hundredths) / 100
}

func TestGEF033SurvivalHasOneContextHoweverItIsEntered(t *testing.T) {
	for name, enter := range map[string]func(*Rig){
		"command": Sending(fdir.SetMode(fdir.Survival)),
		"alarm":   func(b *Rig) { b.MustInject(spacecraft.Fault{Kind: "alarm", Computer: "cdmu", Level: 4}) },
	} {
		t.Run(name, func(t *testing.T) {
			onBoth(t, func(b *Rig, _ string, _ pus.APID) {
				InOrder(Sending(mil1553.SetHealth(mil1553.SideB, false)), enter, After(75*time.Minute))(b)
				assert.Equal(b.T, fdir.AFS, b.FDIR.Autonomy())
				assert.Equal(b.T, mil1553.SideB, b.Bus.Side(), "REQ-00142")
				assert.EqualValues(b.T, 4, terminalOf(b, 3), "the survival set")
				for _, loop := range b.HeaterLoops() {
					assert.InDelta(b.T, -18, celsius(b, loop), 2.5, loop.Name)
				}
				InOrder(Sending(fdir.SetMode(fdir.SunAcquisition)), After(10*time.Minute), Sending(pcdu.On(52)))(b)
				assert.Greater(b.T, celsius(b, b.HeaterLoops()[0]), -15.5, "nominal control is back")
				assert.True(b.T, b.Power.IsOn(52))
			})
		})
	}
}

func TestGEF157AHeaterIsReplacedInSurvival(t *testing.T) {
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Herschel})
	loop := b.HeaterLoops()[0]
	b.MustInject(spacecraft.Fault{Kind: "alarm", Computer: "cdmu", Level: 4})
	b.MustInject(spacecraft.Fault{Kind: "heater-open", Part: loop.Name})
	b.Run(2 * time.Hour)
	assert.InDelta(t, -18, celsius(b, loop), 2.5)
}

func TestGEF141ATemperatureStaysLiveWhenItsLoopIsOff(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		loop := b.HeaterLoops()[0]
		InOrder(Sending(thermal.EnableLoop(loop.ID, false)), After(6*time.Minute-time.Second))(b)
		assert.InDelta(b.T, 8.86, celsius(b, loop), 0.01, "-40 + 54 exp(-0.1)")
	})
}

// singleFailures gives one hardware fault of each kind on each part of the platform.
func singleFailures(b *Rig) (all []spacecraft.Fault) {
	for _, kind := range []string{"bus-dead", "bus-loop-back"} {
		all = append(all, spacecraft.Fault{Kind: kind, Bus: "A"})
	}
	for _, u := range b.Units() {
		for _, kind := range []string{"rt-dead", "rt-deaf", "rt-mute", "rt-busy", "hang"} {
			if f := (spacecraft.Fault{Kind: kind, Unit: u.Name}); b.Check(f) == nil {
				all = append(all, f)
			}
		}
	}
	for _, name := range b.Equipment() {
		all = append(all, spacecraft.Fault{Kind: "unit-dead", Part: name})
	}
	return append(all, spacecraft.Fault{Kind: "thruster-open"}, spacecraft.Fault{Kind: "lcl-short", LCL: 1}, spacecraft.Fault{Kind: "sgm-damage", Part: "A"})
}

// Safe is as GEF-033 has it, in attitude and power, with ground still in control. In
// AFS most recoveries are withheld, so that a higher level has to step in.
func TestGEF044AfterAnySingleFailureTheSpacecraftIsSafe(t *testing.T) {
	for _, mission := range missions {
		for _, f := range singleFailures(NewRig(t, spacecraft.Config{Mission: mission})) {
			for _, autonomy := range []fdir.Autonomy{fdir.AFO, fdir.AFS} {
				b := NewRig(t, spacecraft.Config{Mission: mission})
				b.MustSend(fdir.SetAutonomy(autonomy))
				b.MustInject(f)
				b.Run(319 * time.Second)
				b.TM = nil
				InOrder(Sending(pcdu.On(52)), After(7*time.Second))(b)
				what := fmt.Sprint(mission, autonomy, f)
				assert.True(t, b.Power.IsOn(52), what)
				assert.Equal(t, 2, b.Count(cdms, 3, 25), what)
				assert.NotEqual(t, fdir.Survival, b.FDIR.Mode(), what)
				assert.True(t, b.HoldsTheSun(), what)
			}
		}
	}
}

func TestHeatersDrainTheBattery(t *testing.T) {
	load := func(heaters bool) float64 {
		b := NewRig(t, spacecraft.Config{Mission: spacecraft.Herschel})
		for _, loop := range b.HeaterLoops() {
			b.MustSend(thermal.EnableLoop(loop.ID, heaters))
		}
		b.Run(6 * time.Minute) // each place is on its way from 10 to 14 °C
		InOrder(Failing("array-lost", ""), After(2*time.Second))(b)
		return b.Battery().Load
	}
	assert.InDelta(t, 13*10, load(true)-load(false), 1e-6, "13 heaters of 10 W")
}
