package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Three readings of one unknown, 0.1, 0.2 and 0.6, have their mean as best value.
func TestImproveSolvesLeastSquaresOnTheChosenRows(t *testing.T) {
	l := linear{x: []float64{0}, slopes: [][]float64{{1, 1, 1}}}
	for _, reading := range []float64{0.1, 0.2, 0.6} {
		l.at = append(l.at, residual{wanted: reading, sigma: 1})
	}
	x, err := l.improve(func(residual) bool { return true })
	require.NoError(t, err)
	assert.InDelta(t, 0.3, x[0], 1e-12)
	x, err = l.improve(func(r residual) bool { return r.wanted < 0.5 })
	require.NoError(t, err)
	assert.InDelta(t, 0.15, x[0], 1e-12)
}
