package scenario

import (
	"encoding/hex"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"go.yaml.in/yaml/v4"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/internal/suggest"
	"github.com/lagrange/lagrange/pus/mib"
)

// maxWork bounds the bytes and nodes read, which YAML aliases could multiply.
const maxWork = 4 * maxFile

// parser reads values from nodes, and keeps the first mistake. A nil node is an
// absent value, and reads as zero.
type parser struct {
	file, dir string
	// model is a spacecraft that is never run. It answers questions about names.
	model *spacecraft.Spacecraft
	db    *mib.Database
	work  int
	err   *Error
}

// check notes err against the node's line, and reports whether all is well so far.
func (p *parser) check(n *yaml.Node, err error) bool {
	if err != nil && p.err == nil {
		p.err = &Error{File: p.file, Err: err}
		if n != nil {
			p.err.Line = n.Line
		}
	}
	return p.err == nil
}

func (p *parser) failf(n *yaml.Node, format string, args ...any) {
	p.check(n, fmt.Errorf(format, args...))
}

func isNull(n *yaml.Node) bool { return n.Kind == yaml.ScalarNode && n.ShortTag() == "!!null" }

// resolve follows an alias. It returns nil for an empty value, and after a mistake.
func (p *parser) resolve(n *yaml.Node) *yaml.Node {
	if n != nil && n.Kind == yaml.AliasNode {
		n = n.Alias
	}
	if n == nil || p.err != nil || isNull(n) {
		return nil
	}
	if p.work += 8*len(n.Content) + len(n.Value); p.work > maxWork {
		p.failf(n, "the aliases expand to more than %d MiB", maxWork>>20)
		return nil
	}
	return n
}

type mapping struct {
	p      *parser
	node   *yaml.Node
	keys   []string // in the file's order
	values map[string]*yaml.Node
}

// mapping reads keys and values. If any keys are listed, no other is allowed, and
// they are matched in either case.
func (p *parser) mapping(n *yaml.Node, allowed ...string) mapping {
	m := mapping{p: p, node: n, values: map[string]*yaml.Node{}}
	if n = p.resolve(n); n == nil {
		return m
	}
	if n.Kind != yaml.MappingNode {
		p.failf(n, "want keys and values such as {%s: ...}, with a space after each colon", append(allowed, "name")[0])
		return m
	}
	for pair := range slices.Chunk(n.Content, 2) {
		key := p.text(pair[0])
		if len(allowed) > 0 {
			if name, _, stuck := strings.Cut(key, ":"); stuck && slices.Contains(allowed, name) {
				p.failf(pair[0], "%q needs a space after the colon", key)
			}
			key = p.choose(pair[0], "key", strings.ReplaceAll(key, "-", "_"), allowed)
		}
		if _, twice := m.values[key]; twice {
			p.failf(pair[0], "%q is given twice", key)
		}
		m.keys, m.values[key] = append(m.keys, key), pair[1]
	}
	return m
}

func (m mapping) has(key string) bool { return m.values[key] != nil }

func (m mapping) get(key string) *yaml.Node { return m.p.resolve(m.values[key]) }

func (m mapping) need(key string) *yaml.Node {
	n := m.get(key)
	if n == nil {
		m.p.failf(m.node, "%q is missing", key)
	}
	return n
}

// one returns the only one of the keys that the mapping has.
func (m mapping) one(keys ...string) string {
	found := slices.DeleteFunc(slices.Clone(keys), func(k string) bool { return !m.has(k) })
	if len(found) == 1 {
		return found[0]
	}
	if len(found) == 0 {
		m.p.failf(m.node, "want one of %s", strings.Join(keys, ", "))
	} else {
		m.p.failf(m.node, "%s cannot go together; make a step of each", strings.Join(found, " and "))
	}
	return ""
}

// list reads a sequence. A lone value is a list of one.
func (p *parser) list(n *yaml.Node) []*yaml.Node {
	switch n = p.resolve(n); {
	case n == nil:
		return nil
	case n.Kind == yaml.SequenceNode:
		return n.Content
	}
	return []*yaml.Node{n}
}

func (p *parser) text(n *yaml.Node) string {
	if n = p.resolve(n); n == nil {
		return ""
	}
	if n.Kind != yaml.ScalarNode {
		p.failf(n, "want a single value, not a list or a mapping")
	}
	return n.Value
}

