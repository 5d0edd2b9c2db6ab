package sorption

import (
	"errors"
	"fmt"
	"time"
)

// Limits of the inputs.
const (
	minBedK, maxBedK = 150, 1000
	maxBedW          = 1000
	maxActuatorW     = 50
	actuatorW        = 7 // closes a gas gap fully (MA-002 §2.2.1.3)
)

// BedConfig describes one compressor element: a heated vessel of alloy inside a
// shell on a radiator. The gap between the two is a heat switch, which conducts
// when a small heater, its actuator, fills it with gas. Zero fields take the
// values of a Planck bed, which [DefaultConfig] shows.
type BedConfig struct {
	Alloy          Alloy
	AlloyKg        float64
	HeatCapacityJK float64 // alloy, vessel and heater, without the hydrogen
	VoidM3         float64 // gas space
	GapOnWK        float64 // conductance to the radiator with the gap filled
	GapOffWK       float64 // and with it empty
	GapLag         time.Duration
	ContactWK      float64 // shell to radiator; it sets the shell's temperature
	ValveOpenPa    float64 // difference that opens a check valve
	Ageing         Ageing

	// The bed starts in equilibrium at StartK (default 270) and StartFill (default
	// 0.92), having lost StartWear of its capacity. In a [Cooler] it starts at the
	// radiator's temperature instead.
	StartK, StartFill, StartWear float64
	// StartGapGas is the [BedState.GapGas] that it starts with, 0 to 100.
	StartGapGas float64
}

func (c *BedConfig) resolve() error {
	if c.GapLag == 0 {
		c.GapLag = time.Minute
	}
	lag := c.GapLag.Seconds()
	err := errors.Join(
		c.Alloy.resolve(),
		c.Ageing.resolve(),
		setting("AlloyKg", &c.AlloyKg, 0.62, 1e-3, 1e3),
		setting("HeatCapacityJK", &c.HeatCapacityJK, fittedBedJK, 1, 1e7),
		setting("VoidM3", &c.VoidM3, 1e-4, 1e-7, 1),
		setting("GapOnWK", &c.GapOnWK, 7, 1e-3, 1e4),
		setting("GapOffWK", &c.GapOffWK, fittedGapOffWK, 1e-6, 1e4),
		setting("GapLag in seconds", &lag, 0, 1e-3, 3600),
		setting("ContactWK", &c.ContactWK, 190, 1e-3, 1e6),
		setting("ValveOpenPa", &c.ValveOpenPa, 10340, 1, 1e6),
		setting("StartK", &c.StartK, 270, minBedK, maxBedK),
		setting("StartFill", &c.StartFill, 0.92, 1e-3, 0.999),
		setting("StartWear", &c.StartWear, 0, 0, maxWear),
		setting("StartGapGas", &c.StartGapGas, 0, 0, maxGapGas),
	)
	if err == nil && (c.GapOffWK > c.GapOnWK || c.GapOnWK > c.ContactWK) {
		return fmt.Errorf("sorption: %w: GapOffWK %g, GapOnWK %g and ContactWK %g, want them in rising order", ErrConfig, c.GapOffWK, c.GapOnWK, c.ContactWK)
	}
	return err
}

// BedInput is what a lone [Bed] is connected to.
type BedInput struct {
	HeaterW   float64 // 0 to 1,000
	GasGapW   float64 // the actuator: 0 to 50; 7 fills the gap
	RadiatorK float64 // 150 to 1,000; gas arrives at this temperature
	// The bed draws from a supply at InletPa and delivers to a tank at OutletPa,
	// each through a check valve. Both are 0 to 100 MPa, and zero shuts the port.
	InletPa, OutletPa float64
}

// BedState is a bed at the end of a step.
type BedState struct {
	TempK      float64
	ShellK     float64
	PressurePa float64
	Fill       float64 // share of the remaining capacity in use
	Wear       float64 // share of the new capacity lost to ageing
	HydrogenKg float64 // in the alloy and the void
	InflowKgS  float64
	OutflowKgS float64
	RejectedW  float64 // to the radiator, the actuator's heat included
	// GapGas is the hydrogen that has collected in the gas gap, in units of what
	// its getter can hold. Above 1 the gap no longer empties, and the hot bed loses
	// more heat. Regeneration adds to it.
	GapGas float64
}

// Bed is one compressor element, usable alone. It is not safe for concurrent use.
type Bed struct {
	hydride
	onWK, offWK, lagS, contactWK, valvePa float64

	fault    Fault
	actuator float64 // lagged drive, 0 to 1
	gapGas   float64

	gapWK    float64
	backKgPa float64 // what a valve that is stuck open lets back in this step

	radiatorK, rejectedW, inflowKgS, outflowKgS float64
}

// NewBed returns a bed at rest with its gas gap empty.
func NewBed(c BedConfig) (*Bed, error) {
	if err := c.resolve(); err != nil {
		return nil, err
	}
	b := newBed(c)
	return &b, nil
}

func newBed(c BedConfig) Bed {
	return Bed{
		hydride: newHydride(c, c.Ageing, c.StartK, c.StartFill, c.StartWear),
		onWK:    c.GapOnWK, offWK: c.GapOffWK, lagS: c.GapLag.Seconds(),
		contactWK: c.ContactWK, valvePa: c.ValveOpenPa, radiatorK: c.StartK, gapGas: c.StartGapGas,
	}
}

