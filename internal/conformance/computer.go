// Package conformance tests the services of PUS-C together: against other
// libraries' packets, and against any input at all.
package conformance

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/pus/hk"
)

// Computer is one application with services 1, 3, 5, 9, 11, 17, 18, 19 and 20.
// Parameters 1 to 3 are 0x12 in 8 bits, -2 in 16 and 1.5 in 32.
type Computer struct {
	*pustest.Rig
	Pool       *hk.Pool
	Sampler    *hk.Sampler
	Clock      *clock.Central
	Timeline   *mtl.Timeline
	Procedures *obcp.Engine
	Actions    *eat.Table
}

// NewComputer returns a computer whose own commands go nowhere.
func NewComputer(t testing.TB, p pus.Profile) *Computer {
	c, out := &Computer{Rig: pustest.NewRig(t, p)}, new(pustest.Recorder)
	c.Pool = pustest.Must(hk.NewPool(
		hk.Param{ID: 1, Bits: 8, Settable: true}, hk.Param{ID: 2, Signed: true, Settable: true}, hk.Param{ID: 3, Real: true, Settable: true}))
	for i, v := range []float64{0x12, -2, 1.5} {
		require.NoError(t, c.Pool.SetReal(pus.ParamID(i+1), v))
	}
	c.Sampler = pustest.Must(hk.New(hk.Config{Profile: p, Pool: c.Pool, Reports: c.App}))
	c.Clock = pustest.Must(clock.New(clock.Config{Profile: p, Out: c.Sink()}))
	c.Timeline = pustest.Must(mtl.New(mtl.Config{Profile: p, Commands: out, Reports: c.App}))
	c.Actions = pustest.Must(eat.New(eat.Config{Profile: p, Commands: out, Reports: c.App}))
	c.Procedures = pustest.Must(obcp.New(obcp.Config{Profile: p, Commands: out, Reports: c.App, Procedures: []obcp.Procedure{
		{ID: 1, Params: []obcp.Param{{Name: "level"}}, Run: func(p *obcp.Proc) { p.Wait(time.Hour) }},
	}}))
	t.Cleanup(c.Procedures.Reset)
	for service, h := range map[uint8]pus.Handler{
		hk.Service: c.Sampler, hk.ParamService: c.Sampler, clock.Service: c.Clock,
		mtl.Service: c.Timeline, obcp.Service: c.Procedures, eat.Service: c.Actions,
	} {
		c.HandleService(service, h)
	}
	return c
}

// Puslib returns the profile of the Python library puslib, set to PUS-C.
func Puslib() pus.Profile {
	p := pustest.PUSC()
	p.TMTime = pus.TimeCode{PField: true}
	p.Bodies.Code, p.Bodies.Step, p.Bodies.NoReportStatus = 1, 0, true
	p.Bodies.Counts.Structures, p.Bodies.Counts.Params = 2, 2
	return p
}
