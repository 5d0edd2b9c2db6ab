package mib

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/lagrange/lagrange/internal/suggest"
)

// Parameter is a telemetry parameter: a row of pcf.dat. Do not change it.
type Parameter struct {
	Name        string
	Description string
	Unit        string

	index      int
	encoding   encoding
	width      int // bits it takes in a variable packet; 0 for its own size
	id         uint64
	hasID      bool
	related    *Parameter // holds the ID that gives a deduced parameter its type
	constant   Value
	validity   condition
	curves     []selection
	limits     *limits
	compute    func([]Sample) (float64, bool)
	inputs     []*Parameter
	dependants []*Parameter // synthetic parameters that have it as an input
	unknowable bool         // synthetic, with no function
	steady     bool         // it may change only when a command says so
}

// Synthetic computes a parameter that is in no packet. It takes the place of
// the expression that SCOS-2000 keeps in a file: see [Expression].
type Synthetic struct {
	// Inputs names the parameters that it depends on. It is computed for each
	// packet that brings one of them.
	Inputs []string
	// Compute is given the latest sample of each input, in that order; one that
	// has never arrived is not Valid. It returns the raw value, or false if there
	// is none. It must not keep the slice.
	Compute func(inputs []Sample) (raw float64, ok bool)
}

// condition holds while a parameter is valid and has a raw value. The zero
// condition always holds.
type condition struct {
	on    *Parameter
	value int64
}

// Parameters returns the telemetry parameters in the order of pcf.dat.
func (db *Database) Parameters() []*Parameter { return slices.Clone(db.parameters) }

// Parameter returns the telemetry parameter of a name, or an error that wraps
// [ErrName] and offers the nearest.
func (db *Database) Parameter(name string) (*Parameter, error) {
	if p := db.find(name); p != nil {
		return p, nil
	}
	return nil, fmt.Errorf("mib: %w: %w", ErrName, suggest.Unknown("parameter", name, slices.Sorted(maps.Keys(db.byName))))
}

// find also knows the name that a code stands for: see [Tables.FitOnWrite].
func (db *Database) find(name string) *Parameter {
	if p := db.byName[name]; p != nil {
		return p
	}
	if p := db.byName[codeOf(name, 0)]; p != nil && standsFor(p.Name, p.Description, name) {
		return p
	}
	return nil
}

// eachParameter calls f with each usable parameter and its row.
func (c *compiler) eachParameter(f func(p *Parameter, r row)) {
	for i, p := range c.db.parameters {
		f(p, c.parameterRows[i])
	}
}

func (c *compiler) parameters() {
	db := c.db
	db.byName, db.byID = map[string]*Parameter{}, map[uint64]*Parameter{}
	for _, r := range c.definitions("pcf") {
		e, known := c.encoding(r)
		if !known && r.text("PTC") != savedType {
			c.report(r, "type %s, format %s is unknown; %s is left out", r.text("PTC"), r.text("PFC"), r.text("NAME"))
			continue
		}
		p := &Parameter{
			Name: r.text("NAME"), Description: r.text("DESCR"), Unit: r.text("UNIT"),
			index: len(db.parameters), encoding: e, width: int(c.optional(r, "WIDTH", 0, maxBit, 0)),
		}
		if id := c.optional(r, "PID", -1, maxID, -1); id >= 0 {
			p.id, p.hasID, db.byID[uint64(id)] = uint64(id), true, p
		}
		p.steady = r.flag("USCON") == "Y"
		db.parameters, db.byName[p.Name] = append(db.parameters, p), p
		c.parameterRows = append(c.parameterRows, r)
	}
	c.eachParameter(c.relate)
}

// savedType is the PTC of a stored copy of a synthetic parameter.
const savedType = "13"

func (c *compiler) relate(p *Parameter, r row) {
	p.related = c.db.byName[r.text("RELATED")]
	saved := r.text("PTC") == savedType
	switch {
	case p.related == nil && (saved || r.text("RELATED") != ""):
		c.dangling(r, "RELATED", "pcf.dat", "the type of "+p.Name+" cannot be told from it")
		if saved {
			p.encoding.class = classDeduced
		}
	case saved:
		p.encoding, p.related = p.related.encoding, nil
		if p.encoding == (encoding{}) { // a copy of a copy
			p.encoding.class = classDeduced
		}
	}
	if r.flag("NATUR") == "C" && r.text("PARVAL") != "" {
		var err error
		if p.constant, err = p.encoding.parse(r.text("PARVAL"), 10, c.db.timeCode()); err != nil {
			c.fail(r, "PARVAL", err)
		}
	}
}

func (c *compiler) synthetics() {
	for _, name := range slices.Sorted(maps.Keys(c.Synthetic)) {
		if err := c.synthetic(name, c.Synthetic[name]); err != nil && c.misuse == nil {
			c.misuse = fmt.Errorf("Config.Synthetic[%q]: %w", name, err)
		}
	}
	c.eachParameter(func(p *Parameter, r row) {
		if nature := r.flag("NATUR"); nature != "D" && nature != "H" && nature != "P" || p.compute != nil {
			return
		}
		text, ok := c.Tables.expressions[p.Name]
		if p.unknowable = !ok; !ok {
			c.report(r, "synthetic parameter %s has no expression and no Go function, so it has no value", p.Name)
			return
		}
		s, err := expression(text)
		if err == nil {
			err = c.synthetic(p.Name, s)
		}
		if p.unknowable = err != nil; p.unknowable {
			c.report(r, "the expression in %s/%s is not evaluated (%v); without a Go function the parameter has no value", expressionDir, p.Name, err)
		}
	})
}

func (c *compiler) synthetic(name string, s Synthetic) error {
	p, err := c.db.Parameter(name)
	if err != nil {
		return err
	}
	if s.Compute == nil || len(s.Inputs) == 0 {
		return errors.New("want a Compute function and at least one input")
	}
	inputs := make([]*Parameter, len(s.Inputs))
	for i, name := range s.Inputs {
		if inputs[i], err = c.db.Parameter(name); err != nil {
			return err
		}
	}
	p.compute, p.inputs = s.Compute, inputs
	for _, input := range inputs {
		input.dependants = append(input.dependants, p)
	}
	return nil
}

// condition reads a pair of a parameter's name and VALPAR. It reports false,
// with the outcome given, if the condition can never be judged.
func (c *compiler) condition(r row, column, outcome string) (condition, bool) {
	value := c.optional(r, "VALPAR", math.MinInt64, math.MaxInt64, 1)
	if r.text(column) == "" {
		return condition{}, true
	}
	switch on := c.db.byName[r.text(column)]; {
	case on == nil:
		c.dangling(r, column, "pcf.dat", outcome)
	case on.unknowable:
		c.report(r, "%s %s has no value; %s", r.heading(column), on.Name, outcome)
	default:
		return condition{on, value}, true
	}
	return condition{}, false
}

func (c *compiler) validities() {
	c.eachParameter(func(p *Parameter, r row) {
		p.validity, _ = c.condition(r, "VALID", p.Name+" is taken as valid")
	})
}
