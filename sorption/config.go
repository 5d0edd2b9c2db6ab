package sorption

import (
	"errors"
	"fmt"
)

// Beds is the number of compressor elements. They count from 0.
const Beds = 6

// NoBoilingKW is the least [Config.BoilingKW], since zero means the default.
const NoBoilingKW = 1e-6

// Config describes a cooler. The zero Config is Planck's, as fitted to its ground
// tests; zero fields take the values that [DefaultConfig] shows.
type Config struct {
	Bed BedConfig // each of the six

	// The low-pressure storage bed holds the same alloy and is always open to
	// the return line.
	StorageAlloyKg float64
	StorageJK      float64 // heat capacity, without the hydrogen
	StorageWK      float64 // conductance to the radiator

	// The radiator's panel swings about [Environment.RadiatorK] as the beds shed
	// their heat. It has this heat capacity, and this conductance to the rest of the
	// radiator. A RadiatorJK of 1e9 holds it still.
	RadiatorJK, RadiatorWK float64

	HydrogenKg float64 // the whole charge
	TankM3     float64 // high-pressure ballast

	Effectiveness float64 // of each counterflow exchanger, 0.5 to 1
	ReturnBoreM   float64 // inside diameter of the return line
	// JTAreaM2 sizes the valve: flow = area · √(density · pressure drop).
	JTAreaM2 float64
	// ThawK is the valve temperature above which a plug clears.
	ThawK float64

	LiquidKg    float64 // what each of LVHX1 and LVHX2 holds before it spills
	ReservoirKg float64 // thermal mass of each, as copper
	StageKg     float64 // thermal mass of the stabilised stage and its instrument, as copper
	StageKW     float64 // thermal resistance from the stage to LVHX2, in K/W
	ParasiticW  float64 // leak from a 60 K precooler into a 20 K cold end
	// BoilingKW is the thermal resistance from LVHX2's wall to its liquid, in K/W.
	// The default is that of Planck's redundant unit, the only one whose stage was
	// measured without control. The nominal unit shows none: use [NoBoilingKW].
	BoilingKW float64

	// Environment holds until [Cooler.SetEnvironment]. The cooler starts at rest
	// in it: beds at the radiator's temperature, gas in the alloy, no liquid.
	Environment Environment
	// StartColdEndK is where the cold end starts, 14 to 330 K. The default, 20 K,
	// is a cooler after a short stop; a first start in flight is near 80 K.
	StartColdEndK float64
}

// DefaultConfig returns the zero [Config] with every default filled in.
func DefaultConfig() Config {
	var c Config
	_ = c.resolve() // the defaults are in range
	return c
}

func (c *Config) resolve() error {
	err := errors.Join(
		c.Bed.resolve(),
		setting("StorageAlloyKg", &c.StorageAlloyKg, 5, 0.01, 100),
		setting("StorageJK", &c.StorageJK, fittedStorageJK, 10, 1e6),
		setting("StorageWK", &c.StorageWK, fittedStorageWK, 1e-3, 100),
		setting("RadiatorJK", &c.RadiatorJK, fittedRadiatorJK, 100, 1e9),
		setting("RadiatorWK", &c.RadiatorWK, 60, 1, 1e6),
		setting("HydrogenKg", &c.HydrogenKg, 0.082, 1e-4, 10),
		setting("TankM3", &c.TankM3, 4e-3, 1e-4, 1),
		setting("Effectiveness", &c.Effectiveness, 0.99, 0.5, 1),
		setting("ReturnBoreM", &c.ReturnBoreM, 2.7e-3, 1e-3, 0.02),
		setting("JTAreaM2", &c.JTAreaM2, fittedJTAreaM2, 1e-12, 1e-8),
		setting("ThawK", &c.ThawK, 63, 25, 330),
		setting("LiquidKg", &c.LiquidKg, 5e-4, 1e-6, 0.01),
		setting("ReservoirKg", &c.ReservoirKg, 0.3, 0.1, 100),
		setting("StageKg", &c.StageKg, 1, 0.1, 1000),
		setting("StageKW", &c.StageKW, 1.63, 0.01, 100),
		setting("BoilingKW", &c.BoilingKW, fittedBoilingKW, NoBoilingKW, 100),
		setting("ParasiticW", &c.ParasiticW, 0.03, 1e-3, 1),
		setting("StartColdEndK", &c.StartColdEndK, 20, 14, 330),
	)
	if envErr := c.Environment.resolve(); envErr != nil {
		err = errors.Join(err, fmt.Errorf("%w (%w)", envErr, ErrConfig))
	}
	if err != nil {
		return err
	}
	bedsKg := Beds * c.Bed.AlloyKg * c.Bed.Alloy.Capacity * c.Bed.StartFill
	storageKg := c.StorageAlloyKg * c.Bed.Alloy.Capacity
	// Worn beds leave their share to the storage bed.
	bedsKg *= 1 - c.Bed.StartWear
	return setting("HydrogenKg, which the alloy must hold at rest in spite of StartWear,", &c.HydrogenKg, 0, bedsKg+0.02*storageKg, bedsKg+0.99*storageKg)
}

