package route_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/route"
)

const home, unit = 0x010, 0x480

var profile = pus.HerschelPlanck()

type rig struct {
	*route.Router
	tb                  testing.TB
	reports, home, unit pustest.Recorder
	now                 pus.Time
}

func newRig(tb testing.TB, cfg route.Config) *rig {
	r := &rig{tb: tb}
	cfg.APID, cfg.Reports = home, &r.reports
	var err error
	r.Router, err = route.New(cfg)
	require.NoError(tb, err)
	r.Attach(home, &r.home)
	r.Attach(unit, &r.unit)
	return r
}

func (r *rig) run(seconds int) {
	for range 8 * seconds {
		r.now += pus.Second / 8
		r.Tick(r.now)
	}
}

func (r *rig) send(source pus.Source, apid pus.APID) error {
	tc := pus.Ping().To(apid)
	tc.Source = source
	if source != pus.SourceGround && source != pus.SourceGroundHigh {
		_, err := r.Port(source).Send(tc)
		return err
	}
	packet, err := profile.AppendTC(nil, tc)
	require.NoError(r.tb, err)
	return r.Receive(packet)
}

func (r *rig) decode(from *pustest.Recorder) (tcs []pus.TC) {
	for _, packet := range from.Packets {
		tc, err := profile.DecodeTC(packet)
		require.NoError(r.tb, err)
		tcs = append(tcs, tc)
	}
	return tcs
}

func (r *rig) failures() (codes []pus.FailureCode) {
	for _, tm := range r.reports.Reports {
		if tm.Is(1, 2) {
			v, err := pus.ParseVerification(tm)
			require.NoError(r.tb, err)
			codes = append(codes, v.Code)
		}
	}
	return codes
}

func TestGEF140SixPrioritiesUnderALimitedRate(t *testing.T) {
	r := newRig(t, route.Config{Rate: 1})
	want := []pus.Source{0, 1, 2, 4, 6, 3} // the source codes of MA-002 §10.2.1
	for i := range want {
		require.NoError(t, r.send(want[len(want)-1-i], unit))
	}
	for i, source := range want {
		r.run(1)
		require.Len(t, r.unit.Packets, i+1)
		assert.Equal(t, source, r.decode(&r.unit)[i].Source)
	}
}

func TestIdleTimeIsNotSavedUp(t *testing.T) {
	r := newRig(t, route.Config{Rate: 12})
	r.run(100)
	for range 100 {
		require.NoError(t, r.send(pus.SourceGround, unit))
	}
	r.run(5)
	assert.Len(t, r.unit.Packets, 60)
	assert.Equal(t, 40, r.Pending())
}

func TestCountsRunPerSourceAndAPIDAndWrap(t *testing.T) {
	r := newRig(t, route.Config{})
	for i := range 2050 {
		ref, err := r.Port(pus.SourceProcedure).Send(pus.Ping().To(unit))
		require.NoError(t, err)
		require.Equal(t, pus.Ref{PacketID: 0x1C80, Sequence: 0xD800 | uint16(i%2048)}, ref)
		r.run(1)
	}
	ref, err := r.Port(pus.SourceProcedure).Send(pus.Ping())
	require.NoError(t, err)
	assert.Equal(t, pus.Ref{PacketID: 0x1810, Sequence: 0xD800}, ref, "no APID means home")
	ref, err = r.Port(pus.SourceFDIR).Send(pus.Ping().To(unit))
	require.NoError(t, err)
	assert.Equal(t, uint16(0xC800), ref.Sequence)
}

func TestTimelineKeepsItsCountAndReleasesAreLogged(t *testing.T) {
	r := newRig(t, route.Config{})
	_, err := r.Port(pus.SourceTimeline).Send(pus.TC{APID: unit, Source: 2, Count: 0x123, Service: 17, Subtype: 1})
	require.NoError(t, err)
	require.NoError(t, r.send(pus.SourceGround, unit))
	r.run(1)
	assert.Equal(t, testenv.Hex(t, "1C80 D123 0005 00110100"), r.unit.Packets[0][:10])
	assert.Equal(t, []pus.TM{{Service: 1, Subtype: 9, Data: r.unit.Packets[0]}}, r.reports.Reports)
}

func TestABusyDestinationHoldsOnlyItsOwnCommands(t *testing.T) {
	r := newRig(t, route.Config{MaxQueued: 3})
	r.unit.Refuse = pus.ErrFull
	for _, apid := range []pus.APID{unit, unit, home} {
		require.NoError(t, r.send(pus.SourceProcedure, apid))
	}
	require.ErrorIs(t, r.send(pus.SourceProcedure, unit), pus.ErrFull)
	r.run(1)
	assert.Len(t, r.home.Packets, 1)
	r.unit.Refuse = nil
	require.NoError(t, r.send(pus.SourceProcedure, unit))
	r.run(1)
	require.Len(t, r.unit.Packets, 3)
	for i, tc := range r.decode(&r.unit) {
		assert.Equal(t, uint16(i), tc.Count, "a refused command takes no count")
	}
	assert.Empty(t, r.failures())
}

