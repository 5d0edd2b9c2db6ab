package sorption

import (
	"errors"
	"math"
)

// Ageing is how a bed loses capacity while hot and full, and regains it while
// hot and pumped out; and how its hot wall fouls the gas gap for good. No measured
// law is published: the forms and the defaults are estimates, scaled to the
// lifetimes of MA-002 §5.5 and §5.6.
type Ageing struct {
	// WearPerDay is the share of its remaining capacity that a full bed loses in
	// a day at 450 K. Default 0.016.
	WearPerDay float64
	// RecoveryPerDay is the rate at which lost capacity returns at 520 K, well
	// under 10 bar. The default, 5.6, restores 99 % in 20 hours.
	RecoveryPerDay float64
	// ActivationJMol sets how steeply both rise with temperature. Default 100,000.
	ActivationJMol float64
	// GapGasPerDay is what a day at 450 K adds to [BedState.GapGas]. The default,
	// 0.015, fills the getter in about a year at the warmest interfaces.
	GapGasPerDay float64
	// Off holds the capacity and the gas gap as they start.
	Off bool
}

const (
	ageingFromK = 340 // all rates are negligible below this
	maxWear     = 0.9
	secondsADay = 86400

	maxGapGas     = 100
	outgassingK   = 60e3 / molarGas // activation, about that of hydrogen through steel
	spareGasFills = 0.02            // share of the gap's conductance that one getter's worth too much gives
)

func (a *Ageing) resolve() error {
	return errors.Join(
		setting("Ageing.WearPerDay", &a.WearPerDay, 0.016, 1e-9, 1e3),
		setting("Ageing.RecoveryPerDay", &a.RecoveryPerDay, 5.6, 1e-9, 1e4),
		setting("Ageing.ActivationJMol", &a.ActivationJMol, 100e3, 10e3, 300e3),
		setting("Ageing.GapGasPerDay", &a.GapGasPerDay, 0.015, 1e-9, 1e3),
	)
}

// outgassing is the gas that a step adds to the gap.
func (a *Ageing) outgassing(dt, tempK float64) float64 {
	if a.Off {
		return 0
	}
	return dt / secondsADay * a.GapGasPerDay * math.Exp(outgassingK*(1.0/450-1/tempK))
}

// change is the wear that a step adds.
func (a *Ageing) change(dt float64, h *hydride) float64 {
	if a.Off {
		return 0
	}
	days, activationK := dt/secondsADay, a.ActivationJMol/molarGas
	fill := h.fill()
	damage := days * a.WearPerDay * fill * math.Exp(activationK*(1.0/450-1/h.tempK))
	// Only alloy that has given up its hydrogen can drop out of the capacity.
	change := (1 - h.wear) * clamp(damage, 0, larger(0, 1-fill)/2)
	if h.wear > 0 {
		p := h.pressurePa / (10 * bar)
		p *= p * p
		repair := days * a.RecoveryPerDay * math.Exp(activationK*(1.0/520-1/h.tempK)) / (1 + p*p)
		change -= h.wear * repair / (1 + repair)
	}
	return clamp(change, -h.wear, maxWear-h.wear)
}
