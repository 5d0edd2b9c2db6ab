package scenario

import (
	"fmt"
	"strings"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir/bench"
)

// coolerKey sets the coolers' temperatures, at the top of a file or in a step.
const coolerKey = "cooler"

// coolerConditions also gives them in words.
func coolerConditions(n bench.Node) (c spacecraft.CoolerConditions, words string) {
	m := n.Mapping("radiator", "precooler", "cold_end")
	var parts []string
	read := func(key string, low, high float64) float64 {
		if !m.Has(key) {
			return 0
		}
		value := m.Need(key)
		kelvin := value.Real()
		if value.OK() && (kelvin < low || kelvin > high) {
			value.Failf("%s %g K, want %g to %g K", key, kelvin, low, high)
		}
		parts = append(parts, fmt.Sprintf("the %s at %g K", key, kelvin))
		return kelvin
	}
	c = spacecraft.CoolerConditions{RadiatorK: read("radiator", 240, 330), PrecoolerK: read("precooler", 40, 330), ColdEndK: read("cold_end", 14, 330)}
	return c, strings.Join(parts, " and ")
}

func (s *subject) changeConditions(n bench.Node) func() error {
	c, words := coolerConditions(n)
	switch {
	case c.ColdEndK != 0:
		n.Failf("cold_end is where the run starts, so it goes in the key %q at the top of the file", coolerKey)
	case words == "":
		n.Failf("want radiator or precooler, in kelvin")
	}
	return func() error {
		s.run.Tell(bench.Entry{Kind: bench.Note, Text: "the coolers now have " + words})
		return s.craft.Cooler.SetBoundary(c.RadiatorK, c.PrecoolerK)
	}
}
