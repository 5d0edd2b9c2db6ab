package sorption

import "math"

// The cold parts are copper, whose heat capacity falls as T³ below debyeK.
const (
	copperJKgK = 385
	debyeK     = 77
	debyeK4    = debyeK * debyeK * debyeK * debyeK
)

// metal is a cold part at one temperature.
type metal struct {
	warmJK                 float64
	tempK, joules, slopeJK float64
}

func newMetal(kg, tempK float64) metal {
	m := metal{warmJK: kg * copperJKgK}
	m.set(tempK)
	return m
}

// at returns the energy and the heat capacity at a temperature.
func (m *metal) at(tempK float64) (joules, slopeJK float64) {
	cube := tempK * tempK * tempK
	sum := cube*tempK + debyeK4
	root := math.Sqrt(math.Sqrt(sum))
	return m.warmJK * (root - debyeK), m.warmJK * cube * root / sum
}

func (m *metal) set(tempK float64) {
	m.tempK = tempK
	m.joules, m.slopeJK = m.at(tempK)
}

// settle finds the temperature at which energy + jk·T equals joules. The left
// side is convex, so Newton's method converges from anywhere.
func (m *metal) settle(joules, jk float64) {
	for range 50 {
		step := (m.joules + jk*m.tempK - joules) / (m.slopeJK + jk)
		m.set(larger(m.tempK-step, 1))
		if math.Abs(step) < 1e-4 {
			return
		}
	}
}

// link is heat exchange over one step: a part that ends at T gains joules - jk·T.
type link struct{ joules, jk float64 }

func (l link) gain(tempK float64) float64 { return l.joules - l.jk*tempK }
func (l link) plus(o link) link           { return link{l.joules + o.joules, l.jk + o.jk} }
func towards(tempK, jk float64) link      { return link{jk * tempK, jk} }

// through is what a neighbour sees of m across a conductance, while m has the
// exchange own. Eliminating m like this keeps a stiff pair implicit.
func (m *metal) through(jk float64, own link) link {
	share := jk / (m.slopeJK + own.jk + jk)
	return link{share * (m.slopeJK*m.tempK + own.joules), share * (m.slopeJK + own.jk)}
}

// exchange applies a link.
func (m *metal) exchange(l link) { m.settle(m.joules+l.joules, l.jk) }
