package spacecraft_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
)

const hfiIsOff = "entry 010/00BB = no; subschedule 70 = no; on HFI_A HFI_B = no; valid HFI_A HFI_B = no\n" +
	"lcl 11 12 29 30 36 37 38 39 40 41 42 43 44 59 60 61 62 = no; mark 0304 0305 0306 0307 0308 0309 030A = no\n"

func TestHFIProceduresFollowTheirTables(t *testing.T) {
	const begin, end = "010 19,5 0001 001000BB\n010 11,2 0001 0046 0000\n", "010 19,4 0001 001000BB"
	attempt := func(rt, lcl int) string {
		return terminals("0000 0001", 16, 17) + lclsOff(lcl) + "wait 60\n" + terminals("0009 0809", rt) +
			lclsOn(lcl) + "wait 60\n" + terminals("0808 0808", rt)
	}
	// The minute after a failed attempt follows the test, and that the last command's second.
	failed, success := attempt(16, 29)+"wait 1\nwait 60\n", "010 11,1 0001 0046 0000\n"

	for _, c := range []table{
		{
			name: "OFF", trigger: failing("rt-dead", "HFI"), lasts: 5 * time.Minute, modifications: hfiIsOff,
			log: `010 18,4 2103
				010 19,5 0002 0010009A 001000BB
				010 18,4 2103
				010 11,2 0001 0046 0000
				580 8,4 A002 0000
				580 8,4 0011 0003 0002 4023 0000 0002 40AA 0000 0001 8001
				wait 60
				580 8,4 8003 0000
				wait 180
				` + terminals("0000 0011", 16, 17) + lclsOff(39, 40, 41, 42, 43, 44, 0x3B, 0x3C, 0x3D, 0x3E) + marksOff(0x307, 0x309) +
				"wait 2\n" + lclsOff(0x25, 0x26) + marksOff(0x308) + "wait 2\n" + lclsOff(0x24) +
				"wait 2\n" + lclsOff(0x1D, 0x1E) + marksOff(0x304, 0x305) +
				"wait 2\n" + lclsOff(0x0B, 0x0C) + marksOff(0x306, 0x30A) + "010 19,4 0001 0010009A",
		},
		{name: "DPU_RESTART at the first attempt", trigger: failing("hang", "HFI"), lasts: 9 * time.Minute, log: begin + attempt(16, 29) + success + end},
		{
			name: "DPU_RESTART at the second", trigger: mendedAfter("rt-mute", "HFI", 187, 3*time.Minute), lasts: 6 * time.Minute,
			log: begin + failed + attempt(16, 29) + success + end,
		},
		{
			name: "DPU_RESTART in vain", trigger: failing("rt-mute", "HFI"), lasts: 12 * time.Minute,
			log:           begin + failed + failed + terminals("0000 0001", 16, 17) + lclsOff(29) + marksOff(0x304, 0x305) + end,
			modifications: "subschedule 70 = no; on HFI_A HFI_B = no; lcl 29 30 = no; mark 0304 0305 = no",
		},
		{
			name: "DPU_RESTART redundant", trigger: failing("hang", "HFI"), lasts: 9 * time.Minute, log: begin + attempt(17, 30) + success + end,
			before: inOrder(onRedundantSide("HFI", 29, 30), replacing(187, obcp.Start(0x2103, obcp.Args(70, 1, 2)...))),
		},
		{name: "Sick_TC starts nothing", trigger: deafTo("HFI", 0x580), modifications: "well_tc HFI_A = no"},
		{name: "its own events start nothing", trigger: inOrder(raising("HFI", 128), raising("HFI", 130), raising("HFI", 132), raising("HFI", 134))},
	} {
		c.run(t, spacecraft.Planck)
	}
}

func TestHFIOffStopsARestart(t *testing.T) {
	b := newBench(t, spacecraft.Config{Mission: spacecraft.Planck})
	want := modified(t, b.facts(), hfiIsOff)
	// The bus finds the dead terminal when the first attempt enables its checks again.
	inOrder(failing("rt-mute", "HFI"), untilEvent(187), after(30*time.Second), failing("rt-dead", "HFI"), after(8*time.Minute))(b)
	assert.ErrorIs(t, b.Procedures.Err(0x2103), obcp.ErrStopped)
	assert.Equal(t, want, b.facts())
}

