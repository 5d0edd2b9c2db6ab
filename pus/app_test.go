package pus_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/pus"
)

const allAcks = pus.AckAcceptance | pus.AckStart | pus.AckProgress | pus.AckCompletion

// bench is an application at APID 0x680 whose telemetry is kept.
type bench struct {
	*pus.App
	t       testing.TB
	profile pus.Profile
	out     *pustest.Recorder
}

func newBench(t testing.TB, cfg pus.AppConfig) bench {
	b := bench{t: t, profile: hp, out: new(pustest.Recorder)}
	if cfg.Profile != (pus.Profile{}) {
		b.profile = cfg.Profile
	}
	if cfg.Out = b.out; cfg.APID == 0 {
		cfg.APID = 0x680
	}
	var err error
	b.App, err = pus.NewApp(cfg)
	require.NoError(t, err)
	return b
}

// sent returns the telemetry since it was last called.
func (b bench) sent() (all []pus.TM) {
	for _, packet := range b.out.Packets {
		tm, err := b.profile.DecodeTM(packet)
		require.NoError(b.t, err)
		all = append(all, tm)
	}
	b.out.Packets = nil
	return all
}

// story lists what was sent, as in "1,1 1,8:129", with the code of a failure.
func (b bench) story() (text string) {
	for i, tm := range b.sent() {
		if i > 0 {
			text += " "
		}
		text += fmt.Sprintf("%d,%d", tm.Service, tm.Subtype)
		if v, err := pus.ParseVerification(tm); err == nil && v.IsFailure() {
			text += fmt.Sprintf(":%d", v.Code)
		}
	}
	return text
}

func (b bench) do(tc pus.TC, ack pus.Ack) string {
	tc.Ack = ack
	require.NoError(b.t, b.Receive(encodeTC(b.t, b.profile, tc.To(0x680))))
	return b.story()
}

func failWith(err error) pus.Handler { return pus.HandlerFunc(func(pus.TC) error { return err }) }

func TestReportLayoutsOfMA002Section10_3(t *testing.T) {
	b := newBench(t, pus.AppConfig{})
	b.HandleService(8, failWith(pus.NewError(22, "busy")))
	b.Tick(0x01020304_0506)
	require.NoError(t, b.Receive(sealed(t, "1E80 C007 0005 0B 11 01 00")))
	require.NoError(t, b.Receive(sealed(t, "1E80 C008 0005 00 63 01 00")))
	require.NoError(t, b.Receive(sealed(t, "1E80 C009 0009 00 08 04 00 0202 0000")))
	b.Raise(pus.Event{ID: 9, SID: 2, Params: 3})
	const at = " 00 01020304 0506 "
	require.Equal(t, [][]byte{
		sealed(t, "0E80 C000 000F 00 01 01"+at+"1E80 C007"),
		sealed(t, "0E80 C001 000F 00 01 03"+at+"1E80 C007"),
		sealed(t, "0E80 C002 000B 00 11 02"+at),
		sealed(t, "0E80 C003 000F 00 01 07"+at+"1E80 C007"),
		sealed(t, "0E80 C004 0011 00 01 02"+at+"1E80 C008 0003"),
		sealed(t, "0E80 C005 0011 00 01 08"+at+"1E80 C009 0016"),
		sealed(t, "0E80 C006 0019 00 05 01"+at+"0009 0002 0000000000000003 0001"),
	}, b.out.Packets)
}

func TestAckBitsOfMA002Table10_1(t *testing.T) {
	b := newBench(t, pus.AppConfig{})
	for ack, want := range map[pus.Ack]string{0: "17,2", 1: "1,1 17,2", 2: "1,3 17,2", 4: "17,2", 8: "17,2 1,7"} {
		require.Equal(t, want, b.do(pus.Ping(), ack))
	}
}

