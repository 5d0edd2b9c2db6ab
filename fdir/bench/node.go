package bench

import (
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"go.yaml.in/yaml/v4"

	"github.com/lagrange/lagrange/internal/suggest"
)

const (
	// maxWork bounds the bytes that a file makes us read and build.
	maxWork = 8 * maxFile
	// maxNamedFile limits a file that a scenario names.
	maxNamedFile = 64 << 20
)

// reading is the state of reading one scenario. It keeps the first mistake.
type reading struct {
	run      *Run // nil until there is a subject
	file     string
	source   *source
	checking bool
	// origin is the on-board time at the start, and base the time that "+1m" counts from.
	origin uint32
	base   time.Duration
	work   int
	// items counts the entries of lists and mappings read, up to maxItems if that is
	// not zero. Each costs a run far more than the bytes that it is written in.
	items, maxItems int
	err             *Error
}

func (p *reading) spent() bool { return p.work > maxWork || p.maxItems > 0 && p.items > p.maxItems }

// count notes entries that are about to be read, and returns [Node.OK].
func (n Node) count(items int) bool {
	if n.p.items += items; n.p.maxItems > 0 && n.p.items > n.p.maxItems {
		n.Failf("the aliases up to here expand to more than %d values", maxValues)
	}
	return n.OK()
}

// source is where a step was written. It holds the files that the scenario names,
// so that every run sees the same bytes. Only checking adds to it.
type source struct {
	dir   string
	files map[string][]byte
}

// Node is a value in a scenario file, for a subject's own verbs, faults,
// expectations and settings to read. The first mistake is kept, with its line, and
// from then on every method gives zero. So read all that you need, and test
// nothing; [Node.OK] guards work that needs sound values. An absent value reads as zero.
type Node struct {
	p    *reading
	n    *yaml.Node // nil if absent
	line int
}

// child follows an alias, and counts what it brings in.
func (n Node) child(y *yaml.Node) Node {
	c := Node{p: n.p, line: n.line}
	if y == nil {
		return c
	}
	if c.line, y = y.Line, unalias(y); !isNull(y) && c.Charge(8*len(y.Content)+len(y.Value)) {
		c.n = y
	}
	return c
}

// Charge counts bytes that reading the value builds. It is a mistake, and returns
// false, once a file has built 256 MiB, as a few aliases of a large step could.
func (n Node) Charge(bytes int) bool {
	if n.p.work += bytes; n.p.work > maxWork {
		n.Failf("the steps up to here build more than %d MiB, counting each use of an alias", maxWork>>20)
	}
	return n.OK()
}

// OK reports whether there has been no mistake so far.
func (n Node) OK() bool { return n.p.err == nil }

// Checking reports whether the subject was made only to check the file. It will
// never run, so it may be changed to try something out.
func (n Node) Checking() bool { return n.p.checking }

// Present reports whether the value is there, and there has been no mistake.
func (n Node) Present() bool { return n.n != nil && n.OK() }

// Check notes err, unless nil, as a mistake here. It returns [Node.OK].
func (n Node) Check(err error) bool {
	if err != nil && n.p.err == nil {
		n.p.err = &Error{File: n.p.file, Line: n.line, Err: err}
	}
	return n.OK()
}

// Failf notes a mistake here.
func (n Node) Failf(format string, args ...any) { n.Check(fmt.Errorf(format, args...)) }

// List reads a sequence. A lone value is a list of one.
func (n Node) List() (items []Node) {
	switch {
	case !n.Present():
		return nil
	case n.n.Kind != yaml.SequenceNode:
		return []Node{n}
	case !n.count(len(n.n.Content)):
		return nil
	}
	for _, item := range n.n.Content {
		items = append(items, n.child(item))
	}
	return items
}

// Text reads a single value as it is written.
func (n Node) Text() string {
	if !n.Present() {
		return ""
	}
	if n.n.Kind != yaml.ScalarNode {
		n.Failf("want a single value, not a list or a mapping")
	}
	return n.n.Value
}

// word makes text a value of its own on the same line.
func (n Node) word(text string) Node {
	return Node{n.p, &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: text}, n.line}
}

