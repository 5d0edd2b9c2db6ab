package cli

import (
	"fmt"
	"io"
	"slices"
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
	section(table, "More keys at the top of a file", model.Settings, func(name string) []string { return []string{name} })
	section(table, "Steps", c.Verbs, func(v bench.Verb) []string { return []string{v.Key, v.Effect} })
	section(table, "Commands", c.Commands, func(c bench.Command) []string { return []string{c.Usage, c.Effect} })
	section(table, "Faults (? marks an optional key)", c.Faults, func(f bench.Fault) []string {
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
		return []string{e.Unit + " " + phrase.EventNumber(e.ID), strings.TrimSpace(e.Name + " " + e.Meaning)}
	})
	section(table, "Values", slices.DeleteFunc(slices.Clone(c.Values), func(v bench.Value) bool { return v.Hidden }),
		func(v bench.Value) []string { return []string{v.Name, v.Unit} })
	var groups []string
	for _, state := range c.States {
		if state.Group != "" && !slices.Contains(groups, state.Group) {
			groups = append(groups, state.Group)
			section(table, state.Group, slices.DeleteFunc(slices.Clone(c.States), func(o bench.State) bool { return o.Group != state.Group }),
				func(s bench.State) []string { return []string{s.Name} })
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
