package scenario

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

// weights favours the faults that start recoveries. Any other kind has 1.
var weights = map[string]int{
	"bus-dead": 3, "rt-dead": 4, "rt-deaf": 3, "rt-mute": 3, "rt-busy": 2, "rt-miscount": 2,
	"alarm": 3, "failure": 2, "lcl-short": 2, "hang": 2, "cooler": 6,
}

// faults returns the spacecraft's kinds of fault. Those that the joint has too keep
// its words and signs, but go through Inject, where the watchers see them.
func (s *subject) faults(joined []bench.Fault) (all []bench.Fault) {
	for _, kind := range spacecraft.FaultKinds() {
		f := bench.Fault{
			Name: kind.Name, Effect: kind.Effect, Weight: weights[kind.Name], Within: slow[kind.Name],
			Instant: slices.Contains([]string{"alarm", "failure", "sgm-damage", "mtl-corrupt", "rt-glitch"}, kind.Name),
		}
		if kind.Name == "rt-deaf" || kind.Name == "rt-miscount" {
			f.Probe = "ping {unit}"
		}
		if kind.Name == "cooler" || kind.Name == "jt-plug" {
			f.Unit = "SCE"
		}
		for _, field := range kind.Fields {
			name, optional := strings.CutSuffix(field, "?")
			f.Keys = append(f.Keys, bench.Key{Name: name, Optional: optional, Open: true, Values: s.samples(kind.Name, field)})
		}
		shared := slices.IndexFunc(joined, func(j bench.Fault) bool { return j.Name == kind.Name })
		f.Plan = func(m bench.Mapping) (in bench.Injection) {
			fault := s.readFault(kind.Name, m)
			if s.planned = fault; !m.Node.OK() || !m.Node.Check(s.craft.Check(fault)) {
				return in
			}
			if shared >= 0 {
				in = joined[shared].Plan(m)
			} else {
				in.Begins, in.Ends = describeFault(s.craft, fault)
				in.Signs, in.Touches, in.Latent = s.signs(fault), s.touches(fault), kind.Name == "sgm-damage"
			}
			in.Start = func() (func(), error) { return s.craft.Inject(fault) }
			return in
		}
		all = append(all, f)
	}
	return append(all, slices.DeleteFunc(slices.Clone(joined), func(j bench.Fault) bool {
		return slices.ContainsFunc(all, func(f bench.Fault) bool { return f.Name == j.Name })
	})...)
}

func (s *subject) readFault(kind string, m bench.Mapping) spacecraft.Fault {
	f := spacecraft.Fault{
		Kind: kind, Unit: m.Get("unit").Text(), Bus: m.Get("bus").Text(), Computer: m.Get("computer").Text(),
		Level: int(m.Get("level").Number(math.MaxUint8)), Part: m.Get("part").Text(), Memory: memoryFaults(m.Get("memory")),
	}
	if m.Has("lcl") {
		f.LCL = s.joint.LCL(m.Get("lcl"))
	}
	return f
}

func memoryFaults(n bench.Node) dpuboot.Faults {
	m := n.Mapping("data_pages", "program_pages", "eeprom_pages", "primary", "secondary")
	pages := func(key string) (all []int) {
		for _, page := range m.Get(key).List() {
			all = append(all, int(word(page)))
		}
		return all
	}
	damage := func(key string) dpuboot.Damage {
		return dpuboot.Damage(m.Get(key).Choice("damage", "page", "pointer", "index", "code", "program", "overlap"))
	}
	return dpuboot.Faults{
		DataPages: pages("data_pages"), ProgramPages: pages("program_pages"), EEPROMPages: pages("eeprom_pages"),
		Primary: damage("primary"), Secondary: damage("secondary"),
	}
}

// faultsOf returns the fault of each step that is one, by the step's place.
func faultsOf(read *bench.Scenario) (map[int]spacecraft.Fault, error) {
	faults := map[int]spacecraft.Fault{}
	run, err := read.With(nil).Start(bench.Options{})
	if err != nil {
		return nil, err
	}
	defer run.Close()
	for i, step := range read.Steps {
		if s := run.Subject().(*subject); step.Verb == "fault" {
			s.planned = spacecraft.Fault{Kind: step.Field("kind")}
			err = cmp.Or(err, run.Check(step))
			faults[i] = s.planned
		}
	}
	return faults, err
}

