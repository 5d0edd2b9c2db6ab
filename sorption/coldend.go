package sorption

import (
	"math"

	"github.com/lagrange/lagrange/sorption/hydrogen"
)

const (
	valveKg     = 0.03 // thermal mass of the valve, and of the filter
	tubeWK      = 0.02 // conduction between neighbours along the cold end
	coldVolume  = 5e-5 // m³ of vapour
	liquidCp    = 9e3  // J/(kg K)
	thawKelvinS = 100  // excess over ThawK, times seconds, that clears a whole plug
	loadK       = 20   // conducted loads and the parasitic leak are stated here
)

// stream is the hydrogen that passes a point in one step.
type stream struct{ kg, joules, liquidKg float64 }

// cell is a stirred part of the low side: at the boiling point while it holds
// liquid, and as warm as the vapour that leaves it when dry.
type cell struct {
	metal
	holdsKg, liquidKg, liquidJ float64
	wet                        bool
	outJKg                     float64 // enthalpy of the vapour that leaves
}

// pass sends a stream through the cell while it has a heat exchange.
func (c *cell) pass(in stream, heat link, f fluid, pa float64, boil hydrogen.Boiling) stream {
	kg := in.kg + c.liquidKg
	joules := c.joules + c.liquidJ + in.joules
	boilingJ, boilingJK := c.at(boil.TempK)
	// What is left once everything is vapour at the boiling point.
	spare := joules + heat.gain(boil.TempK) - boilingJ - kg*boil.VapourJKg
	var out stream
	if c.wet = spare < 0; c.wet {
		liquid := spare / (boil.LiquidJKg - boil.VapourJKg)
		c.tempK, c.joules, c.slopeJK = boil.TempK, boilingJ, boilingJK
		c.liquidKg, c.outJKg = clamp(liquid, 0, c.holdsKg), boil.VapourJKg
		out.liquidKg = liquid - c.liquidKg
	} else {
		c.liquidKg, c.outJKg = 0, boil.VapourJKg
		fromK, flowJK := boil.TempK, larger(kg, 0)*coldCp
		if c.tempK > fromK && kg > 0 {
			fromK, c.outJKg = c.tempK, f.vapour(c.tempK, pa)
		}
		c.settle(joules+heat.joules-kg*c.outJKg+flowJK*fromK, heat.jk+flowJK)
		c.outJKg += coldCp * (c.tempK - fromK)
	}
	c.liquidJ = c.liquidKg * boil.LiquidJKg
	out.kg = kg - c.liquidKg
	out.joules = joules + heat.gain(c.tempK) - c.joules - c.liquidJ
	return out
}

// coldEnd is, in the order of the flow, the filter, the valve, LVHX1 and LVHX2,
// with the stabilised stage on the last.
type coldEnd struct {
	filter, stage    metal
	jt, lvhx1, lvhx2 cell
	stageWK, leakWK2 float64
	areaM2, thawK    float64
	wallShare        float64 // of the stage's rise over the liquid, at LVHX2's wall

	plug     float64
	valveJKg float64 // enthalpy of the gas in the valve
	// vapourKg also carries, for one step, what the last change of pressure is
	// about to condense or boil.
	pressurePa, vapourKg float64
	vapourJKg            float64

	// Of the last step.
	boilKgPa                      float64 // vapour that a rise of one pascal condenses
	liftW, loadW, leakW, spilledW float64
}

func newColdEnd(c *Config, f fluid, pa float64) coldEnd {
	t := c.StartColdEndK
	boil := f.boiling(pa)
	h := f.vapour(larger(t, boil.TempK), pa)
	reservoir := cell{metal: newMetal(c.ReservoirKg, t), holdsKg: c.LiquidKg, outJKg: h}
	e := coldEnd{
		filter: newMetal(valveKg, t), stage: newMetal(c.StageKg, t),
		jt: cell{metal: newMetal(valveKg, t)}, lvhx1: reservoir, lvhx2: reservoir,
		stageWK: 1 / (c.StageKW + c.BoilingKW), wallShare: c.BoilingKW / (c.StageKW + c.BoilingKW),
		leakWK2: c.ParasiticW / (60*60 - loadK*loadK),
		areaM2:  c.JTAreaM2, thawK: c.ThawK,
		valveJKg: h, pressurePa: pa, vapourJKg: boil.VapourJKg,
	}
	e.vapourKg = pa * e.vapourKgPa()
	return e
}

func (e *coldEnd) vapourKgPa() float64 { return coldVolume / (specificGas * e.lvhx2.tempK) }
func (e *coldEnd) liquidKg() float64   { return e.lvhx1.liquidKg + e.lvhx2.liquidKg }

