package scenario

import (
	"cmp"
	"slices"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir/sgm"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce/lut"
)

// Options says where a run's outputs go. All may be nil.
type Options struct {
	// Downlink and Store are as in [spacecraft.Config].
	Downlink pus.Receiver
	Store    sgm.Store
	// Tell takes the story, a line at a time.
	Tell func(Entry)
}

// Run is a scenario under way. Close it when done. It is not safe for
// concurrent use.
type Run struct {
	Spacecraft *spacecraft.Spacecraft

	scenario *Scenario
	steps    []Step  // those still to come
	timers   []timer // in order of time
	origin   pus.Time
	results  []Result
	narrator

	// What ground remembers.
	added     map[eat.Key]bool
	tables    [2]*lut.Table
	uploaders []*uploader
	seen      map[eat.Key]bool
	started   map[obcp.ID]bool
	failures  int
}

type timer struct {
	at time.Duration
	do func()
}

// Start assembles the spacecraft. No step has happened yet.
func (s *Scenario) Start(opts Options) (*Run, error) {
	craft, err := spacecraft.New(spacecraft.Config{
		Mission: s.Spacecraft, Launch: s.Launch, StartTime: s.StartTime, Downlink: opts.Downlink, Store: opts.Store,
	})
	if err != nil {
		return nil, err
	}
	r := &Run{
		Spacecraft: craft, scenario: s, steps: s.Steps, origin: craft.Now(),
		added: map[eat.Key]bool{}, seen: map[eat.Key]bool{}, started: map[obcp.ID]bool{},
	}
	craft.Watch(spacecraft.Watcher{Telemetry: r.record, Step: func(step obcp.Step) { r.started[step.Procedure] = true }})
	if opts.Tell != nil {
		r.narrate(opts.Tell)
	}
	if slices.ContainsFunc(s.Steps, func(step Step) bool { return step.Verb == "upload" }) {
		if err := r.listenForBoots(); err != nil {
			r.Close()
			return nil, err
		}
	}
	return r, nil
}

// Advance runs until the time since the start is until, or the scenario ends. A
// step happens just after the first tick at or past its time. How the run is cut
// into calls makes no difference to it.
func (r *Run) Advance(until time.Duration) {
	until = min(until, r.scenario.Duration)
	for {
		now := r.Spacecraft.Elapsed()
		r.happen(now)
		if now >= until {
			return
		}
		next := until
		if len(r.steps) > 0 {
			next = min(next, r.steps[0].At)
		}
		if len(r.timers) > 0 {
			next = min(next, r.timers[0].at)
		}
		if len(r.uploaders) > 0 {
			next = now + spacecraft.Step
		}
		if r.Spacecraft.Run(next - now); r.Spacecraft.Elapsed() == now {
			r.scenario = &Scenario{Duration: now} // on-board time has run out
			return
		}
		r.tickUploaders()
	}
}

func (r *Run) happen(now time.Duration) {
	for len(r.timers) > 0 && r.timers[0].at <= now {
		r.timers[0].do()
		r.timers = r.timers[1:]
	}
	for len(r.steps) > 0 && r.steps[0].At <= now {
		step := r.steps[0]
		r.steps = r.steps[1:]
		if err := step.do(r); err != nil {
			r.tell(Entry{Kind: Note, Text: "the step has no effect: " + err.Error()})
		}
	}
}

func (r *Run) later(after time.Duration, do func()) {
	at := r.Spacecraft.Elapsed() + after
	i, _ := slices.BinarySearchFunc(r.timers, at+1, func(t timer, at time.Duration) int { return cmp.Compare(t.at, at) })
	r.timers = slices.Insert(r.timers, i, timer{at, do})
}

// Done reports whether the scenario has run to its end.
func (r *Run) Done() bool { return r.Spacecraft.Elapsed() >= r.scenario.Duration }

// Results returns the expectations that have been checked so far.
func (r *Run) Results() []Result { return r.results }

// Unmet returns those of the results that failed.
func (r *Run) Unmet() []Result {
	return slices.DeleteFunc(slices.Clone(r.results), func(result Result) bool { return result.Met })
}

// Close releases the spacecraft.
func (r *Run) Close() { r.Spacecraft.Close() }

// send tells one line for all the commands.
func (r *Run) send(source pus.Source, text string, tcs ...pus.TC) error {
	r.tell(Entry{Kind: Ground, Text: text})
	for _, tc := range tcs {
		tc.Ack = cmp.Or(tc.Ack, acknowledged)
		if _, err := r.sendQuietly(source, tc); err != nil {
			return err
		}
	}
	return nil
}

func (r *Run) sendQuietly(source pus.Source, tc pus.TC) (pus.Ref, error) {
	r.quiet = true
	defer func() { r.quiet = false }()
	return r.Spacecraft.SendAs(source, tc)
}
