package main

import (
	"time"

	"github.com/lagrange/lagrange/examples/join"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/bench/cli"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/route"
)

var model = bench.Model{Name: "cubesat", Profile: profile, Step: time.Second, New: newSubject}
var program = cli.Program{Name: "cubesat-ops bench", Designs: []bench.Design{model}}

// subject puts the satellite, wired by hand, on the test bench.
type subject struct {
	*satellite
	pus.Receiver
	joint *join.Joint
}

func newSubject(run *bench.Run) (bench.Subject, error) {
	joint := join.New(run)
	s := newSatellite(run.Downlink(), hooks{failure: run.Failed, step: joint.Step, routing: joint.Route(route.Config{OnRelease: joint.Released})})
	return subject{s, s.router, joint}, nil
}

func (s subject) Catalogue() bench.Catalogue {
	c := bench.Catalogue{
		Units:  []bench.Unit{{Name: "computer", APID: computer}},
		Events: []bench.Event{{Unit: "computer", ID: eventPicture, Name: "picture-taken"}},
		Hooks:  bench.Hooks{Close: s.engine.Reset},
	}
	s.joint.Fill(&c, join.Parts{
		Timeline: s.timeline, Procedures: s.engine, Power: s.power, Pool: s.pool,
		Checked: &join.Checked{Router: s.router, ProcedureConfig: obcp.Config{Events: events}},
	})
	return c
}