func (e *coldEnd) energyJ() float64 {
	return e.filter.joules + e.stage.joules + e.jt.joules + e.lvhx1.joules + e.lvhx1.liquidJ +
		e.lvhx2.joules + e.lvhx2.liquidJ + e.vapourKg*e.vapourJKg
}

// flow is what the valve passes. The impedance of the porous plug is inertial.
func (e *coldEnd) flow(f fluid, highPa float64) (kgS float64) {
	if highPa <= e.pressurePa {
		return 0
	}
	_, density := f.supply(highPa, e.valveJKg)
	return (1 - e.plug) * e.areaM2 * math.Sqrt(density*(highPa-e.pressurePa))
}

// load is an instrument's heat on a part.
func (env *Environment) load(watts, tempK float64) float64 {
	if !env.LoadsConducted || tempK <= loadK {
		return watts
	}
	shield2 := env.PrecoolerK[2] * env.PrecoolerK[2]
	return watts * larger(0, (shield2-tempK*tempK)/(shield2-loadK*loadK))
}

// step takes kg of high-pressure gas at an enthalpy through to the return line.
func (e *coldEnd) step(dt, kg, inJKg, highPa float64, f fluid, h *Heaters, env *Environment) {
	pa, tube, shieldK := e.pressurePa, tubeWK*dt, env.PrecoolerK[2]
	boil := f.boiling(pa)
	load1, load2 := env.load(env.LVHX1LoadW, e.lvhx1.tempK), env.load(env.StageLoadW, e.stage.tempK)

	inK, _ := f.supply(highPa, inJKg)
	gas := towards(inK, kg*coldCp)
	own := gas.plus(link{joules: h.FilterW * dt})
	fromFilter := e.filter.through(tube, own)
	// The gas meets the filter as it will be if the valve keeps its temperature.
	filterK := (e.filter.slopeJK*e.filter.tempK + own.joules + tube*e.jt.tempK) / (e.filter.slopeJK + own.jk + tube)
	toFilter := gas.gain(filterK)

	toLVHX1 := towards(e.lvhx1.tempK, tube)
	s := stream{kg: kg, joules: kg*inJKg - toFilter}
	s = e.jt.pass(s, fromFilter.plus(toLVHX1).plus(link{joules: h.JTW * dt}), f, pa, boil)
	e.filter.exchange(link{joules: h.FilterW*dt + toFilter - fromFilter.gain(e.jt.tempK)})
	if e.valveJKg = e.jt.outJKg; s.liquidKg > 0 && kg > 0 {
		e.valveJKg = s.joules / kg
	}

	toLVHX2 := towards(e.lvhx2.tempK, tube)
	s = e.lvhx1.pass(s, toLVHX2.plus(link{joules: load1*dt - toLVHX1.gain(e.jt.tempK)}), f, pa, boil)

	stageJ := (h.StageW + load2) * dt
	fromStage := e.stage.through(e.stageWK*dt, link{joules: stageJ})
	// Steel's conductivity rises with temperature, so the leak goes as T².
	leak := towards(shieldK, e.leakWK2*(shieldK+e.lvhx2.tempK)*dt)
	s = e.lvhx2.pass(s, fromStage.plus(leak).plus(link{joules: -toLVHX2.gain(e.lvhx1.tempK)}), f, pa, boil)
	e.stage.exchange(link{joules: stageJ - fromStage.gain(e.lvhx2.tempK)})

	e.vapourKg += s.kg
	e.vapourJKg = boil.VapourJKg
	latent := boil.VapourJKg - boil.LiquidJKg
	e.loadW, e.leakW, e.spilledW = load1+load2, leak.gain(e.lvhx2.tempK)/dt, s.liquidKg*latent/dt
	e.liftW = kg/dt*(e.lvhx2.outJKg-inJKg) - e.leakW

	// Clausius-Clapeyron, rounded up: too large only slows the pressure by a step.
	wetJK := e.jt.wetJK(0) + e.lvhx1.wetJK(0) + e.lvhx2.wetJK(fromStage.jk)
	e.boilKgPa = wetJK * specificGas * boil.TempK * boil.TempK / (latent * latent * larger(pa, hydrogen.BoilingMinPa))

	if e.plug > 0 && e.jt.tempK > e.thawK {
		e.plug = larger(0, e.plug-(e.jt.tempK-e.thawK)*dt/thawKelvinS)
	}
}

// wetJK is the heat capacity that follows the boiling point.
func (c *cell) wetJK(attachedJK float64) float64 {
	if !c.wet {
		return 0
	}
	return c.slopeJK + attachedJK + c.liquidKg*liquidCp
}
