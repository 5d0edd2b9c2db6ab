package bench

import (
	"cmp"
	"fmt"
	"io/fs"
	"slices"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// A Subject is one spacecraft under test. It gives its telemetry to
// [Run.Downlink]. It is ticked once at the start, and then at each Model.Step.
type Subject interface {
	pus.Ticker
	// Receive takes a packet from ground, valid or not. Decode it with the model's
	// Profile, or pass it to a pus.App. An error is told in the story.
	pus.Receiver
	// Catalogue is called once, before the first tick.
	Catalogue() Catalogue
}

// A Design is anything that gives a [Model], as a kit.Design does. A Model is its
// own Design.
type Design interface {
	Model() (Model, error)
}

// Model is a kind of spacecraft, of which each run makes a new one.
type Model struct {
	// Name is what scenarios give as "spacecraft".
	Name string
	// Profile is the layout of its packets. The default is Herschel/Planck's.
	Profile pus.Profile
	// Step is the time between ticks. The default is 1/16 s.
	Step time.Duration
	// New makes a subject. Reading a scenario makes one too, to check the names.
	// Campaigns call it from several goroutines, so subjects must share no state.
	New func(run *Run) (Subject, error)

	// Starts are the values of a scenario's "start", the default first. Without
	// any there is only "nominal". New finds the choice in [Run.Scenario].
	Starts []string
	// Settings are more keys for the top of a scenario. See [Run.Setting].
	Settings []string

	// Scenarios holds the built-in scenarios: each NAME.yaml, in any folder.
	Scenarios fs.FS
	// Default is the built-in scenario that runs if none is named; else the first.
	Default string
	// Bases are what campaigns add faults to. The default is each built-in
	// scenario. A campaign drops their "expect" steps, and keeps their "always".
	Bases []Base
	// NameRace, if set, returns the name of a known hazard for a race that a sweep of
	// pairs has found, or "". It gets the words of the first action of each recovery,
	// whether the second was lost, and the states that end otherwise for it.
	NameRace func(first, second string, lost bool, differs []string) string
}

// Base is a scenario to which a campaign adds faults.
type Base struct {
	Name, Text string
	// Weight is its share of the seeds. The default is 1.
	Weight int
}

// Model returns m with its defaults, or an error that wraps [pus.ErrConfig].
func (m Model) Model() (Model, error) {
	m.Profile, m.Step = cmp.Or(m.Profile, pus.HerschelPlanck()), cmp.Or(m.Step, time.Second/16)
	if len(m.Starts) == 0 {
		m.Starts = []string{"nominal"}
	}
	switch taken := slices.IndexFunc(m.Settings, func(key string) bool { return slices.Contains(topKeys(), key) }); {
	case m.Name == "" || m.New == nil:
		return m, fmt.Errorf("bench: %w: a model needs Name and New", pus.ErrConfig)
	case m.Step < time.Millisecond || m.Step > time.Hour:
		return m, fmt.Errorf("bench: %w: %s has a step of %v, want 1 ms to 1 h", pus.ErrConfig, m.Name, m.Step)
	case taken >= 0:
		return m, fmt.Errorf("bench: %w: %s has the setting %q, which is the bench's own key", pus.ErrConfig, m.Name, m.Settings[taken])
	}
	return m, m.Profile.Validate()
}
