package xtce

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/pus/internal/framing"
	"github.com/lagrange/lagrange/pus/internal/named"
	"github.com/lagrange/lagrange/pus/internal/ol"
)

// The parameters and containers of the headers. Those of the primary header are
// named as space_packet_parser expects.
const (
	root          = "CCSDSPacket"
	pusPacket     = "PUS_Packet"
	apidName      = "PKT_APID"
	secondaryName = "SEC_HDR_FLG"
	lengthName    = "PKT_LEN"
	serviceName   = "PUS_SERVICE"
	subtypeName   = "PUS_SUBTYPE"
)

// up leads from the system "detail" to the top one.
const up = "../"

type telemetry struct {
	*dict.Dictionary
	profile pus.Profile
	err     error

	types, parameters, containers *element
	details, algorithms           *element // of the inner system

	declared   map[string]dict.Field // by the dictionary
	derived    map[string]bool
	sameAs     map[string]string // the header's parameter that an overlay repeats
	defined    map[string]bool   // parameters
	contained  map[string]bool   // containers
	restOffset map[string]int    // the bit at which a run of bytes was first placed
}

func unsigned(name string, bits int) dict.Field { return dict.Field{Name: name, Type: dict.Uint(bits)} }

func newTelemetry(d *dict.Dictionary) *telemetry {
	t := &telemetry{
		Dictionary: d, profile: framing.Profile(d.Profile),
		types: el("ParameterTypeSet"), parameters: el("ParameterSet"), containers: el("ContainerSet"),
		details: el("ContainerSet"), algorithms: el("AlgorithmSet"),
		declared: map[string]dict.Field{}, derived: map[string]bool{}, sameAs: map[string]string{},
		defined: map[string]bool{}, contained: map[string]bool{}, restOffset: map[string]int{},
	}
	for _, f := range d.Derived {
		t.derived[f.Name] = true
	}
	for _, p := range d.Packets {
		for _, o := range p.Overlays {
			if framing.DataBit(d.Profile, p.Service)+o.Bit == 5 && o.Type == dict.Uint(11) {
				t.sameAs[o.Name] = apidName
			}
		}
	}
	t.headers()
	for _, f := range d.Parameters() {
		if name := dict.Identifier(f.Name); t.defined[name] || strings.HasPrefix(name, "PUS_") {
			t.err = cmp.Or(t.err, fmt.Errorf("the parameter name %s is kept for the headers", name))
		}
		t.declared[f.Name] = f
	}
	for _, p := range d.Packets {
		t.packet(p)
	}
	for _, f := range d.Derived {
		t.define(f, nil)
		t.algorithm(f)
	}
	t.events()
	return t
}

// condition returns nil for the one that always holds. A curve may depend on the
// APID, which must then be known before the overlays are.
func (t *telemetry) condition(c dict.Condition) *element {
	if c == (dict.Condition{}) {
		return nil
	}
	return equals(cmp.Or(t.sameAs[c.Parameter], dict.Identifier(c.Parameter)), itoa(c.Raw))
}

// define adds a parameter and its type, if they are new, and returns its name.
func (t *telemetry) define(f dict.Field, size *element) string {
	if f.Name == "" {
		f = unsigned("PUS_SPARE_"+itoa(f.Type.Bits), f.Type.Bits)
		if f.Type.Bits > 32 {
			f.Type.Kind = dict.KindBytes
		}
	}
	name := dict.Identifier(f.Name)
	if t.defined[name] {
		return name
	}
	t.defined[name] = true
	t.types.add(t.parameterType(name+"_Type", f, size))
	properties := el("ParameterProperties")
	switch {
	case t.derived[f.Name] && f.Formula == "":
		properties.attributes = []string{"dataSource", "local"}
	case t.derived[f.Name]:
		properties.attributes = []string{"dataSource", "derived"}
	}
	if f.Valid != (dict.Condition{}) {
		properties.add(el("ValidityCondition").add(t.condition(f.Valid)))
	}
	if properties.attributes == nil {
		properties = properties.unlessEmpty()
	}
	t.parameters.add(el("Parameter", "name", name, "parameterTypeRef", name+"_Type", "shortDescription", f.Description).add(properties))
	return name
}

