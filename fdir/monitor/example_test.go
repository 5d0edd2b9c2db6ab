package monitor_test

import (
	"fmt"
	"log"

	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/pus"
)

// battery is a data pool with one parameter, in millivolts.
type battery struct{ millivolts int64 }

func (b *battery) Param(pus.ParamID) (int64, bool) { return b.millivolts, true }

// events stands in for a *pus.App.
type events []pus.Event

func (*events) Report(service, subtype uint8, data []byte) {}
func (e *events) Raise(event pus.Event)                    { *e = append(*e, event) }

func Example() {
	pool, raised := &battery{}, &events{}
	table, err := monitor.New(monitor.Config{Pool: pool, Reports: raised, Checks: []monitor.Check{
		{ID: 1, Param: 20, When: monitor.Below, Value: 24000, Repetitions: 2, Event: 0x8001, Return: 0x8002},
	}})
	if err != nil {
		log.Fatal(err)
	}
	for second, millivolts := range []int64{28000, 23000, 28000, 23500, 23400, 26000, 27000} {
		pool.millivolts = millivolts
		table.Tick(pus.Time(second) * pus.Second)
	}
	for _, e := range *raised {
		words, _ := table.Describe(e)
		fmt.Printf("TM(5,%d) 0x%X: %s\n", e.Severity, e.ID, words)
	}
	// Output:
	// TM(5,2) 0x8001: check 1 trips: parameter 20 is 23400, < 24000
	// TM(5,1) 0x8002: check 1 is normal again: parameter 20 is 27000
}
