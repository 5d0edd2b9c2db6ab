package scenario

import (
	"fmt"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/plant"
	"github.com/lagrange/lagrange/sorption"
)

func (s *subject) cooler() *plant.Cooler { return s.craft.Cooler.Plant(s.craft.Cooler.Side()) }

// addCooler adds what Planck has and Herschel has not.
func (s *subject) addCooler(c *bench.Catalogue) {
	c.Commands = append(c.Commands, coolerCommands()...)
	c.Verbs = append(c.Verbs, bench.Verb{Key: "table", Effect: "patch the cooler's lookup table: {WORD: VALUE} or {csv: FILE}", Read: s.table},
		bench.Verb{Key: coolerKey, Effect: "change the coolers' boundary: {radiator: K, precooler: K}", Read: s.changeConditions})
	c.Values = append(c.Values, s.coolerValues()...)
	beds := bench.Plot{Title: "Bed temperatures", MinSpan: 10}
	for bed := range sce.Beds {
		beds.Values = append(beds.Values, fmt.Sprintf("bed%d_K", bed))
	}
	c.Plots = append(c.Plots, beds,
		bench.Plot{Title: "Cold end", Values: []string{"lvhx1_K", "lvhx2_K"}, Log: true, MinSpan: 0.5, CloseUp: 1.2},
		bench.Plot{Title: "High pressure", Values: []string{"high_bar"}, MinSpan: 1},
		bench.Plot{Title: "Low pressure", Values: []string{"low_bar"}, Log: true, MinSpan: 0.05},
	)
	c.Glossary += " SCE: the cooler's electronics. HFI, LFI: the two instruments. LVHX1, LVHX2: the liquid-vapour heat exchangers " +
		"that cool them. The plots show the true values of the cooler in use, not sensor readings."
}

// coolerValues are the true state of the cooler in use.
func (s *subject) coolerValues() (values []bench.Value) {
	// The state is read once a tick, however many values are asked for.
	var state sorption.State
	at := s.craft.Elapsed() - 1
	physical := func(name, label, unit string, decimals int, value *float64, scale float64) {
		values = append(values, bench.Value{Name: name, Label: label, Unit: unit, Decimals: decimals, Read: func() (float64, bool) {
			if now := s.craft.Elapsed(); now != at {
				state, at = s.cooler().Physics().State(), now
			}
			return *value * scale, true
		}})
	}
	physical("lvhx1_K", "LVHX1", "K", 3, &state.LVHX1K, 1)
	physical("lvhx2_K", "LVHX2", "K", 3, &state.LVHX2K, 1)
	physical("stage_K", "stabilised stage", "K", 3, &state.StageK, 1)
	physical("high_bar", "tank", "bar", 3, &state.HighPa, 1e-5)
	physical("low_bar", "return", "bar", 4, &state.LowPa, 1e-5)
	physical("flow_mg_s", "flow", "mg/s", 3, &state.FlowKgS, 1e6)
	physical("heat_lift_W", "heat lift", "W", 3, &state.HeatLiftW, 1)
	physical("radiator_K", "radiator", "K", 2, &state.RadiatorK, 1)
	physical("leaked_g", "leaked", "g", 3, &state.LeakedKg, 1e3)
	physical("plug", "plug", "", 3, &state.Plug, 1)
	for bed := range sce.Beds {
		physical(fmt.Sprintf("bed%d_K", bed), fmt.Sprint("bed ", bed), "K", 2, &state.Beds[bed].TempK, 1)
	}
	values = append(values,
		bench.Value{Name: "beds", Read: func() (float64, bool) {
			hk := s.cooler().Controller().Housekeeping()
			return float64(hk.BedsInCycle()), true
		}},
		bench.Value{Name: "failed_steps", Read: func() (float64, bool) {
			p := s.cooler().Controller().Progress()
			return float64(len(p.Failed())), p.Procedure != sce.Off
		}},
	)
	performance := func(name string, read func(plant.Performance) float64) {
		values = append(values, bench.Value{Name: name, Read: func() (float64, bool) {
			p := s.cooler().Performance()
			return read(p), p.Held > 0
		}})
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

func coolerParts() []string {
	parts := []string{
		"jt-plug 0.5", "adc-busy ADC0", "adc-busy ADC1", "adc-drift ADC0", "adc-drift ADC1", "fpga-failure", "dac-failure",
		"supply-28v 0", "supply-28v 24", "supply-12v 0", "supply-12v 13.5", "electronics-hot 334", "electronics-hot 360",
		"stall 64", "stall 500", "stuck-bit 0x80050010 3", "flipped-bit 0x8007FFFA 0",
		"sensor-stuck P7 60", "sensor-stuck P7 0", "sensor-stuck P8 5", "sensor-stuck P3 55", "sensor-stuck T1 100",
		"sensor-stuck T5 10", "sensor-stuck T7 150", "sensor-stuck T17 351", "sensor-stuck T23 250",
		"gap-gas 0 20", "inlet-stuck-open 0", "inlet-stuck-shut 3", "outlet-stuck-open 3", "outlet-stuck-shut 1", "leak-high 100", "leak-low 1000",
		"sensor-noise P7 3000", "sensor-settling P1 20000", "bed-number-upset", "transfer-error",
	}
	for _, heater := range []string{"H1", "H7", "H8", "H12", "H24", "H31", "H34"} {
		parts = append(parts, "heater-open "+heater, "heater-stuck "+heater)
	}
	for _, bed := range []int{0, 3} {
		parts = append(parts, fmt.Sprint("bed-open ", bed), fmt.Sprint("gap-stuck-on ", bed), fmt.Sprint("gap-stuck-off ", bed))
	}
	return parts
}
