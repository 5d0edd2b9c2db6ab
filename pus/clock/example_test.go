package clock_test

import (
	"fmt"
	"log"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
)

// The central clock sets an instrument's clock.
func Example() {
	central, err := clock.New(clock.Config{})
	if err != nil {
		log.Fatal(err)
	}
	central.Set(0, 5000*pus.Second)

	var instrument clock.Unit
	hub, _ := pus.NewHub(pus.HubConfig{})
	app, _ := pus.NewApp(pus.AppConfig{APID: 1, Out: hub, Clock: central})
	app.HandleService(clock.Service, central)
	central.Connect(app, pus.CommanderFunc(func(tc pus.TC) (pus.Ref, error) {
		fmt.Println(tc)
		return pus.Ref{}, instrument.HandleTC(tc)
	}))

	_ = central.Synchronise(7)
	for now := pus.Time(0); now <= 2*pus.Second; now += pus.Second {
		instrument.Tick(now)
		central.Tick(now)
		fmt.Println("central", central.OnBoard(now), "instrument", instrument.OnBoard(now))
	}
	// Output:
	// central 5000.00000 instrument 0.00000
	// TC(9,4) to 0x007
	// TC(9,5) to 0x007
	// central 5001.00000 instrument 1.00000
	// central 5002.00000 instrument 5002.00000
}
