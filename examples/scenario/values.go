package scenario

import (
	"fmt"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/plant"
	"github.com/lagrange/lagrange/sorption"
)

// Values returns a reader for each number that a scenario can expect: the data
// pool's parameters and, on Planck, the true state of the cooler in use.
func Values(s *spacecraft.Spacecraft) map[string]func() (float64, bool) {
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
	return values
}