// writeFault is the reverse of readFault. It leaves out what the kind does not use.
func writeFault(f spacecraft.Fault) string {
	m := f.Memory
	memory := pairs("data_pages", pages(m.DataPages), "program_pages", pages(m.ProgramPages), "eeprom_pages", pages(m.EEPROMPages),
		"primary", string(m.Primary), "secondary", string(m.Secondary))
	text := func(s string) string { return phrase.Either(s == "", "", fmt.Sprintf("%q", s)) }
	values := map[string]string{
		"unit": text(f.Unit), "bus": text(f.Bus), "computer": text(f.Computer), "part": text(f.Part),
		"level": fmt.Sprint(f.Level), "lcl": fmt.Sprint(f.LCL), "memory": memory,
	}
	fields := []string{"kind", text(f.Kind)}
	for _, kind := range spacecraft.FaultKinds() {
		for _, field := range kind.Fields {
			if field = strings.TrimSuffix(field, "?"); strings.EqualFold(kind.Name, f.Kind) {
				fields = append(fields, field, values[field])
			}
		}
	}
	return pairs(fields...)
}

func pages(all []int) string { return phrase.Either(len(all) == 0, "", "["+phrase.Numbers(all)+"]") }

// pairs writes keys and values as a mapping, without the empty ones.
func pairs(fields ...string) string {
	var all []string
	for pair := range slices.Chunk(fields, 2) {
		if pair[1] != "" {
			all = append(all, pair[0]+": "+pair[1])
		}
	}
	return "{" + strings.Join(all, ", ") + "}"
}

// samples returns what campaigns draw for one field, each as often as its weight.
func (s *subject) samples(kind, field string) (values []string) {
	switch field {
	case "unit":
		for _, u := range s.craft.Units() {
			values = append(values, u.Name)
		}
	case "bus":
		values = []string{"A", "B", "A"}
	case "bus?":
		values = []string{"A", "B", "A", "", "", "", ""}
	case "computer":
		values = []string{"cdmu", "acc"}
	case "level":
		values = []string{"3", "3", "4"}
	case "lcl":
		for _, line := range s.craft.Power.List() {
			values = append(values, fmt.Sprint(line.ID))
		}
	case "part":
		values = s.parts(kind)
	case "memory":
		values = []string{"{data_pages: [1]}", "{primary: page}", "{primary: code, secondary: pointer}"}
	}
	return values
}

func (s *subject) parts(kind string) (parts []string) {
	switch kind {
	case "failure":
		for _, d := range s.craft.Detections() {
			parts = append(parts, d.Name)
		}
	case "unit-dead":
		parts = s.craft.Equipment()
	case "heater-open":
		for _, loop := range s.craft.HeaterLoops() {
			parts = append(parts, loop.Name)
		}
	case "sgm-damage":
		parts = []string{"A", "B"}
	case "cooler":
		parts = coolerParts()
	}
	return parts
}

// touches names the values that a fault disturbs and the default plots leave out.
func (s *subject) touches(f spacecraft.Fault) []string {
	if f.Kind == "heater-open" {
		return []string{heaterValue(f.Part)}
	}
	if f.Kind == "array-lost" {
		return []string{batteryValue}
	}
	return nil
}

func heaterValue(loop string) string { return strings.ReplaceAll(loop, " ", "_") + "_C" }

func (s *subject) heaterValues() (values []bench.Value) {
	for _, loop := range s.craft.HeaterLoops() {
		id, _ := s.craft.Pool.Lookup(loop.Name + " cC")
		v := bench.Value{Name: heaterValue(loop.Name), Label: loop.Name, Unit: "°C", Decimals: 2, Read: func() (float64, bool) {
			hundredths, ok := s.craft.Pool.Param(id)
			return float64(hundredths) / 100, ok
		}}
		if loop.Safe.Low < loop.Safe.High {
			v.Limits = func() (float64, float64) { return loop.Safe.Low, loop.Safe.High }
		}
		values = append(values, v)
	}
	return values
}
