package mil1553_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	. "github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
)

var deadA, deadB = Fault{Kind: DeadMedium, Side: SideA}, Fault{Kind: DeadMedium, Side: SideB}

func dead(rt Address, side Side) Fault { return Fault{Kind: DeadTerminal, RT: rt, Side: side} }

func TestREQ0030EachInterfaceErrorCondemnsTheBus(t *testing.T) {
	for _, f := range []Fault{deadA, dead(hfi, SideA), {Kind: FailedLoopBack, Side: SideA}, {Kind: CorruptWord, RT: hfi, Side: SideA, Word: 2}} {
		r := newRig(t)
		r.inject(f)
		r.run(3 * time.Second)
		require.Equal(t, []uint16{150}, r.out.EventIDs(), f.Kind)
		require.Equal(t, pus.Exception, r.out.Events[0].Severity, "REQ-0040")
		require.Equal(t, SideA, ParseDetail(r.out.Events[0]).Side)
		require.Equal(t, SideB, r.Side())
		require.False(t, r.Healthy(SideA))
		r.bus.Clear(f)
		r.run(3 * time.Second)
		require.Equal(t, SideB, r.Side(), "it does not return by itself")
	}
}

// Without MayRecover, nothing but the flags of the matrix holds the recovery back.
func TestREQ0025RecoveryIsOnByDefault(t *testing.T) {
	r := newRig(t, func(c *Config) { c.Side = SideB })
	r.Reset()
	r.inject(deadB)
	r.run(time.Second)
	require.Equal(t, SideA, r.Side())
}

func TestGEF181RecoveryCanBeWithheld(t *testing.T) {
	allowed := false
	r := newRig(t, func(c *Config) { c.MayRecover = func() bool { return allowed } })
	r.inject(deadA)
	r.run(15 * time.Second)
	require.Equal(t, SideA, r.Side())
	require.Equal(t, []uint16{198, 198}, r.out.EventIDs(), "one every 10 s")
	allowed = true
	r.run(time.Second)
	require.Equal(t, SideB, r.Side())
}

func TestREQ0070Outcomes(t *testing.T) {
	for name, c := range map[string]struct {
		faults  []Fault
		side    Side
		events  []uint16
		invalid bool
		alarms  []Cause
	}{
		"spare medium dead":      {[]Fault{deadB}, SideA, nil, false, nil},
		"one lost message":       {[]Fault{{Kind: CorruptWord, RT: hfi, Messages: 1}}, SideA, []uint16{190}, false, nil},
		"one terminal":           {[]Fault{dead(hfi, 0)}, SideA, []uint16{154}, true, nil},
		"one terminal, no spare": {[]Fault{dead(hfi, SideA), deadB}, SideA, []uint16{154}, true, nil},
		"medium and terminal":    {[]Fault{deadA, dead(hfi, 0)}, SideB, []uint16{150, 154}, true, nil},
		"two terminals":          {[]Fault{dead(hfi, 0), dead(lfi, 0)}, SideA, []uint16{197}, false, []Cause{SeveralFailed}},
		"both media":             {[]Fault{deadA, deadB}, SideA, []uint16{197}, false, []Cause{SeveralFailed}},
		"controller":             {[]Fault{{Kind: FailedLoopBack}}, SideA, []uint16{197}, false, []Cause{SeveralFailed}},
		"flags are no bus error": {[]Fault{{Kind: RaisedFlags, RT: hfi, Flags: Busy | MessageError | SubsystemFlag | TerminalFlag}}, SideA, nil, false, nil},
		"endless glitches": {[]Fault{{Kind: DeadTerminal, RT: hfi, Subaddress: 10}}, SideA,
			append(slices.Repeat([]uint16{190}, 8), 154), true, nil},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			r.inject(c.faults...)
			r.run(5 * time.Second)
			require.Equal(t, c.events, r.out.EventIDs())
			require.Equal(t, c.side, r.Side())
			require.Equal(t, c.invalid, !r.Flags(hfi).Has(Valid))
			require.Equal(t, c.alarms, r.alarms)
		})
	}
}

func TestREQ0035NoHealthyBusIsLevel3(t *testing.T) {
	r := newRig(t)
	r.inject(deadA)
	r.run(time.Second)
	r.bus.Clear(deadA)
	r.inject(dead(sce, 0))
	r.run(time.Second)
	require.Empty(t, r.alarms, "one terminal's failure does not condemn the last bus")
	r.inject(deadB)
	r.run(5 * time.Second)
	require.Equal(t, []Cause{NoHealthyBus}, r.alarms)
	require.Equal(t, []uint16{150, 156, 150, 197}, r.out.EventIDs())
	r.run(6 * time.Second)
	require.Len(t, r.alarms, 2, "it is raised again after the hold-off")
	r.do(SetHealth(SideA, true))
	require.Equal(t, SideA, r.Side())
}

