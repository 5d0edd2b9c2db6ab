package scenario_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/examples/scenario"
)

func TestCoolerKeySetsAndChangesTheConditions(t *testing.T) {
	_, story, unmet := play(t, read(t, `
spacecraft: planck
duration: 12h
cooler: {radiator: 265, precooler: 50, cold_end: 80}
steps:
  - {at: 1s, expect: {values: {bed0_K: [264.9, 265.1], radiator_K: [264.9, 265.1], lvhx1_K: [79, 80]}}}
  - {at: 2s, cooler: {radiator: 275}}
  - {at: 3s, cooler: {precooler: 90}}
  - {at: 12h, expect: {values: {bed0_K: [274.5, 275.5], lvhx1_K: [80.5, 90]}}}
`), time.Hour)
	assert.Empty(t, unmet)
	assert.Contains(t, story, "the radiator at 275 K")
}

func TestCoolerKeyMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"cooler: {radiator: 0}\n" + planck("{at: 1s, say: x}"):        "radiator 0 K, want 240 to 330 K",
		"cooler: {cold_end: .nan}\n" + planck("{at: 1s, say: x}"):     "number",
		"cooler: {radiater: 270}\n" + planck("{at: 1s, say: x}"):      `"radiator"`,
		"cooler: {radiator: 270}\nspacecraft: herschel\nduration: 1m": `herschel takes no "cooler"`,
		planck("{at: 1s, cooler: {precooler: 20}}"):                   "want 40 to 330 K",
		planck("{at: 1s, cooler: {cold_end: 80}}"):                    "at the top of the file",
		planck("{at: 1s, cooler: {}}"):                                "want radiator or precooler",
	} {
		_, err := scenario.Read("test.yaml", strings.NewReader(text))
		assert.ErrorContains(t, err, want)
	}
}

// The wide sweep is plant's TestEnvelope. This holds the assembled spacecraft to the same.
func TestTwoCommandsReachNormalWithSixBeds(t *testing.T) {
	dice := rand.New(rand.NewPCG(20, 1))
	for _, c := range [][3]float64{{262, 48, 100}, {262 + 20*dice.Float64(), 45 + 3*dice.Float64(), 20 + 80*dice.Float64()}} {
		_, _, unmet := play(t, read(t, fmt.Sprintf(`
spacecraft: planck
duration: 15h
cooler: {radiator: %g, precooler: %g, cold_end: %g}
steps:
  - {at: 10s, command: cooler health-monitor}
  - {at: 1m, command: cooler startup}
  - {at: 12h, expect: {units: {SCE: normal}, values: {beds: 6}, no_events: [SCE 10]}}
  - {at: 12h, fault: {kind: cooler, part: gap-stuck-on 3}}
  - {at: 15h, expect: {events: [SCE 10], values: {beds: 5}}}
`, c[0], c[1], c[2])), 15*time.Hour)
		assert.Empty(t, unmet, c)
	}
}
