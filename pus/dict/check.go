package dict

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/internal/framing"
)

// Validate returns an error that wraps [pus.ErrConfig], and names the packet or
// command and the field, for each of the first few faults.
func (d *Dictionary) Validate() error {
	_, err := d.Database()
	return err
}

// Parameters returns each parameter once, in order of first use and with the
// derived ones last.
func (d *Dictionary) Parameters() (list []Field) {
	seen := map[string]bool{"": true}
	d.eachParameter(func(_ string, f Field) {
		if !seen[f.Name] {
			seen[f.Name], list = true, append(list, f)
		}
	})
	return list
}

func (d *Dictionary) eachParameter(visit func(owner string, f Field)) {
	for _, p := range d.Packets {
		walk(p.Fields, func(f Field) {
			visit("packet "+p.Name, f)
			walk(f.Among, func(f Field) { visit("packet "+p.Name, f) })
		})
		for _, o := range p.Overlays {
			visit("packet "+p.Name, o.Field)
		}
	}
	for _, f := range d.Derived {
		visit("derived", f)
	}
}

// definition is what must be the same wherever a name is used.
func (f Field) definition() Field {
	f.Value, f.Fixed, f.Each, f.Computed = "", false, nil, nil
	return f
}

// epochOf returns the one epoch that SCOS-2000's times have.
func epochOf(p pus.Profile) pus.Epoch {
	if p.Tailored() {
		return p.Bodies.Time.Epoch
	}
	return p.TMTime.Epoch
}

const faultsShown = 10

type checker struct {
	*Dictionary
	profile pus.Profile
	faults  []error
}

func (c *checker) fault(owner, format string, args ...any) {
	if len(c.faults) < faultsShown {
		c.faults = append(c.faults, fmt.Errorf("%s: %s", owner, fmt.Sprintf(format, args...)))
	}
}

func (d *Dictionary) check(profile pus.Profile) error {
	if err := profile.Validate(); err != nil {
		return err
	}
	c := checker{Dictionary: d, profile: profile}
	if d.Name == "" {
		c.fault("dictionary", "it has no name")
	}
	for _, service := range d.unknown {
		c.fault("AddUnit", "it has no service %d; declare that one's packets yourself", service)
	}
	c.parameters()
	c.packets()
	c.commands()
	if c.faults != nil {
		return fmt.Errorf("dict: %w: %w", pus.ErrConfig, errors.Join(c.faults...))
	}
	return nil
}

// unique notes a name that is empty, or that another in seen has.
func (c *checker) unique(seen map[string]bool, owner, name string) {
	if name == "" || seen[Identifier(name)] {
		c.fault(owner, "the name %q is empty or is taken", name)
	}
	seen[Identifier(name)] = true
}

func (c *checker) parameters() {
	first, ids := map[string]Field{}, map[pus.ParamID]string{}
	c.eachParameter(func(owner string, f Field) {
		for _, g := range f.Among {
			ids[g.ID] = g.Name
		}
	})
	c.eachParameter(func(owner string, f Field) {
		earlier, seen := first[Identifier(f.Name)]
		switch c.field(owner, f); {
		case f.Name == "":
		case ids[f.ID] != "" && ids[f.ID] != f.Name:
			c.fault(owner, "%q has the ID of %q, %d", f.Name, ids[f.ID], f.ID)
		case !seen:
			first[Identifier(f.Name)] = f
		case !reflect.DeepEqual(earlier.definition(), f.definition()):
			c.fault(owner, "%q differs from the %q declared before", f.Name, earlier.Name)
		}
		if (owner == "derived") != (f.Formula != "") && (owner != "derived" || f.Value == "") || owner == "derived" && f.Name == "" {
			c.fault(owner, "%q: a formula is for a derived parameter, which needs a name, and a formula or a value", f.Name)
		}
	})
	condition := func(owner string, when Condition) {
		if on := first[Identifier(when.Parameter)]; when != (Condition{}) && (on.Name != when.Parameter || !on.Type.isInteger()) {
			c.fault(owner, "its condition is on %q, which is not an integer parameter", when.Parameter)
		}
	}
	for _, f := range c.Parameters() {
		condition(f.Name, f.Valid)
		for _, k := range f.Curves {
			condition(f.Name, k.When)
		}
		for _, l := range f.Limits {
			condition(f.Name, l.When)
		}
	}
	for _, cmd := range c.Commands {
		for _, s := range cmd.Stages {
			condition("command "+cmd.Name, s.When)
		}
	}
}

