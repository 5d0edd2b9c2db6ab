package herschel_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	. "github.com/lagrange/lagrange/internal/missiontest"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

const (
	pacsEleven   = " 000B 04800004 04810004 04800006 04810006 0480000D 0481000D 04800019 04810019 00100099 001000AC 001000BA\n"
	pacsNine     = " 0009 04800004 04810004 0480000D 0481000D 04800019 04810019 00100099 001000AC 001000BA\n"
	pacsIsolate  = "010 11,2 0001 005A 0000\n010 8,4 0A05 0000 0480 0004 0000\n"
	pacsSafeMode = "480 18,3 0018 0000\n"

	pacsIsolated = "subschedule 90 = no; routing PACS = no\n"
	pacsIsOff    = pacsIsolated + "entry 480/0006 481/0006 = no; on PACS_A PACS_B = no; valid PACS_A PACS_B = no\n" +
		"lcl 27 28 35 36 41 42 65 69 = no; mark 0309 030A 030B = no\n"
)

func pacsCut() string {
	return Terminals("0000 0011", 14, 15) + LCLsOff(0x23, 0x24, 0x1B, 0x1C, 0x41, 0x45, 0x29, 0x2A) + MarksOff(0x309, 0x30A, 0x30B)
}

func pacsSwitchOff() string {
	const bolc = "480 8,4 6721 0001 %08X"
	return pacsSafeMode + Each(bolc,
		0x020000, 0x050000, 0x010000, 0x030000, 0x040000, 0x060000, 0x080000, 0x070000, 0x100000, 0x0F0000,
		0x090000, 0x0A0000, 0x0B0000, 0x0C0000, 0x0D0000, 0x0E0000, 0x120000, 0x140000, 0x130000, 0x110000) +
		"wait 1\n" + Each(bolc, 0x150000, 0x160000, 0x170000) + "event 2001\n" + Each(bolc, 0x07000000, 0x0A000000) +
		"wait 2\n" + pacsCut() + "event 2000\n"
}

func pacsPowerCycle(rt, spu, bolc, dmc, dpu int) string {
	return "010 19,5 0002 04800006 04810006\n" + pacsIsolate + pacsSwitchOff() + "wait 240\n" +
		Terminals("0011 0811", rt) + LCLsOn(dpu) + "wait 12\nwait 3\n480 8,4 7003 0000\nwait 3\n" + Terminals("0800 0800", rt) + `
		480 6,9 0100 4000 1551
		480 6,9 0100 5551 FFFF
		` + LCLsOn(dmc) + `wait 15
		wait 3
		480 8,4 640B 0000
		480 18,3 0013 0002 0001 00000000 0002 00000001
		wait 4
		480 6,5 3100 0000 0011
		wait 1
		480 8,4 6765 0005 00000003 00000000 00000001 0006EE00 00004000
		wait 2
		480 8,4 6765 0005 00000003 00008000 00000001 00008000 00008000
		wait 2
		wait 4
		480 18,3 0015 0003 0001 00000000 0002 00000001 0003 00008032
		wait 10
		480 18,3 0013 0002 0001 00000000 0002 00000002
		wait 3
		` + LCLsOn(bolc) + `wait 10
		wait 3
		480 8,4 6759 0000
		wait 4
		480 8,4 6721 0001 070000FF
		wait 6
		` + LCLsOn(spu) + `wait 15
		wait 3
		480 8,4 640B 0000
		wait 4
		480 18,3 0013 0002 0001 00000000 0002 00000002
		wait 10
		480 18,3 0013 0002 0001 00000001 0002 00000001
		wait 4
		480 18,3 0013 0002 0001 00000002 0002 00000001
		wait 4
		480 8,4 6665 0005 00000003 00000100 00000001 00000100 000001E0
		wait 2
		480 8,4 6665 0005 00000003 00000300 00000001 00000300 00000700
		wait 2
		480 8,4 6665 0005 00000003 00000A00 00000001 00000A00 0000A600
		wait 2
		480 8,4 6565 0005 00000003 00000100 00000001 00000100 000001E0
		wait 2
		480 8,4 6565 0005 00000003 00000300 00000001 00000300 00000700
		wait 2
		480 8,4 6565 0005 00000003 00000A00 00000001 00000A00 0000A600
		wait 4
		480 18,3 0015 0003 0001 00000001 0002 00000001 0003 00000A02
		wait 3
		480 18,3 0013 0002 0001 00000001 0002 00000002
		wait 4
		480 18,3 0015 0003 0001 00000002 0002 00000001 0003 00000A02
		wait 3
		480 18,3 0013 0002 0001 00000002 0002 00000002
		wait 5
		480 8,4 6610 0001 00000022
		wait 1
		480 8,4 6510 0001 00000022
		wait 2
		480 8,4 6757 0001 00000001
		wait 1
		480 8,4 6756 0001 00000001
		wait 2
		480 8,4 675F 0000
		wait 1
		event 2002
		` + Each("480 8,4 6406 0002 %08X 00000001", 1, 2, 3, 6, 7, 8, 9, 10, 11, 13, 16, 19) +
		Each("010 8,4 741A 0000 %04X", 0x309, 0x30A, 0x30B) + "010 19,4 0002 04800006 04810006"
}

