package bench

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/lagrange/lagrange/internal/textfile"
)

const (
	maxFile = 32 << 20
	// A parsed value takes some 200 bytes, so a file may have maxValues, and
	// valuesPerStep more for each step.
	maxValues     = 2_500_000
	valuesPerStep = 16
)

// document reads the one YAML document of a file. With an error comes its line, or 0.
func (p *reading) document(r io.Reader) (root *yaml.Node, line int, err error) {
	text, err := textfile.Read(r, maxFile)
	if err != nil {
		return nil, 0, err
	}
	values, steps := census(text)
	if values > maxValues+valuesPerStep*steps {
		return nil, 0, fmt.Errorf("the file holds about %d values in %d steps; the limit is %d, and %d more for each step",
			values, steps, maxValues, valuesPerStep)
	}
	p.maxItems = 2*values + maxValues // a key may be read more than once
	decoder := yaml.NewDecoder(strings.NewReader(text))
	for {
		var doc yaml.Node
		err := decoder.Decode(&doc)
		if syntax, ok := errors.AsType[*yaml.LoadError](err); ok {
			line = max(syntax.Mark.Line, 1)
			return nil, line, errors.New(syntax.Message + syntaxHint(text, line))
		}
		switch {
		case err == io.EOF && root == nil:
			return nil, 0, errors.New("the file is empty; it needs at least spacecraft and duration")
		case err == io.EOF:
			return root, 0, nil
		case err != nil:
			return nil, 0, err
		case len(doc.Content) == 0 || isNull(doc.Content[0]):
		case root != nil:
			return nil, doc.Content[0].Line, errors.New("a second document starts here; a file holds one scenario")
		default:
			root = doc.Content[0]
		}
	}
}

// census estimates from the punctuation what parsing would build. A step has the
// key "at" and another.
func census(text string) (values, steps int) {
	var keys int
	for line := range strings.Lines(strings.ToLower(text)) {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		values++
		for _, mark := range []string{",", ":", "[", "{", "- "} {
			values += strings.Count(line, mark)
		}
		for before, rest, found := strings.Cut(line, ":"); found; before, rest, found = strings.Cut(rest, ":") {
			before = strings.TrimRight(before, ` "'`)
			if keys++; before[strings.LastIndexAny(before, " \t{,\"'")+1:] == "at" {
				steps++
			}
		}
	}
	return values, min(steps, keys-steps)
}

// syntaxHint names what editors and web pages put in unseen, at or before the
// line where the syntax broke.
func syntaxHint(text string, line int) string {
	lines := strings.SplitN(text, "\n", line+1)
	for i := min(line, len(lines)); i > max(0, line-2); i-- {
		switch l := strings.TrimLeft(lines[i-1], " "); {
		case strings.HasPrefix(l, "\t"):
			return fmt.Sprintf(" (line %d is indented with a tab; YAML needs spaces)", i)
		case strings.HasPrefix(l, "```"):
			return fmt.Sprintf(" (line %d is a Markdown fence; delete it)", i)
		case strings.ContainsRune(l, '\u00A0'):
			return fmt.Sprintf(" (line %d has a non-breaking space; type a plain one)", i)
		}
	}
	return ""
}

func isNull(n *yaml.Node) bool { return n.Kind == yaml.ScalarNode && n.ShortTag() == "!!null" }

func unalias(n *yaml.Node) *yaml.Node {
	if n != nil && n.Kind == yaml.AliasNode {
		return n.Alias
	}
	return n
}

// maxMerges bounds the mappings that one takes in by "<<", which may form a cycle.
const maxMerges = 100

// pairsOf returns the keys and values of a mapping in turn, with those that "<<"
// brings in and the mapping does not have itself.
func pairsOf(n *yaml.Node) ([]*yaml.Node, error) {
	var pairs []*yaml.Node
	had := map[string]bool{}
	for queue, done := []*yaml.Node{n}, 0; len(queue) > 0; done++ {
		from := unalias(queue[0])
		switch {
		case from.Kind != yaml.MappingNode:
			return nil, errors.New("<< wants a mapping, or a list of them")
		case done > maxMerges:
			return nil, fmt.Errorf("<< takes in more than %d mappings, or this one itself", maxMerges)
		}
		var merged []*yaml.Node
		own := len(pairs)
		for i := 0; i+1 < len(from.Content); i += 2 {
			switch key, value := unalias(from.Content[i]), unalias(from.Content[i+1]); {
			case key.Value == "<<" && value.Kind == yaml.SequenceNode:
				merged = append(merged, value.Content...)
			case key.Value == "<<":
				merged = append(merged, value)
			case done == 0 || !had[fold(key.Value)]:
				pairs = append(pairs, from.Content[i], from.Content[i+1])
			}
		}
		if queue = append(merged, queue[1:]...); len(queue) > 0 {
			for i := own; i < len(pairs); i += 2 {
				had[fold(unalias(pairs[i]).Value)] = true
			}
		}
	}
	return pairs, nil
}
