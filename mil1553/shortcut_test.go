package mil1553_test

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	. "github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
)

// These hide what they hold, so that every message takes the plain path.
type (
	opaqueBus    struct{ Bus }
	opaqueDevice struct{ Device }
)

// journal notes all that can be seen of a bus, in order.
type journal []string

func (j *journal) note(format string, args ...any) { *j = append(*j, fmt.Sprintf(format, args...)) }

// wander puts a bus through random traffic, faults, commands and foreign messages.
func wander(t *testing.T, seed uint64, plain bool) (j journal) {
	random := rand.New(rand.NewPCG(seed, 0))
	addresses := []Address{acc, acc + 1, hfi, hfi + 1, lfi, lfi + 1, sce, sce + 1}
	anyone := func() Address { return addresses[random.IntN(4)*2+random.IntN(4)/3] }
	var bus SimBus
	var terminals [Broadcast]*Terminal
	look := func() {
		for _, rt := range addresses {
			at, timed := terminals[rt].Time()
			j.note("%d: %d %v %d %v", rt, at, timed, terminals[rt].Pending(), terminals[rt].Counts())
		}
	}
	for _, rt := range addresses {
		terminals[rt] = must(NewTerminal(TerminalConfig{Out: pus.ReceiverFunc(func(tc []byte) error {
			j.note("%d takes %x", rt, tc)
			look()
			return terminals[anyone()].Receive(tc)
		})}))
		var d Device = terminals[rt]
		if plain {
			d = opaqueDevice{d}
		}
		require.NoError(t, bus.Attach(rt, d))
	}
	out := pus.ReceiverFunc(func(tm []byte) error {
		if j.note("out %x", tm); random.IntN(10) == 0 {
			return pus.ErrFull
		}
		return nil
	})
	app := must(pus.NewApp(pus.AppConfig{APID: 1, Out: out}))
	var c *Controller
	cfg := Config{Bus: &bus, Units: planck(), Out: out, Reports: app, Recovery: Recovery{Suspend: time.Second},
		OnAlarm: func(Cause) { c.Reset() }}
	if cfg.Units[1].TMExpected, cfg.Units[1].TMPeriod = 1, 5*time.Second; plain {
		cfg.Bus = opaqueBus{&bus}
	}
	c = must(New(cfg))
	tap := MonitorFunc(func(m *Message) { j.note("%v %v", m.Time, m) })
	foreign := func(side Side, cmd Command) {
		j.note("%v", exchange(&bus, Message{Side: side, Command: cmd, Data: [MaxWords]uint16{uint16(random.IntN(64))}}))
	}

	var faults []Fault
	for now, step := epoch, 0; step < 1500; step++ {
		switch rt, side, n := anyone(), Side(random.IntN(3)), random.IntN(400); {
		case n < 50:
			j.note("%v", terminals[rt].Receive(packet(rt, step, 7+random.IntN(150))))
		case n < 60:
			j.note("%v", c.Receive(packet(rt&^1|rt&acc, step, 7+random.IntN(150))))
		case n < 110:
			foreign(side, must(ModeCommand(rt, TransmitLastCommand)))
		case n < 112:
			foreign(side, must(ModeCommand(rt, ModeCode(random.IntN(9)))))
		case n < 114:
			foreign(side, must(ModeCommand(Broadcast, SynchronizeWithData)))
		case n < 116:
			terminals[rt].Answer(must(ModeCommand(rt, Synchronize)), nil)
		case n < 119:
			terminals[rt].SetPower(false)
			terminals[rt].SetPower(side != 0)
		case n < 122:
			terminals[rt].SetMute(side == 0)
			terminals[rt].SetBurst(side == 1)
		case n < 124:
			j.note("%v", c.SendWords(rt, 1, 2))
		case n < 128:
			f := Fault{Kind: FaultKind(1 + random.IntN(9)), Side: side, RT: rt, Flags: Busy, Messages: random.IntN(2)}
			if random.IntN(3) == 0 {
				f.Kind = DeadTerminal
			} else if f.Kind == CorruptWord && side == SideA {
				f.RT = Broadcast
			}
			require.NoError(t, bus.Inject(f))
			faults = append(faults, f)
		case n < 136 && len(faults) > 0:
			bus.Clear(faults[0])
			faults = faults[1:]
		case n < 150:
			terminals[rt].SetPower(true)
			require.NoError(t, c.Configure(rt, On|Valid|WellTC|WellTM, 0))
			require.NoError(t, c.SetHealth(max(side, SideA), true))
		case n < 153:
			j.note("%v", c.SelectSide(side))
		case n < 156:
			bus.Tap(tap)
		case n < 180:
			bus.Tap(nil)
		case n < 200:
			look()
			j.note("%v %v %v %v", c.Side(), c.Flags(rt), c.Counts(rt), c.StatusWords(rt))
		}
		now += pus.Time(random.IntN(6)) * pus.Second / 64
		c.Tick(now)
	}
	return j
}

func TestShortcutsChangeNothing(t *testing.T) {
	for seed := range uint64(40) {
		want, got := wander(t, seed, true), wander(t, seed, false)
		for i := range min(len(want), len(got)) {
			if want[i] != got[i] {
				require.Equal(t, want[max(0, i-5):i+1], got[max(0, i-5):i+1], "seed %d, line %d", seed, i)
			}
		}
		require.Len(t, got, len(want), "seed %d", seed)
	}
}

func TestATerminalOnTwoBusesHearsBoth(t *testing.T) {
	r := newRig(t)
	r.run(2*time.Second + 10*subframe)
	var second SimBus
	require.NoError(t, second.Attach(5, r.rts[hfi]))
	exchange(&second, Message{Command: must(ModeCommand(Broadcast, SynchronizeWithData)), Data: [MaxWords]uint16{16}})
	at, _ := r.rts[hfi].Time()
	require.Equal(t, epoch+2*pus.Second+pus.Second/4, at)
	r.run(23 * subframe) // a sync for subframe 10 after that for 16 starts a frame
	at, _ = r.rts[hfi].Time()
	require.Equal(t, epoch+3*pus.Second+pus.Second/2, at)
}
