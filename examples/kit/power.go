package kit

import (
	"slices"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pcdu/battery"
)

const (
	// restartCharge keeps the satellite from flickering on a dead battery.
	restartCharge = 0.05
	// busVolts only turns watts into the amperes of a trip.
	busVolts = 8

	powerSign bench.Sign = "blackout"
)

func (s *Satellite) wirePower() (err error) {
	p, volts := s.plan, float64(busVolts)
	if n := len(p.Battery.Volts); n > 0 && p.Battery.Volts[n-1] > 0 {
		volts = p.Battery.Volts[n-1]
	}
	start := p.Modes[s.modeIndex()]
	cfg := pcdu.Config{Voltage: volts, Period: p.Step, Reports: s.App}
	for _, u := range s.units[1:] {
		is := func(name string) bool { i, _ := p.unitNames.find(name); return i == int(u.lcl) }
		cfg.LCLs = append(cfg.LCLs, pcdu.LCL{
			ID: u.lcl, Name: u.Name, Limit: u.TripWatts / volts, Essential: u.Essential,
			On:    (u.On || slices.ContainsFunc(start.On, is)) && !slices.ContainsFunc(start.Off, is),
			Loads: []pcdu.Load{u}, Draws: []pcdu.Draw{u},
		})
	}
	s.checked.PowerConfig = cfg
	if s.Power, err = pcdu.New(cfg); err != nil {
		return err
	}
	s.App.HandleFunction(pcdu.Function, s.Power)
	s.computer.SetPower(true)
	for _, u := range s.units {
		if u.state == Booting {
			u.state = Running // the run begins in flight
		}
	}
	if p.hasBattery() {
		cell := p.Battery
		cell.Load, cell.OnUndervoltage = pcdu.DrawFunc(s.watts), s.shed
		s.Battery, err = battery.New(cell)
	}
	return err
}

func (s *Satellite) watts() float64 {
	if own := s.computer.Watts(); own > 0 {
		return own + s.Power.Power()
	}
	return s.Power.Power()
}

func (s *Satellite) shed(low bool) {
	if !low {
		return
	}
	s.Raise(undervoltage)
	if slices.ContainsFunc(s.units[1:], func(u *unit) bool { return u.closed && !u.Essential }) {
		s.Power.Shed()
	}
	s.joint.Shed()
}

func (s *Satellite) followBattery() {
	status := s.Battery.Status()
	dead := status.Starved || s.blackout && status.Charge < restartCharge
	if dead == s.blackout {
		return
	}
	line := bench.Entry{Kind: bench.Outcome, Who: "power:", Text: "the battery has charged, and power is back"}
	if dead {
		line.Kind, line.Text = bench.Failure, "the battery cannot serve the load, and everything goes dead"
	}
	line.Thread, _ = s.run.Follow(powerSign)
	s.run.Tell(line)
	s.blackout = dead
	for _, u := range s.units {
		u.followPower(true)
	}
}