func TestFailureCodesOfMA002Table10_3(t *testing.T) {
	var told error
	b := newBench(t, pus.AppConfig{OnFailure: func(_ pus.Ref, err error) { told = err }})
	ping := sealed(t, "1E80 C000 0005 0F 11 01 00")
	for code, packet := range [][]byte{
		sealed(t, "1E81 C000 0005 0F 11 01 00"), ping[:10], patched(ping, 9, 1),
		sealed(t, "1E80 C000 0005 0F 12 01 00"), sealed(t, "1E80 C000 0005 0F 11 03 00"), sealed(t, "1E80 C000 0007 0F 11 01 00 0000"),
	} {
		require.NoError(t, b.Receive(packet))
		require.Equal(t, packet[:4], b.out.Packets[0][16:20])
		require.Equal(t, fmt.Sprint("1,2:", code), b.story())
		require.ErrorContains(t, told, pus.FailureCode(code).String())
	}
	require.NoError(t, b.Receive(nil))
	require.Equal(t, "1,2:1", b.story())
}

func TestHandlerErrorsBecomeReports(t *testing.T) {
	b := newBench(t, pus.AppConfig{})
	for want, err := range map[string]error{
		"1,1 1,3 1,7":     pus.Reject(nil),
		"1,1 1,3":         pus.ErrPending,
		"1,2:5":           fmt.Errorf("wrapped: %w", pus.ErrData),
		"1,2:131":         pus.Reject(pus.ErrState),
		"1,1 1,3 1,8:129": pus.ErrFull,
		"1,1 1,3 1,8:128": errors.New("no code"),
	} {
		b.HandleService(200, failWith(err))
		require.Equal(t, want, b.do(pus.TC{Service: 200}, allAcks))
	}
	b.HandleService(200, pus.HandlerFunc(func(pus.TC) error {
		b.Raise(pus.Event{ID: 1})
		return pus.ErrData
	}))
	require.Equal(t, "1,1 1,3 5,1 1,8:5", b.do(pus.TC{Service: 200}, allAcks), "too late to reject")
	require.Equal(t, "execution failed, failure code 22", fmt.Sprintf("%v, %v", pus.CodeFailed, pus.FailureCode(22)))
}

func TestPendingCommandEndsLater(t *testing.T) {
	b := newBench(t, pus.AppConfig{})
	tc := pus.TC{APID: 0x680, Source: pus.SourceTimeline, Count: 9, Ack: allAcks}
	b.Progress(tc, 3)
	b.Complete(tc, pus.ErrData)
	pus.Failure(hp.Ref(tc), pus.ErrCRC).SendTo(b)
	ref := pus.Ref{PacketID: 0x1E80, Sequence: 0xD009}
	sent := b.sent()
	for i, want := range []pus.Verification{
		{Stage: pus.Progressed, Ref: ref, Step: 3}, {Stage: pus.Failed, Ref: ref, Code: 5}, {Stage: pus.Rejected, Ref: ref, Code: 2},
	} {
		got, err := pus.ParseVerification(sent[i])
		require.NoError(t, err)
		require.Equal(t, want, got)
	}
}

func TestFailuresToStartAndProgressAreFailures(t *testing.T) {
	ref := pus.Ref{PacketID: 0x1801, Sequence: 0xC002}
	for _, c := range []struct {
		data []byte
		want pus.Verification
	}{
		{pus.AppendWords(nil, 0x1801, 0xC002, 77), pus.Verification{Stage: 4, Ref: ref, Code: 77}},
		{pus.AppendWords(nil, 0x1801, 0xC002, 3, 77), pus.Verification{Stage: 6, Ref: ref, Step: 3, Code: 77}},
	} {
		got, err := pus.ParseVerification(pus.TM{Service: 1, Subtype: uint8(c.want.Stage), Data: c.data})
		require.NoError(t, err)
		require.Equal(t, c.want, got)
		require.True(t, got.IsFailure())
	}
}

func TestReleaseReportHoldsTheCommand(t *testing.T) {
	b, tc := newBench(t, pus.AppConfig{}), pus.Function(112, 3, 51).To(0x010)
	b.Report(1, 9, encodeTC(t, hp, tc))
	v, err := pus.ParseVerification(b.sent()[0])
	require.NoError(t, err)
	require.Equal(t, pus.Verification{Stage: pus.Released, Ref: hp.Ref(tc)}, v)
}

