package tutorial

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"

	// These put what the page builds in the module cache, and their changes outdate a cached result.
	_ "github.com/lagrange/lagrange/examples/kit"
	_ "github.com/lagrange/lagrange/fdir/bench/benchtest"
	_ "github.com/lagrange/lagrange/fdir/bench/cli"
)

func TestTheTutorialWorksAsWritten(t *testing.T) {
	r := Follow(t)
	for _, name := range []string{"out/report.html", "out/series.csv", "out/story.csv", "fmea/fmea.csv", "fmea/fmea.html", "campaign.xml", "db/xtce.xml", "db/pcf.dat"} {
		assert.FileExists(t, filepath.Join(r.Dir, name))
	}
	assert.Len(t, r.Left, 2, "internal/interop runs the Yamcs step, and nothing else is left out")
}

func TestAnExcerptKeepsWholeLinesInTheirOrder(t *testing.T) {
	const whole = "one\ntwo\nthree\n"
	assert.Empty(t, Missing("one\n\nthree\n", whole))
	assert.Equal(t, "one", Missing("three\none\n", whole))
	assert.Equal(t, "two", Missing("two\ntwo\n", whole))
	assert.Equal(t, "thre", Missing("thre\n", whole))
}
