package interop

import (
	"bufio"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
)

// fly runs smallsat through a scenario, sends it packets over its live link, and returns
// all that it sends back. Packets are in hexadecimal.
func fly(t *testing.T, scenario string, uplink []string) (downlink []string) {
	program, file := filepath.Join(t.TempDir(), "smallsat"), filepath.Join(t.TempDir(), "pass.yaml")
	build := exec.Command("go", "build", "-o", program, "./examples/smallsat")
	build.Dir = testenv.Root(t)
	out, err := build.CombinedOutput()
	require.NoError(t, err, "%s", out)
	require.NoError(t, os.WriteFile(file, []byte(scenario), 0o600))

	cmd := exec.CommandContext(t.Context(), program, "-listen", "0", "-speed", "20", file)
	news := bufio.NewReader(pustest.Must(cmd.StderrPipe()))
	require.NoError(t, cmd.Start())
	line, _ := news.ReadString('\n')
	_, address, ok := strings.Cut(strings.TrimSpace(line), "listening on ")
	require.True(t, ok, line)
	conn, err := net.Dial("tcp", address)
	require.NoError(t, err)
	defer conn.Close()
	_, err = conn.Write(testenv.Hex(t, strings.Join(uplink, "")))
	require.NoError(t, err)

	stream, err := io.ReadAll(conn)
	require.NoError(t, err)
	require.NoError(t, cmd.Wait())
	for f := pus.NewFields(stream); f.Len() > 0; {
		downlink = append(downlink, hex.EncodeToString(f.Packet()))
	}
	return downlink
}

func TestSpacepacketsAndPuslibCommandSmallsat(t *testing.T) {
	const start, tag = 2_000_000_000, 2_000_000_090
	var uplink []string
	require.NoError(t, json.Unmarshal(python(t, "ground_station.py", nil, "ask", "1", fmt.Sprint(tag)), &uplink))
	downlink := fly(t, fmt.Sprintf("spacecraft: smallsat\nstart_time: %d\nduration: 100s\n", start), uplink)

	var got struct {
		Stages   map[string]string
		Answers  []string
		Released int64
	}
	require.NoError(t, json.Unmarshal(python(t, "ground_station.py", pustest.Must(json.Marshal(downlink)), "read", "1", fmt.Sprint(tag)), &got))
	const done = "1, 3, 7"
	assert.Equal(t, map[string]string{
		"ping": done, "disable housekeeping": done, "one report": done, "enable no event": done, "disabled events": done,
		"insert": done, "released": done, "one bad item": "1, 4 (code 130), 3, 7", "illegal subtype": "2 (code 4)",
	}, got.Stages)
	assert.Equal(t, []string{"17,2", "3,25", "5,8", "17,2"}, got.Answers)
	assert.EqualValues(t, tag, got.Released)
}
