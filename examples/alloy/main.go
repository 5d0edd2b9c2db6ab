// Alloy fills one compressor bed with another metal hydride, and runs it
// beside Planck's through a stroke: heat it to deliver hydrogen at high pressure,
// then cool it to draw hydrogen in at low pressure. It needs package sorption
// alone.
package main

import (
	"fmt"
	"log"
	"time"

	"github.com/lagrange/lagrange/sorption"
)

const (
	bar       = 1e5 // pascals
	radiatorK = 270
	supplyPa  = 0.6 * bar
	tankPa    = 50 * bar
)

func main() {
	// Round figures of our own, for a hydride that binds hydrogen more tightly.
	tighter := sorption.Alloy{
		EnthalpyJMol: 38_000, EntropyJMolK: 110, Capacity: 0.012, Slope: 0.4, Hysteresis: 0.1,
	}
	if err := stroke("Planck's alloy", sorption.LaNiSn()); err != nil {
		log.Fatal(err)
	}
	if err := stroke("a tighter alloy", tighter); err != nil {
		log.Fatal(err)
	}
}

func stroke(name string, alloy sorption.Alloy) error {
	_, absorbPa, err := alloy.Equilibrium(radiatorK, 0.5)
	if err != nil {
		return err
	}
	fmt.Printf("%s, half full at %d K, absorbs above %.2f bar\n", name, radiatorK, absorbPa/bar)

	// Whatever is left zero, such as the vessel and the gas gap, is as on Planck.
	bed, err := sorption.NewBed(sorption.BedConfig{Alloy: alloy, StartK: radiatorK})
	if err != nil {
		return err
	}
	for _, phase := range []struct {
		name             string
		span             time.Duration
		heaterW, gasGapW float64
	}{
		{"heated", 25 * time.Minute, 150, 0},
		{"cooled", 60 * time.Minute, 0, 7}, // 7 W fills the gap, which then conducts to the radiator
	} {
		before := bed.State()
		err := bed.Step(phase.span, sorption.BedInput{
			HeaterW: phase.heaterW, GasGapW: phase.gasGapW,
			RadiatorK: radiatorK, InletPa: supplyPa, OutletPa: tankPa,
		})
		if err != nil {
			return err
		}
		after := bed.State()
		fmt.Printf("  %s: %3.0f K, %4.1f bar, %+.1f g of hydrogen\n",
			phase.name, after.TempK, after.PressurePa/bar, 1000*(after.HydrogenKg-before.HydrogenKg))
	}
	return nil
}
