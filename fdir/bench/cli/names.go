package cli

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/internal/plain"
)

func listScenarios(w io.Writer, b *bench.Bench) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, name := range b.Builtins() {
		text, _ := b.Source(name)
		s, err := b.Read(name, strings.NewReader(text))
		if err != nil {
			return err
		}
		fmt.Fprintf(table, "%s\t%s\t%s\n", plain.Line(name), s.Model().Name, plain.Line(strings.Join(strings.Fields(s.About), " ")))
	}
	return table.Flush()
}

const topKeys = "spacecraft duration start start_time about always plot steps"

// listAllNames gives each spacecraft passes if it can have them, since they bring names.
func listAllNames(w io.Writer, b *bench.Bench) error {
	for _, m := range b.Models() {
		read := func(more string) (*bench.Scenario, error) {
			return b.Read(m.Name, strings.NewReader(fmt.Sprintf("{spacecraft: %q, duration: 1h%s}", m.Name, more)))
		}
		s, err := read(", " + bench.PassesKey + ": [{at: 0s, for: 1m}]")
		if err != nil {
			s, err = read("")
		}
		if err == nil {
			err = listNames(w, s)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// possible leaves out the samples that the subject refuses whatever the other keys
// are, and the faults that it refuses with every sample.
func possible(run *bench.Run, faults []bench.Fault) (all []bench.Fault) {
	const maxTrials = 2000
	for _, f := range faults {
		trials := 1
		for _, k := range f.Keys {
			trials = min(trials*len(samples(k)), maxTrials)
		}
		if trials == 0 || trials == maxTrials {
			all = append(all, f)
			continue
		}
		taken, accepted := make([][]string, len(f.Keys)), false
		for trial := range trials {
			text, chosen := fmt.Sprintf("{at: 0s, fault: {kind: %q", f.Name), make([]string, len(f.Keys))
			for i, k := range f.Keys {
				values := samples(k)
				if chosen[i], trial = values[trial%len(values)], trial/len(values); chosen[i] != "" {
					text += fmt.Sprintf(", %q: %s", k.Name, phrase.Either(k.Open, chosen[i], strconv.Quote(chosen[i])))
				}
			}
			if step, err := bench.ParseStep(text + "}}"); err == nil && run.Check(step) == nil {
				accepted = true
				for i, v := range chosen {
					taken[i] = append(taken[i], v)
				}
			}
		}
		if f.Keys = slices.Clone(f.Keys); accepted {
			for i, k := range f.Keys {
				f.Keys[i].Values = slices.DeleteFunc(distinct(k.Values), func(v string) bool { return !slices.Contains(taken[i], v) })
			}
			all = append(all, f)
		}
	}
	return all
}

// samples has "" for leaving an optional key out.
func samples(k bench.Key) []string {
	if k.Optional {
		return append(distinct(k.Values), "")
	}
	return distinct(k.Values)
}

// listNames lists all that a scenario for one spacecraft can name.
func listNames(w io.Writer, s *bench.Scenario) error {
	run, err := s.With(nil).Start(bench.Options{})
	if err != nil {
		return err
	}
	defer run.Close()
	c, model := run.Catalogue(), s.Model()
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "== %s\n", plain.Line(model.Name))
	section(table, "Starts", model.Starts, func(name string) []string { return []string{name} })
	fmt.Fprintf(table, "\nKeys at the top of a file:\n  %s\n", plain.Line(strings.Join(append(strings.Fields(topKeys), model.Settings...), ", ")))
	section(table, "Steps", c.Verbs, func(v bench.Verb) []string { return []string{v.Key, v.Effect} })
	section(table, "Commands", c.Commands, func(c bench.Command) []string { return []string{c.Usage, c.Effect} })
	section(table, "Faults (? marks an optional key)", possible(run, c.Faults), func(f bench.Fault) []string {
		var keys, choices []string
		for _, k := range f.Keys {
			keys = append(keys, k.Name+phrase.Either(k.Optional, "?", ""))
			if values := distinct(k.Values); len(values) > 0 {
				choices = append(choices, k.Name+phrase.Either(k.Open, ", for example: ", ": ")+strings.Join(values, ", "))
			}
		}
		return append([]string{f.Name, strings.Join(keys, " "), f.Effect}, choices...)
	})
	section(table, "Expectations", c.Expectations, func(e bench.Expectation) []string { return []string{e.Key, e.Effect} })
	section(table, "Units, with their APIDs and states", c.Units, func(u bench.Unit) []string {
		return []string{strings.Join(append([]string{u.Name}, u.Aliases...), " or "), phrase.Either(u.APID == 0, "", u.APID.String()), strings.Join(u.States, ", ")}
	})
	section(table, "Events", c.Events, func(e bench.Event) []string {
		return []string{e.Unit + " " + phrase.EventNumber(e.ID), e.Name, e.Meaning}
	})
	section(table, "Values", slices.DeleteFunc(slices.Clone(c.Values), func(v bench.Value) bool { return v.Hidden }),
		func(v bench.Value) []string { return []string{v.Name, v.Unit} })
	var kinds []string
	for _, term := range c.Terms {
		if !slices.Contains(kinds, term.Kind) {
			kinds = append(kinds, term.Kind)
			section(table, term.Kind, slices.DeleteFunc(slices.Clone(c.Terms), func(o bench.Term) bool { return o.Kind != term.Kind }),
				func(t bench.Term) []string { return []string{t.Name, t.About} })
		}
	}
	section(table, "Invariants", c.Invariants, func(v bench.Invariant) []string { return []string{v.Name, v.About} })
	fmt.Fprintln(table)
	return table.Flush()
}

// section prints up to three cells of an item in a row, and any more on lines beneath.
func section[T any](w io.Writer, title string, items []T, cells func(T) []string) {
	if len(items) > 0 {
		fmt.Fprintf(w, "\n%s:\n", plain.Line(title))
	}
	for _, item := range items {
		row := cells(item)
		for i := range row {
			row[i] = plain.Line(row[i])
		}
		fmt.Fprintf(w, "  %s\n", strings.TrimRight(strings.Join(row[:min(len(row), 3)], "\t"), "\t"))
		for _, more := range row[min(len(row), 3):] {
			fmt.Fprintf(w, "  \t\t  %s\n", more)
		}
	}
}

func distinct(values []string) (all []string) {
	for _, v := range values {
		if v != "" && !slices.Contains(all, v) {
			all = append(all, v)
		}
	}
	return all
}
