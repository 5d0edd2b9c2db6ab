package store_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/store"
)

// standard has stores of two characters, to keep the vectors short.
func standard() pus.Profile {
	p := pus.PUSC()
	p.Bodies = pus.PUSCBodies()
	p.Bodies.Store = 2
	return p
}

func twoStores(t require.TestingT, p pus.Profile) *rig {
	r := newRig(t, p, store.Definition{Name: "hk", Size: 1000, Channel: 2, Suspended: true}, store.Definition{Name: "b", Size: 50, Bounded: true})
	r.fill(1, 6)
	return r
}

func (r *rig) do(tc pus.TC, err error) {
	require.NoError(r.t, err)
	require.NoError(r.t, r.HandleTC(tc))
}

// hex reads digits in which "@" is the store hk in 16 characters.
func hex(t *testing.T, digits string) []byte {
	return testenv.Hex(t, strings.ReplaceAll(digits, "@", "686B"+strings.Repeat("00", 14)))
}

func TestTelecommandsHaveTheirBytesAndWords(t *testing.T) {
	const s = pus.Second
	kinds := []store.Kind{{APID: 0x20, Service: 3, Subtype: 25}, {APID: 0x20, Service: 3, Subtype: 26}, {APID: 0x30}}
	type c = store.Commands
	for _, v := range []struct {
		build     func(c) (pus.TC, error)
		words     string
		own, pusC string // the subtype, then the body
	}{
		{func(c c) (pus.TC, error) { return c.Enable() }, "start storing in all stores", "01 0000", "01 00"},
		{func(c c) (pus.TC, error) { return c.Disable("hk") }, "stop storing in store hk", "02 0001 @", "02 01 686B"},
		{func(c c) (pus.TC, error) { return c.Select("hk", kinds...) },
			"keep TM(3,25) from 0x020 and TM(3,26) from 0x020 and all packets from 0x030 in store hk",
			"03 @ 0002 0020 0001 0003 0002 0019 001A 0030 0000", "03 686B 02 0020 01 03 02 19 1A 0030 00"},
		{func(c c) (pus.TC, error) { return c.Deselect("hk") }, "stop keeping all packets in store hk", "04 @ 0000", "04 686B 00"},
		{func(c c) (pus.TC, error) { return c.ReportSelection("hk") }, "report the selection of store hk", "05 @", "05 686B"},
		{func(c c) (pus.TC, error) {
			return c.DumpPackets("hk", store.PacketID{}, store.PacketID{APID: 0x20, Count: 7})
		},
			"dump store hk up to packet 0x020 number 7", "07 @ 0002 0020 0007", ""},
		{func(c c) (pus.TC, error) { return c.Dump("hk", s, 2*s) }, "dump store hk from 1.00000 up to 2.00000",
			"09 @ 0001 000000010000 000000020000", "09 01 686B 000000010000 000000020000"},
		{func(c c) (pus.TC, error) { return c.Dump("hk", s, pus.MaxTime) }, "dump store hk from 1.00000",
			"09 @ 0003 000000010000", "09 01 686B 000000010000 FFFFFFFFFFFF"},
		{func(c c) (pus.TC, error) { return c.DeleteThrough("hk", store.PacketID{APID: 0x20, Count: 7}) },
			"delete from store hk up to packet 0x020 number 7", "0A @ 0020 0007", ""},
		{func(c c) (pus.TC, error) { return c.Delete(s) }, "delete from all stores up to 1.00000", "0B 000000010000 0000", "0B 000000010000 00"},
		{func(c c) (pus.TC, error) { return c.ReportCatalogue() }, "report the catalogue of all stores", "0C 0000", "0C 00"},
		{func(c c) (pus.TC, error) { return c.SetStart(s) }, "move the open dump of all stores to 1.00000", "80 000000010000 0000", "0E 000000010000 00"},
		{func(c c) (pus.TC, error) { return c.Resume() }, "resume the open dump of all stores", "81 0000", "0F 00"},
		{func(c c) (pus.TC, error) { return c.Suspend() }, "suspend the open dump of all stores", "82 0000", "10 00"},
		{func(c c) (pus.TC, error) { return c.Abort() }, "abort the span dump of all stores", "83 0000", "11 00"},
		{c.ReportStatus, "report the status of all stores", "84", "12"},
		{c.ReportConfig, "report the configuration of all stores", "88", "16"},
	} {
		for profile, want := range map[pus.Profile]string{pus.HerschelPlanck(): v.own, standard(): v.pusC} {
			tc, err := v.build(c{Profile: profile})
			if want == "" {
				assert.ErrorIs(t, err, pus.ErrSubtype)
				continue
			}
			require.NoError(t, err)
			assert.Equal(t, hex(t, want), append([]byte{tc.Subtype}, tc.Data...), v.words)
			words, _ := twoStores(t, profile).DescribeTC(tc, pus.Names{})
			assert.Equal(t, v.words, words)
		}
	}
}

