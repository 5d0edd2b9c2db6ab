package eat_test

import (
	"fmt"
	"log"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/pus"
)

// A small satellite switches its camera off when the camera reports that it is hot.
func Example() {
	const computer, camera, tooHot = 1, 7, 42
	profile := pus.PUSC()
	hub, _ := pus.NewHub(pus.HubConfig{Profile: profile})
	app, _ := pus.NewApp(pus.AppConfig{Profile: profile, APID: computer, Out: hub})

	key := eat.Key{APID: camera, Event: tooHot}
	table, err := eat.New(eat.Config{
		Profile: profile,
		Reports: app,
		Commands: pus.CommanderFunc(func(tc pus.TC) (pus.Ref, error) {
			fmt.Println("sent", tc)
			return profile.Ref(tc), nil
		}),
		Entries: []eat.Entry{{Key: key, Action: pus.Function(112, 3, 4).To(computer)}},
	})
	if err != nil {
		log.Fatal(err)
	}
	hub.Subscribe(table)
	app.HandleService(eat.Service, table)

	app.From(camera).Raise(pus.Event{Severity: pus.Exception, ID: tooHot})
	table.Tick(0)

	// Once ground has disabled the entry, the event does nothing.
	packet, _ := profile.AppendTC(nil, eat.Disable(key).To(computer))
	_ = app.Receive(packet)
	app.From(camera).Raise(pus.Event{Severity: pus.Exception, ID: tooHot})
	table.Tick(pus.Second)

	entry, _ := table.Entry(key)
	fmt.Println(key, "disabled:", entry.Disabled)
	// Output:
	// sent TC(8,4,112,3) to 0x001
	// event 0x002A from 0x007 disabled: true
}
