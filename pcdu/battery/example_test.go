package battery_test

import (
	"fmt"
	"log"
	"time"

	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pcdu/battery"
	"github.com/lagrange/lagrange/pus"
)

// A 5 W load goes through a 36-minute eclipse, and then the array is lost.
func Example() {
	minute := 0
	cell, err := battery.New(battery.Config{
		Wh: 20, Sun: battery.Orbit(90*time.Minute, 0.6, 11), Load: pcdu.Watts(5),
		Undervoltage:   6.605,
		OnUndervoltage: func(bool) { fmt.Println("under-voltage at minute", minute) },
	})
	if err != nil {
		log.Fatal(err)
	}
	for ; minute < 300; minute++ {
		if minute == 90 {
			_ = cell.SetArray(0)
		}
		cell.Tick(pus.Time(60*minute) * pus.Second)
		if s := cell.Status(); minute == 90 {
			fmt.Printf("after the eclipse: %.0f%% discharged, %.2f V\n", 100*s.Depth, s.Volts)
		}
	}
	// Output:
	// after the eclipse: 15% discharged, 8.04 V
	// under-voltage at minute 234
}
