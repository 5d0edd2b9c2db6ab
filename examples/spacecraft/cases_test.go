package spacecraft_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/scenario"
)

// Each case is a scenario whose expectations come from the documents.
func TestCases(t *testing.T) {
	paths, err := filepath.Glob("testdata/cases/*.yaml")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			file, err := os.Open(path)
			require.NoError(t, err)
			defer file.Close()
			s, err := scenario.Read(path, file)
			require.NoError(t, err)
			run, err := s.Start(scenario.Options{})
			require.NoError(t, err)
			defer run.Close()
			run.Advance(s.Duration)
			require.NotEmpty(t, run.Results())
			for _, r := range run.Results() {
				assert.True(t, r.Met, "%+v", r)
			}
		})
	}
}
