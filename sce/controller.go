package sce

import (
	"errors"
	"fmt"
	"time"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/sce/internal/layout"
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/sensor"
)

// Hardware is all that the software sees of the cooler.
type Hardware interface {
	// Read converts every channel with ADC0 or ADC1. An error means that the
	// converter stayed busy; it wraps [ErrFPGA] if the logic behind it is at fault.
	Read(adc Device, counts *Counts) error
	// Drive sets the heaters until the next call. An error means that a
	// variable heater could not be set.
	Drive(heaters Heaters) error
}

// ErrFPGA is the error of [Hardware] whose field-programmable gate array has failed.
var ErrFPGA = errors.New("FPGA failure")

// Config configures a [Controller].
type Config struct {
	// Side says which of the two coolers this is.
	Side sensor.Side
	// Hardware is what it reads and drives. It is required, and may be a [Sampler].
	Hardware Hardware
	// Out takes the encoded telemetry. It is required.
	Out pus.Receiver
	// Table is what the EEPROM holds at first. The default is lut.Flight(Side).
	Table *lut.Table
	// InInit starts the controller powered and in Init. Otherwise it is off.
	InInit bool
	// Clock, if set, gives the time on the cooler's clock when it starts InInit.
	// After a power-on that clock counts from 0x80000000 s, until it is set.
	Clock pus.Clock
	// OnFailure, if set, is told the error behind each failure report.
	OnFailure func(ref pus.Ref, err error)
}

// Controller is the software of one cooler, with the memories that it runs
// from. It takes encoded telecommands, and once a second it reads the sensors,
// decides, sets the heaters and sends housekeeping.
//
// It is not safe for concurrent use.
type Controller struct {
	cfg Config
	now pus.Time
	// ticked is false until a tick has said what time it is.
	ticked    bool
	nextSweep pus.Time
	sweeps    uint

	// hk is the live state: what the software knows is what it reports.
	hk      Housekeeping
	table   lut.Table
	powered bool
	restart restart
	job     job

	store    store
	bootDiag BootDiagnostic
	appDiag  AppDiagnostic

	packets packets
	clock   clock.Unit

	kelvin    [Beds]float64
	supply    float64 // volts on the compressor line, as last taken
	cycle     cycle
	defrost   defrost
	regulator regulator
	watch     watch
	procedure procedure

	// wrongBed says that the next bed number to be checked is corrupt.
	wrongBed bool

	sampler Sampler // nil on steady hardware
	scan    scan
	scratch Counts
	buffer  [layout.MaxSize]byte
}

// New returns a controller whose EEPROM holds a table and a stand-in for the
// application software.
func New(cfg Config) (*Controller, error) {
	switch {
	case cfg.Side > sensor.Redundant:
		return nil, fmt.Errorf("sce: %w: Side %d, want Nominal or Redundant", pus.ErrConfig, cfg.Side)
	case cfg.Hardware == nil:
		return nil, fmt.Errorf("sce: %w: Hardware is nil", pus.ErrConfig)
	case cfg.Out == nil:
		return nil, fmt.Errorf("sce: %w: Out is nil", pus.ErrConfig)
	case cfg.Table != nil && cfg.Table.Side != cfg.Side:
		return nil, fmt.Errorf("sce: %w: the %v cooler's table, want the %v one's", pus.ErrConfig, cfg.Table.Side, cfg.Side)
	}
	c := &Controller{cfg: cfg, table: lut.Flight(cfg.Side), hk: Housekeeping{Side: cfg.Side}}
	c.sampler, _ = cfg.Hardware.(Sampler)
	if cfg.Table != nil {
		c.table = *cfg.Table
	}
	if err := errors.Join(c.initPackets(), c.initStore()); err != nil {
		return nil, err
	}
	if cfg.InInit {
		c.powered = true
		c.store.transfer(c.table.Words[lut.SoftwareAddress])
		c.begin(Init)
	}
	return c, nil
}

// State returns the operating state.
func (c *Controller) State() State { return c.hk.State }

// Housekeeping returns what the software knows now, without waiting for a packet.
func (c *Controller) Housekeeping() Housekeeping { return c.hk }

// Progress returns the diagnostic of the health check or regeneration that is
// running, or else of the last one.
func (c *Controller) Progress() Progress { return c.procedure.Progress }

// Table returns the lookup table in use.
func (c *Controller) Table() lut.Table { return c.table }

// Dropped counts the telemetry packets that Out refused.
func (c *Controller) Dropped() uint64 { return c.packets.app.Dropped() }

// Link is how the unit looks from the data bus.
type Link uint8

// The conditions of the link.
const (
	LinkDown Link = iota // no answer: unpowered, or restarting
	LinkUp               // answers, takes telecommands and sends telemetry
	LinkMute             // as LinkUp, without housekeeping: software transfer or data RAM test
	LinkDeaf             // as LinkUp, but it did not take the last telecommand: a load above 50 words
)

