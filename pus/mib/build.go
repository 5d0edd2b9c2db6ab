package mib

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lagrange/lagrange/internal/suggest"
	"github.com/lagrange/lagrange/pus"
)

// Arg is the value of one parameter of a command.
type Arg struct {
	// Name is the parameter's name or description, in either case.
	Name string
	// Value is a number (decimal, or hexadecimal after 0x), the name of a state,
	// a string, bytes in hexadecimal, or a time: seconds, a span such as 1h30m,
	// or a UTC date such as 2006.089.08.58.51.494 or 2006-03-30T08:58:51Z. A real
	// may be inf or -inf. A parameter that holds a command (CPC_CATEG A) also
	// takes the name of one, which is built with its defaults and a count of 0.
	Value string
	// Raw says that Value is not to go through the parameter's calibration.
	Raw bool
}

// Build makes a command, with the APID and acknowledgement flags of ccf.dat.
// Parameters that are not given take their defaults.
//
// A parameter that occurs more than once, as in a repeated group, takes the
// values given for it in turn. The count of a group may be left out unless
// groups are nested: it is then the number of values.
//
// Each value is checked against its ranges. An error wraps [ErrName],
// [ErrArgument] or [ErrTable].
func (db *Database) Build(command string, args ...Arg) (pus.TC, error) {
	cmd, err := db.Command(command)
	if err != nil {
		return pus.TC{}, err
	}
	budget := maxSamples
	return db.build(cmd, args, &budget, 0)
}

func (db *Database) build(cmd *Command, args []Arg, budget *int, depth int) (pus.TC, error) {
	if cmd.unusable != nil {
		return pus.TC{}, fmt.Errorf("mib: %w: %w", ErrTable, cmd.unusable)
	}
	b := builder{db: db, given: map[string][]Arg{}, budget: budget, depth: depth}
	if err := b.build(cmd, args); err != nil {
		return pus.TC{}, fmt.Errorf("mib: %w: %s: %w", ErrArgument, cmd.Name, err)
	}
	tc := cmd.header
	tc.Data = b.data
	return tc, nil
}

type builder struct {
	db     *Database
	given  map[string][]Arg // still unused, by parameter name
	data   []byte
	bits   int
	budget *int       // elements left, shared with the commands that this one holds
	depth  int        // how many commands hold this one
	model  *Parameter // named by the last parameter ID, for a deduced value
}

func (b *builder) build(cmd *Command, args []Arg) error {
	for _, arg := range args {
		name, err := cmd.argument(arg.Name)
		if err != nil {
			return err
		}
		b.given[name] = append(b.given[name], arg)
	}
	if err := b.walk(cmd.elements, false); err != nil {
		return err
	}
	for _, a := range cmd.Arguments {
		if n := len(b.given[a.Name]); n > 0 {
			return fmt.Errorf("%s is given %d more times than the command holds", a.label(), n)
		}
	}
	return nil
}

func (a Argument) label() string {
	if a.Description == "" {
		return a.Name
	}
	return a.Name + " (" + a.Description + ")"
}

// argument returns the name of the editable parameter that the user means.
func (cmd *Command) argument(name string) (string, error) {
	var valid []string
	found := ""
	for _, a := range cmd.Arguments {
		if strings.EqualFold(name, a.Name) || standsFor(a.Name, a.Description, name) {
			return a.Name, nil
		}
	}
	for _, a := range cmd.Arguments {
		if valid = append(valid, a.Name); a.Description == "" {
			continue
		}
		if valid = append(valid, a.Description); strings.EqualFold(name, a.Description) {
			if found != "" && found != a.Name {
				return "", fmt.Errorf("%q fits both %s and %s; use the name", name, found, a.Name)
			}
			found = a.Name
		}
	}
	if found == "" {
		return "", suggest.Unknown("editable parameter", name, valid)
	}
	return found, nil
}

func (b *builder) walk(elements []element, nested bool) error {
	for i := 0; i < len(elements); i += 1 + elements[i].group {
		e, members := &elements[i], elements[i+1:i+1+elements[i].group]
		if n := b.implied(members); n > 0 && !nested && e.editable && len(b.given[e.Name]) == 0 {
			b.given[e.Name] = []Arg{{Value: strconv.Itoa(n), Raw: true}}
		}
		raw, err := b.element(e)
		if err != nil {
			return fmt.Errorf("%s: %w", e.label(), err)
		}
		for n := uint64(0); e.group > 0 && n < raw.bits; n++ {
			if err := b.walk(members, true); err != nil {
				return err
			}
		}
	}
	return nil
}