func TestDispatchPrefersTheNarrowestHandler(t *testing.T) {
	b := newBench(t, pus.AppConfig{})
	require.Equal(t, "1,2:3", b.do(pus.Function(1, 1), 0))
	b.HandleFunction(1, failWith(pus.NewError(41, "")))
	b.HandleActivity(1, 2, failWith(pus.NewError(42, "")))
	require.Equal(t, "1,8:41", b.do(pus.Function(1, 0), 0))
	require.Equal(t, "1,8:42", b.do(pus.Function(1, 2), 0))
	require.Equal(t, "1,2:5", b.do(pus.Function(2, 2), 0))
	require.Equal(t, "1,2:5", b.do(pus.TC{Service: 8, Subtype: 4}, 0))
	require.Equal(t, "1,2:4", b.do(pus.TC{Service: 8, Subtype: 1}, 0))
	b.HandleService(8, failWith(pus.NewError(43, "")))
	require.Equal(t, "1,8:43", b.do(pus.Function(2, 2), 0))
}

func TestRedundantSideIsCommandedAtTheBaseAPID(t *testing.T) {
	b := newBench(t, pus.AppConfig{APID: 0x681, CommandAPID: 0x680})
	require.NoError(t, b.Receive(encodeTC(t, hp, pus.Ping().To(0x680))))
	require.Equal(t, "TM(17,2) from 0x681", b.sent()[0].String())
}

func TestCountsRunPerAPIDAndWrap(t *testing.T) {
	b := newBench(t, pus.AppConfig{})
	b.out.Refuse = pus.ErrFull
	for range 16383 {
		b.Report(3, 25, nil)
	}
	b.out.Refuse = nil
	require.EqualValues(t, 16383, b.Dropped())
	b.Report(3, 25, nil)
	b.From(0x682).Report(3, 25, nil)
	b.Report(3, 25, nil)
	b.Report(3, 25, make([]byte, 2000))
	b.Report(3, 25, nil)
	b.Reset()
	b.From(0x682).Raise(pus.Event{})
	var got []string
	for _, tm := range b.sent() {
		got = append(got, fmt.Sprint(tm.APID, tm.Count))
	}
	require.Equal(t, []string{"0x680 16383", "0x682 0", "0x680 0", "0x680 2", "0x682 0"}, got)
	require.EqualValues(t, 16384, b.Dropped())
}

type fastClock struct{}

func (fastClock) OnBoard(now pus.Time) pus.Time { return now + 100*pus.Second }

func TestPUSCTypeCountersAndOnBoardTime(t *testing.T) {
	b := newBench(t, pus.AppConfig{Profile: pus.PUSC(), Clock: fastClock{}})
	b.Tick(pus.Second)
	b.Report(3, 25, nil)
	b.Report(3, 26, nil)
	b.Report(3, 25, nil)
	sent := b.sent()
	require.Equal(t, []uint16{0, 0, 1}, []uint16{sent[0].TypeCount, sent[1].TypeCount, sent[2].TypeCount})
	require.Equal(t, 101*pus.Second, sent[0].Time)
}

func TestEventsCountPerSeverity(t *testing.T) {
	b := newBench(t, pus.AppConfig{})
	events := []pus.Event{
		{Severity: pus.Exception, ID: 1, Counter: 1}, {Severity: pus.Alarm, ID: 2, Counter: 1},
		{Severity: pus.Exception, ID: 3, SID: 4, Params: 1 << 63, Counter: 2, Extra: []byte{5, 6}},
	}
	for _, want := range events {
		raised := want
		raised.Counter = 99
		b.Raise(raised)
		got, err := pus.ParseEvent(b.sent()[0])
		require.NoError(t, err)
		require.Equal(t, want, got)
	}
	short, err := pus.ParseEvent(pus.TM{Service: 5, Subtype: 3, Data: []byte{0, 7, 8}})
	require.NoError(t, err)
	require.Equal(t, pus.Event{Severity: pus.Medium, ID: 7, Extra: []byte{8}}, short)
	_, err = pus.ParseEvent(pus.TM{Service: 5, Subtype: 5, Data: []byte{0, 7}})
	require.ErrorIs(t, err, pus.ErrData)
}

