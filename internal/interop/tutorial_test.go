package interop

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/tutorial"
)

func TestYamcsWithTheTutorial(t *testing.T) {
	t.Parallel()
	needYamcs(t)
	r := tutorial.Follow(t, "mkdir", "cd", "go mod")
	require.Len(t, r.Left, 2)
	out, err := r.Command(r.Left[0]).CombinedOutput() // the peers are there, so it installs nothing
	require.NoError(t, err, "%s", out)

	// "go run" would not pass on an interrupt that is sent to it alone.
	rest, isRun := strings.CutPrefix(r.Left[1], "go run ")
	require.True(t, isRun)
	name, args, _ := strings.Cut(rest, " ")
	out, err = r.Command("go build -o yamcs.exe " + name).CombinedOutput()
	require.NoError(t, err, "%s", out)
	y := runYamcs(t, r.Command("./yamcs.exe "+args))

	assert.Equal(t, "kestrel", y.instance)
	value := func(name string) any { return y.parameters(name)[name].EngValue.plain() }
	y.await("housekeeping", func() bool { return value("camera_W") == 4.0 })
	assert.Greater(t, value("battery_percent"), 40.0)
	verified(t, y.send("mode", map[string]any{"mode": "safe"}), "Accepted", "Completed")
	y.await("the camera to go off", func() bool { return value("camera_W") == 0.0 })
}
