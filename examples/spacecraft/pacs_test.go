package spacecraft_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/obcp"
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
	return terminals("0000 0011", 14, 15) + lclsOff(0x23, 0x24, 0x1B, 0x1C, 0x41, 0x45, 0x29, 0x2A) + marksOff(0x309, 0x30A, 0x30B)
}

func pacsSwitchOff() string {
	const bolc = "480 8,4 6721 0001 %08X"
	return pacsSafeMode + each(bolc,
		0x020000, 0x050000, 0x010000, 0x030000, 0x040000, 0x060000, 0x080000, 0x070000, 0x100000, 0x0F0000,
		0x090000, 0x0A0000, 0x0B0000, 0x0C0000, 0x0D0000, 0x0E0000, 0x120000, 0x140000, 0x130000, 0x110000) +
		"wait 1\n" + each(bolc, 0x150000, 0x160000, 0x170000) + "event 2001\n" + each(bolc, 0x07000000, 0x0A000000) +
		"wait 2\n" + pacsCut() + "event 2000\n"
}

func pacsPowerCycle(rt, spu, bolc, dmc, dpu int) string {
	return "010 19,5 0002 04800006 04810006\n" + pacsIsolate + pacsSwitchOff() + "wait 240\n" +
		terminals("0011 0811", rt) + lclsOn(dpu) + "wait 12\nwait 3\n480 8,4 7003 0000\nwait 3\n" + terminals("0800 0800", rt) + `
		480 6,9 0100 4000 1551
		480 6,9 0100 5551 FFFF
		` + lclsOn(dmc) + `wait 15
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
		` + lclsOn(bolc) + `wait 10
		wait 3
		480 8,4 6759 0000
		wait 4
		480 8,4 6721 0001 070000FF
		wait 6
		` + lclsOn(spu) + `wait 15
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
		` + each("480 8,4 6406 0002 %08X 00000001", 1, 2, 3, 6, 7, 8, 9, 10, 11, 13, 16, 19) +
		each("010 8,4 741A 0000 %04X", 0x309, 0x30A, 0x30B) + "010 19,4 0002 04800006 04810006"
}

