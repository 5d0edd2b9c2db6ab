package sorption

import (
	"fmt"
	"math"
	"time"

	"github.com/lagrange/lagrange/sorption/hydrogen"
)

const (
	lowSideM3 = 1e-3 // the storage bed's void and the return manifold
	// An unpowered cooler that changes this slowly is stepped only every restStepS.
	restStepS = 30
	restKS    = 5e-3
	restKgS   = 2e-7
)

// Cooler is the whole hydrogen loop. It is not safe for concurrent use.
type Cooler struct {
	fluid   fluid
	env     Environment
	beds    [Beds]Bed
	storage hydride
	pipes   piping
	cold    coldEnd
	panel   panel

	storageWK, tankM3 float64
	returnPa2         float64 // drop in pressure squared per kg/s

	tankKg, highPa, lowPa float64
	flowKgS, radiatorW    float64
	inJ, rejectedJ        float64

	highLeakKgSPa, lowLeakKgSPa, leakedKg float64

	resting bool
	owedS   float64 // time at rest that is not yet stepped
}

// New returns a cooler at rest.
func New(cfg Config) (*Cooler, error) {
	if err := cfg.resolve(); err != nil {
		return nil, err
	}
	table, err := hydrogen.Normal.Table()
	if err != nil {
		return nil, err
	}
	c := &Cooler{
		fluid: fluid{table}, env: cfg.Environment,
		pipes:     piping{effectiveness: cfg.Effectiveness},
		panel:     panel{heatJK: cfg.RadiatorJK, sinkWK: cfg.RadiatorWK},
		storageWK: cfg.StorageWK, tankM3: cfg.TankM3,
		returnPa2: returnFriction / math.Pow(cfg.ReturnBoreM, 4),
	}
	c.pipes.setEnvironment(c.fluid, &c.env)
	// The storage bed takes what the beds and the gas spaces leave of the charge.
	low, high := 0.0, 1.0
	for range 55 {
		fill := (low + high) / 2
		if c.charge(&cfg, fill); c.HydrogenKg() > cfg.HydrogenKg {
			high = fill
		} else {
			low = fill
		}
	}
	if kg := c.HydrogenKg(); math.Abs(kg/cfg.HydrogenKg-1) > 1e-10 {
		return nil, fmt.Errorf("sorption: %w: HydrogenKg %g, want about %.3g, which this alloy and the gas spaces hold at rest", ErrConfig, cfg.HydrogenKg, kg)
	}
	return c, nil
}

func (c *Cooler) charge(cfg *Config, storageFill float64) {
	bed := cfg.Bed
	bed.StartK = c.env.RadiatorK
	for i := range c.beds {
		c.beds[i] = newBed(bed)
	}
	bed.AlloyKg, bed.HeatCapacityJK, bed.VoidM3 = cfg.StorageAlloyKg, cfg.StorageJK, lowSideM3
	c.storage = newHydride(bed, Ageing{Off: true}, bed.StartK, storageFill, 0)
	c.highPa, c.lowPa = c.storage.pressurePa, c.storage.pressurePa
	c.cold = newColdEnd(cfg, c.fluid, c.lowPa)
	c.pipes.look(c.fluid, &c.env, c.highPa, c.lowPa)
	c.tankKg = c.highPa * c.pipes.tankKgPa * c.tankM3
}

// Environment returns the boundary temperatures and the loads in force.
func (c *Cooler) Environment() Environment { return c.env }

// SetEnvironment changes the boundary temperatures and the loads from now on.
func (c *Cooler) SetEnvironment(env Environment) error {
	if env == c.env {
		return nil
	}
	if err := env.resolve(); err != nil || env == c.env {
		return err
	}
	c.wake()
	c.env = env
	c.pipes.setEnvironment(c.fluid, &c.env)
	return nil
}

