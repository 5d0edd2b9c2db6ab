package mil1553_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/internal/pustest"
	. "github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
)

func TestTCOnTheWire(t *testing.T) {
	r := newRig(t).record()
	p := r.sendTC(hfi, 0, 70)
	r.run(subframe)
	require.Empty(t, r.taken[hfi].Packets, "it is taken at the next sync")
	r.run(time.Second)
	require.Equal(t, [][]byte{p}, r.taken[hfi].Packets)
	require.Equal(t, p[:64], pus.AppendWords(nil, r.seen(hfi, 'R', 11)[0].Words()...))
	require.Equal(t, p[64:], pus.AppendWords(nil, r.seen(hfi, 'R', 12)[0].Words()...))
	require.Equal(t, []uint16{0x0203, 0x0101}, r.seen(hfi, 'R', 27)[0].Words())
	require.Equal(t, Counts{TC: 1}, r.Counts(hfi))
}

func TestTMOnTheWire(t *testing.T) {
	r := newRig(t).record()
	p := r.sendTM(hfi, 0, 1024)
	r.run(time.Second)
	require.Equal(t, [][]byte{p}, r.out.Packets)
	request, first, confirmation := r.seen(hfi, 'T', 10)[0], r.seen(hfi, 'T', 11)[0], r.seen(hfi, 'R', 10)[0]
	require.Equal(t, []uint16{0x1000, 0x0801}, request.Words())
	require.Equal(t, []uint16{0x1000, 0x1801}, confirmation.Words())
	require.Equal(t, p[960:], pus.AppendWords(nil, r.seen(hfi, 'T', 26)[0].Words()...))
	require.Equal(t, []int{2, 3, 3}, []int{subframeOf(request), subframeOf(first), subframeOf(confirmation)})
	syncs := r.seen(Broadcast, 'R', 0)
	require.Len(t, syncs, 63)
	require.Equal(t, []uint16{16<<11 | 2}, syncs[1].Words())
	require.Equal(t, []uint16{0xFC01}, values(&r.traffic[0]))
}

type offsetClock pus.Time

func (c offsetClock) OnBoard(now pus.Time) pus.Time { return now + pus.Time(c) }

func TestTimeBroadcast(t *testing.T) {
	r := newRig(t, func(c *Config) { c.Clock = offsetClock(0x1_8000) }).record()
	r.run(time.Second)
	m := r.seen(Broadcast, 'R', 8)[0]
	require.Equal(t, 33, subframeOf(m))
	require.Equal(t, []uint16{0x002E, 0x7735, 0x9402, 0x8000}, m.Words()) // 2,000,000,002.5 s
	_, ok := r.rts[hfi].Time()
	require.False(t, ok)

	r.inject(Fault{Kind: CorruptWord, RT: Broadcast, Messages: 1}) // the frame's first sync
	r.run(17 * subframe)
	now, ok := r.rts[hfi].Time()
	require.True(t, ok)
	require.Equal(t, epoch+0x2_C000, now)
}

func TestFullProfileCarries350Kbits(t *testing.T) {
	r := newRig(t).record()
	for range 3 * 64 {
		for _, rt := range []Address{acc, hfi, lfi, sce} {
			_ = r.rts[rt].Receive(packet(rt, 0, 1024)) // until the queues are full
			_ = r.Receive(packet(rt, 0, 248))
		}
		_ = r.SendWords(hfi, make([]uint16, 32)...)
		r.run(subframe)
	}
	require.Len(t, r.out.Packets, 3*60-1, "all but the first subframe, which had no poll before it")
	require.Greater(t, len(r.out.Packets)*1024*8/3, 350_000)
	for rt := range map[Address]bool{acc: true, hfi: true, lfi: true, sce: true} {
		require.Len(t, r.taken[rt].Packets, 3*12/4, "12 telecommands a second, shared evenly")
	}
	for i, m := range r.traffic[1:] {
		before := r.traffic[i]
		require.GreaterOrEqual(t, m.Time-before.Time-before.Duration(), 4*time.Microsecond, "gap after %v", &before)
	}
}

