package mtl_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/pus"
)

func TestMain(m *testing.M) { testenv.Main(m) }

const (
	second = pus.Second

	cdmu, acms, spire, pacs pus.APID = 0x010, 0x200, 0x500, 0x480
)

// rig is a running timeline whose commands are known by their count.
type rig struct {
	*mtl.Timeline
	t     require.TestingT
	out   pustest.Recorder
	ahead pus.Time
}

func newRig(t require.TestingT, cfg mtl.Config) *rig {
	r := &rig{t: t}
	cfg.Commands, cfg.Reports, cfg.Clock, cfg.APID = &r.out, &r.out, r, cdmu
	var err error
	r.Timeline, err = mtl.New(cfg)
	require.NoError(t, err)
	r.Start()
	return r
}

func (r *rig) OnBoard(now pus.Time) pus.Time { return now + r.ahead }

func numbered(tc pus.TC, count uint16) pus.TC {
	tc.Count = count
	return tc
}

func (r *rig) add(count uint16, at pus.Time, subschedule uint16, apid pus.APID) {
	require.NoError(r.t, r.Insert(at, subschedule, numbered(pus.Ping().To(apid), count)))
}

func (r *rig) do(tcs ...pus.TC) {
	for _, tc := range tcs {
		require.NoError(r.t, r.HandleTC(tc))
	}
}

func (r *rig) sent() (counts []uint16) {
	for _, tc := range r.out.Commands {
		counts = append(counts, tc.Count)
	}
	return counts
}

func TestGEF159ReleaseWithinOneSecond(t *testing.T) {
	for _, step := range []pus.Time{second / 64, second} {
		for _, at := range []pus.Time{5 * second, 5*second + 1, 6*second - 1} {
			r := newRig(t, mtl.Config{})
			r.do(mtl.EnableSubschedules(300))
			r.add(7, at, 300, spire)
			now := pus.Time(0)
			for r.Tick(now); r.Len() > 0; r.Tick(now) {
				now += step
			}
			assert.True(t, at <= now && now <= at+second, "tagged %v, released %v", at, now)
			assert.Equal(t, []pus.TC{{APID: spire, Source: pus.SourceTimeline, Count: 7, Service: 17, Subtype: 1, Data: []byte{}}}, r.out.Commands)
			assert.Empty(t, r.out.Events)
		}
	}
}

// The model is a slice under a stable sort.
func TestGEF143EqualTimesKeepUploadOrder(t *testing.T) {
	type tagged struct {
		at    pus.Time
		count uint16
	}
	rapid.Check(t, func(t *rapid.T) {
		r := newRig(t, mtl.Config{})
		var model []tagged
		var want []uint16
		var now pus.Time
		for count := range uint16(100) {
			at := now + pus.Time(rapid.IntRange(0, 12).Draw(t, "ahead"))
			switch rapid.IntRange(0, 15).Draw(t, "step") {
			case 7:
				now += 2
				r.Tick(now)
				for ; len(model) > 0 && model[0].at <= now; model = model[1:] {
					want = append(want, model[0].count)
				}
			case 8:
				r.DeleteBetween(at, at+1)
				model = slices.DeleteFunc(model, func(c tagged) bool { return c.at == at || c.at == at+1 })
			case 9:
				saved, _ := r.MarshalBinary()
				require.NoError(t, r.UnmarshalBinary(saved))
				r.Start()
			default:
				r.add(count, at, 1, spire)
				model = append(model, tagged{at, count})
				slices.SortStableFunc(model, func(a, b tagged) int { return cmp.Compare(a.at, b.at) })
			}
		}
		r.Tick(second)
		for _, c := range model {
			want = append(want, c.count)
		}
		require.Equal(t, want, r.sent())
	})
}

