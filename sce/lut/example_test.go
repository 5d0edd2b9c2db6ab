package lut_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/sensor"
)

func Example() {
	flight := lut.Flight(sensor.Nominal)
	tuned := flight
	if err := tuned.Set(lut.CycleTime, 940); err != nil {
		log.Fatal(err)
	}
	tuned.Enable(lut.PIDControl, true)
	for _, tc := range tuned.Load(lut.DefaultAddress, tuned.Diff(&flight)...) {
		fmt.Printf("%v: % X\n", tc.To(0x680), tc.Data[:10])
	}
	// Output:
	// TC(6,2) to 0x680: 80 04 01 00 00 01 00 00 0D FE
	// TC(6,2) to 0x680: 80 04 01 49 00 01 00 00 07 58
}

func ExampleTable_Assign() {
	table := lut.Flight(sensor.Redundant)
	words, _ := table.Assign("POWER_HEATUP_BEDS+*", "140 W")
	fmt.Println(len(words), "words in", len(table.Load(lut.DefaultAddress, words...)), "command")
	_, err := table.Assign("TIME_CYLCE_NORMAL", "900")
	fmt.Println(err)
	// Output:
	// 6 words in 1 command
	// lut: no such word: unknown name "TIME_CYLCE_NORMAL"; the nearest is "TIME_CYCLE_NORMAL"
}

func ExampleTable_ReadCSV() {
	table := lut.Flight(sensor.Nominal)
	words, err := table.ReadCSV(strings.NewReader("Name;Value;Unit\nPOWER_LPSB;1,5;W\n"))
	fmt.Println(words, table.Value(lut.StoragePower), err)
	// Output: [POWER_LPSB] 1.5 <nil>
}