func TestBurstModeAndProfiles(t *testing.T) {
	r := newRig(t, func(c *Config) { c.Profiles = []Profile{{lfi, Broadcast}, {hfi + 1}} })
	second := func() int {
		r.out.Packets = nil
		for n := range 64 {
			_ = r.rts[hfi].Receive(packet(hfi, n, 1024))
			r.run(subframe)
		}
		return len(r.out.Packets)
	}
	require.Zero(t, second())
	r.do(SelectProfile(1))
	second()
	require.InDelta(t, 31, second(), 1)
	r.rts[hfi].SetBurst(true)
	second()
	require.Equal(t, 60, second())
	require.Equal(t, 1, r.Profile())
}

func TestEverySizeCrosses(t *testing.T) {
	r := newRig(t)
	var tcs, tms [][]byte
	for size := 7; size <= MaxTM; size++ {
		if tms = append(tms, r.sendTM(hfi, size, size)); size%4 == 0 {
			tcs = append(tcs, r.sendTC(lfi, size, 7+len(tcs)%(MaxTC-6)))
		}
		r.run(5 * subframe)
	}
	r.run(time.Second)
	require.Equal(t, tms, r.out.Packets)
	require.Equal(t, tcs, r.taken[lfi].Packets)
}

func TestCountWrapsFrom255To2(t *testing.T) {
	r := newRig(t).record()
	for n := range 257 {
		r.sendTC(hfi, n, 12)
		r.run(time.Second / 4)
	}
	d := r.seen(hfi, 'R', 27)
	require.Equal(t, []uint16{0x01FF, 0x0102, 0x0103}, []uint16{d[254].Data[1], d[255].Data[1], d[256].Data[1]})
}

func TestRefusals(t *testing.T) {
	r := newRig(t)
	for n := range 4 {
		r.sendTC(hfi, n, 12)
	}
	require.ErrorIs(t, r.Receive(packet(hfi, 4, 12)), pus.ErrFull)
	require.ErrorIs(t, r.Receive(packet(9, 0, 12)), pus.ErrAPID)
	require.ErrorIs(t, r.Receive(packet(lfi, 0, 257)), pus.ErrLength)
	require.ErrorIs(t, r.Receive(nil), pus.ErrLength)

	rt := r.rts[hfi]
	for n := range 32 {
		r.sendTM(hfi, n, 20)
	}
	require.ErrorIs(t, rt.Receive(packet(hfi, 0, 20)), pus.ErrFull)
	require.ErrorIs(t, rt.Receive(packet(hfi, 0, 1025)), pus.ErrLength)
	rt.SetPower(false)
	require.ErrorIs(t, rt.Receive(packet(hfi, 0, 20)), ErrUnavailable)
	require.Equal(t, TerminalCounts{Refused: 3, Lost: 32}, rt.Counts())
}

func TestFullReceiversLoseNothing(t *testing.T) {
	r := newRig(t)
	r.out.Refuse, r.taken[hfi].Refuse = pus.ErrFull, pus.ErrFull
	tm, tc := r.sendTM(hfi, 0, 20), r.sendTC(hfi, 0, 12)
	r.run(time.Second / 4)
	require.Equal(t, 1, r.rts[hfi].Pending())
	r.out.Refuse, r.taken[hfi].Refuse = nil, nil
	r.run(time.Second)
	require.Equal(t, [][]byte{tm}, r.out.Packets)
	require.Equal(t, [][]byte{tc}, r.taken[hfi].Packets)
}

