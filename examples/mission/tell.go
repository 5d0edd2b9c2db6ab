package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/lagrange/lagrange/examples/internal/phrase"
	"github.com/lagrange/lagrange/examples/scenario"
	"github.com/lagrange/lagrange/examples/spacecraft"
)

// printable keeps a scenario's text from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

func tellOpening(w io.Writer, s *scenario.Scenario, r *scenario.Run) spacecraft.State {
	if s.About != "" {
		fmt.Fprintln(w, printable(s.About))
	}
	verb, state := "starts", r.Spacecraft.State()
	if r.Spacecraft.Restarted() {
		verb = "restarts from its saved state"
	}
	name := strings.ToUpper(string(s.Spacecraft[:1])) + string(s.Spacecraft[1:])
	fmt.Fprintf(w, "%s %s: %s.\n\n", name, verb, summary(state))
	return state
}

func summary(s spacecraft.State) string {
	timeline := "stopped"
	if s.TimelineRunning {
		timeline = "running"
	}
	if s.TimelinePending > 0 {
		timeline += fmt.Sprintf(" with %d pending", s.TimelinePending)
	}
	return fmt.Sprintf("%s mode, autonomy %s, bus %s, timeline %s", s.Mode, s.Autonomy, s.Bus, timeline)
}

func tellEnding(w io.Writer, r *scenario.Run, opening spacecraft.State) {
	craft := r.Spacecraft
	state := craft.State()
	when := "After"
	if !r.Done() {
		when = "Interrupted after"
	}
	fmt.Fprintf(w, "\n%s %s: %s.\n", when, phrase.Clock(craft.Elapsed()), summary(state))

	var changes, subschedules, actions []string
	for _, rule := range craft.Timeline.Status().Rules {
		if !rule.Enabled && rule.Subschedule != 0 {
			subschedules = append(subschedules, fmt.Sprint(rule.Subschedule))
		}
	}
	for _, key := range state.ActionsDisabled {
		actions = append(actions, fmt.Sprintf("0x%03X/0x%04X", key[0], key[1]))
	}
	for _, list := range []struct {
		title string
		items []string
	}{
		{"LCLs now off", missing(opening.LCLOn, state.LCLOn)}, {"LCLs now on", missing(state.LCLOn, opening.LCLOn)},
		{"Permanent subschedules disabled", subschedules}, {"Actions disabled", actions},
	} {
		if len(list.items) > 0 {
			changes = append(changes, list.title+": "+strings.Join(list.items, ", ")+".")
		}
	}
	if all := len(r.Results()); all > 0 {
		changes = append(changes, fmt.Sprintf("Expectations met: %d of %d.", all-len(r.Unmet()), all))
	}
	for len(changes) > 0 {
		line, n := changes[0], 1
		for ; n < len(changes) && len(line)+1+len(changes[n]) <= columns; n++ {
			line += " " + changes[n]
		}
		fmt.Fprintln(w, line)
		changes = changes[n:]
	}
}

// missing returns those of all that are not in some.
func missing(all, some []uint16) (numbers []string) {
	for _, n := range all {
		if !slices.Contains(some, n) {
			numbers = append(numbers, fmt.Sprint(n))
		}
	}
	return numbers
}

func listScenarios(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, name := range scenario.Builtins() {
		text, _ := scenario.Source(name)
		s, err := scenario.Read(name, strings.NewReader(text))
		if err != nil {
			return err
		}
		fmt.Fprintf(table, "%s\t%s\t%s\n", name, s.Spacecraft, s.About)
	}
	return table.Flush()
}

func listNames(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "Commands:")
	for _, c := range scenario.Commands() {
		fmt.Fprintf(table, "  %s\t%s\n", c.Usage, c.Effect)
	}
	fmt.Fprintln(table, "\nFaults (? marks an optional key):")
	for _, k := range spacecraft.FaultKinds() {
		fmt.Fprintf(table, "  %s\t%s\t%s\n", k.Name, strings.Join(k.Fields, " "), k.Effect)
	}
	return table.Flush()
}
