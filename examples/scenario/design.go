package scenario

import (
	"embed"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"slices"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/invariant"
	"github.com/lagrange/lagrange/examples/join"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/mil1553/ch10"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/downlink"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/lut"
)

// The values of "start".
const nominal, launch = "nominal", "launch"

//go:embed builtin/*.yaml bases/*.yaml
var files embed.FS

// bases gives each default base its share of its spacecraft's seeds. The long ones
// are rare because they cost the most.
var bases = map[spacecraft.Mission][]bench.Base{
	spacecraft.Herschel: {
		{Name: "herschel-observing", Weight: 12}, {Name: "herschel-operations", Weight: 3}, {Name: "herschel-launch", Weight: 2},
		{Name: "herschel-upload", Weight: 2}, {Name: "herschel-long", Weight: 1},
	},
	spacecraft.Planck: {
		{Name: "planck-cooler", Weight: 10}, {Name: "planck-observing", Weight: 4}, {Name: "planck-operations", Weight: 1},
		{Name: "planck-switchover", Weight: 2}, {Name: "planck-launch", Weight: 1}, {Name: "planck-cooldown", Weight: 2},
	},
}

// Design is Herschel or Planck with additions of your own. It is a [bench.Design].
type Design struct {
	Mission spacecraft.Mission
	// Procedures and Entries join the mission's own, or replace those with the same ID or key.
	Procedures []obcp.Procedure
	Entries    []eat.Entry
	// MayLose gives, by entry, the LCLs that its action may switch off. Campaigns then fail
	// if it cuts another. Without it, one of Entries may cut any line, and one of the
	// mission's own those of its documented recovery, even through one of Procedures.
	MayLose map[eat.Key][]uint16
	// Extend, if set, adds your own invariants, faults, commands and values. It is
	// called for each spacecraft that is made, before that runs.
	Extend func(craft *spacecraft.Spacecraft, c *bench.Catalogue)
}

// Designs returns Planck and Herschel as they flew.
func Designs() []bench.Design {
	return []bench.Design{Design{Mission: spacecraft.Planck}, Design{Mission: spacecraft.Herschel}}
}

// Model describes the spacecraft to the bench.
func (d Design) Model() (bench.Model, error) {
	builtin, err := fs.Sub(files, "builtin")
	m := bench.Model{
		Name: string(d.Mission), Step: spacecraft.Step, New: d.assemble, Starts: []string{nominal, launch}, Settings: join.RadioSettings(),
		Scenarios: builtin, Default: phrase.Either(d.Mission == spacecraft.Planck, "planck-day", "spire-drcu-off"),
		Bases: slices.Clone(bases[d.Mission]), NameRace: nameRace,
	}
	if m.Bases == nil {
		return m, fmt.Errorf("scenario: %w: mission %q, want %q or %q", pus.ErrConfig, d.Mission, spacecraft.Herschel, spacecraft.Planck)
	}
	if d.Mission == spacecraft.Planck {
		m.Settings = append(m.Settings, coolerKey)
	}
	for i := 0; i < len(m.Bases) && err == nil; i++ {
		var text []byte
		text, err = files.ReadFile("bases/" + m.Bases[i].Name + ".yaml")
		m.Bases[i].Text = string(text)
	}
	return m, err
}

// subject is one spacecraft on the bench.
type subject struct {
	run    *bench.Run
	craft  *spacecraft.Spacecraft
	joint  *join.Joint
	extend func(*spacecraft.Spacecraft, *bench.Catalogue)
	// relaying says that a packet is passing between the bench and the spacecraft.
	relaying bool
	losses   map[eat.Key][]uint16
	checker  *invariant.Checker // nil unless the run has checkers

	passes     downlink.Passes
	saveStores func() error
	dark       bool // as last told

	// What ground remembers.
	tables    [2]*lut.Table
	uploaders []*uploader
	planned   spacecraft.Fault // the last that was read

	narrator
}

