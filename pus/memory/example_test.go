package memory_test

import (
	"fmt"
	"log"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/memory"
)

// Ground patches two words and reads them back.
func Example() {
	var layout memory.Layout // that of Herschel and Planck
	profile := pus.HerschelPlanck()

	app, err := pus.NewApp(pus.AppConfig{APID: 0x680, Out: pus.ReceiverFunc(func(packet []byte) error {
		tm, _ := profile.DecodeTM(packet)
		if block, err := layout.ParseDump(tm); err == nil {
			fmt.Printf("%v: %X\n", block.Range, block.Data)
		}
		return nil
	})})
	if err != nil {
		log.Fatal(err)
	}
	server, err := memory.New(memory.Config{Reports: app, Areas: []memory.Area{
		{Range: memory.Range{ID: 0x8004, Words: 0x10000}, WordSize: 4, Memory: new(memory.RAM)},
	}})
	if err != nil {
		log.Fatal(err)
	}
	app.HandleService(memory.Service, server)

	patch := memory.Range{ID: 0x8004, Address: 0x100, Words: 2}
	load, _ := layout.Load(memory.Block{Range: patch, Data: []byte{0, 0, 0, 1, 0xCA, 0xFE, 0, 2}})
	dump, _ := layout.Dump(patch)
	for _, tc := range []pus.TC{load, dump} {
		packet, _ := profile.AppendTC(nil, tc.To(0x680))
		app.Receive(packet)
	}
	// Output: 2 words at 0x100 of memory 0x8004: 00000001CAFE0002
}

// The Planck cooler takes at most 50 words in a load.
func ExampleBlock_Split() {
	table := memory.Block{Range: memory.Range{ID: 0x8004, Address: 0x100, Words: 120}, Data: make([]byte, 480)}
	for _, part := range table.Split(50) {
		fmt.Println(part.Range)
	}
	// Output:
	// 50 words at 0x100 of memory 0x8004
	// 50 words at 0x132 of memory 0x8004
	// 20 words at 0x164 of memory 0x8004
}
