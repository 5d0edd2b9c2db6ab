package fdir

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/pus"
)

func TestCommandsInWords(t *testing.T) {
	var d pus.Describer = herschel(t, Nominal).Manager
	for want, tc := range map[string]pus.TC{
		"enter mode survival":                   SetMode(Survival),
		"set autonomy AFS":                      SetAutonomy(AFS),
		"disable the recovery from failure 999": EnableRecovery(999, false),
		"allow the recovery from failure 999 in AFO, AFS, survival mode": AllowRecovery(999, InAFS|InSurvival),
		"set the threshold of failure 999 to 3":                          SetThreshold(999, 3),
		"put unit 99 on its redundant side, off":                         SelectUnit(99, RedundantSide, false),
		"run the ACC on its nominal processor":                           SelectProcessor(ACC, NominalSide),
		"":                                                               pus.Function(Function, actEnableAlarm, 1, 2),
	} {
		got, _ := d.DescribeTC(tc, pus.Names{})
		assert.Equal(t, want, got)
		tc.Data = append(tc.Data, 0)
		_, ok := d.DescribeTC(tc, pus.Names{})
		assert.False(t, ok, "%s, with a byte too many", want)
	}
}

func TestEveryCommandHasWords(t *testing.T) {
	r := herschel(t, Nominal)
	for _, c := range layouts {
		words, ok := r.DescribeTC(c.tc, pus.Names{})
		assert.True(t, ok, c.hex)
		assert.NotContains(t, words, "%!")
	}
}
