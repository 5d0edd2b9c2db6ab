package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"text/tabwriter"

	"github.com/lagrange/lagrange/internal/program"
	"github.com/lagrange/lagrange/sorption"
)

const tuneUsage = `cooler tune [-load W] [-radiator K] [-precooler K] [-wear SHARE] [-json]

Finds the least power and the longest cycle that lift a load, and prints them as
values for the cooler's lookup table. Beds stay under 475 K and 54.1 bar, and
LVHX1 under 19.02 K and within 0.45 K peak to peak. For example:

  cooler tune -load 1.1 -radiator 275 -precooler 48
`

// entry is a value for the lookup table of MA-002 appendix 1.
type entry struct {
	Position string  `json:"position"`
	Name     string  `json:"name"`
	Value    float64 `json:"value"`
	Unit     string  `json:"unit"`
}

func tableValues(s setting) []entry {
	tenths := func(x float64) float64 { return math.Round(x*10) / 10 }
	low, high := s.point.HighPa.Min/bar, s.point.HighPa.Max/bar
	return []entry{
		{"0x30-0x35", "POWER_HEATUP_BEDS", s.cycle.HeatupW, "W"},
		{"0x36-0x3B", "POWER_DESORB_BED", s.cycle.DesorbW, "W"},
		{"0x48", "POWER_LPSB", s.cycle.StorageW, "W"},
		{"0x49", "TIME_CYCLE_NORMAL", s.cycle.Phase.Seconds(), "s"},
		{"0x50-0x55", "TIME_GASGAP_OFF_BEDS", s.cycle.GapOffLead.Seconds(), "s"},
		// The windows keep the flight tables' order and, roughly, their margins.
		{"0x66", "STARTUP_TIME_ADJUST_MDP", tenths(high + 2), "bar"},
		{"0x74", "STARTUP_ENTER_NORMAL_MINCONJT", tenths(low - 2), "bar"},
		{"0x75", "STARTUP_ENTER_NORMAL_MAXCONJT", tenths(high + 3), "bar"},
		{"0x76", "NORMAL_ENTER_STARTUP_MINNTP", tenths(low - 4), "bar"},
		{"0x77", "NORMAL_ENTER_STARTUP_MAXNTP", tenths(high + 4), "bar"},
	}
}

// tuning is a setting as the commands report it.
type tuning struct {
	PowerW float64 `json:"power_W"`
	CycleS float64 `json:"cycle_s"`
	summary
}

func (s setting) tuning() tuning {
	return tuning{math.Round(s.cycle.InputW()*100) / 100, s.cycle.Phase.Seconds(), summarise(s.point)}
}

// failure gives a search that found nothing the exit code of a failed expectation.
func failure(err error) error {
	if errors.Is(err, errNoSetting) || errors.Is(err, sorption.ErrUnsettled) {
		return program.Failure(err)
	}
	return err
}

func tune(args []string, stdout, stderr io.Writer) error {
	flags := flag.NewFlagSet("tune", flag.ContinueOnError)
	var t tuner
	t.declare(flags)
	var used age
	used.declare(flags)
	asJSON := flags.Bool("json", false, "print JSON")
	if err := parse(flags, args, tuneUsage, stdout); err != nil {
		return err
	}
	if err := errors.Join(t.check(), used.check()); err != nil {
		return err
	}
	const mostTries = 9 // the longest cycle, then a bisection of a hundred others
	meter := progress(stderr, mostTries, "tuning")
	s, err := t.best(used, setting{}, func() { _ = meter.Add(1) })
	_ = meter.Finish()
	if err != nil {
		return failure(err)
	}
	result := s.tuning()
	if *asJSON {
		return writeJSON(stdout, struct {
			tuning
			Table []entry `json:"table"`
		}{result, tableValues(s)})
	}
	fmt.Fprintf(stdout, "input power    %.1f W\ncycle time     %g s\n", result.PowerW, result.CycleS)
	result.print(stdout)
	table := tabwriter.NewWriter(stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "\nPosition\tLookup table parameter\tValue")
	for _, e := range tableValues(s) {
		fmt.Fprintf(table, "%s\t%s\t%g %s\n", e.Position, e.Name, e.Value, e.Unit)
	}
	return table.Flush()
}
