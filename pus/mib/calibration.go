package mib

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"sort"
)

// calibration turns a raw number into an engineering value, or into none.
type calibration interface {
	apply(raw float64) Value
}

// rounded returns a curve whose raw values are ones that e can hold.
func rounded(curve calibration, e encoding) calibration {
	if e.isInteger() {
		return curve
	}
	switch c := curve.(type) {
	case polyline:
		c.points = slices.Clone(c.points)
		for _, i := range [...]int{0, len(c.points) - 1} {
			c.points[i].x = e.nearest(c.points[i].x)
		}
		return c
	case states:
		c = slices.Clone(c)
		for i := range c {
			c[i].from, c[i].to = e.nearest(c[i].from), e.nearest(c[i].to)
		}
		return c
	}
	return curve
}

// selection is a calibration with the condition under which it is used. A nil
// curve stands for one that the database lacks.
type selection struct {
	when  condition
	curve calibration
}

type point struct{ x, y float64 }

// polyline interpolates between at least two points of rising x.
type polyline struct {
	points      []point
	extrapolate bool
	stated      bool // by the curve's own row, which overrides the parameter's
}

func (l polyline) at(x float64) (float64, bool) {
	last := len(l.points) - 1
	if !l.extrapolate && !(l.points[0].x <= x && x <= l.points[last].x) {
		return 0, false
	}
	i := sort.Search(last-1, func(i int) bool { return l.points[i+1].x > x })
	a, b := l.points[i], l.points[i+1]
	if x == b.x {
		return b.y, true
	}
	return a.y + float64((b.y-a.y)*((x-a.x)/(b.x-a.x))), true
}

func (l polyline) apply(raw float64) Value {
	if y, ok := l.at(raw); ok {
		return finite(y)
	}
	return Value{}
}

// newPolyline reports false if the points do not make a function of x.
func newPolyline(points []point) (polyline, bool) {
	slices.SortFunc(points, func(a, b point) int { return cmp.Or(cmp.Compare(a.x, b.x), cmp.Compare(a.y, b.y)) })
	points = slices.Compact(points)
	for i := 1; i < len(points); i++ {
		if points[i].x == points[i-1].x {
			return polyline{}, false
		}
	}
	return polyline{points: points}, len(points) >= 2
}

func finite(x float64) Value {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return Value{}
	}
	return realValue(x)
}

type polynomial [5]float64

func (p polynomial) at(x float64) (y float64) {
	for i := len(p) - 1; i >= 0; i-- {
		y = float64(y*x) + p[i]
	}
	return y
}

func (p polynomial) apply(raw float64) Value { return finite(p.at(raw)) }

// logarithmic is the thermistor law 1 / polynomial(ln raw).
type logarithmic polynomial

func (l logarithmic) apply(raw float64) Value { return finite(1 / polynomial(l).at(math.Log(raw))) }

type state struct {
	from, to float64
	name     []byte
}

type states []state

func (s states) apply(raw float64) Value {
	for i := range s {
		if s[i].from <= raw && raw <= s[i].to {
			return Value{kind: Text, data: s[i].name}
		}
	}
	return Value{}
}

var thousands = regexp.MustCompile(`^-?[1-9]\d{0,2}\.\d{3}$`)

// rawPoint reads the raw value of a point on a curve of caf.dat or cca.dat.
func (c *compiler) rawPoint(r row, column string, curve row) float64 {
	radix, format := 10, curve.flag("RAWFMT")
	if format == "U" {
		radix = radixOf(curve.text("RADIX"))
	}
	x := c.number(r, column, radix)
	if (format == "U" || format == "I") && thousands.MatchString(r.text(column)) {
		c.note(r, "%s %s is read as %v; if the point marks thousands, take it out", r.heading(column), r.text(column), x)
	}
	return x
}

// numericCurves reads caf.dat, mcf.dat and lgf.dat, which share one set of names.
func (c *compiler) numericCurves() map[string]calibration {
	curves := map[string]calibration{}
	pointRows := c.details("cap", "caf")
	for _, r := range c.definitions("caf") {
		var points []point
		for _, p := range pointRows[r.text("NUMBR")] {
			points = append(points, point{c.rawPoint(p, "XVALS", r), c.number(p, "YVALS", 10)})
		}
		curves[r.text("NUMBR")] = nil
		if line, ok := newPolyline(points); ok {
			line.extrapolate, line.stated = r.flag("INTER") == "P", r.text("INTER") != ""
			curves[r.text("NUMBR")] = line
		} else {
			c.report(r, "curve %s needs two or more points in cap.dat, each at its own raw value; it gives no values", r.text("NUMBR"))
		}
	}
	for _, r := range c.definitions("mcf") {
		curves[r.text("IDENT")] = c.polynomial(r)
	}
	for _, r := range c.definitions("lgf") {
		curves[r.text("IDENT")] = logarithmic(c.polynomial(r))
	}
	return curves
}

func (c *compiler) polynomial(r row) (p polynomial) {
	for i, column := range r.table.columns[2:] {
		if i == 0 || r.text(column) != "" {
			p[i] = c.number(r, column, 10)
		}
	}
	return p
}

func (c *compiler) textCurves() map[string]calibration {
	curves := map[string]calibration{}
	stateRows := c.details("txp", "txf")
	for _, r := range c.definitions("txf") {
		var list states
		for _, s := range stateRows[r.text("NUMBR")] {
			list = append(list, state{c.number(s, "FROM", 10), c.number(s, "TO", 10), []byte(s.text("ALTXT"))})
		}
		curves[r.text("NUMBR")] = list
	}
	return curves
}

func (c *compiler) calibrations() {
	numeric, textual, conditional := c.numericCurves(), c.textCurves(), c.details("cur", "pcf")
	c.eachParameter(func(p *Parameter, def row) {
		curves, tables := numeric, "caf.dat, mcf.dat or lgf.dat"
		if def.flag("CATEG") == "S" {
			curves, tables = textual, "txf.dat"
		}
		find := func(r row, column string) calibration {
			curve, ok := curves[r.text(column)]
			if !ok {
				c.dangling(r, column, tables, p.Name+" gets no engineering value from it")
			}
			if line, ok := curve.(polyline); ok && !line.stated {
				line.extrapolate = def.flag("INTER") == "P"
				curve = line
			}
			return rounded(curve, p.encoding)
		}
		for _, r := range c.ordered(conditional[p.Name], "POS") {
			if when, ok := c.condition(r, "RLCHK", "this curve is never chosen"); ok {
				p.curves = append(p.curves, selection{when, find(r, "SELECT")})
			}
		}
		switch {
		case def.text("CURTX") != "":
			p.curves = append(p.curves, selection{curve: find(def, "CURTX")})
		case len(conditional[p.Name]) > 0:
			p.curves = append(p.curves, selection{})
		}
	})
}
