package watch

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/hk"
)

// downlink follows the packets, and the periodic reports among them.
type downlink struct {
	heard  time.Duration // the last packet
	counts []stamp       // of the last packet of each APID
	// disabled lists the kinds of the computer's packets that ground has disabled.
	disabled []pus.PacketKind
	blind    bool // to some of the computer's events

	reports []*report
	initial []hk.Definition
	changed time.Duration // the definitions
	nextDue time.Duration
}

type stamp struct {
	apid  pus.APID
	count uint16
	time  pus.Time
}

type report struct {
	hk.Definition
	last time.Duration
	seen int
}

func (w *Watch) startDownlink() {
	if w.cfg.Reports != nil {
		w.initial = w.cfg.Reports()
		w.copyReports()
	}
}

// Blind reports whether ground has disabled any of the computer's events. The checks
// that read them have then stopped.
func (w *Watch) Blind() bool { return w.blind }

func (w *Watch) checkPacket(tm pus.TM) {
	const countMask = 1<<14 - 1
	w.heard = w.now()
	i := slices.IndexFunc(w.counts, func(s stamp) bool { return s.apid == tm.APID })
	seen := i >= 0
	if !seen {
		i, w.counts = len(w.counts), append(w.counts, stamp{})
	}
	last := w.counts[i]
	w.counts[i] = stamp{tm.APID, tm.Count, tm.Time}
	if !slices.Contains(w.cfg.APIDs, tm.APID) {
		if seen && last == w.counts[i] && tm.Count != 0 {
			w.fail(Telemetry, "twice", "a packet of %s comes twice", w.cfg.Names.APID(tm.APID))
		}
		return
	}
	if seen && tm.Count != (last.count+1)&countMask {
		w.suspect = append(w.suspect, bench.Finding{Invariant: Telemetry, Kind: "count", Text: fmt.Sprintf("the computer's packet %d follows its packet %d", tm.Count, last.count)})
	}
	if off := tm.Time.Sub(w.cfg.OnBoard()); tm.Time != 0 && off.Abs() > time.Second+w.cfg.Step {
		w.fail(Telemetry, "time", "TM(%d,%d) is stamped %v from the on-board time", tm.Service, tm.Subtype, off)
	}
	if tm.Is(hk.Service, 25) || tm.Is(hk.Service, 26) {
		w.checkReport(tm)
	}
}

func (w *Watch) silenced(service, subtype uint8, id uint16) bool {
	return slices.ContainsFunc(w.disabled, func(k pus.PacketKind) bool {
		return k.Service == service && k.Subtype == subtype && (k.ID == 0 || id == 0 || k.ID == id)
	})
}

// commandFilter follows TC(14,1) and TC(14,2) or, under PUS-C, TC(5,6).
func (w *Watch) commandFilter(cmd *Command) {
	tc, f := cmd.TC, cmd.TC.Fields()
	if w.tailored {
		w.blind = w.blind || tc.Is(5, 6)
		return
	}
	if cmd.Failed || !tc.Is(14, 1) && !tc.Is(14, 2) {
		return
	}
	for range f.Count(4) {
		k := pus.PacketKind{Service: f.U8(), Subtype: f.U8(), ID: f.U16()}
		if tc.Subtype == 2 {
			w.disabled, w.blind = append(w.disabled, k), w.blind || k.Service == 5
			continue
		}
		w.disabled = slices.DeleteFunc(w.disabled, func(d pus.PacketKind) bool {
			return d.Service == k.Service && d.Subtype == k.Subtype && (k.ID == 0 || d.ID == k.ID)
		})
	}
	if w.cfg.Reports != nil {
		w.copyReports()
	}
}

func (w *Watch) copyReports() {
	w.reports, w.changed, w.nextDue = nil, w.now(), 0
	for _, d := range w.cfg.Reports() {
		w.reports = append(w.reports, &report{Definition: d, last: w.now()})
	}
}

func (w *Watch) report(kind hk.Kind, sid uint16) *report {
	if i := slices.IndexFunc(w.reports, func(r *report) bool { return r.Kind == kind && r.SID == sid }); i >= 0 {
		return w.reports[i]
	}
	return nil
}

