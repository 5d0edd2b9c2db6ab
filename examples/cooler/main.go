// Command cooler explores the model of the Planck sorption cooler: an operating
// point, hydrogen's properties, the ground tests, tuning for a load, and a
// lifetime of ageing. Run it with -h.
package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/schollz/progressbar/v3"

	"github.com/lagrange/lagrange/internal/program"
	"github.com/lagrange/lagrange/internal/suggest"
)

const usage = `cooler explores the model of Planck's 20 K hydrogen sorption cooler.

  cooler point      run one setting to its periodic state
  cooler hydrogen   properties of the fluid
  cooler validate   the model beside the ground tests
  cooler tune       least power and longest cycle for a load, as table values
  cooler life       months of ageing, retuning and regeneration

Each explains its flags with -h. For example:

  cooler point -radiator 270.5 -precooler 45 -power 297 -cycle 940
`

var commands = map[string]program.Func{
	"point": point, "hydrogen": properties, "validate": validate, "tune": tune, "life": life,
}

func main() { program.Main("cooler", run) }

func run(args []string, stdout, stderr io.Writer) error {
	if len(args) == 0 {
		return errors.New("no command given\n\n" + strings.TrimSpace(usage))
	}
	if slices.Contains([]string{"-h", "-help", "--help", "help"}, args[0]) {
		_, err := io.WriteString(stdout, usage)
		return err
	}
	command, ok := commands[args[0]]
	if !ok {
		return suggest.Unknown("command", args[0], slices.Sorted(maps.Keys(commands)))
	}
	return command(args[1:], stdout, stderr)
}

// parse reads the flags of a command, which takes no other arguments.
func parse(flags *flag.FlagSet, args []string, usage string, stdout io.Writer) error {
	rest, err := program.Parse(flags, args, usage, stdout)
	if err == nil && len(rest) > 0 {
		return fmt.Errorf("unexpected argument %q: every value follows a flag (see -h)", rest[0])
	}
	return err
}

func checkFlag(name string, value, low, high float64) error {
	if value >= low && value <= high {
		return nil
	}
	return fmt.Errorf("-%s is %g, want %g to %g", name, value, low, high)
}

func writeJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// progress is a bar that shows on a terminal only, and clears itself.
func progress(stderr io.Writer, total int, what string) *progressbar.ProgressBar {
	if !program.IsTerminal(stderr) {
		stderr = io.Discard
	}
	return progressbar.NewOptions(total, progressbar.OptionSetWriter(stderr), progressbar.OptionSetDescription(what),
		progressbar.OptionClearOnFinish(), progressbar.OptionSetRenderBlankState(true))
}
