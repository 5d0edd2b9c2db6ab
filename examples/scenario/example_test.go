package scenario_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/lagrange/lagrange/examples/scenario"
)

func Example() {
	s, err := scenario.Read("example", strings.NewReader(`
spacecraft: planck
duration: 1m
steps:
  - {at: 10s, fault: {kind: bus-dead, bus: A}}
  - {at: 11s, expect: {bus: B}}`))
	if err != nil {
		log.Fatal(err)
	}
	run, err := s.Start(scenario.Options{Tell: func(e scenario.Entry) { fmt.Println(e) }})
	if err != nil {
		log.Fatal(err)
	}
	defer run.Close()
	run.Advance(s.Duration)
	// Output:
	// 00:00:10  fault      bus A goes dead
	// 00:00:10  detected   bus: medium A has failed (event 150)
	// 00:00:10  action     bus: the traffic moves to bus B
	// 00:00:11  ok         bus is B
}
