package planck_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	. "github.com/lagrange/lagrange/internal/missiontest"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
)

func TestSCEProceduresFollowTheirTables(t *testing.T) {
	const (
		six  = " 0006 06800001 06810001 06800002 06810002 06800009 06810009\n"
		five = "0680000B 0681000B 0010009C 001000AF 001000BD"
		hold = "010 11,2 0002 0064 0172 0000\n"

		lineIsOff = "subschedule 100 370 = no; lcl 63 64 65 66 67 68 69 70 = no\n"
		isOff     = lineIsOff + "entry 680/0003 681/0003 = no; on SCE_A SCE_B = no; lcl 53 54 = no\n"
	)
	lineOff := "010 19,5" + six + hold + LCLsOff(0x43, 0x3F) + "010 19,4" + six
	lineOn := func(lcl int) string {
		return "010 19,5 0002 06800003 06810003\n" + LCLsOn(lcl) + "010 19,4 0002 06800003 06810003"
	}
	off := "010 19,5 0007 " + five + " 06800003 06810003\n010 18,4 2307\n" + hold + Terminals("0000 0001", 20, 21) +
		LCLsOff(0x43, 0x3F, 0x36, 0x35) + "010 19,4 0005 " + five
	powered, redundant := Sending(pcdu.On(67)), OnRedundantSide("SCE", 54, 53)

	for _, c := range []Table{
		{Name: "20A_POWER_OFF in Boot", Before: powered, Trigger: Raising("SCE", 1), Log: lineOff, Modifications: lineIsOff},
		{Name: "20A_POWER_OFF in Init", Before: powered, Trigger: Raising("SCE", 2), Log: lineOff, Modifications: lineIsOff},
		{Name: "20A_POWER_OFF in Shutdown", Before: powered, Trigger: Raising("SCE", 9), Log: lineOff, Modifications: lineIsOff},
		{Name: "20A_POWER_OFF redundant", Before: InOrder(redundant, Sending(pcdu.On(63))), Trigger: Raising("SCE", 9), Log: lineOff, Modifications: lineIsOff},
		{Name: "event 8, Normal, starts nothing", Before: powered, Trigger: Raising("SCE", 8)},
		{Name: "20A_POWER_ON", Trigger: Raising("SCE", 3), Log: lineOn(0x43), Modifications: "lcl 67 68 69 70 = yes"},
		{Name: "20A_POWER_ON redundant", Before: redundant, Trigger: Raising("SCE", 3), Log: lineOn(0x3F), Modifications: "lcl 63 64 65 66 = yes"},
		{Name: "20A_POWER_ON is not started in AFS", Before: Sending(fdir.SetAutonomy(fdir.AFS)), Trigger: Raising("SCE", 3)},
		{Name: "OFF by event", Before: powered, Trigger: Raising("SCE", 11), Log: off, Modifications: isOff},
		{Name: "OFF redundant", Before: redundant, Trigger: Raising("SCE", 11), Log: off, Modifications: isOff},
		{Name: "OFF by DLL", Before: powered, Trigger: Failing("rt-dead", "SCE"), Log: off, Modifications: isOff + "valid SCE_A = no"},
		{Name: "OFF by TFL TC", Trigger: DeafTo("SCE", 0x680), Log: off, Modifications: isOff + "well_tc SCE_A = no"},
		{Name: "OFF by TFL TM", Trigger: Failing("rt-mute", "SCE"), Lasts: 4 * time.Minute, Log: off, Modifications: isOff + "well_tm SCE_A = no"},
	} {
		c.Run(t, spacecraft.Planck)
	}

	t.Run("OFF stops 20A_POWER_ON", func(t *testing.T) {
		b := NewRig(t, spacecraft.Config{Mission: spacecraft.Planck})
		want := Modified(t, b.Facts(), isOff)
		InOrder(Raising("SCE", 3), Raising("SCE", 11), After(time.Minute))(b)
		assert.ErrorIs(t, b.Procedures.Err(0x2307), obcp.ErrStopped)
		assert.Equal(t, want, b.Facts())
	})
}
