package mil1553_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/internal/testenv"
	. "github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
)

// FuzzController gives the same bytes to the handler, the queue and the reader of
// saved state.
func FuzzController(f *testing.F) {
	for _, tc := range settings {
		f.Add(tc.Data)
	}
	f.Add(testenv.Hex(f, context))
	f.Add(packet(hfi, 0, 12))
	f.Fuzz(func(t *testing.T, data []byte) {
		r := newRig(t, hfiOnly)
		before := must(r.MarshalBinary())
		if r.HandleTC(pus.TC{Service: 8, Subtype: 4, Data: data}) != nil {
			require.Equal(t, before, must(r.MarshalBinary()))
		}
		require.NoError(t, r.UnmarshalBinary(must(r.MarshalBinary())))
		if saved := state.Seal("mil1553", 1, data); r.UnmarshalBinary(saved) == nil {
			require.Equal(t, saved, must(r.MarshalBinary()))
		}
		accepted := r.Receive(data) == nil
		r.run(time.Second)
		require.Equal(t, accepted, len(r.taken[hfi].Packets)+len(r.taken[hfi+1].Packets)+len(r.failed()) == 1)
	})
}

// FuzzWords reads the bytes as a line signal, as one message, and as a run of
// messages to a terminal.
func FuzzWords(f *testing.F) {
	f.Add(testenv.Hex(f, "0821 1421 1000 00A0 0800"), true)
	f.Add(testenv.Hex(f, "8163 0001 0002 0003  8362 0103 0101  FC01  8542  8560  8142 010A 1801"), false)
	f.Add(testenv.Hex(f, "1E 5555 555A"), false)
	f.Fuzz(func(t *testing.T, data []byte, rtToRT bool) {
		var words []uint16
		var levels uint64
		for fields := pus.NewFields(data); fields.Len() >= 2; {
			words = append(words, fields.U16())
		}
		for _, b := range data {
			levels = levels<<8 | uint64(b)
		}
		if w, err := ParseManchester(levels); err == nil {
			require.Equal(t, levels, w.Manchester())
		}
		if m, err := ParseMessage(words, rtToRT); err == nil {
			require.Equal(t, words, values(&m))
			require.NotEmpty(t, m.String())
		}
		r := newRig(t, hfiOnly)
		r.sendTM(hfi, 0, 20)
		for len(words) > 0 {
			m := Message{Command: Command(words[0])}
			if words = words[1:]; rtToRT && len(words) > 0 {
				m.Source, words = Command(words[0]), words[1:]
			} else if !m.Command.Transmit() {
				words = words[copy(m.Data[:m.Command.Count()], words):]
			}
			r.bus.Transfer(&m)
		}
		r.run(time.Second / 4)
	})
}

// Whatever fails and whatever ground does, a telecommand arrives at most once and
// in order, or is reported; telemetry arrives once and in order, or is counted;
// and the FDIR comes to rest when the faults stop.
func TestNothingVanishes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := newRig(t)
		units := []Address{acc, hfi, lfi}
		address := func() Address {
			return rapid.SampledFrom(units).Draw(t, "unit") + Address(rapid.IntRange(0, 3).Draw(t, "redundant")/3)
		}
		var faults []Fault
		var accepted []int
		n := 0
		for range 60 {
			switch rapid.IntRange(0, 9).Draw(t, "action") {
			case 0, 1, 2:
				f := Fault{Kind: FaultKind(rapid.IntRange(1, 9).Draw(t, "kind")), Side: Side(rapid.IntRange(0, 2).Draw(t, "side")),
					RT: address(), Word: rapid.IntRange(0, 5).Draw(t, "word"), Messages: rapid.IntRange(0, 3).Draw(t, "messages"),
					Flags:      rapid.SampledFrom([]Status{Busy, TerminalFlag}).Draw(t, "flags"),
					Subaddress: rapid.SampledFrom([]int{0, 0, 10, 11, 27}).Draw(t, "subaddress")}
				r.inject(f)
				faults = append(faults, f)
			case 3, 4, 5:
				if len(faults) > 0 {
					r.bus.Clear(faults[0])
					faults = faults[1:]
				}
			case 6:
				r.do(Configure(address(), 0, rapid.SampledFrom([]Flags{On, WellTC, WellTM, FDIREnabled}).Draw(t, "flag")))
			case 7:
				r.do(Configure(address(), On|Valid|WellTC|WellTM|FDIREnabled, 0))
			case 8:
				r.do(SetHealth(Side(rapid.IntRange(1, 2).Draw(t, "side")), true))
			case 9:
				r.Reset()
			}
			for _, rt := range units {
				if n++; r.Receive(packet(rt, n, 70)) == nil {
					accepted = append(accepted, n)
				}
				_ = r.rts[rt].Receive(packet(rt, n, 70)) // refusals are counted
			}
			r.run(time.Duration(rapid.IntRange(1, 100).Draw(t, "subframes")) * subframe)
		}
		for _, f := range faults {
			r.bus.Clear(f)
		}
		r.run(15 * time.Second)
		events := len(r.out.Events)
		r.run(15 * time.Second)
		require.Len(t, r.out.Events, events)

		numbers := func(packets [][]byte, rt Address) (ns []int) {
			for _, p := range packets {
				if ref := pus.RefOf(p); ref.APID() == apidOf(rt) {
					require.Equal(t, packet(rt, int(ref.Sequence), 70), p)
					require.True(t, len(ns) == 0 || ns[len(ns)-1] < int(ref.Sequence), "twice or out of order")
					ns = append(ns, int(ref.Sequence))
				}
			}
			return ns
		}
		var arrived []int
		for _, rt := range units {
			arrived = slices.Concat(arrived, numbers(r.taken[rt].Packets, rt), numbers(r.taken[rt+1].Packets, rt))
			collected := uint64(len(numbers(r.out.Packets, rt)))
			require.GreaterOrEqual(t, collected+r.Counts(rt).Lost, r.rts[rt].Counts().TM)
		}
		require.Len(t, slices.Compact(slices.Sorted(slices.Values(arrived))), len(arrived))
		require.Equal(t, accepted, slices.Compact(slices.Sorted(slices.Values(append(arrived, r.failed()...)))))
	})
}
