//go:build unix

package spacecraft_test

import (
	"runtime"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce"
)

// cpuTime is the process's, so that other work on the machine does not count.
func cpuTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	require.NoError(b, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

type flight struct {
	cpu       time.Duration
	liveBytes uint64
	bytes     int
}

// fly takes Planck's cooler from Init to Normal, and runs for span in all.
func fly(b *testing.B, span time.Duration) (f flight) {
	began := cpuTime(b)
	s, err := spacecraft.New(spacecraft.Config{
		Mission: spacecraft.Planck, Downlink: pus.ReceiverFunc(func(packet []byte) error { f.bytes += len(packet); return nil }),
	})
	require.NoError(b, err)
	defer s.Close()
	for _, state := range []sce.State{sce.HealthMonitor, sce.Startup} {
		_, err := s.Send(sce.GoTo(state).To(sce.APID))
		require.NoError(b, err)
		s.Run(time.Minute)
	}
	s.Run(span - s.Elapsed())
	f.cpu = cpuTime(b) - began

	var memory runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&memory)
	f.liveBytes = memory.HeapAlloc
	require.Equal(b, sce.Normal, s.Cooler.Plant(0).Controller().State())
	return f
}

func BenchmarkPlanck48Hours(b *testing.B) {
	const span = 48 * time.Hour
	var cpu time.Duration
	var f flight
	for b.Loop() {
		f = fly(b, span)
		cpu += f.cpu
	}
	b.ReportMetric(float64(b.N)*span.Seconds()/cpu.Seconds(), "x-real-time")
	b.ReportMetric(float64(f.bytes), "tm-bytes")
}

func BenchmarkTenTimesTheDuration(b *testing.B) {
	const span = 288 * time.Minute
	fly(b, span) // the tables of hydrogen are made once
	var short, long flight
	var shortCPU, longCPU time.Duration
	for b.Loop() {
		short, long = fly(b, span), fly(b, 10*span)
		shortCPU, longCPU = shortCPU+short.cpu, longCPU+long.cpu
	}
	b.ReportMetric(longCPU.Seconds()/shortCPU.Seconds(), "x-time")
	b.ReportMetric(float64(long.liveBytes)/float64(short.liveBytes), "x-memory")
	b.ReportMetric(float64(long.liveBytes), "live-bytes")
}

// glitch spoils one message to HFI each second. HFI soon counts as failed and is
// sent no more, so the faults pile up to the bus's limit.
func glitch(b *testing.B, times int) time.Duration {
	began := cpuTime(b)
	s, err := spacecraft.New(spacecraft.Config{Mission: spacecraft.Planck})
	require.NoError(b, err)
	defer s.Close()
	for range times {
		if _, err := s.Inject(spacecraft.Fault{Kind: "rt-glitch", Unit: "HFI"}); err != nil {
			require.ErrorIs(b, err, pus.ErrFull)
		}
		s.Run(time.Second)
	}
	return cpuTime(b) - began
}

func BenchmarkTenTimesTheGlitches(b *testing.B) {
	glitch(b, 1) // the tables of hydrogen are made once
	var few, many time.Duration
	for b.Loop() {
		few, many = few+glitch(b, 10_000), many+glitch(b, 100_000)
	}
	b.ReportMetric(many.Seconds()/few.Seconds(), "x-time")
	b.ReportMetric(many.Seconds()/float64(b.N), "s/100000")
}
