package bench

import (
	"errors"
	"slices"
	"strings"
	"time"

	"go.yaml.in/yaml/v4"

	"github.com/lagrange/lagrange/internal/reason"
	"github.com/lagrange/lagrange/pus"
)

// Step is one thing that happens. At and For may be changed.
type Step struct {
	At   time.Duration
	Line int
	// Verb is the step's key, such as "command" or "fault".
	Verb string
	// For is how long a fault lasts, or zero if it lasts for good.
	For time.Duration

	body   *yaml.Node
	high   bool // its priority
	source *source
}

// ParseStep reads a step such as "{at: 5s, fault: {kind: hang, unit: camera}}", for
// [Scenario.With]. Its names are checked by [Scenario.Start], or by [Run.Check].
func ParseStep(text string) (Step, error) {
	p := &reading{file: "step", source: &source{}, origin: defaultStartTime}
	root, line, err := p.document(strings.NewReader(text))
	if err != nil {
		return Step{}, &Error{"step", line, err}
	}
	n := Node{p: p}.child(root)
	verbs := slices.DeleteFunc(n.Mapping().keys, func(key string) bool { return key == "at" || key == "priority" })
	if len(verbs) == 0 {
		n.Failf("want a time and a verb, such as {at: 5s, say: hello}")
	}
	s := n.step(verbs)
	if s.Line = 0; !n.OK() {
		return Step{}, n.p.err
	}
	return s, nil
}

// Field returns what the step has under a key of its verb, such as a fault's
// "kind", or "". A value that is not a single one is given as YAML.
func (s Step) Field(key string) string {
	n := Node{p: &reading{}}.child(s.body).Mapping()
	i := find(key, n.keys)
	if i < 0 || !n.Get(n.keys[i]).Present() {
		return ""
	}
	if value := n.Get(n.keys[i]).n; value.Kind != yaml.ScalarNode {
		return flow(value)
	}
	return n.Get(n.keys[i]).Text()
}

func (n Node) step(verbs []string) Step {
	m := n.Mapping(append([]string{"at", "priority"}, verbs...)...)
	s := Step{At: m.Need("at").Time(), Line: n.line, Verb: m.One(verbs...), source: n.p.source}
	s.body, s.high = m.values[s.Verb], m.Get("priority").Choice("priority", "low", "high") == "high"
	if m.Has("priority") && s.Verb != "command" && s.Verb != "send" {
		n.Failf("only command and send have a priority")
	}
	if s.Verb == "fault" && m.Need("fault").Present() && m.Get("fault").n.Kind == yaml.MappingNode {
		keys := m.Get("fault").Mapping()
		if i := find("for", keys.keys); i >= 0 {
			if s.For = keys.Get(keys.keys[i]).Span(); s.For == 0 {
				keys.Get(keys.keys[i]).Failf("for must be above zero; leave it out for a fault that lasts")
			}
		}
	}
	return s
}

// readStep takes "at: +1m" to count from the step before it in the file.
func (r *Run) readStep(n Node, previous time.Duration) Step {
	r.reading.base = previous
	s := n.step(r.cat.verbs)
	if s.At > r.scenario.Duration {
		n.Failf("at %v is after the end, %v", s.At, r.scenario.Duration)
	}
	return s
}

// bind returns what the step does to this run's subject.
func (r *Run) bind(s Step) func() error {
	r.step, r.reading.source, r.reading.base = s, s.source, s.At
	top := Node{p: r.reading, line: s.Line}
	if s.body == nil {
		top.Check(errors.New("a step must come from a scenario or from ParseStep"))
	}
	i := top.word(s.Verb).pick("key", r.cat.verbs)
	if i < 0 {
		return nil
	}
	body := top.child(s.body)
	if i < ownVerbs && !body.Present() {
		top.Failf("%q is missing", s.Verb)
	}
	do := r.cat.Verbs[i].Read(body)
	if do == nil {
		top.Failf("%s does nothing", s.Verb)
	}
	return do
}

// Check says whether a step makes sense on the subject, without doing it.
func (r *Run) Check(s Step) error {
	r.reading.err, r.reading.work = nil, 0
	if r.bind(s); r.reading.err != nil {
		return r.reading.err
	}
	return nil
}

// ownVerbs counts those of verbs.
const ownVerbs = 6

func (r *Run) verbs() []Verb {
	return []Verb{
		{"command", "send a named command from ground; with priority: high or low", r.readCommand},
		{"send", "send any command: {apid, service, data, ack} or {hex}", r.readSend},
		{"raise", "have a unit send an event: {unit, event, subtype, params}", r.readRaise},
		{"fault", "inject a fault: {kind, for, and its keys}", func(n Node) func() error { return r.readFault(n, r.step.For) }},
		{"expect", "check the state, now or with within and for", r.readExpect},
		{"say", "add a line to the story", func(n Node) func() error {
			text := n.Text()
			return func() error { r.Tell(Entry{Kind: Note, Text: text}); return nil }
		}},
	}
}

func (s Step) sender() pus.Source {
	if s.high {
		return pus.SourceGroundHigh
	}
	return pus.SourceGround
}

func (r *Run) readCommand(n Node) func() error {
	source, tc := r.step.sender(), n.Command()
	return func() error {
		words := func() string { return r.Names().Command(tc) }
		if err := r.withheld(words); err != nil {
			return err
		}
		r.tellGround(words)
		return r.sendAcknowledged(source, tc)
	}
}

func (r *Run) readSend(n Node) func() error {
	if m := n.Mapping("hex", "apid", "service", "data", "ack"); m.Has("hex") {
		packet := m.Need("hex").Bytes()
		switch {
		case len(m.keys) > 1:
			n.Failf("hex is the whole packet, and takes no other key")
		case len(packet) == 0 || len(packet) > pus.MaxPacket:
			n.Failf("%d bytes, want 1 to %d", len(packet), pus.MaxPacket)
		}
		return func() error { return r.Receive(packet) }
	}
	source, tc := r.step.sender(), n.rawCommand()
	return func() error {
		// APID 0 must go out as written.
		packet, err := r.model.Profile.AppendTC(nil, r.Stamp(source, tc).To(tc.APID))
		if err != nil {
			return err
		}
		return r.Receive(packet)
	}
}

func (r *Run) do(step func() error) {
	if err := step(); err != nil && !isTold(err) {
		r.Tell(Entry{Kind: Note, Text: "the step has no effect: " + reason.Of(err)})
	}
}
