package sensor_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/sce/sensor"
)

func Example() {
	count := sensor.Nominal.Count(sensor.P7, 30)
	fmt.Printf("%v: count %d is %.2f %s\n", sensor.P7, count, sensor.Nominal.Value(sensor.P7, count), sensor.P7.Unit())
	fmt.Println("colder reads higher:", sensor.Nominal.Count(sensor.T7, 18) > sensor.Nominal.Count(sensor.T7, 22))
	// Output:
	// P7: count 28069 is 30.00 bar
	// colder reads higher: true
}

func TestEveryCountComesBackAndCurvesAreMonotonic(t *testing.T) {
	for _, side := range []sensor.Side{sensor.Nominal, sensor.Redundant} {
		for c := range sensor.Channel(sensor.NumChannels) {
			for n := range sensor.FullScale + 1 {
				v := side.Value(c, uint16(n))
				if got := side.Count(c, v); int(got) != n {
					t.Fatalf("%v %v: count %d comes back as %d", side, c, n, got)
				}
				if n > 0 && v < side.Value(c, uint16(n-1)) != falling(c) {
					t.Fatalf("%v %v turns round at count %d", side, c, n)
				}
			}
		}
	}
}

// The coefficients come from appendix 1 and these ranges from appendix 3, so
// their agreement shows that the laws are read rightly.
func TestFigureA329Ranges(t *testing.T) {
	for _, c := range []struct {
		side      sensor.Side
		channel   sensor.Channel
		low, high float64
		within    float64
	}{
		{sensor.Nominal, sensor.T5, 8.9, 30, 0.02}, {sensor.Redundant, sensor.T5, 6.9, 27, 0.02},
		{sensor.Nominal, sensor.T6, 15.8, 48, 0.02}, {sensor.Redundant, sensor.T6, 12.3, 39, 0.05},
		{sensor.Nominal, sensor.T30, 15.4, 250, 0.06}, {sensor.Redundant, sensor.T7, 10.1, 187, 0.06},
		{sensor.Nominal, sensor.T1, 5, 180, 1e-6}, {sensor.Redundant, sensor.T12, 51, 500, 1e-6},
		{sensor.Nominal, sensor.P8, -0.006928571, 3.457356807, 1e-9}, {sensor.Redundant, sensor.T17, 239.097, 396.015, 1e-9},
	} {
		low, high := c.side.Range(c.channel)
		assert.InEpsilon(t, c.low, low, c.within, "%v %v", c.side, c.channel)
		assert.InEpsilon(t, c.high, high, c.within, "%v %v", c.side, c.channel)
	}
}

func TestCountSaturates(t *testing.T) {
	for value, want := range map[float64][2]uint16{math.Inf(1): {0, 0xFFFF}, 1e9: {0, 0xFFFF}, -5: {0xFFFF, 0}, math.Inf(-1): {0xFFFF, 0}} {
		assert.Equal(t, want, [2]uint16{sensor.Nominal.Count(sensor.T7, value), sensor.Nominal.Count(sensor.P1, value)}, value)
	}
	assert.Zero(t, sensor.Nominal.Count(sensor.T7, math.NaN()))
}

func TestFigureA334Drives(t *testing.T) {
	for dac, line := range map[sensor.DAC][2]float64{
		sensor.BedDAC: {28.1, -0.006862}, sensor.StageDAC: {40.2, -0.00981685}, sensor.StorageDAC: {15, -0.003663},
	} {
		for code := range uint16(sensor.DACOff + 1) {
			if math.Abs(line[0]+line[1]*float64(code)-dac.Volts(code)) > 2e-4 || dac.Code(dac.Volts(code)) != code {
				t.Fatalf("drive %d, code %d: %v V", dac, code, dac.Volts(code))
			}
		}
		assert.Equal(t, [2]uint16{sensor.DACOff, 0}, [2]uint16{dac.Code(-1), dac.Code(99)})
	}
}

func TestNames(t *testing.T) {
	assert.Equal(t, "T18 T20 T30 P8 V28 Cal2", fmt.Sprint(sensor.T18, sensor.T20, sensor.T30, sensor.P8, sensor.V28, sensor.Cal2))
}

func BenchmarkCount(b *testing.B) {
	for _, c := range []sensor.Channel{sensor.P7, sensor.T5} {
		b.Run(c.String(), func(b *testing.B) {
			for b.Loop() {
				sensor.Nominal.Count(c, 18.05)
			}
		})
	}
}

// The count falls as the value rises for the Cernox thermometers, whose resistance
// drops as they warm, and for the negative supply.
func falling(c sensor.Channel) bool {
	return c <= sensor.T12 || c == sensor.T30 || c == sensor.VMinus15
}
