package mil1553_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	. "github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
)

// watchTM gives these units the default telemetry check.
func watchTM(rts ...Address) func(*Config) {
	return func(c *Config) {
		for i, u := range c.Units {
			if slices.Contains(rts, u.Addresses[0]) {
				c.Units[i].TMExpected = 0
			}
		}
	}
}

func TestREQ0190OneRetry(t *testing.T) {
	r := newRig(t).record()
	r.inject(Fault{Kind: DeafTerminal, RT: hfi, Messages: 1})
	first := r.sendTC(hfi, 0, 12)
	r.run(3 * subframe)
	require.True(t, r.Flags(hfi).Has(WellTC), "REQ-0160: not checked for three subframes")
	r.run(subframe)
	require.False(t, r.Flags(hfi).Has(WellTC), "REQ-0191")
	second := r.sendTC(hfi, 1, 12)
	r.run(time.Second)
	d := r.seen(hfi, 'R', 27)
	require.Equal(t, []int{1, 17, 33}, []int{subframeOf(d[0]), subframeOf(d[1]), subframeOf(d[2])})
	require.Equal(t, d[0].Words(), d[1].Words(), "REQ-0200")
	require.Equal(t, [][]byte{first, second}, r.taken[hfi].Packets, "REQ-0180")
	require.True(t, r.Flags(hfi).Has(WellTC))
	require.Empty(t, r.out.Events)
}

func TestREQ0210SickTC(t *testing.T) {
	for _, f := range []Fault{{Kind: DeafTerminal, RT: sce}, {Kind: WrongTCConfirmation, RT: sce}, {Kind: RaisedFlags, RT: sce, Flags: Busy}} {
		r := newRig(t)
		r.inject(f)
		r.sendTC(sce, 1, 12)
		r.sendTC(sce, 2, 12)
		r.run(time.Second)
		require.Equal(t, []uint16{191, 175}, r.out.EventIDs(), f.Kind)
		require.Equal(t, []pus.Severity{pus.Info, pus.Exception}, []pus.Severity{r.out.Events[0].Severity, r.out.Events[1].Severity})
		require.Equal(t, Detail{RT: sce, Side: SideA, Value: 0x0414_0001}, ParseDetail(r.out.Events[0]))
		require.Equal(t, []int{1, 2}, r.failed())
		require.Empty(t, r.alarms)

		r.bus.Clear(f)
		r.run(5 * time.Second)
		require.ErrorIs(t, r.Receive(packet(sce, 3, 12)), ErrUnavailable, "REQ-0215")
		r.do(Configure(sce, WellTC, 0))
		r.sendTC(sce, 3, 12)
		r.run(time.Second)
		require.Equal(t, Counts{TC: 1, Discarded: 2}, r.Counts(sce))
	}
}

func TestREQ0210Escalation(t *testing.T) {
	for want, rts := range map[Cause][]Address{VitalSickTC: {acc}, SeveralSickTC: {hfi, lfi}} {
		r := newRig(t)
		for _, rt := range rts {
			r.rts[rt].SetDeaf(true)
			r.sendTC(rt, 0, 12)
			r.run(time.Second)
		}
		require.Equal(t, []Cause{want}, r.alarms)
		r.Reset()
		for _, rt := range rts {
			require.True(t, r.Flags(rt).Has(WellTC), "REQ-0215")
		}
	}
}

func TestREQ0155OnlyTerminalsInService(t *testing.T) {
	for _, flag := range []Flags{On, Alive, Valid} {
		r := newRig(t, watchTM(hfi))
		r.rts[hfi].SetPower(false)
		r.sendTC(hfi, 1, 12)
		r.do(Configure(hfi, 0, flag|WellTC))
		require.Equal(t, []int{1}, r.failed())
		require.ErrorIs(t, r.Receive(packet(hfi, 2, 12)), ErrUnavailable)
		r.rts[lfi].SetDeaf(true)
		r.sendTC(lfi, 3, 12)
		r.run(200 * time.Second)
		require.Equal(t, []uint16{191, 174}, r.out.EventIDs(), "HFI is not a second sick terminal")
	}
}

func TestFDIRDisabledWhileAUnitBoots(t *testing.T) {
	r := newRig(t, watchTM(hfi+1))
	r.do(Configure(hfi, 0, On))
	r.do(Configure(hfi+1, On, FDIREnabled))
	r.do(SetTMCheck(hfi, 10*time.Second, 1))
	r.rts[hfi+1].SetPower(false)
	r.sendTC(hfi, 1, 12)
	r.inject(deadA)
	r.run(29 * time.Second)
	require.Equal(t, []int{1}, r.failed())
	r.rts[hfi+1].SetPower(true)
	p := r.sendTC(hfi, 2, 12)
	r.do(Configure(hfi+1, FDIREnabled, 0))
	r.run(9 * time.Second)
	require.Equal(t, [][]byte{p}, r.taken[hfi+1].Packets)
	require.Equal(t, []uint16{150}, r.out.EventIDs())
	r.run(time.Second)
	require.Equal(t, []uint16{150, 192, 187}, r.out.EventIDs())
}

