package watch

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// currents holds the lines to their limits.
type currents struct {
	limited []limited
	next    time.Duration // when all are read again
	anyOver bool
}

type limited struct {
	lcl     uint16
	amperes float64
	over    bool // at every tick
	since   time.Duration
}

// limitOf gives a line's limit, which is 0 if it has none.
func (w *Watch) limitOf(lcl uint16) (amperes float64, known bool) {
	if w.cfg.Amperes > 0 {
		return w.cfg.Amperes, true
	}
	for _, l := range w.power.LCLs {
		if l.ID == lcl {
			return l.Limit, true
		}
	}
	return 0, false
}

func (w *Watch) startCurrents() {
	for _, lcl := range w.power.ids {
		if amperes, _ := w.limitOf(lcl); amperes > 0 {
			w.currents.limited = append(w.currents.limited, limited{lcl: lcl, amperes: amperes})
		}
	}
}

// tickCurrents reads all lines now and then, and at every tick those that it found over their limits.
func (w *Watch) tickCurrents() {
	const periodsApart = 4
	c, now := &w.currents, w.now()
	all := now >= c.next
	if !all && !c.anyOver {
		return
	}
	period := cmp.Or(w.power.Period, time.Second)
	if c.anyOver = false; all {
		c.next = now + periodsApart*period
	}
	for i := range c.limited {
		l := &c.limited[i]
		if !l.over && !all {
			continue
		}
		status, _ := w.cfg.Power.Status(l.lcl)
		if !l.over {
			l.since = now
		}
		l.over = status.Current > l.amperes && w.running()
		if c.anyOver = c.anyOver || l.over; l.over && now-l.since > period+2*w.cfg.Step {
			w.fail(Power, "no trip", "%s carries %.3g A, over its limit of %.3g A, and does not trip", w.lineName(l.lcl), status.Current, l.amperes)
		}
	}
}

// checkTrip reads the current in the event of a line that has just tripped. A short circuit gives the highest.
func (w *Watch) checkTrip(e pus.Event) {
	lcl, milliamperes := uint16(e.Params>>48), uint32(e.Params)
	if e.ID != w.power.Events.Trip || milliamperes == math.MaxUint32 || !slices.Contains(w.power.losses, lcl) {
		return
	}
	if limit, known := w.limitOf(lcl); known && (limit == 0 || float64(milliamperes) < math.Floor(1000*limit)) {
		w.fail(Power, "early trip", "%s trips at %d mA, which is within its limit", w.lineName(lcl), milliamperes)
	}
}
