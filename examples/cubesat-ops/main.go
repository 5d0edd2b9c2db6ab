// Cubesat-ops operates an invented satellite from the ground, by encoded packets
// with PUS-C headers and the mission's own numbers. In one pass, ground defines a
// housekeeping report and puts a procedure on the timeline; then it reads the
// telemetry. This file is the ground, and satellite.go is the satellite.
//
// With subject.go it also runs scenarios: cubesat-ops bench [FLAGS] picture.yaml
package main

import (
	"fmt"
	"log"
	"os"
	"time"

	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/hk"
)

var health = hk.Definition{SID: 1, Interval: 20 * time.Second, Params: []pus.ParamID{paramMilliwatts, paramPictures}}

func main() {
	if len(os.Args) > 1 && os.Args[1] == "bench" {
		os.Exit(program.Run(os.Args[2:], os.Stdout, os.Stderr))
	}
	g := &ground{sent: map[pus.Ref]string{}, pool: must(hk.NewPool(params...))}
	sat := newSatellite(g, hooks{})
	g.uplink = sat.router

	g.send("define the health report", must(hk.Define(profile, health))...)
	g.send("schedule a picture", must(mtl.Insert(profile, 30*pus.Second, 1, obcp.Start(takePicture, obcp.Args(15)...))))
	g.send("start the timeline", mtl.Start())
	g.send("start procedure 99", obcp.Start(99)) // a mistake: there is none

	for now := pus.Time(0); now <= 65*pus.Second; now += pus.Second {
		sat.Tick(now)
	}
}

type ground struct {
	uplink pus.Receiver
	count  uint16
	sent   map[pus.Ref]string // what each verification report will be about
	pool   *hk.Pool           // only for the widths of the parameters
}

func (g *ground) send(what string, commands ...pus.TC) {
	for _, tc := range commands {
		tc.APID, tc.Source, tc.Count, tc.Ack = computer, pus.SourceGround, g.count, pus.AckCompletion
		g.count = profile.NextTCCount(g.count)
		packet := must(profile.AppendTC(nil, tc))
		g.sent[pus.RefOf(packet)] = what
		check(g.uplink.Receive(packet))
	}
}

// Receive prints one telemetry packet.
func (g *ground) Receive(packet []byte) error {
	tm := must(profile.DecodeTM(packet))
	fmt.Printf("%2d s  ", tm.Time.Seconds())
	switch {
	case tm.IsVerification():
		v := must(pus.ParseVerification(tm))
		fmt.Printf("%s: %v\n", g.sent[v.Ref], v)
	case tm.IsEvent():
		names := map[uint16]string{eventStarted: "procedure started", eventEnded: "procedure ended", eventPicture: "picture taken"}
		fmt.Println("event:", names[must(pus.ParseEvent(tm)).ID])
	case tm.Service == hk.Service:
		samples := must(hk.ParseReport(tm, health, g.pool))
		fmt.Printf("health: %d mW, pictures: %d\n", samples[0].Value, samples[1].Value)
	}
	return nil
}

func must[T any](v T, err error) T {
	check(err)
	return v
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
