package spacecraft

import (
	"slices"

	"github.com/lagrange/lagrange/fdir"
)

// shortfall is how many readings in a row, one a second, make a level 2 failure. It
// leaves the health checks of level 1 time to act first.
const shortfall = 30

// function compares what the radio, the attitude control or the power supply
// delivers with what the mode asks of it (SP-0209 GEF-066).
type function struct {
	failure fdir.DetectionID
	units   []*equipment
	short   func() bool // it delivers too little now

	readings int // in a row that were short
	reported finding
}

func (p *platform) declareFunctions(cfg *fdir.Config) {
	for _, d := range cfg.Detections {
		i := slices.IndexFunc(cfg.Chains, func(c fdir.Chain) bool { return c.ID == d.Recovery.Chain })
		if i < 0 {
			continue
		}
		f := &function{failure: d.ID}
		for _, e := range p.units {
			if slices.Contains(cfg.Chains[i].Units, e.id) {
				f.units = append(f.units, e)
			}
		}
		switch {
		case slices.Contains(f.units, &p.transponder):
			f.short = func() bool { return f.impaired() && p.s.FDIR.Status().Link.TMRate > 0 }
		case slices.Contains(f.units, &p.power): // the battery is meant to carry the launch (GEF-007)
			f.short = func() bool { return p.draining() && p.s.FDIR.Mode() != fdir.Launch }
		default: // its detection names the modes
			f.short, p.pointing = f.impaired, f
		}
		p.functions = append(p.functions, f)
	}
}

func (f *function) impaired() bool { return slices.ContainsFunc(f.units, (*equipment).failing) }

// draining reports whether the array gives less than the loads ask for.
func (p *platform) draining() bool {
	if p.battery == nil {
		return false
	}
	status := p.battery.Status()
	return status.Array < status.Load
}

// judge reports a shortfall once, and again when its recovery becomes allowed.
func (f *function) judge(m *fdir.Manager) {
	if !f.short() {
		f.readings, f.reported = 0, finding{}
		return
	}
	if f.readings = min(f.readings+1, shortfall); f.readings < shortfall {
		return
	}
	found := finding{dead: true, recoverable: m.Permits(f.failure)}
	if !f.reported.dead || found.recoverable && !f.reported.recoverable {
		_ = m.Detect(f.failure) // the ID is the manager's own
	}
	f.reported = found
}
