package groundtest

import (
	"math"
	"time"

	"github.com/lagrange/lagrange/sorption"
)

// Check is one figure of the model beside the manual's.
type Check struct {
	Source string // a test case, or a section or table of MA-002
	Figure string
	Unit   string
	Model  float64
	// Manual is what was measured, or the limit where there is only a limit.
	Manual float64
	// Low and High bound the values we accept. Either may be infinite.
	Low, High float64
}

// Met reports whether the model is within bounds.
func (c Check) Met() bool { return c.Model >= c.Low && c.Model <= c.High }

func atLeast(source, figure, unit string, model, limit float64) Check {
	return Check{source, figure, unit, model, limit, limit, math.Inf(1)}
}

func atMost(source, figure, unit string, model, limit float64) Check {
	return Check{source, figure, unit, model, limit, math.Inf(-1), limit}
}

func near(source, figure, unit string, model, measured, tolerance float64) Check {
	return Check{source, figure, unit, model, measured, measured - tolerance, measured + tolerance}
}

// Validate runs every case of [Cases], the restart of §6.1.2.1.4, the cool-down of
// Table 5-6, the precoolers' budget of §4.4.2 and the stabilised stage of §5.2, and
// checks the books of hydrogen and energy. It takes about a second. A miss is a
// Check that is not met, not an error.
func Validate(cfg sorption.Config) ([]Check, error) {
	var checks []Check
	for _, c := range Cases() {
		found, err := c.check(cfg)
		if err != nil {
			return nil, err
		}
		checks = append(checks, found...)
	}
	recovery, err := restart(cfg)
	if err != nil {
		return nil, err
	}
	checks = append(checks, atMost("§6.1.2.1.4", "14 to 50 bar", "h", recovery.Hours(), 2))
	for _, more := range []func(sorption.Config) ([]Check, error){coolDown, precoolers, stabilise} {
		found, err := more(cfg)
		if err != nil {
			return nil, err
		}
		checks = append(checks, found...)
	}
	return checks, nil
}

func (c Case) check(cfg sorption.Config) ([]Check, error) {
	p, err := c.Run(cfg)
	if err != nil {
		return nil, err
	}
	checks := []Check{
		near(c.Name, "LVHX1", "K", p.LVHX1K.Mean, c.LVHX1K, 0.3),
		near(c.Name, "fluctuation", "K", p.LVHX1K.Swing(), c.SwingK, 0.1),
	}
	if c.HeatLiftW > 0 {
		checks = append(checks, near(c.Name, "heat lift", "W", p.HeatLiftW.Mean, c.HeatLiftW, 0.15*c.HeatLiftW))
	}
	if c.RadiatorSwingK > 0 { // the beds differ from their mean by up to 1.2 K
		checks = append(checks, near(c.Name, "radiator swing", "K", p.RadiatorK.Swing(), c.RadiatorSwingK, 1))
	}
	if c.StageK > 0 {
		p, err = c.RunLoaded(cfg)
		stage := near(c.Name, "stage", "K", p.StageK.Mean, c.StageK, 0.3)
		if !c.StageLoaded { // the test may have had as little as the least load
			stage.Figure = "stage, load unknown"
			stage.High += (p.StageK.Mean - p.LVHX1K.Mean) * (1 - leastStageLoadW/stageLoadW)
		}
		checks = append(checks, stage)
	}
	return checks, err
}

// precoolers holds the model to the budget of §4.4.2, at that section's temperatures.
// A budget is for the most input, 470 W (Table 4-1), whose cycle is Table 5-7's.
func precoolers(cfg sorption.Config) ([]Check, error) {
	const source, coldestW = "§4.4.2", 1.185
	most := Case{RadiatorK: 280, PrecoolerK: 52.3, InputW: 470, Phase: 525 * time.Second}
	p, err := most.run(cfg, lvhx1LoadW, stageLoadW+controlW)
	// Spare liquid cools the last shield, unless a heater boils it first.
	spareW := p.HeatLiftW.Mean - (lvhx1LoadW + stageLoadW + controlW)
	return []Check{
		near(source, "load on precooler 1", "W", p.PrecoolerW[0], 0.345, 0.15*0.345),
		near(source, "load on precooler 2", "W", p.PrecoolerW[1], 0.307, 0.15*0.307),
		atMost(source, "load on precooler 3", "W", p.PrecoolerW[2], coldestW),
		atLeast(source, "the same, all lift used", "W", p.PrecoolerW[2]+spareW, coldestW),
	}, err
}

// stabilise runs the cold case with both instruments' loads and a proportional-
// integral controller on the stage.
func stabilise(cfg sorption.Config) ([]Check, error) {
	const setPointK, gainWK, resetWKS, fullW = 19.5, 2, 0.1, 1.0
	test := Cases()[3]
	cooler, err := test.build(cfg, lvhx1LoadW, stageLoadW)
	if err != nil {
		return nil, err
	}
	cycle, err := sorption.CycleAt(test.InputW, test.Phase)
	if err != nil {
		return nil, err
	}
	chargeKg := cooler.HydrogenKg()
	if _, err := cooler.Settle(cycle, 0); err != nil {
		return nil, err
	}
	round := sorption.Beds * cycle.Phase
	low, high, integralW := math.Inf(1), math.Inf(-1), 0.0
	var before sorption.Energy
	for t := time.Duration(0); t < 2*round; t += time.Second {
		stageK := cooler.State().StageK
		if t == round {
			before = cooler.Energy()
		}
		if t >= round {
			low, high = min(low, stageK), max(high, stageK)
		}
		h, err := cycle.Heaters(t)
		if err != nil {
			return nil, err
		}
		integralW = min(max(integralW+resetWKS*(setPointK-stageK), 0), fullW)
		h.StageW = min(max(integralW+gainWK*(setPointK-stageK), 0), fullW)
		if err := cooler.Step(time.Second, h); err != nil {
			return nil, err
		}
	}
	after := cooler.Energy()
	inJ := after.InJ - before.InJ
	lostJ := inJ - (after.RejectedJ - before.RejectedJ) - (after.StoredJ - before.StoredJ)
	return []Check{
		atMost("§5.2", "stage fluctuation", "K", high-low, 0.1),
		atMost("conservation", "hydrogen", "", math.Abs(cooler.HydrogenKg()/chargeKg-1), 1e-9),
		atMost("conservation", "energy over a round", "", math.Abs(lostJ/inJ), 0.005),
	}, nil
}
