package eat_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
)

var (
	nominal   = eat.Key{APID: 0x500, Event: 0xC000}
	redundant = eat.Key{APID: 0x501, Event: 0xC000}
	ping      = pus.Ping().To(0x010)
)

const pingHex = "1810 C000 0005 00110100 037E"

func newTable(t testing.TB, cfg eat.Config) (*eat.Table, *pustest.Recorder) {
	out := new(pustest.Recorder)
	cfg.Commands, cfg.Reports = out, out
	table, err := eat.New(cfg)
	require.NoError(t, err)
	return table, out
}

func both() eat.Config {
	return eat.Config{Entries: []eat.Entry{
		{Key: redundant, Action: ping.To(2)}, {Key: nominal, Action: ping.To(1)},
	}}
}

func report(key eat.Key, params uint64) pus.TM {
	return pus.TM{APID: key.APID, Service: 5, Subtype: 2, Data: pus.Event{ID: key.Event, Params: params}.Append(nil)}
}

func targets(out *pustest.Recorder) (apids []pus.APID) {
	for _, tc := range out.Commands {
		apids = append(apids, tc.APID)
	}
	return apids
}

func TestOnlyTheRightEventActsAndOnlyAtTheTick(t *testing.T) {
	table, out := newTable(t, both())
	table.Observe(report(eat.Key{APID: 0x502, Event: 0xC000}, 0))
	table.Observe(report(eat.Key{APID: 0x500, Event: 0xC001}, 0))
	table.Observe(pus.TM{APID: 0x500, Service: 3, Subtype: 25, Data: []byte{0xC0, 0}})
	table.Observe(report(redundant, 0))
	table.Observe(pus.TM{APID: 0x500, Service: 5, Subtype: 3, Data: []byte{0xC0, 0}}) // a bare PUS-C event
	assert.Empty(t, out.Commands)
	table.Tick(0)
	table.Tick(1)
	assert.Equal(t, []pus.APID{2, 1}, targets(out))
}

// TN-1072 §3.1.1 and §3.1.2.1: 01b acts in AFO only, 11b in both.
func TestHandlingFollowsAutonomy(t *testing.T) {
	for bits, want := range map[string][2]int{"00": {0, 0}, "01": {1, 0}, "02": {0, 1}, "03": {1, 1}} {
		for i, mode := range []eat.Autonomy{eat.AFO, eat.AFS} {
			table, out := newTable(t, eat.Config{})
			require.NoError(t, table.HandleTC(pus.TC{Service: 19, Subtype: 1, Data: testenv.Hex(t, "0500 C000"+bits+"00"+pingHex)}))
			require.NoError(t, table.Enable(nominal))
			require.NoError(t, table.SetAutonomy(mode))
			require.ErrorIs(t, table.SetAutonomy(0), pus.ErrData)
			table.Observe(report(nominal, 0))
			table.Tick(0)
			assert.Len(t, out.Commands, want[i], "handling %s in mode %d", bits, table.Autonomy())
		}
	}
}

func TestGEF097ActionsAreDisabledAndEnabledByCommand(t *testing.T) {
	table, out := newTable(t, both())
	require.NoError(t, table.HandleTC(eat.Disable(nominal)))
	table.Observe(report(nominal, 0))
	table.Observe(report(redundant, 0))
	require.NoError(t, table.HandleTC(eat.Enable(nominal)))
	table.Observe(report(nominal, 0))
	table.Tick(0)
	assert.Equal(t, []pus.APID{2, 1}, targets(out))
}

func TestParamsReplaceTheEndOfTheAction(t *testing.T) {
	start := pus.TC{Service: 18, Subtype: 3, Data: testenv.Hex(t, "1107 0000 0001 0001 0000000000000000")}
	table, out := newTable(t, eat.Config{Entries: []eat.Entry{{Key: nominal, Action: start, PassParams: true}}})
	table.Observe(report(nominal, 0x0102030405060708))
	table.Observe(report(nominal, 9))
	table.Tick(0)
	assert.Equal(t, testenv.Hex(t, "1107 0000 0001 0001 0102030405060708"), out.Commands[0].Data)
	assert.Equal(t, testenv.Hex(t, "1107 0000 0001 0001 0000000000000009"), out.Commands[1].Data)
	e, _ := table.Entry(nominal)
	assert.Equal(t, start, e.Action)
}

