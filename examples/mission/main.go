// Mission runs a scenario on Herschel or Planck in virtual time, and tells what
// happens. Run it with -h for its flags.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"os/signal"
	"syscall"

	"github.com/lagrange/lagrange/examples/internal/phrase"
	"github.com/lagrange/lagrange/examples/scenario"
	"github.com/lagrange/lagrange/internal/program"
)

const defaultScenario = "planck-day"

const usage = `Usage: mission [flags] [SCENARIO]

Runs a scenario file, or a built-in scenario by name, on the assembled spacecraft
in virtual time, and tells the story: fault, detection, action, outcome. It exits
with 1 if an expectation fails, and with 2 if the scenario has a mistake.

Examples:
  mission                               the built-in scenario ` + defaultScenario + `
  mission -list                         the other built-in ones
  mission -show launch > mine.yaml      a file to start from
  mission -out results mine.yaml        also write telemetry, plots and a report
  mission -listen 10015 mine.yaml       take commands from a control system
`

type options struct {
	out, bus, state, tcp, udp string
	speed                     float64
	json                      bool
}

func main() { program.Main("mission", mission) }

func mission(args []string, stdout, stderr io.Writer) error {
	var o options
	flags := flag.NewFlagSet("mission", flag.ContinueOnError)
	flags.StringVar(&o.out, "out", "", "write report.html, series.csv, story.csv and the telemetry, tm.bin, to this `folder`")
	flags.BoolVar(&o.json, "json", false, "print only the final state, as JSON")
	flags.StringVar(&o.bus, "bus", "", "record the 1553 bus in this IRIG 106 Chapter 10 `file`")
	flags.StringVar(&o.state, "state", "", "keep the non-volatile memories in this `folder`; starting on them is a processor reset")
	flags.StringVar(&o.tcp, "listen", "", "take and send bare packets over TCP at this `address`; a bare port is on loopback")
	flags.StringVar(&o.udp, "listen-udp", "", "the same over UDP, one packet a datagram, at this `address`")
	flags.Float64Var(&o.speed, "speed", 0, "run at this `multiple` of real time (default 1 when listening, else flat out)")
	list := flags.Bool("list", false, "list the built-in scenarios")
	names := flags.Bool("names", false, "list the commands and faults that a scenario can name")
	show := flags.Bool("show", false, "print the built-in scenario's file instead of running it")
	rest, err := program.Parse(flags, args, usage, stdout)
	if err != nil {
		return err
	}
	paced := false
	flags.Visit(func(f *flag.Flag) { paced = paced || f.Name == "speed" })
	name := append(rest, defaultScenario)[0]
	switch {
	case len(rest) > 1:
		return fmt.Errorf("%d scenarios are named, want one", len(rest))
	case paced && (!(o.speed > 0) || math.IsInf(o.speed, 0)):
		return fmt.Errorf("-speed %v: want a number above 0", o.speed)
	case *list:
		return listScenarios(stdout)
	case *names:
		return listNames(stdout)
	case *show:
		text, err := scenario.Source(name)
		fmt.Fprint(stdout, text)
		return err
	case !paced && o.tcp+o.udp != "":
		o.speed = 1
	}
	s, err := scenario.Load(name)
	if err != nil {
		return err
	}
	// An interrupt ends the run early, with its outputs whole.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	if err = run(ctx, s, o, stdout, stderr); err == nil && len(args) == 0 {
		fmt.Fprintln(stdout, "An LCL is a power switch. Add -out DIR for a report with plots, or -list for more scenarios.")
	}
	return err
}

func run(ctx context.Context, s *scenario.Scenario, o options, stdout, stderr io.Writer) (err error) {
	story := stdout
	if o.json {
		story = io.Discard
	}
	b := &bench{options: o, story: &teller{out: story}, stderr: stderr}
	defer func() { err = errors.Join(err, b.close()) }()
	if err := b.open(s); err != nil {
		return err
	}
	opening := tellOpening(story, s, b.run)
	if err := b.drive(ctx, s.Duration); err != nil {
		return err
	}
	tellEnding(story, b.run, opening)
	if o.json {
		if err := json.NewEncoder(stdout).Encode(b.run.Spacecraft.State()); err != nil {
			return err
		}
	}
	return verdict(s, b.run)
}

func verdict(s *scenario.Scenario, r *scenario.Run) error {
	var failures []error
	for _, u := range r.Unmet() {
		failures = append(failures, fmt.Errorf("%s:%d: at %s %s is %s, want %s", s.Name, u.Line, phrase.Clock(u.At), u.What, u.Got, u.Want))
	}
	for _, step := range s.Steps {
		if step.Verb == "expect" && step.At > r.Spacecraft.Elapsed() {
			failures = append(failures, fmt.Errorf("%s:%d: the run was interrupted before this expectation", s.Name, step.Line))
			break
		}
	}
	return program.Failure(errors.Join(failures...))
}