func (w *Watch) commandReports(cmd *Command) verdict {
	const enable, disable = 5, 6 // of PUS-C
	w.copyReports()
	if subtype := cmd.TC.Subtype; w.tailored && !cmd.Failed && (subtype == enable || subtype == disable) {
		f, b := cmd.TC.Fields(), &w.cfg.Profile.Bodies
		for _, sid := range w.list(&f, b.Counts.Structures, b.Structure) {
			if r := w.report(hk.Housekeeping, sid); r == nil || r.Disabled != (subtype == disable) {
				w.fail(Telemetry, "no effect", "%s completes, and does not switch report %d", w.describe(cmd), sid)
			}
		}
	}
	return either
}

// redefined reports whether the definitions have been changed from outside, and takes them over.
func (w *Watch) redefined() bool {
	if slices.EqualFunc(w.cfg.Reports(), w.reports, func(d hk.Definition, r *report) bool { return sameReport(d, r.Definition) }) || w.cfg.Closed {
		return false
	}
	w.copyReports()
	return true
}

func sameReport(a, b hk.Definition) bool {
	return a.Kind == b.Kind && a.SID == b.SID && a.Interval == b.Interval && a.Disabled == b.Disabled && slices.Equal(a.Params, b.Params)
}

func (w *Watch) checkReport(tm pus.TM) {
	f := tm.Fields()
	r, now := w.report(hk.Kind(tm.Subtype-25), f.ID(w.width(w.cfg.Profile.Bodies.Structure))), w.now()
	if r == nil || w.current != nil || w.between {
		return // it was asked for
	}
	// The first after a change or a sleep keeps no rhythm.
	regular := r.last > max(w.asleep, w.changed)+2*w.cfg.Step
	switch {
	case r.Disabled && !w.redefined():
		w.fail(Telemetry, "disabled", "report %d is disabled, and is sent", r.SID)
	case regular && now-r.last+w.cfg.Step <= r.Interval-rounding && !w.redefined():
		w.fail(Telemetry, "rate", "report %d comes %v after the last, not %v", r.SID, now-r.last, r.Interval)
	}
	if r.last, r.seen = now, r.seen+1; r.seen%sampledReports == 1 {
		w.checkValues(tm, r.Definition)
	}
}

// sampledReports is how many reports come for each whose values are read.
const sampledReports = 16

// checkValues holds the whole numbers in a report against the pool, where they fit their fields.
func (w *Watch) checkValues(tm pus.TM, d hk.Definition) {
	pool, ok := w.cfg.Pool.(*hk.Pool)
	if !ok {
		return
	}
	samples, err := hk.ParseReport(tm, d, pool)
	if err != nil {
		if !w.redefined() {
			w.fail(Telemetry, "values", "report %d does not fit its definition: %v", d.SID, err)
		}
		return
	}
	params := pool.Params()
	for i, s := range samples {
		p := params[slices.IndexFunc(params, func(p hk.Param) bool { return p.ID == d.Params[i] })]
		want, fresh := pool.Param(p.ID)
		if fresh && !p.Real && p.ReadReal == nil && want >= 0 && want>>(cmp.Or(p.Bits, 16)-1) == 0 && s.Value != want && !w.redefined() {
			w.fail(Telemetry, "values", "report %d gives %s as %d, not %d", d.SID, w.cfg.Names.Param(p.ID), s.Value, want)
		}
	}
}

func (w *Watch) tickReports() {
	now := w.now()
	if now < w.nextDue {
		return
	}
	w.nextDue = forever
	for _, r := range w.reports {
		if r.Disabled || w.silenced(hk.Service, 25+uint8(r.Kind), r.SID) {
			continue
		}
		due := max(r.last, w.asleep) + r.Interval + 2*w.cfg.Step
		if now >= due && !w.redefined() {
			w.fail(Telemetry, "missing", "report %d is due every %v, and does not come", r.SID, r.Interval)
			r.last = now
		}
		w.nextDue = min(w.nextDue, due)
	}
}

func (w *Watch) resetReports() {
	if w.cfg.Reports == nil {
		return
	}
	if !slices.EqualFunc(w.cfg.Reports(), w.initial, sameReport) {
		w.fail(Reset, "reports", "after a reset, the housekeeping reports are not those of the start")
	}
	w.copyReports()
}
