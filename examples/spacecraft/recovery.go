package spacecraft

import (
	"fmt"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

// EventSignal is the TM(5,1) with which the stand-in for the ACC tells that CIR or
// SIR was raised. Its parameters are the [fdir.Signal]. The event is ours.
const EventSignal uint16 = 2

// attitude is what the CDMS knows of the ACC by hardware lines.
type attitude struct {
	side          fdir.Side // of its processor
	reconfiguring bool      // AIR is raised
}

// buildFDIR gives the failure manager its hold on the rest of the spacecraft.
func (s *Spacecraft) buildFDIR() (err error) {
	s.platform.s, s.health.s = s, s
	s.platform.declare(&s.design.fdir)
	s.health.declare(&s.design.fdir)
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
		Shed:   s.shed,
		Reset:  s.reset,
		Unit:   s.platform.apply,
		Signal: s.signal,
	}
	if s.FDIR, err = fdir.New(cfg); err != nil {
		return err
	}
	// After a restart the bus is already as it was saved.
	s.attitude.side = s.FDIR.Status().Processors[fdir.ACC].Side
	s.platform.power.UnitState, _ = s.FDIR.Unit(s.platform.power.id)
	s.nextReading = s.now + 2*pus.Second

	s.app.HandleFunction(fdir.Function, s.FDIR)
	s.Hub.Subscribe(s.FDIR, pus.ObserverFunc(s.hear))
	s.Router.Attach(s.acc().APID(), pus.ReceiverFunc(s.toACC))
	return nil
}

func (s *Spacecraft) acc() *Instrument { return s.Instruments[0] }

// hear passes on the events of the CDMS that start a recovery.
func (s *Spacecraft) hear(tm pus.TM) {
	if tm.APID != CDMS || !tm.IsEvent() {
		return
	}
	e, _ := pus.ParseEvent(tm)
	s.health.hear(e)
	if key := s.EntryFor(eat.Key{APID: CDMS, Event: e.ID}); key.Event != e.ID {
		tm.Data = append(pus.AppendWords(nil, key.Event), tm.Data[2:]...)
		s.Actions.Observe(tm)
	}
}

// supervise follows the bus's tick. It gives the manager its inputs.
func (s *Spacecraft) supervise(now pus.Time) {
	if len(s.switching.orders) > 0 || s.health.lost != 0 {
		s.switching.settle(now)
		s.health.settle()
	}
	if now < s.nextReading {
		return
	}
	s.nextReading = now + pus.Second
	s.FDIR.ACCHears(s.acc().sides[0].hears || s.acc().sides[1].hears)
	s.health.read()
	s.platform.read(now)
}

func (s *Spacecraft) enterMode(runTimeline bool) {
	if runTimeline {
		s.Timeline.Start()
	} else {
		s.Timeline.Stop()
	}
	survival := s.FDIR.Mode() == fdir.Survival
	if survival {
		s.Bus.SelectSurvivalSide()
	}
	// Only on a change, which leaves ground's own choice of heater control alone.
	if survival != s.inSurvival {
		s.inSurvival = survival
		s.Thermal.SetSurvival(survival)
	}
}

// reset leaves the packet counts running, so that ground can tell a reset from lost
// telemetry.
func (s *Spacecraft) reset(computer fdir.Computer, side fdir.Side) {
	if computer == fdir.ACC {
		s.resetACC(side)
		return
	}
	for _, component := range []interface{ Reset() }{
		s.Procedures, s.Timeline, s.Actions, &s.switching, s.Router, s.Bus, s.Clock, s.science, s.Monitor, s.Thermal, s.sampler,
	} {
		component.Reset()
	}
	s.resetRadio()
	s.nextCount = 0
}

func (s *Spacecraft) resetACC(side fdir.Side) {
	acc := s.acc()
	if side != s.attitude.side {
		s.attitude.side = side
		s.useTerminal(acc.design.bus.Addresses, side)
	}
	acc.sides[acc.Side()].restart()
}

// useTerminal moves the bus to one side of a unit, unless that side is invalid or
// dead: only ground takes those marks away (REQ-0150, REQ-0152).
func (s *Spacecraft) useTerminal(addresses []mil1553.Address, side fdir.Side) {
	if s.Bus.Flags(addresses[side]).Has(mil1553.Alive | mil1553.Valid) {
		// The addresses are the bus's own.
		_ = s.Bus.Configure(addresses[side], mil1553.On, 0)
		_ = s.Bus.Configure(addresses[1-side], 0, mil1553.On)
	}
}

// signal takes each line to the other computer (SP-0209 GED-004, GED-006).
func (s *Spacecraft) signal(line fdir.Signal, raised bool) {
	if line == fdir.AIR {
		s.attitude.reconfiguring = raised
	} else if raised {
		_ = s.acc().raise(pus.Event{Severity: pus.Info, ID: EventSignal, Params: uint64(line)}) // unless it is not running
	}
}

var errReconfiguring = fmt.Errorf("spacecraft: %w: the ACC is reconfiguring", pus.ErrFull)

// toACC keeps the ACC's commands waiting for as long as AIR says that it is away.
func (s *Spacecraft) toACC(packet []byte) error {
	if s.attitude.reconfiguring {
		return errReconfiguring
	}
	return s.Bus.Receive(packet)
}

func (s *Spacecraft) shed() {
	s.Power.Shed()
	// Silent terminals that are still marked on would be a level 3 alarm.
	for _, u := range s.Units() {
		for _, rt := range u.Addresses {
			if isPayload(u) {
				_ = s.Bus.Configure(rt, 0, mil1553.On) // the address is the bus's own
			}
		}
	}
	s.markAllOff()
}
