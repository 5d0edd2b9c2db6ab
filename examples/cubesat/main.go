// Cubesat wires an event/action table, a procedure and a power unit for an
// invented satellite with PUS-C headers. Its camera hangs, and is power-cycled.
package main

import (
	"fmt"
	"log"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/route"
)

const computerAPID, cameraAPID, cameraLCL, cameraHung = 0x001, 0x020, 3, 0x0101

var restart = obcp.Procedure{ID: 1, Name: "RESTART_CAMERA", Timeout: time.Minute, Run: func(p *obcp.Proc) {
	p.Send(pcdu.Off(cameraLCL))
	p.Wait(10 * time.Second)
	p.Send(pcdu.On(cameraLCL))
	if err := p.Execute(pus.Ping().To(cameraAPID), 5*time.Second); err != nil {
		p.Fail(err)
	}
}}

func main() {
	var now pus.Time
	say := func(text string) { fmt.Printf("%2d s  %s\n", now.Seconds(), text) }

	// Telemetry meets at the hub, and telecommands at the router.
	profile := pus.PUSC()
	hub := must(pus.NewHub(pus.HubConfig{Profile: profile}))
	computer := must(pus.NewApp(pus.AppConfig{Profile: profile, APID: computerAPID, Out: hub}))
	camera := must(pus.NewApp(pus.AppConfig{Profile: profile, APID: cameraAPID, Out: hub}))
	router := must(route.New(route.Config{Profile: profile, APID: computerAPID, Reports: computer}))
	router.Attach(computerAPID, computer)
	router.Attach(cameraAPID, camera)

	power := must(pcdu.New(pcdu.Config{Reports: computer, LCLs: []pcdu.LCL{{
		ID: cameraLCL, On: true,
		Loads: []pcdu.Load{pcdu.LoadFunc(func(on bool) { say(fmt.Sprint("camera power: ", on)) })},
	}}}))
	table := must(eat.New(eat.Config{
		Profile: profile, Commands: router.Port(pus.SourceFDIR), Reports: computer,
		Entries: []eat.Entry{{Key: eat.Key{APID: cameraAPID, Event: cameraHung}, Action: obcp.Start(restart.ID)}},
	}))
	engine := must(obcp.New(obcp.Config{
		Profile: profile, Commands: router.Port(pus.SourceProcedure), Reports: computer,
		Procedures: []obcp.Procedure{restart},
		OnStep:     func(s obcp.Step) { say(s.Name + " " + s.String()) },
	}))
	defer engine.Reset()
	computer.HandleFunction(pcdu.Function, power)
	computer.HandleService(eat.Service, table)
	computer.HandleService(obcp.Service, engine)
	hub.Subscribe(table, engine)

	for ; now < 30*pus.Second; now += pus.Second {
		for _, part := range []pus.Ticker{computer, camera, table, engine, router, power} {
			part.Tick(now)
		}
		if now == 5*pus.Second {
			say("the camera reports that it hangs")
			camera.Raise(pus.Event{Severity: pus.Exception, ID: cameraHung})
		}
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}
