package spacecraft_test

import (
	"fmt"
	"log"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/obcp/planck"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
)

// SPIRE reports a power anomaly, and a procedure switches its detectors off.
func Example() {
	craft, err := spacecraft.New(spacecraft.Config{Mission: spacecraft.Herschel})
	if err != nil {
		log.Fatal(err)
	}
	defer craft.Close()

	fmt.Println("LCL 51 on:", craft.Power.IsOn(51))
	craft.Raise("SPIRE", pus.Event{Severity: pus.Exception, ID: 0xC000})
	craft.Run(time.Minute)
	fmt.Println("LCL 51 on:", craft.Power.IsOn(51))
	// Output:
	// LCL 51 on: true
	// LCL 51 on: false
}

// A recovery of your own replaces the mission's, and meets the fault that it is for.
func ExampleSpacecraft_Inject() {
	const cutPower obcp.ID = 0x7001
	silent := eat.Key{APID: spacecraft.CDMS, Event: planck.HFI().Events.SickTM}
	craft, err := spacecraft.New(spacecraft.Config{
		Mission: spacecraft.Planck,
		Entries: []eat.Entry{{Key: silent, Action: obcp.Start(cutPower)}},
		Procedures: []obcp.Procedure{{ID: cutPower, Name: "CUT_POWER", Run: func(p *obcp.Proc) {
			p.Send(pcdu.Off(planck.LCLHFIREUNominal))
		}}},
	})
	if err != nil {
		log.Fatal(err)
	}
	defer craft.Close()
	craft.Watch(spacecraft.Watcher{Step: func(s obcp.Step) { fmt.Println(s.Name, s) }})

	if _, err := craft.Inject(spacecraft.Fault{Kind: "rt-mute", Unit: "HFI"}); err != nil {
		log.Fatal(err)
	}
	craft.Run(5 * time.Minute)
	fmt.Println("readout electronics on:", craft.Power.IsOn(planck.LCLHFIREUNominal))
	// Output:
	// CUT_POWER starts
	// CUT_POWER sends TC(8,4,112,3) to 0x010
	// CUT_POWER ends
	// readout electronics on: false
}
