package spacecraft_test

import (
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/fdir/sgm/disk"
	. "github.com/lagrange/lagrange/internal/missiontest"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
)

const cdms = spacecraft.CDMS

func schedule(b *Rig, after time.Duration, subschedule uint16, tc pus.TC) {
	insert, err := mtl.Insert(pus.HerschelPlanck(), b.Now().Add(after), subschedule, b.Stamp(pus.SourceTimeline, tc))
	require.NoError(b.T, err)
	b.MustSend(insert)
}

// The IDs are those of TN-1072's tables of bus FDIR.
func TestEachBusFaultRaisesItsEventAndNoOther(t *testing.T) {
	for _, c := range []struct {
		mission spacecraft.Mission
		unit    string
		events  [3]uint16
	}{
		{spacecraft.Herschel, "HIFI", [3]uint16{151, 170, 184}},
		{spacecraft.Herschel, "SPIRE", [3]uint16{152, 171, 185}},
		{spacecraft.Herschel, "PACS", [3]uint16{153, 172, 186}},
		{spacecraft.Planck, "HFI", [3]uint16{154, 173, 187}},
		{spacecraft.Planck, "LFI", [3]uint16{155, 174, 188}},
		{spacecraft.Planck, "SCE", [3]uint16{156, 175, 189}},
	} {
		for i, kind := range []string{"rt-dead", "rt-deaf", "rt-mute"} {
			t.Run(c.unit+" "+kind, func(t *testing.T) {
				b := NewRig(t, spacecraft.Config{Mission: c.mission})
				require.NoError(t, b.Actions.Disable(keysOf(b.Actions)...)) // a recovery would change the picture
				u, err := b.Unit(c.unit)
				require.NoError(t, err)
				b.Run(10 * time.Second)
				b.MustInject(spacecraft.Fault{Kind: kind, Unit: c.unit})
				b.MustSend(pus.Ping().To(u.APIDs[0]))
				b.Run(5 * time.Minute)
				assert.Equal(t, []uint16{c.events[i]}, b.EventIDs(cdms, 150, 189))
				assert.Equal(t, "A", b.State().Bus)
				assert.Equal(t, "nominal", b.State().Mode)
			})
		}
	}
}

func keysOf(table *eat.Table) (keys []eat.Key) {
	for _, e := range table.Entries() {
		keys = append(keys, e.Key)
	}
	return keys
}

func TestADeadMediumLosesNothingAndBlamesNoUnit(t *testing.T) {
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Planck})
	for range 20 {
		_, err := b.Send(pus.Ping().To(0x580))
		require.NoError(t, err)
	}
	b.Run(2 * time.Second)
	mend := b.MustInject(spacecraft.Fault{Kind: "bus-dead", Bus: "A"})
	b.Run(time.Minute)
	mend()
	b.Run(5 * time.Minute)
	assert.Equal(t, 20, b.Count(0x580, 17, 2))
	assert.Equal(t, []uint16{150}, b.EventIDs(cdms, 150, 199))
	assert.Equal(t, "B", b.State().Bus)
}

func TestGEF181GroundCanDisableTheBusRecovery(t *testing.T) {
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Herschel})
	b.MustSend(fdir.EnableRecovery(fdir.BusFailure, false))
	b.MustInject(spacecraft.Fault{Kind: "bus-dead", Bus: "A"})
	b.Run(5 * time.Second)
	assert.Equal(t, "A", b.State().Bus)
	b.MustSend(fdir.EnableRecovery(fdir.BusFailure, true))
	assert.Equal(t, "B", b.State().Bus)
	assert.Equal(t, []uint16{198, 150}, b.EventIDs(cdms, 150, 199))
}

func TestGroundIsHeardWhileTheBusKeepsRaisingAlarms(t *testing.T) {
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Herschel})
	b.MustSend(mil1553.SetHealth(mil1553.SideA, false))
	b.MustInject(spacecraft.Fault{Kind: "bus-dead", Bus: "B"})
	b.Run(2500 * time.Millisecond)
	b.MustSend(mil1553.SetHealth(mil1553.SideA, true))
	b.Run(time.Minute)
	assert.Equal(t, "A", b.State().Bus)
	assert.Len(t, b.EventIDs(cdms, 197, 197), 3, "one a second, until ground's command")
}

