package modes_test

import (
	"fmt"
	"log"

	"github.com/lagrange/lagrange/fdir/modes"
	"github.com/lagrange/lagrange/pus"
)

// console prints what the machine sends.
type console struct{ machine *modes.Machine }

func (*console) Report(service, subtype uint8, data []byte) {}

func (c *console) Raise(e pus.Event) {
	words, _ := c.machine.DescribeEvent(e, pus.Names{})
	fmt.Println(words)
}

func (*console) Send(tc pus.TC) (pus.Ref, error) {
	fmt.Println("sends", tc)
	return pus.Ref{}, nil
}

func Example() {
	out := new(console)
	machine, err := modes.New(modes.Config{Commands: out, Reports: out, Modes: []modes.Mode{
		{Name: "nominal", To: []string{"imaging"}},
		{Name: "imaging", To: []string{"nominal"}},
		{Name: "safe", To: []string{"nominal"}, FromAny: true, Entry: []pus.TC{pus.Function(1, 2).To(0x20)}},
	}})
	if err != nil {
		log.Fatal(err)
	}
	out.machine = machine

	_ = machine.Enter("safe")
	imaging, _ := machine.Command("imaging")
	fmt.Println(machine.HandleTC(imaging))
	// Output:
	// mode changes from nominal to safe
	// sends TC(8,4,1,2) to 0x020
	// modes: transition not allowed: imaging may not follow safe
}
