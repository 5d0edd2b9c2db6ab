package main

import (
	"errors"
	"flag"
	"fmt"
	"io"

	"github.com/lagrange/lagrange/sorption/hydrogen"
)

const hydrogenUsage = `cooler hydrogen -T K -p PA [-para] [-expand PA] [-json]

Prints a state of hydrogen from the Leachman equation of state. For example, what
a Joule-Thomson valve makes of gas at 35 K and 48 bar:

  cooler hydrogen -T 35 -p 48e5 -expand 0.5e5
`

func properties(args []string, stdout, _ io.Writer) error {
	flags := flag.NewFlagSet("hydrogen", flag.ContinueOnError)
	tempK := flags.Float64("T", 0, "temperature in `kelvin`")
	pa := flags.Float64("p", 0, "pressure in `pascals` (1 bar is 1e5)")
	para := flags.Bool("para", false, "parahydrogen instead of normal hydrogen")
	toPa := flags.Float64("expand", 0, "print the state after throttling to this many `pascals`")
	asJSON := flags.Bool("json", false, "print JSON")
	if err := parse(flags, args, hydrogenUsage, stdout); err != nil {
		return err
	}
	given := map[string]bool{}
	flags.Visit(func(f *flag.Flag) { given[f.Name] = true })
	if !given["T"] || !given["p"] {
		return errors.New("give both -T in kelvin and -p in pascals, as in: cooler hydrogen -T 20 -p 101325")
	}
	fluid := hydrogen.Normal
	if *para {
		fluid = hydrogen.Para
	}
	s, err := fluid.AtTP(*tempK, *pa)
	if err == nil && given["expand"] {
		s, err = fluid.Expand(s, *toPa)
	}
	if err != nil {
		return err
	}
	if *asJSON {
		return writeJSON(stdout, map[string]float64{
			"T_K": s.TempK, "p_Pa": s.PressurePa, "rho_kg_m3": s.DensityKgM3, "h_J_kg": s.EnthalpyJKg,
			"s_J_kgK": s.EntropyJKgK, "cp_J_kgK": s.CpJKgK, "vapour_fraction": s.VapourFraction,
		})
	}
	fmt.Fprintf(stdout, "%v hydrogen at %.6g K and %.6g Pa\n", fluid, s.TempK, s.PressurePa)
	fmt.Fprintf(stdout, "density        %.7g kg/m³\nenthalpy       %.7g J/kg\nentropy        %.7g J/(kg K)\n", s.DensityKgM3, s.EnthalpyJKg, s.EntropyJKgK)
	if s.CpJKgK > 0 {
		fmt.Fprintf(stdout, "heat capacity  %.7g J/(kg K)\n", s.CpJKgK)
	}
	_, err = fmt.Fprintf(stdout, "liquid         %.1f %% by mass\n", 100*(1-s.VapourFraction))
	return err
}
