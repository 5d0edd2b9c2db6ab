package main

import (
	"flag"
	"fmt"
	"io"
	"math"
	"text/tabwriter"

	"github.com/lagrange/lagrange/internal/program"
	"github.com/lagrange/lagrange/sorption"
	"github.com/lagrange/lagrange/sorption/groundtest"
)

const validateUsage = `cooler validate [-json] [-plot FILE]

Sets the model beside the ground tests and requirements of the cooler's user
manual (PL-LFI-PST-MA-002), and exits with 1 if a figure is outside its accepted
range. For example:

  cooler validate -plot agreement.png
`

type verdict struct {
	Source   string  `json:"source"`
	Figure   string  `json:"figure"`
	Unit     string  `json:"unit"`
	Model    float64 `json:"model"`
	Manual   float64 `json:"manual"`
	Accepted string  `json:"accepted"`
	Met      bool    `json:"met"`
}

func accepted(c groundtest.Check) string {
	switch {
	case math.IsInf(c.Low, 0):
		return fmt.Sprintf("at most %.4g", c.High)
	case math.IsInf(c.High, 0):
		return fmt.Sprintf("at least %.4g", c.Low)
	}
	return fmt.Sprintf("%.4g to %.4g", c.Low, c.High)
}

func validate(args []string, stdout, _ io.Writer) error {
	flags := flag.NewFlagSet("validate", flag.ContinueOnError)
	asJSON := flags.Bool("json", false, "print JSON")
	plotTo := plotFlag(flags, "the model against the measurements")
	if err := parse(flags, args, validateUsage, stdout); err != nil {
		return err
	}
	checks, err := groundtest.Validate(sorption.Config{})
	if err != nil {
		return program.Failure(err)
	}
	var verdicts []verdict
	missed := 0
	panels := []panel{{label: "LVHX1 (K)"}, {label: "heat lift (W)"}, {label: "fluctuation (K)"}}
	for _, c := range checks {
		verdicts = append(verdicts, verdict{c.Source, c.Figure, c.Unit, c.Model, c.Manual, accepted(c), c.Met()})
		if !c.Met() {
			missed++
		}
		for i := range panels {
			if panels[i].label == c.Figure+" ("+c.Unit+")" {
				panels[i].add(c.Manual, c.Model)
			}
		}
	}
	if *asJSON {
		err = writeJSON(stdout, verdicts)
	} else {
		err = printVerdicts(stdout, verdicts)
	}
	if err == nil && *plotTo != "" {
		err = plotAgreement(*plotTo, panels)
	}
	if err == nil && missed > 0 {
		return program.Failure(fmt.Errorf("the model misses %d of %d figures", missed, len(checks)))
	}
	return err
}

func printVerdicts(w io.Writer, verdicts []verdict) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "Source\tFigure\tModel\tManual\tAccepted\tUnit\tResult")
	for _, v := range verdicts {
		result := "met"
		if !v.Met {
			result = "MISSED"
		}
		fmt.Fprintf(table, "%s\t%s\t%.4g\t%.4g\t%s\t%s\t%s\n", v.Source, v.Figure, v.Model, v.Manual, v.Accepted, v.Unit, result)
	}
	return table.Flush()
}