// entries appends those of fields of fixed size, and returns their bits.
func (t *telemetry) entries(list *element, prefix string, fields ...dict.Field) (bits int) {
	for _, f := range fields {
		bits += f.Type.Bits
		if n, _, rest := withoutPField(f); n > 0 {
			t.entries(list, prefix, dict.Field{Type: dict.Uint(n)})
			f = rest
		}
		if f.Type.Bits > 0 {
			list.add(el("ParameterRefEntry", "parameterRef", prefix+t.define(f, nil)))
		}
	}
	return bits
}

func (t *telemetry) container(name, description string, abstract bool, entries *element, base string, criteria ...*element) *element {
	if t.contained[name] {
		t.err = cmp.Or(t.err, fmt.Errorf("the packet name %s is needed for another container", name))
	}
	t.contained[name] = true
	c := el("SequenceContainer", "name", name, "shortDescription", description)
	if abstract {
		c.attributes = append(c.attributes, "abstract", "true")
	}
	if c.add(entries); base == "" {
		return c
	}
	return c.add(el("BaseContainer", "containerRef", base).add(el("RestrictionCriteria").add(all(criteria...)).unlessEmpty()))
}

func (t *telemetry) headers() {
	p, primary, secondary := t.profile, el("EntryList"), el("EntryList")
	t.entries(primary, "", unsigned("VERSION", 3), unsigned("TYPE", 1), unsigned(secondaryName, 1), unsigned(apidName, 11),
		unsigned("SEQ_FLGS", 2), unsigned("SRC_SEQ_CTR", 14), unsigned(lengthName, 16))
	t.containers.add(t.container(root, "", true, primary, ""))
	if p.Standard == pus.StandardCCSDS {
		return
	}
	code, _ := p.HeaderTime()
	t.entries(secondary, "", unsigned("PUS_VERSION", 4), unsigned("PUS_TIME_STATUS", 4), unsigned(serviceName, 8), unsigned(subtypeName, 8),
		unsigned("PUS_TYPE_COUNT", 8*int(p.TMCounter)), unsigned("PUS_DESTINATION", 8*int(p.TMDestination)), unsigned("", 8*int(p.TMSpare)),
		dict.Field{Name: "PUS_TIME", Type: dict.Time(code)})
	t.containers.add(t.container(pusPacket, "", true, secondary, root, equals(secondaryName, "1")))
}

func (t *telemetry) packet(p dict.Packet) {
	name, head := dict.Identifier(p.Name), p.Head()
	base, criteria := pusPacket, []*element{equals(apidName, itoa(p.APID)), equals(serviceName, itoa(p.Service)), equals(subtypeName, itoa(p.Subtype))}
	if p.Service == 0 {
		base, criteria = root, criteria[:1]
		if t.profile.Standard != pus.StandardCCSDS {
			criteria = append(criteria, equals(secondaryName, "0"))
		}
	}
	entries := el("EntryList")
	at := framing.DataBit(t.profile, p.Service) + t.entries(entries, "", head...)
	if len(head) > 0 {
		// The fixed fields must be read before they can tell packets apart.
		family := fmt.Sprintf("PUS_%d_%d_%d", p.APID, p.Service, p.Subtype)
		if !t.contained[family] {
			t.containers.add(t.container(family, "", true, entries, base, criteria...))
		}
		base, criteria, entries = family, nil, el("EntryList")
		for _, f := range head {
			if f.Fixed && f.Name != "" {
				criteria = append(criteria, equals(dict.Identifier(f.Name), f.Value))
			}
		}
	}
	detail := el("EntryList")
	t.body(entries, detail, name, at, p.Fields[len(head):])
	if t.profile.CRC {
		t.entries(entries, "", unsigned("PUS_CRC", 16))
	}
	c := t.container(name, p.Description, false, entries, base, criteria...)
	// Yamcs's archive then lists the packet by this name, and not by an inner container's.
	c.children = slices.Insert(c.children, 0, el("AncillaryDataSet").add(textEl("AncillaryData", "UseAsArchivingPartition", "name", "Yamcs")))
	t.containers.add(c)
	for _, o := range p.Overlays {
		first := len(detail.children)
		t.entries(detail, up, o.Field)
		detail.children[first].add(fixedValue("LocationInContainerInBits", framing.DataBit(t.profile, p.Service)+o.Bit, "referenceLocation", "containerStart"), t.included(p, o.Field))
	}
	if len(detail.children) > 0 {
		t.details.add(t.container(name+"-detail", "", false, detail, up+name))
	}
}

