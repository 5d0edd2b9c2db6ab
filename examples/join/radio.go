package join

import (
	"fmt"
	"strings"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/downlink"
	"github.com/lagrange/lagrange/pus/store"
)

// Radio is a spacecraft's way to ground. To give a subject passes, list
// [RadioSettings] in its model and call [ReadPasses]. If there are any, give all
// telemetry to a link as well, whose Ground is [bench.Run.Ground].
type Radio struct {
	// Passes, Link and Memory are nil in a scenario without passes.
	Passes downlink.Passes
	Link   *downlink.Link
	Memory *store.Memory
	// Path, if set, names the radio equipment in use, as in "the nominal
	// transponder", and says whether it works.
	Path func() (name string, works bool)
	// Signs are how the failure of a path shows in the story, other than by a full store.
	Signs []bench.Sign
	// Checked adds the invariant "downlink" to the campaigns of a subject that has
	// other checkers. It needs the Plans that Link was made with, and either
	// [Joint.Route] or [Joint.Delivered].
	Checked bool
	Plans   []downlink.Plan
}

// AddRadio adds the passes to a catalogue: their faults, their lane and lines, and
// the stores' commands, values and plots. Without passes it adds only the names of
// the faults and commands, so that a scenario that uses one is told what it lacks.
func (j *Joint) AddRadio(c *bench.Catalogue, radio Radio) {
	s := &station{Radio: radio, run: j.run, state: noPass, deadPaths: map[string]int{}}
	faults, commands := s.faults(), j.storeCommands(radio.Memory)
	if radio.Link == nil {
		const lack = "%s needs a scenario with passes"
		for i, f := range faults {
			faults[i].Weight, faults[i].Plan = -1, func(m bench.Mapping) bench.Injection { m.Node.Failf(lack, f.Name); return bench.Injection{} }
		}
		for i, command := range commands {
			commands[i].Build = func(a *bench.Args) pus.TC { a.Node.Failf(lack, strings.Fields(command.Usage)[0]); return pus.TC{} }
		}
	}
	if c.Faults, c.Commands = append(c.Faults, faults...), append(c.Commands, commands...); radio.Link == nil {
		return
	}
	for _, kept := range radio.Memory.Stores() {
		c.Terms = append(c.Terms, bench.Term{Kind: "Stores", Name: kept.Name()})
	}
	j.run.After(0, s.watch)
	j.run.OnTick(s.watch)
	c.Hooks.Contact = radio.Link.Contact
	c.Describers = append(c.Describers, radio.Memory, radio.Link)
	c.States = append(c.States, bench.State{
		Name: "contact", Values: []string{noPass, inPass, missed}, Read: func() string { return s.state },
		Tones: map[string]bench.Tone{noPass: bench.Blank, inPass: bench.Busy, missed: bench.Bad},
	})
	c.Narrators = append(c.Narrators, bench.Narrator{Event: func(line *bench.Entry, report bench.Report) {
		if j.owns(radio.Memory, report) {
			s.threadLoss(line, report.Event)
		}
	}})
	c.Remarks = append(c.Remarks, s.remark)
	if s.addValues(c); radio.Checked {
		j.addRadioChecker(c, s)
	}
}

// threadLoss ties a store's two events together, and to the fault behind them.
func (s *station) threadLoss(line *bench.Entry, e pus.Event) {
	loss, _ := store.ParseLoss(e)
	ends := bench.SignOf("store has room", loss.Store)
	if line.Kind != bench.Detection {
		line.Thread, _ = s.run.Follow(ends)
		return
	}
	if line.Thread, _ = s.run.Follow(lossSign); line.Thread == 0 {
		line.Thread = s.run.Begin()
	}
	s.run.Foresee(line.Thread, never, ends)
}

func (s *station) remark() string {
	text := fmt.Sprintf("Ground had contact in %d of %d %s, and received %s%s.", s.heard, s.passes,
		phrase.Either(s.passes == 1, "pass", "passes"), phrase.Count(int(s.Link.Counts().Received), "packet"), s.lacking("; ", ""))
	for _, st := range s.Memory.Stores() {
		if status := st.Status(); status.Lost > 0 {
			text += fmt.Sprintf(" Store %s lost %s.", status.Name, phrase.Count(int(status.Lost), "packet"))
		}
	}
	return text
}

// statusOf spares an expectation that asks at every tick a reading each time.
func (s *station) statusOf(st *store.Store) func() *store.Status {
	status, revision := st.Status(), s.Memory.Revision()
	return func() *store.Status {
		if revision != s.Memory.Revision() {
			status, revision = st.Status(), s.Memory.Revision()
		}
		return &status
	}
}

func (s *station) addValues(c *bench.Catalogue) {
	add := func(name, label, unit string, read func() float64) string {
		c.Values = append(c.Values, bench.Value{Name: name, Label: label, Unit: unit, Decimals: 2, Read: func() (float64, bool) { return read(), true }})
		return name
	}
	add("downlink_bps", "downlink", "bit/s", func() float64 { return float64(s.Link.Rate()) })
	add("ground_packets", "received by ground", "packets", func() float64 { return float64(s.Link.Counts().Received) })
	fill, lack := bench.Plot{Title: "Stores filled", MinSpan: 1}, bench.Plot{Title: "Stores filled with what ground lacks", MinSpan: 1}
	for _, st := range s.Memory.Stores() {
		status := s.statusOf(st)
		name, percent := strings.ReplaceAll(st.Name(), " ", "_"), 100/float64(st.Status().Size)
		fill.Values = append(fill.Values, add(name+"_fill", st.Name(), "%", func() float64 { return percent * float64(status().Bytes) }))
		lack.Values = append(lack.Values, add(name+"_unsent", st.Name(), "%", func() float64 { return percent * float64(status().UnsentBytes) }))
		add(name+"_lost", st.Name()+" lost", "packets", func() float64 { return float64(status().Lost) })
	}
	c.Plots = append(c.Plots, fill, lack)
}
