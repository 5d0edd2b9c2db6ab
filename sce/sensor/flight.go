package sensor

import (
	"math"

	"github.com/lagrange/lagrange/sce/internal/cernox"
)

// TypeKSlope is the millivolts per kelvin that we take for the beds' type K
// thermocouples, which are nearly straight over their range.
const TypeKSlope = 0.0409

// ranges holds the lowest and highest value of the sensors for which MA-002
// Figure A3-29 gives nothing more: nominal cooler, then redundant.
var ranges = [P8 + 1][2][2]float64{
	T1:  {{5, 180}, {10, 210.057}},
	T2:  {{11.5, 235}, {5, 142}},
	T8:  {{20.5, 500}, {14.2, 500}},
	T9:  {{15.5, 500}, {11.2, 400}},
	T10: {{22.72, 400}, {10.5, 400}},
	T11: {{37, 500}, {18.118, 400}},
	T12: {{45.2, 450}, {51, 500}},
	T13: {{239.19, 396.105}, {239.12, 396.033}},
	T14: {{239.15, 396.043}, {239.108, 395.822}},
	T15: {{219.336, 375.297}, {219.3, 375.257}},
	T16: {{219.356, 375.476}, {219.478, 375.723}},
	T17: {{239.24, 396.048}, {239.097, 396.015}},
	T18: {{239.154, 396.188}, {239.07, 395.703}},
	T26: {{219.305, 377.078}, {219.362, 375.218}},
	T27: {{219.322, 375.432}, {219.352, 375.396}},
	T28: {{219.32, 375.506}, {219.298, 375.422}},
	T29: {{219.3, 375.382}, {219.396, 375.478}},
	P1:  {{0.219960112, 68.95749501}, {0.288870485, 69.06755737}},
	P2:  {{0.317331865, 69.30252002}, {0.206377246, 68.99879242}},
	P3:  {{0.041316683, 68.90245554}, {0.303413365, 69.2609964}},
	P4:  {{0.275995996, 69.27499499}, {-0.027533453, 68.80609946}},
	P5:  {{0.358794795, 69.35779379}, {0.055155031, 68.99894379}},
	P6:  {{0.166096386, 69.37292369}, {0.220973753, 69.27527149}},
	P7:  {{0.482413517, 69.39863027}, {0.234221467, 69.12288827}},
	P8:  {{-0.006928571, 3.457356807}, {0.009678595, 3.466319612}},
}

// perCount holds the volts or amperes of one count (MA-002 Figure A3-34).
var perCount = [NumChannels]float64{
	V28: 0.0004578, V12: 0.000305, V5: 0.0001526, V15: 0.000305, VMinus15: -0.000305, V31: 0.000763,
	IH7: 0.01486e-3, IH31: 0.001239e-3, IH32: 0.001239e-3,
	VGain: 1, VOff: 1, Cal1: 1, Cal2: 1,
}

var curves = func() (all [2][NumChannels]curve) {
	for s := range all {
		for c := range all[s] {
			all[s][c] = flightCurve(Side(s), Channel(c))
		}
	}
	return all
}()

func flightCurve(s Side, c Channel) curve {
	switch {
	case T3 <= c && c <= T7:
		return cernoxCurve(cernox.Flight[s][c-T3])
	case c == T30:
		return cernoxCurve(cernox.Flight[s][5])
	case c <= T12:
		return cernoxCurve(powerLaw(ranges[c][s]))
	case T20 <= c && c <= T25:
		// 20 mV of scale from -1.3954 mV: words UVA and UVB of the flight tables.
		return line(-1.3954/TypeKSlope, (20-1.3954)/TypeKSlope)
	case c <= P8:
		return line(ranges[c][s][0], ranges[c][s][1])
	case IH21 <= c && c <= IH26:
		return line(0, 1.855) // Figure A3-90
	case TE1 <= c && c <= TE3:
		return line(248.74, 358.74) // Figure A3-90
	}
	return line(0, perCount[c]*FullScale)
}

func cernoxCurve(k []float64) curve {
	return sampled(func(count float64) float64 { return cernox.Kelvin(k, count) })
}

// powerLaw fits the law of T7, behind the same amplifier, through the ends of
// a range.
func powerLaw(kelvin [2]float64) []float64 {
	const span, least = 4400, 122
	b := math.Log(kelvin[1]/kelvin[0]) / math.Log((span+least)/float64(least))
	return []float64{span, least, math.Log(kelvin[1]) + b*math.Log(least), b}
}