// Enough commands for a tree of three levels, with long runs of equal tags.
func TestOrderHoldsInALongTimeline(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, tag := range []func(i int) int{
		func(i int) int { return i / 50 },
		func(i int) int { return 9000 - i },
		func(int) int { return random.IntN(60) },
		func(i int) int { return i + random.IntN(3000) },
	} {
		r := newRig(t, mtl.Config{MaxPerTick: 1000})
		var model, want []uint16
		tags := make([]int, 9000)
		for i := range tags {
			tags[i], model = tag(i), append(model, uint16(i))
			require.NoError(t, r.Insert(pus.Time(tags[i]), 1, pus.TC{Data: pus.AppendWords(nil, uint16(i))}))
			if i%3000 == 2999 {
				slices.SortStableFunc(model, func(a, b uint16) int { return cmp.Compare(tags[a], tags[b]) })
				r.Tick(second)
				want, model = append(want, model[:1000]...), model[1000:]
			}
		}
		for r.Len() > 0 {
			r.Tick(second)
		}
		var got []uint16
		for _, tc := range r.out.Commands {
			f := tc.Fields()
			got = append(got, f.U16())
		}
		require.Equal(t, append(want, model...), got)
	}
}

func TestGEF160To162StateAtRestart(t *testing.T) {
	r := newRig(t, mtl.Config{})
	state := func() []bool {
		return []bool{r.SubscheduleEnabled(255), r.SubscheduleEnabled(256), r.APIDEnabled(pacs)}
	}
	assert.Equal(t, []bool{true, false, true}, state())
	r.do(mtl.DisableSubschedules(255), mtl.EnableSubschedules(256), mtl.Disable(mtl.Selection{APIDs: []pus.APID{pacs}}), mtl.Start())
	assert.Equal(t, []bool{false, true, false}, state(), "starting a running timeline is no restart")
	r.do(mtl.Stop(), mtl.Start())
	assert.Equal(t, []bool{true, false, false}, state())
	r.do(mtl.Stop(), mtl.EnableSubschedules(256, 0))
	assert.Equal(t, []bool{true, true, false}, state())
}

func TestGEF163TransientReleaseIsSwitchedByCommand(t *testing.T) {
	r := newRig(t, mtl.Config{})
	for i, tc := range []pus.TC{mtl.ReportStatus(), mtl.EnableSubschedules(370), mtl.DisableSubschedules(370, 100)} {
		r.do(tc)
		r.add(uint16(i), second, 370, spire)
		r.Tick(second)
	}
	assert.Equal(t, []uint16{1}, r.sent())
	require.Equal(t, []uint16{0x110, 0x110}, r.out.EventIDs())
	assert.Equal(t, pus.Event{
		Severity: pus.Info, ID: 0x110, Params: 0x000000010000_0172, Extra: testenv.Hex(t, "1D00 D002 0001 0000"),
	}, r.out.Events[1])
}

func TestGEF115ReleaseByAPID(t *testing.T) {
	r := newRig(t, mtl.Config{})
	released := func() []uint16 {
		r.out.Commands = nil
		r.add(0, 0, 1, spire)
		r.add(1, 0, 2, spire)
		r.add(2, 0, 1, pacs)
		r.Tick(0)
		return r.sent()
	}
	alone := mtl.Selection{APIDs: []pus.APID{spire}}
	within := mtl.Selection{Subschedules: []uint16{1}, APIDs: []pus.APID{spire}}
	r.do(mtl.Disable(alone))
	assert.Equal(t, []uint16{2}, released())
	r.do(mtl.Enable(alone), mtl.Disable(within))
	assert.Equal(t, []uint16{1, 2}, released())
	r.do(mtl.EnableSubschedules(1))
	assert.Equal(t, []uint16{0, 1, 2}, released())
}

// TN-1072 re-enables only a "meta" subschedule, which holds the command that
// enables the instrument's own at the start of the next observation.
func TestGEF116InstrumentResumesAtItsNextObservation(t *testing.T) {
	r := newRig(t, mtl.Config{})
	r.do(mtl.DisableSubschedules(370, 100), mtl.EnableSubschedules(100))
	r.add(1, 0, 370, spire)
	require.NoError(t, r.Insert(second, 100, numbered(mtl.EnableSubschedules(370), 2)))
	r.add(3, second, 370, spire)
	r.Tick(second)
	assert.Equal(t, []uint16{2, 3}, r.sent())
}