func TestLFIProceduresFollowTheirTables(t *testing.T) {
	const hold, held = "010 11,2 0002 005A 0050 0000\n", "subschedule 90 80 = no; lcl 51 52 = no\n"
	raaOff := "010 19,5 0001 06005105\n" + hold + lclsOff(0x33, 0x34) + "010 19,4 0001 06005105"
	begin, end := "010 19,5 0001 001000BC\n"+hold, lclsOff(0x33, 0x34)+"010 19,4 0001 001000BC"
	check := terminals("0008 0008", 18, 19) + "wait 58\nwait 2\n"

	for _, c := range []table{
		{name: "RAA_OFF", trigger: raising("LFI", 0x5105), log: raaOff, modifications: held},
		{name: "RAA_OFF redundant", before: onRedundantSide("LFI", 27, 28, 51, 52), trigger: raising("LFI", 0x5105), log: raaOff, modifications: held},
		{name: "RAA_OFF is not started in AFS", before: sending(fdir.SetAutonomy(fdir.AFS)), trigger: raising("LFI", 0x5105)},
		{
			name: "CHECK_REBA_TM without telemetry", trigger: failing("rt-mute", "LFI"), lasts: 6 * time.Minute,
			log: begin + check + terminals("0000 0001", 18, 19) + "event 2001\n" + end, modifications: held + "on LFI_A LFI_B = no",
		},
		{
			name: "CHECK_REBA_TM without events", trigger: mendedAfter("rt-mute", "LFI", 188, 10*time.Second), lasts: 4 * time.Minute,
			log: begin + check + "wait 5\nevent 2000\n" + end, modifications: held,
		},
		{name: "DLL starts nothing", trigger: failing("rt-dead", "LFI"), modifications: "valid LFI_A = no"},
		{name: "Sick_TC starts nothing", trigger: deafTo("LFI", 0x600), modifications: "well_tc LFI_A = no"},
	} {
		c.run(t, spacecraft.Planck)
	}

	t.Run("CHECK_REBA_TM with events", func(t *testing.T) {
		b := newBench(t, spacecraft.Config{Mission: spacecraft.Planck})
		facts := modified(t, b.facts(), held)
		inOrder(mendedAfter("hang", "LFI", 188, 10*time.Second), after(12*time.Minute))(b)
		assert.Equal(t, facts, b.facts())
		// Each check also waits for an event, so the times are LFI's.
		want := timed(t, begin+strings.Repeat(check, 10)+"event 2000 FFFF\n"+end)
		assert.Equal(t, untimed(want), untimed(b.procedureLog()))

		b.send(pus.Function(1, 1).To(0x600))
		b.Run(2 * time.Second)
		b.tm = nil
		b.Run(10 * time.Second)
		assert.Zero(t, b.count(0x600, 5, 1), "a command ends the start-up software")
	})
}

func untimed(log []string) (steps []string) {
	for _, line := range log {
		_, step, _ := strings.Cut(line, ": ")
		steps = append(steps, step)
	}
	return steps
}

func TestSCEProceduresFollowTheirTables(t *testing.T) {
	const (
		six  = " 0006 06800001 06810001 06800002 06810002 06800009 06810009\n"
		five = "0680000B 0681000B 0010009C 001000AF 001000BD"
		hold = "010 11,2 0002 0064 0172 0000\n"

		lineIsOff = "subschedule 100 370 = no; lcl 63 64 65 66 67 68 69 70 = no\n"
		isOff     = lineIsOff + "entry 680/0003 681/0003 = no; on SCE_A SCE_B = no; lcl 53 54 = no\n"
	)
	lineOff := "010 19,5" + six + hold + lclsOff(0x43, 0x3F) + "010 19,4" + six
	lineOn := func(lcl int) string {
		return "010 19,5 0002 06800003 06810003\n" + lclsOn(lcl) + "010 19,4 0002 06800003 06810003"
	}
	off := "010 19,5 0007 " + five + " 06800003 06810003\n010 18,4 2307\n" + hold + terminals("0000 0001", 20, 21) +
		lclsOff(0x43, 0x3F, 0x36, 0x35) + "010 19,4 0005 " + five
	powered, redundant := sending(pcdu.On(67)), onRedundantSide("SCE", 54, 53)

	for _, c := range []table{
		{name: "20A_POWER_OFF in Boot", before: powered, trigger: raising("SCE", 1), log: lineOff, modifications: lineIsOff},
		{name: "20A_POWER_OFF in Init", before: powered, trigger: raising("SCE", 2), log: lineOff, modifications: lineIsOff},
		{name: "20A_POWER_OFF in Shutdown", before: powered, trigger: raising("SCE", 9), log: lineOff, modifications: lineIsOff},
		{name: "20A_POWER_OFF redundant", before: inOrder(redundant, sending(pcdu.On(63))), trigger: raising("SCE", 9), log: lineOff, modifications: lineIsOff},
		{name: "event 8, Normal, starts nothing", before: powered, trigger: raising("SCE", 8)},
		{name: "20A_POWER_ON", trigger: raising("SCE", 3), log: lineOn(0x43), modifications: "lcl 67 68 69 70 = yes"},
		{name: "20A_POWER_ON redundant", before: redundant, trigger: raising("SCE", 3), log: lineOn(0x3F), modifications: "lcl 63 64 65 66 = yes"},
		{name: "20A_POWER_ON is not started in AFS", before: sending(fdir.SetAutonomy(fdir.AFS)), trigger: raising("SCE", 3)},
		{name: "OFF by event", before: powered, trigger: raising("SCE", 11), log: off, modifications: isOff},
		{name: "OFF redundant", before: redundant, trigger: raising("SCE", 11), log: off, modifications: isOff},
		{name: "OFF by DLL", before: powered, trigger: failing("rt-dead", "SCE"), log: off, modifications: isOff + "valid SCE_A = no"},
		{name: "OFF by TFL TC", trigger: deafTo("SCE", 0x680), log: off, modifications: isOff + "well_tc SCE_A = no"},
		{name: "OFF by TFL TM", trigger: failing("rt-mute", "SCE"), lasts: 4 * time.Minute, log: off, modifications: isOff + "well_tm SCE_A = no"},
	} {
		c.run(t, spacecraft.Planck)
	}

	t.Run("OFF stops 20A_POWER_ON", func(t *testing.T) {
		b := newBench(t, spacecraft.Config{Mission: spacecraft.Planck})
		want := modified(t, b.facts(), isOff)
		inOrder(raising("SCE", 3), raising("SCE", 11), after(time.Minute))(b)
		assert.ErrorIs(t, b.Procedures.Err(0x2307), obcp.ErrStopped)
		assert.Equal(t, want, b.facts())
	})
}
