package mtl_test

import (
	"fmt"
	"log"

	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/pus"
)

// An observation sits in a transient subschedule, which a permanent one enables.
// Its second command is damaged in store, so the third is held back too.
func Example() {
	const computer, camera, observation = 1, 7, 300
	profile := pus.PUSC()
	hub, _ := pus.NewHub(pus.HubConfig{Profile: profile})
	app, _ := pus.NewApp(pus.AppConfig{Profile: profile, APID: computer, Out: hub})
	hub.Subscribe(pus.ObserverFunc(func(tm pus.TM) {
		if event, err := pus.ParseEvent(tm); err == nil {
			notice, _ := mtl.ParseNotice(event)
			fmt.Printf("event %#x about the command for %v\n", event.ID, notice.Entry.At)
		}
	}))
	timeline, err := mtl.New(mtl.Config{
		Profile: profile, APID: computer, Reports: app,
		Commands: pus.CommanderFunc(func(tc pus.TC) (pus.Ref, error) {
			fmt.Println("released", tc)
			return profile.Ref(tc), nil
		}),
	})
	if err != nil {
		log.Fatal(err)
	}

	_ = timeline.Insert(10*pus.Second, 1, mtl.EnableSubschedules(observation))
	for step := range uint8(3) {
		_ = timeline.Insert(pus.Time(10+step)*pus.Second, observation, pus.Function(1, step).To(camera))
	}
	_ = timeline.Corrupt(timeline.Entries()[2])

	timeline.Start()
	for now, ok := timeline.Next(); ok; now, ok = timeline.Next() {
		timeline.Tick(now)
	}
	// Output:
	// released TC(11,1) to 0x001
	// released TC(8,4,1,0) to 0x007
	// event 0x112 about the command for 11.00000
	// event 0x110 about the command for 12.00000
}

// Ground wraps a command for the timeline.
func ExampleInsert() {
	tc, err := mtl.Insert(pus.HerschelPlanck(), 100*pus.Second, 300, pus.Ping().To(0x500))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v: time %x, subschedule %x, %d bytes\n", tc.To(0x010), tc.Data[:6], tc.Data[6:8], len(tc.Data[8:]))
	// Output: TC(11,4) to 0x010: time 000000640000, subschedule 012c, 12 bytes
}