// Choice reads one of the names, and returns it as it is spelt there. What says
// what they are names of.
func (n Node) Choice(what string, names ...string) string {
	if i := n.pick(what, names); i >= 0 {
		return names[i]
	}
	return ""
}

func (n Node) pick(what string, names []string) int {
	text := strings.TrimSpace(n.Text())
	if !n.Present() {
		return -1
	}
	i := find(text, names)
	if i < 0 {
		n.Check(suggest.Unknown(what, text, names))
	}
	return i
}

// Flag reads true, yes or on, or their opposites.
func (n Node) Flag() bool {
	return slices.Contains([]string{"true", "yes", "on"}, n.Choice("truth value", "true", "false", "yes", "no", "on", "off"))
}

// Number reads a whole number up to limit: decimal, or hexadecimal after 0x. A
// leading zero is not octal.
func (n Node) Number(limit uint64) uint64 {
	text := n.Text()
	if !n.Present() {
		return 0
	}
	digits, base := strings.ReplaceAll(strings.ToLower(strings.TrimSpace(text)), "_", ""), 10
	if rest, ok := strings.CutPrefix(digits, "0x"); ok {
		digits, base = rest, 16
	}
	v, err := strconv.ParseUint(digits, base, 64)
	if err != nil || v > limit {
		n.Failf("%.40q: want a whole number from 0 to %d (0x%X)", text, limit, limit)
		return 0
	}
	return v
}

// IsNumber reports whether the value starts as a number does, and not as a name.
func (n Node) IsNumber() bool {
	if !n.Present() {
		return false
	}
	text := strings.TrimLeft(n.n.Value, " +-")
	return text != "" && text[0] >= '0' && text[0] <= '9'
}

// Real reads any finite number.
func (n Node) Real() float64 {
	v := n.bound()
	if math.IsInf(v, 0) {
		n.Failf("%.40q: want a finite number", n.Text())
	}
	return v
}

// bound reads a number or an infinity, as Go or YAML writes it.
func (n Node) bound() float64 {
	text := n.Text()
	if !n.Present() {
		return 0
	}
	v, err := strconv.ParseFloat(strings.NewReplacer(".inf", "inf", "−", "-").Replace(strings.ToLower(strings.TrimSpace(text))), 64)
	if err != nil || math.IsNaN(v) {
		n.Failf("%.40q: want a number", text)
		return 0
	}
	return v
}

// Bytes reads hexadecimal digits, in groups of any size.
func (n Node) Bytes() []byte {
	var digits strings.Builder
	text := n.Text()
	for group := range strings.FieldsSeq(strings.ToLower(text)) {
		digits.WriteString(strings.TrimPrefix(group, "0x"))
	}
	b, err := hex.DecodeString(digits.String())
	if errors.Is(err, hex.ErrLength) {
		n.Failf("%d hexadecimal digits: want two for each byte", digits.Len())
	} else if err != nil {
		n.Failf("%.40q: want hexadecimal digits", text)
	}
	return b
}

// File reads the file that the value names, relative to the scenario, of at most
// 64 MiB. Every run sees the bytes that were there when the scenario was read. Do
// not change them.
func (n Node) File() (name string, data []byte) {
	path, from := n.Text(), n.p.source
	if !n.Present() {
		return "", nil
	}
	if !filepath.IsAbs(path) {
		var err error
		path, err = filepath.Abs(filepath.Join(from.dir, filepath.FromSlash(strings.ReplaceAll(path, `\`, "/"))))
		n.Check(err)
	}
	data, known := from.files[path]
	if !known {
		data = n.readFile(path)
	}
	if n.Charge(len(data)) && n.p.checking && from.files != nil {
		// The step can then be saved in another folder.
		n.n.Value, from.files[path] = path, data
	}
	return filepath.Base(path), data
}

func (n Node) readFile(path string) []byte {
	f, err := os.Open(path)
	if !n.Check(err) {
		return nil
	}
	defer f.Close()
	data, err := io.ReadAll(io.LimitReader(f, maxNamedFile+1))
	if n.Check(err) && len(data) > maxNamedFile {
		n.Failf("%s is larger than %d MiB", filepath.Base(path), maxNamedFile>>20)
	}
	return data
}