// Environment is what the spacecraft and the instruments impose. Zero
// temperatures take their defaults.
type Environment struct {
	// RadiatorK is the mean of the warm radiator under the beds: 240 to 330, default 270.
	RadiatorK float64
	// PrecoolerK is PC1, PC2 and PC3C, where the three radiating shields cool the
	// gas: each 40 to 330, by default 158, 108 and 45.
	PrecoolerK [3]float64
	// The instruments' heat, 0 to 10 W each. Planck allots 0.19 W on LVHX1 and
	// 0.646 W on the stage (MA-002 Table 5-4).
	LVHX1LoadW, StageLoadW float64
	// LoadsConducted treats the loads as heat that leaks in from the coldest
	// shield: whole up to 20 K, and fading to nothing at the shield's temperature.
	// Constant loads of Planck's size keep a warm cold end from ever cooling.
	LoadsConducted bool
}

func (e *Environment) resolve() error {
	if e.RadiatorK == 0 {
		e.RadiatorK = 270
	}
	for i, def := range [...]float64{158, 108, 45} {
		if e.PrecoolerK[i] == 0 {
			e.PrecoolerK[i] = def
		}
	}
	return errors.Join(
		input("radiator", e.RadiatorK, 240, 330, "K"),
		input("precooler 1", e.PrecoolerK[0], 40, 330, "K"),
		input("precooler 2", e.PrecoolerK[1], 40, 330, "K"),
		input("precooler 3", e.PrecoolerK[2], 40, 330, "K"),
		input("LVHX1 load", e.LVHX1LoadW, 0, maxColdW, "W"),
		input("stage load", e.StageLoadW, 0, maxColdW, "W"),
	)
}

const (
	maxStorageW = 100
	maxColdW    = 10
)

// Heaters is the power in each heater. The names in brackets are MA-002's.
type Heaters struct {
	BedW     [Beds]float64 // 0 to 1,000 (H1 to H6 plus H11 to H16)
	GasGapW  [Beds]float64 // 0 to 50; 7 fills the gap (H21 to H26)
	StorageW float64       // 0 to 100 (H7 plus H8)
	JTW      float64       // 0 to 10, valve defrost (H34 plus H35)
	FilterW  float64       // 0 to 10, filter defrost (H33 plus H36)
	StageW   float64       // 0 to 10, stabilised stage (H31 plus H32)
}

// total checks the powers and returns their sum.
func (h *Heaters) total() (watts float64, err error) {
	for i, bed := range &h.BedW {
		gap := h.GasGapW[i]
		if !(bed >= 0 && bed <= maxBedW && gap >= 0 && gap <= maxActuatorW) {
			return 0, errors.Join(
				input(fmt.Sprint("heater of bed ", i, " at"), bed, 0, maxBedW, "W"),
				input(fmt.Sprint("gas-gap actuator of bed ", i, " at"), gap, 0, maxActuatorW, "W"))
		}
		watts += bed + gap
	}
	cold := func(w float64) bool { return w >= 0 && w <= maxColdW }
	if h.StorageW >= 0 && h.StorageW <= maxStorageW && cold(h.JTW) && cold(h.FilterW) && cold(h.StageW) {
		return watts + h.StorageW + h.JTW + h.FilterW + h.StageW, nil
	}
	return 0, errors.Join(
		input("storage heater", h.StorageW, 0, maxStorageW, "W"),
		input("JT heater", h.JTW, 0, maxColdW, "W"),
		input("filter heater", h.FilterW, 0, maxColdW, "W"),
		input("stage heater", h.StageW, 0, maxColdW, "W"))
}
