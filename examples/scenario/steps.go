package scenario

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"go.yaml.in/yaml/v4"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/internal/phrase"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/pus"
)

var profile = pus.HerschelPlanck()

// acknowledged asks for acceptance and completion. It reads the same to the
// cooler's boot software, which takes the bits in reverse.
const acknowledged = pus.AckAcceptance | pus.AckCompletion

func verbs() []string {
	return []string{"command", "send", "timeline", "action", "table", "upload", "raise", "fault", "separate", "expect", "say"}
}

func (p *parser) step(n *yaml.Node, duration time.Duration) Step {
	m := p.mapping(n, append([]string{"at", "priority"}, verbs()...)...)
	s := Step{At: p.span(m.need("at")), Line: n.Line, Verb: m.one(verbs()...), node: n}
	if s.At > duration {
		p.failf(m.get("at"), "at %v is after the end, %v", s.At, duration)
	}
	source := pus.SourceGround
	if p.choice(m.get("priority"), "priority", "low", "high") == "high" {
		source = pus.SourceGroundHigh
	}
	if m.has("priority") && (s.Verb != "command" && s.Verb != "send") {
		p.failf(m.node, "only command and send have a priority")
	}
	if s.Verb == "separate" {
		return p.separation(s, m.get("separate"))
	}
	body := m.need(s.Verb)
	if p.err != nil {
		return s
	}
	switch s.Verb {
	case "command":
		tc := p.command(body)
		s.do = func(r *Run) error { return r.send(source, r.describe(tc), tc) }
	case "send":
		s.do = p.send(body, source)
	case "timeline":
		s.do = p.timeline(body)
	case "action":
		s.do = p.action(body)
	case "table":
		s.do = p.table(body)
	case "upload":
		s.do = p.upload(body)
	case "raise":
		s.do = p.raise(body)
	case "fault":
		s.Fault, s.For = p.fault(body)
		s.do = inject(s.Fault, s.For)
	case "expect":
		s.do = p.expect(body, s.Line)
	case "say":
		text := p.text(body)
		s.do = func(r *Run) error { r.tell(Entry{Kind: Note, Text: text}); return nil }
	}
	return s
}

func (p *parser) separation(s Step, n *yaml.Node) Step {
	if n != nil && !p.flag(n) {
		p.failf(n, "separation cannot be undone; leave the step out")
	}
	s.do = func(r *Run) error { r.Spacecraft.FDIR.Separate(); return nil }
	return s
}

func (p *parser) send(n *yaml.Node, source pus.Source) func(*Run) error {
	if m := p.mapping(n, "hex", "apid", "service", "data", "ack"); m.has("hex") {
		packet := p.bytes(m.need("hex"))
		switch {
		case len(m.keys) > 1:
			p.failf(n, "hex is the whole packet, and takes no other key")
		case len(packet) == 0 || len(packet) > pus.MaxPacket:
			p.failf(n, "%d bytes, want 1 to %d", len(packet), pus.MaxPacket)
		}
		return func(r *Run) error { return r.Spacecraft.Receive(packet) }
	}
	tc := p.rawCommand(n)
	return func(r *Run) error {
		// It is encoded here because APID 0 must go out as written.
		stamped := r.Spacecraft.Stamp(source, tc)
		packet, err := profile.AppendTC(nil, stamped.To(tc.APID))
		if err != nil {
			return err
		}
		return r.Spacecraft.Receive(packet)
	}
}

func (p *parser) rawCommand(n *yaml.Node) pus.TC {
	m := p.mapping(n, "apid", "service", "data", "ack")
	tc := pus.TC{Ack: pus.Ack(p.number(m.get("ack"), 15)), Data: p.bytes(m.get("data"))}
	if apid := m.need("apid"); apid != nil {
		a := args{p: p, node: apid, words: []string{p.text(apid)}}
		tc.APID = a.apid()
	}
	if service := p.list(m.need("service")); len(service) == 2 {
		tc.Service, tc.Subtype = uint8(p.number(service[0], math.MaxUint8)), uint8(p.number(service[1], math.MaxUint8))
	} else {
		p.failf(m.get("service"), "service wants a type and a subtype, such as [8, 4]")
	}
	if len(tc.Data)%2 != 0 || len(tc.Data) > profile.MaxTCData() {
		p.failf(m.get("data"), "%d bytes of data, want an even number up to %d", len(tc.Data), profile.MaxTCData())
	}
	return tc
}

// embedded reads the command of a timeline entry or of an action.
func (p *parser) embedded(m mapping) pus.TC {
	if m.one("command", "send") == "send" {
		return p.rawCommand(m.need("send"))
	}
	return p.command(m.need("command"))
}

