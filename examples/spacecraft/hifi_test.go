package spacecraft_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

func TestHIFIProceduresFollowTheirTables(t *testing.T) {
	const three = " 0003 00100097 001000AA 001000B8\n"
	reset := "010 19,5" + three + "010 11,2 0001 0046 0000\n" + terminals("001C 001C", 10, 11) +
		"400 8,4 1100 0000\n400 8,4 1003 0000\nevent 3001\nwait 20\n"
	cured := reset + "010 19,4" + three + "010 11,1 0001 0046 0000"
	off := reset + terminals("0000 0011", 10, 11) + "event 3000\n" + lclsOff(0x2B, 0x2C, 0x3F, 0x43, 0x35, 0x36, 0x40, 0x44) +
		marksOff(0x30C, 0x30D, 0x30E, 0x30F, 0x310, 0x311, 0x312, 0x313, 0x314, 0x315) + "010 19,4" + three
	isOff := "subschedule 70 = no; on HIFI_A HIFI_B = no; valid HIFI_A HIFI_B = no; lcl 43 44 53 54 63 64 67 68 = no\n" +
		"mark 030C 030D 030E 030F 0310 0311 0312 0313 0314 0315 = no\n"

	for _, c := range []table{
		{name: "RESET cures a hang", trigger: failing("hang", "HIFI"), lasts: 8 * time.Minute, log: cured},
		{name: "RESET after a brief loss", trigger: mendedAfter("rt-dead", "HIFI", 151, 0), log: cured},
		{name: "RESET of a dead terminal", trigger: failing("rt-dead", "HIFI"), log: off, modifications: isOff},
		{name: "RESET of a deaf terminal", trigger: deafTo("HIFI", 0x400), log: off, modifications: isOff + "well_tc HIFI_A = no"},
		{
			name: "RESET redundant", trigger: failing("rt-dead", "HIFI"), log: off, modifications: isOff,
			before: inOrder(onRedundantSide("HIFI", 64, 68, 53, 54), replacing(151, obcp.Start(0x130D, obcp.Args(70, 1)...))),
		},
		{
			name: "STANDBY", trigger: sending(obcp.Start(0x130E)), modifications: "subschedule 70 = no",
			log: "010 11,2 0001 0046 0000\n400 8,4 0C1A 0000 00000000 F00FF0FF",
		},
	} {
		c.run(t, spacecraft.Herschel)
	}
}

func TestHerschelsModeProcedureMakesTheInstrumentsSafe(t *testing.T) {
	for name, trigger := range map[string]func(*bench){
		"Sun Acquisition by command":   sending(fdir.SetMode(fdir.SunAcquisition)),
		"Earth Acquisition by command": sending(fdir.SetMode(fdir.EarthAcquisition)),
		"CDMU level 3":                 func(b *bench) { b.inject(spacecraft.Fault{Kind: "alarm", Computer: "cdmu", Level: 3}) },
		"ACC level 4":                  func(b *bench) { b.inject(spacecraft.Fault{Kind: "alarm", Computer: "acc", Level: 4}) },
	} {
		b := newBench(t, spacecraft.Config{Mission: spacecraft.Herschel})
		want := modified(t, b.facts(), spireHeld+pacsIsolated+"subschedule 70 = no")
		if name == "ACC level 4" {
			want = modified(t, want, "on ACC_A = no; on ACC_B = yes")
		}
		inOrder(trigger, after(time.Minute))(b)
		assert.Equal(t, want, b.facts(), name)
		assert.Subset(t, b.procedureLog(), []string{
			"0 s: 010 18,3 110500000000", "1 s: 010 18,3 120800000000", "2 s: 010 18,3 130E00000000",
			"2 s: 500 8,4 02020000003D000000000000", "4 s: 480 18,3 00180000", "3 s: 400 8,4 0C1A000000000000F00FF0FF",
		}, name)
	}
}

func TestModeProceduresThatSendNothing(t *testing.T) {
	for mission, mode := range map[spacecraft.Mission]fdir.Mode{spacecraft.Herschel: fdir.Survival, spacecraft.Planck: fdir.SunAcquisition} {
		b := newBench(t, spacecraft.Config{Mission: mission})
		_, err := b.SendAs(pus.SourceGroundHigh, fdir.SetMode(mode))
		assert.NoError(t, err)
		b.Run(time.Minute)
		assert.Equal(t, []uint16{0x130, 0x131}, b.events(spacecraft.CDMS, 0x130, 0x134), "%s: it starts and ends", mission)
		assert.Empty(t, b.procedureLog(), mission)
	}
}