func TestActionsWaitInOrderAndNoneIsLostSilently(t *testing.T) {
	cfg := both()
	cfg.MaxQueued = 2
	table, out := newTable(t, cfg)
	out.Refuse = pus.ErrFull
	for _, key := range []eat.Key{redundant, nominal, redundant, nominal} {
		table.Observe(report(key, 0))
	}
	table.Tick(0)
	out.Refuse = nil
	table.Tick(1)
	assert.Equal(t, []pus.APID{2, 1}, targets(out))

	out.Refuse = pus.ErrUnreachable
	table.Observe(report(nominal, 0))
	table.Tick(2)
	assert.Equal(t, []pus.Event{
		{Severity: pus.Alarm, ID: 0x121, Params: 0x0501_C000_00000002},
		{Severity: pus.Alarm, ID: 0x120, Params: 0x0500_C000_00000084},
	}, out.Events)

	out.Refuse = nil
	table.Observe(report(nominal, 0))
	table.Reset()
	table.Tick(3)
	assert.Len(t, out.Commands, 2)
	assert.EqualValues(t, 4, table.Dropped())
	assert.Equal(t, []pus.Event{{Severity: pus.Alarm, ID: 0x120, Params: 0x0500_C000_00000084}}, out.Events[2:], "lost in the reset")
	assert.Len(t, table.Entries(), 2)
}

func TestAnActionThatCausesItsOwnEventCannotSpin(t *testing.T) {
	var table *eat.Table
	sent := 0
	cfg := both()
	cfg.Reports = new(pustest.Recorder)
	cfg.Commands = pus.CommanderFunc(func(pus.TC) (pus.Ref, error) {
		sent++
		table.Observe(report(nominal, 0))
		return pus.Ref{}, nil
	})
	table, err := eat.New(cfg)
	require.NoError(t, err)
	table.Observe(report(nominal, 0))
	table.Tick(0)
	table.Tick(1)
	assert.Equal(t, 2, sent)
}

func TestLayouts(t *testing.T) {
	assert.Equal(t, pus.TC{Service: 19, Subtype: 5, Data: testenv.Hex(t, "0002 0500 C000 0501 C000")}, eat.Disable(nominal, redundant))
	assert.Equal(t, []uint8{2, 3, 4, 6}, []uint8{eat.Delete().Subtype, eat.Clear().Subtype, eat.Enable().Subtype, eat.ReportList().Subtype})
	add, err := eat.Add(pus.Profile{}, eat.Entry{Key: nominal, Action: ping, Handling: eat.AFOOnly})
	require.NoError(t, err)
	assert.Equal(t, pus.TC{Service: 19, Subtype: 1, Data: testenv.Hex(t, "0500 C000 01 00"+pingHex)}, add)

	table, out := newTable(t, eat.Config{})
	for _, tc := range []pus.TC{eat.ReportList(), add, add, eat.ReportList()} {
		require.NoError(t, table.HandleTC(tc))
	}
	assert.Equal(t, []pus.TM{
		{Service: 19, Subtype: 7, Data: testenv.Hex(t, "0000 0000")},
		{Service: 19, Subtype: 7, Data: testenv.Hex(t, "0001 0001 0000 0500 C000 01 00"+pingHex)},
	}, out.Reports)
	listing, err := eat.ParseList(pus.Profile{}, out.Reports[1])
	require.NoError(t, err)
	assert.Equal(t, eat.List{Index: 1, Total: 1, Entry: table.Entries()[0]}, listing)
	assert.True(t, listing.Entry.Disabled)

	_, err = eat.Add(pus.Profile{}, eat.Entry{Action: pus.TC{Data: make([]byte, 220)}})
	assert.ErrorIs(t, err, pus.ErrData)
}

func TestDeleteAndClear(t *testing.T) {
	table, _ := newTable(t, both())
	require.NoError(t, table.HandleTC(eat.Delete(nominal, nominal)))
	assert.Equal(t, []eat.Entry{{Key: redundant, Action: ping.To(2)}}, table.Entries())
	before := table.Revision()
	require.NoError(t, table.HandleTC(eat.Clear()))
	assert.Empty(t, table.Entries())
	assert.Greater(t, table.Revision(), before)
}

