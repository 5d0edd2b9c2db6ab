package interop

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/mil1553/ch10"
	"github.com/lagrange/lagrange/pus"
)

func TestPyChapter10ReadsOurRecording(t *testing.T) {
	type message struct {
		Time           string
		SideB, Timeout bool
		Words          []uint16
	}
	name := filepath.Join(t.TempDir(), "bus.c10")
	file, err := os.Create(name)
	require.NoError(t, err)
	recording := ch10.NewWriter(file)

	// Terminal 5 answers, and terminal 6 is absent.
	var bus mil1553.SimBus
	terminal, err := mil1553.NewTerminal(mil1553.TerminalConfig{})
	require.NoError(t, err)
	terminal.SetPower(true)
	require.NoError(t, bus.Attach(5, terminal))
	bus.Tap(recording)
	start, err := pus.FromUTC(time.Date(2025, 1, 10, 12, 0, 0, 0, time.UTC))
	require.NoError(t, err)
	// A command word is address 5, transmit 1, subaddress 5, count 5.
	for i, m := range []mil1553.Message{
		{Command: 5<<11 | 30<<5 | 2, Len: 2, Data: [mil1553.MaxWords]uint16{0xCAFE, 0x1958}},
		{Command: 5<<11 | 1<<10 | 30<<5 | 2, Side: mil1553.SideB},
		{Command: 6<<11 | 1<<10 | 1<<5 | 4},
	} {
		m.Time = start.Sub(0) + time.Duration(i)*625*time.Millisecond
		bus.Transfer(&m)
	}
	require.NoError(t, recording.Close())
	require.NoError(t, file.Close())

	var got struct {
		Types    []ch10.Type
		Messages []message
	}
	require.NoError(t, json.Unmarshal(python(t, "read_ch10.py", nil, name), &got))
	assert.Equal(t, []ch10.Type{0x01, 0x11, 0x19}, got.Types)
	// The recording's clock is TAI, which was 37 s ahead of UTC. Subaddress 30 wraps around.
	assert.Equal(t, []message{
		{Time: "010 12:00:37.000000", Words: []uint16{0x2BC2, 0xCAFE, 0x1958, 0x2800}},
		{Time: "010 12:00:37.625000", SideB: true, Words: []uint16{0x2FC2, 0x2800, 0xCAFE, 0x1958}},
		{Time: "010 12:00:38.250000", Timeout: true, Words: []uint16{0x3424}},
	}, got.Messages)
}
