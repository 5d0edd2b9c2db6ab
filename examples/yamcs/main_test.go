package main

import (
	"context"
	"io"
	"net"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// internal/interop runs this program with Yamcs.

func TestWhatIsMissingIsNamed(t *testing.T) {
	t.Setenv("LAGRANGE_PEERS", t.TempDir())
	for want, args := range map[string][]string{
		"name the spacecraft's program":      {"-http", "0"},
		"run internal/interop/install":       {"./examples/smallsat", "-speed", "10"},
		"holds no yamcs-core jar":            {"-lib=" + t.TempDir(), "./examples/smallsat"},
		"flag provided but not defined: -sp": {"-speed", "10", "./examples/smallsat"},
	} {
		assert.ErrorContains(t, run(args, io.Discard, io.Discard), want)
	}
}

func TestAPortInUseIsNotTakenForYamcs(t *testing.T) {
	other, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer other.Close()
	_, err = startServer(context.Background(), "", t.TempDir(), uint(other.Addr().(*net.TCPAddr).Port), 0)
	assert.ErrorContains(t, err, "choose another port with -http")
}
