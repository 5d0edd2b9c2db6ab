package kit_test

import (
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/kit"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/pus"
)

type image []byte

func (i *image) Load() (a, b []byte, err error) { return *i, *i, nil }

func (i *image) Save(a, _ []byte) error {
	*i = append(image{}, a...)
	return nil
}

// saved is ten minutes without the array, the last nine in safe mode.
func saved(t *testing.T) *image {
	store := new(image)
	p := attempt(t, kestrel(), bench.Options{Store: store}, "10m",
		"{at: 0s, fault: {kind: array-lost}}", "{at: 0s, command: point 1 6}", "{at: 0s, timeline: {due: 11m, command: mode nominal}}",
		"{at: 0s, command: action-disable cold}", "{at: 59s, command: mode safe}")
	require.NoError(t, p.Catalogue().Hooks.Save())
	return store
}

func TestASavedSatelliteGoesOnAsAfterAReset(t *testing.T) {
	sample, err := os.ReadFile("testdata/kestrel.v1")
	require.NoError(t, err)
	for _, store := range []*image{saved(t), (*image)(&sample)} {
		p := attempt(t, kestrel(), bench.Options{Store: store}, "2m",
			// 6 W for one minute and 3 W for nine are 0.55 of its 6 Wh.
			"{at: 0s, expect: {mode: safe, units: {computer: booting, camera: off, heater: running}, actions_disabled: [cold]}}",
			"{at: 0s, expect: {values: {panel_C: 7, gain: 0.5, battery_percent: [90.7, 91]}}}",
			"{at: 59s, expect: {mode: safe, events: [computer-restarted]}}", "{at: 1m, expect: {mode: nominal}}")
		assert.Empty(t, p.Unmet(), p.text())
		assert.Equal(t, 10*time.Minute, p.Origin().Sub(pus.Time(p.Scenario().StartTime)*pus.Second))
	}
}

func TestAnotherDesignsStateIsRefused(t *testing.T) {
	b, err := bench.New(kit.Design{Name: "merlin"})
	require.NoError(t, err)
	s, err := b.Load("")
	require.NoError(t, err)
	_, err = s.Start(bench.Options{Store: saved(t)})
	assert.ErrorContains(t, err, `the saved state is "kestrel"'s, not merlin's`)
}