func TestNoCommandVanishes(t *testing.T) {
	r := newRig(t, route.Config{})
	r.unit.Refuse = pus.ErrState
	require.NoError(t, r.Receive([]byte{0x18}))
	require.NoError(t, r.send(pus.SourceGround, 0x123))
	require.NoError(t, r.send(pus.SourceGround, unit))
	r.run(1)
	require.NoError(t, r.send(pus.SourceGround, home))
	r.Reset()
	r.run(1)
	assert.Equal(t, []pus.FailureCode{1, 0, pus.CodeState, pus.CodeUnreachable}, r.failures())
	assert.Empty(t, r.home.Packets)
}

func TestDamagedPacketsAreForTheirDestinationToRefuse(t *testing.T) {
	r := newRig(t, route.Config{})
	packet := testenv.Hex(t, "1C80 E000 0005 00110100 DEAD")
	require.NoError(t, r.Receive(packet))
	r.run(1)
	assert.Equal(t, [][]byte{packet}, r.unit.Packets)
}

func TestGEF146RoutingIsSwitchedPerAPIDAndSource(t *testing.T) {
	r := newRig(t, route.Config{})
	path := route.Path{APID: unit, Source: pus.SourceGround}
	assert.Equal(t, testenv.Hex(t, "0A05 0000 0480 0004 0000"), route.Disable(path).Data)
	require.NoError(t, r.HandleTC(route.Disable(path)))
	require.NoError(t, r.send(pus.SourceGround, unit))
	require.NoError(t, r.send(pus.SourceGroundHigh, unit))
	require.NoError(t, r.send(pus.SourceGround, home))
	r.run(1)
	assert.Equal(t, []pus.FailureCode{pus.CodeUnreachable}, r.failures())
	assert.Len(t, r.unit.Packets, 1)
	assert.Len(t, r.home.Packets, 1)
	require.NoError(t, r.HandleTC(route.Enable(path)))
	assert.True(t, r.Enabled(path))

	for _, bad := range []pus.TC{
		route.Disable(route.Path{APID: home, Source: pus.SourceGroundHigh}),
		route.Disable(route.Path{APID: 0x123}),
		route.Disable(route.Path{APID: unit, Source: 8}),
		pus.Function(10, 5, unit, 4, 2),
		pus.Function(10, 5, unit, 4),
	} {
		assert.ErrorIs(t, r.HandleTC(bad), pus.ErrData)
	}
	assert.True(t, r.Enabled(path))
}

func TestACommandMayResetTheRouter(t *testing.T) {
	r := newRig(t, route.Config{})
	r.Attach(home, pus.ReceiverFunc(func([]byte) error { r.Reset(); return nil }))
	require.NoError(t, r.send(pus.SourceGround, home))
	require.NoError(t, r.send(pus.SourceGround, unit))
	r.run(1)
	assert.Equal(t, []pus.FailureCode{pus.CodeUnreachable}, r.failures())
	assert.Zero(t, r.Pending())
}

func TestBadConfig(t *testing.T) {
	reports := &pustest.Recorder{}
	for _, cfg := range []route.Config{{}, {Reports: reports, Rate: -1}, {Reports: reports, MaxQueued: -1}, {Reports: reports, APID: 0x7FF}} {
		_, err := route.New(cfg)
		assert.ErrorIs(t, err, pus.ErrConfig)
	}
}

func FuzzRouter(f *testing.F) {
	f.Add(testenv.Hex(f, "1C80 E000 0005 00110100 DEAD"), testenv.Hex(f, "0A05 0000 0480 0004 0000"))
	f.Fuzz(func(t *testing.T, packet, data []byte) {
		r := newRig(t, route.Config{})
		_ = r.HandleTC(pus.TC{Service: 8, Subtype: 4, Data: data})
		require.NoError(t, r.Receive(packet))
		r.run(1)
		require.Equal(t, 1, len(r.failures())+len(r.home.Packets)+len(r.unit.Packets), "delivered or refused, once")
	})
}

func TestTheFunctionNumberIsConfiguration(t *testing.T) {
	r, path := newRig(t, route.Config{Function: 0x2A}), route.Path{APID: unit, Source: pus.SourceGround}
	assert.ErrorIs(t, r.HandleTC(route.Disable(path)), pus.ErrData)
	assert.True(t, r.Enabled(path))
	off := r.Commands().Disable(path)
	assert.Equal(t, []byte{0x2A, 5, 0, 0, 0x04, 0x80, 0, 4, 0, 0}, off.Data)
	require.NoError(t, r.HandleTC(off))
	assert.False(t, r.Enabled(path))
	_, known := r.DescribeTC(off, pus.Names{})
	assert.True(t, known)
	require.NoError(t, r.HandleTC(r.Commands().Enable(path)))
	assert.True(t, r.Enabled(path))
}