// body lays out the fields of a packet from a bit on, up to the CRC.
func (t *telemetry) body(entries, detail *element, packet string, at int, fields []dict.Field) {
	for i, f := range fields {
		at += t.entries(entries, "", f)
		switch {
		case f.Type.Bits == 0 && i == len(fields)-1:
			t.rest(entries, f, at)
			return
		case f.Type.Bits == 0 || len(f.Each) > 0:
			t.rest(entries, dict.Field{Name: "PUS_DATA", Type: dict.Bytes(0)}, at)
			t.list(detail, packet, fields[i:])
			first := detail.children[0]
			first.children = slices.Insert(first.children, 0, fixedValue("LocationInContainerInBits", at-f.Type.Bits, "referenceLocation", "containerStart"))
			return
		}
	}
	t.entries(entries, "", unsigned("", framing.Padding(t.profile, at)))
}

func dynamicSize(parameter string, intercept int) *element {
	return el("SizeInBits").add(el("DynamicValue").add(
		el("ParameterInstanceRef", "parameterRef", parameter), el("LinearAdjustment", "slope", "8", "intercept", itoa(intercept))))
}

// rest appends the bytes from a bit up to the CRC. Their size depends on that
// bit, so each place but the first needs a parameter of its own.
func (t *telemetry) rest(entries *element, f dict.Field, at int) {
	if t.restOffset[f.Name] = cmp.Or(t.restOffset[f.Name], at); t.restOffset[f.Name] != at {
		f.Name += "_from_bit_" + itoa(at)
	}
	intercept := 8*(pus.HeaderSize+1) - at
	if t.profile.CRC {
		intercept -= 16
	}
	entries.add(el("ParameterRefEntry", "parameterRef", t.define(f, dynamicSize(lengthName, intercept))))
}

// list lays out fields, with their lists, in the inner system.
func (t *telemetry) list(entries *element, owner string, fields []dict.Field) {
	for i, f := range fields {
		switch name := dict.Identifier(f.Name); {
		case len(f.Among) > 0:
			for _, one := range f.Among {
				first := len(entries.children)
				t.entries(entries, up, one)
				for _, entry := range entries.children[first:] {
					entry.add(el("IncludeCondition").add(equals(up+dict.Identifier(fields[i-1].Name), itoa(one.ID))))
				}
			}
		case f.Type.Kind == dict.KindPacket:
			t.entries(entries, up, unsigned(name+"_request", 32), unsigned(name+"_length", 16))
			f.Name += "_data"
			entries.add(el("ParameterRefEntry", "parameterRef", up+t.define(f, dynamicSize(name+"_length", 8))))
		case f.Type.Bits > 0: // the size of a last run of bytes is not known here; PUS_DATA holds it
			t.entries(entries, up, f)
		}
		if len(f.Each) > 0 {
			group, members := fmt.Sprintf("%s-%s-%d", owner, dict.Identifier(f.Name), len(entries.children)), el("EntryList")
			t.list(members, group, f.Each)
			t.details.add(t.container(group, "", false, members, ""))
			entries.add(el("ContainerRefEntry", "containerRef", group).add(el("RepeatEntry").add(el("Count").add(
				el("DynamicValue").add(el("ParameterInstanceRef", "parameterRef", up+dict.Identifier(f.Name)))))))
		}
	}
}

