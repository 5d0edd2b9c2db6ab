package database

import (
	"fmt"
	"maps"
	"slices"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/mib"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/sensor"
)

var sides = [...]sensor.Side{sensor.Nominal, sensor.Redundant}

// states names raw values.
type states map[int]string

// listed makes states of a list by raw value, in which "" is a gap.
func listed(names ...string) states {
	s := states{}
	for raw, name := range names {
		if name != "" {
			s[raw] = name
		}
	}
	return s
}

func (s states) raws() []int { return slices.Sorted(maps.Keys(s)) }

// status gives a telemetry parameter a textual calibration.
func (g *generator) status(r mib.Row, s states) mib.Row {
	r["CATEG"] = "S"
	r["CURTX"] = g.once(fmt.Sprint("txf", s), func(number string) {
		g.add("txf", mib.Row{"NUMBR": number, "DESCR": r["DESCR"], "RAWFMT": "U", "NALIAS": itoa(len(s))})
		for _, raw := range s.raws() {
			g.add("txp", mib.Row{"NUMBR": number, "FROM": itoa(raw), "TO": itoa(raw), "ALTXT": s[raw]})
		}
	})
	return r
}

// linear gives a telemetry parameter a straight calibration.
func (g *generator) linear(r mib.Row, unit string, zero, slope float64) mib.Row {
	r["UNIT"] = unit
	r["CURTX"] = g.once(fmt.Sprint("mcf", zero, slope), func(number string) {
		g.add("mcf", mib.Row{"IDENT": number, "DESCR": r["DESCR"], "POL1": ftoa(zero), "POL2": ftoa(slope), "POL3": "0", "POL4": "0", "POL5": "0"})
	})
	return r
}

// curve is a numerical calibration, as pairs of raw and engineering value.
type curve struct {
	description, unit string
	points            [][2]float64
}

// sensorCurve is in the units of MA-002 Figure A3-39.
func sensorCurve(side sensor.Side, c sensor.Channel) curve {
	k, scale := curve{description: c.String() + " " + side.String(), unit: c.Unit()}, 1.0
	switch {
	case c == sensor.IH7 || c == sensor.IH31 || c == sensor.IH32:
		k.unit, scale = "mA", 1000
	case sensor.T20 <= c && c <= sensor.T25:
		k.unit = "degC" // a difference, so the same number as in kelvin
	}
	for _, count := range side.Knots(c) {
		k.points = append(k.points, [2]float64{float64(count), scale * side.Value(c, count)})
	}
	return k
}

// curve defines k once, in caf.dat and cap.dat or in cca.dat and ccs.dat.
func (g *generator) curve(table string, k curve) string {
	return g.once(fmt.Sprint(table, k.unit, k.points), func(number string) {
		format := "U"
		if k.points[0][0] < 0 {
			format = "I"
		}
		g.add(table, mib.Row{
			"NUMBR": number, "DESCR": k.description, "ENGFMT": "R", "RAWFMT": format, "RADIX": "D",
			"UNIT": k.unit, "NCURVE": itoa(len(k.points)),
		})
		for _, p := range k.points {
			if table == "caf" {
				g.add("cap", mib.Row{"NUMBR": number, "XVALS": ftoa(p[0]), "YVALS": ftoa(p[1])})
			} else {
				g.add("ccs", mib.Row{"NUMBR": number, "XVALS": ftoa(p[1]), "YVALS": ftoa(p[0])})
			}
		}
	})
}

// bySide calibrates a parameter by the curve of the cooler that sent it. The
// choice rests on the packet's APID itself, not on a synthetic parameter, so
// that it works in any tool that reads the tables.
func (g *generator) bySide(r mib.Row, apidParameter string, of func(sensor.Side) curve) mib.Row {
	var numbers [len(sides)]string
	for _, side := range sides {
		k := of(side)
		numbers[side], r["UNIT"], r["INTER"] = g.curve("caf", k), k.unit, "F"
	}
	if numbers[0] == numbers[1] {
		r["CURTX"] = numbers[0]
		return r
	}
	for _, side := range sides {
		for i, apid := range [...]pus.APID{sce.ReportAPID(side), sce.RoutineAPID(side)} {
			g.add("cur", mib.Row{
				"PNAME": r["NAME"], "POS": itoa(1 + 2*int(side) + i),
				"RLCHK": apidParameter, "VALPAR": itoa(apid), "SELECT": numbers[side],
			})
		}
	}
	return r
}
