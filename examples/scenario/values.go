package scenario

import (
	"fmt"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/plant"
	"github.com/lagrange/lagrange/sorption"
)

// Value reads a number that a scenario can expect, by its name there: a parameter
// of the data pool or, on Planck, the true state of the cooler in use. It returns
// false if the name is unknown or the value stale.
func (r *Run) Value(name string) (float64, bool) {
	if read := readers(r.Spacecraft)[name]; read != nil {
		return read()
	}
	return 0, false
}

func readers(s *spacecraft.Spacecraft) map[string]func() (float64, bool) {
	values := map[string]func() (float64, bool){}
	for _, param := range s.Pool.Params() {
		values[param.Name] = func() (float64, bool) {
			v, ok := s.Pool.Param(param.ID)
			return float64(v), ok
		}
	}
	if s.Cooler == nil {
		return values
	}
	cooler := func() *plant.Cooler { return s.Cooler.Plant(s.Cooler.Side()) }
	physical := func(name string, read func(sorption.State) float64) {
		values[name] = func() (float64, bool) { return read(cooler().Physics().State()), true }
	}
	physical("lvhx1_K", func(st sorption.State) float64 { return st.LVHX1K })
	physical("lvhx2_K", func(st sorption.State) float64 { return st.LVHX2K })
	physical("stage_K", func(st sorption.State) float64 { return st.StageK })
	physical("high_bar", func(st sorption.State) float64 { return st.HighPa / 1e5 })
	physical("low_bar", func(st sorption.State) float64 { return st.LowPa / 1e5 })
	physical("flow_mg_s", func(st sorption.State) float64 { return st.FlowKgS * 1e6 })
	physical("heat_lift_W", func(st sorption.State) float64 { return st.HeatLiftW })
	physical("plug", func(st sorption.State) float64 { return st.Plug })
	for bed := range sce.Beds {
		physical(fmt.Sprintf("bed%d_K", bed), func(st sorption.State) float64 { return st.Beds[bed].TempK })
	}
	values["beds"] = func() (float64, bool) {
		hk := cooler().Controller().Housekeeping()
		return float64(hk.BedsInCycle()), true
	}
	values["failed_steps"] = func() (float64, bool) {
		p := cooler().Controller().Progress()
		return float64(len(p.Failed())), p.Procedure != sce.Off
	}
	performance := func(name string, read func(plant.Performance) float64) {
		values[name] = func() (float64, bool) {
			p := cooler().Performance()
			return read(p), p.Held > 0
		}
	}
	performance("held_h", func(p plant.Performance) float64 { return p.Held.Hours() })
	performance("lvhx1_min_K", func(p plant.Performance) float64 { return p.LVHX1.MinK })
	performance("lvhx1_max_K", func(p plant.Performance) float64 { return p.LVHX1.MaxK })
	performance("lvhx1_swing_K", func(p plant.Performance) float64 { return p.LVHX1.SwingK })
	performance("stage_min_K", func(p plant.Performance) float64 { return p.Stage.MinK })
	performance("stage_max_K", func(p plant.Performance) float64 { return p.Stage.MaxK })
	performance("stage_swing_K", func(p plant.Performance) float64 { return p.Stage.SwingK })
	return values
}
