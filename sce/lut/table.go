// Package lut is the lookup table (LUT) of Planck's sorption cooler: the 261
// words in the cooler's non-volatile memory (EEPROM) that set every power,
// time, limit and calibration of its software. Ground tunes the cooler by
// loading new words with memory telecommands.
//
// Start from [Flight] or [Operational], change words in engineering units with [Table.Set] or,
// by the manual's names, with [Table.Assign], and turn the changes into
// telecommands with [Table.Load]. [Table.WriteCSV] and [Table.ReadCSV] exchange
// a table with a spreadsheet.
//
// Many limits are stored as counts of the analogue-to-digital converter (ADC),
// so a table belongs to one cooler: see package [sensor].
//
// The source is appendix 1 of the cooler's user manual, PL-LFI-PST-MA-002
// (MA-002).
package lut

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/lagrange/lagrange/sce/internal/cernox"
	"github.com/lagrange/lagrange/sce/sensor"
)

// DefaultAddress is where the table is in flight: word 0x100 of memory 0x8004.
const DefaultAddress uint32 = 0x80040100

// Errors of this package, wrapped with what was found and what was expected.
var (
	ErrName    = errors.New("no such word")
	ErrValue   = errors.New("bad value")
	ErrContent = errors.New("fails the on-board content check")
)

// Table is one cooler's lookup table. It is a plain value: assigning copies it
// and == compares it. It is not safe for concurrent change.
type Table struct {
	Side  sensor.Side  // whose sensors the counts refer to
	Words [Size]uint32 // as in memory, indexed by Word
}

// Flight returns the table that a cooler was launched with (MA-002 §A1.2).
func Flight(side sensor.Side) Table {
	t := Table{Side: side}
	for w := range Word(Size) {
		t.Words[w] = t.encode(w, definitions[w].flight[min(side, sensor.Redundant)])
	}
	return t
}

// Operational returns [Flight] with bad-bed detection set for its own powers.
//
// MA-002 §8.5.5 has ground set the heat-up limits to what a sound bed reaches in
// the shortest phase that is judged. The launch values, 330 K and 7.58 bar after
// 390 s, are the nominal ones of a cooler with twice the heat-up power, and remove
// sound beds. These are ours: 315 K and 1 bar after 500 s.
func Operational(side sensor.Side) Table {
	t := Flight(side)
	t.Words[BadBedMinPhase] = t.encode(BadBedMinPhase, 500)
	t.Words[BadBedHeatupTemperature] = t.encode(BadBedHeatupTemperature, 315)
	t.Words[BadBedHeatupPressure] = t.encode(BadBedHeatupPressure, 1)
	return t
}

// String returns the word's name in the manual, such as "POWER_HEATUP_BEDS+2".
func (w Word) String() string {
	if w >= Size {
		return "word " + strconv.Itoa(int(w))
	}
	return definitions[w].name
}

// Format returns the word's unit and scaling, or the zero Format past the end
// of the table.
func (w Word) Format() Format {
	if w >= Size {
		return Format{}
	}
	return definitions[w].Format
}

// Value returns a word in its engineering unit, or NaN past the end of the
// table. A count above full scale reads as full scale.
func (t *Table) Value(w Word) float64 {
	if w >= Size {
		return math.NaN()
	}
	f, raw := &definitions[w].Format, t.Words[w]
	switch f.Encoding {
	case Count:
		return t.Side.Value(f.Channel, uint16(min(raw, sensor.FullScale)))
	case CountDelta:
		return t.Side.Value(f.Channel, uint16(min(raw, sensor.FullScale))) - t.Side.Value(f.Channel, 0)
	}
	return t.number(w)
}

// number is Value for a word that is not a sensor's count.
func (t *Table) number(w Word) float64 {
	if definitions[w].Encoding == Signed {
		return float64(int32(t.Words[w])) / definitions[w].Steps
	}
	return float64(t.Words[w]) / definitions[w].Steps
}

// Duration returns a word that holds a time, and 0 for any other.
func (t *Table) Duration(w Word) time.Duration {
	switch w.Format().Unit {
	case "s":
		return time.Duration(t.Words[w]) * (time.Second / 2)
	case "ns":
		return time.Duration(t.Words[w] / 2)
	}
	return 0
}

// Enabled reports whether all the functions in f are on.
func (t *Table) Enabled(f Function) bool { return Function(t.Words[AutoFunctions])&f == f }

