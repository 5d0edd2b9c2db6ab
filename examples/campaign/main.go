// Campaign adds seeded random faults to Herschel and Planck, checks the invariants
// of package invariant on every run, and shrinks each failure to a small scenario
// that mission replays. Even seeds fly Planck. Run it with -h for its flags.
package main

import (
	"github.com/lagrange/lagrange/examples/scenario"
	"github.com/lagrange/lagrange/fdir/bench/cli"
)

var campaign = cli.Program{Name: "campaign", Designs: scenario.Designs(), Campaign: true}

func main() { campaign.Main() }
