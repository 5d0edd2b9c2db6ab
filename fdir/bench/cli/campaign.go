package cli

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/bench/campaign"
	"github.com/lagrange/lagrange/internal/output"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/internal/program"
)

const campaignUsage = `Usage: NAME [flags]

Adds seeded random faults to a scenario and checks the invariants on each run.
Each distinct violation is shrunk to a small scenario that replays it. Known
hazards of the design are counted apart. It exits with 1 if there is a violation,
and with 2 for bad usage or a mistake in the scenario.

A seed draws the same faults on any machine and in any range. Without -base, the
spacecraft take the seeds in turn.

Examples:
  NAME                                  seeds 1 to 1000
  NAME -base mine.yaml -out failures    your scenario; write each shrunk failure
  NAME -seeds 1001:2000 -json           the next share, for a job runner
  NAME -sweep 1 -out fmea               the failure modes and effects analysis
  NAME -seeds 42 -show > seed42.yaml    the whole scenario of one seed
`

func runCampaign(name string, b *bench.Bench, args []string, stdout, stderr io.Writer) error {
	flags := flag.NewFlagSet(name, flag.ContinueOnError)
	base := flags.String("base", "", "add the faults to this `scenario`, a file or a built-in one (default: the spacecraft's own bases)")
	seeds := flags.String("seeds", "1:1000", "the `range` of seeds, both ends included, or one seed")
	out := flags.String("out", "", "write each shrunk failure to this `folder`")
	asJSON := flags.Bool("json", false, "print the result as JSON")
	hazards := flags.Bool("hazards", false, "shrink the known hazards too")
	shrink := flags.Bool("shrink", true, "shrink each failure; -shrink=false only counts them")
	show := flags.Bool("show", false, "print the scenario of one seed instead of running it")
	workers := flags.Int("workers", runtime.GOMAXPROCS(0), "how many runs go at once")
	sweep := flags.Int("sweep", 0, "in place of seeds, run every single fault (`1`) or pairs of them (2); -out then gets fmea.csv and fmea.html")
	shard := flags.String("shard", "", "run only one `part` of several, such as 2/4")
	junit := flags.String("junit", "", "write a test case for each invariant to this JUnit `file`")
	versioned := flags.Bool("version", false, "print the version")
	rest, err := program.Parse(flags, args, strings.ReplaceAll(campaignUsage, "NAME", name), stdout)
	if err != nil {
		return err
	}
	first, last, err := parseSeeds(*seeds)
	switch {
	case err != nil:
		return err
	case *versioned:
		_, err := fmt.Fprintln(stdout, version(name))
		return err
	case len(rest) > 0:
		return fmt.Errorf("unexpected argument %q; a scenario is named with -base", rest[0])
	case *workers < 1 || *workers > 4096:
		return fmt.Errorf("-workers %d: want 1 to 4096", *workers)
	case *sweep < 0 || *sweep > 2:
		return fmt.Errorf("-sweep %d: want 1 or 2", *sweep)
	case *sweep > 0 && (*show || given(flags, "seeds")):
		return errors.New("a sweep has no seeds; -shard splits it")
	case *show && first != last:
		return fmt.Errorf("-show wants one seed, such as -seeds %d", first)
	}
	cfg := campaign.Config{Bench: b, First: first, Last: last, Workers: *workers, Hazards: *hazards, NoShrink: !*shrink, Sweep: *sweep}
	if cfg.Shard, cfg.Shards, err = parseShard(*shard); err != nil {
		return err
	}
	var inputs []string
	if *base != "" {
		if cfg.Base, err = b.Load(*base); err != nil {
			return err
		}
		inputs = append(cfg.Base.Files(), *base)
	}
	if *show {
		s, err := campaign.Seed(cfg)
		if err == nil {
			_, err = fmt.Fprint(stdout, s)
		}
		return err
	}
	// Before the runs, so that a bad path does not cost their results.
	var targets []output.Target
	if *out != "" {
		targets = append(targets, output.Target{Path: filepath.Join(*out, "seed.yaml"), Kind: output.Starting("a scenario", "")})
	}
	if *out != "" && *sweep > 0 {
		targets = append(append(targets, analysisFiles(*out)...), output.Target{Path: filepath.Join(*out, "scenarios", "any.yaml"), Kind: replayKind})
	}
	report := output.Target{Path: *junit, Kind: junitKind}
	if *junit != "" {
		targets = append(targets, report)
	}
	if err := output.Check(inputs, targets...); err != nil {
		return err
	}
	bar := newBar(stderr)
	cfg.OnRun = func(done, total int) {
		if bar.GetMax() != total {
			bar.ChangeMax(total)
		}
		_ = bar.Set(min(done, total-1)) // a full bar would end, and more may come
	}
	r, err := campaign.Run(context.Background(), cfg)
	if _ = bar.Finish(); err != nil {
		return err
	}

	// The result is printed even if a file cannot be written.
	errs := []error{saveFailures(r, *out, inputs), saveAnalysis(r, *out, inputs)}
	if *junit != "" {
		errs = append(errs, output.Write(inputs, report, campaignSuite(r).write))
	}
	if *asJSON {
		errs = append(errs, json.NewEncoder(stdout).Encode(r))
	} else {
		fmt.Fprint(stdout, r)
	}
	if err := errors.Join(errs...); err != nil || r.Violations == 0 {
		return err
	}
	return program.Failure(fmt.Errorf("an invariant is broken in %d of %s", r.Violations, phrase.Count(r.Runs, "run")))
}

func parseShard(text string) (shard, shards uint64, err error) {
	if text == "" {
		return 0, 0, nil
	}
	part, count, _ := strings.Cut(text, "/")
	shard, badPart := strconv.ParseUint(strings.TrimSpace(part), 10, 32)
	shards, badCount := strconv.ParseUint(strings.TrimSpace(count), 10, 32)
	if badPart != nil || badCount != nil || shards == 0 || shard > shards {
		return 0, 0, fmt.Errorf("-shard %.40q: want I/N, such as 2/4, with I from 1 to N", text)
	}
	return shard, shards, nil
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
	case last-first >= campaign.MaxSeeds:
		return 0, 0, fmt.Errorf("-seeds %s: want at most %d seeds in one range", text, campaign.MaxSeeds)
	}
	return first, last, nil
}

func newBar(stderr io.Writer) *progressbar.ProgressBar {
	if !program.IsTerminal(stderr) {
		return progressbar.DefaultSilent(1)
	}
	return progressbar.NewOptions64(1, progressbar.OptionSetWriter(stderr), progressbar.OptionSetDescription("runs"),
		progressbar.OptionShowCount(), progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish())
}
