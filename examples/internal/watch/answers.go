package watch

import (
	"slices"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

// requests gives, by service, the subtypes that ask for a report: first Herschel and
// Planck's, and then those of PUS-C. It is only read.
var requests = map[uint8][2][]uint8{
	mtl.Service:     {{9, 11, 12, 14, 18}, {9, 11, 12, 14, 16, 17, 18}},
	monitor.Service: {{8}, {8, 13}},
	17:              {{1}, {1}},
	obcp.Service:    {{8, 10, 12, 14}, {8}},
	eat.Service:     {{6}, {6, 10}},
}

// checkAnswers follows a command that has completed. The reports on the state of
// the tables must agree with the models.
func (w *Watch) checkAnswers(invariant string, cmd *Command) {
	tc := cmd.TC
	silenced := slices.ContainsFunc(w.disabled, func(k pus.PacketKind) bool { return k.Service == tc.Service })
	if !slices.Contains(requests[tc.Service][choose(w.tailored, 1, 0)], tc.Subtype) || silenced {
		return
	}
	if len(cmd.answers) == 0 {
		w.fail(invariant, "no answer", "%s completes, and gets no answer", w.describe(cmd))
	}
	for _, tm := range cmd.answers {
		if !w.agrees(tm) {
			w.fail(invariant, "answer", "TM(%d,%d) does not tell things as they should be", tm.Service, tm.Subtype)
		}
	}
}

func (w *Watch) agrees(tm pus.TM) bool {
	p := w.cfg.Profile
	listed := func(e eat.Entry) bool { want, ok := w.actions.entries[e.Key]; return ok && e.Disabled == want.Disabled }
	status := func(id obcp.ID) obcp.Status {
		if r := w.active(id); r != nil {
			return choose(r.Suspended, obcp.Suspended, obcp.Running)
		}
		return obcp.Stopped
	}
	switch {
	case tm.Is(eat.Service, 7) && w.tailored:
		entries, err := eat.ParseEntries(p, tm)
		return err == nil && all(entries, listed)
	case tm.Is(obcp.Service, 9) && w.tailored:
		list, err := obcp.ParseStatuses(p, tm)
		return err == nil && all(list, func(l obcp.Listed) bool { return l.Status == status(l.ID) })
	case w.tailored:
	case tm.Is(eat.Service, 7):
		l, err := eat.ParseList(p, tm)
		return err == nil && l.Total == len(w.actions.entries) && (l.Total == 0 || listed(l.Entry))
	case tm.Is(obcp.Service, 11):
		ids, err := obcp.ParseList(tm)
		return err == nil && all(ids, func(id obcp.ID) bool { return status(id) != obcp.Stopped })
	case tm.Is(obcp.Service, 13):
		id, got, err := obcp.ParseStatus(tm)
		return err == nil && got == status(id)
	case tm.Is(mtl.Service, 19):
		s, err := mtl.ParseStatus(tm)
		return err == nil && s.Running == w.timeline.running && s.Stored == len(w.timeline.stored)
	}
	return true
}

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}
