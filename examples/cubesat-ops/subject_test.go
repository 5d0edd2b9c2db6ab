package main

import (
	"testing"

	"github.com/lagrange/lagrange/fdir/bench/benchtest"
)

func TestScenarios(t *testing.T) { benchtest.Scenarios(t, model, "*.yaml") }
