package conformance

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

func TestAnEventsParametersReachAProcedureUnderEitherBodies(t *testing.T) {
	pustest.BothBodies(t, func(t *testing.T, p pus.Profile) {
		placeholder := uint64(1 << 32)
		if p.Tailored() {
			placeholder = 0 // every argument has 64 bits there
		}
		c, out := NewComputer(t, p), new(pustest.Recorder)
		table := pustest.Must(eat.New(eat.Config{Profile: p, Commands: out, Reports: c.App, Entries: []eat.Entry{
			{Key: eat.Key{APID: pustest.RigAPID, Event: 7}, Action: obcp.Start(1, obcp.Args(placeholder)...), PassParams: true},
		}}))
		c.Raise(pus.Event{ID: 7, Params: 42})
		c.Heard()
		table.Observe(c.TMs[0])
		table.Tick(0)
		require.Len(t, out.Commands, 1)
		require.Equal(t, "start procedure 0x0001 with level = 42", pustest.Words(t, c.Procedures, out.Commands[0], pus.Names{}))
	})
}
