package sorption_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/sorption"
)

func TestStuckValvesCostFlowAndKeepTheBooks(t *testing.T) {
	sound := running(instruments)
	// What bed 0 passes forwards and backwards through each valve in a round, in grams.
	type passed struct{ in, inBack, out, outBack float64 }
	for fault, want := range map[sorption.Fault][4]bool{
		0:                        {true, false, true, false},
		sorption.InletStuckShut:  {false, false, true, false},
		sorption.OutletStuckShut: {false, false, false, false}, // it stays full
		sorption.InletStuckOpen:  {true, true, false, false},
		sorption.OutletStuckOpen: {false, false, true, true},
	} {
		c := new(*sound)
		require.NoError(t, c.SetFault(0, fault))
		before := c.Energy()
		var g passed
		drive(c, flight, 6*flight.Phase, func(*sorption.Heaters) bool {
			b := c.State().Beds[0]
			g.in, g.inBack = g.in+1e3*max(b.InflowKgS, 0), g.inBack-1e3*min(b.InflowKgS, 0)
			g.out, g.outBack = g.out+1e3*max(b.OutflowKgS, 0), g.outBack-1e3*min(b.OutflowKgS, 0)
			return true
		})
		assert.Equal(t, want, [4]bool{g.in > 1, g.inBack > 1, g.out > 1, g.outBack > 1}, "fault %d: %+v", fault, g)
		checkPhysical(t, c)
		assert.Less(t, imbalance(before, c.Energy()), 1e-4, fault)
	}
	assert.ErrorIs(t, sound.SetFault(0, sorption.InletStuckOpen|sorption.InletStuckShut), sorption.ErrRange)
	assert.ErrorIs(t, sound.SetFault(0, sorption.OutletStuckOpen|sorption.OutletStuckShut), sorption.ErrRange)
}

func TestLeaksEmptyTheCooler(t *testing.T) {
	charge := sorption.DefaultConfig().HydrogenKg
	c := running(instruments)
	require.NoError(t, c.SetLeaks(10e-6, 0))
	highPa := c.State().HighPa
	drive(c, flight, time.Second, nil)
	// Choked flow: 0.6847 A p/√(RT), with R = 4,124 J/(kg K).
	assert.InEpsilon(t, 0.6847*7.854e-11*highPa/1055, c.State().LeakedKg, 0.02)

	for _, holes := range [][2]float64{{1e-3, 0}, {0, 1e-3}} {
		c := running(instruments)
		require.NoError(t, c.SetLeaks(holes[0], holes[1]))
		before := c.Energy()
		drive(c, flight, 12*time.Hour, nil)
		s := c.State()
		assert.Greater(t, s.LeakedKg, charge/2)
		assert.InEpsilon(t, charge, c.HydrogenKg()+s.LeakedKg, 1e-9)
		assert.Less(t, imbalance(before, c.Energy()), 1e-3)
		assert.Greater(t, s.LVHX1K, 30.0)
	}
	assert.ErrorIs(t, c.SetLeaks(0, -1), sorption.ErrRange)
}

func TestGapGasCostsLiftOnceTheGetterIsFull(t *testing.T) {
	lift := func(gas float64) float64 {
		c := must(sorption.New(sorption.Config{Bed: sorption.BedConfig{StartGapGas: gas}}))
		return must(c.Settle(flight, 0)).HeatLiftW.Mean
	}
	fresh := lift(0)
	assert.Equal(t, fresh, lift(0.9))
	assert.Less(t, lift(1.5), 0.9*fresh)

	for _, b := range running(instruments).State().Beds {
		assert.Positive(t, b.GapGas)
	}
	assert.ErrorIs(t, running(instruments).SetGapGas(0, 101), sorption.ErrRange)
}

func TestGapGasStaysInSettleAndWithAgeingOff(t *testing.T) {
	c := must(sorption.New(sorption.Config{Bed: sorption.BedConfig{StartGapGas: 0.5}}))
	assert.Positive(t, must(c.Settle(flight, 0)).GapGasPerDay)
	assert.Equal(t, 0.5, c.State().Beds[0].GapGas)

	c = must(sorption.New(sorption.Config{Bed: sorption.BedConfig{Ageing: sorption.Ageing{Off: true}}}))
	drive(c, flight, 6*flight.Phase, nil)
	assert.Zero(t, c.State().Beds[0].GapGas)
}