func TestAMediumThatDiesSoonAfterAnAlarmCostsNoInstrument(t *testing.T) {
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Herschel})
	before := b.State().LCLOn
	b.MustInject(spacecraft.Fault{Kind: "rt-deaf", Unit: "ACC"})
	b.MustSend(pus.Ping().To(0x200))
	b.MustInject(spacecraft.Fault{Kind: "bus-dead", Bus: "A"})
	b.Run(time.Minute)
	assert.Equal(t, []uint16{191, 197, 150}, b.EventIDs(cdms, 150, 199))
	assert.Equal(t, before, b.State().LCLOn)
}

func TestAlarmsLeadToTheirModesAndHousekeepingGoesOn(t *testing.T) {
	for _, mission := range missions {
		for _, c := range []struct {
			computer string
			level    int
			mode     string
		}{{"cdmu", 3, "earth-acquisition"}, {"cdmu", 4, "survival"}, {"acc", 3, "sun-acquisition"}, {"acc", 4, "sun-acquisition"}} {
			b := NewRig(t, spacecraft.Config{Mission: mission})
			schedule(b, time.Minute, 1, pus.Ping())
			b.MustInject(spacecraft.Fault{Kind: "alarm", Computer: c.computer, Level: c.level})
			b.Run(time.Minute)
			b.TM = nil
			b.Run(10 * time.Minute)
			state := b.State()
			assert.Equal(t, c.mode, state.Mode)
			assert.False(t, state.TimelineRunning)
			assert.Equal(t, 1, state.TimelinePending)
			assert.Equal(t, 150, b.Count(cdms, 3, 25), "one every 4 s")
			assert.Empty(t, b.EventIDs(cdms, 0, 0xFFFF), "the recovery has come to rest")
			if c.mode == "survival" {
				assert.Equal(t, []uint16{1, 2}, state.LCLOn)
			}
		}
	}
}

func TestGEF141HousekeepingInEveryMode(t *testing.T) {
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Herschel, Launch: true})
	for _, mode := range []fdir.Mode{fdir.Launch, fdir.SunAcquisition, fdir.Nominal, fdir.EarthAcquisition, fdir.Survival} {
		b.MustSend(fdir.SetMode(mode))
		b.TM = nil
		b.Run(time.Minute)
		require.Equal(t, mode, b.FDIR.Mode())
		assert.Equal(t, 15, b.Count(cdms, 3, 25), mode)
	}
}

func TestINF001LaunchPowersOnlyTheLaunchLock(t *testing.T) {
	assert.Equal(t, []uint16{1, 2}, NewRig(t, spacecraft.Config{Mission: spacecraft.Herschel, Launch: true}).State().LCLOn)
	assert.Equal(t, []uint16{1, 2, 37, 59, 60}, NewRig(t, spacecraft.Config{Mission: spacecraft.Planck, Launch: true}).State().LCLOn)
}

func TestAResetStopsProceduresAndClearsSickFlags(t *testing.T) {
	idle := obcp.Procedure{ID: 0x77, Run: func(p *obcp.Proc) { p.Wait(time.Hour) }}
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Planck, Procedures: []obcp.Procedure{idle}})
	mend := b.MustInject(spacecraft.Fault{Kind: "rt-deaf", Unit: "LFI"})
	b.MustSend(obcp.Start(idle.ID), pus.Ping().To(0x600))
	b.Run(10 * time.Second)
	mend()
	require.False(t, b.Bus.Flags(18).Has(mil1553.WellTC))
	before := b.Now()
	b.MustInject(spacecraft.Fault{Kind: "alarm", Computer: "cdmu", Level: 3})
	b.Run(10 * time.Second)
	assert.True(t, b.Bus.Flags(18).Has(mil1553.WellTC))
	assert.ErrorIs(t, b.Procedures.Err(idle.ID), obcp.ErrStopped)
	assert.Equal(t, before+10*pus.Second, b.Now())
}

