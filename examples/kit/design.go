package kit

import (
	"io/fs"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu/battery"
	"github.com/lagrange/lagrange/pus"
)

// Design declares a satellite. Only Name is required.
//
// A name has up to 48 letters, digits, "-" and "_", and starts with a letter. A
// command is written as in a scenario: "mode safe", "procedure-start GO_SAFE".
//
// Campaigns run one design on several goroutines, so its functions must keep no
// state outside the [Satellite] that they are given.
type Design struct {
	// Name is what scenarios give as "spacecraft".
	Name string
	// Profile is the layout of the packets. The default is [pus.PUSC] with [pus.PUSCBodies].
	// Event IDs need two bytes or more, as those of the components start at 0x110.
	Profile pus.Profile
	// Step is the time between ticks, from 1 ms to the default of 1 s.
	Step time.Duration

	// Computer runs the tables and procedures. It has no switch. By default it is
	// called "computer", has APID 0x001 and a Watchdog of one minute.
	Computer Unit
	// Units each have a switch.
	Units []Unit
	// Battery, if it has a capacity, feeds them all; otherwise power has no limit.
	// Its under-voltage output switches off the units that are not Essential. Once
	// it cannot serve the load everything is dead, until it is 5% full again. Leave
	// Load and OnUndervoltage to the kit.
	Battery battery.Config

	// Radio is the way to ground in a scenario with passes.
	Radio Radio

	// Modes begin with the one at the start. A scenario's "start" can choose another.
	// The default is one, called "nominal".
	Modes []Mode
	// AfterReset is the mode that the computer enters when it has restarted. By
	// default it enters again the one that it was in.
	AfterReset string

	// Values are added to the kit's own.
	Values []Value
	// Reports are the housekeeping. The default is structure 1: every value, every 10 s.
	Reports []Report
	// Monitors raise events when values leave their limits.
	Monitors []Monitor
	// Events are those that neither the kit nor a monitor declares.
	Events []Event
	// Actions gives the command that follows an event, by the event's name.
	Actions map[string]string
	// Procedures are resident on board.
	Procedures []Procedure
	// Commands, Faults and Invariants are added to the kit's own.
	Commands   []Command
	Faults     []Fault
	Invariants []Invariant

	// Scenarios holds the built-in scenarios, each as NAME.yaml, and Default names
	// the one that runs if none is named. Campaigns add their faults to them.
	Scenarios fs.FS
	Default   string

	// Extend, if set, is called for each satellite once it is wired, to add or change
	// what a design cannot declare.
	Extend func(s *Satellite, c *bench.Catalogue) error
}

// Unit is a piece of equipment. It is off, booting, running or hung.
type Unit struct {
	Name string
	// APID is the address of its packets. Without one it is a plain load, such as a
	// heater, which has no software to hang.
	APID pus.APID
	// Watts is what it draws when on. WattsIn replaces that in the modes that it
	// names, and Draw replaces both.
	Watts   float64
	WattsIn map[string]float64
	Draw    func(s *Satellite) float64
	// TripWatts, if set, is the draw above which its switch trips.
	TripWatts float64
	// Boot is the time from power to running.
	Boot time.Duration
	// Watchdog, if set, is how long a hang lasts before the unit restarts itself.
	Watchdog time.Duration
	// On says that it starts on, unless the starting mode says otherwise.
	On bool
	// Essential keeps it on when loads are shed.
	Essential bool
}

// Mode is one of the satellite's modes, as in package modes.
type Mode struct {
	Name string
	// Entering it switches off the units in Off, then switches on those in On, and
	// then sends the commands in Entry. The starting mode only sets the switches.
	Off, On []string
	Entry   []string
	// To lists the modes that may follow it. If it is empty, any may.
	To []string
	// FromAny lets it follow any mode, whatever their To says.
	FromAny bool
	// Guard, if set, refuses the mode by returning an error.
	Guard func(s *Satellite) error
	// For, if set, is how long it lasts before Then is entered.
	For  time.Duration
	Then string
}

// Value is a number that the satellite keeps, and a parameter of its data pool.
type Value struct {
	// Name is best ended with its unit, as in "panel_C".
	Name string
	// Unit is for plots and the packet database.
	Unit  string
	Start float64
	// Next, if set, gives the value one [Satellite.Step] later: your physics.
	Next func(s *Satellite, value float64) float64
	// Setting says that it is no sensor but a number that ground sets, by service 20.
	Setting bool
}

// Report is a periodic housekeeping report.
type Report struct {
	SID uint16
	// Every is in whole seconds.
	Every time.Duration
	// Values are reported in this order. The default is all.
	Values   []string
	Disabled bool
}

// Monitor raises an event when a value is below Low or above High, and the event's
// name with "-over" when it is back. A limit left at zero is a limit too: [Below] and
// [Above] make those with only one.
type Monitor struct {
	Value     string
	Low, High float64
	Event     string
	// Every is the time between samples, in whole seconds. The default is one.
	Every time.Duration
	// Repetitions is how many samples in a row it takes. The default is 3.
	Repetitions uint16
	Disabled    bool
}

// Event declares an event, for [Satellite.Raise], procedures and scenarios.
type Event struct {
	Name string
	// Unit reports it. The default is the computer.
	Unit string
	// Meaning is told in the story.
	Meaning string
	// Severity is [pus.Info] by default. Campaigns raise those of any other at random.
	Severity pus.Severity
}

// Procedure is an on-board control procedure, as in package obcp.
type Procedure struct {
	Name string
	// Steps are each a command, "wait SPAN" or "raise EVENT".
	Steps []string
	// Run, if set, follows the steps. The names in it are checked only as it runs.
	Run     func(p Proc)
	Params  []obcp.Param
	Timeout time.Duration
}

// Command is a telecommand of the design's own.
type Command struct {
	Name string
	// Unit executes it, if it is running. The default is the computer.
	Unit string
	// Effect is for the list of names.
	Effect string
	Args   []Arg
	// Run gets a number for each of Args. An error is sent as a failure report.
	Run func(s *Satellite, args []float64) error
}

// Arg is an argument of a [Command].
type Arg struct {
	Name string
	// Min and Max, unless both are zero, are the range that the unit accepts.
	Min, Max float64
	// Real allows fractions.
	Real bool
}

// Fault is a fault of the design's own, which is on or off. Functions ask for it
// by [Satellite.Faulty].
type Fault struct {
	Name string
	// Effect is its line in the story.
	Effect string
	// Touches names the values that it disturbs. The report plots them, and the
	// story ties their monitors' events to the fault. With neither Touches nor Shows,
	// the story blames it for any detection that no other fault accounts for.
	Touches []string
	// Shows, if set, names the event that must follow, Within that time of While holding
	// unbroken. Campaigns check that, as the invariant "detection". A nil While always holds.
	Shows  string
	Within time.Duration
	While  func(s *Satellite) bool
}

// Invariant is something that must hold whatever fails. Set Always, AtRest or both.
type Invariant struct {
	Name, About string
	// Always is asked at every tick, and may be false for as long as Grace.
	Always func(s *Satellite) bool
	Grace  time.Duration
	// AtRest is asked by campaigns, once the recoveries have ended.
	AtRest func(s *Satellite) bool
}
