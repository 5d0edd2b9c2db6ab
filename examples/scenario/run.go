package scenario

import (
	"time"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/sgm"
	"github.com/lagrange/lagrange/pus"
)

// Kind is the part that an [Entry] plays in the story.
type Kind string

// The kinds, as in [bench.Kind].
const (
	Ground    = Kind(bench.Ground)
	Timeline  = Kind(bench.Timeline)
	Fault     = Kind(bench.Injected)
	Mend      = Kind(bench.Mend)
	Detection = Kind(bench.Detection)
	Action    = Kind(bench.Action)
	Procedure = Kind(bench.Procedure)
	Outcome   = Kind(bench.Outcome)
	Failure   = Kind(bench.Failure)
	Met       = Kind(bench.Met)
	Unmet     = Kind(bench.Unmet)
	Note      = Kind(bench.Note)
)

// Entry is one line of the story, as in [bench.Entry].
type Entry struct {
	At        time.Duration
	Kind      Kind
	Who, Text string
	Thread    int
}

// String gives the line as mission prints it.
func (e Entry) String() string {
	return bench.Entry{At: e.At, Kind: bench.Kind(e.Kind), Who: e.Who, Text: e.Text}.String()
}

// Result is the outcome of one expectation.
type Result bench.Result

// String tells the result in words.
func (r Result) String() string { return bench.Result(r).String() }

// Options says where a run's outputs go. All may be nil.
type Options struct {
	// Downlink and Store are as in [spacecraft.Config].
	Downlink pus.Receiver
	Store    sgm.Store
	// Ground takes the packets that ground receives in a scenario with passes.
	Ground pus.Receiver
	// Tell takes the story, a line at a time.
	Tell func(Entry)
}

// Run is a scenario under way. Close it when done. It is not safe for
// concurrent use.
type Run struct {
	Spacecraft *spacecraft.Spacecraft

	run *bench.Run
}

// Start assembles the spacecraft. No step has happened yet.
func (s *Scenario) Start(opts Options) (*Run, error) {
	b, err := s.onBench()
	if err != nil {
		return nil, err
	}
	options := bench.Options{Downlink: opts.Downlink, Store: opts.Store, Ground: opts.Ground}
	if opts.Tell != nil {
		options.Tell = func(e bench.Entry) { opts.Tell(Entry{e.At, Kind(e.Kind), e.Who, e.Text, e.Thread}) }
	}
	run, err := b.Start(options)
	if err != nil {
		return nil, err
	}
	return &Run{run.Subject().(*subject).craft, run}, nil
}

// Advance runs until the time since the start is until, or the scenario ends. A
// step happens just after the first tick at or past its time. How the run is cut
// into calls makes no difference to it.
func (r *Run) Advance(until time.Duration) { r.run.Advance(until) }

// Done reports whether the scenario has run to its end.
func (r *Run) Done() bool { return r.run.Done() }

// Results returns the expectations that have been checked so far.
func (r *Run) Results() []Result { return results(r.run.Results()) }

// Unmet returns those of the results that failed.
func (r *Run) Unmet() []Result { return results(r.run.Unmet()) }

func results(from []bench.Result) (all []Result) {
	for _, r := range from {
		all = append(all, Result(r))
	}
	return all
}

// Value reads a number that a scenario can expect, by its name there: a parameter
// of the data pool or, on Planck, the true state of the cooler in use. It returns
// false if the name is unknown or the value stale.
func (r *Run) Value(name string) (float64, bool) {
	v, err := r.run.Value(name)
	if err != nil {
		return 0, false
	}
	return v.Read()
}

// Close releases the spacecraft.
func (r *Run) Close() { r.run.Close() }

// Command is a telecommand that a scenario can name.
type Command struct {
	// Usage is the name and the arguments, as in "lcl-on LCL".
	Usage  string
	Effect string
}

// Commands lists the commands that have a name.
func Commands() (all []Command) {
	r, err := (&Scenario{Spacecraft: spacecraft.Planck}).Start(Options{}) // Planck has them all
	if err != nil {
		return nil
	}
	defer r.Close()
	for _, c := range r.run.Catalogue().Commands {
		if c.Match == nil {
			all = append(all, Command{c.Usage, c.Effect})
		}
	}
	return all
}