// Step advances the cooler by a span of up to a year with the heaters held, in
// steps of at most a second. It allocates nothing. An unpowered cooler that has
// all but settled catches up every 30 s instead, and costs next to nothing.
func (c *Cooler) Step(span time.Duration, h Heaters) error {
	steps, dt, err := divide(span)
	if err != nil {
		return err
	}
	watts, err := h.total()
	if err != nil {
		return err
	}
	if watts > 0 {
		c.wake()
		for range steps {
			c.step(dt, &h)
		}
		return nil
	}
	for range steps {
		if c.owedS += dt; !c.resting || c.owedS >= restStepS {
			c.coast()
		}
	}
	return nil
}

func (c *Cooler) wake() {
	if c.owedS > 0 {
		c.coast()
	}
	c.resting = false
}

// coast steps the time owed with every heater off, and sees whether all is quiet.
func (c *Cooler) coast() {
	dt, e := c.owedS, &c.cold
	watched := func() [4]float64 { return [...]float64{e.jt.tempK, e.lvhx1.tempK, e.lvhx2.tempK, e.stage.tempK} }
	before := watched()
	c.owedS = 0
	c.step(dt, &Heaters{})
	c.resting = c.flowKgS < restKgS && e.liquidKg() == 0
	for i, t := range watched() {
		c.resting = c.resting && math.Abs(t-before[i]) < restKS*dt
	}
	for i := range c.beds {
		b := &c.beds[i]
		c.resting = c.resting && b.actuator < 0.01 && math.Abs(b.rejectedW) < restKS*b.dryJK
	}
}

func (c *Cooler) step(dt float64, h *Heaters) {
	env := &c.env
	inW := h.StorageW + h.JTW + h.FilterW + h.StageW
	panelK, bedsWK := env.RadiatorK+c.panel.aboveK, 0.0
	c.radiatorW = c.storage.heat(dt, h.StorageW, c.storageWK, panelK)
	c.storage.prepare(dt, c.lowPa)
	for i := range c.beds {
		b := &c.beds[i]
		inW += b.warm(dt, h.BedW[i], h.GasGapW[i], panelK, c.lowPa, c.highPa)
		c.radiatorW += b.rejectedW
		bedsWK += b.gapWK
	}
	c.panel.step(dt, c.radiatorW, bedsWK)

	c.pipes.look(c.fluid, env, c.highPa, c.cold.pressurePa)
	tankKgPa := c.pipes.tankKgPa * c.tankM3
	if c.highLeakKgSPa+c.lowLeakKgSPa > 0 {
		c.leak(dt, tankKgPa)
	}
	// A long step must not take the tank below the cold end.
	kg := clamp(c.cold.flow(c.fluid, c.highPa)*dt, 0, larger(0, c.tankKg-tankKgPa*c.cold.pressurePa)/2)
	c.tankKg -= kg
	c.flowKgS = kg / dt
	inJKg := c.pipes.exchange(c.flowKgS, c.cold.lvhx2.outJKg)
	c.cold.step(dt, kg, inJKg, c.highPa, c.fluid, h, env)
	// Spilt liquid boils in the return line, at the last shield's expense.
	c.pipes.loadW[2] -= c.cold.spilledW + c.cold.leakW

	returnedKg := c.drain(dt)
	c.fillTank(dt, tankKgPa)
	c.storage.react(dt)
	for i := range c.beds {
		c.beds[i].react(dt)
	}

	// The radiator brings both streams to its own temperature, and the shields and
	// the radiator between them warm any gas that the exchangers did not pass.
	c.radiatorW -= c.flowKgS*(c.pipes.supplyJKg[0]-c.pipes.warmReturnJKg) +
		(returnedKg-kg)/dt*(c.pipes.returnJKg[0]-c.cold.vapourJKg)
	c.inJ += (inW + c.cold.loadW) * dt
	c.rejectedJ += (c.radiatorW + c.pipes.loadW[0] + c.pipes.loadW[1] + c.pipes.loadW[2]) * dt
}
