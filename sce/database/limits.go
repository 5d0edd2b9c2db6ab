package database

import (
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/sensor"
)

// band is a soft low and high limit, then perhaps a hard pair.
type band []float64

func (b band) checks(when dict.Condition) (checks []dict.Limit) {
	for i := 0; i < len(b); i += 2 {
		checks = append(checks, dict.Limit{When: when, Hard: i > 0, Low: b[i], High: b[i+1]})
	}
	return checks
}

// byTest is a band for each test type; nil where none applies.
type byTest [3]band

func (b byTest) checks(parameter string) (checks []dict.Limit) {
	for value, one := range b {
		checks = append(checks, one.checks(dict.Condition{Parameter: parameter, Raw: int64(value)})...)
	}
	return checks
}

func hard(low, high float64) []dict.Limit { return []dict.Limit{{Hard: true, Low: low, High: high}} }

// limits returns those of each parameter.
func limits() map[string][]dict.Limit {
	all := sensorLimits()
	// Figure A3-36 and §A3.5.4.
	for _, w := range []struct {
		high  float64
		names []string
	}{
		{0, []string{"SM312530", "SM313530", "SM315530", "SD000530", "SD001530", "SD002530"}},
		{3, []string{"SM100540", "SM162530"}},
		{12, []string{"SM310530"}},
		{63, []string{"SM000540", "SM296530"}},
		{255, []string{"SM017540"}},
		{511, []string{"SM002540", "SM297530"}},
		{1023, []string{"SM292530"}},
		{2047, []string{"SM700530", "SM730530"}},
		{4095, []string{"SM014540"}},
		{8191, []string{"SM295530"}},
		{16383, []string{"SM016540"}},
		{32767, []string{"SM001540", "SM003540", "SM320530"}},
	} {
		for _, name := range w.names {
			all[name] = hard(0, w.high)
		}
	}
	all["SM308530"] = hard(1, 17)
	all["SM309530"] = hard(1, 26)
	for i, kind := range []float64{9<<8 | 9, 14<<8 | 4, 17<<8 | 2} {
		all[name("SM", 651+i, software)] = hard(kind, kind)
	}
	for bed := range sce.Beds {
		all[name("SD", 51+bed, electronics)] = band{0, 0, 0, 1}.checks(dict.Condition{})
	}
	return all
}

// sensorLimits is MA-002 Figure A3-39.
func sensorLimits() map[string][]dict.Limit {
	all := map[string][]dict.Limit{}
	for i := range 4 {
		all[name("SD", 28+i, electronics)] = byTest{regenerating: {16, 25}, cold: {16, 25}}.checks(testTypeOrStartup)
	}
	each := func(first, last sensor.Channel, checks []dict.Limit) {
		for c := first; c <= last; c++ {
			all[reading(c)] = checks
		}
	}
	always := func(first, last sensor.Channel, b ...float64) { each(first, last, band(b).checks(dict.Condition{})) }
	twoWays := func(first, last sensor.Channel, running, warm band) {
		each(first, last, byTest{regenerating: running, ambient: warm, cold: running}.checks(testType))
	}
	always(sensor.T8, sensor.T10, 40, 325)
	always(sensor.T11, sensor.T11, 80, 325)
	always(sensor.T12, sensor.T12, 120, 325)
	twoWays(sensor.T15, sensor.T16, band{255, 285, 250, 300}, nil)
	twoWays(sensor.T17, sensor.T18, band{240, 350, 240, 370}, band{240, 306, 240, 307})
	each(sensor.T20, sensor.T25,
		byTest{regenerating: {-3, 410, -6, 430}, ambient: {-3, 18, -6, 20}, cold: {-3, 230, -6, 255}}.checks(testType))
	twoWays(sensor.T26, sensor.T29, band{255, 320, 250, 330}, nil)
	twoWays(sensor.P1, sensor.P6, band{0, 53.8, 0, 55.2}, band{0, 1.93, 0, 2.07})
	twoWays(sensor.P7, sensor.P7, band{0, 53.8, 0, 55.2}, band{0, 2.7, 0, 3})
	always(sensor.P8, sensor.P8, 0, 1.6)
	// The figure has these in every mode, but the line is off outside Ready and Run (§8.3.21).
	each(sensor.V28, sensor.V28, append(band{25, 29, 23, 31}.checks(dict.Condition{Parameter: readyOrRun, Raw: 1}),
		band{0, 29, 0, 31}.checks(dict.Condition{Parameter: readyOrRun})...))
	always(sensor.V12, sensor.V12, 11, 13, 10, 14)
	always(sensor.V5, sensor.V5, 4.5, 5.5, 4, 6)
	always(sensor.V15, sensor.V15, 14, 16, 13, 17)
	always(sensor.VMinus15, sensor.VMinus15, -16, -14, -17, -13)
	always(sensor.V31, sensor.V31, 29, 33, 27, 35)
	always(sensor.IH21, sensor.IH26, 0, 0.8, 0, 0.9)
	always(sensor.IH31, sensor.IH32, 0, 70, 0, 100)
	always(sensor.TE1, sensor.TE1, 263, 313, 253, 323)
	always(sensor.TE2, sensor.TE2, 263, 323, 253, 333)
	always(sensor.TE3, sensor.TE3, 263, 343, 253, 353)
	return all
}
