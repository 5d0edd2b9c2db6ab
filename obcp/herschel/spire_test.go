package herschel_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	. "github.com/lagrange/lagrange/internal/missiontest"
	"github.com/lagrange/lagrange/obcp"
)

const (
	spireHold    = "010 11,2 0002 0172 0064 0000\n"
	spireHeld    = "entry 500/C110 501/C110 = no; subschedule 370 100 = no\n"
	spireDRCUOff = "010 19,5 0004 0500C000 0501C000 0500C110 0501C110\n" + spireHold +
		"010 8,4 7003 0000 0033\n010 8,4 7003 0000 0034\nevent 1000\n010 19,4 0002 0500C000 0501C000\n"
)

func TestSPIREProceduresFollowTheirTables(t *testing.T) {
	cut := Terminals("0000 0011", 12, 13) + LCLsOff(0x33, 0x34) + "wait 2\n" + LCLsOff(0x0B, 0x0C)
	off := "010 19,5 0006 0500C010 0501C010 00100098 001000AB 0500C110 0501C110\n" + spireHold + cut +
		"event 1001\n010 19,4 0004 0500C010 0501C010 00100098 001000AB"
	isOff := spireHeld + "on SPIRE_A SPIRE_B = no; valid SPIRE_A SPIRE_B = no; lcl 11 12 51 52 = no\n"
	stop := "010 19,5 0002 0500C100 0501C100\n" + spireHold + "event 1003\n010 19,4 0002 0500C100 0501C100"
	resume := "010 19,5 0002 0500C110 0501C110\n010 11,1 0001 0064 0000\nevent 1004\n010 19,4 0002 0500C110 0501C110"
	redundant, stopped := OnRedundantSide("SPIRE", 11, 12, 51, 52), InOrder(Raising("SPIRE", 0xC100), After(5*time.Second))
	afs := Sending(fdir.SetAutonomy(fdir.AFS))

	for _, c := range []Table{
		{Name: "DRCU_OFF", Trigger: Raising("SPIRE", 0xC000), Log: spireDRCUOff, Modifications: spireHeld + "lcl 51 52 = no"},
		{Name: "DRCU_OFF redundant", Before: redundant, Trigger: Raising("SPIRE", 0xC000), Log: spireDRCUOff, Modifications: spireHeld + "lcl 51 52 = no"},
		{
			Name:    "DRCU_OFF runs once for an event repeated meanwhile",
			Trigger: InOrder(Raising("SPIRE", 0xC000), Raising("SPIRE", 0xC000), After(2*time.Second), Raising("SPIRE", 0xC000)),
			Log:     spireDRCUOff, Modifications: spireHeld + "lcl 51 52 = no",
		},
		{
			Name: "DRCU_OFF runs again for a later event", Before: InOrder(Raising("SPIRE", 0xC000), After(10*time.Second)),
			Trigger: Raising("SPIRE", 0xC000), Log: spireDRCUOff,
		},
		{Name: "DRCU_OFF is not started in AFS", Before: afs, Trigger: Raising("SPIRE", 0xC000)},
		{Name: "OFF by event", Trigger: Raising("SPIRE", 0xC010), Log: off, Modifications: isOff},
		{Name: "OFF redundant", Before: redundant, Trigger: Raising("SPIRE", 0xC010), Log: off, Modifications: isOff},
		{Name: "OFF by DLL", Trigger: Failing("rt-dead", "SPIRE"), Log: off, Modifications: isOff},
		{Name: "OFF by DLL in AFS", Before: afs, Trigger: Failing("rt-dead", "SPIRE"), Log: off, Modifications: isOff},
		{Name: "OFF by TFL TC", Trigger: DeafTo("SPIRE", 0x500), Log: off, Modifications: isOff + "well_tc SPIRE_A = no"},
		{
			Name: "OFF_CTRL", Trigger: Failing("rt-mute", "SPIRE"), Lasts: 4 * time.Minute,
			Log: "010 19,5 0003 001000B9 0500C110 0501C110\n" + spireHold + Each("500 8,4 %02X03 0000", 2, 3, 4, 5) +
				"wait 2\n500 8,4 0202 0000 003C 0000 0000 0000\nwait 5\n" + cut + "event 1002\n010 19,4 0001 001000B9",
			Modifications: isOff + "well_tm SPIRE_A = no",
		},
		{
			Name: "STANDBY", Trigger: Sending(obcp.Start(0x1105)), Modifications: spireHeld,
			Log: "010 19,5 0002 0500C110 0501C110\n" + spireHold + "500 8,4 0202 0000 003D 0000 0000 0000",
		},
		{Name: "OPE_STOP", Trigger: Raising("SPIRE", 0xC100), Log: stop, Modifications: "subschedule 370 100 = no"},
		{Name: "OPE_STOP redundant", Before: redundant, Trigger: Raising("SPIRE", 0xC100), Log: stop, Modifications: "subschedule 370 100 = no"},
		{Name: "OPE_RESUME", Before: stopped, Trigger: Raising("SPIRE", 0xC110), Log: resume, Modifications: "subschedule 100 = yes"},
		{Name: "OPE_RESUME redundant", Before: InOrder(redundant, stopped), Trigger: Raising("SPIRE", 0xC110), Log: resume, Modifications: "subschedule 100 = yes"},
		{Name: "OPE_RESUME is barred after DRCU_OFF", Before: InOrder(Raising("SPIRE", 0xC000), After(10*time.Second)), Trigger: Raising("SPIRE", 0xC110)},
		{
			Name: "OPE_STOP with other subschedules", Trigger: Sending(obcp.Start(0x1106, obcp.Args(70, 90)...)), Modifications: "subschedule 70 90 = no",
			Log: "010 19,5 0002 0500C100 0501C100\n010 11,2 0002 0046 005A 0000\nevent 1003\n010 19,4 0002 0500C100 0501C100",
		},
	} {
		c.Run(t, spacecraft.Herschel)
	}
}

