package fdir_test

import (
	"fmt"
	"log"

	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/pus"
)

// story prints a manager's events in words. On a spacecraft, a *pus.App takes its place.
type story struct{ manager *fdir.Manager }

func (*story) Report(service, subtype uint8, data []byte) {}

func (s *story) Raise(e pus.Event) {
	words, _ := s.manager.Describe(e)
	fmt.Println(words)
}

// Herschel's central computer fails while it is observing.
func Example() {
	events := &story{}
	cfg := fdir.Herschel()
	cfg.Start, cfg.Reports = fdir.Nominal, events
	cfg.Actions = fdir.Actions{
		Timeline: func(run bool) { fmt.Println("  timeline runs:", run) },
		Autonomy: func(a fdir.Autonomy) { fmt.Println("  event/action table is told:", a) },
		Payload:  func(m fdir.Mode) { fmt.Println("  payload procedure starts for", m) },
		Shed:     func() { fmt.Println("  power unit sheds its loads") },
		Reset:    func(c fdir.Computer, _ fdir.Side) { fmt.Println(" ", c, "restarts") },
	}
	manager, err := fdir.New(cfg)
	if err != nil {
		log.Fatal(err)
	}
	events.manager = manager
	// With an application and a hub:
	//	app.HandleFunction(fdir.Function, manager)
	//	hub.Subscribe(manager)

	manager.Tick(0)
	if err := manager.Raise(fdir.CDMUFault); err != nil {
		log.Fatal(err)
	}
	manager.Tick(pus.Second)
	// Output:
	//   timeline runs: true
	//   event/action table is told: AFO
	// level 3a alarm: CDMU fault
	// CIR signal raised: the CDMU is reconfiguring
	//   CDMU restarts
	// the CDMU's nominal processor is reset
	// mode changes from nominal to earth-acquisition after a level 3 alarm of the CDMU
	// autonomy is now AFS
	// attitude control is in normal mode, pointing at the Earth
	//   timeline runs: false
	//   event/action table is told: AFS
	//   payload procedure starts for earth-acquisition
}

// A small satellite declares one unit and what to do when it fails.
func ExampleNew() {
	const radio, noCarrier = 1, 1
	events := &story{}
	manager, err := fdir.New(fdir.Config{
		Start:   fdir.Nominal,
		Reports: events,
		Units:   []fdir.Unit{{ID: radio, Name: "radio"}},
		Detections: []fdir.Detection{{
			ID: noCarrier, Name: "loss of carrier", Level: fdir.Level1a,
			Recovery: fdir.Recovery{Unit: radio},
		}},
	})
	if err != nil {
		log.Fatal(err)
	}
	events.manager = manager

	for now := range pus.Time(2) {
		if err := manager.Detect(noCarrier); err != nil {
			log.Fatal(err)
		}
		manager.Tick(now * pus.Second)
	}
	// Output:
	// loss of carrier detected (level 1a)
	// recovery from loss of carrier starts
	// radio switched to the redundant side
	// loss of carrier detected (level 1a)
	// recovery from loss of carrier starts
	// no healthy side is left after loss of carrier
}

func ExampleSetMode() {
	mode, err := fdir.ParseMode("earth-acquisition")
	if err != nil {
		log.Fatal(err)
	}
	tc := fdir.SetMode(mode).To(0x010)
	fmt.Printf("%v: % X\n", tc, tc.Data)
	// Output: TC(8,4,100,1) to 0x010: 64 01 00 00 00 03
}
