package planck_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	. "github.com/lagrange/lagrange/internal/missiontest"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

func TestLFIProceduresFollowTheirTables(t *testing.T) {
	const hold, held = "010 11,2 0002 005A 0050 0000\n", "subschedule 90 80 = no; lcl 51 52 = no\n"
	raaOff := "010 19,5 0001 06005105\n" + hold + LCLsOff(0x33, 0x34) + "010 19,4 0001 06005105"
	begin, end := "010 19,5 0001 001000BC\n"+hold, LCLsOff(0x33, 0x34)+"010 19,4 0001 001000BC"
	check := Terminals("0008 0008", 18, 19) + "wait 58\nwait 2\n"

	for _, c := range []Table{
		{Name: "RAA_OFF", Trigger: Raising("LFI", 0x5105), Log: raaOff, Modifications: held},
		{Name: "RAA_OFF redundant", Before: OnRedundantSide("LFI", 27, 28, 51, 52), Trigger: Raising("LFI", 0x5105), Log: raaOff, Modifications: held},
		{Name: "RAA_OFF is not started in AFS", Before: Sending(fdir.SetAutonomy(fdir.AFS)), Trigger: Raising("LFI", 0x5105)},
		{
			Name: "CHECK_REBA_TM without telemetry", Trigger: Failing("rt-mute", "LFI"), Lasts: 6 * time.Minute,
			Log: begin + check + Terminals("0000 0001", 18, 19) + "event 2001\n" + end, Modifications: held + "on LFI_A LFI_B = no",
		},
		{
			Name: "CHECK_REBA_TM without events", Trigger: MendedAfter("rt-mute", "LFI", 188, 10*time.Second), Lasts: 4 * time.Minute,
			Log: begin + check + "wait 5\nevent 2000\n" + end, Modifications: held,
		},
		{Name: "DLL starts nothing", Trigger: Failing("rt-dead", "LFI"), Modifications: "valid LFI_A = no"},
		{Name: "Sick_TC starts nothing", Trigger: DeafTo("LFI", 0x600), Modifications: "well_tc LFI_A = no"},
	} {
		c.Run(t, spacecraft.Planck)
	}

	t.Run("CHECK_REBA_TM with events", func(t *testing.T) {
		b := NewRig(t, spacecraft.Config{Mission: spacecraft.Planck})
		facts := Modified(t, b.Facts(), held)
		InOrder(MendedAfter("hang", "LFI", 188, 10*time.Second), After(12*time.Minute))(b)
		assert.Equal(t, facts, b.Facts())
		// Each check also waits for an event, so the times are LFI's.
		want := Timed(t, begin+strings.Repeat(check, 10)+"event 2000 FFFF\n"+end)
		assert.Equal(t, untimed(want), untimed(b.ProcedureLog()))

		b.MustSend(pus.Function(1, 1).To(0x600))
		b.Run(2 * time.Second)
		b.TM = nil
		b.Run(10 * time.Second)
		assert.Zero(t, b.Count(0x600, 5, 1), "a command ends the start-up software")
	})
}

func untimed(log []string) (steps []string) {
	for _, line := range log {
		_, step, _ := strings.Cut(line, ": ")
		steps = append(steps, step)
	}
	return steps
}

func TestLFIsCheckHeedsOnlyLFIsEvents(t *testing.T) {
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Planck})
	b.MustSend(obcp.Start(0x2205))
	for range 80 {
		InOrder(Raising("HFI", 128), After(time.Second))(b)
	}
	assert.Equal(t, 1, b.Reported(0x2000))
	assert.Empty(t, b.Procedures.Active(), "one check was enough")
}
