package bench

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/lagrange/lagrange/internal/phrase"
)

func scalar(text string) *yaml.Node {
	return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: text}
}

// String returns the scenario as a file, without the comments it was read with.
func (s *Scenario) String() string {
	var b strings.Builder
	if s.About != "" {
		fmt.Fprintf(&b, "about: %s\n", quote(s.About))
	}
	fmt.Fprintf(&b, "spacecraft: %s\n", quote(s.Model().Name))
	if s.model != nil && s.From != s.model.Starts[0] {
		fmt.Fprintf(&b, "start: %s\n", quote(s.From))
	}
	if s.StartTime != defaultStartTime {
		fmt.Fprintf(&b, "start_time: %d\n", s.StartTime)
	}
	fmt.Fprintf(&b, "duration: %s\n", phrase.Span(s.Duration))
	for pair := range slices.Chunk(s.settings, 2) {
		fmt.Fprintf(&b, "%s: %s\n", pair[0].Value, flow(pair[1]))
	}
	b.WriteString("steps:\n")
	for _, step := range s.Steps {
		fmt.Fprintf(&b, "  - %v\n", step)
	}
	return b.String()
}

// String returns the step as one line of YAML.
func (s Step) String() string {
	body := unalias(s.body)
	if s.Verb == "fault" && body != nil && body.Kind == yaml.MappingNode {
		pairs, _ := pairsOf(body)
		body = &yaml.Node{Kind: yaml.MappingNode}
		for pair := range slices.Chunk(pairs, 2) {
			if !strings.EqualFold(pair[0].Value, "for") {
				body.Content = append(body.Content, pair...)
			}
		}
		if s.For > 0 {
			body.Content = append(body.Content, scalar("for"), scalar(phrase.Span(s.For)))
		}
	}
	return fmt.Sprintf("{at: %s, %s: %s%s}", phrase.Span(s.At), quote(s.Verb), flow(body), phrase.Either(s.high, ", priority: high", ""))
}

// flow writes a node on one line.
func flow(n *yaml.Node) string {
	var b strings.Builder
	writeFlow(&b, n, 0)
	return b.String()
}

// writeFlow stops in a cycle or a blow-up of aliases, which only a value that no
// verb reads can hold.
func writeFlow(b *strings.Builder, n *yaml.Node, depth int) {
	const maxDepth = 32
	if n = unalias(n); n == nil || isNull(n) || depth > maxDepth || b.Len() > maxFile {
		b.WriteString("null")
		return
	}
	brackets, items := "[]", n.Content
	switch n.Kind {
	case yaml.ScalarNode:
		b.WriteString(quote(n.Value))
		return
	case yaml.MappingNode:
		brackets = "{}"
		items, _ = pairsOf(n)
	}
	b.WriteByte(brackets[0])
	for i, item := range items {
		if i > 0 {
			b.WriteString(phrase.Either(n.Kind == yaml.MappingNode && i%2 == 1, ": ", ", "))
		}
		writeFlow(b, item, depth+1)
	}
	b.WriteByte(brackets[1])
}

// quote leaves simple text as it is. Go's escapes are also YAML's.
func quote(text string) string {
	const simple = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 _.=+-/"
	bare := text
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		bare = strings.TrimPrefix(text, "-")
	}
	if text == "" || strings.Trim(text, simple) != "" || strings.Trim(bare, " -") != bare || strings.EqualFold(text, "null") {
		return strconv.Quote(text)
	}
	return text
}
