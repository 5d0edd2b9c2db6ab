package plant_test

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/plant"
	"github.com/lagrange/lagrange/sce/sensor"
	"github.com/lagrange/lagrange/sorption"
)

func TestParseFault(t *testing.T) {
	for text, want := range map[string]plant.Fault{
		"jt-plug":                {Kind: plant.JTPlug, Value: 1},
		" Heater-Open\th21 ":     {Kind: plant.HeaterOpen, Device: sce.H21},
		"gap-stuck-on 5":         {Kind: plant.GapStuckOn, Bed: 5},
		"sensor-stuck P7 60.5":   {Kind: plant.SensorStuck, Device: 0x206, Value: 60.5},
		"stuck-bit 0x80050010 3": {Kind: plant.StuckBit, Address: 0x80050010, Bit: 3},
	} {
		assert.Equal(t, want, fault(t, text))
	}
	for text, want := range map[string]string{
		"":                  "want a kind",
		"heater-opne H1":    `the nearest is "heater-open"`,
		"heater-open T1":    "want heater-open HEATER",
		"bed-open 6":        "want bed-open BED(0 to 5)",
		"supply-12v NaN":    "VOLTS(0 to 18)",
		"sensor-stuck P7":   "VALUE",
		"fpga-failure ADC0": "want fpga-failure",

		strings.Repeat("x", 201): "at most 200",
	} {
		_, err := plant.ParseFault(text)
		assert.ErrorIs(t, err, plant.ErrFault)
		assert.ErrorContains(t, err, want)
	}
}

func TestBadFaultsAndConfigAreRefused(t *testing.T) {
	c := ready(t).cooler
	for _, f := range []plant.Fault{
		{}, {Kind: plant.BedOpen, Bed: -1}, {Kind: plant.ADCBusy, Device: sce.H1}, {Kind: plant.Supply28V, Value: math.Inf(1)},
		{Kind: plant.StuckBit, Address: 0x30000000},
	} {
		assert.ErrorIs(t, c.Inject(f), plant.ErrFault)
		assert.ErrorIs(t, c.Clear(f), plant.ErrFault)
	}
	_, err := plant.New(plant.Config{})
	assert.ErrorIs(t, err, pus.ErrConfig)
	_, err = plant.New(plant.Config{Out: c, Physics: sorption.Config{TankM3: -1}})
	assert.ErrorIs(t, err, pus.ErrConfig)
}

func TestOverlappingFaultsClearOneByOne(t *testing.T) {
	r := ready(t)
	r.fail("supply-12v 9", "supply-12v 9", "supply-12v 5")
	for _, step := range []struct {
		mend  string
		volts float64
	}{{"supply-12v 5", 9}, {"supply-12v 9", 9}, {"supply-12v 9", 12}, {"supply-12v 9", 12}} {
		r.mend(step.mend)
		r.second()
		assert.InDelta(t, step.volts, r.hk().Value(sensor.V12), 0.001)
	}
}

// The physics refuses a step whose heaters are out of its range, and would then stand still.
func TestEveryHeaterStuckAtTheHighestSupply(t *testing.T) {
	r := ready(t)
	r.fail("supply-28v 29", "supply-12v 18")
	for _, heaters := range [][2]sce.Device{{sce.H8, sce.H36}, {sce.H1, sce.H32}} {
		for d := heaters[0]; d <= heaters[1]; d++ {
			r.fail("heater-stuck " + d.String())
		}
		before := r.cooler.Physics().Energy().InJ
		r.wait(time.Second)
		assert.Greater(t, r.cooler.Physics().Energy().InJ, before+50)
	}
}

func FuzzParseFault(f *testing.F) {
	for _, kind := range plant.Kinds() {
		for _, fields := range []string{"", " 1", " 300", " H34", " ADC1", " T7 50", " 0x80040100 7"} {
			f.Add(string(kind) + fields)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		parsed, err := plant.ParseFault(text)
		if err != nil {
			return
		}
		require.Equal(t, parsed, fault(t, parsed.String()))
		r := starting(t)
		if r.cooler.Inject(parsed) == nil {
			r.wait(5 * time.Second)
			require.NoError(t, r.cooler.Clear(parsed))
		}
	})
}
