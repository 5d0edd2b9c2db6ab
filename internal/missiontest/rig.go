// Package missiontest tests the assembled Herschel and Planck: a [Rig], steps that act on
// it, and a [Table] that holds a procedure to its document, byte by byte.
package missiontest

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/pus"
)

// Rig is a spacecraft with a record of its telemetry.
type Rig struct {
	*spacecraft.Spacecraft
	T  *testing.T
	TM []pus.TM
}

// NewRig assembles a spacecraft for the length of a test.
func NewRig(t *testing.T, cfg spacecraft.Config) *Rig {
	s, err := spacecraft.New(cfg)
	require.NoError(t, err)
	t.Cleanup(s.Close)
	b := &Rig{Spacecraft: s, T: t}
	s.Watch(spacecraft.Watcher{Telemetry: func(tm pus.TM) { b.TM = append(b.TM, tm.Clone()) }})
	return b
}

// MustInject injects a fault, and returns what mends it.
func (b *Rig) MustInject(f spacecraft.Fault) func() {
	mend, err := b.Inject(f)
	require.NoError(b.T, err)
	return mend
}

// MustSend sends commands from ground, and runs for a second.
func (b *Rig) MustSend(tcs ...pus.TC) {
	for _, tc := range tcs {
		_, err := b.Send(tc)
		require.NoError(b.T, err)
	}
	b.Run(time.Second)
}

// EventIDs returns the IDs of the events from apid that lie from low to high.
func (b *Rig) EventIDs(apid pus.APID, low, high uint16) (ids []uint16) {
	for _, tm := range b.TM {
		if e, err := pus.ParseEvent(tm); err == nil && tm.APID == apid && e.ID >= low && e.ID <= high {
			ids = append(ids, e.ID)
		}
	}
	return ids
}

// Count counts the packets of one type from apid.
func (b *Rig) Count(apid pus.APID, service, subtype uint8) (n int) {
	for _, tm := range b.TM {
		if tm.APID == apid && tm.Is(service, subtype) {
			n++
		}
	}
	return n
}

// Reported counts the reports of one event of the central computer.
func (b *Rig) Reported(id uint16) int { return len(b.EventIDs(spacecraft.CDMS, id, id)) }

// Failures counts the central computer's failures of acceptance and of completion.
func (b *Rig) Failures() int { return b.Count(spacecraft.CDMS, 1, 2) + b.Count(spacecraft.CDMS, 1, 8) }
