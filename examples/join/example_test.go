package join_test

import (
	"fmt"
	"log"
	"strings"
	"time"

	"github.com/lagrange/lagrange/examples/join"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
)

// rack is wired by hand: one application, and a power unit with one line.
type rack struct {
	*pus.App
	power *pcdu.Unit
	joint *join.Joint
}

func newRack(run *bench.Run) (bench.Subject, error) {
	app, err := pus.NewApp(pus.AppConfig{Profile: pus.PUSC(), APID: 0x10, Out: run.Downlink(), OnFailure: run.Failed})
	if err != nil {
		return nil, err
	}
	power, err := pcdu.New(pcdu.Config{Reports: app, LCLs: []pcdu.LCL{
		{ID: 1, Name: "camera", Limit: 0.5, Draws: []pcdu.Draw{pcdu.Watts(2.5)}},
	}})
	if err != nil {
		return nil, err
	}
	app.HandleFunction(pcdu.Function, power)
	return rack{app, power, join.New(run)}, nil
}

func (r rack) Tick(now pus.Time) {
	r.App.Tick(now)
	r.power.Tick(now)
}

func (r rack) Catalogue() bench.Catalogue {
	c := bench.Catalogue{Units: []bench.Unit{{Name: "computer", APID: 0x10}}}
	r.joint.Fill(&c, join.Parts{Power: r.power})
	return c
}

// The command, the fault and the expectation all come from Fill.
func Example() {
	b, err := bench.New(bench.Model{Name: "rack", Profile: pus.PUSC(), Step: time.Second, New: newRack})
	if err != nil {
		log.Fatal(err)
	}
	s, err := b.Read("example", strings.NewReader(`
spacecraft: rack
duration: 1m
steps:
  - {at: 10s, command: lcl-on camera}
  - {at: 20s, fault: {kind: lcl-short, lcl: camera}}
  - {at: 30s, expect: {lcl_off: [camera]}}`))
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
	// 00:00:10  ground     switch on LCL 1 (camera)
	// 00:00:20  fault      short circuit behind LCL 1 (camera)
	// 00:00:21  detected   power: over-current trips LCL 1 (camera)
	// 00:00:30  ok         LCL camera is off
}
