// Package scenario reads scenario files and runs them on a [spacecraft.Spacecraft].
//
// A scenario is YAML: which spacecraft, for how long, and what happens when.
//
//	spacecraft: planck
//	duration: 10m
//	steps:
//	  - {at: 10s, fault: {kind: bus-dead, bus: A}}
//	  - {at: 11s, expect: {bus: B, mode: nominal}}
//
// The reference is docs/scenarios.md. Every name and value is checked when the
// file is read, so a mistake shows at once and not an hour into the run.
package scenario

import (
	"cmp"
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"go.yaml.in/yaml/v4"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/internal/suggest"
	"github.com/lagrange/lagrange/internal/textfile"
)

const (
	maxFile          = 32 << 20
	maxDuration      = 1000 * 24 * time.Hour
	defaultStartTime = 1_700_000_000 // in 2011
)

// Scenario is a file, read and checked. It does not change once read, so any
// number of runs may share it.
type Scenario struct {
	Name       string // of the file, or of the built-in one
	About      string
	Spacecraft spacecraft.Mission
	Launch     bool
	StartTime  uint32
	Duration   time.Duration
	// Steps are in order of time, and in the file's order at equal times.
	Steps []Step
}

// Step is one thing that happens.
type Step struct {
	At   time.Duration
	Line int
	// Verb is the step's key, such as "send" or "expect".
	Verb string
	// Fault and For are those of a fault step. For is zero if it lasts.
	Fault spacecraft.Fault
	For   time.Duration

	node *yaml.Node
	do   func(*Run) error
}

// Error is a mistake in a scenario.
type Error struct {
	File string
	Line int // 0 if the file as a whole is at fault
	Err  error
}

// Error gives the file, the line and the cause.
func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	}
	return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

//go:embed builtin/*.yaml
var builtin embed.FS

// Builtins returns the names of the built-in scenarios, in order.
func Builtins() (names []string) {
	files, _ := fs.Glob(builtin, "builtin/*.yaml") // the pattern is valid
	for _, file := range files {
		names = append(names, strings.TrimSuffix(strings.TrimPrefix(file, "builtin/"), ".yaml"))
	}
	slices.Sort(names)
	return names
}

// Source returns the text of a built-in scenario.
func Source(name string) (string, error) {
	text, err := builtin.ReadFile("builtin/" + name + ".yaml")
	if err != nil {
		return "", suggest.Unknown("built-in scenario", name, Builtins())
	}
	return string(text), nil
}

// Load reads a file or, if there is none of that name, a built-in scenario.
func Load(name string) (*Scenario, error) {
	text, unknown := Source(name)
	if info, err := os.Stat(name); unknown == nil && (err != nil || info.IsDir()) {
		return Read(name, strings.NewReader(text))
	}
	f, err := os.Open(name)
	if errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(name, `./\`) {
		return nil, fmt.Errorf("no such file, and %w", unknown)
	}
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return Read(name, f)
}

// Read reads a scenario of at most 32 MiB. The files that it names lie relative
// to name. Its error is an [*Error].
func Read(name string, r io.Reader) (*Scenario, error) {
	root, line, err := document(r)
	if err != nil {
		return nil, &Error{name, line, err}
	}
	p := &parser{file: name, dir: filepath.Dir(name)}
	s := p.scenario(root)
	if p.model != nil {
		p.model.Close()
	}
	if p.err != nil {
		return nil, p.err
	}
	return s, nil
}

func document(r io.Reader) (root *yaml.Node, line int, err error) {
	text, err := textfile.Read(r, maxFile)
	if err != nil {
		return nil, 0, err
	}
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

func (p *parser) scenario(root *yaml.Node) *Scenario {
	m := p.mapping(root, "spacecraft", "about", "start", "start_time", "duration", "steps")
	s := &Scenario{
		Name:       p.file,
		Spacecraft: spacecraft.Mission(p.choice(m.need("spacecraft"), "spacecraft", "herschel", "planck")),
		About:      strings.TrimSpace(p.text(m.get("about"))),
		Launch:     p.choice(m.get("start"), "start", "nominal", "launch") == "launch",
		StartTime:  defaultStartTime,
		Duration:   p.span(m.need("duration")),
	}
	if n := m.get("start_time"); n != nil {
		s.StartTime = uint32(p.number(n, math.MaxUint32))
	}
	if s.Duration > time.Duration(math.MaxUint32-s.StartTime)*time.Second {
		p.failf(m.get("duration"), "on-board time runs out after %d s", math.MaxUint32-s.StartTime)
	}
	if p.err != nil {
		return nil
	}
	var err error
	if p.model, err = spacecraft.New(spacecraft.Config{Mission: s.Spacecraft}); p.check(root, err) {
		for _, n := range p.list(m.get("steps")) {
			s.Steps = append(s.Steps, p.step(n, s.Duration))
		}
	}
	sortSteps(s.Steps)
	return s
}

func sortSteps(steps []Step) {
	slices.SortStableFunc(steps, func(a, b Step) int { return cmp.Compare(a.At, b.At) })
}

// With returns a copy of s that has other steps, which come from s, from another
// scenario for the same spacecraft, or from [FaultStep].
func (s *Scenario) With(steps []Step) *Scenario {
	c := *s
	c.Steps = slices.Clone(steps)
	sortSteps(c.Steps)
	return &c
}
