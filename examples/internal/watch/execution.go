package watch

import (
	"slices"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/hk"
	"github.com/lagrange/lagrange/pus/route"
)

// verdict is what a model makes of a command.
type verdict uint8

const (
	either   verdict = iota // it cannot tell
	succeeds                // unless there is no room
	fails                   // as a whole or, under PUS-C, in an item
)

func unless(bad bool) verdict {
	if bad {
		return fails
	}
	return succeeds
}

// Executed comes when the computer has executed the command last delivered.
func (w *Watch) Executed() {
	cmd := w.current
	if cmd == nil {
		return
	}
	invariant, want, own := w.apply(cmd)
	w.current = nil
	switch {
	case want == succeeds && cmd.Failed && !cmd.full:
		w.fail(invariant, "refused", "%s is valid, and is refused", w.describe(cmd))
	case want == fails && !cmd.Failed:
		w.fail(invariant, "not refused", "%s cannot be executed, and no failure is reported", w.describe(cmd))
	case own && !cmd.Failed:
		w.checkAcks(cmd)
		w.checkAnswers(invariant, cmd)
	}
	if !own && !w.cfg.Closed {
		w.adopt()
	}
}

// apply gives a command to its component's model. own is false if there is none.
func (w *Watch) apply(cmd *Command) (invariant string, want verdict, own bool) {
	switch tc, c := cmd.TC, &w.cfg; {
	case !cmd.valid:
		return Commands, fails, true
	case tc.Service == eat.Service && c.Actions != nil:
		return Actions, w.commandActions(cmd), true
	case tc.Service == mtl.Service && c.Timeline != nil:
		return Timeline, w.commandTimeline(cmd), true
	case tc.Service == obcp.Service && c.Procedures != nil:
		return Procedures, w.commandProcedures(cmd), true
	case tc.Service == monitor.Service && c.Monitors != nil:
		return Monitors, w.commandMonitors(cmd), true
	case tc.Service == hk.Service && c.Reports != nil:
		return Telemetry, w.commandReports(cmd), true
	case w.isSwitch(tc):
		return Power, w.commandPower(cmd), true
	case isActivity(tc, c.Router.Commands().Function, route.Activity):
		return Commands, w.commandRouter(cmd), true
	case tc.Is(17, 1) && len(tc.Data) == 0:
		return Commands, succeeds, true
	}
	w.commandFilter(cmd)
	return Modes, w.commandModes(cmd), false
}

// foreign reports whether a command of the subject's own is being executed, which may
// do anything to the components.
func (w *Watch) foreign() bool {
	if w.current == nil || w.cfg.Closed {
		return w.elsewhere
	}
	tc := w.current.TC
	return !w.isSwitch(tc) && !slices.Contains([]uint8{hk.Service, mtl.Service, monitor.Service, obcp.Service, eat.Service}, tc.Service)
}

func isActivity(tc pus.TC, function, activity uint8) bool {
	return tc.Is(8, 4) && len(tc.Data) >= 2 && tc.Data[0] == function && tc.Data[1] == activity
}

func (w *Watch) checkAcks(cmd *Command) {
	for _, stage := range []pus.Stage{pus.Accepted, pus.Started, pus.Completed} {
		flag := pus.AckAcceptance << (stage / 2)
		if asked := cmd.TC.Ack&flag != 0; asked != (cmd.acks&flag != 0) && !w.silenced(1, uint8(stage), 0) {
			w.fail(Commands, "acknowledgement", "%s is %s %v", w.describe(cmd), choose(asked, "not reported", "reported, unasked, as"), stage)
		}
	}
}

func (w *Watch) commandRouter(cmd *Command) verdict {
	_, _, f, _ := cmd.TC.Activity()
	path, on := route.Path{APID: pus.APID(f.U16()), Source: pus.Source(f.U16())}, f.U16() == 1
	if cmd.Failed {
		return either
	}
	if _, off := w.barred[path]; on {
		delete(w.barred, path)
	} else if !off {
		w.barred[path] = w.issued
	}
	if w.cfg.Router.Enabled(path) != on {
		w.fail(Commands, "path", "%s completes, and does not switch its path", w.describe(cmd))
	}
	return either
}

// list reads a count and that many IDs. The widths are those of PUS-C; Herschel and
// Planck's are all 16 bits.
func (w *Watch) list(f *pus.Fields, count, width uint8) (ids []uint16) {
	for range f.List(w.width(count), int(w.width(width))) {
		ids = append(ids, f.ID(w.width(width)))
	}
	return ids
}

func (w *Watch) width(tailored uint8) uint8 {
	if w.tailored {
		return tailored
	}
	return 2
}

// each applies a list: whole or not at all or, under PUS-C, item by item.
func each[T any](w *Watch, items []T, valid func(T) bool, do func(T)) verdict {
	bad := false
	if !w.tailored && slices.ContainsFunc(items, func(item T) bool { return !valid(item) }) {
		return fails
	}
	for _, item := range items {
		if valid(item) {
			do(item)
		} else if w.tailored {
			bad = true
		}
	}
	return unless(bad)
}

func choose[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}
