package herschel_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	. "github.com/lagrange/lagrange/internal/missiontest"
	"github.com/lagrange/lagrange/pus"
)

func TestTheEventActionTableIsThatOfTN1072(t *testing.T) {
	const spire, pacs = "0002 0001 00000172 0002 00000064", "0001 0001 0000005A"
	NewRig(t, spacecraft.Config{Mission: spacecraft.Herschel}).HasEntries(27, []string{
		"500,501 C000 01 1102 0000", "500,501 C010 01 1103 " + spire, "500,501 C100 01 1106 " + spire,
		"500,501 C110 01 1107 0001 0001 00000064", "10 98,AB 11 1103 " + spire, "10 B9 11 1104 " + spire,
		"480,481 4 01 1208 " + pacs, "480,481 5 01 1209 " + pacs, "480,481 D 01 120B " + pacs, "480,481 19 01 120C " + pacs,
		"480 6 01 120A 0002 0001 0000005A 0002 00000000", "481 6 01 120A 0002 0001 0000005A 0002 00000001",
		"10 99,AC,BA 11 120B " + pacs, "10 97,AA,B8 11 130D 0002 0001 00000046 0002 00000000",
	})
}

func TestHerschelsModeProcedureMakesTheInstrumentsSafe(t *testing.T) {
	for name, trigger := range map[string]func(*Rig){
		"Sun Acquisition by command":   Sending(fdir.SetMode(fdir.SunAcquisition)),
		"Earth Acquisition by command": Sending(fdir.SetMode(fdir.EarthAcquisition)),
		"CDMU level 3":                 func(b *Rig) { b.MustInject(spacecraft.Fault{Kind: "alarm", Computer: "cdmu", Level: 3}) },
		"ACC level 4":                  func(b *Rig) { b.MustInject(spacecraft.Fault{Kind: "alarm", Computer: "acc", Level: 4}) },
	} {
		b := NewRig(t, spacecraft.Config{Mission: spacecraft.Herschel})
		want := Modified(t, b.Facts(), spireHeld+pacsIsolated+"subschedule 70 = no")
		if name == "ACC level 4" {
			want = Modified(t, want, "on ACC_A = no; on ACC_B = yes")
		}
		InOrder(trigger, After(time.Minute))(b)
		assert.Equal(t, want, b.Facts(), name)
		assert.Subset(t, b.ProcedureLog(), []string{
			"0 s: 010 18,3 110500000000", "1 s: 010 18,3 120800000000", "2 s: 010 18,3 130E00000000",
			"2 s: 500 8,4 02020000003D000000000000", "4 s: 480 18,3 00180000", "3 s: 400 8,4 0C1A000000000000F00FF0FF",
		}, name)
	}
}

func TestTheModeProcedureSendsNothingInSurvival(t *testing.T) {
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Herschel})
	_, err := b.SendAs(pus.SourceGroundHigh, fdir.SetMode(fdir.Survival))
	assert.NoError(t, err)
	b.Run(time.Minute)
	assert.Equal(t, []uint16{0x130, 0x131}, b.EventIDs(spacecraft.CDMS, 0x130, 0x134), "it starts and ends")
	assert.Empty(t, b.ProcedureLog())
}
