package bench

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/internal/suggest"
	"github.com/lagrange/lagrange/pus"
)

// index is a catalogue with its names made ready for look-up.
type index struct {
	Catalogue
	commands, faults, values, verbs, expectations []string
}

var joiners = strings.NewReplacer(" ", "_", "-", "_")

func fold(name string) string { return strings.ToLower(joiners.Replace(name)) }

// find prefers the name as it is typed to one that only folds to the same.
func find(name string, names []string) int {
	if i := slices.IndexFunc(names, func(n string) bool { return strings.EqualFold(n, name) }); i >= 0 {
		return i
	}
	name = fold(name)
	return slices.IndexFunc(names, func(n string) bool { return len(n) == len(name) && fold(n) == name })
}

func namesOf[T any](items []T, name func(T) string) []string {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = name(item)
	}
	return names
}

func newIndex(c Catalogue) (index, error) {
	x := index{
		Catalogue: c,
		commands:  namesOf(c.Commands, func(c Command) string { name, _, _ := strings.Cut(c.Usage, " "); return name }),
		faults:    namesOf(c.Faults, func(f Fault) string { return f.Name }),
		values:    namesOf(c.Values, func(v Value) string { return v.Name }),
		verbs:     namesOf(c.Verbs, func(v Verb) string { return v.Key }),

		expectations: namesOf(c.Expectations, func(e Expectation) string { return e.Key }),
	}
	errs := []error{
		whole("unit", namesOf(c.Units, func(u Unit) string { return u.Name }), "States with its State", func(i int) bool {
			return c.Units[i].State == nil || len(c.Units[i].States) > 0
		}),
		whole("command", x.commands, "Build", func(i int) bool { return c.Commands[i].Build != nil }),
		whole("fault", x.faults, "Plan", func(i int) bool { return c.Faults[i].Plan != nil }),
		whole("value", x.values, "Read", func(i int) bool { return c.Values[i].Read != nil }),
		whole("verb", x.verbs, "Read", func(i int) bool { return c.Verbs[i].Read != nil }),
		whole("expectation", x.expectations, "Read", func(i int) bool { return c.Expectations[i].Read != nil }),
		whole("state", namesOf(c.States, func(s State) string { return strings.TrimSpace(s.Group + " " + s.Name) }), "Read",
			func(i int) bool { return c.States[i].Read != nil }),
		whole("invariant", namesOf(c.Invariants, func(v Invariant) string { return v.Name }), "", func(int) bool { return true }),
	}
	for _, v := range c.Coverage {
		if v.List == nil || v.Watch == nil {
			errs = append(errs, fmt.Errorf("the coverage of %q needs List and Watch", v.Kind))
		}
	}
	for _, e := range c.Events {
		if _, err := x.unit(e.Unit); err != nil {
			errs = append(errs, fmt.Errorf("event %s: %w", cmp.Or(e.Name, phrase.EventNumber(e.ID)), err))
		}
	}
	for _, p := range c.Plots {
		for _, name := range p.Values {
			if _, err := x.value(name); err != nil {
				errs = append(errs, fmt.Errorf("plot %q: %w", p.Title, err))
			}
		}
	}
	if err := errors.Join(errs...); err != nil {
		return x, fmt.Errorf("bench: %w: %w", pus.ErrConfig, err)
	}
	return x, nil
}

// whole reports the first item that has no name, shares one, or lacks a field.
func whole(what string, names []string, field string, complete func(int) bool) error {
	seen := make(map[string]bool, len(names))
	for i, name := range names {
		switch {
		case name == "":
			return fmt.Errorf("%s %d has no name", what, i+1)
		case seen[strings.ToLower(name)]:
			return fmt.Errorf("the %s %q is given twice", what, name)
		case !complete(i):
			return fmt.Errorf("the %s %q needs %s", what, name, field)
		}
		seen[strings.ToLower(name)] = true
	}
	return nil
}

func (x *index) unit(name string) (Unit, error) {
	for _, u := range x.Units {
		if strings.EqualFold(u.Name, name) {
			return u, nil
		}
	}
	for _, u := range x.Units {
		if fold(u.Name) == fold(name) || find(name, u.Aliases) >= 0 {
			return u, nil
		}
	}
	return Unit{}, suggest.Unknown("unit", name, namesOf(x.Units, func(u Unit) string { return u.Name }))
}

func (x *index) value(name string) (Value, error) {
	if i := find(name, x.values); i >= 0 {
		return x.Values[i], nil
	}
	var listed []string
	for _, v := range x.Values {
		if !v.Hidden {
			listed = append(listed, v.Name)
		}
	}
	return Value{}, suggest.Unknown("value", name, listed)
}

func (u *Unit) has(apid pus.APID) bool {
	return apid != 0 && (apid == u.APID || apid == u.Redundant || slices.Contains(u.Others, apid))
}

func (x *index) computer() pus.APID {
	if len(x.Units) == 0 {
		return 0
	}
	return x.Units[0].APID
}

// Catalogue returns the subject's catalogue, with the bench's own commands, verbs
// and expectations added. Do not change it.
func (r *Run) Catalogue() Catalogue { return r.cat.Catalogue }

// Value finds a value by its name.
func (r *Run) Value(name string) (Value, error) { return r.cat.value(name) }

// UnitAt returns the unit that listens at or sends from an APID. If there is
// none, the unit is named after the number.
func (r *Run) UnitAt(apid pus.APID) Unit {
	for i := range r.cat.Units {
		if r.cat.Units[i].has(apid) {
			return r.cat.Units[i]
		}
	}
	return Unit{Name: "APID " + apid.String(), APID: apid}
}

// EventAt returns what the catalogue says of an event, or only its unit and ID.
func (r *Run) EventAt(apid pus.APID, id uint16) Event {
	unit := r.UnitAt(apid).Name
	for _, e := range r.cat.Events {
		if e.ID == id && strings.EqualFold(e.Unit, unit) {
			return e
		}
	}
	return Event{Unit: unit, ID: id}
}

// Names returns the subject's names for what packets carry as numbers.
// Names().Command puts any telecommand in words.
func (r *Run) Names() pus.Names {
	n := r.cat.Names
	if n.OfAPID == nil {
		n.OfAPID = func(apid pus.APID) string { return r.UnitAt(cmp.Or(apid, r.cat.computer())).Name }
	}
	if n.OfEvent == nil {
		n.OfEvent = func(apid pus.APID, id uint16) string {
			e := r.EventAt(apid, id)
			return cmp.Or(e.Name, e.Unit+" event "+phrase.EventNumber(id))
		}
	}
	n.OfCommand = r.describe
	return n
}
