package spacecraft_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	. "github.com/lagrange/lagrange/internal/missiontest"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/route"
)

// onBoth runs a test on each spacecraft, with the name and APID of one instrument.
func onBoth(t *testing.T, test func(b *Rig, unit string, apid pus.APID), procedures ...obcp.Procedure) {
	for _, mission := range missions {
		t.Run(string(mission), func(t *testing.T) {
			b := NewRig(t, spacecraft.Config{Mission: mission, Procedures: procedures})
			test(b, b.Instruments[1].Name(), b.Instruments[1].APID())
		})
	}
}

type arrival struct {
	pus.TC
	at time.Duration
}

// arrivals records from now on the connection tests that units take.
func arrivals(b *Rig) *[]arrival {
	all := new([]arrival)
	b.Watch(spacecraft.Watcher{Delivery: func(_ string, packet []byte) {
		if tc, err := pus.HerschelPlanck().DecodeTC(packet); err == nil && tc.Is(17, 1) {
			*all = append(*all, arrival{tc.Clone(), b.Elapsed()})
		}
	}})
	return all
}

// plan puts n copies of tc on one time tag, in seconds from the start.
func plan(b *Rig, second pus.Time, subschedule uint16, n int, tc pus.TC) {
	for range n {
		require.NoError(b.T, b.Timeline.Insert(second*pus.Second, subschedule, b.Stamp(pus.SourceTimeline, tc)))
	}
}

func flood(b *Rig, source pus.Source, n int, apid pus.APID) {
	for range n {
		_, err := b.SendAs(source, pus.Ping().To(apid))
		require.NoError(b.T, err)
	}
}

func TestGEF159EachCommandArrivesOnTimeOrIsReportedOverdue(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, apid pus.APID) {
		got := arrivals(b)
		plan(b, 10, 1, 40, pus.Ping().To(apid))
		plan(b, 10, 1, 1, pus.Ping().To(0x200))
		b.Run(30 * time.Second)
		require.Len(b.T, *got, 41)
		var late, counts []uint16
		for _, a := range *got {
			if a.APID == apid {
				counts = append(counts, a.Count)
			}
			if a.at > 11*time.Second {
				late = append(late, a.Count)
				assert.Equal(b.T, apid, a.APID, "one unit's backlog delays no other")
			}
		}
		assert.True(b.T, slices.IsSorted(counts))
		assert.Len(b.T, late, 36, "the bus serves a unit four times a second")
		assert.Equal(b.T, 36, b.Reported(mtl.EventOverdue))
	})
}

func TestGEF169ALateTransientCommandNeverArrives(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, apid pus.APID) {
		got := arrivals(b)
		plan(b, 10, 370, 40, pus.Ping().To(apid))
		b.Run(30 * time.Second)
		assert.Len(b.T, *got, 4)
		assert.Equal(b.T, []int{1, 35}, []int{b.Reported(mtl.EventOverdue), b.Reported(mtl.EventSkipped)})
		assert.False(b.T, b.Timeline.SubscheduleEnabled(370))
	})
}

func TestGEF146NothingArrivesAfterAHold(t *testing.T) {
	for name, hold := range map[string]func(b *Rig, apid pus.APID){
		"alarm":       func(b *Rig, _ pus.APID) { b.MustInject(spacecraft.Fault{Kind: "alarm", Computer: "acc", Level: 3}) },
		"subschedule": func(b *Rig, _ pus.APID) { b.MustSend(mtl.DisableSubschedules(1)) },
		"route": func(b *Rig, apid pus.APID) {
			b.MustSend(route.Disable(route.Path{APID: apid, Source: pus.SourceTimeline}))
		},
	} {
		t.Run(name, func(t *testing.T) {
			onBoth(t, func(b *Rig, _ string, apid pus.APID) {
				got := arrivals(b)
				plan(b, 10, 1, 40, pus.Ping().To(apid))
				b.Run(11*time.Second + spacecraft.Step)
				require.Len(b.T, *got, 5)
				hold(b, apid)
				b.Run(20 * time.Second)
				assert.Len(b.T, *got, 5)
				assert.Equal(b.T, 35, b.Failures())
			})
		})
	}
}

func TestGEF140PriorityZeroGoesFirstOnTheBus(t *testing.T) {
	for _, mission := range missions {
		for target := range 4 {
			b := NewRig(t, spacecraft.Config{Mission: mission})
			units := b.Units()[1:]
			for _, u := range units {
				flood(b, pus.SourceGround, 20, u.APIDs[0])
			}
			b.Run(time.Second + spacecraft.Step)
			got := arrivals(b)
			flood(b, pus.SourceGroundHigh, 1, units[target].APIDs[0])
			b.Run(time.Second / 4)
			require.Len(t, *got, 3, "one subframe")
			assert.True(t, slices.ContainsFunc(*got, func(a arrival) bool { return a.Source == pus.SourceGroundHigh }))
		}
	}
}

func TestABacklogThatNothingHoldsDoesNotStarvePACSSafe(t *testing.T) {
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Herschel})
	plan(b, 1, 1, 200, pus.Function(1, 1).To(0x480))
	InOrder(After(time.Second), Raising("PACS", 4), After(2*time.Minute))(b)
	assert.True(t, b.Power.IsOn(41))
	assert.Equal(t, 1, b.Count(0x480, 1, 7))
}

func TestGEF144ACommandLostOnTheBusDisablesItsTransientSubschedule(t *testing.T) {
	onBoth(t, func(b *Rig, unit string, apid pus.APID) {
		require.NoError(b.T, b.Actions.Disable(keysOf(b.Actions)...))
		b.MustInject(spacecraft.Fault{Kind: "rt-deaf", Unit: unit})
		plan(b, 5, 370, 1, pus.Ping().To(apid))
		b.Run(10 * time.Second)
		assert.Equal(b.T, 1, b.Reported(mtl.EventRefused))
		assert.False(b.T, b.Timeline.SubscheduleEnabled(370))
	})
}