// Whenever the resume comes, the other procedure's table holds at the end.
func TestAResumeRacingAnOffLoses(t *testing.T) {
	const tick = spacecraft.Step
	for name, start := range map[string]func(*Rig){
		"DRCU_OFF": Raising("SPIRE", 0xC000), "OFF": Raising("SPIRE", 0xC010),
		"OFF_CTRL": Raising("CDMS", 185), "STANDBY": func(b *Rig) { _, _ = b.Send(obcp.Start(0x1105)) },
	} {
		stops := 0
		for lead := -2 * time.Second; lead <= 3*time.Second; lead += 4 * tick {
			b := NewRig(t, spacecraft.Config{Mission: spacecraft.Herschel})
			if lead < 0 {
				InOrder(start, After(-lead), Raising("SPIRE", 0xC110))(b)
			} else {
				InOrder(Raising("SPIRE", 0xC110), After(lead), start)(b)
			}
			b.Run(30 * time.Second)
			facts := b.Facts()
			assert.Equal(t, Modified(t, facts, spireHeld), facts, "%s, resume %v ahead", name, lead)
			stops += len(b.EventIDs(spacecraft.CDMS, 0x132, 0x132))
		}
		assert.NotZero(t, stops, name)
	}
}

func TestTheSecondStopCatchesAResumeThatStartsJustAfterTheFirst(t *testing.T) {
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Herschel})
	InOrder(Raising("SPIRE", 0xC000), UntilEvent(0x130))(b)
	b.TM = nil
	assert.NoError(t, b.Procedures.Start(0x1107))
	b.Run(10 * time.Second)
	assert.ErrorIs(t, b.Procedures.Err(0x1107), obcp.ErrStopped)
	facts := b.Facts()
	assert.Equal(t, Modified(t, facts, spireHeld), facts)
}
