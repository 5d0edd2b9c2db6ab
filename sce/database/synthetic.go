package database

import (
	"math/bits"
	"slices"

	"github.com/lagrange/lagrange/pus/mib"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/internal/layout"
	"github.com/lagrange/lagrange/sce/sensor"
)

// Synthetic parameters that others depend on (MA-002 Figure A3-24).
const (
	validInRun        = "SD102540"
	validInReadyOrRun = "SD103540"
	testType          = "SD016540"
	testTypeOrStartup = "SD021540"
)

// The values of the two test types.
const (
	regenerating = iota
	ambient
	cold
	startingUp
)

// synthetic defines a parameter that has a value while all its inputs are valid.
func (g *generator) synthetic(r mib.Row, compute func(in []mib.Sample) float64, inputs ...string) {
	g.partial(r, func(in []mib.Sample) (float64, bool) {
		return compute(in), !slices.ContainsFunc(in, func(s mib.Sample) bool { return !s.Valid })
	}, inputs...)
}

func (g *generator) partial(r mib.Row, compute func(in []mib.Sample) (float64, bool), inputs ...string) {
	r["NATUR"] = "D"
	g.define(r)
	g.Synthetic[r["NAME"]] = mib.Synthetic{Inputs: inputs, Compute: compute}
}

func truth(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

func (g *generator) synthetics() {
	g.modes()
	g.partial(g.status(parameter("SD099540", "Cooler", 1), listed("REDUNDANT", "NOMINAL")), func(in []mib.Sample) (float64, bool) {
		return truth(string(in[0].Value.Bytes()) == "NOMINAL"), in[0].Valid
	}, housekeepingAPID)

	for i, m := range []struct {
		description string
		words       []layout.Field
	}{{"PM RAM errors", layout.BootProgramRAM}, {"EEPROM errors, boot", layout.BootEEPROM}, {"EEPROM errors, ASW", layout.AppEEPROM}} {
		var inputs []string
		for _, f := range m.words {
			inputs = append(inputs, f.Name)
		}
		g.synthetic(parameter(name("SD", i, software), m.description, 16), badBlocks, inputs...)
	}

	for i, spare := range layout.Spares {
		prime := layout.Readings[i]
		r := parameter(name("SD", 28+i, electronics), prime.Channel.String()+" or "+spare.Channel.String()+" value", 0)
		r["PTC"], r["PFC"], r["UNIT"] = "5", "2", "K"
		g.partial(r, func(in []mib.Sample) (float64, bool) {
			return in[in[2].Raw.Int()].Value.Float(), in[0].Valid
		}, prime.Name, spare.Name, deviceStatus(prime.Channel))
	}

	for bed := range sce.Beds {
		current := sensor.IH21 + sensor.Channel(bed)
		g.synthetic(parameter(name("SD", 51+bed, electronics), current.String()+" OOL", 2), gasGapLevel, reading(current))
		g.synthetic(g.status(parameter(name("SD", 61+bed, electronics), current.String()+" OOL text", 2),
			listed("NOT OOL", "SOFT OOL", "HARD OOL")), gasGapLevel, reading(current))
	}
}

func badBlocks(in []mib.Sample) float64 {
	n := 0
	for i := range in {
		n += bits.OnesCount16(uint16(in[i].Raw.Int()))
	}
	return float64(n)
}

// gasGapLevel is 1 or 2 for a current that is neither off nor on.
func gasGapLevel(in []mib.Sample) float64 {
	amperes := in[0].Value.Float()
	return truth(0.1 < amperes && amperes < 0.5) + truth(0.2 < amperes && amperes < 0.4)
}

func (g *generator) modes() {
	for _, m := range []struct {
		name, description string
		first, last       sce.State
	}{
		{"SD015540", "Regeneration", sce.Regeneration, sce.Regeneration},
		{"SD017540", "Ready mode", sce.HealthMonitor, sce.Regeneration},
		{"SD018540", "Run mode", sce.Startup, sce.Normal},
		{"SD019540", "Ready or run mode", sce.HealthMonitor, sce.Normal},
		{"SD020540", "Startup", sce.Startup, sce.Startup},
		{validInRun, "Validity TM3", sce.Startup, sce.Normal},
		{validInReadyOrRun, "Validity TM4", sce.HealthMonitor, sce.Normal},
	} {
		g.synthetic(parameter(m.name, m.description, 1), func(in []mib.Sample) float64 {
			state := sce.State(in[0].Raw.Int())
			return truth(m.first <= state && state <= m.last)
		}, anyState)
	}

	constant := g.status(parameter(Cryogenic, "Cryogenic", 1), listed("AMBIENT", "COLD"))
	constant["NATUR"], constant["PARVAL"] = "C", "1"
	g.define(constant)

	// Figures A3-37 and A3-38.
	types := listed("REGENERATION", "AMBIENT", "COLD", "STARTUP")
	g.synthetic(g.status(parameter(testType, "Test type", 2), types), func(in []mib.Sample) float64 {
		switch {
		case in[1].Raw.Int() == 0:
			return ambient
		case in[0].Raw.Int() == 1:
			return regenerating
		}
		return cold
	}, "SD015540", Cryogenic)
	g.synthetic(g.status(parameter(testTypeOrStartup, "Test type 2", 2), types), func(in []mib.Sample) float64 {
		if in[0].Raw.Int() == cold && in[1].Raw.Int() == 1 {
			return startingUp
		}
		return in[0].Raw.Float()
	}, testType, "SD020540")
}