func TestARefusedCommandChangesNothing(t *testing.T) {
	cfg := both()
	cfg.MaxEntries = 2
	table, _ := newTable(t, cfg)
	before, revision := table.Entries(), table.Revision()
	for _, c := range []struct {
		subtype uint8
		data    string
		want    pus.FailureCode
	}{
		{5, "0002 0500C000 0500C001", pus.CodeNotFound},
		{2, "0002 0500C000 0500C001", pus.CodeNotFound},
		{5, "0002 0500C000", pus.CodeData},
		{5, "0001 0500C000 0000", pus.CodeData},
		{3, "0000", pus.CodeData},
		{7, "", pus.CodeSubtype},
		{1, "0500C000 0300" + pingHex, pus.CodeState},
		{1, "0500C001 0300" + pingHex, pus.CodeFull},
		{1, "0500C001 0400" + pingHex, pus.CodeData},
		{1, "0500C001 0302" + pingHex, pus.CodeData},
		{1, "0500C001 0301" + pingHex, pus.CodeData},
		{1, "0800C001 0300" + pingHex, pus.CodeData},
		{1, "0500C001 0300 1810C0000005001101000000", pus.CodeData},
	} {
		err := table.HandleTC(pus.TC{Service: 19, Subtype: c.subtype, Data: testenv.Hex(t, c.data)})
		assert.Equal(t, c.want, pus.CodeOf(err), "%v: %v", c, err)
	}
	assert.ErrorIs(t, table.HandleTC(ping), pus.ErrService)
	assert.Equal(t, before, table.Entries())
	assert.Equal(t, revision, table.Revision())
}

func TestBadConfig(t *testing.T) {
	out := new(pustest.Recorder)
	for _, cfg := range []eat.Config{
		{Reports: out},
		{Commands: out, Reports: out, MaxEntries: 1 << 16},
		{Commands: out, Reports: out, MaxQueued: -1},
		{Commands: out, Reports: out, Autonomy: 3},
		{Commands: out, Reports: out, Entries: []eat.Entry{{Disabled: true}, {}}},
		{Commands: out, Reports: out, Entries: []eat.Entry{{Action: pus.TC{Data: []byte{1}}}}},
	} {
		_, err := eat.New(cfg)
		assert.ErrorIs(t, err, pus.ErrConfig)
	}
}

func TestSavedStateVersion1(t *testing.T) {
	sample, err := os.ReadFile("testdata/table.v1")
	require.NoError(t, err)
	table, _ := newTable(t, both())
	require.NoError(t, table.UnmarshalBinary(sample))
	assert.ErrorIs(t, table.UnmarshalBinary(sample[1:]), pus.ErrCorrupt)
	action := ping
	action.Data = []byte{}
	assert.Equal(t, []eat.Entry{
		{Key: nominal, Action: action, Handling: eat.AFOOnly}, {Key: redundant, Action: action, Disabled: true},
	}, table.Entries())
	saved, _ := table.MarshalBinary()
	assert.Equal(t, sample, saved)
}

func TestIdleWorkAllocatesNothing(t *testing.T) {
	table, _ := newTable(t, both())
	other := report(eat.Key{APID: 1}, 0)
	assert.Zero(t, testing.AllocsPerRun(10, func() { table.Observe(other); table.Tick(0) }))
}

// FuzzPackets gives the same bytes to the handler, the parser and the reader of
// saved state.
func FuzzPackets(f *testing.F) {
	f.Add(uint8(1), testenv.Hex(f, "0500 C001 01 00"+pingHex))
	f.Add(uint8(5), eat.Disable(nominal).Data)
	f.Add(uint8(7), testenv.Hex(f, "0001 0001 0000 0500 C000 01 00"+pingHex))
	f.Add(uint8(0), testenv.Hex(f, "0001 00000014 0000 0500 C000 01 00"+pingHex))
	f.Fuzz(func(t *testing.T, subtype uint8, data []byte) {
		_, _ = eat.ParseList(pus.Profile{}, pus.TM{Service: 19, Subtype: subtype, Data: data})
		table, out := newTable(t, both())
		before := table.Entries()
		refused := table.HandleTC(pus.TC{Service: 19, Subtype: subtype, Data: data}) != nil
		if table.UnmarshalBinary(state.Seal("eat", 1, data)) != nil && refused {
			require.Equal(t, before, table.Entries())
		}
		saved, _ := table.MarshalBinary()
		require.NoError(t, table.UnmarshalBinary(saved))
		out.Reports = nil
		require.NoError(t, table.HandleTC(eat.ReportList()))
		for i, e := range table.Entries() {
			listing, err := eat.ParseList(pus.Profile{}, out.Reports[i])
			require.NoError(t, err)
			require.Equal(t, e, listing.Entry)
		}
	})
}
