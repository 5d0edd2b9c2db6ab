package watch

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/fdir/modes"
	"github.com/lagrange/lagrange/pus"
)

// modeMachine is the model of a machine of package modes.
type modeMachine struct {
	table   []modes.Mode
	entered uint16 // the event
	lost    uint16
	current *modes.Mode
	since   time.Duration
	unsent  []pus.TC // of its entry
	cause   Cause
	reset   bool // the computer, and no mode has been entered since
}

func (w *Watch) startModes() {
	m, c := &w.modes, w.cfg.ModeConfig
	if w.cfg.Modes == nil {
		return
	}
	m.table, m.entered, m.lost = slices.Clone(c.Modes), cmp.Or(c.Events.Entered, modes.EventEntered), cmp.Or(c.Events.Lost, modes.EventLost)
	for i := range m.table {
		m.table[i].ID = cmp.Or(m.table[i].ID, uint16(i+1))
	}
	m.current = w.mode(func(o modes.Mode) bool { return o.ID == w.cfg.Modes.ID() })
}

func (w *Watch) mode(match func(modes.Mode) bool) *modes.Mode {
	if i := slices.IndexFunc(w.modes.table, match); i >= 0 {
		return &w.modes.table[i]
	}
	return nil
}

// fold leaves out what does not tell two names apart.
func fold(name string) string {
	return strings.NewReplacer(" ", "-", "_", "-").Replace(strings.ToLower(name))
}

func leads(from, to *modes.Mode) bool {
	return from == to || to.FromAny || len(from.To) == 0 ||
		slices.ContainsFunc(from.To, func(name string) bool { return fold(name) == fold(to.Name) })
}

func (w *Watch) modeEvent(e pus.Event) {
	m := &w.modes
	if m.current != nil && e.ID == m.lost {
		m.unsent = m.unsent[min(len(m.unsent), int(uint16(e.Params>>32))):]
	}
	if m.current == nil || e.ID != m.entered {
		return
	}
	to := w.mode(func(o modes.Mode) bool { return o.ID == uint16(e.Params>>32) })
	if to == nil {
		return
	}
	const byTime = 1
	switch after := cmp.Or(w.cfg.ModeConfig.AfterReset, m.current.Name); {
	case m.reset && fold(to.Name) != fold(after):
		w.fail(Reset, "mode", "a reset leads to %s mode, not %s", to.Name, after)
	case m.reset:
	case !leads(m.current, to):
		w.fail(Modes, "transition", "%s mode follows %s, which does not lead to it", to.Name, m.current.Name)
	case uint16(e.Params>>16) == byTime && w.now()+rounding < m.since+m.current.For:
		w.fail(Modes, "early", "%s mode ends before its %v", m.current.Name, m.current.For)
	}
	w.checkEntry()
	m.current, m.since, m.unsent, m.reset, m.cause = to, w.now(), to.Entry, false, Cause{AnyLine: true}
	if w.current != nil {
		m.cause = w.current.Cause
	}
}

// modeSends reports whether a command is the next of the mode's entry.
func (w *Watch) modeSends(cmd *Command) bool {
	m := &w.modes
	if len(m.unsent) == 0 {
		return false
	}
	if tc, _ := w.cfg.Profile.Tailor(m.unsent[0]); !w.sameCommand(tc, cmd.TC) {
		return false
	}
	m.unsent, cmd.Cause = m.unsent[1:], m.cause
	return true
}

func (w *Watch) checkEntry() {
	if m := &w.modes; len(m.unsent) > 0 {
		w.fail(Modes, "entry", "%s mode is entered, and %d commands of its entry are not sent", m.current.Name, len(m.unsent))
		m.unsent = nil
	}
}

func (w *Watch) commandModes(cmd *Command) verdict {
	m := &w.modes
	if m.current == nil {
		return either
	}
	to := w.mode(func(o modes.Mode) bool {
		return w.sameCommand(modes.Commands{Function: w.cfg.ModeConfig.Function}.Enter(o.ID), cmd.TC)
	})
	switch {
	case to == nil:
		return either
	case !cmd.Failed && (m.current != to || m.since != w.now()):
		w.fail(Modes, "no effect", "%s completes, and %s mode is not entered", w.describe(cmd), to.Name)
	case cmd.Failed && to.Guard == nil && leads(m.current, to):
		return succeeds
	}
	return either
}

func (w *Watch) tickModes() {
	m := &w.modes
	if m.current == nil {
		return
	}
	if len(m.unsent) > 0 && w.overdue(m.since) {
		w.checkEntry()
	}
	switch {
	case m.reset:
		w.fail(Reset, "mode", "a reset does not enter a mode")
	case w.cfg.Modes.ID() != m.current.ID:
		if w.running() && !w.between {
			w.fail(Modes, "silent", "the mode changes to %s without its event", w.cfg.Modes.Mode())
		}
		m.current, m.since = w.mode(func(o modes.Mode) bool { return o.ID == w.cfg.Modes.ID() }), w.now()
	case m.current.For > 0 && w.overdue(max(m.since, w.asleep)+m.current.For):
		if then := w.mode(func(o modes.Mode) bool { return fold(o.Name) == fold(m.current.Then) }); then != nil && then.Guard == nil {
			w.fail(Modes, "late", "%s mode outlasts its %v", m.current.Name, m.current.For)
		}
	}
	m.reset = false
}
