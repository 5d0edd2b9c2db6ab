package spacecraft

import (
	"cmp"
	"fmt"

	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/obcp/planck"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/plant"
	"github.com/lagrange/lagrange/sce/sensor"
	"github.com/lagrange/lagrange/sorption"
)

// Cooler is Planck's pair of sorption coolers, each on its own terminal and its
// own two power lines. Of a cooler only the EEPROM is saved, so after a restart
// from saved state a powered one is in Init, at rest.
type Cooler struct {
	s     *Spacecraft
	sides [2]*coolerSide
}

// CoolerConditions are temperatures that the two coolers share. Zero fields are
// those of [plant.FlightEnvironment], with a cold end at 20 K.
type CoolerConditions struct {
	RadiatorK  float64 // 240 to 330
	PrecoolerK float64 // the coldest shield, 40 to 330
	ColdEndK   float64 // at the start, 14 to 330
}

func withBoundary(env sorption.Environment, radiatorK, precoolerK float64) sorption.Environment {
	env.RadiatorK, env.PrecoolerK[2] = cmp.Or(radiatorK, env.RadiatorK), cmp.Or(precoolerK, env.PrecoolerK[2])
	return env
}

// SetBoundary changes the radiator and the coldest shield of both coolers from now
// on. Zero leaves one as it is.
func (c *Cooler) SetBoundary(radiatorK, precoolerK float64) error {
	for _, u := range c.sides {
		physics := u.plant.Physics()
		if err := physics.SetEnvironment(withBoundary(physics.Environment(), radiatorK, precoolerK)); err != nil {
			return err
		}
	}
	return nil
}

type coolerSide struct {
	plant    *plant.Cooler
	terminal *mil1553.Terminal
	powered  bool
	now      pus.Time // of the last tick, even one that was passed over
	// answerUntil keeps the terminal up for a moment into a restart, so that the
	// command behind it is confirmed and its acknowledgement collected.
	answerUntil pus.Time
}

// The cooler's lines, by side.
var (
	electronicsLCL = [2]uint16{planck.LCLSCENominal, planck.LCLSCERedundant}
	compressorLCL  = [2]uint16{planck.LCLCompressorNominal, planck.LCLCompressorRedundant}
)

func newCooler(s *Spacecraft) (*Cooler, error) {
	c := &Cooler{s: s}
	for side := range c.sides {
		u := &coolerSide{now: s.now, powered: s.Power.IsOn(electronicsLCL[side])}
		c.sides[side] = u
		if err := u.build(s, side); err != nil {
			return nil, err
		}
	}
	return c, nil
}

func (u *coolerSide) build(s *Spacecraft, side int) (err error) {
	software := pus.ReceiverFunc(func(packet []byte) error { return u.plant.Receive(packet) })
	if u.terminal, err = s.terminal(s.design.cooler.Addresses[side], s.design.cooler.Name, software); err != nil {
		return err
	}
	at := s.cfg.Cooler
	u.plant, err = plant.New(plant.Config{
		Side: sensor.Side(side), Out: pus.ReceiverFunc(u.offer), InInit: u.powered, Clock: s.Clock, OnFailure: s.failed,
		Physics: sorption.Config{Environment: withBoundary(plant.FlightEnvironment(), at.RadiatorK, at.PrecoolerK), StartColdEndK: at.ColdEndK},
	})
	if err != nil {
		return err
	}
	u.tick(s.now)
	err = s.Power.Connect(electronicsLCL[side], pcdu.LoadFunc(u.setPower), pcdu.DrawFunc(func() float64 {
		watts, _ := u.plant.Power()
		return watts
	}))
	if err != nil {
		return err
	}
	return s.Power.Connect(compressorLCL[side], pcdu.LoadFunc(u.plant.SetCompressorPower), pcdu.DrawFunc(func() float64 {
		_, watts := u.plant.Power()
		return watts
	}))
}

// offer wakes the terminal, because the software speaks in the tick in which it starts.
func (u *coolerSide) offer(packet []byte) error {
	if !u.terminal.Powered() {
		u.terminal.SetPower(true)
	}
	return u.terminal.Receive(packet)
}

func (u *coolerSide) setPower(on bool) {
	if on != u.powered {
		u.plant.Tick(u.now)
		u.powered, u.answerUntil = on, 0
		u.plant.SetElectronicsPower(on)
	}
}

func (c *Cooler) tick(now pus.Time) {
	for _, u := range c.sides {
		// Without power only the physics moves, and that on the second.
		if u.now = now; u.powered || u.terminal.Powered() || now%pus.Second == 0 {
			u.tick(now)
		}
	}
}

func (u *coolerSide) tick(now pus.Time) {
	u.plant.Tick(now)
	down := u.plant.Controller().Link() == sce.LinkDown
	if !down {
		u.answerUntil = now + pus.Second
	}
	u.terminal.SetDeaf(down)
	if up := u.powered && now < u.answerUntil; up != u.terminal.Powered() {
		u.terminal.SetPower(up)
	}
}

// Side returns the cooler in use, as [Instrument.Side] does.
func (c *Cooler) Side() fdir.Side {
	return c.s.sideInUse(*c.s.design.cooler, c.sides[0].powered, c.sides[1].powered)
}

// Plant returns one cooler's software and physics.
func (c *Cooler) Plant(side fdir.Side) *plant.Cooler { return c.sides[side&1].plant }

// raise puts an event into the cooler's telemetry that its software did not send.
func (c *Cooler) raise(event pus.Event) error {
	software := c.Plant(c.Side()).Controller()
	if software.State() == sce.Off {
		return fmt.Errorf("spacecraft: %w: the cooler is off", pus.ErrState)
	}
	software.Raise(event)
	return nil
}