// Enable switches the functions in f on or off.
func (t *Table) Enable(f Function, on bool) {
	t.Words[AutoFunctions] &^= uint32(f)
	if on {
		t.Words[AutoFunctions] |= uint32(f)
	}
}

// Range returns the lowest and highest value that a word can hold.
func (t *Table) Range(w Word) (low, high float64) {
	f := w.Format()
	switch {
	case f.Encoding == Count:
		return t.Side.Range(f.Channel)
	case f.Encoding == CountDelta:
		low, high = t.Side.Range(f.Channel)
		return 0, high - low
	case f.Encoding == Signed:
		return math.MinInt32 / f.Steps, math.MaxInt32 / f.Steps
	}
	return 0, math.MaxUint32 / f.Steps
}

// Set stores a value, given in the word's engineering unit, rounded to the
// nearest step or count. A value that the word cannot hold wraps [ErrValue]
// and changes nothing. Set does not apply [Table.Check], so that a test can
// build a table that the cooler will object to.
func (t *Table) Set(w Word, value float64) error {
	if w >= Size {
		return fmt.Errorf("lut: %w: position %d, want 0 to %d", ErrName, w, Size-1)
	}
	if err := t.set(w, value); err != nil {
		return fmt.Errorf("lut: %w", err)
	}
	return nil
}

func (t *Table) set(w Word, value float64) error {
	low, high := t.Range(w)
	if !(low <= value && value <= high) {
		return fmt.Errorf("%w: %v is %v, want %.10g to %s", ErrValue, w, value, low, withUnit(high, w))
	}
	t.Words[w] = t.encode(w, value)
	return nil
}

func withUnit(value float64, w Word) string {
	text := strconv.FormatFloat(value, 'g', 10, 64)
	if unit := w.Format().Unit; unit != "" {
		return text + " " + unit
	}
	return text
}

func (t *Table) encode(w Word, value float64) uint32 {
	f := w.Format()
	switch f.Encoding {
	case Count:
		return uint32(t.Side.Count(f.Channel, value))
	case CountDelta:
		return uint32(t.Side.Count(f.Channel, value+t.Side.Value(f.Channel, 0)))
	}
	return uint32(int64(math.Round(value * f.Steps)))
}

// A shell thermometer is a platinum resistor. This is the chord of its curve
// through the ends of the range in MA-002 Figure A3-29.
const (
	shellLowOhms, shellLowKelvin   = 78.8, 219.33
	shellHighOhms, shellHighKelvin = 139, 375.4
)

// Reading converts a count as the on-board software does, by the table's own
// calibration words, so that a wrong coefficient misleads it. Those words cover
// T3 to T7, T30, the beds' thermocouples and shells, three supplies and the
// currents of H7, H31 and H32. Other channels follow [sensor.Side.Value].
func (t *Table) Reading(c sensor.Channel, count uint16) float64 {
	n := float64(count)
	part := n / sensor.FullScale
	switch c {
	case sensor.T3, sensor.T4, sensor.T5, sensor.T6, sensor.T7:
		return t.cernox(int(c-sensor.T3), n)
	case sensor.T30:
		return t.cernox(len(thermometers)-1, n)
	case sensor.T20, sensor.T21, sensor.T22, sensor.T23, sensor.T24, sensor.T25:
		return (part*t.number(ThermocoupleSpan) - t.number(ThermocoupleOffset)) / sensor.TypeKSlope
	case sensor.T15, sensor.T16, sensor.T26, sensor.T27, sensor.T28, sensor.T29:
		r := part*t.number(ShellFullOhms) + (1-part)*t.number(ShellZeroOhms)
		return shellLowKelvin + (r-shellLowOhms)*((shellHighKelvin-shellLowKelvin)/(shellHighOhms-shellLowOhms))
	case sensor.V28:
		return n / t.number(CountsPerVolt28)
	case sensor.V12:
		return n / t.number(CountsPerVolt12)
	case sensor.V31:
		return n / t.number(CountsPerVolt31)
	case sensor.IH7:
		return part*t.number(H7Gain) + t.number(H7Offset)
	case sensor.IH31:
		return part*t.number(H31Gain) + t.number(H31Offset)
	case sensor.IH32:
		return part*t.number(H32Gain) + t.number(H32Offset)
	}
	return t.Side.Value(c, count)
}

func (t *Table) cernox(thermometer int, count float64) float64 {
	var room [12]float64
	k := room[:len(cernox.Flight[0][thermometer])]
	for i := range k {
		k[i] = t.number(thermometers[thermometer].first.At(i))
	}
	return cernox.Kelvin(k, count)
}
