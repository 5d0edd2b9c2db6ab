package obcp_test

import (
	"fmt"
	"time"

	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/route"
)

// A procedure tests a camera that is not there, and gives up after two tries.
func Example() {
	const camera = 0x020
	tries := obcp.Param{Name: "tries", Default: 3}
	check := obcp.Procedure{
		ID: 1, Name: "CHECK_CAMERA", Timeout: time.Minute, Params: []obcp.Param{tries},
		Run: func(p *obcp.Proc) {
			for range p.Param(tries) {
				if p.Execute(pus.Ping().To(camera), 5*time.Second) == nil {
					return
				}
			}
			p.Raise(pus.Event{Severity: pus.Alarm, ID: 0xBAD})
		},
	}

	hub, _ := pus.NewHub(pus.HubConfig{})
	app, _ := pus.NewApp(pus.AppConfig{APID: 0x010, Out: hub})
	router, _ := route.New(route.Config{APID: app.APID(), Reports: app})
	router.Attach(camera, pus.ReceiverFunc(func([]byte) error { return nil }))
	var now pus.Time
	engine, _ := obcp.New(obcp.Config{
		Procedures: []obcp.Procedure{check},
		Commands:   router.Port(pus.SourceProcedure),
		Reports:    app,
		OnStep:     func(s obcp.Step) { fmt.Printf("%2d s %s %v\n", now.Seconds(), s.Name, s) },
	})
	defer engine.Reset()
	hub.Subscribe(engine)

	engine.Start(check.ID, obcp.Args(2)...)
	for ; now < 60*pus.Second; now += pus.Second {
		app.Tick(now)
		engine.Tick(now)
		router.Tick(now)
	}
	// Output:
	//  0 s CHECK_CAMERA starts
	//  0 s CHECK_CAMERA sends TC(17,1) to 0x020
	//  0 s CHECK_CAMERA waits up to 5s for a packet
	//  5 s CHECK_CAMERA sends TC(17,1) to 0x020
	//  5 s CHECK_CAMERA waits up to 5s for a packet
	// 10 s CHECK_CAMERA raises event 0x0BAD
	// 10 s CHECK_CAMERA ends
}

func ExampleScript() {
	profile := pus.HerschelPlanck()
	code, _ := obcp.Script{Commands: []obcp.TimedCommand{
		{Wait: 10 * time.Second, TC: pus.Ping().To(0x480)},
	}}.Code(profile)
	upload, _ := obcp.Load(profile, 0x77, code)
	fmt.Printf("%v: %X\n", upload[0].To(0x010), upload[0].Data[:16])
	// Output: TC(18,1) to 0x010: 0077FF1800000000000100002710000C
}
