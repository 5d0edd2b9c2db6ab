package mil1553_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	. "github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
)

func (r *rig) offerPing(rt Address) error {
	packet, err := pus.HerschelPlanck().AppendTC(nil, pus.Ping().To(apidOf(rt)))
	require.NoError(r.t, err)
	return r.Receive(packet)
}

func TestAWindowTakesOnlyWhatGoesAtOnce(t *testing.T) {
	r := newRig(t, func(c *Config) { c.Window = 4 * subframe })
	r.run(12 * subframe)
	assert.ErrorIs(t, r.offerPing(acc), pus.ErrFull, "subframe 16 is the fifth from now")
	r.run(subframe)
	require.NoError(t, r.offerPing(acc))
	assert.ErrorIs(t, r.offerPing(acc), pus.ErrFull, "one a unit")
	require.NoError(t, r.offerPing(hfi))
	require.NoError(t, r.offerPing(lfi))
	assert.ErrorIs(t, r.offerPing(sce), pus.ErrFull, "three a subframe")
	r.run(5 * subframe)
	for _, rt := range []Address{acc, hfi, lfi} {
		assert.Len(t, r.taken[rt].Packets, 1)
	}
	require.NoError(t, r.Configure(sce, 0, On))
	assert.ErrorIs(t, r.offerPing(sce), ErrUnavailable)
}

func TestOnFailureIsToldOfEachCommandGivenUp(t *testing.T) {
	var failed []pus.APID
	r := newRig(t, func(c *Config) { c.OnFailure = func(ref pus.Ref, _ error) { failed = append(failed, ref.APID()) } })
	r.inject(Fault{Kind: DeafTerminal, RT: hfi})
	require.NoError(t, r.offerPing(hfi))
	require.NoError(t, r.offerPing(lfi))
	r.run(time.Second)
	assert.Equal(t, []pus.APID{apidOf(hfi)}, failed)
}

func TestUnderPUSCACommandGivenUpIsARoutingFailure(t *testing.T) {
	r := newRig(t, func(c *Config) { c.Packets = pus.PUSC(); c.Packets.Bodies = pus.PUSCBodies() })
	require.NoError(t, r.offerPing(hfi))
	r.Reset()
	require.Len(t, r.out.Reports, 1)
	assert.True(t, r.out.Reports[0].Is(1, 10))
}

// impostor changes the address in one terminal's status words on bus A.
type impostor struct{ *SimBus }

func (b impostor) Transfer(m *Message) {
	if b.SimBus.Transfer(m); m.Side == SideA && m.Command.Address() == hfi && m.Replies > 0 {
		m.Status[0] ^= 1 << 11
	}
}

func TestREQ0010AStatusWordFromAnotherAddressIsAnError(t *testing.T) {
	r := newRig(t, func(c *Config) { c.Bus = impostor{c.Bus.(*SimBus)} })
	r.run(time.Second)
	assert.Equal(t, []uint16{EventUnhealthy}, r.out.EventIDs())
	assert.Equal(t, SideB, r.Side())
}
