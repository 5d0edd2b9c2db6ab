package scenario_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/scenario"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir/bench"
)

func TestWhatFollowsFromTwoDeadMediaIsNoViolation(t *testing.T) {
	b, err := bench.New(scenario.Design{Mission: spacecraft.Herschel, Extend: func(_ *spacecraft.Spacecraft, c *bench.Catalogue) { c.Coverage = nil }})
	require.NoError(t, err)
	for name, text := range map[string]string{
		"a terminal takes its command 99 s after the failure report": `
duration: 2m23s
steps:
  - {at: 10s, command: terminal-fdir PACS nominal off}
  - {at: 11s, command: lcl-off PACS DPU nominal}
  - {at: 15s, command: lcl-on PACS DPU nominal}
  - {at: 25s, upload: {unit: PACS, sample: 700}}
  - {at: 29.6875s, fault: {kind: bus-dead, bus: B, for: 1m44s}}
  - {at: 35s, fault: {kind: bus-dead, bus: A}}`,
		"the resets keep a heater's failure from being confirmed": `
duration: 1h18m3s
steps:
  - {at: 10s, fault: {kind: heater-open, part: PACS BOLC}}
  - {at: 20s, fault: {kind: bus-dead, bus: A}}
  - {at: 20s, fault: {kind: bus-dead, bus: B}}`,
	} {
		s, err := b.Read(name, strings.NewReader("spacecraft: herschel"+text))
		require.NoError(t, err)
		run, err := s.Start(bench.Options{Checkers: true})
		require.NoError(t, err)
		run.Advance(s.Duration)
		run.Settle()
		for _, f := range run.Findings() {
			assert.NotEmpty(t, f.Hazard, "%s: %s", name, f.Text)
		}
		run.Close()
	}
}
