package main

import (
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/examples/scenario"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

// menu is all that can go wrong on one spacecraft.
type menu struct {
	kinds  []string // each as often as its weight
	faults map[string][]spacecraft.Fault
	events []event
}

type event struct {
	unit string
	id   uint16
}

// weights favours the faults that start recoveries. Any other kind has 1.
var weights = map[string]int{
	"bus-dead": 3, "rt-dead": 4, "rt-deaf": 3, "rt-mute": 3, "rt-busy": 2, "rt-miscount": 2,
	"alarm": 3, "failure": 2, "lcl-short": 2, "hang": 2, "cooler": 6,
}

func newMenu(mission spacecraft.Mission) (*menu, error) {
	s, err := spacecraft.New(spacecraft.Config{Mission: mission})
	if err != nil {
		return nil, err
	}
	defer s.Close()
	m := &menu{faults: map[string][]spacecraft.Fault{}}
	for _, kind := range spacecraft.FaultKinds() {
		if faults := variants(s, kind); len(faults) > 0 {
			m.faults[kind.Name] = faults
			m.kinds = append(m.kinds, slices.Repeat([]string{kind.Name}, max(weights[kind.Name], 1))...)
		}
	}
	for _, entry := range s.Actions.Entries() {
		if e := (event{s.NameOf(entry.Key.APID), entry.Key.Event}); e.unit != "CDMS" && !slices.Contains(m.events, e) {
			m.events = append(m.events, e)
		}
	}
	if s.Cooler != nil {
		// It has no entry on board, unless a user has loaded the one that TN-1072 prints.
		m.events = append(m.events, event{"SCE", 8})
	}
	return m, nil
}

// variants returns every combination of a kind's fields that the spacecraft accepts.
func variants(s *spacecraft.Spacecraft, kind spacecraft.FaultKind) []spacecraft.Fault {
	all := []spacecraft.Fault{{Kind: kind.Name}}
	for _, field := range kind.Fields {
		switch field {
		case "unit":
			all = cross(all, s.Units(), func(f *spacecraft.Fault, i int) { f.Unit = s.Units()[i].Name })
		case "bus", "bus?":
			sides := []string{"A", "B", "A"}
			if field == "bus?" {
				sides = append(sides, "", "", "", "")
			}
			all = cross(all, sides, func(f *spacecraft.Fault, i int) { f.Bus = sides[i] })
		case "computer":
			computers := []string{"cdmu", "acc"}
			all = cross(all, computers, func(f *spacecraft.Fault, i int) { f.Computer = computers[i] })
		case "level":
			levels := []int{3, 3, 4}
			all = cross(all, levels, func(f *spacecraft.Fault, i int) { f.Level = levels[i] })
		case "lcl":
			lines := s.Power.List()
			all = cross(all, lines, func(f *spacecraft.Fault, i int) { f.LCL = lines[i].ID })
		case "part":
			parts := partsOf(s, kind.Name)
			all = cross(all, parts, func(f *spacecraft.Fault, i int) { f.Part = parts[i] })
		case "memory":
			memories := []dpuboot.Faults{{DataPages: []int{1}}, {Primary: "page"}, {Primary: "code", Secondary: "pointer"}}
			all = cross(all, memories, func(f *spacecraft.Fault, i int) { f.Memory = memories[i] })
		}
	}
	return slices.DeleteFunc(all, func(f spacecraft.Fault) bool { return s.Check(f) != nil })
}

func cross[T any](faults []spacecraft.Fault, values []T, set func(f *spacecraft.Fault, i int)) (all []spacecraft.Fault) {
	for _, f := range faults {
		for i := range values {
			set(&f, i)
			all = append(all, f)
		}
	}
	return all
}

func partsOf(s *spacecraft.Spacecraft, kind string) (parts []string) {
	switch kind {
	case "failure":
		for _, d := range s.Detections() {
			parts = append(parts, d.Name)
		}
	case "heater-open":
		for _, loop := range s.HeaterLoops() {
			parts = append(parts, loop.Name)
		}
	case "sgm-damage":
		parts = []string{"A", "B"}
	case "cooler":
		parts = coolerParts()
	}
	return parts
}

func coolerParts() []string {
	parts := []string{
		"jt-plug 0.5", "adc-busy ADC0", "adc-busy ADC1", "adc-drift ADC0", "adc-drift ADC1", "fpga-failure", "dac-failure",
		"supply-28v 0", "supply-28v 24", "supply-12v 0", "supply-12v 13.5", "electronics-hot 334", "electronics-hot 360",
		"stall 64", "stall 500", "stuck-bit 0x80050010 3", "flipped-bit 0x8007FFFA 0",
		"sensor-stuck P7 60", "sensor-stuck P7 0", "sensor-stuck P8 5", "sensor-stuck P3 55", "sensor-stuck T1 100",
		"sensor-stuck T5 10", "sensor-stuck T7 150", "sensor-stuck T17 351", "sensor-stuck T23 250",
	}
	for _, heater := range []string{"H1", "H7", "H8", "H12", "H24", "H31", "H34"} {
		parts = append(parts, "heater-open "+heater, "heater-stuck "+heater)
	}
	for _, bed := range []int{0, 3} {
		parts = append(parts, fmt.Sprint("bed-open ", bed), fmt.Sprint("gap-stuck-on ", bed), fmt.Sprint("gap-stuck-off ", bed))
	}
	return parts
}

// draw returns the steps of one fault.
func (m *menu) draw(d dice, at time.Duration) []scenario.Step {
	if d.oneIn(5) {
		e := pick(d, m.events)
		return []scenario.Step{scenario.RaiseStep(at, e.unit, e.id)}
	}
	f := pick(d, m.faults[pick(d, m.kinds)])
	var span time.Duration
	if !slices.Contains([]string{"alarm", "failure", "sgm-damage", "mtl-corrupt", "rt-glitch"}, f.Kind) && !d.oneIn(3) {
		span = spacecraft.Step + max(d.span(), d.span())
	}
	steps := []scenario.Step{scenario.FaultStep(at, f, span)}
	// These show only when the unit is commanded.
	if (f.Kind == "rt-deaf" || f.Kind == "rt-miscount") && f.Unit != "PCDU" {
		steps = append(steps, scenario.PingStep(at+d.upTo(time.Second), f.Unit))
	}
	return steps
}
