package kit_test

import (
	"fmt"
	"log"
	"strings"
	"time"

	"github.com/lagrange/lagrange/examples/kit"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/pcdu/battery"
)

// A program would end in cli.Main(kestrel). This runs one scenario by hand.
func Example() {
	kestrel := kit.Design{
		Name:    "kestrel",
		Units:   []kit.Unit{{Name: "camera", APID: 0x20, Watts: 8, Boot: 5 * time.Second}},
		Battery: battery.Config{Wh: 20, Sun: battery.Orbit(90*time.Minute, 0.6, 14)},
		Modes: []kit.Mode{
			{Name: "nominal", On: []string{"camera"}},
			{Name: "safe", Off: []string{"camera"}},
		},
		Monitors: []kit.Monitor{kit.Below("battery_percent", 50.5, "low-battery")},
		Actions:  map[string]string{"low-battery": "mode safe"},
	}
	b, err := bench.New(kestrel)
	if err != nil {
		log.Fatal(err)
	}
	scenario, err := b.Read("example", strings.NewReader(`
spacecraft: kestrel
duration: 2h
steps:
  - {at: 1m, fault: {kind: array-lost}}`))
	if err != nil {
		log.Fatal(err)
	}
	run, err := scenario.Start(bench.Options{Tell: func(e bench.Entry) {
		if e.Kind != bench.Met {
			fmt.Println(e)
		}
	}})
	if err != nil {
		log.Fatal(err)
	}
	defer run.Close()
	run.Advance(scenario.Duration)
	// Output:
	// 00:01:00  fault      the solar array is lost
	// 01:15:18  detected   low-battery: battery_percent is 50.48, below 50.5
	// 01:15:18  action     event/action table: enter mode safe
	// 01:15:18  outcome    mode changes from nominal to safe
	// 01:15:18  action     mode safe: switch off LCL 1 (camera)
}

// Every mistake is reported by name, before anything runs.
func ExampleDesign_Model() {
	_, err := kit.Design{
		Name:     "kestrel",
		Units:    []kit.Unit{{Name: "camera", APID: 0x20}},
		Modes:    []kit.Mode{{Name: "safe", Off: []string{"camra"}}},
		Monitors: []kit.Monitor{kit.Above("camera_W", 9, "greedy")},
		Actions:  map[string]string{"gredy": "mode safe"},
	}.Model()
	fmt.Println(err)
	// Output:
	// kit: bad configuration: design "kestrel":
	// mode "safe": unknown unit "camra"; the nearest is "camera"
	// in Actions: unknown event "gredy"; the nearest is "greedy"
}
