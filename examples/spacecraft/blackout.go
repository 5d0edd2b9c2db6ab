package spacecraft

import (
	"fmt"

	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/pus"
)

// outage is the state of a loss of all power.
type outage struct {
	starved bool // the loads are cut
	dark    bool // the CDMU does not run, until wakeAt
	wakeAt  pus.Time
}

var errNoPower = fmt.Errorf("spacecraft: %w: the battery is empty", pus.ErrUnreachable)

// Dark reports whether the battery is empty, so that no computer runs.
func (s *Spacecraft) Dark() bool { return s.dark }

// blackout takes the tick of a spacecraft whose battery is empty, and says whether
// it did. No computer runs and no heater heats. The LCLs latch and the memories
// keep their contents, so when the array is back the CDMU restarts as after a reset.
func (s *Spacecraft) blackout(now pus.Time) bool {
	b := s.platform.battery
	if s.dark && now%pus.Second == 0 {
		b.Tick(now)
	}
	starved := b.Status().Starved
	if starved != s.starved {
		s.starved = starved
		s.feed(!starved)
	}
	if starved {
		s.dark, s.wakeAt = true, now+2*bootTime // the CDMU starts last, or it would find the ACC silent
	}
	if !s.dark {
		return false
	}
	if now >= s.wakeAt {
		s.dark = false
		s.Bus.Skip(now)
		_ = s.FDIR.SelectProcessor(fdir.CDMU, s.FDIR.Status().Processors[fdir.CDMU].Side) // the side is the manager's own
		return false
	}
	if s.Cooler != nil {
		s.Cooler.tick(now)
	}
	if s.Link != nil {
		s.Link.Tick(now)
	}
	return true
}

// feed cuts or restores the power of all that is switched on.
func (s *Spacecraft) feed(on bool) {
	for _, in := range s.Instruments {
		for side, p := range in.sides {
			p.setPower(on && s.Power.IsOn(in.design.lcls[side]))
		}
	}
	if s.Cooler != nil {
		for side, u := range s.Cooler.sides {
			u.setPower(on && s.Power.IsOn(electronicsLCL[side]))
			u.plant.SetCompressorPower(on && s.Power.IsOn(compressorLCL[side]))
		}
	}
	cut := 1
	if on {
		cut = -1
	}
	for loop := range s.places.byID {
		p := s.places.update(loop)
		p.broken[0], p.broken[1] = p.broken[0]+cut, p.broken[1]+cut
	}
}
