package obcp_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

func TestStopFromOnStepUnwindsTheBody(t *testing.T) {
	for _, at := range []obcp.StepKind{obcp.StepSend, obcp.StepWait, obcp.StepAwait, obcp.StepNote} {
		var e *obcp.Engine
		var out pustest.Recorder
		unwound := false
		e, err := obcp.New(obcp.Config{
			Commands: &out, Reports: &out,
			Procedures: []obcp.Procedure{{ID: 1, Run: func(p *obcp.Proc) {
				defer func() { unwound = true }()
				p.Send(pus.Ping())
				p.Wait(time.Second)
				p.AwaitEvent(time.Second, 1, 1)
				p.Note("last")
				p.Send(pus.Ping())
			}}},
			OnStep: func(s obcp.Step) {
				if s.Kind == at {
					require.NoError(t, e.Stop(1))
				}
			},
		})
		require.NoError(t, err)
		require.NoError(t, e.Start(1))
		for now := pus.Time(0); e.Status(1) != obcp.Stopped; now += pus.Second {
			e.Tick(now)
		}
		assert.True(t, unwound, "step kind %d", at)
		assert.Len(t, out.Commands, 1)
		assert.Equal(t, []uint16{started, stopped}, out.EventIDs())
	}
}

func TestScriptsTakeTheZeroProfile(t *testing.T) {
	script := obcp.Script{Commands: []obcp.TimedCommand{{Wait: time.Second, TC: pus.Ping().To(5)}}}
	var results [2]struct {
		code []byte
		back obcp.Script
		load []pus.TC
	}
	for i, profile := range []pus.Profile{pus.HerschelPlanck(), {}} {
		r, err := &results[i], error(nil)
		r.code, err = script.Code(profile)
		require.NoError(t, err)
		r.back, err = obcp.ParseScript(profile, r.code)
		require.NoError(t, err)
		r.load, err = obcp.Load(profile, 1, make([]byte, 1000))
		require.NoError(t, err)
	}
	assert.Equal(t, results[0], results[1])
}
