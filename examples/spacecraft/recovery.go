package spacecraft

import (
	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

// buildFDIR gives the failure manager its hold on the rest of the spacecraft.
func (s *Spacecraft) buildFDIR() (err error) {
	cfg := s.design.fdir
	cfg.Reports, cfg.Commands, cfg.Memory, cfg.Clock = s.app, s.Router.Port(pus.SourceFDIR), s.Memory, s.Clock
	if !s.cfg.Launch {
		cfg.Start = fdir.Nominal
	}
	cfg.Actions = fdir.Actions{
		Timeline: s.enterMode,
		Autonomy: func(a fdir.Autonomy) { _ = s.Actions.SetAutonomy(eat.Autonomy(a)) }, // the numbers agree
		Payload: func(fdir.Mode) {
			start := obcp.Start(modeProcedure).To(CDMS)
			if _, err := cfg.Commands.Send(start); err != nil {
				pus.Failure(profile.Ref(start), err).SendTo(s.app)
			}
		},
		Shed: s.shed,
		Reset: func(computer fdir.Computer, _ fdir.Side) {
			if computer == fdir.CDMU {
				s.resetProcessor()
			}
		},
	}
	if s.FDIR, err = fdir.New(cfg); err != nil {
		return err
	}
	s.app.HandleFunction(fdir.Function, s.FDIR)
	s.Hub.Subscribe(s.FDIR)
	s.tickers = append(s.tickers, s.watchACC())
	return nil
}

func (s *Spacecraft) enterMode(runTimeline bool) {
	if runTimeline {
		s.Timeline.Start()
	} else {
		s.Timeline.Stop()
	}
	// Only on a change, which leaves ground's own choice of heater control alone.
	if survival := s.FDIR.Mode() == fdir.Survival; survival != s.inSurvival {
		s.inSurvival = survival
		s.Thermal.SetSurvival(survival)
	}
}

// resetProcessor leaves the application's packet counts running, so that ground
// can tell a reset from lost telemetry.
func (s *Spacecraft) resetProcessor() {
	for _, component := range []interface{ Reset() }{
		s.Procedures, s.Timeline, s.Actions, s.Router, s.Bus, s.Clock, s.science, s.Monitor, s.Thermal, s.sampler,
	} {
		component.Reset()
	}
}

func (s *Spacecraft) shed() {
	s.Power.Shed()
	s.Bus.ResetToSurvival()
	// Silent terminals that are still marked on would be a level 3 alarm.
	for _, u := range s.Units() {
		for _, rt := range u.Addresses {
			if !u.Vital {
				_ = s.Bus.Configure(rt, 0, mil1553.On) // the address is the bus's own
			}
		}
	}
	s.markAllOff()
}

// watchACC tells the manager each second whether the ACC still hears the bus.
func (s *Spacecraft) watchACC() tickFunc {
	acc, next := s.Instruments[0], s.now+2*pus.Second
	return func(now pus.Time) {
		if now >= next {
			next = now + pus.Second
			s.FDIR.ACCHears(acc.sides[0].hears || acc.sides[1].hears)
		}
	}
}
