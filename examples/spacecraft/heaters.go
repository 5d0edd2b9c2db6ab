package spacecraft

import (
	"math"

	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/pus"
)

// The stand-in for each heated place is one mass that tends to a temperature.
const (
	unheated     = -40.0 // °C
	heated       = 40.0
	timeConstant = 3600.0 // s
	heaterWatts  = 10
)

type place struct {
	celsius float64
	at      pus.Time
	on      [2]bool // by side
	broken  [2]int  // faults in force
}

type places struct {
	s    *Spacecraft
	byID map[uint16]*place
}

func (p *place) warmed() bool { return p.on[0] && p.broken[0] == 0 || p.on[1] && p.broken[1] == 0 }

func (p *place) temperature(now pus.Time) float64 {
	target := unheated
	if p.warmed() {
		target = heated
	}
	return target + (p.celsius-target)*math.Exp(-now.Sub(p.at).Seconds()/timeConstant)
}

// update brings a place up to now, and comes before any change to its heaters.
func (ps *places) update(loop uint16) *place {
	p := ps.byID[loop]
	p.celsius, p.at = p.temperature(ps.s.now), ps.s.now
	return p
}

// watts is what the heaters take. They are on none of the LCLs.
func (ps *places) watts() float64 {
	n := 0
	for _, p := range ps.byID {
		if p.warmed() {
			n++
		}
	}
	return float64(n * heaterWatts)
}

func (s *Spacecraft) buildThermal() (err error) {
	s.places = &places{s, map[uint16]*place{}}
	cfg := s.design.thermal
	for _, loop := range cfg.Loops {
		s.places.byID[loop.ID] = &place{celsius: loop.On.High, at: s.now}
	}
	cfg.Reports = s.app
	cfg.MayRecover = func() bool { return s.FDIR.Permits(fdir.HeaterFailure) }
	cfg.Temperature = func(loop uint16) (float64, bool) { return s.places.update(loop).celsius, true }
	cfg.Heater = func(loop uint16, redundant, on bool) {
		if redundant {
			s.places.update(loop).on[1] = on
		} else {
			s.places.update(loop).on[0] = on
		}
	}
	if s.Thermal, err = thermal.New(cfg); err != nil {
		return err
	}
	if s.cfg.Launch {
		s.markAllOff()
	}
	s.app.HandleFunction(thermal.Function, s.Thermal)
	s.app.HandleFunction(thermal.MarkFunction, s.Thermal)
	return nil
}

func (s *Spacecraft) markAllOff() {
	for _, loop := range s.design.thermal.Loops {
		for _, unit := range loop.Units {
			_ = s.Thermal.Mark(unit, false) // the unit is the controller's own
		}
	}
}

// HeaterLoops describes the heater loops.
func (s *Spacecraft) HeaterLoops() []thermal.Loop { return s.design.thermal.Loops }

// Detections describes the failures of levels 0 to 2.
func (s *Spacecraft) Detections() []fdir.Detection { return s.design.fdir.Detections }
