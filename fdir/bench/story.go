package bench

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/internal/reason"
	"github.com/lagrange/lagrange/pus"
)

// Kind is the part that an [Entry] plays in the story.
type Kind string

// The kinds.
const (
	Ground    Kind = "ground"    // a command from ground
	Timeline  Kind = "timeline"  // a command from the timeline
	Injected  Kind = "fault"     // a fault is injected
	Mend      Kind = "mended"    // it runs out
	Detection Kind = "detected"  // an event that reports something wrong
	Action    Kind = "action"    // a recovery begins
	Procedure Kind = "procedure" // a step of a procedure
	Outcome   Kind = "outcome"   // a mode or state is reached
	Failure   Kind = "failed"    // a command or a procedure failed
	Contact   Kind = "contact"   // a pass begins, changes or ends
	Learned   Kind = "learned"   // ground gets its first report on a fault
	Met       Kind = "ok"        // expectations that hold
	Unmet     Kind = "UNMET"     // one that does not
	Note      Kind = "note"
)

// Entry is one line of the story.
type Entry struct {
	At   time.Duration // since the start
	Kind Kind
	Who  string // a unit or a procedure; it may be empty
	Text string
	// Thread, unless 0, is shared by lines that follow from one another; the first
	// is the fault or the event that began them. A detection joins the one fault in
	// force that concerns the same part. From there the links are those on board:
	// event to action, action to procedure, command to report. Like the wording,
	// the grouping may improve between releases.
	Thread int
}

// String gives the line as the command line prints it.
func (e Entry) String() string {
	return fmt.Sprintf("%s  %-9s  %s", phrase.Clock(e.At), e.Kind, strings.TrimSpace(e.Who+" "+e.Text))
}

// Narrator is a subject's say in the story. Any function may be nil. They are
// called in the catalogue's order, and only if someone listens.
type Narrator struct {
	// Command puts a command in words, or returns "". It comes before the Describers.
	Command func(tc pus.TC) string
	// Sent sees each command from ground or on board, to foresee its effects.
	Sent func(thread int, tc pus.TC)
	// Telemetry sees each packet before the story does.
	Telemetry func(tm pus.TM)
	// Event may change the line of an event: its kind, its words and its thread.
	// Without text it is not told.
	Event func(line *Entry, report Report)
	// Sequel sees the line that will be told, with its thread settled, to foresee
	// what follows. It may still add to it.
	Sequel func(line *Entry, report Report)
}

// Report is an event on its way into the story.
type Report struct {
	TM    pus.TM
	Event pus.Event
	// Forced says that a step made the unit raise it.
	Forced bool
}

type narrator struct {
	// A reference has 32 bits, of which ground chooses all, so these are cleared
	// when they grow.
	commands map[pus.Ref]sentCommand
	reasons  map[pus.Ref]error
	// typed has the words from which commands were built, for those that the
	// subject has no better ones for.
	typed map[commandKey]string
}

type commandKey struct {
	apid             pus.APID
	service, subtype uint8
	data             string
}

func keyOf(tc pus.TC) commandKey { return commandKey{tc.APID, tc.Service, tc.Subtype, string(tc.Data)} }

func (r *Run) noteWords(tc pus.TC, text string) {
	if r.opts.Tell == nil || len(r.typed) >= maxRemembered {
		return
	}
	if r.typed == nil {
		r.typed = map[commandKey]string{}
	}
	r.typed[keyOf(tc)] = strings.Join(strings.Fields(text), " ")
}

type sentCommand struct {
	tc     pus.TC
	thread int
}

const maxRemembered = 1 << 14

// Telling reports whether anyone listens to the story. If not, a subject can save
// itself the words.
func (r *Run) Telling() bool { return r.opts.Tell != nil && r.subject != nil }

// Tell adds a line to the story, at the present time.
func (r *Run) Tell(e Entry) {
	if r.Telling() {
		e.At = r.Elapsed()
		r.await(e)
		r.opts.Tell(e)
	}
}

func (r *Run) tellGround(text func() string) {
	if r.Telling() {
		r.Tell(Entry{Kind: Ground, Text: text()})
	}
}

// describe returns "" for a command that it has no words for.
func (r *Run) describe(tc pus.TC) string {
	tc.APID = cmp.Or(tc.APID, r.cat.computer())
	if own := r.cat.Names.OfCommand; own != nil && own(tc) != "" {
		return own(tc)
	}
	for _, n := range r.cat.Narrators {
		if n.Command != nil {
			if text := n.Command(tc); text != "" {
				return text
			}
		}
	}
	if tc.Is(17, 1) && len(tc.Data) == 0 {
		return "connection test to " + r.UnitAt(tc.APID).Name
	}
	if tc.APID == r.cat.computer() {
		for _, d := range r.cat.Describers {
			if text, ok := d.DescribeTC(tc, r.Names()); ok {
				return text
			}
		}
	}
	return r.typed[keyOf(tc)]
}

