package planck_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/examples/spacecraft"
	. "github.com/lagrange/lagrange/internal/missiontest"
	"github.com/lagrange/lagrange/obcp"
)

const hfiIsOff = "entry 010/00BB = no; subschedule 70 = no; on HFI_A HFI_B = no; valid HFI_A HFI_B = no\n" +
	"lcl 11 12 29 30 36 37 38 39 40 41 42 43 44 59 60 61 62 = no; mark 0304 0305 0306 0307 0308 0309 030A = no\n"

func TestHFIProceduresFollowTheirTables(t *testing.T) {
	const begin, end = "010 19,5 0001 001000BB\n010 11,2 0001 0046 0000\n", "010 19,4 0001 001000BB"
	attempt := func(rt, lcl int) string {
		return Terminals("0000 0001", 16, 17) + LCLsOff(lcl) + "wait 60\n" + Terminals("0009 0809", rt) +
			LCLsOn(lcl) + "wait 60\n" + Terminals("0808 0808", rt)
	}
	// The minute after a failed attempt follows the test, and that the last command's second.
	failed, success := attempt(16, 29)+"wait 1\nwait 60\n", "010 11,1 0001 0046 0000\n"

	for _, c := range []Table{
		{
			Name: "OFF", Trigger: Failing("rt-dead", "HFI"), Lasts: 5 * time.Minute, Modifications: hfiIsOff,
			Log: `010 18,4 2103
				010 19,5 0002 0010009A 001000BB
				010 18,4 2103
				010 11,2 0001 0046 0000
				580 8,4 A002 0000
				580 8,4 0011 0003 0002 4023 0000 0002 40AA 0000 0001 8001
				wait 60
				580 8,4 8003 0000
				wait 180
				` + Terminals("0000 0011", 16, 17) + LCLsOff(39, 40, 41, 42, 43, 44, 0x3B, 0x3C, 0x3D, 0x3E) + MarksOff(0x307, 0x309) +
				"wait 2\n" + LCLsOff(0x25, 0x26) + MarksOff(0x308) + "wait 2\n" + LCLsOff(0x24) +
				"wait 2\n" + LCLsOff(0x1D, 0x1E) + MarksOff(0x304, 0x305) +
				"wait 2\n" + LCLsOff(0x0B, 0x0C) + MarksOff(0x306, 0x30A) + "010 19,4 0001 0010009A",
		},
		{Name: "DPU_RESTART at the first attempt", Trigger: Failing("hang", "HFI"), Lasts: 9 * time.Minute, Log: begin + attempt(16, 29) + success + end},
		{
			Name: "DPU_RESTART at the second", Trigger: MendedAfter("rt-mute", "HFI", 187, 3*time.Minute), Lasts: 6 * time.Minute,
			Log: begin + failed + attempt(16, 29) + success + end,
		},
		{
			Name: "DPU_RESTART in vain", Trigger: Failing("rt-mute", "HFI"), Lasts: 12 * time.Minute,
			Log:           begin + failed + failed + Terminals("0000 0001", 16, 17) + LCLsOff(29) + MarksOff(0x304, 0x305) + end,
			Modifications: "subschedule 70 = no; on HFI_A HFI_B = no; lcl 29 30 = no; mark 0304 0305 = no",
		},
		{
			Name: "DPU_RESTART redundant", Trigger: Failing("hang", "HFI"), Lasts: 9 * time.Minute, Log: begin + attempt(17, 30) + success + end,
			Before: InOrder(OnRedundantSide("HFI", 29, 30), Replacing(187, obcp.Start(0x2103, obcp.Args(70, 1, 2)...))),
		},
		{Name: "Sick_TC starts nothing", Trigger: DeafTo("HFI", 0x580), Modifications: "well_tc HFI_A = no"},
		{Name: "its own events start nothing", Trigger: InOrder(Raising("HFI", 128), Raising("HFI", 130), Raising("HFI", 132), Raising("HFI", 134))},
	} {
		c.Run(t, spacecraft.Planck)
	}
}

func TestHFIOffStopsARestart(t *testing.T) {
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Planck})
	want := Modified(t, b.Facts(), hfiIsOff)
	// The bus finds the dead terminal when the first attempt enables its checks again.
	InOrder(Failing("rt-mute", "HFI"), UntilEvent(187), After(30*time.Second), Failing("rt-dead", "HFI"), After(8*time.Minute))(b)
	assert.ErrorIs(t, b.Procedures.Err(0x2103), obcp.ErrStopped)
	assert.Equal(t, want, b.Facts())
}

func TestHFIIsRestartedAsOftenAsItsParameterSays(t *testing.T) {
	for _, attempts := range []int{1, 3} {
		b := NewRig(t, spacecraft.Config{Mission: spacecraft.Planck})
		switchedOn := 0
		b.Watch(spacecraft.Watcher{Power: func(lcl uint16, on bool) {
			if lcl == 29 && on {
				switchedOn++
			}
		}})
		InOrder(Failing("rt-mute", "HFI"), Sending(obcp.Start(0x2103, obcp.Args(70, 0, uint64(attempts))...)), After(12*time.Minute))(b)
		assert.Equal(t, attempts, switchedOn)
	}
}
