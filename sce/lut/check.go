package lut

import (
	"errors"
	"fmt"
	"math"

	"github.com/lagrange/lagrange/sce/sensor"
)

// contentChecks is MA-002 Table 8-28: n words from first must lie between low
// and high, raw, or they take the fallback, in engineering units.
var contentChecks = [...]struct {
	first     Word
	n         int
	low, high uint32
	fallback  float64
}{
	{SoftwareAddress, 1, 0x80000000, 0x8007FFFF, 0x80002000},
	{Checksum1Address, 1, 0x80000000, 0x8003FFFF, 0x80001000},
	// The printed fallback, 0x80005000, fails this very check; this is the flight value.
	{ChecksumNAddress, 1, 0x80040000, 0x8007FFFF, 0x80070000},
	{TemperatureSamples, 41, 0, 0x7F, 0x7F},
	{OpenLoopResistance, 1, 1, math.MaxUint32, 1.55},
	{OpenLoopSamples, 1, 1, math.MaxUint32, 10000},
	{FixedLineOhms, 6, 1, math.MaxUint32, 5.42},
	{VariableHeaterOhms, 6, 1, math.MaxUint32, 5.3},
	{H7Ohms, 1, 1, math.MaxUint32, 15},
	{H31Ohms, 2, 1, math.MaxUint32, 144},
	{CountsPerVolt31, 1, 1, math.MaxUint32, 1310.7},
	{CountsPerVolt28, 1, 1, math.MaxUint32, 2184.5},
	{CountsPerVolt12, 1, 1, math.MaxUint32, 3276.75},
}

// Check tells beforehand what the cooler would object to. The error wraps
// [ErrContent] and has one line for each word at fault.
func (t *Table) Check() error {
	scratch := *t
	return scratch.Repair()
}

// Repair does what the cooler does with a table it has loaded (MA-002 Table
// 8-28): it gives each word that is out of range its fallback. The error is
// that of [Table.Check], and stands for the flag "Lookup Table Bad Content".
// Too many [DiscardedSamples] are reported, but have no fallback.
func (t *Table) Repair() error {
	var faults []error
	for _, c := range contentChecks {
		for w := c.first; w < c.first.At(c.n); w++ {
			if raw := t.Words[w]; raw < c.low || raw > c.high {
				found := t.text(w)
				t.Words[w] = t.encode(w, c.fallback)
				faults = append(faults, fmt.Errorf("lut: %v is %s, which %w; the cooler uses %s", w, found, ErrContent, t.text(w)))
			}
		}
	}
	for bed := range 6 {
		for _, w := range [...]Word{TemperatureSamples.At(int(sensor.T20) + bed), PressureSamples.At(bed)} {
			if t.Words[DiscardedSamples] >= t.Words[w] {
				faults = append(faults, fmt.Errorf("lut: %v is %d, which %w; want less than %v, %d",
					DiscardedSamples, t.Words[DiscardedSamples], ErrContent, w, t.Words[w]))
			}
		}
	}
	return errors.Join(faults...)
}
