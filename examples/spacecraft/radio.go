package spacecraft

import (
	"fmt"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/downlink"
	"github.com/lagrange/lagrange/pus/store"
)

// Stores returns the usual packet stores, for Config.Stores. The sizes are ours: a
// tenth of Planck's 32 Gbit in all, as the stand-ins make little.
func Stores() []store.Definition { return downlink.Stores(10e6, 140e6, 250e6) }

// frameIDs are second-hand, from SCI-PT-ICD-7527.
var frameIDs = map[Mission]uint16{Herschel: 0x1E6, Planck: 0x1E9}

var errNoContact = fmt.Errorf("spacecraft: %w: ground is out of contact", pus.ErrUnreachable)

// buildRadio makes the mass memory and the downlink, if there are to be any.
func (s *Spacecraft) buildRadio() (err error) {
	if len(s.cfg.Stores) == 0 {
		return nil
	}
	if s.MassMemory, err = store.New(store.Config{Stores: s.cfg.Stores, Reports: s.app, Clock: s.Clock}); err != nil {
		return err
	}
	s.MassMemory.Tick(s.now)
	cfg := downlink.HerschelPlanck()
	cfg.Spacecraft, cfg.Rate, cfg.Memory, cfg.Ground, cfg.Reports = frameIDs[s.cfg.Mission], s.rate, s.MassMemory, s.cfg.Ground, s.app
	if s.Link, err = downlink.New(cfg); err == nil {
		s.Link.Attach(s.app)
	}
	return err
}

// transmit comes after all that makes telemetry.
func (s *Spacecraft) transmit(now pus.Time) {
	if s.Link.Tick(now); s.Link.Contact() {
		s.FDIR.Heard() // the receiver is locked to ground's carrier
	}
}

func (s *Spacecraft) resetRadio() {
	if s.Link != nil {
		s.MassMemory.Reset()
		s.Link.Reset()
	}
}

func (s *Spacecraft) rate() uint32 {
	if s.dark || !s.platform.amplifier.works() {
		return 0
	}
	return s.FDIR.Status().Link.TMRate
}

func (e *equipment) works() bool { return e.On && e.dead[e.Side] == 0 }

// RadioPath names the transponder in use, and says whether it works and has power.
// Whoever sets the contact of [Spacecraft.Link] heeds it.
func (s *Spacecraft) RadioPath() (name string, works bool) {
	t := &s.platform.transponder
	return [2]string{"the nominal transponder", "the redundant transponder"}[t.Side], t.works() && !s.dark
}
