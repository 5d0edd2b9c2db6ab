// Package plant is one whole sorption cooler of Planck: the on-board software
// of package [sce] in closed loop with the physics of package [sorption],
// joined by models of the sensors, heaters and power lines. ("Plant" is the
// control engineer's word for what a controller acts on.)
//
// A [Cooler] takes telecommands, sends telemetry and draws power, as the real
// one does. It has two power lines, which the spacecraft switches when the
// cooler's events ask it to. [Cooler.Inject] makes any part fail.
//
// The source is the cooler's user manual, PL-LFI-PST-MA-002 (MA-002).
package plant

import (
	"cmp"
	"fmt"
	"time"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/sensor"
	"github.com/lagrange/lagrange/sorption"
)

// Config configures a [Cooler].
type Config struct {
	// Side says which of the two coolers this is.
	Side sensor.Side
	// Out takes the encoded telemetry. It is required.
	Out pus.Receiver
	// Table is what the EEPROM holds at first. The default is lut.Operational(Side).
	Table *lut.Table
	// InInit, Clock and OnFailure are as in [sce.Config]. InInit also has the
	// electronics' line on. The compressor's line always starts off.
	InInit    bool
	Clock     pus.Clock
	OnFailure func(ref pus.Ref, err error)
	// Physics describes the hardware. A zero Environment means [FlightEnvironment].
	// On the nominal side a zero BoilingKW means none, as that unit's tests show.
	Physics sorption.Config
}

// FlightEnvironment returns boundary conditions in which both flight tables
// keep the cold end within MA-002 §5.1: a radiator at 281 K, the coldest
// shield at 45 K, and the loads of Table 5-4. The ground tests at these powers
// had a radiator near 270 K.
func FlightEnvironment() sorption.Environment {
	return sorption.Environment{
		RadiatorK: 281, PrecoolerK: [3]float64{158, 108, 45},
		LVHX1LoadW: 0.19, StageLoadW: 0.646, LoadsConducted: true,
	}
}

// Cooler is the software, electronics, compressor and cold end of one side. It
// is not safe for concurrent use.
type Cooler struct {
	controller *sce.Controller
	physics    *sorption.Cooler
	board      board
	faults     []Fault
	meter      meter

	ticked bool
	next   pus.Time // the whole second to which the physics steps next
}

// New returns a cooler at rest.
func New(cfg Config) (*Cooler, error) {
	cfg.Physics.Environment = cmp.Or(cfg.Physics.Environment, FlightEnvironment())
	if cfg.Side == sensor.Nominal {
		cfg.Physics.BoilingKW = cmp.Or(cfg.Physics.BoilingKW, sorption.NoBoilingKW)
	}
	physics, err := sorption.New(cfg.Physics)
	if err != nil {
		return nil, fmt.Errorf("plant: %w: %w", pus.ErrConfig, err)
	}
	c := &Cooler{physics: physics, board: newBoard(cfg.Side, physics)}
	c.controller, err = sce.New(sce.Config{
		Side: cfg.Side, Hardware: &c.board, Out: cfg.Out,
		Table: cmp.Or(cfg.Table, new(lut.Operational(cfg.Side))), InInit: cfg.InInit, Clock: cfg.Clock, OnFailure: cfg.OnFailure,
	})
	if err != nil {
		return nil, err
	}
	c.board.electronicsOn = cfg.InInit
	c.board.solve()
	return c, nil
}

// Controller returns the software, for its state, its link and its saved
// memory. Tick and power it through the Cooler.
func (c *Cooler) Controller() *sce.Controller { return c.controller }

// Physics returns the hardware, for its true state and to change its
// environment. The Cooler steps it.
func (c *Cooler) Physics() *sorption.Cooler { return c.physics }

// Receive executes one telecommand: see [sce.Controller.Receive].
func (c *Cooler) Receive(packet []byte) error {
	if c.board.damage.transfers {
		return c.controller.ReceiveBroken(packet)
	}
	return c.controller.Receive(packet)
}

// Tick runs every whole second up to now, however many that is. The first call
// only says what time it is.
func (c *Cooler) Tick(now pus.Time) {
	now = min(now, pus.MaxTime)
	if !c.ticked {
		c.ticked, c.next = true, now-now%pus.Second+pus.Second
	}
	for ; c.next <= now; c.next += pus.Second {
		// No supply that Inject accepts takes a heater out of the model's range.
		_ = c.physics.Step(time.Second, c.board.watts)
		c.board.sampled = false
		c.controller.Tick(c.next)
		c.measure()
	}
	c.controller.Tick(now)
}

// SetElectronicsPower switches the 5 A line. It feeds the processor, the gas
// gaps, and the variable heaters of the storage bed and the stabilised stage.
func (c *Cooler) SetElectronicsPower(on bool) {
	c.board.electronicsOn = on
	c.controller.SetPower(on)
	c.board.solve()
}

// SetCompressorPower switches the 20 A line. It feeds the beds' heaters, the
// storage bed's start-up heater and the defrost heaters.
func (c *Cooler) SetCompressorPower(on bool) {
	c.board.compressorOn = on
	c.board.solve()
}

// Power returns the watts drawn from each line now.
func (c *Cooler) Power() (electronics, compressor float64) {
	return c.board.electronicsW, c.board.compressorW
}
