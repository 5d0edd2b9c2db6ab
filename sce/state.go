package sce

import (
	"fmt"
	"strings"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/internal/suggest"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce/internal/layout"
	"github.com/lagrange/lagrange/sce/sensor"
)

// APID is the application process ID to which the telecommands of both coolers go.
const APID pus.APID = 0x680

// ReportAPID returns the origin of a cooler's reports, events, boot
// housekeeping and essential housekeeping.
func ReportAPID(side sensor.Side) pus.APID { return APID + pus.APID(side) }

// RoutineAPID returns the origin of its once-a-second housekeeping and its diagnostics.
func RoutineAPID(side sensor.Side) pus.APID { return ReportAPID(side) + 2 }

// State is the operating state of the software (MA-002 Table 10-6).
type State uint8

// The states. The manual groups three as Ready and three as Run.
const (
	Off           State = iota // unpowered, or restarting
	Boot                       // the boot software runs; no sensor is read
	Init                       // the application software runs and reads the electronics
	HealthMonitor              // Ready: all sensors are read and all heaters are off
	HealthCheck                // Ready: each heater is tried in turn
	Regeneration               // Ready: each bed is baked in turn
	Startup                    // Run: pressure and temperature end each phase
	Defrost                    // Run: as Startup, with the valve heated
	Normal                     // Run: time ends each phase
	Shutdown                   // as HealthMonitor, with the compressor line to be cut
)

var stateNames = []string{
	"off", "boot", "init", "health-monitor", "health-check", "regeneration", "startup", "defrost", "normal", "shutdown",
}

// String gives a name such as "health-monitor".
func (s State) String() string { return enum.Name(stateNames, "state", int(s)) }

// ParseState is the inverse of [State.String]. It ignores letter case.
func ParseState(name string) (State, error) {
	i, err := indexOf(stateNames, "state", name)
	return State(i), err
}

// Running reports whether the beds are cycling.
func (s State) Running() bool { return Startup <= s && s <= Normal }

// The event IDs (MA-002 Table 8-8). Entering a state raises TM(5,1) with the
// state's number, but the boot software raises nothing: neither Boot nor Init
// from Boot is announced. The spacecraft switches the power lines in response.
const (
	EventInit          uint16 = iota + 2 // asks for the compressor line off
	EventHealthMonitor                   // asks for the compressor line on
	EventHealthCheck                     // health check begun
	EventRegeneration                    // regeneration begun
	EventStartup                         // Startup entered
	EventDefrost                         // Defrost entered
	EventNormal                          // Normal entered
	EventShutdown                        // asks for the compressor line off
	EventBedRemoved                      // TM(5,2): bad-bed detection took a bed out
	EventSwitchOff                       // TM(5,4): asks for both lines off
)

// Process is a lengthy job. Only one runs at a time.
type Process uint8

// The processes.
const (
	Idle            Process = 0
	Transferring    Process = 1 // copying the application software to RAM
	TestingHardware Process = 2
	AccessingMemory Process = 4 // a dump of several packets
)

// String gives a name such as "test hardware".
func (p Process) String() string {
	return strings.ToLower(enum.Name(layout.ProcessNames, "process", int(p)))
}

// Phase is a bed's place in the cycle (MA-002 Table 10-10).
type Phase uint8

// The phases, in the order in which a bed goes through them. With five beds
// there is no Absorb3, and with four no Absorb2.
const (
	Removed Phase = iota // out of the cycle
	Heatup
	Desorb
	Cool
	Absorb1
	Absorb2
	Absorb3
)

// String gives a name such as "desorb", or "off" for Removed.
func (p Phase) String() string { return strings.ToLower(enum.Name(layout.PhaseNames, "phase", int(p))) }

// Beds is the number of compressor beds.
const Beds = 6

// Faults is the two fault words of housekeeping (MA-002 Tables 10-7 and 10-8),
// the software's in the low half.
type Faults uint32

// The fault flags.
const (
	FaultDAC                Faults = 1 << iota // a variable heater could not be set
	FaultADC0Busy                              // the nominal converter does not finish
	FaultADC0Range                             // it misreads its reference
	FaultADC1Busy                              // the redundant converter does not finish
	FaultADC1Range                             // it misreads its reference
	Fault12V                                   // the gas-gap supply is out of limits
	Fault28V                                   // the compressor supply is out of limits
	FaultEEPROMWrite                           // the last load did not read back
	Fault1553                                  // the bus interface failed its test
	FaultWatchdog1                             // the software was late since the last packet
	FaultWatchdog2                             // the watchdog reset the processor
	FaultElectronicsWarm                       // above the first temperature limit
	FaultElectronicsHot                        // above the second
	FaultTableLoad                             // the table's address is outside the EEPROM
	FaultTableContent                          // the table fails its content check
	FaultTableAddress                          // no two copies of its address agree
	FaultNormal                                // Normal was left for Startup
	FaultBedTemperature                        // a bed passed its safety limit
	FaultBedPressure                           // a bed or the tank passed its safety limit
	FaultStorageTemperature                    // the storage bed passed its safety limit
	FaultFPGA                                  // the logic that runs the converters has failed
	FaultInternal                              // a software error since the last packet
)

// String lists the flags that are set, or gives "none".
func (f Faults) String() string {
	var set []string
	for half, names := range [][]string{layout.SoftwareFaultNames, layout.CoolerFaultNames} {
		for bit, name := range names {
			if f>>(16*half+bit)&1 != 0 {
				set = append(set, name)
			}
		}
	}
	return list(set)
}

func (f *Faults) set(flags Faults, on bool) {
	*f &^= flags
	if on {
		*f |= flags
	}
}

func list(names []string) string {
	if len(names) == 0 {
		return "none"
	}
	return strings.Join(names, ", ")
}

func indexOf(names []string, what, name string) (int, error) {
	i, err := suggest.Find(what, name, names...)
	if err != nil {
		return 0, fmt.Errorf("sce: %w", err)
	}
	return i, nil
}
