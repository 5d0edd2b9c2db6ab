package dict

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/hk"
)

// Unit is an application built from this module's packages, for
// [Dictionary.AddUnit].
type Unit struct {
	// Name starts the names of its packets, and of its commands unless it is Central.
	Name string
	APID pus.APID // takes its commands, and sends its reports
	// Redundant, if not zero, sends the same reports from a second side.
	Redundant pus.APID
	// Central says that it routes commands and keeps the time: it has the reports
	// of routing, the time packet and the central side of service 9.
	Central bool
	// Services are those that it has besides the ones of every [pus.App]: any of
	// 3, 9, 11, 12, 15, 18, 19 and 20, and 14 for the choice of what goes down.
	Services []uint8
	// Events and Procedures name their IDs.
	Events, Procedures []State
	// Pool is the parameters that service 20 reports, as [PoolField] gives them.
	// Without it, or if one does not fill whole bytes, TM(20,2) is left as bytes.
	Pool []Field
}

// AddUnit declares the packets and commands of a unit's standard services, in the
// bodies of the dictionary's Profile, which must be set first. Parameters start
// with their service, as S11_time does; the name of a unit's event is NAME_event.
//
// Where a request has a list within a list, or items of several layouts, the
// command takes one item. The items of TM(12,9) and (12,11) are left as bytes: a
// type code picks the layout of each, and SCOS-2000 can pick only by a number that
// is unique in the whole database.
func (d *Dictionary) AddUnit(u Unit) {
	s := services{Dictionary: d, Unit: u, tailored: d.headers().Tailored(), Bodies: d.headers().Bodies}
	if !s.tailored {
		s.Bodies = pus.PUSCBodies()
		s.Counts, s.Enum, s.Subschedule, s.Store, s.Percent = pus.CountsOf(2), 2, 2, 16, 2
	}
	s.application()
	for _, service := range u.Services {
		if declare := standardServices[service]; declare != nil {
			declare(&s)
		} else if service != 1 && service != 5 && service != 17 {
			d.unknown = append(d.unknown, service)
		}
	}
}

// services declares one unit's, with the widths of its bodies.
type services struct {
	*Dictionary
	Unit Unit
	pus.Bodies
	tailored bool
}

const verified = pus.AckAcceptance | pus.AckStart | pus.AckCompletion

func (s *services) tc(service, subtype uint8, name, description string, fields ...Field) {
	if !s.Unit.Central {
		name = s.Unit.Name + "_" + name
	}
	s.Commands = append(s.Commands, Command{
		Name: name, Description: description, APID: s.Unit.APID, Service: service, Subtype: subtype, Ack: verified, Fields: present(fields, ""),
	})
}

func (s *services) tm(service, subtype uint8, name string, fields ...Field) {
	s.report(Packet{Name: name, Service: service, Subtype: subtype, Fields: fields})
}

func (s *services) report(p Packet) {
	p.Name, p.APID, p.Fields = s.Unit.Name+"_"+p.Name, s.Unit.APID, present(p.Fields, fmt.Sprintf("S%d_", p.Service))
	s.Packets = append(s.Packets, p)
	if p.Name, p.APID = p.Name+"_R", s.Unit.Redundant; p.APID != 0 {
		s.Packets = append(s.Packets, p)
	}
}

// present leaves out what a tailoring gives no width, and puts a prefix before
// each name. A parameter has no default.
func present(fields []Field, prefix string) (kept []Field) {
	for _, f := range fields {
		if f.Each = present(f.Each, prefix); f.Name != "" && prefix != "" {
			f.Name, f.Value = prefix+f.Name, pick(f.Fixed, f.Value, "")
		}
		if f.Type != Uint(0) {
			kept = append(kept, f)
		}
	}
	return kept
}

// number is an unsigned field of some bytes.
func number(name string, bytes uint8) Field { return Field{Name: name, Type: Uint(8 * int(bytes))} }

func constant(bytes uint8, value uint64) Field { return Fixed("", 8*int(bytes), value) }

func list(name string, bytes uint8, each ...Field) Field {
	f := number(name, bytes)
	f.Each = each
	return f
}

func choice(name string, bytes uint8, states ...string) Field {
	f := number(name, bytes)
	f.States = States(states...)
	return f
}

func rest(name string) Field { return Field{Name: name, Type: Bytes(0)} }

func embedded(name string) Field { return Field{Name: name, Type: Telecommand()} }

func (f Field) byDefault(raw string) Field {
	f.Value = raw
	return f
}

func (s *services) flag(name string) Field { return choice(name, s.Enum, "no", "yes") }

// time is in a code, or is plain bytes if SCOS-2000 cannot hold that code.
func (s *services) time(name string, code pus.TimeCode) Field {
	if _, _, ok := Time(code).codes(); !ok || code.Epoch != epochOf(s.headers()) {
		return Field{Name: name, Type: Bytes(code.Size())}
	}
	return Field{Name: name, Type: Time(code)}
}

// named lays names over a field of a report. The number stays a parameter of its
// own, since some tools give up a packet in which a value has no name.
func named(bit int, name string, f Field, states []State) []Overlay {
	if states = slices.DeleteFunc(slices.Clone(states), func(s State) bool { return s.Raw>>f.Type.Bits != 0 }); len(states) == 0 {
		return nil
	}
	return []Overlay{{bit, Field{Name: name, Type: f.Type, States: states}}}
}