func (p *parser) timeline(n *yaml.Node) func(*Run) error {
	m := p.mapping(n, "due", "subschedule", "command", "send")
	due, subschedule, tc := p.span(m.need("due")), uint16(1), p.embedded(m)
	if m.has("subschedule") {
		subschedule = p.word(m.need("subschedule"))
	}
	if p.check(n, p.model.Timeline.Insert(0, subschedule, tc)) {
		p.model.Timeline.Clear()
		_, err := mtl.Insert(profile, 0, subschedule, tc)
		p.check(n, err)
	}
	return func(r *Run) error {
		insert, err := mtl.Insert(profile, r.origin.Add(due), subschedule, r.Spacecraft.Stamp(pus.SourceTimeline, tc))
		if err != nil {
			return err
		}
		return r.send(pus.SourceGround, fmt.Sprintf("schedule for %s, in subschedule %d: %s", phrase.Clock(due), subschedule, r.describe(tc)), insert)
	}
}

func (p *parser) action(n *yaml.Node) func(*Run) error {
	m := p.mapping(n, "unit", "side", "event", "only", "command", "send")
	entry := eat.Entry{Key: eat.Key{Event: p.word(m.need("event"))}, Action: p.embedded(m)}
	if u, err := p.model.Unit(p.unit(m.need("unit"))); err == nil && p.err == nil {
		entry.Key.APID = u.APIDs[0]
	}
	if p.choice(m.get("side"), "side", "nominal", "redundant") == "redundant" {
		entry.Key.APID++
	}
	entry.Handling = map[string]eat.Handling{"AFO": eat.AFOOnly, "AFS": eat.AFSOnly}[p.choice(m.get("only"), "autonomy", "AFO", "AFS")]
	add, err := eat.Add(profile, entry)
	p.check(n, err)
	return func(r *Run) error {
		tcs := []pus.TC{add, eat.Enable(entry.Key)}
		if _, exists := r.Spacecraft.Actions.Entry(entry.Key); exists || r.added[entry.Key] {
			tcs = slices.Insert(tcs, 0, eat.Disable(entry.Key))
		}
		r.added[entry.Key] = true
		return r.send(pus.SourceGround, fmt.Sprintf("tie %s to: %s", r.key(entry.Key), r.describe(entry.Action)), tcs...)
	}
}

func (p *parser) raise(n *yaml.Node) func(*Run) error {
	m := p.mapping(n, "unit", "event", "subtype", "params")
	unit := p.unit(m.need("unit"))
	event := exception(p.word(m.need("event")))
	event.Params = p.number(m.get("params"), math.MaxUint64)
	if subtype := m.get("subtype"); subtype != nil {
		event.Severity = pus.Severity(p.number(subtype, math.MaxUint8))
		if event.Severity < pus.Info || event.Severity > pus.Alarm {
			p.failf(subtype, "subtype %d, want 1 to 4", event.Severity)
		}
	}
	return raise(unit, event)
}

func exception(id uint16) pus.Event { return pus.Event{Severity: pus.Exception, ID: id} }

func raise(unit string, event pus.Event) func(*Run) error {
	return func(r *Run) error {
		r.tellRaise(unit, event.ID)
		return r.Spacecraft.Raise(unit, event)
	}
}

func (p *parser) fault(n *yaml.Node) (spacecraft.Fault, time.Duration) {
	m := p.mapping(n, "kind", "for", "unit", "bus", "computer", "level", "lcl", "part", "memory")
	var names []string
	kinds := spacecraft.FaultKinds()
	for _, k := range kinds {
		names = append(names, k.Name)
	}
	f := spacecraft.Fault{
		Kind: p.choice(m.need("kind"), "fault", names...),
		Unit: p.text(m.get("unit")), Bus: p.text(m.get("bus")), Computer: p.text(m.get("computer")),
		Level: int(p.number(m.get("level"), math.MaxUint8)), Part: p.text(m.get("part")), Memory: p.memoryFaults(m.get("memory")),
	}
	if lcl := m.get("lcl"); lcl != nil {
		f.LCL = p.lcl(lcl, p.text(lcl))
	}
	span := p.span(m.get("for"))
	if m.has("for") && span == 0 {
		p.failf(m.values["for"], "for must be above zero; leave it out for a fault that lasts")
	}
	if p.err != nil {
		return f, span
	}
	fields := kinds[slices.Index(names, f.Kind)].Fields
	for _, field := range fields {
		if !strings.HasSuffix(field, "?") {
			m.need(field)
		}
	}
	for _, key := range m.keys {
		if key != "kind" && key != "for" && !slices.Contains(fields, key) && !slices.Contains(fields, key+"?") {
			p.failf(m.values[key], "%s takes no %q", f.Kind, key)
		}
	}
	if p.err == nil {
		p.check(n, p.model.Check(f))
	}
	return f, span
}

func inject(f spacecraft.Fault, span time.Duration) func(*Run) error {
	return func(r *Run) error {
		mended := r.tellFault(f, span)
		mend, err := r.Spacecraft.Inject(f)
		if err == nil && span > 0 {
			r.later(span, func() {
				mend()
				r.tell(mended)
			})
		}
		return err
	}
}
