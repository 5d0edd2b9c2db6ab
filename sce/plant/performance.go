package plant

import (
	"time"

	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/lut"
)

// Performance is the true temperature of the cold end over the present stay in
// Normal, to hold against MA-002 §5.1 and §5.2. It leaves out the first round
// of the beds, in which the reservoirs fill. Until then, and in any other
// state, it is zero.
type Performance struct {
	Held         time.Duration // how long has been measured
	LVHX1, Stage Excursion
}

// Excursion is how far a temperature has moved.
type Excursion struct {
	MinK, MaxK float64
	SwingK     float64 // the most, peak to peak, within one round of the beds
}

// Performance returns the record of the present stay in Normal.
func (c *Cooler) Performance() Performance { return c.meter.total }

type meter struct {
	total, round Performance
	rounds       int
	left         time.Duration // of this round
}

// measure records one second.
func (c *Cooler) measure() {
	m := &c.meter
	if c.controller.State() != sce.Normal {
		*m = meter{}
		return
	}
	if m.left <= 0 {
		table, hk := c.controller.Table(), c.controller.Housekeeping()
		m.left = time.Duration(hk.BedsInCycle()) * min(table.Duration(lut.CycleTime), 24*time.Hour)
		m.round, m.rounds = Performance{}, m.rounds+1
	}
	if m.left -= time.Second; m.rounds == 1 {
		return
	}
	c.board.sample()
	m.total.Held += time.Second
	m.total.LVHX1.add(&m.round.LVHX1, c.board.lvhx1K)
	m.total.Stage.add(&m.round.Stage, c.board.stageK)
}

func (e *Excursion) add(round *Excursion, kelvin float64) {
	for _, x := range [...]*Excursion{e, round} {
		if x.MinK == 0 || kelvin < x.MinK {
			x.MinK = kelvin
		}
		x.MaxK = max(x.MaxK, kelvin)
	}
	e.SwingK = max(e.SwingK, round.MaxK-round.MinK)
}
