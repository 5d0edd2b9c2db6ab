package spacecraft_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/monitor"
	. "github.com/lagrange/lagrange/internal/missiontest"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
)

// told returns the manager's events of one kind, in words.
func told(b *Rig, id uint16) (lines []string) {
	for _, tm := range b.TM {
		if e, err := pus.ParseEvent(tm); err == nil && tm.APID == cdms && e.ID == id {
			line, _ := b.FDIR.Describe(e)
			lines = append(lines, line)
		}
	}
	return lines
}

func terminalOf(b *Rig, rt mil1553.Address) mil1553.Address {
	active, _ := b.Bus.Active(rt)
	return active
}

func TestGEF059EachBusUsersStatusIsChecked(t *testing.T) {
	for _, mission := range missions {
		for _, u := range NewRig(t, spacecraft.Config{Mission: mission}).Units()[1:] {
			b := NewRig(t, spacecraft.Config{Mission: mission})
			mend := b.MustInject(spacecraft.Fault{Kind: "rt-busy", Unit: u.Name})
			b.Run(1500 * time.Millisecond)
			mend()
			b.Run(5 * time.Second)
			assert.Empty(t, told(b, fdir.EventFailureDetected), "a moment is no failure")
			InOrder(Failing("rt-busy", u.Name), After(30*time.Second))(b)
			assert.Equal(t, []string{u.Name + " bad status detected (level 1a)"}, told(b, fdir.EventFailureDetected))
		}
	}
}

func TestGEF064ThePowerUnitMovesToItsOtherTerminal(t *testing.T) {
	for _, kind := range []string{"rt-busy", "rt-dead"} {
		onBoth(t, func(b *Rig, _ string, _ pus.APID) {
			InOrder(Sending(fdir.SetAutonomy(fdir.AFS)), Failing(kind, "PCDU"), After(5*time.Second), Sending(pcdu.Off(51)))(b)
			assert.Equal(b.T, []string{"power unit interface failure detected (level 1a)"}, told(b, fdir.EventFailureDetected))
			assert.EqualValues(b.T, 4, terminalOf(b, 3))
			assert.False(b.T, b.Power.IsOn(51))
			assert.Equal(b.T, fdir.Nominal, b.FDIR.Mode())
		})
	}
}

func TestThePowerUnitComesBackFromATerminalThatGroundChose(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		b.MustSend(mil1553.Configure(4, mil1553.On, 0), mil1553.Configure(3, 0, mil1553.On))
		InOrder(Failing("rt-dead", "PCDU"), After(2*time.Second))(b)
		assert.EqualValues(b.T, 3, terminalOf(b, 3))
	})
}

func TestREQ0025AMediumFailsAtLevel1bAndIsRecoveredInAFS(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		b.MustSend(fdir.SetAutonomy(fdir.AFS))
		b.MustInject(spacecraft.Fault{Kind: "bus-dead", Bus: "A"})
		b.Run(10 * time.Second)
		assert.Equal(b.T, []string{"bus failure detected (level 1b)"}, told(b, fdir.EventFailureDetected))
		assert.Equal(b.T, mil1553.SideB, b.Bus.Side())
	})
}

func TestGEF062DeadEquipmentIsFoundAndOnlyItIsSwitched(t *testing.T) {
	for _, mission := range missions {
		names := NewRig(t, spacecraft.Config{Mission: mission}).Equipment()
		require.GreaterOrEqual(t, len(names), 6)
		for _, name := range names {
			b := NewRig(t, spacecraft.Config{Mission: mission})
			b.MustInject(spacecraft.Fault{Kind: "unit-dead", Part: name})
			b.Run(30 * time.Second)
			assert.Equal(t, []string{name + " failure detected (level 1a)"}, told(b, fdir.EventFailureDetected))
			assert.Equal(t, []string{name + " switched to the redundant side"}, told(b, fdir.EventUnitSwitched))
			assert.True(t, b.Timeline.Running())
		}
	}
}

