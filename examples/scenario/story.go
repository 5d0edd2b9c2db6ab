package scenario

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/internal/phrase"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
)

// Kind is the part that an [Entry] plays in the story.
type Kind string

// The kinds.
const (
	Ground    Kind = "ground"    // a command from ground
	Timeline  Kind = "timeline"  // a command from the timeline
	Fault     Kind = "fault"     // a fault is injected
	Mend      Kind = "mended"    // it runs out
	Detection Kind = "detected"  // an event that reports something wrong
	Action    Kind = "action"    // a recovery begins
	Procedure Kind = "procedure" // a step of a procedure
	Outcome   Kind = "outcome"   // a mode or state is reached
	Failure   Kind = "failed"    // a command or a procedure failed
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

// String gives the line as mission prints it.
func (e Entry) String() string {
	return fmt.Sprintf("%s  %-9s  %s", phrase.Clock(e.At), e.Kind, strings.TrimSpace(e.Who+" "+e.Text))
}

type narrator struct {
	listener func(Entry)
	quiet    bool // a step is sending, and has told its own line
	// A reference has 32 bits, of which ground chooses all, so these are cleared
	// when they grow.
	commands map[pus.Ref]sentCommand
	reasons  map[pus.Ref]error
	lastBoot map[pus.APID]string
	running  map[obcp.ID]*procedureRun
	side     mil1553.Side // of the bus, when last looked at
	threads
}

type sentCommand struct {
	tc     pus.TC
	thread int
}

// procedureRun is what the story keeps of a procedure until it ends.
type procedureRun struct {
	thread int
	began  time.Duration
	wasOn  map[uint16]bool // the LCLs that it has commanded, as it found them
}

const maxRemembered = 1 << 14

func (r *Run) tell(e Entry) {
	if r.listener != nil {
		e.At = r.Spacecraft.Elapsed()
		r.listener(e)
	}
}

func (r *Run) narrate(listener func(Entry)) {
	r.narrator = narrator{
		listener: listener, commands: map[pus.Ref]sentCommand{}, reasons: map[pus.Ref]error{}, lastBoot: map[pus.APID]string{},
		running: map[obcp.ID]*procedureRun{}, side: r.Spacecraft.Bus.Side(), threads: threads{leads: map[sign][]lead{}},
	}
	r.Spacecraft.Watch(spacecraft.Watcher{
		Telemetry: r.tellTelemetry, Uplink: r.tellUplink, Step: r.tellStep,
		Failure: func(ref pus.Ref, err error) { r.reasons[ref] = err },
	})
}

func (r *Run) remember(packet []byte) (pus.TC, error) {
	if len(r.commands)+len(r.reasons) > maxRemembered {
		clear(r.commands)
		clear(r.reasons)
	}
	tc, err := profile.DecodeTC(packet)
	if err == nil {
		r.commands[pus.RefOf(packet)] = sentCommand{tc: tc.Clone()}
	} else {
		delete(r.commands, pus.RefOf(packet))
	}
	return tc, err
}

// sent notes the thread of a command, for the reports on it and for its effects.
func (r *Run) sent(ref pus.Ref, tc pus.TC, thread int) {
	if c, ok := r.commands[ref]; ok {
		r.commands[ref] = sentCommand{c.tc, thread}
	}
	r.foreseeCommand(thread, tc)
}

func (r *Run) tellUplink(packet []byte) {
	tc, err := r.remember(packet)
	if err != nil {
		r.tell(Entry{Kind: Ground, Text: fmt.Sprintf("%d bytes that are not a valid command", len(packet))})
		return
	}
	if r.foreseeCommand(0, tc); !r.quiet {
		r.tell(Entry{Kind: Ground, Text: r.describe(tc)})
	}
}

func (r *Run) tellTelemetry(tm pus.TM) {
	r.tellSwitchOver()
	switch {
	case tm.IsEvent():
		r.tellEvent(tm)
	case tm.Is(1, uint8(pus.Released)):
		r.tellRelease(tm.Data)
	case tm.IsVerification():
		if v, err := pus.ParseVerification(tm); err == nil && v.IsFailure() {
			r.tellFailure(tm.APID, v)
		}
	case tm.Is(17, 2):
		unit := r.Spacecraft.NameOf(tm.APID)
		thread, _ := r.follow(sign{"answer", unit})
		r.tell(Entry{Kind: Outcome, Who: unit, Text: "answers the connection test", Thread: thread})
	}
}

func (r *Run) tellRelease(packet []byte) {
	switch tc, _ := r.remember(packet); tc.Source {
	case pus.SourceFDIR:
		who := "event/action table:"
		thread, ok := r.follow(actionSign(tc))
		if !ok {
			who, thread = "FDIR:", r.managerThread()
		}
		r.sent(pus.RefOf(packet), tc, thread)
		r.tell(Entry{Kind: Action, Who: who, Text: r.describe(tc), Thread: thread})
	case pus.SourceTimeline:
		r.foreseeCommand(0, tc)
		r.tell(Entry{Kind: Timeline, Text: r.describe(tc)})
	}
}

func (r *Run) tellFailure(from pus.APID, v pus.Verification) {
	unit, what, why := r.Spacecraft.NameOf(from), "a packet", v.Code.String()
	c, ok := r.commands[v.Ref]
	if ok {
		what = `"` + r.describe(c.tc) + `"`
	}
	if err := r.reasons[v.Ref]; err != nil {
		why = err.Error()
		delete(r.reasons, v.Ref)
	}
	if fault, _ := r.follow(sign{"refusal", unit}); fault != 0 {
		c.thread = fault
	}
	r.tell(Entry{Kind: Failure, Who: unit, Text: fmt.Sprintf("refuses %s with code %d: %s", what, uint16(v.Code), why), Thread: c.thread})
}

func (r *Run) tellStep(step obcp.Step) {
	p := r.running[step.Procedure]
	if p == nil {
		p = &procedureRun{began: r.Spacecraft.Elapsed(), wasOn: map[uint16]bool{}}
		p.thread, _ = r.follow(signOf("procedure", step.Procedure))
		r.running[step.Procedure] = p
	}
	e := Entry{Kind: Procedure, Who: step.Name + ":", Text: step.String(), Thread: p.thread}
	switch step.Kind {
	case obcp.StepStart:
		return // the command that started it has been told
	case obcp.StepSend:
		e.Text = r.describe(step.TC)
		r.sent(step.Ref, step.TC, p.thread)
		if _, _, f, err := step.TC.Activity(); err == nil && (like(step.TC, pcdu.On(0)) || like(step.TC, pcdu.Off(0))) {
			lcl := f.U16()
			if _, known := p.wasOn[lcl]; !known {
				p.wasOn[lcl] = r.Spacecraft.Power.IsOn(lcl)
			}
		}
	case obcp.StepNote:
		e.Kind = Outcome // what the procedure has found
	case obcp.StepWait:
		e.Text = "wait " + shortSpan(step.Duration)
	case obcp.StepRaise:
		name, _ := r.Spacecraft.EventName(spacecraft.CDMS, step.Event.ID)
		e.Text = fmt.Sprintf("raise event %s (%s)", eventNumber(step.Event.ID), cmp.Or(name, "unnamed"))
		r.foreseeReaction(p.thread, eat.Key{APID: spacecraft.CDMS, Event: step.Event.ID})
	case obcp.StepEnd:
		delete(r.running, step.Procedure)
		if e.Kind, e.Who = Outcome, step.Name; step.Err != nil && step.Err != obcp.ErrStopped {
			e.Kind = Failure
		}
		if took := (r.Spacecraft.Elapsed() - p.began).Round(time.Second); took > 0 && step.Err == nil {
			e.Text += " after " + shortSpan(took)
		}
		e.Text += r.switchedBy(p)
	}
	r.tell(e)
}

// switchedBy lists the LCLs that a procedure has commanded and leaves changed.
func (r *Run) switchedBy(p *procedureRun) (text string) {
	changed := map[bool][]uint16{}
	for _, lcl := range slices.Sorted(maps.Keys(p.wasOn)) {
		if on := r.Spacecraft.Power.IsOn(lcl); on != p.wasOn[lcl] {
			changed[on] = append(changed[on], lcl)
		}
	}
	if off := changed[false]; off != nil {
		text += "; now off: LCL " + join(off)
	}
	if on := changed[true]; on != nil {
		text += "; now on: LCL " + join(on)
	}
	return text
}
