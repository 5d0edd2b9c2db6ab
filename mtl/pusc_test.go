package mtl_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/pus"
)

// Two connection tests that spacepackets built.
const (
	pingA = "1801c01600062f11010000ab62" // source 0, APID 1, count 0x16
	pingB = "1865c12300062911010a0b3b24" // source 0x0A0B, APID 0x65, count 0x123

	idA, idB = "0000 0001 0016", "0a0b 0065 0123"
)

type schedule struct {
	*pustest.Rig
	*mtl.Timeline
	out pustest.Recorder
}

func newSchedule(t *testing.T, p pus.Profile) *schedule {
	s := &schedule{Rig: pustest.NewRig(t, p)}
	s.Timeline = pustest.Must(mtl.New(mtl.Config{Profile: p, Commands: &s.out, Reports: s.App, APID: pustest.RigAPID, Margin: 2 * time.Second}))
	s.HandleService(mtl.Service, s.Timeline)
	s.Timeline.Tick(10 * pus.Second)
	return s
}

// loaded holds A at 32 s and B at 48 s in subschedule 1, and A again at 64 s in 2.
func loaded(t *testing.T) *schedule {
	s := newSchedule(t, pustest.PUSC())
	s.Play(11, pustest.S(4, "01 02 000000300000"+pingB+"000000200000"+pingA, ""), pustest.S(4, "02 01 000000400000"+pingA, ""))
	return s
}

func (s *schedule) tags() (seconds []uint32) {
	for _, e := range s.Entries() {
		seconds = append(seconds, e.At.Seconds())
	}
	return seconds
}

func TestPUSCReleasesOnlyWhatIsEnabled(t *testing.T) {
	s, step := loaded(t), pustest.S
	s.Play(11, step(20, "02 01 00", "1,4 0005 0002"), step(18, "", "11,19 02 01 01 02 00"))
	assert.Equal(t, []mtl.Rule{{Subschedule: 1, APID: mtl.AllAPIDs, Enabled: true}, {Subschedule: 2, APID: mtl.AllAPIDs}}, pustest.Must(mtl.ParseSubschedules(s.Profile, s.TMs[0])))

	s.Timeline.Tick(32 * pus.Second)
	assert.Equal(t, "5,1 0110", s.Heard(), "what falls due in a disabled schedule is dropped")
	s.Play(11, step(1, "", ""))
	s.Timeline.Tick(48 * pus.Second)
	s.Timeline.Tick(64 * pus.Second)
	assert.Equal(t, "5,1 0110", s.Heard(), "a new subschedule is disabled")
	require.Len(t, s.out.Commands, 1)
	assert.EqualValues(t, 0x0A0B, s.out.Commands[0].Source)
	assert.Zero(t, s.Len())

	s = loaded(t)
	s.Play(11, step(20, "00", ""), step(21, "01 01", ""), step(1, "", ""), step(2, "", ""), step(18, "", "11,19 02 01 00 02 01"))
	assert.False(t, s.Running())
	s.Play(11, step(3, "", ""), step(18, "", "11,19 00"))
}

func TestPUSCInsertsItemByItem(t *testing.T) {
	s, step := newSchedule(t, pustest.PUSC()), pustest.S
	s.Play(11,
		step(4, "01 03 0000000bffff"+pingA+"0000000c0000"+pingA+"000000200000"+pingA[:24]+"00", "1,4 0005 0001; 1,4 0005 0003"),
		step(4, "01 02 000000200000"+pingA, "1,2 0005"),
		step(4, "00 01 000000200000"+pingA, "1,4 0005 0001"),
		step(1, "0001 0000 0000", "1,2 0005"), step(22, "01 01 01", "1,2 0004"))
	assert.Equal(t, []uint32{12}, s.tags(), "10 s and the margin")
}

