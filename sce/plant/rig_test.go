package plant_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/plant"
	"github.com/lagrange/lagrange/sce/sensor"
)

var profile = pus.HerschelPlanck()

// rig is the ground station and the spacecraft: it knows the cooler by its
// packets alone, and switches its lines as MA-002 Table 7-14 asks.
type rig struct {
	t      testing.TB
	cooler *plant.Cooler
	now    pus.Time
	table  lut.Table

	last     pus.TM // housekeeping, decoded on demand
	events   []uint16
	answered int
	progress []sce.Progress // the first of each step
	failures []error
	refusals [][]byte // the data of each TM(1,2)
	// manual stops the spacecraft from switching lines.
	manual bool
}

func newRig(t testing.TB, cfg plant.Config) *rig {
	r := &rig{t: t, now: 1_700_000_000 * pus.Second, table: lut.Operational(cfg.Side)}
	cfg.Out = r
	cfg.OnFailure = func(_ pus.Ref, err error) { r.failures = append(r.failures, err) }
	var err error
	r.cooler, err = plant.New(cfg)
	require.NoError(t, err)
	r.cooler.Tick(r.now)
	return r
}

func (r *rig) Receive(packet []byte) error {
	tm, err := profile.DecodeTM(packet)
	switch {
	case err != nil:
		r.t.Fatal(err)
	case tm.Is(3, 25):
		tm.Data = append(r.last.Data[:0], tm.Data...)
		r.last = tm
	case tm.Is(1, 2):
		r.refusals = append(r.refusals, slices.Clone(tm.Data))
	case tm.IsEvent():
		e, _ := pus.ParseEvent(tm)
		r.events = append(r.events, e.ID)
	case tm.Is(3, 26):
		if p, err := sce.ParseProgress(tm); err == nil && (len(r.progress) == 0 || r.progress[len(r.progress)-1].Step != p.Step) {
			r.progress = append(r.progress, p)
		}
	}
	return nil
}

func (r *rig) hk() *sce.Housekeeping {
	h, err := sce.ParseHousekeeping(r.last)
	if err != nil {
		r.t.Fatal(err)
	}
	return &h
}

func (r *rig) second() {
	for ; r.answered < len(r.events) && !r.manual; r.answered++ {
		switch r.events[r.answered] {
		case sce.EventHealthMonitor:
			r.cooler.SetCompressorPower(true)
		case sce.EventInit, sce.EventShutdown:
			r.cooler.SetCompressorPower(false)
		}
	}
	r.now += pus.Second
	r.cooler.Tick(r.now)
}

func (r *rig) wait(d time.Duration) {
	for range d / time.Second {
		r.second()
	}
}

// watch shows the housekeeping of every tenth second.
func (r *rig) watch(d time.Duration, see func(h *sce.Housekeeping)) {
	for range d / (10 * time.Second) {
		r.wait(10 * time.Second)
		see(r.hk())
	}
}

// await returns how long an event took to come.
func (r *rig) await(event uint16, limit time.Duration) time.Duration {
	r.t.Helper()
	start, seen := r.now, len(r.events)
	for !slices.Contains(r.events[seen:], event) {
		if r.now.Sub(start) >= limit {
			r.t.Fatalf("no event %d in %v: events %v, state %v, faults %v", event, limit, r.events, r.hk().State, r.hk().Faults)
		}
		r.second()
	}
	return r.now.Sub(start)
}

// send sends commands a second apart, and wants none refused.
func (r *rig) send(commands ...pus.TC) {
	r.t.Helper()
	for _, tc := range commands {
		packet, err := profile.AppendTC(nil, tc.To(sce.APID))
		require.NoError(r.t, err)
		require.NoError(r.t, r.cooler.Receive(packet))
		require.Empty(r.t, r.failures)
		r.second()
	}
}

// patch loads table words, given as names and values in turn.
func (r *rig) patch(pairs ...string) {
	r.t.Helper()
	for pair := range slices.Chunk(pairs, 2) {
		words, err := r.table.Assign(pair[0], pair[1])
		require.NoError(r.t, err)
		r.send(r.table.Load(lut.DefaultAddress, words...)...)
	}
}

func (r *rig) fail(faults ...string) {
	r.t.Helper()
	for _, text := range faults {
		require.NoError(r.t, r.cooler.Inject(fault(r.t, text)))
	}
}

func (r *rig) mend(text string) { require.NoError(r.t, r.cooler.Clear(fault(r.t, text))) }

func fault(t testing.TB, text string) plant.Fault {
	f, err := plant.ParseFault(text)
	require.NoError(t, err)
	return f
}

// powerOn is procedures BOOT, INIT and READY_HM of MA-002 §9.1.
func (r *rig) powerOn() *rig {
	r.cooler.SetElectronicsPower(true)
	r.wait(11 * time.Second)
	r.send(sce.TransferSoftware())
	r.wait(51 * time.Second)
	r.send(sce.GoTo(sce.Init))
	r.wait(35 * time.Second)
	r.send(sce.GoTo(sce.HealthMonitor))
	return r
}

func ready(t testing.TB) *rig {
	r := newRig(t, plant.Config{InInit: true})
	r.send(sce.GoTo(sce.HealthMonitor))
	return r
}

func starting(t testing.TB) *rig {
	r := ready(t)
	r.send(sce.GoTo(sce.Startup))
	r.wait(5 * time.Second)
	return r
}

// normal returns a nominal cooler that has just reached Normal.
func normal(t testing.TB) *rig {
	r := starting(t)
	r.await(sce.EventNormal, 12*time.Hour)
	r.wait(5 * time.Second)
	return r
}

// span gathers the extremes of a reading.
type span struct{ low, high, n float64 }

func (s *span) add(x float64) {
	if s.n++; s.n == 1 {
		s.low, s.high = x, x
	}
	s.low, s.high = min(s.low, x), max(s.high, x)
}

var sides = []sensor.Side{sensor.Nominal, sensor.Redundant}