func TestPACSProceduresFollowTheirTables(t *testing.T) {
	safe := "010 19,5" + pacsEleven + pacsIsolate + pacsSafeMode + "wait 10\n"
	immediate := "010 19,5" + pacsEleven + pacsIsolate + pacsCut() + "010 19,4" + pacsNine
	normal := "010 19,5" + pacsEleven + pacsIsolate + pacsSwitchOff() + "010 19,4" + pacsNine
	bolcOff := "010 19,5 0002 04800005 04810005\n" + pacsIsolate + pacsSafeMode + "wait 10\n" +
		LCLsOff(0x1B, 0x1C) + MarksOff(0x309) + "010 19,4 0002 04800005 04810005"
	redundant := OnRedundantSide("PACS", 41, 42, 35, 36, 27, 28, 65, 69)

	cases := []Table{
		{
			Name: "SAFE rejected", Before: Failing("reject", "PACS"), Trigger: Raising("PACS", 4),
			Log: safe + "010 18,3 120B 0000 0000\nat once\n" + immediate, Modifications: pacsIsOff,
		},
		{
			Name: "SAFE undelivered", Before: Failing("rt-deaf", "PACS"), Trigger: Raising("PACS", 4),
			Log: safe + "010 18,3 120B 0000 0000\nat once\n" + immediate, Modifications: pacsIsOff + "well_tc PACS_A = no",
		},
		{
			Name: "SAFE unanswered", Before: Failing("ignore", "PACS"), Trigger: Raising("PACS", 4), Lasts: 2 * time.Minute,
			Log: safe + "010 18,3 120C 0000 0000\nat once\n" + normal, Modifications: pacsIsOff,
		},
		{
			Name: "POWER_CYCLE", Trigger: Raising("PACS", 6), Lasts: 12 * time.Minute,
			Log: pacsPowerCycle(14, 0x23, 0x1B, 0x41, 0x29), Modifications: pacsIsolated + "on PACS_B = no; valid PACS_B = no",
		},
		{
			Name: "POWER_CYCLE redundant", Before: redundant, Trigger: Raising("PACS", 6), Lasts: 12 * time.Minute,
			Log: pacsPowerCycle(15, 0x24, 0x1C, 0x45, 0x2A), Modifications: pacsIsolated + "on PACS_A = no; valid PACS_A = no",
		},
		{Name: "POWER_CYCLE is not started in AFS", Before: Sending(fdir.SetAutonomy(fdir.AFS)), Trigger: Raising("PACS", 6)},
		{Name: "IMMEDIATE_OFF by DLL", Trigger: Failing("rt-dead", "PACS"), Log: immediate, Modifications: pacsIsOff},
		{Name: "IMMEDIATE_OFF by TFL TC", Trigger: DeafTo("PACS", 0x480), Log: immediate, Modifications: pacsIsOff + "well_tc PACS_A = no"},
		{
			Name: "IMMEDIATE_OFF by TFL TM", Trigger: Failing("rt-mute", "PACS"), Lasts: 4 * time.Minute,
			Log: immediate, Modifications: pacsIsOff + "well_tm PACS_A = no",
		},
	}
	for side, before := range []func(*Rig){nil, redundant} {
		for _, c := range []Table{
			{Name: "SAFE", Trigger: Raising("PACS", 4), Log: safe + "010 19,4" + pacsEleven, Modifications: pacsIsolated},
			{Name: "BOLC_OFF", Trigger: Raising("PACS", 5), Log: bolcOff, Modifications: pacsIsolated + "lcl 27 28 = no; mark 0309 = no"},
			{Name: "IMMEDIATE_OFF", Trigger: Raising("PACS", 13), Log: immediate, Modifications: pacsIsOff},
			{Name: "NORMAL_OFF", Trigger: Raising("PACS", 25), Log: normal, Modifications: pacsIsOff},
		} {
			c.Name, c.Before = fmt.Sprint(c.Name, " ", fdir.Side(side)), before
			cases = append(cases, c)
		}
	}
	for _, c := range cases {
		c.Run(t, spacecraft.Herschel)
	}
}

