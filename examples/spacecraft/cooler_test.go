package spacecraft_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/spacecraft"
	. "github.com/lagrange/lagrange/internal/missiontest"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/memory"
	"github.com/lagrange/lagrange/sce"
)

func newPlanck(t *testing.T) *Rig {
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Planck})
	b.Run(3 * time.Second)
	return b
}

func coolerGoes(b *Rig, state sce.State) {
	tc := sce.GoTo(state).To(sce.APID)
	tc.Ack = pus.AckAcceptance | pus.AckCompletion
	b.MustSend(tc)
	b.Run(20 * time.Second)
}

func TestCoolerEventsSwitchTheCompressorLine(t *testing.T) {
	b := newPlanck(t)
	for _, step := range []struct {
		state sce.State
		on    bool
	}{{sce.HealthMonitor, true}, {sce.Init, false}, {sce.HealthMonitor, true}, {sce.Startup, true}, {sce.Normal, true}, {sce.Shutdown, false}} {
		coolerGoes(b, step.state)
		assert.Equal(t, step.on, b.Power.IsOn(67), step.state)
	}
	assert.True(t, b.Power.IsOn(54))
}

func TestCoolerLosesNoPacketAcrossARestart(t *testing.T) {
	b := newPlanck(t)
	b.MustSend(mil1553.Configure(20, 0, mil1553.FDIREnabled))
	coolerGoes(b, sce.Boot)
	assert.Equal(t, 1, b.Count(sce.APID, 1, 1), "the last acknowledgement before it")
	assert.Equal(t, 1, b.Count(sce.APID+2, 3, 26), "the first diagnostic after it")
	assert.Zero(t, b.Cooler.Plant(0).Controller().Dropped())
}

func TestCoolerLoadAbove50WordsEndsInSickTC(t *testing.T) {
	b := newPlanck(t)
	load, err := sce.MemoryLayout().Load(memory.Block{Range: memory.Range{Words: 51}, Data: make([]byte, 4*51)})
	require.NoError(t, err)
	b.MustSend(load.To(sce.APID))
	b.Run(time.Minute)
	assert.Equal(t, []uint16{175}, b.EventIDs(spacecraft.CDMS, 156, 189), "TN-1072: the cooler's TC transfer failure")
	assert.False(t, b.Power.IsOn(54))
}

func TestRaisedCoolerEventKeepsTheCounts(t *testing.T) {
	b := newPlanck(t)
	require.NoError(t, b.Raise("SCE", pus.Event{Severity: pus.Info, ID: 6}))
	coolerGoes(b, sce.HealthMonitor)
	var counters []uint16
	next := uint16(0)
	for _, tm := range b.TM {
		if tm.APID != sce.APID {
			continue
		}
		require.Equal(t, next, tm.Count)
		next++
		if e, err := pus.ParseEvent(tm); err == nil {
			counters = append(counters, e.Counter)
		}
	}
	assert.Equal(t, []uint16{1, 2}, counters)
}
