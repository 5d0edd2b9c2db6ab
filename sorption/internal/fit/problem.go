package main

import (
	"math"
	"time"

	"github.com/lagrange/lagrange/sorption"
	"github.com/lagrange/lagrange/sorption/groundtest"
)

// parameters are the unknowns. Each starts at an estimate and is held loosely to
// it: spread is one standard deviation of its logarithm.
var parameters = []struct {
	name          string
	start, spread float64
	field         func(*sorption.Config) *float64
}{
	{"fittedBedJK", 750, 0.3, func(c *sorption.Config) *float64 { return &c.Bed.HeatCapacityJK }},
	{"fittedGapOffWK", 0.1, 1, func(c *sorption.Config) *float64 { return &c.Bed.GapOffWK }},
	{"fittedJTAreaM2", 3.8e-10, 0.5, func(c *sorption.Config) *float64 { return &c.JTAreaM2 }},
	{"fittedStorageWK", 0.055, 0.5, func(c *sorption.Config) *float64 { return &c.StorageWK }},
	{"fittedStorageJK", 3300, 0.5, func(c *sorption.Config) *float64 { return &c.StorageJK }},
	{"fittedRadiatorJK", 8000, 1, func(c *sorption.Config) *float64 { return &c.RadiatorJK }},
	{"fittedBoilingKW", 1.5, 1, func(c *sorption.Config) *float64 { return &c.BoilingKW }},
}

func values(x []float64) (v []float64) {
	for i, p := range parameters {
		v = append(v, p.start*math.Exp(x[i]))
	}
	return v
}

func configure(x []float64) sorption.Config {
	cfg := sorption.DefaultConfig()
	for i, v := range values(x) {
		*parameters[i].field(&cfg) = v
	}
	return cfg
}

type residual struct {
	source, figure       string
	model, wanted, sigma float64
}

func (r residual) sigmas() float64 { return (r.model - r.wanted) / r.sigma }

// flight is each unit's lookup table (MA-002 appendix 1): its cycle, and the middle
// of the tank pressures at which it enters the normal state.
var flight = []struct {
	name                      string
	heatupW, desorbW, tankBar float64
	phase                     time.Duration
}{
	{"nominal table", 100, 160, 31.4, 1050 * time.Second},
	{"redundant table", 134, 130, 32.4, 940 * time.Second},
}

func residuals(x []float64) (rs []residual, err error) {
	cfg := configure(x)
	for i, c := range groundtest.Cases() {
		p, err := c.Run(cfg)
		if err != nil {
			return nil, err
		}
		// The scatter between repeats of one condition sets the weights.
		rs = append(rs,
			residual{c.Name, "LVHX1 K", p.LVHX1K.Mean, c.LVHX1K, 0.1},
			residual{c.Name, "fluctuation K", p.LVHX1K.Swing(), c.SwingK, 0.065})
		if c.HeatLiftW > 0 { // the table gives it to 5 %
			rs = append(rs, residual{c.Name, "heat lift W", p.HeatLiftW.Mean, c.HeatLiftW, 0.05 * c.HeatLiftW})
		}
		if c.RadiatorSwingK > 0 { // weighted by the scatter between its three beds
			rs = append(rs, residual{c.Name, "radiator swing K", p.RadiatorK.Swing(), c.RadiatorSwingK, 0.5})
		}
		if c.StageLoaded {
			loaded, err := c.RunLoaded(cfg)
			if err != nil {
				return nil, err
			}
			// The rise over LVHX1, whose own error is counted above.
			rs = append(rs, residual{c.Name, "stage rise K", loaded.StageK.Mean - loaded.LVHX1K.Mean, c.StageK - c.LVHX1K, 0.1})
		}
		if i == 0 { // the design point, whose pressure §6.1.1.1.2 gives
			rs = append(rs, residual{"design point", "tank bar", p.HighPa.Mean / 1e5, 48, 2})
		}
	}
	// The manual gives no flight radiator. This one puts LVHX1 within §5.1's range.
	cfg.Environment.RadiatorK = 278
	for _, f := range flight {
		cooler, err := sorption.New(cfg)
		if err != nil {
			return nil, err
		}
		p, err := cooler.Settle(sorption.Cycle{HeatupW: f.heatupW, DesorbW: f.desorbW, StorageW: 1.35, Phase: f.phase, GapOffLead: time.Minute}, 0)
		if err != nil {
			return nil, err
		}
		rs = append(rs, residual{f.name, "tank bar", p.HighPa.Mean / 1e5, f.tankBar, 1})
	}
	for i, p := range parameters {
		rs = append(rs, residual{"estimate", p.name, x[i], 0, p.spread})
	}
	return rs, nil
}
