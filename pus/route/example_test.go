package route_test

import (
	"fmt"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/route"
)

// A recovery command overtakes one that a procedure sent earlier.
func Example() {
	discard := pus.ReceiverFunc(func([]byte) error { return nil })
	app, _ := pus.NewApp(pus.AppConfig{APID: 0x010, Out: discard})
	router, _ := route.New(route.Config{APID: app.APID(), Reports: app})
	router.Attach(0x480, pus.ReceiverFunc(func(packet []byte) error {
		tc, err := pus.HerschelPlanck().DecodeTC(packet)
		fmt.Println(tc, "from", tc.Source)
		return err
	}))

	router.Port(pus.SourceProcedure).Send(pus.Ping().To(0x480))
	router.Port(pus.SourceFDIR).Send(pus.Function(100, 1).To(0x480))
	router.Tick(pus.Second)
	// Output:
	// TC(8,4,100,1) to 0x480 from FDIR
	// TC(17,1) to 0x480 from procedure
}
