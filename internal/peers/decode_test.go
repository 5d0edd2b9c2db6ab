package peers

import (
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/sigurn/crc16"

	"github.com/lagrange/lagrange/pus"
)

var (
	table = crc16.MakeTable(crc16.CRC16_CCITT_FALSE)
	sink  uint32
	began = time.Now()
)

func wallTime() time.Duration { return time.Since(began) }

func packet(t testing.TB, size int, count uint16) []byte {
	data := make([]byte, size-18)
	_, _ = rand.NewChaCha8([32]byte{byte(count), byte(count >> 8)}).Read(data)
	b, err := pus.HerschelPlanck().AppendTM(nil, pus.TM{APID: 0x682, Count: count, Service: 3, Subtype: 25, Data: data})
	if err != nil {
		t.Fatal(err)
	}
	return b
}

// fastest returns the shortest time, in nanoseconds, that each contender took.
func fastest(b *testing.B, clock func() time.Duration, contenders ...func()) []float64 {
	best := make([]float64, len(contenders))
	for b.Loop() {
		for i, run := range contenders {
			start := clock()
			run()
			if took := float64(clock() - start); best[i] == 0 || took < best[i] {
				best[i] = took
			}
		}
	}
	b.ReportMetric(0, "ns/op")
	return best
}

func TestCRCAgreesWithThePeer(t *testing.T) {
	data := packet(t, 1024, 0)
	for n := range len(data) {
		if got, want := pus.CRC(data[:n]), crc16.Checksum(data[:n], table); got != want {
			t.Fatalf("%d bytes: 0x%04X, want 0x%04X", n, got, want)
		}
	}
}

// BenchmarkDecode sets checking and decoding a packet against checksums alone.
func BenchmarkDecode(b *testing.B) {
	const turn = 500
	profile := pus.HerschelPlanck()
	for _, size := range []int{1024, 64} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			p := packet(b, size, 0)
			decode := func() {
				for range turn {
					tm, err := profile.DecodeTM(p)
					if err != nil {
						b.Fatal(err)
					}
					sink += uint32(tm.Count)
				}
			}
			best := fastest(b, wallTime, decode, func() {
				for range turn {
					sink += uint32(crc16.Checksum(p, table))
				}
			}, func() {
				for range turn {
					sink += crc32.ChecksumIEEE(p)
				}
			})
			b.ReportMetric(best[0]/turn, "ns/packet")
			b.ReportMetric(best[1]/best[0], "x-faster-than-crc16")
			b.ReportMetric(best[0]/best[2], "x-time-of-crc32")
			b.ReportMetric(testing.AllocsPerRun(1, decode)/turn, "allocs/packet")
		})
	}
}
