package spacecraft

import (
	"time"

	"github.com/lagrange/lagrange/pus"
)

// NewImpatient returns a Herschel in Launch that bears this much silence from ground.
func NewImpatient(silence time.Duration) (*Spacecraft, error) {
	d, _ := designOf(Herschel)
	d.fdir.Outage.After = silence
	return assemble(Config{Mission: Herschel, Launch: true}, d)
}

// HoldsTheSun reports whether attitude control works at the latest reading.
func (s *Spacecraft) HoldsTheSun() bool {
	p := &s.platform
	return s.now-p.controlled <= pus.Second && !(p.thrusters.On && p.thrusters.open[p.thrusters.Side] > 0)
}