func TestGEF093AUnitWithNoSideLeftIsALevel2Failure(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		dead := spacecraft.Fault{Kind: "unit-dead", Part: "sun sensor"}
		b.MustSend(fdir.SetAutonomy(fdir.AFS))
		b.MustInject(dead)
		b.Run(10 * time.Second)
		assert.Len(b.T, told(b, fdir.EventRecoveryWithheld), 1)
		InOrder(Sending(fdir.SetAutonomy(fdir.AFO)), After(2*time.Second))(b)
		assert.Len(b.T, told(b, fdir.EventUnitSwitched), 1)
		b.MustInject(dead)
		b.Run(10 * time.Second)
		assert.Contains(b.T, told(b, fdir.EventFailureDetected), "pointing anomaly detected (level 2)")
	})
}

func TestGEF071EachLevel4AlarmHasItsSensor(t *testing.T) {
	for _, c := range []struct {
		fault spacecraft.Fault
		span  time.Duration
		alarm string
		mode  fdir.Mode
	}{
		{spacecraft.Fault{Kind: "thruster-open"}, time.Minute, "rate anomaly", fdir.SunAcquisition},
		{spacecraft.Fault{Kind: "hang", Unit: "ACC"}, 10 * time.Minute, "loss of Sun pointing", fdir.SunAcquisition},
		{spacecraft.Fault{Kind: "array-lost"}, 50 * time.Minute, "battery discharge", fdir.Survival},
	} {
		onBoth(t, func(b *Rig, _ string, _ pus.APID) {
			mend := b.MustInject(c.fault)
			b.Run(c.span)
			assert.Contains(b.T, told(b, fdir.EventAlarmConfirmed), "level 4 alarm: "+c.alarm)
			require.Equal(b.T, c.mode, b.FDIR.Mode())
			if c.mode == fdir.Survival {
				mend()
				b.Run(5 * time.Minute)
			}
			// The line has fallen, or the alarm would come again once it is not inhibited.
			b.TM = nil
			InOrder(Sending(fdir.SetMode(fdir.SunAcquisition)), After(4*time.Minute))(b)
			if c.alarm != "rate anomaly" { // that command goes back to the open thruster
				assert.Empty(b.T, told(b, fdir.EventAlarmConfirmed), c.alarm)
			}
		})
	}
}

func TestGEF073TheBusFollowsTheACCsProcessor(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		b.MustInject(spacecraft.Fault{Kind: "rt-mute", Unit: "ACC"})
		b.MustInject(spacecraft.Fault{Kind: "alarm", Computer: "acc", Level: 4})
		b.Run(4 * time.Minute)
		assert.EqualValues(b.T, 2, terminalOf(b, 1))
		assert.InDelta(b.T, 240, b.Count(0x203, 3, 25), 2)
		assert.Zero(b.T, b.Reported(mil1553.EventLevel3))
	})
}

func TestREQ0152ASwitchOverLeavesAnInvalidTerminalAlone(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		b.MustSend(mil1553.Configure(2, 0, mil1553.Valid))
		b.MustSend(fdir.SelectProcessor(fdir.ACC, fdir.RedundantSide))
		assert.False(b.T, b.Bus.Flags(2).Has(mil1553.Valid))
		assert.EqualValues(b.T, 1, terminalOf(b, 1))
	})
}

func TestGED004AnACCResetEndsAHangAndAIRHoldsItsCommands(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		b.MustInject(spacecraft.Fault{Kind: "hang", Unit: "ACC"})
		b.MustInject(spacecraft.Fault{Kind: "alarm", Computer: "acc", Level: 3})
		InOrder(Sending(pus.Ping().To(0x200)), After(8*time.Second))(b)
		assert.Equal(b.T, "running", b.Instrument("ACC").Status())
		assert.Zero(b.T, b.Count(0x200, 17, 2))
		b.Run(3 * time.Second)
		assert.Equal(b.T, 1, b.Count(0x200, 17, 2))
	})
}

