// Package cli makes a program of a design. The whole of its main function is
//
//	func main() { cli.Main(design) }
//
// The program runs a scenario, tells the story, writes the report, and serves a
// control system; "NAME campaign" adds random faults. Run either with -h for its
// flags. The exit code is 0 for success, 1 for an unmet expectation or a broken
// invariant, and 2 for bad usage, a mistake in a file or a failed write.
package cli

import (
	"fmt"
	"io"
	"os"
	"runtime/debug"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/program"
)

// Main runs the program of one design, named after it, and exits.
func Main(design bench.Design) { Program{Designs: []bench.Design{design}}.Main() }

// Program is a command line for one or more designs.
type Program struct {
	// Name is for the messages. The default is the first design's.
	Name    string
	Designs []bench.Design
	// Campaign makes it the campaign program alone, without the word "campaign".
	Campaign bool
	// Hint is printed after a run with no arguments, for a first-time user.
	Hint string
}

// Main runs the program and exits.
func (p Program) Main() { program.Main(p.name(), p.body) }

// Run runs the program with the arguments that follow its name, and returns its
// exit code.
func (p Program) Run(args []string, stdout, stderr io.Writer) int {
	return program.Run(p.name(), p.body, args, stdout, stderr)
}

func (p Program) name() string {
	if p.Name == "" && len(p.Designs) > 0 && p.Designs[0] != nil {
		if m, _ := p.Designs[0].Model(); m.Name != "" {
			return m.Name
		}
	}
	if p.Name == "" {
		return "bench"
	}
	return p.Name
}

func (p Program) body(args []string, stdout, stderr io.Writer) error {
	b, err := bench.New(p.Designs...)
	switch {
	case err != nil:
		return err
	case p.Campaign:
		return runCampaign(p.name(), b, args, stdout, stderr)
	case len(args) > 0 && args[0] == "campaign" && !isFile(args[0]):
		return runCampaign(p.name()+" campaign", b, args[1:], stdout, stderr)
	}
	if err = runScenario(p.name(), b, args, stdout, stderr); err == nil && len(args) == 0 {
		fmt.Fprintln(stdout, p.Hint+"Add -out DIR for a report with plots, or -list for more scenarios.")
	}
	return err
}

// isFile lets a scenario that is called "campaign" still be run.
func isFile(name string) bool {
	info, err := os.Stat(name)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	return info.Mode().Perm()&0o111 == 0 // not the program of that name
}

const module = "github.com/lagrange/lagrange"

// version names the Lagrange that the program was built with.
func version(name string) string {
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return name + ", built with an unknown Lagrange"
	}
	lagrange := "(devel)"
	for _, m := range append(info.Deps, &info.Main) {
		if m.Path == module && m.Replace == nil && m.Version != "" {
			lagrange = m.Version
		}
	}
	return fmt.Sprintf("%s, built with Lagrange %s and %s", name, lagrange, info.GoVersion)
}
