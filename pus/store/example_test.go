package store_test

import (
	"fmt"
	"log"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/store"
)

// A store with room for four packets is given six.
func Example() {
	profile := pus.PUSC()
	profile.Bodies = pus.PUSCBodies()
	memory, err := store.New(store.Config{Profile: profile, Stores: []store.Definition{
		{Name: "housekeeping", Size: 100, Select: []store.Kind{{Service: 3}}},
	}})
	if err != nil {
		log.Fatal(err)
	}
	for n := range uint16(6) {
		memory.Tick(pus.Time(n) * pus.Second)
		packet, _ := profile.AppendTM(nil, pus.TM{APID: 0x20, Count: n, Service: 3, Subtype: 25, Data: []byte{0, 1, 2, 3}})
		_ = memory.Receive(packet)
	}

	hk, _ := memory.Store("housekeeping")
	send := func(what string) {
		fmt.Print(what)
		for packet := hk.Next(); packet != nil; packet = hk.Next() {
			tm, _ := profile.DecodeTM(packet)
			fmt.Print(" ", tm.Count)
		}
		fmt.Println()
	}
	send("what ground lacks:")
	again, _ := store.Commands{Profile: profile}.Dump("housekeeping", 3*pus.Second, 4*pus.Second)
	if err := memory.HandleTC(again); err != nil {
		log.Fatal(err)
	}
	send("asked for again:")
	fmt.Println("lost:", hk.Status().Lost)
	// Output:
	// what ground lacks: 2 3 4 5
	// asked for again: 3 4
	// lost: 2
}
