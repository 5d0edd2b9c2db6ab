package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Three readings of one unknown, 0.1, 0.2 and 0.6, cost least where the slope of
// Σ(z² + z⁴) is zero: between their mean and the middle of their range.
func TestImproveFindsTheLeastCostOfTheChosenRows(t *testing.T) {
	l := linear{x: []float64{0}, slopes: [][]float64{{1, 1, 1}}}
	for _, reading := range []float64{0.1, 0.2, 0.6} {
		l.at = append(l.at, residual{wanted: reading, sigma: 1})
	}
	x, err := l.improve(func(residual) bool { return true })
	require.NoError(t, err)
	slope := 0.0
	for _, r := range l.at {
		z := x[0] - r.wanted
		slope += 2*z + 4*z*z*z
	}
	assert.InDelta(t, 0, slope, 1e-12)
	assert.True(t, 0.3 < x[0] && x[0] < 0.35, x[0])
	x, err = l.improve(func(r residual) bool { return r.wanted < 0.5 })
	require.NoError(t, err)
	assert.InDelta(t, 0.15, x[0], 1e-12)
}
