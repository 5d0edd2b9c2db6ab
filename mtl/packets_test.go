package mtl_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/pus"
)

// A connection test to SPIRE, from the timeline, with count 7.
const pingHex = "1D00 D007 0005 00110100 B600"

var pingEntry = mtl.Entry{At: 100 * second, Subschedule: 300, Ref: pus.Ref{PacketID: 0x1D00, Sequence: 0xD007}}

func layouts(t testing.TB) []struct {
	tc      pus.TC
	subtype uint8
	hex     string
} {
	insert, err := mtl.Insert(pus.Profile{}, 100*second, 300, numbered(pus.Ping().To(spire), 7))
	require.NoError(t, err)
	const series, span = "012C 0500 000000640000 D007 0001", "000000010000 000000020000"
	return []struct {
		tc      pus.TC
		subtype uint8
		hex     string
	}{
		{mtl.Start(), 1, "0001 0000 0000"},
		{mtl.Enable(mtl.Selection{APIDs: []pus.APID{pacs}}), 1, "0000 0001 0480"},
		{mtl.DisableSubschedules(370, 100), 2, "0002 0172 0064 0000"},
		{mtl.Clear(), 3, ""},
		{insert, 4, "000000640000 012C" + pingHex},
		{mtl.Delete(pingEntry, 1), 5, series},
		{mtl.DeleteBetween(second, 2*second), 6, span},
		{mtl.ReportList(pingEntry, 1), 9, series},
		{mtl.ReportListBetween(second, 2*second), 11, span},
		{mtl.ReportSummary(pingEntry, 1), 12, series},
		{mtl.ReportSummaryBetween(second, 2*second), 14, span},
		{mtl.ReportStatus(), 18, ""},
	}
}

func TestGEF001CommandLayouts(t *testing.T) {
	for _, c := range layouts(t) {
		assert.True(t, c.tc.Is(11, c.subtype), c.tc)
		assert.Equal(t, testenv.Hex(t, c.hex), append([]byte{}, c.tc.Data...), c.tc)
		r := newRig(t, mtl.Config{})
		r.add(7, 100*second, 300, spire)
		r.do(c.tc)
	}
}

func TestReportLayouts(t *testing.T) {
	r := newRig(t, mtl.Config{})
	r.add(7, 100*second, 300, spire)
	r.do(mtl.EnableSubschedules(300), mtl.Disable(mtl.Selection{APIDs: []pus.APID{pacs}}),
		mtl.ReportList(pingEntry, 1), mtl.ReportSummary(pingEntry, 1), mtl.ReportListBetween(0, 1), mtl.ReportStatus())
	assert.Equal(t, []pus.TM{
		{Service: 11, Subtype: 10, Data: testenv.Hex(t, "0001 000000640000 012C 1D00D007 000C"+pingHex)},
		{Service: 11, Subtype: 13, Data: testenv.Hex(t, "0001 000000640000 012C 1D00D007")},
		{Service: 11, Subtype: 10, Data: testenv.Hex(t, "0000")},
		{Service: 11, Subtype: 19, Data: testenv.Hex(t, "0001 00000001 0002 0000 0480 0000 012C FFFF 0001")},
	}, r.out.Reports)
	summary, err := mtl.ParseList(r.out.Reports[1])
	require.NoError(t, err)
	assert.Equal(t, []mtl.Entry{pingEntry}, summary)
}

// reported asks for the whole timeline and joins up the packets.
func (r *rig) reported() (entries []mtl.Entry, status mtl.Status) {
	r.out.Reports, entries = nil, []mtl.Entry{}
	r.do(mtl.ReportListBetween(0, pus.MaxTime), mtl.ReportStatus())
	for _, tm := range r.out.Reports {
		require.LessOrEqual(r.t, len(tm.Data), 1006)
		if part, err := mtl.ParseList(tm); err == nil {
			entries = append(entries, part...)
			continue
		}
		part, err := mtl.ParseStatus(tm)
		require.NoError(r.t, err)
		part.Rules = append(status.Rules, part.Rules...)
		status = part
	}
	return entries, status
}

func TestLongReportsAreSplit(t *testing.T) {
	r := newRig(t, mtl.Config{})
	for i := range uint16(200) {
		r.add(i, pus.Time(i%7), 1, spire)
		r.do(mtl.EnableSubschedules(300 + i))
	}
	entries, status := r.reported()
	assert.Len(t, r.out.Reports, 6+2) // 38 commands or 166 rules a packet
	assert.Equal(t, r.Entries(), entries)
	assert.Equal(t, r.Status(), status)
}

func TestDeletion(t *testing.T) {
	r := newRig(t, mtl.Config{})
	r.add(8, 9, 1, spire)
	r.add(1, 1, 1, spire)
	r.add(2, 1, 1, spire)
	r.add(3, 1, 2, spire)
	r.add(4, 2, 1, pacs)
	r.add(5, 3, 1, spire)
	r.add(6, 3, 1, spire)
	r.add(7, 4, 1, spire)
	r.do(mtl.Delete(r.Entries()[1], 2), mtl.DeleteBetween(4, 8))
	r.Tick(9)
	assert.Equal(t, []uint16{1, 3, 4, 6, 8}, r.sent())

	r.add(9, 9, 1, spire)
	r.do(mtl.DisableSubschedules(1), mtl.Clear())
	assert.Equal(t, mtl.Status{}, r.Status())
}

