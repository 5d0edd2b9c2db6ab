package benchtest

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/bench/internal/toy"
)

func TestAFolder(t *testing.T)   { Scenarios(t, toy.Design{}, "testdata") }
func TestACampaign(t *testing.T) { Campaign(t, toy.Design{}, 50) }

func TestAScenarioFailsIfAnExpectationIsUnmetOrThereIsNone(t *testing.T) {
	b, err := bench.New(toy.Design{})
	require.NoError(t, err)
	for step, want := range map[string]string{
		"expect: {mode: spare}": "s.yaml:1: at 00:00:01 mode is main, want spare", "say: hello": "it expects nothing", "sya: a": "unknown key",
	} {
		file := filepath.Join(t.TempDir(), "s.yaml")
		require.NoError(t, os.WriteFile(file, fmt.Appendf(nil, "{spacecraft: lamp, duration: 1m, steps: [{at: 1s, %s}]}", step), 0o666))
		_, err := play(b, file)
		assert.ErrorContains(t, err, want)
	}
}

type recorder struct {
	testing.TB
	failure string
}

func (r *recorder) Errorf(format string, args ...any) { r.failure = fmt.Sprintf(format, args...) }

func TestAViolationFailsTheTestWithItsShrunkScenario(t *testing.T) {
	r := &recorder{TB: t}
	Campaign(r, toy.Design{Forgetful: true}, 3000)
	assert.Contains(t, r.failure, "fault: {kind: dead, bulb: main")
}
