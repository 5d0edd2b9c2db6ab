package watch

import (
	"slices"

	"github.com/lagrange/lagrange/obcp"
)

// loadScript follows an upload, if the engine reads scripts. Its runs are then held to its lines.
func (w *Watch) loadScript(cmd *Command) {
	const last = 0xFF
	p, f, b := &w.procedures, cmd.TC.Fields(), &w.cfg.Profile.Bodies
	if p.Loader != nil {
		return
	}
	var id obcp.ID
	var code []byte
	segment := uint8(last)
	if w.tailored {
		id, code = w.readID(&f), f.Bytes(f.List(b.Length, 1))
	} else {
		id, segment, code = obcp.ID(f.U16()), f.U8(), f.Bytes(int(f.U8()))
	}
	if segment != 1 {
		code = append(p.uploads[id], code...)
	}
	switch {
	case segment == last:
		delete(p.uploads, id)
	case !cmd.Failed:
		p.uploads[id] = slices.Clone(code)
	}
	if segment != last || cmd.Failed {
		return
	}
	delete(p.scripts, id)
	if script, err := obcp.ParseScript(w.cfg.Profile, code); err == nil {
		p.scripts[id] = script
	}
	if _, resident := w.resident(id); !resident {
		w.fail(Procedures, "load", "%s completes, and the procedure is not on board", w.describe(cmd))
	}
}

// followScript takes a step of a run of an uploaded script.
func (w *Watch) followScript(r *Run, step obcp.Step) {
	var ok bool
	switch {
	case step.Kind == obcp.StepEnd:
		ok = len(r.script) == 0
	case len(r.script) == 0:
	case r.script[0].Wait > 0:
		ok = step.Kind == obcp.StepWait && step.Duration == r.script[0].Wait
		r.script[0].Wait = 0
	default:
		ok = step.Kind == obcp.StepSend && w.sameCommand(step.TC, r.script[0].TC)
		r.script = r.script[1:]
	}
	if !ok {
		r.scripted = false
		w.fail(Procedures, "script", "%s does not keep to the script that was uploaded: it %v", r.Name, step)
	}
}
