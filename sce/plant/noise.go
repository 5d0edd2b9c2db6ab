package plant

import (
	"math"
	"math/rand/v2"

	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/sensor"
)

// disturbance is how one sensor's conversions stray, in counts.
type disturbance struct{ noise, settling float64 }

func (d *damage) disturb(c sensor.Channel) *disturbance {
	if d.disturbances[c] == (disturbance{}) {
		d.unsteady = append(d.unsteady, c)
	}
	return &d.disturbances[c]
}

// newDice has a fixed seed, so that a run repeats.
func newDice(side sensor.Side) *rand.Rand { return rand.New(rand.NewPCG(1, uint64(side))) }

func (b *board) Unsteady() []sensor.Channel { return b.damage.unsteady }

func (b *board) Sample(adc sce.Device, c sensor.Channel, counts []uint16) {
	var steady sce.Counts
	_ = b.Read(adc, &steady) // it has just succeeded
	d := b.damage.disturbances[c]
	for i := range counts {
		count := float64(steady[c]) + d.noise*b.dice.NormFloat64() + math.Ldexp(d.settling, -i)
		counts[i] = uint16(min(max(math.Round(count), 0), sensor.FullScale))
	}
}