func TestGED006TheACCLearnsOfCIRAndSIR(t *testing.T) {
	for level, want := range map[int]fdir.Signal{3: fdir.CIR, 4: fdir.SIR} {
		onBoth(t, func(b *Rig, _ string, _ pus.APID) {
			b.MustInject(spacecraft.Fault{Kind: "alarm", Computer: "cdmu", Level: level})
			b.Run(20 * time.Second)
			var seen []fdir.Signal
			for _, tm := range b.TM {
				if e, err := pus.ParseEvent(tm); err == nil && tm.APID == 0x200 && e.ID == spacecraft.EventSignal {
					seen = append(seen, fdir.Signal(e.Params))
				}
			}
			assert.Equal(b.T, []fdir.Signal{want}, seen)
		})
	}
}

func TestACD001TheACCTurnsToTheEarthWithoutTheBus(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		b.MustSend(fdir.EnableRecovery(fdir.BusFailure, false), fdir.EnableAlarm(fdir.CDMUFault, false))
		b.MustInject(spacecraft.Fault{Kind: "bus-dead", Bus: "A"})
		b.Run(55 * time.Second)
		assert.Equal(b.T, fdir.AtTarget, b.FDIR.Status().Pointing)
		b.Run(10 * time.Second)
		assert.Equal(b.T, fdir.AtEarth, b.FDIR.Status().Pointing)
	})
}

func TestGEF186EachCommandFromGroundRestartsTheSilence(t *testing.T) {
	s, err := spacecraft.NewImpatient(time.Minute)
	require.NoError(t, err)
	defer s.Close()
	b := &Rig{Spacecraft: s, T: t}
	outage := func(after time.Duration) bool { b.Run(after); return b.FDIR.Status().Outage }
	assert.False(t, outage(2*time.Minute), "in Launch")
	b.FDIR.Separate()
	assert.False(t, outage(79*time.Second))
	assert.True(t, outage(2*time.Second))
	b.MustSend(pus.Ping().To(0x200))
	assert.False(t, outage(58*time.Second))
	assert.True(t, outage(2*time.Second))
}

func TestINF007TheScienceCheckStartsTheInstrumentsRecovery(t *testing.T) {
	for _, c := range []struct {
		mission   spacecraft.Mission
		unit      string
		procedure obcp.ID
	}{
		{spacecraft.Herschel, "HIFI", 0x130D}, {spacecraft.Herschel, "SPIRE", 0x1104}, {spacecraft.Herschel, "PACS", 0x120B},
		{spacecraft.Planck, "HFI", 0x2103}, {spacecraft.Planck, "LFI", 0x2205},
	} {
		b := NewRig(t, spacecraft.Config{Mission: c.mission})
		assert.Equal(t, []obcp.ID{c.procedure}, silence(b, c.unit), c.unit)
	}

	// An entry for the check's own event comes first.
	own := eat.Entry{Key: eat.Key{APID: cdms, Event: 0x8301}, Action: obcp.Start(0x2102)}
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Planck, Entries: []eat.Entry{own}})
	assert.Equal(t, []obcp.ID{0x2102}, silence(b, "HFI"))
}

// silence hangs a unit that only the science check watches, and returns the procedures that start.
func silence(b *Rig, unit string) (started []obcp.ID) {
	b.Watch(spacecraft.Watcher{Step: func(s obcp.Step) {
		if s.Kind == obcp.StepStart {
			started = append(started, s.Procedure)
		}
	}})
	u, err := b.Unit(unit)
	require.NoError(b.T, err)
	id, _ := b.Pool.Lookup(unit + " packets")
	b.MustSend(mil1553.Configure(u.Addresses[0], 0, mil1553.FDIREnabled), monitor.Enable(uint16(id)))
	InOrder(Failing("hang", unit), After(7*time.Minute))(b)
	return started
}