func (c *checker) field(owner string, f Field) {
	owner = fmt.Sprintf("%s: field %q", owner, f.Name)
	number := f.Type.isInteger() || f.Type.Kind == KindFloat
	_, _, known := f.Type.codes()
	switch {
	case len(f.Among) > 0:
		if f.Name == "" || !reflect.DeepEqual(f, Field{Name: f.Name, Description: f.Description, Among: f.Among}) || !deducible(f.Among) {
			c.fault(owner, "Among goes with a name and a description alone, and its parameters need IDs and whole bytes")
		}
		return
	case !known:
		c.fault(owner, "its type of %d bits is not one that the constructors describe", f.Type.Bits)
		return
	case f.Type.Kind == KindTime && f.Type.Code.Epoch != epochOf(c.profile):
		c.fault(owner, "its epoch is %v, want the profile's %v", f.Type.Code.Epoch, epochOf(c.profile))
	case f.Name == "" && (f.Type.Bits == 0 || len(f.Each) > 0):
		c.fault(owner, "a spare has a fixed size, and counts nothing")
	case len(f.States) > 0 && (!f.Type.isInteger() || len(f.Curves) > 0), len(f.Each) > 0 && f.Type.Kind != KindUint:
		c.fault(owner, "states are for an integer without curves, and a count is unsigned")
	case !number && len(f.Curves)+len(f.Limits) > 0:
		c.fault(owner, "only a number has curves and limits")
	case f.Fixed && (f.Type.Kind != KindUint || f.Value == ""):
		c.fault(owner, "a fixed field is unsigned, and has a value")
	case !(f.Min <= f.Max):
		c.fault(owner, "Min %v is above Max %v", f.Min, f.Max)
	}
	if f.Type.isInteger() {
		low, high := f.Type.Range()
		outside := func(x float64) bool { return !(low <= x && x <= high) || x != math.Trunc(x) }
		if x, err := strconv.ParseFloat(cmp.Or(f.Value, "0"), 64); err != nil || outside(x) {
			c.fault(owner, "its value %q does not fit %d bits", f.Value, f.Type.Bits)
		}
		named := map[string]bool{}
		for _, s := range f.States {
			// A parameter's values may share a name, but an argument's name must say which it is.
			if s.Name == "" || named[s.Name] && strings.HasPrefix(owner, "command") || outside(float64(s.Raw)) {
				c.fault(owner, "state %d, %q, does not fit %d bits, or its name is empty or taken", s.Raw, s.Name, f.Type.Bits)
			}
			named[s.Name] = true
		}
	}
	for _, k := range f.Curves {
		rising := len(k.Points) >= 2
		for i := 1; i < len(k.Points); i++ {
			rising = rising && k.Points[i-1][0] < k.Points[i][0]
		}
		if (k.Points == nil) == (k.Polynomial == nil) || k.Points != nil && !rising || len(k.Polynomial) > 5 {
			c.fault(owner, "a curve wants either two or more points in rising order, or up to five coefficients")
		}
	}
	for _, l := range f.Limits {
		expected := func(s State) bool { return l.Low <= float64(s.Raw) && float64(s.Raw) <= l.High }
		if !(l.Low <= l.High) || len(f.States) > 0 && !slices.ContainsFunc(f.States, expected) {
			c.fault(owner, "no value lies within its limits of %v to %v", l.Low, l.High)
		}
	}
}

// deducible reports whether an ID can tell where each of these values ends.
func deducible(fields []Field) bool {
	return !slices.ContainsFunc(fields, func(f Field) bool { return f.ID == 0 || f.Type.Bits == 0 || f.Type.Bits%8 != 0 })
}

// sequence checks that only the last field takes the rest of a packet, and that a
// value of several types follows its ID.
func (c *checker) sequence(owner string, fields []Field, last bool) {
	for i, f := range fields {
		if len(f.Among) > 0 && (last || i == 0 || fields[i-1].Name == "" || fields[i-1].Type.Kind != KindUint) {
			c.fault(owner, "%q has Among, so it must be in a list, after a parameter that holds the ID", f.Name)
		}
		if f.Type == Bytes(0) && (!last || i < len(fields)-1) {
			c.fault(owner, "%q takes the rest of the packet, but is not last", f.Name)
		}
		c.sequence(owner, f.Each, false)
	}
}

func (c *checker) room(owner string, fields []Field, room int) {
	if bits, _ := size(fields); bits > 8*room {
		c.fault(owner, "it has %d bits of data, and the profile has room for %d", bits, 8*room)
	}
}

