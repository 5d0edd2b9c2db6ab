package dpuboot_test

import (
	"testing"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

func discard([]byte) error { return nil }

func BenchmarkNewRunning(b *testing.B) {
	p := dpuboot.SampleProgram(1, 100)
	b.ReportAllocs()
	for b.Loop() {
		must(dpuboot.New(dpuboot.Config{APID: pacs, Out: pus.ReceiverFunc(discard), Primary: p, Secondary: p, Running: true}))
	}
}

func BenchmarkIdleTick(b *testing.B) {
	rom := must(dpuboot.New(dpuboot.Config{APID: pacs, Out: pus.ReceiverFunc(discard), Primary: flight(), Running: true}))
	b.ReportAllocs()
	for b.Loop() {
		rom.Tick(pus.Second)
	}
}
