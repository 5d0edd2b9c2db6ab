package hydrogen_test

import (
	"fmt"

	"github.com/lagrange/lagrange/sorption/hydrogen"
)

// Cold gas at high pressure turns partly to liquid in a Joule-Thomson valve.
func Example() {
	gas, err := hydrogen.Normal.AtTP(35, 48e5)
	if err != nil {
		panic(err)
	}
	mist, err := hydrogen.Normal.Expand(gas, 0.5e5)
	if err != nil {
		panic(err)
	}
	fmt.Printf("%.2f K, %.0f %% liquid\n", mist.TempK, 100*(1-mist.VapourFraction))
	// Output: 18.19 K, 48 % liquid
}

func ExampleFluid_SaturationAtP() {
	sat, err := hydrogen.Para.SaturationAtP(101325)
	if err != nil {
		panic(err)
	}
	fmt.Printf("boils at %.3f K, %.1f kg/m³\n", sat.Liquid.TempK, sat.Liquid.DensityKgM3)
	// Output: boils at 20.271 K, 70.8 kg/m³
}

// A cooler with perfect heat exchangers lifts the difference in enthalpy between
// its two streams at the last precooler.
func ExampleTable_Gas() {
	table, _ := hydrogen.Normal.Table()
	low, _, _ := table.Gas(60, 0.3e5)
	high, _, _ := table.Gas(60, 48e5)
	fmt.Printf("%.0f J/g\n", (low-high)/1000)
	// Output: 175 J/g
}