// Either end starts again from count 1, which the other has just seen.
func TestRestartIsNotMistakenForARepeat(t *testing.T) {
	r := newRig(t)
	var tcs, tms [][]byte
	for n := range 3 {
		tms, tcs = append(tms, r.sendTM(hfi, n, 20)), append(tcs, r.sendTC(lfi, n, 12))
		r.run(time.Second)
		r.rts[hfi].SetPower(false)
		r.rts[hfi].SetPower(true)
		if n == 1 {
			r.Controller = must(New(r.cfg))
		} else {
			r.Reset()
		}
	}
	require.Equal(t, tms, r.out.Packets)
	require.Equal(t, tcs, r.taken[lfi].Packets)
}

func TestTickSpacingChangesNothing(t *testing.T) {
	story := func(t require.TestingT, steps []pus.Time) []Message {
		r := newRig(t).record()
		r.sendTC(hfi, 0, 100)
		r.sendTM(lfi, 0, 100)
		r.inject(Fault{Kind: DeadTerminal, RT: sce})
		r.Tick(epoch)
		for _, step := range steps {
			r.Tick(epoch + step)
		}
		r.Tick(epoch + 2*pus.Second)
		return r.traffic
	}
	want := story(t, nil)
	rapid.Check(t, func(t *rapid.T) {
		steps := rapid.SliceOf(rapid.Map(rapid.Uint64Max(2<<16), func(n uint64) pus.Time { return pus.Time(n) })).Draw(t, "steps")
		require.True(t, slices.Equal(want, story(t, steps)))
	})
}

// killer passes messages to a bus, and kills side A at word `word` of message
// number `at`.
type killer struct {
	*SimBus
	at, word, count int
}

func (k *killer) Transfer(m *Message) {
	if k.count++; k.count != k.at {
		k.SimBus.Transfer(m)
		return
	}
	cut := Fault{Kind: CorruptWord, RT: m.Command.Address(), Word: k.word}
	_ = k.Inject(cut)
	k.SimBus.Transfer(m)
	k.Clear(cut)
	_ = k.Inject(Fault{Kind: DeadMedium, Side: SideA})
}

// deliver sends the packets to and from HFI as fast as the queues allow.
func deliver(r *rig, tcs, tms [][]byte) {
	for rest := 0; rest < 64; r.run(subframe) {
		for len(tcs) > 0 && r.Receive(tcs[0]) == nil {
			tcs = tcs[1:]
		}
		for len(tms) > 0 && r.rts[hfi].Receive(tms[0]) == nil {
			tms = tms[1:]
		}
		if len(tcs)+len(tms) == 0 {
			rest++
		}
	}
}

func exactlyOnce(t require.TestingT, r *rig, tcs, tms [][]byte) {
	deliver(r, tcs, tms)
	r.run(2 * time.Second)
	require.Equal(t, tcs, r.taken[hfi].Packets)
	require.Equal(t, tms, r.out.Packets)
	require.Empty(t, r.failed())
}

func killable(t require.TestingT, burst bool) (*rig, *killer) {
	k := new(killer)
	r := newRig(t, func(c *Config) {
		k.SimBus, c.Bus, c.Units = c.Bus.(*SimBus), k, c.Units[1:3]
		if burst {
			c.Profiles = []Profile{{hfi}}
		}
	})
	r.rts[hfi].SetBurst(burst)
	return r, k
}

// The medium dies at every word of every message, while both counts go 254, 255, 2, 3.
func TestREQ0120ExactlyOnceWhereverTheMediumDies(t *testing.T) {
	var tcs, tms [][]byte
	for n := range 4 {
		tcs, tms = append(tcs, packet(hfi, n, 70)), append(tms, packet(hfi, n, 70))
	}
	for _, burst := range []bool{false, true} {
		nearWrap := func() (*rig, *killer) {
			r, k := killable(t, burst)
			SetCounts(r.Controller, hfi, r.rts[hfi], 253)
			return r, k
		}
		clean, _ := nearWrap()
		deliver(clean.record(), tcs, tms)
		require.EqualValues(t, 3, clean.seen(hfi, 'R', 27)[3].Data[1]&0xFF)
		require.EqualValues(t, 3, clean.seen(hfi, 'R', 10)[3].Data[1]&0xFF)
		for i, m := range clean.traffic {
			for word := range len(values(&m)) + 1 {
				r, k := nearWrap()
				k.at, k.word = i+1, word
				exactlyOnce(t, r, tcs, tms)
				require.Equal(t, []uint16{150}, r.out.EventIDs(), "word %d of %v", word, &m)
				require.Equal(t, SideB, r.Side())
			}
		}
	}
}

