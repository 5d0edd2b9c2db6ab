package interop

import (
	"encoding/hex"
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/conformance"
	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
)

// puslib is flight software, with no parsers of bodies. So it gets the same requests as
// we do, and must read in our packets exactly the reports that it sends itself.
func TestWeAnswerAsPuslibDoes(t *testing.T) {
	var theirs struct {
		Steps []struct {
			Request string
			Reports []string
		}
		Events []string
	}
	require.NoError(t, json.Unmarshal(python(t, "puslib_twin.py", nil, "ask"), &theirs))
	require.Len(t, theirs.Steps, 31)

	c := conformance.NewComputer(t, conformance.Puslib())
	c.Tick(2_000_000_000*pus.Second + pus.Second/4)
	var packets []string
	var ends []int
	collect := func() {
		c.Heard()
		for _, tm := range c.TMs {
			packets = append(packets, hex.EncodeToString(pustest.Must(c.Profile.AppendTM(nil, tm))))
		}
		ends = append(ends, len(packets))
	}
	for _, step := range theirs.Steps {
		require.NoError(t, c.Receive(testenv.Hex(t, step.Request)))
		collect()
	}
	for severity := pus.Info; severity <= pus.Alarm; severity++ {
		c.Raise(pus.Event{Severity: severity, ID: 0x100 + uint16(severity), Bare: true, Extra: pus.AppendWords(nil, 1<<16-300)})
	}
	collect()

	var read []struct {
		Report      string
		Destination int
		Seconds     float64
	}
	require.NoError(t, json.Unmarshal(python(t, "puslib_twin.py", pustest.Must(json.Marshal(packets)), "read"), &read))
	start := 0
	for i, end := range ends {
		want, destination := theirs.Events, 0
		if i < len(theirs.Steps) {
			want, destination = theirs.Steps[i].Reports, 0x0A0B
		}
		var ours []string
		for _, tm := range read[start:end] {
			ours = append(ours, tm.Report)
			assert.Equal(t, destination, tm.Destination)
			assert.Equal(t, 2_000_000_000.25, tm.Seconds)
		}
		assert.NotEmpty(t, want)
		assert.ElementsMatch(t, want, ours, "step %d", i+1)
		start = end
	}
}
