package scenario

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"go.yaml.in/yaml/v4"

	"github.com/lagrange/lagrange/examples/spacecraft"
)

// FaultStep returns the step that injects f, for [Scenario.With]. With a span of
// zero the fault lasts.
func FaultStep(at time.Duration, f spacecraft.Fault, span time.Duration) Step {
	return Step{At: at, Verb: "fault", Fault: f, For: span, do: inject(f, span)}
}

// RaiseStep returns the step that has a unit raise an event, for [Scenario.With].
func RaiseStep(at time.Duration, unit string, event uint16) Step {
	scalar := func(text string) *yaml.Node { return &yaml.Node{Kind: yaml.ScalarNode, Value: text} }
	pairs := func(nodes ...*yaml.Node) *yaml.Node { return &yaml.Node{Kind: yaml.MappingNode, Content: nodes} }
	return Step{At: at, Verb: "raise", do: raise(unit, exception(event)), node: pairs(
		scalar("at"), scalar(shortSpan(at)),
		scalar("raise"), pairs(scalar("unit"), scalar(unit), scalar("event"), scalar(eventNumber(event))))}
}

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
		return flow(s.node)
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
