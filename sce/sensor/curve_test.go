package sensor

import (
	"math"
	"testing"
)

func TestTheSegmentIsTheLastKnotAboveTheValue(t *testing.T) {
	for side := range curves {
		for c := range curves[side] {
			k := &curves[side][c]
			if k.knots == nil {
				continue
			}
			values := []float64{math.NaN(), math.Inf(1), math.Inf(-1), 0, -1, 1e-300}
			for _, knot := range k.knots {
				values = append(values, knot, math.Nextafter(knot, 0), math.Nextafter(knot, 1e9), knot*1.003)
			}
			for _, value := range values {
				want := 0
				for i, knot := range k.knots {
					if knot > value {
						want = i
					}
				}
				if got := k.segment(value); got != want {
					t.Fatalf("%v of side %d at %v: segment %d, want %d", Channel(c), side, value, got, want)
				}
			}
		}
	}
}
