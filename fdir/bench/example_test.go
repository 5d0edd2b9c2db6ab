package bench_test

import (
	"fmt"
	"log"
	"strings"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/pus"
)

// oven is a whole subject: a model of one's own, with a thermostat and a cut-out.
type oven struct {
	*pus.App // it takes the commands and makes the telemetry
	celsius  float64
	stuck    bool
	cutOut   bool
}

func (o *oven) Tick(now pus.Time) {
	o.App.Tick(now)
	if o.celsius -= 0.5; (o.celsius < 20 || o.stuck) && !o.cutOut {
		o.celsius++
	}
	if o.celsius > 30 && !o.cutOut {
		o.cutOut = true
		o.Raise(pus.Event{Severity: pus.Exception, ID: 7})
	}
}

func (o *oven) Catalogue() bench.Catalogue {
	return bench.Catalogue{
		Units:    []bench.Unit{{Name: "controller", APID: 0x10}},
		Events:   []bench.Event{{Unit: "controller", ID: 7, Name: "too-hot"}},
		Values:   []bench.Value{{Name: "oven_C", Read: func() (float64, bool) { return o.celsius, true }}},
		Commands: []bench.Command{{Usage: "rearm", Build: func(*bench.Args) pus.TC { return pus.Function(1, 1) }}},
		States: []bench.State{{Name: "heater", Values: []string{"armed", "cut"}, Read: func() string {
			return map[bool]string{false: "armed", true: "cut"}[o.cutOut]
		}}},
		Faults: []bench.Fault{bench.Toggle("stuck", "the thermostat sticks", func(on bool) { o.stuck = on })},
	}
}

func Example() {
	model := bench.Model{Name: "oven", Profile: pus.PUSC(), Step: time.Second, New: func(run *bench.Run) (bench.Subject, error) {
		app, err := pus.NewApp(pus.AppConfig{Profile: pus.PUSC(), APID: 0x10, Out: run.Downlink(), OnFailure: run.Failed})
		if err != nil {
			return nil, err
		}
		o := &oven{App: app, celsius: 20}
		app.HandleActivity(1, 1, pus.HandlerFunc(func(pus.TC) error { o.cutOut = false; return nil }))
		return o, nil
	}}
	b, err := bench.New(model)
	if err != nil {
		log.Fatal(err)
	}
	s, err := b.Read("example", strings.NewReader(`
spacecraft: oven
duration: 1m
always: {values: {oven_C: [0, 35]}}
steps:
  - {at: 10s, fault: {kind: stuck, for: 30s}}
  - {at: 10s, expect: {within: 30s, events: [too-hot], heater: cut}}
  - {at: 45s, command: rearm}`))
	if err != nil {
		log.Fatal(err)
	}
	run, err := s.Start(bench.Options{Tell: func(e bench.Entry) { fmt.Println(e) }})
	if err != nil {
		log.Fatal(err)
	}
	defer run.Close()
	run.Advance(s.Duration)
	// Output:
	// 00:00:10  fault      the thermostat sticks, for 30s
	// 00:00:30  detected   controller reports too-hot
	// 00:00:30  ok         too-hot is reported after 20s; heater is cut after 20s
	// 00:00:40  mended     the fault is over: the thermostat sticks
	// 00:00:45  ground     rearm
	// 00:01:00  ok         oven_C is 0 to 35 throughout
}
