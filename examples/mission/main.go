// Mission runs a scenario on Herschel or Planck in virtual time, and tells what
// happens. Run it with -h for its flags.
package main

import (
	"github.com/lagrange/lagrange/examples/scenario"
	"github.com/lagrange/lagrange/fdir/bench/cli"
)

var mission = cli.Program{Name: "mission", Designs: scenario.Designs(), Hint: "An LCL is a power switch. "}

func main() { mission.Main() }
