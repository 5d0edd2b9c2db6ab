package bench

import (
	"io"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// Catalogue is all that a scenario can name on one subject, and all that the
// story and the report say of it. Every field is optional. Names are matched in
// either case, and with a space, "-" and "_" taken as one.
type Catalogue struct {
	// Units begin with the computer, which takes the commands that name no APID.
	Units    []Unit
	Events   []Event
	Commands []Command
	Faults   []Fault
	Values   []Value
	States   []State
	// Invariants are checked in every run, and Checkers only in campaigns.
	Invariants []Invariant
	Checkers   []func() Checker
	// Coverage is what a campaign should reach.
	Coverage []Coverage
	// Plots are what the report draws if the scenario does not choose. The default
	// is the first value.
	Plots []Plot

	// Verbs and Expectations add keys to a step and to an expectation.
	Verbs        []Verb
	Expectations []Expectation
	// Terms are the other names that commands and faults take, for the list of names.
	Terms []Term

	// Describers put the computer's commands and events in words, with the Names.
	// The bench itself fills in what Names leaves nil.
	Describers []pus.Describer
	Names      pus.Names
	Narrators  []Narrator
	// Remarks each give a sentence on how a run has ended, or "".
	Remarks []func() string
	// Glossary spells out the story's acronyms, at the foot of the report.
	Glossary string

	Hooks Hooks
}

// Hooks are what a subject can do for the command line and the engine.
type Hooks struct {
	// Close releases the subject.
	Close func()
	// Save writes what outlasts a reset to [Run.Store]. Set it even if that is nil, to
	// say that the subject can. Restarted says that it began from such a state.
	Save      func() error
	Restarted bool
	// Contact, in a scenario with passes, says whether ground can send now.
	// SaveStores writes the packet stores to [Run.MassMemory], as often as Save is called.
	Contact    func() bool
	SaveStores func() error
	// Backlog counts the packets from ground that are still on their way in.
	Backlog func() int
	// JSON gives the final state for -json. The default is an object of the States
	// that are in no group.
	JSON func() ([]byte, error)
	// Summary is the state in a few words. The default lists those States.
	Summary func() string
	// RecordBus starts a recording of the data bus, for -bus.
	RecordBus func(to io.Writer) (finish func() error)
	// WriteDatabase writes the description of its packets to a folder, for -database.
	WriteDatabase func(dir string) error

	// Elapsed, Origin and Stamp are for a subject that can also be driven from
	// outside the bench: how long it has run, its on-board time at the start, and
	// ground's counting of commands.
	Elapsed func() time.Duration
	Origin  pus.Time
	Stamp   func(source pus.Source, tc pus.TC) pus.TC
}

// Unit is a part of the spacecraft that has a name.
type Unit struct {
	Name    string
	Aliases []string
	// APID takes its commands and sends its reports. Zero is a unit without packets.
	APID pus.APID
	// Redundant is the APID of its spare side, and Others are any more that it sends from.
	Redundant pus.APID
	Others    []pus.APID
	// State, if set, gives one of the States, for "expect: {units: ...}" and a lane.
	State  func() string
	States []string
	// Raise, if set, makes it send an event, for the step "raise".
	Raise func(event pus.Event) error
}

// Event names an event of a unit.
type Event struct {
	Unit string
	ID   uint16
	// Name, such as "low-battery", can stand for the unit and the ID in a scenario.
	Name string
	// Meaning is told in the story, after the name or number.
	Meaning string
	// Drawn lets a campaign force the unit to raise it.
	Drawn bool
}

// Command is a telecommand that a scenario can name. The story tells it in the
// scenario's words, unless a [Narrator] or a Describer has better ones.
type Command struct {
	// Usage is the name and the arguments, as in "lcl-on LCL".
	Usage  string
	Effect string
	// Build reads the arguments. It changes nothing. APID zero is the computer.
	Build func(args *Args) pus.TC
	// Match, if set, claims a whole family of names, such as those of a database.
	// Build then reads the name as its first argument, and chooses the Ack.
	Match func(name string) bool
}

// Value is a number that a scenario can expect and plot.
type Value struct {
	// Name is best ended with its unit, as in "battery_V".
	Name string
	// Read returns false if the value is stale.
	Read func() (float64, bool)
	// Unit and Label are for a plot's axis and legend.
	Unit, Label string
	// Decimals is the precision in the report. The default is 3.
	Decimals int
	// Limits, if set, gives the band that is in order. An open side is infinite, so
	// two of them are no band.
	Limits func() (low, high float64)
	// Hidden keeps an older spelling working without listing it.
	Hidden bool
}

// Plot is values that share an axis in the report.
type Plot struct {
	Title  string
	Values []string
	// Log allows a logarithmic axis, if the values span enough to need it.
	Log bool
	// MinSpan is the least height of the axis, so that noise does not fill it.
	MinSpan float64
	// CloseUp, if set, is the height of a second plot of the lowest values.
	CloseUp float64
}

// State is something that is one of a few words, such as the mode. The report
// draws it as a lane.
type State struct {
	Name string
	// Group, if set, is a heading in the report, under which only the lanes that
	// change are drawn.
	Group string
	Read  func() string
	// Values, if listed for a state in no group, make its name a key of "expect".
	Values []string
	// Tones colour the values. Common words such as "off" and "failed" need none.
	Tones map[string]Tone
	// MayFollow, if set, says which changes between Values are possible. Campaigns
	// then list those that they never saw.
	MayFollow func(from, to string) bool
}

// Coverage is things of one kind that a campaign should reach.
type Coverage struct {
	// Kind is in the plural, as in "entries". Those of one kind are listed together.
	Kind string
	// List names them all. It is called on a subject that will not run.
	List func() []string
	// Watch is called before a run, and has reach called with the name of each thing
	// as it is reached. A name that is not listed is passed over.
	Watch func(reach func(name string))
}

// Tone is the colour of a state in the report.
type Tone string

// The tones, from calm to strong.
const (
	Blank   Tone = "blank" // not drawn
	Off     Tone = "off"
	Usual   Tone = "usual"
	Busy    Tone = "busy"
	Changed Tone = "changed"
	Bad     Tone = "bad"
)

// Verb is a kind of step, such as "upload".
type Verb struct {
	Key, Effect string
	// Read checks the step's value, and returns what the step does. An error from
	// that is told in the story, and the run goes on.
	Read func(value Node) func() error
}

// Expectation is a key of "expect" and "always", such as "lcl_on".
type Expectation struct {
	Key, Effect string
	Read        func(value Node) []Check
}

// Term is a name that stands for something of the subject, such as a procedure.
type Term struct {
	// Kind is a heading in the plural, under which those of one kind are listed.
	Kind        string
	Name, About string
}
