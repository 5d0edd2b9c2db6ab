package spacecraft_test

import (
	"fmt"
	"log"
	"time"

	"github.com/lagrange/lagrange/examples/spacecraft"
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
