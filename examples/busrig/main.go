// Busrig is a test rig for a MIL-STD-1553 bus: a controller and two
// terminals, from packages mil1553 and pus alone. It pings both units, cuts the
// cable in use, then kills one terminal, and prints what the controller does.
package main

import (
	"fmt"
	"log"
	"time"

	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
)

const (
	computer, camera, radio pus.APID        = 0x01, 0x10, 0x20
	cameraRT, radioRT       mil1553.Address = 5, 9
)

var profile = pus.PUSC()

type rig struct {
	bus        mil1553.SimBus
	controller *mil1553.Controller
	parts      []pus.Ticker
	now        pus.Time
}

func main() {
	r := newRig()
	r.ping(camera, radio)

	fmt.Println("cable A is cut")
	check(r.bus.Inject(mil1553.Fault{Kind: mil1553.DeadMedium, Side: mil1553.SideA}))
	r.run(2 * time.Second)
	r.ping(camera, radio)

	fmt.Println("the radio dies")
	check(r.bus.Inject(mil1553.Fault{Kind: mil1553.DeadTerminal, RT: radioRT}))
	r.run(2 * time.Second)
	r.ping(camera, radio)

	fmt.Println("camera:", r.controller.Flags(cameraRT))
	fmt.Println("radio: ", r.controller.Flags(radioRT))
}

func newRig() *rig {
	r := new(rig)
	r.addUnit(cameraRT, camera)
	r.addUnit(radioRT, radio)

	// The controller's own events and the units' packets both end up in show.
	out := pus.ReceiverFunc(r.show)
	app := must(pus.NewApp(pus.AppConfig{Profile: profile, APID: computer, Out: out}))
	r.controller = must(mil1553.New(mil1553.Config{
		Bus: &r.bus, Out: out, Reports: app,
		Units: []mil1553.Unit{
			// These units only answer, so silence is no failure: TMExpected is off.
			{Name: "camera", Addresses: []mil1553.Address{cameraRT}, APIDs: []pus.APID{camera}, TMExpected: -1},
			{Name: "radio", Addresses: []mil1553.Address{radioRT}, APIDs: []pus.APID{radio}, TMExpected: -1},
		},
	}))
	r.parts = append(r.parts, app, r.controller)
	return r
}

// addUnit puts an application behind a terminal. Each sends to the other, so one
// of them is named before it is made.
func (r *rig) addUnit(rt mil1553.Address, apid pus.APID) {
	var app *pus.App
	terminal := must(mil1553.NewTerminal(mil1553.TerminalConfig{
		Out: pus.ReceiverFunc(func(packet []byte) error { return app.Receive(packet) }),
	}))
	app = must(pus.NewApp(pus.AppConfig{Profile: profile, APID: apid, Out: terminal}))
	check(r.bus.Attach(rt, terminal))
	r.parts = append(r.parts, app)
}

func (r *rig) ping(units ...pus.APID) {
	for _, apid := range units {
		packet := must(profile.AppendTC(nil, pus.Ping().To(apid)))
		if err := r.controller.Receive(packet); err != nil {
			fmt.Println("  not sent:", err)
		}
		r.run(time.Second)
	}
}

func (r *rig) run(d time.Duration) {
	for end := r.now.Add(d); r.now < end; r.now += pus.Second / 16 {
		for _, part := range r.parts {
			part.Tick(r.now)
		}
	}
}

func (r *rig) show(packet []byte) error {
	tm, err := profile.DecodeTM(packet)
	if err != nil {
		return err
	}
	if event, err := pus.ParseEvent(tm); err == nil {
		text, _ := r.controller.Describe(event)
		fmt.Printf("  event %d: %s\n", event.ID, text)
	} else {
		fmt.Printf("  %v on bus %v\n", tm, r.controller.Side())
	}
	return nil
}

func must[T any](v T, err error) T {
	check(err)
	return v
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
