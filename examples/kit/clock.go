package kit

import (
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
)

// makeClock comes before the applications, which stamp their packets by it.
func (s *Satellite) makeClock() (err error) {
	s.Clock, err = clock.New(clock.Config{Profile: s.plan.Profile, Out: pus.ReceiverFunc(func(packet []byte) error {
		if !s.timeReports { // they have no PUS header, which surprises a tool that has not asked for them
			return nil
		}
		return s.computer.send(packet)
	})})
	return err
}

func (s *Satellite) wireClock() error {
	s.Clock.Connect(s.App, s.Router.Port(pus.SourceACC)) // a source that nothing else here has
	rate := clock.SetRate(0)
	s.App.HandleService(clock.Service, pus.HandlerFunc(func(tc pus.TC) error {
		err := s.Clock.HandleTC(tc)
		s.timeReports = s.timeReports || err == nil && tc.Subtype == rate.Subtype
		return err
	}))
	return nil
}
