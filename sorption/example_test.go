package sorption_test

import (
	"fmt"
	"time"

	"github.com/lagrange/lagrange/sorption"
)

// The cold ground test measured 17.2 K and 1.1 W.
func Example() {
	cooler, err := sorption.New(sorption.Config{
		Environment: sorption.Environment{RadiatorK: 270.5, PrecoolerK: [3]float64{158, 108, 45}},
	})
	if err != nil {
		panic(err)
	}
	cycle, err := sorption.CycleAt(297, 940*time.Second)
	if err != nil {
		panic(err)
	}
	p, err := cooler.Settle(cycle, 0)
	if err != nil {
		panic(err)
	}
	fmt.Printf("%.1f W at %.1f K, from %.0f bar\n", p.HeatLiftW.Mean, p.LVHX1K.Mean, p.HighPa.Mean/1e5)
	// Output: 1.1 W at 17.2 K, from 30 bar
}

// Drive the heaters yourself, here from a cold end at 80 K to the first liquid.
func ExampleCooler_Step() {
	cooler, err := sorption.New(sorption.Config{StartColdEndK: 80})
	if err != nil {
		panic(err)
	}
	cycle := sorption.Cycle{HeatupW: 134, DesorbW: 130, StorageW: 1.35, Phase: 940 * time.Second}
	var t time.Duration
	for ; cooler.State().LiquidKg[0] == 0; t += time.Second {
		heaters, err := cycle.Heaters(t)
		if err == nil {
			err = cooler.Step(time.Second, heaters)
		}
		if err != nil {
			panic(err)
		}
	}
	fmt.Printf("liquid after %.0f hours\n", t.Hours())
	// Output: liquid after 3 hours
}

// A lone bed of another alloy, LaNi5, compresses hydrogen from 3 to 20 bar.
func ExampleBed() {
	bed, err := sorption.NewBed(sorption.BedConfig{
		Alloy:   sorption.Alloy{EnthalpyJMol: 30800, EntropyJMolK: 108, Capacity: 0.0149, Slope: 0.1, Hysteresis: 0.2},
		AlloyKg: 0.5, HeatCapacityJK: 400, StartK: 290, StartFill: 0.1,
	})
	if err != nil {
		panic(err)
	}
	cool := sorption.BedInput{GasGapW: 7, RadiatorK: 290, InletPa: 3e5, OutletPa: 20e5}
	heat := cool
	heat.GasGapW, heat.HeaterW = 0, 90
	for _, in := range []sorption.BedInput{cool, heat} {
		if err := bed.Step(30*time.Minute, in); err != nil {
			panic(err)
		}
		s := bed.State()
		fmt.Printf("%.0f K, %.1f bar, %.1f g\n", s.TempK, s.PressurePa/1e5, s.HydrogenKg*1e3)
	}
	// Output:
	// 291 K, 2.9 bar, 6.9 g
	// 391 K, 20.1 bar, 1.1 g
}
