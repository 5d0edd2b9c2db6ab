package report_test

import (
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"github.com/lagrange/lagrange/examples/scenario"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/bench/report"
)

func Example() {
	b, err := bench.New(scenario.Designs()...)
	if err != nil {
		log.Fatal(err)
	}
	s, err := b.Read("example", strings.NewReader(`{spacecraft: herschel, duration: 1m, steps: [
		{at: 10s, fault: {kind: bus-dead, bus: A}}, {at: 20s, expect: {bus: B}}]}`))
	if err != nil {
		log.Fatal(err)
	}
	var recorder *report.Recorder
	run, err := s.Start(bench.Options{Tell: func(e bench.Entry) { recorder.Tell(e) }})
	if err != nil {
		log.Fatal(err)
	}
	defer run.Close()
	recorder = report.New(run, io.Discard, os.Stdout)
	run.Advance(s.Duration)

	var page strings.Builder
	if err := recorder.Finish(&page); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Contains(page.String(), "1 of 1 expectation met"))
	// Output:
	// time_s,kind,thread,text
	// 10,fault,1,bus A goes dead
	// 10.0625,detected,1,bus: medium A has failed (event 150)
	// 10.0625,action,1,bus: the traffic moves to bus B
	// 20,ok,,bus is B
	// true
}
