package scenario

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/obcp"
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
}

// String gives the line as mission prints it.
func (e Entry) String() string {
	return fmt.Sprintf("%s  %-9s  %s", Clock(e.At), e.Kind, strings.TrimSpace(e.Who+" "+e.Text))
}

// Clock formats a time since the start as hours, minutes and seconds.
func Clock(d time.Duration) string {
	return fmt.Sprintf("%02d:%02d:%02d", int64(d.Hours()), int64(d.Minutes())%60, int64(d.Seconds())%60)
}

type narrator struct {
	listener func(Entry)
	quiet    bool // a step is sending, and has told its own line
	// A reference has 32 bits, of which ground chooses all, so these are cleared
	// when they grow.
	commands map[pus.Ref]pus.TC
	reasons  map[pus.Ref]error
	lastBoot map[pus.APID]string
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
		listener: listener, commands: map[pus.Ref]pus.TC{}, reasons: map[pus.Ref]error{}, lastBoot: map[pus.APID]string{},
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
		r.commands[pus.RefOf(packet)] = tc.Clone()
	} else {
		delete(r.commands, pus.RefOf(packet))
	}
	return tc, err
}

func (r *Run) tellUplink(packet []byte) {
	switch tc, err := r.remember(packet); {
	case err != nil:
		r.tell(Entry{Kind: Ground, Text: fmt.Sprintf("%d bytes that are not a valid command", len(packet))})
	case !r.quiet:
		r.tell(Entry{Kind: Ground, Text: r.describe(tc)})
	}
}

func (r *Run) tellTelemetry(tm pus.TM) {
	switch {
	case tm.IsEvent():
		if kind, text := r.describeEvent(tm); text != "" {
			e := Entry{Kind: kind, Text: text}
			if tm.APID != spacecraft.CDMS {
				e.Who = r.Spacecraft.NameOf(tm.APID)
			}
			r.tell(e)
		}
	case tm.Is(1, uint8(pus.Released)):
		switch tc, _ := r.remember(tm.Data); tc.Source {
		case pus.SourceFDIR:
			r.tell(Entry{Kind: Action, Text: r.describe(tc)})
		case pus.SourceTimeline:
			r.tell(Entry{Kind: Timeline, Text: r.describe(tc)})
		}
	case tm.Service == 1:
		if v, err := pus.ParseVerification(tm); err == nil && v.IsFailure() {
			r.tellFailure(tm.APID, v)
		}
	case tm.Is(17, 2):
		r.tell(Entry{Kind: Outcome, Who: r.Spacecraft.NameOf(tm.APID), Text: "answers the connection test"})
	}
}

func (r *Run) tellFailure(from pus.APID, v pus.Verification) {
	what, why := "a packet", v.Code.String()
	if tc, ok := r.commands[v.Ref]; ok {
		what = `"` + r.describe(tc) + `"`
	}
	if err := r.reasons[v.Ref]; err != nil {
		why = err.Error()
		delete(r.reasons, v.Ref)
	}
	r.tell(Entry{Kind: Failure, Who: r.Spacecraft.NameOf(from), Text: fmt.Sprintf("refuses %s with code %d: %s", what, uint16(v.Code), why)})
}

func (r *Run) tellStep(step obcp.Step) {
	e := Entry{Kind: Procedure, Who: step.Name + ":", Text: step.String()}
	switch {
	case step.Kind == obcp.StepStart:
		return // the command that started it has been told
	case step.Kind == obcp.StepSend:
		e.Text = r.describe(step.TC)
	case step.Kind == obcp.StepWait:
		e.Text = "wait " + shortSpan(step.Duration)
	case step.Kind == obcp.StepRaise:
		name, _ := r.Spacecraft.EventName(spacecraft.CDMS, step.Event.ID)
		e.Text = fmt.Sprintf("raise event %s (%s)", eventNumber(step.Event.ID), cmp.Or(name, "unnamed"))
	case step.Kind == obcp.StepEnd && step.Err != nil && step.Err != obcp.ErrStopped:
		e.Kind = Failure
	}
	r.tell(e)
}
