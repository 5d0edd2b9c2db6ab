package spacecraft_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/obcp"
)

const (
	spireHold    = "010 11,2 0002 0172 0064 0000\n"
	spireHeld    = "entry 500/C110 501/C110 = no; subschedule 370 100 = no\n"
	spireDRCUOff = "010 19,5 0004 0500C000 0501C000 0500C110 0501C110\n" + spireHold +
		"010 8,4 7003 0000 0033\n010 8,4 7003 0000 0034\nevent 1000\n010 19,4 0002 0500C000 0501C000\n"
)

func TestSPIREProceduresFollowTheirTables(t *testing.T) {
	cut := terminals("0000 0011", 12, 13) + lclsOff(0x33, 0x34) + "wait 2\n" + lclsOff(0x0B, 0x0C)
	off := "010 19,5 0006 0500C010 0501C010 00100098 001000AB 0500C110 0501C110\n" + spireHold + cut +
		"event 1001\n010 19,4 0004 0500C010 0501C010 00100098 001000AB"
	isOff := spireHeld + "on SPIRE_A SPIRE_B = no; valid SPIRE_A SPIRE_B = no; lcl 11 12 51 52 = no\n"
	stop := "010 19,5 0002 0500C100 0501C100\n" + spireHold + "event 1003\n010 19,4 0002 0500C100 0501C100"
	resume := "010 19,5 0002 0500C110 0501C110\n010 11,1 0001 0064 0000\nevent 1004\n010 19,4 0002 0500C110 0501C110"
	redundant, stopped := onRedundantSide("SPIRE", 11, 12, 51, 52), inOrder(raising("SPIRE", 0xC100), after(5*time.Second))
	afs := sending(fdir.SetAutonomy(fdir.AFS))

	for _, c := range []table{
		{name: "DRCU_OFF", trigger: raising("SPIRE", 0xC000), log: spireDRCUOff, modifications: spireHeld + "lcl 51 52 = no"},
		{name: "DRCU_OFF redundant", before: redundant, trigger: raising("SPIRE", 0xC000), log: spireDRCUOff, modifications: spireHeld + "lcl 51 52 = no"},
		{
			name:    "DRCU_OFF runs once for an event repeated meanwhile",
			trigger: inOrder(raising("SPIRE", 0xC000), raising("SPIRE", 0xC000), after(2*time.Second), raising("SPIRE", 0xC000)),
			log:     spireDRCUOff, modifications: spireHeld + "lcl 51 52 = no",
		},
		{
			name: "DRCU_OFF runs again for a later event", before: inOrder(raising("SPIRE", 0xC000), after(10*time.Second)),
			trigger: raising("SPIRE", 0xC000), log: spireDRCUOff,
		},
		{name: "DRCU_OFF is not started in AFS", before: afs, trigger: raising("SPIRE", 0xC000)},
		{name: "OFF by event", trigger: raising("SPIRE", 0xC010), log: off, modifications: isOff},
		{name: "OFF redundant", before: redundant, trigger: raising("SPIRE", 0xC010), log: off, modifications: isOff},
		{name: "OFF by DLL", trigger: failing("rt-dead", "SPIRE"), log: off, modifications: isOff},
		{name: "OFF by DLL in AFS", before: afs, trigger: failing("rt-dead", "SPIRE"), log: off, modifications: isOff},
		{name: "OFF by TFL TC", trigger: deafTo("SPIRE", 0x500), log: off, modifications: isOff + "well_tc SPIRE_A = no"},
		{
			name: "OFF_CTRL", trigger: failing("rt-mute", "SPIRE"), lasts: 4 * time.Minute,
			log: "010 19,5 0003 001000B9 0500C110 0501C110\n" + spireHold + each("500 8,4 %02X03 0000", 2, 3, 4, 5) +
				"wait 2\n500 8,4 0202 0000 003C 0000 0000 0000\nwait 5\n" + cut + "event 1002\n010 19,4 0001 001000B9",
			modifications: isOff + "well_tm SPIRE_A = no",
		},
		{
			name: "STANDBY", trigger: sending(obcp.Start(0x1105)), modifications: spireHeld,
			log: "010 19,5 0002 0500C110 0501C110\n" + spireHold + "500 8,4 0202 0000 003D 0000 0000 0000",
		},
		{name: "OPE_STOP", trigger: raising("SPIRE", 0xC100), log: stop, modifications: "subschedule 370 100 = no"},
		{name: "OPE_STOP redundant", before: redundant, trigger: raising("SPIRE", 0xC100), log: stop, modifications: "subschedule 370 100 = no"},
		{name: "OPE_RESUME", before: stopped, trigger: raising("SPIRE", 0xC110), log: resume, modifications: "subschedule 100 = yes"},
		{name: "OPE_RESUME redundant", before: inOrder(redundant, stopped), trigger: raising("SPIRE", 0xC110), log: resume, modifications: "subschedule 100 = yes"},
		{name: "OPE_RESUME is barred after DRCU_OFF", before: inOrder(raising("SPIRE", 0xC000), after(10*time.Second)), trigger: raising("SPIRE", 0xC110)},
		{
			name: "OPE_STOP with other subschedules", trigger: sending(obcp.Start(0x1106, obcp.Args(70, 90)...)), modifications: "subschedule 70 90 = no",
			log: "010 19,5 0002 0500C100 0501C100\n010 11,2 0002 0046 005A 0000\nevent 1003\n010 19,4 0002 0500C100 0501C100",
		},
	} {
		c.run(t, spacecraft.Herschel)
	}
}

// Whenever the resume comes, the other procedure's table holds at the end.
func TestAResumeRacingAnOffLoses(t *testing.T) {
	const tick = spacecraft.Step
	for name, start := range map[string]func(*bench){
		"DRCU_OFF": raising("SPIRE", 0xC000), "OFF": raising("SPIRE", 0xC010),
		"OFF_CTRL": raising("CDMS", 185), "STANDBY": func(b *bench) { _, _ = b.Send(obcp.Start(0x1105)) },
	} {
		stops := 0
		for lead := -2 * time.Second; lead <= 3*time.Second; lead += 4 * tick {
			b := newBench(t, spacecraft.Config{Mission: spacecraft.Herschel})
			if lead < 0 {
				inOrder(start, after(-lead), raising("SPIRE", 0xC110))(b)
			} else {
				inOrder(raising("SPIRE", 0xC110), after(lead), start)(b)
			}
			b.Run(30 * time.Second)
			facts := b.facts()
			assert.Equal(t, modified(t, facts, spireHeld), facts, "%s, resume %v ahead", name, lead)
			stops += len(b.events(spacecraft.CDMS, 0x132, 0x132))
		}
		assert.NotZero(t, stops, name)
	}
}

func TestTheSecondStopCatchesAResumeThatStartsJustAfterTheFirst(t *testing.T) {
	b := newBench(t, spacecraft.Config{Mission: spacecraft.Herschel})
	inOrder(raising("SPIRE", 0xC000), untilEvent(0x130))(b)
	b.tm = nil
	assert.NoError(t, b.Procedures.Start(0x1107))
	b.Run(10 * time.Second)
	assert.ErrorIs(t, b.Procedures.Err(0x1107), obcp.ErrStopped)
	facts := b.facts()
	assert.Equal(t, modified(t, facts, spireHeld), facts)
}