func TestPUSCReports(t *testing.T) {
	s, step := loaded(t), pustest.S
	a1, b1, a2 := "01 000000200000", "01 000000300000", "02 000000400000"
	s.Play(11, step(16, "", "11,10 03"+a1+pingA+b1+pingB+a2+pingA))
	assert.Equal(t, s.Entries(), pustest.Must(mtl.ParseActivities(s.Profile, s.TMs[0])))
	s.Play(11, step(12, "02"+idB+"0001 0065 0123", "11,13 01"+b1+idB+"; 1,4 0082 0002"))
	want := s.Entries()[1]
	want.Packet = nil
	assert.Equal(t, []mtl.Entry{want}, pustest.Must(mtl.ParseActivities(s.Profile, s.TMs[0])))
	_, err := mtl.ParseList(s.TMs[0])
	assert.ErrorContains(t, err, "ParseActivities")
	s.Play(11,
		step(17, "", "11,13 03"+a1+idA+b1+idB+a2+idA),
		step(9, "01"+idA, "11,10 02"+a1+pingA+a2+pingA),
		step(14, "01 000000200000 000000300000 00", "11,13 02"+a1+idA+b1+idB),
		step(14, "02 000000300000 01 02", "11,13 01"+a2+idA),
		step(11, "03 0000002fffff 00", "11,10 01"+a1+pingA),
		step(14, "00 01 09", "11,13 00"),
		step(14, "04 00", "1,2 0005"), step(14, "01 000000300000 000000200000 00", "1,2 0005"))
}

func TestPUSCDeletesAndShifts(t *testing.T) {
	for _, c := range []struct {
		step pustest.Step
		tags []uint32
	}{
		{pustest.S(5, "02"+idA+idB, "1,4 0083 0001"), []uint32{32, 64}}, // two commands are A
		{pustest.S(6, "00 01 01", ""), []uint32{64}},
		{pustest.S(6, "02 000000300000 00", ""), []uint32{32}},
		{pustest.S(7, "00004e20 01"+idB, ""), []uint32{32, 64, 68}},
		{pustest.S(7, "ffff63c0 01"+idB, "1,4 0005 0001"), []uint32{32, 48, 64}}, // -40 s
		{pustest.S(8, "ffff63c0 00 01 02", ""), []uint32{24, 32, 48}},
		{pustest.S(15, "fffffc18", ""), []uint32{31, 47, 63}},
		{pustest.S(15, "ffff63c0", "1,2 0005"), []uint32{32, 48, 64}},
	} {
		s := loaded(t)
		s.Play(11, c.step)
		assert.Equal(t, c.tags, s.tags(), "%v", c.step)
	}
}

func TestBuildersWriteTheBodiesOfPUSC(t *testing.T) {
	s := loaded(t)
	p, b, must := s.Profile, s.Entries()[1], pustest.Must[pus.TC]
	ids := mtl.Target{IDs: []mtl.RequestID{{APID: 1, Count: 0x16}}}
	for want, tc := range map[string]pus.TC{
		"1": mtl.Start(), "2": mtl.Stop(), "3": mtl.Clear(), "18": mtl.ReportStatus(),
		"20 02 01 05": mtl.EnableSubschedules(1, 5), "21 01 03": mtl.DisableSubschedules(3),
		"4 07 01 000000300000" + pingB: must(mtl.Insert(p, b.At, 7, must(p.DecodeTC(b.Packet)))),
		"5 01" + idB:                   mtl.Delete(b, 1), "9 01" + idB: mtl.ReportList(b, 1), "12 01" + idB: mtl.ReportSummary(b, 1),
		"6 01 000000010000 000000020000 00": mtl.DeleteBetween(pus.Second, 2*pus.Second),
		"11 00 00":                          mtl.ReportListBetween(0, pus.MaxTime), "14 03 000000010000 00": mtl.ReportSummaryBetween(0, pus.Second),
		"5 01" + idA: must(mtl.DeleteTarget(p, ids)), "6 00 00": must(mtl.DeleteTarget(p, mtl.Target{})),
		"7 fffffc18 01" + idA: must(mtl.Shift(p, ids, -time.Second)), "15 000003e8": must(mtl.Shift(p, mtl.Target{}, time.Second)),
		"8 000003e8 02 000000010000 01 04": must(mtl.Shift(p, mtl.Target{From: pus.Second, Subschedules: []uint16{4}}, time.Second)),
		"16":                               must(mtl.ReportTarget(p, mtl.Target{})), "17": must(mtl.SummariseTarget(p, mtl.Target{})),
	} {
		assert.Equal(t, pustest.Spaced(want), pustest.Wire(t, p, tc))
	}
	for want, tc := range map[string]pus.TC{
		"by APID": mtl.Disable(mtl.Selection{APIDs: []pus.APID{1}}), "no series": mtl.Delete(b, 2),
		"apart": mtl.EnableSubschedules(0, 1), "subschedule 256, want at most 255": mtl.EnableSubschedules(256),
	} {
		_, err := p.AppendTC(nil, tc)
		assert.ErrorContains(t, err, want)
	}
}

