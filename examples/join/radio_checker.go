package join

import (
	"github.com/lagrange/lagrange/examples/internal/watch"
	"github.com/lagrange/lagrange/fdir/bench"
)

// Delivered shows the invariant "downlink" a telecommand that is about to be executed.
// A router made with [Joint.Route] calls it.
func (j *Joint) Delivered(packet []byte) {
	if j.radio != nil {
		j.radio.Commanded(packet)
	}
}

func (j *Joint) addRadioChecker(c *bench.Catalogue, s *station) {
	c.Invariants = append(c.Invariants, bench.Invariant{Name: watch.Downlink, About: "each packet is stored or counted, and reaches ground once, in a pass"})
	c.Checkers = append(c.Checkers, func() bench.Checker {
		run, step := j.run, j.run.Scenario().Model().Step
		j.radio = watch.NewRadio(watch.RadioConfig{
			Profile: j.profile, Step: step, Elapsed: run.Elapsed, Link: s.Link, Memory: s.Memory, Plans: s.Plans,
			Restored: run.MassMemory() != nil,
			Listening: func() bool {
				began := run.Elapsed() - step
				from, _, ok := s.Passes.Next(began)
				return ok && from <= began && s.state == inPass
			},
		})
		run.Tap(bench.Tap{Downlink: j.radio.Made, Ground: j.radio.Heard})
		run.BeforeTick(j.radio.Begin)
		run.OnTick(j.radio.Tick)
		return j.radio
	})
}