func TestTelecommandsActUnderBothBodies(t *testing.T) {
	for _, p := range []pus.Profile{pus.HerschelPlanck(), standard()} {
		r, c := twoStores(t, p), store.Commands{Profile: p}
		assert.Empty(t, drain(r.first))
		r.do(c.Dump("hk", 2*pus.Second, pus.MaxTime))
		r.fill(7, 7)
		assert.Equal(t, []uint16{2, 3, 4, 5, 6}, drain(r.first), "it ends where the store did")
		r.do(c.Dump("hk", 0, pus.MaxTime))
		r.do(c.Abort("hk"))
		r.do(c.Resume("hk"))
		assert.Equal(t, []uint16{1, 7}, drain(r.first))
		r.do(c.Disable())
		r.fill(8, 8)
		r.do(c.Enable("hk"))
		r.do(c.Deselect("hk", store.Kind{APID: 0x20, Service: 3, Subtype: 25}))
		r.fill(9, 9)
		r.do(c.Select("hk", store.Kind{Service: 3}))
		r.fill(10, 10)
		r.do(c.Delete(5*pus.Second, "hk"))
		r.do(c.SetStart(0))
		r.do(c.Suspend("b"))
		assert.Equal(t, []uint16{6, 7, 10}, drain(r.first))
		assert.Empty(t, drain(r.Stores()[1]))
	}
}

func TestDumpAndDeleteByPacket(t *testing.T) {
	r, c := twoStores(t, pus.HerschelPlanck()), store.Commands{}
	id := func(n uint16) store.PacketID { return store.PacketID{APID: 0x20, Count: n} }
	r.do(c.DumpPackets("hk", id(3), id(4)))
	assert.Equal(t, []uint16{3, 4}, drain(r.first))
	r.do(c.DeleteThrough("hk", id(4)))
	r.do(c.DumpPackets("hk", store.PacketID{}, store.PacketID{}))
	assert.ErrorIs(t, r.first.DeleteThrough(id(5)), pus.ErrState)
	assert.Equal(t, []uint16{5, 6}, drain(r.first))
	assert.ErrorIs(t, r.first.DumpPackets(id(6), id(5)), pus.ErrNotFound)
}

func TestABadItemStopsTheListOnlyForHerschelAndPlanck(t *testing.T) {
	for p, storing := range map[pus.Profile]bool{pus.HerschelPlanck(): true, standard(): false} {
		r := twoStores(t, p)
		tc, _ := store.Commands{Profile: p}.Disable("hk", "no")
		assert.ErrorIs(t, r.HandleTC(tc), pus.ErrNotFound)
		assert.Equal(t, storing, r.first.Status().Storing)
	}
}