// application declares what every pus.App has.
func (s *services) application() {
	s.verification()
	s.events()
	s.tc(17, 1, "ping", "Test the connection")
	s.tm(17, 2, "alive")
	if !s.tailored {
		kinds := list("kinds", 2, number("service", 1), number("subtype", 1), number("ID", 2))
		s.tc(14, 1, "packets_enable", "Enable kinds of packet; ID 0 is the whole subtype", kinds)
		s.tc(14, 2, "packets_disable", "Disable kinds of packet", kinds)
		s.tc(14, 3, "packets_list", "Report the enabled packets")
		s.tm(14, 4, "packets", kinds)
	}
}

func (s *services) verification() {
	var codes []State
	for _, c := range []pus.FailureCode{
		pus.CodeAPID, pus.CodeLength, pus.CodeCRC, pus.CodeService, pus.CodeSubtype, pus.CodeData,
		pus.CodeFailed, pus.CodeFull, pus.CodeNotFound, pus.CodeState, pus.CodeUnreachable,
	} {
		codes = append(codes, State{int64(c), c.String()})
	}
	names := []string{1: "accepted", 2: "rejected", 3: "started", 5: "progress", 7: "completed", 8: "failed", 10: ""}
	if s.tailored {
		names[4], names[6], names[10] = "not_started", "step_failed", pick(s.Unit.Central, "not_routed", "")
	}
	for subtype, name := range names {
		p := Packet{Name: name, Service: 1, Subtype: uint8(subtype), Fields: []Field{
			{Type: Uint(5)}, {Name: "APID", Type: Uint(11)}, {Type: Uint(2)}, {Name: "count", Type: Uint(14)},
		}}
		if subtype == 5 || subtype == 6 {
			p.Fields = append(p.Fields, number("step", s.Step))
		}
		if subtype%2 == 0 {
			at, _ := size(present(p.Fields, ""))
			p.Overlays = named(at, "S1_failure", number("", s.Code), codes)
			p.Fields = append(p.Fields, number("code", s.Code), rest("more"))
		}
		if name != "" {
			s.report(p)
		}
	}
	if s.Unit.Central && !s.tailored {
		s.tm(1, 9, "released", embedded("command"))
	}
}

func (s *services) events() {
	id := number("ID", s.Event)
	for i, name := range []string{"information", "exception", "anomaly", "alarm"} {
		s.report(Packet{
			Name: name, Service: 5, Subtype: uint8(i + 1), Overlays: named(0, s.Unit.Name+"_event", id, s.Unit.Events),
			Fields: []Field{id, number("SID", 2), number("parameters", 8), number("counter", 2), rest("more")},
		})
	}
	if s.tailored {
		events := list("events", s.Counts.Events, number("event", s.Event))
		s.tc(5, 5, "events_enable", "Enable events", events)
		s.tc(5, 6, "events_disable", "Disable events", events)
		s.tc(5, 7, "events_list", "Report the disabled events")
		s.tm(5, 8, "disabled_events", events)
	}
}

// PoolField returns the field of a parameter of the data pool on board. Its name
// is the parameter's, or is made from its ID.
func PoolField(p hk.Param) Field {
	f := Field{Name: Identifier(cmp.Or(p.Name, fmt.Sprint("parameter_", uint16(p.ID)))), ID: p.ID, Type: Uint(int(cmp.Or(p.Bits, 16)))}
	if p.Real || p.ReadReal != nil {
		f.Type = Float(int(cmp.Or(p.Bits, 32)))
	} else if p.Signed {
		f.Type.Kind = KindInt
	}
	return f
}

// AddHousekeeping declares the report that an [hk.Sampler] sends for a definition.
// field gives each of its parameters, as [PoolField] does.
func (d *Dictionary) AddHousekeeping(name string, apid pus.APID, definition hk.Definition, field func(pus.ParamID) Field) {
	p := Packet{
		Name: name, APID: apid, Service: hk.Service, Subtype: 25 + uint8(definition.Kind), Interval: definition.Interval,
		Fields: []Field{Fixed("S3_SID", 8*int(cmp.Or(d.Profile.Bodies.Structure, 2)), uint64(definition.SID))},
	}
	for _, id := range definition.Params {
		p.Fields = append(p.Fields, field(id))
	}
	d.Packets = append(d.Packets, p)
}

// Like returns a command after a sample that a package's builder made. The
// arguments take the place of the end of its data, and the rest is fixed:
//
//	dict.Like(pcdu.On(0).To(1), "lcl_on", "Switch on", dict.Field{Name: "LCL", Type: dict.Uint(16)})
//
// It asks for reports of acceptance, start and completion.
func Like(sample pus.TC, name, description string, arguments ...Field) Command {
	c := Command{Name: name, Description: description, APID: sample.APID, Service: sample.Service, Subtype: sample.Subtype, Ack: verified}
	bits, _ := size(arguments)
	for part := range slices.Chunk(sample.Data[:max(len(sample.Data)-bits/8, 0)], 4) {
		c.Fields = append(c.Fields, constant(uint8(len(part)), uint64(binary.BigEndian.Uint32(append(make([]byte, 4-len(part)), part...)))))
	}
	c.Fields = append(c.Fields, arguments...)
	return c
}