func (d Design) assemble(run *bench.Run) (bench.Subject, error) {
	conditions, _ := coolerConditions(run.Setting(coolerKey))
	passes, stores := join.ReadPasses(run, spacecraft.Stores())
	craft, err := spacecraft.New(spacecraft.Config{
		Mission: d.Mission, Launch: run.Scenario().From == launch, StartTime: run.Scenario().StartTime,
		Procedures: d.Procedures, Entries: d.Entries, Downlink: run.Downlink(), Store: run.Store(), Cooler: conditions,
		Stores: stores, Ground: run.Ground(),
	})
	if err != nil {
		return nil, err
	}
	s := &subject{run: run, craft: craft, joint: join.New(run), extend: d.Extend, losses: d.MayLose, passes: passes}
	if s.saveStores, err = join.KeepStores(run, craft.MassMemory, craft.Link); err != nil {
		return nil, err
	}
	s.narrator = narrator{lastBoot: map[pus.APID]string{}, side: craft.Bus.Side()}
	craft.Watch(spacecraft.Watcher{
		Step: s.joint.Step, Failure: run.Failed,
		// What a program sends straight to the spacecraft belongs in the story too.
		Uplink: func(packet []byte) { _ = s.relay(run, packet) },
	})
	return s, nil
}

func (s *subject) relay(to pus.Receiver, packet []byte) error {
	if s.relaying {
		return nil
	}
	s.relaying = true
	defer func() { s.relaying = false }()
	return to.Receive(packet)
}

func (s *subject) Receive(packet []byte) error { return s.relay(s.craft, packet) }

func (s *subject) Tick(now pus.Time) {
	if now > s.run.Origin() {
		s.craft.Run(spacecraft.Step)
		if s.uploaders != nil {
			s.tickUploaders()
		}
		if s.craft.Battery().Starved != s.dark {
			s.followBattery()
		}
	}
}

func (s *subject) Catalogue() bench.Catalogue {
	craft := s.craft
	c := bench.Catalogue{
		Units: s.units(), Events: s.events(), States: s.states(), Values: s.heaterValues(),
		Describers: []pus.Describer{craft.FDIR, craft.Thermal, craft.Bus, craft.Router, craft.Clock, craft.Monitor},
		Narrators:  []bench.Narrator{{Command: s.describe, Sent: s.foreseeCommand, Telemetry: s.tellTelemetry, Event: s.tellEvent, Sequel: s.foreseeSequel}},
		Verbs: []bench.Verb{
			{Key: "separate", Effect: "separate from the launcher: true", Read: s.separation},
			{Key: "upload", Effect: "upload a program to a Herschel instrument: {unit, file or sample}", Read: s.upload},
		},
		Expectations: []bench.Expectation{{Key: "uploaded", Effect: "instruments whose program memory equals the last upload", Read: s.uploaded}},
		Glossary: "AFO, AFS: autonomous fail operational, fail safe. CDMU: central computer. ACC: attitude computer. " +
			"FDIR: failure detection, isolation and recovery. LCL: latching current limiter.",
		Hooks: bench.Hooks{
			Close: craft.Close, WriteDatabase: craft.WriteDatabase, Save: craft.Save, Restarted: craft.Restarted(), Backlog: craft.Backlog, Summary: s.summary,
			Elapsed: craft.Elapsed, Origin: craft.Now(), Stamp: craft.Stamp,
			JSON: func() ([]byte, error) { return json.Marshal(craft.State()) },
			RecordBus: func(to io.Writer) func() error {
				recording := ch10.NewWriter(to)
				craft.Medium.Tap(recording)
				return recording.Close
			},
		},
	}
	if craft.Cooler != nil {
		s.addCooler(&c)
	}
	s.joint.Fill(&c, join.Parts{
		Timeline: craft.Timeline, Actions: craft.Actions, Procedures: craft.Procedures, Power: craft.Power, Pool: craft.Pool,
		ProcedurePrefixes: []string{"DB_OBCP_H_", "DB_OBCP_P_"}, Recovery: s.managerThread, EntryFor: craft.EntryFor, MayLose: s.mayLose,
	})
	c.Commands = append(c.Commands, s.commands()...)
	c.Faults = s.faults(c.Faults)
	c.Coverage = append(c.Coverage, s.joint.Checks(craft.Monitor), s.checks())
	s.addRadio(&c)
	s.addChecker(&c)
	if s.extend != nil {
		s.extend(craft, &c)
	}
	return c
}

