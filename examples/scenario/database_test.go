package scenario_test

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/scenario"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/internal/dicttest"
	"github.com/lagrange/lagrange/pus"
)

var (
	checkersLock sync.Mutex
	checkers     = map[spacecraft.Mission]*dicttest.Checker{}
)

// known fails the test on a packet that the spacecraft's database does not describe.
func known(t *testing.T, s *scenario.Scenario) pus.Receiver {
	checkersLock.Lock()
	defer checkersLock.Unlock()
	if checkers[s.Spacecraft] == nil {
		craft, err := spacecraft.New(spacecraft.Config{Mission: s.Spacecraft})
		require.NoError(t, err)
		defer craft.Close()
		checkers[s.Spacecraft] = dicttest.NewChecker(t, craft.Dictionary())
	}
	return checkers[s.Spacecraft].Sampling(t)
}
