package thermal

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/pus"
)

func TestGEF033AThermostatKeepsAPlaceSafeInSurvival(t *testing.T) {
	r := newRig(t, false)
	r.loops[0].Thermostat = Band{-20, -16}
	r.SetSurvival(true)
	r.run(1)
	seen := r.run(3)
	assert.InDelta(t, -20, seen.Low, 0.5)
	assert.InDelta(t, -16, seen.High, 0.5)

	_, err := New(Config{Reports: &r.Recorder, Loops: []Loop{{On: Band{1, 2}, Off: Band{1, 2}, Safe: Band{0, 9}, Thermostat: Band{-5, 1}}}})
	assert.ErrorIs(t, err, pus.ErrConfig)
}