// After 254 lost packets the count comes round to the last that was taken.
func TestCountNeverCatchesUpWithADeafTerminal(t *testing.T) {
	r := newRig(t)
	r.do(Configure(hfi, 0, FDIREnabled))
	r.do(SetRetries(hfi, 0))
	for n := range 300 {
		r.rts[hfi].SetDeaf(n >= 2)
		r.sendTC(hfi, n, 12)
		r.run(time.Second / 4)
	}
	require.Len(t, r.failed(), 298)
}

func TestREQ0240StatusFlagsFailATransfer(t *testing.T) {
	for _, flag := range []Status{MessageError, Busy, SubsystemFlag, TerminalFlag} {
		for _, c := range []struct {
			failures int
			burst    bool
			lost     uint64
		}{{1, false, 0}, {2, false, 1}, {1, true, 1}} {
			r := newRig(t)
			r.rts[hfi].SetBurst(c.burst)
			r.inject(Fault{Kind: RaisedFlags, RT: hfi, Subaddress: 12, Flags: flag, Messages: c.failures})
			sent := [][]byte{r.sendTM(hfi, 0, 200), r.sendTM(hfi, 1, 200)}
			r.run(time.Second)
			require.Equal(t, sent[c.lost:], r.out.Packets, "%v %+v", flag, c)
			require.Equal(t, Counts{TM: 2 - c.lost, Lost: c.lost}, r.Counts(hfi), "REQ-0230")
			require.Empty(t, r.out.Events)
		}
	}
}

func TestREQ0280SickTM(t *testing.T) {
	r := newRig(t, watchTM(hfi))
	for n := range 2 {
		r.sendTM(hfi, n, 20)
	}
	r.run(90 * time.Second)
	require.Empty(t, r.out.Events, "two packets in 90 s are enough")
	r.sendTM(hfi, 2, 20)
	require.Equal(t, 90*time.Second, r.until(func() bool { return !r.Flags(hfi).Has(WellTM) }), "REQ-0250, REQ-0260")
	require.Equal(t, []uint16{192, 187}, r.out.EventIDs())
	require.Equal(t, pus.Info, r.out.Events[0].Severity)
	require.EqualValues(t, 1, ParseDetail(r.out.Events[0]).Value)

	r.sendTM(hfi, 3, 20)
	r.sendTC(hfi, 0, 12)
	r.run(200 * time.Second)
	require.Len(t, r.out.Events, 2, "reported once")
	require.Equal(t, Counts{TC: 1, TM: 3}, r.Counts(hfi), "it is commanded, but not polled")
	r.do(Configure(hfi, WellTM, 0))
	require.Equal(t, 90*time.Second, r.until(func() bool { return !r.Flags(hfi).Has(WellTM) }), "REQ-0285")
	require.EqualValues(t, 4, r.Counts(hfi).TM)
}

func TestREQ0270CheckIsPerUnit(t *testing.T) {
	for _, silence := range []func(*rig){
		func(r *rig) { r.inject(Fault{Kind: MuteTerminal, RT: lfi}) },
		func(r *rig) { r.inject(Fault{Kind: RaisedFlags, RT: lfi, Flags: SubsystemFlag}) },
		func(r *rig) { r.rts[lfi].SetMute(true) },
	} {
		r := newRig(t, watchTM(hfi))
		r.do(SetTMCheck(lfi, 2*time.Second, 5))
		for n := range 5 {
			r.sendTM(lfi, n, 20)
		}
		silence(r)
		r.run(2 * time.Second)
		require.Equal(t, []uint16{192, 188}, r.out.EventIDs())
		require.Equal(t, 5, r.rts[lfi].Pending())
	}
}

func TestREQ0280Escalation(t *testing.T) {
	for want, rts := range map[Cause][]Address{VitalSickTM: {acc}, SeveralSickTM: {hfi, lfi}} {
		r := newRig(t, watchTM(rts...))
		r.run(100 * time.Second)
		require.Equal(t, []Cause{want}, r.alarms)
		require.Equal(t, append(slices.Repeat([]uint16{192}, len(rts)), 197), r.out.EventIDs())
		r.Reset()
		for _, rt := range rts {
			require.True(t, r.Flags(rt).Has(WellTM), "REQ-0285")
		}
	}
}