func (s *subject) units() []bench.Unit {
	aliases := map[string][]string{"CDMS": {"CDMU"}, "ACC": {"ACMS"}, "SCE": {"cooler"}}
	computer, _ := s.craft.Unit("CDMS")
	var units []bench.Unit
	for _, u := range slices.Insert(s.craft.Units(), 0, computer) {
		unit := bench.Unit{Name: u.Name, Aliases: aliases[u.Name]}
		if len(u.APIDs) > 0 {
			base := u.APIDs[0]
			unit.APID, unit.Redundant, unit.Others = base, base+1, []pus.APID{base + 2, base + 3, base + 4, base + 5}
			unit.Raise = func(e pus.Event) error { return s.craft.Raise(u.Name, e) }
		}
		if in := s.craft.Instrument(u.Name); in != nil {
			unit.State, unit.States = in.Status, []string{"off", "booting", "running", "hung"}
		} else if unit.APID == sce.APID {
			unit.State, unit.States = func() string { return s.cooler().Controller().State().String() }, names(sce.Off, sce.Shutdown)
		}
		units = append(units, unit)
	}
	return units
}

// events lists those that have an entry in the table, or a name in the documents.
func (s *subject) events() (events []bench.Event) {
	add := func(k eat.Key, drawn bool) {
		e := bench.Event{Unit: s.craft.NameOf(k.APID), ID: k.Event}
		if _, err := s.craft.Unit(e.Unit); err == nil && !slices.ContainsFunc(events, func(o bench.Event) bool { return o.Unit == e.Unit && o.ID == e.ID }) {
			e.Meaning, _ = s.craft.EventName(k.APID, k.Event)
			e.Drawn = drawn
			events = append(events, e)
		}
	}
	for _, entry := range s.craft.Actions.Entries() {
		add(entry.Key, entry.Key.APID != spacecraft.CDMS)
	}
	if s.craft.Cooler != nil {
		// It has no entry on board, unless a user has loaded the one that TN-1072 prints.
		add(eat.Key{APID: sce.APID, Event: sce.EventNormal}, true)
	}
	for _, k := range namedEvents(s.craft.Mission()) {
		add(k, false)
	}
	return events
}

func (s *subject) states() []bench.State {
	craft := s.craft
	return []bench.State{
		{Name: "mode", Values: names(fdir.Launch, fdir.Survival), MayFollow: mayFollow, Read: func() string { return craft.FDIR.Mode().String() },
			Tones: map[string]bench.Tone{"earth-acquisition": bench.Changed, "sun-acquisition": bench.Changed}},
		{Name: "autonomy", Values: []string{"AFS", "AFO"}, Read: func() string { return craft.FDIR.Autonomy().String() },
			Tones: map[string]bench.Tone{"AFO": bench.Usual, "AFS": bench.Changed}},
		{Name: "bus", Values: []string{"A", "B"}, Read: func() string { return craft.Bus.Side().String() },
			Tones: map[string]bench.Tone{"A": bench.Usual, "B": bench.Changed}},
	}
}

func (s *subject) summary() string {
	state := s.craft.State()
	return fmt.Sprintf("%s mode, autonomy %s, bus %s, timeline %s", state.Mode, state.Autonomy, state.Bus,
		phrase.Either(state.TimelineRunning, "running", "stopped"))
}

func (s *subject) separation(n bench.Node) func() error {
	if n.Present() && !n.Flag() {
		n.Failf("separation cannot be undone; leave the step out")
	}
	return func() error { s.craft.FDIR.Separate(); return nil }
}

// enumeration is a small whole number that has a name.
type enumeration interface {
	~uint8
	fmt.Stringer
}

func names[T enumeration](first, last T) (all []string) {
	for v := first; v <= last; v++ {
		all = append(all, v.String())
	}
	return all
}

// named reads the value from first to last that prints as n does.
func named[T enumeration](n bench.Node, what string, first, last T) T {
	return first + T(pick(n, what, names(first, last)...))
}

// pick returns the place of the name that n is, or 0 after a mistake.
func pick(n bench.Node, what string, names ...string) int {
	return max(0, slices.Index(names, n.Choice(what, names...)))
}
