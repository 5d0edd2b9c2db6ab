package thermal_test

import (
	"fmt"
	"log"

	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/pus"
)

// silent stands in for a *pus.App.
type silent struct{}

func (silent) Report(service, subtype uint8, data []byte) {}
func (silent) Raise(pus.Event)                            {}

// A camera must be warm to work, and may be colder while it is off.
func Example() {
	const camera = 0x0301
	control, err := thermal.New(thermal.Config{
		Loops: []thermal.Loop{{
			ID: 1, Units: []uint16{camera},
			On: thermal.Band{Low: 10, High: 14}, Off: thermal.Band{Low: -15, High: -11},
		}},
		Reports:     silent{},
		Temperature: func(loop uint16) (float64, bool) { return 2, true },
		Heater:      func(loop uint16, redundant, on bool) { fmt.Println("heater on:", on) },
	})
	if err != nil {
		log.Fatal(err)
	}
	control.Tick(0)

	tc := thermal.MarkOff(camera)
	fmt.Println(tc.To(0x010), control.HandleTC(tc))
	control.Tick(10 * pus.Second)
	// Output:
	// heater on: true
	// TC(8,4,116,25) to 0x010 <nil>
	// heater on: false
}
