package plant_test

import (
	"fmt"
	"log"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/plant"
	"github.com/lagrange/lagrange/sce/sensor"
)

// Start the cooler, let it reach Normal, and break one of its beds.
func Example() {
	const hour = 3600 * pus.Second
	profile := pus.HerschelPlanck()
	var latest sce.Housekeeping
	ground := pus.ReceiverFunc(func(packet []byte) error {
		tm, err := profile.DecodeTM(packet)
		if h, err := sce.ParseHousekeeping(tm); err == nil {
			latest = h
		}
		return err
	})
	cooler, err := plant.New(plant.Config{Out: ground, InInit: true})
	if err != nil {
		log.Fatal(err)
	}
	cooler.Tick(0)
	cooler.SetCompressorPower(true)
	for _, state := range []sce.State{sce.HealthMonitor, sce.Startup} {
		packet, _ := profile.AppendTC(nil, sce.GoTo(state).To(sce.APID))
		if err := cooler.Receive(packet); err != nil {
			log.Fatal(err)
		}
	}
	cooler.Tick(3 * hour)
	fmt.Printf("%v at %.0f K with %d beds\n", latest.State, latest.Value(sensor.T1), latest.BedsInCycle())

	if err := cooler.Inject(plant.Fault{Kind: plant.HeaterOpen, Device: sce.H24}); err != nil {
		log.Fatal(err)
	}
	cooler.Tick(8 * hour)
	fmt.Printf("%v at %.0f K with %d beds; bad: %v\n", latest.State, latest.Value(sensor.T1), latest.BedsInCycle(), latest.Bad)
	// Output:
	// normal at 18 K with 6 beds
	// normal at 18 K with 5 beds; bad: H24
}

func ExampleParseFault() {
	for _, text := range []string{"sensor-stuck p7 60", "heater-open H19"} {
		if f, err := plant.ParseFault(text); err != nil {
			fmt.Println(err)
		} else {
			fmt.Println(f)
		}
	}
	// Output:
	// sensor-stuck P7 60
	// plant: bad fault: "heater-open H19", want heater-open HEATER(H1 to H8, H11 to H16, H21 to H26, H31 to H36)
}
