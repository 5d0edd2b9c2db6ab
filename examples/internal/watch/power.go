package watch

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
)

// power is the model of the power unit.
type power struct {
	pcdu.Config // with its defaults
	lines       map[uint16]*line
	ids         []uint16
	// losses are those of this tick that no command explains. A trip or a shedding
	// explains itself only afterwards, in an event.
	losses []uint16
}

type line struct {
	on     bool // as its loads have been told
	barred bool // it has tripped, and has not been switched off since
}

func (w *Watch) startPower() {
	p, unit := &w.power, w.cfg.Power
	if unit == nil {
		return
	}
	p.Config, p.lines = w.cfg.PowerConfig, map[uint16]*line{}
	p.Function = unit.Commands().Function
	p.Events = pcdu.Events{Trip: cmp.Or(p.Events.Trip, pcdu.EventTrip), Shed: cmp.Or(p.Events.Shed, pcdu.EventShed)}
	for _, s := range unit.List() {
		l := &line{on: s.On, barred: s.Tripped}
		p.lines[s.ID], p.ids = l, append(p.ids, s.ID)
		// It draws nothing. The unit has this line, so it takes the load.
		_ = unit.Connect(s.ID, pcdu.LoadFunc(func(on bool) {
			if on != l.on {
				l.on = on
				w.switched(s.ID, on)
			}
		}), nil)
	}
}

// gang returns the lines that switch as one with lcl.
func (w *Watch) gang(lcl uint16) []uint16 {
	if i := slices.IndexFunc(w.power.Gangs, func(gang []uint16) bool { return slices.Contains(gang, lcl) }); i >= 0 {
		return w.power.Gangs[i]
	}
	return []uint16{lcl}
}

// essential reports whether a line outlasts a shedding, if that is known.
func (w *Watch) essential(lcl uint16) (is, known bool) {
	lcls := w.power.LCLs
	return slices.ContainsFunc(lcls, func(l pcdu.LCL) bool { return l.ID == lcl && l.Essential }), len(lcls) > 0
}

func (w *Watch) lineName(lcl uint16) string {
	status, _ := w.cfg.Power.Status(lcl)
	return fmt.Sprintf("LCL %d (%s)", lcl, cmp.Or(status.Name, "unnamed"))
}

const switchOff, switchOn = 3, 5

func (w *Watch) isSwitch(tc pus.TC) bool {
	return w.cfg.Power != nil && (isActivity(tc, w.power.Function, switchOff) || isActivity(tc, w.power.Function, switchOn))
}

func readSwitch(tc pus.TC) (lcl uint16, on, ok bool) {
	_, activity, f, err := tc.Activity()
	lcl = f.U16()
	return lcl, activity == switchOn, err == nil && f.End() == nil
}

func (w *Watch) switched(lcl uint16, on bool) {
	cmd, asked := w.current, w.foreign()
	if w.busy = true; cmd != nil && w.isSwitch(cmd.TC) {
		named, to, _ := readSwitch(cmd.TC)
		asked = to == on && slices.Contains(w.gang(named), lcl)
	}
	if status, _ := w.cfg.Power.Status(lcl); status.Tripped {
		w.power.lines[lcl].barred = true
	}
	switch {
	case on && !asked && !w.between:
		w.fail(Power, "on", "%s comes on, with no command behind it", w.lineName(lcl))
	case on || asked && cmd == nil:
	case asked:
		w.judgeLoss(lcl, cmd.Cause)
	case w.running(): // or no event could explain it
		w.power.losses = append(w.power.losses, lcl)
	}
}

func (w *Watch) judgeLoss(lcl uint16, why Cause) {
	allowed := slices.ContainsFunc(w.gang(lcl), func(id uint16) bool { return slices.Contains(why.Lines, id) })
	if why.AnyLine || allowed || why.Event == nil && w.blind {
		return
	}
	root, via := "on-board software", ""
	if why.Event != nil {
		root = w.eventName(*why.Event)
	}
	if why.Run != nil {
		via = " through " + why.Run.Name
	}
	w.Note(bench.Finding{Invariant: Power, Kind: root, Hazard: why.Hazard, Text: fmt.Sprintf("%s cuts %s%s, but %s", root, w.lineName(lcl), via, why.Doubt)})
}

// adoptTrip comes before a command, since a trip may have been cleared from outside.
func (w *Watch) adoptTrip(tc pus.TC) {
	if lcl, _, _ := readSwitch(tc); w.isSwitch(tc) && w.power.lines[lcl] != nil {
		status, _ := w.cfg.Power.Status(lcl)
		w.power.lines[lcl].barred = status.Tripped
	}
}

func (w *Watch) commandPower(cmd *Command) verdict {
	lcl, on, ok := readSwitch(cmd.TC)
	l := w.power.lines[lcl]
	if !ok || l == nil {
		return fails
	}
	barred := on && l.barred
	for _, id := range w.gang(lcl) {
		member := w.power.lines[id]
		member.barred = barred
		if status, _ := w.cfg.Power.Status(id); !barred && !cmd.Failed && (status.On != on || member.on != on || status.Tripped) {
			w.fail(Power, "no effect", "%s completes, and %s or its load is not switched", w.describe(cmd), w.lineName(id))
		}
	}
	return unless(barred)
}

func (w *Watch) powerEvent(e pus.Event) {
	p, lcl := &w.power, uint16(e.Params>>48)
	switch {
	case w.cfg.Power == nil:
	case e.ID == p.Events.Shed && (w.cfg.MayShed == nil || w.cfg.MayShed()):
		p.losses = slices.DeleteFunc(p.losses, func(id uint16) bool { essential, _ := w.essential(id); return !essential })
		w.checkShed()
	case e.ID == p.Events.Trip && (w.cfg.MayTrip == nil || w.cfg.MayTrip(lcl)):
		p.losses = slices.DeleteFunc(p.losses, func(id uint16) bool { return slices.Contains(w.gang(id), lcl) })
		if l := p.lines[lcl]; l != nil && !l.barred {
			w.fail(Power, "trip", "%s is reported as tripped, and is not", w.lineName(lcl))
		}
	}
}

func (w *Watch) checkShed() {
	for _, id := range w.power.ids {
		if essential, known := w.essential(id); known && !essential && w.power.lines[id].on {
			w.fail(Power, "shed", "%s is not essential, and stays on when the loads must be shed", w.lineName(id))
		}
	}
}

// Shed comes when the loads should just have been shed.
func (w *Watch) Shed() {
	if w.cfg.Power != nil {
		w.checkShed()
	}
}

func (w *Watch) tickPower(audit bool) {
	p := &w.power
	if w.cfg.Power == nil {
		return
	}
	if len(p.losses) > 0 {
		w.fail(Power, "no command", "%s goes off, with no command, short circuit or need to shed behind it", w.lineName(p.losses[0]))
		p.losses = nil
	}
	if audit {
		for _, id := range p.ids {
			if w.cfg.Power.IsOn(id) != p.lines[id].on {
				w.fail(Power, "load", "%s has switched, and its load has not", w.lineName(id))
			}
		}
	}
}
