package groundtest_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/sorption"
	"github.com/lagrange/lagrange/sorption/groundtest"
)

func TestDefaultsMeetTheManual(t *testing.T) {
	checks, err := groundtest.Validate(sorption.Config{})
	require.NoError(t, err)
	require.Len(t, checks, 34)
	for _, c := range checks {
		assert.True(t, c.Met(), "%+v", c)
	}
}

// The worst errors over Table 5-7's six rows, which no refit may give up.
func TestWorstRows(t *testing.T) {
	for _, c := range groundtest.Cases() {
		p, err := c.Run(sorption.Config{})
		require.NoError(t, err)
		assert.InDelta(t, c.LVHX1K, p.LVHX1K.Mean, 0.15, c.Name)
		assert.InDelta(t, c.SwingK, p.LVHX1K.Swing(), 0.086, c.Name)
		if c.HeatLiftW > 0 {
			assert.InEpsilon(t, c.HeatLiftW, p.HeatLiftW.Mean, 0.077, c.Name)
		}
	}
}

func TestCheckCanMiss(t *testing.T) {
	assert.False(t, groundtest.Check{Model: 19, Low: 18.3, High: 18.9}.Met())
}

// What would gas gaps that leak twice as much have cost in the cold test?
func ExampleCase_Run() {
	cfg := sorption.DefaultConfig()
	cfg.Bed.GapOffWK *= 2
	test := groundtest.Cases()[3]
	p, err := test.Run(cfg)
	if err != nil {
		panic(err)
	}
	fmt.Printf("%s: %.1f W, measured %.1f W\n", test.Name, p.HeatLiftW.Mean, test.HeatLiftW)
	// Output: CSL PFM1 cold: 0.6 W, measured 1.1 W
}
