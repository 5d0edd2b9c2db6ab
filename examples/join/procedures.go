package join

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/internal/reason"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

// procedureRun is what the story keeps of a procedure until it ends.
type procedureRun struct {
	thread int
	began  time.Duration
	wasOn  map[uint16]bool // the LCLs that it has commanded, as it found them
}

func (j *Joint) addProcedures(c *bench.Catalogue) {
	engine := j.parts.Procedures
	c.Describers = append(c.Describers, engine)
	byID := func(build func(obcp.ID) pus.TC) func(*bench.Args) pus.TC {
		return func(a *bench.Args) pus.TC { return build(j.procedure(a.Next()).ID) }
	}
	c.Commands = append(c.Commands,
		bench.Command{Usage: "procedure-start PROCEDURE [PARAMETER=VALUE...]", Effect: "start a procedure", Build: j.start},
		bench.Command{Usage: "procedure-stop [PROCEDURE]", Effect: "stop a procedure, or all", Build: func(a *bench.Args) pus.TC {
			if !a.More() {
				return obcp.Stop(obcp.All)
			}
			return byID(obcp.Stop)(a)
		}},
		bench.Command{Usage: "procedure-suspend PROCEDURE", Effect: "suspend a procedure", Build: byID(obcp.Suspend)},
		bench.Command{Usage: "procedure-resume PROCEDURE", Effect: "resume it", Build: byID(obcp.Resume)},
	)
	c.Expectations = append(c.Expectations, bench.Expectation{
		Key: "procedures", Effect: "{PROCEDURE: never, running, ended, stopped or failed}, of the latest run", Read: j.expectProcedures,
	})
	tones := map[string]bench.Tone{"never": bench.Blank, "ended": bench.Blank, "running": bench.Busy}
	for _, p := range engine.Procedures() {
		var params []string
		for _, param := range p.Params {
			params = append(params, fmt.Sprint(param.Name, "=", param.Default))
		}
		c.Terms = append(c.Terms, bench.Term{Kind: "Procedures, with their parameters' defaults", Name: cmp.Or(p.Name, p.ID.String()), About: strings.Join(params, " ")})
		c.States = append(c.States, bench.State{Group: "Procedures", Name: cmp.Or(p.Name, p.ID.String()), Tones: tones, Read: func() string {
			return phrase.Either(engine.Status(p.ID) == obcp.Suspended, "suspended", j.stateOf(p.ID))
		}})
	}
	if c.Names.OfProcedure == nil {
		c.Names.OfProcedure = func(id uint16) string { return j.withID(obcp.ID(id)).Name }
	}
	c.Narrators = append(c.Narrators, bench.Narrator{
		Sent: func(thread int, tc pus.TC) {
			if start := obcp.Start(0); tc.Is(start.Service, start.Subtype) && tc.APID == j.computer() {
				j.run.Foresee(thread, j.soon(), "start of "+j.actionSign(tc))
			}
		},
		Event: func(line *bench.Entry, report bench.Report) {
			raised := false
			if report.TM.APID == j.computer() && !report.Forced {
				_, raised = j.run.Follow(raisedSign(report.Event.ID))
			}
			if raised || j.owns(engine, report) {
				line.Text = "" // its trace tells it
			}
		},
	})
}

// soon is how long a command on board takes to have its effect.
func (j *Joint) soon() time.Duration { return max(time.Second, 3*j.run.Scenario().Model().Step) }

// idWidth is how much of a command's data names a procedure.
func (j *Joint) idWidth() int { return max(2, int(j.profile.Bodies.Procedure)) }

func (j *Joint) withID(id obcp.ID) obcp.Procedure {
	for _, p := range j.parts.Procedures.Procedures() {
		if p.ID == id {
			return p
		}
	}
	return obcp.Procedure{ID: id} // ground may upload it
}

// procedure reads a name, with or without a prefix, or a number.
func (j *Joint) procedure(n bench.Node) obcp.Procedure {
	if n.IsNumber() {
		return j.withID(obcp.ID(word(n)))
	}
	prefix := ""
	for _, p := range j.parts.ProcedurePrefixes {
		if strings.HasPrefix(strings.ToUpper(n.Text()), strings.ToUpper(p)) {
			prefix = p
		}
	}
	all := slices.DeleteFunc(j.parts.Procedures.Procedures(), func(p obcp.Procedure) bool { return p.Name == "" })
	var names []string
	for _, p := range all {
		names = append(names, prefix+p.Name)
	}
	if i := slices.Index(names, n.Choice("procedure", names...)); i >= 0 {
		return all[i]
	}
	return obcp.Procedure{}
}

