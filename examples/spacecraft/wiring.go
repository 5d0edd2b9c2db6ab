package spacecraft

import (
	"errors"
	"slices"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/pus/route"
)

// modeProcedure makes the instruments safe on entry to a mode (TN-1072 §3.2).
const modeProcedure obcp.ID = 1

// maxWait is half the time that PACS_SAFE gives PACS to answer.
const maxWait = 5 * time.Second

// buildPackets makes the ways in and out of the CDMS.
func (s *Spacecraft) buildPackets() (err error) {
	if s.Hub, err = pus.NewHub(pus.HubConfig{Out: pus.ReceiverFunc(s.downlink)}); err != nil {
		return err
	}
	if s.Clock, err = clock.New(clock.Config{Out: s.Hub, Destinations: s.destinations()}); err != nil {
		return err
	}
	if s.app, err = pus.NewApp(pus.AppConfig{APID: CDMS, Out: s.Hub, Clock: s.Clock, OnFailure: s.failed}); err != nil {
		return err
	}
	s.Router, err = route.New(route.Config{APID: CDMS, Reports: s.app, Rate: 1024, MaxQueued: 1024, MaxWait: maxWait, OnRelease: s.released, OnFailure: s.failed})
	if err != nil {
		return err
	}
	s.Hub.Subscribe(pus.ObserverFunc(s.observe))
	s.switching.s = s
	s.Router.Attach(CDMS, &s.switching)
	s.Clock.Connect(s.app, s.Router.Port(pus.SourceRoutine))
	s.app.HandleService(clock.Service, s.Clock)
	s.app.HandleActivity(route.Function, route.Activity, s.Router)
	return nil
}

func (s *Spacecraft) buildPower() (err error) {
	cfg := pcdu.Config{Reports: s.app, Gangs: s.design.gangs}
	for _, l := range s.design.lines {
		cfg.LCLs = append(cfg.LCLs, pcdu.LCL{
			ID: l.lcl, Name: l.name, Limit: 5.5, Essential: l.use == essential,
			On:    l.use >= launch || l.use == nominal && !s.cfg.Launch,
			Draws: []pcdu.Draw{pcdu.Watts(l.watts)},
			Loads: []pcdu.Load{pcdu.LoadFunc(func(on bool) { s.switched(l.lcl, on) })},
		})
	}
	if s.Power, err = pcdu.New(cfg); err != nil {
		return err
	}
	s.app.HandleFunction(pcdu.Function, s.Power)
	// The units are built next, running or not as their lines say.
	return s.load("pcdu", s.Power)
}

func (s *Spacecraft) buildUnits() error {
	s.Medium = &mil1553.SimBus{}
	for _, d := range s.design.instruments {
		unit, err := newInstrument(s, d)
		if err != nil {
			return err
		}
		s.Instruments, s.processors = append(s.Instruments, unit), append(s.processors, unit.sides[:]...)
	}
	for _, rt := range powerTerminals {
		t, _ := mil1553.NewTerminal(mil1553.TerminalConfig{OnWords: s.switching.arrive}) // the defaults are valid
		if err := s.Medium.Attach(rt, t); err != nil {
			return err
		}
	}
	if s.design.cooler == nil {
		return nil
	}
	var err error
	s.Cooler, err = newCooler(s)
	return err
}

func (s *Spacecraft) terminal(rt mil1553.Address, unit string, software pus.Receiver) (*mil1553.Terminal, error) {
	t, err := mil1553.NewTerminal(mil1553.TerminalConfig{Out: s.deliveries(unit, software)})
	if err != nil {
		return nil, err
	}
	return t, s.Medium.Attach(rt, t)
}

// Units describes what is on the bus.
func (s *Spacecraft) Units() []mil1553.Unit {
	units := []mil1553.Unit{powerInterface()}
	for _, d := range s.design.instruments {
		units = append(units, d.bus)
	}
	if s.design.cooler != nil {
		units = append(units, *s.design.cooler)
	}
	return units
}

func (s *Spacecraft) buildBus() (err error) {
	units := s.Units()
	for i := range units {
		units[i].Off = s.cfg.Launch && isPayload(units[i])
	}
	s.Bus, err = mil1553.New(mil1553.Config{
		Bus: s.Medium, Units: units, Reports: s.app, Clock: s.Clock, Window: Step, OnFailure: s.undelivered,
		// The bus must not repeat a packet because the downlink refused it.
		Out:        pus.ReceiverFunc(func(packet []byte) error { _ = s.Hub.Receive(packet); return nil }),
		MayRecover: func() bool { return s.FDIR.Permits(fdir.BusFailure) },
		OnAlarm:    func(mil1553.Cause) { _ = s.FDIR.Raise(fdir.CDMUFault) },
	})
	if err != nil {
		return err
	}
	for _, apid := range s.destinations() {
		s.Router.Attach(apid, s.Bus)
	}
	s.app.HandleFunction(mil1553.Function, s.Bus)
	return nil
}

// undelivered hears of a command that was given up after the router.
func (s *Spacecraft) undelivered(ref pus.Ref, err error) {
	s.failed(ref, err)
	s.Timeline.Undelivered(ref, err)
}

func (s *Spacecraft) destinations() (apids []pus.APID) {
	for _, u := range s.Units() {
		apids = append(apids, u.APIDs...)
	}
	return apids
}

// buildOperations makes the timeline, the event/action table and the procedures.
func (s *Spacecraft) buildOperations() error {
	var errs [3]error
	s.Timeline, errs[0] = mtl.New(mtl.Config{
		Commands: s.Router.Port(pus.SourceTimeline), Reports: s.app, Clock: s.Clock,
		APID: CDMS, Destinations: s.destinations(),
		Tolerance: time.Second - Step, // a terminal takes a command in the tick after the bus does
		OnHold:    func(subschedule uint16) { s.Procedures.StopOwned(subschedule) },
	})
	s.Actions, errs[1] = eat.New(eat.Config{
		Commands: s.Router.Port(pus.SourceFDIR), Reports: s.app,
		Entries: merge(s.design.entries, s.cfg.Entries, func(e eat.Entry) eat.Key { return e.Key }),
	})
	s.Procedures, errs[2] = obcp.New(obcp.Config{
		Commands: s.Router.Port(pus.SourceProcedure), Reports: s.app, Pool: s.Pool, OnStep: s.stepped, Owner: s.Timeline.Delivering,
		Procedures: merge(s.design.procedures, s.cfg.Procedures, func(p obcp.Procedure) obcp.ID { return p.ID }),
	})
	s.app.HandleService(mtl.Service, s.Timeline)
	s.app.HandleService(eat.Service, s.Actions)
	s.app.HandleService(obcp.Service, s.Procedures)
	s.Hub.Subscribe(s.Actions, s.Procedures)
	return errors.Join(errs[:]...)
}

// merge returns base and more, without the items of base that more replaces.
func merge[T any, K comparable](base, more []T, key func(T) K) []T {
	return append(slices.DeleteFunc(base, func(b T) bool {
		return slices.ContainsFunc(more, func(m T) bool { return key(m) == key(b) })
	}), more...)
}
