package spacecraft

import (
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/internal/suggest"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pcdu/battery"
	"github.com/lagrange/lagrange/pus"
)

// The stand-ins' figures are ours.
const (
	arrayWatts = 2000
	batteryWh  = 1000
	alarmDepth = 0.25
	// driftTime without attitude control takes the Sun out of its zone.
	driftTime = 300 * pus.Second
)

// platform stands in for the equipment that failure recovery switches and is not
// on the bus, and for the three sensors of level 4 (SP-0209 GEF-071).
type platform struct {
	s     *Spacecraft
	units []*equipment // those with two sides
	// The power unit's interface is the one that is on the bus.
	power, thrusters, transponder, amplifier equipment

	functions []*function
	pointing  *function

	controlled pus.Time // when the ACC last ran with all its equipment
	arrayLost  int
	battery    *battery.Battery // nil while it is full
}

type equipment struct {
	fdir.UnitState // as last commanded
	id             fdir.UnitID
	name           string
	failure        fdir.DetectionID

	dead, open [2]int // faults in force, by side
	reported   finding
}

func (e *equipment) failing() bool { return e.On && e.dead[e.Side] > 0 }

// finding changes when a dead unit is worth reporting again.
type finding struct {
	dead, recoverable bool
	side              fdir.Side
}

func (p *platform) declare(cfg *fdir.Config) {
	p.controlled = p.s.now
	for _, d := range cfg.Detections {
		i := slices.IndexFunc(cfg.Units, func(u fdir.Unit) bool { return u.ID == d.Recovery.Unit })
		if i < 0 {
			continue
		}
		e := new(equipment)
		switch cfg.Units[i].Name {
		case "power unit interface":
			e = &p.power
		case "thrusters":
			e = &p.thrusters
		case "transponder":
			e = &p.transponder
		case "transmit amplifier":
			e = &p.amplifier
		}
		*e = equipment{id: d.Recovery.Unit, name: cfg.Units[i].Name, failure: d.ID}
		p.units = append(p.units, e)
	}
	p.declareFunctions(cfg)
}

// apply is [fdir.Actions].Unit.
func (p *platform) apply(id fdir.UnitID, state fdir.UnitState) {
	if id == p.power.id && state.Side != p.power.Side {
		p.s.useTerminal(powerTerminals[:], state.Side)
	}
	for _, e := range p.units {
		if e.id == id {
			e.UnitState = state
		}
	}
}

// read runs once a second. It gives the manager only its own IDs and alarms, so its
// calls cannot be refused.
func (p *platform) read(now pus.Time) {
	m := p.s.FDIR
	for _, e := range p.units {
		var found finding
		if e.failing() {
			if found = (finding{true, m.Permits(e.failure), e.Side}); found != e.reported {
				_ = m.Detect(e.failure)
			}
		}
		e.reported = found
	}
	if p.s.acc().Status() == "running" && !p.pointing.impaired() {
		p.controlled = now
	}
	if p.battery != nil {
		if p.battery.Tick(now); p.arrayLost == 0 && p.battery.Status().Depth == 0 {
			p.battery = nil
		}
	}
	for _, f := range p.functions {
		f.judge(m)
	}
	_ = m.Sense(fdir.SunPointing, now-p.controlled > driftTime)
	_ = m.Sense(fdir.RateAnomaly, p.thrusters.On && p.thrusters.open[p.thrusters.Side] > 0)
	_ = m.Sense(fdir.BatteryLow, p.battery != nil && p.battery.Status().Depth > alarmDepth)
}

// Battery returns the state of the battery, of which only Charge, Depth and Starved
// mean anything: the array carries any load, so it is modelled only when not full.
func (s *Spacecraft) Battery() battery.Status {
	if s.platform.battery == nil {
		return battery.Status{Charge: 1}
	}
	return s.platform.battery.Status()
}

// Equipment names the units that the fault unit-dead can strike.
func (s *Spacecraft) Equipment() (names []string) {
	for _, e := range s.platform.units {
		if e != &s.platform.power {
			names = append(names, e.name)
		}
	}
	return names
}

func planEquipment(s *Spacecraft, f Fault) (injection, error) {
	i, err := suggest.Find("equipment", f.Part, s.Equipment()...)
	return func() (func(), error) {
		units := s.platform.units
		e := units[slices.IndexFunc(units, func(e *equipment) bool { return e.name == s.Equipment()[i] })]
		return hold(&e.dead[e.Side]), nil
	}, err
}

func planThruster(s *Spacecraft, _ Fault) (injection, error) {
	e := &s.platform.thrusters
	return func() (func(), error) { return hold(&e.open[e.Side]), nil }, nil
}

func planArray(s *Spacecraft, _ Fault) (injection, error) {
	p := &s.platform
	sun := func(time.Duration) float64 {
		if p.arrayLost > 0 {
			return 0
		}
		return arrayWatts
	}
	load := pcdu.DrawFunc(func() float64 { return s.Power.Power() + s.places.watts() })
	return func() (_ func(), err error) {
		if p.battery == nil {
			if p.battery, err = battery.New(battery.Config{Wh: batteryWh, Sun: sun, Load: load}); err != nil {
				return nil, fmt.Errorf("spacecraft: %w", err)
			}
		}
		return hold(&p.arrayLost), nil
	}, nil
}