func kind(service, subtype uint8, id uint16) pus.PacketKind {
	return pus.PacketKind{Service: service, Subtype: subtype, ID: id}
}

func TestService14OfMA002Section10_3_21(t *testing.T) {
	b := newBench(t, pus.AppConfig{})
	disable := pus.DisablePackets(kind(3, 25, 2), kind(5, 1, 0))
	require.Equal(t, sealed(t, "1E80 C000 000F 00 0E 02 00  0002 0319 0002 0501 0000"), encodeTC(t, hp, disable.To(0x680)))
	traffic := func() string {
		b.Report(3, 25, []byte{0, 2})
		b.Report(3, 25, []byte{0, 3})
		b.Raise(pus.Event{ID: 7})
		b.Raise(pus.Event{ID: 7, Severity: pus.Alarm})
		return b.story()
	}
	require.Empty(t, b.do(disable, 0))
	require.Equal(t, "3,25 5,4", traffic())
	require.Equal(t, "1,8:131", b.do(pus.EnablePackets(kind(3, 25, 2), kind(5, 1, 7)), 0))
	require.Equal(t, "3,25 5,4", traffic(), "a refused list changes nothing")
	require.Empty(t, b.do(pus.EnablePackets(kind(3, 25, 0), kind(5, 1, 0)), 0))
	require.Equal(t, "3,25 3,25 5,1 5,4", traffic())
}

func TestRefusedDisableChangesNothing(t *testing.T) {
	b := newBench(t, pus.AppConfig{MaxDisabled: 2})
	cutShort := pus.DisablePackets(kind(3, 25, 0), kind(3, 26, 0))
	cutShort.Data = cutShort.Data[:8]
	require.Equal(t, "1,2:5", b.do(cutShort, 0))
	require.Equal(t, "1,2:5", b.do(pus.DisablePackets(kind(3, 25, 0), kind(1, 8, 0)), 0))
	require.Equal(t, "1,8:129", b.do(pus.DisablePackets(kind(3, 25, 0), kind(3, 26, 0), kind(5, 1, 0)), 0))
	require.Equal(t, "1,2:4", b.do(pus.TC{Service: 14, Subtype: 9}, 0))
	require.True(t, b.Enabled(kind(3, 25, 1)))
}

// listed asks for TM(14,4), and joins the answers.
func listed(t *testing.T, b bench) (all []pus.PacketKind) {
	b.sent()
	require.NoError(t, b.Receive(encodeTC(t, hp, pus.ReportEnabled().To(0x680))))
	for _, tm := range b.sent() {
		kinds, err := pus.ParseEnabled(tm)
		require.NoError(t, err)
		all = append(all, kinds...)
	}
	return all
}

func TestReportListsEnabledPacketsOfMA002Section10_3_24(t *testing.T) {
	b := newBench(t, pus.AppConfig{})
	b.Raise(pus.Event{ID: 7})
	b.Report(3, 25, []byte{0, 3})
	b.Report(3, 25, []byte{0, 2})
	b.Report(6, 6, []byte{0, 9})
	all := []pus.PacketKind{kind(3, 25, 2), kind(3, 25, 3), kind(5, 1, 7), kind(6, 6, 0), kind(14, 4, 0)}
	require.Equal(t, all, listed(t, b))

	require.NoError(t, b.Enable(kind(3, 25, 0)))
	require.NoError(t, b.Disable(kind(3, 25, 2), kind(5, 1, 0), kind(21, 1, 0)))
	require.Equal(t, []pus.PacketKind{all[1], all[3], all[4]}, listed(t, b))

	require.NoError(t, b.Enable(kind(21, 1, 0)))
	require.Contains(t, listed(t, b), kind(21, 1, 0), "named by ground, though never sent")
	b.Reset()
	require.Subset(t, listed(t, b), all)
}