// Head returns the fields up to the last that identifies p.
func (p Packet) Head() []Field {
	n := 0
	for i, f := range p.Fields {
		if f.Fixed && f.Name != "" {
			n = i + 1
		}
	}
	return p.Fields[:n]
}

type kind struct {
	apid             pus.APID
	service, subtype uint8
}

// key is a fixed field that identifies a packet.
type key struct {
	bit, bits int
	value     string
}

func (p Packet) keys() (keys []key) {
	at := 0
	for _, f := range p.Head() {
		if f.Fixed && f.Name != "" {
			keys = append(keys, key{at, f.Type.Bits, f.Value})
		}
		at += f.Type.Bits
	}
	return keys
}

func (c *checker) packets() {
	names, first, identities, spids := map[string]bool{}, map[kind]Packet{}, map[string]bool{}, map[uint32]bool{}
	for _, p := range c.Packets {
		owner, k, keys := "packet "+p.Name, kind{p.APID, p.Service, p.Subtype}, p.keys()
		c.unique(names, owner, p.Name)
		c.room(owner, p.Fields, c.profile.MaxTMData())
		c.sequence(owner, p.Fields, true)
		if _, seen := first[k]; !seen {
			first[k] = p
		}
		_, fixed := size(p.Head())
		alike := func(a, b Field) bool { return a.Name == b.Name && a.Type == b.Type && a.Fixed == b.Fixed }
		switch identity := fmt.Sprint(k, keys); {
		case p.APID > pus.IdleAPID || p.Service != 0 && c.profile.Standard == pus.StandardCCSDS:
			c.fault(owner, "the profile has no APID %v, or no services", p.APID)
		case !fixed || len(keys) > 2 || slices.ContainsFunc(keys, func(k key) bool { return k.bit%8 != 0 || k.bits > 32 }):
			c.fault(owner, "want at most two fixed fields of up to 32 bits, each at a known whole byte")
		case identities[identity] || !slices.EqualFunc(first[k].Head(), p.Head(), alike):
			c.fault(owner, "it cannot be told from others like %s: want the same fields up to a fixed one of another value", first[k].Name)
		case p.SPID != 0 && spids[p.SPID]:
			c.fault(owner, "SPID %d is taken", p.SPID)
		default:
			identities[identity], spids[p.SPID] = true, true
		}
		for _, o := range p.Overlays {
			if o.Name == "" || o.Type.Bits == 0 || len(o.Each) > 0 || o.Bit < -framing.DataBit(c.profile, p.Service) {
				c.fault(owner, "overlay %q wants a name, a fixed size and a place in the packet", o.Name)
			}
		}
	}
}

func (d *Dictionary) headers() pus.Profile { return framing.Profile(d.Profile) }

func (c *checker) commands() {
	names := map[string]bool{}
	for _, cmd := range c.Commands {
		owner, arguments := "command "+cmd.Name, map[string]bool{}
		c.unique(names, owner, cmd.Name)
		c.room(owner, cmd.Fields, c.profile.MaxTCData())
		if cmd.APID > pus.IdleAPID || cmd.Ack > 15 || (cmd.Service == 0) != (c.profile.Standard == pus.StandardCCSDS) {
			c.fault(owner, "APID %v, acknowledgement %d and service %d do not fit the profile", cmd.APID, cmd.Ack, cmd.Service)
		}
		walk(cmd.Fields, func(f Field) {
			if c.field(owner, f); f.Name != "" {
				c.unique(arguments, owner, f.Name)
			}
			if len(f.Among) > 0 {
				c.fault(owner, "%q: Among is for parameters", f.Name)
			}
			if len(f.Curves) > 1 || len(f.Curves) == 1 && (f.Points() == nil || !f.Type.isInteger()) {
				c.fault(owner, "%q: an integer argument may have one curve, straight or of points", f.Name)
			}
			for _, member := range f.Each {
				if len(member.Each) > 0 && !member.Fixed && !f.Fixed {
					c.fault(owner, "%q: a list within a list needs a fixed count, for XTCE's sake", member.Name)
				}
			}
		})
		stages := map[pus.Stage]bool{}
		for _, s := range cmd.Stages {
			if stages[s.Stage] || stageLetters[s.Stage] == "" || s.Within < 0 || s.Tolerance < 0 {
				c.fault(owner, "stage %v: want acceptance, start and completion at most once each, and nothing negative", s.Stage)
			}
			stages[s.Stage] = true
		}
	}
}
