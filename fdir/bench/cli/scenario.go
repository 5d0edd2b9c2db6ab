package cli

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/internal/plain"
	"github.com/lagrange/lagrange/internal/program"
)

const scenarioUsage = `Usage: NAME [flags] [SCENARIO]
       NAME campaign [flags]

Runs a scenario file, or a built-in scenario by name, in virtual time, and tells
the story: fault, detection, action, outcome. It exits with 1 if an expectation
fails, and with 2 if the scenario has a mistake.

Examples:
  NAME                            the default scenario
  NAME -list                      the other built-in ones
  NAME -show > mine.yaml          a file to start from
  NAME -out results mine.yaml     also write telemetry, plots and a report
  NAME -listen 10015 mine.yaml    take commands from a control system
  NAME campaign                   add random faults, and check the invariants
`

type options struct {
	out, bus, state, tcp, udp, junit, database string
	speed                                      float64
	json, invariants                           bool
}

func runScenario(name string, b *bench.Bench, args []string, stdout, stderr io.Writer) error {
	var o options
	flags := flag.NewFlagSet(name, flag.ContinueOnError)
	flags.StringVar(&o.out, "out", "", "write report.html, series.csv, story.csv and the telemetry, tm.bin (with passes, also ground.bin), to this `folder`")
	flags.BoolVar(&o.json, "json", false, "print only the final state, as JSON")
	flags.StringVar(&o.junit, "junit", "", "write a test case for each expectation to this JUnit `file`")
	flags.BoolVar(&o.invariants, "invariants", false, "check all the invariants as a campaign does, running on until the recoveries have come to rest")
	flags.StringVar(&o.bus, "bus", "", "record the 1553 bus in this IRIG 106 Chapter 10 `file`")
	flags.StringVar(&o.state, "state", "", "keep the non-volatile memories in this `folder`; starting on them is a processor reset")
	flags.StringVar(&o.tcp, "listen", "", "take and send bare packets over TCP at this `address`; a bare port is on loopback")
	flags.StringVar(&o.udp, "listen-udp", "", "the same over UDP, one packet a datagram, at this `address`")
	flags.Float64Var(&o.speed, "speed", 0, "run at this `multiple` of real time (default 1 when listening, else flat out)")
	list := flags.Bool("list", false, "list the built-in scenarios")
	names := flags.Bool("names", false, "list all that a scenario can name; with a scenario, only for its spacecraft")
	show := flags.Bool("show", false, "print the built-in scenario's file instead of running it")
	check := flags.Bool("check", false, "report all the scenario's mistakes, and run nothing")
	flags.StringVar(&o.database, "database", "", "write the spacecraft's xtce.xml and SCOS-2000 tables to this `folder`; with -check, only that")
	versioned := flags.Bool("version", false, "print the version")
	rest, err := program.Parse(flags, args, strings.ReplaceAll(scenarioUsage, "NAME", name), stdout)
	if err != nil {
		return err
	}
	paced := given(flags, "speed")
	file := append(rest, "")[0]
	switch {
	case len(rest) > 1:
		return fmt.Errorf("%d scenarios are named, want one", len(rest))
	case len(rest) == 1 && file == "":
		return errors.New("the scenario's name is empty")
	case paced && (!(o.speed > 0) || math.IsInf(o.speed, 0)):
		return fmt.Errorf("-speed %v: want a number above 0", o.speed)
	case *versioned:
		_, err := fmt.Fprintln(stdout, version(name))
		return err
	case *list:
		return listScenarios(stdout, b)
	case *names && file == "":
		return listAllNames(stdout, b)
	case *show:
		text, err := b.Source(file)
		fmt.Fprint(stdout, text)
		return err
	case !paced && o.tcp+o.udp != "":
		o.speed = 1
	}
	s, err := b.Load(file)
	switch {
	case err != nil:
		return err
	case *names:
		return listNames(stdout, s)
	}
	if err := checkHooks(s, o); err != nil {
		return err
	}
	if *check {
		if err := writeDatabase(s, o.database); err != nil {
			return err
		}
		_, err := fmt.Fprintf(stdout, "%s: no mistake in %s.\n", plain.Line(s.Name), phrase.Count(len(s.Steps), "step"))
		return err
	}
	// An interrupt ends the run early, with its outputs whole.
	ctx, stop := program.Interruptible(stdout)
	defer stop()
	return fly(ctx, s, o, stdout, stderr)
}

func given(flags *flag.FlagSet, name string) (set bool) {
	flags.Visit(func(f *flag.Flag) { set = set || f.Name == name })
	return set
}

// checkHooks refuses a flag that the subject cannot serve, before any file is touched.
func checkHooks(s *bench.Scenario, o options) error {
	if o.bus+o.state+o.database == "" {
		return nil
	}
	run, err := s.With(nil).Start(bench.Options{})
	if err != nil {
		return err
	}
	defer run.Close()
	switch hooks, name := run.Catalogue().Hooks, s.Model().Name; {
	case o.bus != "" && hooks.RecordBus == nil:
		return fmt.Errorf("-bus: %s has no data bus to record", name)
	case o.state != "" && hooks.Save == nil:
		return fmt.Errorf("-state: %s cannot save its state", name)
	case o.database != "" && hooks.WriteDatabase == nil:
		return fmt.Errorf("-database: %s does not describe its packets", name)
	}
	return nil
}

func writeDatabase(s *bench.Scenario, folder string) error {
	if folder == "" {
		return nil
	}
	run, err := s.With(nil).Start(bench.Options{})
	if err != nil {
		return err
	}
	defer run.Close()
	return run.Catalogue().Hooks.WriteDatabase(folder)
}

func fly(ctx context.Context, s *bench.Scenario, o options, stdout, stderr io.Writer) (err error) {
	story := stdout
	if o.json {
		story = io.Discard
	}
	b := &session{options: o, story: &teller{out: story}, stderr: stderr}
	defer func() { err = errors.Join(err, b.close()) }()
	if err := b.open(s); err != nil {
		return err
	}
	tellOpening(story, b.run)
	if err := b.drive(ctx, s.Duration); err != nil {
		return err
	}
	if o.invariants && b.run.Done() {
		b.run.Settle()
		b.story.finish()
		if err := b.release(); err != nil {
			return err
		}
	}
	tellEnding(story, b.run)
	if o.json {
		if err := json.NewEncoder(stdout).Encode(b.run); err != nil {
			return err
		}
	}
	// A run that a closed pipe cut short must not replace the earlier outputs.
	if err := program.WriteError(stdout); err != nil {
		return err
	}
	if err := b.finish(); err != nil {
		return err
	}
	return verdict(b.run, o.invariants)
}

func verdict(r *bench.Run, invariants bool) error {
	var failures []error
	name := r.Scenario().Name
	for _, u := range r.Unmet() {
		if u.Line > 0 || !invariants {
			failures = append(failures, &bench.Error{File: name, Line: u.Line, Err: fmt.Errorf("at %s %s is %s, want %s", phrase.Clock(u.At), u.What, u.Got, u.Want)})
		}
	}
	if lines := r.Undecided(); len(lines) > 0 {
		failures = append(failures, fmt.Errorf("%s:%d: the run was interrupted before this expectation", name, lines[0]))
	}
	for _, f := range r.Findings() {
		if invariants && f.Invariant != "always" {
			failures = append(failures, fmt.Errorf("%s: %s of %v", name, phrase.Either(f.Hazard == "", "violation", "known "+f.Hazard+", a breach"), f))
		}
	}
	return program.Failure(errors.Join(failures...))
}
