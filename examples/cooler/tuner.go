package main

import (
	"errors"
	"flag"
	"fmt"
	"math"

	"github.com/lagrange/lagrange/sorption"
)

// Limits from the flight lookup tables and MA-002 §5.
const (
	bedLimitK     = 480  // above it the software leaves the normal state
	bedLimitBar   = 54.1 // above it the software stops the cooler
	lvhx1LimitK   = 19.02
	swingLimitK   = 0.45
	longestCycleS = 1200
)

// Our own margins and search bounds.
const (
	bedMarginK     = 5
	shortestCycleS = 200
	cycleStepS     = 10
	leastPowerW    = 60
	maxWear        = 0.7
)

var errNoSetting = errors.New("no setting carries the load")

// tuner searches for the cheapest setting that carries a load. Heating a bed's
// metal takes most of the power, so that is the longest cycle the limits allow.
type tuner struct {
	interfaces
	loadW, maxPowerW float64
}

func (t *tuner) declare(flags *flag.FlagSet) {
	t.interfaces.declare(flags)
	flags.Float64Var(&t.loadW, "load", 0.986, "heat to lift, with the stage's control heater, in `watts`")
	flags.Float64Var(&t.maxPowerW, "max-power", 470, "most input power allowed, in `watts`")
}

func (t *tuner) check() error {
	return errors.Join(t.interfaces.check(), checkFlag("load", t.loadW, 0.1, 5), checkFlag("max-power", t.maxPowerW, 100, 1000))
}

type setting struct {
	cycle sorption.Cycle
	point sorption.Point
}

// leastPower finds, by the secant method, the power that lifts the load at one
// cycle time. It stops short at the power limit or when the beds overheat.
func (t *tuner) leastPower(cooler *sorption.Cooler, cycleS, powerW float64) (s setting, err error) {
	const aboveW = 0.003 // aim just over the load
	liftPerW, lastW, lastLift := 0.007, 0.0, 0.0
	for i := range 15 {
		powerW = min(max(powerW, leastPowerW), t.maxPowerW)
		if s.cycle, err = sorption.CycleAt(powerW, seconds(cycleS)); err != nil {
			return s, err
		}
		// The lookup table holds tenths of a watt.
		s.cycle.HeatupW = math.Floor(s.cycle.HeatupW*10) / 10
		s.cycle.DesorbW = s.cycle.HeatupW
		if s.point, err = cooler.Settle(s.cycle, 0); err != nil && !errors.Is(err, sorption.ErrUnsettled) {
			return s, err
		}
		lift := s.point.HeatLiftW.Mean
		short := t.loadW + aboveW - lift
		if math.Abs(short) < aboveW || short > 0 && (powerW == t.maxPowerW || tooHot(s.point)) || powerW == lastW {
			break
		}
		if i > 0 {
			liftPerW = min(max((lift-lastLift)/(powerW-lastW), 0.001), 0.03)
		}
		lastW, lastLift = powerW, lift
		powerW += min(max(short/liftPerW, -60), 60)
	}
	return s, nil
}

func tooHot(p sorption.Point) bool { return p.BedK.Max > bedLimitK-bedMarginK }

// objection names the limit that a setting breaks, and says whether a shorter cycle may help.
func (t *tuner) objection(s setting) (limit string, shorten bool) {
	switch p := s.point; {
	case tooHot(p):
		return fmt.Sprintf("the beds reach %.0f K", p.BedK.Max), true
	case !p.Wet || p.HeatLiftW.Mean < t.loadW:
		return fmt.Sprintf("%.0f W lifts only %.3f W", s.cycle.InputW(), max(p.HeatLiftW.Mean, 0)), false
	case p.HighPa.Max > bedLimitBar*bar:
		return fmt.Sprintf("the tank reaches %.1f bar", p.HighPa.Max/bar), true
	case p.LVHX1K.Max > lvhx1LimitK:
		return fmt.Sprintf("LVHX1 reaches %.2f K", p.LVHX1K.Max), true
	case p.LVHX1K.Swing() > swingLimitK:
		return fmt.Sprintf("LVHX1 fluctuates by %.3f K", p.LVHX1K.Swing()), true
	}
	return "", false
}

// best finds the longest good cycle, no longer than that of near, which is an earlier
// answer or the zero setting. tried is called after each cycle time.
func (t *tuner) best(used age, near setting, tried func()) (best setting, err error) {
	cycleS, strideS := float64(longestCycleS), 320.0
	if near.point.Wet {
		cycleS, strideS = near.cycle.Phase.Seconds(), 40
	}
	var cooler *sorption.Cooler
	var why string
	for low, high := shortestCycleS-cycleStepS+0.0, cycleS+cycleStepS; high-low > cycleStepS; {
		// A cooler that is already running settles sooner than a new one.
		if cooler == nil || !near.point.Wet {
			if cooler, err = t.cooler(used); err != nil {
				return best, err
			}
		}
		if near, err = t.leastPower(cooler, cycleS, t.guessW(near, cycleS)); err != nil {
			return best, err
		}
		tried()
		limit, shorten := t.objection(near)
		if limit == "" {
			best = near
		} else {
			why = fmt.Sprintf("at a cycle of %g s %s", cycleS, limit)
		}
		if shorten {
			high = cycleS
		} else {
			low = cycleS
		}
		cycleS = max(high-strideS, cycleStepS*math.Round((low+high)/2/cycleStepS))
	}
	if !best.point.Wet {
		return best, fmt.Errorf("%w of %g W within the limits: %s", errNoSetting, t.loadW, why)
	}
	return best, nil
}

// guessW is a rough balance: so much a phase to heat the metal, and the rest steady.
func (t *tuner) guessW(near setting, cycleS float64) float64 {
	const metalJ = 120e3
	if !near.point.Wet {
		return 170*math.Sqrt(t.loadW) + metalJ/cycleS
	}
	return near.cycle.InputW() + metalJ/cycleS - metalJ/near.cycle.Phase.Seconds()
}
