package sorption

const (
	// The spacecraft's thermal control follows the mean load with this lag, which
	// is longer than a phase, and lets the panel stray no further than maxSwingK.
	controlLagS = 1500
	maxSwingK   = 15
)

// panel is the radiator under the beds. Heat pipes keep it at one temperature,
// which each cooling bed lifts for a while (MA-002 Table 4-2). Its mean is the
// environment's.
type panel struct {
	heatJK, sinkWK float64
	meanW, aboveK  float64
}

// step takes the heat of the beds, which reaches the panel through bedsWK.
func (p *panel) step(dt, watts, bedsWK float64) {
	p.meanW += (watts - p.meanW) * dt / (controlLagS + dt)
	p.aboveK += dt * (watts - p.meanW - p.sinkWK*p.aboveK) / (p.heatJK + (p.sinkWK+bedsWK)*dt)
	p.aboveK = clamp(p.aboveK, -maxSwingK, maxSwingK)
}
