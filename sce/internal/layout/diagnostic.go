package layout

import (
	"fmt"
	"slices"
)

// The fields of the boot diagnostic (Table 10-13).
var (
	BootTerminal     = word(296, software, 2, "Diag 1553")
	BootFPGA         = word(297, software, 4, "Diag FPGA")
	BootPROM         = errorBit(298, 6, "Diag PM PROM")
	BootProgramRAM   = words(128, 2, software, 8, "Diag PM RAM word %d")
	BootBadAddresses = words(32, 130, software, 264, "PM RAM bad address word %d")
	BootDataRAM      = word(162, software, 328, "Diag DM RAM")
	BootEEPROM       = words(128, 163, software, 330, "Diag EEPROM word %d")
	BootTransfer     = errorBit(291, 586, "Transfer ASW result")
)

// The fields of the application diagnostic (Table 10-16).
var (
	AppPROM   = errorBit(800, 2, "Diag PM PROM")
	AppEEPROM = words(128, 801, software, 4, "Diag EEPROM word %d")
	AppTimers = word(292, software, 260, "External timers")
)

func errorBit(number, offset int, description string) Field {
	return flags(number, software, offset, "", description)[0]
}

// Progress is the layout of both procedures' diagnostics (Tables 10-17, 10-20).
type Progress struct {
	Step, Low, High Field
	bits            []Field
}

// The fields of the procedures' diagnostics.
var (
	HealthCheckProgress  = progress(293, 585, "HC", healthTests())
	RegenerationProgress = progress(318, 615, "Regeneration", regenerationSteps())
)

func progress(number, firstBit int, what string, steps []string) Progress {
	return Progress{
		Step: text(number, software, 2, 0, 16, what+" step", steps...),
		Low:  word(number+1, software, 4, what+" status LSB"),
		High: word(number+2, software, 6, what+" status MSB"),
		bits: flags(firstBit, software, 4, "", numbered(what+" step %d", 1, len(steps)-1)...),
	}
}

func (p Progress) fields() []Field { return append([]Field{p.Step, p.Low, p.High}, p.bits...) }

// healthTests is Table 10-18, which counts beds from 1.
func healthTests() []string {
	names := []string{"NONE", "SUSTAIN HEATER", "STARTUP HEATER"}
	for bed := range 7 {
		names = appendBedSteps(names, bed%6, "MAX POWER", "MIN POWER", "GAS GAP")
	}
	return append(names, "JT H34 HEATER", "JT H35 HEATER", "PF H33 HEATER", "PF H36 HEATER", "LR3 H31 HEATER", "LR3 H32 HEATER")
}

// regenerationSteps is Table 10-21.
func regenerationSteps() []string {
	names := []string{"NONE", "HPST PRESSURE"}
	for bed := range 6 {
		names = appendBedSteps(names, bed, "GAS GAP", "PHPST", "TEMPERATURE", "REGENERATE", "COOL")
	}
	return names
}

func appendBedSteps(names []string, bed int, steps ...string) []string {
	for _, step := range steps {
		names = append(names, fmt.Sprintf("BED%d %s", bed+1, step))
	}
	return names
}

// The diagnostic packets.
var (
	BootDiagnostic = &Packet{"Diag1 boot", 190311530, 26, 1, true, MaxSize, slices.Concat(
		[]Field{BootTerminal, BootFPGA, BootPROM},
		flags(550, software, 2, "", numbered("1553 test %d", 0, 5)...),
		flags(556, software, 4, "", numbered("FPGA test %d", 0, 15)...),
		BootProgramRAM, BootBadAddresses, []Field{BootDataRAM}, BootEEPROM, []Field{BootTransfer},
	)}
	AppDiagnostic = &Packet{"Diag2 applicative", 190312530, 26, 2, true, 262, slices.Concat(
		[]Field{AppPROM}, AppEEPROM, []Field{AppTimers},
		flags(575, software, 260, "", append(numbered("Timer %d", 1, 9), "FPGA timer")...),
	)}
	HealthCheck  = &Packet{"Diag3 health check", 190313530, 26, 3, true, 8, HealthCheckProgress.fields()}
	Regeneration = &Packet{"Diag4 regeneration", 190314530, 26, 4, true, 8, RegenerationProgress.fields()}
)

// MaxSize is the size of the largest packet's data.
const MaxSize = 588

// Packets lists every packet of service 3.
var Packets = []*Packet{
	BootHousekeeping, Housekeeping, EssentialHousekeeping, BootDiagnostic, AppDiagnostic, HealthCheck, Regeneration,
}
