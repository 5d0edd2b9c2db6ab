package spacecraft_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/pus/route"
)

// outcome sends tc to a new Herschel, and returns the last report on it and how
// many commands arose on board.
func outcome(t *testing.T, tc pus.TC) (last pus.Verification, released int) {
	craft, err := spacecraft.New(spacecraft.Config{Mission: spacecraft.Herschel})
	require.NoError(t, err)
	defer craft.Close()
	tc.Ack = pus.AckCompletion
	ref, err := craft.Send(tc)
	require.NoError(t, err)
	craft.Watch(spacecraft.Watcher{Telemetry: func(tm pus.TM) {
		if v, err := pus.ParseVerification(tm); err == nil && v.Stage == pus.Released {
			released++
		} else if err == nil && v.Ref == ref {
			last = v
		}
	}})
	craft.Run(3 * time.Second)
	return last, released
}

func TestCentralFunctionsTakeOnlyStructureID0(t *testing.T) {
	for _, tc := range []pus.TC{
		mil1553.SelectSide(mil1553.SideB), route.Disable(route.Path{APID: 0x500, Source: pus.SourceGround}),
		fdir.SetAutonomy(fdir.AFS), pcdu.Off(51), thermal.SetSurvival(true), thermal.MarkOff(0x0309),
	} {
		v, _ := outcome(t, tc)
		assert.Equal(t, pus.Completed, v.Stage, tc)
		for _, place := range []int{2, 3} {
			bad := tc.Clone()
			bad.Data[place] = 1
			v, _ = outcome(t, bad)
			assert.Equal(t, pus.Verification{Stage: pus.Rejected, Ref: v.Ref, Code: 5}, v, tc)
		}
	}
}

func TestInstrumentsTakeOtherStructureIDs(t *testing.T) {
	v, _ := outcome(t, pus.TC{APID: 0x480, Service: 8, Subtype: 4, Data: []byte{0x67, 0x21, 0, 1, 0, 0}})
	assert.Equal(t, pus.Completed, v.Stage)
}

func TestTheClockRefusesAnUnknownUnit(t *testing.T) {
	for _, build := range []func(pus.APID) pus.TC{clock.Synchronise, clock.Verify} {
		v, released := outcome(t, build(0x123))
		assert.Equal(t, pus.Verification{Stage: pus.Rejected, Ref: v.Ref, Code: 5}, v)
		assert.Zero(t, released)
		v, released = outcome(t, build(0x500))
		assert.Equal(t, pus.Completed, v.Stage)
		assert.Positive(t, released)
	}
}

func TestPacketFaultsNeedAPacketUnit(t *testing.T) {
	craft, err := spacecraft.New(spacecraft.Config{Mission: spacecraft.Herschel})
	require.NoError(t, err)
	defer craft.Close()
	for _, kind := range []string{"rt-mute", "rt-deaf", "rt-miscount"} {
		assert.ErrorContains(t, craft.Check(spacecraft.Fault{Kind: kind, Unit: "PCDU"}), "PCDU exchanges no packets")
		assert.NoError(t, craft.Check(spacecraft.Fault{Kind: kind, Unit: "HIFI"}))
	}
	assert.NoError(t, craft.Check(spacecraft.Fault{Kind: "rt-dead", Unit: "PCDU"}))
}