func TestGEF144AnAnomalyDisablesATransientSubscheduleOnly(t *testing.T) {
	noCRC := pus.PUSC()
	noCRC.CRC = false
	for name, c := range map[string]struct {
		cfg   mtl.Config
		apid  pus.APID
		event uint16
		code  pus.FailureCode
	}{
		"corrupt":         {mtl.Config{}, spire, 0x112, pus.CodeCRC},
		"without a CRC":   {mtl.Config{Profile: noCRC}, spire, 0x112, pus.CodeLength},
		"to a wrong APID": {mtl.Config{Destinations: []pus.APID{spire}}, 0x123, 0x113, pus.CodeAPID},
	} {
		for subschedule, want := range map[uint16][]uint16{255: {2, 3}, 256: {3}} {
			r := newRig(t, c.cfg)
			r.do(mtl.EnableSubschedules(256, 257))
			r.add(1, 0, subschedule, c.apid)
			r.add(2, 0, subschedule, spire)
			r.add(3, 0, 257, 0)
			victim := r.Entries()[0]
			if c.apid == spire {
				require.NoError(t, r.Corrupt(victim))
				require.NoError(t, r.Corrupt(victim))
			}
			r.Tick(0)
			assert.Equal(t, want, r.sent(), name)
			assert.Equal(t, subschedule == 255, r.SubscheduleEnabled(subschedule), name)
			assert.Equal(t, c.event, r.out.Events[0].ID, name)
			notice, err := mtl.ParseNotice(r.out.Events[0])
			require.NoError(t, err)
			victim.Packet = nil
			assert.Equal(t, mtl.Notice{Entry: victim, Discarded: true, Code: c.code}, notice, name)
		}
	}
}

func TestARefusedCommandIsReported(t *testing.T) {
	r := newRig(t, mtl.Config{})
	r.do(mtl.EnableSubschedules(300))
	require.NoError(t, r.Insert(0, 300, mtl.EnableSubschedules(400)))
	r.out.Refuse = pus.ErrUnreachable
	r.Tick(0)
	assert.Equal(t, []uint16{0x113}, r.out.EventIDs())
	assert.Equal(t, mtl.Status{Running: true}, r.Status())
}

func TestGEF169OverdueCommands(t *testing.T) {
	r := newRig(t, mtl.Config{})
	r.do(mtl.EnableSubschedules(300, 400))
	r.add(1, 0, 1, acms)
	r.add(2, second-1, 300, spire)
	r.add(3, second-1, 2, acms)
	r.add(4, second, 400, pacs) // exactly 1 s late
	r.add(5, 2*second, 300, spire)
	r.out.Refuse = pus.ErrFull
	for _, now := range []pus.Time{0, second, second + 1, second + 2} {
		r.Tick(now)
	}
	assert.Equal(t, 5, r.Len())
	r.out.Refuse = nil
	r.Tick(2 * second)
	assert.Equal(t, []uint16{1, 3, 4}, r.sent())
	assert.Equal(t, []uint16{0x111, 0x111, 0x111, 0x110}, r.out.EventIDs())
	for i, discarded := range []bool{false, true, false, true} {
		notice, _ := mtl.ParseNotice(r.out.Events[i])
		assert.Equal(t, discarded, notice.Discarded, i)
	}
	assert.False(t, r.SubscheduleEnabled(300))
}

func TestSettingTheClock(t *testing.T) {
	r := newRig(t, mtl.Config{})
	r.add(1, 100*second, 1, acms)
	r.add(2, 200*second, 1, acms)
	r.ahead = 150 * second
	r.Tick(0)
	r.ahead = 0
	r.Tick(100 * second)
	r.Tick(200*second - 1)
	assert.Equal(t, []uint16{1}, r.sent())
	r.Tick(200 * second)
	assert.Equal(t, []uint16{1, 2}, r.sent())
	assert.Equal(t, []uint16{0x111}, r.out.EventIDs())
}

func TestGEF122AResetStopsTheTimelineAndKeepsItsCommands(t *testing.T) {
	r := newRig(t, mtl.Config{})
	r.add(1, second, 1, acms)
	r.Reset()
	r.Tick(9 * second)
	assert.Equal(t, mtl.Status{Stored: 1}, r.Status())
	r.do(mtl.Start())
	r.Tick(9 * second)
	assert.Equal(t, []uint16{1}, r.sent())
}

func TestWorkPerTickIsCapped(t *testing.T) {
	r := newRig(t, mtl.Config{MaxPerTick: 2})
	for count := range uint16(5) {
		r.add(count, 10, 1, acms)
	}
	assert.Zero(t, testing.AllocsPerRun(10, func() { r.Tick(9) }))
	revision := r.Revision()
	r.Tick(10)
	assert.Equal(t, 3, r.Len())
	assert.Greater(t, r.Revision(), revision)
}

