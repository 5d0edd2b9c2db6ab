package groundtest

import (
	"fmt"
	"time"

	"github.com/lagrange/lagrange/sorption"
)

// The start-up triggers at the design pressure of 735 psia (MA-002 §6.2.4.1). The
// temperatures are the flight tables' plus the 20 K that this pressure needs over theirs.
const (
	triggerPa         = 50.7e5
	desorbLimitK      = 480
	heatupLimitK      = 440
	longestPhase      = 1200 * time.Second
	storageHeaterW    = 40
	storageSetPointK  = 295.5
	operatingPa       = 50e5
	outagePa          = 14e5
	longestProcedureS = 72 * 3600
)

// design is the case at the warmest interfaces, for which the cooler was sized.
var design = Cases()[0]

// rig is a cooler run second by second.
type rig struct {
	cooler *sorption.Cooler
	state  sorption.State
	cycle  sorption.Cycle
	phase  int
	into   time.Duration
}

func newRig(cfg sorption.Config) (*rig, error) {
	cooler, err := design.build(cfg, 0, 0)
	if err != nil {
		return nil, err
	}
	cycle, err := sorption.CycleAt(design.InputW, longestPhase)
	cycle.GapOffLead = 0
	return &rig{cooler: cooler, state: cooler.State(), cycle: cycle}, err
}

// until runs a drive until done, and returns how long that took.
func (r *rig) until(goal string, drive func() (sorption.Heaters, error), done func(*sorption.State) bool) (time.Duration, error) {
	for s := range longestProcedureS {
		if done(&r.state) {
			return time.Duration(s) * time.Second, nil
		}
		h, err := drive()
		if err == nil {
			err = r.cooler.Step(time.Second, h)
		}
		if err != nil {
			return 0, err
		}
		r.state = r.cooler.State()
	}
	return 0, fmt.Errorf("groundtest: the cooler did not %s in %d hours", goal, longestProcedureS/3600)
}

func off() (sorption.Heaters, error) { return sorption.Heaters{}, nil }

// condition drives the beds by triggers instead of by the clock.
func (r *rig) condition() (sorption.Heaters, error) {
	heatup := (sorption.Beds - r.phase) % sorption.Beds
	desorb := &r.state.Beds[(heatup+1)%sorption.Beds]
	if r.into += time.Second; r.into >= longestPhase || r.state.Beds[heatup].TempK > heatupLimitK ||
		desorb.TempK > desorbLimitK || desorb.PressurePa > triggerPa {
		r.phase, r.into = (r.phase+1)%sorption.Beds, 0
	}
	h, err := r.cycle.Heaters(time.Duration(r.phase) * longestPhase)
	if h.StorageW = 0; r.state.StorageK < storageSetPointK {
		h.StorageW = storageHeaterW
	}
	return h, err
}

func (r *rig) pressurise() (time.Duration, error) {
	return r.until("reach operating pressure", r.condition, func(s *sorption.State) bool { return s.HighPa >= operatingPa })
}

// restart repeats the power outage of §6.1.2.1.4, and returns the time to recover.
func restart(cfg sorption.Config) (time.Duration, error) {
	r, err := newRig(cfg)
	if err != nil {
		return 0, err
	}
	normal, err := sorption.CycleAt(design.InputW, design.Phase)
	if err == nil {
		_, err = r.cooler.Settle(normal, 0)
	}
	if err != nil {
		return 0, err
	}
	r.state = r.cooler.State()
	if _, err := r.until("lose pressure", off, func(s *sorption.State) bool { return s.HighPa < outagePa }); err != nil {
		return 0, err
	}
	return r.pressurise()
}

// coolDownW is Table 5-6: the least cooling at each temperature of LVHX2.
var coolDownW = [...]struct{ tempK, watts float64 }{{100, 0.34}, {80, 0.45}, {60, 0.59}, {40, 0.78}, {30, 0.89}}

// coolDown holds the cold end at each temperature with a large thermal mass, and
// averages the cooling over two hours once the tank is up to pressure.
func coolDown(cfg sorption.Config) (checks []Check, err error) {
	const seconds = 7200
	cfg.ReservoirKg, cfg.StageKg = 100, 1000
	for _, want := range coolDownW {
		cfg.StartColdEndK = want.tempK
		r, err := newRig(cfg)
		if err != nil {
			return nil, err
		}
		if _, err := r.pressurise(); err != nil {
			return nil, err
		}
		n, meanW := 0, 0.0
		if _, err := r.until("keep cooling", r.condition, func(s *sorption.State) bool {
			n++
			meanW += s.HeatLiftW / seconds
			return n == seconds
		}); err != nil {
			return nil, err
		}
		checks = append(checks, atLeast("Table 5-6", fmt.Sprintf("cooling at %g K", want.tempK), "W", meanW, want.watts))
	}
	return checks, nil
}