func TestAnOffDuringAPowerCycleLeavesPACSOff(t *testing.T) {
	for name, c := range map[string]struct {
		into time.Duration
		off  func(*Rig)
	}{
		"together":                  {0, Raising("PACS", 13)},
		"while the biases fall":     {10 * time.Second, Raising("PACS", 13)},
		"normal off, likewise":      {10 * time.Second, Raising("PACS", 25)},
		"while it rests":            {2 * time.Minute, Sending(obcp.Start(0x120B))},
		"while it comes up":         {6 * time.Minute, Raising("PACS", 13)},
		"terminal dies as it rises": {6 * time.Minute, Failing("rt-dead", "PACS")},
		"normal off as it rises":    {6 * time.Minute, Raising("PACS", 25)},
	} {
		b := NewRig(t, spacecraft.Config{Mission: spacecraft.Herschel})
		want := Modified(t, b.Facts(), pacsIsOff)
		InOrder(Raising("PACS", 6), After(c.into), c.off, After(6*time.Minute))(b)
		assert.Equal(t, want, b.Facts(), name)
		assert.ErrorIs(t, b.Procedures.Err(0x120A), obcp.ErrStopped, name)
	}
}

func TestAPowerCycleBootsPACSWithoutAFailure(t *testing.T) {
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Herschel})
	InOrder(Raising("PACS", 6), After(12*time.Minute))(b)
	assert.Equal(t, dpuboot.Primary, b.Instrument("PACS").ROM(0).Origin())
	assert.Equal(t, "running", b.Instrument("PACS").Status())
	assert.Zero(t, b.Count(spacecraft.CDMS, 1, 2)+b.Count(spacecraft.CDMS, 1, 8)+b.Count(0x480, 1, 2)+b.Count(0x480, 5, 4))
}

func TestPACSSafeHeedsOnlyItsOwnCommandsReport(t *testing.T) {
	completes := pus.Function(1, 1).To(0x400)
	completes.Ack = pus.AckCompletion
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Herschel})
	InOrder(Failing("ignore", "PACS"), Raising("PACS", 4), After(6*time.Second), Sending(completes), After(time.Minute))(b)
	assert.Equal(t, 1, b.Count(0x400, 1, 7))
	assert.False(t, b.Power.IsOn(41), "HIFI's completion is not PACS's")

	b = NewRig(t, spacecraft.Config{Mission: spacecraft.Herschel})
	InOrder(Raising("PACS", 4), After(6*time.Second), Sending(pus.Ping().To(0x123)), After(time.Minute))(b)
	assert.Equal(t, 1, b.Failures())
	assert.True(t, b.Power.IsOn(41), "another command's failure is not PACS's")
}