func TestExactlyOnceOverLongRuns(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, k := killable(t, rapid.Bool().Draw(t, "burst"))
		k.at, k.word = rapid.IntRange(1, 8000).Draw(t, "message"), rapid.IntRange(0, 34).Draw(t, "word")
		sizes := rapid.SliceOfN(rapid.IntRange(7, MaxTM), 1, 8).Draw(t, "sizes")
		var tcs, tms [][]byte
		for n := range 260 {
			size := sizes[n%len(sizes)]
			tcs, tms = append(tcs, packet(hfi, n, min(size, MaxTC))), append(tms, packet(hfi, n, size))
		}
		exactlyOnce(t, r, tcs, tms)
		require.Equal(t, []uint16{150}, r.out.EventIDs())
	})
}

func TestREQ0220TerminalChecksTheDescriptor(t *testing.T) {
	var got pustest.Recorder
	rt := must(NewTerminal(TerminalConfig{Out: &got}))
	send := func(descriptor ...uint16) []uint16 {
		rt.Answer(must(ReceiveCommand(1, 11, 4)), []uint16{1, 2, 1, 4})
		rt.Answer(must(ReceiveCommand(1, 27, 2)), descriptor)
		rt.Answer(must(ModeCommand(Broadcast, Synchronize)), nil)
		confirmation := make([]uint16, 2)
		rt.Answer(must(TransmitCommand(1, 27, 2)), confirmation)
		return confirmation
	}
	for _, descriptor := range [][]uint16{{0x0104, 0x0107}, {0x0104, 0x0107}, {0x0104, 0x0208}, {0x0504, 0x0108}, {0x0105, 0x0108}, {0x0104, 0x0100}} {
		require.Equal(t, []uint16{0x0104, 0x0107}, send(descriptor...))
	}
	require.Len(t, got.Packets, 1)
	require.Equal(t, TerminalCounts{TC: 1, Repeats: 1, InvalidDescriptors: 4}, rt.Counts())
}

func TestREQ0310TerminalReportsABadConfirmation(t *testing.T) {
	r := newRig(t)
	r.inject(Fault{Kind: WrongTMConfirmation, RT: hfi, Messages: 1})
	p := r.sendTM(hfi, 0, 20)
	r.run(3 * subframe)
	require.Zero(t, r.rts[hfi].Counts().BadConfirmations)
	r.run(subframe)
	require.EqualValues(t, 1, r.rts[hfi].Counts().BadConfirmations, "REQ-0290: judged in subframe n+1")
	r.run(60 * subframe)
	require.Equal(t, []uint16{0x010A, 0x18FE, 3}, r.StatusWords(hfi))
	r.run(time.Second)
	require.Equal(t, []uint16{0, 0, 0}, r.StatusWords(hfi))
	require.Equal(t, [][]byte{p}, r.out.Packets)
	require.Zero(t, r.rts[hfi].Pending())

	rt := r.rts[lfi]
	r.sendTM(lfi, 0, 20)
	sync := func() { rt.Answer(must(ModeCommand(Broadcast, Synchronize)), nil) }
	sync()
	rt.Answer(must(TransmitCommand(lfi, 10, 2)), make([]uint16, 2))
	rt.Answer(must(TransmitCommand(lfi, 11, 10)), make([]uint16, 10))
	rt.Answer(must(ReceiveCommand(lfi, 10, 2)), []uint16{0x010A, 0x0801})
	sync()
	require.Equal(t, TerminalCounts{BadConfirmations: 1}, rt.Counts(), "REQ-0300: the right count in a wrong layout")
}
