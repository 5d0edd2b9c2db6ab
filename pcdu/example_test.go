package pcdu_test

import (
	"fmt"
	"log"

	"github.com/lagrange/lagrange/pcdu"
)

// A camera is switched on by telecommand, and trips its LCL when it draws too much.
func Example() {
	power, err := pcdu.New(pcdu.Config{Voltage: 5, LCLs: []pcdu.LCL{
		{ID: 1, Name: "radio", On: true, Essential: true, Draws: []pcdu.Draw{pcdu.Watts(1)}},
		{ID: 2, Name: "camera", Limit: 0.5},
	}})
	if err != nil {
		log.Fatal(err)
	}
	watts := 2.0
	camera, _ := power.Lookup("camera")
	_ = power.Connect(camera,
		pcdu.LoadFunc(func(on bool) { fmt.Println("camera powered:", on) }),
		pcdu.DrawFunc(func() float64 { return watts }))

	_ = power.HandleTC(pcdu.On(camera))
	fmt.Println(power.ListOn(), power.Power(), "W")

	watts = 3
	power.Tick(0)
	fmt.Println(power.Switch(camera, true))
	// Output:
	// camera powered: true
	// [1 2] 3 W
	// camera powered: false
	// pcdu: LCL has tripped: switch LCL 2 off first
}
