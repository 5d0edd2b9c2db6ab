package mil1553_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/internal/testenv"
	. "github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
)

func TestMain(m *testing.M) { testenv.Main(m) }

const (
	acc Address = 1
	hfi Address = 16
	lfi Address = 18
	sce Address = 20

	subframe = time.Second / 64
	epoch    = 2_000_000_000 * pus.Second
)

// apidOf gives each pair of addresses an APID.
func apidOf(rt Address) pus.APID { return 0x400 + pus.APID(rt) }

// planck has the event IDs of TN-1072. The telemetry check is off, unless a test
// is about it.
func planck() []Unit {
	unit := func(name string, rt Address, invalid, sickTC, sickTM uint16) Unit {
		return Unit{Name: name, Addresses: []Address{rt, rt + 1}, APIDs: []pus.APID{apidOf(rt)}, Vital: rt == acc,
			TMExpected: -1, Events: UnitEvents{Invalid: invalid, SickTC: sickTC, SickTM: sickTM}}
	}
	return []Unit{unit("ACC", acc, 0, 0, 0), unit("HFI", hfi, 154, 173, 187), unit("LFI", lfi, 155, 174, 188), unit("SCE", sce, 156, 175, 189)}
}

// rig is a controller and a powered terminal at each address, with everything
// that they send recorded.
type rig struct {
	*Controller
	t       require.TestingT
	cfg     Config
	bus     SimBus
	rts     map[Address]*Terminal
	taken   map[Address]*pustest.Recorder
	out     pustest.Recorder
	alarms  []Cause
	traffic []Message
	next    pus.Time // start of the next subframe
}

func newRig(t require.TestingT, edits ...func(*Config)) *rig {
	r := &rig{t: t, rts: map[Address]*Terminal{}, taken: map[Address]*pustest.Recorder{}, next: epoch}
	r.cfg = Config{Bus: &r.bus, Units: planck(), Out: &r.out, Reports: &r.out,
		OnAlarm: func(c Cause) { r.alarms = append(r.alarms, c) }}
	for _, edit := range edits {
		edit(&r.cfg)
	}
	var err error
	for _, u := range r.cfg.Units {
		for _, rt := range u.Addresses {
			r.taken[rt] = new(pustest.Recorder)
			r.rts[rt], err = NewTerminal(TerminalConfig{Out: r.taken[rt]})
			require.NoError(t, err)
			require.NoError(t, r.bus.Attach(rt, r.rts[rt]))
		}
	}
	r.Controller, err = New(r.cfg)
	require.NoError(t, err)
	return r
}

func (r *rig) record() *rig {
	r.traffic = nil
	r.bus.Tap(MonitorFunc(func(m *Message) { r.traffic = append(r.traffic, *m) }))
	return r
}

func (r *rig) run(d time.Duration) {
	for range d / subframe {
		r.Tick(r.next)
		r.next += pus.Second / 64
	}
}

// until runs to the end of the first subframe after which done holds.
func (r *rig) until(done func() bool) time.Duration {
	for d := time.Duration(0); d < 300*time.Second; d += subframe {
		if done() {
			return d
		}
		r.run(subframe)
	}
	require.Fail(r.t, "it never happened")
	return 0
}

func (r *rig) inject(faults ...Fault) {
	for _, f := range faults {
		require.NoError(r.t, r.bus.Inject(f))
	}
}

func (r *rig) do(tc pus.TC) { require.NoError(r.t, r.HandleTC(tc)) }

func (r *rig) sendTC(rt Address, n, size int) []byte {
	p := packet(rt, n, size)
	require.NoError(r.t, r.Receive(p))
	return p
}

func (r *rig) sendTM(rt Address, n, size int) []byte {
	p := packet(rt, n, size)
	require.NoError(r.t, r.rts[rt].Receive(p))
	return p
}

// seen returns the recorded messages with this address, direction and subaddress.
func (r *rig) seen(rt Address, direction rune, sa int) []Message {
	return slices.DeleteFunc(slices.Clone(r.traffic), func(m Message) bool {
		return m.Command.Address() != rt || m.Command.Transmit() != (direction == 'T') || m.Command.Subaddress() != sa
	})
}

// failed returns the sequence counts of the telecommands reported in TM(1,8).
func (r *rig) failed() (counts []int) {
	for _, tm := range r.out.Reports {
		v, err := pus.ParseVerification(tm)
		require.NoError(r.t, err)
		require.Equal(r.t, pus.Failed, v.Stage)
		require.Equal(r.t, pus.CodeUnreachable, v.Code)
		counts = append(counts, int(v.Ref.Sequence))
	}
	return counts
}

// packet makes packet number n, with a true length field.
func packet(rt Address, n, size int) []byte {
	p := pus.AppendWords(make([]byte, 0, size), uint16(apidOf(rt)), uint16(n), uint16(size-7))
	for len(p) < size {
		p = append(p, byte(len(p)*7+n))
	}
	return p
}

// subframeOf counts from 1, as the documents do, and on past the first frame.
func subframeOf(m Message) int { return int((m.Time-epoch.Sub(0))/subframe) + 1 }
