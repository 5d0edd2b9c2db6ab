package spacecraft

import "time"

// NewImpatient returns a Herschel in Launch that bears this much silence from ground.
func NewImpatient(silence time.Duration) (*Spacecraft, error) {
	d, _ := designOf(Herschel)
	d.fdir.Outage.After = silence
	return assemble(Config{Mission: Herschel, Launch: true}, d)
}
