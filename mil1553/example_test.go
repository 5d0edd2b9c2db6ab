package mil1553_test

import (
	"fmt"
	"log"

	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
)

// console prints the controller's reports. On a spacecraft this is a *pus.App.
type console struct{}

func (console) Report(service, subtype uint8, _ []byte) { fmt.Printf("TM(%d,%d)\n", service, subtype) }
func (console) Raise(e pus.Event)                       { fmt.Printf("TM(5,%d), event %d\n", e.Severity, e.ID) }

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// A camera answers a connection test although bus A is dead. Then it loses power.
func Example() {
	const apid = 0x480
	var bus mil1553.SimBus
	var camera *pus.App
	terminal, err := mil1553.NewTerminal(mil1553.TerminalConfig{
		Out: pus.ReceiverFunc(func(tc []byte) error { return camera.Receive(tc) }),
	})
	check(err)
	check(bus.Attach(14, terminal))
	camera, err = pus.NewApp(pus.AppConfig{APID: apid, Out: terminal})
	check(err)

	controller, err := mil1553.New(mil1553.Config{
		Bus:     &bus,
		Units:   []mil1553.Unit{{Name: "camera", Addresses: []mil1553.Address{14}, APIDs: []pus.APID{apid}, Events: mil1553.UnitEvents{Invalid: 153}}},
		Reports: console{},
		Out: pus.ReceiverFunc(func(packet []byte) error {
			tm, err := pus.HerschelPlanck().DecodeTM(packet)
			fmt.Printf("TM(%d,%d) from the camera\n", tm.Service, tm.Subtype)
			return err
		}),
	})
	check(err)
	controller.Tick(0)

	check(bus.Inject(mil1553.Fault{Kind: mil1553.DeadMedium, Side: mil1553.SideA}))
	ping, err := pus.HerschelPlanck().AppendTC(nil, pus.Ping().To(apid))
	check(err)
	check(controller.Receive(ping))
	controller.Tick(1 * pus.Second)
	fmt.Println("now on bus", controller.Side())

	terminal.SetPower(false)
	controller.Tick(2 * pus.Second)
	fmt.Println(controller.Receive(ping))
	// Output:
	// TM(5,2), event 150
	// TM(17,2) from the camera
	// now on bus B
	// TM(5,2), event 153
	// mil1553: terminal unavailable: camera: RT 14 is invalid
}

func ExampleTransmitCommand() {
	cmd, err := mil1553.TransmitCommand(16, 11, 32)
	check(err)
	fmt.Printf("%v is %04X, parity %t\n", cmd, uint16(cmd), cmd.Word().Parity)
	// Output: 16-T-11-32 is 8560, parity false
}

// thermometer is a device with one word to give.
type thermometer struct{}

func (thermometer) Powered() bool { return true }

func (thermometer) Answer(cmd mil1553.Command, data []uint16) mil1553.Status {
	if !cmd.Transmit() || len(data) != 1 {
		return mil1553.MessageError
	}
	data[0] = 293
	return 0
}

// The bus alone, with a device of your own and no packets.
func ExampleSimBus() {
	var bus mil1553.SimBus
	check(bus.Attach(5, thermometer{}))
	bus.Tap(mil1553.MonitorFunc(func(m *mil1553.Message) { fmt.Println(m, m.Duration()) }))
	check(bus.Inject(mil1553.Fault{Kind: mil1553.DeadTerminal, RT: 5, Side: mil1553.SideA}))

	read, err := mil1553.TransmitCommand(5, 2, 1)
	check(err)
	bus.Transfer(&mil1553.Message{Side: mil1553.SideA, Command: read})
	bus.Transfer(&mil1553.Message{Side: mil1553.SideB, Command: read})
	// Output:
	// A 05-T-02-01 no-response 20µs
	// B 05-T-02-01 [0125] RT 5 clear 66µs
}

// Before a unit is switched on, declare it on and hold its FDIR off while it boots.
func ExampleConfigure() {
	tc := mil1553.Configure(14, mil1553.On|mil1553.Valid, mil1553.FDIREnabled).To(0x010)
	fmt.Printf("%v: % X\n", tc, tc.Data)
	// Output: TC(8,4,10,1) to 0x010: 0A 01 00 00 00 0E 00 11 08 11 00 01
}