// Step advances the bed by a span of up to a year, in steps of at most a second.
func (b *Bed) Step(span time.Duration, in BedInput) error {
	steps, dt, err := divide(span)
	if err := errors.Join(err,
		input("bed heater", in.HeaterW, 0, maxBedW, "W"),
		input("gas-gap actuator", in.GasGapW, 0, maxActuatorW, "W"),
		input("radiator", in.RadiatorK, minBedK, maxBedK, "K"),
		input("inlet pressure", in.InletPa, 0, 100e6, "Pa"),
		input("outlet pressure", in.OutletPa, 0, 100e6, "Pa"),
	); err != nil {
		return err
	}
	if in.OutletPa > 0 && in.InletPa > in.OutletPa {
		return input("inlet pressure, which would blow through to the outlet,", in.InletPa, 0, in.OutletPa, "Pa")
	}
	for range steps {
		b.warm(dt, in.HeaterW, in.GasGapW, in.RadiatorK, in.InletPa, in.OutletPa)
		if b.inflowKgS = 0; in.InletPa > 0 {
			b.draw(dt, in.InletPa, in.RadiatorK)
		}
		if b.outflowKgS = 0; in.OutletPa > 0 {
			b.deliver(dt, in.OutletPa, in.RadiatorK)
		}
		b.react(dt)
	}
	return nil
}

// warm applies the heaters, readies the valves' solution and returns the power taken.
func (b *Bed) warm(dt, heaterW, gasGapW, radiatorK, inletPa, outletPa float64) float64 {
	drive := clamp(gasGapW*(1.0/actuatorW), 0, 1)
	b.actuator += (drive - b.actuator) * dt / (b.lagS + dt)
	if b.actuator < 1e-9 {
		b.actuator = 0 // denormal numbers are slow
	}
	filled := b.actuator * b.actuator
	if b.fault&GapStuckOn != 0 {
		filled = 1
	} else if b.fault&GapStuckOff != 0 {
		filled = 0
	}
	if b.tempK > ageingFromK {
		b.gapGas = clamp(b.gapGas+b.ageing.outgassing(dt, b.tempK), 0, maxGapGas)
	}
	if b.gapGas > 1 {
		filled += (1 - filled) * clamp((b.gapGas-1)*spareGasFills, 0, 1)
	}
	if b.fault&HeaterOpen != 0 {
		heaterW = 0
	}
	b.radiatorK, b.gapWK = radiatorK, b.offWK+(b.onWK-b.offWK)*filled
	b.rejectedW = gasGapW + b.heat(dt, heaterW, b.gapWK, radiatorK)
	feedPa := inletPa - b.valvePa
	if b.fault&(InletStuckOpen|OutletStuckOpen) != 0 {
		b.backKgPa = holeKgSPa(stuckValveM) * dt
		if b.fault&OutletStuckOpen != 0 {
			feedPa = larger(feedPa, min(outletPa, b.pressurePa+outletPa*b.backKgPa*b.tempK/b.voidKgK))
		}
	}
	b.prepare(dt, feedPa)
	return heaterW + gasGapW
}

// intake is the gas the inlet valve passes from a supply pressure, and its slope.
func (b *Bed) intake(supplyPa float64) (kg, kgPa float64) {
	if kg, kgPa = b.uptake(supplyPa - b.valvePa); kg > 0 && b.fault&InletStuckShut == 0 {
		return kg, kgPa
	}
	if b.fault&InletStuckOpen != 0 {
		kg, kgPa = b.backflow(supplyPa, -1)
		return -kg, kgPa
	}
	return 0, 0
}

// output is the gas the outlet valve passes into a tank, and how fast that falls with its pressure.
func (b *Bed) output(tankPa float64) (kg, kgPa float64) {
	if kg, kgPa = b.uptake(tankPa + b.valvePa); kg < 0 && b.fault&OutletStuckShut == 0 {
		return -kg, kgPa
	}
	if b.fault&OutletStuckOpen != 0 {
		kg, kgPa = b.backflow(tankPa, 1)
		return -kg, kgPa
	}
	return 0, 0
}

// backflow is the gas that a stuck valve lets into the bed (way 1) or out of it
// (way -1): what the hole passes, or less if that would level the pressures.
func (b *Bed) backflow(outsidePa, way float64) (kg, kgPa float64) {
	kg, kgPa = b.uptake(outsidePa)
	if hole := b.backKgPa * (outsidePa - b.pressurePa); way*hole < way*kg {
		kg, kgPa = hole, b.backKgPa
	}
	if way*kg <= 0 {
		return 0, 0
	}
	return way * kg, kgPa
}

func (b *Bed) draw(dt, supplyPa, gasK float64) float64 {
	kg, _ := b.intake(supplyPa)
	b.admit(kg, gasK)
	b.inflowKgS = kg / dt
	return kg
}

func (b *Bed) deliver(dt, tankPa, gasK float64) float64 {
	kg, _ := b.output(tankPa)
	b.admit(-kg, gasK)
	b.outflowKgS = kg / dt
	return kg
}

// State returns the bed as the last step left it.
func (b *Bed) State() (s BedState) {
	b.describe(&s)
	return s
}

func (b *Bed) describe(s *BedState) {
	s.TempK, s.ShellK, s.PressurePa = b.tempK, b.radiatorK+b.rejectedW/b.contactWK, b.pressurePa
	s.Fill, s.Wear, s.HydrogenKg = b.fill(), b.wear, b.heldKg()
	s.InflowKgS, s.OutflowKgS = b.inflowKgS, b.outflowKgS
	s.RejectedW, s.GapGas = b.rejectedW, b.gapGas
}
