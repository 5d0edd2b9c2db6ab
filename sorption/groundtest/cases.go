// Package groundtest sets a simulated sorption cooler beside what the Planck cooler's
// user manual (PL-LFI-PST-MA-002, here MA-002) measured and required. Use it to see
// how far a change to a [sorption.Config] takes the model from the real machine.
package groundtest

import (
	"time"

	"github.com/lagrange/lagrange/sorption"
)

// Case is a row of MA-002 Table 5-7: the conditions of a test and what it measured.
type Case struct {
	Name       string
	RadiatorK  float64
	PrecoolerK float64 // the coldest, PC3C
	InputW     float64
	Phase      time.Duration // the table's cycle time

	LVHX1K    float64 // the colder of the two liquid reservoirs
	SwingK    float64 // its fluctuation, peak to peak
	HeatLiftW float64 // zero where it was not measured

	// StageK is the stabilised stage, where it was measured without its control.
	// StageLoaded says that this was with the nominal loads; otherwise they are unknown.
	StageK      float64
	StageLoaded bool
	// RadiatorSwingK is how far the radiator moved under the three absorbing beds,
	// peak to peak and on average, where Table 4-2 gives it.
	RadiatorSwingK float64
}

// Cases returns the six of the table's nine rows that the model is fitted to.
func Cases() []Case {
	const s = time.Second
	return []Case{
		{"JPL FM1 warm", 282, 60, 387, 667 * s, 18.6, 0.44, 1.115, 0, false, 0},
		{"JPL FM2 nominal", 269, 50, 345, 760 * s, 17.15, 0.37, 1.050, 0, false, 0},
		{"JPL FM2 warm", 282, 60.6, 387, 667 * s, 18.4, 0.37, 0.955, 0, false, 0},
		{"CSL PFM1 cold", 270.5, 45, 297, 940 * s, 17.2, 0.42, 1.100, 18.7, false, (5.18 + 4.57 + 4.08) / 3},
		{"CSL PFM1 reference", 282.6, 60, 388, 667 * s, 18.4, 0.5, 1.050, 20.4, true, (5.95 + 4.93 + 3.67) / 3},
		{"CSL PFM2 hot", 273, 48, 470, 525 * s, 17.5, 0.35, 0, 0, false, 0},
	}
}

// Run takes a cooler to its periodic state under the case's conditions, which
// replace the configuration's environment. There is no load, so spare liquid spills.
func (c Case) Run(cfg sorption.Config) (sorption.Point, error) { return c.run(cfg, 0, 0) }

// RunLoaded is [Case.Run] with the instruments' nominal loads: 0.19 W on LVHX1 and
// 0.646 W on the stage, whose heater is off.
func (c Case) RunLoaded(cfg sorption.Config) (sorption.Point, error) {
	return c.run(cfg, lvhx1LoadW, stageLoadW)
}

// The loads of Table 5-4, and what it allows for the stage's control.
const lvhx1LoadW, stageLoadW, controlW = 0.19, 0.646, 0.15

const leastStageLoadW = 0.4 // Table 5-5

func (c Case) run(cfg sorption.Config, lvhx1W, stageW float64) (sorption.Point, error) {
	cycle, err := sorption.CycleAt(c.InputW, c.Phase)
	if err != nil {
		return sorption.Point{}, err
	}
	cooler, err := c.build(cfg, lvhx1W, stageW)
	if err != nil {
		return sorption.Point{}, err
	}
	return cooler.Settle(cycle, 0)
}

func (c Case) build(cfg sorption.Config, lvhx1W, stageW float64) (*sorption.Cooler, error) {
	cfg.Environment = sorption.Environment{RadiatorK: c.RadiatorK, PrecoolerK: [3]float64{2: c.PrecoolerK}, LVHX1LoadW: lvhx1W, StageLoadW: stageW}
	return sorption.New(cfg)
}
