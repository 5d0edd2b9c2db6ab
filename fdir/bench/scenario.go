package bench

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"go.yaml.in/yaml/v4"

	"github.com/lagrange/lagrange/pus"
)

const (
	defaultStartTime = 1_700_000_000 // in 2011
	maxMistakes      = 100
	maxTouched       = 24 // plots that faults add
)

// Scenario is a file, read and checked. Runs do not change it, so any number may
// share it.
type Scenario struct {
	Name  string // of the file, or of the built-in one
	About string
	// From is the file's "start": one of the model's Starts.
	From string
	// StartTime is the on-board time at the start, in seconds since 1958 TAI.
	StartTime uint32
	Duration  time.Duration
	// Steps are in order of time, and in the file's order at equal times.
	Steps []Step

	model  *Model
	source *source
	// settings are "always", "plot" and the model's own keys, each followed by its value.
	settings []*yaml.Node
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

// Model returns the kind of spacecraft that the scenario is for.
func (s *Scenario) Model() Model {
	if s.model == nil {
		return Model{}
	}
	return *s.model
}

// Files returns the paths of the files that the scenario names.
func (s *Scenario) Files() []string {
	if s.source == nil {
		return nil
	}
	return slices.Sorted(maps.Keys(s.source.files))
}

// HasAlways reports whether the scenario has the key "always".
func (s *Scenario) HasAlways() bool {
	return slices.ContainsFunc(s.settings, func(n *yaml.Node) bool { return n.Value == "always" })
}

// With returns a copy of s that has other steps, which come from a scenario or
// from [ParseStep].
func (s *Scenario) With(steps []Step) *Scenario {
	c := *s
	c.Steps = slices.Clone(steps)
	slices.SortStableFunc(c.Steps, func(a, b Step) int { return cmp.Compare(a.At, b.At) })
	return &c
}

func topKeys() []string {
	return []string{"spacecraft", "about", "start", "start_time", "duration", "always", "plot", "steps"}
}

// Read reads a scenario of at most 32 MiB. The files that it names lie relative to
// name. Each mistake is an [*Error]; the first of each step is reported, up to 100,
// joined as by [errors.Join].
func (b *Bench) Read(name string, r io.Reader) (*Scenario, error) {
	p := &reading{file: name, checking: true, source: &source{filepath.Dir(name), map[string][]byte{}}}
	root, line, err := p.document(r)
	if err != nil {
		return nil, &Error{name, line, err}
	}
	s, steps := b.heading(Node{p: p}.child(withoutAnchors(root)))
	if p.err != nil {
		return nil, p.err
	}
	run, err := s.assemble(Options{}, p)
	if err != nil {
		return nil, err
	}
	defer run.Close()
	var mistakes []error
	var previous time.Duration
	collect := func() {
		if p.err != nil {
			mistakes, p.err = append(mistakes, p.err), nil
		}
	}
	items := steps.List()
	for _, read := range []func(){run.readPlots, run.readAlways} {
		collect()
		read()
	}
	for ; len(mistakes) < maxMistakes; items = items[1:] {
		if collect(); len(items) == 0 || p.spent() {
			break
		}
		step := run.readStep(items[0], previous)
		s.Steps, previous = append(s.Steps, step), step.At
		if p.err == nil {
			run.bind(step)
		}
	}
	if len(mistakes) == 1 {
		return nil, mistakes[0]
	}
	if len(mistakes) > 0 {
		return nil, errors.Join(mistakes...)
	}
	return s.With(s.Steps), nil
}

// withoutAnchors drops the keys that begin with "x-", which only hold anchors.
func withoutAnchors(root *yaml.Node) *yaml.Node {
	if root.Kind != yaml.MappingNode {
		return root
	}
	kept := *root
	kept.Content = nil
	for pair := range slices.Chunk(root.Content, 2) {
		if !strings.HasPrefix(pair[0].Value, "x-") {
			kept.Content = append(kept.Content, pair...)
		}
	}
	return &kept
}

// heading reads what it takes to make a subject.
func (b *Bench) heading(root Node) (*Scenario, Node) {
	keys := topKeys()
	for _, m := range b.models {
		keys = append(keys, slices.DeleteFunc(slices.Clone(m.Settings), func(key string) bool { return slices.Contains(keys, key) })...)
	}
	m := root.Mapping(keys...)
	model := &b.models[max(0, m.Need("spacecraft").pick("spacecraft", namesOf(b.models, func(m Model) string { return m.Name })))]
	s := &Scenario{
		Name: root.p.file, model: model, source: root.p.source,
		About:     strings.TrimSpace(m.Get("about").Text()),
		From:      cmp.Or(m.Get("start").Choice("start", model.Starts...), model.Starts[0]),
		StartTime: defaultStartTime,
		Duration:  m.Need("duration").Span(),
	}
	if n := m.Get("start_time"); n.Present() {
		s.StartTime = n.startTime()
	}
	if s.Duration > time.Duration(math.MaxUint32-s.StartTime)*time.Second {
		m.Get("duration").Failf("on-board time runs out after %d s", math.MaxUint32-s.StartTime)
	}
	for _, key := range m.keys {
		switch {
		case key == "always" || key == "plot" || slices.Contains(model.Settings, key):
			s.settings = append(s.settings, scalar(key), m.values[key])
		case !slices.Contains(topKeys(), key):
			m.Get(key).Failf("%s takes no %q", model.Name, key)
		}
	}
	return s, m.Get("steps")
}

// Setting returns the value of a key at the top of the scenario, one of
// Model.Settings, for Model.New to read. There is no catalogue yet, so it cannot
// name units, events or commands.
func (r *Run) Setting(key string) Node {
	top := Node{p: r.reading}
	r.reading.source, r.reading.base = r.scenario.source, 0
	for pair := range slices.Chunk(r.scenario.settings, 2) {
		if pair[0].Value == key {
			return top.child(pair[1])
		}
	}
	return top
}

func (r *Run) readPlots() {
	for _, item := range r.Setting("plot").List() {
		var plot Plot
		for _, name := range item.List() {
			plot.Values = append(plot.Values, name.value().Name)
		}
		if len(plot.Values) == 0 {
			item.Failf("want the name of a value, or a list of those that share a plot")
		}
		r.plots = append(r.plots, plot)
	}
}

func (n Node) value() Value {
	text := strings.TrimSpace(n.Text())
	if !n.OK() {
		return Value{}
	}
	v, err := n.p.run.cat.value(text)
	n.Check(err)
	return v
}

// Plots returns what a report should draw: the scenario's "plot", or else the
// subject's plots and one for each other value that a fault touches, up to 24.
func (r *Run) Plots() []Plot {
	if len(r.plots) > 0 {
		return slices.Clone(r.plots)
	}
	plots := slices.Clone(r.cat.Plots)
	if len(plots) == 0 && len(r.cat.Values) > 0 {
		plots = []Plot{{Values: []string{r.cat.Values[0].Name}}}
	}
	for _, name := range r.touched[:min(len(r.touched), maxTouched)] {
		if !slices.ContainsFunc(plots, func(p Plot) bool { return slices.Contains(p.Values, name) }) {
			plots = append(plots, Plot{Values: []string{name}})
		}
	}
	return plots
}

var errUnread = fmt.Errorf("bench: %w: the scenario did not come from a Bench", pus.ErrConfig)
