package herschel_test

import (
	"testing"
	"time"

	"github.com/lagrange/lagrange/examples/spacecraft"
	. "github.com/lagrange/lagrange/internal/missiontest"
	"github.com/lagrange/lagrange/obcp"
)

func TestHIFIProceduresFollowTheirTables(t *testing.T) {
	const three = " 0003 00100097 001000AA 001000B8\n"
	reset := "010 19,5" + three + "010 11,2 0001 0046 0000\n" + Terminals("001C 001C", 10, 11) +
		"400 8,4 1100 0000\n400 8,4 1003 0000\nevent 3001\nwait 20\n"
	cured := reset + "010 19,4" + three + "010 11,1 0001 0046 0000"
	off := reset + Terminals("0000 0011", 10, 11) + "event 3000\n" + LCLsOff(0x2B, 0x2C, 0x3F, 0x43, 0x35, 0x36, 0x40, 0x44) +
		MarksOff(0x30C, 0x30D, 0x30E, 0x30F, 0x310, 0x311, 0x312, 0x313, 0x314, 0x315) + "010 19,4" + three
	isOff := "subschedule 70 = no; on HIFI_A HIFI_B = no; valid HIFI_A HIFI_B = no; lcl 43 44 53 54 63 64 67 68 = no\n" +
		"mark 030C 030D 030E 030F 0310 0311 0312 0313 0314 0315 = no\n"

	for _, c := range []Table{
		{Name: "RESET cures a hang", Trigger: Failing("hang", "HIFI"), Lasts: 8 * time.Minute, Log: cured},
		{Name: "RESET after a brief loss", Trigger: MendedAfter("rt-dead", "HIFI", 151, 0), Log: cured},
		{Name: "RESET of a dead terminal", Trigger: Failing("rt-dead", "HIFI"), Log: off, Modifications: isOff},
		{Name: "RESET of a deaf terminal", Trigger: DeafTo("HIFI", 0x400), Log: off, Modifications: isOff + "well_tc HIFI_A = no"},
		{
			Name: "RESET redundant", Trigger: Failing("rt-dead", "HIFI"), Log: off, Modifications: isOff,
			Before: InOrder(OnRedundantSide("HIFI", 64, 68, 53, 54), Replacing(151, obcp.Start(0x130D, obcp.Args(70, 1)...))),
		},
		{
			Name: "STANDBY", Trigger: Sending(obcp.Start(0x130E)), Modifications: "subschedule 70 = no",
			Log: "010 11,2 0001 0046 0000\n400 8,4 0C1A 0000 00000000 F00FF0FF",
		},
	} {
		c.Run(t, spacecraft.Herschel)
	}
}
