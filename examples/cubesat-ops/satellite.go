package main

import (
	"time"

	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/hk"
	"github.com/lagrange/lagrange/pus/route"
)

// The mission's own numbers, which ground and satellite share.
const (
	computer  pus.APID = 0x2A
	cameraLCL uint16   = 3

	takePicture obcp.ID = 7

	eventStarted, eventEnded, eventPicture = 1, 2, 3

	paramMilliwatts, paramPictures pus.ParamID = 1, 2
)

var (
	profile  = pus.PUSC()
	events   = obcp.Events{Started: eventStarted, Ended: eventEnded}
	exposure = obcp.Param{Name: "exposure in seconds", Default: 5, Max: 60}
	params   = []hk.Param{{ID: paramMilliwatts, Name: "load in mW"}, {ID: paramPictures, Name: "pictures", Bits: 8}}
)

// satellite takes encoded telecommands in its router, and gives out encoded
// telemetry. Ground sees nothing else of it.
type satellite struct {
	router   *route.Router
	pool     *hk.Pool
	power    *pcdu.Unit
	timeline *mtl.Timeline
	engine   *obcp.Engine
	parts    []pus.Ticker
	pictures int64
}

// hooks let a test bench see inside. Each may be left out.
type hooks struct {
	failure func(pus.Ref, error)
	routing route.Config
	step    func(obcp.Step)
}

func newSatellite(downlink pus.Receiver, on hooks) *satellite {
	s := new(satellite)
	app := must(pus.NewApp(pus.AppConfig{Profile: profile, APID: computer, Out: downlink, OnFailure: on.failure}))
	on.routing.Profile, on.routing.APID, on.routing.Reports, on.routing.NoReleaseLog = profile, computer, app, true
	s.router = must(route.New(on.routing))
	s.router.Attach(computer, app)

	s.power = must(pcdu.New(pcdu.Config{Reports: app, LCLs: []pcdu.LCL{
		{ID: cameraLCL, Name: "camera", Limit: 0.5, Draws: []pcdu.Draw{pcdu.Watts(2.5)}},
	}}))
	s.timeline = must(mtl.New(mtl.Config{
		Profile: profile, APID: computer, Reports: app, Commands: s.router.Port(pus.SourceTimeline),
	}))
	s.engine = must(obcp.New(obcp.Config{
		Profile: profile, Reports: app, Commands: s.router.Port(pus.SourceProcedure),
		Events: events, OnStep: on.step,
		Procedures: []obcp.Procedure{
			{ID: takePicture, Name: "take a picture", Params: []obcp.Param{exposure}, Run: s.takePicture},
		},
	}))
	s.pool = must(hk.NewPool(params...))
	sampler := must(hk.New(hk.Config{Profile: profile, Reports: app, Pool: s.pool}))

	app.HandleService(mtl.Service, s.timeline)
	app.HandleService(obcp.Service, s.engine)
	app.HandleService(hk.Service, sampler)
	app.HandleFunction(pcdu.Function, s.power)
	// The application comes first, because it stamps what the others report.
	s.parts = []pus.Ticker{app, s.timeline, s.engine, s.router, s.power, sampler}
	return s
}

// takePicture is an on-board procedure. Its commands name no APID, so the router
// gives them to the computer.
func (s *satellite) takePicture(p *obcp.Proc) {
	p.Send(pcdu.On(cameraLCL))
	p.Wait(time.Duration(p.Param(exposure)) * time.Second)
	s.pictures++
	p.Raise(pus.Event{ID: eventPicture})
	p.Send(pcdu.Off(cameraLCL))
}

func (s *satellite) Tick(now pus.Time) {
	check(s.pool.Set(paramMilliwatts, int64(1000*s.power.Power())))
	check(s.pool.Set(paramPictures, s.pictures))
	for _, part := range s.parts {
		part.Tick(now)
	}
}
