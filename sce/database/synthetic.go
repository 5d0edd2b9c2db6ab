package database

import (
	"fmt"
	"strings"

	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/internal/layout"
	"github.com/lagrange/lagrange/sce/sensor"
)

// Synthetic parameters that others depend on (MA-002 Figure A3-24).
const (
	validInRun        = "SD102540"
	validInReadyOrRun = "SD103540"
	readyOrRun        = "SD019540"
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

// synthetic defines a parameter by a statement of the Operations Language.
func (g *generator) synthetic(f dict.Field, statement string) {
	f.Formula = statement
	g.Derived = append(g.Derived, g.limited(f))
}

func result[T ~int | ~string](value T) string { return fmt.Sprintf("return %v;", value) }

func choice(condition, yes, no string) string {
	return fmt.Sprintf("if (%s) then %s else %s endif;", condition, yes, no)
}

// truth is 1 while a condition holds, and otherwise 0.
func truth(format string, args ...any) string {
	return choice(fmt.Sprintf(format, args...), result(1), result(0))
}

func (g *generator) synthetics() {
	g.modes()
	g.pageValidities()
	g.synthetic(status("SD099540", "Cooler", 1, dict.States("REDUNDANT", "NOMINAL")),
		truth("(%[1]s.raw == %[2]d) lor (%[1]s.raw == %[3]d)", housekeepingAPID, sce.ReportAPID(sensor.Nominal), sce.RoutineAPID(sensor.Nominal)))

	for i, m := range []struct {
		description string
		words       []layout.Field
	}{{"PM RAM errors", layout.BootProgramRAM}, {"EEPROM errors, boot", layout.BootEEPROM}, {"EEPROM errors, ASW", layout.AppEEPROM}} {
		g.synthetic(field(name("SD", i, software), m.description, 16), result(badBlocks(m.words)))
	}

	for i, spare := range layout.Spares {
		prime := layout.Readings[i]
		g.synthetic(dict.Field{
			Name: name("SD", 28+i, electronics), Description: prime.Channel.String() + " or " + spare.Channel.String() + " value",
			Type: dict.Float(64), Unit: "K", Valid: validity(prime),
		}, choice(deviceStatus(prime.Channel)+".raw == 0", result(prime.Name+".eng"), result(spare.Name+".eng")))
	}

	for bed := range sce.Beds {
		// 1 or 2 for a gas gap's current that is neither off nor on.
		current := sensor.IH21 + sensor.Channel(bed)
		within := func(low, high float64) string {
			return fmt.Sprintf("(%[1]s.eng > %[2]v) land (%[1]s.eng < %[3]v)", reading(current), low, high)
		}
		level := choice(within(0.2, 0.4), result(2), truth("%s", within(0.1, 0.5)))
		g.synthetic(field(name("SD", 51+bed, electronics), current.String()+" OOL", 2), level)
		g.synthetic(status(name("SD", 61+bed, electronics), current.String()+" OOL text", 2, dict.States("NOT OOL", "SOFT OOL", "HARD OOL")), level)
	}
}

// badBlocks counts the bits that are set. The language has no loop.
func badBlocks(words []layout.Field) string {
	var terms []string
	for _, f := range words {
		var bits []string
		for shift := range f.Width {
			bits = append(bits, fmt.Sprintf("((%s.raw >> %d) and 1)", f.Name, shift))
		}
		terms = append(terms, "("+strings.Join(bits, " + ")+")")
	}
	return strings.Join(terms, " +\n")
}

func (g *generator) modes() {
	for _, m := range []struct {
		name, description string
		first, last       sce.State
	}{
		{"SD015540", "Regeneration", sce.Regeneration, sce.Regeneration},
		{"SD017540", "Ready mode", sce.HealthMonitor, sce.Regeneration},
		{"SD018540", "Run mode", sce.Startup, sce.Normal},
		{readyOrRun, "Ready or run mode", sce.HealthMonitor, sce.Normal},
		{"SD020540", "Startup", sce.Startup, sce.Startup},
		{validInRun, "Validity TM3", sce.Startup, sce.Normal},
		{validInReadyOrRun, "Validity TM4", sce.HealthMonitor, sce.Normal},
	} {
		g.synthetic(field(m.name, m.description, 1), truth("(%[1]s.raw >= %[2]d) land (%[1]s.raw <= %[3]d)", anyState, m.first, m.last))
	}

	constant := status(Cryogenic, "Cryogenic", 1, dict.States("AMBIENT", "COLD"))
	constant.Value = "1"
	g.Derived = append(g.Derived, constant)

	// Figures A3-37 and A3-38.
	types := dict.States("REGENERATION", "AMBIENT", "COLD", "STARTUP")
	g.synthetic(status(testType, "Test type", 2, types),
		choice(Cryogenic+".raw == 0", result(ambient), choice("SD015540.raw == 1", result(regenerating), result(cold))))
	g.synthetic(status(testTypeOrStartup, "Test type 2", 2, types),
		choice(fmt.Sprintf("(%s.raw == %d) land (SD020540.raw == 1)", testType, cold), result(startingUp), result(testType+".raw")))
}
