package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"text/tabwriter"
	"time"

	"github.com/lagrange/lagrange/sorption"
)

const lifeUsage = `cooler life [-months N] [-load W] [-radiator K] [-precooler K] [-json] [-plot FILE]

Ages the beds month by month and retunes as "cooler tune" does. When no setting
carries the load, it regenerates them, which does not mend their gas gaps. The
ageing laws are estimates, not measurements. For example, at the warmest interfaces:

  cooler life -months 18 -radiator 282 -precooler 60
`

const (
	daysAMonth = 365.25 / 12
	// Each bed in turn is held just under its fault limit for the longest time
	// that the flight tables allow.
	regenerationK    = 520
	regenerationTime = 20 * time.Hour
)

// month is the cooler at the start of a month.
type month struct {
	Month       int     `json:"month"`
	Regenerated bool    `json:"regenerated"`
	Wear        float64 `json:"wear"`
	GapGas      float64 `json:"gap_gas"`
	tuning
}

// regenerate bakes one bed, which the others keep pumped out, and returns its new age.
func regenerate(used age, radiatorK float64) (age, error) {
	bed, err := sorption.NewBed(sorption.BedConfig{StartWear: used.wear, StartGapGas: used.gapGas, StartK: radiatorK})
	for held := time.Duration(0); err == nil && held < regenerationTime; {
		in := sorption.BedInput{RadiatorK: radiatorK, OutletPa: 1 * bar}
		tempK := bed.State().TempK
		if tempK < regenerationK {
			in.HeaterW = 150
		}
		if tempK > regenerationK-2 {
			held += time.Second
		}
		err = bed.Step(time.Second, in)
	}
	if err != nil {
		return age{}, err
	}
	return age{bed.State().Wear, bed.State().GapGas}, nil
}

// live returns the months it got through, and why it stopped if it did.
func (t *tuner) live(months, regenerations int, done func()) (history []month, err error) {
	var used age
	var s setting
	for m := 0; m <= months; m++ {
		// Worn beds never allow a longer cycle than they did, so search from the last.
		s, err = t.best(used, s, func() {})
		worn := m > 0 && (errors.Is(err, errNoSetting) || used.wear >= maxWear)
		if worn && regenerations > 0 {
			regenerations--
			if used, err = regenerate(used, t.radiatorK); err == nil {
				s, err = t.best(used, setting{}, func() {})
			}
		}
		if err != nil {
			return history, fmt.Errorf("month %d: %w", m, err)
		}
		history = append(history, month{m, worn, used.wear, used.gapGas, s.tuning()})
		left := 1 - used.wear
		used = age{min(1-left*math.Exp(-s.point.WearPerDay/left*daysAMonth), maxWear), used.gapGas + s.point.GapGasPerDay*daysAMonth}
		done()
	}
	return history, nil
}

func life(args []string, stdout, stderr io.Writer) error {
	flags := flag.NewFlagSet("life", flag.ContinueOnError)
	var t tuner
	t.declare(flags)
	months := flags.Int("months", 18, "length of the mission, 1 to 120")
	regenerations := flags.Int("regenerations", 3, "most regenerations allowed, 0 to 20")
	asJSON := flags.Bool("json", false, "print JSON")
	plotTo := plotFlag(flags, "capacity, power and cycle time")
	if err := parse(flags, args, lifeUsage, stdout); err != nil {
		return err
	}
	if err := errors.Join(t.check(), checkFlag("months", float64(*months), 1, 120), checkFlag("regenerations", float64(*regenerations), 0, 20)); err != nil {
		return err
	}
	meter := progress(stderr, *months+1, "ageing")
	history, ended := t.live(*months, *regenerations, func() { _ = meter.Add(1) })
	_ = meter.Finish()
	if len(history) == 0 {
		return failure(ended)
	}
	var err error
	if *asJSON {
		err = writeJSON(stdout, history)
	} else {
		err = printLife(stdout, history)
	}
	if err == nil && *plotTo != "" {
		panels := []panel{{label: "Capacity (%)"}, {label: "Input (W)"}, {label: "Cycle (s)"}}
		for _, m := range history {
			for i, y := range []float64{100 * (1 - m.Wear), m.PowerW, m.CycleS} {
				panels[i].add(float64(m.Month), y)
			}
		}
		err = plotSeries(*plotTo, "Months", panels)
	}
	return errors.Join(err, failure(ended))
}

func printLife(w io.Writer, history []month) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintln(table, "Month\tCapacity %\tGap gas\tInput W\tCycle s\tLVHX1 K\tSwing K\tTank bar\tBeds K\t")
	for _, m := range history {
		note := ""
		if m.Regenerated {
			note = "  regenerated"
		}
		fmt.Fprintf(table, "%d\t%.1f\t%.2f\t%.1f\t%g\t%.2f\t%.2f\t%.1f\t%.0f\t%s\n",
			m.Month, 100*(1-m.Wear), m.GapGas, m.PowerW, m.CycleS, m.LVHX1K, m.FluctuationK, m.HighBar, m.BedPeakK, note)
	}
	return table.Flush()
}