// included returns the condition for reading an overlay at all, if its validity
// rests only on the packet's own fields: otherwise the packet may be too short.
func (t *telemetry) included(p dict.Packet, f dict.Field) *element {
	comparisons := []ol.Comparison{{Input: f.Valid.Parameter, Operator: "==", Value: float64(f.Valid.Raw)}}
	if formula := t.declared[f.Valid.Parameter].Formula; formula != "" {
		program, _ := ol.Parse(formula) // the dictionary is valid
		var ok bool
		if comparisons, ok = program.Comparisons(); !ok || f.Valid.Raw != 1 {
			return nil
		}
	}
	var list []*element
	for _, c := range comparisons {
		if c.Input == "" || !slices.ContainsFunc(p.Fields, func(f dict.Field) bool { return f.Name == c.Input }) {
			return nil
		}
		list = append(list, compare(up+dict.Identifier(c.Input), c.Operator, ftoa(c.Value)))
	}
	return el("IncludeCondition").add(all(list...))
}

func (t *telemetry) algorithm(f dict.Field) {
	program, err := ol.Parse(f.Formula)
	if err != nil {
		return // a constant
	}
	inputs, triggers, mandatory := el("InputSet"), el("TriggerSet"), el("AncillaryDataSet")
	for i, name := range program.Inputs {
		inputs.add(el("InputParameterInstanceRef", "parameterRef", up+name, "inputName", "in"+itoa(i)))
		triggers.add(el("OnParameterUpdateTrigger", "parameterRef", up+name))
		if t.declared[name].Valid == (dict.Condition{}) { // else it may never come, and may not be needed
			mandatory.add(textEl("AncillaryData", "in"+itoa(i), "name", "Yamcs:AlgorithmMandatoryInput"))
		}
	}
	formula := program.JavaScript(func(i int, raw bool) string {
		input, script := t.declared[program.Inputs[i]], "in"+itoa(i)
		switch constant := t.derived[input.Name] && input.Formula == ""; {
		case raw && constant && len(input.States) > 0: // it has only the name of its state
			var cases []string
			for _, s := range input.States {
				cases = append(cases, fmt.Sprintf("%+q: %d", s.Name, s.Raw))
			}
			return "({" + strings.Join(cases, ", ") + "})[" + script + ".value]"
		case raw && len(input.States)+len(input.Curves) > 0:
			return "Number(" + script + ".rawValue)"
		}
		return "Number(" + script + ".value)"
	})
	t.algorithms.add(el("CustomAlgorithm", "name", f.Name).add(mandatory.unlessEmpty(),
		textEl("AlgorithmText", "out.rawValue = "+formula+";", "language", "JavaScript"),
		inputs, el("OutputSet").add(el("OutputParameterRef", "parameterRef", up+f.Name, "outputName", "out")), triggers))
}

func (t *telemetry) events() {
	f, numbers := dict.Field{Name: named.EventParameter}, map[int]string{0: "0"}
	for _, p := range t.Packets {
		if id, ok := named.Events(p); ok {
			f.Type = id.Type
			for _, s := range id.States {
				numbers[int(s.Raw)] = itoa(s.Raw)
			}
		}
	}
	if f.States = dict.StatesOf(numbers); f.Type.Bits == 0 {
		return
	}
	entries := el("EntryList")
	t.entries(entries, up, f)
	t.details.add(t.container("PUS_Event", "", false, t.fromData(entries), up+pusPacket, equals(up+serviceName, "5"), compare(up+subtypeName, "<=", "4")))
}

// fromData places entries at the start of the data, whatever was read before.
func (t *telemetry) fromData(entries *element) *element {
	entries.children[0].add(fixedValue("LocationInContainerInBits", framing.DataBit(t.profile, 1), "referenceLocation", "containerStart"))
	return entries
}