// Each sample runs with its lines a second apart and all at one time, while the
// timeline's own commands come back only after the tick.
func TestFigure222Samples(t *testing.T) {
	type line struct {
		subschedule uint16
		tc          pus.TC
	}
	on, off, to := mtl.EnableSubschedules, mtl.DisableSubschedules, pus.Ping().To
	one, two := to(spire), to(pacs)
	for _, sample := range [][]line{{
		{2, to(acms)}, {1, to(cdmu)}, {1, to(cdmu)}, {1, on(300)}, {300, one}, {300, one}, {300, one}, {300, one},
		{1, off(300)}, {1, on(400)}, {2, to(acms)}, {400, two}, {400, two}, {400, two}, {1, off(400)},
		{1, on(300)}, {300, one}, {300, one}, {300, one}, {1, off(300)},
	}, {
		{1, on(1005)}, {1005, to(cdmu)}, {1005, to(cdmu)}, {1005, to(acms)}, {1005, one}, {1005, one}, {1005, one}, {1005, one},
		{1, off(1005)}, {1, on(2100)}, {2100, to(acms)}, {2100, two}, {2100, two}, {2100, two}, {1, off(2100)},
		{1, on(1006)}, {1006, to(acms)}, {1006, one}, {1006, one}, {1, off(1006)},
	}} {
		for _, spacing := range []pus.Time{second, 0} {
			// A fault in line 6 costs the rest of that observation and no more.
			for fault, want := range map[bool][]uint16{
				false: {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20},
				true:  {1, 2, 3, 4, 5, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20},
			} {
				r := newRig(t, mtl.Config{})
				for i, l := range sample {
					insert, err := mtl.Insert(pus.Profile{}, pus.Time(i)*spacing, l.subschedule, numbered(l.tc, uint16(i+1)))
					require.NoError(t, err)
					r.do(insert)
				}
				if fault {
					require.NoError(t, r.Corrupt(r.Entries()[5]))
				}
				for now := pus.Time(0); r.Len() > 0; now += second {
					delivered := len(r.out.Commands)
					r.Tick(now)
					for _, tc := range r.out.Commands[delivered:] {
						if tc.Service == mtl.Service {
							r.do(tc)
						}
					}
				}
				assert.Equal(t, want, r.sent())
				assert.Len(t, r.out.Events, 20-len(want))
				assert.Equal(t, mtl.Status{Running: true}, r.Status())
			}
		}
	}
}

func TestItsOwnCommandIsExecutedOnce(t *testing.T) {
	r := newRig(t, mtl.Config{})
	require.NoError(t, r.Insert(0, 1, mtl.EnableSubschedules(300)))
	require.NoError(t, r.Insert(0, 1, mtl.EnableSubschedules(5000)))
	require.NoError(t, r.Insert(0, 1, mtl.EnableSubschedules(400).To(acms)))
	r.Tick(0)
	r.do(mtl.DisableSubschedules(300), r.out.Commands[0])
	assert.ErrorIs(t, r.HandleTC(r.out.Commands[1]), pus.ErrData)
	assert.Equal(t, mtl.Status{Running: true}, r.Status())
}

func TestItsOwnCommandMayBeDeliveredAtOnce(t *testing.T) {
	var timeline *mtl.Timeline
	timeline, err := mtl.New(mtl.Config{
		Reports:  new(pustest.Recorder),
		Commands: pus.CommanderFunc(func(tc pus.TC) (pus.Ref, error) { return pus.Ref{}, timeline.HandleTC(tc) }),
	})
	require.NoError(t, err)
	insert, err := mtl.Insert(pus.Profile{}, 9, 1, pus.Ping())
	require.NoError(t, err)
	require.NoError(t, timeline.Insert(0, 1, mtl.DeleteBetween(0, 0)))
	require.NoError(t, timeline.Insert(1, 1, insert))
	timeline.Start()
	timeline.Tick(1)
	next, _ := timeline.Next()
	assert.Equal(t, 1, timeline.Len())
	assert.EqualValues(t, 9, next)
}