// implied is how often the values given fill a group that has none inside it.
func (b *builder) implied(members []element) (n int) {
	places := map[string]int{}
	for _, m := range members {
		if m.group > 0 {
			return 0
		}
		if m.editable {
			places[m.Name]++
		}
	}
	for name, each := range places {
		n = max(n, (len(b.given[name])+each-1)/each)
	}
	return n
}

// element appends one element and returns its raw value.
func (b *builder) element(e *element) (Value, error) {
	p := *e.commandParameter
	if p.encoding.class == classDeduced {
		if b.model == nil || b.model.encoding.class == classDeduced {
			return Value{}, errors.New("no parameter ID before it gives its type")
		}
		p.encoding = p.encoding.deduce(b.model.encoding)
	}
	b.zeros(e.gap)
	raw, err := b.value(e, &p)
	if err == nil {
		err = p.checkRange(raw, b.db.timeCode())
	}
	if err == nil {
		err = b.put(p.encoding, raw)
	}
	if p.category == "P" {
		b.model = b.db.byID[raw.bits]
	}
	if *b.budget--; err == nil && (*b.budget < 0 || len(b.data) > b.db.profile.MaxTCData()) {
		err = fmt.Errorf("the command outgrows the %d bytes of data that a packet holds", b.db.profile.MaxTCData())
	}
	return raw.Value, err
}

func (b *builder) value(e *element, p *commandParameter) (setting, error) {
	text, engineering, radix := e.preset.text, e.preset.engineering, p.radix
	switch queue := b.given[e.Name]; {
	case e.editable && len(queue) > 0:
		text, engineering, radix = queue[0].Value, !queue[0].Raw, 10
		b.given[e.Name] = queue[1:]
	case p.computed != nil:
		return setting{Value: Value{kind: Unsigned + Kind(p.encoding.class), bits: p.computed(b.data)}}, nil
	case text == "":
		return setting{}, errors.New("it needs a value, and has no default")
	}
	if p.encoding.class != classString {
		text = strings.TrimSpace(text)
	}
	if named := b.db.byName[text]; p.category == "P" && named != nil && named.hasID {
		text, radix = strconv.FormatUint(named.id, 10), 10
	}
	if inner := b.db.commandByName[text]; p.category == "A" && inner != nil && (p.encoding.class == classOctets || p.encoding.class == classPacket) {
		return b.embed(inner)
	}
	if engineering && (p.category == "T" || p.category == "C") {
		return p.decalibrate(text)
	}
	raw, err := p.encoding.parse(text, radix, b.db.timeCode())
	if err != nil && p.category == "A" {
		err = fmt.Errorf("%w, nor a command in ccf.dat", err)
	}
	return setting{Value: raw}, err
}

// embed returns the whole packet of a command that another carries.
func (b *builder) embed(cmd *Command) (setting, error) {
	if b.depth == maxDepth {
		return setting{}, fmt.Errorf("commands hold one another more than %d deep", maxDepth)
	}
	tc, err := b.db.build(cmd, nil, b.budget, b.depth+1)
	if err != nil {
		return setting{}, err
	}
	packet, err := b.db.profile.AppendTC(nil, tc)
	return setting{Value: Value{kind: Bytes, data: packet}}, err
}

// setting is a raw value, with the engineering value that it came from, if any.
type setting struct {
	Value
	engineering Value
}

func (p *commandParameter) decalibrate(text string) (setting, error) {
	if p.lacking != nil {
		return setting{}, p.lacking
	}
	if p.category == "T" {
		i := slices.Index(p.States, text)
		if i < 0 {
			i = slices.IndexFunc(p.States, func(s string) bool { return strings.EqualFold(s, text) })
		}
		if i < 0 {
			return setting{}, suggest.Unknown("state", text, p.States)
		}
		raw, err := p.encoding.parse(p.stateValues[i], 10, pus.TimeCode{})
		return setting{raw, Value{kind: Text, data: []byte(p.States[i])}}, err
	}
	x, err := parseNumber(text, 10)
	if err != nil {
		return setting{}, err
	}
	y, covered := p.toRaw.at(x)
	raw, fits := p.encoding.number(y)
	if points := p.toRaw.points; !covered || !fits {
		return setting{}, fmt.Errorf("%v is outside its calibration, %v to %v", x, points[0].x, points[len(points)-1].x)
	}
	return setting{raw, realValue(x)}, nil
}

