package sorption

// returnFriction is 256 R Σ(μ T L)/π for laminar flow along the four sections of
// MA-002 §2.2.1.2, so that p_cold² - p_warm² = returnFriction · flow / bore⁴.
const returnFriction = 1480

// The first two parts of the third precooler run this many K/W above PC3C (MA-002 §4.4.2).
const pc3aKW, pc3bKW = (58.5 - 52.3) / 1.185, (56.3 - 52.3) / 1.185

// piping is four counterflow exchangers with a precooler between each pair. It
// holds no heat and no gas.
type piping struct {
	effectiveness float64
	// Enthalpies at the radiator and the three precoolers.
	supplyJKg, returnJKg [4]float64
	tankKgPa             float64    // the tank's gas per pascal and cubic metre
	loadW                [3]float64 // on each precooler
	warmReturnJKg        float64
}

// look reads the enthalpies for this step's pressures.
func (p *piping) look(f fluid, env *Environment, highPa, lowPa float64) {
	p.supplyJKg[0], p.tankKgPa = f.gas(env.RadiatorK, highPa)
	for i, t := range &env.PrecoolerK {
		p.supplyJKg[i+1], _ = f.gas(t, highPa)
	}
	p.returnJKg[3], _ = f.gas(env.PrecoolerK[2], lowPa)
}

// setEnvironment reads the return stream's enthalpy at the three warm stations,
// where its pressure makes no difference.
func (p *piping) setEnvironment(f fluid, env *Environment) {
	for i, t := range [...]float64{env.RadiatorK, env.PrecoolerK[0], env.PrecoolerK[1]} {
		p.returnJKg[i], _ = f.gas(t, 0.4*bar)
	}
}

// exchange passes a flow through, given the enthalpy that comes back from the
// cold end, and returns the enthalpy that goes to it. The return stream has the
// smaller heat capacity, so it limits each exchanger.
func (p *piping) exchange(kgS, backJKg float64) (inJKg float64) {
	for i := 3; i >= 0; i-- {
		recovered := p.effectiveness * (p.returnJKg[i] - backJKg)
		backJKg += recovered
		if leaving := p.supplyJKg[i] - recovered; i == 3 {
			inJKg = leaving
		} else {
			p.loadW[i] = kgS * (leaving - p.supplyJKg[i+1])
		}
	}
	p.warmReturnJKg = backJKg
	return inJKg
}