func TestREQ0050MutedProfile(t *testing.T) {
	r := newRig(t, func(c *Config) { c.Units[2].WrapDelay = 20 })
	r.run(14 * subframe)
	r.inject(dead(sce, SideA), dead(lfi, SideA), dead(hfi, SideA))
	r.until(r.Recovering)
	tc, tm := r.sendTC(hfi, 0, 12), r.sendTM(hfi, 0, 20)
	muted := r.record().until(func() bool { return !r.Recovering() })

	var test []string
	syncs := 0
	for _, m := range r.traffic {
		if m.Command.Address() == Broadcast {
			syncs++
		} else {
			test = append(test, fmt.Sprint(m.Side, " ", m.Command))
		}
	}
	require.EqualValues(t, muted/subframe, syncs)
	require.Equal(t, []string{
		"B 01-R-30-32", "B 01-T-30-32", "B 16-R-30-32", "B 16-T-30-32", "B 18-R-30-32", "B 18-T-30-32", "B 20-R-30-32", "B 20-T-30-32",
		"A 01-R-30-32", "A 01-T-30-32", "A 16-R-30-32", "A 18-R-30-32", "A 20-R-30-32"}, test, "REQ-0060")
	gap := func(rt Address) time.Duration { return r.seen(rt, 'T', 30)[0].Time - r.seen(rt, 'R', 30)[0].Time }
	require.Equal(t, 750*time.Microsecond, gap(hfi), "REQ-0065")
	require.GreaterOrEqual(t, gap(lfi), 20*750*time.Microsecond, "REQ-0065")

	r.record().run(subframe)
	require.Equal(t, 10, r.traffic[len(r.traffic)-1].Command.Subaddress(), "REQ-0090: polling resumes at once")
	r.run(time.Second)
	require.Equal(t, [][]byte{tc}, r.taken[hfi].Packets)
	require.Equal(t, [][]byte{tm}, r.out.Packets)
}

// forgetful answers every message, and keeps nothing.
type forgetful struct{ Bus }

func (f forgetful) Transfer(m *Message) {
	if f.Bus.Transfer(m); m.Command == must(TransmitCommand(hfi, 30, 32)) {
		m.Data[31] = 0
	}
}

func TestREQ0060WrapAroundComparesTheData(t *testing.T) {
	r := newRig(t, func(c *Config) { c.Bus = forgetful{c.Bus} })
	r.inject(Fault{Kind: CorruptWord, RT: lfi, Messages: 1})
	r.run(time.Second)
	require.Equal(t, []uint16{154}, r.out.EventIDs())
}

func TestREQ0080RecoveryWithin250ms(t *testing.T) {
	for start := range time.Duration(64) {
		r := newRig(t, func(c *Config) {
			c.Units = nil
			for rt := range Broadcast {
				c.Units = append(c.Units, Unit{Addresses: []Address{rt}, WrapDelay: 2})
			}
			c.Units[0].WrapDelay = 5 // the longest test that New accepts
		})
		r.run(start * subframe)
		r.inject(Fault{Kind: CorruptWord, RT: 3, Side: SideA, Word: 2}, Fault{Kind: DeadMedium, Side: SideA, Subaddress: 10})
		fault := r.next.Sub(0)
		r.record().until(func() bool { return r.Side() == SideB })
		r.run(subframe)
		require.Equal(t, SideB, r.traffic[len(r.traffic)-1].Side)
		require.Less(t, (r.next-pus.Second/64).Sub(0)-fault, 250*time.Millisecond)
		require.ErrorIs(t, r.SetWrapDelay(0, 6), pus.ErrData)
	}
}

func TestREQ0100TransferFDIRRestsDuringRecovery(t *testing.T) {
	r := newRig(t)
	r.rts[hfi].SetDeaf(true)
	r.sendTC(hfi, 0, 12)
	r.run(subframe)
	r.inject(deadA)
	r.run(15 * subframe)
	require.True(t, r.Flags(hfi).Has(WellTC))
	r.run(time.Second)
	require.Equal(t, []uint16{150, 191, 173}, r.out.EventIDs())
}

func TestREQ0110LowLevelCommandIsRepeated(t *testing.T) {
	var got [][]uint16
	r := newRig(t)
	r.cfg.Units = append(r.cfg.Units, Unit{Addresses: []Address{3, 4}, Plain: true, TMPeriod: time.Second})
	r.Controller = must(New(r.cfg))
	require.NoError(t, r.bus.Attach(3, must(NewTerminal(TerminalConfig{OnWords: func(w []uint16) { got = append(got, slices.Clone(w)) }}))))
	require.NoError(t, r.SendWords(3, 0xCAFE, 1))
	require.NoError(t, r.SendWords(3, 0xF00D))
	require.NoError(t, r.SendWords(hfi, 1))
	require.ErrorIs(t, r.SendWords(4, 1), ErrUnavailable)
	r.inject(deadA)
	r.record().run(3 * time.Second)
	require.Equal(t, [][]uint16{{0xCAFE, 1}, {0xF00D}}, got)
	require.Len(t, r.seen(3, 'R', 28), 3)
	require.Empty(t, r.seen(3, 'T', 10), "a plain unit is not polled")
	require.EqualValues(t, 1, r.Counts(hfi).Discarded, "it has no use for subaddress 28")
	r.inject(dead(3, 0))
	r.run(2 * time.Second)
	require.Equal(t, []uint16{150, 193}, r.out.EventIDs())
}