func TestTheLongestCommandIs228Bytes(t *testing.T) {
	r := newRig(t, mtl.Config{})
	assert.NoError(t, r.Insert(0, 4095, pus.TC{Data: make([]byte, 216)}))
	assert.ErrorIs(t, r.Insert(0, 4095, pus.TC{Data: make([]byte, 218)}), pus.ErrData)
	assert.ErrorIs(t, r.Insert(pus.MaxTime+1, 1, pus.Ping()), pus.ErrData)
}

func TestARefusedCommandChangesNothing(t *testing.T) {
	r := newRig(t, mtl.Config{MaxCommands: 1, MaxRules: 2})
	r.add(7, 100*second, 300, spire)
	r.do(mtl.EnableSubschedules(400))
	before, _ := r.MarshalBinary()
	revision := r.Revision()
	for _, c := range []struct {
		subtype uint8
		data    string
		want    pus.FailureCode
	}{
		{2, "0003 0000 0001 1000 0000", pus.CodeData},
		{2, "0001 0001 0001 0800", pus.CodeData},
		{2, "0002 0001 0000", pus.CodeData},
		{2, "0002 0001 0002 0000", pus.CodeFull},
		{2, "0002 0001 0002 0002 0001 0002", pus.CodeFull},
		{3, "0000", pus.CodeData},
		{4, "000000640000 0001" + pingHex, pus.CodeFull},
		{4, "000000640000 0000" + pingHex, pus.CodeData},
		{4, "000000640000 1000" + pingHex, pus.CodeData},
		{4, "000000640000 0001 1D00 D007 0005 00110100 0000", pus.CodeData},
		{4, "000000640000 0001 1810 C000 0005 00110100 037E", pus.CodeData}, // from ground
		{4, "0000", pus.CodeData},
		{5, "012C 0500 000000640000 D007 0002", pus.CodeNotFound},
		{5, "012C 0500 000000640000 D008 0001", pus.CodeNotFound},
		{5, "012C 0500 000000640000 D007 0000", pus.CodeData},
		{5, "012C 0D00 000000640000 D007 0001", pus.CodeData},
		{6, "000000650000 000000000000", pus.CodeData},
		{7, "", pus.CodeSubtype},
	} {
		err := r.HandleTC(pus.TC{Service: 11, Subtype: c.subtype, Data: testenv.Hex(t, c.data)})
		assert.Equal(t, c.want, pus.CodeOf(err), "%v: %v", c, err)
	}
	assert.ErrorIs(t, r.HandleTC(pus.Ping()), pus.ErrService)
	after, _ := r.MarshalBinary()
	assert.Equal(t, before, after)
	assert.Equal(t, revision, r.Revision())
	assert.True(t, r.Running())
}

func TestBadConfig(t *testing.T) {
	out := new(pustest.Recorder)
	for _, cfg := range []mtl.Config{
		{Commands: out},
		{Commands: out, Reports: out, APID: 0x7FF},
		{Commands: out, Reports: out, MaxPerTick: -1},
		{Commands: out, Reports: out, Profile: pus.Profile{CRC: true}},
	} {
		_, err := mtl.New(cfg)
		assert.ErrorIs(t, err, pus.ErrConfig)
	}
}

func TestGEF080SavedStateVersion1(t *testing.T) {
	sample, err := os.ReadFile("testdata/timeline.v1")
	require.NoError(t, err)
	r := newRig(t, mtl.Config{})
	r.add(1, 0, 1, acms)
	require.NoError(t, r.UnmarshalBinary(sample))
	assert.ErrorIs(t, r.UnmarshalBinary(sample[:len(sample)-1]), pus.ErrCorrupt)
	want := pingEntry
	want.Packet = testenv.Hex(t, pingHex)
	assert.Equal(t, []mtl.Entry{want}, r.Entries())
	assert.Equal(t, mtl.Status{Stored: 1, Rules: []mtl.Rule{{APID: pacs}}}, r.Status())
	saved, _ := r.MarshalBinary()
	assert.Equal(t, sample, saved)
}

// FuzzPackets gives the same bytes to the handler, the parsers and the reader of
// saved state, and then lets the timeline run out.
func FuzzPackets(f *testing.F) {
	for _, c := range layouts(f) {
		f.Add(c.subtype, c.tc.Data)
	}
	f.Add(uint8(0), testenv.Hex(f, "00000001 012C FFFF 0001 000000640000 012C 1D00D007 000C"+pingHex+"0000"))
	f.Fuzz(func(t *testing.T, subtype uint8, data []byte) {
		tm := pus.TM{Service: 11, Subtype: subtype, Data: data}
		_, _ = mtl.ParseList(tm)
		_, _ = mtl.ParseStatus(tm)
		_, _ = mtl.ParseNotice(pus.Event{Extra: data})

		r := newRig(t, mtl.Config{})
		r.add(7, 100*second, 300, spire)
		entries, status := r.Entries(), r.Status()
		refused := r.HandleTC(pus.TC{Service: 11, Subtype: subtype, Data: data}) != nil
		if r.UnmarshalBinary(state.Seal("mtl", 1, data)) != nil && refused {
			require.Equal(t, entries, r.Entries())
			require.Equal(t, status, r.Status())
		}
		entries, status = r.reported()
		saved, _ := r.MarshalBinary()
		require.NoError(t, r.UnmarshalBinary(saved))
		require.Equal(t, entries, r.Entries())
		require.Equal(t, status.Rules, r.Status().Rules)
		r.Start()
		r.Tick(pus.MaxTime)
	})
}
