package database

import (
	"slices"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/sensor"
)

var sides = [...]sensor.Side{sensor.Nominal, sensor.Redundant}

// curve is a numerical calibration with its unit.
type curve struct {
	dict.Curve
	unit string
}

// sensorCurve is in the units of MA-002 Figure A3-39.
func sensorCurve(side sensor.Side, c sensor.Channel) curve {
	k, scale := curve{dict.Curve{Description: c.String() + " " + side.String()}, c.Unit()}, 1.0
	switch {
	case c == sensor.IH7 || c == sensor.IH31 || c == sensor.IH32:
		k.unit, scale = "mA", 1000
	case sensor.T20 <= c && c <= sensor.T25:
		k.unit = "degC" // a difference, so the same number as in kelvin
	}
	for _, count := range side.Knots(c) {
		k.Points = append(k.Points, [2]float64{float64(count), scale * side.Value(c, count)})
	}
	return k
}

// bySide calibrates a parameter by the curve of the cooler that sent it. The
// choice rests on the packet's APID itself, not on a synthetic parameter, so
// that it works in any tool that reads the tables.
func bySide(f dict.Field, apidParameter string, of func(sensor.Side) curve) dict.Field {
	curves := [...]curve{of(sensor.Nominal), of(sensor.Redundant)}
	if f.Unit = curves[0].unit; slices.Equal(curves[0].Points, curves[1].Points) {
		f.Curves = []dict.Curve{curves[0].Curve}
		return f
	}
	for _, side := range sides {
		for _, apid := range [...]pus.APID{sce.ReportAPID(side), sce.RoutineAPID(side)} {
			curves[side].When = dict.Condition{Parameter: apidParameter, Raw: int64(apid)}
			f.Curves = append(f.Curves, curves[side].Curve)
		}
	}
	return f
}