func (j *Joint) start(a *bench.Args) pus.TC {
	procedure := j.procedure(a.Next())
	var names []string
	for _, param := range procedure.Params {
		names = append(names, param.Name)
	}
	var values []obcp.Arg
	for a.More() {
		name, value := a.Assignment()
		values = append(values, obcp.Arg{Param: uint16(slices.Index(names, name.Choice("parameter", names...)) + 1), Value: value.Number(math.MaxUint64)})
	}
	return obcp.Start(procedure.ID, values...)
}

func (j *Joint) expectProcedures(n bench.Node) (checks []bench.Check) {
	m := n.Mapping()
	for _, name := range m.Keys() {
		id := j.procedure(m.Key(name)).ID
		want := m.Need(name).Choice("state", "never", "running", "ended", "stopped", "failed")
		checks = append(checks, bench.Equals(name, want, func() string { return j.stateOf(id) }))
	}
	return checks
}

func (j *Joint) stateOf(id obcp.ID) string {
	switch engine := j.parts.Procedures; {
	case engine.Status(id) != obcp.Stopped:
		return "running"
	case !j.started[id]:
		return "never"
	case engine.Err(id) == nil:
		return "ended"
	case errors.Is(engine.Err(id), obcp.ErrStopped):
		return "stopped"
	}
	return "failed"
}

// Step is for obcp.Config.OnStep. It tells each step of each procedure.
func (j *Joint) Step(step obcp.Step) {
	if j.watch != nil {
		j.watch.Step(step)
	}
	if j.reachStep != nil {
		j.reachStep(j.stepName(step))
	}
	if j.started[step.Procedure] = true; !j.run.Telling() {
		if step.Kind == obcp.StepSend {
			j.run.Sent(step.Ref, step.TC, 0)
		}
		return
	}
	p := j.running[step.Procedure]
	if p == nil {
		p = &procedureRun{began: j.run.Elapsed(), wasOn: map[uint16]bool{}}
		p.thread, _ = j.run.Follow("start of " + j.actionSign(obcp.Start(step.Procedure)))
		j.running[step.Procedure] = p
	}
	e := bench.Entry{Kind: bench.Procedure, Who: step.Name + ":", Text: step.String(), Thread: p.thread}
	switch step.Kind {
	case obcp.StepStart:
		e.Text = "" // the command that started it has been told
	case obcp.StepSend:
		e.Text = j.run.Names().Command(step.TC)
		j.run.Sent(step.Ref, step.TC, p.thread)
		j.noteSwitch(p, step.TC)
	case obcp.StepNote:
		e.Kind = bench.Outcome // what the procedure has found
	case obcp.StepWait:
		e.Text = "wait " + phrase.Span(step.Duration)
	case obcp.StepAwait:
		e.Text = "wait up to " + phrase.Span(step.Duration) + " for a report"
	case obcp.StepRaise:
		e.Text = "raise " + j.raised(p.thread, step.Event.ID)
	case obcp.StepEnd:
		delete(j.running, step.Procedure)
		e.Kind, e.Text = j.ending(p, step.Err)
		e.Who = step.Name
	}
	if e.Text != "" {
		j.run.Tell(e)
	}
}

// raised names a procedure's event, and keeps the event's own line out of the story.
func (j *Joint) raised(thread int, id uint16) string {
	computer := j.computer()
	if action, acts, _ := j.reaction(eat.Key{APID: computer, Event: id}); acts {
		j.foreseeAction(thread, action)
	}
	j.run.Foresee(thread, j.soon(), raisedSign(id))
	named := j.run.EventAt(computer, id)
	text := cmp.Or(named.Name, "event "+phrase.EventNumber(id))
	if named.Meaning != "" {
		text += " (" + named.Meaning + ")"
	}
	return text
}

func raisedSign(id uint16) bench.Sign { return bench.SignOf("raised", phrase.EventNumber(id)) }

func (j *Joint) ending(p *procedureRun, err error) (kind bench.Kind, text string) {
	kind, text = bench.Outcome, "ends"
	if took := (j.run.Elapsed() - p.began).Round(time.Second); err != nil {
		text = fmt.Sprint("ends early: ", reason.Of(err))
	} else if took > 0 {
		text += " after " + phrase.Span(took)
	}
	if err != nil && !errors.Is(err, obcp.ErrStopped) {
		kind = bench.Failure
	}
	return kind, text + j.switchedBy(p)
}
