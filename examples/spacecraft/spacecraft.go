// Package spacecraft assembles Herschel and Planck from the nine packages. Import
// it to test against a whole spacecraft in virtual time.
//
// The central computer (CDMS, command and data management subsystem) holds the
// timeline, the event/action table, the procedures and failure recovery. It
// reaches the other units over a simulated 1553 bus, and powers them through
// latching current limiters (LCLs). Planck's two sorption coolers run their
// software against their physics. The five science instruments and the attitude
// computer (ACC) are stand-ins: see [Instrument].
//
// Like the rest of examples, this package may gain names, but keeps those it has.
package spacecraft

import (
	"fmt"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/fdir/sgm"
	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/pus/downlink"
	"github.com/lagrange/lagrange/pus/hk"
	"github.com/lagrange/lagrange/pus/route"
	"github.com/lagrange/lagrange/pus/store"
)

// CDMS is the address of the central computer.
const CDMS pus.APID = 0x010

// Step is the time between ticks: four subframes of the bus.
const Step = time.Second / 16

var profile = pus.HerschelPlanck()

// Config configures a [Spacecraft].
type Config struct {
	Mission Mission
	// Launch starts in Launch mode with the instruments off. Otherwise the mode is
	// Nominal, with the timeline running and each instrument on its nominal side.
	Launch bool
	// StartTime is the on-board time at the start, in seconds.
	StartTime uint32
	// Procedures join the mission's own, or replace those with the same ID.
	Procedures []obcp.Procedure
	// Entries do likewise in the event/action table.
	Entries []eat.Entry
	// Downlink, if set, takes every telemetry packet.
	Downlink pus.Receiver
	// Stores, if set, give it a mass memory and a radio link: see [Stores]. Ground
	// then takes what is received while the link's contact is on, which it is not at
	// the start. Out of contact nothing can be sent.
	Stores []store.Definition
	Ground pus.Receiver
	// Store, if set, keeps the non-volatile memories: see [Spacecraft.Save].
	Store sgm.Store
	// Cooler is the temperatures that Planck's coolers start in.
	Cooler CoolerConditions
}

// Spacecraft is Herschel or Planck. Its components are there to be read, and
// commanded through their Go API; do not tick or replace them. Close it when
// done. It is not safe for concurrent use.
type Spacecraft struct {
	Hub        *pus.Hub
	Router     *route.Router
	Clock      *clock.Central
	Timeline   *mtl.Timeline
	Actions    *eat.Table
	Procedures *obcp.Engine
	Power      *pcdu.Unit
	Bus        *mil1553.Controller
	Medium     *mil1553.SimBus
	FDIR       *fdir.Manager
	Memory     *sgm.Memory
	Monitor    *monitor.Table
	Thermal    *thermal.Controller
	Pool       *hk.Pool
	// Instruments are the stand-ins, the ACC first.
	Instruments []*Instrument
	// Cooler is nil on Herschel.
	Cooler *Cooler
	// MassMemory and Link are nil without Config.Stores.
	MassMemory *store.Memory
	Link       *downlink.Link

	cfg        Config
	design     design
	app        *pus.App
	science    *monitor.Science
	sampler    *hk.Sampler
	places     *places
	ground     ground
	unitsWake  pus.Time     // the earliest wake of the processors
	processors []*processor // both sides of each instrument
	watchers   []Watcher
	saved      map[string]uint64 // the revision of each record in Memory
	shorts     map[uint16]int
	restarted  bool
	inSurvival bool
	start, now pus.Time
	unitsAt    pus.Time // the units' latest tick, even if some were passed over

	savedVersion uint16 // of the state that it restarted from

	outage
	switching   switching
	health      health
	platform    platform
	attitude    attitude
	nextReading pus.Time // of health and platform
	nextCount   pus.Time // of science
}

// New assembles a spacecraft. If cfg.Store holds a saved one, this is that one
// after a processor reset, and Launch and StartTime do not apply.
func New(cfg Config) (*Spacecraft, error) {
	d, ok := designOf(cfg.Mission)
	if !ok {
		return nil, fmt.Errorf("spacecraft: %w: mission %q, want %q or %q", pus.ErrConfig, cfg.Mission, Herschel, Planck)
	}
	return assemble(cfg, d)
}

func assemble(cfg Config, d design) (*Spacecraft, error) {
	s := &Spacecraft{cfg: cfg, design: d, saved: map[string]uint64{}, shorts: map[uint16]int{}}
	s.ground = ground{s: s, counts: map[route.Path]uint16{}}
	for _, build := range []func() error{
		s.openMemory, s.buildPackets, s.buildRadio, s.buildPower, s.buildUnits, s.buildBus,
		s.buildFDIR, s.buildThermal, s.buildPool, s.buildOperations, s.restore,
	} {
		if err := build(); err != nil {
			return nil, err
		}
	}

	s.unitsAt = s.now
	// The manager's first tick enters the starting mode.
	for _, t := range []pus.Ticker{s.Clock, s.app, s.FDIR} {
		t.Tick(s.now)
	}
	if err := s.migrate(); err != nil {
		return nil, err
	}
	if s.Timeline.Running() {
		return s, s.Timeline.Enable(mtl.Selection{Subschedules: d.subschedules})
	}
	return s, nil
}

// Mission says which spacecraft this is.
func (s *Spacecraft) Mission() Mission { return s.cfg.Mission }

// Config returns what the spacecraft was made with.
func (s *Spacecraft) Config() Config { return s.cfg }

// Run advances the spacecraft by d, rounded up to whole ticks.
func (s *Spacecraft) Run(d time.Duration) {
	const step = pus.Second / pus.Time(time.Second/Step)
	for ; d > 0 && s.now <= pus.MaxTime-step; d -= Step {
		for i := range s.watchers {
			if begin := s.watchers[i].Begin; begin != nil {
				begin()
			}
		}
		s.now += step
		s.tick(s.now)
		for i := range s.watchers {
			if tick := s.watchers[i].Tick; tick != nil {
				tick()
			}
		}
	}
}

// tick names each part, since a loop over interfaces costs more than idle parts do.
func (s *Spacecraft) tick(now pus.Time) {
	if s.platform.battery != nil && s.blackout(now) {
		return
	}
	s.Clock.Tick(now)
	s.app.Tick(now)
	if s.Link != nil {
		s.MassMemory.Tick(now)
	}
	s.ground.Tick(now)
	s.FDIR.Tick(now)
	s.Actions.Tick(now)
	s.Timeline.Tick(now)
	s.Procedures.Tick(now)
	s.Router.Tick(now)
	s.Power.Tick(now)
	if now >= s.nextCount { // its periods are whole seconds
		s.nextCount = now + pus.Second
		s.science.Tick(now)
	}
	s.Monitor.Tick(now)
	s.Thermal.Tick(now)
	s.sampler.Tick(now)
	s.unitsAt = now
	if now >= s.unitsWake {
		s.tickProcessors(now)
	}
	if s.Cooler != nil {
		s.Cooler.tick(now)
	}
	s.Bus.Tick(now)
	s.supervise(now)
	if s.Link != nil {
		s.transmit(now)
	}
}

// Elapsed returns how long the spacecraft has run.
func (s *Spacecraft) Elapsed() time.Duration { return s.now.Sub(s.start) }

// Now returns the on-board time.
func (s *Spacecraft) Now() pus.Time { return s.Clock.OnBoard(s.now) }

// Close ends the procedures that are still running, without a word in
// telemetry. It saves nothing.
func (s *Spacecraft) Close() {
	s.cfg.Downlink, s.watchers = nil, nil
	s.Procedures.Reset()
}
