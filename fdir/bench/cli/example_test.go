package cli_test

import (
	"fmt"
	"os"

	"github.com/lagrange/lagrange/examples/scenario"
	"github.com/lagrange/lagrange/fdir/bench/cli"
)

// A program's main function calls Main, which takes the arguments from the command line.
func Example() {
	program := cli.Program{Name: "mission", Designs: scenario.Designs()}
	fmt.Println("exit code", program.Run([]string{"-check", "launch"}, os.Stdout, os.Stdout))
	// Output:
	// launch: no mistake in 8 steps.
	// exit code 0
}
