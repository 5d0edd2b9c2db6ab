package downlink_test

import (
	"fmt"
	"log"
	"time"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/downlink"
	"github.com/lagrange/lagrange/pus/frame"
	"github.com/lagrange/lagrange/pus/store"
)

// Out of sight, a satellite makes housekeeping and then an event. The pass brings
// the event first.
func Example() {
	profile := pus.PUSC()
	memory, err := store.New(store.Config{Profile: profile, Stores: downlink.Stores(1e4, 1e6, 1e6)})
	if err != nil {
		log.Fatal(err)
	}
	var elapsed time.Duration
	link, err := downlink.New(downlink.Config{
		Profile: profile, Format: frame.Format{Size: 223}, Memory: memory,
		Rate: func() uint32 { return 1200 },
		Ground: pus.ReceiverFunc(func(packet []byte) error {
			tm, err := profile.DecodeTM(packet)
			fmt.Println(elapsed, tm, "made at", tm.Time.Seconds())
			return err
		}),
	})
	if err != nil {
		log.Fatal(err)
	}
	app, _ := pus.NewApp(pus.AppConfig{Profile: profile, APID: 1, Out: link})
	link.Attach(app)

	passes := downlink.Passes{{At: 10 * time.Minute, For: 5 * time.Minute, Every: 90 * time.Minute}}
	for ; elapsed < 13*time.Minute; elapsed += time.Second {
		now := pus.Time(0).Add(elapsed)
		memory.Tick(now)
		app.Tick(now)
		if elapsed%(6*time.Minute) == 0 {
			app.Report(3, 25, []byte{0, 1})
		}
		if elapsed == 7*time.Minute {
			app.Raise(pus.Event{Severity: pus.Alarm, ID: 9})
		}
		link.Tick(now)
		from, _, ok := passes.Next(elapsed)
		link.SetContact(ok && from <= elapsed)
	}
	// Output:
	// 10m2s TM(5,4) from 0x001 made at 420
	// 10m2s TM(3,25) from 0x001 made at 0
	// 10m2s TM(3,25) from 0x001 made at 360
	// 12m2s TM(3,25) from 0x001 made at 720
}