func TestTheACCsCommandsWaitWhileItsTerminalIsSuspended(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		mend := b.MustInject(spacecraft.Fault{Kind: "rt-dead", Unit: "ACC"})
		plan(b, 6, 1, 1, pus.Ping().To(0x200))
		b.Run(2 * time.Second)
		mend()
		b.Run(20 * time.Second)
		assert.Equal(b.T, 1, b.Count(0x200, 17, 2))
		assert.Zero(b.T, b.Failures())
	})
}

func TestAHeldSubscheduleEndsOnlyTheProceduresThatItStarted(t *testing.T) {
	waiter := func(id obcp.ID, first ...pus.TC) obcp.Procedure {
		return obcp.Procedure{ID: id, Run: func(p *obcp.Proc) {
			for _, tc := range first {
				p.Send(tc)
			}
			p.Wait(time.Hour)
		}}
	}
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		b.MustSend(obcp.Start(0x71))
		plan(b, 2, 90, 1, obcp.Start(0x71)) // refused, since ground's is running
		plan(b, 2, 90, 1, obcp.Start(0x72))
		plan(b, 2, 70, 1, obcp.Start(0x73))
		plan(b, 3, 70, 1, mtl.DisableSubschedules(70)) // planned, so no anomaly
		plan(b, 5, 90, 1, obcp.Start(0x74))
		b.Run(3 * time.Second)
		require.Equal(b.T, []obcp.ID{0x71, 0x72, 0x73}, b.Procedures.Active())
		b.Run(5 * time.Second)
		assert.Equal(b.T, []obcp.ID{0x71, 0x73, 0x74}, b.Procedures.Active(), "0x74 holds its own subschedule")
		b.MustSend(mtl.DisableSubschedules(90))
		assert.Equal(b.T, []obcp.ID{0x71, 0x73}, b.Procedures.Active())

		b.MustSend(obcp.StopService(), obcp.Start(0x72))
		assert.Empty(b.T, b.Procedures.Active())
		b.MustSend(obcp.StartService(), obcp.Start(0x72))
		assert.Equal(b.T, []obcp.ID{0x72}, b.Procedures.Active())
	}, waiter(0x71), waiter(0x72), waiter(0x73), waiter(0x74, mtl.DisableSubschedules(90)))
}

func TestNoProcedureTakesSubscheduleZero(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		tried := 0
		for _, p := range b.Procedures.Procedures() {
			for i, param := range p.Params {
				if param.Default >= 70 {
					tried++
					assert.ErrorIs(b.T, b.Procedures.Start(p.ID, obcp.Arg{Param: uint16(i + 1)}), pus.ErrData, p.Name)
				}
			}
		}
		assert.GreaterOrEqual(b.T, tried, 10)
	})
}

func TestALineIsSwitchedByWordsOnTheBus(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		var words [][]uint16
		b.Medium.Tap(mil1553.MonitorFunc(func(m *mil1553.Message) {
			if m.Command.Address() == 3 && m.Command.Subaddress() == 28 {
				words = append(words, slices.Clone(m.Words()))
			}
		}))
		b.MustSend(pcdu.Off(51), pcdu.On(52), pcdu.On(51), pcdu.Off(52), pcdu.Off(51), pus.Ping(), pcdu.On(52))
		assert.Equal(b.T, [][]uint16{{3, 51}, {5, 52}, {5, 51}, {3, 52}, {3, 51}, {5, 52}}, words)
		assert.Equal(b.T, []bool{false, true}, []bool{b.Power.IsOn(51), b.Power.IsOn(52)})

		b.MustSend(fdir.EnableRecovery(fdir.BusFailure, false))
		b.MustInject(spacecraft.Fault{Kind: "bus-dead", Bus: "A"})
		plan(b, 3, 370, 1, pcdu.Off(52))
		b.Run(3 * time.Second)
		assert.True(b.T, b.Power.IsOn(52))
		assert.Equal(b.T, 1, b.Count(cdms, 1, 8))
		assert.False(b.T, b.Timeline.SubscheduleEnabled(370))
	})
}

func TestOneFailureOfTheBusLosesNoSwitching(t *testing.T) {
	for _, f := range []spacecraft.Fault{
		{Kind: "bus-dead", Bus: "A"}, {Kind: "rt-dead", Unit: "PCDU"}, {Kind: "rt-glitch", Unit: "PCDU"}, {Kind: "rt-busy", Unit: "PCDU"},
	} {
		onBoth(t, func(b *Rig, _ string, _ pus.APID) {
			b.Run(time.Second + 2*spacecraft.Step)
			b.MustInject(f)
			b.MustSend(pcdu.Off(51))
			assert.False(b.T, b.Power.IsOn(51), f.Kind)
			assert.Zero(b.T, b.Failures(), f.Kind)
		})
	}
}

func TestAResetReportsASwitchingOnItsWay(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		b.MustInject(spacecraft.Fault{Kind: "bus-dead", Bus: "A"})
		_, err := b.Send(pcdu.Off(51))
		require.NoError(b.T, err)
		b.Run(spacecraft.Step)
		b.MustInject(spacecraft.Fault{Kind: "alarm", Computer: "cdmu", Level: 3})
		b.Run(2 * time.Second)
		assert.True(b.T, b.Power.IsOn(51))
		assert.Equal(b.T, 1, b.Count(cdms, 1, 8))
	})
}
