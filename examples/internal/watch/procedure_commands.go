package watch

import (
	"slices"
	"strconv"

	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

// The subtypes of service 18. Those from abort on are PUS-C's.
const (
	loadProcedure = iota + 1
	deleteProcedure
	startProcedure
	stopProcedure
	suspendProcedure
	resumeProcedure

	abort, abortAll, stopAndDelete = 12, 17, 20
	startEngine, stopEngine        = 21, 22
)

// request is a telecommand of service 18 that names a procedure.
type request struct {
	id   obcp.ID
	args []obcp.Arg
}

func (w *Watch) readRequest(tc pus.TC) (r request, ok bool) {
	f, b := tc.Fields(), &w.cfg.Profile.Bodies
	if tc.Service != obcp.Service {
		return r, false
	}
	if !w.tailored {
		r.id = obcp.ID(f.U16())
		if tc.Subtype == startProcedure {
			for _, width := range []uint8{4, 8} {
				for range f.Count(2 + int(width)) {
					r.args = append(r.args, obcp.Arg{Param: f.U16(), Value: f.Uint(width)})
				}
			}
		}
		return r, f.End() == nil
	}
	r.id = w.readID(&f)
	step := uint64(0)
	switch {
	case tc.Subtype == stopProcedure || tc.Subtype == suspendProcedure || tc.Subtype == stopAndDelete:
		step = f.Uint(b.Step)
	case tc.Subtype == startProcedure && f.Len() > 0:
		for range f.List(b.Counts.Procedures, 8) {
			r.args = append(r.args, obcp.Arg{Param: f.ID(b.Param), Value: f.U64()})
		}
	}
	return r, f.End() == nil && step == 0 && r.id != obcp.All
}

// readID reads how PUS-C names a procedure. It gives All for a name that none has.
func (w *Watch) readID(f *pus.Fields) obcp.ID {
	name := f.Text(w.cfg.Profile.Bodies.Procedure)
	if id, err := strconv.ParseUint(name, 16, 16); err == nil && len(name) == 4 {
		return obcp.ID(id)
	}
	for _, p := range w.cfg.Procedures.Procedures() {
		if p.Name == name && name != "" {
			return p.ID
		}
	}
	return obcp.All
}

func (w *Watch) commandProcedures(cmd *Command) verdict {
	p, subtype, tailored := &w.procedures, cmd.TC.Subtype, w.tailored
	started := p.started
	p.started = nil
	defer w.compareStatuses(cmd)
	if whole := subtype == stopEngine || subtype == abortAll && tailored; (whole || subtype == startEngine) && len(cmd.TC.Data) == 0 {
		if whole {
			w.doom(func(*Run) bool { return true }, Procedures, "the command to stop all")
		}
		if subtype != abortAll {
			p.halted = subtype == stopEngine
		}
		return succeeds
	}
	r, ok := w.readRequest(cmd.TC)
	declared, resident := w.resident(r.id)
	run := w.active(r.id)
	switch {
	case subtype == loadProcedure:
		w.loadScript(cmd)
	case !ok:
	case subtype == startProcedure:
		bad := !resident || p.halted || run != nil && run != started || slices.ContainsFunc(r.args, func(a obcp.Arg) bool { return !accepts(declared, a) })
		if began := started != nil && started.ID == r.id; began == cmd.Failed {
			w.fail(Procedures, "start", "%s %s", w.describe(cmd), choose(began, "fails, and starts its procedure", "completes, and does not start its procedure"))
		}
		return choose(w.cfg.Procedures.Running() == p.halted, either, unless(bad))
	case subtype == stopProcedure || tailored && (subtype == abort || subtype == stopAndDelete):
		w.doom(func(o *Run) bool { return r.id == obcp.All || o.ID == r.id }, Procedures, "the command to stop it")
		return choose(subtype == stopAndDelete, either, unless(!resident && r.id != obcp.All))
	case subtype == suspendProcedure || subtype == resumeProcedure:
		if !cmd.Failed && (run == nil || run.Suspended != (subtype == suspendProcedure)) {
			w.fail(Procedures, "suspension", "%s completes, and has no effect", w.describe(cmd))
		}
		if run != nil && run.Suspended != (subtype == suspendProcedure) {
			return succeeds
		}
	case subtype == deleteProcedure && !cmd.Failed && (resident || run != nil):
		w.fail(Procedures, "delete", "%s completes, and the procedure is still there", w.describe(cmd))
	}
	return either
}

func accepts(p obcp.Procedure, a obcp.Arg) bool {
	if a.Param == 0 || int(a.Param) > len(p.Params) {
		return false
	}
	param := p.Params[a.Param-1]
	return a.Value >= param.Min && (param.Max == 0 || a.Value <= param.Max)
}

// compareStatuses holds the engine's account of its procedures against their steps.
func (w *Watch) compareStatuses(cmd *Command) {
	if subtype := cmd.TC.Subtype; subtype == loadProcedure || subtype == deleteProcedure {
		w.procedures.revision = w.cfg.Procedures.Revision()
	}
	for _, r := range w.procedures.runs {
		if got := w.cfg.Procedures.Status(r.ID); !r.Ended && got != choose(r.Suspended, obcp.Suspended, obcp.Running) {
			w.fail(Procedures, "status", "after %s %s is %v", w.describe(cmd), r.Name, got)
		}
	}
	if subtype := cmd.TC.Subtype; w.cfg.Procedures.Running() == w.procedures.halted {
		if w.procedures.halted = !w.procedures.halted; subtype == startEngine || subtype == stopEngine {
			w.fail(Procedures, "service", "%s does not switch the service", w.describe(cmd))
		}
	}
}