// The widths are AcubeSAT's for counts, with no subschedules, and the time is CDS.
func TestAnotherTailoring(t *testing.T) {
	p := pustest.PUSC()
	p.Bodies.Counts, p.Bodies.Subschedule, p.Bodies.Time = pus.CountsOf(2), 0, pus.TimeCode{CDS: true, PField: true}
	s, step := newSchedule(t, p), pustest.S
	s.Play(11, step(4, "0001 40 0000 00007d00"+pingA, ""), step(14, "00", "11,13 0001 40 0000 00007d00"+idA),
		step(4, "0001 1e 0000 00007d00"+pingA, "1,2 0005"), step(20, "0000", "1,2 0004"), step(1, "", ""))
	s.Timeline.Tick(32 * pus.Second)
	assert.Len(t, s.out.Commands, 1)
}

func TestAStoredBuiltCommandGovernsUnderEitherBodies(t *testing.T) {
	pustest.BothBodies(t, func(t *testing.T, p pus.Profile) {
		s := newSchedule(t, p)
		s.Do(mtl.Start())
		s.Do(mtl.EnableSubschedules(1, 2))
		s.Do(pustest.Must(mtl.Insert(p, 20*pus.Second, 1, mtl.DisableSubschedules(2))))
		s.Do(pustest.Must(mtl.Insert(p, 20*pus.Second, 2, pus.Ping())))
		s.Timeline.Tick(20 * pus.Second)
		assert.Equal(t, "5,1 0110", s.Heard())
		text, _ := s.Timeline.DescribeEvent(pustest.Must(pus.ParseEvent(s.TMs[0])), pustest.Names())
		assert.Equal(t, "a command to computer in subschedule 2 is disabled, and is discarded", text)

		require.Len(t, s.out.Commands, 1)
		s.Do(mtl.EnableSubschedules(2))
		require.NoError(t, s.HandleTC(s.out.Commands[0]))
		assert.True(t, s.SubscheduleEnabled(2), "it is not executed again when it comes back")
	})
}

func TestWords(t *testing.T) {
	at := pustest.Must(pus.FromUTC(time.Date(2030, 1, 2, 3, 4, 5, 0, time.UTC)))
	pustest.BothBodies(t, func(t *testing.T, p pus.Profile) {
		s := newSchedule(t, p)
		for want, tc := range map[string]pus.TC{
			"start the timeline": mtl.Start(), "stop the timeline": mtl.Stop(), "disable subschedules 1, 2": mtl.DisableSubschedules(1, 2),
			`schedule "TC(17,1) to camera" at 2030-01-02 03:04:05 in subschedule 3`: pustest.Must(mtl.Insert(p, at, 3, pus.Ping().To(0x20))),
			"delete all stored commands from 2030-01-02 03:04:05":                   mtl.DeleteBetween(at, pus.MaxTime),
		} {
			assert.Equal(t, want, pustest.Words(t, s.Timeline, tc, pustest.Names()))
		}
	})
	byAPID := mtl.Enable(mtl.Selection{APIDs: []pus.APID{0x20}})
	assert.Equal(t, "enable the timeline for camera", pustest.Words(t, newSchedule(t, pus.HerschelPlanck()).Timeline, byAPID, pustest.Names()))
}

func TestASharedRequestIDShiftsNothing(t *testing.T) {
	s := loaded(t)
	s.Play(11, pustest.S(7, "000003e8 01"+idA, "1,4 0083 0001"))
	assert.Equal(t, []uint32{32, 48, 64}, s.tags())
}

func TestDeletingAndShiftingAskForASave(t *testing.T) {
	for _, step := range []pustest.Step{pustest.S(5, "01"+idB, ""), pustest.S(6, "00 00", ""), pustest.S(15, "000003e8", "")} {
		s := loaded(t)
		before := s.Revision()
		s.Play(11, step)
		assert.Greater(t, s.Revision(), before, "%v", step)
	}
}

func TestAStoredShiftMovesWhatIsDueWithIt(t *testing.T) {
	s := newSchedule(t, pustest.PUSC())
	s.Do(mtl.Start())
	s.Do(mtl.EnableSubschedules(1))
	require.NoError(t, s.Insert(20*pus.Second, 1, pustest.Must(mtl.Shift(s.Profile, mtl.Target{}, time.Minute))))
	require.NoError(t, s.Insert(20*pus.Second, 1, pus.Ping()))
	s.Timeline.Tick(20 * pus.Second)
	assert.Equal(t, []uint32{80}, s.tags())
}