func TestLongEnabledListTakesSeveralReportsAndIsBounded(t *testing.T) {
	b := newBench(t, pus.AppConfig{})
	var raised []pus.PacketKind
	for id := range uint16(1100) {
		b.Raise(pus.Event{ID: 1 + id})
		raised = append(raised, kind(5, 1, 1+id))
	}
	require.Equal(t, raised[:1024], listed(t, b))
}

func TestAppRefusesBadConfig(t *testing.T) {
	out, tiny := new(pustest.Recorder), hp
	tiny.MaxTM = 20
	for _, cfg := range []pus.AppConfig{
		{}, {Out: out, APID: pus.IdleAPID}, {Out: out, CommandAPID: 0x800}, {Out: out, Profile: pus.CCSDS()},
		{Out: out, Profile: tiny}, {Out: out, MaxDisabled: -1},
	} {
		_, err := pus.NewApp(cfg)
		require.ErrorIs(t, err, pus.ErrConfig)
	}
	_, err := pus.NewHub(pus.HubConfig{Profile: pus.Profile{CRC: true}})
	require.ErrorIs(t, err, pus.ErrConfig)
}

func TestHubShowsTelemetryEvenWhenGroundRefusesIt(t *testing.T) {
	ground := new(pustest.Recorder)
	hub, err := pus.NewHub(pus.HubConfig{Out: ground})
	require.NoError(t, err)
	var seen []uint16
	hub.Subscribe(
		pus.ObserverFunc(func(tm pus.TM) { seen = append(seen, tm.Count) }),
		pus.ObserverFunc(func(tm pus.TM) { seen = append(seen, 100+tm.Count) }))
	require.NoError(t, hub.Receive(housekeeping(t, hp, 1)))
	require.NoError(t, hub.Receive([]byte("damaged")))
	ground.Refuse = pus.ErrFull
	require.ErrorIs(t, hub.Receive(housekeeping(t, hp, 2)), pus.ErrFull)
	require.Equal(t, []uint16{1, 101, 2, 102}, seen)
	require.Len(t, ground.Packets, 2)
	require.EqualValues(t, 1, hub.Damaged())
}

func TestAppAndHubAllocateNothing(t *testing.T) {
	hub, err := pus.NewHub(pus.HubConfig{})
	require.NoError(t, err)
	app, err := pus.NewApp(pus.AppConfig{APID: 1, Out: hub})
	require.NoError(t, err)
	ping := encodeTC(t, hp, pus.TC{APID: 1, Service: 17, Subtype: 1, Ack: allAcks})
	require.Zero(t, testing.AllocsPerRun(100, func() {
		err = app.Receive(ping)
		app.Raise(pus.Event{ID: 1})
	}))
	require.NoError(t, err)
}

// FuzzApp sends two telecommands. Each must end in exactly one final report.
func FuzzApp(f *testing.F) {
	f.Add(uint8(14), uint8(2), pus.DisablePackets(kind(5, 1, 0)).Data, uint8(1), pus.EnablePackets(kind(5, 1, 3)).Data)
	f.Add(uint8(17), uint8(1), []byte{}, uint8(3), []byte{})
	f.Fuzz(func(t *testing.T, service, subtype uint8, data []byte, subtype2 uint8, data2 []byte) {
		b := newBench(t, pus.AppConfig{Profile: pus.PUSC(), MaxDisabled: 8})
		b.HandleFunction(1, failWith(nil))
		for _, tc := range []pus.TC{{Service: service, Subtype: subtype, Data: data}, {Service: 14, Subtype: subtype2, Data: data2}} {
			tc.Data = tc.Data[:min(len(tc.Data), 4000)]
			story := b.do(tc, pus.AckCompletion)
			if b.Enabled(kind(1, 7, 0x1E80)) {
				require.Regexp(t, `^((14,4|17,2) )?1,7$|^1,[28]:\d+$`, story)
			}
		}
	})
}