// String gives a name such as "mute".
func (l Link) String() string {
	return enum.Name([]string{"down", "up", "mute", "deaf"}, "link", int(l))
}

// Link tells an integrator what the unit's bus terminal should do.
func (c *Controller) Link() Link {
	switch {
	case c.hk.State == Off:
		return LinkDown
	case c.packets.deaf:
		return LinkDeaf
	case c.job.mute:
		return LinkMute
	}
	return LinkUp
}

// Tick advances the software. It does one round of work in each whole second
// that it sees, and does not make up for seconds that it did not see.
func (c *Controller) Tick(now pus.Time) {
	if !c.ticked {
		c.firstTick(now)
	}
	c.now = now
	c.clock.Tick(now)
	if c.hk.Process == AccessingMemory {
		c.tickMemory()
	}
	if now >= c.nextSweep {
		c.nextSweep = nextSecond(now)
		c.sweep()
	}
}

// firstTick moves what was started before the time was known.
func (c *Controller) firstTick(now pus.Time) {
	c.ticked = true
	for _, t := range []*pus.Time{&c.restart.end, &c.job.end, &c.cycle.start, &c.defrost.start, &c.defrost.heaterStart, &c.procedure.start} {
		*t += now
	}
	c.startClock(now)
}

func nextSecond(t pus.Time) pus.Time { return t - t%pus.Second + pus.Second }

func (c *Controller) since(t pus.Time) time.Duration { return c.now.Sub(t) }

func (c *Controller) sweep() {
	c.tickRestart()
	if c.hk.State == Off {
		return
	}
	c.tickJob()
	if c.hk.State != Boot {
		c.control()
	}
	if !c.job.mute {
		c.sendHousekeeping()
	}
	c.sweeps++
}

// control is one round of the application software. Each stage may change the
// state, and so stop those that follow.
func (c *Controller) control() {
	c.acquire()
	if c.hk.State.Running() {
		c.checkRun()
	} else if c.hk.State == HealthCheck && c.unsafe() {
		c.enter(HealthMonitor)
	}
	if c.hk.State.Running() {
		c.sequence()
	}
	var heaters Heaters
	switch c.hk.State {
	case Startup, Defrost, Normal:
		c.heatRun(&heaters)
	case HealthCheck, Regeneration:
		c.runProcedure(&heaters)
	}
	c.drive(heaters)
}

func (c *Controller) drive(heaters Heaters) {
	c.hk.Heaters = heaters
	c.hk.Faults.set(FaultDAC, c.cfg.Hardware.Drive(heaters) != nil)
}

const essentialPeriod = 10

func (c *Controller) sendHousekeeping() {
	if c.hk.State == Boot {
		c.sendPacket(layout.BootHousekeeping, c.hk.encode(layout.BootHousekeeping, c.buffer[:]))
	} else {
		c.sendPacket(layout.Housekeeping, c.hk.encode(layout.Housekeeping, c.buffer[:]))
		if c.sweeps%essentialPeriod == 0 {
			c.sendPacket(layout.EssentialHousekeeping, c.hk.encode(layout.EssentialHousekeeping, c.buffer[:]))
		}
	}
	c.hk.Faults &^= FaultWatchdog1 | FaultWatchdog2 | FaultInternal
}

// runFaults stay up after the run that they ended, so that ground can see why.
const runFaults = Fault12V | Fault28V | FaultElectronicsWarm | FaultElectronicsHot |
	FaultNormal | FaultBedTemperature | FaultBedPressure | FaultStorageTemperature

// enter changes state within the application software.
func (c *Controller) enter(next State) {
	previous := c.hk.State
	c.hk.State = next
	c.raise(pus.Info, uint16(next))
	if previous == HealthCheck || previous == Regeneration {
		c.endProcedure()
	}
	if next == Init || previous == HealthMonitor && (next == Startup || next == HealthCheck) {
		c.hk.Faults &^= runFaults
	}
	if !next.Running() {
		c.drive(Heaters{})
	}
	switch next {
	case Init:
		c.autoTestInit()
	case HealthCheck, Regeneration:
		c.startProcedure()
	case Startup:
		if !previous.Running() {
			c.startRun()
		}
	case Defrost:
		c.startDefrost()
	case Normal:
		c.hk.Faults &^= FaultNormal
		c.regulator.reset()
	}
	c.placeBeds()
}

// switchOff asks the spacecraft to cut both power lines.
func (c *Controller) switchOff() {
	if c.hk.State != Shutdown {
		c.raise(pus.Alarm, EventSwitchOff)
		c.enter(Shutdown)
	}
}