// calibrated returns the engineering value of a setting, to check its range.
func (p *commandParameter) calibrated(s setting) Value {
	switch {
	case s.engineering.kind != None:
		return s.engineering
	case p.category == "C" && p.toEng.points != nil:
		return p.toEng.apply(s.Float())
	case p.category == "T":
		for i, text := range p.stateValues {
			if x, err := parseNumber(text, 10); err == nil && x == s.Float() {
				return Value{kind: Text, data: []byte(p.States[i])}
			}
		}
	}
	return Value{}
}

func (p *commandParameter) checkRange(s setting, mission pus.TimeCode) error {
	if p.ranges == nil || len(p.ranges.bounds) == 0 {
		return nil
	}
	v, e := s.Value, p.encoding
	if p.ranges.engineering && (p.category == "T" || p.category == "C") {
		if v, e = p.calibrated(s), (encoding{class: classIEEE}); v.kind == None {
			return fmt.Errorf("raw value %v has no engineering value to check against its range", s.Value)
		}
	}
	if v.kind == Text {
		e.class = classString
	}
	var want []string
	for _, bound := range p.ranges.bounds {
		low, err := e.parse(bound[0], p.ranges.radix, mission)
		high, err2 := e.parse(cmp.Or(bound[1], bound[0]), p.ranges.radix, mission)
		if err = cmp.Or(err, err2); err != nil {
			return fmt.Errorf("its range in prv.dat: %w", err)
		}
		if compare(low, v) <= 0 && compare(v, high) <= 0 {
			return nil
		}
		if want = append(want, low.String()); compare(low, high) != 0 {
			want[len(want)-1] += " to " + high.String()
		}
	}
	return fmt.Errorf("found %v, want %.200s", v, strings.Join(want, " or "))
}

// compare orders two values of one kind.
func compare(a, b Value) int {
	switch a.kind {
	case Unsigned:
		return cmp.Compare(a.bits, b.bits)
	case Real:
		return cmp.Compare(a.Float(), b.Float())
	}
	return cmp.Or(cmp.Compare(a.Int(), b.Int()), slices.Compare(a.data, b.data))
}

func (b *builder) put(e encoding, raw setting) error {
	switch e.class {
	case classOctets, classString, classPacket:
		return b.putString(e, raw.data)
	case classPField:
		return b.putPField(raw.Value)
	}
	packed, ok := e.pack(raw.Value)
	if !ok {
		return fmt.Errorf("raw value %v does not fit its %d bits", raw.Value, e.bits)
	}
	b.putBits(packed, e.bits)
	return nil
}

func (b *builder) putString(e encoding, data []byte) error {
	size, lead := e.bits/8, 8*b.db.lengthBytes
	switch {
	case len(data) > pus.MaxPacket:
		return fmt.Errorf("found %d bytes, more than any packet holds", len(data))
	case size > 0 && (len(data) > size || len(data) < size && e.class == classOctets):
		return fmt.Errorf("found %d bytes, want %d", len(data), size)
	case size == 0 && e.class != classPacket && lead > 0:
		if uint64(len(data))>>lead != 0 {
			return fmt.Errorf("found %d bytes, more than a count of %d bits can give", len(data), lead)
		}
		b.putBits(uint64(len(data)), lead)
	}
	for _, c := range data {
		b.putBits(uint64(c), 8)
	}
	b.zeros(max(0, e.bits-8*len(data)))
	return nil
}

func (b *builder) zeros(n int) {
	b.bits += n
	b.data = append(b.data, make([]byte, (b.bits+7)/8-len(b.data))...)
}

func (b *builder) putBits(v uint64, n int) {
	at := b.bits
	b.zeros(n)
	for i := range n {
		b.data[(at+i)/8] |= byte(v>>(n-1-i)&1) << (7 - (at+i)%8)
	}
}
