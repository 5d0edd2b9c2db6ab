// Campaign adds seeded random faults to a scenario, checks the invariants of
// package invariant on every run, and shrinks each failure to a small scenario
// that mission replays. Run it with -h for its flags.
package main

import (
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/lagrange/lagrange/internal/program"
)

const usage = `Usage: campaign [flags]

Adds seeded random faults to a scenario and checks the invariants on each run.
Each distinct violation is shrunk to a small scenario that mission replays. Known
hazards of the documented design are counted apart. It exits with 1 if there is a
violation, and with 2 for bad usage or a mistake in the scenario.

A seed gives the same run on any machine and in any range. Without -base, odd
seeds fly Herschel and even seeds Planck.

Examples:
  campaign                                    seeds 1 to 1000, both spacecraft
  campaign -base mine.yaml -out failures      your scenario; write each shrunk failure
  campaign -seeds 1001:2000 -json             the next share, for a job runner
  campaign -seeds 42 -show > seed42.yaml      the whole scenario of one seed
`

// maxSeeds is some years of one core.
const maxSeeds = 1_000_000_000

func main() { program.Main("campaign", campaign) }

func campaign(args []string, stdout, stderr io.Writer) error {
	flags := flag.NewFlagSet("campaign", flag.ContinueOnError)
	base := flags.String("base", "", "add the faults to this `scenario`, a file or a built-in one (default: a mix of both spacecraft)")
	seeds := flags.String("seeds", "1:1000", "the `range` of seeds, both ends included, or one seed")
	out := flags.String("out", "", "write each shrunk failure to this `folder`")
	asJSON := flags.Bool("json", false, "print the result as JSON")
	hazards := flags.Bool("hazards", false, "shrink the known hazards too")
	show := flags.Bool("show", false, "print the scenario of one seed instead of running it")
	workers := flags.Int("workers", runtime.GOMAXPROCS(0), "how many runs go at once")
	rest, err := program.Parse(flags, args, usage, stdout)
	if err != nil {
		return err
	}
	first, last, err := parseSeeds(*seeds)
	switch {
	case err != nil:
		return err
	case len(rest) > 0:
		return fmt.Errorf("unexpected argument %q; a scenario is named with -base", rest[0])
	case *workers < 1 || *workers > 4096:
		return fmt.Errorf("-workers %d: want 1 to 4096", *workers)
	case *show && first != last:
		return fmt.Errorf("-show wants one seed, such as -seeds %d", first)
	}
	p, err := newPlan(*base)
	if err != nil {
		return err
	}
	if *show {
		_, err := fmt.Fprint(stdout, p.scenario(first))
		return err
	}
	if *out != "" {
		// Before the runs, so that a bad folder does not cost their results.
		if err := os.MkdirAll(*out, 0o755); err != nil {
			return err
		}
	}
	bar := newBar(stderr, int64(last-first+1))
	r := p.run(first, last, *workers, func() { _ = bar.Add(1) })
	_ = bar.Finish()
	r.shrink(*hazards, *workers)
	return r.deliver(stdout, *out, *asJSON)
}

func parseSeeds(text string) (first, last uint64, err error) {
	from, to, ranged := strings.Cut(text, ":")
	if !ranged {
		to = from
	}
	first, badFirst := strconv.ParseUint(strings.TrimSpace(from), 10, 64)
	last, badLast := strconv.ParseUint(strings.TrimSpace(to), 10, 64)
	switch {
	case badFirst != nil || badLast != nil:
		return 0, 0, fmt.Errorf("-seeds %.40q: want FIRST:LAST, such as 1:1000, or one whole number", text)
	case first > last:
		return 0, 0, fmt.Errorf("-seeds %s: the first is above the last", text)
	case last-first >= maxSeeds:
		return 0, 0, fmt.Errorf("-seeds %s: want at most %d seeds in one range", text, maxSeeds)
	}
	return first, last, nil
}

func newBar(stderr io.Writer, runs int64) *progressbar.ProgressBar {
	if !program.IsTerminal(stderr) {
		return progressbar.DefaultSilent(runs)
	}
	return progressbar.NewOptions64(runs, progressbar.OptionSetWriter(stderr), progressbar.OptionSetDescription("seeds"),
		progressbar.OptionShowCount(), progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish())
}