func (r *Run) makeRoom() {
	if r.commands == nil || len(r.commands)+len(r.reasons) > maxRemembered {
		r.commands, r.reasons = map[pus.Ref]sentCommand{}, map[pus.Ref]error{}
	}
}

// Sent notes a command that arises on board, so that the reports on it can name it
// and join its thread. It tells no line.
func (r *Run) Sent(ref pus.Ref, tc pus.TC, thread int) {
	if r.stirred = r.Elapsed(); !r.Telling() {
		return
	}
	r.makeRoom()
	tc.APID = cmp.Or(tc.APID, r.cat.computer())
	r.commands[ref] = sentCommand{tc.Clone(), thread}
	if tc.Is(17, 1) {
		r.Foresee(thread, Promptly, SignOf("answer", r.UnitAt(tc.APID).Name))
	}
	for _, n := range r.cat.Narrators {
		if n.Sent != nil {
			n.Sent(thread, tc)
		}
	}
}

// Failed gives the story the reason behind a failure report that is about to be
// sent. It suits the OnFailure of a pus.App and of a router.
func (r *Run) Failed(ref pus.Ref, err error) {
	if r.Telling() {
		r.makeRoom()
		r.reasons[ref] = err
	}
}

func (r *Run) tellUplink(packet []byte, aloud bool) {
	if !r.Telling() {
		r.stirred = r.Elapsed()
		return
	}
	tc, err := r.model.Profile.DecodeTC(packet)
	if err != nil {
		r.stirred = r.Elapsed()
		delete(r.commands, pus.RefOf(packet))
		r.Tell(Entry{Kind: Ground, Text: fmt.Sprintf("%d bytes that are not a valid command", len(packet))})
		return
	}
	if r.Sent(pus.RefOf(packet), tc, 0); aloud {
		r.Tell(Entry{Kind: Ground, Text: r.Names().Command(tc)})
	}
}

func (r *Run) tellFailure(from pus.APID, v pus.Verification) {
	if !r.Telling() {
		return
	}
	unit, what, why := r.UnitAt(from).Name, "a packet", v.Code.String()
	c, ok := r.commands[v.Ref]
	if ok {
		what = `"` + r.Names().Command(c.tc) + `"`
	}
	if err := r.reasons[v.Ref]; err != nil {
		why = reason.Of(err)
		delete(r.reasons, v.Ref)
	}
	if fault, _ := r.Follow(SignOf("refusal", unit)); fault != 0 {
		c.thread = fault
	}
	r.Tell(Entry{Kind: Failure, Who: unit, Text: fmt.Sprintf("refuses %s with code %d: %s", what, uint16(v.Code), why), Thread: c.thread})
}

func forcedSign(unit string, id uint16) Sign { return SignOf("forced", unit, phrase.EventNumber(id)) }

func (r *Run) tellEvent(tm pus.TM, event pus.Event) {
	if !r.Telling() {
		return
	}
	named := r.EventAt(tm.APID, event.ID)
	forcedBy, forced := r.Follow(forcedSign(named.Unit, event.ID))
	report := Report{tm, event, forced}
	line := r.firstWords(named, report)
	for _, n := range r.cat.Narrators {
		if n.Event != nil {
			n.Event(&line, report)
		}
	}
	switch {
	case line.Text == "":
		return
	case forced:
		line.Thread = forcedBy
	case line.Thread == 0 && named.Name != "":
		line.Thread, _ = r.Follow(SignOf("event", named.Name))
	}
	if line.Thread == 0 && line.Kind == Detection {
		if line.Thread, _ = r.Follow(SignOf("unit", named.Unit), anySign); line.Thread == 0 {
			line.Thread = r.Begin()
		}
	}
	for _, n := range r.cat.Narrators {
		if n.Sequel != nil {
			n.Sequel(&line, report)
		}
	}
	r.Tell(line)
}

func (r *Run) firstWords(named Event, report Report) Entry {
	line := Entry{Kind: Detection}
	if report.Event.Severity == pus.Info {
		line.Kind = Outcome
	}
	// A forced event has none of the parameters that its words would come from.
	if len(r.cat.Units) > 0 && named.Unit == r.cat.Units[0].Name && !report.Forced {
		for _, d := range r.cat.Describers {
			if text, ok := d.DescribeEvent(report.Event, r.Names()); ok {
				line.Text = text
				return line
			}
		}
	}
	line.Who, line.Text = named.Unit, "reports "+cmp.Or(named.Name, "event "+phrase.EventNumber(named.ID))
	if named.Meaning != "" {
		line.Text += " (" + named.Meaning + ")"
	}
	return line
}
