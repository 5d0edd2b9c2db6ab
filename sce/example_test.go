package sce_test

import (
	"fmt"
	"log"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/sensor"
)

func ExampleGoTo() {
	tc := sce.GoTo(sce.Startup).To(sce.APID)
	packet, err := pus.HerschelPlanck().AppendTC(nil, tc)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v\n% X\n", tc, packet[:len(packet)-2])
	// Output:
	// TC(8,4,2,5) to 0x680
	// 1E 80 C0 00 00 09 00 08 04 00 02 05 00 00
}

// breadboard is hardware of one's own: a tank at 30 bar, and sound converters.
type breadboard struct{}

func (breadboard) Drive(sce.Heaters) error { return nil }

func (breadboard) Read(_ sce.Device, counts *sce.Counts) error {
	counts[sensor.P7] = sensor.Nominal.Count(sensor.P7, 30)
	counts[sensor.VGain] = 60800
	return nil
}

func ExampleController() {
	profile := pus.HerschelPlanck()
	ground := pus.ReceiverFunc(func(packet []byte) error {
		tm, err := profile.DecodeTM(packet)
		if h, err := sce.ParseHousekeeping(tm); err == nil && !h.Essential {
			fmt.Printf("%v, tank at %.1f bar, beds %v\n", h.State, h.Value(sensor.P7), h.Phases)
		}
		return err
	})
	c, err := sce.New(sce.Config{
		Hardware: breadboard{}, Out: ground, InInit: true,
		OnFailure: func(_ pus.Ref, err error) { fmt.Println(err) },
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, tc := range []pus.TC{sce.GoTo(sce.Normal), sce.GoTo(sce.HealthMonitor), sce.SetBedState(2, sce.BedBad)} {
		packet, _ := profile.AppendTC(nil, tc.To(sce.APID))
		if err := c.Receive(packet); err != nil {
			log.Fatal(err)
		}
	}
	c.Tick(pus.Second)
	// Output:
	// sce: illegal or inconsistent data: "Go to Normal" is not allowed in init
	// health-monitor, tank at 30.0 bar, beds [heatup desorb off cool absorb1 absorb2]
}