func TestREQ0120RepeatKeepsTheCount(t *testing.T) {
	r := newRig(t).record()
	r.sendTC(hfi, 0, 12)
	r.run(2 * subframe)
	r.inject(deadA)
	r.run(time.Second)
	d := r.seen(hfi, 'R', 27)
	require.Len(t, d, 2)
	require.Equal(t, d[0].Words(), d[1].Words())
	require.Equal(t, TerminalCounts{TC: 1, Repeats: 1}, r.rts[hfi].Counts())
}

func TestREQ0152InvalidUntilCommanded(t *testing.T) {
	r := newRig(t, watchTM(hfi))
	r.sendTC(hfi, 7, 12)
	r.sendTC(hfi, 8, 12)
	r.rts[hfi].SetPower(false)
	r.run(time.Second)
	require.Equal(t, []int{7, 8}, r.failed())
	require.ErrorContains(t, r.Receive(packet(hfi, 0, 12)), "HFI: RT 16 is invalid, RT 17 is off")
	r.rts[hfi].SetPower(true)
	r.Reset()
	r.record().run(200 * time.Second)
	require.False(t, slices.ContainsFunc(r.traffic, func(m Message) bool { return m.Command.Address() == hfi }), "REQ-0154")
	require.Equal(t, []uint16{154}, r.out.EventIDs(), "REQ-0156")
	r.do(Configure(hfi, Valid, 0))
	r.sendTC(hfi, 9, 12)
	r.run(time.Second)
	require.Len(t, r.taken[hfi].Packets, 1)
}

func TestREQ0140VitalSequence(t *testing.T) {
	start := func() *rig {
		r := newRig(t)
		r.do(SetRecovery(Recovery{Suspend: 4 * time.Second}))
		r.inject(dead(acc, 0))
		r.until(func() bool { return !r.Flags(acc).Has(Valid) })
		return r
	}
	t.Run("it comes back", func(t *testing.T) {
		r := start()
		r.bus.Clear(dead(acc, 0))
		require.Equal(t, 4*time.Second, r.until(func() bool { return r.Flags(acc).Has(Valid) }))
		r.run(5 * time.Second)
		r.inject(dead(acc, 0))
		r.run(time.Second)
		require.Equal(t, []uint16{193, 193}, r.out.EventIDs(), "a later failure starts from the beginning")
	})
	t.Run("the redundant one works", func(t *testing.T) {
		r := start()
		r.run(20 * time.Second)
		r.sendTC(acc, 0, 12)
		r.run(time.Second)
		require.Len(t, r.taken[acc+1].Packets, 1)
		require.False(t, r.Flags(acc).Has(Valid))
		require.Equal(t, []uint16{193, 196}, r.out.EventIDs())
		require.Empty(t, r.alarms)
	})
	t.Run("neither works", func(t *testing.T) {
		r := start()
		r.rts[acc+1].SetPower(false)
		r.run(6 * time.Second)
		require.Equal(t, []uint16{193, 196, 197}, r.out.EventIDs())
		require.Equal(t, []Cause{VitalFailed}, r.alarms)
		r.bus.Clear(dead(acc, 0))
		r.Reset()
		r.run(30 * time.Second)
		require.Len(t, r.out.Events, 3, "at rest on the nominal terminal")
	})
	for _, flag := range []Flags{Alive, Valid} {
		t.Run("ground says that the redundant one is not "+flag.String(), func(t *testing.T) {
			r := start()
			r.do(Configure(acc+1, 0, flag))
			r.run(6 * time.Second)
			require.Equal(t, []Cause{VitalFailed}, r.alarms)
			require.NotContains(t, r.out.EventIDs(), uint16(196))
			require.False(t, r.Flags(acc+1).Has(flag), "REQ-0152")
		})
	}
}

func TestAlarmMayResetTheController(t *testing.T) {
	var r *rig
	r = newRig(t, func(c *Config) {
		c.OnAlarm = func(Cause) {
			r.bus.Clear(deadB)
			r.ResetToSurvival()
		}
	})
	r.sendTC(hfi, 5, 12)
	r.inject(deadA, deadB)
	r.run(2 * time.Second)
	require.Equal(t, []uint16{197}, r.out.EventIDs())
	require.Equal(t, []int{5}, r.failed())
}
