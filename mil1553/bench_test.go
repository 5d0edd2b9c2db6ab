package mil1553_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	. "github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
)

// planckSecond returns a function that runs one second of five units, each with a
// powered and an unpowered terminal, and each sending a 256-byte packet.
func planckSecond(t testing.TB) (*rig, func()) {
	r := newRig(t, func(c *Config) {
		c.Units = append(c.Units, Unit{Addresses: []Address{3, 4}})
		c.Out = pus.ReceiverFunc(func([]byte) error { return nil })
	})
	var active []*Terminal
	for _, u := range r.cfg.Units {
		active = append(active, r.rts[u.Addresses[0]])
		r.rts[u.Addresses[1]].SetPower(false)
	}
	p := packet(hfi, 0, 256)
	return r, func() {
		for _, rt := range active {
			_ = rt.Receive(p) // the callers check the counts
		}
		for range 8 {
			r.next += pus.Second / 8
			r.Tick(r.next)
		}
	}
}

func TestSteadyTrafficDoesNotAllocate(t *testing.T) {
	r, second := planckSecond(t)
	second()
	require.Zero(t, testing.AllocsPerRun(199, second))
	require.EqualValues(t, 201, r.Counts(hfi).TM)
	require.Empty(t, r.out.Events)
}

func BenchmarkPlanckSecond(b *testing.B) {
	r, second := planckSecond(b)
	b.ReportAllocs()
	for b.Loop() {
		second()
	}
	require.EqualValues(b, b.N, r.Counts(hfi).TM)
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "×real-time")
}

// A monitor has to be shown every message, so none can be skipped.
func BenchmarkPlanckSecondTapped(b *testing.B) {
	r, second := planckSecond(b)
	r.bus.Tap(MonitorFunc(func(*Message) {}))
	for b.Loop() {
		second()
	}
}