func TestPACSProceduresFollowTheirTables(t *testing.T) {
	safe := "010 19,5" + pacsEleven + pacsIsolate + pacsSafeMode + "wait 10\n"
	immediate := "010 19,5" + pacsEleven + pacsIsolate + pacsCut() + "010 19,4" + pacsNine
	normal := "010 19,5" + pacsEleven + pacsIsolate + pacsSwitchOff() + "010 19,4" + pacsNine
	bolcOff := "010 19,5 0002 04800005 04810005\n" + pacsIsolate + pacsSafeMode + "wait 10\n" +
		lclsOff(0x1B, 0x1C) + marksOff(0x309) + "010 19,4 0002 04800005 04810005"
	redundant := onRedundantSide("PACS", 41, 42, 35, 36, 27, 28, 65, 69)

	cases := []table{
		{
			name: "SAFE rejected", before: failing("reject", "PACS"), trigger: raising("PACS", 4),
			log: safe + "010 18,3 120B 0000 0000\nat once\n" + immediate, modifications: pacsIsOff,
		},
		{
			name: "SAFE undelivered", before: failing("rt-deaf", "PACS"), trigger: raising("PACS", 4),
			log: safe + "010 18,3 120B 0000 0000\nat once\n" + immediate, modifications: pacsIsOff + "well_tc PACS_A = no",
		},
		{
			name: "SAFE unanswered", before: failing("ignore", "PACS"), trigger: raising("PACS", 4), lasts: 2 * time.Minute,
			log: safe + "010 18,3 120C 0000 0000\nat once\n" + normal, modifications: pacsIsOff,
		},
		{
			name: "POWER_CYCLE", trigger: raising("PACS", 6), lasts: 12 * time.Minute,
			log: pacsPowerCycle(14, 0x23, 0x1B, 0x41, 0x29), modifications: pacsIsolated + "on PACS_B = no; valid PACS_B = no",
		},
		{
			name: "POWER_CYCLE redundant", before: redundant, trigger: raising("PACS", 6), lasts: 12 * time.Minute,
			log: pacsPowerCycle(15, 0x24, 0x1C, 0x45, 0x2A), modifications: pacsIsolated + "on PACS_A = no; valid PACS_A = no",
		},
		{name: "POWER_CYCLE is not started in AFS", before: sending(fdir.SetAutonomy(fdir.AFS)), trigger: raising("PACS", 6)},
		{name: "IMMEDIATE_OFF by DLL", trigger: failing("rt-dead", "PACS"), log: immediate, modifications: pacsIsOff},
		{name: "IMMEDIATE_OFF by TFL TC", trigger: deafTo("PACS", 0x480), log: immediate, modifications: pacsIsOff + "well_tc PACS_A = no"},
		{
			name: "IMMEDIATE_OFF by TFL TM", trigger: failing("rt-mute", "PACS"), lasts: 4 * time.Minute,
			log: immediate, modifications: pacsIsOff + "well_tm PACS_A = no",
		},
	}
	for side, before := range []func(*bench){nil, redundant} {
		for _, c := range []table{
			{name: "SAFE", trigger: raising("PACS", 4), log: safe + "010 19,4" + pacsEleven, modifications: pacsIsolated},
			{name: "BOLC_OFF", trigger: raising("PACS", 5), log: bolcOff, modifications: pacsIsolated + "lcl 27 28 = no; mark 0309 = no"},
			{name: "IMMEDIATE_OFF", trigger: raising("PACS", 13), log: immediate, modifications: pacsIsOff},
			{name: "NORMAL_OFF", trigger: raising("PACS", 25), log: normal, modifications: pacsIsOff},
		} {
			c.name, c.before = fmt.Sprint(c.name, " ", fdir.Side(side)), before
			cases = append(cases, c)
		}
	}
	for _, c := range cases {
		c.run(t, spacecraft.Herschel)
	}
}

func TestAnOffDuringAPowerCycleLeavesPACSOff(t *testing.T) {
	for name, c := range map[string]struct {
		into time.Duration
		off  func(*bench)
	}{
		"together":                  {0, raising("PACS", 13)},
		"while the biases fall":     {10 * time.Second, raising("PACS", 13)},
		"normal off, likewise":      {10 * time.Second, raising("PACS", 25)},
		"while it rests":            {2 * time.Minute, sending(obcp.Start(0x120B))},
		"while it comes up":         {6 * time.Minute, raising("PACS", 13)},
		"terminal dies as it rises": {6 * time.Minute, failing("rt-dead", "PACS")},
		"normal off as it rises":    {6 * time.Minute, raising("PACS", 25)},
	} {
		b := newBench(t, spacecraft.Config{Mission: spacecraft.Herschel})
		want := modified(t, b.facts(), pacsIsOff)
		inOrder(raising("PACS", 6), after(c.into), c.off, after(6*time.Minute))(b)
		assert.Equal(t, want, b.facts(), name)
		assert.ErrorIs(t, b.Procedures.Err(0x120A), obcp.ErrStopped, name)
	}
}

func TestAPowerCycleBootsPACSWithoutAFailure(t *testing.T) {
	b := newBench(t, spacecraft.Config{Mission: spacecraft.Herschel})
	inOrder(raising("PACS", 6), after(12*time.Minute))(b)
	assert.Equal(t, dpuboot.Primary, b.Instrument("PACS").ROM(0).Origin())
	assert.Equal(t, "running", b.Instrument("PACS").Status())
	assert.Zero(t, b.count(spacecraft.CDMS, 1, 2)+b.count(spacecraft.CDMS, 1, 8)+b.count(0x480, 1, 2)+b.count(0x480, 5, 4))
}
