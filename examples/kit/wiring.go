package kit

import (
	"maps"
	"slices"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/join"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/modes"
	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/hk"
	"github.com/lagrange/lagrange/pus/route"
)

func newSatellite(p *plan, run *bench.Run) (bench.Subject, error) {
	s := &Satellite{plan: p, run: run, joint: join.New(run), now: run.Origin(), faulty: make([]bool, len(p.Faults))}
	for _, wire := range []func() error{
		s.makeClock, s.wireUnits, s.wireClock, s.wireModes, s.wirePower, s.wirePool, s.wireTables, s.wireProcedures, s.wireCommands, s.wireRadio, s.restore, s.fillCatalogue,
	} {
		if err := wire(); err != nil {
			return nil, err
		}
	}
	// An event that a monitor raises has its action delivered in the same tick.
	s.software = append([]pus.Ticker{s.Monitors, s.Actions, s.Timeline, s.Procedures, s.Modes, s.Router, s.Housekeeping}, s.software...)
	return s, nil
}

func (s *Satellite) wireUnits() (err error) {
	p := s.plan
	if s.Hub, err = pus.NewHub(pus.HubConfig{Profile: p.Profile, Out: pus.ReceiverFunc(s.transmit)}); err != nil {
		return err
	}
	for i, given := range p.units {
		u := &unit{Unit: given, sat: s, lcl: uint16(i), state: Off, alive: s.now, wattsIn: slices.Repeat([]float64{given.Watts}, len(p.Modes))}
		for mode, watts := range given.WattsIn {
			place, _ := p.modeNames.find(mode)
			u.wattsIn[place] = watts
		}
		if s.units = append(s.units, u); u.APID == 0 {
			continue
		}
		cfg := pus.AppConfig{Profile: p.Profile, APID: u.APID, Out: pus.ReceiverFunc(u.send), Clock: s.Clock, OnFailure: s.run.Failed}
		cfg.HasEvent = func(id uint16) bool {
			return slices.ContainsFunc(p.events, func(e event) bool { return e.unit == i && e.id == id })
		}
		if u.app, err = pus.NewApp(cfg); err != nil {
			return err
		}
	}
	s.computer, s.App = s.units[0], s.units[0].app
	s.Router, err = route.New(s.joint.Route(route.Config{
		Profile: p.Profile, APID: s.computer.APID, Reports: s.App, OnFailure: s.run.Failed, OnRelease: s.released,
	}))
	if err != nil {
		return err
	}
	s.App.HandleActivity(route.Function, route.Activity, s.Router)
	for _, u := range s.units {
		if u.app != nil {
			s.Router.Attach(u.APID, u)
		}
	}
	return nil
}

func (s *Satellite) wireModes() (err error) {
	p := s.plan
	cfg := modes.Config{Start: s.run.Scenario().From, AfterReset: p.AfterReset, Commands: s.Router.Port(entrySource), Reports: s.App}
	for _, m := range p.Modes {
		mode := modes.Mode{Name: m.Name, To: m.To, FromAny: m.FromAny, For: m.For, Then: m.Then}
		for i, name := range slices.Concat(m.Off, m.On) {
			if lcl, _ := p.unitNames.find(name); i < len(m.Off) {
				mode.Entry = append(mode.Entry, pcdu.Off(uint16(lcl)))
			} else {
				mode.Entry = append(mode.Entry, pcdu.On(uint16(lcl)))
			}
		}
		for _, text := range m.Entry {
			if tc, ok := p.built[text]; ok {
				mode.Entry = append(mode.Entry, tc)
			}
		}
		if m.Guard != nil {
			mode.Guard = func() error { return m.Guard(s) }
		}
		cfg.Modes = append(cfg.Modes, mode)
	}
	s.checked.ModeConfig = cfg
	if s.Modes, err = modes.New(cfg); err == nil {
		s.App.HandleFunction(modes.Function, s.Modes)
	}
	return err
}

func (s *Satellite) wireTables() (err error) {
	p := s.plan
	if s.Housekeeping, err = hk.New(hk.Config{Profile: p.Profile, Pool: s.Pool, Reports: s.App, Definitions: p.reports}); err != nil {
		return err
	}
	s.Monitors, err = monitor.New(monitor.Config{
		Profile: p.Profile, Pool: s.Pool, Reports: s.App, Clock: s.Clock, Checks: p.checks, MinEvent: 1, KnownParams: true,
	})
	if err != nil {
		return err
	}
	actions := eat.Config{Profile: p.Profile, Commands: s.Router.Port(pus.SourceFDIR), Reports: s.App}
	for _, name := range slices.Sorted(maps.Keys(p.Actions)) {
		if tc, ok := p.built[p.Actions[name]]; ok {
			i, _ := p.eventNames.find(name)
			actions.Entries = append(actions.Entries, eat.Entry{Key: eat.Key{APID: p.units[p.events[i].unit].APID, Event: p.events[i].id}, Action: tc})
		}
	}
	if s.Actions, err = eat.New(actions); err != nil {
		return err
	}
	s.checked.TimelineConfig = mtl.Config{
		Profile: p.Profile, APID: s.computer.APID, Commands: s.Router.Port(pus.SourceTimeline), Reports: s.App, Clock: s.Clock,
		OnHold: func(subschedule uint16) {
			if s.Procedures != nil {
				s.Procedures.StopOwned(subschedule)
			}
		},
	}
	if s.Timeline, err = mtl.New(s.checked.TimelineConfig); err != nil {
		return err
	}
	s.Hub.Subscribe(s.Actions)
	s.App.HandleService(hk.Service, s.Housekeeping)
	s.App.HandleService(hk.ParamService, s.Housekeeping)
	s.App.HandleService(monitor.Service, s.Monitors)
	s.App.HandleService(eat.Service, s.Actions)
	s.App.HandleService(mtl.Service, s.Timeline)
	if s.Timeline.Start(); p.Profile.Bodies.Subschedule == 0 {
		return nil
	}
	return s.Timeline.Enable(mtl.Selection{Subschedules: []uint16{1}})
}

func (s *Satellite) wireProcedures() (err error) {
	cfg := obcp.Config{
		Profile: s.plan.Profile, Commands: s.Router.Port(pus.SourceProcedure), Reports: s.App, Pool: s.Pool,
		OnStep: s.step, Owner: s.Timeline.Delivering,
	}
	for i, given := range s.plan.Procedures {
		cfg.Procedures = append(cfg.Procedures, obcp.Procedure{
			ID: obcp.ID(i + 1), Name: given.Name, Params: given.Params, Timeout: given.Timeout,
			Run: func(p *obcp.Proc) { Proc{p, s}.run(given) },
		})
	}
	s.checked.ProcedureConfig = cfg
	if s.Procedures, err = obcp.New(cfg); err == nil {
		s.Hub.Subscribe(s.Procedures)
		s.App.HandleService(obcp.Service, s.Procedures)
	}
	return err
}

// haltSoftware follows the moment at which the computer stops.
func (s *Satellite) haltSoftware() {
	s.resume = s.resume || s.Timeline.Running()
	s.Procedures.Reset()
	s.Timeline.Reset()
}

// resetSoftware waits until the computer has booted, when it can report what was lost.
func (s *Satellite) resetSoftware() {
	s.Router.Reset()
	s.Clock.Reset()
	s.timeReports = false
	s.Actions.Reset()
	s.Monitors.Reset()
	s.Housekeeping.Reset()
	s.resetRadio()
	s.joint.Reset()
	if s.resume {
		s.resume = false
		s.Timeline.Start()
	}
}
