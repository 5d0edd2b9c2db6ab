package eat_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/pus"
)

// peerPing is TC(17,1) to APID 1 with count 22, from the documentation of spacepackets.
const peerPing = "1801c01600062f11010000ab62"

var overheated = eat.Key{APID: 0x20, Event: 7}

func rigged(t *testing.T, p pus.Profile, entries ...eat.Entry) (*pustest.Rig, *eat.Table, *pustest.Recorder) {
	r, out := pustest.NewRig(t, p), new(pustest.Recorder)
	table := pustest.Must(eat.New(eat.Config{Profile: p, Commands: out, Reports: r.App, Entries: entries}))
	r.HandleService(eat.Service, table)
	return r, table, out
}

func acts(table *eat.Table, out *pustest.Recorder) bool {
	out.Commands = nil
	table.Observe(pus.TM{APID: 0x20, Service: 5, Subtype: 2, Data: pus.Event{ID: 7}.Append(nil)})
	table.Tick(0)
	return len(out.Commands) == 1
}

func TestPUSCRequests(t *testing.T) {
	r, table, out := rigged(t, pustest.PUSC())
	s := pustest.S
	damaged := peerPing[:24] + "00"
	r.Play(19, s(1, "03 0020 0007"+peerPing+"0020 0008"+damaged+"0020 0009"+peerPing, "1,4 0005 0002"))
	assert.False(t, acts(table, out), "it starts disabled")
	r.Play(19, s(4, "02 0020 0008 0020 0007", "1,4 0082 0001"), s(6, "", "19,7 02 0020 0007 01 0020 0009 00"))
	assert.Equal(t, []eat.Entry{{Key: overheated}, {Key: eat.Key{APID: 0x20, Event: 9}, Disabled: true}},
		pustest.Must(eat.ParseEntries(r.Profile, r.TMs[0])))
	_, err := eat.ParseList(r.Profile, r.TMs[0])
	assert.ErrorContains(t, err, "ParseEntries")
	assert.True(t, acts(table, out))

	r.Play(19, s(9, "", ""))
	assert.False(t, acts(table, out))
	r.Play(19, s(8, "", ""))
	assert.True(t, acts(table, out))

	r.Play(19, s(2, "02 0020 0007 0020 0009", "1,4 0083 0001"), s(10, "00", "19,11 01 0020 0007 01"+peerPing))
	assert.Equal(t, table.Entries(), pustest.Must(eat.ParseEntries(r.Profile, r.TMs[0])))
	r.Play(19,
		s(10, "01 0020 0009", "1,4 0082 0001"), s(1, "01 0020 0007"+peerPing, "1,4 0083 0001"),
		s(5, "01 0020 0007", ""), s(2, "01 0020 0007", ""), s(6, "", "19,7 00"),
		s(4, "0001 0020 0007", "1,2 0005"), s(1, "01 0020 0007"+peerPing[:20], "1,2 0005"), s(7, "", "1,2 0004"), s(3, "", ""))
	assert.False(t, table.Running(), "TC(19,3) switches the function off")
}

func TestBuildersWriteTheBodiesOfPUSC(t *testing.T) {
	p := pustest.PUSC()
	p.Bodies.Event = 1
	ping := pus.TC{APID: 1, Count: 22, Ack: 15, Service: 17, Subtype: 1}
	for want, tc := range map[string]pus.TC{
		"1 01 0020 07" + peerPing: pustest.Must(eat.Add(p, eat.Entry{Key: overheated, Action: ping})),
		"2 01 0020 07":            eat.Delete(overheated),
		"5 02 0020 07 0020 07":    eat.Disable(overheated, overheated),
		"10 00":                   pustest.Must(eat.ReportEntries(p)),
		"3":                       eat.Clear(), "6": eat.ReportList(), "8": eat.Start(), "9": eat.Stop(),
	} {
		assert.Equal(t, pustest.Spaced(want), pustest.Wire(t, p, tc))
	}
	_, err := p.AppendTC(nil, eat.Enable(eat.Key{Event: 256}))
	assert.ErrorContains(t, err, "event ID 256, want at most 255")
	_, err = eat.Add(p, eat.Entry{Key: overheated, Action: ping, Handling: eat.AFOOnly})
	assert.ErrorContains(t, err, "no field for the Handling")
	_, err = eat.New(eat.Config{Profile: p, Commands: new(pustest.Recorder), Reports: new(pustest.Recorder)})
	assert.ErrorIs(t, err, pus.ErrConfig, "its own events do not fit")
}

func TestABuiltActionWorksUnderEitherBodiesAndAfterARestore(t *testing.T) {
	pustest.BothBodies(t, func(t *testing.T, p pus.Profile) {
		_, first, _ := rigged(t, p, eat.Entry{Key: overheated, Action: eat.Disable(overheated)})
		r, table, out := rigged(t, p)
		require.NoError(t, table.UnmarshalBinary(pustest.Must(first.MarshalBinary())))
		require.True(t, acts(table, out))
		assert.Empty(t, r.Do(out.Commands[0]))
		assert.False(t, acts(table, out))
		assert.NoError(t, table.HandleTC(eat.Enable(overheated)), "also without a packet between")
		assert.True(t, acts(table, out))
	})
}

func TestWords(t *testing.T) {
	pustest.BothBodies(t, func(t *testing.T, p pus.Profile) {
		_, table, _ := rigged(t, p)
		for want, tc := range map[string]pus.TC{
			"disable the actions of overheated and camera events 8, 0xC000": eat.Disable(overheated, eat.Key{APID: 0x20, Event: 8}, eat.Key{APID: 0x20, Event: 0xC000}),
			"enable the actions of no event":                                eat.Enable(),
			"add the action of overheated (TC(17,1) to computer)":           pustest.Must(eat.Add(p, eat.Entry{Key: overheated, Action: pus.Ping()})),
			"clear the event/action table":                                  eat.Clear(),
		} {
			assert.Equal(t, want, pustest.Words(t, table, tc, pustest.Names()))
		}
		text, _ := table.DescribeEvent(pus.Event{ID: eat.EventOverflow, Params: 0x0020_0007_00000003}, pustest.Names())
		assert.Equal(t, "the event/action table loses the action of overheated and 2 more (its queue is full)", text)
		_, ok := table.DescribeEvent(pus.Event{ID: 1}, pus.Names{})
		assert.False(t, ok)
	})
}
