package mtl_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/pus"
)

// BenchmarkFillAndDrain inserts n commands and releases them all.
func BenchmarkFillAndDrain(b *testing.B) {
	for _, order := range []string{"sorted", "shuffled"} {
		for _, n := range []int{1e3, 1e5, 1e6} {
			b.Run(fmt.Sprintf("%s/%d", order, n), func(b *testing.B) {
				tags := make([]pus.Time, n)
				for i := range tags {
					tags[i] = pus.Time(i) * second
				}
				if order == "shuffled" {
					rand.New(rand.NewPCG(1, 2)).Shuffle(n, func(i, j int) { tags[i], tags[j] = tags[j], tags[i] })
				}
				sent := 0
				count := pus.CommanderFunc(func(pus.TC) (pus.Ref, error) { sent++; return pus.Ref{}, nil })
				b.ReportAllocs()
				for b.Loop() {
					timeline, _ := mtl.New(mtl.Config{Commands: count, Reports: new(pustest.Recorder), MaxCommands: n})
					for _, at := range tags {
						_ = timeline.Insert(at, 1, pus.Ping().To(spire))
					}
					timeline.Start()
					for i := range n {
						timeline.Tick(pus.Time(i) * second)
					}
				}
				require.Equal(b, n*b.N, sent)
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(sent), "ns/command")
			})
		}
	}
}

func BenchmarkIdleTick(b *testing.B) {
	r := newRig(b, mtl.Config{})
	r.add(1, pus.MaxTime, 1, spire)
	for b.Loop() {
		r.Tick(0)
	}
}
