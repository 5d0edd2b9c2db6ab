package hk_test

import (
	"fmt"
	"log"
	"time"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/hk"
)

// One parameter is read from a function. The other is set, and goes stale.
func Example() {
	const voltage, temperature = 1, 2
	pool, _ := hk.NewPool(
		hk.Param{ID: voltage, Read: func() (int64, bool) { return 7400, true }},
		hk.Param{ID: temperature, Bits: 8, Signed: true, MaxAge: 15 * time.Second},
	)
	health := hk.Definition{SID: 1, Interval: 10 * time.Second, Params: []pus.ParamID{voltage, temperature}}

	hub, _ := pus.NewHub(pus.HubConfig{})
	hub.Subscribe(pus.ObserverFunc(func(tm pus.TM) {
		samples, _ := hk.ParseReport(tm, health, pool)
		fmt.Printf("%d s: %+v\n", tm.Time.Seconds(), samples)
	}))
	app, _ := pus.NewApp(pus.AppConfig{APID: 1, Out: hub})
	sampler, err := hk.New(hk.Config{Pool: pool, Reports: app, Definitions: []hk.Definition{health}, StaleFlags: true})
	if err != nil {
		log.Fatal(err)
	}

	_ = pool.Set(temperature, -12)
	for now := pus.Time(0); now <= 20*pus.Second; now += pus.Second {
		app.Tick(now)
		sampler.Tick(now)
	}
	// Output:
	// 0 s: [{ID:1 Value:7400 Stale:false} {ID:2 Value:-12 Stale:false}]
	// 10 s: [{ID:1 Value:7400 Stale:false} {ID:2 Value:-12 Stale:false}]
	// 20 s: [{ID:1 Value:7400 Stale:false} {ID:2 Value:-12 Stale:true}]
}