func (p *parser) choice(n *yaml.Node, what string, names ...string) string {
	if n == nil {
		return ""
	}
	return p.choose(n, what, p.text(n), names)
}

// choose returns the one of the names that text is, in either case.
func (p *parser) choose(n *yaml.Node, what, text string, names []string) string {
	if p.err != nil {
		return "" // only the first mistake is kept, and a suggestion is costly
	}
	i, err := suggest.Find(what, strings.TrimSpace(text), names...)
	if !p.check(n, err) {
		return ""
	}
	return names[i]
}

func (p *parser) flag(n *yaml.Node) bool {
	return slices.Contains([]string{"true", "yes", "on"}, p.choice(n, "truth value", "true", "false", "yes", "no", "on", "off"))
}

// parseNumber reads decimal, or hexadecimal after 0x. A leading zero is not octal.
func parseNumber(text string, limit uint64) (uint64, error) {
	digits, base := strings.ReplaceAll(strings.ToLower(strings.TrimSpace(text)), "_", ""), 10
	if rest, ok := strings.CutPrefix(digits, "0x"); ok {
		digits, base = rest, 16
	}
	v, err := strconv.ParseUint(digits, base, 64)
	if err != nil || v > limit {
		return 0, fmt.Errorf("%.40q: want a whole number from 0 to %d (0x%X)", text, limit, limit)
	}
	return v, nil
}

func (p *parser) number(n *yaml.Node, limit uint64) uint64 {
	if n == nil {
		return 0
	}
	v, err := parseNumber(p.text(n), limit)
	p.check(n, err)
	return v
}

func (p *parser) word(n *yaml.Node) uint16 { return uint16(p.number(n, math.MaxUint16)) }

var spanPattern = regexp.MustCompile(`^(?:([0-9.]+)d)?(.*)$`)

// parseSpan reads what time.ParseDuration does, days, "min", and bare seconds.
func parseSpan(text string) (time.Duration, error) {
	compact := strings.NewReplacer("min", "m", "sec", "s").Replace(strings.ToLower(strings.Join(strings.Fields(text), "")))
	if _, err := strconv.ParseFloat(compact, 64); err == nil {
		compact += "s"
	}
	parts := spanPattern.FindStringSubmatch(compact)
	days, badDays := time.ParseDuration("0" + parts[1] + "h")
	rest, badRest := time.Duration(0), error(nil)
	if parts[1] == "" || parts[2] != "" {
		rest, badRest = time.ParseDuration(parts[2])
	}
	if badDays != nil || badRest != nil || rest < 0 || max(days, rest) > maxDuration || 24*days+rest > maxDuration {
		return 0, fmt.Errorf("%.40q: want a time such as 90s, 1.5h or 2d4h, from 0 to 1000d", text)
	}
	return 24*days + rest, nil
}

func (p *parser) span(n *yaml.Node) time.Duration {
	if n == nil {
		return 0
	}
	d, err := parseSpan(p.text(n))
	p.check(n, err)
	return d
}

func parseHex(text string) ([]byte, error) {
	var digits strings.Builder
	for group := range strings.FieldsSeq(strings.ToLower(text)) {
		digits.WriteString(strings.TrimPrefix(group, "0x"))
	}
	b, err := hex.DecodeString(digits.String())
	if errors.Is(err, hex.ErrLength) {
		return nil, fmt.Errorf("%d hexadecimal digits: want two for each byte", digits.Len())
	}
	if err != nil {
		return nil, fmt.Errorf("%.40q: want hexadecimal digits", text)
	}
	return b, nil
}

func (p *parser) bytes(n *yaml.Node) []byte {
	b, err := parseHex(p.text(n))
	p.check(n, err)
	return b
}

// path makes the node's path absolute, so that the step can be saved elsewhere.
func (p *parser) path(n *yaml.Node) string {
	path := p.text(n)
	if n == nil || filepath.IsAbs(path) {
		return path
	}
	path, err := filepath.Abs(filepath.Join(p.dir, filepath.FromSlash(strings.ReplaceAll(path, `\`, "/"))))
	p.check(n, err)
	n.Value = path
	return path
}

// unit returns the proper name of a unit that has packets.
func (p *parser) unit(n *yaml.Node) string {
	u, err := p.model.Unit(p.text(n))
	if p.check(n, err) && len(u.APIDs) == 0 {
		p.failf(n, "%s sends and takes no packets", u.Name)
	}
	return u.Name
}