func TestReportsHaveTheirBytes(t *testing.T) {
	r, c := twoStores(t, standard()), store.Commands{Profile: standard()} // packets of 23 bytes
	r.first.SetStart(5 * pus.Second)
	r.do(c.ReportCatalogue("hk"))
	r.do(c.ReportStatus())
	r.do(c.ReportConfig())
	r.do(c.Deselect("hk", store.Kind{APID: 0x30}, store.Kind{APID: 0x20}))
	r.do(c.Select("hk", store.Kind{APID: 0x20, Service: 5, Subtype: 2}))
	r.do(c.ReportSelection("hk"))
	for i, want := range []string{
		"0D 01 686B 000000010000 000000060000 000000050000 0E 05", "13 02 686B 010000 6200 010100",
		"17 02 686B 000003E8 00 02 6200 00000032 01 00", "06 686B 03 0000 00 0020 01 05 01 02 0030 01 00 00",
	} {
		assert.Equal(t, hex(t, want), append([]byte{r.out.Reports[i].Subtype}, r.out.Reports[i].Data...))
	}
	config, err := store.ParseStatus(r.profile, r.out.Reports[2])
	require.NoError(t, err)
	assert.Equal(t, store.Status{Name: "b", Size: 50, Bounded: true}, config[1].Status)
	selected, err := store.ParseSelection(r.profile, r.out.Reports[3])
	require.NoError(t, err)
	assert.Equal(t, store.Selection{Store: "hk", Kinds: []store.Kind{{}, {APID: 0x20, Service: 5, Subtype: 2}}, Nothing: []pus.APID{0x30}}, selected)
}

func TestHerschelAndPlancksCatalogueHasTheCounts(t *testing.T) {
	r := twoStores(t, pus.HerschelPlanck())
	r.do(store.Commands{}.ReportCatalogue("b"))
	got, err := store.ParseStatus(pus.Profile{}, r.out.Reports[0])
	require.NoError(t, err)
	assert.Equal(t, []store.Report{{Full: 80, Lacking: 80, Status: store.Status{
		Name: "b", Packets: 2, Unsent: 2, Oldest: pus.Second, Newest: 2 * pus.Second, Start: pus.Second,
		First: store.PacketID{APID: 0x20, Count: 1}, Last: store.PacketID{APID: 0x20, Count: 2}, Refused: 4, Lost: 4,
	}}}, got)
}

func TestALongSelectionIsReportedWhole(t *testing.T) {
	r := twoStores(t, pus.HerschelPlanck())
	require.NoError(t, r.first.Deselect(store.Kind{Service: 3, Subtype: 25}))
	r.do(store.Commands{}.ReportSelection("hk"))
	var kinds []store.Kind
	for _, tm := range r.out.Reports {
		require.LessOrEqual(t, len(tm.Data), r.profile.MaxTMData())
		part, err := store.ParseSelection(r.profile, tm)
		require.NoError(t, err)
		kinds = append(kinds, part.Kinds...)
	}
	assert.Len(t, kinds, 254+254)
	assert.NotContains(t, kinds, store.Kind{Service: 3, Subtype: 25})
}

func FuzzPackets(f *testing.F) {
	for subtype := range uint8(24) {
		f.Add(true, subtype, []byte("\x01hk\x00\x00\x00\x01\x00\x00\x00\x00\x00\x03\x00\x00"))
		f.Add(true, subtype, []byte("hk\x01\x00\x20\x01\x03\x01\x19"))
		f.Add(false, subtype, append(append([]byte("hk"), make([]byte, 14)...), 0, 0))
	}
	f.Fuzz(func(t *testing.T, pusC bool, subtype uint8, data []byte) {
		r := twoStores(t, map[bool]pus.Profile{false: pus.HerschelPlanck(), true: standard()}[pusC])
		tc, tm := pus.TC{Service: 15, Subtype: subtype, Data: data}, pus.TM{Service: 15, Subtype: subtype, Data: data}
		before, _ := r.MarshalBinary()
		_, described := r.DescribeTC(tc, pus.Names{})
		err := r.HandleTC(tc)
		require.True(t, described || err != nil)
		if after, _ := r.MarshalBinary(); !described || err != nil && !pusC {
			require.Equal(t, before, after)
		}
		_, _ = store.ParseStatus(r.profile, tm)
		_, _ = store.ParseSelection(r.profile, tm)
		_, _ = store.ParseLoss(pus.Event{Extra: data})
	})
}
