package spacecraft

import "time"

// NewImpatient returns a Herschel in Launch that bears this much silence from ground.
func NewImpatient(silence time.Duration) (*Spacecraft, error) {
	d, _ := designOf(Herschel)
	d.fdir.Outage.After = silence
	return assemble(Config{Mission: Herschel, Launch: true}, d)
}

// HoldsTheSun reports whether attitude control has all that it needs.
func (s *Spacecraft) HoldsTheSun() bool {
	p := &s.platform
	return s.acc().Status() == "running" && !p.pointing.impaired() && !(p.thrusters.On && p.thrusters.open[p.thrusters.Side] > 0)
}
