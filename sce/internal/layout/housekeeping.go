package layout

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/sce/sensor"
)

// Names of values and bits.
var (
	StateNames = []string{
		"NONE", "BOOT", "INIT", "HEALTH MONITOR", "HEALTH CHECK", "REGENERATION", "STARTUP", "DEFROST", "NORMAL", "SHUTDOWN",
	}
	ProcessNames = []string{"NONE", "TRANSFER ASW", "TEST HARDWARE", "", "MEMORY ACCESS"}
	PhaseNames   = []string{"OFF", "HEATUP", "DESORB", "COOL", "ABSORB1", "ABSORB2", "ABSORB3"}

	SoftwareFaultNames = []string{
		"DAC error", "ADC 0 busy", "ADC 0 out of range", "ADC 1 busy", "ADC 1 out of range", "12 V error", "28 V error",
		"EEPROM write error", "1553 failure", "Watchdog level 1", "Watchdog level 2",
		"Electronics warm", "Electronics hot", "Table load error", "Table bad content", "Table bad address",
	}
	CoolerFaultNames = []string{
		"Normal fault", "Bed over temperature", "Bed over pressure", "LPSB over temperature", "FPGA error", "Internal error",
	}

	// DeviceNames lists devices 0x000, 0x100 and 0x200 onwards (Table 10-27).
	DeviceNames = [3][]string{
		strings.Fields(`ADC0 ADC1 H1 H2 H3 H4 H5 H6 H21 H22 H23 H24 H25 H26 H8 H33 H34 H35 H36
			H11 H12 H13 H14 H15 H16 H7 H31 H32`),
		append(numbered("T%d", 1, 18), numbered("T%d", 20, 30)...),
		numbered("P%d", 1, 8),
	}
)

// Shells are the thermometers on the outside of each bed.
var Shells = [6]sensor.Channel{sensor.T15, sensor.T16, sensor.T26, sensor.T27, sensor.T28, sensor.T29}

// Status is the two words with which all housekeeping starts (Tables 10-6, 10-7).
type Status struct {
	Word, Faults                                       Field
	State, FiveBeds, FourBeds, Process, NotTransferred Field
	faultBits                                          []Field
}

func status(number int) Status {
	return Status{
		Word:           word(number, software, 2, "Mode status"),
		Faults:         word(number+1, software, 4, "Faults status OBSW"),
		State:          text(number+2, software, 2, 0, 4, "Current state", StateNames...),
		FiveBeds:       text(number+3, software, 2, 4, 1, "5 beds", "OFF", "ON"),
		FourBeds:       text(number+4, software, 2, 5, 1, "4 beds", "OFF", "ON"),
		Process:        text(number+5, software, 2, 6, 4, "Current process", ProcessNames...),
		NotTransferred: text(number+6, software, 2, 10, 1, "Transfer status", "TRANSFERRED", "NOT TRANSFERRED"),
		faultBits:      flags(number+7, software, 4, "", SoftwareFaultNames...),
	}
}

func (s Status) fields() []Field {
	return append([]Field{s.Word, s.Faults, s.State, s.FiveBeds, s.FourBeds, s.Process, s.NotTransferred}, s.faultBits...)
}

// The fields of housekeeping (Table 10-4).
var (
	BootStatus   = status(700)
	AppStatus    = status(730)
	CoolerFaults = word(0, electronics, 6, "Faults status SCE")
	DeviceWords  = words(5, 13, electronics, 8, "Device status word %d")

	// Phases and NormalOnly are by bed (Table 10-10).
	Phases, NormalOnly = beds()
	// Switches are the fixed heaters, in the order of their device numbers (Table 10-11).
	Switches = switches()
	// Drives are the variable heaters, in the order of their device numbers.
	Drives = drives()
	// Readings has one field for each word of counts.
	Readings = readings()
	// Spares share the first four words of Readings, which carry the spare
	// sensor when the prime one is marked bad (Table 10-12).
	Spares = []Field{reading(74, 44, sensor.T2), reading(75, 46, sensor.T4), reading(76, 48, sensor.T6), reading(77, 50, sensor.T30)}
)

func beds() (phases, normalOnly []Field) {
	for bed := range 6 {
		phases = append(phases, text(870+bed, electronics, 18+bed/5*2, bed%5*3, 3, fmt.Sprintf("Bed %d state", bed), PhaseNames...))
		normalOnly = append(normalOnly,
			text(893+bed, electronics, 20, 3+bed, 1, fmt.Sprintf("Bed %d normal only", bed), "NORMAL OFF", "NORMAL ON"))
	}
	return phases, normalOnly
}

func switches() (fields []Field) {
	for i, heater := range DeviceNames[0][2:19] {
		offset, shift := 22, i
		if i >= 15 {
			offset, shift = 24, 16-i // H35 is bit 1 and H36 bit 0
		}
		fields = append(fields, text(876+i, electronics, offset, shift, 1, heater+" activity", "OFF", "ON"))
	}
	return fields
}

func drives() (fields []Field) {
	for i, heater := range DeviceNames[0][19:] {
		f := word(4+i, electronics, 26+2*i, heater+" value")
		f.Kind, f.DAC = Driven, sensor.BedDAC
		if i == 6 {
			f.DAC = sensor.StorageDAC
		} else if i > 6 {
			f.DAC = sensor.StageDAC
		}
		fields = append(fields, f)
	}
	return fields
}

func reading(number, offset int, c sensor.Channel) Field {
	f := word(number, electronics, offset, c.String()+" value")
	f.Kind, f.Channel = Measured, c
	return f
}

func readings() (fields []Field) {
	for _, run := range []struct {
		first, last sensor.Channel
		number      int
	}{
		{sensor.T1, sensor.T1, 18}, {sensor.T3, sensor.T3, 19}, {sensor.T5, sensor.T5, 20},
		{sensor.T7, sensor.T18, 21}, {sensor.T20, sensor.T29, 34}, {sensor.P1, sensor.VMinus15, 44},
		{sensor.V31, sensor.V31, 101}, {sensor.IH7, sensor.IH32, 58}, {sensor.TE1, sensor.TE3, 71}, {sensor.VGain, sensor.Cal2, 67},
	} {
		for c := run.first; c <= run.last; c++ {
			fields = append(fields, reading(run.number+int(c-run.first), 44+2*len(fields), c))
		}
	}
	return fields
}

var housekeepingFields = slices.Concat(
	AppStatus.fields(),
	[]Field{CoolerFaults}, flags(799, electronics, 6, "", CoolerFaultNames...),
	DeviceWords,
	flags(805, electronics, 8, " status", DeviceNames[0]...),
	flags(833, electronics, 12, " status", DeviceNames[1]...),
	flags(862, electronics, 16, " status", DeviceNames[2]...),
	[]Field{word(1, electronics, 18, "Beds status MSB"), word(2, electronics, 20, "Beds status LSB")}, Phases, NormalOnly,
	[]Field{word(3, electronics, 22, "Fixed heaters 1"), word(100, electronics, 24, "Fixed heaters 2")}, Switches,
	Drives, Readings, Spares,
)

// The housekeeping packets.
var (
	BootHousekeeping      = &Packet{"HSK1 boot software", 190301530, 25, 1, false, 6, BootStatus.fields()}
	Housekeeping          = &Packet{"HSK2 non essential ASW", 190302559, 25, 2, true, 154, housekeepingFields}
	EssentialHousekeeping = &Packet{"HSK3 essential ASW", 190302559, 25, 3, false, 154, housekeepingFields}
)
