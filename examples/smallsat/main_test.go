package main

import (
	"strings"
	"testing"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/bench/benchtest"
	"github.com/lagrange/lagrange/fdir/bench/campaign"
)

func TestScenarios(t *testing.T) { benchtest.Scenarios(t, smallsat(), "scenarios") }
func TestPicture(t *testing.T)   { benchtest.Scenarios(t, smallsat(), "testdata/picture.yaml") }
func TestCampaign(t *testing.T)  { benchtest.Campaign(t, smallsat(), 100) }

// The base never enters safe mode, so the campaign has to find a way there.
func TestACampaignFindsTheCameraLeftOnInSafeMode(t *testing.T) {
	flawed := smallsat()
	flawed.Modes[2].Off = nil
	b, base := load(t, flawed, "camera-hang")
	result, err := campaign.Run(t.Context(), campaign.Config{Bench: b, Base: base, First: 1, Last: 100})
	if err != nil || len(result.Failures) != 1 {
		t.Fatalf("want one failure, got %v, %v", result, err)
	}
	if f := result.Failures[0]; f.Invariant != "safe-is-dark" || strings.Count(f.Scenario, "{at:") > 2 {
		t.Errorf("want safe-is-dark, broken in one or two steps:\n%v", result)
	}
}

func BenchmarkWeek(b *testing.B) {
	_, week := load(b, smallsat(), "testdata/week.yaml")
	for b.Loop() {
		run, err := week.Start(bench.Options{})
		if err != nil {
			b.Fatal(err)
		}
		run.Advance(week.Duration)
		run.Close()
	}
	b.ReportMetric(float64(b.N)*week.Duration.Seconds()/b.Elapsed().Seconds(), "x-real-time")
}

func load(t testing.TB, design bench.Design, name string) (b *bench.Bench, s *bench.Scenario) {
	b, err := bench.New(design)
	if err == nil {
		s, err = b.Load(name)
	}
	if err != nil {
		t.Fatal(err)
	}
	return b, s
}
