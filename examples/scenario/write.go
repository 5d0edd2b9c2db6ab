package scenario

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"go.yaml.in/yaml/v4"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/pus"
)

// FaultStep returns the step that injects f, for [Scenario.With]. With a span of
// zero the fault lasts.
func FaultStep(at time.Duration, f spacecraft.Fault, span time.Duration) Step {
	return Step{At: at, Verb: "fault", Fault: f, For: span, do: inject(f, span)}
}

// RaiseStep returns the step that has a unit raise an event, for [Scenario.With].
func RaiseStep(at time.Duration, unit string, event uint16) Step {
	return Step{At: at, Verb: "raise", do: raise(unit, exception(event)), node: pairs(
		scalar("raise"), pairs(scalar("unit"), scalar(unit), scalar("event"), scalar(eventNumber(event))))}
}

// PingStep returns the step that sends a unit a connection test, for [Scenario.With].
func PingStep(at time.Duration, unit string) Step {
	return Step{At: at, Verb: "command", node: pairs(scalar("command"), scalar("ping "+unit)), do: func(r *Run) error {
		u, err := r.Spacecraft.Unit(unit)
		if err != nil || len(u.APIDs) == 0 {
			return fmt.Errorf("no unit %q takes commands", unit)
		}
		tc := pus.Ping().To(u.APIDs[0])
		return r.send(pus.SourceGround, r.describe(tc), tc)
	}}
}

func scalar(text string) *yaml.Node { return &yaml.Node{Kind: yaml.ScalarNode, Value: text} }

func pairs(nodes ...*yaml.Node) *yaml.Node { return &yaml.Node{Kind: yaml.MappingNode, Content: nodes} }

// String returns the scenario as a file, without the comments it was read with.
func (s *Scenario) String() string {
	var b strings.Builder
	if s.About != "" {
		fmt.Fprintf(&b, "about: %s\n", quote(s.About))
	}
	fmt.Fprintf(&b, "spacecraft: %s\n", s.Spacecraft)
	if s.Launch {
		b.WriteString("start: launch\n")
	}
	if s.StartTime != defaultStartTime {
		fmt.Fprintf(&b, "start_time: %d\n", s.StartTime)
	}
	fmt.Fprintf(&b, "duration: %s\nsteps:\n", shortSpan(s.Duration))
	for _, step := range s.Steps {
		fmt.Fprintf(&b, "  - %v\n", step)
	}
	return b.String()
}

// String returns the step as one line of YAML.
func (s Step) String() string {
	if s.Verb != "fault" {
		// The time comes from At, which the caller may have changed.
		n, fields := s.node, []*yaml.Node{scalar("at"), scalar(shortSpan(s.At))}
		if n == nil {
			return flow(nil)
		}
		for pair := range slices.Chunk(cmp.Or(n.Alias, n).Content, 2) {
			if !strings.EqualFold(strings.TrimSpace(pair[0].Value), "at") {
				fields = append(fields, pair...)
			}
		}
		return flow(pairs(fields...))
	}
	f := s.Fault
	var fields, memory []string
	add := func(to *[]string, key, value, zero string) {
		if value != zero {
			*to = append(*to, key+": "+value)
		}
	}
	add(&memory, "data_pages", "["+join(f.Memory.DataPages)+"]", "[none]")
	add(&memory, "program_pages", "["+join(f.Memory.ProgramPages)+"]", "[none]")
	add(&memory, "eeprom_pages", "["+join(f.Memory.EEPROMPages)+"]", "[none]")
	add(&memory, "primary", string(f.Memory.Primary), "")
	add(&memory, "secondary", string(f.Memory.Secondary), "")
	for _, field := range [][2]string{{"kind", f.Kind}, {"unit", f.Unit}, {"bus", f.Bus}, {"computer", f.Computer}, {"part", f.Part}} {
		add(&fields, field[0], quote(field[1]), `""`)
	}
	add(&fields, "level", fmt.Sprint(f.Level), "0")
	add(&fields, "lcl", fmt.Sprint(f.LCL), "0")
	if f.Kind == "dpu-memory" {
		add(&fields, "memory", "{"+strings.Join(memory, ", ")+"}", "")
	}
	add(&fields, "for", shortSpan(s.For), "0s")
	return fmt.Sprintf("{at: %s, fault: {%s}}", shortSpan(s.At), strings.Join(fields, ", "))
}

// flow writes a node that the parser has accepted, so it has no cycle.
func flow(n *yaml.Node) string {
	if n == nil {
		return "null"
	}
	var parts []string
	for i, child := range n.Content {
		if n.Kind == yaml.MappingNode && i%2 == 1 {
			parts[i/2] += ": " + flow(child)
		} else {
			parts = append(parts, flow(child))
		}
	}
	switch {
	case n.Kind == yaml.AliasNode:
		return flow(n.Alias)
	case n.Kind == yaml.MappingNode:
		return "{" + strings.Join(parts, ", ") + "}"
	case n.Kind == yaml.SequenceNode:
		return "[" + strings.Join(parts, ", ") + "]"
	case isNull(n):
		return "null"
	}
	return quote(n.Value)
}

// quote leaves simple text as it is. Go's escapes are also YAML's.
func quote(text string) string {
	const simple = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 _.=+-/"
	if text == "" || strings.Trim(text, simple) != "" || strings.Trim(text, " -") != text || strings.EqualFold(text, "null") {
		return strconv.Quote(text)
	}
	return text
}
