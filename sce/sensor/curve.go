package sensor

import "math"

// FullScale is the highest count of the ADC.
const FullScale = 0xFFFF

// A bent curve is stored as straight segments, as a ground database stores it.
// 255 segments of 257 counts cover the scale exactly.
const (
	segments    = 255
	segmentSpan = FullScale / segments
)

// curve is a straight line, or, with knots, a falling chain of segments.
type curve struct {
	zero, perCount, perValue float64
	knots                    *[segments + 1]float64
	// starts has, for each band of values from the top one down, the last knot above it.
	starts []uint8
	top    int
}

// band numbers the positive values in their order, 64 to each doubling.
func band(value float64) int { return int(int64(math.Float64bits(value)) >> 46) }

// segment returns the last knot above the value, or 0.
func (k *curve) segment(value float64) (i int) {
	if value > 0 && value < k.knots[0] {
		i = int(k.starts[min(k.top-band(value), len(k.starts)-1)])
	}
	for i < segments && k.knots[i+1] > value {
		i++
	}
	return i
}

func line(zero, full float64) curve {
	return curve{zero: zero, perCount: (full - zero) / FullScale, perValue: FullScale / (full - zero)}
}

func sampled(f func(count float64) float64) curve {
	var knots [segments + 1]float64
	for i := range knots {
		// Rounding hides the last bit of Log and Exp, which differs between processors.
		knots[i] = math.Round(f(float64(i*segmentSpan))*1e6) / 1e6
	}
	k := curve{knots: &knots, top: band(knots[0]), starts: []uint8{0}}
	for i := 1; i <= segments && knots[i] > 0; i++ {
		for len(k.starts) <= k.top-band(knots[i]) {
			k.starts = append(k.starts, uint8(i-1))
		}
	}
	return k
}

func (s Side) curve(c Channel) *curve {
	return &curves[min(s, Redundant)][min(c, Cal2)]
}

// Value returns what a count means, in the channel's [Channel.Unit].
func (s Side) Value(c Channel, count uint16) float64 {
	k := s.curve(c)
	if k.knots == nil {
		return k.zero + float64(k.perCount*float64(count))
	}
	i := min(int(count)/segmentSpan, segments-1)
	part := float64(int(count)-i*segmentSpan) / segmentSpan
	return k.knots[i] + float64((k.knots[i+1]-k.knots[i])*part)
}

// Count returns the count nearest to a value. Like the ADC it saturates
// outside the channel's range. NaN gives 0.
func (s Side) Count(c Channel, value float64) uint16 {
	k := s.curve(c)
	if k.knots == nil {
		return nearest((value-k.zero)*k.perValue, FullScale)
	}
	i := k.segment(value)
	if i == segments {
		return FullScale
	}
	part := (k.knots[i] - value) / (k.knots[i] - k.knots[i+1])
	return nearest((float64(i)+part)*segmentSpan, FullScale)
}

// Range returns the lowest and highest value that the channel can read.
func (s Side) Range(c Channel) (low, high float64) {
	a, b := s.Value(c, 0), s.Value(c, FullScale)
	return min(a, b), max(a, b)
}

// Knots returns the counts between which [Side.Value] is a straight line, in
// rising order. They are the points of the curve in a ground database.
func (s Side) Knots(c Channel) []uint16 {
	if s.curve(c).knots == nil {
		return []uint16{0, FullScale}
	}
	counts := make([]uint16, segments+1)
	for i := range counts {
		counts[i] = uint16(i * segmentSpan)
	}
	return counts
}

func nearest(x float64, top uint16) uint16 {
	switch {
	case x >= float64(top):
		return top
	case x > 0:
		return uint16(float64(x) + 0.5)
	}
	return 0
}

// DAC is one kind of variable heater drive. Its code has 12 bits and is
// inverted: 0 gives the full voltage and [DACOff] gives none (MA-002 Figure
// A3-34).
type DAC uint8

// The drives.
const (
	BedDAC     DAC = iota // H11 to H16, up to 28.1 V
	StorageDAC            // H7, up to 15 V
	StageDAC              // H31 and H32, up to 40.2 V
)

// DACOff is the code that puts no voltage on a heater.
const DACOff = 0xFFF

var dacFullVolts = [...]float64{BedDAC: 28.1, StorageDAC: 15, StageDAC: 40.2}

// Volts returns the voltage that a code asks for.
func (d DAC) Volts(code uint16) float64 {
	return dacFullVolts[min(d, StageDAC)] * float64(DACOff-min(code, DACOff)) / DACOff
}

// Code returns the code nearest to a voltage, saturating at both ends.
func (d DAC) Code(volts float64) uint16 {
	return DACOff - nearest(volts/dacFullVolts[min(d, StageDAC)]*DACOff, DACOff)
}
