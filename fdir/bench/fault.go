package bench

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"go.yaml.in/yaml/v4"

	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pus"
)

// Fault is a kind of fault, for the step "fault: {kind: NAME, ...}". For one that
// is only on or off, see [Toggle].
type Fault struct {
	Name, Effect string
	Keys         []Key
	// Plan reads the keys and changes nothing. It is called when the file is
	// checked, and again when the fault is due.
	Plan func(keys Mapping) Injection

	// Instant says that it is over at once, so that campaigns give it no "for".
	Instant bool
	// Weight is how often campaigns draw it. The default is 1, and below 0 is never.
	Weight int
	// Within is how long it may take to show, if that is more than a few minutes.
	// A sweep watches that long before it calls the fault undetected.
	Within time.Duration
	// Unit is the one that it strikes, if no key "unit" says so. A sweep pairs the
	// faults of one unit.
	Unit string
	// Probe is a command that campaigns send after it, if it shows only then. Keys
	// in braces are filled in: "ping {unit}".
	Probe string
}

// Key is a key that a kind of fault takes.
type Key struct {
	Name     string
	Optional bool
	// Values are the valid ones, which campaigns draw from. Plan sees them spelt as
	// here. To draw one more often, repeat it; "" leaves an optional key out.
	Values []string
	// Open says that the Values are only samples, in YAML, and that Plan does the
	// checking. A key without Values is open.
	Open bool
}

// Injection is one fault, ready to start.
type Injection struct {
	// Start begins the fault, and returns what ends it, or nil. Faults may overlap.
	Start func() (mend func(), err error)
	// Begins and Ends are its lines in the story. The default is the kind's Effect.
	Begins, Ends string
	// Signs are the ways in which it can show. A fault without any accounts for a
	// detection that nothing else does, if it is the only such fault in force.
	// For one that never shows, give a sign that nothing follows.
	Signs []Sign
	// Latent says that an instant fault may show at any later time.
	Latent bool
	// Touches names the values that it disturbs, which the report then plots.
	Touches []string
	// Symptom is how it must show, and how soon. Campaigns check that.
	Symptom Symptom
}

// Toggle returns a fault without keys, which calls set(true) when it begins and
// set(false) when the last that overlaps has ended. It touches the values named.
func Toggle(name, effect string, set func(on bool), touches ...string) Fault {
	held := 0
	start := func() (func(), error) {
		if held++; held == 1 {
			set(true)
		}
		return func() {
			if held--; held == 0 {
				set(false)
			}
		}, nil
	}
	return Fault{Name: name, Effect: effect, Plan: func(Mapping) Injection { return Injection{Start: start, Touches: touches} }}
}

// faultKeys checks a fault's keys against its kind, and gives them their proper spelling.
func (r *Run) faultKeys(n Node) (Fault, Mapping) {
	allowed := []string{"kind", "for"}
	for _, f := range r.cat.Faults {
		for _, key := range f.Keys {
			if !slices.Contains(allowed, key.Name) {
				allowed = append(allowed, key.Name)
			}
		}
	}
	m := n.Mapping(allowed...)
	i := m.Need("kind").pick("fault", r.cat.faults)
	if i < 0 {
		return Fault{}, m
	}
	kind := r.cat.Faults[i]
	for _, key := range kind.Keys {
		if !key.Optional {
			m.Need(key.Name)
		}
		if given := m.Get(key.Name); given.Present() && !key.Open && len(key.Values) > 0 {
			values := slices.DeleteFunc(slices.Compact(slices.Clone(key.Values)), func(v string) bool { return v == "" })
			m.values[key.Name] = &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: given.Choice(key.Name, values...), Line: given.line}
		}
	}
	for _, name := range m.keys {
		if name != "kind" && name != "for" && !slices.ContainsFunc(kind.Keys, func(k Key) bool { return k.Name == name }) {
			m.Get(name).Failf("%s takes no %q", kind.Name, name)
		}
	}
	return kind, m
}

func (r *Run) readFault(n Node, span time.Duration) func() error {
	kind, keys := r.faultKeys(n)
	if keys.span = span; n.OK() {
		planned := kind.Plan(keys)
		if planned.Start == nil {
			n.Failf("%s has no Start in its plan", kind.Name)
		}
		for _, name := range planned.Touches {
			if v, err := r.cat.value(name); n.Check(err) && !slices.Contains(r.touched, v.Name) {
				r.touched = append(r.touched, v.Name)
			}
		}
	}
	return func() error {
		r.reading.err, r.reading.work = nil, 0
		planned := kind.Plan(keys)
		if r.reading.err != nil {
			return r.reading.err.Err
		}
		return r.inject(kind, planned, span)
	}
}

func (r *Run) inject(kind Fault, in Injection, span time.Duration) error {
	begins := cmp.Or(in.Begins, kind.Effect, kind.Name)
	mended := Entry{Kind: Mend, Text: cmp.Or(in.Ends, "the fault is over: "+begins), Thread: r.Begin()}
	if span > 0 {
		begins += ", for " + phrase.Span(span)
	}
	signs := in.Signs
	if len(signs) == 0 {
		signs = []Sign{anySign}
	}
	switch {
	case kind.Instant && in.Latent:
		r.Foresee(mended.Thread, forever, signs...)
	case kind.Instant:
		r.Foresee(mended.Thread, Promptly, signs...)
	default:
		r.Explain(mended.Thread, cmp.Or(span, forever), signs...)
	}
	r.Tell(Entry{Kind: Injected, Text: begins, Thread: mended.Thread})
	mend, err := in.Start()
	over := func() {}
	if err == nil {
		over = r.expectSymptom(kind.Name, in.Symptom)
	}
	if err == nil && span > 0 {
		r.After(span, func() {
			if over(); mend != nil {
				mend()
			}
			r.Tell(mended)
		})
	}
	return err
}

func (r *Run) readRaise(n Node) func() error {
	m := n.Mapping("unit", "event", "subtype", "params")
	unit, id := m.Event()
	event := pus.Event{Severity: pus.Exception, ID: id, Params: m.Get("params").Number(1<<64 - 1)}
	if subtype := m.Get("subtype"); subtype.Present() {
		if event.Severity = pus.Severity(subtype.Number(255)); event.Severity < pus.Info || event.Severity > pus.Alarm {
			subtype.Failf("subtype %d, want 1 to 4", event.Severity)
		}
	}
	if unit.Raise == nil {
		n.Failf("%s cannot be made to raise an event", unit.Name)
	}
	return func() error {
		thread := r.Begin()
		r.Foresee(thread, Promptly, forcedSign(unit.Name, id))
		name := strings.TrimSpace(cmp.Or(r.EventAt(unit.APID, id).Name, "event "+phrase.EventNumber(id)))
		r.Tell(Entry{Kind: Injected, Who: unit.Name, Text: "is made to raise " + name, Thread: thread})
		return unit.Raise(event)
	}
}