func TestSettingTheClockMovesTheTimelineButNoWait(t *testing.T) {
	waiter := obcp.Procedure{ID: 0x77, Run: func(p *obcp.Proc) { p.Wait(time.Minute) }}
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Herschel, Procedures: []obcp.Procedure{waiter}})
	schedule(b, time.Hour+10*time.Second, 1, pus.Ping())
	b.MustSend(obcp.Start(waiter.ID), clock.Set(0, 3600*pus.Second))
	b.Run(30 * time.Second)
	assert.Equal(t, 1, b.Count(cdms, 17, 2))
	assert.Equal(t, obcp.Running, b.Procedures.Status(waiter.ID))
	assert.InDelta(t, 0, b.Now().Sub(b.TM[len(b.TM)-1].Time).Seconds(), 2, "the units follow the bus's time")
}

func TestAFailedHeaterIsReplaced(t *testing.T) {
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Herschel})
	b.MustInject(spacecraft.Fault{Kind: "heater-open", Part: "HIFI LCU"})
	b.Run(4 * time.Hour)
	status, _ := b.Thermal.Status(0x0312)
	assert.True(t, status.Redundant)
	assert.False(t, status.Failed)
	assert.NotEmpty(t, b.EventIDs(cdms, 114, 114))
}

func TestScienceMonitoringNoticesSilence(t *testing.T) {
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Planck})
	id, _ := b.Pool.Lookup("LFI packets")
	b.MustSend(mil1553.Configure(18, 0, mil1553.FDIREnabled), monitor.Enable(uint16(id)))
	b.MustInject(spacecraft.Fault{Kind: "rt-mute", Unit: "LFI"})
	b.Run(10 * time.Minute)
	assert.Len(t, b.EventIDs(cdms, 0x8000, 0xFFFF), 1)
}

func TestARestartKeepsWhatIsNonVolatile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "state.db")
	store, err := disk.Open(path)
	require.NoError(t, err)
	defer store.Close()
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Planck, StartTime: 1000, Store: store})
	schedule(b, time.Hour, 370, pus.Ping())
	b.MustSend(pcdu.Off(51), mil1553.SelectSide(mil1553.SideB))
	require.NoError(t, b.Save())
	want := b.State()
	want.Mode, want.Autonomy, want.TimelineRunning = "earth-acquisition", "AFS", false

	_, err = spacecraft.New(spacecraft.Config{Mission: spacecraft.Herschel, Store: store})
	assert.ErrorContains(t, err, "the saved state is planck's")

	b = NewRig(t, spacecraft.Config{Mission: spacecraft.Planck, Launch: true, Store: store})
	assert.Equal(t, 1002*pus.Second, b.Now())
	b.Run(10 * time.Minute)
	assert.Equal(t, want, b.State())
	assert.Empty(t, b.EventIDs(cdms, 150, 199), "the instruments ran on")
}

func TestGEF005CommandsAndPowerWorkInLaunch(t *testing.T) {
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Planck, Launch: true})
	b.MustSend(pus.Ping(), pus.Ping().To(0x200), pcdu.On(36))
	b.Run(time.Second)
	assert.Equal(t, 2, b.Count(cdms, 17, 2)+b.Count(0x200, 17, 2))
	assert.True(t, b.Power.IsOn(36))
}

func TestGEF014PlatformHousekeepingStaysWithin4kbps(t *testing.T) {
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Planck, Launch: true})
	b.FDIR.Separate()
	b.Run(time.Minute)
	require.Equal(t, fdir.SunAcquisition, b.FDIR.Mode())
	b.TM = nil
	b.Run(100 * time.Second)
	bits := 0
	for _, tm := range b.TM {
		bits += 8 * (18 + len(tm.Data))
	}
	assert.InDelta(t, 2000, bits/100, 1999)
}
