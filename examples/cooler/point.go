package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"time"

	"github.com/lagrange/lagrange/internal/program"
	"github.com/lagrange/lagrange/sorption"
)

const pointUsage = `cooler point -radiator K -precooler K -power W -cycle S [-json] [-plot FILE]

Runs the cooler until each round of the beds repeats the last. For example, the
cold ground test:

  cooler point -radiator 270.5 -precooler 45 -power 297 -cycle 940
`

const bar = 1e5 // Pa

// interfaces are the two temperatures that the spacecraft sets.
type interfaces struct{ radiatorK, precoolerK float64 }

func (i *interfaces) declare(flags *flag.FlagSet) {
	flags.Float64Var(&i.radiatorK, "radiator", 270.5, "warm radiator in `kelvin`, 240 to 330")
	flags.Float64Var(&i.precoolerK, "precooler", 45, "coldest precooler (PC3C) in `kelvin`, 40 to 330")
}

// check is needed because the library would read a zero as its default.
func (i interfaces) check() error {
	return errors.Join(checkFlag("radiator", i.radiatorK, 240, 330), checkFlag("precooler", i.precoolerK, 40, 330))
}

// age is what use has done to the beds: see [sorption.BedState].
type age struct{ wear, gapGas float64 }

func (a *age) declare(flags *flag.FlagSet) {
	flags.Float64Var(&a.wear, "wear", 0, "`share` of the beds' capacity lost to ageing")
	flags.Float64Var(&a.gapGas, "gap-gas", 0, "hydrogen in the gas gaps, in `multiples` of what their getters hold")
}

func (a age) check() error {
	return errors.Join(checkFlag("wear", a.wear, 0, maxWear), checkFlag("gap-gas", a.gapGas, 0, 100))
}

func (i interfaces) cooler(a age) (*sorption.Cooler, error) {
	return sorption.New(sorption.Config{
		Bed:         sorption.BedConfig{StartWear: a.wear, StartGapGas: a.gapGas},
		Environment: sorption.Environment{RadiatorK: i.radiatorK, PrecoolerK: [3]float64{2: i.precoolerK}},
	})
}

func seconds(s float64) time.Duration { return time.Duration(s * float64(time.Second)) }

// summary is a periodic state as the commands report it.
type summary struct {
	LVHX1K       float64 `json:"lvhx1_K"`
	HeatLiftW    float64 `json:"heat_lift_W"`
	FluctuationK float64 `json:"fluctuation_K"`
	HighBar      float64 `json:"high_bar"`
	LowBar       float64 `json:"low_bar"`
	FlowMgS      float64 `json:"flow_mg_s"`
	BedPeakK     float64 `json:"bed_peak_K"`
}

func summarise(p sorption.Point) summary {
	return summary{p.LVHX1K.Mean, p.HeatLiftW.Mean, p.LVHX1K.Swing(), p.HighPa.Mean / bar, p.LowPa.Mean / bar, p.FlowKgS.Mean * 1e6, p.BedK.Max}
}

func (s summary) print(w io.Writer) {
	fmt.Fprintf(w, `LVHX1          %.2f K
fluctuation    %.2f K peak to peak
heat lift      %.3f W
high pressure  %.1f bar
low pressure   %.3f bar
flow           %.2f mg/s
hottest bed    %.0f K
`, s.LVHX1K, s.FluctuationK, s.HeatLiftW, s.HighBar, s.LowBar, s.FlowMgS, s.BedPeakK)
}

func point(args []string, stdout, _ io.Writer) error {
	flags := flag.NewFlagSet("point", flag.ContinueOnError)
	var at interfaces
	at.declare(flags)
	powerW := flags.Float64("power", 297, "total input in `watts`: beds, gas-gap actuators and storage bed")
	cycleS := flags.Float64("cycle", 940, "cycle time, the length of one phase, in `seconds`")
	beds := flags.Int("beds", sorption.Beds, "beds in use: 4, 5 or 6")
	var used age
	used.declare(flags)
	asJSON := flags.Bool("json", false, "print JSON")
	plotTo := plotFlag(flags, "one round of the beds")
	if err := parse(flags, args, pointUsage, stdout); err != nil {
		return err
	}
	if err := errors.Join(at.check(), checkFlag("cycle", *cycleS, 60, 7200), checkFlag("beds", float64(*beds), 4, sorption.Beds), used.check()); err != nil {
		return err
	}
	cycle, err := sorption.CycleAt(*powerW, seconds(*cycleS))
	if err != nil {
		return err
	}
	for bed := *beds; bed < sorption.Beds; bed++ {
		cycle.Skip[bed] = true
	}
	// What the idle actuators do not draw goes to the heaters.
	spareW := (*powerW - cycle.InputW()) / 2
	cycle.HeatupW, cycle.DesorbW = cycle.HeatupW+spareW, cycle.DesorbW+spareW
	cooler, err := at.cooler(used)
	if err != nil {
		return err
	}
	p, err := cooler.Settle(cycle, 0)
	if !p.Wet {
		return program.Failure(fmt.Errorf("the cooler makes no liquid here, even unloaded: %.1f bar drives %.2f mg/s; try more power, a longer cycle or a colder precooler", p.HighPa.Mean/bar, p.FlowKgS.Mean*1e6))
	}
	if err != nil {
		return program.Failure(err)
	}
	if *asJSON {
		err = writeJSON(stdout, summarise(p))
	} else {
		summarise(p).print(stdout)
		if p.BedK.Max > bedLimitK || p.HighPa.Max > bedLimitBar*bar {
			fmt.Fprintf(stdout, "The flight software would not stay here: its limits are %d K and %g bar.\n", bedLimitK, bedLimitBar)
		}
	}
	if err != nil || *plotTo == "" {
		return err
	}
	return plotRound(*plotTo, cooler, cycle, *beds)
}

func plotRound(path string, cooler *sorption.Cooler, cycle sorption.Cycle, beds int) error {
	panels := []panel{{label: "LVHX1 (K)"}, {label: "Heat lift (W)"}, {label: "Tank (bar)"}, {label: "Bed 0 (K)"}}
	for t := time.Duration(0); t < cycle.Phase*time.Duration(beds); t += time.Second {
		heaters, err := cycle.Heaters(t)
		if err == nil {
			err = cooler.Step(time.Second, heaters)
		}
		if err != nil {
			return err
		}
		s := cooler.State()
		for i, y := range []float64{s.LVHX1K, s.HeatLiftW, s.HighPa / bar, s.Beds[0].TempK} {
			panels[i].add(t.Minutes(), y)
		}
	}
	return plotSeries(path, "Minutes", panels)
}
